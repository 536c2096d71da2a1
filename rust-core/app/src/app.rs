//! The app's front door: the stored nights, and the ways to add one.

use std::path::Path;

use nares_analysis::{Source, score};

use crate::advice::{self, Company};
use crate::hearing::clips::choice::kept_events;
use crate::hearing::clips::{KeepAudio, Keeper};
use crate::hearing::{recovery, sleepers};
use crate::playback::{self, Reel};
use crate::present::Advice;
use crate::record::placement::{self, Phone, Placement};
use crate::store::Store;
use crate::{
    Check, Error, Microphone, Night, NightEntry, Origin, Person, Progress, ReadOptions,
    RecordOptions, Recorder, Result,
};

/// Enough for the demo's reel.
const DEMO_AUDIO_BYTES: u64 = 4_000_000;

/// One data folder. Any number of these may read it, and one may record.
pub struct App {
    pub(crate) store: Store,
}

impl App {
    /// Opens or makes the folder, and scores any night that was cut off.
    pub fn open(folder: &Path) -> Result<Self> {
        let app = Self::open_unrecovered(folder)?;
        app.recover()?;
        Ok(app)
    }

    /// The quick half of `open`.
    pub(crate) fn open_unrecovered(folder: &Path) -> Result<Self> {
        Store::open(folder).map(|store| Self { store })
    }

    /// The slow half.
    pub(crate) fn recover(&self) -> Result<()> {
        recovery::recover_all(&self.store)
    }

    /// What the user should be told since the last call: a night recovered, or a damaged database set aside.
    pub fn take_notices(&self) -> Vec<String> {
        self.store.take_notices()
    }

    /// Where the icon goes, by the position confirmed for this model if there is one.
    pub fn placement(&self, phone: &Phone) -> Result<Placement> {
        placement::recall(&self.store, phone)
    }

    /// Remembers where the microphone is on this model.
    pub fn confirm_placement(&self, phone: &Phone, from_centre_mm: f64) -> Result<Placement> {
        placement::confirm(&self.store, phone, from_centre_mm)
    }

    /// Starts the bedside check. Without `steps`, it only shows the level until it is dropped.
    pub fn check(&self, microphone: Microphone, steps: bool) -> Result<Check> {
        Check::start(&self.store, microphone, steps)
    }

    /// Starts recording a night.
    pub fn record(&self, microphone: Microphone, options: &RecordOptions) -> Result<Recorder> {
        Recorder::start(&self.store, microphone, options)
    }

    /// Removes a night and its audio for good.
    pub fn delete(&self, id: i64) -> Result<()> {
        self.store.delete(id)
    }

    /// The id of the night kept last; of the chosen person's, if one has been chosen.
    pub fn last_id(&self) -> Result<i64> {
        self.store.last_id()
    }

    /// A stored night. One that is being recorded is scored as far as it goes.
    pub fn night(&self, id: i64) -> Result<Night> {
        recovery::night(&self.store, id)
    }

    /// Everyone, in the order in which they were added. There is always someone.
    pub fn people(&self) -> Result<Vec<Person>> {
        self.store.people()
    }

    /// Whose nights are being added: the one chosen for now, or else the one remembered, or else the first.
    pub fn person(&self) -> Result<Person> {
        self.store.present_person()
    }

    /// The person of this name, in any case.
    pub fn find_person(&self, name: &str) -> Result<Person> {
        self.store.find_person(name)
    }

    /// The person of this name, added if need be.
    pub fn add_person(&self, name: &str) -> Result<Person> {
        self.store.find_or_add_person(name)
    }

    /// Makes this the person whose nights are added, for now or until another is remembered.
    pub fn choose_person(&self, id: i64, remember: bool) -> Result<()> {
        self.store.choose_person(id, remember)
    }

    /// Stores a person's name and answers.
    pub fn save_person(&self, person: &Person) -> Result<()> {
        self.store.save_person(person)
    }

    /// Removes a person with their answers and all their nights.
    pub fn delete_person(&self, id: i64) -> Result<()> {
        self.store.delete_person(id)
    }

    /// Gives the night's sleepers the names of their profiles, and says which have none yet.
    pub fn recognise(&self, night: &mut Night) -> Result<Vec<usize>> {
        sleepers::recognise(&self.store, night)
    }

