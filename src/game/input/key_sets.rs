//! Twisting at speed: key sets that go by the place of each key, in which some keys hold a cell and others turn it.

use std::{collections::BTreeMap, sync::LazyLock};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    keymap::Keymap,
    keys::{Held, Modifier, place_name},
};
use crate::{
    game::{
        play::{
            command::Command,
            current::Current,
            key_action::{Direction, KeyAction, KeySet, Layers, Layout, LayoutName, is_turn},
            notice::Notices,
            settings::Settings,
        },
        scene::{lens::Lens, view::View},
        schedule::FrameSet,
    },
    puzzle::{Cell, LayerMask, Rotation, Twist},
};

static LAYOUTS: LazyLock<BTreeMap<LayoutName, Layout>> =
    LazyLock::new(|| ron::from_str(include_str!("../../../assets/key-sets.ron")).expect("the key sets are valid"));

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, switch.in_set(FrameSet::Command));
}

/// Of the key whose place has this `name`, with the player's changes.
pub(super) fn actions_of<'a>(settings: &'a Settings, layout: LayoutName, name: &str) -> &'a [KeyAction] {
    let changed = settings.key_changes.get(&layout).and_then(|keys| keys.get(name));
    changed.or_else(|| LAYOUTS.get(&layout)?.get(name)).map_or(&[], Vec::as_slice)
}

/// What pressing a key of the set would do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyEffect {
    Twist(Twist),
    /// It holds something, or waits for something to be held.
    Other(KeyAction),
}

/// What the keys that are down hold.
#[derive(Clone, Copy, Default)]
pub struct Hold {
    /// By where it is on the screen.
    pub cell: Option<Cell>,
    pub layers: LayerMask,
}

#[derive(SystemParam)]
pub struct KeySets<'w> {
    settings: Res<'w, Settings>,
    current: Res<'w, Current>,
    view: Res<'w, View>,
    lens: Res<'w, Lens>,
    keymap: Res<'w, Keymap>,
}

impl KeySets<'_> {
    /// `None` while the keys spell the notation.
    pub fn layout(&self) -> Option<LayoutName> {
        self.settings.key_set.layout(self.current.puzzle())
    }

    pub fn actions(&self, place: KeyCode) -> &[KeyAction] {
        self.layout().map_or(&[], |layout| actions_of(&self.settings, layout, &place_name(place)))
    }

    pub fn hold(&self, held: &Held) -> Hold {
        let puzzle = self.current.puzzle();
        let mut hold = Hold { cell: None, layers: self.keymap.layers(held) };
        for &action in held.places().flat_map(|place| self.actions(place)) {
            match action {
                KeyAction::HoldCell(cell) => hold.cell = Some(cell),
                KeyAction::HoldLayers(layers) => {
                    hold.layers = hold.layers.union(layers.mask(puzzle, LayerMask::default()));
                }
                KeyAction::HoldPuzzle => hold = Hold { cell: Some(Cell::I), layers: LayerMask::all(puzzle) },
                _ => {}
            }
        }
        hold
    }

    /// `None` if the set has no use for the key, or Ctrl makes a shortcut of it.
    pub fn effect(&self, held: &Held, place: KeyCode) -> Option<KeyEffect> {
        let actions = if held.is_down(Modifier::Ctrl) { &[] } else { self.actions(place) };
        let first = *actions.first()?;
        let hold = self.hold(held);
        Some(
            actions
                .iter()
                .find_map(|&action| self.twist(action, hold))
                .map_or(KeyEffect::Other(first), KeyEffect::Twist),
        )
    }

    /// Whether the key at `place` still gives its `command`.
    pub fn leaves_shortcut(&self, held: &Held, place: KeyCode, command: Option<Command>) -> bool {
        match (self.effect(held, place), command) {
            (_, Some(Command::Letter(_) | Command::Layer(_))) => self.layout().is_none(),
            // Space has nothing to centre. During a solve that is a slip, which must not start the replay.
            (Some(KeyEffect::Other(KeyAction::Centre)), _) if self.hold(held).cell.is_none() => {
                self.current.is_finished() || !self.current.history.ahead().is_empty()
            }
            (effect, _) => effect.is_none(),
        }
    }

    /// Takes the screen's sides to the puzzle's, because the keys go by where a cell is seen.
    pub fn to_puzzle(&self) -> Rotation {
        self.view.nearest_turn(self.current.puzzle(), self.lens.eye.rotation).inverse()
    }

    fn twist(&self, action: KeyAction, hold: Hold) -> Option<Twist> {
        let puzzle = self.current.puzzle();
        let turning = |cell, direction: Direction, layers: Layers| (cell, direction.rotation(puzzle, cell), layers);
        let (cell, rotation, layers) = match action {
            KeyAction::Twist(cell, direction, layers) => turning(cell, direction, layers),
            KeyAction::Turn(direction) => turning(hold.cell?, direction, Layers::Held),
            KeyAction::Centre => {
                let turn = Rotation::taking(hold.cell?, Cell::I)?;
                (puzzle.axes().iter().find(|&&axis| turn.fixes(axis))?.positive(), turn, Layers::All)
            }
            KeyAction::HoldCell(_) | KeyAction::HoldLayers(_) | KeyAction::HoldPuzzle => return None,
        };
        let layers = LayerMask::from_bits(layers.mask(puzzle, hold.layers).bits() & LayerMask::all(puzzle).bits());
        (is_turn(puzzle, cell, rotation) && !layers.is_empty())
            .then(|| Twist::new(puzzle, cell, layers, rotation).rotated(puzzle, self.to_puzzle()))
    }
}

fn switch(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    keymap: Res<Keymap>,
    mut settings: ResMut<Settings>,
    mut notices: ResMut<Notices>,
) {
    for command in commands.read() {
        match command {
            Command::NextKeySet => {
                let set = settings.key_set.next(current.puzzle());
                settings.key_set = set;
                let way = keymap
                    .shortcut(Command::ShowKeyboard)
                    .filter(|_| !settings.shows_keyboard && set != KeySet::Notation);
                let tip = way.map_or(String::new(), |keys| format!(" {keys} shows the keyboard."));
                notices.say(format!("{} keys. {}{tip}", set.title(), set.description(current.puzzle())));
            }
            Command::ShowKeyboard => settings.shows_keyboard = !settings.shows_keyboard,
            _ => {}
        }
    }
}
