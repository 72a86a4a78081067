//! `hypertwist play --benchmark`: the real game, playing by itself.

use std::{
    io::Write,
    time::{Duration, Instant},
};

use bevy::{prelude::*, window::RequestRedraw};
use bevy_egui::EguiPrimaryContextPass;

use super::{Screen, Step, camera::Nudge, command::Command, current::Load, pacing::SETTLING, ui::Layer};
use crate::{
    puzzle::{Puzzle, Scrambler},
    session::{Line, Session, Start},
    usage,
};

/// By then the puzzle has been drawn, because shaders are compiled before the frame that needs them.
const FIRST_FRAMES: usize = 5;

#[derive(Clone, Copy)]
pub struct Benchmark {
    pub puzzle: Puzzle,
    pub started: Instant,
}

#[derive(Clone, Copy)]
enum Phase {
    Starting,
    Replaying,
    Settling,
    Idling,
    Solving,
}

#[derive(Resource)]
struct Run {
    puzzle: Puzzle,
    phase: Phase,
    since: Instant,
    processor_time: Option<Duration>,
    /// For each frame of this phase: its length, and the time in our own systems.
    frames: Vec<[Duration; 2]>,
    last_frame: Instant,
    entered: Instant,
    own: Duration,
}

impl Plugin for Benchmark {
    fn build(&self, app: &mut App) {
        let &Self { puzzle, started } = self;
        let enter = |mut run: ResMut<Run>| run.entered = Instant::now();
        let leave = |mut run: ResMut<Run>| run.own = run.own + run.entered.elapsed();
        let run = Run {
            puzzle,
            phase: Phase::Starting,
            since: started,
            processor_time: None,
            frames: Vec::new(),
            last_frame: started,
            entered: started,
            own: Duration::ZERO,
        };
        app.insert_resource(run)
            .add_systems(OnExit(Screen::Loading), load)
            .add_systems(Update, (enter.before(Step::Input), leave.after(Step::Draw)))
            .add_systems(EguiPrimaryContextPass, (enter.before(Layer::Begin), leave.after(Layer::End)))
            .add_systems(Last, direct.run_if(in_state(Screen::Playing)));
    }
}

fn load(run: Res<Run>, mut loads: MessageWriter<Load>) {
    let mut scrambler = Scrambler::new(run.puzzle, 1);
    let (start, twists) = (Start::Scramble(scrambler.scramble(None)), scrambler.scramble(Some(100)));
    loads.write(Load(Session::resume(run.puzzle, start, Line { twists, ..default() })));
}

fn direct(
    mut run: ResMut<Run>,
    (mut commands, mut nudges): (MessageWriter<Command>, MessageWriter<Nudge>),
    (mut redraws, mut exits): (MessageWriter<RequestRedraw>, MessageWriter<AppExit>),
) {
    let (own, seconds) = (std::mem::take(&mut run.own), run.since.elapsed().as_secs_f32());
    let length = std::mem::replace(&mut run.last_frame, Instant::now()).elapsed();
    run.frames.push([length, own]);
    let (next, line) = match run.phase {
        Phase::Starting if run.frames.len() >= FIRST_FRAMES => {
            commands.write(Command::PlayPause);
            (Phase::Replaying, format!("{}\nfirst frame: {seconds:.2} s", run.puzzle))
        }
        Phase::Replaying if seconds > 8.0 => {
            commands.write(Command::PlayPause);
            let memory = usage::peak_megabytes().map_or("unknown".into(), |megabytes| format!("{megabytes} MB"));
            (Phase::Settling, format!("replay: {}\npeak memory: {memory}", run.summary()))
        }
        Phase::Settling if seconds > SETTLING.as_secs_f32() + 1.0 => (Phase::Idling, String::new()),
        Phase::Idling if seconds > 19.0 => {
            commands.write(Command::Solve);
            let used =
                usage::processor_time().zip(run.processor_time).map(|(now, before)| (now - before).as_secs_f32());
            let load = used.map_or("unknown".into(), |used| format!("{:.1}% of a core", 100.0 * used / seconds));
            (Phase::Solving, format!("idle, with the clock running: {load}"))
        }
        Phase::Solving if seconds > 6.0 => {
            exits.write(AppExit::Success);
            (Phase::Solving, format!("orbiting while solving: {}", run.summary()))
        }
        Phase::Solving => {
            nudges.write(Nudge::Orbit(Vec2::X * 0.01));
            return;
        }
        _ => return,
    };
    if !line.is_empty() {
        writeln!(std::io::stdout(), "{line}").ok();
    }
    redraws.write_batch((!matches!(next, Phase::Idling)).then_some(RequestRedraw));
    (run.phase, run.since, run.processor_time) = (next, Instant::now(), usage::processor_time());
    run.frames.clear();
}

impl Run {
    fn summary(&self) -> String {
        let [lengths, own] = [0, 1].map(|column| {
            let mut times: Vec<_> = self.frames.iter().map(|frame| 1000.0 * frame[column].as_secs_f32()).collect();
            times.sort_by(f32::total_cmp);
            times
        });
        format!(
            "{:.1} frames a second, the longest {:.0} ms; our systems {:.2} ms a frame (median), {:.2} ms (95th percentile)",
            lengths.len() as f32 / self.since.elapsed().as_secs_f32(),
            lengths[lengths.len() - 1],
            own[own.len() / 2],
            own[own.len() * 95 / 100],
        )
    }
}
