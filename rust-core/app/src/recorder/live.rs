//! What a screen shows during the night. It is provisional: the morning's score sees the whole night.

use nares_analysis::{Airflow, Event, Listener, Reason, frames_in, score, seconds_at};

/// The length of the trace.
const TRACE_S: f64 = 30.0;
/// A pause is shown from this length, and past this one it is taken for a cannula that is out.
const PAUSE_S: (f64, f64) = (10.0, 120.0);
/// Flow under this share of a usual breath's peak is no breath.
const BREATH_FLOW: f32 = 0.2;
/// Events this near the start of a look lack their baseline, so the earlier look stands.
const BASELINE_S: f64 = 150.0;

/// The state of a recording.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Live {
    /// The time since the first sound.
    pub elapsed_s: f64,
    /// The latest level, from 0 to 1.
    pub level: f32,
    /// The last 30 s of airflow, 20 values a second.
    pub flow: Vec<f32>,
    /// The recent breathing rate.
    pub breathing_rate_bpm: Option<f64>,
    /// Why the sound cannot be scored just now.
    pub problem: Option<Reason>,
    /// Apneas and hypopneas so far.
    pub events: usize,
    /// How long breathing has paused, if it has.
    pub pause_s: Option<f64>,
    /// Whether the disk is so full that the night is held in memory alone.
    pub unsaved: bool,
}

impl Live {
    /// How it is going, in a few words.
    pub fn status(&self) -> String {
        match (self.problem, self.pause_s, self.breathing_rate_bpm) {
            _ if self.unsaved => say!("live-unsaved"),
            (Some(reason), ..) => say!(
                "live-problem",
                reason = crate::words::about("reason", reason)
            ),
            (_, Some(pause_s), _) => say!("not-breathing", s = pause_s as u32),
            (.., Some(rate_bpm)) => say!("live-rate", rate = rate_bpm.round()),
            _ => say!("live-listening"),
        }
    }
}

/// Keeps the live state and the events so far up to date.
#[derive(Default)]
pub struct Monitor {
    pub live: Live,
    pub events: Vec<Event>,
}

impl Monitor {
    /// Scores the last few minutes again.
    pub fn look(&mut self, listener: &Listener, up_to_date: bool) {
        let (from_s, airflow) = listener.recent(up_to_date);
        let findings = score(&airflow);
        let trusted_s = if from_s > 0.0 { BASELINE_S } else { 0.0 };
        self.events
            .retain(|event| event.start_s < from_s + trusted_s);
        let last_end_s = self.events.last().map_or(0.0, |event| event.end_s);
        for mut event in findings
            .events
            .into_iter()
            .filter(|event| event.is_respiratory() && event.start_s >= trusted_s)
        {
            (event.start_s, event.end_s) = (event.start_s + from_s, event.end_s + from_s);
            self.events
                .extend(Some(event).filter(|event| event.start_s >= last_end_s));
        }
        self.live.events = self.events.len();
        if up_to_date {
            self.live.breathing_rate_bpm = findings.breathing_rate_bpm;
            self.live.flow =
                airflow.flow[airflow.flow.len().saturating_sub(frames_in(TRACE_S))..].to_vec();
            (self.live.problem, self.live.pause_s) = present(&airflow);
        }
    }
}

/// The problem or the pause with which the airflow ends.
fn present(airflow: &Airflow) -> (Option<Reason>, Option<f64>) {
    let still_s = seconds_at(
        airflow
            .flow
            .iter()
            .rev()
            .take_while(|flow| flow.abs() < BREATH_FLOW)
            .count(),
    );
    let lost = airflow
        .unusable
        .last()
        .filter(|lost| lost.end_s > airflow.recording_s - 1.0);
    // The scorer cannot call a silence an apnea before breathing returns, so until then it says "cannula off".
    let may_be_pause = |start_s: f64| start_s > 0.0 && airflow.recording_s - start_s <= PAUSE_S.1;
    match lost {
        _ if airflow.recording_s < PAUSE_S.0 => (None, None),
        Some(lost) if lost.reason != Reason::CannulaOff || !may_be_pause(lost.start_s) => {
            (Some(lost.reason), None)
        }
        _ => (None, Some(still_s).filter(|&still_s| still_s >= PAUSE_S.0)),
    }
}
