//! Painting a real cube or a goal on the net. It takes the puzzle's place, which would only show another cube.

use bevy::prelude::*;
use bevy_egui::egui;

use super::panel::{Tab, Tools};
use crate::{
    game::{
        assist::goal::{ChosenGoal, FindAnswers, GoalChoice},
        play::{
            command::{Command, Diverted},
            current::{Current, Load, Loaded},
            easel::{Draft, Easel},
        },
        scene::{emphasis::Look, paint::Paint},
        schedule::FrameSet,
        ui::widgets::{
            canvas::Canvas,
            order::{UiSet, draw_in_play},
            stickers::{self, FlatSticker},
            theme,
        },
    },
    notation,
    puzzle::{Cell, Fault, Puzzle, StateTextError},
    session::{Purpose, Session, Start},
};

/// The height of all that stands above and below the net.
const ROOM_FOR_CONTROLS: f32 = 235.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (divert.in_set(FrameSet::Input), (give_way, reopen).chain().in_set(FrameSet::React)));
    draw_in_play(app, UiSet::Panels, draw.run_if(|diverted: Res<Diverted>| diverted.to_painting));
}

fn divert(tools: Res<Tools>, easel: Res<Easel>, current: Res<Current>, mut diverted: ResMut<Diverted>) {
    diverted.to_painting = tools.is_open && tools.tab == Tab::Net && easel.open(current.puzzle()).is_some();
}

/// Nothing may happen to the game out of sight.
fn give_way(
    mut commands: MessageReader<Command>,
    mut loads: MessageReader<Loaded>,
    diverted: Res<Diverted>,
    current: Res<Current>,
    mut easel: ResMut<Easel>,
) {
    let requests =
        commands.read().filter(|command| matches!(command, Command::Hint | Command::Solve | Command::Cancel));
    if requests.count() + loads.read().count() > 0 && diverted.to_painting {
        easel.put_aside(current.puzzle());
    }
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
    paint: Res<Paint>,
    mut easel: ResMut<Easel>,
    mut choice: ResMut<GoalChoice>,
    mut loads: MessageWriter<Load>,
    mut commands: MessageWriter<Command>,
    mut finds: MessageWriter<FindAnswers>,
    mut brush: Local<Brush>,
) {
    let puzzle = current.puzzle();
    let height = canvas.free.height();
    let mut ending = None;
    canvas.dock(egui::Panel::bottom("painting").exact_size(height).frame(theme::bar().inner_margin(12)), |ui| {
        let width = ((height - ROOM_FOR_CONTROLS) * 4.0 / 3.0).max(320.0).min(ui.available_width());
        let column = egui::Rect::from_center_size(ui.max_rect().center(), egui::vec2(width, ui.available_height()));
        ui.scope_builder(egui::UiBuilder::new().max_rect(column), |ui| {
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                edit(ui, &mut easel, puzzle, &mut brush, &paint);
                ending = easel.open(puzzle).and_then(|draft| ending_buttons(ui, draft));
            });
        });
    });
    let Some((ending, draft)) = ending.zip(easel.open(puzzle)) else { return };
    match (ending, &draft.verdict) {
        (Ending::Solve | Ending::Play, Ok(pattern)) => {
            loads.write(Load(Session::new(puzzle, Start::of_pattern(pattern))));
            commands.write_batch((ending == Ending::Solve).then_some(Command::Solve));
            easel.finish(puzzle);
        }
        (Ending::Find, _) => {
            choice.goal = ChosenGoal::Painted(draft.painting.stickers.clone());
            finds.write(FindAnswers);
            easel.put_aside(puzzle);
            tools.go_to(Tab::Goal);
        }
        _ => easel.put_aside(puzzle),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Solve,
    Play,
    Find,
    Close,
}

fn ending_buttons(ui: &mut egui::Ui, draft: &Draft) -> Option<Ending> {
    let buttons = match draft.painting.purpose {
        Purpose::Start => {
            vec![(theme::primary("Solve it"), Ending::Solve), (egui::Button::new("Play it myself"), Ending::Play)]
        }
        Purpose::Goal => vec![(theme::primary("Find the way there"), Ending::Find)],
    };
    let mut chosen = None;
    ui.horizontal(|ui| {
        for (button, ending) in buttons {
            chosen = chosen.or(ui.add_enabled(draft.verdict.is_ok(), button).clicked().then_some(ending));
        }
        chosen =
            chosen.or(ui.button("Close").on_hover_text("The painting is kept.").clicked().then_some(Ending::Close));
    });
    chosen
}

