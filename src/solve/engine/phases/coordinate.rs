//! The coordinates that a phase can follow, such as "corner orientation" or "where the slice edges are".
//!
//! A coordinate is described, not numbered by hand: it is a set of tokens, such as "a slice edge is at UF", which
//! twists move about. Its move tables follow from that.

use super::cubies::{CubieModel, Cubies, Spot};
use crate::puzzle::{Cell, Piece, State, Twist};

#[derive(Clone)]
pub enum Coordinate {
    /// Which places these pieces are in, but not which is where.
    Combination(Vec<Piece>),
    /// Where the sticker of each piece's given colour is, and which way it faces, but not whose it is.
    Orientation(Vec<(Piece, Cell)>),
    /// Which of these pieces is where.
    Permutation(Vec<Piece>),
    /// Where the partner is of the piece in each of `holders`, and in the places that twists take those to.
    Partners { pairs: Vec<[Piece; 2]>, holders: Vec<Piece> },
    /// Something that each twist either always flips or never does.
    Parity(fn(&CubieModel, &Cubies) -> bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Place(Piece),
    Sticker(Piece, Cell),
    /// A place, and the piece in it.
    Name(Piece, Piece),
    /// A place, and that of its piece's partner.
    Partner(Piece, Piece),
    Parity(bool),
}

/// The token that a piece, given by its number, stands for in one spot.
pub(super) struct SpotToken {
    pub piece: usize,
    pub spot: Spot,
    pub token: Token,
}

impl Token {
    /// No place holds two tokens of a coordinate at once.
    pub fn holder(self) -> Option<Piece> {
        match self {
            Self::Place(place) | Self::Sticker(place, _) | Self::Name(place, _) | Self::Partner(place, _) => {
                Some(place)
            }
            Self::Parity(_) => None,
        }
    }
}

impl Coordinate {
    /// For a coordinate that is about single pieces: the token of each in each spot.
    pub(super) fn by_spot(&self, model: &CubieModel) -> Vec<SpotToken> {
        let pieces: Vec<_> = match self {
            Self::Combination(pieces) | Self::Permutation(pieces) => {
                pieces.iter().map(|&piece| (piece, None)).collect()
            }
            Self::Orientation(stickers) => stickers.iter().map(|&(piece, colour)| (piece, Some(colour))).collect(),
            Self::Partners { .. } | Self::Parity(_) => Vec::new(),
        };
        let tokens = |(piece, colour): (Piece, Option<Cell>)| {
            let index = model.index_of(piece);
            model.spots_of(index).map(move |spot| {
                let token = match (self, colour) {
                    (_, Some(colour)) => Token::Sticker(model.place(spot), model.facing(index, colour, spot)),
                    (Self::Permutation(_), _) => Token::Name(model.place(spot), piece),
                    _ => Token::Place(model.place(spot)),
                };
                SpotToken { piece: index, spot, token }
            })
        };
        pieces.into_iter().flat_map(tokens).collect()
    }

    /// The tokens of the other coordinates.
    pub(super) fn joint_tokens(&self, model: &CubieModel, position: &Cubies) -> Vec<Token> {
        let place = |piece| model.place(position.0[model.index_of(piece)]);
        match self {
            Self::Partners { pairs, .. } => pairs.iter().map(|&[a, b]| Token::Partner(place(a), place(b))).collect(),
            Self::Parity(is_odd) => vec![Token::Parity(is_odd(model, position))],
            _ => Vec::new(),
        }
    }

    pub(super) fn solved_tokens(&self) -> Vec<Token> {
        match self {
            Self::Combination(pieces) => pieces.iter().copied().map(Token::Place).collect(),
            Self::Orientation(stickers) => {
                stickers.iter().map(|&(piece, colour)| Token::Sticker(piece, colour)).collect()
            }
            Self::Permutation(pieces) => pieces.iter().map(|&piece| Token::Name(piece, piece)).collect(),
            Self::Partners { pairs, holders } => {
                pairs.iter().filter(|[a, _]| holders.contains(a)).map(|&[a, b]| Token::Partner(a, b)).collect()
            }
            Self::Parity(_) => vec![Token::Parity(false)],
        }
    }

    pub(super) fn twisted(&self, model: &CubieModel, token: Token, twist: Twist) -> Token {
        let geometry = model.puzzle.geometry();
        let turn = |place| {
            let is_moved = twist.layers().contains(geometry.depth(place, twist.axis().positive()));
            if is_moved { twist.rotation() } else { Default::default() }
        };
        let moved = |place| geometry.rotated(place, turn(place));
        match token {
            Token::Place(place) => Token::Place(moved(place)),
            Token::Sticker(place, cell) => Token::Sticker(moved(place), turn(place).cell(cell)),
            Token::Name(place, piece) => Token::Name(moved(place), piece),
            Token::Partner(place, other) => Token::Partner(moved(place), moved(other)),
            Token::Parity(was_odd) => {
                let twisted = model.position(&State::solved(model.puzzle).after(&[twist]));
                Token::Parity(was_odd != (self.joint_tokens(model, &twisted) == [Token::Parity(true)]))
            }
        }
    }
}
