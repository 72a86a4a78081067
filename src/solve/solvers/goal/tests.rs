use std::time::Duration;

use proptest::{collection::vec, prelude::*, sample::select};
use rustc_hash::FxHashSet;

use crate::{
    notation,
    puzzle::{
        Cell, Colours, LayerMask, Metric, Pattern, Puzzle, Scrambler, State, Twist, normal_form,
        strategies::{config, twist, twisted},
    },
    solve::{
        Monitor, Options, Request, Solution, SolveError, TwistSet,
        engine::goal::{Direction, ExactSearch, GoalProblem, Obstacle},
        reach,
        tests::{mixed, options},
    },
};

fn twists(puzzle: Puzzle, text: &str) -> Vec<Twist> {
    notation::parse(puzzle, text).unwrap()
}

fn after(puzzle: Puzzle, twists: &[Twist]) -> Colours {
    State::solved(puzzle).after(twists).colours()
}

fn with_only(puzzle: Puzzle, scramble: &str, allowed: &str) -> Request {
    let allowed = TwistSet::new(puzzle, &twists(puzzle, allowed)).unwrap();
    Request { twists: Some(allowed), ..Request::solving(&after(puzzle, &twists(puzzle, scramble))) }
}

fn cross(puzzle: Puzzle) -> Pattern {
    let geometry = puzzle.geometry();
    let is_in_cross = |place| geometry.depth(place, puzzle.first_cell()) == 0 && geometry.cells(place).count() <= 2;
    Pattern::solved_at(puzzle, |place| geometry.is_core(place) || is_in_cross(place))
}

fn answers(request: &Request, options: &Options) -> Vec<Solution> {
    let outcome = reach(request, options, &Monitor::default()).unwrap();
    [vec![outcome.solution], outcome.others].concat()
}

/// It ends with a proof.
fn thorough() -> Options {
    options("auto", &[])
}

fn first_answer() -> Options {
    Options { max_length: Some(usize::MAX), time: Duration::from_millis(200), ..thorough() }
}

/// By stickers alone, so that it shares nothing with a pattern's own check.
fn shows(colours: &Colours, goal: &[Option<Cell>]) -> bool {
    colours.puzzle().rotations().any(|turn| {
        colours.turned(turn).stickers().iter().zip(goal).all(|(&shown, wanted)| wanted.is_none_or(|it| it == shown))
    })
}

/// Breadth first. `None` if no position that `moves` lead to will do.
fn fewest(start: &Colours, moves: &[Twist], is_goal: impl Fn(&Colours) -> bool) -> Option<usize> {
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut level = vec![start.clone()];
    let mut length = 0;
    while !level.iter().any(&is_goal) {
        let children = level.iter().flat_map(|colours| moves.iter().map(|&twist| colours.after(&[twist])));
        level = children.filter(|child| seen.insert(child.clone())).collect();
        length += 1;
        level.first()?;
    }
    Some(length)
}

fn every_twist(puzzle: Puzzle) -> Vec<Twist> {
    let masks = (1..1 << (puzzle.size() - 1)).map(LayerMask::from_bits);
    masks.flat_map(|mask| puzzle.axes().iter().flat_map(move |&axis| Twist::all_of(puzzle, axis, mask))).collect()
}

/// Each sticker is kept with a chance of one in `rarity`.
fn masked(colours: &Colours, rarity: usize, seed: u64) -> Vec<Option<Cell>> {
    let mut random = Scrambler::new(colours.puzzle(), seed);
    colours.stickers().iter().map(|&colour| (random.below(rarity) == 0).then_some(colour)).collect()
}

#[test]
fn a_whole_pattern_is_reached_with_its_look_alikes_in_order() {
    for name in ["2^3", "3^3", "4^3", "5^3", "6^3", "2^4", "3^4", "4^4", "5^4"] {
        let puzzle = name.parse().unwrap();
        let goal = mixed(puzzle, 2);
        let start = mixed(puzzle, 1).turned(puzzle.rotations().last().unwrap());
        let request = Request { goal: Pattern::of(&goal), ..Request::solving(&start) };
        let end = start.after(answers(&request, &first_answer())[0].twists());
        assert!(puzzle.rotations().any(|turn| end.turned(turn) == goal), "{puzzle}");
    }
}

