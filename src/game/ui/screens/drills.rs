//! The screen that lists the drills: a row for each stage of a method.

use bevy::prelude::*;
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, Button, FontId, TextFormat, text::LayoutJob},
};

use crate::{
    coach::{Drill, Method, capitalised, methods_of},
    game::{
        assist::drill::NextProblem,
        play::{command::Command, course::Course},
        schedule::Screen,
        storage::records::SavedRecords,
        ui::widgets::{
            canvas::Canvas,
            fonts::{icon, icons},
            order::UiSet,
            theme,
        },
    },
    puzzle::Puzzle,
};

const ABOUT: &str = "Each drill makes fresh problems for as long as you like. The first are shown, the next are \
    prompted, and then you are on your own.";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Bars).run_if(in_state(Screen::Drills)));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    course: Res<Course>,
    records: Res<SavedRecords>,
    mut commands: MessageReader<Command>,
    mut screen: ResMut<NextState<Screen>>,
    mut problems: MessageWriter<NextProblem>,
    mut picked: Local<Option<&'static Method>>,
) {
    let mut goes_back = Command::Cancel.is_among(&mut commands);
    let methods: Vec<_> = Puzzle::all().flat_map(methods_of).collect();
    let shown = picked.or(course.coach.map(|coach| coach.method)).unwrap_or(methods[0]);
    canvas.dock(egui::Panel::top("drills bar").frame(theme::bar()), |ui| {
        ui.horizontal_wrapped(|ui| {
            goes_back |= ui.add(theme::flat((icon(icons::ARROW_LEFT), "Levels"), false)).clicked();
            ui.separator();
            for &method in &methods {
                if ui
                    .add(Button::new(format!("{} {}", method.puzzle, method.name.title())).selected(method == shown))
                    .clicked()
                {
                    *picked = Some(method);
                }
            }
        });
    });
    let frame = theme::bar().inner_margin(egui::Margin::symmetric(24, 8));
    let panel = egui::Panel::left("drills").exact_size(canvas.free.width()).frame(frame);
    canvas.dock(panel, |ui| {
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.weak(ABOUT);
            for (number, stage) in shown.stages.iter().enumerate() {
                ui.add_space(6.0);
                ui.heading(format!("{}. {}", number + 1, capitalised(stage.name)));
                ui.horizontal_wrapped(|ui| {
                    for drill in Drill::all(shown, number) {
                        let name = format!("{}\n", drill.exercise_name());
                        let mut label = LayoutJob::single_section(
                            name,
                            TextFormat::simple(FontId::proportional(theme::BODY_SIZE), theme::TEXT),
                        );
                        theme::append_stars(&mut label, records.mastery(drill).stars(), 14.0);
                        if ui.add(Button::new(label).min_size(egui::vec2(150.0, 52.0))).clicked() {
                            problems.write(NextProblem { drill, like: None });
                            *picked = None;
                        }
                    }
                });
            }
        });
    });
    if goes_back {
        screen.set(Screen::Campaign);
    }
}
