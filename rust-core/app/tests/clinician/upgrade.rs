//! What is stored outlasts a change of the scoring.

use nares_app::analysis::{Reason, SCORER, Unusable};
use nares_app::{App, Night};
use nares_formats::edf::{Channel, Recording};
use nares_simulate::{FLOW_HZ, Plan};
use rusqlite::Connection;
use serde_json::json;

use crate::device::Device;
use crate::night_file::{VERSION_1, rewritten};

fn change_store(device: &Device, sql: &str) {
    let database = Connection::open(device.path("data/nares.db")).unwrap();
    assert!(database.execute(sql, []).unwrap() > 0, "{sql}");
}

/// Stands for a later release that reads the same log otherwise.
const MISREAD_LOG: &str =
    "UPDATE review_steps SET entry = json_set(entry, '$.step', 'undo') WHERE number = 0";

fn signed() -> Device {
    let device = Device::of_zelda();
    device.reject_an_apnea();
    device.sign_off();
    device
}

#[test]
fn a_file_stays_one_night_whatever_was_computed_from_it() {
    let device = Device::of_zelda();
    change_store(&device, "UPDATE nights SET fingerprint = 1");
    assert_eq!(device.import_recording().id, Some(1));
    assert_eq!(device.app.nights().unwrap().len(), 1);
}

#[test]
fn a_file_that_an_earlier_release_kept_stays_one_night() {
    let device = Device::empty();
    let earlier = device.import("1.nares", VERSION_1).unwrap();
    device.app.choose_person(earlier.person_id, false).unwrap();
    let again = device.import_recording();
    assert_eq!(again.id, earlier.id);
    assert_eq!(again.findings, earlier.findings, "it is signed");
}

#[test]
fn an_earlier_releases_file_never_replaces_a_newer_reading() {
    let device = Device::empty();
    let unsigned = rewritten(VERSION_1, |contents| contents["review"] = json!([]));
    let old = device.import("1.nares", &unsigned).unwrap();
    assert!(old.summary().cautions[0].contains("An earlier version"));

    device.app.choose_person(old.person_id, false).unwrap();
    let new = device.import_recording();
    assert_eq!((new.id, new.findings.scorer), (old.id, SCORER));
    assert_eq!(
        device.import("1.nares", &unsigned).unwrap().findings,
        new.findings
    );
}

#[test]
fn a_signed_night_is_never_replayed() {
    let device = signed();
    let as_signed = device.night().findings;
    let counted = |device: &Device| {
        let marks = device.sheet()["marks"].as_array().unwrap().clone();
        marks.iter().filter(|mark| mark["counts"] == true).count()
    };
    assert_eq!(counted(&device), 2);

    change_store(&device, MISREAD_LOG);
    assert_eq!(device.night().findings, as_signed);
    assert_eq!(counted(&device), 2);

    let clinic = Device::empty();
    let carried = clinic.import("a.nares", &device.night_file(false));
    assert_eq!(carried.unwrap().findings, as_signed);
}

#[test]
fn a_night_that_was_signed_in_part_is_frozen_at_the_next_start() {
    let device = signed();
    let as_signed = device.night().findings;
    change_store(&device, "UPDATE signed_results SET whole = NULL");
    assert_eq!(device.night().findings, as_signed);

    App::open(&device.path("data")).unwrap();
    change_store(&device, MISREAD_LOG);
    assert_eq!(device.night().findings, as_signed);
}

#[test]
fn a_signed_result_that_is_of_another_night_is_refused() {
    let file = rewritten(&signed().night_file(false), |contents| {
        contents["signed"]["recording_s"] = json!(9000.0);
    });
    let refusal = Device::empty().import("a.nares", &file).err().unwrap();
    assert!(refusal.to_string().contains("damaged"), "{refusal}");
}

/// From 900 s on, the flow is noise for 400 s. Only the scorer can tell.
fn fading_night(device: &Device) -> Night {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut flow = Plan::calm(4, 2400.0).breathe().flow;
    for second in flow[900 * FLOW_HZ..1300 * FLOW_HZ].chunks_mut(FLOW_HZ) {
        let level = 0.3 * (rng.f32() - 0.5);
        second.fill_with(|| level + 0.01 * rng.f32());
    }
    let channel = Channel {
        label: "Flow",
        transducer: "",
        unit: "",
        rate_hz: FLOW_HZ,
        step: 0.001,
        limit: 5,
        samples: &flow,
    };
    let recording = Recording {
        patient: None,
        start: None,
        equipment: "X",
        length_s: 2400.0,
        channels: vec![channel],
        annotations: Vec::new(),
    };
    device.import("a.edf", &recording.to_bytes()).unwrap()
}

#[test]
fn the_scorers_lost_time_is_never_its_next_input() {
    let reasons = |all: &[Unusable]| all.iter().map(|lost| lost.reason).collect::<Vec<_>>();
    let device = Device::empty();
    let night = fading_night(&device);
    assert_eq!(reasons(&night.findings.unusable), [Reason::WeakFlow]);
    assert_eq!(device.night().airflow.unusable, []);

    // Earlier formats kept only the findings' lost time.
    change_store(&device, "DELETE FROM traces WHERE name = 'about'");
    assert_eq!(device.night().airflow.unusable, []);
    assert_eq!(device.app.rescore(1).unwrap().findings, night.findings);
}
