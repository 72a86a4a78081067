//! The progress of a reviewed solve, over its stages.

use bevy_egui::egui::{self, RichText, Sense, Stroke};
use egui_plot::{Line, PlotUi, Polygon, VLine};

use crate::{
    coach::capitalised,
    game::ui::widgets::{plot::plot, theme},
    session::review::{Attempt, Review},
};

/// Returns the number of twists at the place that was clicked, if that is another than the `cursor`.
pub(super) fn show(ui: &mut egui::Ui, review: &Review, attempt: &Attempt, cursor: usize) -> Option<usize> {
    let seconds = |twists| attempt.times.between(0, twists).map(|time| time.as_secs_f64());
    let is_timed = attempt.times.has_pace() && (0..=attempt.twists.len()).all(|twists| seconds(twists).is_some());
    let x = |twists: usize| seconds(twists).filter(|_| is_timed).unwrap_or(twists as f64);
    let mut points: Vec<[f64; 2]> = Vec::new();
    for point in &review.progress {
        // Nothing changes between two twists, so a pause is flat.
        if let Some(&[_, before]) = points.last().filter(|_| is_timed) {
            points.push([x(point.twists), before]);
        }
        points.push([x(point.twists), 100.0 * f64::from(point.matching)]);
    }
    ui.label(RichText::new("Progress: neighbouring stickers that match, in %").small().weak());
    let frame = plot("review", if is_timed { "seconds" } else { "twists" }).height(120.0).include_y(100.0);
    let frame = frame.show_x(false).show_y(false).set_margin_fraction(egui::vec2(0.01, 0.04));
    let draw = |plot: &mut PlotUi| {
        for (number, stage) in review.stages.iter().enumerate() {
            let [left, right] = [stage.twists.start, stage.twists.end].map(x);
            let band = Polygon::new("", vec![[left, 0.0], [right, 0.0], [right, 100.0], [left, 100.0]]);
            plot.polygon(band.fill_color(theme::stage_colour(number)).stroke(Stroke::NONE).allow_hover(false));
        }
        plot.line(Line::new("", points).color(theme::TEXT).width(1.6).allow_hover(false));
        plot.vline(
            VLine::new("", x(cursor.min(attempt.twists.len()))).color(theme::ACCENT).width(2.0).allow_hover(false),
        );
    };
    // A plot's axes take every drag, so a finger could not scroll the panel from there.
    let shown = without_input(ui, |ui| frame.show(ui, draw));
    let response = ui.interact(shown.response.rect, ui.id().with("seek"), Sense::CLICK);
    let twists_at = |at: egui::Pos2| {
        let distance = |twists: &usize| (x(*twists) - shown.transform.value_from_position(at).x).abs();
        (0..=attempt.twists.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    if let Some(twists) = response.hover_pos().and_then(twists_at)
        && let Some(stage) = review.stages.iter().find(|stage| twists <= stage.twists.end)
    {
        response.clone().on_hover_text_at_pointer(format!("{}. Click to go there.", capitalised(&stage.title())));
    }
    let clicked_at = response.interact_pointer_pos().filter(|_| response.clicked());
    clicked_at.and_then(twists_at).filter(|&twists| twists != cursor)
}

/// Disabled, but not faded.
fn without_input<R>(ui: &mut egui::Ui, add: impl FnOnce(&mut egui::Ui) -> R) -> R {
    let opacity = ui.opacity();
    let scope = ui.add_enabled_ui(false, |ui| {
        ui.set_opacity(opacity);
        add(ui)
    });
    scope.inner
}
