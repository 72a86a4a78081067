//! Solves a scramble: `cargo run --release --no-default-features --example solve -- 3x3x3x3 "RO UF FR"`

use std::time::Duration;

use hypertwist::{Error, Position};

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args().skip(1);
    let puzzle = arguments.next().unwrap_or("3x3x3".into());
    let scramble = arguments.next().unwrap_or("[R, U] F2 D' B".into());
    let solution = Position::solved(&puzzle)?.after(&scramble)?.solve(Duration::from_secs(1))?;
    println!("{solution}\n// {} twists", solution.length());
    Ok(())
}
