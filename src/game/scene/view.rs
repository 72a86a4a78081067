//! How the hypercube is turned before the 4D eye. This changes the picture, never the puzzle.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    lens::Viewpoint,
    spin::{Spin, eased, vector},
};
use crate::{
    game::{
        play::{command::Command, current::Current, settings::Settings},
        schedule::FrameSet,
    },
    puzzle::{Axis, Cell, Puzzle, Rotation},
};

const GLIDE_SECONDS: f32 = 0.6;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<View>().add_systems(Update, (reset, glide).chain().in_set(FrameSet::Animate));
}

#[derive(Resource, Default)]
pub struct View {
    rotation: Mat4,
    glide: Option<Glide>,
}

struct Glide {
    start: Mat4,
    spin: Spin,
    fraction: Option<f32>,
}

impl View {
    pub fn rotation(&self) -> Mat4 {
        self.rotation
    }

    /// Turns the hypercube so that its centre cell slides along `direction`, by its length in radians.
    pub fn turn(&mut self, direction: Vec3) {
        if let Some(to) = direction.try_normalize() {
            self.glide = None;
            self.rotation = orthonormal(
                Spin { from: -Vec4::W, to: to.extend(0.0), angle: direction.length() }.at(1.0) * self.rotation,
            );
        }
    }

    pub fn set(&mut self, rotation: Mat4) {
        *self = Self { rotation: orthonormal(rotation), glide: None };
    }

    /// The turn of the puzzle that looks most like this view from `eye`, once it has come to rest.
    pub fn nearest_turn(&self, puzzle: Puzzle, eye: Quat) -> Rotation {
        let at_rest = self.glide.as_ref().map_or(self.rotation, |glide| glide.spin.at(1.0) * glide.start);
        let view = Mat4::from_quat(Viewpoint::USUAL.eye(1.0).rotation * eye.inverse()) * at_rest;
        let agreement = |turn: &Rotation| -> f32 {
            let along = |cell: Cell| (view * vector(cell.vector())).dot(vector(turn.cell(cell).vector()));
            Axis::ALL.iter().map(|axis| along(axis.positive())).sum()
        };
        puzzle.rotations().max_by(|a, b| agreement(a).total_cmp(&agreement(b))).unwrap_or_default()
    }

    pub fn centre(&mut self, cell: Cell) {
        let spin = Spin::between(self.rotation * vector(cell.vector()), -Vec4::W);
        self.glide = Some(Glide { start: self.rotation, spin, fraction: None });
    }

    pub fn is_centred(&self, cell: Cell) -> bool {
        (self.rotation * vector(cell.vector())).w < -0.999
    }
}

/// Removes the rounding errors that many small turns add up.
fn orthonormal(matrix: Mat4) -> Mat4 {
    (matrix + matrix.inverse().transpose()) * 0.5
}

fn reset(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    mut view: ResMut<View>,
    mut shown: Local<Option<Puzzle>>,
) {
    let is_asked = Command::ResetView.is_among(&mut commands);
    if *shown != Some(current.puzzle()) || is_asked {
        *shown = Some(current.puzzle());
        *view = View::default();
    }
}

fn glide(time: Res<Time>, settings: Res<Settings>, mut view: ResMut<View>, mut redraw: MessageWriter<RequestRedraw>) {
    let Some(Glide { start, spin, fraction }) = view.glide else { return };
    let fraction = fraction.map_or(0.0, |fraction| (fraction + time.delta_secs() / GLIDE_SECONDS).min(1.0));
    let fraction = if settings.reduced_motion { 1.0 } else { fraction };
    view.rotation = orthonormal(spin.at(eased(fraction)) * start);
    view.glide = (fraction < 1.0).then_some(Glide { start, spin, fraction: Some(fraction) });
    redraw.write(RequestRedraw);
}
