//! The last cell's stickers, as far as orienting it is concerned.

use std::{array, sync::LazyLock};

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};

use super::{
    poses::{Move, PUZZLE, PieceInfo, Poses, piece_infos},
    stage::LAST_CELL,
};
use crate::puzzle::{LayerMask, Pose, Rotation, Slot, Twist};

/// The stickers of the last cell's 26 pieces.
pub const STICKERS: usize = 80;
const PIECES: usize = 26;
const FACES: usize = 6;

/// Where each sticker goes.
pub type StickerPermutation = [u8; STICKERS];

/// A bit for each of the last cell's stickers.
pub type StickerSet = u128;

/// Which sticker of each piece has the last cell's colour, face pieces first.
#[derive(Clone, Copy)]
pub struct Orientation([u8; PIECES]);

/// A number for each of the cube's rotations.
type Views = [u32; 24];

struct StickerLayout {
    /// Of all pieces outside the core. The last cell's come first, and of those the face pieces', two to a place.
    slots: Vec<Slot>,
    /// Where each move takes each of those.
    moves: Vec<[u8; 256]>,
    oriented: Orientation,
    /// The pieces of the last cell.
    pieces: Vec<usize>,
    /// A random number for each sticker, as each rotation sees it.
    keys: [Views; 256],
    /// For the places of five face pieces, in base 6: their arrangement, one of 30.
    arrangements: Vec<u8>,
    arrangement_keys: Vec<Views>,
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

    let mut random = ChaCha8Rng::seed_from_u64(0);
    let numbers: Vec<_> = (0..STICKERS + classes.len()).map(|_| random.next_u32()).collect();
    let turned = |class: usize, spin: &StickerPermutation| {
        arrangement(places_of(class).into_iter().map(|place| face_after(spin, place)).collect())
    };
    StickerLayout {
        keys: array::from_fn(|sticker| array::from_fn(|view| numbers[usize::from(spins[view][sticker % STICKERS])])),
        arrangements: (0..FACES.pow(5)).map(|number| arrangement(places_of(number)) as u8).collect(),
        arrangement_keys: classes
            .iter()
            .map(|&class| array::from_fn(|view| numbers[STICKERS + turned(class, &spins[view])]))
            .collect(),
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

/// How many pieces an algorithm leaves to orient: those whose `marked` sticker is not among those that it turns out.
#[inline(always)]
pub fn misoriented(marked: StickerSet, turned_out: StickerSet) -> u32 {
    PIECES as u32 - (marked & turned_out).count_ones()
}

/// How many of those are face pieces.
pub fn flipped_faces(marked: StickerSet, turned_out: StickerSet) -> u32 {
    FACES as u32 - (marked & turned_out & ((1 << (2 * FACES)) - 1)).count_ones()
}

/// The number of the sticker that shows the last cell's colour when one of its pieces lies in `pose`.
fn marked_sticker(info: PieceInfo, pose: Pose) -> u8 {
    number_of(&LAYOUT.slots, Slot { place: info.orbit.place(pose), cell: info.facing(LAST_CELL, pose) })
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
        self.after(&LAYOUT.spins[turn.index()])
    }

    /// Of the face pieces.
    #[inline(always)]
    fn arrangement(&self) -> u8 {
        LAYOUT.arrangements[base_six(self.0[..5].iter().map(|&sticker| usize::from(sticker) / 2))]
    }

    /// How many pieces are not oriented.
    pub fn misoriented(&self) -> usize {
        self.0.iter().filter(|&&sticker| LAYOUT.slots[usize::from(sticker)].cell != LAST_CELL).count()
    }

    #[inline(always)]
    fn views(&self) -> Views {
        let layout = &*LAYOUT;
        let mut views = layout.arrangement_keys[usize::from(self.arrangement())];
        for &sticker in &self.0 {
            for (view, key) in views.iter_mut().zip(&layout.keys[usize::from(sticker)]) {
                *view ^= key;
            }
        }
        views
    }

    /// Equal for positions that the same sequences orient, from some side. A rotation only reorders the views,
    /// so a sum over them does not see it. Never 0.
    #[inline(always)]
    pub fn key(&self) -> u64 {
        let sum = self.views().iter().fold(0_u64, |sum, &view| sum.wrapping_add(u64::from(view) * u64::from(view)));
        (sum ^ sum >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23) | 1 << 32
    }

    /// The stickers that have the last cell's colour.
    pub fn marked(&self) -> StickerSet {
        self.0.iter().map(|&sticker| 1 << sticker).sum()
    }

    /// The rotations after which this position is `other`, as far as orienting goes.
    pub fn turns_to(&self, other: &Self) -> impl Iterator<Item = Rotation> {
        let wanted = other.views();
        Rotation::all(3).filter(move |&turn| self.rotated(turn).views() == wanted)
    }
}
