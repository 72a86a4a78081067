use proptest::prelude::*;
use rayon::prelude::*;

use crate::{
    coach::{Coach, ColourNames, MethodName, MethodName::*, Part, Role, Step, find_method},
    notation,
    puzzle::{Cell, Colours, Metric, Puzzle, Rotation, Scrambler, State, Twist, inverted, strategies},
};

const POSITIONS: u64 = 200;

fn coach(name: MethodName, puzzle: Puzzle) -> Coach {
    Coach::new(find_method(name, puzzle).unwrap())
}

fn every_coach() -> Vec<Coach> {
    Puzzle::all().flat_map(crate::coach::methods_of).map(Coach::new).collect()
}

fn after(puzzle: Puzzle, twists: &str) -> Colours {
    State::solved(puzzle).after(&notation::parse(puzzle, twists).unwrap()).colours()
}

fn step(coach: Coach, colours: &Colours) -> Step {
    coach.next_step(colours, &ColourNames::default()).unwrap_or_else(|| panic!("no step from {colours}"))
}

/// Follows the hints to the end, and checks each against the rules of a method.
fn follow(coach: Coach, mut colours: Colours, most_by_eye: usize) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut stage = 0;
    while !colours.is_solved() {
        let step = step(coach, &colours);
        let named = coach.method.stage(step.stage.unwrap()).unwrap();
        let before = coach.standing(&colours).rank;
        assert!(named >= stage && named >= before.stage, "{step:?}");
        assert!(!step.sentence.contains('{') && !step.reason.contains('{'), "{step:?}");
        check_parts(coach, &step.parts);
        let by_eye =
            step.parts.iter().filter(|part| matches!(part.role, Role::ByEye | Role::Hold) && part.as_cube.is_none());
        assert!(by_eye.map(|part| part.twists.len()).sum::<usize>() <= most_by_eye, "{colours} {step:?}");
        colours = colours.after(&step.twists());
        assert!(coach.standing(&colours).rank > before, "{step:?}");
        stage = named;
        steps.push(step);
    }
    steps
}

fn check_parts(coach: Coach, parts: &[Part]) {
    let puzzle = coach.method.puzzle;
    let mut set_ups = Vec::new();
    for part in parts {
        assert!(!part.twists.is_empty());
        match part.role {
            Role::Hold => assert!(part.twists.iter().all(|twist| twist.turns_whole(puzzle))),
            Role::ByEye => {}
            Role::SetUp => {
                assert!(part.twists.len() <= 4);
                set_ups.push(&part.twists);
            }
            Role::Undo => assert_eq!(inverted(set_ups.pop().unwrap()), part.twists),
            Role::Sequence { name, is_inverted } => {
                let taught = coach.method.sequence(name).unwrap();
                assert!(puzzle.rotations().any(|side| taught.part(puzzle, side, is_inverted).twists == part.twists));
            }
        }
    }
    assert!(set_ups.is_empty());
}

fn solves(name: MethodName, puzzle: Puzzle, most_sequences: usize, most_by_eye: usize, most_twists: usize) {
    let coach = coach(name, puzzle);
    assert!(coach.method.sequences.len() <= most_sequences);
    let twists = |seed| {
        let steps = follow(coach, Scrambler::new(puzzle, seed).random_state(), most_by_eye);
        steps.iter().flat_map(Step::twists).collect::<Vec<_>>()
    };
    let solves: Vec<_> = (0..POSITIONS).into_par_iter().map(twists).collect();
    let mean = |metric: Metric| {
        solves.iter().map(|twists| metric.count(puzzle, twists)).sum::<usize>() as f64 / POSITIONS as f64
    };
    println!("{name} on the {puzzle}: {} STM, {} ETM", mean(Metric::Stm), mean(Metric::Etm));
    // Even with every turn of the whole puzzle counted, and nothing merged.
    assert!(mean(Metric::Etm) <= most_twists as f64);
}

#[test]
fn a_beginner_solves_the_2x2x2() {
    solves(Beginner, Puzzle::POCKET, 8, 6, 110);
}

#[test]
fn a_beginner_solves_the_3x3x3() {
    solves(Beginner, Puzzle::CUBE, 8, 6, 190);
}

