//! The one look of the interface.

use bevy::prelude::*;
use bevy_egui::{
    EguiContexts, EguiPrimaryContextPass,
    egui::{self, Color32, FontId, Stroke, TextStyle, text::LayoutJob},
};

use super::{fonts, order::UiSet};
use crate::{
    game::{input::TouchControls, play::settings::Settings},
    session::Level,
};

pub const PANEL: Color32 = Color32::from_rgb(25, 29, 40);
pub const CARD: Color32 = Color32::from_rgb(31, 36, 50);
pub const LINE: Color32 = Color32::from_rgb(54, 61, 82);
pub const TEXT: Color32 = Color32::from_rgb(228, 232, 242);
pub const QUIET: Color32 = Color32::from_rgb(156, 164, 184);
pub const ACCENT: Color32 = Color32::from_rgb(110, 200, 255);
pub const GOLD: Color32 = Color32::from_rgb(255, 208, 90);
pub const GOOD: Color32 = Color32::from_rgb(120, 222, 150);
pub const ERROR: Color32 = Color32::from_rgb(255, 134, 134);
pub const FILL: Color32 = Color32::from_rgb(40, 106, 214);
/// Behind pictures and notation.
pub const WELL: Color32 = Color32::from_rgb(15, 18, 26);
/// The frame of a lit sticker, as the tile shader has it.
pub const LIT: Color32 = Color32::from_rgb(90, 237, 255);
pub const SHADOW: Color32 = Color32::from_black_alpha(230);

pub const BODY_SIZE: f32 = 14.5;
const BUTTON_HEIGHT: f32 = 27.0;
const FINGER_HEIGHT: f32 = 34.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, (apply.run_if(run_once), suit_fingers, scale).chain().before(UiSet::Begin));
}

fn apply(mut contexts: EguiContexts) -> Result {
    let ctx = contexts.ctx_mut()?;
    fonts::install(ctx);
    ctx.set_theme(egui::Theme::Dark);
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
    ctx.all_styles_mut(|style| {
        style.text_styles = [
            (TextStyle::Heading, fonts::strong(20.0)),
            (TextStyle::Body, FontId::proportional(BODY_SIZE)),
            (TextStyle::Button, FontId::proportional(14.0)),
            (TextStyle::Small, FontId::proportional(12.0)),
            (TextStyle::Monospace, FontId::monospace(14.0)),
        ]
        .into();
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = egui::vec2(6.0, 7.0);
        style.spacing.button_padding = egui::vec2(10.0, 5.0);
        style.spacing.interact_size.y = BUTTON_HEIGHT;
        style.spacing.icon_width = 18.0;
        style.spacing.icon_width_inner = 10.0;
        style.spacing.window_margin = 14.into();
        style.spacing.menu_margin = 10.into();
        style.spacing.scroll = egui::style::ScrollStyle::solid();

        let visuals = &mut style.visuals;
        visuals.panel_fill = PANEL;
        visuals.window_fill = CARD;
        visuals.window_stroke = Stroke::new(1.0, LINE);
        visuals.extreme_bg_color = WELL;
        visuals.faint_bg_color = Color32::from_rgb(37, 43, 59);
        visuals.weak_text_color = Some(QUIET);
        visuals.error_fg_color = ERROR;
        visuals.window_corner_radius = 10.into();
        visuals.menu_corner_radius = 8.into();
        visuals.selection = egui::style::Selection { bg_fill: FILL, stroke: Stroke::new(1.0, Color32::WHITE) };
        visuals.slider_trailing_fill = true;
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke.color = LINE;
        widgets.noninteractive.fg_stroke.color = TEXT;
        for (widget, shade) in
            [(&mut widgets.inactive, 0), (&mut widgets.hovered, 16), (&mut widgets.active, 28), (&mut widgets.open, 16)]
        {
            let fill = Color32::from_rgb(44 + shade, 51 + shade, 70 + shade);
            widget.bg_fill = fill;
            widget.weak_bg_fill = fill;
            widget.corner_radius = 5.into();
            widget.fg_stroke.color = TEXT;
        }
        // Check boxes and sliders' rails would be lost against a panel.
        widgets.inactive.bg_fill = Color32::from_rgb(66, 76, 102);
    });
    Ok(())
}

