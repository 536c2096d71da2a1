//! Who is snoring in the room. The bands are unmixed into two sources. Those are two people if each repeats at a
//! breathing rate and they do not keep step; one person's two sounds, such as in and out, always do.

mod envelopes;

use std::ops::Range;

use crate::math::{db, join, mean, median, peak, quantile, rounded, runs};
use crate::model::{BAND_EDGES_HZ, BANDS};
use crate::model::{Event, EventKind, Heard, Room, Sleeper, Span};
pub use envelopes::Envelopes;
use envelopes::{STEP_HZ, correlation, swing};

/// Each stretch of this many steps is labelled as a whole.
const EPOCH: usize = 30 * STEP_HZ;
/// Breaths repeat at 8 to 30 a minute. Anything that repeats faster is an alarm or a clock.
const LAGS: Range<usize> = 10..39;
const LEAST_RHYTHM: f32 = 0.2;
const ALARM_RHYTHM: f32 = 0.5;
/// Two sources keep step when they correlate this well at some lag.
const IN_STEP: f32 = 0.25;
/// Two that are never heard together must differ this much in spectrum, or they are one sleeper who has turned over.
const DISTINCT: f32 = 0.42;
/// A source is heard in an epoch when it reaches this share of its usual peak, in the root of its amplitude.
const PRESENT: f32 = 0.4;
/// A sleeper is heard for at least this many epochs, or in a short recording for half of it.
const LEAST_EPOCHS: usize = 4;
/// A silence of this many seconds between snores may be an apnea.
const PAUSES_S: Range<f64> = 12.0..90.0;
/// A recording keeps a clip of every epoch whose number is a multiple of this, to ask who was snoring.
pub const CLIP_EPOCHS: usize = 10;

/// The period in steps, if the series repeats at a breathing rate and no faster.
fn rhythm(series: &[f32]) -> Option<usize> {
    let centred: Vec<f32> = series.iter().map(|value| value - mean(series)).collect();
    let power = centred.iter().map(|value| value * value).sum::<f32>() + f32::MIN_POSITIVE;
    let curve: Vec<f32> = (0..LAGS.end)
        .map(|lag| {
            centred
                .iter()
                .zip(centred.iter().skip(lag))
                .map(|(a, b)| a * b)
                .sum::<f32>()
                / power
        })
        .collect();
    let rise = |lag: usize| curve[lag] - curve[..lag].iter().copied().fold(1.0, f32::min);
    let best = LAGS.max_by(|&a, &b| curve[a].total_cmp(&curve[b]))?;
    (curve[best].min(rise(best) - 0.2) > LEAST_RHYTHM
        && (2..LAGS.start - 1).all(|lag| rise(lag) < ALARM_RHYTHM))
    .then_some(best)
}

/// The mean spectra of the two ends of the direction in which the `loud` steps differ most.
fn spectra(loud: &[&[f32]]) -> [Vec<f32>; 2] {
    let shares: Vec<Vec<f32>> = loud
        .iter()
        .map(|step| {
            step.iter()
                .map(|value| value / step.iter().sum::<f32>())
                .collect()
        })
        .collect();
    let channels = 0..shares[0].len();
    let average = |rows: &[&Vec<f32>], map: fn(f32) -> f32| -> Vec<f32> {
        channels
            .clone()
            .map(|c| rows.iter().map(|row| map(row[c])).sum::<f32>() / rows.len() as f32)
            .collect()
    };
    let mut rows: Vec<&Vec<f32>> = shares.iter().collect();
    let centre = average(&rows, f32::sqrt);
    let along = |row: &[f32], direction: &[f32]| {
        channels
            .clone()
            .map(|c| (row[c].sqrt() - centre[c]) * direction[c])
            .sum::<f32>()
    };
    let mut direction: Vec<f32> = channels.clone().map(|c| c as f32 - 4.5).collect();
    for _ in 0..12 {
        let places: Vec<f32> = rows.iter().map(|row| along(row, &direction)).collect();
        let next: Vec<f32> = channels
            .clone()
            .map(|c| {
                rows.iter()
                    .zip(&places)
                    .map(|(row, place)| (row[c].sqrt() - centre[c]) * place)
                    .sum()
            })
            .collect();
        let size = next.iter().map(|value| value * value).sum::<f32>().sqrt() + f32::MIN_POSITIVE;
        direction = next.iter().map(|value| value / size).collect();
    }
    rows.sort_by_cached_key(|row| (along(row, &direction) * 1e6) as i64);
    let fifth = rows.len().div_ceil(5);
    [
        average(&rows[..fifth], |share| share),
        average(&rows[rows.len() - fifth..], |share| share),
    ]
}

