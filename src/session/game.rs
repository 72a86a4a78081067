//! One game: where it started, what was played, and what help was taken.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering},
};

use super::{
    history::{History, Line},
    level::Level,
    start::{Start, Unknown, spelt},
    tally::Tally,
};
use crate::{
    coach::{Drill, Exercise},
    puzzle::{Cell, Colours, Metric, Pattern, Puzzle, State, StateTextError, Twist},
};

/// Tells the games of one run of the program apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GameId(u64);

impl GameId {
    fn new() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Clone, Debug)]
pub struct Session {
    /// A clone is the same game at that moment.
    pub id: GameId,
    start: Start,
    pub history: History,
    pub tally: Tally,
    pub level: Option<Arc<Level>>,
}

impl Session {
    pub fn new(puzzle: Puzzle, start: Start) -> Self {
        Self::resume(puzzle, start, Line::default())
    }

    pub fn solved(puzzle: Puzzle) -> Self {
        Self::new(puzzle, Start::Scramble(Vec::new()))
    }

    pub fn resume(puzzle: Puzzle, start: Start, line: Line) -> Self {
        Self {
            id: GameId::new(),
            history: History::new(start.state(puzzle), line),
            start,
            tally: Tally::default(),
            level: None,
        }
    }

    pub fn of_level(level: &Arc<Level>) -> Self {
        Self { level: Some(Arc::clone(level)), ..Self::new(level.puzzle, level.start.clone()) }
    }

    /// Only a full scramble is timed for the records.
    pub fn scrambled(puzzle: Puzzle, scramble: Vec<Twist>, is_full: bool) -> Self {
        let mut session = Self::new(puzzle, Start::Scramble(scramble));
        session.tally.is_timed = is_full;
        session
    }

    /// A copy that is a game of its own.
    #[must_use]
    pub fn fork(&self) -> Self {
        Self { id: GameId::new(), ..self.clone() }
    }

    /// The long lines that have been replaced since the last call, each as a game of its own.
    pub fn take_replaced(&mut self) -> Vec<Self> {
        let lines = self.history.take_replaced();
        let game = |line| Self {
            tally: self.tally,
            level: self.level.clone(),
            ..Self::resume(self.puzzle(), self.start.clone(), line)
        };
        lines.into_iter().map(game).collect()
    }

    /// Whether it has no twists, done or to redo.
    pub fn is_untouched(&self) -> bool {
        self.history.line().twists.is_empty()
    }

    /// Whether a layer has been twisted, even if that was undone. Turning the whole puzzle is only looking at it.
    pub fn is_begun(&self) -> bool {
        self.history.line().twists.iter().any(|twist| !twist.turns_whole(self.puzzle()))
    }

    /// Whether the goal is met at the end of the twists to redo.
    pub fn ends_in_goal(&self) -> bool {
        self.is_goal(&self.state().clone().after(self.history.ahead()))
    }

    /// Whether it is only a solved puzzle.
    pub fn is_blank(&self) -> bool {
        self.is_untouched() && self.level.is_none() && self.start == Start::Scramble(Vec::new())
    }

    /// Whether the puzzle is solved as far as it is known, or in a level, its goal met.
    pub fn is_at_goal(&self) -> bool {
        self.is_goal(self.state())
    }

    fn is_goal(&self, state: &State) -> bool {
        match (&self.level, self.unknown()) {
            (Some(level), _) => self.tally.has_found || level.goal.is_met(&state.colours()),
            (None, Some(unknown)) => unknown.is_rest_solved(state),
            (None, None) => state.colours().is_solved(),
        }
    }

    pub fn level_id(&self) -> Option<&str> {
        Some(&self.level.as_ref()?.id)
    }

    /// Whether the level, if there is one, lets these layers turn.
    pub fn allows(&self, twist: Twist) -> bool {
        self.level.as_ref().is_none_or(|level| level.limits.allows(level.puzzle, twist))
    }

    /// Whether it has been begun, and the goal is met neither now nor at the end of the twists to redo.
    pub fn is_under_way(&self) -> bool {
        /// Fewer twists than this, all undone, were only a try.
        const WORTH_RESUMING: usize = 3;
        let ahead = self.history.ahead();
        let is_begun = !self.history.done().is_empty() || ahead.len() >= WORTH_RESUMING;
        is_begun && !self.is_at_goal() && !self.ends_in_goal()
    }

    /// This game of `level`, with the level as it is written today. `None` if that has made it another, or a won one.
    pub fn brought_up_to(mut self, level: &Arc<Level>) -> Option<Self> {
        if self.start == level.start && self.puzzle() == level.puzzle {
            self.level = Some(Arc::clone(level));
        } else if self.drill().is_none() {
            return None;
        }
        self.is_under_way().then_some(self)
    }

    /// The drill that it is a problem of.
    pub fn drill(&self) -> Option<Drill> {
        Some(self.level.as_ref()?.problem?.drill)
    }

    /// Whether it is a problem that is answered by pointing.
    pub fn is_finding(&self) -> bool {
        self.drill().is_some_and(|drill| drill.exercise == Exercise::Find)
    }

    pub fn puzzle(&self) -> Puzzle {
        self.state().puzzle()
    }

    pub fn start(&self) -> &Start {
        &self.start
    }

    pub fn state(&self) -> &State {
        self.history.state()
    }

    /// With those that stand in for unknown ones.
    pub fn colours(&self) -> Colours {
        self.state().colours()
    }

    /// `None` if every sticker is known.
    pub fn unknown(&self) -> Option<&Unknown> {
        self.start.unknown()
    }

    /// In the order of state strings.
    pub fn known_stickers(&self) -> Vec<Option<Cell>> {
        self.start.known_stickers(self.state())
    }

    /// For work that needs every sticker. The error names one that is not known.
    pub fn known_colours(&self) -> Result<Colours, StateTextError> {
        self.start.known_colours(self.state())
    }

    /// All that is known of the position.
    pub fn pattern(&self) -> Pattern {
        let partial = self.unknown().map(|_| Pattern::of_stickers(self.puzzle(), &self.known_stickers()));
        partial.map_or_else(|| Pattern::of(&self.colours()), |pattern| pattern.expect("the game's own colours fit"))
    }

    pub fn state_string(&self) -> String {
        spelt(&self.known_stickers())
    }

    /// The twists done since the start.
    pub fn length(&self, metric: Metric) -> usize {
        metric.count(self.puzzle(), self.history.done())
    }
}
