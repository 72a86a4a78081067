//! What every solver implements.

use super::engine::{
    search::Search,
    settings::{Preset, Schema, Setting},
    tables::TableSet,
};
use crate::puzzle::{Colours, Puzzle};

pub trait Solver: Sync {
    fn name(&self) -> &'static str;

    fn summary(&self) -> &'static str;

    fn supports(&self, _puzzle: Puzzle) -> bool {
        true
    }

    fn settings(&self) -> Vec<Setting> {
        Vec::new()
    }

    fn presets(&self) -> &'static [Preset] {
        &[]
    }

    /// The defaults that differ on `puzzle`, as `key=value` separated by spaces.
    fn defaults_for(&self, _puzzle: Puzzle) -> String {
        String::new()
    }

    /// What every preset but the default does otherwise on `puzzle`, in the same form.
    fn preset_changes_for(&self, _puzzle: Puzzle) -> &'static str {
        ""
    }

    /// The cached tables that it uses on `puzzle`.
    fn tables(&self, _puzzle: Puzzle) -> TableSet {
        TableSet::NONE
    }

    /// What it accepts on `puzzle`, gathered from the methods above.
    fn schema(&self, puzzle: Puzzle) -> Schema {
        Schema {
            settings: self.settings(),
            presets: self.presets(),
            defaults: self.defaults_for(puzzle),
            preset_changes: self.preset_changes_for(puzzle),
        }
    }

    /// Offers ever shorter answers to `search`, until it says to stop or there is nothing left to try.
    fn solve(&self, colours: &Colours, search: &Search);
}
