//! The Net tab: the cube unfolded, a button for each turn, and painting in a real cube.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::panel::{Tab, Tools, add_tab};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Load},
            twists::TwistMessage,
        },
        scene::{
            animation::Animation,
            emphasis::{Emphasis, Look, PanelHover},
            paint::Paint,
        },
        ui::widgets::{
            canvas::Canvas,
            stickers::{self, FlatSticker},
            theme,
        },
    },
    notation,
    puzzle::{Cell, Colours, Puzzle, StateTextError},
    session::{Session, Start},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Net, draw);
}

/// A cube being painted. `None` is a sticker that has no colour yet.
struct Painting {
    puzzle: Puzzle,
    stickers: Vec<Option<Cell>>,
    brush: Cell,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    animation: Res<Animation>,
    emphasis: Res<Emphasis>,
    paint: Res<Paint>,
    mut hover: ResMut<PanelHover>,
    mut twists: MessageWriter<TwistMessage>,
    mut loads: MessageWriter<Load>,
    mut commands: MessageWriter<Command>,
    mut painting: Local<Option<Painting>>,
) {
    let puzzle = current.puzzle();
    let shown = animation.shown();
    if painting.as_ref().is_some_and(|painting| painting.puzzle != puzzle) {
        *painting = None;
    }
    tools.show(&mut canvas, |ui| {
        if puzzle.net().is_none() {
            ui.weak("The net is for 3D cubes. It also lets you paint in a real cube, to have it solved.");
            if ui.button("Go to the 3x3x3").clicked() {
                loads.write(Load(Session::solved(Puzzle::CUBE)));
            }
        } else if let Some(picture) = &mut *painting {
            let colours = picture.edit(ui, &paint);
            ui.horizontal(|ui| {
                let is_solving = ui.add_enabled(colours.is_some(), theme::primary("Solve it")).clicked();
                let is_playing = ui.add_enabled(colours.is_some(), egui::Button::new("Play it myself")).clicked();
                if let Some(colours) = colours.filter(|_| is_solving || is_playing) {
                    loads.write(Load(Session::new(puzzle, Start::State(colours))));
                    if is_solving {
                        commands.write(Command::Solve);
                    }
                }
                if is_solving || is_playing || ui.button("Cancel").clicked() {
                    *painting = None;
                }
            });
        } else if shown.puzzle() == puzzle {
            let geometry = puzzle.geometry();
            let mut occupants: Vec<_> = geometry.pieces().collect();
            for piece in geometry.pieces() {
                occupants[shown.place(piece).index()] = piece;
            }
            let colours = shown.colours();
            let piece_at = |slot: usize| occupants[geometry.slots()[slot].place.index()];
            let mark =
                |slot: usize| FlatSticker::Sticker(colours.stickers()[slot], emphasis.look(shown, piece_at(slot)));
            hover.piece = stickers::net(ui, puzzle, &paint, mark).map(|(slot, _)| piece_at(slot));
            if let Some(text) = turn_buttons(ui, puzzle) {
                twists.write_batch(
                    notation::parse(puzzle, &text).unwrap_or_default().into_iter().map(TwistMessage::by_player),
                );
            }
            if ui.button("Paint in a real cube").clicked() {
                *painting = Some(Painting {
                    puzzle,
                    stickers: colours.stickers().iter().copied().map(Some).collect(),
                    brush: Cell::U,
                });
            }
        }
    });
}

/// Returns the notation of the button that was clicked.
fn turn_buttons(ui: &mut egui::Ui, puzzle: Puzzle) -> Option<String> {
    let mut clicked = None;
    let id = egui::Id::new("turn layer");
    let mut layer = ui.data(|data| data.get_temp(id)).unwrap_or(1_usize).min(puzzle.size() / 2);
    if puzzle.size() > 3 {
        ui.add(egui::Slider::new(&mut layer, 1..=puzzle.size() / 2).text("layer"));
        ui.data_mut(|data| data.insert_temp(id, layer));
    }
    let prefix = if layer > 1 { layer.to_string() } else { String::new() };
    let faces: Vec<_> = puzzle.cells().iter().map(|face| format!("{prefix}{face}")).collect();
    let others: Vec<_> = "MESxyz".chars().skip(if puzzle.size() == 2 { 3 } else { 0 }).map(String::from).collect();
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(3.0, 3.0);
        ui.spacing_mut().button_padding.x = 2.0;
        for (names, suffix) in [(&faces, ""), (&faces, "'"), (&faces, "2"), (&others, ""), (&others, "'")] {
            ui.horizontal(|ui| {
                for name in names.iter().map(|name| format!("{name}{suffix}")) {
                    if ui.add_sized([44.0, 27.0], egui::Button::new(RichText::new(&name).monospace())).clicked() {
                        clicked = Some(name);
                    }
                }
            });
        }
    });
    clicked
}

impl Painting {
    /// Returns the cube, once it is one that twists can reach.
    fn edit(&mut self, ui: &mut egui::Ui, paint: &Paint) -> Option<Colours> {
        let text: Option<String> = self.stickers.iter().map(|sticker| sticker.map(Cell::letter)).collect();
        let verdict = text.map(|text| Colours::parse(self.puzzle, &text));
        let impossible = match &verdict {
            Some(Err(StateTextError::Impossible(impossible))) => Some(impossible),
            _ => None,
        };
        let mark = |slot: usize| match self.stickers[slot] {
            None => FlatSticker::Blank,
            Some(colour) if impossible.is_some_and(|impossible| impossible.stickers.contains(&slot)) => {
                FlatSticker::Faulty(colour)
            }
            Some(colour) => FlatSticker::Sticker(colour, Look::Plain),
        };
        if let Some((slot, true)) = stickers::net(ui, self.puzzle, paint, mark) {
            self.stickers[slot] = Some(self.brush);
        }
        self.brush = stickers::swatches(ui, self.puzzle, paint, |colour| colour == self.brush).unwrap_or(self.brush);
        if ui.button("Start from blank").clicked() {
            let geometry = self.puzzle.geometry();
            self.stickers =
                geometry.slots().iter().map(|slot| geometry.is_core(slot.place).then_some(slot.cell)).collect();
        }
        ui.weak("Pick a colour, then press on stickers or drag over them. The middle row is L, F, R and B with U on top; U and D fold up and down from F.");
        match (impossible, self.stickers.iter().filter(|sticker| sticker.is_none()).count()) {
            (Some(impossible), _) => ui.colored_label(
                theme::ERROR,
                format!("This cube cannot exist: {}. Check the marked stickers.", impossible.fault),
            ),
            (None, 0) => ui.label("This cube can be solved."),
            (None, blank) => ui.label(format!("{} left to paint.", notation::count(blank, "sticker"))),
        };
        verdict?.ok()
    }
}
