//! The clinician's report. The renderers know blocks and nothing of findings, so a new finding joins by adding a
//! `Section` to the summary or a lane to the charts.

mod blocks;
mod contents;
mod examples;
pub mod html;
pub mod pdf;

pub use blocks::Report;
