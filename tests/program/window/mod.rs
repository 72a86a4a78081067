//! The game in a real window. `.ci/run` installs what these need and runs them with `--ignored`.

mod desktop;
mod layouts;
mod quitting;
mod speed;

use desktop::{Desktop, Screen};

use crate::{program, run, run_with};

// Places in a 1280x720 window.
const GAME_MENU: (u32, u32) = (40, 20);
const QUIT: (u32, u32) = (60, 642);
const LEARN: (u32, u32) = (260, 295);
const CONTINUE: (u32, u32) = (260, 362);
const FREE_PLAY: (u32, u32) = (260, 428);
const LAB: (u32, u32) = (260, 495);
const RACE: (u32, u32) = (1100, 130);
const FIRST_REPLAY: (u32, u32) = (1234, 90);
const NEXT_LEVEL: (u32, u32) = (140, 303);
const LEAVE_DRILL: (u32, u32) = (185, 684);
const FRONT_STICKER: (u32, u32) = (472, 404);
const SCRAMBLE: (u32, u32) = (256, 20);
const HINT: (u32, u32) = (502, 20);
const SOLVE: (u32, u32) = (574, 20);

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_player_twists_scrambles_takes_a_hint_and_has_the_ai_solve() {
    let game = Desktop::launch(&[]);
    game.click(FREE_PLAY, 1);
    game.wait_for_title("3x3x3x3, solved, move 0");
    game.click(FRONT_STICKER, 3);
    game.wait_for_saved("history: \"FUO\"");

    // Neither orbiting nor the spaces typed here may do anything else.
    game.xdotool("mousedown 1 sleep 0.2 mousemove_relative 40 0 sleep 0.2 mouseup 1");
    game.xdotool("key slash");
    game.type_line("[RO, UF]");
    game.xdotool("key Escape");
    game.wait_for_saved("history: \"FUO RO UF RI UB\"");

    game.click(SCRAMBLE, 1);
    game.wait_for_title("unsolved, move 0");
    game.click(HINT, 1);
    game.wait_for("the hint to be played", || {
        game.xdotool("key Return");
        !game.title().contains("move 0")
    });
    game.click(SOLVE, 1);
    game.xdotool("key --repeat 8 Up");
    game.wait_for_title(", solved");

    game.xdotool("key ctrl+s sleep 1 key Return");
    game.wait_for("the save", || game.file("3x3x3x3.ron").exists());
    let saved = game.check("3x3x3x3.ron");
    assert!(saved["solved"] == true && (50..600).contains(&saved["length"].as_u64().unwrap()), "{saved}");

    game.xdotool("key Home");
    game.wait_for_title("unsolved, move 0");
    game.xdotool("key space");
    game.wait_for_title(", solved");
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_log_opens_at_its_scramble_and_replays() {
    let game =
        Desktop::launch(&["play", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/sample.log"), "--from-scramble"]);
    game.wait_for_title("unsolved, move 0");
    game.xdotool("key space");
    game.wait_for_title(", solved, move 4");
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_game_outlasts_being_killed_at_any_moment() {
    const TWISTS: usize = 20_000;
    let folder = tempfile::tempdir().unwrap();
    let save = folder.path().join("long.ron");
    let text = r#"(version: 1, puzzle: "3^3", start: Scramble("F"), redo: "(R U)10000", seconds: 60.0)"#;
    std::fs::write(&save, text).unwrap();
    let mut game = Desktop::launch(&["play", save.to_str().unwrap()]);
    let field =
        |save: &str, name: &str| save.lines().find_map(|line| line.trim().strip_prefix(name)).unwrap().to_owned();
    let mut done = 0;
    let mut seconds = 60.0;
    for round in 0..8 {
        // The replay keeps the game saving, and each round ends at another point between two saves.
        game.xdotool("key space");
        game.wait_for_saved("history: \"R");
        game.wait_for("a later save", || field(&game.games()[0], "history: ").split(' ').count() > done + 1);
        std::thread::sleep(std::time::Duration::from_millis(70 * round));
        game.crash();
        let [save] = &game.games()[..] else { panic!("not one game") };
        let [now, to_redo] = ["history: ", "redo: "].map(|name| field(save, name).split(' ').count());
        let time: f64 = field(save, "seconds: ").trim_end_matches(',').parse().unwrap();
        assert!(now > done && now + to_redo == TWISTS && time > seconds, "{now} {to_redo} {time}");
        done = now;
        seconds = time;
        game.click(CONTINUE, 1);
        game.wait_for_title(&format!("3x3x3, unsolved, move {done} "));
    }
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_copied_game_is_pasted_back_after_a_reset() {
    let game = Desktop::launch(&["play", "--puzzle", "3x3x3", "--scramble", "F"]);
    game.xdotool("key r u");
    game.wait_for_title("move 2");
    game.xdotool("key ctrl+c sleep 0.5 key ctrl+r");
    game.wait_for_title(", solved, move 0");
    game.xdotool("key ctrl+v");
    game.wait_for_title("unsolved, move 2");
}

/// Types what the command line's hints say, a step at a time.
fn type_solution(game: &Desktop, level: &str) {
    let mut twists = String::new();
    while let Some(step) = run(&["hint", "--level", level, "--twists", &twists, "--json"]).json()[0]["twists"]
        .as_str()
        .filter(|step| !step.is_empty())
    {
        twists = format!("{twists} {step}");
    }
    game.xdotool("key slash");
    game.type_line(&twists);
    game.xdotool("key Escape");
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_newcomer_plays_the_first_three_chapters() {
    let levels = run(&["levels", "--json"]).json();
    let count = levels.chunk_by(|a, b| a["chapter"] == b["chapter"]).take(3).flatten().count();
    let title = |index: usize, status| format!("{}, {status}", levels[index]["title"].as_str().unwrap());
    let is_drill = |level: &serde_json::Value| level["id"].as_str().unwrap().ends_with("-drill");
    let game = Desktop::launch(&[]);
    game.click(LEARN, 1);
    game.click(NEXT_LEVEL, 1);
    game.wait_for_title(&title(0, "unsolved"));
    for (index, level) in levels[..count].iter().enumerate() {
        match index {
            0 => {
                game.xdotool("mousemove 812 450 sleep 0.3 mousedown 1 sleep 0.2 mousemove 812 380 sleep 0.2 mouseup 1");
            }
            2 => game.xdotool("key u u"),
            _ => type_solution(&game, level["id"].as_str().unwrap()),
        }
        game.wait_for_title(&title(index, "solved"));
        game.wait_for("the next level", || {
            if is_drill(level) {
                game.click(LEAVE_DRILL, 1);
            } else {
                game.xdotool("key Return");
            }
            game.title().contains(&title(index + 1, "unsolved"))
        });
    }
    let lessons = levels[..count].iter().filter(|level| !is_drill(level)).count();
    game.wait_for("three stars for each lesson", || {
        std::fs::read_to_string(game.file("progress.ron")).is_ok_and(|text| text.matches("stars: 3").count() == lessons)
    });
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn hints_play_a_hypercube_level_step_by_step() {
    let game = Desktop::launch(&["play", "--level", "three-edges"]);
    game.wait_for("the level to be won", || {
        game.xdotool("key ctrl+h");
        game.title().contains("Three edges, solved, move 8")
    });
    game.wait_for("the star", || {
        std::fs::read_to_string(game.file("progress.ron")).is_ok_and(|text| text.contains("stars: 1"))
    });
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_drill_is_answered_by_clicking_its_marks() {
    const PIECE: (u32, u32) = (636, 289);
    const HOME: (u32, u32) = (857, 133);
    let game = Desktop::launch(&["play", "--level", "find-face"]);
    game.wait_for("the problem to be solved", || {
        game.click(PIECE, 1);
        game.click(HOME, 1);
        game.title().contains(", solved, move 0")
    });
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_student_races_the_methods_and_replays_one() {
    let game = Desktop::launch(&[]);
    game.click(LAB, 1);
    game.click(RACE, 1);
    game.wait_for("the replay", || {
        game.click(FIRST_REPLAY, 1);
        game.title().contains("3x3x3, unsolved")
    });
    game.xdotool("key --repeat 8 Up");
    game.wait_for_title("3x3x3, solved");
}

#[test]
#[ignore = "needs Xvfb, lavapipe, xdotool and ImageMagick"]
fn a_lessons_notation_is_watched_and_a_half_done_level_resumed() {
    const NOTATION: (u32, u32) = (254, 518);
    const START_AGAIN: (u32, u32) = (140, 684);
    const PLAY: [&str; 3] = ["play", "--level", "letters"];
    let mut game = Desktop::launch(&PLAY);
    game.xdotool("key Return sleep 0.3 key Return");
    // Pointing at a twist dims the pieces that it leaves.
    let bright = game.colourful_share();
    game.xdotool(&format!("mousemove {} {}", NOTATION.0, NOTATION.1));
    game.wait_for("the twist to be marked", || game.colourful_share() < 0.7 * bright);
    game.click(NOTATION, 1);
    game.xdotool("key u");
    game.wait_for_saved("history: \"U\"");

    game.signal("TERM");
    game.wait_for_exit();
    game.start_again(&PLAY);
    game.wait_for_title("unsolved, move 1");
    // After a pause in which no frame is drawn, a slow press is still a click.
    game.xdotool(&format!("mousemove {} {} sleep 18 mousedown 1 sleep 0.1 mouseup 1", START_AGAIN.0, START_AGAIN.1));
    game.wait_for_title("unsolved, move 0");
}

#[test]
#[ignore = "needs Xvfb"]
fn without_a_graphics_adapter_play_says_so() {
    let screen = Screen::start();
    let home = tempfile::tempdir().unwrap();
    let no_drivers = ["VK_DRIVER_FILES", "VK_ICD_FILENAMES"].map(|name| (name, home.path().join("none.json")));
    let failed = run_with(
        program(home.path()).env("DISPLAY", &screen.display).env("WGPU_BACKEND", "vulkan").envs(no_drivers),
        "",
    );
    assert!(failed.status == Some(2) && failed.errors.contains("no graphics adapter"), "{}", failed.errors);
}
