//! The system's default speaker, through cpal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::voice::between;
use super::{REEL_HZ, Reel};
use crate::system::audio::cause;
use crate::{Error, Result};

/// Silence after the reel, so that its end has left the device's buffer.
const TAIL_S: f64 = 0.3;

#[derive(Default)]
struct Progress {
    frames: AtomicU64,
    failed: AtomicBool,
}

/// A reel that is playing. Dropping it stops the sound.
pub struct Player {
    _stream: cpal::Stream,
    progress: Arc<Progress>,
    rate_hz: f64,
    length_s: f64,
}

impl Reel {
    /// Starts playing from the beginning.
    pub fn play(&self) -> Result<Player> {
        crate::system::audio::quieten();
        let refusal =
            |error: cpal::Error| Error::Audio(say!("error-speaker", cause = cause(&error)));
        let device = cpal::default_host()
            .default_output_device()
            .ok_or_else(|| Error::Audio(say!("error-no-speaker")))?;
        let supported = device.default_output_config().map_err(refusal)?;
        let progress = Arc::new(Progress::default());
        let open = |buffer_size| {
            let config = StreamConfig {
                buffer_size,
                ..supported.config()
            };
            match supported.sample_format() {
                SampleFormat::I16 => self.stream::<i16>(&device, config, &progress),
                SampleFormat::I32 => self.stream::<i32>(&device, config, &progress),
                _ => self.stream::<f32>(&device, config, &progress),
            }
        };
        let stream = open(BufferSize::Fixed(supported.sample_rate() / 25))
            .or_else(|_| open(BufferSize::Default))
            .map_err(refusal)?;
        stream.play().map_err(refusal)?;
        Ok(Player {
            _stream: stream,
            progress,
            rate_hz: supported.sample_rate().into(),
            length_s: self.length_s(),
        })
    }

    fn stream<T: SizedSample + FromSample<f32>>(
        &self,
        device: &cpal::Device,
        config: StreamConfig,
        progress: &Arc<Progress>,
    ) -> std::result::Result<cpal::Stream, cpal::Error> {
        let (samples, played, failed) = (
            Arc::clone(&self.samples),
            Arc::clone(progress),
            Arc::clone(progress),
        );
        let step = f64::from(REEL_HZ) / f64::from(config.sample_rate);
        let fill = move |out: &mut [T], _: &_| {
            let mut frame = played.frames.load(Ordering::Relaxed);
            for channels in out.chunks_mut(config.channels.max(1).into()) {
                channels.fill(T::from_sample(between(&samples, frame as f64 * step)));
                frame += 1;
            }
            played.frames.store(frame, Ordering::Relaxed);
        };
        let on_error = move |error: cpal::Error| {
            let passes = matches!(
                error.kind(),
                cpal::ErrorKind::Xrun
                    | cpal::ErrorKind::DeviceChanged
                    | cpal::ErrorKind::RealtimeDenied
            );
            failed.failed.fetch_or(!passes, Ordering::Relaxed);
        };
        device.build_output_stream(config, fill, on_error, None)
    }
}

impl Player {
    /// How much has been played, or `None` once the reel has ended or the speaker has gone.
    pub fn position_s(&self) -> Option<f64> {
        let played_s = self.progress.frames.load(Ordering::Relaxed) as f64 / self.rate_hz;
        (played_s < self.length_s + TAIL_S && !self.progress.failed.load(Ordering::Relaxed))
            .then_some(played_s.min(self.length_s))
    }
}
