//! One recording, with all that is known about it.

use nares_analysis::{Airflow, score};
use serde::Serialize;

use crate::model::{Night, Origin, Start};

impl Night {
    pub(crate) fn scored(airflow: Airflow, origin: Origin, started: Option<Start>) -> Self {
        Self {
            findings: score(&airflow),
            airflow,
            origin,
            started,
            ..Self::default()
        }
    }

    /// The JSON of `nares analyze` and `nares show`.
    pub fn to_json(&self, with_phases: bool) -> String {
        #[derive(Serialize)]
        struct Json<'a> {
            #[serde(flatten)]
            night: &'a Night,
            #[serde(skip_serializing_if = "Option::is_none")]
            phases: Option<&'a [nares_analysis::Span<nares_analysis::Phase>]>,
            #[serde(skip_serializing_if = "Option::is_none")]
            inspirations: Option<Vec<nares_analysis::Inspiration>>,
        }
        let phases = with_phases.then_some(&self.airflow.phases[..]);
        serde_json::to_string(&Json {
            night: self,
            phases,
            inspirations: with_phases.then(|| self.airflow.inspirations()),
        })
        .unwrap_or_default()
    }
}
