//! What waits for the shell's next poll.

use std::sync::Mutex;

use super::rich::{RichRequest, RichScreen, RichUpdate};
use super::surface::{JourneyError, Request};
use crate::system::sync::lock;

#[derive(Default)]
pub struct Outbox {
    update: Mutex<RichUpdate>,
    last_screen: Mutex<Option<RichScreen>>,
}

impl Outbox {
    /// A screen that has not changed is not sent again.
    pub fn show(&self, screen: RichScreen) {
        let mut last_screen = lock(&self.last_screen);
        if last_screen.as_ref() != Some(&screen) {
            *last_screen = Some(screen.clone());
            lock(&self.update).screen = Some(screen);
        }
    }

    pub fn request(&self, request: Request) {
        lock(&self.update).requests.push(request);
    }

    pub fn ask(&self, request: RichRequest) {
        lock(&self.update).rich_requests.push(request);
    }

    pub fn report(&self, failure: JourneyError) {
        lock(&self.update).failures.push(failure);
    }

    pub fn take(&self) -> RichUpdate {
        std::mem::take(&mut lock(&self.update))
    }
}
