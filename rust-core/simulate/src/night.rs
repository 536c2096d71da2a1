//! Simulated airflow, and the truth about it.

/// The rate of the simulated airflow.
pub const FLOW_HZ: usize = 100;

/// A stretch of reduced breathing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Dip {
    /// When it starts.
    pub start_s: f64,
    /// When it ends.
    pub end_s: f64,
    /// The share of the airflow that is left: 0 for an apnea.
    pub left: f32,
}

/// Two amplitudes for each sample of the flow, against a usual out-breath's.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Nose {
    pub turbulence: Vec<f32>,
    pub vibration: Vec<f32>,
}

/// Simulated airflow, and the truth about it.
#[derive(Debug, Clone, PartialEq)]
pub struct Night {
    /// At [`FLOW_HZ`]. Inspiration is positive, and a usual one peaks at 1.
    pub flow: Vec<f32>,
    /// The dips as they fell among the breaths.
    pub dips: Vec<Dip>,
    pub(crate) seed: u64,
    /// Without one, the sound is a clean power of the flow.
    pub(crate) nose: Option<Nose>,
}

impl Night {
    /// Airflow from elsewhere, at [`FLOW_HZ`] and with a usual peak of 1, so that it can be voiced.
    pub fn of_flow(flow: Vec<f32>, seed: u64) -> Self {
        Self {
            flow,
            dips: Vec::new(),
            seed,
            nose: None,
        }
    }

    /// The length of the night.
    pub fn seconds(&self) -> f64 {
        self.flow.len() as f64 / FLOW_HZ as f64
    }
}
