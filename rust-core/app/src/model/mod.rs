//! The plain data that the other folders pass about.

mod error;
mod night;
pub mod night_file;
mod person;
pub mod problem;
mod progress;
mod questionnaire;
mod review;
mod rounding;
mod standing;
mod start;
mod tag;

pub use error::{Error, Result};
pub use night::{Night, Origin};
pub use person::{Person, tidy_name, tidy_text};
pub use progress::Progress;
pub use questionnaire::{Answers, Form, Question};
pub use review::{LogEntry, Review, ReviewState, ReviewStep};
pub use rounding::tenths;
pub use standing::{
    EarlierScorer, has_first_score, has_old_airflow, has_second_score, is_adequate, is_borderline,
    is_unscored,
};
pub use start::Start;
pub use tag::Tag;
