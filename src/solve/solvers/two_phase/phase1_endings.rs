//! The last turns of every first phase, so that the table need not be followed all the way.

use rustc_hash::FxHashMap;

use super::{
    groups::CHAIN,
    phase1_table::{Phase1Table, TurnSets},
    symmetry::{Phase1Coordinates, SYMMETRY, TURNS},
};

pub const ENDING: usize = 5;

/// The shortest ways to the goal from each entry that is that far from it, as the entry's symmetry sees them.
pub struct Phase1Endings {
    ranges: FxHashMap<u32, (u16, u16)>,
    paths: Vec<[u8; ENDING]>,
}

impl Phase1Endings {
    pub fn new(table: Phase1Table) -> Self {
        let turns = |at: Phase1Coordinates, choose: fn(TurnSets) -> u32| {
            let (entry, symmetry) = SYMMETRY.locate(at);
            let chosen = choose(table.read(entry));
            (0..TURNS as u8)
                .filter(move |&turn| chosen >> SYMMETRY.turns[usize::from(symmetry)][usize::from(turn)] & 1 == 1)
        };
        let mut positions = vec![SYMMETRY.solved];
        for _ in 0..ENDING {
            let further =
                |&at: &Phase1Coordinates| turns(at, |sets| !sets.no_further).map(move |turn| SYMMETRY.after(at, turn));
            positions = positions.iter().flat_map(further).collect();
            positions.sort_unstable();
            positions.dedup();
        }
        let mut endings = Self { ranges: FxHashMap::default(), paths: Vec::new() };
        // Those that the first symmetry, the identity, takes to their entry.
        for start in positions.into_iter().filter(|&at| SYMMETRY.locate(at).1 == 0) {
            let mut ways = vec![(start, [0; ENDING])];
            for done in 0..ENDING {
                for (at, mut path) in std::mem::take(&mut ways) {
                    for turn in turns(at, |sets| sets.nearer) {
                        if done == 0 || CHAIN.phases[0].followers[usize::from(path[done - 1])].contains(&turn) {
                            path[done] = turn;
                            ways.push((SYMMETRY.after(at, turn), path));
                        }
                    }
                }
            }
            let first = u16::try_from(endings.paths.len()).expect("there are some 25,000 endings");
            endings.ranges.insert(SYMMETRY.locate(start).0, (first, ways.len() as u16));
            endings.paths.extend(ways.into_iter().map(|(_, path)| path));
        }
        endings
    }

    #[inline]
    pub fn from(&self, entry: u32) -> &[[u8; ENDING]] {
        self.ranges.get(&entry).map_or(&[], |&(first, count)| &self.paths[first.into()..][..count.into()])
    }
}
