//! The twists of a game, and the player's place among them.

use std::{collections::BTreeSet, hash::BuildHasher, ops::Range, sync::Arc, time::Duration};

use rustc_hash::FxBuildHasher;

use super::twist_times::TwistTimes;
use crate::{
    puzzle::{State, Twist},
    solve::Solution,
};

/// Twists between stored states. A jump replays this many at most.
const CHECKPOINT_GAP: usize = 256;

/// A line that leaves this many twists of its own behind becomes a game of its own.
const SOME_WORK: usize = 10;

/// A named run of twists, such as a stage of a solver's answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub name: String,
    pub twists: Range<usize>,
}

/// Twists done and twists to redo.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub twists: Vec<Twist>,
    /// How many twists are done.
    pub cursor: usize,
    pub stages: Vec<Span>,
    /// The twists that undo together with the one before them, as a macro's do.
    pub joined: BTreeSet<usize>,
    pub times: TwistTimes,
}

impl Line {
    pub fn done(twists: Vec<Twist>) -> Self {
        Self { cursor: twists.len(), twists, ..Self::default() }
    }

    /// Drops the twists to redo.
    pub fn cut_tail(&mut self) {
        let cursor = self.cursor;
        self.twists.truncate(cursor);
        self.times.truncate(cursor);
        while self.joined.last().is_some_and(|&last| last >= cursor) {
            self.joined.pop_last();
        }
        self.stages.retain_mut(|stage| {
            stage.twists.end = stage.twists.end.min(cursor);
            !stage.twists.is_empty()
        });
    }

    /// Where one undo leads from `cursor`.
    pub fn step_before(&self, cursor: usize) -> usize {
        (0..cursor).rev().find(|index| !self.joined.contains(index)).unwrap_or(0)
    }

    /// Where one redo leads from `cursor`.
    pub fn step_after(&self, cursor: usize) -> usize {
        (cursor + 1..self.twists.len()).find(|index| !self.joined.contains(index)).unwrap_or(self.twists.len())
    }
}

#[derive(Clone, Debug)]
pub struct History {
    line: Line,
    state: State,
    /// The states after 0, 1, 2, ... times the gap, as far as they have been reached. Clones share them.
    checkpoints: Vec<Arc<State>>,
    /// The last line whose redo tail was replaced, so that a stray twist cannot lose a solution.
    shelved: Option<Line>,
    /// Lines that took some work and have given way to another, until they are taken. The shelf holds only one line,
    /// and no save holds the shelf.
    replaced: Vec<Line>,
    /// A hash of the twists of each line that has ever been among those, so that swapping to and fro adds none.
    replaced_before: BTreeSet<u64>,
}

impl History {
    pub fn new(start: State, line: Line) -> Self {
        let mut history = Self {
            line: Line::default(),
            state: start.clone(),
            checkpoints: vec![start.into()],
            shelved: None,
            replaced: Vec::new(),
            replaced_before: BTreeSet::new(),
        };
        history.switch_to(line);
        history
    }

