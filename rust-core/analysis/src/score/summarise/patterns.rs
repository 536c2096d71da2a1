//! What the breathing shows beyond its apneas and hypopneas.

use super::{limitation, periodic};
use crate::model::{CheyneStokes, Event, FlowLimitation, Span, Stage};
use crate::score::night::Night;
use crate::score::sleep;

#[derive(Default)]
pub struct Patterns {
    pub stages: Vec<Span<Stage>>,
    pub flow_limitation: Option<FlowLimitation>,
    pub cheyne_stokes: Option<CheyneStokes>,
    pub mouth_breathing_s: Option<f64>,
    /// The runs of flow limitation and the periods of Cheyne-Stokes breathing.
    pub events: Vec<Event>,
}

impl Patterns {
    /// `counted` are the apneas and hypopneas. A night that is not scored has no patterns.
    pub fn of(night: &Night, counted: &[Event]) -> Self {
        if !night.is_scored() {
            return Self::default();
        }
        let Night { traces, body, .. } = night;
        let limitation = limitation::find(night);
        let periodic = periodic::cheyne_stokes(traces, body, counted);
        Self {
            stages: sleep::stages(&traces.breaths, counted, &body.moving, night.recording_s),
            flow_limitation: (night.monitoring_s > 0.0).then_some(limitation.figures),
            cheyne_stokes: periodic.figures(night.monitoring_s),
            mouth_breathing_s: traces.mouth.as_ref().map(|spells| spells.total_s.round()),
            events: [limitation.runs, periodic.periods].concat(),
        }
    }
}
