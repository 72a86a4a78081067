use std::time::Duration;

use proptest::prelude::*;

use super::{board::Board, commutator::Commutator, search::insert_commutators, sites::sites};
use crate::{
    puzzle::{Colours, Orbit, Puzzle, Scrambler, State, Twist, strategies},
    solve::engine::{
        cycles::OrbitPieces, monitor::Monitor, options::Options, pace::Pace, search::Search, settings::Values,
    },
};

/// A puzzle, and the stickers of a kind of its pieces that reduction solves by commutators.
const KINDS: [(&str, usize); 7] = [("6^3", 1), ("9^3", 1), ("4^4", 1), ("4^4", 2), ("4^4", 3), ("5^4", 2), ("6^4", 1)];

fn is_of_kind(puzzle: Puzzle, orbit: &Orbit, stickers: usize) -> bool {
    orbit.stickers_per_piece() == stickers && stickers + orbit.zero_coordinates() < puzzle.dimensions()
}

fn pieces_of_kind(colours: &Colours, stickers: usize) -> Vec<OrbitPieces> {
    let puzzle = colours.puzzle();
    let orbits = puzzle.geometry().orbits().iter().filter(|orbit| is_of_kind(puzzle, orbit, stickers));
    orbits.map(|orbit| OrbitPieces::of(orbit, colours)).collect()
}

fn unsolved(colours: &Colours, stickers: usize) -> usize {
    pieces_of_kind(colours, stickers).iter().map(|pieces| pieces.unsolved().len()).sum()
}

/// Whether the two sequences do the same to every orbit that the kind's commutators have to leave alone.
fn agree_on_the_rest(puzzle: Puzzle, stickers: usize, one: &[Twist], other: &[Twist]) -> bool {
    let is_kept = |orbit: &&Orbit| {
        orbit.is_core() || orbit.stickers_per_piece() >= stickers && !is_of_kind(puzzle, orbit, stickers)
    };
    let mut kept = puzzle.geometry().orbits().iter().filter(is_kept);
    kept.all(|orbit| orbit.poses().all(|pose| orbit.after(pose, one) == orbit.after(pose, other)))
}

fn mixed(puzzle: Puzzle, seed: u64) -> Colours {
    State::solved(puzzle).after(&Scrambler::new(puzzle, seed).scramble(None)).colours()
}

#[test]
fn insertions_bring_most_pieces_home_and_leave_the_higher_kinds_alone() {
    for (name, stickers) in KINDS {
        let puzzle: Puzzle = name.parse().unwrap();
        let colours = mixed(puzzle, 1);
        let skeleton = Scrambler::new(puzzle, 2).scramble(Some(30));
        let before = unsolved(&colours.after(&skeleton), stickers);

        let options = Options::default();
        let monitor = Monitor::default();
        let search = Search::new(&colours, &options, Values::default(), &monitor);
        let orbits = pieces_of_kind(&colours.after(&skeleton), stickers);
        let results = insert_commutators(puzzle, &orbits, &skeleton, &Pace::new(&search, Duration::ZERO));

        let twists = &results[0];
        let left = unsolved(&colours.after(twists), stickers);
        assert!(3 * left < before, "{name}, {stickers}: {left} of {before} left");
        assert!(twists.len() - skeleton.len() < 4 * (before - left), "{name}, {stickers}: {} twists", twists.len());
        assert!(agree_on_the_rest(puzzle, stickers, &skeleton, twists), "{name}, {stickers}");
    }
}

#[test]
fn a_cancelled_search_gives_nothing() {
    let colours = mixed("6^3".parse().unwrap(), 1);
    let options = Options::default();
    let monitor = Monitor::default();
    monitor.cancel();
    let search = Search::new(&colours, &options, Values::default(), &monitor);
    let pace = Pace::new(&search, Duration::from_secs(3600));
    assert!(insert_commutators(colours.puzzle(), &pieces_of_kind(&colours, 1), &[], &pace).is_empty());
}

proptest! {
    #![proptest_config(strategies::config(14))]

    #[test]
    fn a_commutator_gains_what_it_says_however_it_is_thickened(
        (name, stickers) in proptest::sample::select(&KINDS[..]),
        seed: u64,
        picks in proptest::collection::vec(any::<([proptest::sample::Index; 3], bool)>(), 25),
    ) {
        let puzzle: Puzzle = name.parse().unwrap();
        let colours = mixed(puzzle, seed);
        let board = Board::new(puzzle, &pieces_of_kind(&colours, stickers));
        let sites = sites(&board.spots);
        for ([site, p, q], is_inverse) in picks {
            let site = site.get(&sites);
            let [x_turn, ..] = p.get(&site.p_sources.rotations)[0];
            let [_, y_turn, z_turn] = q.get(&site.q_sources.rotations)[0];
            let thin = Commutator { overlap: site.overlap, rotations: [x_turn, y_turn, z_turn], is_inverse };
            let (thick, extra) = thin.thickened(&board);
            let gain = thin.gain(&board, &thin.overlap).unwrap() + extra;
            let twists = thick.twists(puzzle);
            prop_assert_eq!(board.unsolved() as i32 - unsolved(&colours.after(&twists), stickers) as i32, gain);
            prop_assert!(agree_on_the_rest(puzzle, stickers, &[], &twists));
        }
    }
}
