//! The plots of the Times tab.

use std::time::Duration;

use bevy_egui::egui::{self, RichText};
use egui_plot::{Line, Points};

use crate::{
    coach::capitalised,
    game::ui::widgets::{plot::plot, theme},
    session::{Records, Solve, trimmed_mean},
};

const AVERAGE_COLOURS: [egui::Color32; 2] = [theme::ACCENT, theme::GOLD];

/// Every solve, and the running averages.
pub(super) fn times(ui: &mut egui::Ui, solves: &[&Solve]) {
    if solves.len() < 2 {
        return;
    }
    let times: Vec<_> = solves.iter().map(|solve| solve.time()).collect();
    let (unit, seconds) =
        if times.iter().all(|time| time.as_secs() < 300) { ("Seconds", 1.0) } else { ("Minutes", 60.0) };
    let point = |(number, time): (usize, Duration)| [number as f64, time.as_secs_f64() / seconds];
    let averages =
        || Records::AVERAGE_LENGTHS.into_iter().zip(AVERAGE_COLOURS).filter(|&(length, _)| length <= times.len());
    ui.horizontal(|ui| {
        ui.label(RichText::new(format!("● {unit}")).small());
        for (length, colour) in averages() {
            ui.label(RichText::new(format!("– Average of {length}")).small().color(colour));
        }
    });
    plot("times", "solve").height(140.0).show_x(false).show_y(false).show(ui, |plot| {
        let singles: Vec<_> = (1..).zip(times.iter().copied()).map(point).collect();
        plot.points(Points::new("", singles).radius(2.5).color(theme::TEXT));
        for (length, colour) in averages() {
            let means: Vec<_> = (length..).zip(times.windows(length).map(trimmed_mean)).map(point).collect();
            plot.line(Line::new("", means).color(colour).width(1.8));
        }
    });
}

/// A bar for each stage of the latest solve that has splits: its mean among the `solves` that have it.
pub(super) fn stages(ui: &mut egui::Ui, solves: &[&Solve]) {
    let Some(latest) = solves.iter().rfind(|solve| solve.splits.len() > 1) else { return };
    let mut means: Vec<(&str, f64)> = Vec::new();
    for split in &latest.splits {
        if means.iter().all(|&(known, _)| known != split.0) {
            let times: Vec<_> =
                solves.iter().filter_map(|solve| solve.split(&split.0)).map(|time| time as f64).collect();
            means.push((&split.0, times.iter().sum::<f64>() / times.len() as f64));
        }
    }
    let longest = means.iter().map(|&(_, mean)| mean).fold(1.0, f64::max);
    ui.label(RichText::new("Mean time of each stage, in the solves below").small().weak());
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (number, (stage, mean)) in means.into_iter().enumerate() {
            let (row, _) = ui.allocate_exact_size(egui::vec2(ui.available_width(), 20.0), egui::Sense::hover());
            let painter = ui.painter();
            painter.rect_filled(row, 3, theme::WELL);
            painter.rect_filled(
                row.with_max_x(row.left() + row.width() * (mean / longest) as f32),
                3,
                theme::stage_colour(number),
            );
            let text = format!("{}  {}", theme::stopwatch(Duration::from_millis(mean as u64)), capitalised(stage));
            let text = theme::one_line(painter, &text, 13.0, row.width() - 12.0);
            painter.galley(row.left_center() + egui::vec2(6.0, -text.size().y / 2.0), text, theme::TEXT);
        }
    });
}
