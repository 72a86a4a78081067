//! The one line of news or trouble that the player is shown.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notices>();
}

pub struct Notice {
    pub text: String,
    /// Errors stay until they are dismissed.
    pub is_error: bool,
    pub since: std::time::Instant,
}

#[derive(Resource, Default)]
pub struct Notices(pub Option<Notice>);

impl Notices {
    pub fn say(&mut self, text: impl Into<String>) {
        self.0 = Some(Notice { text: text.into(), is_error: false, since: std::time::Instant::now() });
    }

    pub fn error(&mut self, text: impl Into<String>) {
        self.0 = Some(Notice { text: text.into(), is_error: true, since: std::time::Instant::now() });
    }
}
