//! "Where does this piece go?" and "Which piece goes here?"

use bevy::prelude::*;

use super::{
    hit::Hit,
    signposts::{Journey, Outline},
};
use crate::{
    coach::{ColourNames, capitalised, homes_of, owners_of},
    game::{
        play::{command::Command, current::Jumped, twists::Recorded},
        schedule::FrameSet,
    },
    puzzle::{self, Piece},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Lookup>().add_systems(Update, forget.in_set(FrameSet::React));
}

#[derive(Resource, Default)]
pub struct Lookup {
    /// The question that the next click asks.
    pub armed: Option<Command>,
    pub answer: Option<Answer>,
}

pub struct Answer {
    /// The piece that was asked about, or those that answer the question. Sorted.
    pub lit: Vec<Piece>,
    /// From each of them to the place, which is outlined in their colours.
    pub journeys: Vec<Journey>,
    pub sentence: String,
}

impl Lookup {
    pub fn ask(&mut self, question: Command, hit: Option<Hit>, state: &puzzle::State, names: &ColourNames) {
        self.answer = hit.map(|hit| Answer::to(question, hit, state, names));
    }
}

impl Answer {
    fn to(question: Command, hit: Hit, state: &puzzle::State, names: &ColourNames) -> Self {
        let puzzle = state.puzzle();
        let geometry = puzzle.geometry();
        let asks_for_home = question == Command::WhereDoesItGo;
        let is_solved = state.solved_pieces()[hit.piece.index()];
        let lit = if asks_for_home || is_solved { vec![hit.piece] } else { owners_of(state, hit.slot.place) };
        let homes = |piece| {
            let is_asked = move |&turn: &_| asks_for_home || geometry.rotated(piece, turn) == hit.slot.place;
            homes_of(state, piece).into_iter().filter(is_asked)
        };
        let journey = |&piece: &Piece| {
            let stickers = homes(piece).flat_map(|turn| Outline::of(puzzle, piece, turn).0);
            Journey { piece, home: (!is_solved).then(|| Outline(stickers.collect())) }
        };

        let name = capitalised(&names.piece(puzzle, lit[0]));
        let places: Vec<_> = homes(lit[0]).map(|turn| geometry.rotated(lit[0], turn)).collect();
        let sentence = match places[..] {
            _ if is_solved => format!("{name} is home already."),
            _ if lit.len() > 1 => "Any of the lit pieces will do here.".into(),
            [place] if place == state.place(lit[0]) => format!("{name} is in its place, but turned the wrong way."),
            [place] if asks_for_home => format!("{name} belongs in the rings, at {}.", geometry.name(place)),
            _ if asks_for_home => format!("{name} belongs in any of the ringed places."),
            _ => format!("{name} belongs here. It is at {} now.", geometry.name(state.place(lit[0]))),
        };
        Self { journeys: lit.iter().map(journey).collect(), lit, sentence }
    }
}

fn forget(
    mut twists: MessageReader<Recorded>,
    mut jumps: MessageReader<Jumped>,
    mut commands: MessageReader<Command>,
    mut lookup: ResMut<Lookup>,
) {
    let has_twisted = twists.read().count() > 0;
    let has_jumped = jumps.read().count() > 0;
    let is_dismissed = Command::is_dismissal_among(&mut commands);
    if has_twisted || has_jumped || is_dismissed {
        *lookup = Lookup::default();
    }
}
