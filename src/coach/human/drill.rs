//! Drills: endless fresh problems for one skill of one stage, made by following the method from a random position.

use rand::{
    RngExt, SeedableRng,
    rngs::ChaCha8Rng,
    seq::{IndexedRandom, IteratorRandom},
};
use serde::{Deserialize, Serialize};

use super::{
    coach::Coach,
    method::{Method, MethodStage},
    standing::Standing,
};
use crate::{
    coach::{
        lookup::cycled_by,
        names::{ColourNames, capitalised},
        step::{Part, Role, Step, twists_of},
    },
    puzzle::{Cell, Colours, Piece, Rotation, Scrambler, Twist, inverted},
};

/// The most pieces or pairs that are left when a stage is to be finished.
const LAST_FEW: usize = 4;

/// Set-ups that are tried on one position.
const TRIES: usize = 400;

const FINDING: &str = "Look for one of its colours, and point at each such sticker to see the rest of its piece. It \
    belongs where its colours meet.";

const FETCHING: &str = "A twist of a cell moves every piece that has a sticker in that cell. So use only cells that \
    hold neither 2 nor 3: first to carry the piece into the one such cell that holds place 1, and then that cell \
    itself.";

/// From the easiest to the hardest. Level files hold these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Exercise {
    /// Point at a piece, and at its home.
    Find,
    /// Bring a piece to the first place of a cycle, and leave the other two alone.
    Bring,
    SetUpOfOne,
    SetUpOfTwo,
    /// Bring one more piece or pair home, with whatever that takes.
    OneStep,
    Finish,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drill {
    pub method: &'static Method,
    pub stage: usize,
    pub exercise: Exercise,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Problem {
    pub start: Colours,
    pub task: String,
    /// How to go about it.
    pub lesson: String,
    pub goal: ProblemGoal,
    /// The one that the task names first.
    pub piece: Option<Piece>,
    /// One way to the goal.
    pub twists: Vec<Twist>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum ProblemGoal {
    OneStep,
    Stage,
    /// Each piece in its place, any way round. The places are as seen from the core.
    Places(Vec<(Piece, Piece)>),
}

/// A position on the way through a stage, and the step from it.
struct Waypoint {
    colours: Colours,
    standing: Standing,
    step: Step,
}

impl Drill {
    /// Those of one stage, the easiest first.
    pub fn all(method: &'static Method, stage: usize) -> impl Iterator<Item = Self> {
        use Exercise::*;
        let of = &method.stages[stage];
        let exercises: &[Exercise] = match &of.cycle {
            Some(_) => &[Find, Bring, SetUpOfOne, SetUpOfTwo, OneStep, Finish],
            None if of.goes_piece_by_piece() => &[Find, OneStep, Finish],
            None => &[Finish],
        };
        exercises.iter().map(move |&exercise| Self { method, stage, exercise })
    }

    pub fn method_stage(self) -> &'static MethodStage {
        &self.method.stages[self.stage]
    }

    /// Progress is kept by this.
    pub fn key(self) -> String {
        format!("{} {}, {}: {:?}", self.method.name, self.method.puzzle, self.method_stage().name, self.exercise)
    }

    pub fn exercise_name(self) -> &'static str {
        match self.exercise {
            Exercise::Find => "Find it",
            Exercise::Bring => "Fetch it",
            Exercise::SetUpOfOne => "One-twist set-up",
            Exercise::SetUpOfTwo => "Two-twist set-up",
            Exercise::OneStep if self.method_stage().cycle.is_some() => "Any set-up",
            Exercise::OneStep => "Bring it home",
            Exercise::Finish => "Finish the stage",
        }
    }

    pub fn title(self) -> String {
        format!("{}: {}", capitalised(self.method_stage().name), self.exercise_name().to_lowercase())
    }

    /// The same seed gives the same problem.
    pub fn problem(self, seed: u64, names: &ColourNames) -> Problem {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut scrambler = Scrambler::new(self.method.puzzle, seed);
        loop {
            let (waypoints, finished) = self.walk(scrambler.random_state(), names);
            let problem = match self.exercise {
                Exercise::Find | Exercise::OneStep => self.one_step(&waypoints, &mut random, names),
                Exercise::Finish => self.finish(&waypoints, names),
                Exercise::SetUpOfOne => self.cycle(&finished, 1, &mut random, names),
                Exercise::SetUpOfTwo => self.cycle(&finished, 2, &mut random, names),
                Exercise::Bring => self.cycle(&finished, random.random_range(1..=2), &mut random, names),
            };
            // A position may skip the stage by luck.
            if let Some(problem) = problem {
                return problem;
            }
        }
    }

    fn coach(self) -> Coach {
        Coach::new(self.method)
    }

    /// Follows the method through the stage, from the usual colour. Returns the way, and the position at its end.
    fn walk(self, mut colours: Colours, names: &ColourNames) -> (Vec<Waypoint>, Colours) {
        let coach = Coach { first_colour: Some(self.method.puzzle.first_cell()), ..self.coach() };
        let mut waypoints = Vec::new();
        loop {
            let mut standing = coach.standing(&colours);
            if standing.rank.stage >= self.stage {
                colours = colours.turned(standing.frame().inverse());
                standing = coach.standing(&colours);
                if self.method_stage().is_held {
                    colours = colours.turned(standing.to_screen().inverse());
                    standing = coach.standing(&colours);
                }
            }
            let is_through = standing.rank.stage > self.stage;
            let Some((step, _)) = coach.step_of_stage(&standing, &colours, names).filter(|_| !is_through) else {
                return (waypoints, colours);
            };
            let after = colours.after(&step.twists());
            if standing.rank.stage == self.stage {
                waypoints.push(Waypoint { colours, standing, step });
            }
            colours = after;
        }
    }

    /// Whether a hint would give the very step that the problem was made for.
    fn is_hinted(self, waypoint: &Waypoint, names: &ColourNames) -> bool {
        self.coach().next_step(&waypoint.colours, names).is_some_and(|hint| hint.parts == waypoint.step.parts)
    }

    fn one_step(self, waypoints: &[Waypoint], random: &mut ChaCha8Rng, names: &ColourNames) -> Option<Problem> {
        let puzzle = self.method.puzzle;
        let is_plain = |waypoint: &&Waypoint| {
            let Waypoint { colours, standing, step } = waypoint;
            let sequences = step.parts.iter().filter(|part| matches!(part.role, Role::Sequence { .. }));
            let is_away =
                colours.to_state().place(step.pieces[0]) != puzzle.geometry().rotated(step.pieces[0], standing.frame());
            is_away && (self.method_stage().cycle.is_none() || sequences.count() == 1)
        };
        let plain: Vec<_> = waypoints.iter().filter(is_plain).collect();
        let Waypoint { colours, step, .. } = plain.choose(random).filter(|chosen| self.is_hinted(chosen, names))?;
        let piece = step.pieces[0];
        let (task, lesson) = match self.exercise {
            Exercise::Find => (
                format!("Click {}. Then click the place where it belongs.", names.piece(puzzle, piece)),
                FINDING.into(),
            ),
            _ => (step.sentence.clone(), step.reason.clone()),
        };
        Some(Problem {
            start: colours.clone(),
            task,
            lesson,
            goal: ProblemGoal::OneStep,
            piece: Some(piece),
            twists: step.twists(),
        })
    }

    fn finish(self, waypoints: &[Waypoint], names: &ColourNames) -> Option<Problem> {
        let first = waypoints.iter().find(|waypoint| waypoint.standing.total() - waypoint.standing.done <= LAST_FEW);
        let first = first.or(waypoints.last()).filter(|first| self.is_hinted(first, names))?;
        let mut twists = Vec::new();
        let mut colours = first.colours.clone();
        while self.coach().standing(&colours).rank.stage <= self.stage {
            let step = self.coach().next_step(&colours, names)?.twists();
            colours = colours.after(&step);
            twists.extend(step);
        }
        let is_one_step = twists == first.step.twists() && first.step.frame.is_none();
        let task = if is_one_step {
            first.step.sentence.clone()
        } else {
            format!("Finish the stage: {}.", self.method_stage().name)
        };
        let lesson = first.step.reason.clone();
        Some(Problem { start: first.colours.clone(), task, lesson, goal: ProblemGoal::Stage, piece: None, twists })
    }

    /// Three pieces are wrong. Two are where the sequence works as taught, and the third is `length` twists away. The
    /// puzzle is spun about its first cell, so that they are not the same three every time.
    fn cycle(self, finished: &Colours, length: usize, random: &mut ChaCha8Rng, names: &ColourNames) -> Option<Problem> {
        let stage = self.method_stage();
        let cycle = &stage.cycle.as_ref()?.twists;
        let puzzle = self.method.puzzle;
        let spins = puzzle.rotations().filter(|spin| spin.cell(puzzle.first_cell()) == puzzle.first_cell());
        let finished = finished.turned(spins.choose(random)?);
        let on_screen: Vec<_> = stage.goal.placements.twists.iter().filter(|known| known.cell != Cell::O).collect();
        (0..TRIES).find_map(|_| {
            let set_up: Vec<_> = on_screen.sample(random, length).map(|known| known.twist).collect();
            let answer = twists_of(&Part::conjugate(&set_up, "", vec![Part::new(Role::ByEye, cycle.clone(), "")]));
            let colours = finished.after(&inverted(&answer));
            let standing = self.coach().standing(&colours);
            if standing.rank.stage != self.stage || standing.done + 3 != standing.total() {
                return None;
            }
            let (step, after) = self.coach().step_of_stage(&standing, &colours, names)?;
            let [first, second, _] = &step.parts[..] else { return None };
            let is_as_asked = first.twists.len() == length && second.twists == *cycle;
            let waypoint = Waypoint { colours, standing, step };
            if !is_as_asked || after.rank.stage == self.stage || !self.is_hinted(&waypoint, names) {
                return None;
            }
            self.cycle_problem(waypoint, names)
        })
    }

    /// `None` if the set-up moves more than the one piece.
    fn cycle_problem(self, Waypoint { colours, step, .. }: Waypoint, names: &ColourNames) -> Option<Problem> {
        let puzzle = self.method.puzzle;
        let piece = step.pieces[0];
        let set_up = &step.parts[0].twists;
        let before = colours.to_state();
        let after = before.clone().after(set_up);
        let places = cycled_by(puzzle, &step.parts[1].twists)?;
        let [first, second, third] = places.map(|place| after.piece_at(place));
        let stays = |other: Piece| before.rotation(other) == after.rotation(other);
        if first != piece || !stays(second) || !stays(third) || before.place(piece) == after.place(piece) {
            return None;
        }
        let name = names.piece(puzzle, piece);
        Some(if self.exercise == Exercise::Bring {
            let frame = if puzzle.has_core() { colours.frames()[0] } else { Rotation::IDENTITY };
            let places = places.map(|place| puzzle.geometry().rotated(place, frame.inverse()));
            Problem {
                start: colours,
                task: format!("Bring {name} to place 1, any way round. Leave the pieces at 2 and 3 where they are."),
                lesson: FETCHING.into(),
                goal: ProblemGoal::Places([first, second, third].into_iter().zip(places).collect()),
                piece: Some(piece),
                twists: set_up.clone(),
            }
        } else {
            let task = format!("Fetch {name}, cycle the three, and undo the set-up.");
            Problem {
                start: colours,
                task,
                lesson: step.reason.clone(),
                goal: ProblemGoal::Stage,
                piece: Some(piece),
                twists: step.twists(),
            }
        })
    }
}
