//! A figure's time. It runs a few rounds when the figure appears, and then only for a while under the pointer, so that
//! an idle game draws nothing.

use bevy_egui::egui;

use crate::game::scene::spin::eased;

/// A figure stops at the end of the first round after this long.
const SHOWING_SECONDS: f32 = 9.0;

#[derive(Clone, Copy, Default)]
struct Clock {
    seconds: f32,
    last_pass: u64,
}

/// The seconds into a round of this `length`, or `None` at rest.
pub fn seconds(response: &egui::Response, length: f32, is_calm: bool) -> Option<f32> {
    let ctx = &response.ctx;
    let pass = ctx.cumulative_pass_nr();
    let known = ctx.data(|data| data.get_temp::<Clock>(response.id));
    let mut clock = known.filter(|clock| clock.last_pass + 2 >= pass).unwrap_or_default();
    let end = (SHOWING_SECONDS / length).ceil() * length;
    let is_watched = response.hovered() && ctx.input(|input| input.pointer.time_since_last_movement()) < 2.0 * end;
    let is_running = is_watched || clock.seconds < end && !is_calm;
    if is_running {
        clock.seconds += ctx.input(|input| input.unstable_dt).min(0.1);
        ctx.request_repaint();
    }
    ctx.data_mut(|data| data.insert_temp(response.id, Clock { last_pass: pass, ..clock }));
    is_running.then_some(clock.seconds % length)
}

/// From 0 at `start` to 1 at `end`, gently.
pub fn ramp(seconds: f32, start: f32, end: f32) -> f32 {
    eased(((seconds - start) / (end - start)).clamp(0.0, 1.0))
}
