//! The cubes that are being painted, a real one and a goal for each puzzle. While one is on show, Undo and Redo are
//! for its strokes.

use std::collections::HashMap;

use bevy::prelude::*;

use super::{
    command::{Command, Diverted},
    current::Current,
};
use crate::{
    game::schedule::FrameSet,
    puzzle::{Cell, Pattern, Puzzle, StateTextError},
    session::{Painting, Purpose},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Easel>().add_systems(Update, step.in_set(FrameSet::Command));
}

#[derive(Resource, Default)]
pub struct Easel {
    drafts: HashMap<(Puzzle, Purpose), Draft>,
    /// Until `storage` has taken them.
    changed: Vec<(Puzzle, Purpose)>,
}

pub struct Draft {
    pub painting: Painting,
    /// Whether some cube that twists can reach has its stickers.
    pub verdict: Result<Pattern, StateTextError>,
    /// It holds nothing of the player's yet.
    is_bare: bool,
    earlier: Vec<Painting>,
    later: Vec<Painting>,
}

impl Draft {
    fn new(painting: Painting) -> Self {
        let verdict = Pattern::of_stickers(painting.puzzle, &painting.stickers);
        Self { painting, verdict, is_bare: false, earlier: Vec::new(), later: Vec::new() }
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }

    /// Returns the one that was there.
    fn show(&mut self, painting: Painting) -> Painting {
        self.verdict = Pattern::of_stickers(painting.puzzle, &painting.stickers);
        self.is_bare = false;
        std::mem::replace(&mut self.painting, Painting { is_open: true, ..painting })
    }
}

impl Easel {
    pub fn with(paintings: &[Painting]) -> Self {
        let draft = |painting: &Painting| ((painting.puzzle, painting.purpose), Draft::new(painting.clone()));
        Self { drafts: paintings.iter().map(draft).collect(), changed: Vec::new() }
    }

    /// Open, or put aside.
    pub fn of(&self, puzzle: Puzzle, purpose: Purpose) -> Option<&Draft> {
        self.drafts.get(&(puzzle, purpose))
    }

    pub fn open(&self, puzzle: Puzzle) -> Option<&Draft> {
        let mut drafts = [Purpose::Start, Purpose::Goal].into_iter().filter_map(|purpose| self.of(puzzle, purpose));
        drafts.find(|draft| draft.painting.is_open)
    }

    /// Undo brings back the painting that it replaces.
    pub fn begin(&mut self, puzzle: Puzzle, stickers: Vec<Option<Cell>>, purpose: Purpose) {
        if self.resume(puzzle, purpose) {
            self.paint(puzzle, stickers, true);
        } else {
            let draft = Draft::new(Painting { puzzle, purpose, stickers, is_open: true });
            self.drafts.insert((puzzle, purpose), Draft { is_bare: true, ..draft });
        }
    }

    /// Says whether there was one to go on with.
    pub fn resume(&mut self, puzzle: Puzzle, purpose: Purpose) -> bool {
        self.put_aside(puzzle);
        self.changed.push((puzzle, purpose));
        self.drafts.get_mut(&(puzzle, purpose)).map(|draft| draft.painting.is_open = true).is_some()
    }

    /// A stroke of the brush undoes as one step.
    pub fn paint(&mut self, puzzle: Puzzle, stickers: Vec<Option<Cell>>, begins_stroke: bool) {
        self.edit_open(puzzle, |draft| {
            let before = draft.show(Painting { stickers, ..draft.painting.clone() });
            draft.earlier.extend(begins_stroke.then_some(before));
            draft.later.clear();
        });
    }

    pub fn put_aside(&mut self, puzzle: Puzzle) {
        if self.open(puzzle).is_some_and(|draft| draft.is_bare) {
            self.finish(puzzle);
        }
        self.edit_open(puzzle, |draft| draft.painting.is_open = false);
    }

    /// For the open painting, once it has become a game.
    pub fn finish(&mut self, puzzle: Puzzle) {
        if let Some(purpose) = self.open(puzzle).map(|draft| draft.painting.purpose) {
            self.drafts.remove(&(puzzle, purpose));
            self.changed.push((puzzle, purpose));
        }
    }

    pub fn take_changed(&mut self) -> Vec<(Puzzle, Purpose)> {
        std::mem::take(&mut self.changed)
    }

    fn edit_open(&mut self, puzzle: Puzzle, change: impl FnOnce(&mut Draft)) {
        let key = self.open(puzzle).map(|draft| (puzzle, draft.painting.purpose));
        if let Some(draft) = key.and_then(|key| self.drafts.get_mut(&key)) {
            change(draft);
            self.changed.extend(key);
        }
    }
}

fn step(
    mut commands: MessageReader<Command>,
    diverted: Res<Diverted>,
    current: Res<Current>,
    mut easel: ResMut<Easel>,
) {
    for command in commands.read().filter(|_| diverted.to_painting) {
        match command {
            Command::Undo => easel.edit_open(current.puzzle(), |draft| {
                let left = draft.earlier.pop().map(|painting| draft.show(painting));
                draft.later.extend(left);
            }),
            Command::Redo => easel.edit_open(current.puzzle(), |draft| {
                let left = draft.later.pop().map(|painting| draft.show(painting));
                draft.earlier.extend(left);
            }),
            _ => {}
        }
    }
}
