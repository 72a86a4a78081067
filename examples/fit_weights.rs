//! Fits the 3x3x3x3 solver's weights from nothing, and writes them to the file named on the command line.
//!
//! `cargo run --release --no-default-features --example fit_weights src/solve/solvers/blocks/weights.bin`

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the file to write")?;
    let weights = hypertwist::unstable::fit_weights(|lengths, lost| {
        eprintln!("lengths after each stage {lengths:.2?}, {lost} lost");
    });
    Ok(std::fs::write(path, weights)?)
}
