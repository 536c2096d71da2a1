//! What in a night calls for a doctor, whether or not the night has a verdict.

use nares_analysis::{CheyneStokes, Findings, Inconclusive, Oximetry, POSITIVE_REI, Verdict};
use serde::Serialize;

/// A rate of events or dips over less time than this may be one bad spell, or someone awake.
const LEAST_RATE_S: f64 = 1800.0;
/// This long under 90 % is worth a doctor's look.
const LOW_OXYGEN_S: f64 = 1800.0;
/// So is this long in a short recording, if it is this share of it.
const BRIEF_LOW_OXYGEN_S: f64 = 300.0;
const BRIEF_LOW_OXYGEN_PCT: f64 = 30.0;
const LOWEST_OXYGEN_PCT: f64 = 80.0;
/// Fewer pauses of a minute could be a cannula that slipped for a moment.
const LONG_APNEAS: u32 = 3;
/// A little periodic breathing is normal while falling asleep.
const PERIODIC_PCT: f64 = 10.0;
/// A sleeping pulse lies within these, even in an athlete.
const PULSE_BPM: std::ops::RangeInclusive<f64> = 35.0..=110.0;

/// A reason to see a doctor that one night gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Alarm {
    /// The screen was positive.
    Positive,
    /// There is no verdict, but events were as frequent as in a positive night.
    FrequentEvents,
    /// Breathing stopped for a minute or more, several times.
    LongApneas,
    /// The oxygen dipped often, fell far or stayed low.
    Oxygen,
    /// There was Cheyne-Stokes breathing.
    CheyneStokes,
    /// The pulse stayed very slow or very fast.
    Pulse,
}

impl Alarm {
    /// All that a night gives, the gravest first.
    pub(crate) fn of(findings: &Findings) -> Vec<Self> {
        let oxygen = findings.oximetry.filter(|_| !findings.sensors.spo2_uncalibrated);
        let pulse = findings.pulse.filter(|_| findings.recording_s >= LEAST_RATE_S);
        let all = [
            (Self::Positive, findings.verdict == Verdict::Positive),
            (Self::FrequentEvents, has_frequent_events(findings)),
            (Self::LongApneas, findings.long_apneas >= LONG_APNEAS),
            (Self::Oxygen, oxygen.is_some_and(is_low)),
            (Self::CheyneStokes, findings.cheyne_stokes.is_some_and(is_marked)),
            (Self::Pulse, pulse.is_some_and(|pulse| !PULSE_BPM.contains(&pulse.median_bpm))),
        ];
        all.into_iter().filter_map(|(alarm, applies)| applies.then_some(alarm)).collect()
    }

    /// Those that need words of their own. A positive result already stands for the events and their dips.
    pub(crate) fn to_say(all: &[Self], is_positive: bool) -> impl Iterator<Item = Self> {
        all.iter().copied().filter(move |alarm| !is_positive || matches!(alarm, Self::CheyneStokes | Self::Pulse))
    }
}

/// A borderline night is not among them: it is pooled, and has advice of its own.
fn has_frequent_events(findings: &Findings) -> bool {
    findings.inconclusive_reason.is_some_and(|reason| reason != Inconclusive::Borderline)
        && findings.monitoring_s >= LEAST_RATE_S
        && findings.rei >= Some(POSITIVE_REI)
}

fn is_low(oxygen: Oximetry) -> bool {
    oxygen.t90_s >= LOW_OXYGEN_S
        || (oxygen.t90_s >= BRIEF_LOW_OXYGEN_S && oxygen.t90_pct >= BRIEF_LOW_OXYGEN_PCT)
        || (oxygen.valid_s >= LEAST_RATE_S && oxygen.odi_3 >= Some(POSITIVE_REI))
        || oxygen.lowest_pct < LOWEST_OXYGEN_PCT
}

fn is_marked(periodic: CheyneStokes) -> bool {
    periodic.by_effort || periodic.share_pct >= PERIODIC_PCT
}
