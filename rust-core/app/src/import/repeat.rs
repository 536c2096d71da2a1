//! A recording that is imported again stays one night.
//!
//! A recording is known by its files' bytes, since what is computed from them changes between releases. A copy in
//! other bytes, or one that was stored before that rule, is known by its traces.

use super::similarity;
use crate::model::{Night, Result, Start};
use crate::review;
use crate::store::{Listing, Store, fingerprint_of};
use crate::words::say;

/// The night to save: this one, or the same person's earlier copy of it with whatever this reading adds.
pub fn merged_with_earlier(
    store: &Store,
    mut night: Night,
    start_was_given: bool,
) -> Result<Night> {
    let mut copies = copies_of(store, &night)?;
    copies.retain(|listing| {
        listing.origin == night.origin && (start_was_given || !starts_differ(listing, &night))
    });
    // Copies that stay side by side must be pooled as one.
    night.identity = copies
        .first()
        .and_then(|copy| copy.identity)
        .or(night.identity);

    if let Some(own) = copies
        .iter()
        .rfind(|copy| copy.person_id == night.person_id)
    {
        let earlier = store.night(own.id)?;
        let id = own.id.to_string();
        if is_outdated(&night, &earlier) {
            store.notify(say!("notice-kept-newer", id = id));
            return Ok(earlier);
        }
        if !review::holds_work(store, own.id)? {
            store.notify(say!("notice-kept-already", id = id));
            return Ok(merged(earlier, night));
        }
        if has_more(&night, &earlier) {
            store.notify(say!("notice-kept-beside-reviewed", id = id));
            return Ok(night);
        }
        store.notify(say!("notice-kept-reviewed", id = id));
        return Ok(earlier);
    }
    if let Some(other) = copies.first() {
        store.notify(say!("notice-kept-for-another", id = other.id.to_string()));
    }
    Ok(night)
}

/// The stored nights that hold the same recording, whoever's they are.
pub fn copies_of(store: &Store, night: &Night) -> Result<Vec<Listing>> {
    let fingerprint = fingerprint_of(&night.airflow);
    let is_copy = |listing: &Listing| {
        let has_same_bytes = night.identity.is_some() && listing.identity == night.identity;
        let has_same_traces = fingerprint.is_some() && listing.fingerprint == fingerprint;
        has_same_bytes || has_same_traces || has_like_traces(store, listing, night)
    };
    let mut listings = store.listings()?;
    listings.retain(|listing| listing.summary.source == night.findings.source && is_copy(listing));
    Ok(listings)
}

/// Only a night of the very same length is read to see. One that cannot be read is no copy.
fn has_like_traces(store: &Store, listing: &Listing, night: &Night) -> bool {
    let is_alike = |stored: Night| similarity::are_one_recording(&stored.airflow, &night.airflow);
    listing.summary.front_end != night.findings.front_end
        && listing.summary.recording_s == night.findings.recording_s
        && store.night(listing.id).is_ok_and(is_alike)
}

/// A sensor that was off gives the same traces on any night.
fn starts_differ(listing: &Listing, night: &Night) -> bool {
    let is_guess = listing.summary.sensors.start_is_guess || night.findings.sensors.start_is_guess;
    let starts = listing.started.as_ref().zip(night.started.as_ref());
    !is_guess && starts.is_some_and(|(one, other)| one.utc != other.utc)
}

/// What was added to the earlier copy by hand is not lost.
fn merged(earlier: Night, again: Night) -> Night {
    let start = sure_start(&again).or(sure_start(&earlier));
    let is_poorer = has_more(&earlier, &again);

    let id = earlier.id;
    let mut night = if is_poorer { earlier } else { again };
    night.id = id;
    if let Some(start) = start {
        night.set_start(start, false);
    }
    night
}

/// As when a backup from an earlier release is restored.
fn is_outdated(again: &Night, earlier: &Night) -> bool {
    let version = |night: &Night| (night.findings.front_end, night.findings.scorer);
    version(again) < version(earlier) && !has_more(again, earlier)
}

fn has_more(one: &Night, other: &Night) -> bool {
    let only_one = |has: fn(&Night) -> bool| has(one) && !has(other);
    only_one(|night| night.findings.oximetry.is_some())
        || only_one(|night| night.findings.positions.is_some())
}

fn sure_start(night: &Night) -> Option<Start> {
    let is_guess = night.findings.sensors.start_is_guess;
    night.started.clone().filter(|_| !is_guess)
}
