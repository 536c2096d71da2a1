//! The questionnaire as people fill it in: what they type, in any usual unit, and what it means.

use crate::model::{Form, Question};
use crate::words::about;

const CM_PER_INCH: f64 = 2.54;
const KG_PER_POUND: f64 = 0.453_592_37;
/// Possible values for an adult.
const HEIGHTS_CM: (f64, f64) = (100.0, 250.0);
const WEIGHTS_KG: (f64, f64) = (25.0, 400.0);
const NECKS_CM: (f64, f64) = (24.0, 75.0);
const AGES_YEARS: (f64, f64) = (18.0, 120.0);
const BMIS: (f64, f64) = (10.0, 120.0);
const LONGEST_ANSWER: usize = 40;

impl Form {
    /// Takes one answer. An empty one is "don't know". If it cannot be right, the form is left as it was and the
    /// error says what to type.
    pub fn answer(&mut self, question: Question, typed: &str) -> crate::Result<()> {
        let doubt = |message: String| crate::Error::Input(message);
        let text = typed.trim().to_lowercase().replace('’', "'");
        if text.chars().count() > LONGEST_ANSWER {
            return Err(doubt(about("doubt", question)));
        }
        let unknown = [
            "",
            "?",
            "-",
            "unknown",
            "don't know",
            "dont know",
            "dont-know",
            "dk",
            "unsure",
            "not sure",
            "idk",
        ]
        .contains(&text.as_str());
        let known = |value: Option<f64>, (low, high): (f64, f64)| match value
            .filter(|value| (low..=high).contains(value))
        {
            _ if unknown => Ok(None),
            None => Err(doubt(about("doubt", question))),
            value => Ok(value.map(|value| (value * 100.0).round() / 100.0)),
        };
        let yes_or_no = || match text.as_str() {
            _ if unknown => Ok(None),
            "y" | "yes" | "true" | "1" => Ok(Some(true)),
            "n" | "no" | "false" | "0" => Ok(Some(false)),
            "m" | "male" | "man" if question == Question::Male => Ok(Some(true)),
            "f" | "female" | "woman" if question == Question::Male => Ok(Some(false)),
            _ => Err(doubt(say!("doubt-yes-or-no"))),
        };
        let (parts, mut answers) = (quantities(&text).unwrap_or_default(), self.answers.clone());
        match question {
            Question::Snoring => answers.snoring = yes_or_no()?,
            Question::Tired => answers.tired = yes_or_no()?,
            Question::Observed => answers.observed = yes_or_no()?,
            Question::Pressure => answers.pressure = yes_or_no()?,
            Question::Male => answers.male = yes_or_no()?,
            Question::Age => answers.age_years = known(age_years(&parts), AGES_YEARS)?,
            Question::Height => answers.height_cm = known(height_cm(&parts), HEIGHTS_CM)?,
            Question::Weight => {
                answers.weight_kg = known(weight_kg(&parts, self.has_metric_height()), WEIGHTS_KG)?
            }
            Question::Neck => answers.neck_cm = known(neck_cm(&parts), NECKS_CM)?,
        }
        if answers
            .bmi()
            .is_some_and(|bmi| !(BMIS.0..=BMIS.1).contains(&bmi))
        {
            return Err(doubt(say!("doubt-bmi")));
        }
        self.answers = answers;
        self.typed.insert(question, typed.trim().to_owned());
        Ok(())
    }

