//! Stores an imported night with its clips. Nothing of it is in the store until all of it is ready.

use std::path::Path;

use nares_analysis::Source;
use nares_engine::Block;
use nares_engine::steps::{Input, Inputs, blocks, with_oximetry};
use nares_formats::Kind;

use super::options::ReadOptions;
use super::refusal::Imported;
use super::{demo, night_file, read, repeat};
use crate::clips::choice::kept_events;
use crate::clips::{ClipWriter, KeepAudio};
use crate::model::{Error, Night, Origin, Progress, Result};
use crate::review;
use crate::scoring::stored;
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
) -> Imported<Night> {
    let inputs = Inputs::open(path, &options.for_the_engine(), store.folder.path())?;
    if inputs.kind() == Kind::Night {
        return night_file::import(store, &inputs, options);
    }
    let mut night = read::read(&inputs, options, &|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;
    night.identity = Some(inputs.identity()?);

    let incoming = Incoming::begin(&store.folder)?;
    if matches!(night.findings.source, Source::Sound(_)) {
        let clip_writer =
            ClipWriter::new(&store.folder, incoming.clip_folder(), options.keep_audio);
        keep_clips(clip_writer, &mut night, blocks(&inputs.parts), progress);
    }
    let mut night = repeat::merged_with_earlier(store, night, options.started.is_some())?;
    let id = store.save(&mut night)?;
    incoming.give_to(id)?;
    Ok(review::as_signed(store, id, night)?)
}

/// It takes the place of this person's earlier simulated night.
pub fn import_demo(store: &Store, progress: Progress) -> Result<Night> {
    let mut night = demo::demo_night(&|share| progress(SCORING_SHARE * share))?;
    night.person_id = store.present_person()?.id;

    let incoming = Incoming::begin(&store.folder)?;
    let clip_writer = ClipWriter::new(&store.folder, incoming.clip_folder(), KeepAudio::Events);
    let clip_writer = clip_writer.with_budget(DEMO_AUDIO_BYTES);
    keep_clips(
        clip_writer,
        &mut night,
        demo::Demo::new().blocks(),
        progress,
    );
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
pub fn attach_oximetry(store: &Store, id: i64, paths: &[&Path]) -> Imported<Night> {
    if paths.is_empty() {
        return Err(Error::Input(say!("error-no-file")).into());
    }
    stored::rescore(store, id, |night| {
        let inputs = Input::open_all(paths, store.folder.path())?;
        let started = night.started.as_ref().map(|start| start.local(0.0));
        let airflow = with_oximetry(&night.airflow, started.as_ref(), &inputs)?;
        if night.findings.oximetry.is_some() {
            store.notify(say!("notice-oxygen-replaced"));
        }
        Ok(airflow)
    })
}

fn keep_clips(
    mut clip_writer: ClipWriter,
    night: &mut Night,
    blocks: impl Iterator<Item = Block>,
    progress: Progress,
) {
    let events = kept_events(night);
    let mut at_s = 0.0;
    for block in blocks {
        clip_writer.push(at_s, &block.samples, block.rate_hz);
        clip_writer.keep_events(&events, at_s);
        at_s += block.length_s();
        let share = at_s / night.findings.recording_s;
        progress(SCORING_SHARE + (1.0 - SCORING_SHARE) * share);
    }
    clip_writer.finish(&events);
    night.add_cautions(clip_writer.caution());
}
