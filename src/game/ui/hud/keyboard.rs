//! The keyboard on the screen, which shows what each key would do now.

use bevy::{input::keyboard::KeyCode::*, prelude::*};
use bevy_egui::egui::{self, Align2, FontId, PopupCloseBehavior, Rect, RichText, Sense, Stroke, vec2};

use super::{
    key_editor,
    key_faces::{Face, Faces, Key},
};
use crate::game::{
    input::place_name,
    play::{
        current::Current,
        key_action::{KeyAction, KeySet},
        settings::Settings,
    },
    ui::{
        tools::Tools,
        widgets::{
            canvas::Canvas,
            controls::choice_buttons,
            fonts::{icon, icons},
            marks,
            order::{UiSet, draw_in_play},
            prose::Lettering,
            theme,
            twist_names::TwistNames,
        },
    },
};

/// Each key has its place, its name or its two characters on a US keyboard, and its width in keys.
#[rustfmt::skip]
const ROWS: [&[(KeyCode, &str, f32)]; 5] = [
    &[
        (Backquote, "`~", 1.0), (Digit1, "1!", 1.0), (Digit2, "2@", 1.0), (Digit3, "3#", 1.0), (Digit4, "4$", 1.0),
        (Digit5, "5%", 1.0), (Digit6, "6^", 1.0), (Digit7, "7&", 1.0), (Digit8, "8*", 1.0), (Digit9, "9(", 1.0),
        (Digit0, "0)", 1.0), (Minus, "-_", 1.0), (Equal, "=+", 1.0), (Backspace, "Backspace", 1.5),
    ],
    &[
        (Tab, "Tab", 1.4), (KeyQ, "qQ", 1.0), (KeyW, "wW", 1.0), (KeyE, "eE", 1.0), (KeyR, "rR", 1.0),
        (KeyT, "tT", 1.0), (KeyY, "yY", 1.0), (KeyU, "uU", 1.0), (KeyI, "iI", 1.0), (KeyO, "oO", 1.0),
        (KeyP, "pP", 1.0), (BracketLeft, "[{", 1.0), (BracketRight, "]}", 1.0), (Backslash, "\\|", 1.1),
    ],
    &[
        (CapsLock, "Caps", 1.7), (KeyA, "aA", 1.0), (KeyS, "sS", 1.0), (KeyD, "dD", 1.0), (KeyF, "fF", 1.0),
        (KeyG, "gG", 1.0), (KeyH, "hH", 1.0), (KeyJ, "jJ", 1.0), (KeyK, "kK", 1.0), (KeyL, "lL", 1.0),
        (Semicolon, ";:", 1.0), (Quote, "'\"", 1.0), (Enter, "Enter", 1.8),
    ],
    &[
        (ShiftLeft, "Shift", 2.2), (KeyZ, "zZ", 1.0), (KeyX, "xX", 1.0), (KeyC, "cC", 1.0), (KeyV, "vV", 1.0),
        (KeyB, "bB", 1.0), (KeyN, "nN", 1.0), (KeyM, "mM", 1.0), (Comma, ",<", 1.0), (Period, ".>", 1.0),
        (Slash, "/?", 1.0), (ShiftRight, "Shift", 2.3),
    ],
    &[
        (ControlLeft, "Ctrl", 2.0), (AltLeft, "Alt", 2.0), (Space, "Space", 6.5), (AltRight, "Alt", 2.0),
        (ControlRight, "Ctrl", 2.0),
    ],
];
const ROW_WIDTH: f32 = 14.5;
const KEY_SIZE: egui::Vec2 = vec2(54.0, 35.0);
const LEGEND_WIDTH: f32 = 230.0;

pub(super) fn plugin(app: &mut App) {
    // On a narrow screen, the keyboard and the tools panel together would leave no room for the puzzle.
    let is_shown = |settings: Res<Settings>, canvas: Res<Canvas>, tools: Res<Tools>| {
        settings.shows_keyboard && !(canvas.is_narrow && tools.is_open)
    };
    draw_in_play(app, UiSet::Touch, draw.run_if(is_shown));
}

