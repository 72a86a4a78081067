use super::{
    astar::heuristic::{Databases, Heuristic, PARTS},
    sequences::Pool,
    *,
};
use crate::{
    puzzle::{Metric, Permutation, Puzzle, State},
    solve::{
        door::{SolveError, checked_solver, solve},
        engine::{
            monitor::Monitor,
            options::Options,
            report::Limit,
            search::Search,
            settings::{Values, pairs},
        },
        solver::Solver,
        solvers::pocket::{
            Distances,
            corners::{self, Corners},
        },
        tests::{mixed, options, solved_by},
    },
};

fn set(solver: &str, settings: &str) -> Options {
    Options { settings: pairs(settings).collect(), ..options(solver, &[]) }
}

#[test]
fn every_method_solves_with_its_defaults_and_a_seed_repeats_the_run() {
    for (solver, puzzle, longest) in [
        ("evolution", "3^3", 200),
        ("evolution", "2^4", 1000),
        ("evolution", "3^4", 1500),
        ("layer-ga", "3^3", 200),
        ("kernel-ga", "3^3", 400),
        ("kernel-ga", "4^3", 1500),
        ("annealing", "2^3", 400),
        ("annealing", "3^3", 800),
        ("astar", "2^3", 14),
    ] {
        let colours = mixed(puzzle.parse().unwrap(), 7);
        let solution = solved_by(&set(solver, ""), &colours);
        assert!(solution.twists().len() <= longest, "{solver} on {puzzle}: {}", solution.twists().len());
        assert_eq!(solution, solved_by(&Options { threads: 1, ..set(solver, "") }, &colours), "{solver}");
    }
}

#[test]
fn a_run_that_fails_reports_its_best_fitness_and_its_course() {
    for (solver, settings) in [
        ("evolution", "preset=herdy generations=3"),
        ("layer-ga", "preset=credit generations=3 patience=1"),
        ("kernel-ga", "preset=c1 generations=3"),
        ("annealing", "preset=commutators steps=3"),
    ] {
        let monitor = Monitor::default();
        let error = solve(&mixed(Puzzle::CUBE, 8), &set(solver, settings), &monitor).unwrap_err();
        assert!(
            matches!(&error, SolveError::NotFound(report) if report.figure("best_fitness") > Some(0.0)),
            "{solver}"
        );
        assert!(error.to_string().contains("the best fitness was"));
        assert_eq!(monitor.samples_after(0).iter().map(|sample| sample.step).collect::<Vec<_>>(), [0, 1, 2, 3]);
    }
}

#[test]
fn a_run_that_would_outgrow_its_memory_ends_and_says_so() {
    for (solver, settings, limit) in [
        ("annealing", "hottest=100 coldest=100 steps=2000000000", Limit::Twists),
        ("kernel-ga", "population=50000 genes=2000 blank=0", Limit::Memory),
    ] {
        let error = solve(&mixed(Puzzle::CUBE, 8), &set(solver, settings), &Monitor::default()).unwrap_err();
        assert!(matches!(&error, SolveError::NotFound(report) if report.limit == Some(limit)), "{solver}");
        assert!(error.to_string().contains("the limit of"));
    }
}

#[test]
fn evolution_in_4d_leaves_an_odd_position_unsolved_without_parity() {
    let quarter_twist = crate::notation::parse(Puzzle::HYPERCUBE, "RO").unwrap();
    let odd = State::solved(Puzzle::HYPERCUBE).after(&quarter_twist).colours();
    let run = |settings| solve(&odd, &set("evolution", settings), &Monitor::default());
    assert_eq!(run("preset=paper").unwrap().report.figure("restarts"), Some(1.0));
    for settings in ["parity=off", "preset=paper parity=off"] {
        assert!(matches!(run(settings), Err(SolveError::NotFound(report)) if report.figure("restarts") == Some(0.0)));
    }
}

