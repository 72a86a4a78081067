//! The game being played, which holds the one true state, and how another takes its place.

use bevy::prelude::*;

use super::{
    command::{Command, Diverted},
    notice::Notices,
};
use crate::{
    game::schedule::{FrameSet, Screen},
    puzzle::{Colours, Metric, Puzzle},
    session::{GameId, History, Launch, Session, Tally},
};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(Current::stand_in(Puzzle::HYPERCUBE, 0))
        .init_resource::<Previous>()
        .add_message::<Load>()
        .add_message::<Jumped>()
        .add_message::<Loaded>()
        .add_message::<KeepGame>()
        .add_message::<Deleted>()
        .add_systems(OnExit(Screen::Loading), open)
        .add_systems(
            Update,
            ((reset, go_back).in_set(FrameSet::Command), (close_deleted, load).chain().in_set(FrameSet::Load)),
        );
}

/// The session, with what the interface asks of it every frame worked out once.
#[derive(Resource, Deref)]
pub struct Current {
    #[deref]
    session: Session,
    colours: Colours,
    stm: usize,
    is_won: bool,
    /// The twists to redo end in the goal, so going through them is a replay and not play.
    is_finished: bool,
    is_scrambled: bool,
    /// Rises with every change to the history.
    revision: u64,
    /// It has just taken the place of the previous game, perhaps by a slip: a scramble, a reset or another puzzle.
    undoes_to_previous: bool,
    /// No game has been opened yet, or the open one has been deleted.
    is_stand_in: bool,
}

impl Current {
    fn new(session: Session) -> Self {
        let is_scrambled = !session.start().state(session.puzzle()).colours().is_solved();
        let mut current = Self {
            colours: session.colours(),
            stm: 0,
            is_won: false,
            is_finished: session.ends_in_goal(),
            is_scrambled,
            session,
            revision: 0,
            undoes_to_previous: false,
            is_stand_in: false,
        };
        current.refresh();
        current
    }

    fn stand_in(puzzle: Puzzle, revision: u64) -> Self {
        Self { revision, is_stand_in: true, ..Self::new(Session::solved(puzzle)) }
    }

    pub fn edit<T>(&mut self, change: impl FnOnce(&mut History) -> T) -> T {
        let result = change(&mut self.session.history);
        self.refresh();
        self.revision += 1;
        self.undoes_to_previous = false;
        self.is_stand_in = false;
        result
    }

    fn refresh(&mut self) {
        self.colours = self.session.colours();
        self.stm = self.session.length(Metric::Stm);
        self.is_won = self.session.is_at_goal();
        if self.history.ahead().is_empty() {
            self.is_finished = self.is_won;
        }
    }

    pub fn take_replaced(&mut self) -> Vec<Session> {
        self.session.take_replaced()
    }

    pub fn tally_mut(&mut self) -> &mut Tally {
        &mut self.session.tally
    }

    /// For a problem that is answered by pointing.
    pub fn concede_win(&mut self) {
        self.session.tally.has_found = true;
        self.is_won = true;
    }

    /// Whether there is a game in hand to go on with.
    pub fn is_open(&self) -> bool {
        !self.is_stand_in
    }

    pub fn position(&self) -> &Colours {
        &self.colours
    }

    /// Whether the puzzle is solved, or in a level, its goal met.
    pub fn is_won(&self) -> bool {
        self.is_won
    }

    /// In free play, a solved puzzle is still there to try things on.
    pub fn is_level_over(&self) -> bool {
        self.is_won && self.level.is_some()
    }

    /// Whether the goal has been reached, even if the timeline has gone back since.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Whether it starts from another position than the solved one.
    pub fn is_scrambled(&self) -> bool {
        self.is_scrambled
    }

    /// Whether twists have taken it from a scramble to its goal.
    pub fn has_solve(&self) -> bool {
        self.is_finished && self.is_scrambled && !self.history.line().twists.is_empty()
    }

    /// It runs from the first twist, or through the inspection, until the puzzle is solved.
    pub fn is_clock_running(&self) -> bool {
        let has_started = self.stm > 0 || self.tally.is_timed && (self.tally.inspection.is_some() || self.is_begun());
        has_started && !self.is_won && !self.is_finished
    }

    /// Whether the colours are hidden.
    pub fn is_blind(&self) -> bool {
        self.tally.is_blindfolded && !self.is_won && !self.is_finished && self.is_begun()
    }

    pub fn stm(&self) -> usize {
        self.stm
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }
}

