//! The typeface, Inter, and the icons, Phosphor's.

use std::sync::Arc;

use bevy_egui::egui::{
    self, FontData, FontDefinitions, FontFamily, FontId, FontTweak, RichText, epaint::text::VariationCoords,
};
pub use egui_phosphor::bold as icons;

const STRONG: &str = "strong";
/// A family of their own, because Inter has characters of its own at their codes.
const ICONS: &str = "icons";

/// egui's own fonts stay behind ours, for the characters that Inter lacks.
pub(super) fn install(ctx: &egui::Context) {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    let inter = |weight: f32| {
        let tweak = FontTweak { coords: VariationCoords::new([(b"wght", weight)]), ..FontTweak::default() };
        FontData::from_static(damascene_fonts_inter::INTER_VARIABLE).tweak(tweak)
    };
    for (name, family, data) in [
        ("text", FontFamily::Proportional, inter(440.0)),
        (STRONG, FontFamily::Name(STRONG.into()), inter(680.0)),
        (ICONS, FontFamily::Name(ICONS.into()), egui_phosphor::Variant::Bold.font_data()),
    ] {
        fonts.font_data.insert(name.into(), Arc::new(data));
        fonts.families.insert(family, [&[name.into()], &fallbacks[..]].concat());
    }
    ctx.set_fonts(fonts);
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(STRONG.into()))
}

/// For one character of notation. The fixed-width font's I is no 1, but its O is as narrow as a zero.
pub fn notation(character: char, size: f32) -> FontId {
    if character == 'O' { FontId::proportional(size) } else { FontId::monospace(size) }
}

pub fn icon_font(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(ICONS.into()))
}

/// One of [`icons`], as large as a button's text.
pub fn icon(glyph: &str) -> RichText {
    RichText::new(glyph).font(icon_font(16.0))
}
