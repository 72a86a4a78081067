//! The card that explains the hint on show.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, RichText};

use super::{
    hint_parts::list_parts,
    instruction::instruction,
    signposts::{DrawMark, home_mark, piece_mark, wanted_mark},
};
use crate::{
    coach::{HintPlan, Role, Standing, Step, capitalised},
    game::{
        assist::{
            forecast::{Forecast, Verdict},
            hint::{HintDepth, HintState, Hints},
        },
        play::{command::Command, course::Course, current::Current, replay::Seek},
        scene::{cue::Cue, paint::Paint, projection::Scene, signposts::Signposts, spin::vector, view::View},
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            order::{UiSet, draw_in_play},
            prose, theme,
        },
    },
    notation,
    puzzle::{Cell, Twist},
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, draw.run_if(|hints: Res<Hints>| hints.depth() != HintDepth::Closed));
}

#[derive(SystemParam)]
struct HintCard<'w> {
    current: Res<'w, Current>,
    course: Res<'w, Course>,
    cue: Res<'w, Cue>,
    forecast: Res<'w, Forecast>,
    paint: Res<'w, Paint>,
    scene: Res<'w, Scene>,
    signposts: Res<'w, Signposts>,
    view: ResMut<'w, View>,
    controls: Controls<'w>,
    seeks: MessageWriter<'w, Seek>,
}

fn draw(mut canvas: ResMut<Canvas>, mut hints: ResMut<Hints>, mut card: HintCard) {
    let mut wants_another = false;
    let is_in_level = card.current.level.is_some();
    let contents = |ui: &mut egui::Ui| {
        ui.spacing_mut().item_spacing.y = 5.0;
        match (hints.state(), hints.plan().zip(hints.step())) {
            (HintState::MustUndo(moves), _) => {
                ui.label("Too few twists are left to finish from here.");
                card.buttons(ui, &[(&format!("Undo {}", notation::count(moves, "move")), Command::Accept)]);
            }
            (HintState::StepDone, _) => {
                ui.label(RichText::new("✓ That step is done.").color(theme::GOOD));
                ui.weak("Try the next one alone, or ask again.");
                card.buttons(ui, &[("Next hint", Command::Accept)]);
            }
            (HintState::Astray { .. }, Some((_, step))) if card.is_own_way_working() => {
                card.heading(ui, step);
                ui.label(RichText::new("✓ Your own set-up works too. Go on with the bar.").color(theme::GOOD));
                card.buttons(ui, &[]);
            }
            (HintState::Astray { .. }, Some((_, step))) => {
                card.heading(ui, step);
                ui.label("That is not the hint's way. Go back if it was a slip. A way of your own counts too.");
                card.buttons(ui, &[("Back to the hint's way", Command::Accept)]);
                wants_another = ui.button("New hint from here").clicked();
            }
            (_, Some((plan, step))) => card.following(ui, &hints, plan, step),
            _ => {
                ui.horizontal(|ui| {
                    ui.spinner();
                    ui.label("Looking for a way home…");
                });
                card.buttons(ui, &[]);
            }
        }
    };
    if is_in_level {
        canvas.task_card("hint", contents);
    } else {
        canvas.column_card("hint", contents);
    }
    if wants_another {
        hints.ask_afresh();
    }
}

