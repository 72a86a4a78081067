//! Safari brings up its file dialog and its keyboard only within the handler of a tap, and the game sees a tap a frame
//! later. So the page is told beforehand where the controls are that need them.

use bevy_egui::egui;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./taps.js")]
extern "C" {
    #[wasm_bindgen(js_name = setControls)]
    fn set_controls(picker: Vec<f32>, keyboard: Vec<f32>);
}

/// The buttons that were noted in this frame.
#[derive(Clone, Default)]
struct Buttons {
    picker: Vec<egui::Id>,
    keyboard: Vec<egui::Id>,
}

/// For every frame in which a button that opens a file is drawn.
pub fn note_picker_button(button: &egui::Response) {
    button.ctx.data_mut(|data| data.get_temp_mut_or_default::<Buttons>(egui::Id::NULL).picker.push(button.id));
}

/// For every frame in which a button that unfolds a text field is drawn. The fields themselves need no note.
pub fn note_keyboard_button(button: &egui::Response) {
    button.ctx.data_mut(|data| data.get_temp_mut_or_default::<Buttons>(egui::Id::NULL).keyboard.push(button.id));
}

/// For every frame, once the interface has been drawn.
pub fn tell_page(ctx: &egui::Context) {
    let buttons: Buttons = ctx.data_mut(|data| data.remove_temp(egui::Id::NULL)).unwrap_or_default();
    let controls: Vec<egui::WidgetRect> = ctx.viewport(|viewport| {
        let widgets = viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets);
        widgets.filter(|widget| widget.enabled && widget.sense.senses_click()).copied().collect()
    });
    let is_text_field = |id| egui::TextEdit::load_state(ctx, id).is_some();
    let picker = controls.iter().filter(|control| buttons.picker.contains(&control.id));
    let keyboard =
        controls.iter().filter(|control| buttons.keyboard.contains(&control.id) || is_text_field(control.id));
    set_controls(uncovered_edges(ctx, picker), uncovered_edges(ctx, keyboard));
}

/// Left, top, right and bottom of each control that no menu or dialog covers, in the page's pixels.
fn uncovered_edges<'a>(ctx: &egui::Context, controls: impl Iterator<Item = &'a egui::WidgetRect>) -> Vec<f32> {
    let top_layer = |at| ctx.layer_id_at(at).unwrap_or(egui::LayerId::background());
    controls
        .filter(|control| top_layer(control.interact_rect.center()) == control.layer_id)
        .map(|control| control.interact_rect * ctx.zoom_factor())
        .flat_map(|rect| [rect.left(), rect.top(), rect.right(), rect.bottom()])
        .collect()
}
