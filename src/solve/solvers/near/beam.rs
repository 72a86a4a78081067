//! A beam search on how many neighbouring pieces are joined.
//!
//! A twist changes only the joins across its cuts, so each cut is scored once for each rotation, and a twist
//! of any block of layers is the sum of two such scores. The first and last layers count as neighbours too,
//! because slice twists keep them together.

use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::puzzle::{Axis, Cell, Colours, LayerMask, Piece, Puzzle, Rotation, Slot, Twist, inverted, merged};

/// The stickers that two neighbours show side by side, as slot indices. Short lists repeat an entry.
type Seam = [u16; 3];

/// The gap under one layer.
struct Cut {
    /// Every way to read a piece of the upper layer.
    upper: Vec<Seam>,
    joints: Vec<Joint>,
}

/// A piece of the lower layer.
struct Joint {
    seam: Seam,
    weight: i32,
    /// For each rotation of the upper layer, identity first: the entry of `upper` that then lies above.
    above: [u16; 24],
}

struct AxisTables {
    axis: Axis,
    rotations: Vec<Rotation>,
    inverses: Vec<usize>,
    cuts: Vec<Cut>,
    slots_by_layer: Vec<Vec<u16>>,
}

pub struct JoinBeam {
    puzzle: Puzzle,
    /// For each rotation and slot, the slot whose sticker arrives there.
    sources: Vec<Vec<u16>>,
    axes: Vec<AxisTables>,
}

#[derive(Clone)]
struct Node {
    /// For each slot, the slot where its sticker is at home.
    stickers: Vec<u16>,
    /// The twists played on the position, and those played on its inverse.
    twists: [Vec<Twist>; 2],
    is_inverse: bool,
}

impl Node {
    fn inverse(&self) -> Self {
        let mut stickers = self.stickers.clone();
        for (slot, &home) in (0..).zip(&self.stickers) {
            stickers[usize::from(home)] = slot;
        }
        Self { stickers, twists: self.twists.clone(), is_inverse: !self.is_inverse }
    }

    fn solution(&self) -> Vec<Twist> {
        merged([&self.twists[0][..], &inverted(&self.twists[1])].concat())
    }
}

struct Child {
    joins: i32,
    parent: u32,
    twist: Twist,
}

impl JoinBeam {
    pub fn new(puzzle: Puzzle) -> Self {
        let geometry = puzzle.geometry();
        let sources_for = |turn: Rotation| {
            let back = turn.inverse();
            let source =
                |slot: &Slot| geometry.slot_index(geometry.rotated(slot.place, back), back.cell(slot.cell).axis());
            geometry.slots().iter().map(|slot| source(slot) as u16).collect()
        };
        let sources: Vec<_> = puzzle.rotations().map(sources_for).collect();
        let axes = puzzle.axes().iter().map(|&axis| AxisTables::new(puzzle, axis, &sources)).collect();
        Self { puzzle, sources, axes }
    }

    /// Whether clearly more pieces are joined than by chance, which is what turned layers would give.
    pub fn sees_order(&self, colours: &Colours) -> bool {
        let joins: Vec<_> =
            self.axes.iter().flat_map(|tables| &tables.cuts).map(|cut| cut.joins(colours.stickers())).collect();
        let joined: i32 = joins.iter().map(|joins| joins[0]).sum();
        let turned: i32 = joins.iter().flat_map(|joins| &joins[1..self.axes[0].rotations.len()]).sum();
        let chance = turned as f32 / (self.axes[0].rotations.len() - 1) as f32;
        joined as f32 > chance + 4.0 * chance.sqrt()
    }

    /// The width beyond which memory would pass about 100 MB.
    pub fn widest(&self) -> usize {
        (1 << 23) / self.puzzle.sticker_count().max(256)
    }

