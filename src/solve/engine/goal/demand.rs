//! What a goal asks of each piece.

use std::collections::BTreeMap;

use crate::puzzle::{Bits, Orbit, Pattern, Pose};

/// The piece that lies in `pose` has to end in one of `ends`.
#[derive(Clone, Copy)]
pub struct Demand {
    pub orbit: &'static Orbit,
    pub pose: Pose,
    pub ends: Bits,
}

impl Demand {
    /// Those that take `start` to `goal`. Pieces that will do anywhere have none.
    pub fn all(start: &Pattern, goal: &Pattern) -> Vec<Self> {
        let mut all = Vec::new();
        for orbit in start.puzzle().geometry().orbits() {
            let pieces = orbit.references().iter().zip(start.destinations(orbit, goal));
            let mut demands: Vec<_> = pieces.map(|(&pose, ends)| Self { orbit, pose, ends }).collect();
            if let Some(implied) = implied(&demands) {
                demands.retain(|demand| demand.ends != implied);
            }
            all.extend(demands.into_iter().filter(|demand| demand.ends.count() < orbit.poses().len()));
        }
        all
    }

    /// The same demand, with the stickers read in the order that all demands like it share.
    pub(super) fn canonical(self) -> Self {
        let readings = self.orbit.siblings(self.pose).iter().enumerate();
        let readings = readings.map(|(spin, &pose)| Self { pose, ends: self.orbit.spun(self.ends, spin), ..self });
        readings.min_by_key(|demand| demand.ends).unwrap_or(self)
    }

    /// The turns of the piece in its place that make no difference to the demand, as numbers of siblings.
    pub(super) fn free_spins(self) -> Bits {
        (0..self.orbit.siblings(self.pose).len())
            .filter(|&spin| self.orbit.spun(self.ends, spin) == self.ends)
            .collect()
    }
}

/// The ends of the largest class that fills its places, any way round. It gets there when all the others get to theirs,
/// as the eight edges do that are not in a cross.
fn implied(demands: &[Demand]) -> Option<Bits> {
    let mut classes = BTreeMap::<Bits, Vec<Demand>>::new();
    for &demand in demands {
        classes.entry(demand.ends).or_default().push(demand);
    }
    let is_implied = |class: &&Vec<Demand>| {
        let Demand { orbit, pose, ends } = class[0];
        class.len() > 1
            && orbit.places(ends).count() == class.len()
            && ends.count() == class.len() * orbit.siblings(pose).len()
    };
    classes.values().filter(is_implied).max_by_key(|class| class.len()).map(|class| class[0].ends)
}
