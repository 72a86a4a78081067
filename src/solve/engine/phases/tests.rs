use std::ops::ControlFlow;

use proptest::prelude::*;

use super::*;
use crate::puzzle::{Puzzle, Scrambler, State, strategies};

/// The 2x2x2 in one phase, with the places of its corners as the projection.
fn chain(depth: Depth) -> Chain {
    let model = CubieModel::new(Puzzle::POCKET);
    let spec = PhaseSpec::new(
        "All",
        cubes::twists(model.puzzle, "R U F"),
        vec![cubes::orientation(&model, 3)],
        Reach { small: depth, large: depth },
    );
    let spec = PhaseSpec { projection: vec![Coordinate::Permutation(model.pieces().collect())], ..spec };
    Chain::new(model, vec![spec], &[])
}

fn paths(chain: &Chain, start: &Cubies, length: usize) -> Vec<Vec<u8>> {
    let pruned = chain.with_small_tables();
    let mut paths = Vec::new();
    let mut keep = |path: &[u8]| {
        paths.push(path.to_vec());
        ControlFlow::Continue(())
    };
    let _ = pruned.depth_first(0).walk(chain.phases[0].encode(&chain.model, start), length, |_| true, &mut keep);
    paths
}

#[test]
fn a_position_is_a_permutation_that_can_follow_another() {
    let model = CubieModel::new(Puzzle::CUBE);
    let [first, second] = [1, 2].map(|seed| Scrambler::new(Puzzle::CUBE, seed).scramble(None));
    let after = |twists: &[_]| model.position(&State::solved(Puzzle::CUBE).after(twists));
    let mut position = after(&first);
    model.play(&mut position, &model.permutation_to(&after(&second)));
    assert!(position == after(&[first, second].concat()));
}

proptest! {
    #![proptest_config(strategies::config(16))]

    #[test]
    fn codes_follow_the_pieces(path in proptest::collection::vec(0..9_u8, 0..20)) {
        let Chain { model, phases } = chain(Depth::whole(1));
        let code = path.iter().fold(phases[0].solved(), |code, &step| phases[0].child(code, step));
        let state = State::solved(model.puzzle).after(&phases[0].twists_of(&path).collect::<Vec<_>>());
        prop_assert_eq!(code, phases[0].encode(&model, &model.position(&state)));
    }

    #[test]
    fn pruning_loses_no_path(seed: u64) {
        let blind = chain(Depth::whole(1));
        let projected = chain(Depth::whole(3).with_projection(5));
        let colours =
            State::solved(Puzzle::POCKET).after(&Scrambler::new(Puzzle::POCKET, seed).scramble(Some(6))).colours();
        let start = blind.model.position(&colours.anchored().to_state());
        let found = paths(&projected, &start, 6);
        prop_assert!(!found.is_empty());
        prop_assert_eq!(found, paths(&blind, &start, 6));
    }
}
