//! `hypertwist play --benchmark`: the real game, playing by itself.

use std::{io::Write, time::Duration};

use bevy::{prelude::*, window::RequestRedraw};
use bevy_egui::EguiPrimaryContextPass;

use super::pacing::SETTLING;
use crate::{
    game::{
        play::{command::Command, current::Load},
        scene::camera::Nudge,
        schedule::{FrameSet, Screen},
        ui::widgets::order::UiSet,
    },
    platform::{clock::Instant, usage},
    puzzle::{Puzzle, Scrambler},
    session::{Line, Session, Start},
};

/// By then the puzzle has been drawn, because shaders are compiled before the frame that needs them.
const FIRST_FRAMES: usize = 5;

#[derive(Clone, Copy)]
pub struct Benchmark {
    pub puzzle: Puzzle,
    pub started: Instant,
}

#[derive(Clone, Copy)]
enum Activity {
    Starting,
    Replaying,
    Settling,
    Idling,
    Solving,
}

#[derive(Resource)]
struct Measurement {
    puzzle: Puzzle,
    activity: Activity,
    since: Instant,
    processor_time: Option<Duration>,
    /// Of this activity.
    frames: Vec<Frame>,
    last_frame: Instant,
    entered: Instant,
    own: Duration,
}

struct Frame {
    length: Duration,
    /// The time in our own systems.
    own: Duration,
}

impl Plugin for Benchmark {
    fn build(&self, app: &mut App) {
        let &Self { puzzle, started } = self;
        let enter = |mut measurement: ResMut<Measurement>| measurement.entered = Instant::now();
        let leave =
            |mut measurement: ResMut<Measurement>| measurement.own = measurement.own + measurement.entered.elapsed();
        let measurement = Measurement {
            puzzle,
            activity: Activity::Starting,
            since: started,
            processor_time: None,
            frames: Vec::new(),
            last_frame: started,
            entered: started,
            own: Duration::ZERO,
        };
        app.insert_resource(measurement)
            .add_systems(OnExit(Screen::Loading), load)
            .add_systems(Update, (enter.before(FrameSet::Input), leave.after(FrameSet::Draw)))
            .add_systems(EguiPrimaryContextPass, (enter.before(UiSet::Begin), leave.after(UiSet::End)))
            .add_systems(Last, direct.run_if(in_state(Screen::Playing)));
    }
}

fn load(measurement: Res<Measurement>, mut loads: MessageWriter<Load>) {
    let mut scrambler = Scrambler::new(measurement.puzzle, 1);
    let start = Start::Scramble(scrambler.scramble(None));
    let twists = scrambler.scramble(Some(100));
    loads.write(Load(Session::resume(measurement.puzzle, start, Line { twists, ..default() })));
}

fn direct(
    mut measurement: ResMut<Measurement>,
    mut commands: MessageWriter<Command>,
    mut nudges: MessageWriter<Nudge>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut exits: MessageWriter<AppExit>,
) {
    let own = std::mem::take(&mut measurement.own);
    let seconds = measurement.since.elapsed().as_secs_f32();
    let length = measurement.last_frame.elapsed();
    measurement.last_frame = Instant::now();
    measurement.frames.push(Frame { length, own });
    let (next, line) = match measurement.activity {
        Activity::Starting if measurement.frames.len() >= FIRST_FRAMES => {
            commands.write(Command::PlayPause);
            (Activity::Replaying, format!("{}\nfirst frame: {seconds:.2} s", measurement.puzzle))
        }
        Activity::Replaying if seconds > 8.0 => {
            commands.write(Command::PlayPause);
            let memory = usage::peak_megabytes().map_or("unknown".into(), |megabytes| format!("{megabytes} MB"));
            (Activity::Settling, format!("replay: {}\npeak memory: {memory}", measurement.summary()))
        }
        Activity::Settling if seconds > SETTLING.as_secs_f32() + 1.0 => (Activity::Idling, String::new()),
        Activity::Idling if seconds > 19.0 => {
            commands.write(Command::Solve);
            let used = usage::processor_time()
                .zip(measurement.processor_time)
                .map(|(now, before)| (now - before).as_secs_f32());
            let load = used.map_or("unknown".into(), |used| format!("{:.1}% of a core", 100.0 * used / seconds));
            (Activity::Solving, format!("idle, with the clock running: {load}"))
        }
        Activity::Solving if seconds > 6.0 => {
            exits.write(AppExit::Success);
            (Activity::Solving, format!("orbiting while solving: {}", measurement.summary()))
        }
        Activity::Solving => {
            nudges.write(Nudge::Orbit(Vec2::X * 0.01));
            return;
        }
        _ => return,
    };
    if !line.is_empty() {
        writeln!(std::io::stdout(), "{line}").ok();
    }
    if !matches!(next, Activity::Idling) {
        redraws.write(RequestRedraw);
    }
    measurement.activity = next;
    measurement.since = Instant::now();
    measurement.processor_time = usage::processor_time();
    measurement.frames.clear();
}

impl Measurement {
    fn summary(&self) -> String {
        let sorted_milliseconds = |time: fn(&Frame) -> Duration| {
            let mut times: Vec<_> = self.frames.iter().map(|frame| 1000.0 * time(frame).as_secs_f32()).collect();
            times.sort_by(f32::total_cmp);
            times
        };
        let lengths = sorted_milliseconds(|frame| frame.length);
        let own = sorted_milliseconds(|frame| frame.own);
        format!(
            "{:.1} frames a second, the longest {:.0} ms; our systems {:.2} ms a frame (median), {:.2} ms (95th percentile)",
            lengths.len() as f32 / self.since.elapsed().as_secs_f32(),
            lengths[lengths.len() - 1],
            own[own.len() / 2],
            own[own.len() * 95 / 100],
        )
    }
}
