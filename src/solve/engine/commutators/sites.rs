//! Every overlap of single layers, with the pieces that each P and each Q cycle through it.

use rayon::prelude::*;

use super::{
    board::{Spot, Spots},
    commutator::{Commutator, Overlap, Parts, Slab},
};
use crate::puzzle::{LayerMask, Puzzle, Rotation};

/// An overlap has one end, or two if it is a line, or four if it is a plane.
pub const MOST_ENDS: usize = 4;

/// A spot for each end of an overlap. The rest are unused.
pub type Ends = [Spot; MOST_ENDS];

pub struct Site {
    pub overlap: Overlap,
    pub end_count: usize,
    pub ends: Ends,
    /// Where the pieces come from that some P takes to the ends, and the same for Q.
    pub p_sources: Sources,
    pub q_sources: Sources,
}

#[derive(Default)]
pub struct Sources {
    pub ends: Vec<Ends>,
    /// For each of those, the rotations of X, Y and Z that do it. Those that play no part are arbitrary.
    pub rotations: Vec<Vec<[Rotation; 3]>>,
}

/// Those whose ends are all among `spots`.
pub fn sites(spots: &Spots) -> Vec<Site> {
    let puzzle = spots.puzzle;
    let slabs = puzzle
        .axes()
        .iter()
        .flat_map(|&axis| (0..puzzle.size()).map(move |layer| Slab { axis, layers: LayerMask::single(layer) }));
    let mut overlaps = Vec::new();
    for first in slabs.clone() {
        for second in slabs.clone().filter(|second| second.axis != first.axis) {
            // With the two swapped, it would be the inverse.
            if first.axis < second.axis {
                overlaps.push(Overlap::new(&[first, second]));
            }
            let thirds = slabs.clone().filter(|third| third.axis != first.axis && third.axis != second.axis);
            overlaps.extend(thirds.map(|third| Overlap::new(&[first, second, third])));
        }
    }
    overlaps.into_par_iter().filter_map(|overlap| Site::new(spots, overlap)).collect()
}

/// The rotations of Y and Z. Z has to make Y parallel to X.
fn q_rotations(puzzle: Puzzle, overlap: &Overlap) -> Vec<[Rotation; 2]> {
    match *overlap.slabs() {
        [x, y, z] => {
            let z_turns = puzzle.turns(z.axis).filter(|turn| turn.cell(y.axis.positive()).axis() == x.axis);
            z_turns.flat_map(|z_turn| puzzle.turns(x.axis).map(move |y_turn| [y_turn, z_turn])).collect()
        }
        ref slabs => puzzle.turns(slabs[1].axis).map(|y_turn| [y_turn, Rotation::IDENTITY]).collect(),
    }
}

impl Site {
    fn new(spots: &Spots, overlap: Overlap) -> Option<Self> {
        let puzzle = spots.puzzle;
        let mut ends = Ends::default();
        let mut end_count = 0;
        overlap.try_ends(spots, &mut |spot| {
            ends[end_count] = spot;
            end_count += 1;
            Some(())
        })?;
        let mut site = Self { overlap, end_count, ends, p_sources: Sources::default(), q_sources: Sources::default() };

        let x_turns: Vec<_> = puzzle.turns(overlap.slabs()[0].axis).collect();
        for [y_turn, z_turn] in q_rotations(puzzle, &overlap) {
            let rotations = [x_turns[0], y_turn, z_turn];
            if let Some(sources) = site.sources(spots, rotations, Parts::before_q) {
                site.q_sources.add(sources, rotations);
            }
        }
        let [_, y_turn, z_turn] = site.q_sources.rotations.first()?[0];
        for x_turn in x_turns {
            let rotations = [x_turn, y_turn, z_turn];
            if let Some(sources) = site.sources(spots, rotations, Parts::before_p) {
                site.p_sources.add(sources, rotations);
            }
        }
        Some(site)
    }

    /// `None` unless they all lie outside the overlap.
    fn sources(
        &self,
        spots: &Spots,
        rotations: [Rotation; 3],
        before: fn(&Parts, &Spots, Spot) -> Spot,
    ) -> Option<Ends> {
        let parts = Commutator { overlap: self.overlap, rotations, is_inverse: false }.parts(spots.puzzle)?;
        let mut sources = Ends::default();
        for (source, &end) in sources.iter_mut().zip(&self.ends[..self.end_count]) {
            *source = Some(before(&parts, spots, end)).filter(|&source| !self.overlap.holds(spots, source))?;
        }
        Some(sources)
    }
}

impl Sources {
    fn add(&mut self, ends: Ends, rotations: [Rotation; 3]) {
        match self.ends.iter().position(|&known| known == ends) {
            Some(index) => self.rotations[index].push(rotations),
            None => {
                self.ends.push(ends);
                self.rotations.push(vec![rotations]);
            }
        }
    }
}
