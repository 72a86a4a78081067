//! Keys that a browser keeps for itself. `web/app/keys.js` lets it have them.

/// Bindings that take the place of the usual ones here, in the form of `default.keys.ron`.
pub const OTHER_BINDINGS: &str = include_str!("../../../assets/browser.keys.ron");
