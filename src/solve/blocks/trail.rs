//! Every way in which a beam reached its nodes.
//!
//! Two ways to the same node agree on the stage's pieces, but leave the others different. Keeping both gives
//! the next stage more to choose from, at no cost in length.

use std::ops::ControlFlow;

/// A node of any level. The first are the roots.
pub type Step = u32;

/// The step before, and the number of the twist from there.
#[derive(Clone, Copy, Default)]
pub struct Link {
    pub before: Step,
    pub twist: u16,
}

pub struct Trail {
    roots: usize,
    links: Vec<Link>,
    /// Further links of steps. Sorted when a level ends.
    detours: Vec<(Step, Link)>,
    sorted: usize,
}

impl Trail {
    pub fn new(roots: usize) -> Self {
        Self { roots, links: vec![Link::default(); roots], detours: Vec::new(), sorted: 0 }
    }

    pub fn next_step(&self) -> Step {
        self.links.len() as Step
    }

    pub fn push(&mut self, link: Link) {
        self.links.push(link);
    }

    /// `step` must be of the current level.
    pub fn add_detour(&mut self, step: Step, link: Link) {
        self.detours.push((step, link));
    }

    pub fn end_level(&mut self) {
        self.detours[self.sorted..].sort_unstable_by_key(|&(step, _)| step);
        self.sorted = self.detours.len();
    }

    /// Visits each path to `step`: its links, last first. The last of them starts at the root, if there are any.
    pub fn paths(
        &self,
        step: Step,
        path: &mut Vec<Link>,
        visit: &mut impl FnMut(&[Link]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if (step as usize) < self.roots {
            return visit(path);
        }
        let first = self.detours.partition_point(|&(other, _)| other < step);
        let detours = self.detours[first..].iter().take_while(|&&(other, _)| other == step).map(|&(_, link)| link);
        std::iter::once(self.links[step as usize]).chain(detours).try_for_each(|link| {
            path.push(link);
            let flow = self.paths(link.before, path, visit);
            path.pop();
            flow
        })
    }
}
