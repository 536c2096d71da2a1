//! A second copy of each night's row. It lies among the night's traces, on other pages of the file, so that one
//! fault does not take both.

use rusqlite::{Connection, OptionalExtension};

use super::fault::Attempt;

const TAKE: &str = "
    INSERT OR REPLACE INTO traces
    SELECT id, 'row', CAST(json_array(
        origin, started, saved, recording_s, summary, warnings, person_id, fingerprint, identity) AS BLOB)
    FROM nights WHERE id = ?";
const READ: &str = "SELECT CAST(data AS TEXT) FROM traces WHERE night_id = ? AND name = 'row'";
const RESTORE: &str = "
    INSERT INTO nights (id, origin, started, saved, recording_s, summary, warnings, person_id, fingerprint, identity)
    VALUES (?1, ?2 ->> 0, ?2 ->> 1, ?2 ->> 2, ?2 ->> 3, ?2 ->> 4, ?2 ->> 5, ?2 ->> 6, ?2 ->> 7,
        coalesce(?2 ->> 8, ?2 ->> 7))
    ON CONFLICT DO UPDATE SET
        origin = excluded.origin, started = excluded.started, saved = excluded.saved,
        summary = excluded.summary, warnings = excluded.warnings";

/// After every change to the row.
pub fn take(db: &Connection, id: i64) -> Attempt<()> {
    db.execute(TAKE, [id])?;
    Ok(())
}

/// Writes the row anew from the copy, and says whether there was one.
pub fn restore(from: &Connection, to: &Connection, id: i64) -> Attempt<bool> {
    let copy: Option<String> = from.query_row(READ, [id], |row| row.get(0)).optional()?;
    let Some(copy) = copy else {
        return Ok(false);
    };
    to.execute(RESTORE, (id, copy))?;
    Ok(true)
}
