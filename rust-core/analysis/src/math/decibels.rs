//! Logarithms and powers that are fast enough for every frame.

/// The decibels in a doubling of power, and in a factor of e.
const DB_PER_OCTAVE: f32 = 3.0103;
const DB_PER_E: f32 = 4.342_945;

/// A power ratio in decibels, within 0.001 dB. Unlike `log10`, it vectorises.
#[inline(always)]
pub fn db(power: f32) -> f32 {
    // The float's own exponent counts the octaves, and leaves a mantissa from 1 to 2 for a short series.
    let bits = power.to_bits() as i32;
    let octaves = (bits >> 23) - 127;
    let mantissa = f32::from_bits((bits & 0x007f_ffff | 0x3f80_0000) as u32);
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let ln = z * (2.0 + z * z * (2.0 / 3.0 + z * z * 0.43));
    octaves as f32 * DB_PER_OCTAVE + ln * DB_PER_E
}

/// `base` to a positive power within 0.1 %, or 0 for a base that is not positive. Unlike `powf`, it vectorises.
#[inline(always)]
pub fn pow(base: f32, exponent: f32) -> f32 {
    let octaves = (db(base.abs()) * (exponent / DB_PER_OCTAVE)).clamp(-100.0, 100.0);
    // Adding this leaves the nearest whole number in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let whole = octaves + ROUNDER;
    let x = (octaves - (whole - ROUNDER)) * std::f32::consts::LN_2;
    let fraction = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x / 24.0)));
    let result = f32::from_bits(fraction.to_bits().wrapping_add(whole.to_bits() << 23));
    if base > 0.0 { result } else { 0.0 }
}

/// The power ratio of a level.
pub fn power(level_db: f32) -> f32 {
    (level_db / DB_PER_E).exp()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn pow_matches_powf(base in 1e-6f32..100.0, exponent in 0.2f32..2.0) {
            prop_assert!((pow(base, exponent) / base.powf(exponent) - 1.0).abs() < 0.001);
            prop_assert_eq!(pow(-base, exponent), 0.0);
        }

        #[test]
        fn db_matches_log10(level_db in -200f32..60.0) {
            prop_assert!((db(10f32.powf(level_db / 10.0)) - level_db).abs() < 0.001);
        }
    }
}
