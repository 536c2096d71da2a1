//! A screen and an update as the first release gave them.

use crate::phone::surface::{ClipIcon, Item, JourneyError, Request};

/// All that is to be shown.
#[derive(Debug, Clone, PartialEq, Default, uniffi::Record)]
pub struct Screen {
    /// Which page this is. While it stays the same, update the views in place and keep the scroll position.
    pub page: String,
    /// Its heading.
    pub title: String,
    /// From top to bottom.
    pub items: Vec<Item>,
    /// The label of a back button, if `Input::Back` leads anywhere. If not, the system's back leaves the app.
    pub back: Option<String>,
    /// True at night: black, with faint red text and the lowest brightness.
    pub dim: bool,
    /// True while the screen should not switch off.
    pub keep_awake: bool,
    /// The clip's icon, on the page that places it.
    pub icon: Option<ClipIcon>,
}

/// What has happened since the last poll.
#[derive(Debug, Clone, PartialEq, Default, uniffi::Record)]
pub struct Update {
    /// The screen, if it has changed.
    pub screen: Option<Screen>,
    /// To be carried out in order, once each.
    pub requests: Vec<Request>,
    /// What went wrong. The screen says it too, so a shell need not.
    pub failures: Vec<JourneyError>,
}
