//! Text in which a cell's letter is a badge of its colour, and notation stands on a dark ground.

use std::{ops::Range, sync::Arc};

use bevy::prelude::*;
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, Align2, Color32, FontId, Galley, Pos2, Rect, Sense, Stroke, TextFormat, text::LayoutJob, vec2},
};

use super::{
    canvas::Canvas,
    fonts, marks,
    markup::{self, Span},
    order::UiSet,
    theme::{self, colour32},
};
use crate::{
    game::scene::{animation::Animation, cell_colours::CellColours},
    puzzle::{Cell, Puzzle},
};

const LINE_HEIGHT: f32 = 21.0;
/// At each side of a badge or of notation.
const PADDING: f32 = 4.5;
/// Notation of up to this many characters is kept on one line, where it reads as one sequence.
const LONGEST_UNBROKEN: usize = 20;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, share_cells.after(UiSet::Begin).before(UiSet::Bars));
}

/// The cells that letters stand for. It lies in egui's memory, as the style does, so that any text can have it.
#[derive(Clone, Copy)]
pub struct Lettering {
    pub puzzle: Puzzle,
    pub colours: CellColours,
}

impl Lettering {
    pub fn of(ctx: &egui::Context) -> Self {
        let shared = ctx.data(|data| data.get_temp(egui::Id::NULL));
        shared.unwrap_or(Self { puzzle: Puzzle::HYPERCUBE, colours: default() })
    }
}

fn share_cells(canvas: Res<Canvas>, animation: Res<Animation>, colours: Res<CellColours>) {
    let lettering = Lettering { puzzle: animation.shown().puzzle(), colours: *colours };
    canvas.ctx.data_mut(|data| data.insert_temp(egui::Id::NULL, lettering));
}

/// Shows `text`, which may hold [markup](markup).
pub fn label(ui: &mut egui::Ui, text: &str, colour: Color32) -> egui::Response {
    Prose::new(ui.ctx()).with(text, colour).show(ui)
}

pub struct Prose {
    lettering: Lettering,
    job: LayoutJob,
    /// By their places among the job's characters.
    grounds: Vec<(Range<usize>, Ground)>,
    characters: usize,
    /// Owed to the last badge or notation.
    padding: f32,
    pub size: f32,
}

enum Ground {
    Badge(Cell),
    Notation(String),
}

/// Notation that the pointer is on.
pub struct PointedNotation {
    pub text: String,
    /// The part of it between spaces.
    pub word: String,
    pub response: egui::Response,
}

impl Prose {
    pub fn new(ctx: &egui::Context) -> Self {
        Self::lettered(Lettering::of(ctx))
    }

    /// For text about another puzzle than the one on show.
    pub fn lettered(lettering: Lettering) -> Self {
        Self { lettering, job: default(), grounds: Vec::new(), characters: 0, padding: 0.0, size: theme::BODY_SIZE }
    }

    #[must_use]
    pub fn with(mut self, text: &str, colour: Color32) -> Self {
        self.add(text, colour);
        self
    }

    pub fn add(&mut self, text: &str, colour: Color32) {
        let words = FontId::proportional(self.size);
        for span in markup::spans(text, self.lettering.puzzle.cells()) {
            match span {
                Span::Words(text) => self.append(text, TextFormat::simple(words.clone(), colour)),
                Span::Symbol(letter) => {
                    self.append(
                        &letter.to_string(),
                        TextFormat { italics: true, ..TextFormat::simple(words.clone(), colour) },
                    );
                }
                Span::Cell(cell) => self.on_ground(Ground::Badge(cell), |prose| {
                    prose.add_twists(&cell.to_string(), Color32::TRANSPARENT);
                }),
                Span::Notation(text) => self.on_ground(Ground::Notation(text.into()), |prose| prose.add_notation(text)),
            }
        }
    }

    /// For a player's own words, in which nothing is markup.
    #[must_use]
    pub fn with_plain(mut self, text: &str, colour: Color32) -> Self {
        self.append(text, TextFormat::simple(FontId::proportional(self.size), colour));
        self
    }

    /// Notation in one colour, on no ground.
    pub fn add_twists(&mut self, text: &str, colour: Color32) {
        for character in text.chars() {
            self.append(&character.to_string(), TextFormat::simple(fonts::notation(character, self.size), colour));
        }
    }

    fn add_notation(&mut self, text: &str) {
        let space = if text.len() <= LONGEST_UNBROKEN { "\u{a0}" } else { " " };
        for letter in text.replace(' ', space).chars() {
            let cell = Cell::from_letter(letter)
                .filter(|cell| !is_pattern(text) && self.lettering.puzzle.cells().contains(cell));
            let colour = cell.map(|cell| ink_of(self.lettering.colours.of(cell)));
            self.add_twists(&letter.to_string(), colour.unwrap_or(theme::TEXT));
        }
    }

    fn on_ground(&mut self, ground: Ground, add_text: impl FnOnce(&mut Self)) {
        let start = self.characters;
        self.padding += PADDING;
        add_text(self);
        self.padding = PADDING;
        self.grounds.push((start..self.characters, ground));
    }

    fn append(&mut self, text: &str, format: TextFormat) {
        let line_height = Some(LINE_HEIGHT * self.size / theme::BODY_SIZE);
        let format = TextFormat { line_height, valign: egui::Align::Center, ..format };
        self.job.append(text, std::mem::take(&mut self.padding), format);
        self.characters += text.chars().count();
    }

