//! `cargo xtask bindings`: the library and its bindings in `target/bindings`, for the tests that run the shells on
//! this machine. What the bindings offer the shells must be what is recorded in `interface.txt`.

use std::fs;
use std::path::Path;

use anyhow::Result;
use uniffi_bindgen::bindings::TargetLanguage;
use uniffi_bindgen::macro_metadata::extract_from_bytes;

use crate::committed::Committed;
use crate::interface;
use crate::library::Library;

pub fn build_and_check() -> Result<()> {
    interface_of(&build()?)?.check()
}

pub fn build_and_accept() -> Result<()> {
    interface_of(&build()?)?.write()
}

fn build() -> Result<Library> {
    let library = Library::build()?;
    library.write_bindings(TargetLanguage::Kotlin, "target/bindings/kotlin")?;
    library.write_bindings(TargetLanguage::Swift, "target/bindings/swift")?;

    let folder = Path::new("target/bindings/lib");
    let copy = folder.join(&library.file_name);
    fs::create_dir_all(folder)?;
    // Overwriting in place would crash a test that has it loaded.
    let _ = fs::remove_file(&copy);
    fs::copy(library.path(), copy)?;
    Ok(library)
}

fn interface_of(library: &Library) -> Result<Committed> {
    let items = extract_from_bytes(&fs::read(library.path())?)?;
    Ok(Committed {
        path: "rust-core/xtask/interface.txt",
        text: interface::listing(&items),
        command: "cargo xtask bindings --accept",
    })
}