    /// Whether a bare weight can be taken for kilograms.
    fn has_metric_height(&self) -> bool {
        let typed = self.typed(Question::Height).to_lowercase();
        quantities(&typed).is_some_and(
            |parts| matches!(parts[..], [(_, Unit::Metres | Unit::Centimetres), ..] | [(..3.0 | 100.0.., Unit::None)]),
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Unit {
    None,
    Metres,
    Centimetres,
    Feet,
    Inches,
    Kilograms,
    Pounds,
    Stones,
    Years,
}

/// Each number in the text, with the unit after it.
fn quantities(text: &str) -> Option<Vec<(f64, Unit)>> {
    let mut text = text
        .replace(", ", " ")
        .replace(',', ".")
        .replace(['’', '‘', '′', '´'], "'")
        .replace(['”', '“', '″'], "\"")
        .replace("''", "\"");
    for (fraction, sign, decimal) in [
        (" 1/2", "½", ".5"),
        (" 1/4", "¼", ".25"),
        (" 3/4", "¾", ".75"),
    ] {
        text = text
            .replace(fraction, decimal)
            .replace(&format!(" {sign}"), decimal)
            .replace(sign, decimal);
    }
    let (mut rest, mut found) = (text.trim(), Vec::new());
    while !rest.is_empty() {
        let (number, after) = rest.split_at(
            rest.find(|c: char| !c.is_ascii_digit() && c != '.')
                .unwrap_or(rest.len()),
        );
        let (word, after) = after.split_at(
            after
                .find(|c: char| c.is_ascii_digit())
                .unwrap_or(after.len()),
        );
        let unit = match word
            .trim_matches([' ', '.', '-', '\u{a0}'])
            .trim_end_matches('s')
        {
            "" => Unit::None,
            "m" | "metre" | "meter" => Unit::Metres,
            "cm" | "centimetre" | "centimeter" => Unit::Centimetres,
            "'" | "ft" | "foot" | "feet" => Unit::Feet,
            "\"" | "in" | "inch" | "inche" => Unit::Inches,
            "kg" | "kilo" | "kilogram" => Unit::Kilograms,
            "lb" | "pound" => Unit::Pounds,
            "st" | "stone" => Unit::Stones,
            "y" | "yr" | "year" | "years old" => Unit::Years,
            _ => return None,
        };
        found.push((number.parse().ok()?, unit));
        rest = after;
    }
    Some(found)
}

fn age_years(parts: &[(f64, Unit)]) -> Option<f64> {
    if let [(years, Unit::None | Unit::Years)] = parts {
        Some(years.floor())
    } else {
        None
    }
}

fn height_cm(parts: &[(f64, Unit)]) -> Option<f64> {
    match *parts {
        [(metres @ ..3.0, Unit::None | Unit::Metres)] => Some(100.0 * metres),
        [
            (metres, Unit::Metres),
            (cm @ ..100.0, Unit::None | Unit::Centimetres),
        ] => Some(100.0 * metres + cm),
        [(cm, Unit::Centimetres)] | [(cm @ 100.0.., Unit::None)] => Some(cm),
        [(inches, Unit::Inches)] | [(inches @ 48.0..=90.0, Unit::None)] => {
            Some(CM_PER_INCH * inches)
        }
        // "5.11 ft" may mean eleven inches, so only whole feet stand alone.
        [(feet, Unit::Feet)] if feet.fract() == 0.0 => Some(12.0 * CM_PER_INCH * feet),
        [
            (feet, Unit::Feet | Unit::None),
            (inches @ ..12.0, Unit::None | Unit::Inches),
        ] => Some(CM_PER_INCH * (12.0 * feet + inches)),
        _ => None,
    }
}

fn weight_kg(parts: &[(f64, Unit)], is_metric: bool) -> Option<f64> {
    match *parts {
        [(kg, Unit::Kilograms)] => Some(kg),
        [(kg, Unit::None)] if is_metric => Some(kg),
        [(pounds, Unit::Pounds)] => Some(KG_PER_POUND * pounds),
        [(stones, Unit::Stones)] => Some(KG_PER_POUND * 14.0 * stones),
        [
            (stones, Unit::Stones),
            (pounds @ ..14.0, Unit::None | Unit::Pounds),
        ] => Some(KG_PER_POUND * (14.0 * stones + pounds)),
        _ => None,
    }
}

fn neck_cm(parts: &[(f64, Unit)]) -> Option<f64> {
    match *parts {
        [(inches, Unit::Inches)] | [(inches @ ..24.0, Unit::None)] => Some(CM_PER_INCH * inches),
        [(cm, Unit::Centimetres | Unit::None)] => Some(cm),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Answers;

    fn understood(height: &str, question: Question, typed: &str) -> Option<f64> {
        let mut form = Form::default();
        form.answer(Question::Height, height).unwrap();
        form.answer(question, typed).ok()?;
        let Answers {
            height_cm,
            weight_kg,
            neck_cm,
            age_years,
            ..
        } = form.answers;
        [
            (Question::Height, height_cm),
            (Question::Weight, weight_kg),
            (Question::Neck, neck_cm),
            (Question::Age, age_years),
        ]
        .into_iter()
        .find(|pair| pair.0 == question)?
        .1
    }

    #[test]
    fn what_people_type_is_understood() {
        for (question, value, spellings) in [
            (
                Question::Height,
                180.0,
                &[
                    "1,80",
                    "1.8",
                    "180",
                    "180 cm",
                    "1m80",
                    "1,80 M",
                    " 1 m 80 cm ",
                ][..],
            ),
            (
                Question::Height,
                180.34,
                &[
                    "5'11\"",
                    "5’ 11”",
                    "5 ft 11",
                    "5ft. 11in.",
                    "5 feet, 11 inches",
                    "5'11''",
                    "71 in",
                    "5-11",
                ],
            ),
            (
                Question::Weight,
                84.37,
                &[
                    "13 st 4",
                    "13st 4lbs",
                    "186 lb",
                    "186 pounds",
                    "84,37",
                    "84.37 kgs",
                ],
            ),
            (
                Question::Neck,
                39.37,
                &["15.5", "15 1/2\"", "15½ in", "39,37 cm"],
            ),
            (Question::Age, 50.0, &["50", "50 years", "50.9"]),
        ] {
            for typed in spellings {
                assert_eq!(understood("180", question, typed), Some(value), "{typed}");
            }
        }
    }

    #[test]
    fn the_impossible_and_the_ambiguous_are_questioned() {
        for (height, question, typed) in [
            ("", Question::Height, "18"),
            ("", Question::Height, "5.11"),
            ("", Question::Height, "5'13"),
            ("", Question::Height, "-180"),
            ("", Question::Height, "80 kg"),
            ("6 ft", Question::Weight, "180"),
            ("", Question::Weight, "180"),
            ("180", Question::Weight, "800"),
            ("180", Question::Weight, "28"),
            ("", Question::Neck, "4"),
            ("", Question::Age, "12"),
            ("", Question::Age, "1975"),
            ("", Question::Age, "NaN"),
            ("", Question::Tired, "maybe"),
        ] {
            let mut form = Form::default();
            form.answer(Question::Height, height).unwrap();
            let before = form.clone();
            assert!(
                form.answer(question, typed).is_err() && form == before,
                "{typed}"
            );
        }
    }
}