/// Whether a window of this size gets the layout of an upright phone. A desktop's window is never so small.
pub fn is_narrow(window: Vec2) -> bool {
    window.x < 800.0 && window.y > window.x
}

/// A finger needs taller buttons, and misses small ones by more.
fn suit_fingers(mut contexts: EguiContexts, touch: Res<TouchControls>, mut was_on: Local<bool>) -> Result {
    if std::mem::replace(&mut *was_on, touch.is_on) != touch.is_on {
        let (height, near_miss) = if touch.is_on { (FINGER_HEIGHT, 12.0) } else { (BUTTON_HEIGHT, 5.0) };
        contexts.ctx_mut()?.all_styles_mut(|style| {
            style.spacing.interact_size.y = height;
            style.interaction.interact_radius = near_miss;
        });
    }
    Ok(())
}

/// Grows with the window, for large screens that report no scale of their own.
fn scale(mut contexts: EguiContexts, window: Single<&Window>, settings: Res<Settings>) -> Result {
    let room = (window.size() / Vec2::new(1400.0, 860.0)).min_element();
    // Any larger, and the bar would not fit.
    let least_room = if is_narrow(window.size()) { Vec2::new(360.0, 560.0) } else { Vec2::new(1000.0, 520.0) };
    let largest = (window.size() / least_room).min_element();
    contexts
        .ctx_mut()?
        .set_zoom_factor(((room.max(1.0) * 4.0).floor() / 4.0 * settings.ui_scale).min(largest).max(0.5));
    Ok(())
}

pub fn card() -> egui::Frame {
    egui::Frame::new().fill(CARD).stroke(Stroke::new(1.0, LINE)).corner_radius(10).inner_margin(14)
}

pub fn bar() -> egui::Frame {
    egui::Frame::new().fill(PANEL).inner_margin(egui::Margin::symmetric(10, 7))
}

/// The button for what most players want next.
pub fn primary<'a>(contents: impl egui::IntoAtoms<'a>) -> egui::Button<'a> {
    egui::Button::new(contents).fill(FILL)
}

/// A button of a bar, which has a frame only under the pointer or while it is selected.
pub fn flat<'a>(contents: impl egui::IntoAtoms<'a>, is_selected: bool) -> egui::Button<'a> {
    egui::Button::new(contents).selected(is_selected).frame_when_inactive(is_selected)
}

pub fn colour32([r, g, b]: [u8; 3]) -> Color32 {
    Color32::from_rgb(r, g, b)
}

/// Dark enough to lie behind text.
pub fn stage_colour(number: usize) -> Color32 {
    egui::ecolor::Hsva::new((0.55 + 0.13 * number as f32).fract(), 0.7, 0.13, 1.0).into()
}

pub fn clock(time: std::time::Duration) -> String {
    match time.as_secs() {
        seconds @ ..3600 => format!("{}:{:02}", seconds / 60, seconds % 60),
        seconds => format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60),
    }
}

/// As [`clock`], to a hundredth of a second.
pub fn stopwatch(time: std::time::Duration) -> String {
    format!("{}.{:02}", clock(time), time.subsec_millis() / 10)
}

pub fn stars(earned: u8, size: f32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append_stars(&mut job, earned, size);
    job
}

pub fn append_stars(job: &mut LayoutJob, earned: u8, size: f32) {
    for star in 0..Level::STARS {
        job.append(
            "★",
            0.0,
            egui::TextFormat::simple(
                FontId::proportional(size),
                if star < earned { GOLD } else { Color32::from_rgb(84, 93, 120) },
            ),
        );
    }
}

/// Text that is cut short to fit `width`.
pub fn one_line(painter: &egui::Painter, text: &str, size: f32, width: f32) -> std::sync::Arc<egui::Galley> {
    let job = LayoutJob::simple_singleline(text.into(), FontId::proportional(size), TEXT);
    painter.layout_job(LayoutJob { wrap: egui::text::TextWrapping::truncate_at_width(width), ..job })
}
