//! Words over the puzzle: what the next key or click will do, and what is under the pointer.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{Align2, vec2};

use super::instruction::instruction;
use crate::{
    coach::capitalised,
    game::{
        assist::{drill::Hunt, hint::Hints},
        input::{Spelling, TouchControls},
        play::{command::Command, current::Current, macros::ActiveMacro},
        scene::{
            animation::{Animation, Demonstration},
            cue::Cue,
            filter::ShowAll,
            filter_steps::{FilterSteps, Stepping},
            grip::Grip,
            hit::Hover,
            lookup::Lookup,
            paint::Paint,
            pointing::{Pointing, PointingFor},
            projection::Scene,
            spin::vector,
        },
        ui::widgets::{
            canvas::Canvas,
            device::Devices,
            order::{UiSet, draw_in_play},
            prose::Prose,
            theme,
        },
    },
    notation,
    puzzle::Twist,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cue, (draw_banner, describe_hover, name_hidden_sticker));
}

#[derive(SystemParam)]
struct Banner<'w> {
    time: Res<'w, Time<Real>>,
    current: Res<'w, Current>,
    spelling: Res<'w, Spelling>,
    lookup: Res<'w, Lookup>,
    active: Res<'w, ActiveMacro>,
    pointing: Res<'w, Pointing>,
    hunt: Res<'w, Hunt>,
    animation: Res<'w, Animation>,
    cue: Res<'w, Cue>,
    hints: Res<'w, Hints>,
    steps: Res<'w, FilterSteps>,
    all: Res<'w, ShowAll>,
    devices: Devices<'w>,
}

fn draw_banner(canvas: Res<Canvas>, banner: Banner) {
    let mut prose = Prose::new(&canvas.ctx);
    prose.size = if canvas.is_narrow { 13.5 } else { 16.0 };
    let prose = match banner.typing().or_else(|| banner.mode()) {
        Some(text) => prose.with(&text, theme::GOLD),
        None if let Some(text) = banner.filter() => prose.with_plain(&text, theme::TEXT),
        None => return,
    };
    prose.paint_on_plate(&canvas.painter(), canvas.free.left_top() + vec2(10.0, 10.0), Align2::LEFT_TOP);
}

impl Banner<'_> {
    fn filter(&self) -> Option<String> {
        if self.current.is_blind() || self.current.is_won() && self.current.has_solve() {
            None
        } else if self.all.is_on {
            let way = self.devices.in_use().way_to(Command::ShowAll);
            Some(format!(
                "Showing every piece.{}",
                way.map_or(String::new(), |way| format!(" {way} brings the filter back."))
            ))
        } else {
            self.steps.0.as_ref().map(Stepping::caption)
        }
    }

    fn typing(&self) -> Option<String> {
        let puzzle = self.current.puzzle();
        if let Some(name) = self.spelling.unfinished() {
            let next: Vec<_> = name.continuations(puzzle).iter().map(ToString::to_string).collect();
            let advice = match next.join(" ") {
                next if name.is_long_enough(puzzle) => format!("Enter plays it.\nOr add {next}"),
                next if next.is_empty() => "Now type another axis.".into(),
                next => format!("Now type one of\n{next}"),
            };
            return Some(format!("`{}`  {advice}", name.text()));
        }
        let played = self.spelling.just_played(self.time.elapsed()).filter(|_| !puzzle.is_solid())?;
        Some(match notation::name(puzzle, played.twist) {
            listed if listed == played.name.text() => format!("`{listed}`"),
            listed => format!("`{}` is the same twist as `{listed}`", played.name.text()),
        })
    }

    fn mode(&self) -> Option<String> {
        let device = self.devices.in_use();
        Some(match self.animation.demonstration() {
            Some(Demonstration::Sequence(name)) => {
                format!("\"{name}\" on a solved puzzle.\n{} goes back to your game.", device.words("{{Esc|A tap}}"))
            }
            Some(Demonstration::BetterWay) => {
                format!("The shorter way.\n{} goes back to your solve.", device.words("{{Esc|A tap}}"))
            }
            Some(Demonstration::Notation(text)) => format!("Watching `{text}`\nYour puzzle stays as it is."),
            _ if self.pointing.0 == Some(PointingFor::Aim) => device.words("Click the place to solve"),
            _ if self.lookup.armed == Some(Command::CentreCell) => device.words("Click a cell"),
            _ if self.lookup.armed.is_some() => device.words("Click a piece"),
            _ if let Some(answer) = &self.lookup.answer => answer.sentence.clone(),
            _ if self.current.is_level_over() => return None,
            _ if self.pointing.0.is_some() && self.hunt.has_piece => {
                device.words("✓ That is the piece.\nNow click the place where it belongs.")
            }
            _ if self.pointing.0.is_some() => device.words("Click the piece"),
            _ if self.active.recording_from.is_some() => "● Recording a macro".into(),
            // A lesson's mark outlasts the pointer, and could be taken for that of the next twist in the text.
            _ if let Some(twist) = self.marked_by_lesson() => {
                let puzzle = self.current.puzzle();
                match (notation::name(puzzle, twist), self.cue.spot) {
                    // A finger gets no tooltip to say this.
                    (name, Some(spot)) if device.is_touch => format!("`{name}`: {}", instruction(puzzle, spot, device)),
                    (name, _) => format!("The gold dot is for `{name}`"),
                }
            }
            _ if self.is_out_of_twists() => "No twists are left. Undo, and try another way.".into(),
            _ => return None,
        })
    }

    fn marked_by_lesson(&self) -> Option<Twist> {
        self.cue.twist.filter(|&twist| self.cue.spot.is_some() && self.hints.twist() != Some(twist))
    }

    fn is_out_of_twists(&self) -> bool {
        let most = self.current.level.as_ref().and_then(|level| level.limits.twists);
        most.is_some_and(|most| self.current.stm() >= most) && self.animation.is_idle() && self.hints.twist().is_none()
    }
}

