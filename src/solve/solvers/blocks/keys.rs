//! Hashes of the last cell's cases that are the same from every side.
//!
//! Each sticker and each arrangement has a random number. A case has one view for each of the cube's rotations: the XOR
//! of its numbers as seen from there. A rotation only reorders the views, so a sum over them does not see it.

use std::{array, sync::LazyLock};

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};

use super::last_cell::{ARRANGEMENTS, FACES, Orientation, PIECES, STICKERS, StickerPermutation, place_of, spun};
use crate::puzzle::Rotation;

/// A number for each of the cube's rotations.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(align(32))]
struct Views([u32; 24]);

struct Numbers {
    /// It has 256 rows so that indexing by a byte needs no bounds check.
    stickers: [Views; 256],
    arrangements: [Views; ARRANGEMENTS],
}

static NUMBERS: LazyLock<Numbers> = LazyLock::new(|| {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let numbers: Vec<_> = (0..STICKERS + ARRANGEMENTS).map(|_| random.next_u32()).collect();
    let views =
        |seen: &dyn Fn(Rotation) -> usize| Views(array::from_fn(|view| numbers[seen(Rotation::from_index(view))]));
    let of_sticker = |sticker: usize| views(&|turn| spun(turn)[sticker % STICKERS].into());
    let of_arrangement = |arrangement: usize| {
        views(&|turn| STICKERS + Orientation::with_face_state(arrangement << FACES).rotated(turn).arrangement())
    };
    Numbers { stickers: array::from_fn(of_sticker), arrangements: array::from_fn(of_arrangement) }
});

impl Views {
    #[inline(always)]
    fn of(case: &Orientation) -> Self {
        let numbers = &*NUMBERS;
        let with_sticker = |views: Self, &sticker: &u8| views.xor(&numbers.stickers[usize::from(sticker)]);
        case.stickers().iter().fold(numbers.arrangements[case.arrangement()], with_sticker)
    }

    #[inline(always)]
    fn xor(mut self, other: &Self) -> Self {
        for (view, number) in self.0.iter_mut().zip(&other.0) {
            *view ^= number;
        }
        self
    }

    #[inline(always)]
    fn key(&self) -> u64 {
        let sum = self.0.iter().fold(0_u64, |sum, &view| sum.wrapping_add(u64::from(view) * u64::from(view)));
        (sum ^ sum >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(23) | 1 << 32
    }
}

impl Orientation {
    /// Equal for positions that the same sequences orient, from some side. Never 0.
    #[inline(always)]
    pub fn key(&self) -> u64 {
        Views::of(self).key()
    }

    /// The rotations after which this position is `other`, as far as orienting goes.
    pub fn turns_to(&self, other: &Self) -> impl Iterator<Item = Rotation> {
        let wanted = Views::of(other);
        Rotation::all(3).filter(move |&turn| Views::of(&self.rotated(turn)) == wanted)
    }
}

/// The edges and corners of a face.
const RING: usize = 8;

/// What turning some faces does to a case's key.
pub struct KeyChange {
    /// Those that it moves, as many at a time as a face has.
    places: Vec<[u8; RING]>,
    by_sticker: Vec<Views>,
}

impl KeyChange {
    pub fn of(permutation: &StickerPermutation) -> Self {
        let numbers = &NUMBERS.stickers;
        let moved = (0..).zip(permutation).filter(|&(sticker, &image)| sticker != image);
        let mut places: Vec<_> = moved.map(|(sticker, _)| place_of(sticker)).collect();
        places.dedup();
        let change = |(before, &image): (&Views, &u8)| before.xor(&numbers[usize::from(image)]);
        Self {
            places: places.as_chunks().0.to_vec(),
            by_sticker: numbers.iter().zip(permutation).map(change).collect(),
        }
    }
}

/// A case, made ready to give its neighbours' keys from the few pieces in which they differ.
pub struct Neighbourhood {
    views: Views,
    by_place: [u8; PIECES],
}

impl Neighbourhood {
    #[inline(always)]
    pub fn of(case: &Orientation) -> Self {
        let mut by_place = [0; PIECES];
        for &sticker in case.stickers() {
            by_place[usize::from(place_of(sticker))] = sticker;
        }
        Self { views: Views::of(case), by_place }
    }

    #[inline(always)]
    pub fn key_after(&self, change: &KeyChange) -> u64 {
        let mut views = self.views;
        for places in &change.places {
            let mut rows = [&self.views; RING];
            for (row, &place) in rows.iter_mut().zip(places) {
                *row = &change.by_sticker[usize::from(self.by_place[usize::from(place)])];
            }
            // With the views as the outer loop, the compiler uses whole vectors.
            for (index, view) in views.0.iter_mut().enumerate() {
                *view = rows.iter().fold(*view, |view, row| view ^ row.0[index]);
            }
        }
        views.key()
    }
}
