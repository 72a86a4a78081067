//! The timeline's list of twists.

use std::{cmp::Ordering, ops::Range};

use bevy_egui::egui::{self, Align2, Color32, FontId, Sense, pos2, vec2};

use crate::{
    game::ui::widgets::{theme, twist_names::TwistNames},
    notation,
    puzzle::Puzzle,
    session::Line,
};

/// Round the text of a twist.
const PADDING: egui::Vec2 = vec2(14.0, 8.0);
const TWISTS_IN_A_ROW: usize = 5;

/// The twists around the current one, which is marked, and a count of those that have no room, which opens them all.
/// Returns the position after the twist that was clicked.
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
    let mut twist_text = |index: usize| painter.layout_job(names.job(puzzle, line.twists[index], 14.0));
    let more_text = |text: String| painter.layout_no_wrap(text, FontId::proportional(12.5), theme::ACCENT);
    let total = line.twists.len();
    let count_width = more_text(format!("+{total} …")).size().x + PADDING.x;
    let width = |index| twist_text(index).size().x + PADDING.x;
    let shown = fitting(total, line.cursor.saturating_sub(1), rect.width(), count_width, width);

    // Each with its colour, and for a twist the position after it.
    let mut chips = Vec::new();
    if shown.start > 0 {
        chips.push((more_text(format!("+{} …", shown.start)), theme::ACCENT, None));
    }
    for index in shown.clone() {
        let colour = match (index + 1).cmp(&line.cursor) {
            Ordering::Less => theme::QUIET,
            Ordering::Equal => Color32::WHITE,
            Ordering::Greater => theme::TEXT,
        };
        chips.push((twist_text(index), colour, Some(index + 1)));
    }
    if shown.end < total {
        chips.push((more_text(format!("… +{}", total - shown.end)), theme::ACCENT, None));
    }

    let mut clicked = None;
    let mut edge = rect.center().x - chips.iter().map(|(text, ..)| text.size().x + PADDING.x).sum::<f32>() / 2.0;
    for (text, colour, cursor) in chips {
        let chip = Align2::LEFT_CENTER.anchor_size(pos2(edge, rect.center().y), text.size() + PADDING);
        let is_pointed = response.hover_pos().is_some_and(|at| chip.contains(at));
        if cursor == Some(line.cursor) || is_pointed {
            painter.rect_filled(
                chip,
                5,
                if cursor == Some(line.cursor) { ui.visuals().selection.bg_fill } else { theme::LINE },
            );
        }
        if is_pointed && response.clicked() {
            clicked = Some(cursor);
        }
        painter.galley(chip.min + PADDING / 2.0, text, colour);
        edge = chip.right();
    }
    egui::Popup::from_response(&response)
        .open_memory((clicked == Some(None)).then_some(egui::SetOpenCommand::Toggle))
        .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
        .align(egui::RectAlign::TOP)
        .show(|ui| whole_list(ui, puzzle, line));
    clicked.flatten()
}

fn whole_list(ui: &mut egui::Ui, puzzle: Puzzle, line: &Line) {
    ui.set_width((ui.ctx().viewport_rect().width() - 50.0).min(300.0));
    let rows: Vec<_> = line.twists.chunks(TWISTS_IN_A_ROW).collect();
    let row_height = ui.text_style_height(&egui::TextStyle::Monospace);
    egui::ScrollArea::both().max_height(300.0).auto_shrink([false, true]).show_rows(
        ui,
        row_height,
        rows.len(),
        |ui, shown| {
            for number in shown {
                let text = format!("{:>4}.  {}", number * TWISTS_IN_A_ROW + 1, notation::format(puzzle, rows[number]));
                ui.add(egui::Label::new(egui::RichText::new(text).monospace()).extend());
            }
        },
    );
}

/// As many of `total` twists round `middle` as fit in `room`, beside a count at each end where some are left out.
fn fitting(
    total: usize,
    middle: usize,
    room: f32,
    count_width: f32,
    mut width: impl FnMut(usize) -> f32,
) -> Range<usize> {
    let counts =
        |range: &Range<usize>| count_width * f32::from(u8::from(range.start > 0) + u8::from(range.end < total));
    let mut range = middle..middle + 1;
    let mut used = width(middle);
    let mut best = range.clone();
    // A wider range may fit where a narrower does not, because it needs a count less.
    while used <= room && range.len() < total {
        if range.end == total || range.start > 0 && middle - range.start < range.end - middle {
            range.start -= 1;
            used += width(range.start);
        } else {
            used += width(range.end);
            range.end += 1;
        }
        if used + counts(&range) <= room {
            best = range.clone();
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twists_are_left_out_only_for_want_of_room_and_then_leave_room_for_their_count() {
        let shown = |middle, room| fitting(19, middle, room, 2.0, |_| 1.0);
        assert_eq!([shown(0, 19.0), shown(18, 19.0)], [0..19, 0..19]);
        assert_eq!([shown(0, 16.0), shown(9, 16.0), shown(18, 16.0)], [0..14, 3..15, 5..19]);
        assert_eq!(shown(9, 0.0), 9..10);
    }
}
