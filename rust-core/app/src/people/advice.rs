//! One piece of advice from a person's nights and questionnaire together.

use nares_analysis::{POSITIVE_REI, Severity, Verdict};
use serde::Serialize;

use super::stop_bang::ITEMS;
use super::{Answers, Risk};
use crate::summary::figure;
use crate::words::{about, duration, message};
use crate::{NightEntry, Origin, Section, Tone};

/// Nights further apart than this may differ by treatment or weight, and are not pooled.
const POOL_DAYS: i64 = 30;
/// A trend needs this many nights, and a change over them of this many events an hour and this share.
const TREND: (usize, f64, f64) = (3, 5.0, 0.3);

/// How the index has moved over the pooled nights.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Trend {
    /// Up.
    Rising,
    /// No more than nights differ anyway.
    Steady,
    /// Down.
    Falling,
}

/// Several nights as one result.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Pooled {
    /// How many nights with a verdict.
    pub nights: usize,
    /// Their monitoring time.
    pub monitoring_s: f64,
    /// All their events over all that time.
    pub rei: f64,
    /// The lowest and the highest night.
    pub spread: [f64; 2],
    /// From three nights on.
    pub trend: Option<Trend>,
}

/// What to do next.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// Whether to see a doctor.
    pub see_a_doctor: bool,
    /// The advice in words.
    pub text: String,
    /// The nights behind it.
    pub pooled: Option<Pooled>,
    /// How it should look.
    #[serde(skip)]
    pub tone: Tone,
}

/// Pools the real nights with a verdict that lie near `anchor`. A file imported twice counts once.
pub fn pool(entries: &[NightEntry], anchor: &NightEntry) -> Option<Pooled> {
    let is_near =
        |entry: &&NightEntry| entry.when().utc.duration_since(anchor.when().utc).as_hours().abs() <= 24 * POOL_DAYS;
    let counts = |entry: &&NightEntry| {
        entry.verdict != Verdict::Inconclusive && (entry.origin != Origin::Simulated || entry.id == anchor.id)
    };
    let mut nights: Vec<&NightEntry> = entries.iter().filter(is_near).filter(counts).collect();
    nights.sort_by_key(|entry| entry.when().utc);
    let mut values: Vec<(f64, f64)> = Vec::new();
    for value in nights.iter().filter_map(|entry| Some((entry.rei?, entry.monitoring_s))) {
        values.extend(Some(value).filter(|value| !values.contains(value)));
    }
    let (count, monitoring_s) = (values.len(), values.iter().map(|value| value.1).sum::<f64>());
    let rei = (10.0 * values.iter().map(|(rei, length_s)| rei * length_s).sum::<f64>() / monitoring_s).round() / 10.0;
    let spread =
        [values.iter().map(|value| value.0).reduce(f64::min)?, values.iter().map(|value| value.0).reduce(f64::max)?];
    // The least-squares line's change from the first night to the last.
    let places = || (0..count).map(|i| i as f64 / (count - 1) as f64 - 0.5);
    let change =
        places().zip(&values).map(|(x, value)| x * value.0).sum::<f64>() / places().map(|x| x * x).sum::<f64>();
    let trend = match change {
        _ if change.abs() < TREND.1.max(TREND.2 * rei) => Trend::Steady,
        0.0.. => Trend::Rising,
        _ => Trend::Falling,
    };
    Some(Pooled { nights: count, monitoring_s, rei, spread, trend: (count >= TREND.0).then_some(trend) })
}

/// `tonight` is what else the latest night calls for.
pub fn advise(pooled: Option<Pooled>, answers: Option<&Answers>, tonight: Option<String>) -> Advice {
    let risk = answers.map(|answers| answers.stop_bang().risk);
    let has_symptoms = answers.is_some_and(|answers| answers.tired == Some(true) || answers.observed == Some(true));
    let concern = match (&pooled, risk) {
        (Some(pooled), _) if pooled.rei >= POSITIVE_REI => Some(say!("next-positive")),
        (Some(pooled), _) if pooled.spread[1] >= POSITIVE_REI => Some(say!("advice-mixed")),
        (_, Some([Risk::High, _])) => Some(say!("advice-high-risk")),
        (Some(pooled), _) if Severity::of(pooled.rei) == Severity::Mild => Some(say!("next-mild")),
        _ if has_symptoms => Some(say!("advice-symptoms")),
        (_, Some([_, Risk::High])) => Some(say!("advice-maybe-high-risk")),
        _ => None,
    };
    let (text, tone) = match (&concern, &pooled, risk) {
        (Some(concern), ..) if *concern == say!("advice-maybe-high-risk") => (concern.clone(), Tone::Unknown),
        (Some(concern), ..) => (concern.clone(), Tone::Concern),
        (_, None, _) => (say!("advice-no-night"), Tone::Unknown),
        (.., None) => (format!("{} {}", say!("next-negative"), say!("advice-ask")), Tone::Calm),
        (_, Some(Pooled { nights: 1, .. }), _) => (say!("next-negative"), Tone::Calm),
        _ => (say!("advice-clear"), Tone::Calm),
    };
    let text = [Some(text), tonight].into_iter().flatten().collect::<Vec<_>>().join(" ");
    Advice { see_a_doctor: concern.is_some(), text, pooled, tone }
}

