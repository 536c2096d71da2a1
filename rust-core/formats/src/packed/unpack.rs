//! Taking off one layer of packing after another.

use std::path::Path;

use super::limits::{self, MOST_LAYERS};
use super::packer::Packer;
use super::unpacked::{Layer, Unpacked};
use super::zip::Zip;
use super::{choice, gzip};
use crate::error::Result;
use crate::foreign::Foreign;
use crate::source;

/// Unpacks the recording in a gzip or zip file into a private file in `temporary_folder`. Gives `None` for any other
/// content.
pub fn unpack(path: &Path, temporary_folder: &Path) -> Result<Option<Unpacked>> {
    let file = source::open_ordinary(path)?;
    let outermost = Layer {
        file: &file,
        name: &source::file_name(path),
        outer_bytes: file.metadata()?.len(),
        temporary_folder,
    };
    unpack_layers(&outermost, MOST_LAYERS)
}

fn unpack_layers(layer: &Layer, layers_left: usize) -> Result<Option<Unpacked>> {
    let Some(packer) = Packer::of_head(&source::peek(layer.file)?) else {
        return Ok(None);
    };
    if layers_left == 0 {
        return Err(limits::too_deep());
    }

    let unpacked = match packer {
        Packer::Gzip => unpack_gzip(layer)?,
        Packer::Zip => unpack_zip(layer)?,
    };
    let inner = Layer {
        file: unpacked.file(),
        name: unpacked.name(),
        ..*layer
    };
    let innermost = unpack_layers(&inner, layers_left - 1)?;
    Ok(Some(innermost.unwrap_or(unpacked)))
}

fn unpack_gzip(layer: &Layer) -> Result<Unpacked> {
    // A large tar file should not fill the disk only to be refused.
    if let Some(foreign) = Foreign::of_head(&gzip::head(layer.file)?) {
        return Err(foreign.refusal());
    }
    gzip::unpack(layer)
}

fn unpack_zip(layer: &Layer) -> Result<Unpacked> {
    let zip = Zip::open(layer)?;
    zip.unpack(choice::recording(&zip)?)
}