#[test]
fn a_pattern_near_solved_is_reached_by_way_of_solved() {
    let puzzle = Puzzle::REVENGE;
    let near = after(puzzle, &twists(puzzle, "Rw U 2F' x D2 Lw"));
    for (start, goal) in [(mixed(puzzle, 1), near.clone()), (near, mixed(puzzle, 1))] {
        let request = Request { goal: Pattern::of(&goal), ..Request::solving(&start) };
        let solution = answers(&request, &first_answer()).remove(0);
        assert_eq!(solution.stages().last().unwrap().name, "Make the pattern");
        assert!(puzzle.rotations().any(|turn| start.after(solution.twists()).turned(turn) == goal));
    }
}

#[test]
fn a_cross_is_reached_on_big_puzzles() {
    for name in ["4^3", "5^3", "9^3", "4^4"] {
        let puzzle = name.parse().unwrap();
        let start = mixed(puzzle, 3);
        let request = Request { goal: cross(puzzle), ..Request::solving(&start) };
        let solution = answers(&request, &first_answer()).remove(0);
        assert!(shows(&start.after(solution.twists()), &request.goal.stickers()), "{puzzle}");
    }
}

#[test]
fn a_hypercube_s_cross_is_proved_shortest() {
    let puzzle = Puzzle::HYPERCUBE;
    let request = Request { goal: cross(puzzle), ..Request::solving(&mixed(puzzle, 4)) };
    let solution = answers(&request, &thorough()).remove(0);
    assert!(solution.is_optimal() && (4..=8).contains(&solution.twists().len()));
}

#[test]
fn a_hypercube_s_first_two_layers_are_built_where_the_goal_has_them() {
    let puzzle = Puzzle::HYPERCUBE;
    for last in [Cell::O, Cell::F] {
        let goal = Pattern::solved_at(puzzle, |place| puzzle.geometry().depth(place, last) > 0);
        let request = Request { goal, ..Request::solving(&mixed(puzzle, 5)) };
        let options = Options { max_length: Some(85), ..thorough() };
        assert_eq!(answers(&request, &options)[0].stages().last().unwrap().name, "First two layers");
    }
}

#[test]
fn known_algorithms_of_r_and_u_have_their_known_lengths() {
    // The Sune, a U perm and the H perm.
    for (scramble, length) in
        [("R U R' U R U2 R'", 7), ("R2 U R U R' U' R' U' R' U R'", 11), ("M2 U M2 U2 M2 U M2", 11)]
    {
        let solution = answers(&with_only(Puzzle::CUBE, scramble, "R U"), &thorough()).remove(0);
        assert_eq!((solution.twists().len(), solution.is_optimal()), (length, true), "{scramble}");
        assert!(!solution.is_optimal_in_face_turns());
    }
}

#[test]
fn twists_that_cannot_reach_the_goal_say_why() {
    let obstacle = |puzzle: &str, scramble, allowed| match reach(
        &with_only(puzzle.parse().unwrap(), scramble, allowed),
        &thorough(),
        &Monitor::default(),
    ) {
        Err(SolveError::Unreachable(obstacle)) => obstacle,
        other => panic!("{scramble}: {other:?}"),
    };
    assert!(matches!(obstacle("3^3", "D", "U"), Obstacle::Immobile(_)));
    assert!(matches!(obstacle("3^3", "F", "R U"), Obstacle::OutOfReach(_)));
    assert!(matches!(obstacle("3^3", "F R U R' U' F'", "R U"), Obstacle::WrongWayRound(_)));
    assert!(matches!(obstacle("3^4", "RO", "RO2 UO2 FO2 IF2"), Obstacle::OutOfReach(_) | Obstacle::WrongWayRound(_)));
    assert_eq!(obstacle("3^3", "R' F R' B2 R F' R' B2 R2", "R U"), Obstacle::Orbit("corner".into()));
    // The H perm leaves the edges half a turn from the corners.
    assert_eq!(obstacle("3^3", "M2 U M2 U2 M2 U M2", "U"), Obstacle::Kinds);
}

#[test]
fn far_positions_are_solved_with_only_some_twists() {
    for (name, allowed) in [("3^3", "R U F D L"), ("3^3", "U D R L F B"), ("4^3", "Rw U"), ("2^4", "RO IF IR")] {
        let puzzle = name.parse().unwrap();
        let allowed = TwistSet::new(puzzle, &twists(puzzle, allowed)).unwrap();
        let mut random = Scrambler::new(puzzle, 6);
        let scramble: Vec<_> = (0..300).map(|_| allowed.twists()[random.below(allowed.twists().len())]).collect();
        let start = after(puzzle, &scramble);
        let request = Request { twists: Some(allowed.clone()), ..Request::solving(&start) };
        let solution = answers(&request, &Options { max_length: Some(usize::MAX), ..thorough() }).remove(0);
        assert!(start.after(solution.twists()).is_solved(), "{puzzle}");
        assert!(solution.twists().iter().all(|&twist| allowed.contains(twist)));
    }
}

