//! A section for each person heard in the room.

use nares_analysis::Sleeper;

use crate::model::Night;
use crate::present::section::Section;
use crate::words::{about, duration, say};

/// What a sleeper is called before they have a name.
pub fn sleeper_label(number: usize) -> String {
    about("sleeper", ["a", "b"][number % 2])
}

pub fn sections(night: &Night) -> impl Iterator<Item = Section> {
    let sleepers = night.sleepers().iter().enumerate();
    sleepers.map(|(number, sleeper)| section(number, sleeper))
}

fn section(number: usize, sleeper: &Sleeper) -> Section {
    let label = sleeper_label(number);
    let mut section = Section {
        title: match &sleeper.name {
            Some(name) => format!("{label}: {name}"),
            None => label,
        },
        figures: Vec::new(),
        meaning: say!("meaning-sleeper"),
    };
    let snoring = say!(
        "snoring-time",
        length = duration(sleeper.snoring_s),
        n = sleeper.snores
    );
    section.add(say!("label-snoring-time"), snoring);
    section.add(
        say!("label-snoring-rate"),
        say!("per-minute", n = sleeper.rate_bpm),
    );
    section.add(
        say!("label-level"),
        say!(
            "full-scale",
            level = say!("decibels", n = sleeper.level_db.round())
        ),
    );
    section.add(
        say!("label-character"),
        say!("character", hz = sleeper.centre_hz),
    );
    section.add(say!("label-pauses"), sleeper.pauses.to_string());
    section
}