#[test]
fn a_beginner_solves_the_2x2x2x2() {
    solves(Beginner, Puzzle::POCKET_HYPERCUBE, 8, 6, 450);
}

#[test]
fn a_beginner_solves_the_3x3x3x3() {
    solves(Beginner, Puzzle::HYPERCUBE, 8, 6, 1100);
}

#[test]
fn cfop_solves_the_3x3x3() {
    solves(Cfop, Puzzle::CUBE, 20, 14, 80);
}

#[test]
fn cfop_solves_the_3x3x3x3() {
    solves(Cfop, Puzzle::HYPERCUBE, 30, 14, 500);
}

#[test]
fn it_goes_on_from_whichever_colour_the_player_began_with() {
    for coach in every_coach().into_iter().filter(|coach| coach.method.stages[0].name != "face pieces") {
        let puzzle = coach.method.puzzle;
        for (&colour, seed) in puzzle.cells().iter().zip(0..) {
            let of_colour = Coach { first_colour: Some(colour), ..coach };
            let mut colours = Scrambler::new(puzzle, seed).random_state();
            while of_colour.standing(&colours).rank.stage == 0 {
                colours = colours.after(&step(of_colour, &colours).twists());
            }
            let colours = colours.turned(Rotation::from_index(5 * seed as usize % 24));
            let next = colours.after(&step(coach, &colours).twists());
            assert!(of_colour.standing(&next).rank > of_colour.standing(&colours).rank, "{coach:?} {colour}");
        }
    }
}

#[test]
fn a_slip_is_taken_back() {
    for coach in every_coach() {
        let puzzle = coach.method.puzzle;
        let mut scrambler = Scrambler::new(puzzle, 1);
        let mut tried = 0;
        let mut missed = 0;
        while tried < 90 {
            let mut colours = scrambler.random_state();
            while !colours.is_solved() {
                let stage = coach.standing(&colours).rank.stage;
                let slip = scrambler.scramble(Some(1 + tried % 3));
                let slipped = colours.after(&slip);
                if coach.standing(&slipped).rank.stage < stage {
                    let way_back = step(coach, &slipped).twists();
                    let is_mended = coach.standing(&slipped.after(&way_back)).rank.stage >= stage;
                    let is_taken_back = is_mended && Metric::Stm.count(puzzle, &way_back) <= 5;
                    assert!(
                        is_taken_back || slip.len() == 3,
                        "{coach:?}: {colours} {}",
                        notation::format(puzzle, &slip)
                    );
                    missed += usize::from(!is_taken_back);
                    tried += 1;
                }
                colours = colours.after(&step(coach, &colours).twists());
            }
        }
        // The exact search knows solved pieces, but not those that are only placed or oriented.
        assert!(missed <= 1, "{coach:?}: {missed} of {tried}");
    }
}

#[test]
fn a_slip_of_a_middle_layer_is_one_twist() {
    let colours = after(Puzzle::HYPERCUBE, "[RO UO RI, DO] 2FU");
    let step = step(coach(Beginner, Puzzle::HYPERCUBE), &colours);
    assert_eq!((notation::format(Puzzle::HYPERCUBE, &step.twists()).as_str(), step.stage), ("2FD", Some("edges")));
}

/// The solved puzzle, with one piece turned where it stands so that its colours move round by `turn`.
fn with_one_turned(puzzle: Puzzle, point: [i8; 4], turn: impl Fn(Rotation) -> bool) -> Colours {
    let piece = puzzle.geometry().place_at(point);
    let mut state = State::solved(puzzle);
    state.set_rotation(piece, puzzle.rotations().find(|&it| it.point(point) == point && turn(it)).unwrap());
    Some(state.colours()).filter(Colours::is_possible).unwrap()
}

