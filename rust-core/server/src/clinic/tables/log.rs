//! Who opened what.

use std::net::IpAddr;

use rusqlite::{Connection, Result};

/// The same thing again within this long adds no line, since a review makes hundreds of requests.
const REPEAT_S: i64 = 5 * 60;
const REPEAT_LINES: i64 = 200;
pub const PAGE_LINES: usize = 200;

pub struct Line {
    pub id: i64,
    pub at_s: i64,
    pub who: String,
    pub address: String,
    pub what: String,
}

pub fn add(db: &Connection, who: &str, address: IpAddr, what: &str) -> Result<()> {
    insert(db, who, &address.to_string(), what)
}

/// For what is done on the server's own command line.
pub fn add_by_administrator(db: &Connection, what: &str) -> Result<()> {
    insert(db, "(the server's administrator)", "", what)
}

/// The latest first.
pub fn before(db: &Connection, id: i64) -> Result<Vec<Line>> {
    let mut select =
        db.prepare("SELECT * FROM access_log WHERE id < ? ORDER BY id DESC LIMIT ?")?;
    let lines = select.query_map([id, PAGE_LINES as i64], |row| {
        Ok(Line {
            id: row.get("id")?,
            at_s: row.get("at")?,
            who: row.get("who")?,
            address: row.get("address")?,
            what: row.get("what")?,
        })
    })?;
    lines.collect()
}

fn insert(db: &Connection, who: &str, address: &str, what: &str) -> Result<()> {
    let insert = "
        INSERT INTO access_log (at, who, address, what) SELECT unixepoch(), ?1, ?2, ?3
        WHERE NOT EXISTS (
            SELECT 1 FROM (SELECT * FROM access_log ORDER BY id DESC LIMIT ?4)
            WHERE who = ?1 AND address = ?2 AND what = ?3 AND at > unixepoch() - ?5)";
    db.execute(insert, (who, address, what, REPEAT_LINES, REPEAT_S))?;
    Ok(())
}
