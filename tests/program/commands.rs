use std::{
    io::{BufRead, BufReader},
    process::Stdio,
};

use crate::{program, run, run_with};

#[test]
fn a_scramble_is_solved_and_the_solution_checks_out() {
    let scramble = run(&["scramble", "--puzzle", "4x4", "--seed", "3"]).output;
    let solved = &run(&["solve", "--puzzle", "4^3", "--scramble", &scramble, "--time", "0.1", "--json"]).json()[0];
    assert_eq!(
        (solved["puzzle"].as_str(), solved["solver"].as_str(), solved["optimal"].as_bool()),
        (Some("4x4x4"), Some("auto"), Some(false))
    );
    assert!(solved["seconds"].is_f64() && solved["stats"].is_object());

    let checked = &run(&[
        "check",
        "--puzzle",
        "4^3",
        "--scramble",
        &scramble,
        "--twists",
        solved["solution"].as_str().unwrap(),
        "--json",
    ])
    .json()[0];
    assert_eq!((&checked["solved"], &checked["length"]), (&true.into(), &solved["length"]));
}

#[test]
fn a_batch_keeps_its_order_and_goes_on_after_a_bad_line() {
    let home = tempfile::tempdir().unwrap();
    let batch = run_with(
        program(home.path()).args(["solve", "-p", "3x3x3", "--batch", "-", "--json"]),
        "# cases\nR U\n\nR Q\nx\n",
    );
    let results = batch.json();
    assert_eq!((batch.status, results.len()), (Some(2), 3));
    assert_eq!((&results[0]["solution"], &results[2]["solution"]), (&"U' R'".into(), &"".into()));
    assert!(results[1]["error"].as_str().unwrap().contains("line 4, column 3"));
}

#[test]
fn a_log_is_solved_from_its_scramble_into_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let save = folder.path().join("it's solved.ron").display().to_string();
    assert_eq!(run(&["solve", "tests/data/sample.log", "--from-scramble", "--out", &save]).status, Some(0));
    let checked = &run(&["check", &save, "--json"]).json()[0];
    assert_eq!((&checked["solved"], &checked["length"]), (&true.into(), &3.into()));
}

#[test]
fn niss_is_a_flag_and_a_guess_is_a_warning() {
    let check = |arguments: &[&str]| run(&[&["check", "-p", "3x3x3", "--json"], arguments].concat());
    let expected = check(&["--scramble", "L U B2 F"]).json()[0]["state"].as_str().unwrap().to_owned();
    for (arguments, warning) in [
        (&["--scramble", "L (F' B2) U", "--niss"][..], ""),
        (&["--twists", "L (F' B2) U", "--niss"], ""),
        (&["--scramble", "L U B2 F (red)"], "warning: --scramble: line 1, column 10"),
        (&["--scramble", &expected], "this is a state"),
    ] {
        let checked = check(arguments);
        assert_eq!(checked.json()[0]["state"], expected);
        assert!(
            checked.errors.contains(warning) && checked.errors.is_empty() == warning.is_empty(),
            "{}",
            checked.errors
        );
    }
    assert_eq!(check(&["--twists", &expected]).status, Some(2));
}

#[test]
fn a_proof_is_reported_in_its_own_metric() {
    for (solver, length, optimal, in_face_turns) in [("auto", 5, true, false), ("two-phase", 9, false, true)] {
        let arguments = ["solve", "-p", "3x3x3", "--scramble", "M E2 S R M' E", "--solver", solver, "--time", "1.9"];
        let solved = &run(&[&arguments[..], &["--json"]].concat()).json()[0];
        assert!(solved["length"] == length && solved["optimal"] == optimal, "{solved}");
        assert_eq!(solved["optimal_face_turns"], in_face_turns);
    }
}

#[test]
fn a_hint_has_twists_and_a_goal() {
    let hint = &run(&["hint", "--puzzle", "3^4", "--scramble", "RO UF", "--json"]).json()[0];
    assert_eq!((&hint["twists"], &hint["goal"]), (&"UB RI".into(), &"Take a short cut of 2 twists.".into()));
    let pattern = run(&["hint", "--puzzle", "3^3", "--scramble", "M2 E2 S2"]).output;
    assert!(pattern.contains("short cut") && !pattern.contains("slip"), "{pattern}");

    let scramble = run(&["scramble", "--puzzle", "3^3", "--seed", "1"]).output;
    let [usual, beginners] = [&[][..], &["--method", "beginner"]]
        .map(|method| run(&[&["hint", "-p", "3^3", "--scramble", &scramble], method].concat()).output);
    assert_eq!(usual, beginners);
}

