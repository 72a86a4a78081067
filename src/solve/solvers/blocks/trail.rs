//! Every way in which a beam reached its nodes.
//!
//! Two ways to the same node agree on the stage's pieces, but leave the others different. Keeping both gives
//! the next stage more to choose from, at no cost in length.

use std::ops::ControlFlow;

/// A node of any level. The first are the roots.
pub type NodeId = u32;

/// The node before, and the number of the twist from there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub before: NodeId,
    pub twist: u16,
}

pub struct Trail {
    roots: usize,
    edges: Vec<Edge>,
    /// Further edges of nodes. Sorted when a level ends.
    detours: Vec<(NodeId, Edge)>,
    sorted: usize,
}

impl Trail {
    pub fn new(roots: usize) -> Self {
        Self { roots, edges: vec![Edge::default(); roots], detours: Vec::new(), sorted: 0 }
    }

    pub fn next_id(&self) -> NodeId {
        self.edges.len() as NodeId
    }

    pub fn push(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    /// `node` must be of the current level.
    pub fn add_detour(&mut self, node: NodeId, edge: Edge) {
        self.detours.push((node, edge));
    }

    pub fn end_level(&mut self) {
        self.detours[self.sorted..].sort_unstable_by_key(|&(node, _)| node);
        self.sorted = self.detours.len();
    }

    /// Visits each path to `node`: its edges, last first. The last of them starts at the root, if there are any.
    pub fn paths(
        &self,
        node: NodeId,
        path: &mut Vec<Edge>,
        visit: &mut impl FnMut(&[Edge]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if (node as usize) < self.roots {
            return visit(path);
        }
        let first = self.detours.partition_point(|&(other, _)| other < node);
        let detours = self.detours[first..].iter().take_while(|&&(other, _)| other == node).map(|&(_, edge)| edge);
        std::iter::once(self.edges[node as usize]).chain(detours).try_for_each(|edge| {
            path.push(edge);
            let flow = self.paths(edge.before, path, visit);
            path.pop();
            flow
        })
    }
}
