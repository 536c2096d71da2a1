//! The report on paper: blocks are set as drawings, the drawings fill pages, and the pages are painted.

mod fonts;
mod pages;
mod paint;
mod setter;
mod style;

use super::blocks::Report;
use crate::export::options::Paper;
use fonts::Fonts;
use pages::Sheet;

/// `None` only if the built-in fonts are broken.
pub fn render(report: &Report, paper: Paper) -> Option<Vec<u8>> {
    let fonts = Fonts::load()?;
    let sheet = Sheet::of(paper);
    let pages = pages::lay_out(report, sheet, &fonts);
    paint::document(&report.title, &pages, sheet, &fonts)
}
