//! Stores the night of a night file, with all that came with it.

use nares_engine::steps::Inputs;

use super::owner;
use super::read::{Unpacked, unpack};
use crate::clips::KeepAudio;
use crate::import::options::ReadOptions;
use crate::import::refusal::Imported;
use crate::import::repeat;
use crate::model::Night;
use crate::scoring::stored;
use crate::store::{Incoming, Store};
use crate::words::say;

pub fn import(store: &Store, inputs: &Inputs, options: &ReadOptions) -> Imported<Night> {
    let incoming = Incoming::begin(&store.folder)?;
    let clip_folder = (options.keep_audio != KeepAudio::Nothing).then(|| incoming.clip_folder());
    let Unpacked {
        mut night,
        contents,
    } = unpack(inputs, options, clip_folder.as_ref())?;
    owner::settle(store, &contents, &mut night)?;

    let in_the_file = night.findings.clone();
    let mut night = repeat::merged_with_earlier(store, night, false)?;
    let id = store.save(&mut night)?;
    incoming.give_to(id)?;
    for tag in &contents.tags {
        store.set_tag(id, tag, true)?;
    }
    if store.review_log(id)?.is_empty() && night.findings == in_the_file {
        store.extend_review(id, 0, &contents.review, contents.signed.as_ref())?;
    } else if !contents.review.is_empty() && store.review_log(id)? != contents.review {
        store.notify(say!("notice-review-not-taken", id = id.to_string()));
    }
    let owner = store.owner(id)?;
    if owner.id != store.present_person()?.id {
        store.notify(say!("notice-kept-under", name = owner.label()));
    }
    Ok(stored::night(store, id)?)
}
