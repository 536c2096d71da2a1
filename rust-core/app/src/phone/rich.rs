//! The screens as they are designed, and the requests that can grow.
//!
//! A new case in a UniFFI enum breaks a shell's `when` or `switch`, so no enum here or in `surface` gains one. A record
//! may gain a field with a default, and `RichRequest` a kind.

use super::surface::{ClipIcon, Item, JourneyError, Request};
use crate::present::Tone;
use crate::present::art::{Hue, Picture};

/// The room between a card's edge and its content, in dp or points.
pub const CARD_PADDING: f32 = 16.0;

/// Something that the user did, or that only the shell knows.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[non_exhaustive]
pub enum RichInput {
    /// Send it at the start.
    System {
        /// Such as "Android 16".
        name: String,
        /// The names of the input sources, in the order of `Request::OpenMicrophone`'s numbers.
        sources: Vec<String>,
    },
    /// Send it whenever the app comes to the front. It holds for the whole process.
    TimeZone {
        /// Such as "Europe/Berlin".
        name: String,
        /// From UTC, now.
        offset_s: i32,
    },
    /// Send it when it changes while the app is in front, and once a minute during a night.
    Battery {
        /// From 0 to 100.
        pct: u32,
        /// Whether it is on a charger.
        plugged_in: bool,
    },
    /// A `Timeline` was tapped.
    ChartTapped {
        /// From its picture's left edge, in dp or points.
        x: f32,
    },
    /// A `Timeline` was pinched or dragged, by this much since the last such input.
    ChartMoved {
        /// The middle of the fingers, likewise.
        x: f32,
        /// Over 1 as the fingers part.
        scale: f32,
        /// To the right.
        shift: f32,
    },
    /// A `Time` was set.
    TimePicked {
        /// Its id.
        id: String,
        /// After midnight.
        minutes: u32,
    },
}

/// A box with rounded corners. Its parts stand in the order of its fields, and an empty one takes no room.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Card {
    /// Sent as `Input::Pressed` when it is tapped. Empty if it leads nowhere.
    pub id: String,
    /// Small and bold.
    pub title: String,
    /// Large and bold.
    pub headline: String,
    /// A number, very large.
    pub value: String,
    /// After the value, and small.
    pub unit: String,
    /// It leaves 16 dp or points on each side.
    pub picture: Option<Picture>,
    /// A sentence or two.
    pub text: String,
    /// The colour of the headline, or without one of the title.
    pub hue: Hue,
    /// Set if this is the screen's result.
    pub tone: Option<Tone>,
}

impl Card {
    pub(super) fn titled(title: String, hue: Hue) -> Self {
        Self {
            id: String::new(),
            title,
            headline: String::new(),
            value: String::new(),
            unit: String::new(),
            picture: None,
            text: String::new(),
            hue,
            tone: None,
        }
    }
}

/// A line of a list, which leads somewhere.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct ListRow {
    /// Sent as `Input::Pressed`.
    pub id: String,
    /// Its words.
    pub label: String,
    /// A second line, or empty.
    pub detail: String,
}

/// A button without words.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct IconButton {
    /// Sent as `Input::Pressed`.
    pub id: String,
    /// Its description is the label for a screen reader.
    pub icon: Picture,
}

/// A small button that is on or off.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
#[non_exhaustive]
pub struct Chip {
    /// Sent as `Input::Pressed`.
    pub id: String,
    /// Its words.
    pub label: String,
    /// A screen reader must say it too.
    pub is_on: bool,
}

/// One thing on a screen. They stand in one scrolling column.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum Block {
    /// One of the plain items.
    Plain { item: Item },
    /// Over the blocks that follow.
    Heading { text: String },
    /// A card.
    Tile { card: Card },
    /// A picture on a card, which reports taps, pinches and sideways drags.
    Timeline { picture: Picture },
    /// Rows on one card.
    Rows { rows: Vec<ListRow> },
    /// Side by side, sharing the width.
    Icons { buttons: Vec<IconButton> },
    /// In lines that wrap.
    Chips { chips: Vec<Chip> },
    /// A time of day in minutes after midnight, which the system's picker changes.
    Time {
        id: String,
        label: String,
        minutes: u32,
    },
}

/// All that is to be shown.
#[derive(Debug, Clone, PartialEq, Default, uniffi::Record)]
#[non_exhaustive]
pub struct RichScreen {
    /// Which page this is. While it stays the same, update the views in place and keep the scroll position.
    pub page: String,
    /// Its heading.
    pub title: String,
    /// From top to bottom.
    pub blocks: Vec<Block>,
    /// The label of a back button, if `Input::Back` leads anywhere. If not, the system's back leaves the app.
    pub back: Option<String>,
    /// True at night: black, with faint red text and the lowest brightness.
    pub dim: bool,
    /// True while the screen should not switch off.
    pub keep_awake: bool,
    /// The clip's icon, on the page that places it.
    pub icon: Option<ClipIcon>,
}

/// Something more that only the shell can do or know. A shell declines every kind that it does not know.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[non_exhaustive]
pub struct RichRequest {
    /// Such as "input_devices". `docs/phones.md` lists them.
    pub kind: String,
    /// JSON, as the kind defines it.
    pub payload: String,
}

/// A shell's answer to a `RichRequest`. The core never waits for one.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[non_exhaustive]
pub struct RichAnswer {
    /// That of the request.
    pub kind: String,
    /// JSON, as the kind defines it. None declines the request.
    pub payload: Option<String>,
}

impl RichAnswer {
    /// Without a payload, it declines.
    pub fn new(kind: String, payload: Option<String>) -> Self {
        Self { kind, payload }
    }
}

/// What has happened since the last poll.
#[derive(Debug, Clone, PartialEq, Default, uniffi::Record)]
#[non_exhaustive]
pub struct RichUpdate {
    /// The screen, if it has changed.
    pub screen: Option<RichScreen>,
    /// To be carried out in order, once each.
    pub requests: Vec<Request>,
    /// What went wrong. The screen says it too, so a shell need not.
    pub failures: Vec<JourneyError>,
    /// To be answered or declined after those, with `answer_rich`.
    #[uniffi(default = [])]
    pub rich_requests: Vec<RichRequest>,
}
