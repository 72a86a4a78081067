//! The bar under the puzzle for the sequence in hand: aim it, mark a set-up, apply it, and undo the set-up.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Button};

use crate::{
    coach::{Part, Role},
    game::{
        assist::{
            forecast::{Forecast, Verdict},
            hint::{HintDepth, Hints},
            in_hand::{free_cells, next_aim},
        },
        play::{
            command::Command,
            course::Course,
            current::Current,
            macros::{ActiveMacro, ApplyMacro},
            set_up::SetUps,
        },
        scene::{
            paint::Paint,
            pointing::{Pointing, PointingFor},
            signposts::Signposts,
        },
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            fonts::{icon, icons},
            order::{UiSet, draw_in_play},
            prose::Prose,
            theme,
        },
    },
    notation,
    puzzle::{Cell, Piece, Puzzle, Twist, inverted},
    session::Macro,
};

const NAME_WIDTH: f32 = 130.0;

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Beside, draw);
}

#[derive(SystemParam)]
struct MacroBar<'w> {
    current: Res<'w, Current>,
    course: Res<'w, Course>,
    set_ups: Res<'w, SetUps>,
    forecast: Res<'w, Forecast>,
    signposts: Res<'w, Signposts>,
    hints: Res<'w, Hints>,
    paint: Res<'w, Paint>,
    active: ResMut<'w, ActiveMacro>,
    pointing: ResMut<'w, Pointing>,
    controls: Controls<'w>,
    requests: MessageWriter<'w, ApplyMacro>,
}

/// What the player should do next.
#[derive(PartialEq)]
enum Prompt {
    Apply,
    ApplyBackwards,
    UndoSetUp,
    Advice(String),
    Warning(String),
    Nothing,
}

fn draw(mut canvas: ResMut<Canvas>, mut bar: MacroBar) {
    let puzzle = bar.current.puzzle();
    let open = bar.set_ups.open(bar.current.history.done());
    let chosen = bar.active.chosen.clone().filter(|chosen| chosen.puzzle == puzzle);
    if chosen.is_none() && open.is_empty() {
        return;
    }
    let prompt = bar.prompt(open.last().map(Vec::as_slice));
    let is_narrow = canvas.is_narrow;
    canvas.dock(egui::Panel::bottom("macro bar").frame(theme::bar()), |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.add_enabled_ui(!bar.current.is_level_over(), |ui| {
            ui.horizontal_wrapped(|ui| bar.buttons(ui, chosen.as_ref(), !open.is_empty(), &prompt));
        });
        let status = status_line(ui, puzzle, &open, &prompt);
        if is_narrow {
            status.show(ui);
        } else {
            status.show_truncated(ui);
        }
    });
}

