//! Generated from commit 7ec0d93. Do not edit.

exact_struct! { nares_simulate::Acoustics {
    rate_hz: u32,
    level_db: f32,
    exponent: f32,
    timbres: [nares_simulate::Timbre; 2],
    expiration_louder_db: f32,
    margin_db: f32,
    resonator_hz: Option<f32>,
    troubles: Vec<(nares_simulate::Trouble, std::ops::Range<f64>)>,
} }
implements!(nares_simulate::Acoustics: Clone, Default, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_struct! { nares_simulate::Airway {
    closing_cmh2o: f32,
    wall: nares_simulate::Wall,
} }
implements!(nares_simulate::Airway: Clone, Copy, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_simulate::Airway, f32) -> Option<Vec<f32>> = nares_simulate::Airway::inspiration;
const _: fn(&nares_simulate::Airway, f32) -> f32 = nares_simulate::Airway::lost_share;

exact_struct! { nares_simulate::Dip {
    start_s: f64,
    end_s: f64,
    left: f32,
} }
implements!(nares_simulate::Dip: Clone, Copy, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: () = { fn check<'a>(value: std::marker::PhantomData<nares_simulate::Duct<'a>>) -> std::marker::PhantomData<&'a (dyn Fn(f64) -> f64)> { value } };

exact_struct! { nares_simulate::EchoRig {
    rate_hz: u32,
    tube_cm: f64,
    bore_mm: f64,
    bandwidth_hz: f64,
    softness: f64,
    delay_s: f64,
    noise_db: f64,
    seed: u64,
} }
implements!(nares_simulate::EchoRig: Clone, Copy, Default, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_simulate::EchoRig, &[f32], &[nares_simulate::Duct<'_>], f64) -> Vec<f32> = nares_simulate::EchoRig::record;

exact_enum! { nares_simulate::Effort {
    Obstructive,
    Central,
    Mixed,
} }
implements!(nares_simulate::Effort: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

const _: usize = nares_simulate::FLOW_HZ;

open_struct! { nares_simulate::Night {
    flow: Vec<f32>,
    dips: Vec<nares_simulate::Dip>,
} }
implements!(nares_simulate::Night: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: () = { fn check<Argument1: Fn(usize) -> bool>() { let _: fn(&nares_simulate::Night, Argument1) -> Vec<f32> = nares_simulate::Night::spo2; } };
const _: fn(&nares_simulate::Night, &[nares_simulate::Effort]) -> Vec<f32> = nares_simulate::Night::effort;
const _: fn(&nares_simulate::Night, &[f32]) -> Vec<f32> = nares_simulate::Night::pleth;
const _: fn(Vec<f32>, u64) -> nares_simulate::Night = nares_simulate::Night::of_flow;
const _: fn(&nares_simulate::Night) -> f64 = nares_simulate::Night::seconds;
const _: for<'this> fn(&'this nares_simulate::Night, &nares_simulate::Acoustics) -> nares_simulate::Sound<'this> = nares_simulate::Night::sound;

exact_struct! { nares_simulate::Plan {
    seed: u64,
    length_s: f64,
    rate_bpm: f32,
    shape: nares_simulate::Shape,
    dips: Vec<nares_simulate::Dip>,
    periodic: Option<(std::ops::Range<f64>, f64)>,
    flattened: Vec<std::ops::Range<f64>>,
} }
implements!(nares_simulate::Plan: Clone, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(&nares_simulate::Plan) -> nares_simulate::Night = nares_simulate::Plan::breathe;
const _: fn(u64, f64) -> nares_simulate::Plan = nares_simulate::Plan::calm;
const _: fn(nares_simulate::Plan, f64, f64, f64, &[f32]) -> nares_simulate::Plan = nares_simulate::Plan::with_dips;
const _: fn() -> nares_simulate::Plan = nares_simulate::Plan::demo;

exact_enum! { nares_simulate::Shape {
    Round,
    Flat,
    TwoLobes,
    EarlyLobe,
} }
implements!(nares_simulate::Shape: Clone, Copy, Default, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
const _: fn(nares_simulate::Shape, f32) -> f32 = nares_simulate::Shape::flow;

implements!(nares_simulate::Sound<'_>: Iterator<Item = Vec<f32>>);
const _: () = { fn check<'a>(value: nares_simulate::Sound<'a>) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { value } };
const _: () = { fn check<'elided>() { let _: fn(nares_simulate::Sound<'elided>) -> Vec<f32> = nares_simulate::Sound::<'elided>::samples; } };

exact_enum! { nares_simulate::Timbre {
    Hiss,
    Rumble,
} }
implements!(nares_simulate::Timbre: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

open_enum! { nares_simulate::Trouble {
    Muted,
    Off,
    Level(f32),
    Noise(f32),
    Snoring(f32, f32),
    Babble(f32),
    Partner(f32, f32, f32),
    Wheezing(f32, f32),
} }
implements!(nares_simulate::Trouble: Clone, Copy, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);

exact_enum! { nares_simulate::Wall {
    Firm,
    Floppy,
    Slow,
} }
implements!(nares_simulate::Wall: Clone, Copy, Eq, PartialEq, Send, Sync, Unpin, std::fmt::Debug, std::panic::RefUnwindSafe, std::panic::UnwindSafe);
