//! The selected method's course in a race, or its histograms in a batch.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::{self, Color32};
use egui_plot::{Bar, BarChart, GridMark, Line, VLine};

use crate::{
    game::{
        assist::lab::{Lab, method_of},
        ui::widgets::{
            canvas::Canvas,
            fonts::{icon, icons},
            plot::plot,
            theme,
        },
    },
    solve::{Sample, Spread, Trial},
};

/// These have a scale of their own, so they get the second plot.
const ASIDE: [&str; 4] = ["clones", "temperature", "wrong stickers", "wrong corners"];
const COLOURS: [Color32; 3] = [theme::GOLD, theme::ACCENT, theme::ERROR];
const BINS: f64 = 16.0;

pub fn draw(mut canvas: ResMut<Canvas>, mut lab: ResMut<Lab>) {
    if lab.experiment.is_none() {
        return;
    }
    let share = if canvas.is_narrow { 0.65 } else { 0.45 };
    let panel = egui::Panel::bottom("plots").exact_size((share * canvas.free.height()).min(360.0));
    canvas.dock(panel.frame(theme::bar()), |ui| {
        let Some((experiment, runner)) = lab.selected_runner() else {
            ui.centered_and_justified(|ui| ui.weak("This method is not in the race. Choose one that is, to watch it."));
            return;
        };
        let method = method_of(&runner.choice);
        let unit = method.unit();
        let mut shown = experiment.shown;
        if experiment.runs > 1 {
            ui.label(format!("{}: the number of runs by length and by effort", runner.choice.solver.name()));
            return ui.columns_const(|[left, right]| {
                caption(left, "How long its solutions are: bars further left are better.");
                histogram(left, &runner.trials, "stm", "twists");
                caption(right, "How much work they took: a wide spread means that luck matters.");
                histogram(right, &runner.trials, unit, unit);
            });
        }
        let row = ui.horizontal(|ui| {
            ui.label(runner.choice.solver.name());
            let is_toggled = ui.button(icon(if experiment.is_playing { icons::PAUSE } else { icons::PLAY })).clicked();
            ui.spacing_mut().slider_width = (0.4 * ui.available_width()).min(200.0);
            let slider = ui.add(egui::Slider::new(&mut shown, 0.0..=1.0).show_value(false));
            ui.add(
                egui::Label::new(egui::RichText::new("In slow motion. The puzzle is the best so far.").weak())
                    .truncate(),
            );
            (is_toggled, slider.changed())
        });
        let samples = experiment.samples_shown(runner);
        ui.columns_const(|[left, right]| {
            let [main, aside] = method.plot_captions(experiment.puzzle);
            caption(left, main);
            caption(right, aside);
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

/// Two lines high, or four in a narrow column, so that both plots are alike.
fn caption(ui: &mut egui::Ui, text: &str) {
    ui.vertical(|ui| {
        ui.set_min_height(if ui.available_width() < 200.0 { 64.0 } else { 32.0 });
        ui.label(egui::RichText::new(text).size(13.0));
    });
}

fn course(ui: &mut egui::Ui, samples: &[Sample], unit: &str, is_aside: bool) {
    let Some(last) = samples.last() else { return };
    // In a long run, most happens early.
    let is_logarithmic = unit == "steps";
    let x = |sample: &Sample| if is_logarithmic { (sample.step as f64 + 1.0).log10() } else { sample.step as f64 };
    let readings =
        || last.readings.iter().enumerate().filter(|(_, (name, _))| ASIDE.contains(name) == is_aside).zip(COLOURS);
    ui.spacing_mut().interact_size.y = 12.0;
    ui.spacing_mut().item_spacing.y = 2.0;
    // Above the plot, where it covers no curve.
    ui.horizontal(|ui| {
        for ((_, &(name, _)), colour) in readings() {
            ui.label(egui::RichText::new(format!("● {name}")).small().color(colour));
        }
        if samples[0].phase != last.phase {
            ui.label(egui::RichText::new("| new phase").small().weak());
        }
    });
    let mut plot = plot(("course", is_aside, unit), unit).include_x(1.0);
    if is_logarithmic {
        let label = |mark: GridMark, _: &_| {
            if mark.value.fract() == 0.0 { format!("{}", 10_f64.powf(mark.value)) } else { String::new() }
        };
        plot = plot.x_axis_formatter(label).show_x(false);
    }
    plot.show(ui, |plot| {
        for ((index, &(name, _)), colour) in readings() {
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
    plot(("histogram", figure), label).show(ui, |plot| plot.bar_chart(chart));
}
