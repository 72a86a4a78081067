//! Says that a level has been resumed, and offers to start it again.

use bevy::prelude::*;

use crate::{
    game::{
        play::{command::Command, current::Current},
        storage::opening::Resumed,
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, draw);
}

fn draw(mut canvas: ResMut<Canvas>, current: Res<Current>, mut resumed: ResMut<Resumed>, mut controls: Controls) {
    if resumed.0 != Some(current.id) {
        return;
    }
    canvas.task_card("resumed", |ui| {
        ui.label(format!("You are back where you left off, after {}.", notation::count(current.stm(), "twist")));
        ui.horizontal(|ui| {
            if ui.add(theme::primary("Go on")).clicked() {
                resumed.0 = None;
            }
            controls.button(ui, "Start again", Command::Reset);
        });
    });
}
