//! The gestures that have a figure, and what lessons and Help call them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gesture {
    DragLayer,
    Orbit,
    ClickFace,
    ClickCell,
    ClickAxes,
    ClickZones,
    Type,
    CentreCell,
    Roll,
    LookUp,
    HoldLayer,
}

impl Gesture {
    pub const ALL: [Self; 11] = [
        Self::DragLayer,
        Self::Orbit,
        Self::ClickFace,
        Self::ClickCell,
        Self::ClickAxes,
        Self::ClickZones,
        Self::Type,
        Self::CentreCell,
        Self::Roll,
        Self::LookUp,
        Self::HoldLayer,
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::DragLayer => "drag",
            Self::Orbit => "orbit",
            Self::ClickFace => "click face",
            Self::ClickCell => "click cell",
            Self::ClickAxes => "axes",
            Self::ClickZones => "zones",
            Self::Type => "type",
            Self::CentreCell => "centre",
            Self::Roll => "roll",
            Self::LookUp => "look up",
            Self::HoldLayer => "hold",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::DragLayer => "Drag a layer",
            Self::Orbit => "Look around",
            Self::ClickFace => "Click a face",
            Self::ClickCell => "Click a cell",
            Self::ClickAxes => "Edges and corners",
            Self::ClickZones => "Zones of a 2x2x2x2",
            Self::Type => "Type a twist",
            Self::CentreCell => "Centre a cell",
            Self::Roll => "Roll through 4D",
            Self::LookUp => "Find a piece's home",
            Self::HoldLayer => "Inner layers",
        }
    }

    /// With the marks that `Device::words` reads.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::DragLayer => "On a cube, drag any sticker, and its layer turns with it.",
            Self::Orbit => {
                "Drag the background to walk round the puzzle. {{The wheel|A pinch}} zooms. Looking is never a twist."
            }
            Self::ClickFace => {
                "{{A right click turns a face clockwise, and a left click anticlockwise.|A tap turns a face the way that is \
 chosen under the puzzle.}}"
            }
            Self::ClickCell => "On a hypercube, a click turns the whole cell about the sticker that you click.",
            Self::ClickAxes => {
                "Every sticker of a cell is an axis. Those on its edges and corners give the other turns."
            }
            Self::ClickZones => {
                "A 2x2x2x2 has only corners, so the spot on a sticker decides. Point at one to see its zones."
            }
            Self::Type => {
                "Type a twist's name. One that could go on, as `RU` could to `RUF`, waits for Enter or Space. Shift or a \
                 prime inverts it."
            }
            Self::CentreCell => {
                "Any cell can be the middle one. The middle one itself changes places with the hidden one."
            }
            Self::Roll => "This turns the view through the fourth dimension, and leaves the puzzle as it is.",
            Self::LookUp => {
                "Rings in a piece's colours show where it belongs. {{The other button|Look also}} asks which piece goes there."
            }
            Self::HoldLayer => {
                "{{Hold a digit while you click or type|Choose a layer before you tap}}, to turn the layer that deep. Several \
 can turn together."
            }
        }
    }
}
