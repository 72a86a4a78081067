//! Copy and paste.

use bevy::prelude::*;
use bevy_egui::EguiClipboard;

use crate::{
    formats::{Format, FormatError, text::link},
    game::{
        play::{command::Command, current::Current, notice::Notices, paste::Pasted},
        schedule::FrameSet,
    },
    platform::{clipboard, page},
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<CopyAs>().add_systems(Update, serve.in_set(FrameSet::Input));
}

#[derive(Message, Clone, Copy)]
pub enum CopyAs {
    Game(Format),
    StateString,
    Link(LinkTo),
}

#[derive(Clone, Copy)]
pub enum LinkTo {
    Position,
    Solve,
    Level,
}

fn serve(
    mut commands: MessageReader<Command>,
    mut copies: MessageReader<CopyAs>,
    current: Res<Current>,
    mut clipboard: ResMut<EguiClipboard>,
    mut notices: ResMut<Notices>,
    mut pastes: MessageWriter<Pasted>,
) {
    let mut copy = copies.read().last().copied();
    for command in commands.read() {
        match command {
            Command::Copy => copy = Some(CopyAs::Game(Format::Text)),
            Command::Paste if let Some(text) = clipboard::read(&mut clipboard) => {
                pastes.write(Pasted(text));
            }
            _ => {}
        }
    }
    let Some(copy) = copy else { return };
    match copy.text(&current) {
        Ok(text) => {
            clipboard::write(&mut clipboard, &text);
            notices.say(copy.news(&current));
        }
        Err(error) => notices.error(format!("Cannot copy this game: {error}.")),
    }
}

impl CopyAs {
    fn text(self, current: &Current) -> Result<String, FormatError> {
        let site = page::site_address();
        Ok(match self {
            Self::Game(format) => format.text(current)?,
            Self::StateString => current.state_string(),
            Self::Link(LinkTo::Position) => link::to_position(&site, current)?,
            Self::Link(LinkTo::Solve) => link::to_solve(&site, current)?,
            Self::Link(LinkTo::Level) => link::to_level(&site, current.level_id().unwrap_or_default())?,
        })
    }

    fn news(self, current: &Current) -> String {
        match self {
            Self::Game(format) => {
                let omission = format.omission(current).map_or(String::new(), |omission| format!(", but {omission}"));
                format!("Copied as {}{omission}.", format.name())
            }
            Self::StateString => "Copied the state string.".into(),
            Self::Link(_) if page::site_address().is_empty() => {
                "Copied the link, with no address. Paste it in any Hypertwist, or after the address of its site.".into()
            }
            Self::Link(_) => "Copied the link.".into(),
        }
    }
}
