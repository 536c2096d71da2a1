//! An [`Airflow`] also carries what was heard and what other sensors recorded. Here it is taken apart, so that
//! each stage's arguments say which of the three it reads.

use crate::model::{
    Acoustics, Airflow, Body, Event, FlowSensor, FrontEnd, Phase, Room, Source, Span, Unusable,
};

/// The airflow itself.
#[derive(Clone, Copy)]
pub struct Flow<'a> {
    pub front_end: FrontEnd,
    pub source: Source,
    pub sensor: Option<&'a FlowSensor>,
    pub recording_s: f64,
    /// One a frame.
    pub values: &'a [f32],
    /// One a second, or empty.
    pub from_wave: &'a [bool],
    pub phases: &'a [Span<Phase>],
    /// As the source saw them. The traces have the last word.
    pub losses: &'a [Unusable],
}

/// What a microphone heard besides. Empty for a sensor.
#[derive(Clone, Copy)]
pub struct Sound<'a> {
    pub loudness_db: &'a [f32],
    /// Snores and wheezes.
    pub events: &'a [Event],
    pub acoustics: Option<Acoustics>,
    pub room: Option<&'a Room>,
    pub someone_else_s: Option<f64>,
    pub breathing_rate_bpm: Option<f64>,
}

impl Flow<'_> {
    pub fn is_from_wave(&self, at_s: f64) -> bool {
        self.from_wave.get(at_s as usize) == Some(&true)
    }
}

impl Sound<'_> {
    pub fn is_rough(&self) -> bool {
        self.acoustics.is_some_and(|heard| heard.rough)
    }
}

pub struct Inputs<'a> {
    pub flow: Flow<'a>,
    pub sound: Sound<'a>,
    pub body: &'a Body,
}

impl<'a> Inputs<'a> {
    pub fn of(airflow: &'a Airflow) -> Self {
        Self {
            flow: Flow {
                front_end: airflow.front_end,
                source: airflow.source,
                sensor: airflow.flow_sensor.as_ref(),
                recording_s: airflow.recording_s,
                values: &airflow.flow,
                from_wave: &airflow.from_wave,
                phases: &airflow.phases,
                losses: &airflow.unusable,
            },
            sound: Sound {
                loudness_db: &airflow.loudness_db,
                events: &airflow.sounds,
                acoustics: airflow.acoustics,
                room: airflow.room.as_ref(),
                someone_else_s: airflow.someone_else_s,
                breathing_rate_bpm: airflow.breathing_rate_bpm,
            },
            body: &airflow.body,
        }
    }
}
