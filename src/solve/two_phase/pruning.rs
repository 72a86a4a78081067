//! Exact distances for pairs of coordinates: lower bounds for the search.

use std::sync::LazyLock;

use super::{
    coordinates::{Coordinate, Coordinates, SECOND_PHASE_TURNS},
    cube::TURNS,
};

pub struct Distances {
    width: usize,
    turns: Vec<u8>,
}

impl Distances {
    fn new(rows: &Coordinate, columns: &Coordinate, turns: &[u8]) -> Self {
        const UNKNOWN: u8 = u8::MAX;
        let width = columns.next.len();
        let mut distances = vec![UNKNOWN; rows.next.len() * width];
        distances[0] = 0;
        let mut missing = distances.len() - 1;
        for distance in 0.. {
            // Once most entries are known, it is quicker for the rest to look for a known neighbour.
            let is_backwards = missing < distances.len() / 2;
            for (row, next_rows) in rows.next.iter().enumerate() {
                for (column, next_columns) in columns.next.iter().enumerate() {
                    let here = row * width + column;
                    let mut neighbours = turns.iter().map(|&turn| {
                        usize::from(next_rows[usize::from(turn)]) * width + usize::from(next_columns[usize::from(turn)])
                    });
                    if is_backwards
                        && distances[here] == UNKNOWN
                        && neighbours.any(|there| distances[there] == distance)
                    {
                        distances[here] = distance + 1;
                        missing -= 1;
                    } else if !is_backwards && distances[here] == distance {
                        for there in neighbours {
                            missing -= usize::from(distances[there] == UNKNOWN);
                            distances[there] = distances[there].min(distance + 1);
                        }
                    }
                }
            }
            if missing == 0 {
                break;
            }
        }
        Self { width, turns: distances }
    }

    #[inline]
    pub fn at(&self, row: u16, column: u16) -> usize {
        self.turns[usize::from(row) * self.width + usize::from(column)].into()
    }
}

/// About 11 MB, built in a fraction of a second, so they are not cached.
pub struct Tables {
    pub coordinates: Coordinates,
    pub twist_flip: Distances,
    pub twist_slice: Distances,
    pub flip_slice: Distances,
    pub corners: Distances,
    pub edges: Distances,
}

pub static TABLES: LazyLock<Tables> = LazyLock::new(|| {
    let coordinates = Coordinates::new();
    let Coordinates { twist, flip, slice, corner_order, edge_order, slice_order } = &coordinates;
    let all: Vec<_> = (0..TURNS as u8).collect();
    Tables {
        twist_flip: Distances::new(twist, flip, &all),
        twist_slice: Distances::new(twist, slice, &all),
        flip_slice: Distances::new(flip, slice, &all),
        corners: Distances::new(corner_order, slice_order, &SECOND_PHASE_TURNS),
        edges: Distances::new(edge_order, slice_order, &SECOND_PHASE_TURNS),
        coordinates,
    }
});
