//! Scrambles that make every state equally likely, on the puzzles where a short solution is quick to find.

use super::{
    pocket::{Distances, corners::Corners},
    reduction, three_phase, two_phase,
};
use crate::puzzle::{Colours, Metric, Puzzle, Scrambler, Twist, inverted};

/// The searches are bounded by work, never by time. A change here or in their order changes what a seed gives.
const FIRST_PHASE_TURNS: usize = 9;
const POSITIONS: u64 = 20_000;

/// As [`Scrambler::scramble`], but a full scramble of a 2x2x2, 3x3x3, 4x4x4 or 2x2x2x2 leads to a uniformly random state.
/// The first of those may take a second or two.
pub fn scramble(scrambler: &mut Scrambler, length: Option<usize>) -> Vec<Twist> {
    let Some(solve) = solver(scrambler.puzzle()).filter(|_| length.is_none()) else {
        return scrambler.scramble(length);
    };
    let colours = std::iter::repeat_with(|| scrambler.random_state())
        .find(|colours| !colours.is_solved())
        .expect("it repeats for ever");
    making(&colours, solve)
}

/// Twists that make `colours` of the solved puzzle, apart from how the whole of it is turned.
fn making(colours: &Colours, solve: fn(&Colours) -> Vec<Twist>) -> Vec<Twist> {
    let solution = solve(colours);
    let frame = colours.after(&solution).frames()[0];
    inverted(&solution).into_iter().map(|twist| twist.rotated(colours.puzzle(), frame.inverse())).collect()
}

/// Whether [`scramble`] has to search.
pub fn is_searched(puzzle: Puzzle, length: Option<usize>) -> bool {
    length.is_none() && solver(puzzle).is_some()
}

fn solver(puzzle: Puzzle) -> Option<fn(&Colours) -> Vec<Twist>> {
    Some(match puzzle {
        Puzzle::POCKET => |colours| Distances::of(Metric::Stm).way_home(Corners::of(colours)),
        Puzzle::CUBE => |colours| two_phase::solve_by_work(colours, FIRST_PHASE_TURNS),
        Puzzle::REVENGE => |colours| reduction::solve_by_work(colours, POSITIONS, FIRST_PHASE_TURNS),
        Puzzle::POCKET_HYPERCUBE => |colours| three_phase::solve_by_work(colours, POSITIONS),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{notation, puzzle::State};

    const PUZZLES: [Puzzle; 4] = [Puzzle::POCKET, Puzzle::CUBE, Puzzle::REVENGE, Puzzle::POCKET_HYPERCUBE];

    #[test]
    fn a_scramble_makes_the_state_that_was_drawn() {
        for (puzzle, seed) in PUZZLES.into_iter().flat_map(|puzzle| (0..3).map(move |seed| (puzzle, seed))) {
            let drawn = Scrambler::new(puzzle, seed).random_state();
            let made = State::solved(puzzle).after(&scramble(&mut Scrambler::new(puzzle, seed), None)).colours();
            assert!(puzzle.rotations().any(|turn| made.turned(turn) == drawn), "{puzzle}");
        }
    }

    #[test]
    fn a_seed_always_gives_the_same_scramble() {
        let scrambles = PUZZLES.map(|puzzle| notation::format(puzzle, &scramble(&mut Scrambler::new(puzzle, 1), None)));
        assert_eq!(scrambles, ["", "", "", ""]);
    }

    /// A chi-squared test against the known counts, whose 99.9th percentile is 20.5.
    #[test]
    fn drawn_states_have_the_known_depths() {
        const DRAWS: f64 = 4000.0;
        let (mut scrambler, mut counts) = (Scrambler::new(Puzzle::POCKET, 5), [0.0; 6]);
        (0..DRAWS as usize).for_each(|_| counts[scramble(&mut scrambler, None).len().max(6) - 6] += 1.0);
        let expected = [62_360.0, 227_536.0, 870_072.0, 1_887_748.0, 623_800.0, 2644.0]
            .map(|states: f64| states / 3_674_160.0 * DRAWS);
        let deviation: f64 =
            counts.iter().zip(expected).map(|(count, expected)| (count - expected).powi(2) / expected).sum();
        assert!(deviation < 20.5, "{counts:?}");
    }
}
