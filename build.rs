//! Stamps the cached tables with a fingerprint of the code that builds and reads them, and gives Windows' program
//! its icon.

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
    #[cfg(feature = "game")]
    embed_icon();
    Ok(())
}

/// Explorer takes it from the file's resources. The game runs without, so a missing resource compiler only warns.
#[cfg(feature = "game")]
fn embed_icon() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "windows")
        && let Err(error) = winresource::WindowsResource::new().set_icon("assets/icon.ico").compile()
    {
        println!("cargo::warning=the program gets no icon: {error}");
    }
}
