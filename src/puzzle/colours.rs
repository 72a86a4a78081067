//! What a player sees: the colour of every sticker, and its text form, the state string.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{
    catalogue::Puzzle,
    cell::Cell,
    completion,
    geometry::{Piece, Point},
    permutation::Permutation,
    rotation::Rotation,
    state::State,
    twist::Twist,
    validity::{self, Impossible},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Colours {
    puzzle: Puzzle,
    stickers: Vec<Cell>,
}

#[derive(Debug, thiserror::Error)]
pub enum StateTextError {
    #[error("sticker {number} is {found:?}, but the colours are {colours}")]
    Letter { number: usize, found: char, colours: String },
    #[error("a {puzzle} state has {} stickers, but this one has {found}", puzzle.sticker_count())]
    Length { puzzle: Puzzle, found: usize },
    #[error("the unknown sticker {number} could be {} or {}: give its colour", colours[0], colours[1])]
    Undecided { number: usize, colours: [Cell; 2] },
    #[error("too many stickers are unknown to tell the state: give more of them")]
    TooManyUnknown,
    #[error("impossible state: no colours for the unknown stickers would let twists reach it, so a known one is wrong")]
    NothingFits,
    #[error(transparent)]
    Impossible(#[from] Impossible),
}

impl StateTextError {
    /// Whether all that is wrong is that several states may fit the known stickers.
    pub fn leaves_a_choice(&self) -> bool {
        matches!(self, Self::Undecided { .. } | Self::TooManyUnknown)
    }
}

fn letters(puzzle: Puzzle) -> String {
    puzzle.cells().iter().map(|cell| cell.letter()).collect()
}

impl Colours {
    pub(super) fn from_stickers(puzzle: Puzzle, stickers: Vec<Cell>) -> Self {
        Self { puzzle, stickers }
    }

    /// Reads a state string, in either letter case and with any white space. Refuses impossible states.
    /// A `?` is an unknown sticker, for which only one colour may fit.
    pub fn parse(puzzle: Puzzle, text: &str) -> Result<Self, StateTextError> {
        Self::from_known(puzzle, &Self::read_stickers(puzzle, text)?)
    }

    /// `None` stands for `?`.
    pub fn read_stickers(puzzle: Puzzle, text: &str) -> Result<Vec<Option<Cell>>, StateTextError> {
        let colour = |(index, found): (usize, char)| {
            if found == '?' {
                return Ok(None);
            }
            Cell::from_letter(found.to_ascii_uppercase())
                .filter(|cell| puzzle.cells().contains(cell))
                .map(Some)
                .ok_or_else(|| StateTextError::Letter { number: index + 1, found, colours: letters(puzzle) })
        };
        let letters = text.chars().filter(|c| !c.is_whitespace());
        let stickers: Vec<_> = letters.enumerate().map(colour).collect::<Result<_, _>>()?;
        if stickers.len() != puzzle.sticker_count() {
            return Err(StateTextError::Length { puzzle, found: stickers.len() });
        }
        Ok(stickers)
    }

    /// The one possible state that has the `known` stickers.
    pub fn from_known(puzzle: Puzzle, known: &[Option<Cell>]) -> Result<Self, StateTextError> {
        let Some(stickers) = known.iter().copied().collect() else { return completion::complete(puzzle, known) };
        let colours = Self { puzzle, stickers };
        validity::check(&colours)?;
        Ok(colours)
    }

    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    /// In the order of state strings.
    pub fn stickers(&self) -> &[Cell] {
        &self.stickers
    }

    /// As [`Self::stickers`], for where some could be unknown.
    pub fn known_stickers(&self) -> Vec<Option<Cell>> {
        self.stickers.iter().copied().map(Some).collect()
    }

    pub fn at(&self, place: Piece, cell: Cell) -> Cell {
        self.stickers[self.puzzle.geometry().slot_index(place, cell.axis())]
    }

    pub fn is_solved(&self) -> bool {
        self.stickers.chunks(self.puzzle.stickers_per_cell()).all(|cell| cell.iter().all(|&colour| colour == cell[0]))
    }

    /// Whether every sticker at `place` is on the cell of its colour.
    pub fn is_home(&self, place: Piece) -> bool {
        self.puzzle.geometry().cells(place).all(|cell| self.at(place, cell) == cell)
    }

