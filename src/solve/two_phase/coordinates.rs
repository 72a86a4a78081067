//! Numbers for parts of a cube, and what each turn does to them. The solved cube is 0 in all.

use rustc_hash::FxHashMap;

use super::cube::{Cube, TURN_CUBES, TURNS};

/// The turns that keep a cube in the second phase's group: any of U and D, and half turns of the rest.
pub const SECOND_PHASE_TURNS: [u8; 10] = [0, 1, 2, 3, 4, 5, 7, 10, 13, 16];

pub struct Coordinate {
    key: fn(&Cube) -> u64,
    numbers: FxHashMap<u64, u16>,
    /// For each number and turn. Turns that the coordinate does not follow give 0.
    pub next: Vec<[u16; TURNS]>,
}

fn digits(digits: impl IntoIterator<Item = u8>) -> u64 {
    digits.into_iter().fold(0, |key, digit| key << 4 | u64::from(digit))
}

impl Coordinate {
    /// Numbers the values of `key` in the order that `turns` reach them.
    fn new(key: fn(&Cube) -> u64, turns: &[u8]) -> Self {
        let mut coordinate = Self { key, numbers: FxHashMap::from_iter([(key(&Cube::SOLVED), 0)]), next: Vec::new() };
        let mut cubes = vec![Cube::SOLVED];
        while let Some(&cube) = cubes.get(coordinate.next.len()) {
            let mut next = [0; TURNS];
            for &turn in turns {
                let turned = cube.then(&TURN_CUBES[usize::from(turn)]);
                next[usize::from(turn)] = *coordinate.numbers.entry(key(&turned)).or_insert_with(|| {
                    cubes.push(turned);
                    (cubes.len() - 1) as u16
                });
            }
            coordinate.next.push(next);
        }
        coordinate
    }

    pub fn of(&self, cube: &Cube) -> u16 {
        self.numbers[&(self.key)(cube)]
    }

    #[inline]
    pub fn after(&self, number: u16, turn: u8) -> u16 {
        self.next[usize::from(number)][usize::from(turn)]
    }
}

pub struct Coordinates {
    pub twist: Coordinate,
    pub flip: Coordinate,
    /// Which places hold the middle layer's edges.
    pub slice: Coordinate,
    pub corner_order: Coordinate,
    /// Of the U and D edges, in the second phase.
    pub edge_order: Coordinate,
    /// Of the middle layer's edges, in the second phase.
    pub slice_order: Coordinate,
}

impl Coordinates {
    pub fn new() -> Self {
        let all: Vec<_> = (0..TURNS as u8).collect();
        Self {
            twist: Coordinate::new(|cube| digits(cube.twists), &all),
            flip: Coordinate::new(|cube| digits(cube.flips), &all),
            slice: Coordinate::new(|cube| digits(cube.edges.map(|edge| edge / 8)), &all),
            corner_order: Coordinate::new(|cube| digits(cube.corners), &all),
            edge_order: Coordinate::new(|cube| digits(cube.edges.into_iter().take(8)), &SECOND_PHASE_TURNS),
            slice_order: Coordinate::new(|cube| digits(cube.edges.into_iter().skip(8)), &SECOND_PHASE_TURNS),
        }
    }
}
