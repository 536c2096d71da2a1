//! The labels and texts of our own EDF files, which the writer and the reader must agree on.

use nares_analysis::{EFFORT_HZ, FLOW_STEP, FRAME_HZ};
use nares_formats::edf::Channel;

/// The recording field names this equipment.
pub const EQUIPMENT: &str = "Nares";

/// Annotations that begin with these are followed by a value.
pub const UNUSABLE: &str = "Unusable: ";
pub const SOURCE: &str = "Source: ";
pub const SENSORS: &str = "Sensors: ";
pub const ACOUSTICS: &str = "Acoustics: ";
pub const SOUND: &str = "Sound: ";
pub const DETAILS: &str = "Details: ";

pub const SIMULATED: &str = "Simulated recording";
pub const END: &str = "Recording ends";
pub const SNORE: &str = "Snore";
pub const WHEEZE: &str = "Wheeze";
pub const STRIDOR: &str = "Stridor";

pub const FLOW: Channel = Channel {
    label: "Resp nasal",
    transducer: "Airflow, 1 is a usual breath, in is up",
    unit: "",
    rate_hz: FRAME_HZ,
    step: FLOW_STEP,
    limit: 31,
    samples: &[],
};

pub const FLOW_BY_LOUDNESS: Channel = Channel {
    label: "Resp by loudness",
    transducer: "Airflow without the pressure wave",
    ..FLOW
};

pub const FROM_WAVE: Channel = Channel {
    label: "From wave",
    transducer: "1 where Resp nasal is from the pressure wave",
    ..MOVEMENT
};

pub const LOUDNESS: Channel = Channel {
    label: "Loudness",
    transducer: "Microphone, above its noise floor",
    unit: "dB",
    step: 0.01,
    limit: 200,
    ..FLOW
};

pub const PHASE: Channel = Channel {
    label: "Phase",
    transducer: "Above 0 in, below 0 out",
    step: 1.0,
    limit: 2,
    ..FLOW
};

pub const EFFORT: Channel = Channel {
    label: "Resp effort",
    transducer: "",
    rate_hz: EFFORT_HZ,
    ..FLOW
};

pub const SECOND_EFFORT: Channel = Channel {
    label: "Resp effort 2",
    ..EFFORT
};

pub const MOUTH: Channel = Channel {
    label: "Resp oral",
    ..EFFORT
};

pub const SPO2: Channel = Channel {
    label: "SaO2",
    transducer: "Oximeter, 0 for no reading",
    unit: "%",
    rate_hz: 1,
    step: 0.1,
    limit: 100,
    samples: &[],
};

pub const PULSE: Channel = Channel {
    label: "Pulse",
    transducer: "0 for no reading",
    unit: "bpm",
    limit: 250,
    ..SPO2
};

pub const POSTURE: Channel = Channel {
    label: "Position",
    transducer: "0 unknown, 1 supine, 2 other",
    unit: "",
    rate_hz: 1,
    step: 1.0,
    limit: 2,
    samples: &[],
};

pub const MOVEMENT: Channel = Channel {
    label: "Movement",
    transducer: "1 while moving",
    limit: 1,
    ..POSTURE
};
