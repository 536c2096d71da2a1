//! A comparison in words.

use std::cmp::Reverse;

use super::comparison::{Comparison, TypeTally};
use crate::present::Section;
use crate::words::{about, per_hour, range_per_hour, say};

/// This many of the commonest kinds of mark that were ignored are named.
const MOST_IGNORED_KINDS: usize = 8;

impl Comparison {
    /// The comparison in words.
    pub fn section(&self) -> Section {
        let mut section = Section::about("compare");
        if self.labelled == 0 {
            section.meaning = say!("meaning-compare-empty");
        }
        let counts = say!(
            "compare-counts",
            labelled = self.labelled,
            found = self.found,
            paired = self.paired
        );
        section.add(say!("label-events"), counts);
        if let Some(f1) = self.f1 {
            section.add(say!("label-f1"), format!("{f1:.2}"));
        }
        self.add_indices(&mut section);
        for tally in &self.types {
            section.add(about("labelled", tally.labelled), our_types(tally));
        }
        if !self.ignored.is_empty() {
            section.add(say!("label-ignored"), self.commonest_ignored());
        }
        section
    }

    fn add_indices(&self, section: &mut Section) {
        let index = |rei: Option<f64>| rei.map_or_else(|| say!("no-index"), per_hour);
        section.add(say!("label-reference-rei"), index(self.reference_rei));
        section.add(say!("label-rei"), index(self.rei));
        if let Some(error) = self.rei_error {
            section.add(
                say!("label-rei-error"),
                say!("per-hour", n = format!("{error:+.1}")),
            );
        }
        if let Some((range, holds)) = self.rei_range.zip(self.range_holds) {
            let range = range_per_hour(range);
            let text = if holds {
                say!("range-holds", range = range)
            } else {
                say!("range-misses", range = range)
            };
            section.add(say!("label-range"), text);
        }
    }

    fn commonest_ignored(&self) -> String {
        let mut kinds = Vec::from_iter(&self.ignored);
        kinds.sort_by_key(|&(_, count)| Reverse(count));
        kinds.truncate(MOST_IGNORED_KINDS);
        let names = kinds
            .iter()
            .map(|(name, count)| format!("{name} ({count})"));
        names.collect::<Vec<_>>().join(", ")
    }
}

fn our_types(tally: &TypeTally) -> String {
    say!(
        "compare-types",
        obstructive = tally.obstructive,
        central = tally.central,
        mixed = tally.mixed,
        untyped = tally.untyped,
        other = tally.no_apnea
    )
}
