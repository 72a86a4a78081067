//! A lesson's notation: pointing at a twist marks it on the puzzle, and a click plays it there.

use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, Color32};

use super::instruction::instruction;
use crate::{
    game::{
        play::current::Current,
        scene::{
            animation::{Animation, Demonstration},
            cue::Cue,
            emphasis::PanelHover,
        },
        ui::{
            figures::figure::Figures,
            widgets::{
                device::Devices,
                prose::{self, PointedNotation, Prose},
                theme,
            },
        },
    },
    notation,
    puzzle::{Puzzle, Twist},
};

/// Nobody would watch more.
const MOST_TWISTS: usize = 200;

/// A pointer that passes over in less than this has not asked for anything.
const GLANCE: Duration = Duration::from_millis(400);
const LINGERING: Duration = Duration::from_secs(4);

#[derive(SystemParam)]
pub struct LiveNotation<'w, 's> {
    time: Res<'w, Time<Real>>,
    studied: Local<'s, Option<Studied>>,
    current: Res<'w, Current>,
    cue: Res<'w, Cue>,
    devices: Devices<'w>,
    hover: ResMut<'w, PanelHover>,
    pub animation: ResMut<'w, Animation>,
}

/// What a piece of notation means in a lesson.
#[derive(Debug, PartialEq)]
enum Meaning {
    Twists(Vec<Twist>),
    /// A lesson on a hypercube that speaks of a cube's turns, with one letter each.
    OnACube(Vec<Twist>),
}

fn meaning(puzzle: Puzzle, text: &str) -> Option<Meaning> {
    let has_one_letter = |word: &str| word.chars().filter(char::is_ascii_alphabetic).count() == 1;
    let twists = |puzzle| notation::parse(puzzle, text).ok().filter(|twists| (1..=MOST_TWISTS).contains(&twists.len()));
    if !puzzle.is_solid() && text.split(' ').all(has_one_letter) {
        twists(Puzzle::CUBE).map(Meaning::OnACube)
    } else {
        twists(puzzle).map(Meaning::Twists)
    }
}

/// The twist that was last pointed at.
struct Studied {
    twist: Twist,
    /// That of the game at the time.
    revision: u64,
    pointed_from: Duration,
    /// `None` while the pointer is on it.
    left_at: Option<Duration>,
}

impl LiveNotation<'_, '_> {
    /// For every frame, before the paragraphs. A twist stays marked for a while after the pointer has left it, so that
    /// its spot can be reached. One that a finger has touched stays until the next twist.
    pub fn linger(&mut self) {
        let now = self.time.elapsed();
        let Some(studied) = &mut *self.studied else { return };
        let left_at = *studied.left_at.get_or_insert(now);
        let lingering = if left_at - studied.pointed_from < GLANCE { Duration::ZERO } else { LINGERING };
        let is_lingering = now <= left_at + lingering || self.devices.in_use().is_touch;
        if is_lingering && studied.revision == self.current.revision() {
            self.hover.twist = Some(studied.twist);
        } else {
            *self.studied = None;
        }
    }

    pub fn forget(&mut self) {
        *self.studied = None;
    }

    pub fn paragraph(&mut self, ui: &mut egui::Ui, text: &str, colour: Color32, figures: &Figures) {
        let Some(PointedNotation { text, word, response }) = Prose::new(ui.ctx()).with(text, colour).show_live(ui)
        else {
            return;
        };
        let puzzle = self.current.puzzle();
        let tooltip = egui::Tooltip::for_widget(&response).width(230.0);
        match meaning(puzzle, &text) {
            None => {}
            Some(Meaning::OnACube(twists)) => {
                tooltip.show(|ui| {
                    ui.set_width(170.0);
                    figures.show_on_cube(ui, &twists, 170.0);
                });
            }
            Some(Meaning::Twists(twists)) => {
                let pointed = notation::parse(puzzle, word.trim_matches(['[', ']', '(', ')', ',', ':'])).ok();
                let twist = pointed.and_then(|twists| twists.first().copied()).unwrap_or(twists[0]);
                let pointed_from = self.studied.as_ref().map_or(self.time.elapsed(), |studied| studied.pointed_from);
                *self.studied = Some(Studied { twist, revision: self.current.revision(), pointed_from, left_at: None });
                if self.animation.demonstration().is_none() && !self.devices.in_use().is_touch {
                    tooltip.show(|ui| self.explain(ui, twist, twists.len()));
                }
                if response.clicked() {
                    self.animation.demonstrate(Demonstration::Notation(text), self.current.state().clone(), &twists);
                }
            }
        }
    }

    fn explain(&self, ui: &mut egui::Ui, twist: Twist, count: usize) {
        let puzzle = self.current.puzzle();
        ui.set_width(210.0);
        if let Some(spot) = self.cue.spot.filter(|_| self.cue.twist == Some(twist)) {
            let how = instruction(puzzle, spot, self.devices.in_use());
            prose::label(ui, &format!("`{}`: {how}", notation::name(puzzle, twist)), theme::TEXT);
        } else if self.cue.twist == Some(twist) && !twist.turns_whole(puzzle) {
            ui.label("It turns the hidden cell.");
        }
        ui.weak(if count == 1 {
            "Click the letters to watch it.".into()
        } else {
            format!("Click the letters to watch all {count}.")
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::Campaign;

    #[test]
    fn all_notation_in_the_campaign_can_be_watched() {
        for level in &Campaign::load(None).levels {
            for text in level.lesson.split('`').skip(1).step_by(2).filter(|text| !text.contains('A')) {
                assert!(meaning(level.puzzle, text).is_some(), "{}: {text}", level.id);
            }
        }
    }

    #[test]
    fn single_letters_in_a_hypercubes_lesson_are_a_cubes_turns() {
        let twists = |puzzle, text| notation::parse(puzzle, text).unwrap();
        assert_eq!(meaning(Puzzle::HYPERCUBE, "R U'"), Some(Meaning::OnACube(twists(Puzzle::CUBE, "R U'"))));
        assert_eq!(meaning(Puzzle::HYPERCUBE, "RU"), Some(Meaning::Twists(twists(Puzzle::HYPERCUBE, "RU"))));
    }
}
