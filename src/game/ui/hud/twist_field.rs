//! The field in which twists are typed.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::{
    formats::{self, FormatError},
    game::{
        play::{
            notice::Notices,
            paste::Pasted,
            twists::{Entered, TwistMessage},
        },
        ui::widgets::{
            fonts::{icon, icons},
            theme,
        },
    },
    notation::{Grammar, Reader},
    platform::tap_targets,
    puzzle::Puzzle,
};

/// The field's text and error, and the writers that Enter uses.
#[derive(SystemParam)]
pub struct TwistField<'w, 's> {
    text: Local<'s, String>,
    error: Local<'s, Option<String>>,
    twists: MessageWriter<'w, TwistMessage>,
    entries: MessageWriter<'w, Entered>,
    pastes: MessageWriter<'w, Pasted>,
    notices: ResMut<'w, Notices>,
}

impl TwistField<'_, '_> {
    /// With `folds`, it is a small button while it is not in use.
    pub fn show(&mut self, ui: &mut egui::Ui, puzzle: Puzzle, mut wants_focus: bool, folds: bool) {
        let id = egui::Id::new("twist field");
        let is_in_use = wants_focus || !self.text.is_empty() || ui.memory(|memory| memory.has_focus(id));
        if folds && !is_in_use {
            let button = ui.add(theme::flat(icon(icons::KEYBOARD), false));
            tap_targets::note_keyboard_button(&button);
            wants_focus = button.on_hover_text("Type a sequence of twists (/)").clicked();
            if !wants_focus {
                return;
            }
        }
        let example = format!("Type twists: {}", Grammar::of(puzzle).example());
        let field =
            egui::TextEdit::singleline(&mut *self.text).id(id).hint_text(example).vertical_align(egui::Align::Center);
        let response = ui.add_sized([214.0, 27.0], field);
        let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if response.changed() || response.lost_focus() {
            *self.error = None;
        }
        if wants_focus || is_entered && !self.text.is_empty() {
            response.request_focus();
        }
        if is_entered {
            self.enter(puzzle);
        }
    }

    /// What is wrong with the text that was last entered.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// Text with an error stays for mending.
    fn enter(&mut self, puzzle: Puzzle) {
        // A link shows a position of its own, perhaps on another puzzle.
        if formats::is_link(&self.text) {
            self.pastes.write(Pasted(std::mem::take(&mut *self.text)));
            return;
        }
        self.notices.warnings.clear();
        let mut reader = Reader::default();
        match formats::parse_twists(puzzle, &self.text, &mut reader) {
            Ok(twists) => {
                self.entries.write(Entered(twists.len()));
                self.twists.write_batch(twists.into_iter().map(TwistMessage::by_player));
                self.notices.warn_of(&self.text, &reader.warnings);
                self.text.clear();
            }
            Err(FormatError::Syntax(error)) => *self.error = Some(format!("Column {}: {}", error.column, error.cause)),
            Err(FormatError::StateForTwists | FormatError::OtherPuzzle { .. }) => {
                *self.error = Some("This is a state, not twists. Game, Paste opens it as a new game.".into());
            }
            Err(error) => *self.error = Some(error.to_string()),
        }
    }
}
