//! Simulated nights of plain hypopneas, which together weigh as one night in the fit. Seven people cannot span
//! every rate of breathing, and without these a slow breather's hypopneas go uncounted. They are never measured on.

use anyhow::Result;
use nares_analysis::fitting::evidence;
use nares_analysis::{Airflow, Event, EventKind, FRAME_HZ, Signal};
use nares_app::Reference;
use nares_simulate::{Acoustics, FLOW_HZ, Night, Plan};

use crate::case::{Case, Input};
use crate::voicing;

const NAME: &str = "textbook";
const FIRST_SEED: u64 = 100;
const RATES_BPM: [f32; 3] = [10.0, 14.0, 20.0];
const NIGHT_S: f64 = 6.0 * 3600.0;
/// Hypopneas come this often through the first half of each night, and leave these shares of the flow.
const PER_HOUR: f64 = 40.0;
const SHARES_LEFT: &[f32] = &[0.3, 0.4, 0.5];

pub fn cases() -> Result<Vec<Case>> {
    let expiration_alone = Acoustics {
        expiration_louder_db: 60.0,
        ..Acoustics::default()
    };

    let mut cases = Vec::new();
    for (seed, rate_bpm) in (FIRST_SEED..).zip(RATES_BPM) {
        let night = night(seed, rate_bpm);
        let measured = measured(&night);
        let heard = voicing::hear(&measured, &expiration_alone)?;
        cases.push(case(&night, Input::Flow, measured));
        cases.push(case(&night, Input::Sound, heard));
    }
    Ok(cases)
}

fn night(seed: u64, rate_bpm: f32) -> Night {
    let calm = Plan {
        rate_bpm,
        ..Plan::calm(seed, NIGHT_S)
    };
    calm.with_dips(200.0, NIGHT_S / 2.0, PER_HOUR, SHARES_LEFT)
        .breathe()
}

fn measured(night: &Night) -> Airflow {
    let mut signal = Signal::new(FLOW_HZ as f64, FRAME_HZ);
    signal.push(&night.flow);
    let (airflow, _) = Airflow::measured(signal, false);
    airflow
}

fn case(night: &Night, input: Input, airflow: Airflow) -> Case {
    let mut reference = Reference::default();
    for dip in &night.dips {
        let hypopnea = Event::new(EventKind::Hypopnea, dip.start_s, dip.end_s);
        reference.events.push(hypopnea);
    }
    Case {
        night: NAME.into(),
        person: NAME.into(),
        input,
        evidence: evidence(&airflow),
        airflow,
        reference,
        usable_share: 1.0,
    }
}
