//! The decoders can panic on damaged input, which must come out as an error like any other.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::error::{Error, Result};

pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Error::Malformed("its audio is damaged".into())))
}
