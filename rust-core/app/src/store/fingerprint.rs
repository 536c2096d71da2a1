//! A number that is the same for every stored copy of one recording.

use std::hash::Hasher;

use rusqlite::{OptionalExtension, Transaction};

use super::fault::Attempt;

/// The first of these that a night has came from the recording itself, so that adding an oximeter or scoring
/// again leaves it as it is.
const TRACES: [&str; 4] = ["flow", "loudness", "spo2", "pulse"];

pub fn take(db: &Transaction, id: i64) -> Attempt<()> {
    let mut select = db.prepare_cached(
        "SELECT data FROM traces WHERE night_id = ? AND name = ? AND length(data) > 0",
    )?;
    for name in TRACES {
        let trace = select.query_row((id, name), |row| row.get::<_, Vec<u8>>(0));
        let Some(bytes) = trace.optional()? else {
            continue;
        };
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(&bytes);
        let fingerprint = hasher.finish().cast_signed();
        db.execute(
            "UPDATE nights SET fingerprint = ? WHERE id = ?",
            (fingerprint, id),
        )?;
        break;
    }
    Ok(())
}

/// For the nights that were stored before format 3.
pub fn take_missing(db: &Transaction) -> Attempt<()> {
    let mut select = db.prepare("SELECT id FROM nights WHERE fingerprint IS NULL")?;
    let rows = select.query_map([], |row| row.get(0))?;
    let ids: Vec<i64> = rows.collect::<rusqlite::Result<_>>()?;
    for id in ids {
        take(db, id)?;
    }
    Ok(())
}
