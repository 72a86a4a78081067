//! An answer: twists in named stages.

use serde::{Deserialize, Serialize};

use crate::puzzle::{LayerMask, Puzzle, Rotation, Twist, push_merged, splice, with_fewest_layers};

/// A run of twists with one purpose.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stage {
    pub name: String,
    /// The index after its last twist. It starts where the stage before it ends.
    pub end: usize,
}

/// Adjacent twists of the same layers are always merged.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Solution {
    twists: Vec<Twist>,
    stages: Vec<Stage>,
    proofs: Proofs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Proofs {
    /// In the metric that was asked for.
    optimal: bool,
    optimal_in_face_turns: bool,
}

impl Solution {
    pub fn in_one_stage(name: &str, twists: impl IntoIterator<Item = Twist>) -> Self {
        let mut solution = Self::default();
        solution.push_stage(name, twists);
        solution
    }

    /// Appends twists. They continue the last stage if it has the same name.
    pub fn push_stage(&mut self, name: &str, twists: impl IntoIterator<Item = Twist>) {
        for twist in twists {
            push_merged(&mut self.twists, twist);
            self.shorten_stages();
        }
        self.end_stage(name);
    }

    /// A cancellation shortens the stages before it.
    fn shorten_stages(&mut self) {
        for stage in self.stages.iter_mut().rev().take_while(|stage| stage.end > self.twists.len()) {
            stage.end = self.twists.len();
        }
    }

    fn end_stage(&mut self, name: &str) {
        self.stages.pop_if(|last| last.name == name);
        self.stages.push(Stage { name: name.into(), end: self.twists.len() });
        self.stages.dedup_by_key(|stage| stage.end);
        self.stages.retain(|stage| stage.end > 0);
    }

    /// The same, with the puzzle held still. Twists that a rotation kept apart are then merged.
    #[must_use]
    pub fn without_rotations(self, puzzle: Puzzle) -> Self {
        if !self.twists.iter().any(|twist| twist.turns_whole(puzzle)) {
            return self;
        }
        let mut still = Self { proofs: self.proofs, ..Self::default() };
        let mut frame = Rotation::IDENTITY;
        for (name, twists) in self.by_stage() {
            let mut held_still = Vec::new();
            for twist in twists {
                if twist.turns_whole(puzzle) {
                    frame = twist.rotation() * frame;
                } else {
                    held_still.push(twist.rotated(puzzle, frame.inverse()));
                }
            }
            still.push_stage(name, held_still);
        }
        still
    }

    /// The same, with parallel twists rewritten as fewer where that can be done. Its proofs are dropped.
    #[must_use]
    pub fn condensed(&self, puzzle: Puzzle) -> Self {
        let mut condensed = Self::default();
        for (name, twists) in self.by_stage() {
            for twist in twists {
                splice::join(puzzle, &mut condensed.twists, std::slice::from_ref(twist));
                condensed.shorten_stages();
            }
            condensed.end_stage(name);
        }
        condensed
    }

    /// The same up to a final rotation, with each twist moving the smaller part: two outer layers become the slice
    /// between them. Its proofs are dropped.
    #[must_use]
    pub fn with_fewest_layers(&self, puzzle: Puzzle) -> Self {
        let mut twists = with_fewest_layers(puzzle, &self.twists).into_iter();
        let mut rewritten = Self::default();
        for (name, stage) in self.by_stage() {
            rewritten.push_stage(name, twists.by_ref().take(stage.len()));
        }
        rewritten
    }

    /// Its first `count` twists. If that drops any, it drops its proofs too.
    #[must_use]
    pub fn truncated(mut self, count: usize) -> Self {
        if count == self.twists.len() {
            return self;
        }
        self.twists.truncate(count);
        self.shorten_stages();
        self.stages.dedup_by_key(|stage| stage.end);
        self.stages.retain(|stage| stage.end > 0);
        Self { proofs: Proofs::default(), ..self }
    }

    #[must_use]
    pub fn proved_optimal(self) -> Self {
        Self { proofs: Proofs { optimal: true, ..self.proofs }, ..self }
    }

    /// Changes nothing unless every twist is of one outer layer.
    #[must_use]
    pub fn proved_optimal_in_face_turns(self, puzzle: Puzzle) -> Self {
        let optimal_in_face_turns = self.twists.iter().all(|twist| twist.layers_from_cell(puzzle) == LayerMask::OUTER);
        Self { proofs: Proofs { optimal_in_face_turns, ..self.proofs }, ..self }
    }

    pub fn twists(&self) -> &[Twist] {
        &self.twists
    }

    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Each stage's name and twists.
    pub fn by_stage(&self) -> impl Iterator<Item = (&str, &[Twist])> {
        let starts = [0].into_iter().chain(self.stages.iter().map(|stage| stage.end));
        self.stages.iter().zip(starts).map(|(stage, start)| (stage.name.as_str(), &self.twists[start..stage.end]))
    }

    /// Whether none is shorter in the metric that was asked for.
    pub fn is_optimal(&self) -> bool {
        self.proofs.optimal
    }

    /// Whether it twists outer layers only, and none that does so has fewer twists. One with slices may.
    pub fn is_optimal_in_face_turns(&self) -> bool {
        self.proofs.optimal_in_face_turns
    }

    pub(super) fn proofs(&self) -> Proofs {
        self.proofs
    }
}
