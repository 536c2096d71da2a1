//! Someone who uses this device.

use super::error::{Error, Result};
use super::questionnaire::{Answers, Form};
use crate::words::say;

const LONGEST_NAME: usize = 80;

/// Someone who uses this device.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Person {
    /// Their number in the store.
    pub id: i64,
    /// Empty for someone who has given none.
    pub name: String,
    /// Their questionnaire, once they have filled it in.
    pub form: Option<Form>,
}

impl Person {
    /// Their answers, once they have given any.
    pub fn answers(&self) -> Option<&Answers> {
        self.form.as_ref().map(Form::answers)
    }

    /// Their name, or a word in its place.
    pub fn label(&self) -> String {
        if self.name.is_empty() {
            say!("person-unnamed")
        } else {
            self.name.clone()
        }
    }
}

/// A name as it is stored: one line, with single spaces.
pub fn tidy_name(name: &str) -> Result<String> {
    let spaced = name.replace(disturbs_text, " ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let tidy = words.join(" ");
    if tidy.chars().count() > LONGEST_NAME {
        return Err(Error::Input(say!("error-long-name", most = LONGEST_NAME)));
    }
    Ok(tidy)
}

/// Control characters, and the marks that would turn the direction of the text around a name.
fn disturbs_text(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