    pub fn line(&self) -> &Line {
        &self.line
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn done(&self) -> &[Twist] {
        &self.line.twists[..self.line.cursor]
    }

    pub fn ahead(&self) -> &[Twist] {
        &self.line.twists[self.line.cursor..]
    }

    /// Records a twist. If it is the next one to redo, the rest of the tail stays.
    pub fn play(&mut self, twist: Twist) {
        if self.ahead().first() != Some(&twist) {
            self.drop_tail();
            self.line.twists.push(twist);
        }
        self.redo();
    }

    /// As [`Self::play`], with the game's clock. The next twist to redo keeps the time that it has.
    pub fn play_at(&mut self, twist: Twist, time: Duration) {
        let is_new = self.ahead().first() != Some(&twist);
        self.play(twist);
        if is_new {
            self.line.times.set(self.line.cursor - 1, time);
        }
    }

    /// Has the last twist done undo together with the one before it.
    pub fn join_last(&mut self) {
        self.line.joined.insert(self.line.cursor - 1);
    }

    /// Steps back, and returns the twist that does so.
    pub fn undo(&mut self) -> Option<Twist> {
        let twist = self.done().last()?.inverse();
        self.line.cursor -= 1;
        self.state.apply(twist);
        Some(twist)
    }

    pub fn redo(&mut self) -> Option<Twist> {
        let twist = *self.ahead().first()?;
        self.advance(1);
        Some(twist)
    }

    /// `count` twists must not lead past a checkpoint.
    fn advance(&mut self, count: usize) {
        self.state.apply_all(&self.line.twists[self.line.cursor..][..count]);
        self.line.cursor += count;
        if self.line.cursor == self.checkpoints.len() * CHECKPOINT_GAP {
            self.checkpoints.push(self.state.clone().into());
        }
    }

    /// Jumps to the position after `cursor` twists.
    pub fn seek(&mut self, cursor: usize) {
        let cursor = cursor.min(self.line.twists.len());
        let checkpoint = (cursor / CHECKPOINT_GAP).min(self.checkpoints.len() - 1);
        if !(checkpoint * CHECKPOINT_GAP..=cursor).contains(&self.line.cursor) {
            self.line.cursor = checkpoint * CHECKPOINT_GAP;
            self.state = State::clone(&self.checkpoints[checkpoint]);
        }
        while self.line.cursor < cursor {
            self.advance((cursor - self.line.cursor).min(CHECKPOINT_GAP - self.line.cursor % CHECKPOINT_GAP));
        }
    }

    /// Makes `solution` the redo tail.
    pub fn queue(&mut self, solution: &Solution) {
        self.drop_tail();
        self.append(solution);
    }

    /// As [`Self::queue`], for a tail that can be had again and so is not shelved.
    pub fn queue_instead(&mut self, solution: &Solution) {
        self.cut_tail();
        self.append(solution);
    }

    fn append(&mut self, solution: &Solution) {
        let offset = self.line.cursor;
        self.line.twists.extend(solution.twists());
        let mut start = offset;
        for stage in solution.stages() {
            self.line.stages.push(Span { name: stage.name.clone(), twists: start..offset + stage.end });
            start = offset + stage.end;
        }
    }

    pub fn shelved(&self) -> Option<&Line> {
        self.shelved.as_ref()
    }

    /// The long lines that have been replaced since the last call.
    pub fn take_replaced(&mut self) -> Vec<Line> {
        std::mem::take(&mut self.replaced)
    }

    /// Goes back to the shelved line, and shelves this one.
    pub fn swap_lines(&mut self) {
        if let Some(line) = self.shelved.take() {
            let left = self.switch_to(line);
            let shared = left.twists.iter().zip(&self.line.twists).take_while(|(old, new)| old == new).count();
            self.shelve(left, shared);
        }
    }

    /// The current line keeps the first `shared` twists of `line`.
    fn shelve(&mut self, line: Line, shared: usize) {
        if line.twists.len() - shared >= SOME_WORK {
            let is_new = self.replaced_before.insert(FxBuildHasher.hash_one(&line.twists));
            if is_new {
                self.replaced.push(line.clone());
            }
        }
        self.shelved = Some(line);
    }

    fn switch_to(&mut self, line: Line) -> Line {
        let cursor = line.cursor;
        self.checkpoints.truncate(1);
        self.state = State::clone(&self.checkpoints[0]);
        let left = std::mem::replace(&mut self.line, Line { cursor: 0, ..line });
        self.seek(cursor);
        left
    }

    fn drop_tail(&mut self) {
        // Taking back a twist or two is routine, and must not push a whole solution off the shelf.
        const WORTH_KEEPING: usize = 3;
        if self.ahead().len() >= WORTH_KEEPING {
            self.shelve(self.line.clone(), self.line.cursor);
        }
        self.cut_tail();
    }

    fn cut_tail(&mut self) {
        self.line.cut_tail();
        self.checkpoints.truncate(self.line.cursor / CHECKPOINT_GAP + 1);
    }
}
