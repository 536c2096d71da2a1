//! A night from one EDF file or several.

use std::fs::File;
use std::path::Path;

use nares_analysis::*;
use nares_formats::check_length;
use nares_formats::edf::{Annotation, Header, Reader};

use super::labels::{self, Role};
use super::{Progress, ReadOptions, local_start, refusal, unreadable};
use crate::words::duration;
use crate::{Night, Origin, Result, export};

/// On the back is within this many degrees of zero, and a change of this many is a movement.
const ANGLES: (f32, f32) = (45.0, 15.0);

/// The signals that were asked for, each with its number.
struct Collected {
    signals: Vec<(usize, Signal)>,
    annotations: Vec<Annotation>,
    length_s: f64,
    is_truncated: bool,
}

fn open(path: &Path) -> nares_formats::Result<Reader<File>> {
    Reader::new(File::open(path)?, path.metadata()?.len())
}

/// Reads each signal at the rate given beside its number. Later files are placed by their start times.
fn collect(
    paths: &[&Path],
    first: &Header,
    wanted: &[(usize, usize)],
    progress: Progress,
) -> Result<Collected> {
    let signals = wanted
        .iter()
        .map(|&(i, to_hz)| (i, Signal::new(first.signals[i].rate_hz, to_hz)))
        .collect();
    let mut all = Collected {
        signals,
        annotations: Vec::new(),
        length_s: 0.0,
        is_truncated: false,
    };
    for (number, path) in paths.iter().enumerate() {
        let mut read = || {
            let mut reader = open(path)?;
            let header = reader.header().clone();
            let from_s = header
                .start
                .zip(first.start)
                .map_or(all.length_s, |(own, first)| {
                    own.duration_since(first).as_secs_f64()
                });
            let outline = |header: &Header| {
                header
                    .signals
                    .iter()
                    .map(|signal| (signal.label.clone(), signal.rate_hz))
                    .collect::<Vec<_>>()
            };
            if from_s < all.length_s - 2.0 || outline(&header) != outline(first) {
                return Err(refusal(say!("cause-not-joinable")));
            }
            while let Some(record) = reader.next_record()? {
                all.length_s = from_s + record.start_s + header.record_s;
                check_length(all.length_s)?;
                for (i, signal) in &mut all.signals {
                    signal.skip_to(from_s + record.start_s);
                    signal.push(&record.samples(*i));
                }
                if is_ours(first) {
                    all.annotations.extend(record.annotations());
                }
                progress((number as f64 + reader.share_read()) / paths.len() as f64);
            }
            Ok(reader.is_truncated())
        };
        let is_truncated = read().map_err(unreadable(path))?;
        all.is_truncated |= is_truncated;
    }
    Ok(all)
}

fn is_ours(header: &Header) -> bool {
    header
        .recording
        .split(' ')
        .any(|word| word.starts_with(export::edf::EQUIPMENT))
}

/// Our own export, as it was scored.
fn restored(
    path: &Path,
    header: &Header,
    progress: Progress,
) -> Result<Option<(Airflow, Origin, bool)>> {
    let signals =
        header.signals.iter().enumerate().filter(|(_, signal)| {
            !signal.is_annotations() && (1.0..=20.0).contains(&signal.rate_hz)
        });
    let wanted: Vec<(usize, usize)> = signals
        .take(16)
        .map(|(i, signal)| (i, signal.rate_hz as usize))
        .collect();
    let all = collect(&[path], header, &wanted, progress)?;
    let labelled = |label: &str| {
        all.signals
            .iter()
            .find(|(i, _)| header.signals[*i].label == label)
            .map_or(Vec::new(), |(_, signal)| signal.clone().into_values())
    };
    Ok(
        export::edf::restore(labelled, &all.annotations, all.length_s)
            .map(|(airflow, origin)| (airflow, origin, all.is_truncated)),
    )
}

fn roles(header: &Header, channel: Option<&str>) -> nares_formats::Result<Vec<(Role, usize)>> {
    let signals = header
        .signals
        .iter()
        .filter(|signal| !signal.is_annotations());
    let labels = signals
        .map(|signal| format!("\"{}\"", signal.label))
        .collect::<Vec<_>>()
        .join(", ");
    let mut roles = labels::find(&header.signals);
    if let Some(channel) = channel {
        roles.retain(|found| found.0 != Role::Airflow);
        roles.push((
            Role::Airflow,
            labels::named(&header.signals, channel)
                .ok_or_else(|| refusal(say!("cause-no-channel", labels = labels.clone())))?,
        ));
    }
    match roles.iter().any(|found| {
        matches!(
            found.0,
            Role::Airflow | Role::Spo2 | Role::Pleth | Role::Infrared
        )
    }) {
        true => Ok(roles),
        false if labels.is_empty() => Err(refusal(say!("cause-only-annotations"))),
        false => Err(refusal(say!("cause-no-flow", labels = labels))),
    }
}

fn rate_hz(role: Role) -> usize {
    match role {
        Role::Airflow => FRAME_HZ,
        Role::Pleth | Role::Red | Role::Infrared => PLETH_HZ,
        Role::Chest | Role::Abdomen => EFFORT_HZ,
        Role::X | Role::Y | Role::Z => MOTION_HZ,
        Role::Spo2 | Role::Pulse | Role::Position => 1,
    }
}

