//! The STOP-Bang rule.

use serde::Serialize;

use crate::model::Answers;

/// From this score the risk is high, whichever answers make it up.
pub const HIGH_SCORE: u8 = 5;
const BMI_LIMIT: f64 = 35.0;
const AGE_LIMIT_YEARS: f64 = 50.0;

/// One of the eight things that score a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Item {
    Snoring,
    Tired,
    Observed,
    Pressure,
    Bmi,
    Age,
    Neck,
    Male,
}

impl Item {
    /// In the order of the acronym.
    pub const ALL: [Self; 8] = [
        Self::Snoring,
        Self::Tired,
        Self::Observed,
        Self::Pressure,
        Self::Bmi,
        Self::Age,
        Self::Neck,
        Self::Male,
    ];
    const STOP: [Self; 4] = [Self::Snoring, Self::Tired, Self::Observed, Self::Pressure];
    /// Any of these with two of `STOP` makes the risk high.
    const AGGRAVATING: [Self; 3] = [Self::Bmi, Self::Neck, Self::Male];
}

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

impl Answers {
    /// The score and the risk.
    pub fn stop_bang(&self) -> StopBang {
        StopBang {
            score: [false, true].map(|if_unknown| self.points(&Item::ALL, if_unknown)),
            risk: [false, true].map(|if_unknown| self.risk(if_unknown)),
        }
    }

    /// Whether an item scores its point, if that is known.
    pub(crate) fn item(&self, item: Item) -> Option<bool> {
        match item {
            Item::Snoring => self.snoring,
            Item::Tired => self.tired,
            Item::Observed => self.observed,
            Item::Pressure => self.pressure,
            Item::Bmi => self.bmi().map(|bmi| bmi > BMI_LIMIT),
            Item::Age => self.age_years.map(|years| years > AGE_LIMIT_YEARS),
            Item::Neck => self.neck_cm.map(|cm| cm >= self.neck_limit_cm),
            Item::Male => self.male,
        }
    }

    fn points(&self, items: &[Item], if_unknown: bool) -> u8 {
        let scoring = items
            .iter()
            .filter(|&&item| self.item(item).unwrap_or(if_unknown));
        scoring.count() as u8
    }

    fn risk(&self, if_unknown: bool) -> Risk {
        let has_combination = self.points(&Item::STOP, if_unknown) >= 2
            && self.points(&Item::AGGRAVATING, if_unknown) >= 1;
        match self.points(&Item::ALL, if_unknown) {
            _ if has_combination => Risk::High,
            HIGH_SCORE.. => Risk::High,
            3.. => Risk::Intermediate,
            _ => Risk::Low,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One bit an item, snoring lowest. Each measurement lies just on the side of its limit that the bit asks for.
    fn answers(bits: u8) -> Answers {
        let yes = |item: u8| bits >> item & 1 == 1;
        Answers {
            snoring: Some(yes(0)),
            tired: Some(yes(1)),
            observed: Some(yes(2)),
            pressure: Some(yes(3)),
            height_cm: Some(180.0),
            weight_kg: Some(if yes(4) { 113.5 } else { 113.4 }),
            age_years: Some(if yes(5) { 51.0 } else { 50.0 }),
            neck_cm: Some(if yes(6) { 40.0 } else { 39.9 }),
            male: Some(yes(7)),
            ..Answers::default()
        }
    }

    #[test]
    fn all_256_answer_sets_at_the_limits_of_bmi_age_and_neck() {
        assert_eq!(answers(0).bmi(), Some(35.0));
        let mut counts = [0; 3];
        for bits in 0..=255u8 {
            let score = bits.count_ones() as u8;
            let has_combination = (bits & 0b1111).count_ones() >= 2 && bits & 0b1101_0000 != 0;
            let risk = match score {
                0..=2 if !has_combination => Risk::Low,
                3..=4 if !has_combination => Risk::Intermediate,
                _ => Risk::High,
            };
            let expected = StopBang {
                score: [score; 2],
                risk: [risk; 2],
            };
            assert_eq!(answers(bits).stop_bang(), expected, "{bits:08b}");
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
