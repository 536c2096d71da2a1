//! Pooled nights and the questionnaire in words.

use super::stop_bang::ITEMS;
use super::{Answers, Pooled};
use crate::Section;
use crate::summary::figure;
use crate::words::{about, duration, message, range_per_hour};

impl Pooled {
    /// The pooled figures.
    pub fn section(&self) -> Section {
        let mut figures = vec![
            figure(
                say!("label-pooled-nights"),
                format!("{} ({})", self.nights, duration(self.monitoring_s)),
            ),
            figure(
                say!("label-pooled-rei"),
                say!("per-hour", n = format!("{:.1}", self.rei)),
            ),
            figure(say!("label-range"), range_per_hour(self.rei_range)),
            figure(say!("label-together"), about("together", self.verdict)),
            figure(say!("label-spread"), range_per_hour(self.spread)),
        ];
        figures.extend(
            self.trend
                .map(|trend| figure(say!("label-trend"), about("trend", trend))),
        );
        Section {
            title: say!("section-pooled"),
            figures,
            meaning: say!("meaning-pooled"),
        }
    }
}

impl Answers {
    /// The score and the items behind it. The measurements can identify a person, so they are optional.
    pub fn section(&self, with_measurements: bool) -> Section {
        let result = self.stop_bang();
        let range = |[low, high]: [String; 2]| {
            if low == high {
                low
            } else {
                say!("range", low = low, high = high)
            }
        };
        let (score, risk) = (
            range(result.score.map(|points| points.to_string())),
            range(result.risk.map(|risk| about("risk", risk))),
        );
        let mut figures = vec![figure(
            say!("label-score"),
            say!("stop-bang-score", score = score, risk = risk),
        )];
        for (answer, label) in [
            (Some(true), say!("answer-yes")),
            (Some(false), say!("answer-no")),
            (None, say!("answer-unknown")),
        ] {
            let items = ITEMS
                .iter()
                .zip(self.items())
                .filter(|item| item.1 == answer);
            let names: Vec<String> = items
                .map(|(item, _)| {
                    message(
                        &["item", item].join("-"),
                        vec![("neck", self.neck_limit_cm.into())],
                    )
                })
                .collect();
            figures.extend((!names.is_empty()).then(|| figure(label, names.join(", "))));
        }
        let measured = [
            self.age_years
                .map(|years| say!("measured-age", years = years)),
            self.bmi()
                .map(|bmi| say!("measured-bmi", bmi = format!("{bmi:.1}"))),
            self.neck_cm
                .map(|cm| say!("measured-neck", cm = format!("{cm:.1}"))),
        ];
        let measured: Vec<String> = measured
            .into_iter()
            .flatten()
            .filter(|_| with_measurements)
            .collect();
        figures.extend(
            (!measured.is_empty()).then(|| figure(say!("label-measured"), measured.join(", "))),
        );
        Section {
            title: say!("section-stop-bang"),
            figures,
            meaning: say!("meaning-stop-bang"),
        }
    }
}
