//! The last cell's stickers, as far as orienting it is concerned.

use std::{array, sync::LazyLock};

use super::{
    poses::{Move, PUZZLE, PieceInfo, Poses, piece_infos},
    stage::LAST_CELL,
};
use crate::puzzle::{LayerMask, Pose, Rotation, Slot, Twist};

/// The stickers of the last cell's 26 pieces.
pub const STICKERS: usize = 80;
pub const FACES: usize = 6;
pub const EDGES: usize = 12;
pub const CORNERS: usize = 8;
pub const PIECES: usize = FACES + EDGES + CORNERS;
/// Of the face pieces, apart from a turn of the cell's colours.
pub const ARRANGEMENTS: usize = 30;
/// The stickers are numbered place by place: the face pieces', the edges' and the corners'.
const FIRST_EDGE_STICKER: usize = 2 * FACES;
const FIRST_CORNER_STICKER: usize = FIRST_EDGE_STICKER + 3 * EDGES;

/// Where each sticker goes.
pub type StickerPermutation = [u8; STICKERS];

/// A bit for each of the last cell's stickers.
pub type StickerSet = u128;

/// Which sticker of each piece has the last cell's colour, face pieces first.
#[derive(Clone, Copy)]
pub struct Orientation([u8; PIECES]);

struct StickerLayout {
    /// Of all pieces outside the core. The last cell's come first.
    slots: Vec<Slot>,
    /// Where each move takes each of those.
    moves: Vec<[u8; 256]>,
    oriented: Orientation,
    /// The pieces of the last cell.
    pieces: Vec<usize>,
    /// For the places of five face pieces, in base 6: their arrangement.
    arrangements: Vec<u8>,
    /// For each arrangement: the places of the face pieces in one example.
    examples: Vec<Vec<usize>>,
    /// For each sticker of a face piece: a bit for its place, unless it faces the last cell.
    flips: [u8; 256],
    spins: Vec<StickerPermutation>,
}

static LAYOUT: LazyLock<StickerLayout> = LazyLock::new(|| {
    let pieces: Vec<_> = (0..piece_infos().len()).filter(|&piece| piece_infos()[piece].point[3] == 1).collect();
    let slots_of = |&piece: &usize| {
        let info = piece_infos()[piece];
        info.orbit.cells(info.home).iter().map(move |&cell| Slot { place: info.orbit.place(info.home), cell })
    };
    let mut slots: Vec<_> = pieces.iter().flat_map(slots_of).collect();
    slots.extend((0..piece_infos().len()).filter(|piece| !pieces.contains(piece)).flat_map(|piece| slots_of(&piece)));
    let spins: Vec<StickerPermutation> =
        Rotation::all(3).map(|turn| array::from_fn(|sticker| follow(&slots, sticker, spin(turn)))).collect();
    let moves = Move::all().map(|step| array::from_fn(|sticker| follow(&slots, sticker % slots.len(), step.twist())));
    let mut facing_out = (0..).zip(&slots).filter(|(_, slot)| slot.cell == LAST_CELL).map(|(sticker, _)| sticker);

    let places_of = |number: usize| {
        let mut places: Vec<_> = (0..5).map(|digit| number / FACES.pow(digit) % FACES).collect();
        places.extend((0..FACES).find(|place| !places.contains(place)));
        places
    };
    let face_after = |spin: &StickerPermutation, face: usize| usize::from(spin[2 * face]) / 2;
    // Turning the cell's colours renames the pieces, and leaves the same work to do.
    let class_of = |places: Vec<usize>| {
        spins.iter().map(|spin| base_six((0..5).map(|piece| places[face_after(spin, piece)]))).min().unwrap_or(0)
    };
    let is_arrangement = |&number: &usize| (0..FACES).all(|place| places_of(number).contains(&place));
    let classes: Vec<_> =
        (0..FACES.pow(5)).filter(is_arrangement).filter(|&number| class_of(places_of(number)) == number).collect();
    let arrangement = |places| classes.binary_search(&class_of(places)).unwrap_or(0);

    let is_flipped = |sticker: usize| sticker < FIRST_EDGE_STICKER && slots[sticker].cell != LAST_CELL;
    StickerLayout {
        arrangements: (0..FACES.pow(5)).map(|number| arrangement(places_of(number)) as u8).collect(),
        examples: classes.iter().copied().map(places_of).collect(),
        flips: array::from_fn(|sticker| if is_flipped(sticker) { 1 << (sticker / 2) } else { 0 }),
        moves: moves.collect(),
        oriented: Orientation(array::from_fn(|_| facing_out.next().unwrap_or(0))),
        slots,
        pieces,
        spins,
    }
});