/// The game that the current one replaced. A game with twists is displaced only by another with twists.
#[derive(Resource, Default)]
pub struct Previous(pub Option<Session>);

impl Previous {
    /// Whether Undo goes back to it, as after a stray scramble.
    pub fn is_one_undo_from(&self, current: &Current) -> bool {
        self.0.is_some() && current.undoes_to_previous && current.history.done().is_empty()
    }
}

/// Replaces the current game.
#[derive(Message)]
pub struct Load(pub Session);

/// Another game has taken the place of the current one.
#[derive(Message)]
pub struct Loaded;

/// The position changed with no twist to animate.
#[derive(Message)]
pub struct Jumped;

/// The player has deleted this game's file, so nothing may lead back to it.
#[derive(Message)]
pub struct Deleted(pub GameId);

/// A game other than the current one, for `storage` to save.
#[derive(Message)]
pub enum KeepGame {
    /// It was the current game, and ended at this revision.
    Left { session: Session, revision: u64 },
    /// A line of twists that has become a game of its own.
    Fork(Session),
}

/// What to show once the assets are in.
#[derive(Resource)]
pub struct StartupLaunch(pub Launch);

pub fn open(mut opening: ResMut<StartupLaunch>, mut loads: MessageWriter<Load>) {
    if let Launch::Position(session) = std::mem::take(&mut opening.0) {
        loads.write(Load(*session));
    }
}

fn reset(mut commands: MessageReader<Command>, current: Res<Current>, mut loads: MessageWriter<Load>) {
    if Command::Reset.is_among(&mut commands) {
        loads.write(Load(current.level.as_ref().map_or_else(|| Session::solved(current.puzzle()), Session::of_level)));
    }
}

fn go_back(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    diverted: Res<Diverted>,
    mut previous: ResMut<Previous>,
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
) {
    if Command::Undo.is_among(&mut commands)
        && !diverted.is_on()
        && previous.is_one_undo_from(&current)
        && let Some(session) = previous.0.take()
    {
        loads.write(Load(session));
        notices.say("Back at the previous game.");
    }
}

fn close_deleted(
    mut deletions: MessageReader<Deleted>,
    mut current: ResMut<Current>,
    mut previous: ResMut<Previous>,
    mut jumps: MessageWriter<Jumped>,
    mut loaded: MessageWriter<Loaded>,
) {
    for &Deleted(game) in deletions.read() {
        previous.0.take_if(|previous| previous.id == game);
        if current.id == game {
            *current = Current::stand_in(current.puzzle(), current.revision + 1);
            jumps.write(Jumped);
            loaded.write(Loaded);
        }
    }
}

pub(super) fn load(
    mut loads: ResMut<Messages<Load>>,
    mut current: ResMut<Current>,
    mut previous: ResMut<Previous>,
    screen: Res<State<Screen>>,
    mut next_screen: ResMut<NextState<Screen>>,
    mut jumps: MessageWriter<Jumped>,
    mut loaded: MessageWriter<Loaded>,
    mut games: MessageWriter<KeepGame>,
    mut notices: ResMut<Notices>,
) {
    for Load(session) in loads.drain() {
        notices.leave_game();
        games.write_batch(current.take_replaced().into_iter().map(KeepGame::Fork));
        games.write(KeepGame::Left { session: current.session.clone(), revision: current.revision });
        // Going back to an older copy of the same game would write over the newer one.
        if previous.0.as_ref().is_some_and(|previous| previous.id == session.id) {
            previous.0 = None;
        }
        let revision = current.revision + 1;
        let replaced = std::mem::replace(&mut *current, Current { revision, ..Current::new(session) });
        // Another level, free play after a level, or a game from a menu, was chosen on purpose.
        let is_restart = replaced.level_id() == current.level_id() && replaced.start() == current.start();
        let is_chosen = current.level.is_some() || replaced.level.is_some() && current.is_blank();
        let may_be_slip = *screen.get() == Screen::Playing && (is_restart || !is_chosen);
        let is_worth_keeping =
            !replaced.is_untouched() || !replaced.is_blank() && previous.0.as_ref().is_none_or(Session::is_untouched);
        let is_kept = is_worth_keeping && replaced.id != current.id;
        current.undoes_to_previous = may_be_slip && (is_kept || replaced.undoes_to_previous);
        if is_kept {
            previous.0 = Some(replaced.session);
        }
        next_screen.as_mut().set_if_neq(Screen::Playing);
        jumps.write(Jumped);
        loaded.write(Loaded);
    }
}