struct Brush {
    /// `None` takes a colour off.
    colour: Option<Cell>,
    /// It has changed a sticker since it was pressed down.
    is_in_stroke: bool,
}

impl Default for Brush {
    fn default() -> Self {
        Self { colour: Some(Cell::U), is_in_stroke: false }
    }
}

fn edit(ui: &mut egui::Ui, easel: &mut Easel, puzzle: Puzzle, brush: &mut Brush, paint: &Paint) {
    let Some(draft) = easel.open(puzzle) else { return };
    let before = &draft.painting.stickers;
    let mut stickers = before.clone();
    let suspects = match &draft.verdict {
        Err(StateTextError::Impossible(impossible)) => &impossible.stickers[..],
        _ => &[],
    };
    let mark = |slot: usize| match before[slot] {
        None => FlatSticker::Blank,
        Some(colour) if suspects.contains(&slot) => FlatSticker::Faulty(colour),
        Some(colour) => FlatSticker::Sticker(colour, Look::Plain),
    };
    ui.heading(if draft.painting.purpose == Purpose::Goal { "Paint a goal" } else { "Paint in a real cube" });
    if let (slots, true) = stickers::net(ui, puzzle, paint, egui::Sense::click_and_drag(), mark) {
        for slot in slots {
            stickers[slot] = brush.colour;
        }
    }
    ui.horizontal_wrapped(|ui| {
        brush.colour = stickers::swatches(ui, puzzle, paint, |colour| Some(colour) == brush.colour).or(brush.colour);
        if ui.add(egui::Button::new("Erase").selected(brush.colour.is_none())).clicked() {
            brush.colour = None;
        }
        if ui.button("Start from blank").clicked() {
            let geometry = puzzle.geometry();
            stickers = geometry.slots().iter().map(|slot| geometry.is_core(slot.place).then_some(slot.cell)).collect();
        }
    });
    ui.weak(
        "Pick a colour, then press on stickers or drag over them. The middle row is the left, front, right and back; \
        the top and bottom fold up and down from the front.",
    );
    show_verdict(ui, draft, paint);
    if stickers != *before {
        easel.paint(puzzle, stickers, !std::mem::replace(&mut brush.is_in_stroke, true));
    }
    brush.is_in_stroke &= ui.input(|input| input.pointer.any_down());
}

fn show_verdict(ui: &mut egui::Ui, Draft { painting, verdict, .. }: &Draft, paint: &Paint) {
    let is_goal = painting.purpose == Purpose::Goal;
    match (verdict, painting.stickers.iter().filter(|sticker| sticker.is_none()).count()) {
        (Err(StateTextError::Impossible(impossible)), _) => ui.colored_label(
            theme::ERROR,
            format!(
                "This cube cannot exist: {}. Check the marked stickers first.",
                in_colours(&impossible.fault, paint)
            ),
        ),
        (Err(_), _) => ui.colored_label(theme::ERROR, "No cube has these colours, whatever the grey stickers are."),
        (Ok(_), 0) => ui.label(if is_goal { "Twists can make this." } else { "This cube can be solved." }),
        (Ok(_), blank) => {
            let meaning = if is_goal { "Any colour will do there." } else { "Only the painted ones will be solved." };
            ui.label(format!("{} unpainted. {meaning}", notation::count(blank, "sticker")))
        }
    };
}

/// Without the letters of state strings, which the net does not show.
fn in_colours(fault: &Fault, paint: &Paint) -> String {
    let name = |colour: &Cell| &paint.names.0[colour.index()];
    match fault {
        Fault::ColourCount { many, .. } => format!("it has too much {}", name(many)),
        Fault::NoSuchPiece { noun, .. } => format!("no {noun} has these colours"),
        Fault::RepeatedPiece { noun, .. } => format!("it has the same {noun} too often"),
        other => other.to_string(),
    }
}
