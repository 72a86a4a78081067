//! What the parts of one written twist mean.

use std::sync::LazyLock;

use super::{dialect::Dialect, grammar::Grammar};
use crate::puzzle::{Axis, Cell, LayerMask, Point, Puzzle, Rotation, Twist};

/// The layers written before a twist's letters.
#[derive(Clone, Copy)]
pub enum Prefix {
    None,
    /// `3R` is the third layer, but `3Rw` the first three.
    Number(usize),
    Layers(LayerMask),
}

impl Prefix {
    pub fn layers(self, is_wide: bool) -> LayerMask {
        match (self, is_wide) {
            (Self::None, false) => LayerMask::OUTER,
            (Self::None, true) => LayerMask::range(0..2),
            (Self::Number(layer), false) => LayerMask::single(layer - 1),
            (Self::Number(layer), true) => LayerMask::range(0..layer),
            (Self::Layers(layers), _) => layers,
        }
    }
}

pub struct Word<'a> {
    pub prefix: Prefix,
    pub letters: &'a str,
    pub wide: bool,
    pub amount: i64,
}

/// What a word does before its amount is applied.
struct UnitTwist {
    cell: Cell,
    layers: LayerMask,
    turn: Rotation,
}

/// Slices, and the cells that they follow.
pub const SLICES: [(char, Cell); 4] = [('M', Cell::L), ('E', Cell::D), ('S', Cell::F), ('P', Cell::O)];

impl Word<'_> {
    /// `None` for a twist that comes full circle, such as `R4`.
    pub fn twist(&self, puzzle: Puzzle, dialect: Dialect) -> Result<Option<Twist>, String> {
        let UnitTwist { cell, layers, turn } = match self.letters.chars().map(axis_named).collect::<Option<Vec<_>>>() {
            Some(axes) => self.whole_rotation(puzzle, &axes)?,
            None => self.layer_twist(puzzle, dialect)?,
        };
        let rotation = turn.pow(self.amount);
        let layers = LayerMask::from_bits(layers.bits() & LayerMask::all(puzzle).bits());
        Ok((rotation != Rotation::IDENTITY && !layers.is_empty()).then(|| Twist::new(puzzle, cell, layers, rotation)))
    }

    fn whole_rotation(&self, puzzle: Puzzle, axes: &[Axis]) -> Result<UnitTwist, String> {
        self.refuse_layers("a rotation turns every layer")?;
        let grammar = Grammar::of(puzzle);
        let turn = match (grammar, axes) {
            (Grammar::Singmaster, [axis]) => clockwise(axis.positive(), Cell::O.vector()),
            (Grammar::Hypercubing, [from, to]) => Rotation::taking(from.positive(), to.positive()),
            _ => None,
        };
        let fixed = turn.and_then(|turn| Some((*puzzle.axes().iter().find(|&&axis| turn.fixes(axis))?, turn)));
        let usage = match grammar {
            Grammar::Singmaster => "the rotations are x, y and z",
            Grammar::Hypercubing => "a 4D rotation names two axes, such as xy",
        };
        let (axis, turn) = fixed.ok_or(usage)?;
        Ok(UnitTwist { cell: axis.positive(), layers: LayerMask::all(puzzle), turn })
    }

    fn layer_twist(&self, puzzle: Puzzle, dialect: Dialect) -> Result<UnitTwist, String> {
        let cell_named = |letter: char| {
            Cell::from_letter(letter.to_ascii_uppercase())
                .filter(|cell| puzzle.cells().contains(cell))
                .ok_or_else(|| format!("a {puzzle} has no {} {letter}", puzzle.cell_noun()))
        };
        let mut letters = self.letters.chars();
        let first = letters.next().unwrap_or_default();
        let slice = SLICES
            .iter()
            .find(|&&(letter, cell)| letter == first.to_ascii_uppercase() && puzzle.cells().contains(&cell));
        let (cell, layers) = match slice {
            Some(_) if puzzle.size() == 2 => return Err(format!("a {puzzle} has no inner layers")),
            Some(&(_, cell)) => {
                self.refuse_layers("a slice turns all inner layers")?;
                (cell, LayerMask::range(1..puzzle.size() - 1))
            }
            None => (cell_named(first)?, self.layers(first, puzzle, dialect)?),
        };

        // A cell that stands alone turns about O, as a cube's face does.
        let is_short = self.letters.len() == 1 && dialect.has_short_forms();
        let mut direction = puzzle.fixed_direction().unwrap_or(if is_short { Cell::O.vector() } else { [0; 4] });
        for letter in letters {
            let towards = cell_named(letter)?;
            if towards.axis() == cell.axis() || direction[towards.axis().index()] != 0 {
                return Err(format!("it names the {} axis twice", towards.axis().letter()));
            }
            direction[towards.axis().index()] = towards.sign();
        }
        let turn = clockwise(cell, direction)
            .ok_or("a 4D twist names a cell and then a direction in it, such as RO, IUFR or Ix")?;
        Ok(UnitTwist { cell, layers, turn })
    }

    /// Those of a twist that starts with a cell's `letter`.
    fn layers(&self, letter: char, puzzle: Puzzle, dialect: Dialect) -> Result<LayerMask, String> {
        let is_small = letter.is_lowercase() && self.letters.len() == 1;
        let is_bare = !self.wide && matches!(self.prefix, Prefix::None);
        match dialect {
            Dialect::Old if is_small && is_bare => Ok(LayerMask::single(1)),
            _ if Grammar::of(puzzle) == Grammar::Singmaster => Ok(self.prefix.layers(self.wide || is_small)),
            _ if !is_small || !is_bare => Ok(self.prefix.layers(self.wide)),
            // The community's sequences for big hypercubes mean the inner slice.
            _ if puzzle.size() > 3 => Ok(LayerMask::single(1)),
            _ => Err("a small letter could be one layer or two: write R, 2R or {1-2}R".into()),
        }
    }

    fn refuse_layers(&self, reason: &str) -> Result<(), String> {
        if self.wide || !matches!(self.prefix, Prefix::None) {
            Err(format!("{reason}, so it takes no layers"))
        } else {
            Ok(())
        }
    }
}

pub fn axis_named(letter: char) -> Option<Axis> {
    Axis::ALL.into_iter().find(|axis| axis.letter() == letter.to_ascii_lowercase())
}

/// All 81 directions whose coordinates are -1, 0 or 1.
pub fn directions() -> impl Iterator<Item = Point> {
    (0..81).map(|code| [27, 9, 3, 1].map(|unit| [0, 1, -1][code / unit % 3]))
}

/// [`Rotation::about`], from a table, for long texts.
pub fn clockwise(cell: Cell, direction: Point) -> Option<Rotation> {
    static TURNS: LazyLock<[Vec<Option<Rotation>>; 8]> = LazyLock::new(|| {
        Cell::ALL.map(|cell| directions().map(|direction| Rotation::about(cell, direction)).collect())
    });
    TURNS[cell.index()][direction.iter().fold(0, |code, &x| code * 3 + x.rem_euclid(3) as usize)]
}
