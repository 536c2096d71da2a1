//! A hash of a night's first trace. It shows damage, and is the identity of a night that came with none.

use std::hash::Hasher;

use nares_analysis::Airflow;
use rusqlite::{Connection, OptionalExtension};

use super::fault::Attempt;
use super::traces;

/// The first of these that a night has came from the recording itself, so that adding an oximeter or scoring
/// again leaves it as it is.
const TRACES: [&str; 4] = ["flow", "loudness", "spo2", "pulse"];

/// The one that these traces would have in the store.
pub fn of(airflow: &Airflow) -> Option<i64> {
    let encoded = traces::encode(airflow);
    let mut in_order = TRACES
        .iter()
        .filter_map(|wanted| encoded.iter().find(|(name, _)| name == wanted));
    let (_, bytes) = in_order.find(|(_, bytes)| !bytes.is_empty())?;
    Some(hash(bytes))
}

pub fn take(db: &Connection, id: i64) -> Attempt<()> {
    let update =
        "UPDATE nights SET fingerprint = ?1, identity = coalesce(identity, ?1) WHERE id = ?2";
    db.execute(update, (of_stored(db, id)?, id))?;
    Ok(())
}

/// Whether the trace is still what it was when it was stored. Without a fingerprint, it is taken to be.
pub fn holds(db: &Connection, id: i64) -> Attempt<bool> {
    let select = "SELECT fingerprint FROM nights WHERE id = ?";
    let taken: Option<i64> = db.query_row(select, [id], |row| row.get(0))?;
    Ok(taken.is_none() || taken == of_stored(db, id)?)
}

/// For the nights that were stored before format 3, which have no fingerprint, and before 6, which have no identity.
pub fn take_missing(db: &Connection) -> Attempt<()> {
    db.execute(
        "UPDATE nights SET identity = coalesce(identity, fingerprint)",
        [],
    )?;
    let mut select = db.prepare("SELECT id FROM nights WHERE fingerprint IS NULL")?;
    let rows = select.query_map([], |row| row.get(0))?;
    let ids: Vec<i64> = rows.collect::<rusqlite::Result<_>>()?;
    for id in ids {
        take(db, id)?;
    }
    Ok(())
}

fn of_stored(db: &Connection, id: i64) -> Attempt<Option<i64>> {
    let mut select = db.prepare_cached(
        "SELECT data FROM traces WHERE night_id = ? AND name = ? AND length(data) > 0",
    )?;
    for name in TRACES {
        let trace = select.query_row((id, name), |row| row.get::<_, Vec<u8>>(0));
        if let Some(bytes) = trace.optional()? {
            return Ok(Some(hash(&bytes)));
        }
    }
    Ok(None)
}

fn hash(bytes: &[u8]) -> i64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(bytes);
    hasher.finish().cast_signed()
}
