//! What the marks of someone else's scoring mean.

use nares_analysis::{ApneaType, Event, EventKind};
use nares_formats::edf::Annotation;

/// A mark without a length, as a CPAP machine gives its hypopneas, stands for the shortest event before it.
pub const SHORTEST_S: f64 = 10.0;
const HYPOPNEA_CODES: &[&str] = &["h", "hyp", "hypo", "oh", "ch"];
const TYPE_NAMES: [TypeName; 3] = [
    TypeName {
        apnea_type: ApneaType::Obstructive,
        word: "obstructive",
        code: "oa",
    },
    TypeName {
        apnea_type: ApneaType::Central,
        word: "central",
        code: "ca",
    },
    TypeName {
        apnea_type: ApneaType::Mixed,
        word: "mixed",
        code: "ma",
    },
];

struct TypeName {
    apnea_type: ApneaType,
    word: &'static str,
    code: &'static str,
}

/// The apnea or hypopnea that a mark names, if it names one.
pub fn event_of(mark: &Annotation) -> Option<Event> {
    let text = mark
        .text
        .to_lowercase()
        .replace("pnoe", "pne")
        .replace('é', "e");
    let words: Vec<&str> = text
        .split(|character: char| !character.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let start_s = if mark.length_s > 0.0 {
        mark.start_s
    } else {
        mark.start_s - SHORTEST_S
    };
    let end_s = mark.start_s + mark.length_s;

    if text.contains("hypopne") || words.iter().any(|word| HYPOPNEA_CODES.contains(word)) {
        return Some(Event::new(EventKind::Hypopnea, start_s, end_s));
    }
    let says_apnea = text.contains("apne");
    let type_name = TYPE_NAMES.iter().find(|name| {
        words == [name.word]
            || words.contains(&name.code)
            || (says_apnea && text.contains(name.word))
    });
    if !says_apnea && type_name.is_none() {
        return None;
    }
    let mut apnea = Event::new(EventKind::Apnea, start_s, end_s);
    apnea.apnea_type = type_name.map(|name| name.apnea_type);
    Some(apnea)
}

pub fn is_unscored(mark: &Annotation) -> bool {
    let text = mark.text.to_lowercase();
    text.starts_with("unscored") || text.starts_with("unusable")
}
