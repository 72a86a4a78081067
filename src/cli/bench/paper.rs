//! `hypertwist bench --paper`

use std::time::Duration;

use serde::Serialize;

use super::{
    arguments::Arguments,
    measure::measure,
    output::{Columns, Style},
};
use crate::{
    cli::{failure::Failure, progress::Watcher},
    puzzle::{Colours, Scrambler, State, Twist},
    solve::{
        Options, Spread, pairs,
        published::{METHODS, PaperRow},
    },
};

/// The longest that any of the papers waits for a run.
const PATIENCE: Duration = Duration::from_secs(300);

#[derive(Serialize)]
struct Row<'a> {
    puzzle: String,
    settings: &'a str,
    figure: &'a str,
    runs: usize,
    published: Option<f64>,
    reproduced: Option<f64>,
    default: Option<f64>,
}

pub fn run(arguments: &Arguments, style: Style) -> Result<(), Failure> {
    let name = arguments.paper.as_deref().unwrap_or_default();
    let method = METHODS.iter().find(|method| method.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        Failure::at(
            "--paper",
            format!("there is no method {name:?}: choose from {}", METHODS.map(|m| m.name()).join(", ")),
        )
    })?;
    let defaults = arguments.search.options(name, PATIENCE);
    let watcher = Watcher::install();
    let mut is_first = true;
    let mut by_default = Vec::new();
    let mut last_positions = Vec::new();
    for paper_row in method.paper_rows() {
        let positions = positions(&paper_row, arguments);
        let options = Options { settings: pairs(&paper_row.settings).collect(), ..defaults.clone() };
        let reproduced = measure(&positions, &options, &watcher)?;
        if positions != last_positions {
            by_default = measure(&positions, &defaults, &watcher)?;
            last_positions = positions;
        }
        for &(figure, published) in paper_row.figures.iter().take_while(|_| !watcher.was_interrupted()) {
            let [reproduced, default] = [&reproduced, &by_default].map(|trials| Some(Spread::of(trials, figure)?.mean));
            let puzzle = paper_row.puzzle.to_string();
            let settings = &paper_row.settings;
            let row = Row { puzzle, settings, figure, runs: last_positions.len(), published, reproduced, default };
            style.print(&row, std::mem::take(&mut is_first))?;
        }
    }
    Ok(())
}

fn positions(&PaperRow { puzzle, scramble, runs, .. }: &PaperRow, arguments: &Arguments) -> Vec<Colours> {
    let mut scrambler = Scrambler::new(puzzle, arguments.search.seed);
    let mut positions = Vec::new();
    for _ in 0..arguments.count.map_or(runs, |count| count as usize) {
        let twists = match scramble {
            Some(length) => quarter_turns(&mut scrambler, length),
            None => scrambler.scramble(None),
        };
        positions.push(State::solved(puzzle).after(&twists).colours());
    }
    positions
}

/// Drawn one at a time, so that a turn may undo the one before it, as in the paper.
fn quarter_turns(scrambler: &mut Scrambler, length: usize) -> Vec<Twist> {
    let mut turns = Vec::new();
    while turns.len() < length {
        let turn = scrambler.scramble(Some(1))[0];
        if turn.rotation().quarter_turns() == 1 {
            turns.push(turn);
        }
    }
    turns
}

impl Columns for Row<'_> {
    const HEADINGS: &'static [&'static str] = &[
        "puzzle   ",
        "settings                                     ",
        "figure       ",
        "runs",
        "mean published",
        "mean reproduced",
        "mean by default",
    ];

    fn cells(&self) -> Vec<String> {
        let number = |value: f64| format!("{value:.*}", if value < 10.0 { 3 } else { 1 });
        let figures = [self.published, self.reproduced, self.default].map(|value| value.map_or("-".into(), number));
        [&[self.puzzle.clone(), self.settings.into(), self.figure.into(), self.runs.to_string()][..], &figures].concat()
    }
}
