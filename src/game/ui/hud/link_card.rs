//! Offers to replay the twists that a link has brought.

use bevy::prelude::*;

use crate::{
    game::{
        assist::review::Reviewing,
        play::{current::Current, replay::Seek},
        storage::autosave::Autosave,
        ui::widgets::{
            canvas::Canvas,
            fonts::{icon, icons},
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation,
    puzzle::Metric,
    session::GameId,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    autosave: Res<Autosave>,
    reviewing: Res<Reviewing>,
    mut seeks: MessageWriter<Seek>,
    mut answered: Local<Option<GameId>>,
    mut arrival: Local<Option<(GameId, u64)>>,
) {
    if !autosave.is_visiting(current.id) || current.is_untouched() || *answered == Some(current.id) {
        return;
    }
    arrival.take_if(|(game, _)| *game != current.id);
    let has_moved = arrival.get_or_insert((current.id, current.revision())).1 != current.revision();
    let mut is_answered = has_moved || reviewing.has_subject();
    canvas.task_card("link", |ui| {
        let what = if current.is_finished() { "solve" } else { "game" };
        let length = Metric::Stm.count(current.puzzle(), &current.history.line().twists);
        ui.label(format!("This link holds a {what} of {}.", notation::count(length, "twist")));
        ui.horizontal(|ui| {
            if ui.add(theme::primary((icon(icons::PLAY), "Watch it"))).clicked() {
                seeks.write(Seek::PlayFrom(0));
            }
            if ui.button("Try it").on_hover_text("Go to its start.").clicked() {
                seeks.write(Seek::To(0));
            }
            is_answered |= ui.button(icon(icons::X)).on_hover_text("Close").clicked();
        });
    });
    if is_answered {
        *answered = Some(current.id);
    }
}
