//! Applying a stream's edits to its samples as they pass.

use std::collections::VecDeque;
use std::ops::Range;

use crate::audio::stream::Edit;

/// An edit, in samples.
pub struct Cut {
    pub pause: u64,
    pub kept: Range<u64>,
}

pub struct Cuts {
    coming: VecDeque<Cut>,
    position: u64,
}

impl Cuts {
    /// The first `lead_in_samples` are dropped whatever the edits say.
    pub fn new(edits: &[Edit], rate_hz: u32, lead_in_samples: u64) -> Self {
        let samples = |length_s: f64| (length_s * f64::from(rate_hz)).round() as u64;
        let cut = |edit: &Edit| Cut {
            pause: samples(edit.pause_s),
            kept: samples(edit.start_s).max(lead_in_samples)..samples(edit.end_s),
        };
        let edits = if edits.is_empty() {
            &[Edit::WHOLE]
        } else {
            edits
        };
        Self {
            coming: edits.iter().map(cut).collect(),
            position: 0,
        }
    }

    /// What to play of the next `samples`, counted from the first of them.
    pub fn pass(&mut self, samples: u64) -> Vec<Cut> {
        let start = self.position;
        let end = start.saturating_add(samples);
        self.position = end;

        let mut cuts = Vec::new();
        while let Some(cut) = self.coming.front_mut().filter(|cut| cut.kept.start < end) {
            let first = cut.kept.start.max(start);
            let last = cut.kept.end.clamp(first, end);
            cuts.push(Cut {
                pause: std::mem::take(&mut cut.pause),
                kept: first - start..last - start,
            });
            if cut.kept.end > end {
                break;
            }
            self.coming.pop_front();
        }
        cuts
    }
}
