//! The cubes that are being painted, one for each puzzle. While one is on show, Undo and Redo are for its strokes.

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
    drafts: HashMap<Puzzle, Draft>,
    /// The puzzles whose paintings have changed, until `storage` has taken them.
    changed: Vec<Puzzle>,
}

pub struct Draft {
    pub painting: Painting,
    /// Whether some cube that twists can reach has its stickers.
    pub verdict: Result<Pattern, StateTextError>,
    earlier: Vec<Painting>,
    later: Vec<Painting>,
}

impl Draft {
    fn new(painting: Painting) -> Self {
        let verdict = Pattern::of_stickers(painting.puzzle, &painting.stickers);
        Self { painting, verdict, earlier: Vec::new(), later: Vec::new() }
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
        std::mem::replace(&mut self.painting, Painting { is_open: true, ..painting })
    }
}

impl Easel {
    pub fn with(paintings: &[Painting]) -> Self {
        let drafts = paintings.iter().map(|painting| (painting.puzzle, Draft::new(painting.clone())));
        Self { drafts: drafts.collect(), changed: Vec::new() }
    }

    /// Open, or put aside.
    pub fn of(&self, puzzle: Puzzle) -> Option<&Draft> {
        self.drafts.get(&puzzle)
    }

    pub fn open(&self, puzzle: Puzzle) -> Option<&Draft> {
        self.of(puzzle).filter(|draft| draft.painting.is_open)
    }

    /// Undo brings back the painting that it replaces.
    pub fn begin(&mut self, puzzle: Puzzle, stickers: Vec<Option<Cell>>, purpose: Purpose) {
        let painting = Painting { puzzle, purpose, stickers, is_open: true };
        if self.of(puzzle).is_none() {
            self.drafts.insert(puzzle, Draft::new(painting));
            self.changed.push(puzzle);
        } else {
            self.replace(painting, true);
        }
    }

    /// A stroke of the brush undoes as one step.
    pub fn paint(&mut self, puzzle: Puzzle, stickers: Vec<Option<Cell>>, begins_stroke: bool) {
        if let Some(painting) = self.of(puzzle).map(|draft| Painting { stickers, ..draft.painting.clone() }) {
            self.replace(painting, begins_stroke);
        }
    }

    fn replace(&mut self, painting: Painting, is_step: bool) {
        self.edit(painting.puzzle, |draft| {
            let before = draft.show(painting);
            draft.earlier.extend(is_step.then_some(before));
            draft.later.clear();
        });
    }

    pub fn set_open(&mut self, puzzle: Puzzle, is_open: bool) {
        self.edit(puzzle, |draft| draft.painting.is_open = is_open);
    }

    /// For a painting that has become a game.
    pub fn finish(&mut self, puzzle: Puzzle) {
        self.drafts.remove(&puzzle);
        self.changed.push(puzzle);
    }

    pub fn take_changed(&mut self) -> Vec<Puzzle> {
        std::mem::take(&mut self.changed)
    }

    fn edit(&mut self, puzzle: Puzzle, change: impl FnOnce(&mut Draft)) {
        if let Some(draft) = self.drafts.get_mut(&puzzle) {
            change(draft);
            self.changed.push(puzzle);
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
            Command::Undo => easel.edit(current.puzzle(), |draft| {
                let left = draft.earlier.pop().map(|painting| draft.show(painting));
                draft.later.extend(left);
            }),
            Command::Redo => easel.edit(current.puzzle(), |draft| {
                let left = draft.later.pop().map(|painting| draft.show(painting));
                draft.earlier.extend(left);
            }),
            _ => {}
        }
    }
}
