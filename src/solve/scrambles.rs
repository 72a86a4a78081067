//! Scrambles that are found by solving: for a given state, and for a uniformly random one where that is quick.

use std::time::Duration;

use super::{
    door::solve,
    engine::{monitor::Monitor, options::Options},
    solvers::{
        cycles,
        pocket::{Distances, corners::Corners},
        reduction, three_phase, two_phase,
    },
};
use crate::puzzle::{Colours, LayerMask, Metric, Puzzle, Rotation, Scrambler, State, Twist, inverted};

/// The searches are bounded by work, never by time. A change here or in their order changes what a seed gives.
const FIRST_PHASE_TURNS: usize = 9;
const POSITIONS: u64 = 20_000;

/// As [`Scrambler::scramble`], but a full scramble of a 2x2x2, 3x3x3, 4x4x4 or 2x2x2x2 leads to a uniformly random
/// state. The first of those may take a second or two.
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

/// Twists that make exactly `colours` of the solved puzzle. They are the first that are found, not the fewest.
pub fn reaching(colours: &Colours) -> Vec<Twist> {
    let options = Options { time: Duration::from_millis(200), max_length: Some(usize::MAX), ..Options::default() };
    let with =
        |solver: &str| solve(colours, &Options { solver: Some(solver.into()), ..options.clone() }, &Monitor::default());
    let outcome = with("near").or_else(|_| with("cycles")).expect("the general solver always answers");
    reversed(colours, outcome.solution.twists())
}

/// As [`reaching`], but the same on every machine.
pub fn reaching_by_work(colours: &Colours) -> Vec<Twist> {
    reversed(colours, &solver(colours.puzzle()).unwrap_or(cycles::solve_by_work)(colours))
}

/// Twists that make exactly `colours`, from a `solution` of them.
fn reversed(colours: &Colours, solution: &[Twist]) -> Vec<Twist> {
    let puzzle = colours.puzzle();
    let solved = State::solved(puzzle);
    let turned = colours.after(solution);
    // Every way to hold the puzzle is two rotations away at most.
    let rotations = puzzle.axes().iter().flat_map(|&axis| Twist::all_of(puzzle, axis, LayerMask::all(puzzle)));
    let pairs = rotations.clone().flat_map(|first| rotations.clone().map(move |second| vec![first, second]));
    let holds = |way: &Vec<Twist>| {
        let turn = way.iter().fold(Rotation::IDENTITY, |turn, twist| twist.rotation() * turn);
        let first_stickers =
            puzzle.geometry().slots().iter().zip(turned.stickers()).step_by(puzzle.stickers_per_cell());
        first_stickers.into_iter().all(|(slot, &colour)| turn.cell(colour) == slot.cell)
    };
    let way = [Vec::new()].into_iter().chain(rotations.clone().map(|only| vec![only])).chain(pairs).find(holds);
    let twists = [way.expect("the solution leaves a solved puzzle"), inverted(solution)].concat();
    debug_assert!(solved.after(&twists).colours() == *colours);
    twists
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
    use crate::notation;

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
        assert_eq!(
            scrambles,
            [
                "F' U2 R U' R' F' R2 F2",
                "R2 B2 D2 F U2 F L2 D2 B2 U2 R2 F' R B R2 D2 R' D' L U' F",
                "U2 B2 R U F2 D2 R' F L2 B2 D' F2 U' R2 F2 D' R2 L2 F2 R2 Bw2 L' B' Dw2 B U2 R Lw2 Dw2 B' L D2 R2 F2 \
                 Dw' Bw2 R' U2 L' B' Dw Lw D Bw R L' F'",
                "FR2 RFO IR2 DL FR2 DR IR2 DR2 FR2 DL FR2 DR FO2 IUB RD IU2 DR IUB FO2 DBLI RI DRO FI RU DR2"
            ]
        );
    }

    /// A chi-squared test against the known counts, whose 99.9th percentile is 20.5.
    #[test]
    fn drawn_states_have_the_known_depths() {
        const DRAWS: f64 = 4000.0;
        let mut scrambler = Scrambler::new(Puzzle::POCKET, 5);
        let mut counts = [0.0; 6];
        for _ in 0..DRAWS as usize {
            counts[scramble(&mut scrambler, None).len().max(6) - 6] += 1.0;
        }
        let expected = [62_360.0, 227_536.0, 870_072.0, 1_887_748.0, 623_800.0, 2644.0]
            .map(|states: f64| states / 3_674_160.0 * DRAWS);
        let deviation: f64 =
            counts.iter().zip(expected).map(|(count, expected)| (count - expected).powi(2) / expected).sum();
        assert!(deviation < 20.5, "{counts:?}");
    }
}
