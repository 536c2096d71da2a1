//! The section for what was recorded, and how much of it could be used.

use nares_analysis::Findings;

use crate::model::{Night, is_adequate};
use crate::present::section::Section;
use crate::words::{about, duration, say};

/// A shorter loss would read as "0 s".
const LEAST_LOSS_S: f64 = 1.0;

pub fn section(night: &Night) -> Section {
    let findings = &night.findings;
    let mut section = Section::about("recording");
    section.add(say!("label-source"), about("source", findings.source));
    if let Some(start) = &night.started {
        let from = start.format(0.0, "%Y-%m-%d %H:%M");
        let to = night.clock(findings.recording_s, false);
        section.add(say!("label-when"), format!("{from} – {to}"));
    }
    section.add(say!("label-recording"), duration(findings.recording_s));
    section.add(say!("label-monitoring"), duration(findings.monitoring_s));
    if findings.source.measures_airflow() {
        add_adequacy(&mut section, findings);
    }
    if let Some(length_s) = findings.someone_else_s {
        section.add(
            say!("label-someone-else"),
            say!("someone-else", length = duration(length_s)),
        );
    }
    if let Some(offset_s) = findings.room.as_ref().and_then(|room| room.second_offset_s) {
        section.add(say!("label-second"), say!("second-offset", s = offset_s));
    }
    for (reason, lost_s) in findings.losses_s() {
        if lost_s >= LEAST_LOSS_S {
            let loss = format!("{}: {}", duration(lost_s), about("reason", reason));
            section.add(say!("label-lost"), loss);
        }
    }
    section
}

fn add_adequacy(section: &mut Section, findings: &Findings) {
    let adequacy = if is_adequate(findings.verdict, findings.inconclusive_reason) {
        say!("adequate")
    } else {
        say!("inadequate")
    };
    section.add(say!("label-adequacy"), adequacy);
    for doubt in &findings.doubts {
        section.add(say!("label-doubt"), about("widened", doubt));
    }
}
