//! Views that the player has kept, and the keys that go to them.

use bevy::prelude::*;
use bevy_panorbit_camera::PanOrbitCamera;

use super::{camera::nearest_angle, view::View};
use crate::game::{
    play::{
        command::Command,
        current::Current,
        notice::Notices,
        settings::{Settings, ViewPreset},
    },
    schedule::FrameSet,
};

/// Each has a command of its own.
pub const MOST_PRESETS: usize = 6;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<KeepView>().add_systems(Update, (keep, go_to).chain().in_set(FrameSet::Command));
}

/// Makes a preset of the present view.
#[derive(Message)]
pub struct KeepView;

fn keep(
    mut requests: MessageReader<KeepView>,
    orbit: Single<&PanOrbitCamera>,
    view: Res<View>,
    mut settings: ResMut<Settings>,
) {
    for _ in requests.read() {
        let is_free = |name: &String| settings.views.iter().all(|known| known.name != *name);
        let preset = ViewPreset {
            name: (1..).map(|number| format!("View {number}")).find(is_free).unwrap_or_default(),
            yaw: orbit.target_yaw,
            pitch: orbit.target_pitch,
            distance: orbit.target_radius,
            focus: orbit.target_focus.into(),
            turn: view.rotation().to_cols_array(),
            eye_distance: settings.eye_distance,
            cell_spacing: settings.cell_spacing,
            sticker_size: settings.sticker_size,
        };
        settings.views.push(preset);
    }
}

fn go_to(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    mut orbit: Single<&mut PanOrbitCamera>,
    mut view: ResMut<View>,
    mut settings: ResMut<Settings>,
    mut notices: ResMut<Notices>,
) {
    for command in commands.read() {
        let &Command::View(number) = command else { continue };
        let Some(preset) = settings.views.get(usize::from(number).wrapping_sub(1)).cloned() else {
            notices.say(format!("There is no view preset {number}. Make one under Settings, View presets."));
            continue;
        };
        let turn = Mat4::from_cols_array(&preset.turn);
        let is_rotation = (turn * turn.transpose()).abs_diff_eq(Mat4::IDENTITY, 0.01) && turn.determinant() > 0.0;
        if !is_rotation || !preset.numbers().all(f32::is_finite) {
            notices.error(format!(
                "The view preset \"{}\" has numbers that make no view. Delete it in Settings.",
                preset.name
            ));
            continue;
        }
        orbit.target_yaw = nearest_angle(preset.yaw, orbit.target_yaw);
        orbit.target_pitch = nearest_angle(preset.pitch, orbit.target_pitch);
        orbit.target_radius = preset.distance;
        orbit.target_focus = preset.focus.into();
        if !current.puzzle().is_solid() {
            view.set(turn);
        }
        let ViewPreset { eye_distance, cell_spacing, sticker_size, .. } = preset;
        *settings = Settings { eye_distance, cell_spacing, sticker_size, ..settings.clone() }.within_range();
    }
}
