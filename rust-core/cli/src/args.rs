//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use nares_app::ReadOptions;
use nares_app::analysis::Pickup;

/// Screens for sleep apnea from the sound of breathing through a nasal cannula.
///
/// Nares screens and does not diagnose. Nothing in it uses the network.
#[derive(Parser)]
#[command(name = "nares", version)]
pub struct Cli {
    /// The folder that keeps the nights [default: the system's data folder]
    #[arg(long, global = true, env = "NARES_DATA", value_name = "DIR")]
    pub data: Option<PathBuf>,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Score a simulated night, to see what Nares does
    Demo {
        #[command(flatten)]
        output: Output,
    },
    /// Record a night from the default microphone, until Ctrl-C
    Record {
        /// Stop after this many seconds
        #[arg(long, value_name = "N", value_parser = positive)]
        seconds: Option<f64>,
        /// Where the sound comes from
        #[arg(long, value_name = "KIND", default_value = "cannula", value_parser = pickup())]
        pickup: Pickup,
        #[command(flatten)]
        output: Output,
    },
    /// Score a file and store nothing
    Analyze(Input),
    /// Score a file and keep the night
    Import(Input),
    /// List the stored nights
    List {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Show a stored night
    Show {
        #[command(flatten)]
        night: Which,
        #[command(flatten)]
        output: Output,
    },
    /// Remove a night and its audio for good
    Delete(Which),
}

#[derive(Args)]
pub struct Which {
    /// A night's id, or "last"
    #[arg(value_parser = night_id)]
    pub night: NightId,
}

#[derive(Clone, Copy)]
pub enum NightId {
    Last,
    Number(i64),
}

#[derive(Args, Clone, Copy)]
pub struct Output {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Add each inspiration and expiration to the JSON
    #[arg(long)]
    pub phases: bool,
}

#[derive(Args)]
pub struct Input {
    /// Audio or EDF, told apart by content
    pub file: PathBuf,
    /// Where the sound came from
    #[arg(long, value_name = "KIND", default_value = "cannula", value_parser = pickup())]
    pub pickup: Pickup,
    /// The EDF signal that holds the airflow [default: found by its label]
    #[arg(long, value_name = "LABEL")]
    pub channel: Option<String>,
    #[command(flatten)]
    pub output: Output,
}

impl Input {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.pickup, options.channel) = (self.pickup, self.channel.clone());
        options
    }
}

fn pickup() -> impl TypedValueParser<Value = Pickup> {
    PossibleValuesParser::new(["cannula", "chest"]).try_map(|name| serde_json::from_value(name.into()))
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| *value > 0.0 && value.is_finite()).ok_or("it must be a number above 0")
}

fn night_id(text: &str) -> Result<NightId, &'static str> {
    if text == "last" {
        Ok(NightId::Last)
    } else {
        text.parse().map(NightId::Number).map_err(|_| "it must be an id or \"last\"")
    }
}