impl MacroBar<'_> {
    /// The part that a hint has come to, once it shows its parts.
    fn hinted_part(&self) -> Option<&Part> {
        self.hints.part().filter(|_| self.hints.depth() >= HintDepth::Parts)
    }

    fn is_aimed_as_hinted(&self) -> bool {
        let both = self.active.chosen.as_ref().zip(self.hints.sequence());
        both.is_some_and(|(chosen, sequence)| chosen.plays(self.active.turn, sequence))
    }

    /// `set_up` is the innermost that is open.
    fn prompt(&self, set_up: Option<&[Twist]>) -> Prompt {
        let undoes_as_hinted = set_up.map(inverted).as_ref() == self.hinted_part().map(|part| &part.twists);
        match self.hinted_part().map(|part| part.role) {
            _ if self.current.is_won() => Prompt::Nothing,
            Some(Role::SetUp) if self.is_aimed_as_hinted() => {
                Prompt::Advice("The hint has aimed it. Make the set-up.".into())
            }
            Some(Role::Sequence { is_inverted, .. }) if self.is_aimed_as_hinted() => {
                if is_inverted {
                    Prompt::ApplyBackwards
                } else {
                    Prompt::Apply
                }
            }
            Some(Role::Undo) if undoes_as_hinted => Prompt::UndoSetUp,
            Some(_) => Prompt::Nothing,
            None if set_up.is_some() && !self.set_ups.is_recording() => match self.forecast.verdict {
                Some(Verdict::HalfWay) => Prompt::Advice("Undo the set-up, or start another inside it.".into()),
                _ => Prompt::UndoSetUp,
            },
            None if self.signposts.is_macro_idle => Prompt::Nothing,
            None => self.forecast.verdict.map_or(Prompt::Nothing, |verdict| self.prompt_for(verdict)),
        }
    }

    fn prompt_for(&self, verdict: Verdict) -> Prompt {
        let name = |piece| self.paint.names.piece(self.current.puzzle(), piece);
        let of_hint = self.hints.step().and_then(|step| step.pieces.first().copied());
        let asked = of_hint.or_else(|| self.current.level.as_ref()?.problem?.piece);
        match verdict {
            Verdict::Gains => Prompt::Apply,
            Verdict::GainsBackwards => Prompt::ApplyBackwards,
            Verdict::HasGained => Prompt::UndoSetUp,
            Verdict::Parity => {
                Prompt::Advice("Two are swapped, which no cycle mends. Make a quarter twist, and keep it.".into())
            }
            Verdict::HalfWay if self.set_ups.is_recording() => {
                Prompt::Advice("Once the piece at 1 is turned, press Backwards, and undo the set-up.".into())
            }
            Verdict::HalfWay => {
                Prompt::Advice("Solved pieces have moved. For a flip, turn the piece at 1 now. If not, undo.".into())
            }
            Verdict::CanFlipOne => Prompt::Advice(
                "Only one of 1 and 3 is turned. Fetch a second to the other as a set-up, or flip it with a solved one."
                    .into(),
            ),
            Verdict::CanFlip => {
                Prompt::Advice("To turn the pieces at 1 and 3: Apply, turn 1 as a set-up, Backwards, undo.".into())
            }
            Verdict::NothingToDo
            | Verdict::OtherPiece
            | Verdict::CostsASolvedPiece
            | Verdict::NeedsThird
            | Verdict::WantedAtThird
                if let Some(asked) = asked.filter(|_| asked != self.forecast.piece) =>
            {
                Prompt::Advice(format!("Aim at the home of {}.", name(asked)))
            }
            Verdict::NothingToDo if asked.is_some() => Prompt::Warning(
                "That piece is home, but a solved one left. Undo, and have an unsolved one at 3.".into(),
            ),
            Verdict::NothingToDo => Prompt::Advice("Place 2 is solved. Aim at one that is not.".into()),
            Verdict::TurnedInPlace => Prompt::Advice(
                "The piece at 2 is in its place, but turned. Swivel, which puts it at 1 for a flip.".into(),
            ),
            Verdict::OtherPiece => {
                let piece = self.forecast.piece.map(name).unwrap_or_default();
                Prompt::Advice(format!("Place 1 needs {piece}. {}", self.free_to_twist()))
            }
            Verdict::MovedSecond => Prompt::Advice(format!("That moved the piece at 2. {}", self.free_to_twist())),
            Verdict::WrongWayRound => {
                Prompt::Warning("The piece is at 1, but its colours do not match the diamonds.".into())
            }
            Verdict::LookAlike(piece) => Prompt::Warning(format!("That is a look-alike: {} is at 1.", name(piece))),
            Verdict::WantedAtThird => {
                Prompt::Advice("The piece for 2 is at 3. Swivel, or move it with a cell that shows no 2.".into())
            }
            Verdict::NeedsThird if self.signposts.of_macro.as_ref().is_some_and(|numbered| numbered.is_third_next) => {
                Prompt::Advice(format!("Place 1 is right. Fetch an unsolved piece to 3. {}", self.free_to_twist()))
            }
            Verdict::NeedsThird => Prompt::Advice(format!(
                "A swivel will not help. Fetch the piece to 1, then an unsolved one to 3. {}",
                self.free_to_twist()
            )),
            Verdict::CostsASolvedPiece => {
                Prompt::Warning("Place 3 holds a solved piece. Swivel, or fetch an unsolved one there.".into())
            }
        }
    }

    fn free_to_twist(&self) -> String {
        let kept = self.signposts.of_macro.as_ref().map_or(&[][..], |numbered| numbered.kept());
        let free: Vec<_> = free_cells(self.current.puzzle(), kept).iter().map(Cell::to_string).collect();
        if free.is_empty() { String::new() } else { format!("Free to twist: {}", free.join(" ")) }
    }

    fn buttons(&mut self, ui: &mut egui::Ui, chosen: Option<&Macro>, has_set_up: bool, prompt: &Prompt) {
        let button = |text: &str, stressed_by: Prompt| {
            if *prompt == stressed_by { theme::primary(text.to_owned()) } else { Button::new(text.to_owned()) }
        };
        if let Some(chosen) = chosen {
            let twists = notation::format(chosen.puzzle, &chosen.performed(self.active.turn, false));
            ui.label(theme::one_line(ui.painter(), &chosen.name, theme::BODY_SIZE, NAME_WIDTH)).on_hover_text(twists);
            if let Some(second) = self.signposts.of_macro.as_ref().map(|numbered| numbered.places[1]) {
                let can_aim = !self.is_aimed_as_hinted() && !self.current.is_finding();
                ui.add_enabled_ui(can_aim, |ui| self.aiming_buttons(ui, chosen, second));
                ui.separator();
            }
        }
        let mark = if self.set_ups.is_recording() { "End set-up" } else { "Start set-up" };
        self.controls.button(ui, mark, Command::MarkSetUp);
        if chosen.is_some() {
            self.controls.add(ui, true, button("Apply", Prompt::Apply), Command::RepeatMacro);
            let backwards = ui.add(button("Backwards", Prompt::ApplyBackwards));
            if backwards.on_hover_text("Apply it inverted: 2 goes to 1.").clicked() {
                self.requests.write(ApplyMacro { is_inverted: true });
            }
        }
        self.controls.add(ui, has_set_up, button("Undo set-up", Prompt::UndoSetUp), Command::UndoSetUp);
        let tip = "Put the sequence away. It is under Coach, or Tools, Macros.";
        if chosen.is_some() && ui.button(icon(icons::X)).on_hover_text(tip).clicked() {
            self.active.choose(None);
        }
    }

    fn aiming_buttons(&mut self, ui: &mut egui::Ui, chosen: &Macro, second: Piece) {
        let is_aiming = self.pointing.0 == Some(PointingFor::Aim);
        let keys =
            self.controls.keymap.shortcut(Command::AimMacro).map_or(String::new(), |keys| format!(" Or {keys} it."));
        let aim = ui.add(Button::new("Aim").selected(is_aiming));
        if aim.on_hover_text(format!("Then click the place to solve: it becomes place 2.{keys}")).clicked() {
            self.pointing.0 = (!is_aiming).then_some(PointingFor::Aim);
        }
        if ui.button("Swivel").on_hover_text("Keep place 2, and choose other places 1 and 3.").clicked()
            && let Ok(turn) = next_aim(chosen, self.active.turn, second, &self.current, self.course.coach)
        {
            self.active.turn = turn;
        }
    }
}

/// The set-ups that are open, and the prompt.
fn status_line(ui: &egui::Ui, puzzle: Puzzle, open: &[Vec<Twist>], prompt: &Prompt) -> Prose {
    let listed: Vec<_> = open.iter().map(|twists| format!("`{}`", notation::format(puzzle, twists))).collect();
    let set_up = match &listed[..] {
        [] => String::new(),
        _ if open.concat().is_empty() => "Set-up: none yet.   ".into(),
        _ => format!("Set-up: {}   ", listed.join(", then ")),
    };
    let (colour, text) = match prompt {
        Prompt::Apply => (theme::GOOD, "Ready: apply it."),
        Prompt::ApplyBackwards => (theme::GOOD, "Ready: apply it backwards."),
        Prompt::UndoSetUp => (theme::TEXT, "Now undo the set-up."),
        Prompt::Advice(text) => (theme::TEXT, text.as_str()),
        Prompt::Warning(text) => (theme::GOLD, text.as_str()),
        // A space keeps the line's height.
        Prompt::Nothing => (theme::TEXT, " "),
    };
    Prose::new(ui.ctx()).with(&format!("{set_up}{text}"), colour)
}
