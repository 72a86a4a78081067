//! Copy and paste.

use bevy::prelude::*;
use bevy_egui::EguiClipboard;

use crate::{
    formats::Format,
    game::{
        play::{command::Command, current::Current, notice::Notices, paste::Pasted},
        schedule::FrameSet,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<CopyAs>().add_systems(Update, serve.in_set(FrameSet::Input));
}

#[derive(Message, Clone, Copy)]
pub enum CopyAs {
    Game(Format),
    StateString,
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
            Command::Paste => {
                pastes.write(Pasted(clipboard.get_text().unwrap_or_default()));
            }
            _ => {}
        }
    }
    let (text, news) = match copy {
        None => return,
        Some(CopyAs::StateString) => (Ok(current.position().to_string()), "Copied the state string.".into()),
        Some(CopyAs::Game(format)) => {
            let omission = format.omission(&current).map_or(String::new(), |omission| format!(", but {omission}"));
            (format.text(&current), format!("Copied as {}{omission}.", format.name()))
        }
    };
    match text {
        Ok(text) => {
            clipboard.set_text(&text);
            notices.say(news);
        }
        Err(error) => notices.error(format!("Cannot copy this game: {error}.")),
    }
}
