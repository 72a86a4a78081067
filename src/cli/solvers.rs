//! `hypertwist solvers`

use serde_json::json;

use super::{failure::Failure, streams::print};
use crate::{
    puzzle::Puzzle,
    solve::{PRESET, SOLVERS, Setting, SettingKind, Solver},
};

pub fn run(json: bool) -> Result<(), Failure> {
    for solver in SOLVERS {
        let puzzles: Vec<_> =
            Puzzle::all().filter(|&puzzle| solver.supports(puzzle)).map(|puzzle| puzzle.to_string()).collect();
        let presets: Vec<_> = solver.presets().iter().map(|preset| preset.name).collect();
        if json {
            let settings: Vec<_> = solver.settings().into_iter().map(|setting| describe(*solver, setting)).collect();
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
        for setting in solver.settings() {
            let (default, others) = defaults(*solver, &setting);
            let others: String = others.iter().map(|(puzzle, value)| format!("; {value} on the {puzzle}")).collect();
            print(format!("  --set {}={default}  {} ({}{others})", setting.key, setting.help, setting.kind))?;
        }
    }
    Ok(())
}

/// What `solver` runs with on most puzzles, and on the others.
fn defaults(solver: &dyn Solver, setting: &Setting) -> (String, Vec<(Puzzle, String)>) {
    let on = |puzzle| Some((puzzle, solver.schema(puzzle).resolve(&[]).ok()?.text(setting).to_owned()));
    let mut all: Vec<_> = Puzzle::all().filter(|&puzzle| solver.supports(puzzle)).filter_map(on).collect();
    let values = || all.iter().map(|(_, value)| value.as_str());
    let commonest =
        values().max_by_key(|&value| (values().filter(|&other| other == value).count(), value == setting.default));
    let usual = commonest.unwrap_or(setting.default).to_owned();
    all.retain(|(_, value)| *value != usual);
    (usual, all)
}

fn describe(solver: &dyn Solver, setting: Setting) -> serde_json::Value {
    let (default, others) = defaults(solver, &setting);
    let Setting { key, help, kind, .. } = setting;
    let as_json = |text: String| text.parse::<serde_json::Number>().map_or(text.into(), serde_json::Value::from);
    let mut line = match kind {
        SettingKind::Whole(range) => json!({ "min": range.start(), "max": range.end() }),
        SettingKind::Real(range) => json!({ "min": range.start(), "max": range.end() }),
        SettingKind::Choice(choices) => json!({ "choices": choices }),
        SettingKind::Switch => json!({ "choices": ["on", "off"] }),
    };
    line["default"] = as_json(default);
    line["other_defaults"] = others.into_iter().map(|(puzzle, value)| (puzzle.to_string(), as_json(value))).collect();
    line["key"] = key.into();
    line["help"] = help.into();
    line
}
