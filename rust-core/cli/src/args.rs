//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use nares_app::analysis::Pickup;
use nares_app::{KeepAudio, Paper, ReadOptions, Rotation};

const EXAMPLES: &str = "\
Examples:
  nares demo                     see what a result looks like
  nares questionnaire            answer the risk questions
  nares check                    at the bedside
  nares record                   all night, until Ctrl-C
  nares play last                hear the pauses
  nares export last report.pdf   for your doctor";

/// Screens for sleep apnea from the sound of breathing through a nasal cannula.
///
/// Nares screens and does not diagnose. Nothing in it uses the network.
#[derive(Parser)]
#[command(name = "nares", version, after_help = EXAMPLES)]
pub struct Cli {
    /// The folder that keeps the nights [default: the system's data folder]
    #[arg(long, global = true, env = "NARES_DATA", value_name = "DIR")]
    pub data: Option<PathBuf>,
    /// Whose nights and answers, when several people share this device
    #[arg(long, global = true, env = "NARES_PERSON", value_name = "NAME")]
    pub person: Option<String>,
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
    /// Answer the STOP-Bang questions, one by one or with flags
    Questionnaire(QuestionnaireArgs),
    /// Say what to do next, from the nights and the questionnaire together
    Advice {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// List the people who share this device
    People {
        /// Make this the person that commands mean when they name none
        #[arg(long = "use", value_name = "NAME")]
        choose: Option<String>,
        /// Remove this person with their answers and nights, for good
        #[arg(long, value_name = "NAME")]
        delete: Option<String>,
    },
    /// Show where the clip's icon goes on a phone's screen
    ClipPosition(PhoneArgs),
    /// Check in under a minute that your breathing is heard
    Check {
        /// Only show the live level, to guide the clip onto the microphone
        #[arg(long)]
        level: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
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
        keep: Keep,
        #[command(flatten)]
        output: Output,
    },
    /// Score a file and store nothing; many files or a folder give one row each
    #[command(
        after_help = "Examples:\n  nares analyze night.m4a --oximetry ring.csv\n  nares analyze study.edf --channel \"Nasal Pressure\" --json\n  nares analyze recordings/"
    )]
    Analyze {
        #[command(flatten)]
        input: Input,
        /// More files or folders, each file a night of its own
        more: Vec<PathBuf>,
    },
    /// Score a file and keep the night
    Import {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        keep: Keep,
    },
    /// Add an oximeter's file to a stored night, and score it again
    Attach {
        #[command(flatten)]
        night: Which,
        /// An EDF, a Viatom or Wellue export, or a CSV with time and SpO2 columns
        file: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Score a stored night again from its traces, with this version's scorer
    Rescore {
        #[command(flatten)]
        night: Which,
        #[command(flatten)]
        output: Output,
    },
    /// Score a file and compare that with someone else's scoring of it; nothing is stored
    #[command(
        after_help = "Examples:\n  nares compare study.edf events.csv\n  nares compare night_BRP.edf night_EVE.edf --json"
    )]
    Compare {
        #[command(flatten)]
        input: Input,
        /// EDF+ annotations, or a CSV with the columns start_s, end_s (or duration) and kind
        #[arg(required = true)]
        labels: Vec<PathBuf>,
    },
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
    /// Play the most telling pauses of a stored night
    Play {
        #[command(flatten)]
        night: Which,
        /// Play only the Nth apnea or hypopnea
        #[arg(long, value_name = "N")]
        event: Option<std::num::NonZeroUsize>,
        /// Write a WAV file and play nothing
        #[arg(long, value_name = "FILE.wav")]
        out: Option<PathBuf>,
    },
    /// Say who was snoring in a room's night; without --a or --b, it plays each new sleeper and asks
    Sleepers {
        #[command(flatten)]
        night: Which,
        /// The name of sleeper A
        #[arg(long, value_name = "NAME")]
        a: Option<String>,
        /// The name of sleeper B
        #[arg(long, value_name = "NAME")]
        b: Option<String>,
    },
    /// Write a report or the data of a stored night
    #[command(
        after_help = "Examples:\n  nares export last report.pdf --paper letter\n  nares export 3 report.html --audio\n  nares export last night.edf --anonymous"
    )]
    Export {
        #[command(flatten)]
        night: Which,
        /// Its ending chooses the format: .pdf .html .edf .csv .json .fhir.json
        out: PathBuf,
        /// The PDF's paper size
        #[arg(long, default_value = "a4", ignore_case = true, value_parser = one_of::<Paper>(&["a4", "letter"]))]
        paper: Paper,
        /// Leave out the name, dates, body measurements and audio
        #[arg(long)]
        anonymous: bool,
        /// Put clips of the most telling events in the HTML
        #[arg(long, conflicts_with = "anonymous")]
        audio: bool,
    },
    /// Remove a night and its audio for good
    Delete(Which),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  nares completions bash > ~/.local/share/bash-completion/completions/nares"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Any answer may be "unknown". Those not given stay as they were.
