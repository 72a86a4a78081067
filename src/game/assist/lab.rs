//! The Lab: races of the published methods on one scramble, and batches of many.

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use super::{choice::SolverChoice, job::Job};
use crate::{
    formats::Series,
    game::{
        play::{current::Load, notice::Notices, replay::Seek},
        scene::animation::Animation,
        schedule::{FrameSet, Screen},
    },
    platform::task::Interruption,
    puzzle::{Colours, Puzzle, Scrambler},
    session::{GameId, Session, Start},
    solve::{
        self, Options, Sample, Solution, Trial,
        published::{METHODS, PublishedMethod},
    },
    tasks::{Race, RaceResult, Solve},
};

/// Most runs are over in a blink, so each is shown over at least this long.
const SHOW_SECONDS: f32 = 7.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Lab>()
        .add_message::<OpenSolution>()
        .add_systems(
            Update,
            (
                replay.in_set(FrameSet::Command),
                advance_experiment.in_set(FrameSet::React).run_if(in_state(Screen::Lab)),
            ),
        )
        .add_systems(OnExit(Screen::Lab), leave);
}

#[derive(Resource)]
pub struct Lab {
    pub puzzle: Puzzle,
    /// Of the scramble and of the methods. A batch counts up from it.
    pub seed: u32,
    pub seconds: u32,
    pub batch_size: usize,
    pub entrants: Vec<Entrant>,
    /// The entrant whose settings, plots and puzzle are shown.
    pub selected: usize,
    pub experiment: Option<Experiment>,
    /// The game that was last opened to replay one of its solutions.
    pub replayed: Option<GameId>,
}

pub struct Entrant {
    pub choice: SolverChoice,
    pub is_entered: bool,
}

/// A race is a batch of one, whose course is kept.
pub struct Experiment {
    pub puzzle: Puzzle,
    first_seed: u64,
    time: Duration,
    pub runs: usize,
    pub runners: Vec<Runner>,
    /// How much of a race is on show, from 0 to 1.
    pub shown: f32,
    pub is_playing: bool,
    is_stopped: bool,
}

pub struct Runner {
    /// Its place among the Lab's entrants.
    pub entrant: usize,
    pub choice: SolverChoice,
    job: Option<Job<RaceResult>>,
    samples: Vec<Sample>,
    pub trials: Vec<Trial>,
    pub solution: Option<Solution>,
}

/// Opens a race's solution in the game.
#[derive(Message)]
pub struct OpenSolution(pub Solution);

impl Default for Lab {
    fn default() -> Self {
        Self {
            puzzle: Puzzle::CUBE,
            seed: 1,
            seconds: 30,
            batch_size: 20,
            entrants: line_up(Puzzle::CUBE),
            selected: 0,
            experiment: None,
            replayed: None,
        }
    }
}

/// Every method. Where only one fits `puzzle`, it races against itself with other settings.
fn line_up(puzzle: Puzzle) -> Vec<Entrant> {
    let entrant = |solver: &'static dyn PublishedMethod, settings| Entrant {
        choice: SolverChoice { solver, settings: solve::pairs(settings).collect() },
        is_entered: true,
    };
    let (fitting, others): (Vec<_>, Vec<_>) = METHODS.into_iter().partition(|method| method.supports(puzzle));
    let mut entrants: Vec<_> = fitting.iter().map(|&method| entrant(method, "")).collect();
    if let [only] = fitting[..] {
        entrants.extend(only.rivals().iter().map(|rival| entrant(only, rival.settings)));
    }
    entrants.extend(others.into_iter().map(|method| entrant(method, "")));
    entrants
}

impl Lab {
    /// The player's entrants stay, if `puzzle` has the same shape and enough of them fit it for a race.
    pub fn choose_puzzle(&mut self, puzzle: Puzzle) {
        let is_other_shape = puzzle.shape() != self.puzzle.shape();
        self.puzzle = puzzle;
        self.experiment = None;
        if is_other_shape || self.entered().count() < 2 {
            self.entrants = line_up(puzzle);
        }
        let first = self.entered().next().map_or(0, |(index, _)| index);
        self.selected = first;
    }

    pub fn entered(&self) -> impl Iterator<Item = (usize, &Entrant)> {
        self.entrants
            .iter()
            .enumerate()
            .filter(|(_, entrant)| entrant.is_entered && entrant.choice.solver.supports(self.puzzle))
    }

    pub fn start(&mut self, runs: usize) {
        let runner = |(entrant, Entrant { choice, .. }): (usize, &Entrant)| Runner {
            entrant,
            choice: choice.clone(),
            job: None,
            samples: Vec::new(),
            trials: Vec::new(),
            solution: None,
        };
        let runners: Vec<_> = self.entered().map(runner).collect();
        if runners.iter().all(|runner| runner.entrant != self.selected) {
            self.selected = runners.first().map_or(self.selected, |runner| runner.entrant);
        }
        self.experiment = Some(Experiment {
            puzzle: self.puzzle,
            first_seed: self.seed.into(),
            time: Duration::from_secs(self.seconds.into()),
            runs,
            runners,
            shown: 0.0,
            is_playing: true,
            is_stopped: false,
        });
    }

    /// A race's runs end as failures. A batch keeps only the runs that are complete.
    pub fn stop(&mut self) {
        let Some(experiment) = &mut self.experiment else { return };
        experiment.is_stopped = true;
        for runner in &mut experiment.runners {
            if experiment.runs > 1 {
                runner.job = None;
            } else if let Some(job) = &mut runner.job {
                job.cancel();
            }
        }
    }

