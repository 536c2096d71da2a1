//! Who is who in the room: sleepers are matched to stored profiles from night to night.

use nares_analysis::{CLIP_EPOCHS, Event, EventKind, Sleeper};
use serde::{Deserialize, Serialize};

use crate::{App, Error, Night, Reel, Result};

const PROFILES_SETTING: &str = "sleepers";
/// A typical stretch is this long, and a clip adds 10 s on both sides of the event that it is cut around.
const TYPICAL_S: f64 = 30.0;

/// A sleeper whom someone has been asked about. One left without a name is not asked about again.
#[derive(Serialize, Deserialize)]
struct Profile(Sleeper);

/// An event whose clip is the half minute from `start_s`.
fn stretch(start_s: f64) -> Event {
    Event::new(EventKind::Snore, start_s + 10.0, start_s + TYPICAL_S - 10.0)
}

/// The stretches that a room's recording keeps as it goes, since the typical ones are known only at the end.
pub(crate) fn candidates(until_s: f64) -> Vec<Event> {
    (0..)
        .map(|i| f64::from(i) * TYPICAL_S * CLIP_EPOCHS as f64)
        .take_while(|&start_s| start_s < until_s)
        .map(stretch)
        .collect()
}

impl Night {
    /// What audio is kept around, in order: apneas and hypopneas, or each sleeper's typical stretch.
    pub(crate) fn kept_events(&self) -> Vec<Event> {
        let typical = self
            .sleepers()
            .iter()
            .map(|sleeper| stretch(sleeper.typical_s));
        let mut events: Vec<Event> = self
            .findings
            .events
            .iter()
            .filter(|event| event.is_respiratory())
            .cloned()
            .chain(typical)
            .collect();
        events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        events
    }
}

/// For each sleeper, the profile that it matches. The closest pair goes first, and no profile serves twice.
fn matches(sleepers: &[Sleeper], profiles: &[Profile]) -> Vec<Option<usize>> {
    let pairs = (0..sleepers.len()).flat_map(|s| {
        (0..profiles.len()).map(move |p| (sleepers[s].distance(&profiles[p].0), s, p))
    });
    let mut pairs: Vec<(f64, usize, usize)> = pairs.filter(|pair| pair.0 < 1.0).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut found = vec![None; sleepers.len()];
    for (_, s, p) in pairs {
        if found[s].is_none() && !found.contains(&Some(p)) {
            found[s] = Some(p);
        }
    }
    found
}

impl App {
    fn profiles(&self) -> Result<Vec<Profile>> {
        Ok(self.store().setting(PROFILES_SETTING)?.unwrap_or_default())
    }

    /// Gives the night's sleepers the names of their profiles, and says which have none yet.
    pub fn recognise(&self, night: &mut Night) -> Result<Vec<usize>> {
        let Some(room) = &mut night.findings.room else {
            return Ok(Vec::new());
        };
        let profiles = self.profiles()?;
        let found = matches(&room.sleepers, &profiles);
        for (sleeper, profile) in room.sleepers.iter_mut().zip(&found) {
            sleeper.name = profile.and_then(|p| profiles[p].0.name.clone());
        }
        Ok((0..found.len()).filter(|&s| found[s].is_none()).collect())
    }

    /// Remembers who a sleeper is. An empty name is "don't know", and is not asked again.
    pub fn name_sleeper(&self, night: &mut Night, number: usize, name: &str) -> Result<()> {
        let mut sleeper = night
            .sleepers()
            .get(number)
            .ok_or_else(|| Error::Input(say!("error-no-such-sleeper")))?
            .clone();
        sleeper.name = Some(crate::model::tidy_name(name)?).filter(|name| !name.is_empty());
        let mut profiles = self.profiles()?;
        matches(night.sleepers(), &profiles)[number].map(|earlier| profiles.remove(earlier));
        profiles.push(Profile(sleeper));
        self.store().set(PROFILES_SETTING, &profiles)?;
        self.recognise(night).map(drop)
    }

    /// Forgets the profiles once no night of a room is left, so that deleting the nights leaves no trace of anyone.
    pub(crate) fn forget_sleepers_if_unheard(&self) -> Result<()> {
        if self.profiles()?.is_empty() || self.store().has_room_night()? {
            Ok(())
        } else {
            self.store().set(PROFILES_SETTING, &())
        }
    }

    /// A typical half minute of one sleeper.
    pub fn sleeper_reel(&self, night: &Night, number: usize) -> Result<Reel> {
        let sleeper = night
            .sleepers()
            .get(number)
            .ok_or_else(|| Error::Input(say!("error-no-such-sleeper")))?;
        Ok(self.reel_of(night, vec![&stretch(sleeper.typical_s)]))
    }
}
