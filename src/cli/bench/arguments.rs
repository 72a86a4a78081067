//! The flags of `bench`.

use std::{path::PathBuf, time::Duration};

use crate::{
    cli::search_flags::{SearchFlags, seconds},
    puzzle::Puzzle,
};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, short, required_unless_present = "paper")]
    pub puzzle: Option<Puzzle>,
    /// Reproduce the main table of a published method, beside our defaults
    #[arg(long, value_name = "METHOD", conflicts_with_all = ["puzzle", "cases", "solver", "time", "settings"])]
    pub paper: Option<String>,
    /// A scramble or state string a line [default: full scrambles from --seed]
    #[arg(long, value_name = "FILE", alias = "batch")]
    pub cases: Option<PathBuf>,
    /// How many positions [default: 10, or the whole file]
    #[arg(long, value_name = "C", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub count: Option<u32>,
    /// The solvers to compare, a row each
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', default_value = "auto")]
    pub solver: Vec<String>,
    /// Seconds for each position, a row each
    #[arg(long, value_name = "S,...", value_delimiter = ',', default_value = "1", value_parser = seconds)]
    pub time: Vec<Duration>,
    #[command(flatten)]
    pub search: SearchFlags,
    /// Print CSV instead of a table
    #[arg(long)]
    pub csv: bool,
}
