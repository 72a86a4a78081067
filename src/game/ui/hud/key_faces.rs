//! What a key would do if it were pressed now, in few enough words for a key cap.

use bevy::{ecs::system::SystemParam, input::keyboard, prelude::*};

use crate::{
    game::{
        input::{KeyEffect, KeySets, Keyboard, Keymap, LetterPress, Modifier, Spelling, key_names},
        play::{
            command::Command,
            current::Current,
            key_action::{KeyAction, LayoutName},
        },
    },
    puzzle::{Cell, Twist},
};

#[derive(Clone, Copy)]
pub(super) struct Key {
    pub place: KeyCode,
    /// On a US keyboard: its name, or its character without Shift and with it.
    pub usual: &'static str,
}

#[derive(Debug, PartialEq)]
pub(super) enum Face {
    Twist(Twist),
    /// It types a letter, and makes this of a twist's name.
    Letter(String),
    /// It holds this cell.
    Cell(Cell),
    Words(String),
    /// It does nothing until a cell is held.
    Waiting(KeyAction),
    Blank,
}

#[derive(SystemParam)]
pub(super) struct Faces<'w> {
    current: Res<'w, Current>,
    keymap: Res<'w, Keymap>,
    keyboard: Res<'w, Keyboard>,
    spelling: Res<'w, Spelling>,
    key_sets: KeySets<'w>,
}

impl Faces<'_> {
    pub fn layout(&self) -> Option<LayoutName> {
        self.key_sets.layout()
    }

    pub fn actions(&self, key: Key) -> &[KeyAction] {
        self.key_sets.actions(key.place)
    }

    pub fn is_down(&self, key: Key) -> bool {
        self.keyboard.held.has(key.place)
    }

    pub fn printed(&self, key: Key) -> String {
        self.character(key, false).map_or(key.usual.into(), |character| character.to_uppercase())
    }

    /// As on a US keyboard, until the key has been seen to give another. `None` for a key with a name.
    fn character(&self, key: Key, is_shifted: bool) -> Option<&str> {
        let (plain, shifted) = key.usual.split_at_checked(1).filter(|_| key.usual.len() == 2)?;
        Some(match self.keyboard.printed.get(&key.place) {
            Some(keyboard::Key::Character(seen)) if !seen.eq_ignore_ascii_case(plain) => seen,
            _ if is_shifted => shifted,
            _ => plain,
        })
    }

    pub fn of(&self, key: Key) -> Face {
        let held = &self.keyboard.held;
        let character = self.character(key, held.is_down(Modifier::Shift));
        let names = key_names(
            key.place,
            &character.map_or(keyboard::Key::Dead(None), |text| keyboard::Key::Character(text.into())),
        );
        let pressed = self.keymap.pressed(&names, held);
        let command = pressed.map(|pressed| pressed.command);
        let effect = self.key_sets.effect(held, key.place);
        let is_shortcut = self.key_sets.leaves_shortcut(held, key.place, command);
        // A layer's key counts whatever is down with it.
        let layer = self.keymap.layer(&names).filter(|&layer| usize::from(layer) <= self.current.puzzle().size());
        match (command.filter(|_| is_shortcut), effect) {
            (Some(Command::Letter('\'')), _) => Face::Words("prime".into()),
            (Some(Command::Letter(letter)), _) => {
                self.letter(letter, pressed.is_some_and(|pressed| pressed.is_inverse))
            }
            (Some(command), _) if let Some(name) = short_name(command) => Face::Words(name),
            (_, Some(KeyEffect::Twist(twist))) => Face::Twist(twist),
            (_, Some(KeyEffect::Other(action))) => match action {
                KeyAction::HoldCell(cell) => Face::Cell(self.key_sets.to_puzzle().cell(cell)),
                KeyAction::HoldLayers(layers) => Face::Words(layers.title().into()),
                KeyAction::HoldPuzzle => Face::Words("whole".into()),
                _ => Face::Waiting(action),
            },
            _ => layer.map_or(Face::Blank, |layer| Face::Words(format!("layer {layer}"))),
        }
    }

    fn letter(&self, letter: char, is_inverse: bool) -> Face {
        let press = LetterPress { letter, is_inverse, layers: self.keymap.layers(&self.keyboard.held) };
        self.spelling.after(self.current.puzzle(), press).map_or(Face::Blank, Face::Letter)
    }
}

/// `None` for those that no key gives by itself.
fn short_name(command: Command) -> Option<String> {
    use Command::*;
    let name = match command {
        TwistAnticlockwise | TwistClockwise | CentreCell | WhereDoesItGo | WhatGoesHere | AimMacro | Orbit | Pan
        | TurnThrough4d | Letter(_) | Layer(_) => return None,
        View(number) => return Some(format!("view {number}")),
        ZoomIn => "zoom in",
        ZoomOut => "zoom out",
        ResetView => "view 0",
        TypeTwists => "type",
        EraseLetter => "erase",
        Scramble => "scramble",
        Reset => "reset",
        Undo => "undo",
        Redo => "redo",
        Hint => "hint",
        Accept => "accept",
        Solve => "solve",
        Cancel => "cancel",
        PlayPause => "replay",
        ToStart => "to start",
        ToEnd => "to end",
        Faster => "faster",
        Slower => "slower",
        RecordMacro => "record",
        RepeatMacro => "macro",
        MarkSetUp => "set-up",
        UndoSetUp => "set back",
        Review => "review",
        NextFilter => "filter +",
        PreviousFilter => "filter −",
        ShowAll => "show all",
        NextKeySet => "key set",
        ShowKeyboard => "hide",
        Open => "open",
        Save => "save",
        RecentGames => "recent",
        Copy => "copy",
        Paste => "paste",
        Help => "help",
        Quit => "quit",
    };
    Some(name.into())
}
