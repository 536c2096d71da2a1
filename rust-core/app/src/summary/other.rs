//! The sections of the findings that the verdict does not rest on. Each one's first figure stands for it in brief.

use nares_analysis::Findings;

use super::{Figure, Section, figure};
use crate::words::{about, duration};

pub fn sections(findings: &Findings) -> Vec<Section> {
    [
        cheyne_stokes(findings),
        wheezing(findings),
        super::body::positions(findings),
        snoring(findings),
        flow_limitation(findings),
        sleep(findings),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// A section whose title and meaning are the messages for `name`, without the figures that do not apply.
pub(super) fn section(
    name: &str,
    figures: impl IntoIterator<Item = Option<Figure>>,
) -> Option<Section> {
    Some(Section {
        title: about("section", name),
        figures: figures.into_iter().flatten().collect(),
        meaning: about("meaning", name),
    })
}

/// A section for each person heard in the room.
pub(super) fn sleepers(findings: &Findings) -> Vec<Section> {
    let each = |(number, sleeper): (usize, &nares_analysis::Sleeper)| {
        let figures = vec![
            figure(
                say!("label-snoring-time"),
                say!(
                    "snoring-time",
                    length = duration(sleeper.snoring_s),
                    n = sleeper.snores
                ),
            ),
            figure(
                say!("label-snoring-rate"),
                say!("per-minute", rate = sleeper.rate_bpm),
            ),
            figure(
                say!("label-level"),
                say!("full-scale", db = sleeper.level_db.round()),
            ),
            figure(
                say!("label-character"),
                say!("character", hz = sleeper.centre_hz),
            ),
            figure(say!("label-pauses"), sleeper.pauses.to_string()),
        ];
        let title = [
            Some(about("sleeper", ["a", "b"][number % 2])),
            sleeper.name.clone(),
        ]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(": ");
        Section {
            title,
            figures,
            meaning: say!("meaning-sleeper"),
        }
    };
    findings
        .room
        .iter()
        .flat_map(|room| room.sleepers.iter().enumerate().map(each))
        .collect()
}

fn share(share_pct: f64) -> Option<Figure> {
    Some(figure(
        say!("label-share"),
        say!("share-of-night", pct = share_pct),
    ))
}

fn snoring(findings: &Findings) -> Option<Section> {
    let snoring = findings.snoring?;
    let count = Some(figure(
        say!("label-snores"),
        say!(
            "snore-count",
            n = snoring.snores,
            per_hour = snoring.per_hour.round()
        ),
    ));
    let figures = [
        count,
        share(snoring.share_pct).filter(|_| snoring.snores > 0),
        snoring
            .pitch_hz
            .map(|hz| figure(say!("label-pitch"), say!("hertz", hz = hz))),
        snoring.pitch_trend_hz_per_snore.map(|hz| {
            figure(
                say!("label-pitch-trend"),
                say!("pitch-trend", hz = format!("{hz:+.1}")),
            )
        }),
        snoring.level_db.map(|level_db| {
            figure(
                say!("label-level"),
                say!("full-scale", db = level_db.round()),
            )
        }),
    ];
    section("snoring", figures)
}

fn flow_limitation(findings: &Findings) -> Option<Section> {
    let found = findings.flow_limitation?;
    let Some(share_pct) = found.share_pct else {
        return section(
            "limitation",
            [Some(figure(say!("label-share"), say!("not-measurable")))],
        );
    };
    let ratios = found.in_to_out_db_limited.zip(found.in_to_out_db_normal);
    let figures = [
        share(share_pct),
        Some(figure(
            say!("label-runs"),
            say!(
                "limitation-runs",
                n = found.runs,
                recovered = found.runs_with_recovery
            ),
        )),
        Some(figure(
            say!("label-shapes"),
            say!(
                "limitation-shapes",
                flat = found.flat,
                two = found.two_lobes,
                early = found.early_lobe,
                n = found.measured_breaths
            ),
        )),
        ratios.map(|(limited, normal)| {
            figure(
                say!("label-ratio"),
                say!("limitation-ratio", limited = limited, normal = normal),
            )
        }),
    ];
    section("limitation", figures)
}

fn wheezing(findings: &Findings) -> Option<Section> {
    let found = findings.wheezing?;
    let count = Some(figure(
        say!("label-wheezes"),
        say!("wheeze-count", n = found.wheezes, pct = found.rate_pct),
    ));
    section(
        "wheezing",
        [
            count,
            found
                .pitch_hz
                .map(|hz| figure(say!("label-pitch"), say!("hertz", hz = hz))),
        ],
    )
}

fn cheyne_stokes(findings: &Findings) -> Option<Section> {
    let found = findings.cheyne_stokes?;
    section(
        if found.by_effort {
            "cheyne_stokes"
        } else {
            "periodic"
        },
        [
            share(found.share_pct),
            Some(figure(
                say!("label-periods"),
                say!("periodic-periods", n = found.periods, s = found.cycle_s),
            )),
        ],
    )
}

fn sleep(findings: &Findings) -> Option<Section> {
    // Rounded to a quarter of an hour, which is still finer than the estimate.
    let about_s = (findings.estimated_sleep_s? / 900.0).floor() * 900.0;
    section(
        "sleep",
        [Some(figure(
            say!("label-sleep"),
            say!("roughly", length = duration(about_s)),
        ))],
    )
}
