//! Shares the window among the panels, and tells the puzzle what is left.

use bevy::prelude::*;
use bevy_egui::{EguiContexts, EguiPrimaryContextPass, egui};

use super::{order::UiSet, theme};
use crate::game::scene::area::PuzzleArea;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Canvas>()
        .add_systems(EguiPrimaryContextPass, (begin.in_set(UiSet::Begin), end.in_set(UiSet::End)));
}

#[derive(Resource)]
pub struct Canvas {
    pub ctx: egui::Context,
    /// What the panels drawn so far have left.
    pub free: egui::Rect,
    /// What is left of a level's column.
    pub column: Option<egui::Rect>,
    /// Set by a dialog that takes all input.
    pub is_modal: bool,
    /// Set by a dialog that takes the pointer, and leaves the keys to the game.
    pub is_shaded: bool,
    had_focus: bool,
    /// As on an upright phone: what lies beside the puzzle elsewhere lies under it.
    pub is_narrow: bool,
    /// The room that the column's card has asked for, in this frame and in the last.
    card_height: f32,
    pub last_card_height: f32,
    /// On a narrow screen: a panel has the column's place, so its cards wait.
    pub is_column_taken: bool,
}

#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

impl Default for Canvas {
    fn default() -> Self {
        Self {
            ctx: default(),
            free: egui::Rect::ZERO,
            column: None,
            is_modal: false,
            is_shaded: false,
            had_focus: false,
            is_narrow: false,
            card_height: 0.0,
            last_card_height: 0.0,
            is_column_taken: false,
        }
    }
}

impl Canvas {
    fn region(&self, name: &str, rect: egui::Rect) -> egui::Ui {
        egui::Ui::new(
            self.ctx.clone(),
            egui::Id::new(name),
            egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(rect),
        )
    }

    /// A panel of this `width` beside the puzzle. On a narrow screen it lies below, and takes half of the free height.
    pub fn side_panel(&self, name: &str, side: Side, width: f32) -> egui::Panel {
        let id = egui::Id::new((name, self.is_narrow));
        match side {
            _ if self.is_narrow => egui::Panel::bottom(id).exact_size((0.5 * self.free.height()).round()),
            Side::Left => egui::Panel::left(id).exact_size(width),
            Side::Right => egui::Panel::right(id).exact_size(width),
        }
    }

    /// For a dialog: `wanted`, or as much as fits.
    pub fn dialog_size(&self, wanted: egui::Vec2) -> egui::Vec2 {
        let margins = egui::vec2(if self.is_narrow { 44.0 } else { 80.0 }, 90.0);
        (self.ctx.viewport_rect().size() - margins).min(wanted)
    }

    pub fn dock(&mut self, panel: egui::Panel, contents: impl FnOnce(&mut egui::Ui)) {
        let mut ui = self.region(std::any::type_name_of_val(&contents), self.free);
        panel.resizable(false).show_inside(&mut ui, contents);
        self.free = ui.available_rect_before_wrap();
    }

    /// A card about the game in hand: at the foot of a level's column, or else at the top left of the puzzle's area.
    pub fn task_card(&mut self, name: &str, contents: impl FnOnce(&mut egui::Ui)) {
        if self.is_column_taken {
            return;
        }
        let Some(column) = self.column else { return self.card(name, egui::Align2::LEFT_TOP, 236.0, contents) };
        let area = egui::Area::new(egui::Id::new((name, "column")))
            .pivot(egui::Align2::LEFT_BOTTOM)
            .fixed_pos(column.shrink(8.0).left_bottom());
        let card = self.float_in(column, area, contents);
        self.column = Some(column.with_max_y(card.top()));
    }

    /// A card that has the column to itself.
    pub fn column_card(&mut self, name: &str, contents: impl FnOnce(&mut egui::Ui)) {
        if let Some(column) = self.column.take() {
            let area = egui::Area::new(egui::Id::new((name, "alone"))).fixed_pos(column.shrink(8.0).left_top());
            self.float_in(column, area, contents);
        }
    }

    pub fn fill_column(&mut self, contents: impl FnOnce(&mut egui::Ui)) {
        if let Some(column) = self.column.take() {
            contents(&mut self.region("column contents", column.shrink2(egui::vec2(14.0, 8.0))));
        }
    }

