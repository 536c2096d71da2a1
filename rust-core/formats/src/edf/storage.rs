//! How one sample lies in a record.

/// A little-endian integer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Storage {
    pub bytes: usize,
    is_signed: bool,
}

impl Storage {
    /// `usual_bytes` is 2 in EDF and 3 in BDF. Löwenstein's files give each signal's width in its reserved field.
    pub fn new(usual_bytes: usize, reserved: &str, low: Option<f64>, high: Option<f64>) -> Self {
        let bytes = match reserved {
            "#1" => 1,
            "#2" => 2,
            _ => usual_bytes,
        };
        // The standard has only signed samples, but a range such as 0 to 65535 fits no other way.
        let values = f64::from(1_u32 << (8 * bytes));
        let starts_at_zero_or_above = low.is_some_and(|low| low >= 0.0);
        let needs_top_bit = high.is_some_and(|high| high > values / 2.0 && high < values);
        let is_unsigned = starts_at_zero_or_above && (needs_top_bit || bytes == 1);
        Self {
            bytes,
            is_signed: !is_unsigned,
        }
    }

    pub fn digital(self, sample: &[u8]) -> i32 {
        match (sample, self.is_signed) {
            (&[only], true) => only.cast_signed().into(),
            (&[only], false) => only.into(),
            (&[low, high], true) => i16::from_le_bytes([low, high]).into(),
            (&[low, high], false) => u16::from_le_bytes([low, high]).into(),
            (&[low, middle, high], true) => i32::from_le_bytes([0, low, middle, high]) >> 8,
            (&[low, middle, high], false) => i32::from_le_bytes([low, middle, high, 0]),
            _ => 0,
        }
    }
}
