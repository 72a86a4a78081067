//! What an expert does: twists at speed, and has the solve reviewed.

use super::desktop::Desktop;

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn no_key_is_dropped_at_ten_twists_a_second() {
    const ROUNDS: usize = 20;
    let game = Desktop::launch(&["play", "--puzzle", "3x3x3x3", "--scramble", "FO"]);
    game.xdotool("key backslash shift+backslash");
    let twist = |cell, turn| {
        format!(
            "keydown --delay 0 {cell} keydown --delay 0 {turn} sleep 0.05 keyup --delay 0 {cell} keyup --delay 0 {turn} sleep 0.05"
        )
    };
    let round = [twist("f", "i"), twist("e", "j"), twist("d", "u")].join(" ");
    game.xdotool(&vec![round; ROUNDS].join(" "));
    game.wait_for_saved(&format!("history: \"{}\"", ["RO UO IB"; ROUNDS].join(" ")));
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_review_leads_to_a_drill() {
    const REVIEW: (u32, u32) = (1232, 698);
    const DRILL: (u32, u32) = (1040, 388);
    let game = Desktop::launch(&["play", "--puzzle", "3x3x3", "--scramble", "R U R' U'"]);
    game.xdotool("key slash");
    game.type_line("(R U R' U')5");
    game.xdotool("key Escape");
    game.wait_for_title(", solved");
    game.click(REVIEW, 1);
    game.wait_for("the drill", || {
        game.click(DRILL, 1);
        game.title().contains("move 0") && !game.title().contains("3x3x3, unsolved")
    });
}
