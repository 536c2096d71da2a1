//! The STOP-Bang rule.

use serde::Serialize;

use crate::model::Answers;

const BMI_LIMIT: f64 = 35.0;
const AGE_LIMIT_YEARS: f64 = 50.0;

/// The eight items, in the order of the acronym.
pub const ITEMS: [&str; 8] = [
    "snoring", "tired", "observed", "pressure", "bmi", "age", "neck", "male",
];

/// The risk of sleep apnea by the questionnaire alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Risk {
    /// 0 to 2 points.
    Low,
    /// 3 or 4 points.
    Intermediate,
    /// 5 or more, or two of the first four with male, the BMI or the neck.
    High,
}

/// The result if every unknown item were "no", and if every one were "yes".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct StopBang {
    /// The lowest and the highest score.
    pub score: [u8; 2],
    /// The lowest and the highest risk.
    pub risk: [Risk; 2],
}

fn rate(items: [bool; 8]) -> (u8, Risk) {
    let points = |items: &[bool]| items.iter().map(|&yes| u8::from(yes)).sum::<u8>();
    let [.., bmi, _age, neck, male] = items;
    let risk = match points(&items) {
        5.. => Risk::High,
        _ if points(&items[..4]) >= 2 && (male || bmi || neck) => Risk::High,
        3.. => Risk::Intermediate,
        _ => Risk::Low,
    };
    (points(&items), risk)
}

impl Answers {
    pub(crate) fn items(&self) -> [Option<bool>; 8] {
        let (bmi, age) = (
            self.bmi().map(|bmi| bmi > BMI_LIMIT),
            self.age_years.map(|years| years > AGE_LIMIT_YEARS),
        );
        [
            self.snoring,
            self.tired,
            self.observed,
            self.pressure,
            bmi,
            age,
            self.neck_cm.map(|cm| cm >= self.neck_limit_cm),
            self.male,
        ]
    }

    /// The score and the risk.
    pub fn stop_bang(&self) -> StopBang {
        let [low, high] =
            [false, true].map(|unknown| rate(self.items().map(|item| item.unwrap_or(unknown))));
        StopBang {
            score: [low.0, high.0],
            risk: [low.1, high.1],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One bit an item, snoring lowest. Each measurement lies just on the side of its limit that the bit asks for.
    fn answers(bits: u8) -> Answers {
        let yes = |item: u8| bits >> item & 1 == 1;
        let (snoring, tired, observed, pressure, male) = (
            Some(yes(0)),
            Some(yes(1)),
            Some(yes(2)),
            Some(yes(3)),
            Some(yes(7)),
        );
        let (height_cm, weight_kg) = (Some(180.0), Some(if yes(4) { 113.5 } else { 113.4 }));
        let (age_years, neck_cm) = (
            Some(if yes(5) { 51.0 } else { 50.0 }),
            Some(if yes(6) { 40.0 } else { 39.9 }),
        );
        Answers {
            snoring,
            tired,
            observed,
            pressure,
            male,
            height_cm,
            weight_kg,
            age_years,
            neck_cm,
            ..Answers::default()
        }
    }

    #[test]
    fn all_256_answer_sets_at_the_limits_of_bmi_age_and_neck() {
        assert_eq!(answers(0).bmi(), Some(35.0));
        let mut counts = [0; 3];
        for bits in 0..=255u8 {
            let combination = (bits & 0b1111).count_ones() >= 2 && bits & 0b1101_0000 != 0;
            let by_score = [Risk::Low, Risk::Intermediate, Risk::High]
                [[0, 0, 0, 1, 1, 2, 2, 2, 2][bits.count_ones() as usize]];
            let risk = if combination { Risk::High } else { by_score };
            assert_eq!(
                answers(bits).stop_bang(),
                StopBang {
                    score: [bits.count_ones() as u8; 2],
                    risk: [risk; 2]
                },
                "{bits:08b}"
            );
            counts[risk as usize] += 1;
        }
        // Of the 256: 37 sets have under 3 points; 154 have a combination, and 5 more have 5 points without one.
        assert_eq!(counts, [37, 60, 159]);
    }

    #[test]
    fn not_knowing_gives_a_range() {
        let unsure = Answers {
            observed: None,
            height_cm: None,
            ..answers(0b0000_0011)
        };
        assert_eq!(
            unsure.stop_bang(),
            StopBang {
                score: [2, 4],
                risk: [Risk::Low, Risk::High]
            }
        );
    }
}
