//! A tab gets no signals. When it closes, the window's event loop ends, and the game saves as it is dropped.

pub fn on_request_to_end(_handler: impl FnMut() + Send + 'static) {}
