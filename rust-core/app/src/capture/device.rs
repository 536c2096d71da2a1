//! The system's default microphone, through cpal.

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{BufferSize, FromSample, SampleFormat, SizedSample, StreamConfig};

use super::ring::{Inlet, ring};
use super::watchdog::Opened;
use crate::{Error, Result};

/// Callbacks a second. Few, to save power; enough for a level meter.
const CALLBACKS_HZ: u32 = 10;

pub(crate) fn cause(error: &cpal::Error) -> String {
    error.to_string().trim_end_matches('.').to_owned()
}

pub fn open() -> Result<Opened> {
    let refusal = |error: cpal::Error| Error::Audio(say!("error-microphone", cause = cause(&error)));
    let device =
        cpal::default_host().default_input_device().ok_or_else(|| Error::Audio(say!("error-no-microphone")))?;
    let supported = device.default_input_config().map_err(refusal)?;
    let open_with = |buffer_size: BufferSize| {
        let config = StreamConfig { buffer_size, ..supported.config() };
        let (inlet, outlet) = ring(config.sample_rate, config.channels.into())?;
        let stream = match supported.sample_format() {
            SampleFormat::I16 => build::<i16>(&device, config, inlet),
            SampleFormat::I24 => build::<cpal::I24>(&device, config, inlet),
            SampleFormat::I32 => build::<i32>(&device, config, inlet),
            _ => build::<f32>(&device, config, inlet),
        };
        let stream = stream.and_then(|stream| stream.play().map(|()| stream)).map_err(refusal)?;
        Ok(Opened { outlet, stream: Some(Box::new(stream)) })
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
    // Errors are ignored: some hosts repeat them, some send none, and the watchdog sees the silence in every case.
    device.build_input_stream(config, move |samples: &[T], _: &_| inlet.push(samples), |_| {}, None)
}
