//! Opening a file as a stream of packets.

use std::fs::File;
use std::io::Seek;

use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::FormatReader;
use symphonia::core::formats::probe::Hint;
use symphonia::core::io::{MediaSource, MediaSourceStream, ReadOnlySource};

use super::refusal::of_fault;
use super::{caf, wav};
use crate::error::Result;

/// The formats that are frames and nothing else.
const BARE_STREAMS: [&str; 4] = ["mp1", "mp2", "mp3", "aac"];

/// A file's packets, and what we learned from its header ourselves.
pub struct Container {
    pub packets: Box<dyn FormatReader>,
    pub wav: Option<wav::Layout>,
    pub header_promises_more: bool,
}

impl Container {
    pub fn open(mut file: File) -> Result<Self> {
        if let Some(wav) = wav::Layout::read(&mut file)? {
            let tidied = ReadOnlySource::new(wav.tidied(file)?);
            return Ok(Self {
                packets: probe(tidied).map_err(of_fault)?,
                header_promises_more: wav.is_truncated,
                wav: Some(wav),
            });
        }
        if let Some(caf) = caf::Mended::read(&mut file)? {
            return Ok(Self {
                header_promises_more: caf.is_truncated,
                packets: probe(caf).map_err(of_fault)?,
                wav: None,
            });
        }
        Ok(Self {
            packets: open_as_it_is(file)?,
            wav: None,
            header_promises_more: false,
        })
    }
}

/// Where it can seek, the library guesses the length of a bare stream from its first frames and drops all sound past
/// the guess. It also trips over the missing end of a file that was cut short. Reading straight on avoids both.
fn open_as_it_is(mut file: File) -> Result<Box<dyn FormatReader>> {
    let first_fault = match probe(file.try_clone()?) {
        Ok(format) if BARE_STREAMS.contains(&format.format_info().short_name) => None,
        Ok(format) => return Ok(format),
        Err(fault) => Some(fault),
    };

    file.rewind()?;
    let straight_on = probe(ReadOnlySource::new(file));
    straight_on.map_err(|fault| of_fault(first_fault.unwrap_or(fault)))
}

fn probe(source: impl MediaSource + 'static) -> std::result::Result<Box<dyn FormatReader>, Fault> {
    let source = MediaSourceStream::new(Box::new(source), Default::default());
    symphonia::default::get_probe().probe(
        &Hint::new(),
        source,
        Default::default(),
        Default::default(),
    )
}
