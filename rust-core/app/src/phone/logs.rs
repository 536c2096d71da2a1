//! Hands the core's log to a shell, which writes it to the platform's.

use std::panic::{AssertUnwindSafe, catch_unwind};

use log::{Level, LevelFilter, Log, Metadata, Record};

/// How much a line of the log matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum LogLevel {
    /// Something failed.
    Warning,
    /// Something happened.
    Info,
}

/// A shell's log. The lines hold no name and no health figure.
#[uniffi::export(callback_interface)]
pub trait LogSink: Send + Sync {
    /// It is called on any of the core's threads, but never on the one that takes the sound from the system.
    fn write(&self, level: LogLevel, line: String);
}

/// Sends the core's log to `sink` from now on. Only the first call counts.
#[uniffi::export]
pub fn forward_logs(sink: Box<dyn LogSink>) {
    if log::set_boxed_logger(Box::new(Forwarder(sink))).is_ok() {
        log::set_max_level(LevelFilter::Info);
    }
}

struct Forwarder(Box<dyn LogSink>);

impl Log for Forwarder {
    /// A library's lines may quote a file's tags, so only our own go out.
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.target().starts_with("nares")
    }

    fn log(&self, record: &Record) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let level = match record.level() {
            Level::Error | Level::Warn => LogLevel::Warning,
            _ => LogLevel::Info,
        };
        // A shell's exception arrives as a panic, and a line of the log must not cost a night.
        let line = record.args().to_string();
        let _ = catch_unwind(AssertUnwindSafe(|| self.0.write(level, line)));
    }

    fn flush(&self) {}
}
