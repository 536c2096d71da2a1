//! The questionnaire's result in words.

use super::section::Section;
use crate::advice::Item;
use crate::model::Answers;
use crate::words::{about, name_of, say};

impl Answers {
    /// The score and the items behind it. The measurements can identify a person, so they are optional.
    pub fn section(&self, with_measurements: bool) -> Section {
        let result = self.stop_bang();
        let score = one_or_range(result.score.map(|points| points.to_string()));
        let risk = one_or_range(result.risk.map(|risk| about("risk", risk)));

        let mut section = Section {
            title: say!("section-stop-bang"),
            figures: Vec::new(),
            meaning: say!("meaning-stop-bang"),
        };
        section.add(
            say!("label-score"),
            say!("stop-bang-score", score = score, risk = risk),
        );
        add_list(
            &mut section,
            say!("answer-yes"),
            items_answered(self, Some(true)),
        );
        add_list(
            &mut section,
            say!("answer-no"),
            items_answered(self, Some(false)),
        );
        add_list(
            &mut section,
            say!("answer-unknown"),
            items_answered(self, None),
        );
        if with_measurements {
            add_list(&mut section, say!("label-measured"), measurements(self));
        }
        section
    }
}

/// The section for someone who has not answered.
pub fn unanswered() -> Section {
    let mut section = Section {
        title: say!("section-stop-bang"),
        figures: Vec::new(),
        meaning: String::new(),
    };
    section.add(say!("label-score"), say!("report-unanswered"));
    section
}

/// What an item asks, with the neck limit that these answers were scored by.
pub fn item_text(item: Item, answers: &Answers) -> String {
    let key = ["item", &name_of(item)].join("-");
    say!(key, neck = answers.neck_limit_cm)
}

fn one_or_range([low, high]: [String; 2]) -> String {
    if low == high {
        return low;
    }
    say!("range", low = low, high = high)
}

fn add_list(section: &mut Section, label: String, list: Vec<String>) {
    if !list.is_empty() {
        section.add(label, list.join(", "));
    }
}

fn items_answered(answers: &Answers, answer: Option<bool>) -> Vec<String> {
    Item::ALL
        .into_iter()
        .filter(|&item| answers.item(item) == answer)
        .map(|item| item_text(item, answers))
        .collect()
}

fn measurements(answers: &Answers) -> Vec<String> {
    let mut measured = Vec::new();
    if let Some(years) = answers.age_years {
        measured.push(say!("measured-age", years = years));
    }
    if let Some(bmi) = answers.bmi() {
        measured.push(say!("measured-bmi", bmi = format!("{bmi:.1}")));
    }
    if let Some(cm) = answers.neck_cm {
        measured.push(say!("measured-neck", cm = format!("{cm:.1}")));
    }
    measured
}
