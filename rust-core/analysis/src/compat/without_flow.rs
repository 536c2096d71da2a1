//! The functions that are given the body's traces alone.

use crate::model::{Airflow, Body, Event, Findings, frames_in, sort_by_start};
use crate::score::Revision;
use crate::score::summarise::oximetry;

impl Revision<'_> {
    /// As [`summarise`](Self::summarise), but without the airflow. The breaths and flow limitation then cover the whole
    /// recording, edited events are not measured, and there is no index by the AASM's rule.
    pub fn findings(&self, body: &Body) -> Findings {
        let whole = self.as_first_signed(body);
        let now = self.summarise(&Airflow {
            flow: vec![0.0; frames_in(whole.recording_s)],
            body: body.clone(),
            ..Airflow::behind(self.automatic)
        });

        let mut events = now.events;
        events.retain(|event| !event.is_respiratory());
        events.extend(whole.events.into_iter().filter(Event::is_respiratory));
        sort_by_start(&mut events);
        Findings {
            events,
            uncounted: whole.uncounted,
            rei_3pct: whole.rei_3pct,
            rei_4pct: whole.rei_4pct,
            airflow_from: whole.airflow_from,
            breaths: whole.breaths,
            breathing_rate_bpm: whole.breathing_rate_bpm,
            mouth_breathing_s: whole.mouth_breathing_s,
            flow_limitation: whole.flow_limitation,
            ..now
        }
    }
}

impl Body {
    /// The time with a saturation of 88 % or less in the whole recording. `Oximetry::t88_s` heeds a review.
    pub fn t88_s(&self) -> f64 {
        let oxygen = oximetry::figures(self, &[], None);
        oxygen.and_then(|oxygen| oxygen.t88_s).unwrap_or(0.0)
    }
}

impl Findings {
    /// Fills in what scorers 1 and 2 showed but did not store.
    #[doc(hidden)]
    pub fn complete(&mut self, body: &Body) {
        if let Some(oxygen) = &mut self.oximetry {
            oxygen.t88_s.get_or_insert_with(|| body.t88_s());
        }
    }
}
