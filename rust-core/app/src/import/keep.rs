//! Stores an imported night with its clips. Nothing of it is in the store until all of it is ready.

use std::path::Path;

use nares_analysis::Source;
use nares_formats::Kind;

use super::input::{Input, Inputs};
use super::options::ReadOptions;
use super::{audio, demo, night_file, oximeter, read, repeat};
use crate::hearing::clips::choice::kept_events;
use crate::hearing::clips::{KeepAudio, Keeper};
use crate::hearing::{Block, stored};
use crate::model::{Error, Night, Origin, Progress, Result};
use crate::review;
use crate::store::{Incoming, Store};
use crate::words::say;

/// Of the progress bar. Cutting the clips takes the rest.
const SCORING_SHARE: f64 = 0.7;
/// Enough for the demo's reel.
const DEMO_AUDIO_BYTES: u64 = 4_000_000;

pub fn import(
    store: &Store,
    path: &Path,
    options: &ReadOptions,
    progress: Progress,
) -> Result<Night> {
    let inputs = Inputs::open(path, options, store.folder.path())?;
    if inputs.kind() == Kind::Night {
        return night_file::import(store, &inputs, options);
    }
    let mut night = read::read(&inputs, options, &|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;
    night.identity = Some(inputs.identity()?);

    let incoming = Incoming::begin(&store.folder)?;
    if matches!(night.findings.source, Source::Sound(_)) {
        let keeper = Keeper::new(&store.folder, incoming.shelf(), options.keep_audio);
        keep_clips(keeper, &mut night, audio::blocks(&inputs.parts), progress);
    }
    let mut night = repeat::merged_with_earlier(store, night, options.started.is_some())?;
    let id = store.save(&mut night)?;
    incoming.give_to(id)?;
    review::as_signed(store, id, night)
}

/// It takes the place of this person's earlier simulated night.
pub fn import_demo(store: &Store, progress: Progress) -> Result<Night> {
    let mut night = demo::demo_night(&|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;

    let incoming = Incoming::begin(&store.folder)?;
    let keeper = Keeper::new(&store.folder, incoming.shelf(), KeepAudio::Events);
    let keeper = keeper.with_budget(DEMO_AUDIO_BYTES);
    keep_clips(keeper, &mut night, demo::Demo::new().blocks(), progress);
    for earlier in store.listings()? {
        if earlier.origin == Origin::Simulated && earlier.person_id == night.person_id {
            store.delete(earlier.id)?;
        }
    }
    let id = store.save(&mut night)?;
    incoming.give_to(id)?;
    Ok(night)
}

/// Adds an oximeter's files to a stored night, in place of any earlier ones.
pub fn attach_oximetry(store: &Store, id: i64, paths: &[&Path]) -> Result<Night> {
    if paths.is_empty() {
        return Err(Error::Input(say!("error-no-file")));
    }
    stored::rescore(store, id, |night| {
        let inputs = Input::open_all(paths, store.folder.path())?;
        let airflow = oximeter::with_oximetry(night, &inputs)?;
        if night.findings.oximetry.is_some() {
            store.notify(say!("notice-oxygen-replaced"));
        }
        Ok(airflow)
    })
}

fn keep_clips(
    mut keeper: Keeper,
    night: &mut Night,
    blocks: impl Iterator<Item = Block>,
    progress: Progress,
) {
    let events = kept_events(night);
    let mut at_s = 0.0;
    for block in blocks {
        keeper.push(at_s, &block.samples, block.rate_hz);
        keeper.keep_events(&events, at_s);
        at_s += block.length_s();
        let share = at_s / night.findings.recording_s;
        progress(SCORING_SHARE + (1.0 - SCORING_SHARE) * share);
    }
    keeper.finish(&events);
    night.warnings.extend(keeper.warning());
}
