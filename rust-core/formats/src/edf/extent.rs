//! Where the records lie, when the header and the file's size disagree.

use super::header::{Header, header_bytes};

pub struct Extent {
    /// Between the signals' descriptions and the first record.
    pub padding_bytes: u64,
    pub records: u64,
}

impl Extent {
    pub fn new(header: &Header, file_bytes: u64) -> Self {
        let described_bytes = header_bytes(header.signals.len()) as u64;
        let rest_bytes = file_bytes.saturating_sub(described_bytes);
        let stated_padding_bytes = header.stated_bytes.saturating_sub(described_bytes);

        // A stated header size is more often a slip than padding, so only the file's size can bear it out.
        let is_padded = rest_bytes
            .checked_sub(stated_padding_bytes)
            .is_some_and(|data_bytes| fit(header, data_bytes) > fit(header, rest_bytes));
        let padding_bytes = if is_padded { stated_padding_bytes } else { 0 };
        Self {
            padding_bytes,
            records: records(header, rest_bytes - padding_bytes),
        }
    }
}

/// How well a size of the data suits the header.
#[derive(PartialEq, PartialOrd)]
enum Fit {
    Ragged,
    WholeRecords,
    AsStated,
}

fn fit(header: &Header, data_bytes: u64) -> Fit {
    let record_bytes = header.record_bytes() as u64;
    if !data_bytes.is_multiple_of(record_bytes) {
        Fit::Ragged
    } else if header.stated_records == Some(data_bytes / record_bytes) {
        Fit::AsStated
    } else {
        Fit::WholeRecords
    }
}

fn records(header: &Header, data_bytes: u64) -> u64 {
    let present = data_bytes / header.record_bytes() as u64;
    // A recorder that died leaves the count at -1, at 0 or where it last saved it.
    let stated = header.stated_records.unwrap_or(0);
    // A short and ragged excess is some program's trailer.
    let has_trailer = fit(header, data_bytes) == Fit::Ragged && present / 2 < stated;
    if has_trailer {
        stated.min(present)
    } else {
        present
    }
}
