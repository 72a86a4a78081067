//! Every way out saves the last twist.

use super::{GAME_MENU, QUIT, desktop::Desktop};

const PLAY: [&str; 5] = ["play", "--puzzle", "3x3x3", "--scramble", "F"];

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn quick_twists_are_saved_however_the_game_is_ended_right_after_them() {
    let ways = ["close", "close", "ctrl+q", "TERM", "INT"];
    let mut game = Desktop::launch(&PLAY);
    for (round, way) in ways.into_iter().cycle().take(20).enumerate() {
        // Each round has twists of its own, and ends at another point between two saves.
        let keys: Vec<_> = ["r", "u", "l", "d"].into_iter().cycle().take(round + 2).collect();
        let close = game.close_button();
        game.xdotool_at_once(&format!("key --delay {} {}", 5 + 15 * (round % 3), keys.join(" ")));
        match way {
            "close" => close(),
            "ctrl+q" => game.xdotool_at_once("key ctrl+q"),
            signal => game.signal(signal),
        }
        assert_eq!(game.wait_for_exit().code(), Some(0), "{way}");

        let history = format!("history: \"{}\"", keys.join(" ").to_uppercase());
        assert!(game.games().iter().any(|save| save.contains(&history)), "{way}: {history}");
        assert_eq!(std::fs::read_dir(game.file("games")).unwrap().count(), round + 1, "a lock is left");
        game.start_again(&PLAY);
    }
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn the_menu_quits_and_a_crash_leaves_no_lock_behind() {
    let mut game = Desktop::launch(&PLAY);
    game.wait_for_saved("Scramble");
    game.signal("KILL");
    game.wait_for_exit();
    game.start_again(&PLAY);
    game.xdotool("key r");
    game.click(GAME_MENU, 1);
    game.click(QUIT, 1);
    assert_eq!(game.wait_for_exit().code(), Some(0));
    assert!(game.games().iter().any(|save| save.contains("history: \"R\"")));
    assert_eq!(std::fs::read_dir(game.file("games")).unwrap().count(), 2);
}
