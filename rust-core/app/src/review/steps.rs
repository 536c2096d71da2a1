//! Checks a reviewer's steps and keeps them.

use super::replay::Replay;
use crate::model::{Error, LogEntry, Night, Origin, Result, ReviewStep, tidy_name, tidy_text};
use crate::store::Store;
use crate::system::zone;
use crate::words::{about, say};

/// Several for each event of the longest night.
const MOST_STEPS: usize = 20_000;
/// It must fit on the report's first page.
const LONGEST_NOTE: usize = 1000;
const MOST_LINES: usize = 6;

/// `after` is the number of steps that the reviewer has seen, so that nobody signs for edits unseen.
pub fn take_step(
    store: &Store,
    id: i64,
    reviewer: &str,
    step: ReviewStep,
    after: usize,
) -> Result<()> {
    store.check_owner(id)?;
    let night = store.night(id)?;
    let mut log = store.review_log(id)?;
    if log.len() != after {
        return Err(Error::Busy(say!("error-review-moved-on")));
    }
    let entry = tidy(LogEntry {
        reviewer: reviewer.into(),
        at: Some(zone::now().into()),
        step,
    })?;
    check(&night, &log, &entry)?;
    log.push(entry);
    let replay = Replay::of(&log);
    let signed = replay.is_signed.then(|| replay.findings(&night));
    store.extend_review(id, after, &log[after..], signed.as_ref())
}

/// An edit that was undone ties a night to nothing.
pub fn holds_work(store: &Store, id: i64) -> Result<bool> {
    let log = store.review_log(id)?;
    let replay = Replay::of(&log);
    Ok(!replay.edits.is_empty() || replay.is_signed)
}

/// A log from a file, as it may be kept.
pub fn tidy_log(log: Vec<LogEntry>) -> Option<Vec<LogEntry>> {
    let entries = (log.len() <= MOST_STEPS).then_some(log)?;
    entries.into_iter().map(|entry| tidy(entry).ok()).collect()
}

fn tidy(mut entry: LogEntry) -> Result<LogEntry> {
    entry.reviewer = tidy_name(&entry.reviewer)?;
    if let ReviewStep::SignOff { note } = &mut entry.step {
        let lines: Vec<String> = note
            .lines()
            .map(tidy_text)
            .filter(|line| !line.is_empty())
            .collect();
        *note = lines.join(if lines.len() <= MOST_LINES {
            "\n"
        } else {
            " · "
        });
        if note.chars().count() > LONGEST_NOTE {
            return Err(Error::Input(say!("error-long-note", most = LONGEST_NOTE)));
        }
    }
    Ok(entry)
}

fn check(night: &Night, log: &[LogEntry], entry: &LogEntry) -> Result<()> {
    let replay = Replay::of(log);
    let problem = match entry.step {
        _ if night.origin == Origin::Recording => say!("error-delete-while-recording"),
        _ if entry.reviewer.is_empty() => say!("error-review-no-name"),
        _ if log.len() >= MOST_STEPS => say!("error-review-too-long", most = MOST_STEPS),
        ReviewStep::Reopen if replay.is_signed => return Ok(()),
        ReviewStep::Reopen => say!("error-review-not-signed"),
        _ if replay.is_signed => say!("error-review-signed"),
        ReviewStep::Undo if replay.edits.is_empty() => say!("error-review-nothing-to-undo"),
        ReviewStep::Undo | ReviewStep::SignOff { .. } => return Ok(()),
        ReviewStep::Edit(edit) => match replay.revision(&night.findings).apply(edit) {
            Ok(()) => return Ok(()),
            Err(refusal) => about("refused_edit", refusal),
        },
    };
    Err(Error::Input(problem))
}
