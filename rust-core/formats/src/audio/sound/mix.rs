//! From many channels to one: their mean, after turning over any that would cancel and leaving out any that is noise.
//!
//! Each choice stands until there is clear evidence for the opposite, so that the mix does not flicker.

use super::survey::{Spread, Survey};
use crate::audio::channels::{Planes, samples_in};

/// The first choice is made on several breaths, before any sound is given.
const FIRST_LOOK_S: usize = 15;
/// 16 MB, in all channels together.
const MOST_FIRST_LOOK_SAMPLES: usize = 4 << 20;
/// Below this correlation, the mean of two like channels has under a third of the power that it could.
const OPPOSED: f64 = -0.5;
/// Steady noise varies in power by less than this ratio.
const STEADY: f64 = 2.0;
/// Breathing varies by more.
const LIVELY: f64 = 6.0;
/// Noise is left out if it has this many times the power of another channel's quiet moments.
const DROWNING: f64 = 4.0;
/// A change is spread over this many samples, so that it does not click.
const FADE_SAMPLES: usize = 512;

#[derive(Clone, Copy, Default, PartialEq)]
struct Role {
    is_turned: bool,
    is_noise: bool,
}

impl Role {
    fn weight(self) -> f32 {
        match self {
            Self { is_noise: true, .. } => 0.0,
            Self {
                is_turned: true, ..
            } => -1.0,
            _ => 1.0,
        }
    }
}

pub struct Mixer {
    rate_hz: u32,
    survey: Survey,
    /// Empty until the first block of several channels.
    roles: Vec<Role>,
}

impl Mixer {
    pub fn new(rate_hz: u32) -> Self {
        Self {
            rate_hz,
            survey: Survey::new(0, rate_hz),
            roles: Vec::new(),
        }
    }

    /// How long the next block should be, at least.
    pub fn least_samples(&self, channels: usize) -> usize {
        if channels == 1 || channels == self.roles.len() {
            return 0;
        }
        FIRST_LOOK_S
            .saturating_mul(self.rate_hz as usize)
            .min(MOST_FIRST_LOOK_SAMPLES / channels)
    }

    /// Fills the empty `block`.
    pub fn mix(&mut self, planes: &Planes, block: &mut Vec<f32>) {
        if let [only] = &planes[..] {
            block.extend_from_slice(only);
            return;
        }
        let before = self.roles.clone();
        let is_first = before.len() != planes.len();
        if is_first {
            self.survey = Survey::new(planes.len(), self.rate_hz);
            self.roles = vec![Role::default(); planes.len()];
        }
        self.survey.add(planes);
        self.find_noise();
        self.find_opposed();

        weighted_mean(planes, &self.roles, samples_in(planes), block);
        if !is_first && before != self.roles {
            fade_from(planes, &before, block);
        }
    }

    fn find_noise(&mut self) {
        let spreads = (0..self.roles.len()).map(|channel| self.survey.spread(channel));
        let Some(spreads) = spreads.collect::<Option<Vec<Spread>>>() else {
            return;
        };
        let is_lively = |spread: &Spread| spread.loud > LIVELY * spread.quiet;
        for (role, own) in self.roles.iter_mut().zip(&spreads) {
            let drowns = |other: &Spread| own.quiet > DROWNING * other.quiet;
            if role.is_noise {
                role.is_noise = !is_lively(own);
            } else {
                let is_steady = own.loud < STEADY * own.quiet;
                role.is_noise = is_steady
                    && spreads
                        .iter()
                        .any(|other| is_lively(other) && drowns(other));
            }
        }
        // Something must be left, if only noise.
        let is_heard = |(role, spread): (&Role, &Spread)| !role.is_noise && spread.loud > 0.0;
        if !self.roles.iter().zip(&spreads).any(is_heard) {
            self.roles.iter_mut().for_each(|role| role.is_noise = false);
        }
    }

    /// Each channel is set against the strongest of those before it, so the first is never turned.
    fn find_opposed(&mut self) {
        for channel in 1..self.roles.len() {
            let heard = (0..channel).filter(|&other| !self.roles[other].is_noise);
            let strongest =
                heard.max_by(|&a, &b| self.survey.power(a).total_cmp(&self.survey.power(b)));
            let Some(other) = strongest else {
                continue;
            };
            let signs = self.roles[channel].weight() * self.roles[other].weight();
            if f64::from(signs) * self.survey.correlation(channel, other) < OPPOSED {
                self.roles[channel].is_turned ^= true;
            }
        }
    }
}

/// A channel that is left out still counts in the divisor, so that the others keep their level.
fn weighted_mean(planes: &Planes, roles: &[Role], samples: usize, sums: &mut Vec<f32>) {
    // Adding to this zero changes no bit of any number.
    sums.resize(samples, -0.0);
    for (plane, role) in planes.iter().zip(roles) {
        let weight = role.weight();
        for (sum, sample) in sums.iter_mut().zip(plane) {
            *sum += weight * sample;
        }
    }
    for sum in sums {
        *sum /= planes.len() as f32;
    }
}

fn fade_from(planes: &Planes, before: &[Role], block: &mut [f32]) {
    let mut old = Vec::new();
    weighted_mean(planes, before, FADE_SAMPLES.min(block.len()), &mut old);
    for (number, (sample, old)) in block.iter_mut().zip(old).enumerate() {
        let share = number as f32 / FADE_SAMPLES as f32;
        *sample = old + share * (*sample - old);
    }
}
