//! The sections for oxygen, pulse, effort and posture.

use nares_analysis::{ApneaType, EventKind, Findings};

use super::other::section;
use super::{Figure, Section, figure};
use crate::words::duration;

pub fn oxygen(findings: &Findings) -> Option<Section> {
    let mut figures = Vec::new();
    if let Some(oxygen) = findings.oximetry {
        let sensors = findings.sensors;
        figures.extend([
            sensors
                .spo2_uncalibrated
                .then(|| figure(say!("label-calibration"), say!("uncalibrated"))),
            findings
                .rei_3pct
                .zip(findings.rei_4pct)
                .map(|(three, four)| {
                    figure(
                        say!("label-rei-oxygen"),
                        say!("odi", three = three, four = four),
                    )
                }),
            oxygen.odi_3.zip(oxygen.odi_4).map(|(three, four)| {
                figure(say!("label-odi"), say!("odi", three = three, four = four))
            }),
            Some(figure(
                say!("label-spo2"),
                say!("spo2", mean = oxygen.mean_pct, lowest = oxygen.lowest_pct),
            )),
            Some(figure(
                say!("label-t90"),
                say!(
                    "t90",
                    length = duration(oxygen.t90_s),
                    pct = oxygen.t90_pct,
                    valid = duration(oxygen.valid_s)
                ),
            )),
            oxygen
                .hypoxic_burden
                .map(|burden| figure(say!("label-burden"), say!("burden", burden = burden))),
            sensors.oximeter_offset_s.map(|offset_s| {
                figure(
                    say!("label-offset"),
                    say!("clock-offset", s = format!("{offset_s:+}")),
                )
            }),
            sensors
                .oximeter_unaligned
                .then(|| figure(say!("label-offset"), say!("clock-unaligned"))),
        ]);
    }
    figures.push(findings.pulse.map(|pulse| {
        figure(
            say!("label-pulse"),
            say!(
                "pulse",
                usual = pulse.median_bpm,
                low = pulse.lowest_bpm,
                high = pulse.highest_bpm
            ),
        )
    }));
    section("oxygen", figures).filter(|section| !section.figures.is_empty())
}

pub fn apnea_types(findings: &Findings) -> Option<Figure> {
    let count = |kind| {
        findings
            .events_of(EventKind::Apnea)
            .filter(|apnea| apnea.apnea_type == kind)
            .count()
    };
    let [obstructive, central, mixed, untyped] = [
        Some(ApneaType::Obstructive),
        Some(ApneaType::Central),
        Some(ApneaType::Mixed),
        None,
    ]
    .map(count);
    let label = if findings.sensors.effort_from_pleth {
        say!("label-types-pleth")
    } else {
        say!("label-types-belt")
    };
    let value = say!(
        "apnea-types",
        obstructive = obstructive,
        central = central,
        mixed = mixed,
        untyped = untyped
    );
    (findings.has_effort && obstructive + central + mixed + untyped > 0)
        .then(|| figure(label, value))
}

pub fn positions(findings: &Findings) -> Option<Section> {
    let found = findings.positions?;
    let posture = |label: String, length_s: f64, rei: Option<f64>| {
        let value = rei.map_or_else(
            || duration(length_s),
            |rei| {
                say!(
                    "posture-index",
                    rei = format!("{rei:.1}"),
                    length = duration(length_s)
                )
            },
        );
        Some(figure(label, value))
    };
    let movements = Some(figure(say!("label-movements"), found.movements.to_string()));
    section(
        "posture",
        [
            posture(say!("label-supine"), found.supine_s, found.supine_rei),
            posture(say!("label-other-postures"), found.other_s, found.other_rei),
            movements,
        ],
    )
}
