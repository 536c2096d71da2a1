//! From airflow to a night with its findings.

use nares_analysis::{Airflow, score};

use crate::model::{Night, Origin, Start};

pub fn new_night(airflow: Airflow, origin: Origin, started: Option<Start>) -> Night {
    let mut night = Night {
        origin,
        started,
        ..Night::default()
    };
    score_into(&mut night, airflow);
    night
}

/// Gives a night these traces and their score, in place of any that it had.
pub fn score_into(night: &mut Night, airflow: Airflow) {
    log::info!("scoring a recording of {:?}", airflow.source);
    night.findings = score(&airflow);
    night.airflow = airflow;
}
