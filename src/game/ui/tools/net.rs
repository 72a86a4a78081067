//! The Net tab: the cube unfolded, a button for each turn, and the way to painting.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::panel::{Tab, Tools, add_tab};
use crate::{
    game::{
        play::{
            command::Diverted,
            current::{Current, Load},
            easel::Easel,
            twists::TwistMessage,
        },
        scene::{
            animation::Animation,
            emphasis::{Emphasis, PanelHover},
            paint::Paint,
        },
        ui::widgets::{
            canvas::Canvas,
            stickers::{self, FlatSticker},
        },
    },
    notation,
    puzzle::{Pattern, Puzzle},
    session::{Purpose, Session},
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Net, draw.run_if(|diverted: Res<Diverted>| !diverted.to_painting));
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
    mut easel: ResMut<Easel>,
) {
    let puzzle = current.puzzle();
    let shown = animation.shown();
    tools.show(&mut canvas, |ui| {
        if puzzle.net().is_none() {
            ui.weak("The net is for 3D cubes. It also lets you paint in a real cube, to have it solved.");
            if ui.button("Go to the 3x3x3").clicked() {
                loads.write(Load(Session::solved(Puzzle::CUBE)));
            }
        } else if shown.puzzle() == puzzle {
            ui.horizontal_wrapped(|ui| painting_buttons(ui, &current, &mut easel));
            let geometry = puzzle.geometry();
            let mut occupants: Vec<_> = geometry.pieces().collect();
            for piece in geometry.pieces() {
                occupants[shown.place(piece).index()] = piece;
            }
            let colours = shown.colours();
            let piece_at = |slot: usize| occupants[geometry.slots()[slot].place.index()];
            let mark = |slot: usize| {
                let colour = colours.stickers()[slot];
                FlatSticker::Sticker(colour, emphasis.sticker_look(shown, piece_at(slot), colour))
            };
            hover.piece = stickers::net(ui, puzzle, &paint, egui::Sense::hover(), mark).0.pop().map(piece_at);
            if let Some(text) = turn_buttons(ui, puzzle) {
                twists.write_batch(
                    notation::parse(puzzle, &text).unwrap_or_default().into_iter().map(TwistMessage::by_player),
                );
            }
        }
    });
}

fn painting_buttons(ui: &mut egui::Ui, current: &Current, easel: &mut Easel) {
    let puzzle = current.puzzle();
    let label = |purpose, new, begun| if easel.of(puzzle, purpose).is_some() { begun } else { new };
    let real = egui::Button::new(label(Purpose::Start, "Paint in a real cube", "Go on painting your cube"));
    let goal = label(Purpose::Goal, "Paint a goal", "Go on painting your goal");
    // A new painting starts from the colours.
    if ui.add_enabled(!current.is_blind(), real).clicked() && !easel.resume(puzzle, Purpose::Start) {
        easel.begin(puzzle, current.known_stickers(), Purpose::Start);
    }
    if current.level.is_none() && ui.button(goal).clicked() && !easel.resume(puzzle, Purpose::Goal) {
        easel.begin(puzzle, Pattern::solved(puzzle).stickers(), Purpose::Goal);
    }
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