    pub fn show(self, ui: &mut egui::Ui) -> egui::Response {
        self.place(ui).1
    }

    /// On one line, cut short to fit.
    pub fn show_truncated(mut self, ui: &mut egui::Ui) -> egui::Response {
        self.job.wrap = egui::text::TextWrapping::truncate_at_width(ui.available_width());
        self.show(ui)
    }

    /// As [`Self::show`], with notation that can be pointed at and clicked.
    pub fn show_live(self, ui: &mut egui::Ui) -> Option<PointedNotation> {
        let (laid, response) = self.place(ui);
        let mut pointed = None;
        for (characters, ground) in &laid.prose.grounds {
            let text = match ground {
                Ground::Notation(text) if !is_pattern(text) => text,
                _ => continue,
            };
            for (row, rect) in laid.rects(characters.clone()).enumerate() {
                let response = ui.interact(rect, response.id.with((characters.start, row)), Sense::CLICK);
                let stroke = Stroke::new(1.0, if response.hovered() { theme::ACCENT } else { theme::FILL });
                roomy_painter(ui).rect_stroke(rect, 5, stroke, egui::StrokeKind::Inside);
                let Some(at) = response.hover_pos() else { continue };
                let index = laid.galley.cursor_from_pos(at - laid.origin).index.saturating_sub(characters.start);
                let spaces_before = text.chars().take(index).filter(|&c| c == ' ').count();
                let word = text.split(' ').nth(spaces_before).unwrap_or_default().into();
                let response = response.on_hover_cursor(egui::CursorIcon::PointingHand);
                pointed = Some(PointedNotation { text: text.clone(), word, response });
            }
        }
        pointed
    }

    /// In a corner of the puzzle's area, on a plate that takes no clicks.
    pub fn paint_on_plate(self, painter: &egui::Painter, at: Pos2, anchor: Align2) {
        const MARGIN: egui::Vec2 = vec2(12.0, 6.0);
        let mut laid = self.lay_out(painter, (0.36 * painter.clip_rect().width()).max(230.0));
        let plate = anchor.anchor_size(at, laid.galley.size() + 2.0 * MARGIN);
        painter.rect_filled(plate, 8, theme::CARD.gamma_multiply(0.92));
        laid.origin = plate.min + MARGIN;
        laid.paint(painter);
    }

    fn place(self, ui: &mut egui::Ui) -> (LaidProse, egui::Response) {
        let mut laid = self.lay_out(ui.painter(), ui.available_width() - PADDING);
        let (rect, response) = ui.allocate_exact_size(laid.galley.size(), Sense::hover());
        laid.origin = rect.min;
        laid.paint(&roomy_painter(ui));
        (laid, response)
    }

    fn lay_out(mut self, painter: &egui::Painter, width: f32) -> LaidProse {
        self.job.wrap.max_width = width;
        LaidProse { galley: painter.layout_job(std::mem::take(&mut self.job)), prose: self, origin: Pos2::ZERO }
    }
}

/// A sticker's colour, lightened to be read on a dark ground.
pub fn ink_of(colour: [u8; 3]) -> Color32 {
    colour32(colour).lerp_to_gamma(Color32::WHITE, 0.3)
}

/// Such as `[A, B]`, which names no twists.
fn is_pattern(notation: &str) -> bool {
    notation.contains('A')
}

/// A badge or notation that starts a line stands out to its left.
fn roomy_painter(ui: &egui::Ui) -> egui::Painter {
    let mut painter = ui.painter().clone();
    painter.set_clip_rect(painter.clip_rect().expand2(vec2(PADDING + 1.0, 0.0)));
    painter
}

struct LaidProse {
    prose: Prose,
    galley: Arc<Galley>,
    origin: Pos2,
}

impl LaidProse {
    /// Round these characters: one for each row that they lie on.
    fn rects(&self, characters: Range<usize>) -> impl Iterator<Item = Rect> {
        let mut next_row_start = 0;
        self.galley.rows.iter().filter_map(move |row| {
            let start = next_row_start;
            next_row_start += row.char_count_including_newline();
            let glyphs = row.glyphs.iter().zip(start..).filter(|(_, index)| characters.contains(index));
            let mut glyphs = glyphs.map(|(glyph, _)| glyph).filter(|glyph| glyph.chr != ' ');
            let first = glyphs.next()?;
            let span = first.pos.x - PADDING + 0.5..=glyphs.last().unwrap_or(first).max_x() + PADDING - 0.5;
            let rect = Rect::from_x_y_ranges(span, 0.0..=row.height() - 2.5);
            Some(rect.translate(self.origin.to_vec2() + row.pos.to_vec2()))
        })
    }

    fn paint(&self, painter: &egui::Painter) {
        for (characters, ground) in &self.prose.grounds {
            for rect in self.rects(characters.clone()) {
                match *ground {
                    Ground::Badge(cell) => marks::badge(painter, rect, cell, &self.prose.lettering.colours),
                    Ground::Notation(_) => {
                        painter.rect_filled(rect, 5, theme::WELL);
                    }
                }
            }
        }
        painter.galley(self.origin, Arc::clone(&self.galley), theme::TEXT);
    }
}
