//! The glossary: each word, what it means, and a picture of it.

use bevy_egui::egui::{Align, Stroke};

use super::{
    board::{Board, turning, twists},
    clock::ramp,
};
use crate::{
    game::{
        scene::{emphasis::Look, paint::Paint},
        ui::widgets::{marks, picture::Shot, theme},
    },
    notation,
    puzzle::{self, Cell, Piece, Point, Puzzle, Slot, Twist},
};

const TWIST_SECONDS: f32 = 0.8;
const PAUSE_SECONDS: f32 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Cell,
    FacePiece,
    Edge,
    Corner,
    SetUp,
    Commutator,
    Parity,
    Stm,
}

impl Term {
    pub const ALL: [Self; 8] =
        [Self::Cell, Self::FacePiece, Self::Edge, Self::Corner, Self::SetUp, Self::Commutator, Self::Parity, Self::Stm];

    pub fn name(self) -> &'static str {
        match self {
            Self::Cell => "Cell",
            Self::FacePiece => "Face piece",
            Self::Edge => "Edge",
            Self::Corner => "Corner",
            Self::SetUp => "Set-up",
            Self::Commutator => "Commutator",
            Self::Parity => "Parity",
            Self::Stm => "STM",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Cell => {
                "One of the eight cubes that bound a hypercube, as six faces bound a cube: R, L, U, D, F, B, the inner I, \
                 and the outer O, which is left out of the picture. A solved cell has one colour."
            }
            Self::FacePiece => {
                "A piece with two stickers, where two cells meet. Each is in the middle of a side of its cell, and they \
                 move together across the gap. A 3x3x3x3 has 24."
            }
            Self::Edge => {
                "On a hypercube, a piece with three stickers, in three cells. A 3x3x3x3 has 32. A cube's edges have two."
            }
            Self::Corner => {
                "On a hypercube, a piece with four stickers, in four cells. There are always 16. A cube's corners have three."
            }
            Self::SetUp => {
                "A twist or two that fetch pieces to where a sequence works. Undo the set-up afterwards, and all that it \
                 disturbed is mended."
            }
            Self::Commutator => {
                "Do *A*, do *B*, undo *A*, undo *B*. It is written `[A, B]`, and moves only the few pieces where the two \
                 overlap."
            }
            Self::Parity => {
                "Two pieces of a kind have changed places. Cycles of three can never mend that, but a quarter twist \
                 moves four, and after it they can."
            }
            Self::Stm => {
                "The slice turn metric, by which this game counts twists and a level's par. Any turn of any parallel \
                 layers counts 1, however far it goes. Turning the whole puzzle counts 0."
            }
        }
    }

    /// A cube's twists that show it, in parts with a caption each.
    fn script(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::SetUp => &[("Set up", "F'"), ("The sequence", "R U R' D R U' R' D'"), ("Undo the set-up", "F")],
            Self::Commutator => &[("Do A", "R U R'"), ("Do B", "D"), ("Undo A", "R U' R'"), ("Undo B", "D'")],
            Self::Stm => &[
                ("A quarter turn: 1", "U"),
                ("A half turn: 1", "R2"),
                ("A middle layer: 1", "S"),
                ("Two layers: 1", "Uw'"),
                ("The whole cube: 0", "y"),
            ],
            _ => &[],
        }
    }

    /// 0 for a still picture.
    pub(super) fn seconds(self) -> f32 {
        self.script().iter().map(|(_, text)| seconds_of(text.split(' ').count())).sum()
    }
}

/// Of a run of twists, with a pause after it.
pub(super) fn seconds_of(twists: usize) -> f32 {
    twists as f32 * TWIST_SECONDS + PAUSE_SECONDS
}

pub(super) fn draw(board: &Board, term: Term, seconds: Option<f32>, paint: &Paint) {
    match term {
        Term::Cell => {
            let shot = Shot { only_colour: Some(Cell::R), ..Shot::of(puzzle::State::solved(Puzzle::HYPERCUBE)) };
            board.picture(shot).paint(&board.painter, paint);
            board.caption("One cell", Align::Center);
        }
        Term::FacePiece => draw_piece(board, [2, 0, 2, 0], paint),
        Term::Edge => draw_piece(board, [2, 2, 2, 0], paint),
        Term::Corner => draw_piece(board, [2, 2, 2, -2], paint),
        Term::Parity => draw_swap(board, paint),
        Term::SetUp | Term::Commutator | Term::Stm => draw_script(board, term, seconds, paint),
    }
}

