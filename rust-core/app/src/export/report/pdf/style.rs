//! The kinds of text on a page.

use crate::present::Ink;

/// In points.
pub const BODY_SIZE: f32 = 8.6;

#[derive(Clone, Copy)]
pub struct Style {
    /// As a multiple of the body size.
    pub size: f32,
    pub bold: bool,
    pub ink: Ink,
}

pub const BODY: Style = Style {
    size: 1.0,
    bold: false,
    ink: Ink::Text,
};
pub const LABEL: Style = Style {
    ink: Ink::Faint,
    ..BODY
};
pub const STRONG: Style = Style { bold: true, ..BODY };
pub const SMALL: Style = Style {
    size: 0.84,
    ..LABEL
};
pub const NOTE: Style = Style {
    ink: Ink::Text,
    ..SMALL
};
pub const SUBTITLE: Style = Style { size: 1.15, ..BODY };
pub const HEADING: Style = Style {
    size: 1.15,
    ..STRONG
};
pub const HEADLINE: Style = Style {
    size: 1.5,
    ..STRONG
};
pub const TITLE: Style = Style {
    size: 1.7,
    ..STRONG
};
