//! Simulated nights of plain hypopneas, which together weigh as one night in the fit. Seven people cannot span
//! every rate of breathing, and without these a slow breather's hypopneas go uncounted. They are never measured on.

use anyhow::Result;
use nares_analysis::fitting::evidence;
use nares_analysis::{Airflow, Event, EventKind, FRAME_HZ, Signal};
use nares_app::Reference;
use nares_simulate::{Acoustics, FLOW_HZ, Plan};

use crate::corpus::{Case, Input};
use crate::voicing;

const NAME: &str = "textbook";
const RATES_BPM: [f32; 3] = [10.0, 14.0, 20.0];
const NIGHT_S: f64 = 6.0 * 3600.0;
/// Hypopneas come this often through the first half of each night, and leave these shares of the flow.
const PER_HOUR: f64 = 40.0;
const LEFT: &[f32] = &[0.3, 0.4, 0.5];

pub fn cases() -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for (seed, rate_bpm) in (100..).zip(RATES_BPM) {
        let plan = Plan {
            rate_bpm,
            ..Plan::calm(seed, NIGHT_S)
        };
        let night = plan
            .with_dips(200.0, NIGHT_S / 2.0, PER_HOUR, LEFT)
            .breathe();
        let mut reference = Reference::default();
        reference.events = night
            .dips
            .iter()
            .map(|dip| Event::new(EventKind::Hypopnea, dip.start_s, dip.end_s))
            .collect();
        let mut signal = Signal::new(FLOW_HZ as f64, FRAME_HZ);
        signal.push(&night.flow);
        let (measured, _) = Airflow::measured(signal, false);
        let one_phase = voicing::hear(
            &measured,
            Acoustics {
                expiration_louder_db: 60.0,
                ..Default::default()
            },
            &[],
        )?;
        cases.extend([(Input::Flow, measured), (Input::Sound, one_phase)].map(
            |(input, airflow)| Case {
                night: NAME.into(),
                person: NAME.into(),
                input,
                evidence: evidence(&airflow),
                airflow,
                reference: reference.clone(),
                usable_share: 1.0,
            },
        ));
    }
    Ok(cases)
}
