//! Runs one solver on many positions.

use crate::{
    cli::{failure::Failure, progress::Watcher},
    puzzle::Colours,
    solve::{self, Options, Trial},
};

pub fn measure(positions: &[Colours], options: &Options, watcher: &Watcher) -> Result<Vec<Trial>, Failure> {
    let mut trials = Vec::new();
    let options = &options.repeated(usize::MAX);
    for colours in positions {
        let result = watcher.watch(|monitor| solve::solve(colours, options, monitor));
        // A search that was cut short would spoil the figures.
        if watcher.was_interrupted() {
            break;
        }
        trials.push(Trial::of(colours.puzzle(), result)?);
    }
    Ok(trials)
}
