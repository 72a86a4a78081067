//! How far a position has come, by signs that need no method: blocks, cells of one colour, and the pairing of a big
//! puzzle's pieces.

use serde::{Deserialize, Serialize};

use super::block::Block;
use crate::{
    notation::count,
    puzzle::{Axis, Cell, Colours, Pattern, Piece, Puzzle, Shape, Slot},
};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Milestone {
    puzzle: Puzzle,
    /// On four layers or more: the pieces with up to this many stickers are paired up, as a reduction has them.
    paired: usize,
    /// Two at most, the larger first.
    blocks: Vec<Block>,
    /// Those that show one colour.
    plain_cells: Vec<Cell>,
    /// Those whose two cells show one pair of opposite colours.
    oriented_axes: Vec<Axis>,
    /// The stickers that all this fixes. One that may have two colours counts half as much as the others.
    weight: usize,
}

impl Milestone {
    pub fn of(colours: &Colours) -> Self {
        let puzzle = colours.puzzle();
        let by_cell = || puzzle.cells().iter().copied().zip(colours.stickers().chunks(puzzle.stickers_per_cell()));
        let is_plain = |stickers: &[Cell]| stickers.iter().all(|&colour| colour == stickers[0]);
        let is_oriented = |axis: &Axis| {
            let mut stickers = by_cell().filter(|(cell, _)| cell.axis() == *axis).flat_map(|(_, stickers)| stickers);
            stickers.next().is_some_and(|first| stickers.all(|colour| colour.axis() == first.axis()))
        };
        let mut milestone = Self {
            puzzle,
            paired: paired_kinds(colours),
            blocks: Block::two_largest(colours),
            plain_cells: by_cell().filter(|(_, stickers)| is_plain(stickers)).map(|(cell, _)| cell).collect(),
            oriented_axes: puzzle.axes().iter().copied().filter(is_oriented).collect(),
            weight: 0,
        };
        let weight = |&slot: &Slot| {
            if milestone.is_solved_at(slot) { 2 } else { usize::from(milestone.is_oriented_at(slot)) }
        };
        milestone.weight = puzzle.geometry().slots().iter().map(weight).sum();
        milestone
    }

    pub fn is_beyond(&self, other: &Self) -> bool {
        self.rank() > other.rank()
    }

    /// Whether it has as much as `other`, with more of that in one block.
    pub fn has_joined(&self, other: &Self) -> bool {
        let largest = |milestone: &Self| milestone.blocks.first().map(|block| block.pieces);
        self.rank() == other.rank() && largest(self) > largest(other)
    }

    pub fn is_more_paired_than(&self, other: &Self) -> bool {
        self.paired > other.paired && !self.is_solved()
    }

    fn rank(&self) -> impl Ord + use<> {
        (self.is_solved(), self.paired, self.weight)
    }

    pub fn is_solved(&self) -> bool {
        self.plain_cells.len() == self.puzzle.cells().len()
    }

    /// Whether its blocks are all but the last layer, or would be after one twist, as RKT leaves them.
    fn lacks_one_layer(&self) -> bool {
        match self.blocks[..] {
            [first, ..] if first.missing_layers() == 1 => true,
            [first, second] if first.missing_layers() == 2 && self.puzzle.size() > 2 => {
                let geometry = self.puzzle.geometry();
                let is_in_layer = |&place: &Piece| geometry.depth(place, Cell::R) == 0;
                first.pieces + second.pieces + geometry.pieces().filter(is_in_layer).count() == geometry.pieces().len()
            }
            _ => false,
        }
    }

    /// Whether what is left is done by the sequences of a last layer.
    pub fn is_at_last_layer(&self) -> bool {
        self.lacks_one_layer() || self.puzzle.size() == 2 && !self.plain_cells.is_empty()
    }

    /// How many layers its largest block would have to grow by to be the whole puzzle.
    pub fn missing_layers(&self) -> Option<usize> {
        self.blocks.first().map(|block| block.missing_layers())
    }

