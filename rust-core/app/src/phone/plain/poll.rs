//! Polling for a shell that knows only plain items.

use super::screen::Update;
use crate::phone::journey::{Journey, answer_rich, poll_rich};
use crate::phone::rich::RichAnswer;

#[uniffi::export]
impl Journey {
    /// As `poll_rich`, with the screen in plain items. Every `RichRequest` is declined.
    pub fn poll(&self) -> Update {
        let mut update = poll_rich(self);
        for request in std::mem::take(&mut update.rich_requests) {
            answer_rich(self, RichAnswer::new(request.kind, None));
        }
        update.into()
    }
}
