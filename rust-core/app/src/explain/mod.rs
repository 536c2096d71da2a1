//! A page that draws every stage of the analysis, for whoever must find out why a night scored as it did.

mod data;

use std::path::Path;

use askama::Template;
use nares_analysis::workings::Hearing;
use nares_formats::Kind;

use crate::hearing::Pipeline;
use crate::import::{self, Inputs, ReadOptions};
use crate::model::{Error, Night, Progress, Result};
use crate::present::Summary;
use crate::words::say;

/// A file's score, and how it came about.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Explanation {
    /// As [`analyze`](crate::analyze) gives it.
    pub night: Night,
    /// A page that needs no other file. It holds the night's traces, and no name, date or audio.
    pub html: String,
}

#[derive(Template)]
#[template(path = "explain.html")]
struct Page {
    summary: Summary,
    /// JSON for the page's script. It travels in an attribute, where the template escapes it like any other text.
    data: String,
}

/// Reads and scores a file, and draws every stage of that. Nothing is stored.
pub fn explain(path: &Path, options: &ReadOptions, progress: Progress) -> Result<Explanation> {
    let inputs = Inputs::open(path, options, &std::env::temp_dir())?;
    let night = import::read(&inputs, options, &|share| progress(share / 2.0))?;
    let hearing = hear_again(&inputs, options, &|share| progress(0.5 + share / 2.0))?;
    let page = Page {
        summary: night.summary(),
        data: data::of(&night, &hearing).to_string(),
    };
    let html = page
        .render()
        .map_err(|_| Error::Internal(say!("error-export")))?;
    Ok(Explanation { night, html })
}

/// The workings are many times the size of the traces, so an ordinary reading does not keep them.
fn hear_again(inputs: &Inputs, options: &ReadOptions, progress: Progress) -> Result<Hearing> {
    if inputs.kind() != Kind::Audio {
        return Ok(Hearing::default());
    }
    let mut pipeline = Pipeline::keeping_workings(options.pickup);
    import::hear(&mut pipeline, &inputs.parts, progress)?;
    Ok(pipeline.into_workings())
}