    pub fn selected_runner(&self) -> Option<(&Experiment, &Runner)> {
        let experiment = self.experiment.as_ref()?;
        Some((experiment, experiment.runners.iter().find(|runner| runner.entrant == self.selected)?))
    }
}

impl Experiment {
    pub fn is_running(&self) -> bool {
        self.runners.iter().any(|runner| runner.job.is_some() || !self.is_stopped && runner.trials.len() < self.runs)
    }

    /// Who has the shortest solution, once a race has been shown to its end.
    pub fn winner(&self) -> Option<&Runner> {
        let is_over = self.runs == 1 && self.shown == 1.0 && !self.is_running();
        let lengths = self.runners.iter().filter_map(|runner| Some((runner.trials.first()?.lengths?[0], runner)));
        lengths.min_by_key(|&(length, _)| length).map(|(_, runner)| runner).filter(|_| is_over)
    }

    pub fn samples_shown<'a>(&self, runner: &'a Runner) -> &'a [Sample] {
        let count = (self.shown * runner.samples.len() as f32).ceil() as usize;
        &runner.samples[..count.max(1).min(runner.samples.len())]
    }

    pub fn series(&self) -> Vec<Series> {
        let Self { puzzle, first_seed, .. } = *self;
        self.runners
            .iter()
            .map(|Runner { choice, trials, .. }| Series {
                puzzle,
                solver: choice.solver.name(),
                settings: choice.changes(),
                first_seed,
                trials: trials.clone(),
            })
            .collect()
    }

    fn advance(&mut self, notices: &mut Notices) {
        for runner in &mut self.runners {
            let result = runner.job.as_mut().and_then(Job::poll);
            if let Some(job) = runner.job.as_ref().filter(|_| self.runs == 1) {
                runner.samples.extend(job.monitor().samples_after(runner.samples.len()));
            }
            if let Some(result) = result {
                if let Err(Interruption::Failed(cause)) = &result {
                    notices.error(format!("{} stopped: {cause}.", runner.choice.solver.name()));
                }
                let best = runner.job.take().and_then(|job| job.monitor().best());
                let RaceResult { trial, solution } =
                    result.unwrap_or_else(|_| RaceResult::cut_short(self.puzzle, best));
                runner.solution = solution;
                runner.trials.push(trial);
            }
            if runner.job.is_none() && runner.trials.len() < self.runs && !self.is_stopped {
                let seed = self.first_seed + runner.trials.len() as u64;
                let options = runner.choice.applied_to(Options { seed, time: self.time, threads: 1, ..default() });
                let colours = mixed(self.puzzle, seed).colours();
                runner.job = Some(Job::start(colours.clone(), Race(Solve { colours, options })));
            }
        }
    }
}

/// By random twists, as `bench` does, which takes no search.
fn mixed(puzzle: Puzzle, seed: u64) -> Session {
    Session::new(puzzle, Start::Scramble(Scrambler::new(puzzle, seed).scramble(None)))
}

fn advance_experiment(
    time: Res<Time>,
    mut lab: ResMut<Lab>,
    mut animation: ResMut<Animation>,
    mut notices: ResMut<Notices>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut on_show: Local<Option<Colours>>,
) {
    if let Some(experiment) = &mut lab.experiment {
        experiment.advance(&mut notices);
        experiment.is_playing &= experiment.shown < 1.0 && experiment.runs == 1;
        if experiment.is_playing {
            experiment.shown = (experiment.shown + time.delta_secs().min(0.25) / SHOW_SECONDS).min(1.0);
        }
        if experiment.is_playing || experiment.is_running() {
            redraw.write(RequestRedraw);
        }
    }
    let best = lab.selected_runner().and_then(|(experiment, runner)| experiment.samples_shown(runner).last());
    let colours = best.map_or_else(|| mixed(lab.puzzle, lab.seed.into()).colours(), |s| s.best.clone());
    if animation.preview.is_none() || on_show.as_ref() != Some(&colours) {
        animation.preview = Some(colours.to_state());
        *on_show = Some(colours);
    }
}

fn replay(
    mut replays: MessageReader<OpenSolution>,
    mut lab: ResMut<Lab>,
    mut loads: MessageWriter<Load>,
    mut seeks: MessageWriter<Seek>,
) {
    if let Some((OpenSolution(solution), experiment)) = replays.read().last().zip(lab.experiment.as_ref()) {
        let mut session = mixed(experiment.puzzle, experiment.first_seed);
        session.history.queue(solution);
        session.tally.used_solver = true;
        lab.replayed = Some(session.id);
        loads.write(Load(session));
        seeks.write(Seek::PlayFrom(0));
    }
}

fn leave(mut lab: ResMut<Lab>, mut animation: ResMut<Animation>) {
    lab.stop();
    animation.preview = None;
}

/// The Lab enters published methods only.
pub fn method_of(choice: &SolverChoice) -> &'static dyn PublishedMethod {
    METHODS.into_iter().find(|method| method.name() == choice.solver.name()).unwrap_or(METHODS[0])
}

/// What to watch for in this entrant's race.
pub fn watch_for(choice: &SolverChoice) -> &'static str {
    let method = method_of(choice);
    let rival = method.rivals().iter().find(|rival| rival.settings == choice.changes());
    rival.map_or(method.watch_for(), |rival| rival.watch_for)
}
