//! Ages, heights, weights and necks as people write them, in any usual unit.

const CM_PER_INCH: f64 = 2.54;
const INCHES_PER_FOOT: f64 = 12.0;
const KG_PER_POUND: f64 = 0.453_592_37;
const POUNDS_PER_STONE: f64 = 14.0;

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

/// A number and the unit after it.
#[derive(Debug, Clone, Copy)]
struct Quantity(f64, Unit);

pub fn age_years(text: &str) -> Option<f64> {
    match quantities(text)?[..] {
        [Quantity(years, Unit::None | Unit::Years)] => Some(years.floor()),
        _ => None,
    }
}

/// A bare number is taken in the one unit in which it could be an adult's height.
pub fn height_cm(text: &str) -> Option<f64> {
    use Unit::{Centimetres, Feet, Inches, Metres};
    Some(match quantities(text)?[..] {
        [Quantity(metres @ ..3.0, Unit::None | Metres)] => 100.0 * metres,
        [
            Quantity(metres, Metres),
            Quantity(cm @ ..100.0, Unit::None | Centimetres),
        ] => 100.0 * metres + cm,
        [Quantity(cm, Centimetres) | Quantity(cm @ 100.0.., Unit::None)] => cm,
        [Quantity(inches, Inches) | Quantity(inches @ 48.0..=90.0, Unit::None)] => {
            CM_PER_INCH * inches
        }
        // "5.11 ft" may mean eleven inches, so only whole feet stand alone.
        [Quantity(feet, Feet)] if feet.fract() == 0.0 => INCHES_PER_FOOT * CM_PER_INCH * feet,
        [
            Quantity(feet, Feet | Unit::None),
            Quantity(inches @ ..INCHES_PER_FOOT, Unit::None | Inches),
        ] => CM_PER_INCH * (INCHES_PER_FOOT * feet + inches),
        _ => return None,
    })
}

pub fn is_metric_height(text: &str) -> bool {
    matches!(
        quantities(text).unwrap_or_default()[..],
        [Quantity(_, Unit::Metres | Unit::Centimetres), ..] | [Quantity(..3.0 | 100.0.., Unit::None)]
    )
}

/// A bare number could be kilograms or pounds, so it is taken only from someone who `is_metric`.
pub fn weight_kg(text: &str, is_metric: bool) -> Option<f64> {
    use Unit::{Kilograms, Pounds, Stones};
    Some(match quantities(text)?[..] {
        [Quantity(kg, Kilograms)] => kg,
        [Quantity(kg, Unit::None)] if is_metric => kg,
        [Quantity(pounds, Pounds)] => KG_PER_POUND * pounds,
        [Quantity(stones, Stones)] => KG_PER_POUND * POUNDS_PER_STONE * stones,
        [
            Quantity(stones, Stones),
            Quantity(pounds @ ..POUNDS_PER_STONE, Unit::None | Pounds),
        ] => KG_PER_POUND * (POUNDS_PER_STONE * stones + pounds),
        _ => return None,
    })
}

pub fn neck_cm(text: &str) -> Option<f64> {
    Some(match quantities(text)?[..] {
        [Quantity(inches, Unit::Inches) | Quantity(inches @ ..24.0, Unit::None)] => {
            CM_PER_INCH * inches
        }
        [Quantity(cm, Unit::Centimetres | Unit::None)] => cm,
        _ => return None,
    })
}

/// Each number in a lower-case text, with its unit. `None` if anything else is in it.
fn quantities(text: &str) -> Option<Vec<Quantity>> {
    let text = with_plain_marks(text);
    let mut rest = text.trim();
    let mut found = Vec::new();
    while !rest.is_empty() {
        let (number, after_number) = split_before(rest, |c| !c.is_ascii_digit() && c != '.');
        let (word, after_word) = split_before(after_number, |c| c.is_ascii_digit());
        found.push(Quantity(number.parse().ok()?, unit(word)?));
        rest = after_word;
    }
    Some(found)
}

fn split_before(text: &str, ends: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

/// With decimal points, straight quotes and no fractions.
fn with_plain_marks(text: &str) -> String {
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

    text
}

fn unit(word: &str) -> Option<Unit> {
    let singular = word
        .trim_matches([' ', '.', '-', '\u{a0}'])
        .trim_end_matches('s');
    Some(match singular {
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
    })
}
