//! The window itself, its row of pages, and the two pages that list figures.

use bevy::prelude::*;
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, vec2},
};

use super::bindings::Bindings;
use crate::{
    game::{
        play::command::Command,
        scene::cell_colours::CellColours,
        ui::{
            figures::{
                figure::{Figure, Figures, Gesture, Term},
                unfolding::{Solid, Unfolding},
            },
            widgets::{
                canvas::Canvas,
                fonts::{icon, icons},
                order::UiSet,
                prose::{Lettering, Prose},
                theme,
            },
        },
    },
    puzzle::{Puzzle, Rotation},
};

const LARGEST: egui::Vec2 = vec2(860.0, 560.0);

pub fn plugin(app: &mut App) {
    let help = Help {
        page: None,
        last_page: Page::Gestures,
        gesture: Gesture::ALL[0],
        term: Term::ALL[0],
        unfolding: Unfolding::of(Solid::Square),
    };
    app.insert_resource(help).add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Page {
    Gestures,
    Glossary,
    Unfolding,
    Controls,
}

#[derive(Resource)]
pub struct Help {
    /// `None` while it is closed.
    page: Option<Page>,
    last_page: Page,
    gesture: Gesture,
    term: Term,
    unfolding: Unfolding,
}

impl Help {
    pub fn open(&mut self, page: Page) {
        self.page = Some(page);
        self.last_page = page;
        self.unfolding = Unfolding::of(Solid::Square);
    }

    /// A narrow screen has room for their icons alone.
    fn pages(&mut self, ui: &mut egui::Ui, is_narrow: bool) {
        for (page, glyph, name) in [
            (Page::Gestures, icons::CURSOR_CLICK, "Gestures"),
            (Page::Glossary, icons::BOOK_OPEN, "Glossary"),
            (Page::Unfolding, icons::CUBE, "Square, cube, hypercube"),
            (Page::Controls, icons::KEYBOARD, "Controls"),
        ] {
            let is_open = self.page == Some(page);
            let button =
                if is_narrow { theme::flat(icon(glyph), is_open) } else { theme::flat((icon(glyph), name), is_open) };
            if ui.add(button).clicked() {
                self.open(page);
            }
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if ui.button((icon(icons::X), "Close")).clicked() {
                self.page = None;
            }
        });
    }
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut commands: MessageReader<Command>,
    mut help: ResMut<Help>,
    mut pages: ParamSet<(Figures, Bindings)>,
) {
    for command in commands.read() {
        match (command, help.page, help.last_page) {
            (Command::Help, None, page) => help.open(page),
            (Command::Help | Command::Cancel, ..) => help.page = None,
            _ => {}
        }
    }
    if help.page != Some(Page::Controls) {
        pages.p1().put_away();
    }
    let Some(page) = help.page else { return };
    canvas.is_shaded = true;
    let size = canvas.dialog_size(LARGEST);
    let is_narrow = canvas.is_narrow;
    let modal = egui::Modal::new("help".into()).frame(theme::card()).show(&canvas.ctx, |ui| {
        ui.set_width(size.x);
        ui.set_height(size.y);
        ui.horizontal(|ui| help.pages(ui, is_narrow));
        ui.separator();
        match page {
            Page::Gestures => {
                let entry = |gesture: Gesture| Entry {
                    name: gesture.name(),
                    text: gesture.explanation(),
                    figure: Figure::Gesture(gesture),
                };
                browse(ui, &pages.p0(), &Gesture::ALL, &mut help.gesture, entry, is_narrow);
            }
            Page::Glossary => {
                let entry = |term: Term| Entry { name: term.name(), text: term.meaning(), figure: Figure::Term(term) };
                browse(ui, &pages.p0(), &Term::ALL, &mut help.term, entry, is_narrow);
            }
            Page::Unfolding => help.unfolding.show(ui, &pages.p0()),
            Page::Controls => pages.p1().show(ui),
        }
    });
    if modal.backdrop_response.clicked() {
        help.page = None;
    }
}

struct Entry {
    name: &'static str,
    text: &'static str,
    figure: Figure,
}

/// A list of names, and beside or below it the chosen one's figure and text.
fn browse<T: Copy + PartialEq>(
    ui: &mut egui::Ui,
    figures: &Figures,
    all: &[T],
    chosen: &mut T,
    entry: impl Fn(T) -> Entry,
    is_narrow: bool,
) {
    let device = figures.devices.in_use();
    let Entry { name, text, figure } = entry(*chosen);
    let list = |ui: &mut egui::Ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for &item in all {
            ui.selectable_value(chosen, item, device.words(entry(item).name));
        }
    };
    let explain = |ui: &mut egui::Ui| {
        figures.show(ui, figure, ui.available_height() - if is_narrow { 130.0 } else { 112.0 });
        ui.heading(device.words(name));
        let colours = CellColours::new(&figures.paint, Rotation::IDENTITY);
        Prose::lettered(Lettering { puzzle: Puzzle::HYPERCUBE, colours })
            .with(&device.words(text), theme::TEXT)
            .show(ui);
    };
    if is_narrow {
        ui.horizontal_wrapped(list);
        return explain(ui);
    }
    let size = vec2(180.0, ui.available_height());
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(size, egui::Layout::top_down_justified(egui::Align::LEFT), list);
        ui.add_space(8.0);
        ui.vertical(explain);
    });
}
