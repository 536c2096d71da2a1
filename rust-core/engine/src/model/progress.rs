//! How long work tells a screen how far it has come.

/// Called now and then with the share of the work that is done, from 0 to 1.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);
