//! Other keyboard layouts. Keys are given by their X11 numbers, which name a place whatever is printed there.

use super::desktop::{Desktop, Screen};

/// Places are named as on a US keyboard.
const DIGIT_2: u8 = 11;
const DIGIT_7: u8 = 16;
const W: u8 = 25;
const E: u8 = 26;
const R: u8 = 27;
const Y: u8 = 29;
const O: u8 = 32;
const LEFT_BRACKET: u8 = 34;
const CONTROL: u8 = 37;
const SHIFT: u8 = 50;
const M: u8 = 58;
const PERIOD: u8 = 60;
const SLASH: u8 = 61;
const NUMPAD_3: u8 = 89;

/// Presses the keys in order, and lets go of them.
fn chord(game: &Desktop, keys: &[u8]) {
    let downs = keys.iter().map(|key| format!("keydown {key}"));
    let ups = keys.iter().rev().map(|key| format!("keyup {key}"));
    game.xdotool(&downs.chain(ups).collect::<Vec<_>>().join(" "));
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool, setxkbmap and ImageMagick"]
fn keys_do_what_is_printed_on_them() {
    // The keys marked R and Z, one whose mark is no twist, and those that type a slash.
    for (layout, r, z, idle, slash) in [
        ("dvorak", O, SLASH, E, &[LEFT_BRACKET][..]),
        ("fr", R, W, M, &[SHIFT, PERIOD]),
        ("de", R, Y, SLASH, &[SHIFT, DIGIT_7]),
    ] {
        let screen = Screen::start();
        screen.set_layout(layout);
        let game = Desktop::launch_on(screen, &["play", "--puzzle", "7x7x7"]);
        for keys in [&[r][..], &[idle], &[z], &[DIGIT_2, r], &[NUMPAD_3, SHIFT, r], &[z], &[CONTROL, z]] {
            chord(&game, keys);
        }
        game.wait_for_saved("history: \"R z 2R 3R'\"");

        // Only the field takes a number after a twist.
        chord(&game, slash);
        chord(&game, &[SHIFT, r]);
        chord(&game, if layout == "fr" { &[SHIFT, DIGIT_2] } else { &[DIGIT_2] });
        game.xdotool("key Return");
        game.wait_for_saved("history: \"R z 2R 3R' R2\"");
    }
}
