//! A night's traces in the forms that the stages of the scoring read.

use super::breaths::{self, Breath};
use super::excursion::{self, Excursion};
use super::losses;
use crate::model::usable_frames;
use crate::model::{Airflow, FRAME_HZ, Unusable};
use crate::sensors::oxygen::{self, Dip};

pub struct Traces<'a> {
    pub airflow: &'a Airflow,
    /// The smoothed flow, at the scorer's rate.
    pub slow: Vec<f32>,
    /// In order. They replace the airflow's own.
    pub unusable: Vec<Unusable>,
    /// One a second.
    pub usable: Vec<bool>,
    pub breaths: Vec<Breath>,
    pub excursion: Excursion,
    /// Empty unless it can be matched to single events.
    pub spo2_pct: &'a [f32],
    pub dips: Vec<Dip>,
}

impl<'a> Traces<'a> {
    pub fn of(airflow: &'a Airflow) -> Self {
        let spo2_pct = if airflow.body.has_oxygen_in_step() {
            &airflow.body.spo2_pct[..]
        } else {
            &[]
        };
        let traces = Self::without(
            airflow,
            spo2_pct,
            losses::without_long_apneas(airflow, spo2_pct),
        );
        let mut unusable = losses::further(airflow, &traces.excursion, &traces.breaths, spo2_pct);
        if unusable.is_empty() || !airflow.source.measures_airflow() {
            return traces;
        }
        unusable.extend(traces.into_unusable());
        unusable.sort_by(|a, b| a.start_s.total_cmp(&b.start_s));
        Self::without(airflow, spo2_pct, apart(unusable))
    }

    fn without(airflow: &'a Airflow, spo2_pct: &'a [f32], unusable: Vec<Unusable>) -> Self {
        let usable = usable_frames(airflow.flow.len(), &unusable);
        let slow = excursion::slow_flow(&airflow.flow);
        let breaths = breaths::find(&slow, &usable);
        Self {
            airflow,
            excursion: Excursion::new(&slow, &usable, &breaths),
            usable: usable.into_iter().step_by(FRAME_HZ).collect(),
            dips: oxygen::dips(&airflow.body.spo2_pct),
            slow,
            unusable,
            breaths,
            spo2_pct,
        }
    }

    fn into_unusable(self) -> Vec<Unusable> {
        self.unusable
    }

    pub fn monitoring_s(&self) -> f64 {
        let lost_s: f64 = self
            .unusable
            .iter()
            .map(|lost| lost.end_s - lost.start_s)
            .sum();
        (self.airflow.recording_s - lost_s).max(0.0)
    }

    /// The monitoring time in which the oximeter was on as well.
    pub fn with_oxygen_s(&self) -> f64 {
        self.usable
            .iter()
            .zip(self.spo2_pct)
            .filter(|&(&usable, &value)| usable && value > 0.0)
            .count() as f64
    }

    /// How many dips fall in the monitoring time.
    pub fn monitored_dips(&self) -> usize {
        self.dips_in_step()
            .iter()
            .filter(|dip| self.usable.get(dip.start) == Some(&true))
            .count()
    }

    pub fn dips_in_step(&self) -> &[Dip] {
        if self.spo2_pct.is_empty() {
            &[]
        } else {
            &self.dips
        }
    }
}

/// Ordered losses, without the frame that two of them can share through rounding.
fn apart(mut unusable: Vec<Unusable>) -> Vec<Unusable> {
    let mut reached_s = 0.0;
    unusable.retain_mut(|lost| {
        lost.start_s = lost.start_s.max(reached_s);
        reached_s = lost.end_s.max(reached_s);
        lost.start_s < lost.end_s
    });
    unusable
}
