//! Stamps the cached tables with a fingerprint of the code that builds and reads them.

#[path = "src/solve/engine/tables/fingerprint.rs"]
mod fingerprint;

use std::path::Path;

fn main() -> std::io::Result<()> {
    let root = Path::new(".");
    for source in fingerprint::SOURCES.iter().filter(|source| root.join(source).exists()) {
        println!("cargo::rerun-if-changed={source}");
    }
    // The levels are embedded, and the compiler would not notice a new file among them.
    println!("cargo::rerun-if-changed=levels");
    println!("cargo::rustc-env=TABLE_FINGERPRINT={}", fingerprint::of(root)?);
    Ok(())
}