#[test]
fn a_methods_hint_has_its_stage_its_pieces_and_its_parts() {
    let scramble = "[LU: [RO UO RI, DO]]'";
    let hint = &run(&["hint", "-p", "3^4", "--scramble", scramble, "--method", "beginner", "--json"]).json()[0];
    assert_eq!((&hint["stage"], &hint["pieces"]), (&"edges".into(), &serde_json::json!(["UFR"])));
    let parts = serde_json::json!([
        { "role": "set-up", "twists": "LU" },
        { "role": "sequence", "name": "Edge cycle", "twists": "RO UO RI DO RO UI RI DI" },
        { "role": "undo", "twists": "LD" },
    ]);
    assert_eq!((&hint["parts"], &hint["twists"]), (&parts, &"LU RO UO RI DO RO UI RI DI LD".into()));

    let past_the_goal = ["hint", "--level", "cross", "--twists", "U F2 U R2", "--method", "beginner", "--json"];
    assert_ne!(run(&past_the_goal).json()[0]["twists"], "");

    let machine = &run(&["hint", "-p", "4^3", "--scramble", "R 2U", "--method", "shortest", "--json"]).json()[0];
    assert_eq!(machine["stage"], "a machine's way");
    let refused = run(&["hint", "-p", "2^3", "--scramble", "R", "--method", "cfop"]);
    assert!(refused.status == Some(2) && refused.errors.contains("only beginner and shortest"), "{}", refused.errors);
}

#[test]
fn methods_are_listed_with_their_stages_and_sequences() {
    let methods = run(&["methods", "--puzzle", "3^4", "--json"]).json();
    assert_eq!(methods.iter().map(|method| &method["name"]).collect::<Vec<_>>(), ["beginner", "cfop", "shortest"]);
    assert_eq!(methods[0]["stages"], serde_json::json!(["face pieces", "edges", "corners"]));
    assert_eq!(methods[0]["sequences"][0]["twists"], "RO UO RI UI");
}

#[test]
fn solvers_are_listed_with_their_settings() {
    let solvers = run(&["solvers", "--json"]).json();
    assert!(solvers[0]["name"] == "auto" && solvers[0]["settings"][0]["key"].is_string());
    let listed = run(&["solvers"]).output;
    assert!(
        listed.lines().find(|line| line.contains("outer-blocks")).unwrap().contains("outer-blocks=off"),
        "{listed}"
    );
}