/// Each source's envelope, as the root of its amplitude where it holds a fair share of the sound.
fn unmix(envelopes: &Envelopes, spectra: &[Vec<f32>; 2]) -> [Vec<f32>; 2] {
    let step = |step: &[f32]| {
        let (total, mut share) = (step.iter().sum::<f32>(), 0.5);
        for _ in 0..20 {
            let own = |((value, a), b): ((&f32, &f32), &f32)| {
                value * share * a / (share * a + (1.0 - share) * b + f32::MIN_POSITIVE)
            };
            share = step
                .iter()
                .zip(&spectra[0])
                .zip(&spectra[1])
                .map(own)
                .sum::<f32>()
                / total;
        }
        let envelope =
            |share: f32| (share.max(0.0) * total).sqrt() * ((share - 0.25) / 0.3).clamp(0.0, 1.0);
        (envelope(share), envelope(1.0 - share))
    };
    envelopes
        .steps()
        .map(step)
        .unzip::<_, _, Vec<f32>, Vec<f32>>()
        .into()
}

/// One candidate for a sleeper.
struct Source {
    envelope: Vec<f32>,
    /// For each epoch: the period, if it snores there.
    periods: Vec<Option<usize>>,
}

impl Source {
    fn new(mut envelope: Vec<f32>) -> Self {
        let mut periods: Vec<Option<usize>> = envelope
            .chunks(EPOCH)
            .map(|epoch| rhythm(epoch).filter(|_| epoch.len() > EPOCH / 2))
            .collect();
        let tops: Vec<f32> = envelope
            .chunks(EPOCH)
            .map(|epoch| quantile(epoch.iter().copied(), 0.92).unwrap_or(0.0))
            .collect();
        let usual = quantile(
            tops.iter()
                .zip(&periods)
                .filter(|(_, period)| period.is_some())
                .map(|(top, _)| *top),
            0.75,
        )
        .unwrap_or(f32::MAX);
        // Snoring that a pause or a missed snore has put out of rhythm still counts between epochs that are in it.
        let steady = periods.clone();
        for (i, period) in periods.iter_mut().enumerate() {
            let before = steady[i.saturating_sub(3)..=i]
                .iter()
                .rev()
                .flatten()
                .next();
            *period = before
                .filter(|_| {
                    steady[i..].iter().take(4).any(Option::is_some) && tops[i] >= PRESENT * usual
                })
                .copied();
        }
        envelope
            .iter_mut()
            .for_each(|value| *value = value.min(1.2 * usual));
        Self { envelope, periods }
    }

    fn epochs(&self) -> impl Iterator<Item = usize> {
        (0..self.periods.len()).filter(|&i| self.periods[i].is_some())
    }

    fn is_someone(&self) -> bool {
        self.epochs().count() >= LEAST_EPOCHS.min(self.periods.len().div_ceil(2)).max(1)
    }

    fn snores(&self) -> Vec<Range<usize>> {
        let tops: Vec<f32> = self.envelope.chunks(EPOCH).map(peak).collect();
        let loud = runs(self.envelope.len(), |i| {
            self.periods[i / EPOCH].is_some() && self.envelope[i] > 0.6 * tops[i / EPOCH]
        });
        join(loud, 2)
    }
}

fn are_two(sources: &[Source; 2], spectra: &[Vec<f32>; 2]) -> bool {
    let [a, b] = sources.each_ref().map(|source| swing(&source.envelope));
    let at = |lag: usize| {
        correlation(a.get(lag..).unwrap_or_default(), &b)
            .max(correlation(&a, b.get(lag..).unwrap_or_default()))
    };
    let together = sources[0]
        .epochs()
        .filter(|&i| sources[1].periods[i].is_some())
        .count();
    let distance = (1.0
        - spectra[0]
            .iter()
            .zip(&spectra[1])
            .map(|(a, b)| (a * b).sqrt())
            .sum::<f32>())
    .max(0.0)
    .sqrt();
    sources.iter().all(Source::is_someone)
        && (0..LAGS.end).all(|lag| at(lag) < IN_STEP)
        && (together >= LEAST_EPOCHS || distance >= DISTINCT)
}

