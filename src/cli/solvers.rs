//! `hypertwist solvers`

use serde_json::json;

use super::{failure::Failure, streams::print};
use crate::{
    puzzle::Puzzle,
    solve::{PRESET, SOLVERS, Setting, SettingKind},
};

pub fn run(json: bool) -> Result<(), Failure> {
    for solver in SOLVERS {
        let puzzles: Vec<_> =
            Puzzle::all().filter(|&puzzle| solver.supports(puzzle)).map(|puzzle| puzzle.to_string()).collect();
        let presets: Vec<_> = solver.presets().iter().map(|preset| preset.name).collect();
        if json {
            let settings: Vec<_> = solver.settings().into_iter().map(describe).collect();
            print(json!({
                "name": solver.name(),
                "summary": solver.summary(),
                "puzzles": puzzles,
                "presets": presets,
                "settings": settings,
            }))?;
            continue;
        }
        let puzzles = if puzzles.len() == Puzzle::COUNT { "every puzzle".into() } else { puzzles.join(", ") };
        print(format!("{} ({puzzles})\n  {}", solver.name(), solver.summary()))?;
        if !presets.is_empty() {
            print(format!("  --set {PRESET}=default  Or a paper's settings: {}", presets.join(", ")))?;
        }
        for Setting { key, help, default, kind } in solver.settings() {
            print(format!("  --set {key}={default}  {help} ({kind})"))?;
        }
    }
    Ok(())
}

fn describe(Setting { key, help, default, kind }: Setting) -> serde_json::Value {
    let mut line = match kind {
        SettingKind::Whole(range) => json!({ "min": range.start(), "max": range.end() }),
        SettingKind::Real(range) => json!({ "min": range.start(), "max": range.end() }),
        SettingKind::Choice(choices) => json!({ "choices": choices }),
        SettingKind::Switch => json!({ "choices": ["on", "off"] }),
    };
    line["default"] = default.parse::<serde_json::Number>().map_or(default.into(), Into::into);
    line["key"] = key.into();
    line["help"] = help.into();
    line
}
