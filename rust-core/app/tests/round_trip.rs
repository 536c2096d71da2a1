//! Our own EDF, read again, gives the same findings.
#![allow(clippy::unwrap_used)]

use std::path::Path;

use nares_app::analysis::Pickup;
use nares_app::{App, ExportOptions, Format, Night, ReadOptions, analyze};
use nares_formats::audio::wav_bytes;
use nares_simulate::{Acoustics, Plan, Trouble};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

/// The names of the findings that differ after the round trip.
fn changed(app: &App, night: &Night, folder: &Path) -> Vec<String> {
    let path = folder.join("night.edf");
    let bytes = app.export(night, Format::Edf, ExportOptions::default());
    std::fs::write(&path, bytes.unwrap()).unwrap();
    let again = analyze(&path, &ReadOptions::default(), &|_| {}).unwrap();

    let before = serde_json::to_value(&night.findings).unwrap();
    let after: Value = serde_json::to_value(&again.findings).unwrap();
    let fields = before.as_object().unwrap().iter();
    let differing = fields.filter(|&(name, value)| after[name] != *value);
    differing.map(|(name, _)| name.clone()).collect()
}

#[test]
fn the_demo_night_keeps_its_flow_limitation_and_all_else() {
    let folder = tempfile::tempdir().unwrap();
    let app = App::open(folder.path()).unwrap();
    let night = app.import_demo(&|_| {}).unwrap();
    assert!(night.findings.flow_limitation.unwrap().runs > 0);
    assert_eq!(changed(&app, &night, folder.path()), [""; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 16,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_night_keeps_its_findings(
        seed in 0..1000_u64,
        length_s in 400.0..900.0,
        per_hour in 5.0..50.0,
        pickup in prop::sample::select(&[Pickup::Cannula, Pickup::Cannula, Pickup::Room, Pickup::Chest][..]),
        troubled_from_s in 60.0..300.0,
        trouble in prop::sample::select(&[Trouble::Snoring(8.0, 110.0), Trouble::Off, Trouble::Muted][..]),
    ) {
        let plan = Plan::calm(seed, length_s).with_dips(60.0, length_s, per_hour, &[0.0, 0.4]);
        let acoustics = Acoustics {
            troubles: vec![(trouble, troubled_from_s..troubled_from_s + 200.0)],
            ..Acoustics::default()
        };
        let sound = plan.breathe().sound(&acoustics).samples();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("night.wav");
        std::fs::write(&path, wav_bytes(&sound, 8_000)).unwrap();

        let app = App::open(folder.path()).unwrap();
        let mut options = ReadOptions::default();
        options.pickup = pickup;
        let night = app.import(&path, &options, &|_| {}).unwrap();
        prop_assert_eq!(changed(&app, &night, folder.path()), [""; 0]);
    }
}
