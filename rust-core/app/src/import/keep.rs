//! Stores an imported night, and then goes through its sound again to cut its clips.

use std::path::Path;

use nares_analysis::Source;

use super::options::ReadOptions;
use super::{audio, demo, read};
use crate::hearing::Block;
use crate::hearing::clips::choice::kept_events;
use crate::hearing::clips::{KeepAudio, Keeper};
use crate::model::{Night, Origin, Progress, Result};
use crate::store::Store;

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
    let mut night = read::analyze(path, options, &|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;
    let id = store.save(&mut night)?;
    if matches!(night.findings.source, Source::Sound(_)) {
        let keeper = Keeper::new(&store.folder, id, options.keep_audio);
        keep_clips(
            keeper,
            &mut night,
            audio::blocks(options.files(path)),
            progress,
        );
    }
    Ok(night)
}

/// It takes the place of an earlier simulated night.
pub fn import_demo(store: &Store, progress: Progress) -> Result<Night> {
    let mut night = demo::demo_night(&|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;
    for earlier in store.listings()? {
        if earlier.origin == Origin::Simulated {
            store.delete(earlier.id)?;
        }
    }
    let id = store.save(&mut night)?;
    let keeper = Keeper::new(&store.folder, id, KeepAudio::Events).with_budget(DEMO_AUDIO_BYTES);
    keep_clips(keeper, &mut night, demo::Demo::new().blocks(), progress);
    Ok(night)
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
