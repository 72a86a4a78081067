//! Safari brings up its file dialog and its keyboard only within the handler of a tap, and the game sees a tap a frame
//! later. So the page is told beforehand where the controls are, and which of them need those.

use bevy_egui::egui;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./taps.js")]
extern "C" {
    /// `edges` has the left, top, right and bottom of each control, from back to front. Lengths are in the page's pixels.
    #[wasm_bindgen(js_name = setTargets)]
    fn set_targets(edges: Vec<f32>, actions: Vec<u8>, near_miss: f32, longest_slip: f32, longest_seconds: f64);
}

/// What the page does within a tap on a control. `web/app/taps.js` has the same numbers.
#[derive(Clone, Copy)]
enum TapAction {
    Nothing = 0,
    OpenPicker = 1,
    ShowKeyboard = 2,
}

/// The buttons that were noted in this frame.
type Buttons = egui::IdMap<TapAction>;

/// For every frame in which a button that opens a file is drawn.
pub fn note_picker_button(button: &egui::Response) {
    note(button, TapAction::OpenPicker);
}

/// For every frame in which a button that turns into a text field is drawn. The fields themselves need no note.
pub fn note_keyboard_button(button: &egui::Response) {
    note(button, TapAction::ShowKeyboard);
}

fn note(button: &egui::Response, action: TapAction) {
    button.ctx.data_mut(|data| data.get_temp_mut_or_default::<Buttons>(egui::Id::NULL).insert(button.id, action));
}

/// For every frame, once the interface has been drawn.
pub fn tell_page(ctx: &egui::Context) {
    let buttons: Buttons = ctx.data_mut(|data| data.remove_temp(egui::Id::NULL)).unwrap_or_default();
    let mut controls: Vec<egui::WidgetRect> = ctx.viewport(|viewport| {
        let widgets = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
        let is_clickable = |widget: &&egui::WidgetRect| widget.enabled && widget.sense.senses_click();
        widgets.filter(is_clickable).filter(|widget| widget.interact_rect.is_positive()).copied().collect()
    });
    let layers: Vec<egui::LayerId> = ctx.memory(|memory| memory.layer_ids().collect());
    controls.sort_by_key(|control| layers.iter().position(|&layer| layer == control.layer_id));

    let action = |id: egui::Id| match buttons.get(&id) {
        Some(&action) => action,
        None if egui::TextEdit::load_state(ctx, id).is_some() => TapAction::ShowKeyboard,
        None => TapAction::Nothing,
    };
    let zoom = ctx.zoom_factor();
    let rects = controls.iter().map(|control| control.interact_rect * zoom);
    let clicks = ctx.options(|options| options.input_options);
    set_targets(
        rects.flat_map(|rect| [rect.left(), rect.top(), rect.right(), rect.bottom()]).collect(),
        controls.iter().map(|control| action(control.id) as u8).collect(),
        ctx.global_style().interaction.interact_radius * zoom,
        clicks.max_click_dist * zoom,
        clicks.max_click_duration,
    );
}
