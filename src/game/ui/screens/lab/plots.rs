//! The selected method's course in a race, or its histograms in a batch.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32};
use egui_plot::{Bar, BarChart, GridInput, GridMark, Legend, Line, Plot, VLine};

use crate::{
    game::{
        assist::lab::{Lab, method_of},
        ui::widgets::{canvas::Canvas, theme},
    },
    solve::{Sample, Spread, Trial},
};

/// These have a scale of their own, so they get the second plot.
const ASIDE: [&str; 4] = ["clones", "temperature", "wrong stickers", "wrong corners"];
const COLOURS: [Color32; 3] = [theme::GOLD, theme::ACCENT, theme::ERROR];
const BINS: f64 = 16.0;

pub fn draw(mut canvas: ResMut<Canvas>, mut lab: ResMut<Lab>) {
    let panel = egui::Panel::bottom("plots").exact_size((0.4 * canvas.free.height()).min(340.0));
    canvas.dock(panel.frame(theme::bar()), |ui| {
        let Some((experiment, runner)) = lab.selected_runner() else {
            let advice = "Tick the methods to compare, then press Race. Click a method's name to watch it.";
            ui.centered_and_justified(|ui| ui.weak(advice));
            return;
        };
        let unit = method_of(&runner.choice).unit();
        let mut shown = experiment.shown;
        if experiment.runs > 1 {
            ui.label(format!("{}: the number of runs by length and by effort", runner.choice.solver.name()));
            return ui.columns_const(|[left, right]| {
                histogram(left, &runner.trials, "stm", "twists");
                histogram(right, &runner.trials, unit, unit);
            });
        }
        let row = ui.horizontal(|ui| {
            ui.label(runner.choice.solver.name());
            let is_toggled = ui.button(if experiment.is_playing { "⏸" } else { "▶" }).clicked();
            ui.spacing_mut().slider_width = 200.0;
            let slider = ui.add(egui::Slider::new(&mut shown, 0.0..=1.0).show_value(false));
            ui.add(
                egui::Label::new(egui::RichText::new("In slow motion. The puzzle is the best so far.").weak())
                    .truncate(),
            );
            (is_toggled, slider.changed())
        });
        let samples = experiment.samples_shown(runner);
        ui.columns_const(|[left, right]| {
            course(left, samples, unit, false);
            course(right, samples, unit, true);
        });
        let (is_toggled, is_moved) = row.inner;
        if let Some(experiment) = &mut lab.experiment {
            experiment.is_playing = (experiment.is_playing ^ is_toggled) && !is_moved;
            experiment.shown = if is_toggled && shown == 1.0 { 0.0 } else { shown };
        }
    });
}

fn plot<'a>(id: impl std::hash::Hash, x_axis: String) -> Plot<'a> {
    let still = Plot::new(id).allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false);
    still
        .x_grid_spacer(round_marks)
        .y_grid_spacer(round_marks)
        .show_grid(false)
        .include_y(0.0)
        .y_axis_min_width(30.0)
        .x_axis_label(x_axis)
}

/// A few marks at round whole numbers, all of which get a label.
fn round_marks(GridInput { bounds: (least, most), .. }: GridInput) -> Vec<GridMark> {
    let mut steps = (0..18).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let Some(step) = steps.find(|step| (most - least) / step <= 5.0) else { return Vec::new() };
    let multiples = (least / step).ceil() as i64..=(most / step).floor() as i64;
    multiples.map(|multiple| GridMark { value: multiple as f64 * step, step_size: most - least }).collect()
}

fn course(ui: &mut egui::Ui, samples: &[Sample], unit: &str, is_aside: bool) {
    let Some(last) = samples.last() else { return };
    // In a long run, most happens early.
    let is_logarithmic = unit == "steps";
    let x = |sample: &Sample| if is_logarithmic { (sample.step as f64 + 1.0).log10() } else { sample.step as f64 };
    let legend =
        Legend::default().background_alpha(0.6).text_style(egui::TextStyle::Small).follow_insertion_order(true);
    let mut plot = plot(("course", is_aside, unit), unit.into()).legend(legend).include_x(1.0);
    if is_logarithmic {
        let label = |mark: GridMark, _: &_| {
            if mark.value.fract() == 0.0 { format!("{}", 10_f64.powf(mark.value)) } else { String::new() }
        };
        plot = plot.x_axis_formatter(label).show_x(false);
    }
    plot.show(ui, |plot| {
        let readings = last.readings.iter().enumerate().filter(|(_, (name, _))| ASIDE.contains(name) == is_aside);
        for ((index, &(name, _)), colour) in readings.zip(COLOURS) {
            let points: Vec<_> = samples.iter().map(|sample| [x(sample), sample.readings[index].1]).collect();
            plot.line(Line::new(name, points).color(colour).width(1.8));
        }
        for change in samples.windows(2).filter(|pair| pair[0].phase != pair[1].phase) {
            plot.vline(VLine::new("new phase", x(&change[1])).color(theme::QUIET));
        }
    });
}

fn histogram(ui: &mut egui::Ui, trials: &[Trial], figure: &str, label: &str) {
    let width = Spread::of(trials, figure).map_or(1.0, |spread| ((spread.most - spread.least + 1.0) / BINS).ceil());
    let mut counts = BTreeMap::<u64, f64>::new();
    for value in trials.iter().filter_map(|trial| trial.figure(figure)) {
        *counts.entry((value / width) as u64).or_default() += 1.0;
    }
    let bar = |(bin, count): (u64, f64)| {
        Bar::new(bin as f64 * width + (width - 1.0) / 2.0, count).width(0.9 * width).fill(theme::ACCENT)
    };
    let chart = BarChart::new(label, counts.into_iter().map(bar).collect());
    plot(("histogram", figure), label.into()).show(ui, |plot| plot.bar_chart(chart));
}