#[test]
fn several_answers_differ_by_more_than_their_order() {
    let puzzle = Puzzle::CUBE;
    let request = with_only(puzzle, "M2 E2 S2 R L'", "R L U M E S");
    let found = answers(&request, &Options { count: 6, ..thorough() });
    let forms: FxHashSet<_> = found.iter().map(|solution| normal_form(puzzle, solution.twists())).collect();
    assert_eq!(forms.len(), 6);
    assert!(found.is_sorted_by_key(|solution| solution.twists().len()));
    let shortest = found[0].twists().len();
    assert!(found.iter().all(|solution| solution.is_optimal() == (solution.twists().len() == shortest)));
}

#[test]
fn another_spelling_of_parallel_twists_is_not_another_answer() {
    let request = Request::solving(&after(Puzzle::REVENGE, &twists(Puzzle::REVENGE, "Uw")));
    let found = answers(&request, &Options { count: 2, max_length: Some(usize::MAX), ..thorough() });
    let axes: FxHashSet<_> = found[1].twists().iter().map(|twist| twist.axis()).collect();
    assert!(found[0].twists().len() == 1 && axes.len() > 1);
}

#[test]
fn a_class_that_nearly_fills_its_places_is_no_trouble() {
    let puzzle = Puzzle::REVENGE;
    let stickers = (0..puzzle.sticker_count()).map(|slot| (slot == 5).then_some(Cell::U));
    let goal = Pattern::of_stickers(puzzle, &stickers.collect::<Vec<_>>()).unwrap();
    let request = Request { goal, ..with_only(puzzle, "2R", "Rw U") };
    let problem = GoalProblem::of(&request, Direction::Forward, Metric::Stm).ok().unwrap();
    assert_eq!(ExactSearch::short_ways(&problem, 0, 1), [[]]);
}

#[test]
fn there_may_be_fewer_answers_than_are_asked_for() {
    let found = answers(&with_only(Puzzle::CUBE, "R2 U2", "R2 U2"), &Options { count: 5, ..thorough() });
    assert_eq!(found.iter().map(|solution| solution.twists().len()).collect::<Vec<_>>(), [2, 10]);
}

#[test]
fn a_mixed_puzzle_has_several_whole_solutions() {
    for puzzle in [Puzzle::POCKET, Puzzle::CUBE, Puzzle::HYPERCUBE] {
        let start = mixed(puzzle, 7);
        let found =
            answers(&Request::solving(&start), &Options { count: 3, max_length: Some(usize::MAX), ..thorough() });
        assert_eq!(found.iter().filter(|solution| start.after(solution.twists()).is_solved()).count(), 3, "{puzzle}");
    }
}

#[test]
fn only_the_default_solver_takes_a_part_of_a_pattern() {
    let puzzle = Puzzle::CUBE;
    let start = Request::solving(&mixed(puzzle, 8));
    let by_cycles = options("cycles", &[("effort", "0")]);
    let whole = Request { goal: Pattern::of(&mixed(puzzle, 9)), ..start.clone() };
    assert_eq!(reach(&whole, &by_cycles, &Monitor::default()).unwrap().solver, "cycles");
    let part = reach(&Request { goal: cross(puzzle), ..start }, &by_cycles, &Monitor::default());
    assert!(matches!(part, Err(SolveError::OnlyDefault("cycles"))));
}

#[test]
fn the_pruning_table_keeps_within_its_memory() {
    let request = with_only(Puzzle::CUBE, "R U F R2 U' F2 R U2 F' R' U F R2 U' F R U2", "R U F");
    let outcome = reach(&request, &options("auto", &[("goal-memory", "20")]), &Monitor::default()).unwrap();
    assert!(outcome.solution.is_optimal() && outcome.report.figure("table_bytes").unwrap() <= 10.5e6);
}

