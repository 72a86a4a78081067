//! Finds the algorithms with which the 3x3x3x3 solver orients the last cell, and writes them to the file named on the
//! command line.
//!
//! `cargo run --release --no-default-features --example find_algorithms src/solve/solvers/blocks/algorithms.bin`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the file to write")?;
    let algorithms = hypertwist::unstable::find_algorithms(|length, algorithms, cases| {
        eprintln!("{length} twists: {algorithms} algorithms for {cases} cases");
    });
    Ok(std::fs::write(path, algorithms)?)
}
