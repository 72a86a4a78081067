//! The timeline's track, with its stages.

use std::ops::Range;

use bevy_egui::egui::{self, Sense, pos2, vec2};

use crate::{game::ui::widgets::theme, notation, session::Line};

/// Returns where the player has scrubbed to.
pub(super) fn track(ui: &mut egui::Ui, line: &Line, stages: &[(String, Range<usize>)]) -> Option<usize> {
    let total = line.twists.len();
    if ui.available_width() > 260.0 {
        ui.add_sized([84.0, 27.0], egui::Label::new(format!("{} / {total}", line.cursor)));
    }
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), 27.0), Sense::click_and_drag() - Sense::FOCUSABLE);
    let rail = rect.shrink2(vec2(6.0, 3.0));
    let x = |twists: usize| rail.left() + rail.width() * twists as f32 / total.max(1) as f32;
    let span = |from, to| egui::Rect::from_x_y_ranges(x(from)..=x(to), rail.y_range());
    let painter = ui.painter();
    painter.rect_filled(rail, 4, ui.visuals().extreme_bg_color);
    for (number, (_, twists)) in stages.iter().enumerate() {
        painter.rect_filled(span(twists.start, twists.end).shrink2(vec2(0.5, 0.0)), 3, theme::stage_colour(number));
    }
    painter.rect_filled(span(0, line.cursor), 4, theme::ACCENT.gamma_multiply(0.16));
    for (name, twists) in stages {
        let room = span(twists.start, twists.end);
        if room.width() > 36.0 {
            let text = theme::one_line(painter, name, 12.5, room.width() - 6.0);
            painter.galley(room.center() - text.size() / 2.0, text, theme::TEXT);
        }
    }
    if total > 0 {
        painter.rect_filled(
            egui::Rect::from_center_size(pos2(x(line.cursor), rect.center().y), vec2(5.0, 27.0)),
            2,
            theme::ACCENT,
        );
    }

    let cursor_at =
        |at: egui::Pos2| (((at.x - rail.left()) / rail.width()).clamp(0.0, 1.0) * total as f32).round() as usize;
    let pointed = response.hover_pos().map(cursor_at);
    if let Some((name, twists)) =
        stages.iter().find(|(_, twists)| pointed.is_some_and(|cursor| twists.contains(&cursor)))
    {
        response.clone().on_hover_text_at_pointer(format!("{name}: {}", notation::count(twists.len(), "twist")));
    }
    response.interact_pointer_pos().map(cursor_at).filter(|&cursor| cursor != line.cursor)
}
