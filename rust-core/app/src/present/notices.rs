//! The notices that the licences of other people's work ask for.

/// The work that Nares includes, with its copyright lines and licences, as plain text.
pub const THIRD_PARTY_NOTICES: &str = include_str!("../../data/notices.txt");
