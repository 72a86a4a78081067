//! The news and the troubles that the player is shown.

use bevy::prelude::*;

use super::command::Command;
use crate::{game::schedule::FrameSet, notation::Located, platform::clock::Instant};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_systems(Update, drop_warnings.in_set(FrameSet::Command));
}

#[derive(Resource, Default)]
pub struct Notices {
    pub news: Option<(String, Instant)>,
    /// The latest first. Each stays until it is dismissed.
    pub errors: Vec<String>,
    /// About the text that was last typed or pasted. They go with the next.
    pub warnings: Vec<String>,
}

impl Notices {
    pub fn say(&mut self, text: impl Into<String>) {
        self.news = Some((text.into(), Instant::now()));
    }

    /// `text` has been used, in spite of these.
    pub fn warn_of(&mut self, text: &str, warnings: &[Located]) {
        let sentence = |warning: &Located| match warning.word_in(text) {
            word if word.chars().count() > 1 => format!("Done, but check \"{word}\": {}.", warning.cause),
            _ => format!("Done, but {}.", warning.cause),
        };
        self.warnings = warnings.iter().map(sentence).collect();
    }

    pub fn error(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.errors.retain(|known| *known != text);
        self.errors.insert(0, text);
    }
}

fn drop_warnings(mut commands: MessageReader<Command>, mut notices: ResMut<Notices>) {
    if commands.read().filter(|command| matches!(command, Command::Reset | Command::Scramble)).count() > 0 {
        notices.warnings.clear();
    }
}
