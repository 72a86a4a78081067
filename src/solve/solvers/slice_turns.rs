//! The 3x3x3 in the fewest slice turns (STM), for positions that need about a dozen at most.
//!
//! - **Method.** IDA* over 27 twists, as a chain of one phase. It can be deepened bit by bit, between other work.
//! - **Coordinates.** The orientation and the permutation of the corners and of the edges: the whole cube.
//! - **Tables.** One pruning table of the positions within five of solved, built in memory.
//! - **Invariants.** The centres stay put, so a slice turn is played as its two outer layers. A depth counts towards a
//!   proof only if it was searched to the end.

use std::{ops::ControlFlow, sync::LazyLock};

use rayon::prelude::*;

use crate::{
    puzzle::{Metric, Puzzle, Twist, with_fewest_layers},
    solve::engine::{
        phases::{Chain, Coordinate, CubieModel, Depth, PhaseSpec, PrunedChain, Reach, Variant, Visitor, cubes},
        search::Search,
        solution::Solution,
    },
};

const TABLE_DEPTH: usize = 5;

static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = CubieModel::new(Puzzle::CUBE);
    let twists = cubes::twists(Puzzle::CUBE, "U D R L F B {1,3}U {1,3}R {1,3}F");
    let coordinates = vec![
        cubes::orientation(&model, 3),
        cubes::orientation(&model, 2),
        Coordinate::Permutation(model.with_stickers(3).collect()),
        Coordinate::Permutation(model.with_stickers(2).collect()),
    ];
    let depth = Depth::whole(TABLE_DEPTH);
    let spec = PhaseSpec::new("Fewest slice turns", twists.clone(), coordinates, Reach { small: depth, large: depth });
    let mut chain = Chain::new(model, vec![spec], &[]);
    for (last, followers) in twists.iter().zip(&mut chain.phases[0].followers) {
        // Of two twists on one axis, only opposite faces that turn differently do what no single twist does.
        followers.retain(|&next| {
            let next = twists[usize::from(next)];
            next.axis() != last.axis() || next.is_beside(*last) && next.rotation() != last.rotation()
        });
    }
    chain
});

static PRUNED_CHAIN: LazyLock<PrunedChain> = LazyLock::new(|| CHAIN.with_small_tables());

/// A search that can be deepened bit by bit, between other work.
pub struct SliceSearch<'a> {
    start: &'a Variant,
    search: &'a Search<'a>,
    /// No solution is shorter.
    lower_bound: usize,
    is_solved: bool,
}

impl<'a> SliceSearch<'a> {
    pub fn new(start: &'a Variant, search: &'a Search<'a>) -> Self {
        Self { start, search, lower_bound: 1, is_solved: false }
    }

    /// Looks for an answer of up to `depth` twists that beats the best. If none can, that proves the best.
    pub fn deepen(&mut self, depth: usize) {
        let search = self.search;
        let is_stm = search.options.metric == Metric::Stm;
        while !self.is_solved && self.lower_bound <= depth.min(search.best_length() - 1) && !search.should_stop() {
            match self.find(self.lower_bound) {
                Some(twists) => {
                    let solution =
                        Solution::in_one_stage(CHAIN.phases[0].name, with_fewest_layers(Puzzle::CUBE, &twists));
                    search.offer(solution);
                    self.is_solved = true;
                }
                // A search that was cut short shows nothing.
                None if search.should_stop() => {}
                None => self.lower_bound += 1,
            }
        }
        if is_stm && search.best_length() <= self.lower_bound {
            search.prove_best();
        }
    }

    fn find(&self, length: usize) -> Option<Vec<Twist>> {
        let pruned = self.search.off_the_clock(|_| &*PRUNED_CHAIN);
        let phase = &CHAIN.phases[0];
        let code = phase.encode(&CHAIN.model, &self.start.position);
        let path = phase.twists.par_iter().find_map_first(|&first| {
            let mut visitor = FirstPath { search: self.search, path: None };
            let _ = pruned.depth_first(0).walk(code, length, |twist| twist == first, &mut visitor);
            visitor.path
        })?;
        Some(self.start.restore(Puzzle::CUBE, phase.twists_of(&path)))
    }
}

struct FirstPath<'a> {
    search: &'a Search<'a>,
    path: Option<Vec<u8>>,
}

impl Visitor for FirstPath<'_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        self.path = Some(path.into());
        ControlFlow::Break(())
    }

    fn tick(&mut self) -> ControlFlow<()> {
        if self.search.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;
    use crate::{
        notation,
        puzzle::{Colours, State, strategies},
        solve::{
            engine::options::Options,
            tests::{options, solved_by},
        },
    };

    fn after(text: &str) -> Colours {
        State::solved(Puzzle::CUBE).after(&notation::parse(Puzzle::CUBE, text).unwrap()).colours()
    }

    #[test]
    fn a_proof_in_face_turns_is_not_one_in_slice_turns() {
        let colours = after("M E2 S R M' E");
        let in_faces = solved_by(&options("two-phase", &[]), &colours);
        assert_eq!(
            (in_faces.twists().len(), in_faces.is_optimal(), in_faces.is_optimal_in_face_turns()),
            (9, false, true)
        );
        let in_slices = solved_by(&options("auto", &[]), &colours);
        assert!(in_slices.twists().len() == 5 && in_slices.is_optimal() && !in_slices.is_optimal_in_face_turns());
    }

    #[test]
    fn the_fewest_slice_turns_prove_nothing_about_quarter_turns() {
        let options = Options { metric: Metric::Qtm, max_length: Some(7), ..options("auto", &[]) };
        let solution = solved_by(&options, &after("M E2 S R M' E"));
        assert!(!solution.is_optimal() && !solution.is_optimal_in_face_turns());
    }

    proptest! {
        #![proptest_config(strategies::config(24))]

        #[test]
        fn a_proved_answer_is_never_longer_than_the_scramble(twists in vec(strategies::twist(Puzzle::CUBE), 5..10)) {
            let solution = solved_by(&options("auto", &[]), &State::solved(Puzzle::CUBE).after(&twists).colours());
            prop_assert!(solution.is_optimal() && solution.twists().len() <= Metric::Stm.count(Puzzle::CUBE, &twists));
        }
    }
}
