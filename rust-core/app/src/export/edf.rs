//! A night as EDF+C, and the way back from such a file.

use nares_analysis::{
    Airflow, ApneaType, EFFORT_HZ, Event, EventKind, FLOW_STEP, FRAME_HZ, Posture, Unusable,
};
use nares_formats::edf::{Annotation, Channel, Recording};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Subject;
use crate::Origin;
use crate::words::{name_of, named};

/// The recording field of our own files names this equipment.
pub const EQUIPMENT: &str = "Nares";
const UNUSABLE: &str = "Unusable: ";
const SOURCE: &str = "Source: ";
const SENSORS: &str = "Sensors: ";
const ACOUSTICS: &str = "Acoustics: ";
const SIMULATED: &str = "Simulated recording";
const END: &str = "Recording ends";

/// The standard EDF+ text, where there is one.
fn text(event: &Event, by_effort: bool) -> String {
    match event.kind {
        EventKind::Apnea => match event.apnea_type {
            Some(ApneaType::Obstructive) => "Obstructive apnea".into(),
            Some(ApneaType::Central) => "Central apnea".into(),
            Some(ApneaType::Mixed) => "Mixed apnea".into(),
            None => "Apnea".into(),
        },
        EventKind::Desaturation => "Desaturation".into(),
        EventKind::Hypopnea => "Hypopnea".into(),
        EventKind::Snore => "Snore".into(),
        EventKind::Wheeze => "Wheeze".into(),
        EventKind::FlowLimitation => "Flow limitation".into(),
        EventKind::CheyneStokes if by_effort => "CS breathing".into(),
        EventKind::CheyneStokes => "CS breathing (suspected)".into(),
        other => name_of(other),
    }
}

/// A flat record as one annotation for each field, since readers cut long ones short.
fn fields_of(prefix: &str, record: Option<impl Serialize>) -> Vec<String> {
    let Some(json) = record.and_then(|record| serde_json::to_string(&record).ok()) else {
        return Vec::new();
    };
    json.trim_matches(['{', '}'])
        .split(',')
        .map(|field| format!("{prefix}{field}"))
        .collect()
}

/// The way back from `fields_of`.
fn record_of<T: DeserializeOwned>(prefix: &str, annotations: &[Annotation]) -> Option<T> {
    let fields: Vec<&str> = annotations
        .iter()
        .filter_map(|note| note.text.strip_prefix(prefix))
        .collect();
    serde_json::from_str(&format!("{{{}}}", fields.join(","))).ok()
}

pub fn write(subject: &Subject) -> Vec<u8> {
    let (night, findings) = (&subject.night, &subject.night.findings);
    let moment = |start_s: f64, text: String| Annotation {
        start_s,
        length_s: 0.0,
        text,
    };
    let stretch = |start_s: f64, end_s: f64, text: String| Annotation {
        start_s,
        length_s: end_s - start_s,
        text,
    };
    let mut annotations = vec![
        moment(0.0, format!("{SOURCE}{}", name_of(findings.source))),
        moment(findings.recording_s, END.into()),
    ];
    annotations.extend((night.origin == Origin::Simulated).then(|| moment(0.0, SIMULATED.into())));
    let by_effort = findings
        .cheyne_stokes
        .is_some_and(|periodic| periodic.by_effort);
    annotations.extend(
        findings
            .events
            .iter()
            .map(|event| stretch(event.start_s, event.end_s, text(event, by_effort))),
    );
    annotations.extend(findings.unusable.iter().map(|lost| {
        stretch(
            lost.start_s,
            lost.end_s,
            format!("{UNUSABLE}{}", name_of(lost.reason)),
        )
    }));
    let stage = |kind| {
        if kind == nares_analysis::Stage::Wake {
            "Estimated wake"
        } else {
            "Estimated sleep"
        }
    };
    annotations.extend(
        findings
            .stages
            .iter()
            .map(|span| stretch(span.start_s, span.end_s, stage(span.kind).into())),
    );
    let body = &night.airflow.body;
    let sensors = Some(findings.sensors).filter(|sensors| *sensors != Default::default());
    let fields = [
        fields_of(SENSORS, sensors),
        fields_of(ACOUSTICS, findings.acoustics),
    ];
    annotations.extend(fields.into_iter().flatten().map(|field| moment(0.0, field)));
    let posture: Vec<f32> = body
        .posture
        .iter()
        .map(|&posture| f32::from(posture as u8))
        .collect();
    let moving: Vec<f32> = body
        .moving
        .iter()
        .map(|&moving| f32::from(moving))
        .collect();
    let each_second = |label, transducer, unit, step, limit, samples| Channel {
        label,
        transducer,
        unit,
        rate_hz: 1,
        step,
        limit,
        samples,
    };
    let effort = |label, samples| Channel {
        label,
        transducer: "",
        unit: "",
        rate_hz: EFFORT_HZ,
        step: FLOW_STEP,
        limit: 31,
        samples,
    };
    let channels = [
        Channel {
            label: "Resp nasal",
            transducer: "Airflow, 1 is a usual breath, in is up",
            unit: "",
            rate_hz: FRAME_HZ,
            step: FLOW_STEP,
            limit: 31,
            samples: &night.airflow.flow,
        },
        Channel {
            label: "Loudness",
            transducer: "Microphone, above its noise floor",
            unit: "dB",
            rate_hz: FRAME_HZ,
            step: 0.01,
            limit: 200,
            samples: &night.airflow.loudness_db,
        },
        each_second(
            "SaO2",
            "Oximeter, 0 for no reading",
            "%",
            0.1,
            100,
            &body.spo2_pct,
        ),
        each_second(
            "Pulse",
            "0 for no reading",
            "bpm",
            0.1,
            250,
            &body.pulse_bpm,
        ),
        effort("Resp effort", &body.effort),
        effort("Resp effort 2", &body.second_effort),
        each_second(
            "Position",
            "0 unknown, 1 supine, 2 other",
            "",
            1.0,
            2,
            &posture,
        ),
        each_second("Movement", "1 while moving", "", 1.0, 1, &moving),
    ];
    let recording = Recording {
        patient: subject.name.as_deref(),
        start: night
            .started
            .as_ref()
            .map(|start| start.local(0.0).datetime()),
        equipment: &format!("{EQUIPMENT}_{}", env!("CARGO_PKG_VERSION")),
        length_s: findings.recording_s,
        channels: channels
            .into_iter()
            .filter(|channel| !channel.samples.is_empty())
            .collect(),
        annotations,
    };
    recording.to_bytes()
}