/// Oxygen, pulse and effort from the signals that there are, and the breathing rate that a pulse wave shows.
fn body(take: &mut impl FnMut(Role) -> Option<Vec<f32>>, wants_rate: bool) -> (Body, Option<f64>) {
    let (mut body, light) = (Body::default(), (take(Role::Red), take(Role::Infrared)));
    let from_light = light
        .0
        .as_ref()
        .zip(light.1.as_ref())
        .map(|(red, infrared)| spo2_from_light(red, infrared));
    // Some recorders give a fraction and not a percentage.
    let measured = take(Role::Spo2).map(|spo2| {
        spo2.iter()
            .map(|&value| if value <= 1.0 { 100.0 * value } else { value })
            .collect()
    });
    body.sensors.spo2_uncalibrated = measured.is_none() && from_light.is_some();
    body.spo2_pct = clean_spo2(&measured.or(from_light).unwrap_or_default());
    // More blood lets less light through.
    let pleth = light
        .1
        .map(|infrared| infrared.iter().map(|value| -value).collect())
        .or(take(Role::Pleth))
        .map(|wave| Pleth::new(&wave));
    body.pulse_bpm = clean_pulse(
        &take(Role::Pulse)
            .or(pleth.as_ref().map(|pleth| pleth.pulse_bpm.clone()))
            .unwrap_or_default(),
    );
    body.set_belts(
        &take(Role::Chest).unwrap_or_default(),
        &take(Role::Abdomen).unwrap_or_default(),
    );
    if let Some(pleth) = pleth.as_ref().filter(|_| body.effort.is_empty()) {
        body.set_effort(&pleth.effort);
        body.sensors.effort_from_pleth = true;
    }
    body.sensors.augmentation_index = pleth.as_ref().and_then(|pleth| pleth.augmentation_index);
    if let (Some(x), Some(y), Some(z)) = (take(Role::X), take(Role::Y), take(Role::Z)) {
        body.set_motion([&x, &y, &z]);
    }
    (
        body,
        pleth
            .filter(|_| wants_rate)
            .and_then(|pleth| pleth.breathing_rate_bpm()),
    )
}

/// Any other maker's file, with its warnings and whether it was cut short.
fn measured(
    paths: &[&Path],
    header: &Header,
    options: &ReadOptions,
    progress: Progress,
) -> Result<(Airflow, Vec<String>, bool)> {
    let roles = roles(header, options.channel.as_deref()).map_err(unreadable(paths[0]))?;
    let all = collect(
        paths,
        header,
        &roles
            .iter()
            .map(|&(role, i)| (i, rate_hz(role)))
            .collect::<Vec<_>>(),
        progress,
    )?;
    let described = |role: Role| {
        roles
            .iter()
            .find(|found| found.0 == role)
            .map(|found| &header.signals[found.1])
    };
    let mut signals: Vec<(Role, Signal)> = roles
        .iter()
        .zip(all.signals)
        .map(|(found, (_, signal))| (found.0, signal))
        .collect();
    let mut take = |role: Role| {
        signals
            .iter()
            .position(|signal| signal.0 == role)
            .map(|i| signals.swap_remove(i).1)
    };
    let (flow, position, mut warnings) = (
        take(Role::Airflow),
        take(Role::Position).map(Signal::into_values),
        Vec::new(),
    );
    let (mut body, rate_bpm) = body(
        &mut |role| take(role).map(Signal::into_values),
        flow.is_none(),
    );
    match (position, options.supine) {
        (Some(codes), Some(supine)) => {
            body.set_position(&codes, |code| (code - supine).abs() < 0.5, 0.5)
        }
        (Some(angles), None) if described(Role::Position).is_some_and(labels::is_angle) => {
            body.set_position(
                &angles,
                |angle| (angle + ANGLES.0).rem_euclid(360.0) < 2.0 * ANGLES.0,
                ANGLES.1,
            );
        }
        (Some(_), None) if body.posture.is_empty() => warnings.push(say!("warning-position-codes")),
        _ => {}
    }
    let mut airflow = match flow {
        Some(flow) => {
            let (airflow, was_inverted) = Airflow::measured(
                flow,
                described(Role::Airflow).is_some_and(labels::is_pressure),
            );
            warnings.extend(was_inverted.then(|| say!("warning-inverted")));
            airflow
        }
        None if described(Role::Spo2).is_some() => {
            Airflow::absent(Source::Oximeter, all.length_s, &body.spo2_pct)
        }
        None => Airflow::absent(Source::Pleth, all.length_s, &body.pulse_bpm),
    };
    (airflow.body, airflow.breathing_rate_bpm) = (body, rate_bpm);
    Ok((airflow, warnings, all.is_truncated))
}

pub fn read(paths: &[&Path], options: &ReadOptions, progress: Progress) -> Result<Night> {
    let header = open(paths[0])
        .map_err(unreadable(paths[0]))?
        .header()
        .clone();
    let own = if is_ours(&header) && paths.len() == 1 && options.channel.is_none() {
        restored(paths[0], &header, progress)?
    } else {
        None
    };
    let (airflow, origin, mut warnings, is_truncated) = match own {
        Some((airflow, origin, is_truncated)) => (airflow, origin, Vec::new(), is_truncated),
        None => measured(paths, &header, options, progress)
            .map(|(airflow, warnings, cut)| (airflow, Origin::File, warnings, cut))?,
    };
    warnings.extend(
        is_truncated.then(|| say!("warning-truncated", length = duration(airflow.recording_s))),
    );
    Ok(Night {
        warnings,
        ..Night::scored(airflow, origin, header.start.and_then(local_start))
    })
}
