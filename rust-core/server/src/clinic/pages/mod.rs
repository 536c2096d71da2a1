//! A file for each page.

pub mod access_log;
pub mod auth;
pub mod inbox;
pub mod join;
pub mod links;
pub mod patient;
pub mod receive;
pub mod sign_in;
