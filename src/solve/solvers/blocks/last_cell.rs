//! The last cell's stickers, as far as orienting it is concerned.

use std::{array, sync::LazyLock};

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};

use super::{
    poses::{LayerGrip, Move, PUZZLE, Poses, piece_infos},
    stage::LAST_CELL,
};
use crate::puzzle::{Cell, LayerMask, Rotation, Slot, Twist};

/// The stickers of the last cell's 26 pieces.
pub const STICKERS: usize = 80;
const FACES: usize = 6;

/// Where each sticker goes.
pub type StickerPermutation = [u8; STICKERS];

/// Which sticker of each piece has the last cell's colour, face pieces first.
#[derive(Clone, Copy)]
pub struct Orientation([u8; 26]);

/// A number for each of the cube's rotations.
type Views = [u32; 24];

struct StickerLayout {
    /// Those of the face pieces come first, two to a place.
    slots: Vec<Slot>,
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
    let slots: Vec<_> = pieces.iter().flat_map(slots_of).collect();
    let spins: Vec<_> = Rotation::all(3).map(|turn| permutation(&slots, &[spin(turn)])).collect();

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

/// Where a sticker ends up, if that is in the last cell.
fn follow(slots: &[Slot], Slot { mut place, mut cell }: Slot, twists: &[Twist]) -> u8 {
    let geometry = PUZZLE.geometry();
    for twist in twists {
        if twist.layers().contains(geometry.depth(place, twist.axis().positive())) {
            place = geometry.rotated(place, twist.rotation());
            cell = twist.rotation().cell(cell);
        }
    }
    slots.iter().position(|&slot| slot == Slot { place, cell }).unwrap_or(usize::MAX) as u8
}

fn permutation(slots: &[Slot], twists: &[Twist]) -> StickerPermutation {
    array::from_fn(|sticker| follow(slots, slots[sticker], twists))
}

/// What a sequence that keeps the first two layers did to the last cell, given the pieces after it.
pub fn permutation_of(pieces: &Poses) -> StickerPermutation {
    static BY_POSE: LazyLock<Vec<Vec<Vec<u8>>>> = LazyLock::new(|| {
        let stickers = |&piece: &usize| {
            let orbit = piece_infos()[piece].orbit;
            let of_pose = |pose| {
                orbit
                    .cells(pose)
                    .iter()
                    .map(|&cell| follow(&LAYOUT.slots, Slot { place: orbit.place(pose), cell }, &[]))
                    .collect()
            };
            orbit.poses().map(of_pose).collect()
        };
        LAYOUT.pieces.iter().map(stickers).collect()
    });
    let mut stickers =
        LAYOUT.pieces.iter().zip(&*BY_POSE).flat_map(|(&piece, by_pose)| &by_pose[pieces.0[piece].index()]);
    array::from_fn(|_| stickers.next().copied().unwrap_or(0))
}

impl Orientation {
    pub fn oriented() -> Self {
        let mut marked =
            (0..).zip(&LAYOUT.slots).filter(|(_, slot)| slot.cell == LAST_CELL).map(|(sticker, _)| sticker);
        Self(array::from_fn(|_| marked.next().unwrap_or(0)))
    }

    /// The first two layers of `pieces` must be solved.
    pub fn of(pieces: &Poses) -> Self {
        Self::oriented().after(&permutation_of(pieces))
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

    #[inline(always)]
    fn views(&self) -> Views {
        let layout = &*LAYOUT;
        let arrangement = layout.arrangements[base_six(self.0[..5].iter().map(|&sticker| usize::from(sticker) / 2))];
        let mut views = layout.arrangement_keys[usize::from(arrangement)];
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

    /// How many pieces are not oriented.
    pub fn misoriented(&self) -> usize {
        let slots = &LAYOUT.slots;
        self.0.iter().filter(|&&sticker| slots[usize::from(sticker)].cell != LAST_CELL).count()
    }

    /// The rotations after which this position is `other`, as far as orienting goes.
    pub fn turns_to(&self, other: &Self) -> impl Iterator<Item = Rotation> {
        let wanted = other.views();
        Rotation::all(3).filter(move |&turn| self.rotated(turn).views() == wanted)
    }
}

/// For each side cell, a rotation that takes it to R and keeps the last cell.
pub fn side_turns() -> impl Iterator<Item = Rotation> {
    Cell::ALL[..FACES].iter().filter_map(|&side| Rotation::all(3).find(|turn| turn.cell(side) == Cell::R))
}

/// For each of the cube's rotations, what it makes of each twist of a cell.
pub static ROTATED_MOVES: LazyLock<Vec<Vec<Move>>> = LazyLock::new(|| {
    let moves = || Cell::ALL.into_iter().flat_map(|cell| LayerGrip::of(cell).moves());
    Rotation::all(3)
        .map(|turn| moves().filter_map(|step| Move::of(step.twist().rotated(PUZZLE, turn))).collect())
        .collect()
});
