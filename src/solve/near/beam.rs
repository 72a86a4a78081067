//! A beam search on how many neighbouring pieces are joined.
//!
//! A twist changes only the joins across its cuts, so each cut is scored once for each rotation, and a twist
//! of any block of layers is the sum of two such scores.

use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::puzzle::{Axis, Cell, Colours, LayerMask, Piece, Puzzle, Rotation, Twist};

/// The stickers that two neighbours show side by side, as slot indices. Short lists repeat an entry.
type Seam = [u16; 3];

/// The gap under one layer.
struct Cut {
    /// For each rotation of the upper layer, identity first: the stickers that then lie above `lower`.
    upper: Vec<Vec<Seam>>,
    lower: Vec<Seam>,
    weights: Vec<i32>,
}

struct AxisTables {
    axis: Axis,
    rotations: Vec<Rotation>,
    inverses: Vec<usize>,
    cuts: Vec<Cut>,
    slots_by_layer: Vec<Vec<u16>>,
}

pub struct Beam {
    puzzle: Puzzle,
    /// For each rotation and slot, the slot whose sticker arrives there.
    sources: Vec<Vec<u16>>,
    axes: Vec<AxisTables>,
}

struct Node {
    stickers: Vec<Cell>,
    twists: Vec<Twist>,
    /// Against the start.
    gain: i32,
}

struct Child {
    gain: i32,
    parent: u32,
    twist: Twist,
}

impl Beam {
    pub fn new(puzzle: Puzzle) -> Self {
        let geometry = puzzle.geometry();
        let sources_for = |turn: Rotation| {
            let back = turn.inverse();
            let source = |slot: &crate::puzzle::Slot| {
                geometry.slot_index(geometry.rotated(slot.place, back), back.cell(slot.cell).axis())
            };
            geometry.slots().iter().map(|slot| source(slot) as u16).collect()
        };
        let sources: Vec<_> = puzzle.rotations().map(sources_for).collect();
        let axes = puzzle.axes().iter().map(|&axis| AxisTables::new(puzzle, axis, &sources)).collect();
        Self { puzzle, sources, axes }
    }

    /// The width beyond which memory would pass about 100 MB.
    pub fn widest(&self) -> usize {
        (1 << 25) / self.puzzle.sticker_count().max(256)
    }