fn near_positions() -> impl Strategy<Value = (Puzzle, Vec<Twist>)> {
    let depths = [("2^3", 4), ("3^3", 3), ("4^3", 2), ("5^3", 1), ("2^4", 2), ("3^4", 1)];
    select(depths.to_vec()).prop_flat_map(|(name, depth)| {
        let puzzle: Puzzle = name.parse().unwrap();
        (Just(puzzle), vec(twist(puzzle), depth))
    })
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_proved_answer_is_as_short_as_breadth_first_search_finds(
        (puzzle, way) in near_positions(),
        rarity in 1..12_usize,
        seed: u64,
    ) {
        let end = mixed(puzzle, seed);
        let goal = masked(&end, rarity, seed);
        let start = end.after(&way);
        let request = Request { goal: Pattern::of_stickers(puzzle, &goal).unwrap(), ..Request::solving(&start) };
        let solution = answers(&request, &thorough()).remove(0);
        prop_assert!(solution.is_optimal() && shows(&start.after(solution.twists()), &goal));
        let length = solution.twists().len();
        prop_assert_eq!(Some(length), fewest(&start, &every_twist(puzzle), |colours| shows(colours, &goal)));
    }

    #[test]
    fn a_small_group_is_searched_as_breadth_first_search_does(
        allowed in select(vec!["R2 U2", "R2 U2 F2", "M2 U", "R L", "M E", "R2 E", "M2 E2 S2", "U Rw2"]),
        ways in vec(any::<prop::sample::Index>(), 0..12),
        stray in vec(twist(Puzzle::CUBE), 0..2),
        is_cross: bool,
    ) {
        let puzzle = Puzzle::CUBE;
        prop_assume!(allowed != "U Rw2" || stray.is_empty() && ways.len() < 7);
        let allowed = TwistSet::new(puzzle, &twists(puzzle, allowed)).unwrap();
        let scramble: Vec<_> = stray.into_iter().chain(ways.iter().map(|way| *way.get(allowed.twists()))).collect();
        let start = after(puzzle, &scramble);
        let goal = if is_cross { cross(puzzle) } else { Pattern::solved(puzzle) };
        let stickers = goal.stickers();
        let expected = fewest(&start, allowed.twists(), |colours| shows(colours, &stickers));
        let request = Request { start: Pattern::of(&start), goal, twists: Some(allowed) };
        match reach(&request, &thorough(), &Monitor::default()) {
            Ok(outcome) => prop_assert_eq!(Some(outcome.solution.twists().len()), expected),
            Err(error) => prop_assert!(expected.is_none() && matches!(error, SolveError::Unreachable(_))),
        }
    }

    #[test]
    fn quarter_turns_are_counted_as_the_pocket_cube_s_table_does(seed: u64) {
        let puzzle = Puzzle::POCKET;
        let start = mixed(puzzle, seed);
        let options = Options { metric: Metric::Qtm, ..thorough() };
        let length = |request| Metric::Qtm.count(puzzle, answers(&request, &options)[0].twists());
        let allowed = TwistSet::new(puzzle, &twists(puzzle, "R U F L")).unwrap();
        prop_assert_eq!(length(Request { twists: Some(allowed), ..Request::solving(&start) }), length(Request::solving(&start)));
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn any_stickers_of_a_goal_are_reached((puzzle, scramble) in twisted(4, 30..60), rarity in 1..8_usize, seed: u64) {
        let start = after(puzzle, &scramble);
        let goal = masked(&mixed(puzzle, seed), rarity, seed);
        let request = Request { goal: Pattern::of_stickers(puzzle, &goal).unwrap(), ..Request::solving(&start) };
        prop_assert!(shows(&start.after(answers(&request, &first_answer())[0].twists()), &goal));
    }

    #[test]
    fn the_known_stickers_of_a_start_go_home((puzzle, scramble) in twisted(4, 30..60), rarity in 1..8_usize, seed: u64) {
        let start = after(puzzle, &scramble);
        let known = masked(&start, rarity, seed);
        let request = Request { start: Pattern::of_stickers(puzzle, &known).unwrap(), ..Request::solving(&start) };
        let moved = State::solved(puzzle).after(answers(&request, &first_answer())[0].twists());
        let geometry = puzzle.geometry();
        let is_home = |turn: crate::puzzle::Rotation| geometry.slots().iter().zip(&known).all(|(slot, colour)| {
            colour.is_none_or(|colour| moved.rotation(slot.place).cell(slot.cell) == turn.cell(colour))
        });
        prop_assert!(puzzle.rotations().any(is_home));
    }
}
