//! What a screen shows, with the typed action behind each of its buttons.

use super::surface::{ButtonKind, ClipIcon, Item, TextRole};
use crate::present::{Drawing, Section, Tone};
use crate::words::{about, say};

/// A button whose label is no fixed message.
pub struct Button {
    /// What the shell sends back. A released id never changes.
    pub id: String,
    pub label: String,
    /// A second line, or empty.
    pub detail: String,
    pub kind: ButtonKind,
}

impl Button {
    pub fn plain(id: String, label: String) -> Self {
        Self {
            id,
            label,
            detail: String::new(),
            kind: ButtonKind::Plain,
        }
    }
}

pub struct View<Action> {
    pub items: Vec<Item>,
    pub icon: Option<ClipIcon>,
    /// By their buttons' ids.
    pub actions: Vec<(String, Action)>,
}

impl<Action> View<Action> {
    pub fn new() -> Self {
        Self {
            items: Vec::new(),
            icon: None,
            actions: Vec::new(),
        }
    }

    pub fn add(&mut self, item: Item) {
        self.items.push(item);
    }

    pub fn words(&mut self, role: TextRole, text: String) {
        self.add(Item::Words { text, role });
    }

    pub fn outcome(&mut self, headline: String, text: String, tone: Tone) {
        self.add(Item::Outcome {
            headline,
            text,
            tone,
        });
    }

    pub fn figures(&mut self, section: Section) {
        self.add(Item::Figures { section });
    }

    pub fn chart(&mut self, drawing: Drawing) {
        self.add(Item::Chart { drawing });
    }

    /// The microphone's level, from 0 to 1.
    pub fn level(&mut self, value: f32) {
        self.add(Item::Meter {
            label: say!("meter-level"),
            value,
        });
    }

    /// A field for a name. What is typed in it comes back as `Event::Named`.
    pub fn name_field(&mut self, id: &str, label: String, text: &str) {
        self.add(Item::Field {
            id: id.into(),
            label,
            text: text.into(),
            problem: String::new(),
        });
    }

    /// A button whose label is the message `button-` and its id.
    pub fn button(&mut self, kind: ButtonKind, id: &str, action: Action) {
        let label = about("button", id.replace('-', "_"));
        let button = Button {
            kind,
            ..Button::plain(id.into(), label)
        };
        self.labelled_button(button, action);
    }

    pub fn labelled_button(&mut self, button: Button, action: Action) {
        let Button {
            id,
            label,
            detail,
            kind,
        } = button;
        self.actions.push((id.clone(), action));
        self.add(Item::Button {
            id,
            label,
            detail,
            kind,
        });
    }

    /// Warns that the system may stop the app at night.
    pub fn battery_advice(&mut self, open_settings: Action) {
        self.words(TextRole::Warning, say!("battery-advice"));
        self.button(ButtonKind::Plain, "battery", open_settings);
    }
}