    pub fn search(
        &self,
        colours: &Colours,
        width: usize,
        depth: usize,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Option<Vec<Twist>> {
        let geometry = self.puzzle.geometry();
        let state = colours.anchored().to_state();
        let slot_now = |slot: &Slot| {
            geometry.slot_index(state.place(slot.place), state.rotation(slot.place).cell(slot.cell).axis()) as u16
        };
        let mut beam = vec![
            Node {
                stickers: geometry.slots().iter().map(slot_now).collect(),
                twists: Default::default(),
                is_inverse: true,
            }
            .inverse(),
        ];
        let mut seen = FxHashSet::default();
        for _ in 0..depth {
            // A twist that is hard to see from one end is often plain from the other. Look-alikes have no inverse.
            if self.puzzle.size() <= 3 {
                beam.extend(beam.iter().map(Node::inverse).collect::<Vec<_>>());
            }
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
                    floor = children.select_nth_unstable_by_key(2 * width, |child| -child.joins).1.joins;
                    children.truncate(2 * width);
                }
            }
            children.sort_by_key(|child| -child.joins);
            let mut next_beam = Vec::new();
            for child in &children {
                if next_beam.len() == width || stop() {
                    break;
                }
                let node = self.play(&beam[child.parent as usize], child);
                if seen.insert(FxBuildHasher.hash_one(self.colours(&node))) {
                    next_beam.push(node);
                }
            }
            beam = next_beam;
            let best = self.colours(beam.first()?);
            if best.chunks(self.puzzle.stickers_per_cell()).all(|cell| cell.iter().all(|&colour| colour == cell[0])) {
                return Some(beam[0].solution());
            }
        }
        None
    }

    fn colours(&self, node: &Node) -> Vec<Cell> {
        let slots = self.puzzle.geometry().slots();
        node.stickers.iter().map(|&home| slots[usize::from(home)].cell).collect()
    }

    fn children(&self, node: &Node, parent: u32, floor: i32) -> Vec<Child> {
        let colours = self.colours(node);
        let by_axis: Vec<Vec<_>> =
            self.axes.iter().map(|tables| tables.cuts.iter().map(|cut| cut.joins(&colours)).collect()).collect();
        let joined: i32 = by_axis.iter().flatten().map(|joins| joins[0]).sum();
        let mut children = Vec::new();
        for (tables, cuts) in self.axes.iter().zip(by_axis) {
            let gains: Vec<_> = cuts.iter().map(|joins| joins.map(|turned| turned - joins[0])).collect();
            for (first, last) in (0..gains.len() - 1).flat_map(|last| (0..=last).map(move |first| (first, last))) {
                for (turn, &rotation) in tables.rotations.iter().enumerate().skip(1) {
                    let above = gains[(first + gains.len() - 1) % gains.len()][tables.inverses[turn]];
                    let joins = joined + above + gains[last][turn];
                    if joins > floor {
                        let twist = Twist::new(
                            self.puzzle,
                            tables.axis.positive(),
                            LayerMask::range(first..last + 1),
                            rotation,
                        );
                        if node.twists[usize::from(node.is_inverse)]
                            .last()
                            .is_none_or(|before| !before.same_layers(twist))
                        {
                            children.push(Child { joins, parent, twist });
                        }
                    }
                }
            }
        }
        children
    }

    fn play(&self, parent: &Node, &Child { twist, .. }: &Child) -> Node {
        let mut node = parent.clone();
        node.twists[usize::from(node.is_inverse)].push(twist);
        let sources = &self.sources[twist.rotation().index()];
        for (layer, slots) in self.axes[twist.axis().index()].slots_by_layer.iter().enumerate() {
            if twist.layers().contains(layer) {
                for &slot in slots {
                    node.stickers[usize::from(slot)] = parent.stickers[usize::from(sources[usize::from(slot)])];
                }
            }
        }
        if node.is_inverse { node.inverse() } else { node }
    }
}

impl AxisTables {
    fn new(puzzle: Puzzle, axis: Axis, sources: &[Vec<u16>]) -> Self {
        let geometry = puzzle.geometry();
        let layer_of = |place: Piece| geometry.depth(place, axis.positive());
        let rotations: Vec<_> = puzzle.rotations().filter(|turn| turn.fixes(axis)).collect();
        let cut = |layer: usize| {
            let mut upper = FxHashMap::default();
            let mut joints = Vec::new();
            for place in geometry.pieces().filter(|&place| layer_of(place) == layer) {
                let shared: Vec<_> = geometry.cells(place).map(Cell::axis).filter(|&other| other != axis).collect();
                if shared.is_empty() {
                    continue;
                }
                let mut below = geometry.point(place);
                below[axis.index()] += if layer + 1 < puzzle.size() { -2 } else { 2 * layer as i8 };
                let seam = |place| -> Seam {
                    std::array::from_fn(|i| geometry.slot_index(place, shared[i % shared.len()]) as u16)
                };
                let mut above = [0; 24];
                for (above, turn) in above.iter_mut().zip(&rotations) {
                    let next = upper.len() as u16;
                    *above =
                        *upper.entry(seam(place).map(|slot| sources[turn.index()][usize::from(slot)])).or_insert(next);
                }
                joints.push(Joint { seam: seam(geometry.place_at(below)), weight: shared.len() as i32, above });
            }
            let mut upper: Vec<_> = upper.into_iter().collect();
            upper.sort_by_key(|&(_, index)| index);
            Cut { upper: upper.into_iter().map(|(seam, _)| seam).collect(), joints }
        };
        let slots_in = |layer| {
            (0..).zip(geometry.slots()).filter(|(_, slot)| layer_of(slot.place) == layer).map(|(i, _)| i).collect()
        };
        Self {
            axis,
            inverses: rotations.iter().map(|turn| rotations.partition_point(|&other| other < turn.inverse())).collect(),
            cuts: (0..puzzle.size()).map(cut).collect(),
            slots_by_layer: (0..puzzle.size()).map(slots_in).collect(),
            rotations,
        }
    }
}

impl Cut {
    /// The joins after each rotation of the upper layer.
    fn joins(&self, stickers: &[Cell]) -> [i32; 24] {
        let read = |seam: &Seam| seam.iter().fold(0, |code, &slot| code << 8 | stickers[usize::from(slot)].index());
        let upper: Vec<_> = self.upper.iter().map(read).collect();
        let mut joins = [0; 24];
        for joint in &self.joints {
            let below = read(&joint.seam);
            for (joins, &above) in joins.iter_mut().zip(&joint.above) {
                *joins += joint.weight * i32::from(upper[usize::from(above)] == below);
            }
        }
        joins
    }
}
