//! New scrambles. Some take a search, so they are made in the background.

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
    window::RequestRedraw,
};

use super::{
    Step,
    command::Command,
    current::{Current, Load, Loaded},
    notice::Notices,
};
use crate::{puzzle::Puzzle, session::Session, solve::scrambles};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ScrambleChoice>()
        .add_message::<Scramble>()
        .add_systems(Update, (ask, make).chain().in_set(Step::Command));
}

#[derive(Resource, Default)]
pub struct ScrambleChoice {
    /// `None` is a full scramble.
    pub twists: Option<usize>,
    /// As typed. Empty is a random seed.
    pub seed: String,
}

impl ScrambleChoice {
    pub fn parsed_seed(&self) -> Result<Option<u64>, &'static str> {
        let text = Some(self.seed.trim()).filter(|text| !text.is_empty());
        text.map(str::parse).transpose().map_err(|_| "A seed is a whole number, such as 42.")
    }
}

#[derive(Message, Clone)]
pub struct Scramble {
    pub puzzle: Puzzle,
    pub seed: u64,
    pub twists: Option<usize>,
    /// What the player is told when it is ready.
    pub news: String,
}

fn ask(
    mut commands: MessageReader<Command>,
    (current, choice): (Res<Current>, Res<ScrambleChoice>),
    mut notices: ResMut<Notices>,
    mut requests: MessageWriter<Scramble>,
) {
    if !Command::Scramble.is_among(&mut commands) {
        return;
    }
    match choice.parsed_seed().map(|seed| seed.unwrap_or_else(|| rand::random_range(0..1_000_000_000))) {
        Ok(seed) => {
            let news = format!("Scrambled with seed {seed}.");
            requests.write(Scramble { puzzle: current.puzzle(), seed, twists: choice.twists, news });
        }
        Err(cause) => notices.error(cause),
    }
}

fn make(
    (mut requests, mut loaded): (MessageReader<Scramble>, MessageReader<Loaded>),
    mut notices: ResMut<Notices>,
    (mut loads, mut redraw): (MessageWriter<Load>, MessageWriter<RequestRedraw>),
    mut task: Local<Option<Task<(Session, String)>>>,
) {
    // The player has gone on to another game meanwhile.
    if loaded.read().count() > 0 {
        *task = None;
    }
    let mut made = None;
    if let Some(Scramble { puzzle, seed, twists, news }) = requests.read().last().cloned() {
        let make = move || (Session::scrambled(puzzle, seed, twists), news);
        if scrambles::is_searched(puzzle, twists) {
            notices.say("Scrambling…");
            *task = Some(AsyncComputeTaskPool::get().spawn(async { make() }));
        } else {
            made = Some(make());
        }
    }
    if let Some((session, news)) = made.or_else(|| task.as_mut().and_then(check_ready)) {
        *task = None;
        notices.say(news);
        loads.write(Load(session));
    }
    redraw.write_batch(task.is_some().then_some(RequestRedraw));
}