fn describe(
    source: &Source,
    other: Option<&Source>,
    envelopes: &Envelopes,
    snores: &[Range<usize>],
) -> Sleeper {
    let seconds = |step: usize| step as f64 / STEP_HZ as f64;
    // The spectrum is read where the other is silent.
    let is_alone =
        |i: &usize| other.is_none_or(|other| other.envelope[*i] < 0.3 * source.envelope[*i]);
    let steps: Vec<&[f32]> = snores
        .iter()
        .cloned()
        .flatten()
        .filter(is_alone)
        .filter_map(|i| envelopes.steps().nth(i))
        .collect();
    let level = |step: &[f32]| step[..BANDS].iter().map(|value| value * value).sum::<f32>();
    let shares: [f32; BANDS] = std::array::from_fn(|b| {
        median(steps.iter().map(|step| step[b] * step[b] / level(step))).unwrap_or(0.0) + 1e-3
    });
    let log_hz = (0..BANDS)
        .map(|b| shares[b] * (BAND_EDGES_HZ[b] * BAND_EDGES_HZ[b + 1]).ln() / 2.0)
        .sum::<f32>()
        / shares.iter().sum::<f32>();
    let gaps_s: Vec<f64> = snores
        .windows(2)
        .map(|pair| seconds(pair[1].start - pair[0].start))
        .collect();
    let usual_s = median(source.periods.iter().flatten().map(|&period| period as f32))
        .map_or(4.0, |steps| seconds(steps as usize));
    let regular: Vec<f32> = gaps_s
        .iter()
        .filter(|gap_s| (*gap_s / usual_s - 1.0).abs() < 0.3)
        .map(|&gap_s| gap_s as f32)
        .collect();
    let merit = |&i: &usize| {
        (
            i % CLIP_EPOCHS == 0,
            other.is_none_or(|other| other.periods[i].is_none()),
            (1e6 * mean(&source.envelope[i * EPOCH..][..EPOCH / 2])) as u32,
        )
    };
    Sleeper {
        name: None,
        snoring_s: seconds(
            source
                .epochs()
                .map(|i| EPOCH.min(source.envelope.len() - i * EPOCH))
                .sum(),
        ),
        snores: snores.len() as u32,
        level_db: rounded(
            db(median(steps.iter().map(|step| level(step))).unwrap_or(1e-14)),
            1,
        ),
        rate_bpm: rounded(
            60.0 / if regular.is_empty() {
                usual_s
            } else {
                mean(&regular).into()
            },
            1,
        ),
        centre_hz: rounded(log_hz.exp(), 0),
        spectrum_db: shares.iter().map(|&share| rounded(db(share), 1)).collect(),
        pauses: gaps_s
            .iter()
            .filter(|gap_s| PAUSES_S.contains(gap_s))
            .count() as u32,
        typical_s: seconds(source.epochs().max_by_key(merit).unwrap_or(0) * EPOCH),
    }
}

/// Who was heard and when, and each of their snores.
pub fn listen(envelopes: &Envelopes) -> (Room, Vec<Event>) {
    let totals: Vec<f32> = envelopes.steps().map(|step| step.iter().sum()).collect();
    let whole = Source::new(totals.iter().map(|total| total.sqrt()).collect());
    let in_epochs = || {
        whole
            .epochs()
            .flat_map(|i| i * EPOCH..((i + 1) * EPOCH).min(totals.len()))
    };
    let least = 0.2 * quantile(in_epochs().map(|i| totals[i]), 0.95).unwrap_or(f32::MAX);
    let loud: Vec<&[f32]> = in_epochs()
        .filter(|&i| totals[i] > least)
        .filter_map(|i| envelopes.steps().nth(i))
        .collect();
    let pair = (!loud.is_empty()).then(|| {
        spectra(
            &loud
                .iter()
                .copied()
                .step_by(loud.len() / 4000 + 1)
                .collect::<Vec<_>>(),
        )
    });
    let pair = pair
        .map(|spectra| (unmix(envelopes, &spectra).map(Source::new), spectra))
        .filter(|(sources, spectra)| are_two(sources, spectra));
    let sources: Vec<Source> = pair.map_or_else(
        || Some(whole).filter(Source::is_someone).into_iter().collect(),
        |pair| pair.0.into(),
    );
    let (mut room, mut events) = (Room::default(), Vec::new());
    for (number, source) in sources.iter().enumerate() {
        let snores = source.snores();
        room.sleepers.push(describe(
            source,
            sources.get(1 - number),
            envelopes,
            &snores,
        ));
        let event = |steps: &Range<usize>| {
            Event::new(
                EventKind::Snore,
                steps.start as f64 / STEP_HZ as f64,
                steps.end as f64 / STEP_HZ as f64,
            )
        };
        events.extend(snores.iter().map(|steps| Event {
            sleeper: Some(number as u8),
            ..event(steps)
        }));
    }
    events.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
    for i in 0..totals.len().div_ceil(EPOCH) {
        let snores = |number: usize| {
            usize::from(
                sources
                    .get(number)
                    .is_some_and(|source| source.periods[i].is_some()),
            )
        };
        let kind = [Heard::Nobody, Heard::A, Heard::B, Heard::Both][snores(0) + 2 * snores(1)];
        let end_s = ((i + 1) * EPOCH).min(totals.len()) as f64 / STEP_HZ as f64;
        match room.stretches.last_mut() {
            Some(last) if last.kind == kind => last.end_s = end_s,
            _ => room.stretches.push(Span {
                kind,
                start_s: (i * EPOCH / STEP_HZ) as f64,
                end_s,
            }),
        }
    }
    (room, events)
}