#[test]
fn presets_and_experiments_are_valid_and_single_values_overrule_them() {
    for method in METHODS {
        for PaperRow { puzzle, settings, .. } in method.paper_rows() {
            checked_solver(&set(method.name(), &settings), puzzle).unwrap();
        }
        for puzzle in Puzzle::all().filter(|&puzzle| method.supports(puzzle)) {
            let presets = method.presets().iter().map(|preset| preset.name).chain(["default"]);
            for name in presets {
                checked_solver(&set(method.name(), &format!("preset={name}")), puzzle).unwrap();
            }
        }
    }
    let given: Vec<_> = pairs("population=7 preset=C2").collect();
    let values = KernelGa.schema(Puzzle::CUBE).resolve(&given).unwrap();
    let settings = KernelGa.settings();
    assert_eq!((values.whole(&settings[0]), values.whole(&settings[1])), (7, 300));
}

#[test]
fn found_formulas_have_their_effects() {
    let effects = formulas::HERDY_EFFECTS.iter().chain(&formulas::PLL_EFFECTS);
    for (effect, twists) in effects.zip(formulas::HERDY.iter().chain(&*formulas::PLL)) {
        assert_eq!(State::solved(Puzzle::CUBE).after(twists).colours(), formulas::effect(effect).colours());
        assert!(twists.len() <= 16, "{effect}: {}", twists.len());
    }
}

#[test]
fn pools_do_what_their_twists_do() {
    let colours = mixed("4^3".parse().unwrap(), 9);
    let options = Options::default();
    let monitor = Monitor::default();
    let pool =
        |pool: Pool| pool.get(colours.puzzle(), &Search::new(&colours, &options, Values::default(), &monitor)).unwrap();
    assert_eq!(pool(Pool::Herdy).len(), 2 * 576);
    for sequence in [Pool::Turns, Pool::Herdy, Pool::CyclesAndPairs].into_iter().flat_map(pool).step_by(13) {
        for effect in [&sequence.effect, &Permutation::of(colours.puzzle(), &sequence.twists)] {
            let mut permuted = colours.clone();
            permuted.permute(effect);
            assert_eq!(permuted, colours.after(&sequence.twists));
        }
    }
}

#[test]
fn only_h3_with_a_fixed_divisor_is_ever_too_high() {
    use Heuristic::{Corners as Singles, GradedPairs, Misfits, Pairs};
    let exact = Distances::of(Metric::Qtm);
    let turns = corners::turns(true, true);
    let mut seen = vec![false; corners::ANCHORED_STATES];
    let mut open = vec![Corners::SOLVED];
    let mut too_high = [[0; 5]; 2];
    seen[0] = true;
    while let Some(state) = open.pop() {
        let truth = PARTS * exact.to_home(state);
        for (counts, databases) in too_high.iter_mut().zip([true, false].map(Databases::of)) {
            for (count, heuristic) in counts.iter_mut().zip([Misfits, Singles, GradedPairs, Pairs(8), Pairs(6)]) {
                *count += usize::from(databases.estimate(heuristic, state) > truth);
            }
        }
        let children = turns.iter().map(|turn| state.after(turn));
        open.extend(children.filter(|child| !std::mem::replace(&mut seen[child.index()], true)));
    }
    assert_eq!(too_high, [[0, 0, 0, 1776, 76_678], [0, 0, 0, 432, 8736]]);
}

#[test]
fn astar_finds_the_fewest_quarter_turns() {
    for (seed, settings) in
        (0..).zip(["", "round-up=off", "heuristic=h2", "heuristic=h1", "heuristic=bfs", "fixed-corner=off"])
    {
        let colours = State::solved(Puzzle::POCKET)
            .after(&crate::puzzle::Scrambler::new(Puzzle::POCKET, seed).scramble(Some(7)))
            .colours();
        let solution = solved_by(&Options { metric: Metric::Qtm, ..set("astar", settings) }, &colours);
        let shortest = Distances::of(Metric::Qtm).to_home(Corners::of(&colours));
        assert!(
            solution.is_optimal() && Metric::Qtm.count(Puzzle::POCKET, solution.twists()) == shortest,
            "{settings}"
        );
    }
}
