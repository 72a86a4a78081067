//! Text from the clipboard: a game, a link, a state, a backup, or twists to play.

use bevy::prelude::*;

use super::{
    command::Diverted,
    current::{Current, Load},
    notice::Notices,
    twists::{Entered, TwistMessage},
};
use crate::{
    formats::{self, FormatError, player::backup, text::link},
    game::schedule::{FrameSet, Screen},
    notation::{self, Reader},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Pasted>()
        .add_message::<OpenLink>()
        .add_message::<Restore>()
        .add_systems(Update, paste.in_set(FrameSet::Command));
}

#[derive(Message)]
pub struct Pasted(pub String);

/// A link of ours, for `storage` to open: it may name a level that was left half done.
#[derive(Message)]
pub struct OpenLink(pub String);

/// The text of a backup, for `storage` to take in.
#[derive(Message)]
pub struct Restore(pub String);

/// Bare twists are played, as one step, unless the puzzle is fresh: then they are a scramble.
fn paste(
    mut pastes: MessageReader<Pasted>,
    current: Res<Current>,
    screen: Res<State<Screen>>,
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
    mut twists: MessageWriter<TwistMessage>,
    diverted: Res<Diverted>,
    mut entries: MessageWriter<Entered>,
    mut links: MessageWriter<OpenLink>,
    mut backups: MessageWriter<Restore>,
) {
    for Pasted(text) in pastes.read() {
        notices.warnings.clear();
        let plain = match formats::read_text_from(text.as_bytes()) {
            Ok(plain) if link::recognises(&plain) => {
                links.write(OpenLink(plain));
                continue;
            }
            Ok(plain) if backup::recognises(&plain) => {
                backups.write(Restore(plain));
                continue;
            }
            Ok(plain) => plain,
            Err(error) => {
                notices.error(format!("Cannot paste that: {error}."));
                continue;
            }
        };
        let mut reader = Reader::default();
        let result = formats::read(&plain, None, &mut reader);
        let is_bare = matches!(result, Err(FormatError::Unrecognised));
        let is_under_way = *screen.get() == Screen::Playing && !current.is_blank() && !diverted.to_painting;
        match if is_bare { formats::read_any(&plain, current.puzzle(), &mut reader) } else { result } {
            Ok(pasted) if pasted.is_blank() && is_bare => notices.say("The clipboard holds no twists."),
            Ok(pasted) if is_bare && is_under_way && pasted.is_untouched() && !pasted.start().scramble().is_empty() => {
                twists.write_batch(TwistMessage::as_one_step(pasted.start().scramble().to_vec()));
                entries.write(Entered(pasted.start().scramble().len()));
                notices.say(format!("Pasted {}.", notation::count(pasted.start().scramble().len(), "twist")));
            }
            Ok(pasted) => {
                notices.say(format!("Pasted a {}.", pasted.puzzle()));
                loads.write(Load(pasted));
            }
            Err(error) => {
                notices.error(format!("Cannot paste that as a {}: {error}", current.puzzle()));
                continue;
            }
        }
        notices.warn_of(text, &reader.warnings);
    }
}
