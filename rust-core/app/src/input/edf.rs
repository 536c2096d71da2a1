//! A night from an EDF file.

use std::fs::File;
use std::path::Path;

use jiff::tz::TimeZone;
use nares_analysis::MeasuredFlow;
use nares_formats::edf::{Header, Reader};
use nares_formats::{Error, Result};

use super::{Progress, ReadOptions};
use crate::words::duration;
use crate::{Night, Origin, export};

/// Parts of a label that name airflow, the best sensor first.
const FLOW_LABELS: &[&str] = &["flow", "nasal", "cannula", "therm"];
/// Slower signals cannot show a breath.
const LEAST_FLOW_HZ: f64 = 2.0;

fn flow_signal(header: &Header, wanted: Option<&str>) -> Result<usize> {
    let signals = || header.signals.iter().enumerate().filter(|(_, signal)| !signal.is_annotations());
    let find = |test: &dyn Fn(&str) -> bool| {
        signals()
            .find(|(_, signal)| signal.rate_hz >= LEAST_FLOW_HZ && test(&signal.label.to_lowercase()))
            .map(|(i, _)| i)
    };
    let found = match wanted {
        Some(wanted) => find(&|label| label == wanted.trim().to_lowercase()),
        None => FLOW_LABELS.iter().find_map(|part| find(&|label| label.contains(part))),
    };
    let labels = signals().map(|(_, signal)| format!("\"{}\"", signal.label)).collect::<Vec<_>>().join(", ");
    found.ok_or_else(|| {
        Error::Unsupported(if labels.is_empty() {
            say!("cause-only-annotations")
        } else {
            say!("cause-no-flow", labels = labels)
        })
    })
}

pub fn read(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
    let mut reader = Reader::new(File::open(path)?, path.metadata()?.len())?;
    let signal = flow_signal(reader.header(), options.channel.as_deref())?;
    let mut flow = MeasuredFlow::new(reader.header().signals[signal].rate_hz);
    let is_ours = options.channel.is_none()
        && reader.header().recording.split(' ').any(|word| word.starts_with(export::edf::EQUIPMENT));
    let loudness = reader.header().signals.iter().position(|signal| signal.label == "Loudness");
    let mut own = (Vec::new(), Vec::new(), Vec::new());
    while let Some(record) = reader.next_record()? {
        if is_ours {
            own.0.extend(record.samples(signal));
            own.1.extend(loudness.into_iter().flat_map(|signal| record.samples(signal)));
            own.2.extend(record.annotations());
        }
        flow.skip_to(record.start_s);
        flow.push(&record.samples(signal));
        progress(reader.share_read());
    }
    // EDF keeps local time and no zone, so the clock is shown as written.
    let started = reader.header().start.and_then(|start| {
        let offset = start.to_zoned_datetime(TimeZone::system()).ok()?.offset();
        start.to_zoned_datetime(offset.to_time_zone()).ok()
    });
    let restored =
        export::edf::restore(&own.0, own.1, &own.2).filter(|_| reader.header().signals[signal].rate_hz == 20.0);
    let (airflow, origin) = restored.unwrap_or_else(|| (flow.finish(), Origin::File));
    let mut night = Night::scored(airflow, origin, started.map(Into::into));
    if reader.is_truncated() {
        night.warnings.push(say!("warning-truncated", length = duration(night.findings.recording_s)));
    }
    Ok(night)
}
