//! From all that the windows have settled to the recording's airflow.

use super::acoustics::WindowAcoustics;
use super::breathing::Breathing;
use super::heard::HeardFrames;
use super::room::{self, Envelopes};
use super::wheezes::Tones;
use super::{heart, quality};
use crate::math::{median, rounded};
use crate::model::{Airflow, Body, Pickup, PulseSensor, Reason, Source};

/// What the listener keeps of a night.
#[derive(Debug, Clone, Default)]
pub struct Settled {
    pub heard: HeardFrames,
    pub tones: Tones,
    pub acoustics: Vec<WindowAcoustics>,
    /// For the chest.
    pub chest_rates_bpm: Vec<f32>,
    /// For the heart.
    pub thumps: Vec<heart::Thump>,
    /// For the room.
    pub envelopes: Envelopes,
    second_offset_s: Option<f64>,
}

impl Settled {
    /// For the room. `None` if the other microphone did not hear this night.
    pub fn add_microphone(&mut self, other: &Self) -> Option<()> {
        self.second_offset_s = Some(self.envelopes.add(&other.envelopes)?);
        Some(())
    }

    pub fn into_airflow(self, pickup: Pickup, recording_s: f64) -> Airflow {
        match pickup {
            Pickup::Room => self.into_room(recording_s),
            Pickup::Heart => self.into_heart(recording_s),
            _ => self.into_breathing(pickup, recording_s),
        }
    }

    fn into_heart(self, recording_s: f64) -> Airflow {
        let mut body = Body::default();
        body.set_beats(
            &heart::beats_s(&self.thumps),
            recording_s,
            PulseSensor::Stethoscope,
        );
        Airflow {
            loudness_db: self.heard.loudness_db,
            unusable: Airflow::absent(
                Source::Sound(Pickup::Heart),
                recording_s.floor(),
                &body.pulse_bpm,
            )
            .unusable,
            source: Source::Sound(Pickup::Heart),
            recording_s,
            body,
            ..Airflow::default()
        }
    }

    fn into_room(self, recording_s: f64) -> Airflow {
        let mut lost = quality::assess(&self.heard, &[], &[], None);
        // A quiet room is no fault.
        quality::forgive(&mut lost, &[Reason::CannulaOff]);

        let room::RoomSounds { mut room, snores } = room::listen(&self.envelopes);
        room.second_offset_s = self.second_offset_s;
        Airflow {
            loudness_db: self.heard.loudness_db,
            room: Some(room),
            sounds: snores,
            ..Airflow::new(Source::Sound(Pickup::Room), recording_s, Vec::new(), &lost)
        }
    }

    fn into_breathing(self, pickup: Pickup, recording_s: f64) -> Airflow {
        let breathing = Breathing {
            pickup,
            heard: self.heard,
            tones: self.tones,
            acoustics: self.acoustics,
            rate_bpm: median(self.chest_rates_bpm).map(|rate| rounded(rate, 1)),
        };
        breathing.into_airflow(recording_s)
    }
}
