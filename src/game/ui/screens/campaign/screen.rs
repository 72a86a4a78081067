//! The screen round the map: its bar, the next level, and the list of chapters.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, RichText, vec2},
};

use super::map::{Map, chapters};
use crate::{
    game::{
        folders::Folders,
        play::{command::Command, scramble::Scramble},
        schedule::Screen,
        storage::{campaign::Levels, opening::OpenLevel},
        ui::widgets::{
            canvas::Canvas,
            fonts::{self, icon, icons},
            order::UiSet,
            theme,
        },
    },
    platform::{clock::SystemTime, folders::ARE_OPEN_TO_PLAYERS},
    puzzle::Puzzle,
    session::{Day, Level},
};

pub fn plugin(app: &mut App) {
    app.init_resource::<Destination>()
        .add_systems(OnEnter(Screen::Campaign), |mut destination: ResMut<Destination>| *destination = Destination::Next)
        .add_systems(
            EguiPrimaryContextPass,
            (draw_bar, draw).chain().in_set(UiSet::Bars).run_if(in_state(Screen::Campaign)),
        );
}

/// Where the map is to scroll to.
#[derive(Resource, Default, PartialEq)]
enum Destination {
    #[default]
    Nowhere,
    Next,
    Chapter(usize),
}

fn draw_bar(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut screen: ResMut<NextState<Screen>>,
    mut scrambles: MessageWriter<Scramble>,
) {
    let mut goes_back = Command::Cancel.is_among(&mut commands);
    let is_narrow = canvas.is_narrow;
    canvas.dock(egui::Panel::top("campaign bar").frame(theme::bar()), |ui| {
        ui.horizontal(|ui| {
            goes_back |= ui.add(theme::flat((icon(icons::ARROW_LEFT), "Back"), false)).clicked();
            let drills = ui.add(theme::flat((icon(icons::BARBELL), "Drills"), false));
            if drills.on_hover_text("Endless practice for every stage of every method").clicked() {
                screen.set(Screen::Drills);
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if is_narrow {
                    ui.menu_button("Daily scramble", |ui| daily_buttons(ui, &mut scrambles));
                } else {
                    daily_buttons(ui, &mut scrambles);
                    ui.weak("Daily scramble");
                }
            });
        });
    });
    if goes_back {
        screen.set(Screen::Title);
    }
}

fn daily_buttons(ui: &mut egui::Ui, scrambles: &mut MessageWriter<Scramble>) {
    let day = Day::of(SystemTime::now());
    for puzzle in [Puzzle::HYPERCUBE, Puzzle::POCKET_HYPERCUBE, Puzzle::CUBE] {
        let tip = format!("Everyone gets this scramble on {} (UTC).", day.date());
        if ui.button(puzzle.to_string()).on_hover_text(tip).clicked() {
            let news = format!("The daily scramble of {}.", day.date());
            scrambles.write(Scramble { puzzle, seed: day.seed(), twists: None, news });
        }
    }
}

#[derive(SystemParam)]
struct Campaign<'w> {
    map: Map<'w>,
    destination: ResMut<'w, Destination>,
    openings: MessageWriter<'w, OpenLevel>,
}