#[test]
fn a_lone_twisted_piece_is_shared_and_then_mended() {
    let round = |turn: Rotation| turn.cell(Cell::R) == Cell::U && turn.cell(Cell::U) == Cell::F;
    let in_pairs = |turn: Rotation| turn.cell(Cell::R) == Cell::U && turn.cell(Cell::U) == Cell::R;
    for colours in [
        with_one_turned(Puzzle::HYPERCUBE, [2, 2, 2, 0], round),
        with_one_turned(Puzzle::HYPERCUBE, [2, 2, 2, -2], in_pairs),
        with_one_turned(Puzzle::POCKET_HYPERCUBE, [1, 1, 1, -1], in_pairs),
    ] {
        let steps = follow(coach(Beginner, colours.puzzle()), colours.clone(), 6);
        assert!(steps.len() <= 6 && steps[0].sentence.starts_with("Only one piece is twisted"), "{steps:?}");
        if let Some(cfop) = find_method(Cfop, colours.puzzle()) {
            follow(Coach::new(cfop), colours, 14);
        }
    }
}

#[test]
fn parity_gets_its_quarter_twist_or_its_sequence() {
    let puzzle = Puzzle::HYPERCUBE;
    let beginner = coach(Beginner, puzzle);
    let is_parity = |step: &Step| step.reason.contains("parity") && step.twists().len() == 1;
    assert!((0..20).any(|seed| follow(beginner, Scrambler::new(puzzle, seed).random_state(), 6).iter().any(is_parity)));

    let cfop = coach(Cfop, puzzle);
    let half_turned = State::solved(puzzle).after(&cfop.method.sequence("RKT parity").unwrap().twists).colours();
    assert_eq!(follow(cfop, half_turned, 14).iter().map(|step| step.stage).collect::<Vec<_>>(), [Some("RKT parity")]);
}

#[test]
fn a_step_names_its_piece_by_colours_and_says_where_it_belongs() {
    let puzzle = Puzzle::HYPERCUBE;
    let step = step(coach(Beginner, puzzle), &after(puzzle, "[LU: [RO UO RI, DO]]' xy"));
    let name = |piece| puzzle.geometry().name(piece);
    let roles: Vec<_> = step.parts.iter().map(|part| part.role).collect();
    assert!(matches!(roles[..], [Role::SetUp, Role::Sequence { name: "Edge cycle", .. }, Role::Undo]));
    assert_eq!(step.sentence, "Bring the white, green and red edge home.");
    assert_eq!(
        [name(step.pieces[0]), name(puzzle.geometry().rotated(step.pieces[0], step.frame.unwrap()))],
        ["UFR", "UFL"]
    );
}

#[test]
fn rkt_parts_do_to_the_inner_cell_what_their_turns_do_to_a_cube() {
    let puzzle = Puzzle::HYPERCUBE;
    let inner_cube = |twists: &[Twist]| {
        let colours = State::solved(puzzle).after(twists).colours();
        let is_rest_solved = |place| puzzle.geometry().depth(place, Cell::I) == 0 || colours.is_home(place);
        assert!(puzzle.geometry().pieces().all(is_rest_solved));
        colours.part(Puzzle::CUBE, |[x, y, z, _]| [x, y, z, -2])
    };
    let steps = follow(coach(Cfop, puzzle), Scrambler::new(puzzle, 1).random_state(), 14);
    // The triggers of the first two layers are played on a side cell.
    let parts = steps
        .iter()
        .filter(|step| !matches!(step.stage, Some("face pairs" | "corner pairs")))
        .flat_map(|step| &step.parts);
    let by_rkt: Vec<_> = parts.filter_map(|part| Some((&part.twists, part.as_cube.as_ref()?))).collect();
    assert!(by_rkt.len() > 8);
    for (twists, turns) in by_rkt {
        assert_eq!(inner_cube(twists), Some(State::solved(Puzzle::CUBE).after(turns).colours()));
    }
}

fn coach_and_twists() -> impl Strategy<Value = (Coach, Vec<Twist>)> {
    let twists = |coach: Coach| (Just(coach), proptest::collection::vec(strategies::twist(coach.method.puzzle), 0..14));
    prop::sample::select(every_coach()).prop_flat_map(twists)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 20, ..strategies::config(60) })]

    #[test]
    fn hints_lead_home_after_any_layers_have_turned((coach, twists) in coach_and_twists()) {
        let colours = State::solved(coach.method.puzzle).after(&twists).colours();
        let steps = follow(coach, colours.clone(), 14);
        prop_assert!(steps.iter().fold(colours, |colours, step| colours.after(&step.twists())).is_solved());
    }
}
