//! A gzip file: one or more members, which together are one file.

use std::fs::File;
use std::io::{BufRead, BufReader, Seek};

use flate2::bufread::GzDecoder;

use super::packer::GZIP_MARK;
use super::refusal;
use super::unpacked::{Layer, Sink, Unpacked};
use crate::error::Result;
use crate::source::read_head;

/// The start of what it holds. The file is left at its start.
pub fn head(mut file: &File) -> Result<Vec<u8>> {
    let head = read_head(GzDecoder::new(BufReader::new(file))).map_err(refusal::of_reading)?;
    file.rewind()?;
    Ok(head)
}

pub fn unpack(layer: &Layer) -> Result<Unpacked> {
    let mut sink = Sink::new(layer)?;
    let mut source = BufReader::new(layer.file);
    let mut name = None;
    while has_member(&mut source)? {
        let mut member = GzDecoder::new(&mut source);
        sink.fill_from(&mut member)?;
        name = name.or_else(|| stored_name(&member));
    }
    let outer_name = layer.name.strip_suffix(".gz").unwrap_or(layer.name);
    Ok(sink.finish(name.as_deref().unwrap_or(outer_name)))
}

/// Padding may follow the last member. Anything else may be a damaged member, and so part of the night.
fn has_member(source: &mut impl BufRead) -> Result<bool> {
    loop {
        let next = source.fill_buf()?;
        let padding = next.iter().take_while(|byte| b"\0\r\n".contains(byte));
        match padding.count() {
            0 if next.is_empty() => return Ok(false),
            0 if next.first() == GZIP_MARK.first() => return Ok(true),
            0 => return Err(refusal::damaged()),
            bytes => source.consume(bytes),
        }
    }
}

fn stored_name(member: &GzDecoder<impl BufRead>) -> Option<String> {
    let name = member.header()?.filename()?;
    (!name.is_empty()).then(|| String::from_utf8_lossy(name).into_owned())
}
