//! `cargo xtask bindings`: the library and its bindings in `target/bindings`, for the tests that run the shells on
//! this machine. What the bindings offer the shells must be what is recorded in `interfaces/`.

use std::fs;
use std::path::Path;

use anyhow::Result;
use uniffi_bindgen::bindings::TargetLanguage;

use crate::committed::{Committed, read};
use crate::interface;
use crate::library::Library;

const ACCEPT: &str = "cargo xtask bindings --accept";

pub fn build_and_check() -> Result<()> {
    build()?;
    for interface in interfaces()? {
        interface.check()?;
    }
    Ok(())
}

pub fn build_and_accept() -> Result<()> {
    build()?;
    for interface in interfaces()? {
        interface.write()?;
    }
    Ok(())
}

fn build() -> Result<()> {
    let library = Library::build()?;
    library.write_bindings(TargetLanguage::Kotlin, "target/bindings/kotlin")?;
    library.write_bindings(TargetLanguage::Swift, "target/bindings/swift")?;

    let folder = Path::new("target/bindings/lib");
    let copy = folder.join(&library.file_name);
    fs::create_dir_all(folder)?;
    // Overwriting in place would crash a test that has it loaded.
    let _ = fs::remove_file(&copy);
    fs::copy(library.path(), copy)?;
    Ok(())
}

fn interfaces() -> Result<[Committed; 2]> {
    let kotlin = read("target/bindings/kotlin/org/nares/core/nares_app.kt")?;
    let swift = read("target/bindings/swift/NaresCore.swift")?;
    Ok([
        Committed {
            path: "rust-core/xtask/interfaces/kotlin.txt",
            text: interface::of_kotlin(&kotlin),
            command: ACCEPT,
        },
        Committed {
            path: "rust-core/xtask/interfaces/swift.txt",
            text: interface::of_swift(&swift),
            command: ACCEPT,
        },
    ])
}