    /// Whether a big puzzle still has pieces to pair up.
    pub fn is_unreduced(&self) -> bool {
        self.puzzle.size() > 3 && self.paired + 1 < self.puzzle.dimensions()
    }

    /// The name of a stage that leads here from `before`.
    pub fn name_after(&self, before: &Self) -> String {
        let puzzle = self.puzzle;
        let last = match puzzle.shape() {
            Shape::Cube => "last layer",
            Shape::Hypercube => "last cell",
        };
        let grown = |number: usize| {
            let pieces_before = before.blocks.get(number).map_or(0, |block| block.pieces);
            self.blocks.get(number).filter(|block| block.pieces > pieces_before)
        };
        let cell = puzzle.cell_noun();
        if self.is_solved() {
            return match (before.lacks_one_layer(), before.has_plain_pair()) {
                (true, true) => format!("permute {last}"),
                (true, false) => last.into(),
                (false, true) if puzzle.size() == 2 => "permute both layers".into(),
                (false, _) => "finish".into(),
            };
        }
        if self.is_more_paired_than(before) {
            if self.paired == 1 { "centres".into() } else { format!("pair {}s", puzzle.piece_noun(self.paired)) }
        } else if before.lacks_one_layer()
            && self.plain_cells.len() > before.plain_cells.len()
            && !before.has_plain_pair()
        {
            format!("orient {last}")
        } else if let Some(block) = grown(0) {
            format!("{} block", block.name())
        } else if let Some(block) = grown(1) {
            format!("second block, {}", block.name())
        } else if self.has_plain_pair() && before.plain_cells.len() == 1 {
            format!("opposite {cell}")
        } else if self.plain_cells.len() == 1 && before.plain_cells.is_empty() {
            format!("first {cell}")
        } else if self.plain_cells.len() > before.plain_cells.len() {
            format!("{} of one colour", count(self.plain_cells.len(), cell))
        } else {
            "orientation".into()
        }
    }

    /// Whether two opposite cells show one colour each.
    fn has_plain_pair(&self) -> bool {
        self.plain_cells.iter().any(|cell| self.plain_cells.contains(&cell.opposite()))
    }

    /// All that it says of `colours`, whose milestone it is. Paired pieces are wanted in the places that they have there.
    pub fn pattern(&self, colours: &Colours) -> Pattern {
        let geometry = self.puzzle.geometry();
        let allows = |slot: Slot, colour: Cell| {
            let shown = colours.at(slot.place, slot.cell);
            if self.is_solved_at(slot) || geometry.cells(slot.place).count() <= self.paired {
                colour == shown
            } else {
                !self.is_oriented_at(slot) || colour.axis() == shown.axis()
            }
        };
        let pattern = Pattern::allowing(self.puzzle, |showing| {
            showing.stickers().all(|(cell, colour)| allows(Slot { place: showing.place, cell }, colour))
        });
        pattern.unwrap_or_else(|| Pattern::of(colours))
    }

    fn is_solved_at(&self, slot: Slot) -> bool {
        self.plain_cells.contains(&slot.cell) || self.blocks.iter().any(|block| block.holds(slot.place))
    }

    pub(super) fn is_oriented_at(&self, slot: Slot) -> bool {
        self.oriented_axes.contains(&slot.cell.axis())
    }
}

/// The most stickers up to which every piece looks like the others that a reduction joins it to. Corners join none.
fn paired_kinds(colours: &Colours) -> usize {
    let puzzle = colours.puzzle();
    let geometry = puzzle.geometry();
    let outer = puzzle.size() as i8 - 1;
    if puzzle.size() <= 3 {
        return 0;
    }
    let mut first_unpaired = puzzle.dimensions();
    for (slot, &colour) in geometry.slots().iter().zip(colours.stickers()) {
        let leader =
            geometry.place_at(geometry.point(slot.place).map(|x| if x.abs() == outer { x } else { outer - 2 }));
        if colours.at(leader, slot.cell) != colour {
            first_unpaired = first_unpaired.min(geometry.cells(slot.place).count());
        }
        if first_unpaired == 1 {
            break;
        }
    }
    first_unpaired - 1
}
