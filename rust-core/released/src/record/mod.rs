//! Generated from commit 7ec0d93. Do not edit.

mod analysis;
mod app;
mod formats;
mod server;
mod simulate;
