//! Airflow alone, for the screens that move.

use super::scale::{ChartSize, swing};
use crate::present::drawing::{Drawing, Ink, Point};
use crate::words::say;

/// In text sizes.
const HEIGHT: f32 = 10.0;

/// Airflow that ends at the right edge of a window of `frames`. With a `cursor`, only what lies before it is bright.
pub fn trace_chart(flow: &[f32], frames: usize, cursor: Option<usize>, size: ChartSize) -> Drawing {
    let height = HEIGHT * size.text;
    let blank = frames.saturating_sub(flow.len());
    let x = |frame: usize| (blank + frame) as f32 * size.width / frames.max(1) as f32;
    let point = |frame: usize| Point::new(x(frame), height / 2.0 * (1.0 - swing(flow[frame])));

    let played = cursor.unwrap_or(flow.len()).min(flow.len());
    let to_come = (played..flow.len()).step_by(2).map(point);
    let so_far = (0..played).step_by(2).map(point);

    let mut drawing = Drawing::new(size.width, say!("lane-airflow"));
    drawing.height = height;
    drawing.line(to_come, 0.1 * size.text, Ink::Faint);
    drawing.line(so_far, 0.16 * size.text, Ink::Trace);
    if cursor.is_some() {
        drawing.vertical(x(played), 0.0..height, 0.12 * size.text, Ink::Text);
    }
    drawing
}
