//! Simulated nights of plain events. Eight people cannot span every way of breathing. Without these, a slow
//! breather's hypopneas go uncounted, and a sleeper without rests has the slightest dips counted, above all between
//! apneas. They are never measured on.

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
const NIGHT_S: f64 = 16.0 * 3600.0;
/// Each night has four parts. In the first, hypopneas come this often, and leave these shares of the flow.
const PER_HOUR: f64 = 40.0;
const SHARES_LEFT: &[f32] = &[0.3, 0.4, 0.5];
/// In the second come apneas, with calm breathing between them.
const APNEAS_PER_HOUR: f64 = 20.0;
/// In the third come deep hypopneas, too far apart to make a series.
const LONE_PER_HOUR: f64 = 9.0;
const SHARES_LEFT_BY_LONE: &[f32] = &[0.3, 0.4];
/// In the last come dips that fall less than the 30 % of a hypopnea.
const SHARES_LEFT_BY_NO_EVENT: &[f32] = &[0.72, 0.8];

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
        cases.push(case(rate_bpm, &night, Input::Flow, measured));
        cases.push(case(rate_bpm, &night, Input::Sound, heard));
    }
    Ok(cases)
}

fn night(seed: u64, rate_bpm: f32) -> Night {
    let calm = Plan {
        rate_bpm,
        ..Plan::calm(seed, NIGHT_S)
    };
    let part_s = NIGHT_S / 4.0;
    calm.with_dips(200.0, part_s, PER_HOUR, SHARES_LEFT)
        .with_dips(part_s + 100.0, 2.0 * part_s, APNEAS_PER_HOUR, &[0.0])
        .with_dips(
            2.0 * part_s + 100.0,
            3.0 * part_s,
            LONE_PER_HOUR,
            SHARES_LEFT_BY_LONE,
        )
        .with_dips(
            3.0 * part_s + 100.0,
            NIGHT_S,
            PER_HOUR,
            SHARES_LEFT_BY_NO_EVENT,
        )
        .breathe()
}

fn measured(night: &Night) -> Airflow {
    let mut signal = Signal::new(FLOW_HZ as f64, FRAME_HZ);
    signal.push(&night.flow);
    let (airflow, _) = Airflow::measured(signal, false);
    airflow
}

fn case(rate_bpm: f32, night: &Night, input: Input, airflow: Airflow) -> Case {
    let mut reference = Reference::default();
    for dip in night
        .dips
        .iter()
        .filter(|dip| !SHARES_LEFT_BY_NO_EVENT.contains(&dip.left))
    {
        // The fit does not ask for the kind.
        let event = Event::new(EventKind::Hypopnea, dip.start_s, dip.end_s);
        reference.events.push(event);
    }
    Case {
        night: format!("{NAME}-{rate_bpm}"),
        person: NAME.into(),
        set: NAME.into(),
        input,
        evidence: evidence(&airflow),
        airflow,
        reference,
        usable_share: 1.0,
    }
}
