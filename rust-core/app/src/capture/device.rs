//! The system's default microphone, through cpal.

use std::time::{Duration, Instant};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::ring::{Inlet, ring};
use super::watchdog::Opened;
use crate::system::audio::{cause, quieten};
use crate::{Error, Result};

/// Callbacks a second. Few, to save power; enough for a level meter.
const CALLBACKS_HZ: u32 = 10;
/// More than a sound card's clock can gain in the longest recording.
const AHEAD_S: f64 = 30.0;

pub fn open() -> Result<Opened> {
    quieten();
    let refusal =
        |error: cpal::Error| Error::Audio(say!("error-microphone", cause = cause(&error)));
    let device = cpal::default_host()
        .default_input_device()
        .ok_or_else(|| Error::Audio(say!("error-no-microphone")))?;
    let supported = device.default_input_config().map_err(refusal)?;
    let open_with = |buffer_size: BufferSize| {
        let config = StreamConfig {
            buffer_size,
            ..supported.config()
        };
        let (inlet, outlet) = ring(config.sample_rate, config.channels.into())?;
        let stream = match supported.sample_format() {
            SampleFormat::I16 => build::<i16>(&device, config, inlet),
            SampleFormat::I24 => build::<cpal::I24>(&device, config, inlet),
            SampleFormat::I32 => build::<i32>(&device, config, inlet),
            _ => build::<f32>(&device, config, inlet),
        };
        let stream = stream
            .and_then(|stream| stream.play().map(|()| stream))
            .map_err(refusal)?;
        Ok(Opened {
            outlet,
            stream: Some(Box::new(stream)),
        })
    };
    open_with(BufferSize::Fixed(supported.sample_rate() / CALLBACKS_HZ))
        .or_else(|_: Error| open_with(BufferSize::Default))
}

fn build<T: SizedSample>(
    device: &cpal::Device,
    config: StreamConfig,
    mut inlet: Inlet,
) -> std::result::Result<cpal::Stream, cpal::Error>
where
    f32: FromSample<T>,
{
    let (opened, mut delivered_s) = (Instant::now(), 0.0);
    let take = move |samples: &[T], _: &_| {
        let count = samples.len() / usize::from(config.channels.max(1));
        // A real device is never ahead of the clock, so it never waits here. A virtual one with no clock can.
        while inlet.room() < count
            && inlet.is_connected()
            && delivered_s > opened.elapsed().as_secs_f64() + AHEAD_S
        {
            std::thread::sleep(Duration::from_millis(1));
        }
        inlet.push(samples);
        delivered_s += count as f64 / f64::from(config.sample_rate);
    };
    // Errors are ignored: some hosts repeat them, some send none, and the watchdog sees the silence in every case.
    device.build_input_stream(config, take, |_| {}, None)
}
