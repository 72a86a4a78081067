use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::{
    notation,
    platform::threads::Priority,
    puzzle::{LayerMask, Scrambler, State, strategies},
    solve::{
        engine::{monitor::Monitor, options::Options},
        tests::{mixed, options, solved_by},
    },
};

#[test]
fn answers_are_face_turns_wherever_the_centres_are_and_for_the_superflip() {
    let superflip = notation::parse(Puzzle::CUBE, "((M' U)4 x y')3").unwrap();
    let displaced = (0..12).map(|seed| mixed(Puzzle::CUBE, seed).after(&superflip[..seed as usize]));
    for colours in displaced.chain([State::solved(Puzzle::CUBE).after(&superflip).colours()]) {
        let solution = solved_by(&Options { max_length: Some(22), ..options("auto", &[]) }, &colours);
        assert!(solution.twists().len() <= 22);
        assert!(solution.twists().iter().all(|twist| twist.layers_from_cell(Puzzle::CUBE) == LayerMask::OUTER));
    }
}

/// Takes every solution up to a length.
struct All(usize, BTreeSet<Vec<Twist>>);

impl Listener for All {
    fn max_length(&self) -> usize {
        self.0
    }

    fn found(&mut self, mut twists: Vec<Twist>) {
        twists.chunk_by_mut(|a, b| a.is_beside(*b)).for_each(<[Twist]>::sort);
        self.1.insert(twists);
    }

    fn should_stop(&self) -> bool {
        false
    }
}

#[test]
#[ignore = "builds the large tables, which is slow"]
fn the_phase_1_table_finds_what_the_bloom_filters_find() {
    TABLES.start(None, 2, Priority::Normal);
    TABLES.wait(&Monitor::default(), &|| false);
    assert!(TwoPhaseSearch::best().has_phase1_table());
    let colours = mixed(Puzzle::CUBE, 1);
    // The two can meet the same solution at different lengths of first phase, so every shorter one is searched too.
    let shares = || (0..=11).map(|first| (first, 0)).chain((0..=9).map(|first| (first, 2)));
    let [by_filters, by_table] = [TwoPhaseSearch::small(), TwoPhaseSearch::best()].map(|kociemba| {
        let mut all = All(22, BTreeSet::new());
        for (variant, (first, premoves)) in
            variants(&colours).iter().flat_map(|variant| shares().map(move |share| (variant, share)))
        {
            let _ = kociemba.search_share(variant, WorkShare { first, premoves, face: None }, &mut all);
        }
        all.1
    });
    assert!(by_table.len() > 50 && by_table == by_filters, "{} and {}", by_table.len(), by_filters.len());
    assert!(by_table.iter().all(|twists| colours.after(twists).is_solved()));
}

proptest! {
    #![proptest_config(strategies::config(12))]

    #[test]
    fn up_to_twelve_turns_are_proved_optimal(seed: u64, length in 1..=12_usize) {
        let colours =
            State::solved(Puzzle::CUBE).after(&Scrambler::new(Puzzle::CUBE, seed).scramble(Some(length))).colours();
        let solution = solved_by(&options("auto", &[]), &colours);
        prop_assert!(solution.is_optimal() && solution.twists().len() <= length);
        let in_faces = solved_by(&options("two-phase", &[]), &colours);
        prop_assert!(
            in_faces.is_optimal_in_face_turns()
                && (solution.twists().len()..=length).contains(&in_faces.twists().len())
        );
    }
}
