//! The hint card's list of a step's parts and their twists.

use std::cmp::Ordering;

use bevy_egui::egui;

use crate::{
    coach::{HintPlan, Part, Role},
    game::{
        assist::hint::HintDepth,
        ui::widgets::{
            prose::{self, Prose},
            theme,
        },
    },
    notation,
    puzzle::{Puzzle, Twist},
};

/// A long step shows this many parts, round the one in hand.
const PARTS_SHOWN: usize = 5;
/// A long part shows this many twists, round the next.
const TWISTS_SHOWN: usize = 24;

/// A line for each part, ticked off when it is made.
pub(super) fn list_parts(ui: &mut egui::Ui, puzzle: Puzzle, plan: &HintPlan, depth: HintDepth) {
    let parts: Vec<_> = plan.parts().collect();
    let in_hand = parts.iter().position(|(part, made)| *made < part.twists.len()).unwrap_or(0);
    let first = in_hand.saturating_sub(1).min(parts.len().saturating_sub(PARTS_SHOWN));
    for (index, &(part, made)) in parts.iter().enumerate().skip(first).take(PARTS_SHOWN) {
        let (sign, colour) = match index.cmp(&in_hand) {
            Ordering::Less => ("✓", theme::GOOD),
            Ordering::Equal => ("▶", theme::TEXT),
            Ordering::Greater => ("•", theme::QUIET),
        };
        let mut line = Prose::new(ui.ctx()).with(&format!("{sign} {}  ", part_name(part)), colour);
        // Finding these is the skill, so they are given away last.
        let is_secret = depth < HintDepth::Twists
            && matches!(part.role, Role::ByEye | Role::SetUp | Role::Undo)
            && index >= in_hand;
        if let [twist] = part.twists[..]
            && is_secret
            && part.role == Role::ByEye
            && part.as_cube.is_none()
        {
            line.add(&format!("a twist of {}", twist.cell(puzzle)), theme::QUIET);
        } else if is_secret || index != in_hand && part.twists.len() > 4 {
            line.add(&notation::count(part.twists.len(), "twist"), theme::QUIET);
        } else {
            append_twists(&mut line, puzzle, &part.twists, made, index == in_hand);
        }
        line.show(ui);
        if let Some(turns) = part.as_cube.as_ref().filter(|_| index == in_hand && !is_secret) {
            prose::label(ui, &format!("As a cube: `{}`", notation::format(Puzzle::CUBE, turns)), theme::QUIET);
        }
    }
    if let Some(more) = parts.len().checked_sub(first + PARTS_SHOWN).filter(|&more| more > 0) {
        ui.weak(format!("and {} more", notation::count(more, "part")));
    }
}

fn part_name(part: &Part) -> String {
    match part.role {
        Role::Hold => "Hold it".into(),
        Role::ByEye if part.as_cube.is_some() => "By RKT".into(),
        Role::ByEye => "By eye".into(),
        Role::SetUp => "Set-up".into(),
        Role::Sequence { name, is_inverted: false } => name.into(),
        Role::Sequence { name, is_inverted: true } => format!("{name}, backwards"),
        Role::Undo => "Undo the set-up".into(),
    }
}

fn append_twists(line: &mut Prose, puzzle: Puzzle, twists: &[Twist], made: usize, is_in_hand: bool) {
    let first = made.saturating_sub(TWISTS_SHOWN / 2).min(twists.len().saturating_sub(TWISTS_SHOWN));
    for (index, &twist) in twists.iter().enumerate().skip(first).take(TWISTS_SHOWN) {
        let colour = match index.cmp(&made) {
            Ordering::Less => theme::GOOD,
            Ordering::Equal if is_in_hand => theme::GOLD,
            _ => theme::ACCENT,
        };
        line.add_twists(&format!("{} ", notation::name(puzzle, twist)), colour);
    }
    if twists.len() > TWISTS_SHOWN {
        line.add(&format!("({} of {})", made + 1, twists.len()), theme::QUIET);
    }
}
