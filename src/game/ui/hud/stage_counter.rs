//! "Edges 19 of 32", in free play and in the long levels.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::timer_card;
use crate::{
    coach::{Exercise, capitalised},
    game::{
        assist::better_way::BetterWay,
        play::{course::Course, current::Current},
        scene::filter::StageFilter,
        ui::tools::{Tab, Tools},
        ui::widgets::{
            canvas::Canvas,
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation,
};

pub(super) fn plugin(app: &mut App) {
    // The Coach panel has the same count, and the Goal tab and a review are about other things.
    let is_wanted = |tools: Res<Tools>| !tools.is_open || !matches!(tools.tab, Tab::Coach | Tab::Goal | Tab::Review);
    // It counts the game's pieces, and a shorter way shows another position.
    let is_game_shown = |better: Res<BetterWay>| better.0.is_none();
    let draw = draw.run_if(is_wanted).run_if(is_game_shown).run_if(not(timer_card::is_shown));
    draw_in_play(app, UiSet::Cards, draw);
}

fn draw(canvas: Res<Canvas>, current: Res<Current>, course: Res<Course>, mut filter: ResMut<StageFilter>) {
    let is_long = match current.drill() {
        Some(drill) => drill.exercise == Exercise::Finish,
        None => current.level.as_ref().is_none_or(|level| level.solution.is_empty()),
    };
    let Some(standing) = course.furthest.as_ref().filter(|_| is_long && !current.is_won()) else { return };
    let Some(stage) = standing.stage() else { return };
    let count = format!("{} {} of {}", capitalised(stage.name), standing.done, standing.total());
    if !canvas.has_free_corner() {
        return canvas.corner_text(&count, theme::QUIET);
    }
    let mut is_on = filter.is_on;
    canvas.card("stage", egui::Align2::RIGHT_TOP, 172.0, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        let method = standing.method;
        let place = format!(
            "Stage {} of {} of the {} method.",
            standing.rank.stage + 1,
            method.stages.len(),
            method.name.title()
        );
        let behind =
            if course.is_behind { "\nThat was before your last twists, which have moved solved pieces." } else { "" };
        ui.label(RichText::new(count).color(if course.is_behind { theme::QUIET } else { theme::TEXT }))
            .on_hover_text(place + behind);
        ui.add(egui::ProgressBar::new(standing.done as f32 / standing.total() as f32).desired_height(5.0));
        ui.checkbox(&mut is_on, RichText::new("Show only this stage").small());
        if course.is_behind {
            let ago = notation::count(course.twists_since(&current), "twist");
            ui.label(RichText::new(format!("Your best, {ago} ago")).small().weak());
        }
    });
    filter.set_if_neq(StageFilter { is_on });
}
