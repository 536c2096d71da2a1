//! The inputs of the fitted models, by name. Every cue is of the order of 1.

/// One input of a model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    /// Always 1: its weight is the intercept.
    Always,
    /// 1 if it meets the apnea rule.
    Apnea,
    /// How far it lies below the smaller of its two sides, of which one is the recovery breath.
    Depth,
    /// How much less air moves in it than just before.
    AirLost,
    /// The log of its length, times its depth: a long shallow sag is no more than a short one.
    Length,
    /// How far it falls short of five breaths. In a slow breather, ten seconds can be one shallow breath.
    FewBreaths,
    /// Breath follows breath in it, where wakeful breathing leaves gaps.
    Unbroken,
    /// Its breaths differ in size from one to the next, as in a swallow or a turn.
    Ragged,
    /// Other deep candidates lie within five minutes.
    Series,
    /// The breathing nearby swells and fades at a steady period.
    Cycling,
    /// The breaths nearby come at uneven intervals, as in wake and dreaming sleep.
    Uneven,
    /// The sleeper seems to be awake.
    Awake,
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
