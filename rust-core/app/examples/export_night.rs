//! Keeps a simulated night in a data folder, and writes it there in every format.
//!
//! ```sh
//! cargo run --release --example export_night -- target/example
//! ```

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use nares_app::{App, ExportOptions, Format, Result, write_private};

const FORMATS: [Format; 6] = [
    Format::Pdf,
    Format::Html,
    Format::Edf,
    Format::Csv,
    Format::Fhir,
    Format::Json,
];

fn main() -> ExitCode {
    let Some(folder) = std::env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("Name a folder to write to.");
        return ExitCode::FAILURE;
    };
    if let Err(sentence) = export_all(&folder) {
        eprintln!("{sentence}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn export_all(folder: &Path) -> Result<()> {
    let app = App::open(&folder.join("data"))?;
    // For a recording, call `app.import` here.
    let night = app.import_demo(&|_share_done| {})?;

    let mut options = ExportOptions::default();
    options.anonymous = true;
    for format in FORMATS {
        let path = folder.join(format!("night{}", format.ending()));
        write_private(&path, &app.export(&night, format, options)?)?;
        println!("Wrote {}.", path.display());
    }
    Ok(())
}
