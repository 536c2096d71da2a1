//! Any other maker's file.

use std::collections::BTreeMap;
use std::path::Path;

use nares_analysis::{Airflow, Signal, Source};
use nares_formats::edf::Header;

use super::body::{self, Signals};
use super::labels::{self, Role};
use super::records::Gathered;
use crate::hearing::scoring::new_night;
use crate::import::options::ReadOptions;
use crate::import::refusal::refusal;
use crate::model::{Night, Origin, Progress, Result};
use crate::words::say;

/// A file with none of these has nothing to score.
const ENOUGH: [Role; 4] = [Role::Airflow, Role::Spo2, Role::Pleth, Role::Infrared];

pub fn read(
    paths: &[&Path],
    header: &Header,
    options: &ReadOptions,
    progress: Progress,
) -> Result<Night> {
    let roles =
        roles(header, options.channel.as_deref()).map_err(|cause| refusal(paths[0], cause))?;
    let described = |role| roles.get(&role).map(|&number| &header.signals[number]);

    let mut gathered = Gathered::new(header);
    for (role, &number) in &roles {
        log::debug!("signal {number} is taken for {role:?}");
        gathered.want(number, role.rate_hz());
    }
    gathered.read(paths, progress)?;
    let mut signals: BTreeMap<Role, Signal> =
        roles.keys().copied().zip(gathered.take_signals()).collect();
    let flow = signals.remove(&Role::Airflow);
    let mut signals = Signals(signals);

    let mut warnings = Vec::new();
    let pleth = signals.pleth();
    let mut body = signals.body(pleth.as_ref());
    if let Some(position) = signals.take(Role::Position) {
        let is_angle = described(Role::Position).is_some_and(labels::is_angle);
        body::set_position(&mut body, &position, options.supine, is_angle);
        if options.supine.is_none() && !is_angle && body.posture.is_empty() {
            warnings.push(say!("warning-position-codes"));
        }
    }

    let mut airflow = match flow {
        Some(flow) => {
            let is_pressure = described(Role::Airflow).is_some_and(labels::is_pressure);
            let (airflow, was_inverted) = Airflow::measured(flow, is_pressure);
            if was_inverted {
                warnings.push(say!("warning-inverted"));
            }
            airflow
        }
        None if roles.contains_key(&Role::Spo2) => {
            Airflow::absent(Source::Oximeter, gathered.length_s, &body.spo2_pct)
        }
        None => Airflow::absent(Source::Pleth, gathered.length_s, &body.pulse_bpm),
    };
    airflow.body = body;
    if !roles.contains_key(&Role::Airflow) {
        airflow.breathing_rate_bpm = pleth.and_then(|pleth| pleth.breathing_rate_bpm());
    }
    warnings.extend(gathered.warning(airflow.recording_s));
    Ok(Night {
        warnings,
        ..new_night(airflow, Origin::File, None)
    })
}

/// Each role's signal, or the cause for which the file cannot be used.
fn roles(
    header: &Header,
    channel: Option<&str>,
) -> std::result::Result<BTreeMap<Role, usize>, String> {
    let mut roles = labels::find(&header.signals);
    let labels = quoted_labels(header);
    if let Some(channel) = channel {
        let Some(number) = labels::named(&header.signals, channel) else {
            return Err(say!("cause-no-channel", labels = labels));
        };
        roles.insert(Role::Airflow, number);
    }
    if ENOUGH.iter().any(|role| roles.contains_key(role)) {
        Ok(roles)
    } else if labels.is_empty() {
        Err(say!("cause-only-annotations"))
    } else {
        Err(say!("cause-no-flow", labels = labels))
    }
}

fn quoted_labels(header: &Header) -> String {
    let signals = header
        .signals
        .iter()
        .filter(|signal| !signal.is_annotations());
    let labels: Vec<String> = signals
        .map(|signal| format!("\"{}\"", signal.label))
        .collect();
    labels.join(", ")
}