    #[must_use]
    pub fn after(&self, twists: &[Twist]) -> Self {
        self.moved(&State::solved(self.puzzle).after(twists))
    }

    /// With the piece in each place moved as `sources` has moved the one that is at home there.
    #[must_use]
    pub fn moved(&self, sources: &State) -> Self {
        let geometry = self.puzzle.geometry();
        let mut stickers = self.stickers.clone();
        for (slot, &colour) in geometry.slots().iter().zip(&self.stickers) {
            let rotation = sources.rotation(slot.place);
            stickers[geometry.slot_index(geometry.rotated(slot.place, rotation), rotation.cell(slot.cell).axis())] =
                colour;
        }
        Self { puzzle: self.puzzle, stickers }
    }

    /// With the whole puzzle turned.
    #[must_use]
    pub fn turned(&self, turn: Rotation) -> Self {
        let geometry = self.puzzle.geometry();
        let back = turn.inverse();
        let stickers =
            geometry.slots().iter().map(|slot| self.at(geometry.rotated(slot.place, back), back.cell(slot.cell)));
        Self { puzzle: self.puzzle, stickers: stickers.collect() }
    }

    /// A smaller puzzle, each of whose pieces is the one at `source` of its point, if twists can reach that.
    pub fn part(&self, puzzle: Puzzle, source: impl Fn(Point) -> Point) -> Option<Self> {
        let place = |place| self.puzzle.geometry().place_at(source(puzzle.geometry().point(place)));
        let stickers = puzzle.geometry().slots().iter().map(|slot| self.at(place(slot.place), slot.cell));
        Some(Self { puzzle, stickers: stickers.collect() }).filter(Self::is_possible)
    }

    /// For colours that come from a state whose pieces were placed by hand.
    pub fn is_possible(&self) -> bool {
        validity::check(self).is_ok()
    }

    /// `permutation` must be of this puzzle.
    pub fn permute(&mut self, permutation: &Permutation) {
        for &[a, b] in &permutation.swaps {
            self.stickers.swap(a.into(), b.into());
        }
    }

    /// As `clone_from`, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.puzzle = other.puzzle;
        self.stickers.clone_from(&other.stickers);
    }

    /// The same puzzle with each colour renamed by `frame`. Whatever solves one solves the other.
    #[must_use]
    pub fn recoloured(&self, frame: Rotation) -> Self {
        Self { puzzle: self.puzzle, stickers: self.stickers.iter().map(|&colour| frame.cell(colour)).collect() }
    }

    /// The renamings of the colours after which all of `places` are home.
    pub fn frames_fixing(&self, places: &[Piece]) -> Vec<Rotation> {
        let geometry = self.puzzle.geometry();
        let fixes = |frame: Rotation, place| geometry.cells(place).all(|cell| frame.cell(self.at(place, cell)) == cell);
        self.puzzle.rotations().filter(|&frame| places.iter().all(|&place| fixes(frame, place))).collect()
    }

    /// Turning some layers equals turning the others, so the last layer of each axis, and the corner in them all,
    /// never has to move. This renames the colours so that this corner is home.
    #[must_use]
    pub fn anchored(&self) -> Self {
        let corner: Vec<_> = self.puzzle.geometry().pieces().take(1).collect();
        self.recoloured(self.frames_fixing(&corner)[0])
    }

    /// The renamings that put the core home, those with the most stickers home first.
    /// An odd puzzle has one; an even puzzle has no core, so every rotation serves.
    pub fn frames(&self) -> Vec<Rotation> {
        let geometry = self.puzzle.geometry();
        let core = geometry.orbits().iter().filter(|orbit| orbit.is_core());
        let places: Vec<_> = core.flat_map(|orbit| orbit.poses().map(|pose| orbit.place(pose))).collect();
        let mut frames = self.frames_fixing(&places);
        frames.sort_by_cached_key(|frame| {
            geometry
                .slots()
                .iter()
                .zip(&self.stickers)
                .filter(|&(slot, &colour)| frame.cell(colour) != slot.cell)
                .count()
        });
        frames
    }

    /// A state that shows these colours. Look-alike pieces are handed out in a fixed order.
    pub fn to_state(&self) -> State {
        validity::identify_pieces(self).expect("colours are checked when they are read")
    }
}

impl fmt::Display for Colours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stickers.iter().try_for_each(|colour| colour.fmt(f))
    }
}
