//! "Where does this piece go?" and "Which piece goes here?"

use bevy::prelude::*;

use super::picking::Hit;
use crate::{
    coach::{homes_of, owners_of},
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
    /// The piece that was clicked.
    pub asked: Piece,
    /// The pieces that answer the question, or that lie where the answer is.
    pub lit: Vec<Piece>,
    pub sentence: String,
}

impl Lookup {
    pub fn ask(&mut self, question: Command, hit: Option<Hit>, state: &puzzle::State) {
        let geometry = state.puzzle().geometry();
        self.answer = hit.map(|Hit { piece, slot, .. }| {
            let (lit, sentence) = if question == Command::WhereDoesItGo {
                let homes = homes_of(state, piece);
                let lit = geometry.pieces().filter(|&other| homes.contains(&state.place(other))).collect();
                (lit, format!("It belongs where the lit piece is, at {}.", geometry.name(homes[0])))
            } else {
                let owners = owners_of(state, slot.place);
                let sentence = match owners[..] {
                    [owner] => {
                        format!("The lit piece belongs here. It is at {} now.", geometry.name(state.place(owner)))
                    }
                    _ => "Any of the lit pieces will do here.".into(),
                };
                (owners, sentence)
            };
            let sentence = match (state.solved_pieces()[piece.index()], lit == [piece]) {
                (true, _) => "This piece is home already.".into(),
                (_, true) => "This piece is in its place, but turned the wrong way.".into(),
                _ => sentence,
            };
            Answer { asked: piece, lit, sentence }
        });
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
    let is_dismissed = commands.read().filter(|command| matches!(command, Command::Cancel | Command::Hint)).count() > 0;
    if has_twisted || has_jumped || is_dismissed {
        *lookup = Lookup::default();
    }
}
