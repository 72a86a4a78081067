//! Set-ups without bookkeeping: the player marks where one starts, and has it undone after the sequence.
//!
//! A set-up ends when a macro is applied, when one of the method's sequences has been played by hand, or when it is
//! marked again. A new one may then start inside it. Undoing it by hand closes it too.
//!
//! With a cycle in hand, a twist that moves solved pieces starts one unasked, because the mark is easy to forget.

use bevy::prelude::*;

use super::{
    command::Command,
    course::{self, Course},
    current::{Current, Loaded},
    macros::{self, ActiveMacro, ApplyMacro},
    notice::Notices,
    replay::Seek,
    twists::{Recorded, TwistMessage},
};
use crate::{
    coach::{cycled_by, methods_of},
    game::schedule::FrameSet,
    puzzle::{Puzzle, Twist, inverted, merged},
};

/// How many twists by hand are searched for a sequence.
const LONGEST_SEQUENCE: usize = 64;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SetUps>().add_systems(
        Update,
        (control.after(macros::apply).in_set(FrameSet::Command), follow.after(course::track).in_set(FrameSet::React)),
    );
}

/// Places in the history, counted in twists.
#[derive(Clone, Copy, Default, PartialEq)]
struct SetUpMark {
    start: usize,
    end: Option<usize>,
    /// Where the last sequence or inner set-up was over, so that its undoing may follow.
    undo_expected_at: Option<usize>,
    /// Where its undoing begins. It is kept, so that undoing that opens it again.
    undone_at: Option<usize>,
    /// The player did not mark it, so it goes when it is no longer needed.
    is_implied: bool,
}

#[derive(Resource, Clone, Default, PartialEq)]
pub struct SetUps {
    /// The outermost first.
    marks: Vec<SetUpMark>,
    /// The marks as they were before the player went back in the history, which redoing brings back.
    before_seek: Option<Vec<SetUpMark>>,
}

impl SetUps {
    /// The twists of each that has yet to be undone, the outermost first.
    pub fn open(&self, done: &[Twist]) -> Vec<Vec<Twist>> {
        let open = self.marks.iter().filter(|mark| mark.undone_at.is_none());
        open.filter_map(|mark| done.get(mark.start..mark.end.unwrap_or(done.len())))
            .map(|twists| merged(twists.iter().copied()))
            .collect()
    }

    /// Whether the twists that are made now join a set-up.
    pub fn is_recording(&self) -> bool {
        self.marks.iter().any(|mark| mark.end.is_none())
    }

    fn innermost(&mut self) -> Option<&mut SetUpMark> {
        self.marks.iter_mut().rfind(|mark| mark.undone_at.is_none())
    }

    /// One with no twists is forgotten.
    fn end_at(&mut self, end: usize) {
        self.marks.retain(|mark| mark.end.is_some() || mark.start < end);
        if let Some(mark) = self.innermost() {
            mark.end.get_or_insert(end);
        }
    }

    fn expect_undo(&mut self, at: usize) {
        if let Some(mark) = self.innermost().filter(|mark| mark.end.is_some()) {
            mark.undo_expected_at = Some(at);
        }
    }

    /// Going back in the history takes back whatever was marked on the way.
    fn seek(&mut self, done: usize) {
        let all = self.before_seek.get_or_insert_with(|| self.marks.clone());
        self.marks =
            all.iter().copied().filter(|mark| mark.start < done || mark.start == done && !mark.is_implied).collect();
        for mark in &mut self.marks {
            mark.undone_at = mark.undone_at.filter(|&at| at < done);
            mark.undo_expected_at = mark.undo_expected_at.filter(|&at| at <= done);
            mark.end = mark.end.filter(|&end| end < done || mark.undone_at.is_some());
        }
    }

    /// Marks are not saved, so a game that was left in the middle of a step has its set-up implied from `start`.
    fn recover(&mut self, puzzle: Puzzle, done: &[Twist], start: usize) {
        self.marks.push(SetUpMark { start, is_implied: true, ..SetUpMark::default() });
        for made in start + 1..=done.len() {
            self.follow_by_hand(puzzle, &done[..made]);
        }
    }

