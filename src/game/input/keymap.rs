//! Which keys and buttons give which commands.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use serde::Deserialize;

use super::keys::{Held, KeyName, NameKind};
use crate::{game::play::command::Command, puzzle::LayerMask};

/// Bindings are written as they are shown: `Ctrl+Shift+Z`, `RightClick`, `Shift+LeftDrag`.
#[derive(Asset, Resource, TypePath, Clone, Deserialize, Deref)]
#[serde(transparent)]
pub struct Keymap {
    #[deref]
    bindings: BTreeMap<Command, Vec<String>>,
    /// The bindings that the player has added.
    #[serde(skip)]
    own: BTreeSet<String>,
    /// Those that a key set has put out of use.
    #[serde(skip)]
    silent: BTreeSet<String>,
}

#[derive(Clone, Copy)]
pub struct Pressed {
    pub command: Command,
    pub is_inverse: bool,
}

impl Keymap {
    #[cfg(test)]
    pub fn usual() -> Self {
        ron::from_str(include_str!("../../../assets/default.keys.ron")).unwrap()
    }

    pub fn command(&self, binding: &str) -> Option<Command> {
        self.iter().find(|(_, bindings)| bindings.iter().any(|known| known == binding)).map(|(&command, _)| command)
    }

    /// That of a key with these `names`. The player's own bindings come first, whichever name they use.
    pub fn key_command(&self, names: &[KeyName], binding: impl Fn(&KeyName) -> String) -> Option<Command> {
        let own = names.iter().map(&binding).filter(|binding| self.own.contains(binding));
        let usual = names.iter().filter(|name| name.kind != NameKind::ForeignLetter).map(&binding);
        own.chain(usual).filter(|binding| !self.is_silent(binding)).find_map(|binding| self.command(&binding))
    }

    /// What a key with these `names` gives, with the modifiers that are `held`. Shift inverts a letter.
    pub fn pressed(&self, names: &[KeyName], held: &Held) -> Option<Pressed> {
        if let Some(command) = self.key_command(names, |name| held.key_binding(name)) {
            return Some(Pressed { command, is_inverse: false });
        }
        let unshifted = self.key_command(names, |name| held.unshifted_binding(name));
        unshifted
            .filter(|command| matches!(command, Command::Letter(_)))
            .map(|command| Pressed { command, is_inverse: true })
    }

    /// The layers whose keys are down, whatever modifiers are down with them.
    pub fn layers(&self, held: &Held) -> LayerMask {
        let layers = held.keys().filter_map(|names| self.layer(names));
        layers.map(|layer| LayerMask::single(usize::from(layer) - 1)).fold(LayerMask::default(), LayerMask::union)
    }

    /// The one that a key with these `names` holds, counted from 1.
    pub fn layer(&self, names: &[KeyName]) -> Option<u8> {
        match self.key_command(names, |name| name.text.clone()) {
            Some(Command::Layer(layer @ 1..=16)) => Some(layer),
            _ => None,
        }
    }

    /// For where the system keeps some of the usual keys. A command that is left with none is not offered there.
    pub fn replace_usual(&mut self, others: Self) {
        self.bindings.extend(others.bindings);
        self.bindings.retain(|_, bindings| !bindings.is_empty());
    }

    /// This map with the player's `changes`.
    pub fn changed(&self, changes: &BTreeMap<Command, Vec<String>>) -> Self {
        let mut map = self.clone();
        // A binding that the player has taken for something else leaves its usual command.
        let taken: BTreeSet<_> = changes.values().flatten().map(|binding| Self::spoken(binding)).collect();
        for bindings in map.bindings.values_mut() {
            bindings.retain(|binding| !taken.contains(&Self::spoken(binding)));
        }
        for (&command, bindings) in changes.iter().filter(|(command, _)| self.contains_key(command)) {
            map.bindings.insert(command, bindings.clone());
            map.own.extend(bindings.iter().filter(|binding| self.command(binding) != Some(command)).cloned());
        }
        map
    }

    /// Puts out of use the shortcuts whose keys `is_taken`, and every usual one on a letter, which a finger could slip to.
    /// With Ctrl, a key is always a shortcut.
    pub fn make_way(&mut self, is_taken: impl Fn(&str) -> bool) {
        let shortcuts = self.iter().filter(|(command, _)| !matches!(command, Command::Letter(_) | Command::Layer(_)));
        let is_in_the_way = |binding: &&String| {
            let key = binding.rsplit('+').next().unwrap_or(binding);
            let is_letter = matches!(key.as_bytes(), [b'A'..=b'Z']);
            !binding.starts_with("Ctrl+")
                && (is_taken(key.replace('?', "Slash").as_str()) || is_letter && !self.own.contains(*binding))
        };
        self.silent = shortcuts.flat_map(|(_, bindings)| bindings).filter(is_in_the_way).cloned().collect();
    }

    pub fn is_silent(&self, binding: &str) -> bool {
        self.silent.contains(binding)
    }

    /// The command's first binding that is in use, for a tooltip or an instruction.
    pub fn shortcut(&self, command: Command) -> Option<String> {
        self.get(&command)?.iter().find(|binding| !self.is_silent(binding)).map(|binding| Self::spoken(binding))
    }

    pub fn spoken(binding: &str) -> String {
        let words = [
            ("Click", "-click"),
            ("Drag", "-drag"),
            ("WheelUp", "Wheel up"),
            ("WheelDown", "Wheel down"),
            ("Arrow", "Arrow "),
            ("Slash", "/"),
            ("Backslash", "\\"),
            ("Backquote", "`"),
            ("Equal", "="),
            ("PageUp", "Page Up"),
            ("PageDown", "Page Down"),
            ("BracketLeft", "["),
            ("BracketRight", "]"),
            ("Minus", "-"),
            ("Escape", "Esc"),
        ];
        words.iter().fold(binding.to_owned(), |text, (from, to)| text.replace(from, to))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn beside_a_key_set_none_of_a_browsers_letters_is_a_shortcut() {
        let mut keymap = Keymap::usual();
        keymap.replace_usual(ron::from_str(include_str!("../../../assets/browser.keys.ron")).unwrap());
        keymap.make_way(|_| false);
        let offered = [Command::Hint, Command::Review, Command::Scramble].map(|command| keymap.shortcut(command));
        assert_eq!(offered, [None, None, Some("Shift+Enter".into())]);
    }
}
