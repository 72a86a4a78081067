//! The plots of the Times tab.

use bevy_egui::egui::{self, RichText};
use egui_plot::{Line, Points};

use crate::{
    coach::capitalised,
    game::ui::widgets::{plot::plot, theme},
    session::{Outcome, Solve, Summary, stage_means},
};

const AVERAGE_COLOURS: [egui::Color32; 2] = [theme::ACCENT, theme::GOLD];

/// Every solve, and the running averages. A DNF has no point.
pub(super) fn times(ui: &mut egui::Ui, solves: &[&Solve]) {
    if solves.len() < 2 {
        return;
    }
    let times: Vec<_> = solves.iter().map(|solve| solve.outcome()).collect();
    let (unit, seconds) =
        if solves.iter().all(|solve| solve.time().as_secs() < 300) { ("Seconds", 1.0) } else { ("Minutes", 60.0) };
    let point = |(number, outcome): (usize, Outcome)| Some([number as f64, outcome.time()?.as_secs_f64() / seconds]);
    let averages =
        || Summary::AVERAGE_LENGTHS.into_iter().zip(AVERAGE_COLOURS).filter(|&(length, _)| length <= times.len());
    ui.horizontal(|ui| {
        ui.label(RichText::new(format!("● {unit}")).small());
        for (length, colour) in averages() {
            ui.label(RichText::new(format!("– Average of {length}")).small().color(colour));
        }
    });
    plot("times", "solve").height(140.0).show_x(false).show_y(false).show(ui, |plot| {
        let singles: Vec<_> = (1..).zip(times.iter().copied()).filter_map(point).collect();
        plot.points(Points::new("", singles).radius(2.5).color(theme::TEXT));
        for (length, colour) in averages() {
            let means: Vec<_> = (length..).zip(times.windows(length).map(Outcome::average)).filter_map(point).collect();
            plot.line(Line::new("", means).color(colour).width(1.8));
        }
    });
}

/// A bar for the mean of each stage.
pub(super) fn stages(ui: &mut egui::Ui, solves: &[&Solve]) {
    let means = stage_means(solves);
    if means.len() < 2 {
        return;
    }
    let longest = means.iter().map(|(_, mean)| mean.as_secs_f32()).fold(0.001, f32::max);
    ui.label(RichText::new("Mean time of each stage, in the solves above").small().weak());
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (number, (stage, mean)) in means.into_iter().enumerate() {
            let (row, _) = ui.allocate_exact_size(egui::vec2(ui.available_width(), 20.0), egui::Sense::hover());
            let painter = ui.painter();
            painter.rect_filled(row, 3, theme::WELL);
            painter.rect_filled(
                row.with_max_x(row.left() + row.width() * mean.as_secs_f32() / longest),
                3,
                theme::stage_colour(number),
            );
            let text = format!("{}  {}", theme::stopwatch(mean), capitalised(stage));
            let text = theme::one_line(painter, &text, 13.0, row.width() - 12.0);
            painter.galley(row.left_center() + egui::vec2(6.0, -text.size().y / 2.0), text, theme::TEXT);
        }
    });
}
