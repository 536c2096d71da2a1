//! Rebuilds the nights whose rows are damaged.

use super::score;
use crate::model::{Caution, Result};
use crate::store::Store;
use crate::words::say;

/// A night that cannot be rebuilt is left as it is, and costs no other.
pub fn repair_all(store: &Store) -> Result<()> {
    for id in store.damaged_ids()? {
        log::warn!("the row of night {id} is damaged");
        let is_mended = store.restore_row(id) || score_anew(store, id).unwrap_or(false);
        let message = if is_mended {
            "notice-mended"
        } else {
            "error-night-damaged"
        };
        store.notify(say!(message, id = id.to_string()));
    }
    Ok(())
}

/// Says whether the traces allowed it.
fn score_anew(store: &Store, id: i64) -> Result<bool> {
    let Some(mut night) = store.damaged_night(id)? else {
        return Ok(false);
    };
    let airflow = std::mem::take(&mut night.airflow);
    score::score_into(&mut night, airflow);
    night.add_cautions([Caution::ScoredAnew]);
    store.replace(&night)?;
    Ok(true)
}