/// The least digit comes first.
fn base_six(digits: impl DoubleEndedIterator<Item = usize>) -> usize {
    digits.rev().fold(0, |number, digit| number * FACES + digit)
}

/// The twist of the last cell by one of the cube's 24 rotations.
pub fn spin(turn: Rotation) -> Twist {
    Twist::new(PUZZLE, LAST_CELL, LayerMask::OUTER, turn)
}

/// What that twist does to the stickers.
pub fn spun(turn: Rotation) -> &'static StickerPermutation {
    &LAYOUT.spins[turn.index()]
}

/// The number of the place that `sticker` lies at.
#[inline(always)]
pub fn place_of(sticker: u8) -> u8 {
    const PLACES: [u8; STICKERS] = {
        let mut places = [0; STICKERS];
        let mut sticker = 0;
        while sticker < STICKERS {
            places[sticker] = match sticker {
                ..FIRST_EDGE_STICKER => sticker / 2,
                FIRST_EDGE_STICKER..FIRST_CORNER_STICKER => FACES + (sticker - FIRST_EDGE_STICKER) / 3,
                _ => FACES + EDGES + (sticker - FIRST_CORNER_STICKER) / 4,
            } as u8;
            sticker += 1;
        }
        places
    };
    PLACES[usize::from(sticker)]
}

fn number_of(slots: &[Slot], slot: Slot) -> u8 {
    slots.iter().position(|&known| known == slot).unwrap_or(usize::MAX) as u8
}

/// Where `twist` takes a sticker.
fn follow(slots: &[Slot], sticker: usize, twist: Twist) -> u8 {
    let geometry = PUZZLE.geometry();
    let Slot { place, cell } = slots[sticker];
    if !twist.layers().contains(geometry.depth(place, twist.axis().positive())) {
        return sticker as u8;
    }
    number_of(slots, Slot { place: geometry.rotated(place, twist.rotation()), cell: twist.rotation().cell(cell) })
}

/// Where `stickers` are after `moves`.
fn after_moves<const N: usize>(mut stickers: [u8; N], moves: impl Iterator<Item = Move>) -> [u8; N] {
    for step in moves {
        let images = &LAYOUT.moves[step.index()];
        for sticker in &mut stickers {
            *sticker = images[usize::from(*sticker)];
        }
    }
    stickers
}

/// What `moves`, which keep the first two layers, do to the last cell.
pub fn permutation_of(moves: impl Iterator<Item = Move>) -> StickerPermutation {
    after_moves(array::from_fn(|sticker| sticker as u8), moves)
}

/// Where `moves` take the last cell's colour. Two sequences with the same footprint end in the same case, whatever
/// follows them.
pub fn footprint(moves: impl Iterator<Item = Move>) -> [u8; PIECES] {
    let mut stickers = after_moves(LAYOUT.oriented.0, moves);
    stickers[FACES..].sort_unstable();
    stickers
}

/// The stickers that `permutation` turns towards the last cell.
pub fn turned_out_by(permutation: &StickerPermutation) -> StickerSet {
    let is_out = |sticker: &usize| LAYOUT.slots[usize::from(permutation[*sticker])].cell == LAST_CELL;
    (0..STICKERS).filter(is_out).map(|sticker| 1 << sticker).sum()
}

