//! The first screen.

use bevy::prelude::*;
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, Align2, Color32, FontId, RichText, vec2},
};

use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Load},
        },
        schedule::Screen,
        storage::{autosave::Autosave, files::FileRequest},
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            fonts::{self, icon, icons},
            order::UiSet,
            theme,
        },
    },
    puzzle::Puzzle,
    session::Session,
};

const CHOICE: egui::Vec2 = vec2(340.0, 60.0);
/// Of all that is in the column.
const HEIGHT: f32 = 440.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Bars).run_if(in_state(Screen::Title)));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    autosave: Res<Autosave>,
    mut controls: Controls,
    mut screen: ResMut<NextState<Screen>>,
    mut loads: MessageWriter<Load>,
    mut files: MessageWriter<FileRequest>,
) {
    let width = canvas.free.width();
    let margin = if canvas.is_narrow { (width - CHOICE.x) / 2.0 } else { 0.07 * width }.min(120.0);
    let panel = if canvas.is_narrow {
        egui::Panel::bottom("low title").exact_size(HEIGHT + 20.0)
    } else {
        egui::Panel::left("title").exact_size(margin + CHOICE.x + 10.0)
    };
    let frame = egui::Frame::new().inner_margin(egui::Margin { left: margin as i8, ..default() });
    canvas.dock(panel.frame(frame).show_separator_line(false), |ui| {
        ui.add_space((ui.available_height() - HEIGHT).max(0.0) / 2.0);
        ui.label(
            RichText::new("Hypertwist").font(fonts::strong(60.0)).color(Color32::WHITE).extra_letter_spacing(-1.5),
        );
        ui.label(RichText::new("The Rubik's cube, in three and four dimensions").color(theme::QUIET));
        ui.add_space(20.0);

        let learn =
            Choice { glyph: icons::MAP_TRIFOLD, name: "Learn", about: "From your first turn to a solved hypercube" };
        if learn.show(ui, theme::primary(""), true).clicked() {
            screen.set(Screen::Campaign);
        }
        let is_open = current.is_open();
        let can_continue = is_open || autosave.had_games;
        let about = if can_continue { "Your last game, where you left it" } else { "Your last game will wait here" };
        if (Choice { glyph: icons::PLAY, name: "Continue", about })
            .show(ui, egui::Button::new(""), can_continue)
            .clicked()
        {
            if is_open {
                screen.set(Screen::Playing);
            } else {
                files.write(FileRequest::Continue);
            }
        }
        let free_play = Choice { glyph: icons::CUBE, name: "Free play", about: "Any size, with hints and a solver" };
        if free_play.show(ui, egui::Button::new(""), true).clicked() {
            loads.write(Load(Session::solved(Puzzle::HYPERCUBE)));
        }
        let lab = Choice { glyph: icons::FLASK, name: "Solver lab", about: "Watch published AI methods race" };
        if lab.show(ui, egui::Button::new(""), true).clicked() {
            screen.set(Screen::Lab);
        }
        ui.horizontal(|ui| {
            for (glyph, text, command) in [
                (icons::FOLDER_OPEN, "Open a file", Command::Open),
                (icons::CLOCK_COUNTER_CLOCKWISE, "Recent games", Command::RecentGames),
                (icons::QUESTION, "Help", Command::Help),
            ] {
                controls.add(ui, true, theme::flat((icon(glyph), text), false), command);
            }
        });
    });
}

struct Choice {
    glyph: &'static str,
    name: &'static str,
    about: &'static str,
}

impl Choice {
    fn show(&self, ui: &mut egui::Ui, button: egui::Button, is_enabled: bool) -> egui::Response {
        let drawn = ui.add_enabled_ui(is_enabled, |ui| {
            let response = ui.add_sized(CHOICE, button.corner_radius(12));
            let left = response.rect.left_center();
            let painter = ui.painter();
            painter.text(
                left + vec2(32.0, 0.0),
                Align2::CENTER_CENTER,
                self.glyph,
                fonts::icon_font(26.0),
                Color32::WHITE,
            );
            painter.text(left + vec2(60.0, 2.0), Align2::LEFT_BOTTOM, self.name, fonts::strong(18.0), Color32::WHITE);
            let faint = Color32::from_white_alpha(190);
            painter.text(left + vec2(60.0, 4.0), Align2::LEFT_TOP, self.about, FontId::proportional(12.5), faint);
            response
        });
        drawn.inner
    }
}
