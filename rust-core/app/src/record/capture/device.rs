//! The system's default microphone, through cpal.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::time::{Duration, Instant};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Device, FromSample, SampleFormat, SizedSample, StreamConfig, SupportedStreamConfig,
};

use super::ring::{Inlet, ring};
use super::watchdog::Source;
use crate::model::{Error, Result};
use crate::system::audio::{cause, quieten};
use crate::words::say;

/// Callbacks a second. Few, to save power; enough for a level meter.
const CALLBACKS_HZ: u32 = 10;
/// More than a sound card's clock can gain in the longest recording.
const AHEAD_S: f64 = 30.0;
/// Some hosts repeat an error without end.
const WAITING_ERRORS: usize = 4;

pub fn open() -> Result<Source> {
    quieten();
    let device = cpal::default_host()
        .default_input_device()
        .ok_or_else(|| Error::Audio(say!("error-no-microphone")))?;
    let supported = device.default_input_config().map_err(refusal)?;
    log::info!(
        "the microphone gives {} channel(s) of {} at {} Hz",
        supported.channels(),
        supported.sample_format(),
        supported.sample_rate()
    );
    let few_callbacks = BufferSize::Fixed(supported.sample_rate() / CALLBACKS_HZ);
    start(&device, &supported, few_callbacks)
        .or_else(|_| start(&device, &supported, BufferSize::Default))
}

fn start(
    device: &Device,
    supported: &SupportedStreamConfig,
    buffer_size: BufferSize,
) -> Result<Source> {
    let config = StreamConfig {
        buffer_size,
        ..supported.config()
    };
    let (inlet, outlet) = ring(config.sample_rate, config.channels.into())?;
    let (to_watchdog, errors) = sync_channel(WAITING_ERRORS);
    let stream = match supported.sample_format() {
        SampleFormat::I16 => stream::<i16>(device, config, inlet, to_watchdog),
        SampleFormat::I24 => stream::<cpal::I24>(device, config, inlet, to_watchdog),
        SampleFormat::I32 => stream::<i32>(device, config, inlet, to_watchdog),
        _ => stream::<f32>(device, config, inlet, to_watchdog),
    }?;
    stream.play().map_err(refusal)?;
    Ok(Source {
        outlet,
        stream: Some(Box::new(stream)),
        errors: Some(errors),
    })
}

fn stream<T: SizedSample>(
    device: &Device,
    config: StreamConfig,
    mut inlet: Inlet,
    to_watchdog: SyncSender<cpal::ErrorKind>,
) -> Result<cpal::Stream>
where
    f32: FromSample<T>,
{
    let opened = Instant::now();
    let mut delivered_s = 0.0;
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
    let complain = move |error: cpal::Error| {
        let _ = to_watchdog.try_send(error.kind());
    };
    device
        .build_input_stream(config, take, complain, None)
        .map_err(refusal)
}

fn refusal(error: cpal::Error) -> Error {
    // The error's text may hold the device's name, and that may be a person's.
    log::warn!("the microphone did not open: {:?}", error.kind());
    Error::Audio(say!("error-microphone", cause = cause(&error)))
}
