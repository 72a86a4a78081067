//! Twisting by keyboard. The keys spell the notation: one letter on a cube, two on a hypercube.

use bevy::prelude::*;

use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Loaded},
            notice::Notices,
            twists::TwistMessage,
        },
        schedule::FrameSet,
    },
    notation::{self, Grammar},
    puzzle::{Cell, LayerMask},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<LetterPress>()
        .init_resource::<FirstLetter>()
        .add_systems(Update, spell.in_set(FrameSet::Command));
}

#[derive(Message, Clone, Copy)]
pub struct LetterPress {
    pub letter: char,
    /// Shift was down.
    pub is_inverse: bool,
    pub layers: LayerMask,
}

/// The cell of a 4D twist whose direction has not been typed yet.
#[derive(Resource, Default)]
pub struct FirstLetter(pub Option<LetterPress>);

fn spell(
    mut presses: MessageReader<LetterPress>,
    mut commands: MessageReader<Command>,
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    mut first: ResMut<FirstLetter>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
) {
    let is_another_game = loads.read().count() > 0;
    let is_cancelled = Command::Cancel.is_among(&mut commands);
    if is_another_game || is_cancelled {
        first.0 = None;
    }
    for &press in presses.read() {
        let word: Vec<_> = first.0.take().into_iter().chain([press]).collect();
        if word.len() < Grammar::of(current.puzzle()).fewest_letters() {
            first.0 = Some(press);
            continue;
        }
        let layers = word.iter().fold(LayerMask::default(), |layers, press| layers.union(press.layers));
        let takes_layers = !layers.is_empty() && Cell::from_letter(word[0].letter).is_some();
        let prefix = if takes_layers { notation::braces(layers) } else { String::new() };
        let prime = if word.iter().any(|press| press.is_inverse) { "'" } else { "" };
        let letters: String = word.iter().map(|press| press.letter).collect();
        match notation::parse(current.puzzle(), &format!("{prefix}{letters}{prime}")) {
            Ok(typed) => {
                twists.write_batch(typed.into_iter().map(TwistMessage::by_player));
            }
            Err(error) => notices.say(format!("{}.", error.cause)),
        }
    }
}
