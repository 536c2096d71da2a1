//! A folder of labelled nights: `NAME.edf` beside `NAME.events.csv`, and perhaps `NAME.other.csv` with snores and
//! unscored time. They may lie one folder down.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nares_analysis::fitting::evidence;
use nares_analysis::{Airflow, Body, score};
use nares_app::{ReadOptions, Reference};

use crate::case::{Case, Input};
use crate::{pressure, voicing};

/// The nights whose names start with one of these are all of one person. Any other night is a person of its own.
const OF_ONE_PERSON: [&str; 2] = ["cpap", "treated"];
/// Of a nose that was not recorded, this share of the in-breaths vibrates. It is the least among nine patients.
const VIBRATING_SHARE: f32 = 0.1;

pub fn load(folder: &Path) -> Result<Vec<Case>> {
    let paths = labelled_nights(folder)?;
    ensure!(
        !paths.is_empty(),
        "{} holds no NAME.edf beside a NAME.events.csv",
        folder.display()
    );

    let mut cases = Vec::new();
    for path in paths {
        eprintln!("Reading and voicing {}", path.display());
        cases.extend(cases_of(&path)?);
    }
    Ok(cases)
}

/// Each folder in `sounds` is a set. Its files are named after a night, then a dash and anything.
pub fn load_sounds(sounds: &Path, cases: &[Case]) -> Result<Vec<Case>> {
    let folders = entries(sounds).with_context(|| format!("cannot read {}", sounds.display()))?;
    let mut paths: Vec<PathBuf> = folders
        .iter()
        .flat_map(|folder| entries(folder).unwrap_or_default())
        .collect();
    paths.sort();

    let mut recorded = Vec::new();
    for path in paths {
        let name_of = |path: &Path| {
            path.file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        };
        let is_its_night = |case: &&Case| name_of(&path).starts_with(&format!("{}-", case.night));
        let of = cases
            .iter()
            .find(is_its_night)
            .with_context(|| format!("{} is named after no night", path.display()))?;
        let airflow = nares_app::analyze(&path, &ReadOptions::default(), &|_| {})?.airflow;
        recorded.push(Case {
            set: path.parent().map(name_of).unwrap_or_default(),
            ..case(&of.night, &of.reference, Input::Recorded, airflow)
        });
    }
    Ok(recorded)
}

fn labelled_nights(folder: &Path) -> Result<Vec<PathBuf>> {
    let top = entries(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths = Vec::new();
    for path in top {
        paths.extend(entries(&path).unwrap_or_default());
        paths.push(path);
    }

    paths.retain(|path| path.extension() == Some("edf".as_ref()));
    paths.retain(|path| path.with_extension("events.csv").exists());
    paths.sort();
    Ok(paths)
}

fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    folder.read_dir()?.map(|entry| Ok(entry?.path())).collect()
}

fn cases_of(path: &Path) -> Result<Vec<Case>> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let night = nares_app::analyze(path, &ReadOptions::default(), &|_| {})?;
    let label_files = label_files(path);
    let reference = Reference::read(&label_files, &night)?;

    let mut flow_alone = night.airflow.clone();
    flow_alone.body = Body::default();
    let snores_s = snores_s(&label_files)?;
    let nose = pressure::night(path, flow_alone.flow_sensor.as_ref())?;
    let nose =
        nose.unwrap_or_else(|| voicing::night_of(&flow_alone).with_vibration(VIBRATING_SHARE));
    let failed = || format!("voicing {name} failed");
    let mut voiced = voicing::hear_through_phones(&nose).with_context(failed)?;
    voiced.extend(voicing::hear_in_every_voice(&flow_alone, &snores_s).with_context(failed)?);

    let mut cases = vec![case(&name, &reference, Input::Flow, flow_alone)];
    for heard in voiced {
        cases.push(case(&name, &reference, heard.input, heard.airflow));
    }
    if night.findings.oximetry.is_some() {
        cases.push(case(&name, &reference, Input::FlowAndOxygen, night.airflow));
    }
    Ok(cases)
}

fn case(night: &str, reference: &Reference, input: Input, airflow: Airflow) -> Case {
    let set = night.split('-').next().unwrap_or_default();
    let person = if OF_ONE_PERSON.contains(&set) {
        set
    } else {
        night
    };
    Case {
        night: night.to_owned(),
        person: person.to_owned(),
        set: set.to_owned(),
        input,
        evidence: evidence(&airflow),
        usable_share: score(&airflow).monitoring_s / airflow.recording_s,
        airflow,
        reference: reference.clone(),
    }
}

fn label_files(night: &Path) -> Vec<PathBuf> {
    ["events.csv", "other.csv"]
        .into_iter()
        .map(|ending| night.with_extension(ending))
        .filter(|path| path.exists())
        .collect()
}

fn snores_s(label_files: &[PathBuf]) -> Result<Vec<Range<f64>>> {
    let mut snores_s = Vec::new();
    for path in label_files {
        for mark in nares_formats::scoring::read(path)?.marks {
            if mark.text == "snore" {
                snores_s.push(mark.start_s..mark.start_s + mark.length_s);
            }
        }
    }
    Ok(snores_s)
}