    pub fn search(
        &self,
        colours: &Colours,
        width: usize,
        depth: usize,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Option<Vec<Twist>> {
        let mut beam = vec![Node { stickers: colours.stickers().to_vec(), twists: Vec::new(), gain: 0 }];
        let mut seen = FxHashSet::default();
        for _ in 0..depth {
            let mut children: Vec<Child> = Vec::new();
            // Twice the width, because some children repeat a position.
            let mut floor = i32::MIN;
            for (batch, nodes) in beam.chunks(64).enumerate() {
                if stop() {
                    return None;
                }
                let expand = |(i, node)| self.children(node, (batch * 64 + i) as u32, floor);
                children.par_extend(nodes.par_iter().enumerate().flat_map_iter(expand));
                if children.len() > 4 * width {
                    floor = children.select_nth_unstable_by_key(2 * width, |child| -child.gain).1.gain;
                    children.truncate(2 * width);
                }
            }
            children.sort_by_key(|child| -child.gain);
            let nodes =
                children.iter().take_while(|_| !stop()).map(|child| self.play(&beam[child.parent as usize], child));
            beam = nodes.filter(|node| seen.insert(FxBuildHasher.hash_one(&node.stickers))).take(width).collect();
            let is_plain = |cell: &[Cell]| cell.iter().all(|&colour| colour == cell[0]);
            if beam.first()?.stickers.chunks(self.puzzle.stickers_per_cell()).all(is_plain) {
                return Some(beam.swap_remove(0).twists);
            }
        }
        None
    }

    fn children(&self, node: &Node, parent: u32, floor: i32) -> Vec<Child> {
        let mut children = Vec::new();
        for tables in &self.axes {
            let gains: Vec<_> = tables.cuts.iter().map(|cut| cut.gains(&node.stickers)).collect();
            for (first, last) in (0..gains.len()).flat_map(|last| (0..=last).map(move |first| (first, last))) {
                for (turn, &rotation) in tables.rotations.iter().enumerate().skip(1) {
                    let above = first.checked_sub(1).map_or(0, |cut| gains[cut][tables.inverses[turn]]);
                    let gain = node.gain + above + gains[last][turn];
                    if gain > floor {
                        let twist = Twist::new(
                            self.puzzle,
                            tables.axis.positive(),
                            LayerMask::range(first..last + 1),
                            rotation,
                        );
                        if node.twists.last().is_none_or(|before| !before.same_layers(twist)) {
                            children.push(Child { gain, parent, twist });
                        }
                    }
                }
            }
        }
        children
    }

    fn play(&self, parent: &Node, &Child { gain, twist, .. }: &Child) -> Node {
        let mut stickers = parent.stickers.clone();
        let sources = &self.sources[twist.rotation().index()];
        for (layer, slots) in self.axes[twist.axis().index()].slots_by_layer.iter().enumerate() {
            if twist.layers().contains(layer) {
                slots.iter().for_each(|&slot| {
                    stickers[usize::from(slot)] = parent.stickers[usize::from(sources[usize::from(slot)])]
                });
            }
        }
        Node { stickers, twists: [&parent.twists[..], &[twist]].concat(), gain }
    }
}

impl AxisTables {
    fn new(puzzle: Puzzle, axis: Axis, sources: &[Vec<u16>]) -> Self {
        let geometry = puzzle.geometry();
        let layer_of = |place: Piece| geometry.depth(place, axis.positive());
        let rotations: Vec<_> = puzzle.rotations().filter(|turn| turn.fixes(axis)).collect();
        let cut = |layer: usize| {
            let (mut upper, mut lower, mut weights) = (Vec::new(), Vec::new(), Vec::new());
            for place in geometry.pieces().filter(|&place| layer_of(place) == layer) {
                let shared: Vec<_> = geometry.cells(place).map(Cell::axis).filter(|&other| other != axis).collect();
                if !shared.is_empty() {
                    let mut below = geometry.point(place);
                    below[axis.index()] -= 2;
                    let seam =
                        |place| std::array::from_fn(|i| geometry.slot_index(place, shared[i % shared.len()]) as u16);
                    upper.push(seam(place));
                    lower.push(seam(geometry.place_at(below)));
                    weights.push(shared.len() as i32);
                }
            }
            let turned = |turn: &Rotation| {
                upper.iter().map(|seam: &Seam| seam.map(|slot| sources[turn.index()][usize::from(slot)])).collect()
            };
            Cut { upper: rotations.iter().map(turned).collect(), lower, weights }
        };
        let slots_in = |layer| {
            (0..).zip(geometry.slots()).filter(|(_, slot)| layer_of(slot.place) == layer).map(|(i, _)| i).collect()
        };
        Self {
            axis,
            inverses: rotations.iter().map(|turn| rotations.partition_point(|&other| other < turn.inverse())).collect(),
            cuts: (0..puzzle.size() - 1).map(cut).collect(),
            slots_by_layer: (0..puzzle.size()).map(slots_in).collect(),
            rotations,
        }
    }
}

impl Cut {
    /// What each rotation of the upper layer does to the joins.
    fn gains(&self, stickers: &[Cell]) -> [i32; 24] {
        let read = |seam: &Seam| seam.iter().fold(0, |code, &slot| code << 8 | stickers[usize::from(slot)].index());
        let lower: Vec<_> = self.lower.iter().map(read).collect();
        let mut joins = [0; 24];
        for (joins, upper) in joins.iter_mut().zip(&self.upper) {
            *joins = upper
                .iter()
                .zip(&lower)
                .zip(&self.weights)
                .map(|((seam, &below), weight)| weight * i32::from(read(seam) == below))
                .sum();
        }
        joins.map(|turned| turned - joins[0])
    }
}
