//! Reads a problem report, and sets it out.

use std::io::{Read, Write};
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use nares_formats::{LONGEST_S, PROBLEM_MARK};
use serde_json::Value;
use tempfile::NamedTempFile;

use crate::import::refusal;
use crate::model::problem::{NightTrouble, PROBLEM_FORMAT, ProblemReport, SourceCheck, WaveUse};
use crate::model::{Error, Result};
use crate::present::{Section, seal_grade};
use crate::words::{about, duration, say};

/// Twice a minute of noise at 48 kHz.
const MOST_BYTES: u64 = 16 << 20;
/// The mark lies within this much of the start.
const HEAD_BYTES: u64 = 64;

/// `None` for any other file, which the usual readers then take or refuse.
pub fn read(path: &Path) -> Result<Option<ProblemReport>> {
    let Some(head) = first_bytes(path, HEAD_BYTES) else {
        return Ok(None);
    };
    if !String::from_utf8_lossy(&head).contains(PROBLEM_MARK) {
        return Ok(None);
    }
    let bytes = first_bytes(path, MOST_BYTES).unwrap_or_default();
    let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    // A newer format may have changed any other field.
    let json: Value = serde_json::from_slice(json).map_err(|_| damaged(path))?;
    if json["nares_problem_report"].as_u64() > Some(PROBLEM_FORMAT.into()) {
        return Err(refusal(path, say!("cause-newer-problem")).into());
    }
    let report: ProblemReport = serde_json::from_value(json).map_err(|_| damaged(path))?;
    if !report.night.as_ref().is_none_or(is_possible) {
        return Err(damaged(path));
    }
    Ok(Some(report))
}

/// The report's sound as a file, which goes when it is dropped.
pub fn sound_file(report: &ProblemReport, path: &Path) -> Result<Option<NamedTempFile>> {
    let Some(base64) = &report.sound else {
        return Ok(None);
    };
    let flac = BASE64.decode(base64).map_err(|_| damaged(path))?;
    let mut file = NamedTempFile::new()?;
    file.write_all(&flac)?;
    Ok(Some(file))
}

pub fn damaged(path: &Path) -> Error {
    refusal(path, say!("cause-damaged-problem")).into()
}

fn first_bytes(path: &Path, most: u64) -> Option<Vec<u8>> {
    // Opening a pipe would wait for ever.
    let file = path.is_file().then(|| std::fs::File::open(path))?.ok()?;
    let mut bytes = Vec::new();
    file.take(most).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

fn is_possible(night: &NightTrouble) -> bool {
    let within_s = 0.0..=LONGEST_S + 1.0;
    let mut gaps_s = night.gaps.iter().flat_map(|gap| [gap.start_s, gap.end_s]);
    within_s.contains(&night.length_s) && gaps_s.all(|at_s| within_s.contains(&at_s))
}

pub fn sections(report: &ProblemReport) -> Vec<Section> {
    let mut sections = vec![phone(report)];
    sections.extend(report.checks.iter().map(check));
    sections.extend(report.night.as_ref().map(night));
    // The file's words go to a terminal too.
    for figure in sections.iter_mut().flat_map(|section| &mut section.figures) {
        figure.value = figure.value.replace(char::is_control, "\u{fffd}");
    }
    sections
}

fn phone(report: &ProblemReport) -> Section {
    let mut section = Section::about("problem_phone");
    section.add(say!("label-model"), report.model.clone());
    section.add(say!("label-system"), report.system.clone());
    section.add(say!("label-software"), report.software.clone());
    section.add(say!("label-source"), report.source.clone());
    if !report.input_devices.is_empty() {
        section.add(say!("label-input-devices"), report.input_devices.join(", "));
    }
    section.add(
        say!("label-restricted"),
        yes_or_no(report.battery_restricted),
    );
    if let Some(clip_mm) = report.clip_mm {
        let place = say!("clip-from-centre", mm = format!("{clip_mm:+.1}"));
        section.add(say!("label-clip"), place);
    }
    section.add(say!("label-sound"), yes_or_no(report.sound.is_some()));
    section
}

fn check(check: &SourceCheck) -> Section {
    let levels = &check.levels;
    let mut section = Section::about("problem_check");
    section.add(say!("label-source"), check.source.clone());
    let answer = levels.fix.clone().unwrap_or_else(|| say!("problem-ready"));
    section.add(say!("label-result"), answer);
    add_margin(&mut section, levels.margin_db);
    for (label, level_db) in [
        (say!("label-quiet"), levels.quiet_db),
        (say!("label-breath"), levels.breath_db),
        (say!("label-between"), levels.between_breaths_db),
        (say!("label-held"), levels.held_db),
    ] {
        let level = level_db.map(|level_db| say!("decibels", n = level_db.round()));
        section.add(label, level.unwrap_or_else(|| say!("problem-zeros")));
    }
    if let Some(seal) = &levels.seal {
        section.add(say!("label-seal"), seal_grade(seal));
        add_corners(&mut section, seal.corners);
        let headroom = say!("decibels", n = seal.headroom_db);
        section.add(say!("label-headroom"), headroom);
    }
    section
}

fn night(night: &NightTrouble) -> Section {
    let mut section = Section::about("problem_night");
    section.add(say!("label-source"), about("source", night.source));
    let mut length = duration(night.length_s);
    if night.was_cut_off {
        length = say!("problem-cut-off", length = length);
    }
    section.add(say!("label-recording"), length);
    add_margin(&mut section, night.margin_db);
    if let Some(wave) = &night.wave {
        add_wave(&mut section, wave);
    }
    for gap in &night.gaps {
        let loss = say!(
            "problem-gap",
            length = duration(gap.end_s - gap.start_s),
            after = duration(gap.start_s),
            cause = about("reason", gap.reason)
        );
        section.add(say!("label-lost"), loss);
    }
    section
}

fn add_margin(section: &mut Section, margin_db: Option<f64>) {
    if let Some(margin_db) = margin_db {
        section.add(
            say!("label-margin"),
            say!("decibels", n = margin_db.round()),
        );
    }
}

fn add_wave(section: &mut Section, wave: &WaveUse) {
    let share = say!("problem-wave-share", pct = wave.share_pct);
    section.add(say!("label-wave"), share);
    add_corners(section, wave.corners);
    if let Some(corner_hz) = wave.corner_hz {
        let corner = say!("problem-corner", hz = format!("{corner_hz:.2}"));
        section.add(say!("label-lowest-corner"), corner);
    }
    if let Some(is_inverted) = wave.is_inverted {
        section.add(say!("label-wave-inverted"), yes_or_no(is_inverted));
    }
}

fn add_corners(section: &mut Section, corners: Option<u8>) {
    if let Some(corners) = corners {
        section.add(say!("label-corners"), corners.to_string());
    }
}

fn yes_or_no(is_so: bool) -> String {
    about("answer", if is_so { "yes" } else { "no" })
}
