//! The news and the troubles that the player is shown.

use bevy::prelude::*;

use super::command::Command;
use crate::{game::schedule::FrameSet, notation::Located, platform::clock::Instant};

/// For help that would have to go by colours that nobody has given.
pub const NEEDS_EVERY_STICKER: &str = "That needs the colour of every sticker. Paint the grey ones under Tools, Net, or press Solve for the painted ones.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>().add_systems(First, age).add_systems(Update, dismiss.in_set(FrameSet::Command));
}

#[derive(Resource, Default)]
pub struct Notices {
    pub news: Option<(String, Instant)>,
    /// The latest first. Each stays until it is dismissed, or its game is left.
    pub errors: Vec<String>,
    /// Something of the player's cannot be read or kept. Each stays until that is over, or its own button is pressed.
    pub troubles: Vec<String>,
    /// About the text that was last typed or pasted. They go with the next.
    pub warnings: Vec<String>,
    /// The errors and warnings of this frame. They may be about a game that is just being opened.
    fresh: Vec<String>,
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
        self.warn(warnings.iter().map(sentence).collect());
    }

    pub fn warn(&mut self, warnings: Vec<String>) {
        self.fresh.extend(warnings.iter().cloned());
        self.warnings = warnings;
    }

    pub fn error(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.errors.retain(|known| *known != text);
        self.fresh.push(text.clone());
        self.errors.insert(0, text);
    }

    /// Puts `new` in the place of the trouble that was `told`, whose owner keeps it. With `None`, that is over.
    pub fn follow_trouble(&mut self, told: &mut Option<String>, new: Option<String>) {
        if *told != new {
            self.troubles.retain(|known| Some(known) != told.as_ref());
            self.troubles.extend(new.clone());
            *told = new;
        }
    }

    /// The one on show.
    pub fn first_error(&self) -> Option<&String> {
        self.errors.first().or(self.troubles.first())
    }

    pub(super) fn leave_game(&mut self) {
        self.errors.retain(|error| self.fresh.contains(error));
        self.warnings.retain(|warning| self.fresh.contains(warning));
    }
}

fn age(mut notices: ResMut<Notices>) {
    notices.fresh.clear();
}

fn dismiss(mut commands: MessageReader<Command>, mut notices: ResMut<Notices>) {
    if Command::Cancel.is_among(&mut commands) {
        notices.errors.clear();
        notices.warnings.clear();
    }
}
