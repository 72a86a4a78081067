//! Clicks that point at a piece or a place, and twist nothing.

use bevy::prelude::*;

use super::hit::Hit;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pointing>().add_message::<Pointed>();
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointingFor {
    /// The place to which the macro in hand is to send a piece.
    Aim,
    /// The piece or the place that a drill asks for.
    Answer,
}

/// While it is set, a click that would twist points instead.
#[derive(Resource, Default, PartialEq)]
pub struct Pointing(pub Option<PointingFor>);

#[derive(Message, Clone, Copy)]
pub struct Pointed {
    pub purpose: PointingFor,
    pub hit: Hit,
}
