//! Each task goes the way that it takes in a browser: as text to a worker, and back as messages.

use std::{sync::Mutex, time::Duration};

use super::{registry::answer, *};
use crate::{
    coach::{ColourNames, Drill, MethodName, find_method},
    formats::Campaign,
    notation,
    platform::task::{self, Interruption, Task},
    puzzle::{Puzzle, Scrambler, inverted},
    session::{
        HintRequest, Session, Start,
        review::{Attempt, Cutting},
    },
    solve::{Monitor, Options},
};

/// The output, and the page's monitor.
fn through_a_worker<T: Task<Watcher = Monitor>>(task: &T) -> (T::Output, Monitor) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    static POSTED: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let _turn = ONE_AT_A_TIME.lock();
    answer(T::NAME, &task::encode(task).unwrap(), |message| POSTED.lock().unwrap().push(message.into())).unwrap();
    let monitor = Monitor::default();
    let messages = std::mem::take(&mut *POSTED.lock().unwrap());
    let output = messages.iter().find_map(|message| task::receive(message, &monitor).unwrap());
    (output.expect("the last message is the output"), monitor)
}

fn mixed(puzzle: Puzzle) -> Session {
    Session::new(puzzle, Start::Scramble(Scrambler::new(puzzle, 3).scramble(None)))
}

fn solving(puzzle: Puzzle, solver: &str) -> Solve {
    let time = Duration::from_secs(60);
    let options =
        Options { solver: Some(solver.into()), time, max_length: Some(usize::MAX), threads: 1, ..Options::default() };
    Solve { colours: mixed(puzzle).colours(), options }
}

#[test]
fn the_page_has_the_best_answer_before_the_output_comes() {
    let task = solving(Puzzle::HYPERCUBE, "cycles");
    let (solution, monitor) = through_a_worker(&task);
    let solution = solution.unwrap();
    assert!(task.colours.after(solution.twists()).is_solved());
    assert_eq!(monitor.progress().best_length, Some(solution.twists().len()));
    assert_eq!(monitor.best(), Some(solution));
}

#[test]
fn the_page_has_every_answer_to_a_goal() {
    let Solve { colours, options } = solving(Puzzle::CUBE, "auto");
    let reach = |twists| Reach {
        puzzle: Puzzle::CUBE,
        start: colours.known_stickers(),
        destination: Destination::Text("cross".into()),
        twists,
        options: Options { count: 3, max_length: None, ..options.clone() },
    };
    let (best, monitor) = through_a_worker(&reach(AllowedTwists::Any));
    assert_eq!((monitor.answers().len(), monitor.best()), (3, best.ok()));
    // Four edges and the core.
    assert_eq!(through_a_worker(&ListAnswers(reach(AllowedTwists::Outer))).0.unwrap().len(), 10);
    assert!(
        through_a_worker(&reach(AllowedTwists::Typed("U".into())))
            .0
            .unwrap_err()
            .starts_with("The allowed twists cannot reach the goal")
    );
}

#[test]
fn a_race_brings_back_its_samples_and_counters() {
    let race = || Race(solving(Puzzle::CUBE, "annealing"));
    let here = Monitor::default();
    let expected = race().run(&here);
    let (result, page) = through_a_worker(&race());
    assert_eq!((result.solution, result.trial.lengths), (expected.solution, expected.trial.lengths));
    assert_eq!(result.trial.report.stats, expected.trial.report.stats);
    let [sent, received] = [here, page].map(|monitor| monitor.samples_after(0));
    assert!(!sent.is_empty());
    assert_eq!(format!("{received:?}"), format!("{sent:?}"));
}

#[test]
fn a_hint_is_the_same_from_a_worker_in_free_play_and_in_a_level() {
    let mut astray = Session::of_level(Campaign::load(None).find("letters").unwrap());
    astray.history.play(notation::parse(Puzzle::CUBE, "R").unwrap()[0]);
    for session in [mixed(Puzzle::HYPERCUBE), mixed(Puzzle::REVENGE), astray] {
        let request = HintRequest { method: Some(MethodName::Beginner), ..HintRequest::default() };
        let task = Advise { session, request };
        let (advice, _) = through_a_worker(&task);
        assert!(advice.is_some());
        assert_eq!(format!("{advice:?}"), format!("{:?}", task.run(&Monitor::default())));
    }
}

#[test]
fn a_hint_in_free_play_is_sent_no_scramble() {
    let request = task::encode(&Advise { session: mixed(Puzzle::CUBE), request: HintRequest::default() }).unwrap();
    assert!(request.contains("State(") && !request.contains("Scramble("), "{request}");
}

#[test]
fn a_levels_goal_a_scramble_and_a_problem_come_back_whole() {
    let session = Session::of_level(Campaign::load(None).find("cross").unwrap());
    let way = through_a_worker(&ReachGoal(Advise { session: session.clone(), request: HintRequest::default() })).0;
    assert!(session.level.as_ref().unwrap().goal.is_met(&session.colours().after(way.unwrap().twists())));

    let scramble = FindScramble { puzzle: Puzzle::POCKET, seed: u64::MAX };
    assert_eq!(through_a_worker(&scramble).0, scramble.run(&Monitor::default()));

    for drill in Drill::all(find_method(MethodName::Beginner, Puzzle::HYPERCUBE).unwrap(), 0).take(2) {
        let task = MakeProblem { drill, seed: 4, names: ColourNames::default() };
        assert_eq!(format!("{:?}", through_a_worker(&task).0), format!("{:?}", task.run(&Monitor::default())));
    }
}

#[test]
fn a_review_is_cut_in_one_worker_and_searched_in_another() {
    let cfop = Cutting::Method(find_method(MethodName::Cfop, Puzzle::CUBE).unwrap());
    for (puzzle, cutting) in [(Puzzle::CUBE, cfop), (Puzzle::REVENGE, Cutting::Blocks)] {
        let scramble = notation::parse(puzzle, "R U R' U R U2 R' F2 Rw2 D").unwrap();
        let mut session = Session::new(puzzle, Start::Scramble(scramble.clone()));
        for (seconds, twist) in (0..).zip(inverted(&scramble)) {
            session.history.play_at(twist, Duration::from_secs(seconds));
        }
        let task = CutSolve { attempt: Attempt::of(&session).unwrap(), cutting };
        let (review, _) = through_a_worker(&task);
        assert_eq!(format!("{review:?}"), format!("{:?}", task.run(&Monitor::default())));
        for stage in review.stages {
            let options = Options { time: Duration::from_millis(20), threads: 1, ..Options::default() };
            let (better, _) = through_a_worker(&FindBetter { search: stage.search, options });
            assert!((1..=stage.length).contains(&better.twists.len()));
        }
    }
}

#[test]
fn a_request_that_cannot_be_read_is_a_failure() {
    for (name, request) in [("sing", "()"), (Solve::NAME, "(")] {
        assert!(matches!(answer(name, request, |_| {}), Err(Interruption::Failed(_))));
    }
}
