//! The pressure in a patient's cannula, with the vibration that scoring averages away.

use std::fs::File;
use std::path::Path;

use anyhow::Result;
use nares_analysis::{FlowSensor, Signal};
use nares_formats::edf::Reader;
use nares_simulate::{FLOW_HZ, Night};

/// `None` unless the sensor gives a pressure at the simulator's rate.
pub fn night(path: &Path, sensor: Option<&FlowSensor>) -> Result<Option<Night>> {
    let Some(sensor) = sensor.filter(|sensor| sensor.is_pressure) else {
        return Ok(None);
    };
    let mut reader = Reader::new(File::open(path)?, path.metadata()?.len())?;
    let mut signals = reader.header().signals.iter();
    let rate_hz = FLOW_HZ as f64;
    let Some(number) =
        signals.position(|each| each.label == sensor.label && each.rate_hz == rate_hz)
    else {
        return Ok(None);
    };

    let new = if sensor.is_root {
        Signal::of_root
    } else {
        Signal::new
    };
    let mut signal = new(rate_hz, FLOW_HZ);
    while let Some(record) = reader.next_record()? {
        signal.push(&record.samples(number));
    }
    let mut pressure = signal.into_values();

    // Pressure dwells at its rest.
    let middle = pressure.len() / 2;
    let rest = *pressure
        .clone()
        .select_nth_unstable_by(middle, f32::total_cmp)
        .1;
    for value in &mut pressure {
        *value -= rest;
    }
    Ok(Some(Night::of_pressure(&pressure, 1)))
}
