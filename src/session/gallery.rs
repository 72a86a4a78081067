//! A few patterns for each puzzle.

use crate::{
    notation,
    puzzle::{Colours, Puzzle, Shape, State},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GalleryPattern {
    pub name: &'static str,
    /// `#` stands for every second layer, and `*` for all the inner ones.
    twists: &'static str,
}

const fn pattern(name: &'static str, twists: &'static str) -> GalleryPattern {
    GalleryPattern { name, twists }
}

const POCKET: [GalleryPattern; 3] = [
    pattern("Cube in a cube", "R F U' R2 U F' R U F2 R2"),
    pattern("Chequers", "U R F2 U R F2 R U F' R"),
    pattern("Pillars", "U F2 U2 R2 U"),
];

const CUBE: [GalleryPattern; 6] = [
    pattern("Chequers", "#R2 #U2 #F2"),
    pattern("Six spots", "*R *U *R' *U'"),
    pattern("Cube in a cube", "F L F U' R U F2 L2 U' L' B D' B' L2 U"),
    pattern("Three cubes", "U' L' U' F' R2 B' R F U B2 U B' L U' F U R F'"),
    pattern("Superflip", "U R2 F B R B2 R U2 L B2 R U' D' R2 F R' L B2 U2 F2"),
    pattern("Stripes", "F U F R L2 B D' R D2 L D' B R2 L F U F"),
];

const POCKET_HYPERCUBE: [GalleryPattern; 3] = [
    pattern("Cube in a cube", "RO FO UI RO2 UO FI RO UO FO2 RO2"),
    pattern("Pillars", "RO2 FO2 RO2 UO2"),
    pattern("Chequers", "UO RO FO2 UO RO FO2 RO UO FI RO"),
];

const HYPERCUBE: [GalleryPattern; 4] = [
    pattern("Chequers", "#RO2 #UO2 #FO2"),
    pattern("Chequered heart", "#RF2 #UR2 #FU2"),
    pattern("Tunnels", "*RO *UO *RI *UI"),
    pattern("Cube in a cube", "FO LO FO UI RO UO FO2 LO2 UI LI BO DI BI LO2 UO"),
];

impl GalleryPattern {
    pub fn all(puzzle: Puzzle) -> &'static [Self] {
        match (puzzle.shape(), puzzle.size()) {
            (Shape::Cube, 2) => &POCKET,
            (Shape::Cube, _) => &CUBE,
            (Shape::Hypercube, 2) => &POCKET_HYPERCUBE,
            (Shape::Hypercube, _) => &HYPERCUBE,
        }
    }

    /// `puzzle` has to be one whose gallery it is in. The core is home.
    pub fn colours(self, puzzle: Puzzle) -> Colours {
        let size = puzzle.size();
        let listed = |is_chosen: &dyn Fn(usize) -> bool| {
            let layers: Vec<_> = (2..size).filter(|&layer| is_chosen(layer)).map(|layer| layer.to_string()).collect();
            format!("{{{}}}", layers.join(","))
        };
        // Counted from both ends, so that an even puzzle's pattern is symmetric too.
        let every_second = listed(&|layer| layer.min(size + 1 - layer) % 2 == 0);
        let text = self.twists.replace('#', &every_second).replace('*', &listed(&|_| true));
        let twists = notation::parse(puzzle, &text).expect("a test reads them all");
        let colours = State::solved(puzzle).after(&twists).colours();
        if puzzle.has_core() { colours.turned(colours.frames()[0].inverse()) } else { colours }
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;

    use super::*;

    #[test]
    fn every_puzzle_has_different_patterns_that_are_not_solved() {
        for puzzle in Puzzle::all() {
            let gallery = GalleryPattern::all(puzzle);
            let colours: FxHashSet<_> = gallery.iter().map(|pattern| pattern.colours(puzzle)).collect();
            assert!(colours.len() == gallery.len() && !colours.iter().any(Colours::is_solved), "{puzzle}");
        }
    }
}
