use crate::run;

#[test]
fn a_review_shares_out_the_solve_and_its_shorter_ways_check_out() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("solve.txt").display().to_string();
    let solve =
        "F2 L D' B R2 R U R' y R U' R' U2 y R U R' y U R U2 R' r U R' U R U2 r' R U R' U' R' F R2 U' R' U' R U R' F'";
    let scramble = format!("({solve})'");
    std::fs::write(&file, format!("// Puzzle: 3x3x3\n{scramble}\n// Solution\n{solve}")).unwrap();

    let stages = run(&["review", &file, "--time", "0.3", "--json"]).json();
    let text = |stage: &serde_json::Value, field: &str| stage[field].as_str().unwrap().to_owned();
    assert_eq!((text(&stages[0], "stage"), text(&stages[0], "method")), ("cross".into(), "cfop".into()));
    assert!(stages.iter().all(|stage| stage.get("seconds").is_none()));
    assert_eq!(stages.iter().filter(|stage| stage["practise"].is_string()).count(), 1);
    let (last, earlier) = stages.split_last().unwrap();
    let before: Vec<_> = earlier.iter().map(|stage| text(stage, "twists")).collect();
    for ending in ["twists", "better"] {
        let twists = format!("{} {}", before.join(" "), text(last, ending));
        assert_eq!(
            run(&["check", "-p", "3x3x3", "--scramble", &scramble, "--twists", &twists, "--json"]).json()[0]["solved"],
            true
        );
    }
    let by_blocks = run(&["review", &file, "--time", "0.1", "--method", "shortest"]).output;
    assert!(by_blocks.contains("Cut where its blocks grow") && by_blocks.contains("Practise the stage"), "{by_blocks}");
}

#[test]
fn a_log_with_times_has_seconds() {
    let stages = run(&["review", "tests/data/timed-v2.hsc", "--time", "0.1", "--json"]).json();
    assert!(!stages.is_empty() && stages.iter().all(|stage| stage["seconds"].as_f64().unwrap() > 0.0));
}

#[test]
fn what_cannot_be_reviewed_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("scramble.txt").display().to_string();
    std::fs::write(&file, "// Puzzle: 4x4x4\nR U F").unwrap();
    for (arguments, cause) in [(&[][..], "no twist follows the scramble"), (&["--method", "cfop"], "4x4x4")] {
        let refused = run(&[&["review", &file], arguments].concat());
        assert!(refused.status == Some(2) && refused.errors.contains(cause), "{}", refused.errors);
    }
}
