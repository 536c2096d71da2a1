//! Which lanes the charts of a night have.

use std::ops::Range;

use super::lanes::Lanes;
use super::marks::{self, IfEmpty};
use super::scale::ChartSize;
use super::signals;
use crate::model::Night;
use crate::present::drawing::Drawing;
use crate::words::{duration, say};

impl Night {
    /// The whole night: airflow, and a lane for each kind of finding. `text` is the size of its labels.
    pub fn overview(&self, width: f32, text: f32) -> Drawing {
        let length_s = self.findings.recording_s;
        let events = self.respiratory_events().count();
        let description = say!("chart-night", length = duration(length_s), events = events);

        let mut lanes = Lanes::new(self, 0.0..length_s, ChartSize { width, text }, description);
        signals::airflow(&mut lanes, 5.0);
        signals::oxygen(&mut lanes);
        marks::events(&mut lanes, IfEmpty::Show);
        marks::sleepers(&mut lanes);
        marks::wake(&mut lanes);
        marks::supine(&mut lanes);
        marks::losses(&mut lanes, IfEmpty::Show);
        lanes.finish()
    }

    /// The waveform of a stretch, with what was scored in it.
    pub fn strip(&self, span_s: Range<f64>, width: f32, text: f32) -> Drawing {
        let description = say!("chart-strip", clock = self.clock(span_s.start, true));

        let mut lanes = Lanes::new(self, span_s, ChartSize { width, text }, description);
        signals::airflow(&mut lanes, 7.0);
        signals::effort(&mut lanes);
        signals::oxygen(&mut lanes);
        marks::events(&mut lanes, IfEmpty::Hide);
        marks::sleepers(&mut lanes);
        marks::losses(&mut lanes, IfEmpty::Hide);
        lanes.finish()
    }
}