impl Pooled {
    /// The pooled figures.
    pub fn section(&self) -> Section {
        let [low, high] = self.spread.map(|rei| format!("{rei:.1}"));
        let mut figures = vec![
            figure(say!("label-pooled-nights"), format!("{} ({})", self.nights, duration(self.monitoring_s))),
            figure(say!("label-pooled-rei"), say!("per-hour", n = format!("{:.1}", self.rei))),
            figure(say!("label-spread"), say!("range-per-hour", low = low, high = high)),
        ];
        figures.extend(self.trend.map(|trend| figure(say!("label-trend"), about("trend", trend))));
        Section { title: say!("section-pooled"), figures, meaning: say!("meaning-pooled") }
    }
}

impl Answers {
    /// The score and the items behind it. The measurements can identify a person, so they are optional.
    pub fn section(&self, with_measurements: bool) -> Section {
        let result = self.stop_bang();
        let range = |[low, high]: [String; 2]| if low == high { low } else { say!("range", low = low, high = high) };
        let (score, risk) =
            (range(result.score.map(|points| points.to_string())), range(result.risk.map(|risk| about("risk", risk))));
        let mut figures = vec![figure(say!("label-score"), say!("stop-bang-score", score = score, risk = risk))];
        for (answer, label) in
            [(Some(true), say!("answer-yes")), (Some(false), say!("answer-no")), (None, say!("answer-unknown"))]
        {
            let items = ITEMS.iter().zip(self.items()).filter(|item| item.1 == answer);
            let names: Vec<String> = items
                .map(|(item, _)| message(&["item", item].join("-"), vec![("neck", self.neck_limit_cm.into())]))
                .collect();
            figures.extend((!names.is_empty()).then(|| figure(label, names.join(", "))));
        }
        let measured = [
            self.age_years.map(|years| say!("measured-age", years = years)),
            self.bmi().map(|bmi| say!("measured-bmi", bmi = format!("{bmi:.1}"))),
            self.neck_cm.map(|cm| say!("measured-neck", cm = format!("{cm:.1}"))),
        ];
        let measured: Vec<String> = measured.into_iter().flatten().filter(|_| with_measurements).collect();
        figures.extend((!measured.is_empty()).then(|| figure(say!("label-measured"), measured.join(", "))));
        Section { title: say!("section-stop-bang"), figures, meaning: say!("meaning-stop-bang") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Six-hour nights, from each one's day and index.
    fn entries(nights: &[(i64, f64)]) -> Vec<NightEntry> {
        let entry = |&(day, rei): &(i64, f64)| {
            let saved =
                jiff::Timestamp::from_second(day * 86_400).unwrap().to_zoned_datetime(jiff::tz::TimeZone::UTC).into();
            let verdict = if rei < 0.0 { Verdict::Inconclusive } else { Verdict::Negative };
            NightEntry {
                id: day,
                person_id: 1,
                started: None,
                saved,
                origin: Origin::File,
                recording_s: 21_600.0,
                monitoring_s: 21_600.0,
                rei: Some(rei.abs()),
                verdict,
            }
        };
        nights.iter().map(entry).collect()
    }

    fn pooled(nights: &[(i64, f64)]) -> Option<Pooled> {
        let entries = entries(nights);
        pool(&entries, entries.last()?)
    }

    #[test]
    fn nights_pool_by_their_time_without_old_inconclusive_repeated_or_simulated_ones() {
        let mut entries =
            entries(&[(0, 80.0), (95, 70.0), (96, -60.0), (97, 10.0), (98, 10.0), (99, 20.0), (100, 30.0)]);
        (entries[1].origin, entries[6].monitoring_s) = (Origin::Simulated, 43_200.0);
        let expected =
            Pooled { nights: 3, monitoring_s: 86_400.0, rei: 22.5, spread: [10.0, 30.0], trend: Some(Trend::Rising) };
        assert_eq!(pool(&entries, &entries[6]), Some(expected));
        assert_eq!(pooled(&[(1, 9.0), (2, 12.0), (3, 8.0)]).unwrap().trend, Some(Trend::Steady));
    }

    #[test]
    fn no_night_reassures_someone_who_is_or_may_be_at_high_risk() {
        let no = Some(false);
        let low = Answers { snoring: no, tired: no, observed: no, pressure: no, male: no, ..Answers::default() };
        let high = Answers { snoring: Some(true), pressure: Some(true), male: Some(true), ..low.clone() };
        for nights in [&[][..], &[(1, -2.0)], &[(1, 0.5)], &[(1, 0.5), (2, 1.0), (3, 0.0)]] {
            for answers in [&high, &Answers::default(), &Answers { tired: Some(true), ..low.clone() }] {
                let advice = advise(pooled(nights), Some(answers), None);
                assert!(advice.see_a_doctor && advice.text.contains("doctor"), "{advice:?}");
            }
            assert!(!advise(pooled(nights), Some(&low), None).see_a_doctor);
        }
        for nights in [&[(1, 7.0)][..], &[(1, 16.0), (2, 0.1), (3, 0.2), (4, 0.3)], &[(1, 40.0)]] {
            assert!(advise(pooled(nights), Some(&low), None).see_a_doctor);
        }
    }
}
