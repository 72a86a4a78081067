//! The pieces of one orbit, for trying cycles on.

use super::commutators::Cycle;
use crate::puzzle::{Colours, Label, Orbit, Pose, State};

/// What each pose reads.
#[derive(Clone)]
pub struct OrbitPieces {
    pub orbit: &'static Orbit,
    labels: Vec<Label>,
    /// What each has to read in the end.
    wanted: std::sync::Arc<[Label]>,
}

/// Whether the three poses are at three places.
pub fn is_proper(orbit: &Orbit, cycle: Cycle) -> bool {
    let [x, y, z] = cycle.map(|pose| orbit.place(pose));
    x != y && y != z && z != x
}

impl OrbitPieces {
    pub fn of(orbit: &'static Orbit, colours: &Colours) -> Self {
        let labels = orbit.poses().map(|pose| orbit.label(pose, colours)).collect();
        Self { orbit, labels, wanted: orbit.poses().map(|pose| orbit.home_label(pose)).collect() }
    }

    /// Pieces whose home is where `target` has them.
    pub fn towards(orbit: &'static Orbit, colours: &Colours, target: &Colours) -> Self {
        Self { wanted: Self::of(orbit, target).labels.into(), ..Self::of(orbit, colours) }
    }

    /// Pieces that read `labels`, by pose. `end` says for each pose one in which the piece there may end.
    pub fn labelled(orbit: &'static Orbit, labels: Vec<Label>, end: impl Fn(Pose) -> Pose) -> Self {
        Self { orbit, wanted: carried(orbit, &labels, end).into(), labels }
    }

    /// With the piece in each place moved as `moved` has moved the one that is at home there.
    #[must_use]
    pub fn moved(&self, moved: &State) -> Self {
        let orbit = self.orbit;
        let labels = carried(orbit, &self.labels, |pose| orbit.rotated(pose, moved.rotation(orbit.place(pose))));
        Self { labels, ..self.clone() }
    }

    pub fn wanted(&self, pose: Pose) -> Label {
        self.wanted[pose.index()]
    }

    pub fn label(&self, pose: Pose) -> Label {
        self.labels[pose.index()]
    }

    pub fn is_home(&self, pose: Pose) -> bool {
        self.fits(pose, pose)
    }

    /// Whether the piece at the place of `pose` belongs there, however it is turned.
    pub fn is_placed(&self, pose: Pose) -> bool {
        self.orbit.siblings(pose).iter().any(|&turned| self.fits(turned, pose))
    }

    pub fn fits(&self, from: Pose, to: Pose) -> bool {
        self.label(from) == self.wanted(to)
    }

    pub fn unsolved(&self) -> Vec<Pose> {
        self.orbit.references().iter().copied().filter(|&pose| !self.is_home(pose)).collect()
    }

    pub fn apply(&mut self, cycle: Cycle) {
        let [a, b, c] = cycle.map(|pose| self.orbit.siblings(pose));
        for ((a, b), c) in a.iter().zip(b).zip(c) {
            self.labels.swap(a.index(), b.index());
            self.labels.swap(a.index(), c.index());
        }
    }
}

fn carried(orbit: &Orbit, labels: &[Label], destination: impl Fn(Pose) -> Pose) -> Vec<Label> {
    let mut carried = labels.to_vec();
    for pose in orbit.poses() {
        carried[destination(pose).index()] = labels[pose.index()];
    }
    carried
}
