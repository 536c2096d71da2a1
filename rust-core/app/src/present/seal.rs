//! The seal between cannula and microphone, in words.

use nares_analysis::Seal;

use crate::words::{about, say};

pub fn seal_grade(seal: &Seal) -> String {
    let grade = about("seal", seal.wave);
    match seal.wave_db {
        Some(wave_db) => say!("seal-with-level", grade = grade, db = wave_db),
        None => grade,
    }
}
