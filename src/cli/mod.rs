//! The command line: a file for each command.

mod bench;
mod cases;
mod check;
mod convert;
mod failure;
mod goal_flags;
mod hint;
mod levels;
mod methods;
mod position;
mod progress;
mod review;
mod scramble;
mod search_flags;
mod solve;
mod solvers;
mod streams;
mod tables;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use position::{Played, PositionFlags};
use streams::print;

use crate::{puzzle::Puzzle, session::Launch};

#[derive(Parser)]
#[command(version, about, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  hypertwist play --puzzle 3x3x3x3
  hypertwist scramble --puzzle 4x4x4 --seed 7
  hypertwist solve --puzzle 3x3x3 --scramble \"[R, U] F2\"
  hypertwist solve --puzzle 3x3x3 --scramble \"R U F D L2 B\" --goal cross --count 3
  hypertwist solve my-solve.log --from-scramble --time 10 --out shorter.log
  hypertwist hint my-solve.log --method beginner
  hypertwist review my-solve.log
  hypertwist convert my-solve.log my-solve.hsc";

#[derive(Subcommand)]
enum Command {
    /// Open the game (the default)
    Play {
        #[command(flatten)]
        position: PositionFlags,
        /// Play by itself for under a minute, and print frame times, memory and idle load
        #[arg(long, conflicts_with_all = ["file", "scramble", "state", "level"])]
        benchmark: bool,
    },
    /// Print scrambles, one a line
    Scramble(scramble::Arguments),
    /// Print a solution
    Solve(solve::Arguments),
    /// Print the next few twists, and what they achieve
    Hint(hint::Arguments),
    /// Cut a solve into its stages, find a shorter way through each, and say what to practise
    Review(review::Arguments),
    /// List the methods that hints teach, with their stages and sequences
    Methods(methods::Arguments),
    /// Apply twists, and report the state and the twist counts
    Check(Played),
    /// Write a save or a log in another format
    Convert(convert::Arguments),
    /// List the solvers and their settings
    Solvers,
    /// List and validate the levels
    Levels(levels::Arguments),
    /// Measure solvers on seeded scrambles or a file of cases
    Bench(bench::Arguments),
    /// Build, list or clear the cached search tables
    #[command(subcommand)]
    Tables(tables::TablesCommand),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// `play` opens the window, or says why it cannot.
pub fn run(play: impl FnOnce(Launch) -> Result<(), String>) -> ExitCode {
    let Arguments { command, json } = Arguments::parse();
    let play = |launch| play(launch).map_err(Failure::NoWindow);
    let result = match command {
        None => play(Launch::Title),
        Some(Command::Play { position, benchmark: true }) => {
            play(Launch::Benchmark(position.puzzle.unwrap_or(Puzzle::HYPERCUBE)))
        }
        Some(Command::Play { position, .. }) => position.launch().and_then(play),
        Some(Command::Scramble(arguments)) => scramble::run(&arguments, json),
        Some(Command::Solve(arguments)) => solve::run(&arguments, json),
        Some(Command::Hint(arguments)) => hint::run(&arguments, json),
        Some(Command::Review(arguments)) => review::run(&arguments, json),
        Some(Command::Methods(arguments)) => methods::run(&arguments, json),
        Some(Command::Check(arguments)) => check::run(&arguments, json),
        Some(Command::Convert(arguments)) => convert::run(&arguments, json),
        Some(Command::Completions { shell }) => print_completions(shell),
        Some(Command::Solvers) => solvers::run(json),
        Some(Command::Levels(arguments)) => levels::run(&arguments, json),
        Some(Command::Bench(arguments)) => bench::run(&arguments, json),
        Some(Command::Tables(action)) => tables::run(&action, json),
    };
    ExitCode::from(result.err().map_or(0, |failure| failure.report(json)))
}

fn print_completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    // Straight to a closed pipe, it would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "hypertwist", &mut script);
    print(String::from_utf8_lossy(&script).trim_end())
}
