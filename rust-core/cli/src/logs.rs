//! The log, on standard error. It holds no name and no health figure, so that it can go into a bug report.

use log::{LevelFilter, Log, Metadata, Record};

/// `verbosity` is how often `-v` was given. `RUST_LOG` refines that.
pub fn start(verbosity: u8) {
    let level = match verbosity {
        0 => LevelFilter::Off,
        1 => LevelFilter::Info,
        _ => LevelFilter::Debug,
    };
    let logger = env_logger::Builder::new()
        .filter_level(level)
        .parse_default_env()
        .format_timestamp_millis()
        .build();
    log::set_max_level(logger.filter());
    let _ = log::set_boxed_logger(Box::new(OursOnly(logger)));
}

/// A library's lines may quote a file's tags.
struct OursOnly(env_logger::Logger);

impl Log for OursOnly {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with("nares") && self.0.enabled(metadata)
    }

    fn log(&self, record: &Record) {
        if self.enabled(record.metadata()) {
            self.0.log(record);
        }
    }

    fn flush(&self) {
        self.0.flush();
    }
}
