//! A recording made ready for the stages: its inputs, its traces, and whether it can be scored at all.

use super::doubts;
use super::inputs::{Flow, Inputs, Sound};
use super::oxygen::Oxygen;
use super::traces::Traces;
use crate::math::rounded;
use crate::model::{Airflow, Body, Inconclusive};
use crate::sensors::{Dip, dips};

pub struct Night<'a> {
    pub flow: Flow<'a>,
    pub sound: Sound<'a>,
    pub body: &'a Body,
    /// Every dip of the oxygen, whether or not it can be matched to events.
    pub dips: Vec<Dip>,
    pub oxygen: Oxygen<'a>,
    pub traces: Traces,
    /// The two lengths as the findings state them.
    pub recording_s: f64,
    pub monitoring_s: f64,
    /// Why no apneas or hypopneas can be scored, if none can.
    pub unfit: Option<Inconclusive>,
}

impl<'a> Night<'a> {
    pub fn of(airflow: &'a Airflow) -> Self {
        let Inputs { flow, sound, body } = Inputs::of(airflow);
        let dips = if body.sensors.shows_dips() {
            dips(&body.spo2_pct)
        } else {
            Vec::new()
        };
        let oxygen = Oxygen::in_step(body, &dips);
        let traces = Traces::of(&flow, &oxygen, body);
        let monitoring_s = rounded(traces.monitoring_s, 3);
        Self {
            recording_s: rounded(flow.recording_s, 3),
            unfit: doubts::unfit(flow.source, sound.acoustics, monitoring_s),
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
