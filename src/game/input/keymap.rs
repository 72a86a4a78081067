//! Which keys and buttons give which commands.

use std::collections::{BTreeMap, HashMap};

use bevy::{
    input::keyboard::{Key, KeyboardInput},
    prelude::*,
    window::WindowEvent,
};
use serde::Deserialize;

use crate::{game::command::Command, puzzle::LayerMask};

/// Bindings are written as they are shown: `Ctrl+Shift+Z`, `RightClick`, `Shift+LeftDrag`.
#[derive(Asset, Resource, TypePath, Clone, Deserialize, Deref)]
#[serde(transparent)]
pub struct Keymap(BTreeMap<Command, Vec<String>>);

impl Keymap {
    pub fn command(&self, binding: &str) -> Option<Command> {
        self.iter().find(|(_, bindings)| bindings.iter().any(|known| known == binding)).map(|(&command, _)| command)
    }

    /// This map with the player's `changes`.
    pub fn changed(&self, changes: &BTreeMap<Command, Vec<String>>) -> Self {
        let mut map = self.0.clone();
        // A binding that the player has taken for something else leaves its usual command.
        map.values_mut()
            .for_each(|bindings| bindings.retain(|binding| !changes.values().flatten().any(|taken| taken == binding)));
        map.extend(
            changes
                .iter()
                .filter(|(command, _)| self.contains_key(command))
                .map(|(&command, bindings)| (command, bindings.clone())),
        );
        Self(map)
    }

    /// The command's first binding, for a tooltip or an instruction.
    pub fn shortcut(&self, command: Command) -> Option<String> {
        self.get(&command)?.first().map(|binding| Self::spoken(binding))
    }

    pub fn spoken(binding: &str) -> String {
        let words = [
            ("Click", "-click"),
            ("Drag", "-drag"),
            ("WheelUp", "Wheel up"),
            ("WheelDown", "Wheel down"),
            ("Arrow", "Arrow "),
            ("Slash", "/"),
            ("Minus", "-"),
            ("Escape", "Esc"),
        ];
        words.iter().fold(binding.to_owned(), |text, (from, to)| text.replace(from, to))
    }
}

/// The keys that are down at one point in the stream of events.
#[derive(Default)]
pub struct Held(HashMap<KeyCode, String>);

impl Held {
    pub fn follow(&mut self, event: &WindowEvent) {
        match event {
            WindowEvent::KeyboardInput(key) if key.state.is_pressed() => _ = self.0.insert(key.key_code, key_name(key)),
            WindowEvent::KeyboardInput(key) => _ = self.0.remove(&key.key_code),
            WindowEvent::KeyboardFocusLost(_) => self.0.clear(),
            _ => {}
        }
    }

    /// `trigger` with the modifiers that are down. The command key counts as Ctrl.
    pub fn binding(&self, trigger: &str) -> String {
        use KeyCode::*;
        let modifiers = [
            ("Ctrl+", &[ControlLeft, ControlRight, SuperLeft, SuperRight][..]),
            ("Alt+", &[AltLeft, AltRight]),
            ("Shift+", &[ShiftLeft, ShiftRight]),
        ];
        let down = modifiers.into_iter().filter(|(_, keys)| keys.iter().any(|key| self.0.contains_key(key)));
        down.map(|(name, _)| name).chain([trigger]).collect()
    }

    /// The layers whose keys are down, whatever modifiers are down with them.
    pub fn layers(&self, keymap: &Keymap) -> LayerMask {
        let layer = |name: &String| match keymap.command(name) {
            Some(Command::Layer(layer @ 1..=16)) => Some(LayerMask::single(usize::from(layer) - 1)),
            _ => None,
        };
        self.0.values().filter_map(layer).fold(LayerMask::default(), LayerMask::union)
    }
}

/// A letter goes by what is printed on the key, so that Ctrl+Z undoes on every layout; the rest by position.
pub fn key_name(key: &KeyboardInput) -> String {
    match &key.logical_key {
        Key::Character(letter) if letter.chars().all(|c| c.is_ascii_alphabetic()) => letter.to_uppercase(),
        _ => format!("{:?}", key.key_code)
            .trim_start_matches("Key")
            .trim_start_matches("Digit")
            .replace("NumpadEnter", "Enter"),
    }
}