/// Our own file's flow is scored as it stands, with the unusable time that its annotations give.
/// `signal` gives the samples with a label, and `present_s` is the length of the file's records.
pub fn restore(
    signal: impl Fn(&str) -> Vec<f32>,
    annotations: &[Annotation],
    present_s: f64,
) -> Option<(Airflow, Origin)> {
    let mut airflow = Airflow::default();
    airflow.source = annotations
        .iter()
        .find_map(|note| named(note.text.strip_prefix(SOURCE)?))?;
    // A file that was cut short has lost its last annotation.

    airflow.recording_s = annotations
        .iter()
        .find(|note| note.text == END)
        .map_or(present_s, |end| end.start_s.clamp(0.0, present_s));
    let frames = nares_analysis::frames_in(airflow.recording_s);
    let trace = |label: &str, step: f32| -> Vec<f32> {
        signal(label)
            .iter()
            .take(frames)
            .map(|value| f32::from((value / step).round() as i16) * step)
            .collect()
    };
    (airflow.flow, airflow.loudness_db) = (trace("Resp nasal", FLOW_STEP), trace("Loudness", 0.01));
    let body = &mut airflow.body;
    (body.spo2_pct, body.pulse_bpm, body.effort) = (
        trace("SaO2", 0.1),
        trace("Pulse", 0.1),
        trace("Resp effort", FLOW_STEP),
    );
    body.posture = trace("Position", 1.0)
        .iter()
        .map(|&number| Posture::from_number(number as u8))
        .collect();
    body.moving = trace("Movement", 1.0)
        .iter()
        .map(|&moving| moving > 0.0)
        .collect();
    body.second_effort = trace("Resp effort 2", FLOW_STEP);
    body.sensors = record_of(SENSORS, annotations).unwrap_or_default();
    airflow.acoustics = record_of(ACOUSTICS, annotations);
    let sound = |note: &Annotation| {
        let events = [EventKind::Snore, EventKind::Wheeze]
            .map(|kind| Event::new(kind, note.start_s, note.start_s + note.length_s));
        events
            .into_iter()
            .find(|event| text(event, false) == note.text)
    };
    airflow.sounds = annotations.iter().filter_map(sound).collect();
    let mut reached_s = 0.0;
    for note in annotations {
        let Some(reason) = note.text.strip_prefix(UNUSABLE).and_then(named) else {
            continue;
        };
        let (start_s, end_s) = (
            note.start_s.max(reached_s),
            (((note.start_s + note.length_s) * 1e6).round() / 1e6).min(airflow.recording_s),
        );
        if start_s < end_s {
            airflow.unusable.push(Unusable {
                reason,
                start_s,
                end_s,
            });
            reached_s = end_s;
        }
    }
    airflow.phases = airflow.phases_by_sign();
    Some((
        airflow,
        if annotations.iter().any(|note| note.text == SIMULATED) {
            Origin::Simulated
        } else {
            Origin::File
        },
    ))
}