    /// A card that floats at one side or corner of the puzzle's area.
    pub fn card(&self, name: &str, corner: egui::Align2, width: f32, contents: impl FnOnce(&mut egui::Ui)) {
        // Panels may have taken the whole window.
        let room = if self.free.size().min_elem() > 100.0 { self.free } else { self.ctx.viewport_rect() };
        let area = egui::Area::new(egui::Id::new(name)).pivot(corner).fixed_pos(corner.pos_in_rect(&room.shrink(14.0)));
        self.float(area, width.min(room.width() - 58.0), contents);
    }

    /// In a narrow area, a card that stays in a corner would cover the puzzle.
    pub fn has_free_corner(&self) -> bool {
        !self.is_narrow && self.free.width() >= self.free.height()
    }

    /// At the top right, in place of such a card.
    pub fn corner_text(&self, text: &str, colour: egui::Color32) {
        let corner = self.free.right_top() + egui::vec2(-10.0, 8.0);
        self.painter().text(corner, egui::Align2::RIGHT_TOP, text, egui::FontId::proportional(13.0), colour);
    }

    /// A narrow screen's column is low, so there the card scrolls if it must.
    fn float_in(&mut self, column: egui::Rect, area: egui::Area, contents: impl FnOnce(&mut egui::Ui)) -> egui::Rect {
        /// The card's own, and those round it.
        const MARGINS: f32 = 46.0;
        let width = column.width() - MARGINS;
        if !self.is_narrow {
            return self.float(area, width, contents);
        }
        let most = (column.height() - MARGINS).max(0.0);
        let mut height = 0.0;
        let card = self.float(area.constrain(false), width, |ui| {
            ui.set_max_height(most);
            let scroll = egui::ScrollArea::vertical().min_scrolled_height(0.0).max_height(most);
            height = scroll.show(ui, contents).content_size.y;
        });
        // With the column's top line, and room for rounding.
        self.card_height += height + MARGINS + 2.0;
        card
    }

    fn float(&self, area: egui::Area, width: f32, contents: impl FnOnce(&mut egui::Ui)) -> egui::Rect {
        let sized = |ui: &mut egui::Ui| {
            ui.set_width(width);
            contents(ui);
        };
        area.show(&self.ctx, |ui| theme::card().show(ui, sized)).response.rect
    }

    /// Paints over the puzzle and under the cards.
    pub fn painter(&self) -> egui::Painter {
        self.ctx.layer_painter(egui::LayerId::background()).with_clip_rect(self.free)
    }

    /// From window units to the interface's.
    pub fn point(&self, at: Vec2) -> egui::Pos2 {
        egui::pos2(at.x, at.y) / self.ctx.zoom_factor()
    }
}

fn begin(mut contexts: EguiContexts, window: Single<&Window>, mut canvas: ResMut<Canvas>) -> Result {
    canvas.ctx = contexts.ctx_mut()?.clone();
    canvas.free = canvas.ctx.viewport_rect();
    canvas.is_narrow = theme::is_narrow(window.size());
    canvas.last_card_height = std::mem::take(&mut canvas.card_height);
    canvas.column = None;
    canvas.is_column_taken = false;
    canvas.is_modal = false;
    canvas.is_shaded = false;
    Ok(())
}

fn end(mut canvas: ResMut<Canvas>, mut area: ResMut<PuzzleArea>) {
    let ctx = &canvas.ctx;
    let zoom = ctx.zoom_factor();
    let in_window =
        |rect: egui::Rect| Rect::new(rect.min.x * zoom, rect.min.y * zoom, rect.max.x * zoom, rect.max.y * zoom);
    let covers = ctx.memory(|memory| {
        let floating = memory
            .areas()
            .visible_layer_ids()
            .into_iter()
            .filter(|layer| matches!(layer.order, egui::Order::Middle | egui::Order::Foreground));
        floating.filter_map(|layer| memory.area_rect(layer.id)).map(in_window).collect()
    });
    let has_focus = ctx.egui_wants_keyboard_input() || canvas.is_modal;
    *area = PuzzleArea {
        free: Some(in_window(canvas.free)),
        covers,
        is_blocked: canvas.is_modal || canvas.is_shaded || egui::Popup::is_any_open(ctx),
        // The key that leaves a field, such as Enter, is still typing.
        is_typing: has_focus || canvas.had_focus,
    };
    canvas.had_focus = has_focus;
}
