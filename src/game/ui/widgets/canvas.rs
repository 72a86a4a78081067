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

    pub fn dock(&mut self, panel: egui::Panel, contents: impl FnOnce(&mut egui::Ui)) {
        let mut ui = self.region(std::any::type_name_of_val(&contents), self.free);
        panel.resizable(false).show_inside(&mut ui, contents);
        self.free = ui.available_rect_before_wrap();
    }

    /// A card about the game in hand: at the foot of a level's column, or else at the top left of the puzzle's area.
    pub fn task_card(&mut self, name: &str, contents: impl FnOnce(&mut egui::Ui)) {
        let Some(column) = self.column else { return self.card(name, egui::Align2::LEFT_TOP, 236.0, contents) };
        let area = egui::Area::new(egui::Id::new((name, "column")))
            .pivot(egui::Align2::LEFT_BOTTOM)
            .fixed_pos(column.shrink(8.0).left_bottom());
        let card = self.float(area, column.width() - 46.0, contents);
        self.column = Some(column.with_max_y(card.top()));
    }

    /// A card that has the column to itself.
    pub fn column_card(&mut self, name: &str, contents: impl FnOnce(&mut egui::Ui)) {
        if let Some(column) = self.column.take() {
            let area = egui::Area::new(egui::Id::new((name, "alone"))).fixed_pos(column.shrink(8.0).left_top());
            self.float(area, column.width() - 46.0, contents);
        }
    }

    pub fn fill_column(&mut self, contents: impl FnOnce(&mut egui::Ui)) {
        if let Some(column) = self.column.take() {
            contents(&mut self.region("column contents", column.shrink2(egui::vec2(14.0, 8.0))));
        }
    }

    /// A card that floats at one side or corner of the puzzle's area.
    pub fn card(&self, name: &str, corner: egui::Align2, width: f32, contents: impl FnOnce(&mut egui::Ui)) {
        let area =
            egui::Area::new(egui::Id::new(name)).pivot(corner).fixed_pos(corner.pos_in_rect(&self.free.shrink(14.0)));
        self.float(area, width, contents);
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

fn begin(mut contexts: EguiContexts, mut canvas: ResMut<Canvas>) -> Result {
    canvas.ctx = contexts.ctx_mut()?.clone();
    canvas.free = canvas.ctx.viewport_rect();
    canvas.column = None;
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
