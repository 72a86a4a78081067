//! The room that a figure is drawn in: a picture above, and a caption below.

use bevy_egui::egui::{self, Align2, FontId, Pos2, Rect, vec2};

use crate::{
    game::{
        scene::{pieces::Turning, spin::Spin},
        ui::widgets::{
            picture::{Picture, Shot},
            theme,
        },
    },
    notation,
    puzzle::{Puzzle, Twist},
};

const CAPTION_HEIGHT: f32 = 30.0;

pub struct Board {
    pub painter: egui::Painter,
    pub rect: Rect,
}

impl Board {
    pub fn stage(&self) -> Rect {
        self.rect.with_max_y(self.rect.bottom() - CAPTION_HEIGHT).translate(vec2(0.0, 3.0))
    }

    pub fn picture(&self, shot: Shot) -> Picture {
        Picture::new(shot, self.stage())
    }

    /// The left end of the caption's line.
    pub fn caption_start(&self) -> Pos2 {
        self.rect.left_bottom() + vec2(8.0, -CAPTION_HEIGHT / 2.0 - 2.0)
    }

    pub fn caption(&self, text: &str, align: egui::Align) {
        let line = Rect::from_pos(self.caption_start()).with_max_x(self.rect.right() - 10.0);
        let anchor = Align2([align, egui::Align::Center]);
        self.painter.text(anchor.pos_in_rect(&line), anchor, text, FontId::proportional(13.0), theme::TEXT);
    }
}

/// A figure's own twists, which a test reads.
pub fn twists(puzzle: Puzzle, text: &str) -> Vec<Twist> {
    notation::parse(puzzle, text).expect("a figure's twists are written right")
}

pub fn turning(twist: Twist, fraction: f32) -> Option<Turning> {
    Some((twist, Spin::of(twist.rotation()).at(fraction)))
}
