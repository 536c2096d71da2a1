//! `nares analyze` on many files: one row a night, on all cores.

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use nares_app::analysis::EventKind;
use nares_app::{Error, Night, ReadOptions, Result};
use serde_json::{Value, json};

use crate::args::Output;
use crate::terminal::{note, print, with_progress};

/// The files among `paths`, and in order of name those inside its folders. Hidden files are passed over.
fn files(paths: &[PathBuf]) -> Vec<PathBuf> {
    let expand = |path: &PathBuf| {
        let Ok(entries) = path.read_dir() else {
            return vec![path.clone()];
        };
        let shown = entries
            .flatten()
            .filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        // A link to a folder could lead in a circle.
        let mut inside: Vec<PathBuf> = shown
            .map(|entry| entry.path())
            .filter(|path| !(path.is_symlink() && path.is_dir()))
            .collect();
        inside.sort();
        files(&inside)
    };
    paths.iter().flat_map(expand).collect()
}

fn columns(cells: [&str; 6], file: &str) -> String {
    let [length, usable, rei, apneas, hypopneas, verdict] = cells;
    format!(
        "{length:>7} {usable:>7} {rei:>6} {apneas:>6} {hypopneas:>9}  {verdict:<12}  {}",
        file.replace(char::is_control, "?")
    )
}

/// A line of JSON, or of the table.
fn row(file: &str, night: &Result<Night>, output: Output) -> String {
    match night {
        Ok(night) if output.json => {
            let mut row: Value =
                serde_json::from_str(&night.to_json(output.phases)).unwrap_or(json!({}));
            row["file"] = file.into();
            row.to_string()
        }
        Err(error) if output.json => json!({"file": file, "error": error.to_string()}).to_string(),
        Ok(Night { findings, .. }) => {
            let [length, usable] = [findings.recording_s, findings.monitoring_s]
                .map(|seconds| format!("{:.2} h", seconds / 3600.0));
            let [apneas, hypopneas] = [EventKind::Apnea, EventKind::Hypopnea]
                .map(|kind| findings.events_of(kind).count().to_string());
            let (rei, verdict) = (
                findings.rei.map_or("-".into(), |rei| format!("{rei:.1}")),
                json!(findings.verdict),
            );
            columns(
                [
                    &length,
                    &usable,
                    &rei,
                    &apneas,
                    &hypopneas,
                    verdict.as_str().unwrap_or_default(),
                ],
                file,
            )
        }
        Err(_) => columns(["-", "-", "-", "-", "-", "unreadable"], file),
    }
}

/// A bad file is reported and the rest go on; the command fails at the end.
pub fn analyze(paths: &[PathBuf], options: &ReadOptions, output: Output) -> Result<()> {
    if options.oximetry.is_some() || options.second.is_some() || !options.join.is_empty() {
        return Err(Error::Input(
            "--oximetry, --second and --join belong to one night, so give one file with them."
                .into(),
        ));
    }
    let (files, next, done) = (files(paths), AtomicUsize::new(0), Mutex::new(Vec::new()));
    if files.is_empty() {
        return Err(Error::Input("There are no files in that folder.".into()));
    }
    with_progress(|progress| {
        let work = || {
            while let Some((i, path)) =
                Some(next.fetch_add(1, Ordering::Relaxed)).and_then(|i| Some((i, files.get(i)?)))
            {
                let (file, night) = (
                    path.display().to_string(),
                    nares_app::analyze(path, options, &|_| {}),
                );
                let notes = night.as_ref().map_or_else(
                    |error| vec![error.to_string()],
                    |night| {
                        night
                            .warnings
                            .iter()
                            .map(|warning| format!("{file}: {warning}"))
                            .collect()
                    },
                );
                let Ok(mut done) = done.lock() else { return };
                done.push((i, row(&file, &night, output), notes, night.is_err()));
                progress(done.len() as f64 / files.len() as f64);
            }
        };
        std::thread::scope(|scope| {
            (0..std::thread::available_parallelism().map_or(1, usize::from))
                .for_each(|_| drop(scope.spawn(work)))
        });
    });
    let mut done = done.into_inner().unwrap_or_default();
    done.sort();
    if !output.json {
        print(&columns(
            ["length", "usable", "REI", "apneas", "hypopneas", "verdict"],
            "file",
        ))?;
    }
    done.iter().try_for_each(|(_, row, ..)| print(row))?;
    done.iter()
        .flat_map(|(_, _, notes, _)| notes)
        .for_each(|text| note(text));
    match done.iter().filter(|(.., failed)| *failed).count() {
        0 => Ok(()),
        failed => Err(Error::Input(format!(
            "{failed} of {} files could not be read.",
            files.len()
        ))),
    }
}
