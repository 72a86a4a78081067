//! What a key is called in bindings, on any keyboard layout, and which keys are down.

use std::collections::HashMap;

use bevy::{
    input::keyboard::{Key, KeyboardInput},
    prelude::*,
    window::WindowEvent,
};

/// One name that a binding may know a key by.
#[derive(Clone, Debug)]
pub struct KeyName {
    pub text: String,
    pub kind: NameKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Plain,
    /// A character that is not a letter. Shift may be needed to type it, so Shift is no part of its binding.
    Symbol,
    /// The letter that a US keyboard has where this one has a symbol. Only a player's own binding can mean that.
    ForeignLetter,
}

/// The most exact first.
///
/// A letter goes by what is printed on the key, and a digit for a layer by its place, since AZERTY needs Shift for
/// those. A keyboard with no Latin letters goes by place throughout.
pub fn names(key_code: KeyCode, logical_key: &Key) -> Vec<KeyName> {
    let name = |text: &str, kind| KeyName { text: text.into(), kind };
    let code = format!("{key_code:?}").replace("NumpadEnter", "Enter");
    let place = name(&place_name(key_code), NameKind::Plain);
    let printed = match logical_key {
        Key::Character(text) => text.chars().next().filter(|&c| c < FIRST_NON_LATIN && !c.is_whitespace()),
        Key::Dead(accent) => *accent,
        _ => None,
    };
    // The dotless i of Turkish has the capital I.
    if let Some(letter) = printed.map(|c| if c == 'ı' { 'i' } else { c }).filter(char::is_ascii_alphabetic) {
        return vec![name(&letter.to_ascii_uppercase().to_string(), NameKind::Plain)];
    }
    if let Some(rest) = code.strip_prefix("Numpad") {
        let twin = match rest {
            "Subtract" => "Minus",
            "Divide" => "Slash",
            digit if digit.len() == 1 => digit,
            _ => return vec![place],
        };
        return vec![place, name(twin, NameKind::Plain)];
    }
    let Some(symbol) = printed.filter(|&c| c == '/' || !code.starts_with("Digit")) else { return vec![place] };
    let mut names = vec![name(&symbol.to_string(), NameKind::Symbol)];
    match symbol {
        '/' => names.push(name("Slash", NameKind::Symbol)),
        '-' => names.push(name("Minus", NameKind::Symbol)),
        _ => {}
    }
    let kind = if code.starts_with("Key") { NameKind::ForeignLetter } else { NameKind::Plain };
    names.push(KeyName { kind, ..place });
    names
}

/// As on a US keyboard: `Q`, `1`, `Semicolon`.
pub fn place_name(key_code: KeyCode) -> String {
    format!("{key_code:?}").replace("NumpadEnter", "Enter").trim_start_matches("Key").trim_start_matches("Digit").into()
}

/// The name for a new binding: one that stays the same with Shift, if the key has one.
pub fn steadiest(names: &[KeyName]) -> &KeyName {
    names.iter().find(|name| name.kind == NameKind::Plain).unwrap_or(&names[0])
}

/// Greek starts here, and the other scripts follow.
const FIRST_NON_LATIN: char = '\u{370}';

/// In the order in which bindings name them. The command key counts as Ctrl.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    Ctrl,
    Alt,
    Shift,
}

impl Modifier {
    /// By the layout where it tells, because people make Caps Lock a Ctrl key.
    pub fn of(key: &KeyboardInput) -> Option<Self> {
        use KeyCode::*;
        match (&key.logical_key, key.key_code) {
            (Key::Control | Key::Super, _) => Some(Self::Ctrl),
            (Key::Alt, _) => Some(Self::Alt),
            (Key::Shift, _) => Some(Self::Shift),
            (Key::CapsLock, _) => None,
            (_, ControlLeft | ControlRight | SuperLeft | SuperRight) => Some(Self::Ctrl),
            (_, AltLeft | AltRight) => Some(Self::Alt),
            (_, ShiftLeft | ShiftRight) => Some(Self::Shift),
            _ => None,
        }
    }
}

/// The keys that are down at one point in the stream of events.
#[derive(Default)]
pub struct Held {
    /// In the order in which they were pressed.
    keys: Vec<(KeyCode, Vec<KeyName>)>,
    modifiers: HashMap<KeyCode, Modifier>,
}

impl Held {
    pub fn follow(&mut self, event: &WindowEvent) {
        match event {
            WindowEvent::KeyboardInput(key) if key.state.is_pressed() => match Modifier::of(key) {
                Some(modifier) => {
                    self.modifiers.insert(key.key_code, modifier);
                }
                None if self.has(key.key_code) => {}
                None => self.keys.push((key.key_code, names(key.key_code, &key.logical_key))),
            },
            WindowEvent::KeyboardInput(key) => {
                // While Cmd is down, macOS does not tell of other keys that come up.
                self.keys.retain(|&(place, _)| place != key.key_code && key.logical_key != Key::Super);
                self.modifiers.remove(&key.key_code);
            }
            WindowEvent::KeyboardFocusLost(_) => *self = Self::default(),
            _ => {}
        }
    }

    /// `trigger` with the modifiers that are down.
    pub fn binding(&self, trigger: &str) -> String {
        self.prefix(&[Modifier::Ctrl, Modifier::Alt, Modifier::Shift]) + trigger
    }

    pub fn key_binding(&self, name: &KeyName) -> String {
        match name.kind {
            NameKind::Symbol => self.unshifted_binding(name),
            _ => self.binding(&name.text),
        }
    }

    pub fn unshifted_binding(&self, name: &KeyName) -> String {
        self.prefix(&[Modifier::Ctrl, Modifier::Alt]) + &name.text
    }

    pub fn is_down(&self, modifier: Modifier) -> bool {
        self.modifiers.values().any(|&held| held == modifier)
    }

    fn prefix(&self, counted: &[Modifier]) -> String {
        let down = counted.iter().filter(|&modifier| self.is_down(*modifier));
        down.map(|modifier| format!("{modifier:?}+")).collect()
    }

    /// The names of each, but for the modifiers.
    pub fn keys(&self) -> impl Iterator<Item = &[KeyName]> {
        self.keys.iter().map(|(_, names)| names.as_slice())
    }

    /// The modifiers, and then the others in the order in which they were pressed.
    pub fn places(&self) -> impl Iterator<Item = KeyCode> {
        self.modifiers.keys().copied().chain(self.keys.iter().map(|&(place, _)| place))
    }

    pub fn has(&self, place: KeyCode) -> bool {
        self.places().any(|held| held == place)
    }
}
