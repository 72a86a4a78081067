//! Sets of pieces, chosen by kind, colour and whether they are solved.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Geometry, Piece};

/// Each field narrows the choice. The default chooses every piece.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rule {
    /// How many stickers a piece may have. Empty allows any number.
    pub stickers: Vec<usize>,
    /// It has all of these colours.
    pub with: Vec<Cell>,
    /// It has none of these.
    pub without: Vec<Cell>,
    pub solved: Option<bool>,
}

/// The pieces that any of its rules chooses. With no rules, every piece.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Selection(pub Vec<Rule>);

impl Selection {
    pub fn includes(&self, geometry: &Geometry, piece: Piece, is_solved: bool) -> bool {
        let has = |colour: &Cell| geometry.cells(piece).any(|own| own == *colour);
        let fits = |rule: &Rule| {
            (rule.stickers.is_empty() || rule.stickers.contains(&geometry.cells(piece).count()))
                && rule.with.iter().all(has)
                && !rule.without.iter().any(has)
                && rule.solved.is_none_or(|wanted| wanted == is_solved)
        };
        self.0.is_empty() || self.0.iter().any(fits)
    }
}
