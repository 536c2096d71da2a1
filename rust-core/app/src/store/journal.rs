//! The frames of a night in progress, from which it can be scored whenever it ends.

use nares_analysis::{Frame, Listener, Pickup, Reason, Source, seconds_at};

use super::{Attempt, Store, nights};
use crate::{Night, Origin, Result};

/// The `first_frame` of the row that holds the bedside check.
const PRIMER_ROW: i64 = -1;

/// Frames on their way to a score.
pub struct Journal {
    pub listener: Listener,
    /// A gap that is counted only if sound follows it. A night that ends in one, as when the wake alarm takes the
    /// microphone, just ends.
    open_gap: Vec<(Reason, usize)>,
}

impl Journal {
    pub fn new(pickup: Pickup, primer: &[Frame]) -> Self {
        let mut listener = Listener::new(pickup);
        listener.prime(primer);
        Self {
            listener,
            open_gap: Vec::new(),
        }
    }

    pub fn push(&mut self, frames: &[Frame]) {
        for frame in frames {
            match (
                frame.fault.filter(|reason| reason.is_gap()),
                self.open_gap.last_mut(),
            ) {
                (Some(reason), Some((last, count))) if reason == *last => *count += 1,
                (Some(reason), _) => self.open_gap.push((reason, 1)),
                (None, _) => {
                    for (reason, count) in self.open_gap.drain(..) {
                        (0..count).for_each(|_| self.listener.push(&[Frame::missing(reason)]));
                    }
                    self.listener.push(&[*frame]);
                }
            }
        }
    }

    /// Why no sound is arriving, if none is.
    pub fn open_gap(&self) -> Option<Reason> {
        self.open_gap.last().map(|gap| gap.0)
    }

    /// Scores the frames as the night whose row is `begun`.
    pub fn finish(self, begun: &Night, origin: Origin) -> Night {
        let recording_s = seconds_at(self.listener.frames());
        let scored = Night::scored(self.listener.finish(recording_s), origin, None);
        Night {
            findings: scored.findings,
            airflow: scored.airflow,
            origin,
            ..begun.clone()
        }
    }
}

fn insert(db: &rusqlite::Transaction, id: i64, first_frame: i64, frames: &[Frame]) -> Attempt<()> {
    let bytes: Vec<u8> = frames.iter().flat_map(Frame::to_bytes).collect();
    db.prepare_cached("INSERT INTO journal VALUES (?, ?, ?, ?)")?
        .execute((id, first_frame, Frame::BYTES as u32, bytes))?;
    Ok(())
}

impl Store {
    /// Makes the row of a night that is about to be recorded.
    pub fn begin(&mut self, night: &mut Night, primer: &[Frame]) -> Result<i64> {
        let id = self.write(|db| {
            let id = nights::put(db, night)?;
            insert(db, id, PRIMER_ROW, primer)?;
            Ok(id)
        })?;
        Ok(*night.id.insert(id))
    }

    /// When this returns, the frames survive a loss of power.
    pub fn append(&mut self, id: i64, first_frame: usize, frames: &[Frame]) -> Result<()> {
        self.write(|db| {
            db.execute(
                "UPDATE nights SET recording_s = ? WHERE id = ?",
                (seconds_at(first_frame + frames.len()), id),
            )?;
            insert(db, id, first_frame as i64, frames)
        })
    }

    /// The nights that were begun and never finished.
    pub fn unfinished(&mut self) -> Result<Vec<i64>> {
        self.read(|db| {
            let mut select = db.prepare("SELECT id FROM nights WHERE origin = 'recording'")?;
            Ok(select
                .query_map([], |row| row.get(0))?
                .collect::<rusqlite::Result<_>>()?)
        })
    }

    /// Scores what the journal holds of a night. One that was finished meanwhile is given as it is.
    pub fn replay(&mut self, id: i64, origin: Origin) -> Result<Night> {
        // The rows are read first, so that a recorder does not wait while they are scored.
        let (begun, rows) = self.read(|db| {
            let mut select = db.prepare(
                "SELECT first_frame, frame_bytes, frames FROM journal WHERE night_id = ? ORDER BY first_frame",
            )?;
            let rows = select.query_map([id], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))?;
            Ok((nights::get(db, id)?, rows.collect::<rusqlite::Result<Vec<(i64, u32, Vec<u8>)>>>()?))
        })?;
        let (Origin::Recording, Source::Sound(pickup)) = (begun.origin, begun.findings.source)
        else {
            return Ok(begun);
        };
        let mut journal = Journal::new(pickup, &[]);
        for (first_frame, frame_bytes, bytes) in rows {
            let frames: Vec<Frame> = bytes
                .chunks_exact(frame_bytes.max(1) as usize)
                .map(Frame::from_bytes)
                .collect();
            if first_frame == PRIMER_ROW {
                journal.listener.prime(&frames)
            } else {
                journal.push(&frames)
            }
        }
        Ok(journal.finish(&begun, origin))
    }
}
