//! New scrambles. Some take a search, so they are made in the background.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    clock,
    command::Command,
    current::{Current, Load, Loaded},
    notice::Notices,
    settings::Settings,
};
use crate::{
    game::schedule::FrameSet,
    notation::count,
    platform::job::Running,
    puzzle::{Puzzle, Scrambler, Twist},
    session::Session,
    solve::{Monitor, scrambles},
    tasks::FindScramble,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ScrambleChoice>()
        .add_message::<Scramble>()
        .add_systems(Update, (ask, make).chain().in_set(FrameSet::Command));
}

#[derive(Resource, Default)]
pub struct ScrambleChoice {
    /// `None` is a full scramble.
    pub twists: Option<usize>,
    /// As typed, for the next scramble only. Empty is a random seed.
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
    current: Res<Current>,
    mut choice: ResMut<ScrambleChoice>,
    mut notices: ResMut<Notices>,
    mut requests: MessageWriter<Scramble>,
) {
    if !Command::Scramble.is_among(&mut commands) {
        return;
    }
    match choice.parsed_seed().map(|seed| seed.unwrap_or_else(|| rand::random_range(0..1_000_000_000))) {
        Ok(seed) => {
            // It is out of sight once its menu has closed, and would give the same scramble for ever.
            choice.seed.clear();
            let only = choice.twists.map_or(String::new(), |twists| format!("only {} and ", count(twists, "twist")));
            let news = format!("Scrambled with {only}seed {seed}.");
            requests.write(Scramble { puzzle: current.puzzle(), seed, twists: choice.twists, news });
        }
        Err(cause) => notices.error(cause),
    }
}

impl Scramble {
    fn load(self, scramble: Vec<Twist>, settings: &Settings, notices: &mut Notices, loads: &mut MessageWriter<Load>) {
        notices.say(self.news);
        let mut session = Session::scrambled(self.puzzle, scramble, self.twists.is_none());
        if session.tally.is_timed {
            clock::prepare(&mut session.tally, settings);
        }
        loads.write(Load(session));
    }
}

struct Search {
    request: Scramble,
    job: Running<Monitor, Vec<Twist>>,
}

fn make(
    mut requests: MessageReader<Scramble>,
    mut loaded: MessageReader<Loaded>,
    settings: Res<Settings>,
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut search: Local<Option<Search>>,
) {
    // The player has gone on to another game meanwhile.
    if loaded.read().count() > 0 {
        *search = None;
    }
    if let Some(request) = requests.read().last().cloned() {
        let Scramble { puzzle, seed, twists, .. } = request;
        if scrambles::is_searched(puzzle, twists) {
            notices.say("Scrambling…");
            *search = Some(Search { request, job: Running::start(FindScramble { puzzle, seed }) });
        } else {
            *search = None;
            request.load(
                scrambles::scramble(&mut Scrambler::new(puzzle, seed), twists),
                &settings,
                &mut notices,
                &mut loads,
            );
        }
    }
    let Some(Search { request, job }) = &mut *search else { return };
    redraw.write(RequestRedraw);
    match job.poll() {
        None => return,
        Some(Ok(scramble)) => request.clone().load(scramble, &settings, &mut notices, &mut loads),
        Some(Err(cause)) => notices.error(format!("The scramble could not be made: {cause}.")),
    }
    *search = None;
}
