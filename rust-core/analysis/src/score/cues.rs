//! The inputs of the fitted models, by name. Every cue is of the order of 1.

/// One input of a model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// Always 1: its weight is the intercept.
    Always,
    /// 1 if it meets the apnea rule.
    Apnea,
    /// It is long, and lies well below the smaller of its two sides, of which one is the recovery breath.
    Plain,
    /// The log of the air that it costs, in seconds of the usual breathing nearby.
    AirLost,
    /// How much larger than usual the breaths just before it are, as after the event before.
    Overshoot,
    /// How far a hypopnea falls short of five breaths. In a slow breather, ten seconds can be one shallow breath.
    FewBreaths,
    /// A hypopnea lasts so long that it may be the plain breathing between two events.
    Lingering,
    /// Breath follows breath in it, where wakeful breathing leaves gaps.
    Unbroken,
    /// It is shallow, and the breaths nearby have long rests between them. Against a narrow airway they have none.
    Resting,
    /// Other deep candidates lie within five minutes.
    Series,
    /// The size of the breathing nearby varies widely.
    Unsteady,
    /// The breaths nearby come at uneven intervals, as in wake and dreaming sleep.
    Uneven,
    /// It is a hypopnea, and the sleeper seems to be awake.
    Awake,
    /// Its size comes from rough sound, in which every dip looks deeper.
    Rough,
    /// In such sound, it ends in a snort: a vibration far louder than any within it.
    Snort,
    /// The log odds by all the cues above.
    Breathing,
    /// How far the oxygen falls after its start, from 1 point to 4.
    OxygenFall,
    /// It is the likeliest cause of a dip of 3 %.
    OwnDip,
    /// The log of the effort in an apnea, against that of the breathing around it.
    Effort,
}

/// The values of some cues.
pub type Cues = Vec<(Cue, f32)>;
