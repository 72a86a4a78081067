//! Only a web page has to know where controls are before they are tapped.

use bevy_egui::egui;

pub fn note_picker_button(_: &egui::Response) {}

pub fn note_keyboard_button(_: &egui::Response) {}

pub fn tell_page(_: &egui::Context) {}
