//! Who is snoring in the room. The bands are unmixed into two sources. Those are two people if each repeats at a
//! breathing rate and they do not keep step; one person's two sounds, such as in and out, always do.

mod correlation;
mod crowd;
mod envelopes;
mod sleeper;
mod snorer;
mod steps;
mod unmix;

pub use envelopes::Envelopes;
pub use steps::CLIP_EPOCHS;

use crate::math::quantile;
use crate::model::{Event, EventKind, Heard, Room, Span, sort_by_start};
use correlation::{correlation, swing};
use snorer::{LAGS, LEAST_EPOCHS, Snorer};
use steps::{EPOCH, seconds};
use unmix::Pair;

/// Two sources keep step when they correlate this well at some lag.
const IN_STEP: f32 = 0.25;
/// Two that are never heard together must differ this much in spectrum, or they are one sleeper who has turned over.
const DISTINCT: f32 = 0.42;
/// Each of three differs this much from the others, or it is only two that snore at once.
const LEAST_CROWD_DISTANCE: f32 = 0.2;
/// A step shows its spectrum when it reaches this share of this quantile of the steps.
const LOUD_SHARE: f32 = 0.2;
const LOUD_QUANTILE: f32 = 0.95;
/// About this many of them, spread over the night, are enough.
const SAMPLED_STEPS: usize = 4000;

pub struct RoomSounds {
    /// Who was heard, and when.
    pub room: Room,
    pub snores: Vec<Event>,
}

pub fn listen(envelopes: &Envelopes) -> RoomSounds {
    let (snorers, more_than_two) = snorers(envelopes);
    let mut room = Room {
        stretches: stretches(&snorers, envelopes.steps().len()),
        more_than_two,
        ..Room::default()
    };

    let mut events = Vec::new();
    for (number, snorer) in snorers.iter().enumerate() {
        let other = snorers.get(1 - number);
        let snores = snorer.snores();
        room.sleepers
            .push(sleeper::describe(snorer, other, envelopes, &snores));
        for steps in snores {
            events.push(Event {
                sleeper: Some(number as u8),
                ..Event::new(EventKind::Snore, seconds(steps.start), seconds(steps.end))
            });
        }
    }
    sort_by_start(&mut events);
    RoomSounds {
        room,
        snores: events,
    }
}

/// None, one or two, and whether there are more.
fn snorers(envelopes: &Envelopes) -> (Vec<Snorer>, bool) {
    let totals = envelopes.totals();
    let whole = Snorer::new(totals.iter().map(|total| total.sqrt()).collect());

    let loud = loud_steps(envelopes, &totals, &whole);
    if !loud.is_empty() {
        let spectra = Pair::of(&loud);
        let three = crowd::three_sources(envelopes, &loud, &spectra);
        let are_apart = |(one, other): (&crowd::Source, &crowd::Source)| {
            let distance = Pair::distance_between(&one.spectrum, &other.spectrum);
            distance >= LEAST_CROWD_DISTANCE && are_two(&one.snorer, &other.snorer, distance)
        };
        let are_more = three
            .iter()
            .zip(three.iter().cycle().skip(1))
            .all(are_apart);

        let [first, second] = spectra.unmix(envelopes).map(Snorer::new);
        if are_two(
            &first,
            &second,
            Pair::distance_between(&spectra.first, &spectra.second),
        ) {
            return (vec![first, second], are_more);
        }
        if are_more {
            return (
                three
                    .into_iter()
                    .take(2)
                    .map(|source| source.snorer)
                    .collect(),
                true,
            );
        }
    }
    (
        whole.is_someone().then_some(whole).into_iter().collect(),
        false,
    )
}

/// A sample of the loud steps of the epochs in which anyone snores.
fn loud_steps<'a>(envelopes: &'a Envelopes, totals: &[f32], whole: &Snorer) -> Vec<&'a [f32]> {
    let snoring_totals = whole.snoring_steps().map(|step| totals[step]);
    let least = LOUD_SHARE * quantile(snoring_totals, LOUD_QUANTILE).unwrap_or(f32::MAX);
    let loud: Vec<usize> = whole
        .snoring_steps()
        .filter(|&step| totals[step] > least)
        .collect();
    let sample = loud.iter().step_by(loud.len() / SAMPLED_STEPS + 1);
    sample.filter_map(|&step| envelopes.step(step)).collect()
}

fn are_two(first: &Snorer, second: &Snorer, distance: f32) -> bool {
    let together = first
        .epochs()
        .filter(|&epoch| second.snores_in(epoch))
        .count();
    first.is_someone()
        && second.is_someone()
        && are_out_of_step(first, second)
        && (together >= LEAST_EPOCHS || distance >= DISTINCT)
}

fn are_out_of_step(first: &Snorer, second: &Snorer) -> bool {
    let first = swing(&first.envelope);
    let second = swing(&second.envelope);
    (0..LAGS.end).all(|lag| {
        let first_later = correlation(first.get(lag..).unwrap_or_default(), &second);
        let second_later = correlation(&first, second.get(lag..).unwrap_or_default());
        first_later.max(second_later) < IN_STEP
    })
}

/// The whole night of `len` steps, by who snores.
fn stretches(snorers: &[Snorer], len: usize) -> Vec<Span<Heard>> {
    let mut stretches: Vec<Span<Heard>> = Vec::new();
    for epoch in 0..len.div_ceil(EPOCH) {
        let kind = who_snores(snorers, epoch);
        let start_s = seconds(epoch * EPOCH);
        let end_s = seconds(((epoch + 1) * EPOCH).min(len));
        match stretches.last_mut() {
            Some(last) if last.kind == kind => last.end_s = end_s,
            _ => stretches.push(Span {
                kind,
                start_s,
                end_s,
            }),
        }
    }
    stretches
}

fn who_snores(snorers: &[Snorer], epoch: usize) -> Heard {
    let snores = |number: usize| {
        snorers
            .get(number)
            .is_some_and(|snorer| snorer.snores_in(epoch))
    };
    match (snores(0), snores(1)) {
        (false, false) => Heard::Nobody,
        (true, false) => Heard::A,
        (false, true) => Heard::B,
        (true, true) => Heard::Both,
    }
}
