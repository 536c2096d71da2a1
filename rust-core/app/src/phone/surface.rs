//! The values that cross to Kotlin and Swift. A shell sends [`Input`]s, draws [`Item`]s and carries out [`Request`]s.

use crate::model::Error;
use crate::present::{Drawing, Section, Tone};
use crate::record::placement::Phone;

/// Something that the user or the system did.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
pub enum Input {
    /// The screen's measures. Send it at the start and whenever they change.
    Measured {
        /// For placing the clip's icon.
        phone: Phone,
        /// The width that a chart may take, in dp or points.
        chart_width: f32,
        /// The size of small text in the same unit, with the user's text scale applied.
        chart_text: f32,
    },
    /// A button was pressed, or for a `Hold` button, held.
    Pressed {
        /// The button's id.
        id: String,
    },
    /// A field's text changed. This alone never changes the screen.
    Typed {
        /// The field's id.
        id: String,
        /// All of its text.
        text: String,
    },
    /// An option of a choice was picked.
    Picked {
        /// The choice's id.
        id: String,
        /// Counted from 0.
        index: u32,
    },
    /// The system's back gesture, or the shell's back button.
    Back,
    /// The clip's icon was dragged to this point of the whole screen, in the units of `Phone`.
    IconMoved {
        /// From the left.
        x: f64,
        /// From the top.
        y: f64,
    },
    /// Answers `OpenMicrophone`: permission is given and the audio session or service is running.
    MicrophoneReady {
        /// True if the shell will push the sound; false if the core is to open the system's microphone.
        pushed: bool,
    },
    /// Answers `OpenMicrophone`: the user has refused.
    MicrophoneDenied,
    /// Answers `OpenMicrophone`: the system has refused.
    MicrophoneFailed,
    /// The system took the microphone away, or gave it back.
    Interruption {
        /// True while it is away.
        active: bool,
    },
    /// Whether the system may stop the app to save battery. Send it whenever the app comes to the front.
    BatteryRestricted {
        /// True if the app is not exempt.
        restricted: bool,
    },
    /// Answers `PickFile`.
    FilePicked {
        /// A copy of the file inside the scratch folder, under its own name. The core deletes it when done.
        path: String,
    },
}

/// Something that only the shell can do.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Enum)]
pub enum Request {
    /// Get permission, make the microphone ready, and answer. It may follow an earlier one with no close in between.
    OpenMicrophone {
        /// True for a night, which must go on with the screen locked.
        night: bool,
        /// 0 for the best input source. Each higher number asks for the next best, after one gave only zeros.
        source: u32,
    },
    /// Stop pushing sound, and let go of the microphone, the service and the wake lock.
    CloseMicrophone,
    /// Let the user pick a file of any type, and answer unless they cancel.
    PickFile,
    /// Show the system's share sheet.
    Share {
        /// A file in the scratch folder's `share` folder.
        path: String,
        /// Its media type.
        media_type: String,
    },
    /// Open the app's page in the system's settings.
    OpenSettings,
    /// Open the system's battery optimisation settings.
    OpenBatterySettings,
}

/// How a text looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum TextRole {
    /// Ordinary text.
    Body,
    /// Smaller and fainter.
    Note,
    /// It must not be missed.
    Warning,
    /// Large, for a glance. A screen reader should announce it when it changes.
    Prompt,
    /// Large, for a glance. It changes too often to be announced.
    Counter,
}

/// How a button looks and acts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
pub enum ButtonKind {
    /// The way forward.
    Primary,
    /// Any other way.
    Plain,
    /// It destroys something.
    Danger,
    /// It acts only when held for two seconds, or activated by a screen reader.
    Hold,
}

/// One thing on a screen. They stand in one scrolling column.
#[derive(Debug, Clone, PartialEq, uniffi::Enum)]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum Item {
    /// A paragraph.
    Words { text: String, role: TextRole },
    /// A result, in a box whose colour follows its tone.
    Outcome {
        headline: String,
        text: String,
        tone: Tone,
    },
    /// A heading, labelled values, and a note on what they mean.
    Figures { section: Section },
    /// A chart, in dp or points.
    Chart { drawing: Drawing },
    /// A bar filled from 0 to 1: a level, or progress.
    Meter { label: String, value: f32 },
    /// A button. `detail` is a second line, or empty.
    Button {
        id: String,
        label: String,
        detail: String,
        kind: ButtonKind,
    },
    /// One of a few options.
    Choice {
        id: String,
        label: String,
        options: Vec<String>,
        picked: Option<u32>,
    },
    /// A line of text to type. `text` is its first content, and `problem` is what was wrong with it, or empty.
    Field {
        id: String,
        label: String,
        text: String,
        problem: String,
    },
}

/// The clip's alignment icon: a ring, drawn over everything, in the units of `Phone` on the whole screen.
#[derive(Debug, Clone, PartialEq, uniffi::Record)]
pub struct ClipIcon {
    /// Its centre, from the left.
    pub x: f64,
    /// Its centre, from the top.
    pub y: f64,
    /// Its size.
    pub diameter: f64,
    /// For a screen reader.
    pub label: String,
}

/// Why something could not be done. `reason` is one sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error, uniffi::Error)]
#[allow(missing_docs, reason = "the one field is described above")]
pub enum JourneyError {
    /// A file, a value or a sample rate cannot be used.
    #[error("{reason}")]
    BadInput { reason: String },
    /// The microphone or the speaker cannot be opened.
    #[error("{reason}")]
    Audio { reason: String },
    /// The data folder is full, busy or unreadable.
    #[error("{reason}")]
    Storage { reason: String },
    /// The nights were stored by a later release.
    #[error("{reason}")]
    NewerVersion { reason: String },
    /// A fault in Nares itself.
    #[error("{reason}")]
    Fault { reason: String },
}

impl From<Error> for JourneyError {
    fn from(error: Error) -> Self {
        match error {
            Error::Input(reason) => Self::BadInput { reason },
            Error::Audio(reason) => Self::Audio { reason },
            Error::Busy(reason) | Error::DiskFull(reason) | Error::Storage(reason) => {
                Self::Storage { reason }
            }
            Error::NewerVersion(reason) => Self::NewerVersion { reason },
            Error::Internal(reason) => Self::Fault { reason },
        }
    }
}