fn draw(mut canvas: ResMut<Canvas>, levels: Res<Levels>, folders: Res<Folders>, mut campaign: Campaign) {
    let next = levels.next(&campaign.map.records);
    if !canvas.is_narrow {
        canvas.dock(egui::Panel::left("next level").exact_size(276.0).frame(theme::bar().inner_margin(14)), |ui| {
            campaign.next_card(ui, next);
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| campaign.list_chapters(ui, &levels.levels));
        });
    } else if let Some(level) = next {
        canvas.dock(egui::Panel::bottom("next level's button").frame(theme::bar().inner_margin(12)), |ui| {
            ui.vertical_centered_justified(|ui| campaign.play_button(ui, level, &format!("Play: {}", level.title)));
        });
    }
    let frame = egui::Frame::new().fill(theme::WELL).inner_margin(egui::Margin { left: 22, right: 6, ..default() });
    let panel = egui::Panel::left("map").exact_size(canvas.free.width()).frame(frame);
    canvas.dock(panel, |ui| {
        egui::ScrollArea::vertical().auto_shrink(false).animated(false).show(ui, |ui| {
            for error in &levels.errors {
                ui.colored_label(theme::ERROR, format!("This level did not load. {error}"));
            }
            let destination = std::mem::take(&mut *campaign.destination);
            for (index, chapter) in chapters(&levels.levels).enumerate() {
                let drawn = campaign.map.chapter(ui, index + 1, chapter, next);
                if let Some(level) = drawn.clicked {
                    campaign.openings.write(OpenLevel(level));
                }
                match drawn.next {
                    _ if destination == Destination::Chapter(index) => {
                        ui.scroll_to_rect(drawn.rect, Some(egui::Align::TOP));
                    }
                    Some(stop) if destination == Destination::Next && index > 0 => {
                        ui.scroll_to_rect(stop, Some(egui::Align::Center));
                    }
                    _ => {}
                }
            }
            if let Some(folder) = folders.levels().filter(|_| ARE_OPEN_TO_PLAYERS) {
                ui.weak(format!("Levels of your own go in {}", folder.display()));
            }
            ui.add_space(12.0);
        });
    });
}

impl Campaign<'_> {
    fn next_card(&mut self, ui: &mut egui::Ui, next: Option<&Arc<Level>>) {
        let Some(level) = next else {
            ui.heading("Every level is done!");
            ui.weak("The drills and the daily scrambles never run out.");
            return;
        };
        let side = (0.25 * ui.available_height()).clamp(90.0, 200.0).round();
        theme::card().inner_margin(12).show(ui, |ui| {
            ui.vertical_centered_justified(|ui| {
                ui.spacing_mut().item_spacing.y = 4.0;
                ui.label(RichText::new("UP NEXT").small().color(theme::ACCENT).extra_letter_spacing(1.0));
                let (_, room) = ui.allocate_space(vec2(ui.available_width(), side));
                self.map.thumbnail(ui.painter(), egui::Rect::from_center_size(room.center(), vec2(side, side)), level);
                // A justified layout would spread the words of a long title.
                ui.vertical_centered(|ui| ui.label(RichText::new(&level.title).font(fonts::strong(17.0))));
                ui.add_space(4.0);
                self.play_button(ui, level, "Play");
            });
        });
    }

    fn play_button(&mut self, ui: &mut egui::Ui, level: &Arc<Level>, text: &str) {
        let text = RichText::new(text).font(fonts::strong(16.0));
        let button = theme::primary((egui::Atom::grow(), icon(icons::PLAY), text, egui::Atom::grow()));
        if ui.add(button.truncate().min_size(vec2(0.0, 38.0))).clicked() {
            self.openings.write(OpenLevel(Arc::clone(level)));
        }
    }

    fn list_chapters(&mut self, ui: &mut egui::Ui, levels: &[Arc<Level>]) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 24.0;
        ui.spacing_mut().button_padding = vec2(6.0, 3.0);
        for (index, chapter) in chapters(levels).enumerate() {
            let done = chapter.iter().filter(|level| self.map.records.stars_in(level) > 0).count();
            let colour = if done == chapter.len() { theme::GOLD } else { theme::QUIET };
            let count = RichText::new(format!("{done}/{}", chapter.len())).small().color(colour);
            let name = RichText::new(format!("{}. {}", index + 1, chapter[0].chapter)).size(13.0);
            let button =
                theme::flat(name, false).right_text(count).truncate().min_size(vec2(ui.available_width(), 0.0));
            if ui.add(button).clicked() {
                *self.destination = Destination::Chapter(index);
            }
        }
    }
}
