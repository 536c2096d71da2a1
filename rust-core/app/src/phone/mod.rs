//! The whole app as the phones see it: the only part that UniFFI exports.
//!
//! ```text
//! shell ─ Input ─→ Journey ─→ Navigator ─ Action, Event ─→ the open screen
//! shell ←─ Update ─ Outbox ←────────── View, Request ─────────────┘
//! ```

#[cfg(target_os = "android")]
mod android;
mod context;
mod journey;
mod listening;
mod logs;
mod navigator;
mod outbox;
mod page;
mod preferences;
mod screens;
mod surface;
mod view;

pub use journey::Journey;
pub use logs::{LogLevel, LogSink, forward_logs};
pub use surface::{
    ButtonKind, ClipIcon, Input, Item, JourneyError, Request, Screen, TextRole, Update,
};