#[derive(Args)]
pub struct QuestionnaireArgs {
    /// The name to put on reports
    #[arg(long)]
    pub name: Option<String>,
    /// Loud snoring
    #[arg(long, value_name = "YES|NO")]
    pub snoring: Option<String>,
    /// Often tired by day
    #[arg(long, value_name = "YES|NO")]
    pub tired: Option<String>,
    /// Seen to stop breathing
    #[arg(long, value_name = "YES|NO")]
    pub observed: Option<String>,
    /// High blood pressure, treated or not
    #[arg(long, value_name = "YES|NO")]
    pub pressure: Option<String>,
    /// Male
    #[arg(long, value_name = "YES|NO", visible_alias = "sex")]
    pub male: Option<String>,
    /// In years
    #[arg(long)]
    pub age: Option<String>,
    /// Such as 180, 1,80 or "5 ft 11"
    #[arg(long)]
    pub height: Option<String>,
    /// Such as 84kg, 186lb or "13 st 4"
    #[arg(long)]
    pub weight: Option<String>,
    /// Such as 41cm or 16in
    #[arg(long)]
    pub neck: Option<String>,
    /// Show the stored answers and ask nothing
    #[arg(long)]
    pub show: bool,
    /// Print JSON, and ask nothing
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Keep {
    /// How much audio to keep: around events, the whole night, or nothing
    #[arg(long, value_name = "WHAT", default_value = "events", value_parser = one_of::<KeepAudio>(&["events", "all", "nothing"]))]
    pub keep_audio: KeepAudio,
}

#[derive(Args)]
pub struct PhoneArgs {
    /// Apple's identifier, such as iPhone14,2, or Android's model name
    #[arg(long, default_value = "unknown")]
    pub model: String,
    /// The screen's width as it is turned: points on iOS, pixels on Android
    #[arg(long, default_value = "390", value_parser = positive)]
    pub width: f64,
    /// The screen's height, likewise
    #[arg(long, default_value = "844", value_parser = positive)]
    pub height: f64,
    /// Physical pixels in one of those units: 1 on Android
    #[arg(long, default_value = "3", value_parser = positive)]
    pub scale: f64,
    /// Physical pixels an inch [default: from the table]
    #[arg(long, value_parser = positive)]
    pub ppi: Option<f64>,
    /// Where the charging port is
    #[arg(long, default_value = "port_down", value_parser = one_of::<Rotation>(&["port_down", "port_right", "port_up", "port_left"]))]
    pub rotation: Rotation,
    /// The microphone's position as Android reports it, in mm
    #[arg(long, value_name = "X,Y,Z", value_delimiter = ',')]
    pub microphone: Vec<f64>,
    /// Remember that the microphone is this many mm right of the centre
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    pub confirm: Option<f64>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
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
    /// Audio, EDF or an oximeter's export, told apart by content
    pub file: PathBuf,
    /// More files of the same night, in order
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub join: Vec<PathBuf>,
    /// With --pickup room: a second microphone's recording of the same night
    #[arg(long, value_name = "FILE")]
    pub second: Option<PathBuf>,
    /// An oximeter's file from the same night
    #[arg(long, value_name = "FILE")]
    pub oximetry: Option<PathBuf>,
    /// The value of an EDF's position signal that means "on the back"
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true)]
    pub supine: Option<f32>,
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
        (options.pickup, options.channel, options.supine) =
            (self.pickup, self.channel.clone(), self.supine);
        (options.join, options.oximetry, options.second) = (
            self.join.clone(),
            self.oximetry.clone(),
            self.second.clone(),
        );
        options
    }
}

fn pickup() -> impl TypedValueParser<Value = Pickup> {
    one_of(&["cannula", "resonator", "room", "chest"])
}

/// An enum's values, by their names in JSON.
fn one_of<T: serde::de::DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(|name| serde_json::from_value(name.to_lowercase().into()))
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| *value > 0.0 && value.is_finite())
        .ok_or("it must be a number above 0")
}

fn night_id(text: &str) -> Result<NightId, &'static str> {
    if text == "last" {
        Ok(NightId::Last)
    } else {
        text.parse()
            .map(NightId::Number)
            .map_err(|_| "it must be an id or \"last\"")
    }
}
