//! The Net tab: the cube unfolded, a button for each turn, and painting in a real cube or a goal.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::{
    painting::{self, Brush},
    panel::{Tab, Tools, add_tab},
};
use crate::{
    game::{
        assist::goal::{ChosenGoal, FindAnswers, GoalChoice},
        play::{
            command::{Command, Diverted},
            current::{Current, Load, Loaded},
            easel::Easel,
            twists::TwistMessage,
        },
        scene::{
            animation::Animation,
            emphasis::{Emphasis, PanelHover},
            paint::Paint,
        },
        schedule::FrameSet,
        ui::widgets::{
            canvas::Canvas,
            stickers::{self, FlatSticker},
            theme,
        },
    },
    notation,
    puzzle::{Pattern, Puzzle},
    session::{Purpose, Session, Start},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (divert.in_set(FrameSet::Input), reopen.in_set(FrameSet::React)));
    add_tab(app, Tab::Net, draw);
}

fn divert(tools: Res<Tools>, easel: Res<Easel>, current: Res<Current>, mut diverted: ResMut<Diverted>) {
    diverted.to_painting = tools.is_open && tools.tab == Tab::Net && easel.open(current.puzzle()).is_some();
}

/// After a reload or a new start, the first game leads back to the painting that was open on it.
fn reopen(
    mut loads: MessageReader<Loaded>,
    easel: Res<Easel>,
    current: Res<Current>,
    mut tools: ResMut<Tools>,
    mut has_loaded: Local<bool>,
) {
    let is_first = loads.read().count() > 0 && !std::mem::replace(&mut *has_loaded, true);
    if is_first && current.level.is_none() && easel.open(current.puzzle()).is_some() {
        tools.open(Tab::Net);
    }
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
    mut brush: Local<Brush>,
    mut choice: ResMut<GoalChoice>,
    mut finds: MessageWriter<FindAnswers>,
    mut easel: ResMut<Easel>,
) {
    let puzzle = current.puzzle();
    let shown = animation.shown();
    let mut is_goal = false;
    tools.show(&mut canvas, |ui| {
        if puzzle.net().is_none() {
            ui.weak("The net is for 3D cubes. It also lets you paint in a real cube, to have it solved.");
            if ui.button("Go to the 3x3x3").clicked() {
                loads.write(Load(Session::solved(Puzzle::CUBE)));
            }
        } else if easel.open(puzzle).is_some() {
            painting::edit(ui, &mut easel, puzzle, &mut brush, &paint);
            let Some(draft) = easel.open(puzzle) else { return };
            let pattern = draft.verdict.as_ref().ok();
            let mut is_game = false;
            let closing = ui.horizontal(|ui| {
                let mut is_clicked = |button| ui.add_enabled(pattern.is_some(), button).clicked();
                if draft.painting.purpose == Purpose::Goal {
                    is_goal = is_clicked(theme::primary("Find the way there"));
                } else {
                    let is_solving = is_clicked(theme::primary("Solve it"));
                    is_game = is_clicked(egui::Button::new("Play it myself")) || is_solving;
                    if let Some(pattern) = pattern.filter(|_| is_game) {
                        loads.write(Load(Session::new(puzzle, Start::of_pattern(pattern))));
                    }
                    if is_solving {
                        commands.write(Command::Solve);
                    }
                }
                ui.button("Close").on_hover_text("The painting is kept.").clicked()
            });
            if is_goal {
                choice.goal = ChosenGoal::Painted(draft.painting.stickers.clone());
                finds.write(FindAnswers);
            }
            if is_game {
                easel.finish(puzzle);
            } else if is_goal || closing.inner {
                easel.put_aside(puzzle);
            }
        } else if shown.puzzle() == puzzle {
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
            hover.piece = stickers::net(ui, puzzle, &paint, mark).map(|(slot, _)| piece_at(slot));
            if let Some(text) = turn_buttons(ui, puzzle) {
                twists.write_batch(
                    notation::parse(puzzle, &text).unwrap_or_default().into_iter().map(TwistMessage::by_player),
                );
            }
            ui.horizontal_wrapped(|ui| {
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
            });
        }
    });
    if is_goal {
        tools.go_to(Tab::Goal);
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