fn draw(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    mut state: ParamSet<(Faces, ResMut<Settings>)>,
    mut names: Local<TwistNames>,
) {
    let puzzle = current.puzzle();
    let mut settings = state.p1().clone();
    let faces = state.p0();
    let has_side = canvas.free.width() > LEGEND_WIDTH + 0.8 * ROW_WIDTH * KEY_SIZE.x;
    let height = ROWS.len() as f32 * KEY_SIZE.y + if has_side { 16.0 } else { 57.0 };
    canvas.dock(
        egui::Panel::bottom(egui::Id::new(("keyboard", has_side))).exact_size(height).frame(theme::bar()),
        |ui| {
            let mut area = ui.available_rect_before_wrap();
            let legend = if has_side {
                area.with_max_x(area.left() + LEGEND_WIDTH - 12.0)
            } else {
                area.with_max_y(area.top() + 34.0)
            };
            area.min += if has_side { vec2(LEGEND_WIDTH, 0.0) } else { vec2(0.0, 41.0) };
            ui.scope_builder(egui::UiBuilder::new().max_rect(legend), |ui| {
                self::legend(ui, &mut settings, &current, has_side);
            });
            for (rect, key) in lay_out(area) {
                let response = ui.interact(rect, egui::Id::new(("key", key.place)), Sense::CLICK);
                let face = faces.of(key);
                paint(ui, rect, &faces.printed(key), &face, faces.is_down(key), &mut names);
                let Some(layout) = faces.layout().filter(|_| !matches!(key.place, ControlLeft | ControlRight)) else {
                    continue;
                };
                let menu = egui::Popup::menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
                let edited = menu.show(|ui| key_editor::show(ui, puzzle, &faces.printed(key), faces.actions(key)));
                if let Some(change) = edited.and_then(|edited| edited.inner) {
                    change.apply(settings.key_changes.entry(layout).or_default(), place_name(key.place));
                    settings.key_changes.retain(|_, keys| !keys.is_empty());
                }
            }
        },
    );
    state.p1().set_if_neq(settings);
}

fn lay_out(area: Rect) -> Vec<(Rect, Key)> {
    let unit = (area.width() / ROW_WIDTH).min(KEY_SIZE.x);
    let mut keys = Vec::new();
    for (number, row) in ROWS.into_iter().enumerate() {
        let mut corner = area.center_top() + vec2(-unit * ROW_WIDTH / 2.0, number as f32 * KEY_SIZE.y);
        for &(place, usual, width) in row {
            keys.push((Rect::from_min_size(corner, vec2(width * unit, KEY_SIZE.y)).shrink(1.5), Key { place, usual }));
            corner.x += width * unit;
        }
    }
    keys
}

fn legend(ui: &mut egui::Ui, settings: &mut Settings, current: &Current, has_room: bool) {
    let puzzle = current.puzzle();
    let hide = |ui: &mut egui::Ui| ui.button((icon(icons::X), "Hide")).clicked();
    ui.horizontal(|ui| {
        settings.shows_keyboard &= has_room || !hide(ui);
        let sets = KeySet::all(puzzle).iter().map(|&set| (set, set.title()));
        if let Some(set) = choice_buttons(ui, Some(&settings.key_set.on(puzzle)), sets) {
            settings.key_set = set;
        }
    });
    if !has_room {
        return;
    }
    ui.label(RichText::new(settings.key_set.description(puzzle)).size(13.0));
    let layout = settings.key_set.layout(puzzle);
    if layout.is_some() {
        ui.label(RichText::new("Click a key to change it.").small().weak());
    }
    ui.horizontal(|ui| {
        settings.shows_keyboard &= !hide(ui);
        if let Some(layout) = layout.filter(|layout| settings.key_changes.contains_key(layout))
            && ui.button("Restore all keys").clicked()
        {
            settings.key_changes.remove(&layout);
        }
    });
}

fn paint(ui: &egui::Ui, rect: Rect, printed: &str, face: &Face, is_down: bool, names: &mut TwistNames) {
    let painter = ui.painter_at(rect);
    let Lettering { puzzle, colours } = Lettering::of(ui.ctx());
    let fill = match face {
        _ if is_down => theme::FILL,
        Face::Twist(_) | Face::Letter(_) | Face::Cell(_) => theme::LINE,
        _ => theme::CARD,
    };
    painter.rect(rect, 5, fill, Stroke::new(1.0, theme::LINE), egui::StrokeKind::Inside);
    let quiet = if is_down { theme::TEXT } else { theme::QUIET };
    painter.text(rect.left_top() + vec2(4.0, 1.0), Align2::LEFT_TOP, printed, FontId::proportional(10.0), quiet);
    let foot = rect.center_bottom() - vec2(0.0, 11.0);
    let write = |text: &str, size, colour| {
        let text = theme::one_line(&painter, text, size, rect.width() - 2.0);
        painter.galley_with_override_text_color(foot - text.size() / 2.0, text, colour);
    };
    match face {
        &Face::Twist(twist) => {
            // A character is six tenths as wide as its font is high.
            let size = ((rect.width() - 4.0) / (0.6 * names.of(puzzle, twist).len() as f32)).floor().clamp(7.0, 15.0);
            let text = painter.layout_job(names.job(puzzle, twist, size));
            painter.galley(foot - text.size() / 2.0, text, theme::GOLD);
        }
        Face::Letter(name) => write(name, if name.len() > 4 { 11.0 } else { 14.0 }, theme::GOLD),
        &Face::Cell(cell) => {
            marks::badge(
                &painter,
                Rect::from_center_size(rect.center() + vec2(3.0, 1.0), marks::BADGE),
                cell,
                &colours,
            );
        }
        Face::Words(words) => write(words, 11.0, theme::TEXT),
        Face::Waiting(KeyAction::Turn(direction)) => write(&direction.name(), 14.0, quiet),
        Face::Waiting(KeyAction::Centre) => write("centre the held cell", 11.0, quiet),
        Face::Waiting(_) | Face::Blank => {}
    }
}
