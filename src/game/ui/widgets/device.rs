//! Words that fit what the player plays with: a mouse and their own keys, or a finger.

use bevy::{ecs::system::SystemParam, prelude::*};

use crate::game::{
    input::{Keymap, TouchControls},
    play::command::Command,
};

/// What is said to a finger instead, the most particular first.
const FOR_A_FINGER: [(&str, &str); 8] = [
    ("Right-click", "Choose Clockwise, and tap"),
    ("right-click", "choose Clockwise, and tap"),
    ("Left-click", "Choose Anticlockwise, and tap"),
    ("left-click", "choose Anticlockwise, and tap"),
    ("Click", "Tap"),
    ("click", "tap"),
    ("Point at", "Rest a finger on"),
    ("point at", "rest a finger on"),
];

#[derive(SystemParam)]
pub struct Devices<'w> {
    keymap: Res<'w, Keymap>,
    touch: Res<'w, TouchControls>,
}

impl Devices<'_> {
    pub fn in_use(&self) -> Device<'_> {
        Device { keymap: &self.keymap, is_touch: self.touch.is_on }
    }
}

#[derive(Clone, Copy)]
pub struct Device<'a> {
    pub keymap: &'a Keymap,
    pub is_touch: bool,
}

impl Device<'_> {
    /// `text` is written for a mouse. In it, `{{this|that}}` is this for a mouse and that for a finger, and `<<Hint>>` is
    /// the key of that command, or with no key its name.
    pub fn words(self, text: &str) -> String {
        let choose = |inside: &str| {
            inside.split_once('|').map(|(mouse, finger)| if self.is_touch { finger } else { mouse }.into())
        };
        let key = |name: &str| Some(self.keymap.shortcut(ron::from_str(name).ok()?).unwrap_or(name.into()));
        let text = replace_between(&replace_between(text, "{{", "}}", choose), "<<", ">>", key);
        if !self.is_touch {
            return text;
        }
        // A figure's name stays as it is.
        let reword = |line: &str| {
            let start = if line.starts_with("![") { line.find(']').unwrap_or(0) } else { 0 };
            let reworded =
                FOR_A_FINGER.iter().fold(line[start..].to_owned(), |text, (from, to)| text.replace(from, to));
            line[..start].to_owned() + &reworded
        };
        text.split_inclusive('\n').map(reword).collect()
    }

    /// The keys or buttons that give `command`, joined by `+`.
    pub fn way_to(self, command: Command) -> Option<String> {
        if !self.is_touch {
            return self.keymap.shortcut(command);
        }
        let way = match command {
            Command::TwistClockwise => "Clockwise+Tap",
            Command::TwistAnticlockwise => "Anticlockwise+Tap",
            Command::Orbit => "Drag",
            Command::TurnThrough4d => "Roll 4D+Drag",
            Command::CentreCell | Command::WhereDoesItGo | Command::WhatGoesHere => "Look+Tap",
            Command::Layer(layer) => return Some(format!("Layer {layer}")),
            _ => return None,
        };
        Some(way.into())
    }
}

/// What `replacement` has none for stays as it was written.
fn replace_between(text: &str, open: &str, close: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    let mut parts = text.split(open);
    let mut replaced = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once(close).and_then(|(inside, rest)| Some(replacement(inside)? + rest)) {
            Some(text) => replaced += &text,
            None => replaced.extend([open, part]),
        }
    }
    replaced
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Campaign;

    fn words(text: &str, is_touch: bool) -> String {
        Device { keymap: &Keymap::usual(), is_touch }.words(text)
    }

    #[test]
    fn each_device_gets_its_own_words() {
        let text = "![click face] Right-click it. {{Press <<Hint>>|Ask}} for more.";
        assert_eq!(words(text, false), "![click face] Right-click it. Press Ctrl+H for more.");
        assert_eq!(words(text, true), "![click face] Choose Clockwise, and tap it. Ask for more.");
    }

    #[test]
    fn what_only_looks_like_markup_stays_text() {
        for text in ["`{1-2}RO` {{one}} <<nobody>> a|b", "{{ <<", "}} >> {{{{|"] {
            assert_eq!(words(text, true), text);
        }
    }

    #[test]
    fn on_a_touch_screen_no_lesson_speaks_of_a_mouse_or_a_key() {
        const FOREIGN: [&str; 11] =
            ["-tap", "wheel", "Shift", "Ctrl", "Enter", "pointer", "keyboard", "Hold 1", "Hold 2", "Press Y", "type"];
        for level in &Campaign::load(None).levels {
            let [with_mouse, by_touch] = [false, true].map(|is_touch| words(&level.lesson, is_touch));
            assert_eq!(FOREIGN.into_iter().find(|word| by_touch.contains(word)), None, "{}", level.id);
            assert!(!(with_mouse + &by_touch).contains(['|', '<']), "{}", level.id);
        }
    }
}
