//! The audio that is kept of a night: FLAC clips, named by the stretch that they hold.

mod keeper;

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use nares_analysis::{Event, EventKind};
use nares_formats::audio::AudioFile;
use serde::{Deserialize, Serialize};

use crate::store::Folder;
pub use keeper::Keeper;

/// A clip holds this much before and after its event: two or three breaths.
const MARGIN_S: f64 = 10.0;

/// How much of a night's audio to keep.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum KeepAudio {
    /// The most telling events, up to 60 MB.
    #[default]
    Events,
    /// The whole night, at about 30 MB an hour.
    All,
    /// None.
    Nothing,
}

/// An event with the breaths on both sides.
pub fn with_margins(event: &Event) -> Range<f64> {
    (event.start_s - MARGIN_S).max(0.0)..event.end_s + MARGIN_S
}

/// How much an event tells a listener: a long pause most.
pub fn telling(event: &Event) -> f64 {
    event.length_s()
        * if event.kind == EventKind::Apnea {
            3.0
        } else {
            event.drop_pct.unwrap_or(50.0) / 100.0
        }
}

#[derive(Debug, Clone)]
pub struct Clip {
    pub span_s: Range<f64>,
    pub bytes: u64,
    path: PathBuf,
}

impl Clip {
    pub fn remove(&self) -> bool {
        std::fs::remove_file(&self.path).is_ok()
    }

    /// The most telling of the events whose middle it holds.
    pub fn worth(&self, events: &[Event]) -> f64 {
        events
            .iter()
            .filter(|event| self.span_s.contains(&event.start_s.midpoint(event.end_s)))
            .map(telling)
            .fold(0.0, f64::max)
    }

    /// Its samples and their rate, unless it is damaged.
    pub fn read(&self) -> Option<(Vec<f32>, u32)> {
        let (mut file, mut samples, mut block) =
            (AudioFile::open(&self.path).ok()?, Vec::new(), Vec::new());
        while file.read(&mut block).is_ok() && !block.is_empty() {
            samples.extend_from_slice(&block);
        }
        Some((samples, file.rate_hz()))
    }
}

/// One night's folder of clips. They have no rows in the database, so a full disk can always be rid of them.
#[derive(Debug, Clone)]
pub struct Shelf(PathBuf);

impl Shelf {
    pub fn of(folder: &Folder, night_id: i64) -> Self {
        Self(folder.audio().join(night_id.to_string()))
    }

    /// In order of their start.
    pub fn clips(&self) -> Vec<Clip> {
        let clip = |entry: std::fs::DirEntry| {
            let name = entry.file_name().into_string().ok()?;
            let (start_ms, end_ms) = name.strip_suffix(".flac")?.split_once('-')?;
            let seconds = |ms: &str| ms.parse::<u32>().ok().map(|ms| f64::from(ms) / 1000.0);
            Some(Clip {
                span_s: seconds(start_ms)?..seconds(end_ms)?,
                bytes: entry.metadata().ok()?.len(),
                path: entry.path(),
            })
        };
        let mut clips: Vec<Clip> = self
            .0
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(clip)
            .collect();
        clips.sort_by(|a, b| a.span_s.start.total_cmp(&b.span_s.start));
        clips
    }

    /// A clip appears whole or not at all.
    fn add(&self, span_s: Range<f64>, flac: &[u8]) -> std::io::Result<Clip> {
        Folder::private_folder(&self.0)?;
        let part = self.0.join("part");
        let path = self.0.join(format!(
            "{:.0}-{:.0}.flac",
            span_s.start * 1000.0,
            span_s.end * 1000.0
        ));
        let written = Folder::private_file(&part)
            .and_then(|mut file| file.set_len(0).and_then(|()| file.write_all(flac)));
        written
            .and_then(|()| std::fs::rename(&part, &path))
            .inspect_err(|_| drop(std::fs::remove_file(&part)))?;
        Ok(Clip {
            span_s,
            bytes: flac.len() as u64,
            path,
        })
    }

    pub fn remove(&self) -> std::io::Result<()> {
        match std::fs::remove_dir_all(&self.0) {
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => Err(error),
            _ => Ok(()),
        }
    }
}