#[test]
fn failures_name_their_cause_and_set_the_status() {
    for (arguments, status, cause) in [
        ("solve --puzzle 3x3x4 --scramble R", 2, "no puzzle \"3x3x4\""),
        ("solve --puzzle 3x3x3", 2, "no position given"),
        ("solve --puzzle 3x3x3 --scramble R(U", 2, "--scramble: line 1, column 2"),
        ("solve --puzzle 3x3x3 --scramble R --time -1", 2, "seconds above 0"),
        ("solve --puzzle 3x3x3 --scramble R --out x.png", 2, "x.png"),
        ("check --puzzle 2x2x2 --state UUUFURRRFRFFDDDDLLLLBBBB", 2, "one corner is twisted; check stickers 4, 5, 10"),
        ("solve --puzzle 3x3x3 --batch -", 2, "standard input: it is empty"),
        ("hint --puzzle 2x2x2 --state U???R???F???????????????", 2, "sticker 2"),
        ("check no-such-file.ron", 2, "no-such-file.ron"),
        ("check tests/data/sample.log --puzzle 2^4", 2, "it holds a 3x3x3x3"),
        ("solve --puzzle 3x3x3 --scramble RUF --solver near --set stray-twists=2", 1, "no solution found"),
    ] {
        let failed = run(&arguments.split(' ').collect::<Vec<_>>());
        assert!(
            failed.status == Some(status) && failed.errors.contains(cause) && failed.output.is_empty(),
            "{arguments}: {}",
            failed.errors
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let home = tempfile::tempdir().unwrap();
    let mut command = program(home.path());
    let mut child = command
        .args(["scramble", "-p", "3^4", "--count", "100000000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_play_points_to_the_other_commands() {
    let home = tempfile::tempdir().unwrap();
    let failed = run_with(program(home.path()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY"), "");
    let cause = if cfg!(feature = "game") { "no display" } else { "without the game" };
    assert!(
        failed.status == Some(2) && failed.errors.contains(cause) && failed.errors.contains("solve, hint"),
        "{}",
        failed.errors
    );
    assert!(!failed.errors.contains("panicked"));
}

#[test]
fn bench_reports_a_row_for_each_solver_and_budget() {
    let arguments = ["bench", "-p", "2x2x2", "--count", "3", "--solver", "cycles,pocket", "--time", "0.02,0.03"];
    let rows = run(&[&arguments[..], &["--json"]].concat()).json();
    assert_eq!(rows.len(), 4);
    assert!(
        rows.iter()
            .all(|row| row["solved"] == 3 && row["mean"].as_f64() <= row["worst"].as_f64() && row["spread"].is_f64())
    );
    let csv = run(&[&arguments[..], &["--csv"]].concat()).output;
    assert!(csv.starts_with("puzzle,solver,budget,") && csv.lines().count() == 5, "{csv}");
}

#[test]
fn tables_are_listed_and_cleared() {
    let home = tempfile::tempdir().unwrap();
    let tables = |action| run_with(program(home.path()).args(["tables", action, "--json"]), "").json();
    let path = tables("list")[0]["path"].as_str().unwrap().to_owned();
    std::fs::create_dir(home.path().join("tables")).unwrap();
    std::fs::write(path, "junk").unwrap();
    assert_eq!(tables("list")[0]["status"], "damaged");
    assert_eq!(tables("clear")[0]["bytes"], 4);
    assert!(tables("list").iter().all(|table| table["status"] == "missing"));
}

#[test]
fn levels_are_listed_and_a_bad_one_is_named() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("levels")).unwrap();
    std::fs::write(home.path().join("levels/mine.ron"), "(version: 1,\nid: 5)").unwrap();
    let listed = run_with(program(home.path()).args(["levels", "--json"]), "");
    let first = serde_json::json!({ "id": "first-turn", "title": "Your first turn", "chapter": "First turns", "puzzle": "3x3x3", "par": 1 });
    assert_eq!((listed.status, &listed.json()[0]), (Some(2), &first));
    assert!(listed.errors.contains("mine.ron: line 2"), "{}", listed.errors);
    assert_eq!(run(&["hint", "--level", "last-first", "--twists", "U'", "--json"]).json()[0]["twists"], "R'");
}

#[test]
fn a_log_survives_conversion_through_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let mut from = "tests/data/sample.log".to_owned();
    let summary = |path: &str| {
        run(&["check", path, "--json"])
            .json()
            .into_iter()
            .map(|line| [line["state"].clone(), line["length"].clone()])
            .next()
    };
    let expected = summary(&from);
    for (name, warning) in [("a.ron", ""), ("b.LOG", "2 twists still to redo"), ("c.hsc", ""), ("d.txt", "")] {
        let to = folder.path().join(name).display().to_string();
        let converted = run(&["convert", &from, &to]);
        assert!(converted.status == Some(0) && converted.errors.contains(warning), "{}", converted.errors);
        assert_eq!(summary(&to), expected);
        from = to;
    }
    let refused = run(&["convert", "tests/data/sample-v1.hsc", folder.path().join("e.log").to_str().unwrap()]);
    assert!(refused.status == Some(2) && refused.errors.contains("cannot hold a 4x4x4"), "{}", refused.errors);
}

/// A limit on the size of files fails a write half way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("long.txt"), "(R U)9000").unwrap();
    std::fs::write(folder.path().join("game.ron"), "the old game").unwrap();
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" convert long.txt game.ron --puzzle 3x3x3";
    let mut shell = std::process::Command::new("sh");
    let failed = run_with(shell.args(["-c", script, env!("CARGO_BIN_EXE_hypertwist")]).current_dir(folder.path()), "");
    assert!(failed.status == Some(2) && failed.errors.contains("game.ron: "), "{}", failed.errors);
    assert_eq!(std::fs::read_to_string(folder.path().join("game.ron")).unwrap(), "the old game");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn the_version_examples_and_completions_are_printed() {
    assert!(run(&["--version"]).output.contains(env!("CARGO_PKG_VERSION")));
    assert!(run(&["--help"]).output.contains("Examples:"));
    assert!(run(&["completions", "bash"]).output.contains("--from-scramble"));
}

#[test]
fn a_link_stands_for_a_position() {
    let link = "https://example.org/play/#puzzle=3x3x3&scramble=R+U&twists=U%27";
    assert_eq!(run(&["solve", link, "--json"]).json()[0]["solution"], "R'");
    assert_eq!(run(&["solve", link, "--from-scramble", "--json"]).json()[0]["solution"], "U' R'");
    assert_eq!(run(&["check", "#level=letters", "--twists", "U2", "--json"]).json()[0]["solved"], true);

    let bad = run(&["check", "https://example.org/#puzzle=3x3x3&scramble=R+Q"]);
    assert_eq!(bad.status, Some(2));
    assert!(bad.errors.contains("in the link's scramble: line 1, column 3"), "{}", bad.errors);
}
