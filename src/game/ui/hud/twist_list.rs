//! The timeline's list of twists.

use bevy_egui::egui::{self, Align2, Color32, Sense, pos2, vec2};

use crate::{
    game::ui::widgets::{theme, twist_names::TwistNames},
    puzzle::Puzzle,
    session::Line,
};

/// The twists around the current one, which is marked. Returns the position after the one that was clicked.
pub(super) fn twist_list(
    ui: &mut egui::Ui,
    puzzle: Puzzle,
    line: &Line,
    advice: &str,
    names: &mut TwistNames,
) -> Option<usize> {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::CLICK);
    let painter = ui.painter_at(rect);
    if line.twists.is_empty() {
        // Where both sentences would be cut short, the first is the one that matters.
        let whole = theme::one_line(&painter, advice, 13.0, rect.width());
        let first = advice.split_inclusive('.').next().unwrap_or(advice);
        let text = if whole.elided { theme::one_line(&painter, first, 13.0, rect.width()) } else { whole };
        painter.galley_with_override_text_color(rect.center() - text.size() / 2.0, text, theme::QUIET);
        return None;
    }
    let mut clicked = None;
    let middle = line.cursor.saturating_sub(1);
    // Lays one twist beside `edge`, and returns its far edge while there is room.
    let mut place = |index: usize, edge: f32, align: Align2| {
        let is_current = index + 1 == line.cursor;
        let colour = if is_current {
            Color32::WHITE
        } else if index < line.cursor {
            theme::QUIET
        } else {
            theme::TEXT
        };
        let text = painter.layout_job(names.job(puzzle, line.twists[index], 14.0));
        let chip = align.anchor_size(pos2(edge, rect.center().y), text.size() + vec2(14.0, 8.0));
        if !rect.x_range().contains(chip.left()) || !rect.x_range().contains(chip.right()) {
            return None;
        }
        let is_pointed = response.hover_pos().is_some_and(|at| chip.contains(at));
        if is_current || is_pointed {
            painter.rect_filled(chip, 5, if is_current { ui.visuals().selection.bg_fill } else { theme::LINE });
        }
        if is_pointed && response.clicked() {
            clicked.get_or_insert(index + 1);
        }
        painter.galley(chip.min + vec2(7.0, 4.0), text, colour);
        Some(chip)
    };
    let centre = place(middle, rect.center().x, Align2::CENTER_CENTER)?;
    let mut edge = centre.left();
    for index in (0..middle).rev() {
        let Some(chip) = place(index, edge, Align2::RIGHT_CENTER) else { break };
        edge = chip.left();
    }
    let mut edge = centre.right();
    for index in middle + 1..line.twists.len() {
        let Some(chip) = place(index, edge, Align2::LEFT_CENTER) else { break };
        edge = chip.right();
    }
    clicked
}
