//! Everything that a key, a mouse button or an on-screen button can ask for.

use bevy::prelude::*;
use serde::Deserialize;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Command>();
}

#[derive(Message, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Command {
    TwistAnticlockwise,
    TwistClockwise,
    CentreCell,
    Orbit,
    Pan,
    TurnThrough4d,
    ZoomIn,
    ZoomOut,
    ResetView,
    TypeTwists,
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
    Open,
    Save,
    Help,
}

impl Command {
    pub fn description(self) -> &'static str {
        match self {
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
            Self::Reset => "Reset to solved",
            Self::Undo => "Undo, or step back",
            Self::Redo => "Redo, or step forward",
            Self::Hint => "Show a hint",
            Self::Accept => "Play the hint, or use the best solution so far",
            Self::Solve => "Have the AI solve it",
            Self::Cancel => "Cancel or close",
            Self::PlayPause => "Play or pause the replay",
            Self::ToStart => "Jump to the start",
            Self::ToEnd => "Jump to the end",
            Self::Faster => "Replay faster",
            Self::Slower => "Replay slower",
            Self::Open => "Open a save or a log",
            Self::Save => "Save this game",
            Self::Help => "Show the controls",
        }
    }
}