/// A hypercube's piece, with its stickers tied together.
fn draw_piece(board: &Board, point: Point, paint: &Paint) {
    let geometry = Puzzle::HYPERCUBE.geometry();
    let place = geometry.place_at(point);
    let look = |piece| if piece == place { Look::Lit } else { Look::Dim };
    let picture = board.picture(Shot::of(puzzle::State::solved(Puzzle::HYPERCUBE)).with_looks(look));
    let middle = |cell| picture.sticker(Slot { place, cell });
    let stickers: Vec<_> = geometry.cells(place).map(middle).collect();
    picture.paint(&board.painter, paint);
    for (index, &from) in stickers.iter().enumerate() {
        for &to in &stickers[..index] {
            let clearance = (to - from).normalized() * 0.035 * board.stage().height();
            board.painter.line_segment([from + clearance, to - clearance], Stroke::new(1.5, theme::GOLD));
        }
    }
    board.caption(&format!("One piece, {}", notation::count(stickers.len(), "sticker")), Align::Center);
}

fn draw_swap(board: &Board, paint: &Paint) {
    /// It swaps two edges, and two corners, which are greyed out.
    const J_PERM: &str = "R U R' F' R U R' U' R' F R2 U' R' U'";
    let geometry = Puzzle::CUBE.geometry();
    let state = puzzle::State::solved(Puzzle::CUBE).after(&twists(Puzzle::CUBE, J_PERM));
    let swapped = [[0, 2, 2, 0], [2, 2, 0, 0]].map(|point| geometry.place_at(point));
    let look = |piece| match geometry.cells(piece).count() {
        _ if swapped.contains(&piece) => Look::Lit,
        3 => Look::Hidden,
        _ => Look::Plain,
    };
    let picture = board.picture(Shot::of(state).with_looks(look));
    picture.paint(&board.painter, paint);
    let [a, b] = swapped.map(|place| picture.sticker(Slot { place, cell: Cell::U }));
    for end in [a, b] {
        marks::arrow(&board.painter, vec![a.lerp(b, 0.5), end], Stroke::new(3.0, theme::GOLD));
    }
    board.caption("Two edges have changed places", Align::Center);
}

/// At rest, it shows the result.
fn draw_script(board: &Board, term: Term, seconds: Option<f32>, paint: &Paint) {
    let solved = puzzle::State::solved(Puzzle::CUBE);
    let all: Vec<_> = term.script().iter().flat_map(|(_, text)| twists(Puzzle::CUBE, text)).collect();
    let is_solved = solved.clone().after(&all).solved_pieces();
    let look = |piece: Piece| if term == Term::Stm || !is_solved[piece.index()] { Look::Plain } else { Look::Dim };

    let mut state = solved;
    let mut left = seconds.unwrap_or(if term == Term::Stm { 0.45 * TWIST_SECONDS } else { f32::INFINITY });
    for (caption, text) in term.script() {
        let part = twists(Puzzle::CUBE, text);
        if left < seconds_of(part.len()) {
            board.picture(playing(state, &part, left).with_looks(look)).paint(&board.painter, paint);
            return board.caption(caption, Align::Center);
        }
        left -= seconds_of(part.len());
        state.apply_all(&part);
    }
    board.picture(Shot::of(state).with_looks(look)).paint(&board.painter, paint);
    board.caption("Only three corners have moved", Align::Center);
}

pub(super) fn draw_on_cube(board: &Board, twists: &[Twist], seconds: f32, paint: &Paint) {
    board.picture(playing(puzzle::State::solved(Puzzle::CUBE), twists, seconds)).paint(&board.painter, paint);
    board.caption("On a cube", Align::Center);
}

/// `seconds` into playing `twists` from `state`.
fn playing(state: puzzle::State, twists: &[Twist], seconds: f32) -> Shot {
    let done = ((seconds / TWIST_SECONDS) as usize).min(twists.len());
    let fraction = ramp(seconds % TWIST_SECONDS, 0.1, TWIST_SECONDS);
    let turning = twists.get(done).and_then(|&twist| turning(twist, fraction));
    Shot { turning, ..Shot::of(state.after(&twists[..done])) }
}