/// How many face pieces, edges and corners an algorithm leaves to orient: those whose `marked` sticker is not among
/// those that it turns out.
#[inline(always)]
pub fn misoriented(marked: StickerSet, turned_out: StickerSet) -> [usize; 3] {
    let oriented = marked & turned_out;
    let count = |from: usize, to: usize| ((oriented >> from) as u64 & ((1 << (to - from)) - 1)).count_ones() as usize;
    [
        FACES - count(0, FIRST_EDGE_STICKER),
        EDGES - count(FIRST_EDGE_STICKER, FIRST_CORNER_STICKER),
        CORNERS - count(FIRST_CORNER_STICKER, STICKERS),
    ]
}

/// Of the face pieces whose marked stickers are the first of `stickers`.
#[inline(always)]
fn arrangement(stickers: &[u8]) -> usize {
    LAYOUT.arrangements[base_six(stickers[..5].iter().map(|&sticker| usize::from(sticker) / 2))].into()
}

#[inline(always)]
fn face_state(stickers: &[u8]) -> usize {
    let flips = &LAYOUT.flips;
    let flipped = stickers[..FACES].iter().fold(0, |places, &sticker| places | flips[usize::from(sticker)]);
    arrangement(stickers) << FACES | usize::from(flipped)
}

/// The number of the sticker that shows the last cell's colour when one of its pieces lies in `pose`.
fn marked_sticker(info: PieceInfo, pose: Pose) -> u8 {
    number_of(&LAYOUT.slots, Slot { place: info.orbit.place(pose), cell: info.rotation_in(pose).cell(LAST_CELL) })
}

impl Orientation {
    /// The first two layers of `pieces` must be solved.
    pub fn of(pieces: &Poses) -> Self {
        Self(array::from_fn(|index| {
            marked_sticker(piece_infos()[LAYOUT.pieces[index]], pieces.0[LAYOUT.pieces[index]])
        }))
    }

    /// What `moves`, which keep the first two layers, make of an oriented last cell.
    pub fn made_by(moves: impl Iterator<Item = Move>) -> Self {
        Self(after_moves(LAYOUT.oriented.0, moves))
    }

    #[inline(always)]
    #[must_use]
    pub fn after(&self, permutation: &StickerPermutation) -> Self {
        let mut moved = self.0;
        for sticker in &mut moved {
            *sticker = permutation[usize::from(*sticker)];
        }
        Self(moved)
    }

    /// As seen with the puzzle turned by one of the cube's rotations.
    #[must_use]
    pub fn rotated(&self, turn: Rotation) -> Self {
        self.after(spun(turn))
    }

    /// With every edge and corner oriented.
    pub fn with_face_state(state: usize) -> Self {
        let mut case = LAYOUT.oriented;
        for (sticker, &place) in case.0.iter_mut().zip(&LAYOUT.examples[state >> FACES]) {
            *sticker = LAYOUT.oriented.0[place] ^ (state >> place & 1) as u8;
        }
        case
    }

    #[inline(always)]
    pub fn stickers(&self) -> &[u8; PIECES] {
        &self.0
    }

    /// Of the face pieces.
    #[inline(always)]
    pub fn arrangement(&self) -> usize {
        arrangement(&self.0)
    }

    /// That arrangement, and under it a bit for each place at which a face piece is flipped.
    pub fn face_state(&self) -> usize {
        face_state(&self.0)
    }

    #[inline(always)]
    pub fn face_state_after(&self, permutation: &StickerPermutation) -> usize {
        face_state(&array::from_fn::<_, FACES, _>(|face| permutation[usize::from(self.0[face])]))
    }

    /// How many face pieces, edges and corners are not oriented.
    pub fn misoriented(&self) -> [usize; 3] {
        static FACING_OUT: LazyLock<StickerSet> = LazyLock::new(|| LAYOUT.oriented.marked());
        misoriented(self.marked(), *FACING_OUT)
    }

    /// The stickers that have the last cell's colour.
    pub fn marked(&self) -> StickerSet {
        self.0.iter().map(|&sticker| 1 << sticker).sum()
    }
}
