//! A recording made ready for the stages: its inputs, its traces, and whether it can be scored at all.

use std::borrow::Cow;

use super::flattening::{self, Inspiration};
use super::inputs::{Flow, Inputs, Sound};
use super::oxygen::Oxygen;
use super::traces::Traces;
use super::{doubts, flat_tops, left_out, old_traces};
use crate::math::rounded;
use crate::model::{Airflow, Body, Inconclusive};
use crate::sensors::{Dip, dips};

/// With a smaller share of the breaths measured, a figure would speak for too little of the night.
const LEAST_MEASURED_SHARE: f64 = 0.2;

pub struct Night<'a> {
    pub flow: Flow<'a>,
    pub sound: Sound<'a>,
    pub body: &'a Body,
    /// Every dip of the oxygen, whether or not it can be matched to events.
    pub dips: Vec<Dip>,
    pub oxygen: Oxygen<'a>,
    pub traces: Traces,
    /// Whether the sensor shows shallow and full breaths much alike.
    pub is_flattened: bool,
    /// Those whose shape can be measured. Empty if they cannot speak for the night.
    pub inspirations: Vec<Inspiration>,
    /// The two lengths as the findings state them.
    pub recording_s: f64,
    pub monitoring_s: f64,
    /// Why no apneas or hypopneas can be scored, if none can.
    pub unfit: Option<Inconclusive>,
}

/// Traces as the stages may read them: without the time that is left out, and on the present scale.
pub struct Prepared<'a>(Cow<'a, Airflow>);

impl<'a> Prepared<'a> {
    pub fn of(airflow: &'a Airflow) -> Self {
        Self(old_traces::on_the_present_scale(left_out::blanked(airflow)))
    }

    /// As this version of the scorer read them, so that a review measures the same breaths.
    pub fn as_read_by(scorer: u32, airflow: &'a Airflow) -> Self {
        if scorer < old_traces::RESCALED_FROM_SCORER {
            Self(left_out::blanked(airflow))
        } else {
            Self::of(airflow)
        }
    }

    /// For the scorer, which looks for more lost time than the source has admitted.
    pub fn night(&self) -> Night<'_> {
        Night::of(&self.0, Traces::finding_losses)
    }

    /// For a review, where the lost time is settled and the night is known to have been scored.
    pub fn settled_night(&self) -> Night<'_> {
        Night {
            unfit: None,
            ..Night::of(&self.0, |flow, _, _| Traces::with_its_losses(flow))
        }
    }
}

impl<'a> Night<'a> {
    fn of(airflow: &'a Airflow, measure: fn(&Flow, &Oxygen, &Body) -> Traces) -> Self {
        let Inputs { flow, sound, body } = Inputs::of(airflow);
        let dips = if body.sensors.shows_dips() {
            dips(&body.spo2_pct)
        } else {
            Vec::new()
        };
        let oxygen = Oxygen::in_step(body, &dips);
        let traces = measure(&flow, &oxygen, body);
        let monitoring_s = rounded(traces.monitoring_s, 3);
        let is_flattened = flat_tops::is_flattened(&flow);
        let mut inspirations = flattening::inspirations(&flow, &sound);
        let least_measured = LEAST_MEASURED_SHARE * traces.breaths.len() as f64;
        if is_flattened || (inspirations.len() as f64) < least_measured {
            inspirations.clear();
        }
        Self {
            recording_s: rounded(flow.recording_s, 3),
            unfit: doubts::unfit(flow.source, sound.acoustics, monitoring_s),
            is_flattened,
            inspirations,
            flow,
            sound,
            body,
            dips,
            oxygen,
            traces,
            monitoring_s,
        }
    }

    pub fn proven_share(&self) -> Option<f64> {
        doubts::proven_share(self.sound.acoustics, self.monitoring_s)
    }

    pub fn is_scored(&self) -> bool {
        self.unfit.is_none()
    }
}
