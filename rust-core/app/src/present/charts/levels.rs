//! A problem report's levels through the night, with its gaps.

use std::ops::Range;

use super::lanes::Lanes;
use super::scale::{BASELINE, ChartSize};
use crate::model::Night;
use crate::model::problem::NightTrouble;
use crate::present::drawing::{Anchor, Drawing, Ink, Point};
use crate::words::say;

const LEVELS_DB: Range<f32> = -110.0..0.0;
const MARKED_DB: [f32; 3] = [-90.0, -60.0, -30.0];

pub fn levels_chart(trouble: &NightTrouble, size: ChartSize) -> Drawing {
    let undated = Night::default();
    let mut lanes = Lanes::new(&undated, 0.0..trouble.length_s, size, say!("chart-levels"));
    let lane = lanes.open(say!("lane-level"), 10.0);
    let y = |level_db: f32| {
        let share = (level_db - LEVELS_DB.start) / (LEVELS_DB.end - LEVELS_DB.start);
        lane.end - share.clamp(0.0, 1.0) * (lane.end - lane.start)
    };
    for level_db in MARKED_DB {
        lanes.grid_line(y(level_db));
    }

    let later_starts_s = trouble.levels.iter().skip(1).map(|next| next.start_s);
    let ends_s = later_starts_s.chain([trouble.length_s]);
    for (levels, end_s) in trouble.levels.iter().zip(ends_s) {
        let across = lanes.x(levels.start_s)..lanes.x(end_s);
        let down = y(levels.high_db)..y(levels.low_db) + 1.0;
        lanes.drawing.bar(across, down, Ink::Soft);
    }
    for level_db in MARKED_DB {
        let at = Point::new(size.width, y(level_db) - BASELINE * size.text);
        let label = say!("decibels", n = level_db);
        lanes.drawing.label(at, label, size.text, Anchor::End);
    }

    let lane = lanes.open(say!("label-lost"), 1.15);
    for gap in &trouble.gaps {
        let across = lanes.x(gap.start_s)..lanes.x(gap.end_s) + 1.0;
        lanes.drawing.bar(across, lane.clone(), Ink::Strong);
    }
    lanes.finish()
}
