//! The app as a phone runs it, with the test playing the shell.
#![allow(clippy::unwrap_used, clippy::panic)]

mod journeys;
mod screens;
mod shell;