    /// Sees whether the latest twists have undone the innermost set-up, or played a sequence after it.
    fn follow_by_hand(&mut self, puzzle: Puzzle, done: &[Twist]) {
        let Some((set_up, mark)) = self.open(done).pop().zip(self.innermost()) else { return };
        let since_expected = mark.undo_expected_at.and_then(|at| done.get(at..));
        if since_expected.is_some_and(|twists| merged(twists.iter().copied()) == inverted(&set_up)) {
            mark.undone_at = mark.undo_expected_at;
            return self.expect_undo(done.len());
        }
        let earliest = mark.end.unwrap_or(mark.start).max(done.len().saturating_sub(LONGEST_SEQUENCE));
        if let Some(end) = (earliest..done.len()).find(|&end| is_sequence(puzzle, &done[end..])) {
            self.end_at(end);
            self.expect_undo(done.len());
        }
    }
}

fn control(
    mut commands: MessageReader<Command>,
    mut applied: MessageReader<ApplyMacro>,
    current: Res<Current>,
    mut set_ups: ResMut<SetUps>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
) {
    let done = current.history.done();
    if applied.read().count() > 0 {
        set_ups.end_at(done.len());
    }
    for command in commands.read().filter(|command| matches!(command, Command::MarkSetUp | Command::UndoSetUp)) {
        set_ups.before_seek = None;
        match command {
            Command::MarkSetUp if set_ups.is_recording() => set_ups.end_at(done.len()),
            Command::MarkSetUp => set_ups.marks.push(SetUpMark { start: done.len(), ..SetUpMark::default() }),
            _ => {
                set_ups.end_at(done.len());
                match set_ups.open(done).pop().zip(set_ups.innermost()) {
                    Some((set_up, mark)) => {
                        mark.undone_at = Some(done.len());
                        twists.write_batch(TwistMessage::as_one_step(inverted(&set_up)));
                    }
                    None => notices.say("There is no set-up to undo. Mark its start before you make it."),
                }
            }
        }
    }
}

fn follow(
    mut loads: MessageReader<Loaded>,
    mut seeks: MessageReader<Seek>,
    mut recorded: MessageReader<Recorded>,
    mut applied: MessageReader<ApplyMacro>,
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    course: Res<Course>,
    active: Res<ActiveMacro>,
    mut set_ups: ResMut<SetUps>,
) {
    let is_other_game = loads.read().count() > 0;
    let seeks: Vec<_> = seeks.read().collect();
    let sources: Vec<_> = recorded.read().map(|message| message.source).collect();
    let is_applied = applied.read().count() > 0;
    let is_undone = Command::UndoSetUp.is_among(&mut commands);
    let done = current.history.done();
    if is_other_game || seeks.iter().any(|seek| matches!(seek, Seek::ShelvedLine)) {
        *set_ups = SetUps::default();
        if is_other_game
            && course.is_behind
            && course.furthest.as_ref().is_some_and(|furthest| furthest.cycle().is_some())
        {
            set_ups.recover(current.puzzle(), done, course.reached_at);
        }
    } else if sources.iter().any(|source| source.is_new()) {
        set_ups.before_seek = None;
        if is_applied || is_undone {
            return set_ups.expect_undo(done.len());
        }
        let has_cycle = active.chosen.as_ref().is_some_and(|chosen| cycled_by(chosen.puzzle, &chosen.twists).is_some());
        if has_cycle && course.is_behind && set_ups.innermost().is_none() {
            let start = done.len().saturating_sub(sources.len());
            set_ups.marks.push(SetUpMark { start, is_implied: true, ..SetUpMark::default() });
        }
        set_ups.follow_by_hand(current.puzzle(), done);
        if !course.is_behind {
            set_ups.marks.retain(|mark| !mark.is_implied || mark.undone_at.is_some());
        }
    } else if !seeks.is_empty() || !sources.is_empty() {
        set_ups.seek(done.len());
    }
}

/// Whether `twists` are a sequence of one of the puzzle's methods, from any side, forwards or backwards.
fn is_sequence(puzzle: Puzzle, twists: &[Twist]) -> bool {
    let forwards = merged(twists.iter().copied());
    let backwards = inverted(&forwards);
    let mut sequences = methods_of(puzzle).flat_map(|method| &method.sequences);
    sequences.any(|sequence| {
        sequence.twists.len() == forwards.len()
            && puzzle.rotations().any(|side| {
                let from_side = || sequence.twists.iter().map(|twist| twist.rotated(puzzle, side));
                from_side().eq(forwards.iter().copied()) || from_side().eq(backwards.iter().copied())
            })
    })
}