impl HintCard<'_> {
    fn buttons(&mut self, ui: &mut egui::Ui, choices: &[(&str, Command)]) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            for (index, &(text, command)) in choices.iter().enumerate() {
                self.controls.add(
                    ui,
                    true,
                    if index == 0 { theme::primary(text) } else { egui::Button::new(text) },
                    command,
                );
            }
            self.controls.button(ui, "Close", Command::Cancel);
        });
    }

    fn is_own_way_working(&self) -> bool {
        matches!(self.forecast.verdict, Some(Verdict::Gains | Verdict::GainsBackwards | Verdict::HasGained))
    }

    fn heading(&self, ui: &mut egui::Ui, step: &Step) {
        if let Some(stage) = step.stage {
            ui.label(RichText::new(format!("Hint: {stage}")).small().weak());
        }
        // A drill's task is on show above the card already.
        if self.current.level.as_ref().is_none_or(|level| level.task != step.sentence) {
            prose::label(ui, &step.sentence, theme::GOLD);
        }
    }

    fn following(&mut self, ui: &mut egui::Ui, hints: &Hints, plan: &HintPlan, step: &Step) {
        if self.current.is_finding() {
            self.legend(ui);
            self.hidden_cell(ui);
            return self.buttons(ui, &[]);
        }
        self.heading(ui, step);
        if hints.depth() == HintDepth::Pieces {
            self.legend(ui);
            self.hidden_cell(ui);
            if self.current.level.as_ref().is_none_or(|level| level.lesson != step.reason) && !step.reason.is_empty() {
                prose::label(ui, &self.controls.devices.in_use().words(&step.reason), theme::TEXT);
            }
            self.way_back(ui, hints, plan);
            if self.signposts.journeys.is_empty() {
                ui.weak(format!("Work on the lit pieces. It takes {}.", notation::count(step.twists().len(), "twist")));
            }
            let more = if hints.deeper() == HintDepth::Parts { "Show the plan" } else { "Show the twists" };
            return self.buttons(ui, &[(more, Command::Hint)]);
        }

        let puzzle = self.current.puzzle();
        list_parts(ui, puzzle, plan, hints.depth());
        if let Some(part) = hints.part().filter(|part| !part.note.is_empty()) {
            prose::label(ui, part.note, theme::TEXT);
        }
        if self.signposts.of_hint.as_ref().is_some_and(|numbered| numbered.wanted.is_some()) {
            legend_row(ui, &[(wanted_mark, "the colours that place 1 needs")]);
        }
        match hints.twist() {
            Some(twist) => {
                self.purpose(ui, hints, plan, twist);
                self.next_twist(ui, twist);
            }
            None => self.hidden_cell(ui),
        }
        match (hints.is_part_routine(), hints.depth()) {
            (true, HintDepth::Twists) => self.buttons(ui, &[("Play this part", Command::Accept)]),
            (true, _) => self.buttons(ui, &[("Play this part", Command::Accept), ("Twists", Command::Hint)]),
            (false, HintDepth::Twists) if plan.rest_of_part().len() > 1 => {
                self.buttons(ui, &[("Play it", Command::Accept), ("Whole part", Command::Hint)]);
            }
            (false, HintDepth::Twists) => self.buttons(ui, &[("Play it", Command::Accept)]),
            (false, _) => self.buttons(ui, &[("Show the twists", Command::Hint)]),
        }
    }

    fn legend(&self, ui: &mut egui::Ui) {
        match self.signposts.journeys.first() {
            Some(journey) if journey.home.is_some() => {
                legend_row(ui, &[(piece_mark, "the piece"), (home_mark, "its home")]);
            }
            Some(_) => legend_row(ui, &[(piece_mark, "the pieces")]),
            None => {}
        }
    }

    /// Says so if a marked piece or home has a sticker out of view.
    fn hidden_cell(&mut self, ui: &mut egui::Ui) {
        let state = self.current.state();
        let geometry = state.puzzle().geometry();
        let is_hidden = |cell: &Cell| !self.scene.projector.shows(vector(cell.vector()));
        let journeys = || self.signposts.journeys.iter();
        let of_piece = journeys().flat_map(|journey| geometry.cells(state.place(journey.piece))).find(is_hidden);
        let homes = journeys().filter_map(|journey| journey.home.as_ref());
        let of_home = homes.flat_map(|home| home.0.iter().map(|(slot, _)| slot.cell)).find(is_hidden);
        let text = match (of_piece, of_home) {
            (Some(_), _) if journeys().count() > 1 => "Some of their stickers are in the hidden cell.",
            (Some(_), Some(_)) => "The piece and its home each have a sticker in the hidden cell.",
            (Some(_), None) => "One of the piece's stickers is in the hidden cell.",
            (None, Some(_)) => "Part of its home is in the hidden cell.",
            (None, None) => "",
        };
        self.view_buttons(ui, text, of_piece.or(of_home));
        if self.current.puzzle().is_solid() && !self.signposts.journeys.is_empty() {
            ui.weak("Faint marks are on the far side.");
        }
    }

    fn view_buttons(&mut self, ui: &mut egui::Ui, text: &str, hidden: Option<Cell>) {
        if let Some(cell) = hidden {
            ui.weak(text);
            if ui.button("Bring it into view").clicked() {
                self.view.centre(cell);
            }
        }
        if !self.scene.projector.shows(vector(Cell::I.vector()))
            && hidden != Some(Cell::I)
            && ui.button("Back to the usual view").clicked()
        {
            self.view.centre(Cell::I);
        }
    }

    /// A mistake in the middle of a sequence is more than a slip, and only the history can mend it cheaply.
    fn way_back(&mut self, ui: &mut egui::Ui, hints: &Hints, plan: &HintPlan) {
        let is_lost = |furthest: &&Standing| self.course.is_behind && plan.made() == 0 && !hints.reaches(furthest);
        let furthest = self.course.furthest.as_ref().filter(is_lost);
        let Some((standing, stage)) = furthest.and_then(|standing| Some((standing, standing.stage()?))) else { return };
        let ago = notation::count(self.course.twists_since(&self.current), "twist");
        ui.weak(format!("{ago} ago you had {} {} of {}.", capitalised(stage.name), standing.done, standing.total()));
        if ui.button("Go back there").clicked() {
            self.seeks.write(Seek::To(self.course.reached_at));
        }
    }

    /// Says what a twist is for, where that is not plain from the plan.
    fn purpose(&self, ui: &mut egui::Ui, hints: &Hints, plan: &HintPlan, twist: Twist) {
        let puzzle = self.current.puzzle();
        let name = |twist| notation::name(puzzle, twist);
        let planned = plan.parts().find_map(|(part, made)| part.twists.get(made).copied());
        if let Some(planned) = planned.filter(|&planned| planned != twist) {
            let text = format!("That was the layer for `{}`. Now `{}` completes it.", name(planned), name(twist));
            prose::label(ui, &text, theme::TEXT);
        }
        let is_set_up = hints.part().is_some_and(|part| part.role == Role::SetUp);
        let Some(numbered) = self.signposts.of_hint.as_ref().filter(|_| is_set_up) else { return };
        let state = self.current.state();
        let ready = state.clone().after(&plan.rest_of_part());
        let mut others = numbered.places.into_iter().map(|place| ready.piece_at(place)).zip(1..).skip(1);
        if let Some((piece, number)) = others.find(|&(piece, _)| state.is_moved_by(piece, twist)) {
            let also = if state.is_moved_by(ready.piece_at(numbered.places[0]), twist) { " also" } else { "" };
            ui.weak(format!("This twist{also} carries {}, for place {number}.", self.paint.names.piece(puzzle, piece)));
        }
    }

    fn next_twist(&mut self, ui: &mut egui::Ui, twist: Twist) {
        let puzzle = self.current.puzzle();
        let name = notation::name(puzzle, twist);
        let cell = twist.cell(puzzle);
        let text = match self.cue.spot.filter(|_| self.cue.twist == Some(twist)) {
            _ if twist.turns_whole(puzzle) => format!("`{name}` turns the whole puzzle, and counts as no twist."),
            _ if !self.scene.projector.shows(vector(cell.vector())) => {
                return self.view_buttons(ui, "This twist turns the hidden cell.", Some(cell));
            }
            Some(spot) => format!("`{name}`: {}", instruction(puzzle, spot, self.controls.devices.in_use())),
            None => format!("`{name}`"),
        };
        // Two lines for each, so that the buttons hold still.
        ui.scope(|ui| {
            ui.set_min_height(42.0);
            prose::label(ui, &text, theme::TEXT);
        });
    }
}

fn legend_row(ui: &mut egui::Ui, entries: &[(DrawMark, &str)]) {
    ui.horizontal(|ui| {
        for &(draw_mark, meaning) in entries {
            let (_, room) = ui.allocate_space(egui::vec2(30.0, 30.0));
            draw_mark(ui.painter(), room.center(), theme::QUIET);
            ui.weak(meaning);
            ui.add_space(8.0);
        }
    });
}
