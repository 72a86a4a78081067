//! Everything that a key, a mouse button or an on-screen button can ask for.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Command>().init_resource::<Diverted>();
}

/// Something other than the game is on show, and Undo and Redo are for that.
#[derive(Resource, Default)]
pub struct Diverted {
    /// It takes the replay's commands too.
    pub to_better_way: bool,
    pub to_painting: bool,
}

impl Diverted {
    pub fn is_on(&self) -> bool {
        self.to_better_way || self.to_painting
    }
}

/// Settings files hold these names.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Command {
    TwistAnticlockwise,
    TwistClockwise,
    CentreCell,
    WhereDoesItGo,
    WhatGoesHere,
    AimMacro,
    Orbit,
    Pan,
    TurnThrough4d,
    ZoomIn,
    ZoomOut,
    ResetView,
    TypeTwists,
    EraseLetter,
    Scramble,
    Reset,
    Undo,
    Redo,
    Hint,
    Accept,
    Solve,
    Cancel,
    PlayPause,
    ToStart,
    ToEnd,
    Faster,
    Slower,
    RecordMacro,
    RepeatMacro,
    MarkSetUp,
    UndoSetUp,
    Review,
    NextFilter,
    PreviousFilter,
    ShowAll,
    NextKeySet,
    ShowKeyboard,
    Open,
    Save,
    RecentGames,
    Copy,
    Paste,
    Help,
    Quit,
    /// The view preset of this number, counted from 1.
    View(u8),
    /// A letter of the notation, for twisting by keyboard.
    Letter(char),
    /// Held to choose a layer, counted from 1.
    Layer(u8),
}

impl Command {
    /// Whether it is among the unread `commands`, all of which are then read.
    pub fn is_among(self, commands: &mut MessageReader<Self>) -> bool {
        commands.read().filter(|&&command| command == self).count() > 0
    }

    /// As [`Self::is_among`], for those that put away whatever is being shown.
    pub fn is_dismissal_among(commands: &mut MessageReader<Self>) -> bool {
        commands.read().filter(|command| matches!(command, Self::Cancel | Self::Hint)).count() > 0
    }

    pub fn description(self) -> String {
        let text = match self {
            Self::Letter('\'') => "Twist: the prime, which inverts it",
            Self::EraseLetter => "Take back a letter of a twist",
            Self::Letter(letter) => return format!("Twist: the letter {letter}"),
            Self::Layer(layer) => return format!("Hold for layer {layer}"),
            Self::WhereDoesItGo => "Where does this piece go?",
            Self::WhatGoesHere => "Which piece goes here?",
            Self::RecordMacro => "Start or stop recording a macro",
            Self::RepeatMacro => "Apply the macro in hand",
            Self::AimMacro => "Aim the macro in hand at this place",
            Self::MarkSetUp => "Mark the start of a set-up, or its end",
            Self::UndoSetUp => "Undo the marked set-up",
            Self::TwistAnticlockwise => "Twist anticlockwise about a sticker",
            Self::TwistClockwise => "Twist clockwise about a sticker",
            Self::CentreCell => "Bring a cell to the centre (4D)",
            Self::Orbit => "Orbit; on a 3D sticker, turn its layer",
            Self::Pan => "Pan",
            Self::TurnThrough4d => "Turn the view through the fourth dimension",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ResetView => "Reset the view",
            Self::TypeTwists => "Type twists",
            Self::Scramble => "Scramble",
            Self::Reset => "Reset to solved, or restart the level",
            Self::Undo => "Undo a twist, a scramble or a reset",
            Self::Redo => "Redo, or step forward",
            Self::Hint => "Hint: each press gives away a little more",
            Self::Accept => "Accept: typed letters, a hint, a solution, the next step or level",
            Self::Solve => "Have the AI solve it",
            Self::Cancel => "Cancel or close",
            Self::PlayPause => "Play or pause the replay",
            Self::ToStart => "Jump to the start",
            Self::ToEnd => "Jump to the end",
            Self::Faster => "Replay faster",
            Self::Slower => "Replay slower",
            Self::Review => "Review the solve",
            Self::NextFilter => "Next filter of the sequence",
            Self::PreviousFilter => "Previous filter of the sequence",
            Self::ShowAll => "Show every piece, or the filter's again",
            Self::NextKeySet => "Switch to the next key set",
            Self::ShowKeyboard => "Show or hide the keyboard",
            Self::View(number) => return format!("Go to view preset {number}"),
            Self::Open => "Open a save or a log",
            Self::Save => "Save this game",
            Self::RecentGames => "List the recent games",
            Self::Copy => "Copy this game",
            Self::Paste => "Paste twists, a state or a log",
            Self::Help => "Help: gestures, a glossary and the controls",
            Self::Quit => "Quit; the game is kept",
        };
        text.into()
    }

    /// The mouse gestures that can give it.
    pub fn gestures(self) -> &'static [&'static str] {
        match self {
            Self::Orbit | Self::Pan | Self::TurnThrough4d => &["LeftDrag", "RightDrag", "MiddleDrag"],
            Self::Letter(_) | Self::Layer(_) => &[],
            _ if self.needs_pointer() => &["LeftClick", "RightClick", "MiddleClick", "BackClick", "ForwardClick"],
            _ => &["MiddleClick", "BackClick", "ForwardClick", "WheelUp", "WheelDown"],
        }
    }

    /// Whether it acts where the pointer is, so that no key can give it.
    pub fn needs_pointer(self) -> bool {
        use self::Command::*;
        matches!(
            self,
            TwistAnticlockwise
                | TwistClockwise
                | CentreCell
                | WhereDoesItGo
                | WhatGoesHere
                | AimMacro
                | Orbit
                | Pan
                | TurnThrough4d
        )
    }
}
