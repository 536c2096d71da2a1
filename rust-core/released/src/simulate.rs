//! `nares-simulate` as released.

use std::fmt::Debug;
use std::ops::Range;

use nares_simulate::{Acoustics, Dip, Effort, FLOW_HZ, Night, Plan, Shape, Sound, Timbre, Trouble};

use crate::checks::{AutoTraits, exact_enum, exact_struct, implements, open_enum, open_struct};

const _: usize = FLOW_HZ;

exact_struct! {
    Acoustics {
        rate_hz: u32,
        level_db: f32,
        exponent: f32,
        timbres: [Timbre; 2],
        expiration_louder_db: f32,
        margin_db: f32,
        resonator_hz: Option<f32>,
        troubles: Vec<(Trouble, Range<f64>)>,
    }
}
implements!(Acoustics: Clone, Debug, Default, PartialEq, AutoTraits);

exact_struct! {
    Dip {
        start_s: f64,
        end_s: f64,
        left: f32,
    }
}
implements!(Dip: Clone, Copy, Debug, PartialEq, AutoTraits);

exact_enum! {
    Effort {
        Obstructive,
        Central,
        Mixed,
    }
}
implements!(Effort: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

open_struct! {
    Night {
        flow: Vec<f32>,
        dips: Vec<Dip>,
    }
}
implements!(Night: Clone, Debug, PartialEq, AutoTraits);
fn night_spo2<F: Fn(usize) -> bool>() {
    let _: fn(&Night, F) -> Vec<f32> = Night::spo2;
}
const _: fn(&Night, &[Effort]) -> Vec<f32> = Night::effort;
const _: fn(&Night, &[f32]) -> Vec<f32> = Night::pleth;
const _: fn(&Night) -> f64 = Night::seconds;
const _: for<'s> fn(&'s Night, &Acoustics) -> Sound<'s> = Night::sound;

exact_struct! {
    Plan {
        seed: u64,
        length_s: f64,
        rate_bpm: f32,
        shape: Shape,
        dips: Vec<Dip>,
        periodic: Option<(Range<f64>, f64)>,
        flattened: Vec<Range<f64>>,
    }
}
implements!(Plan: Clone, Debug, PartialEq, AutoTraits);
const _: fn(u64, f64) -> Plan = Plan::calm;
const _: fn(Plan, f64, f64, f64, &[f32]) -> Plan = Plan::with_dips;
const _: fn() -> Plan = Plan::demo;
const _: fn(&Plan) -> Night = Plan::breathe;

exact_enum! {
    Shape {
        Round,
        Flat,
        TwoLobes,
        EarlyLobe,
    }
}
implements!(Shape: Clone, Copy, Debug, Default, Eq, PartialEq, AutoTraits);
const _: fn(Shape, f32) -> f32 = Shape::flow;

implements!(Sound<'_>: Iterator<Item = Vec<f32>>, AutoTraits);
fn sound_samples<'a>() {
    let _: fn(Sound<'a>) -> Vec<f32> = Sound::samples;
}

exact_enum! {
    Timbre {
        Hiss,
        Rumble,
    }
}
implements!(Timbre: Clone, Copy, Debug, Eq, PartialEq, AutoTraits);

open_enum! {
    Trouble {
        Muted,
        Off,
        Level(f32),
        Noise(f32),
        Snoring(f32, f32),
        Babble(f32),
        Partner(f32, f32, f32),
        Wheezing(f32, f32),
    }
}
implements!(Trouble: Clone, Copy, Debug, PartialEq, AutoTraits);