    /// Remembers who a sleeper is. An empty name is "don't know", and is not asked again.
    pub fn name_sleeper(&self, night: &mut Night, number: usize, name: &str) -> Result<()> {
        sleepers::name(&self.store, night, number, name)
    }

    /// The stored nights, in the order in which they were kept.
    pub fn nights(&self) -> Result<Vec<NightEntry>> {
        advice::entries(&self.store)
    }

    /// One person's nights, in the order in which they were kept.
    pub fn nights_of(&self, person_id: i64) -> Result<Vec<NightEntry>> {
        advice::entries_of(&self.store, person_id)
    }

    /// The advice after a stored night, from it, its sleeper's other nights and their answers.
    pub fn advice_after(&self, night: &Night) -> Result<Advice> {
        let company = Company::of_night(&self.store, night)?;
        Ok(Advice::worded(company.decide_after(night)))
    }

    /// The advice for a person now, from their nights and their answers.
    pub fn advice(&self, person: &Person) -> Result<Advice> {
        let company = Company::of_person(&self.store, person.clone())?;
        Ok(Advice::worded(company.decide()))
    }

    /// The reel of a stored night, or one of its apneas and hypopneas, counted from 0.
    pub fn reel(&self, night: &Night, event: Option<usize>) -> Result<Reel> {
        playback::event_reel(&self.store, night, event)
    }

    /// A typical half minute of one sleeper.
    pub fn sleeper_reel(&self, night: &Night, number: usize) -> Result<Reel> {
        playback::sleeper_reel(&self.store, night, number)
    }

    /// Scores a file and keeps the night.
    pub fn import(&self, path: &Path, options: &ReadOptions, progress: Progress) -> Result<Night> {
        let mut night = crate::analyze(path, options, &|share| progress(0.7 * share))?;
        night.person_id = self.person()?.id;
        let id = self.store.save(&mut night)?;
        if matches!(night.findings.source, Source::Sound(_)) {
            let keeper = Keeper::new(&self.store.folder, id, options.keep_audio);
            keep_clips(
                keeper,
                &mut night,
                &mut crate::input::blocks(path, options),
                progress,
            );
        }
        Ok(night)
    }

    /// Adds an oximeter's file to a stored night, in place of any earlier one, and scores the night again.
    pub fn attach_oximetry(&self, id: i64, path: &Path) -> Result<Night> {
        let mut night = self.night(id)?;
        if night.origin == Origin::Recording {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        crate::input::attach(&mut night, path)?;
        self.store.save(&mut night)?;
        Ok(night)
    }

    /// Scores a stored night again from its traces, with this release's scorer, and keeps that score.
    pub fn rescore(&self, id: i64) -> Result<Night> {
        let mut night = self.night(id)?;
        if night.origin == Origin::Recording {
            return Err(Error::Busy(say!("error-delete-while-recording")));
        }
        night.findings = score(&night.airflow);
        self.store.save(&mut night)?;
        Ok(night)
    }

    /// Scores a simulated night and keeps it, in place of an earlier simulated one.
    pub fn import_demo(&self, progress: Progress) -> Result<Night> {
        let mut night = crate::demo_night(&|share| progress(0.7 * share))?;
        night.person_id = self.person()?.id;
        for earlier in self
            .nights()?
            .iter()
            .filter(|entry| entry.origin == Origin::Simulated)
        {
            self.delete(earlier.id)?;
        }
        let id = self.store.save(&mut night)?;
        let keeper =
            Keeper::new(&self.store.folder, id, KeepAudio::Events).with_budget(DEMO_AUDIO_BYTES);
        crate::demo::with_sound(|blocks| keep_clips(keeper, &mut night, blocks, progress));
        Ok(night)
    }
}

/// Goes through a scored night's sound again, to cut its clips.
fn keep_clips(
    mut keeper: Keeper,
    night: &mut Night,
    blocks: &mut dyn Iterator<Item = (Vec<f32>, u32)>,
    progress: Progress,
) {
    let events = kept_events(night);
    let mut at_s = 0.0;
    for (block, rate_hz) in blocks {
        keeper.push(at_s, &block, rate_hz);
        keeper.keep_events(&events, at_s);
        at_s += block.len() as f64 / f64::from(rate_hz);
        progress(0.7 + 0.3 * at_s / night.findings.recording_s);
    }
    keeper.finish(&events);
    night.warnings.extend(keeper.warning());
}
