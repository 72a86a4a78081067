//! The news and the troubles that the player is shown.

use std::time::Instant;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>();
}

#[derive(Resource, Default)]
pub struct Notices {
    pub news: Option<(String, Instant)>,
    /// The latest first. Each stays until it is dismissed.
    pub errors: Vec<String>,
}

impl Notices {
    pub fn say(&mut self, text: impl Into<String>) {
        self.news = Some((text.into(), Instant::now()));
    }

    pub fn error(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.errors.retain(|known| *known != text);
        self.errors.insert(0, text);
    }
}