fn describe_hover(
    canvas: Res<Canvas>,
    hover: Res<Hover>,
    current: Res<Current>,
    paint: Res<Paint>,
    devices: Devices,
    touch: Res<TouchControls>,
    pointing: Res<Pointing>,
    cue: Res<Cue>,
    animation: Res<Animation>,
) {
    let puzzle = animation.shown().puzzle();
    // A drill of finding asks for a piece by its colours, so naming them would answer it.
    let Some(hit) = hover.hit.filter(|_| !current.is_finding()) else { return };
    let mut prose = Prose::new(&canvas.ctx);
    prose.size = 13.5;
    if current.is_blind() {
        prose.add("Blindfolded", theme::QUIET);
    } else if current.unknown().is_some_and(|unknown| unknown.has_any_of(hit.piece)) {
        prose.add("Not fully painted", theme::QUIET);
    } else {
        prose.add(&capitalised(paint.names.piece(puzzle, hit.piece).trim_start_matches("the ")), theme::QUIET);
    }
    let grip = Grip::under(puzzle, &hit);
    for (command, clicks) in [(Command::TwistAnticlockwise, -1), (Command::TwistClockwise, 1)] {
        let twist =
            grip.twist(puzzle, hover.layers, clicks).filter(|&twist| pointing.0.is_none() && current.allows(twist));
        if let Some((twist, button)) = twist.zip(devices.in_use().way_to(command)) {
            let button = button.trim_end_matches("+Tap");
            let arrow = if (clicks > 0) == touch.previews_clockwise() && cue.twist.is_none() { " (arrow)" } else { "" };
            prose.add(&format!("\n{button}: `{}`{arrow}", notation::name(puzzle, twist)), theme::TEXT);
        }
    }
    paint_at_foot(&canvas, prose);
}

/// In a drill of finding, pointing lights a piece's other stickers. One in the hidden cell has to be named instead.
fn name_hidden_sticker(
    canvas: Res<Canvas>,
    hover: Res<Hover>,
    current: Res<Current>,
    paint: Res<Paint>,
    scene: Res<Scene>,
    animation: Res<Animation>,
) {
    let shown = animation.shown();
    let Some(hit) = hover.hit.filter(|_| current.is_finding()) else { return };
    let is_hidden = |&colour: &_| !scene.projector.shows(vector(shown.rotation(hit.piece).cell(colour).vector()));
    if let Some(colour) = shown.puzzle().geometry().cells(hit.piece).find(is_hidden) {
        let text = format!("Its sticker in the hidden cell is {}.", paint.names.colour(colour));
        paint_at_foot(&canvas, Prose::new(&canvas.ctx).with(&text, theme::TEXT));
    }
}

fn paint_at_foot(canvas: &Canvas, prose: Prose) {
    prose.paint_on_plate(&canvas.painter(), canvas.free.left_bottom() + vec2(10.0, -10.0), Align2::LEFT_BOTTOM);
}
