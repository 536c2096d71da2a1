//! The charts of a night. Sizes are multiples of the text size, so they grow with the user's choice of it.

use std::ops::Range;

use nares_analysis::{EFFORT_HZ, EventKind, POSITIVE_REI, Posture, frames_in, seconds_at};

use crate::drawing::{Anchor, Drawing, Ink};
use crate::words::about;
use crate::{Night, NightEntry};

/// Airflow is drawn up to this many usual breaths on each side.
const FLOW_RANGE: f32 = 2.2;
/// The room for lane names, in text sizes.
const GUTTER: f32 = 7.5;

pub(crate) fn ink_of(kind: EventKind) -> Ink {
    match kind {
        EventKind::Apnea => Ink::Strong,
        EventKind::Hypopnea => Ink::Medium,
        _ => Ink::Soft,
    }
}

/// Draws lanes one below the other, on one time axis.
struct Lanes<'a> {
    night: &'a Night,
    span_s: Range<f64>,
    text: f32,
    drawing: Drawing,
}

impl Lanes<'_> {
    fn x(&self, at_s: f64) -> f32 {
        let share = ((at_s - self.span_s.start) / (self.span_s.end - self.span_s.start).max(1e-3))
            .clamp(0.0, 1.0);
        GUTTER * self.text + share as f32 * (self.drawing.width - GUTTER * self.text)
    }

    /// Opens a named lane of so many text sizes, and gives its top and bottom.
    fn lane(&mut self, name: String, height: f32) -> Range<f32> {
        let y = self.drawing.height..self.drawing.height + height * self.text;
        self.drawing.label(
            (
                (GUTTER - 0.5) * self.text,
                y.start.midpoint(y.end) + 0.35 * self.text,
            ),
            name,
            self.text,
            Anchor::End,
        );
        self.drawing.line(
            vec![self.x(self.span_s.start), y.end, self.drawing.width, y.end],
            0.06 * self.text,
            Ink::Grid,
        );
        self.drawing.height = y.end + 0.25 * self.text;
        y
    }

    /// A lane of stretches. Those that touch on the page are drawn as one.
    fn marks(
        &mut self,
        name: String,
        spans_s: impl Iterator<Item = Range<f64>>,
        ink: Ink,
        even_if_empty: bool,
    ) {
        let mut bars: Vec<Range<f32>> = Vec::new();
        for span_s in spans_s
            .filter(|span_s| span_s.start < self.span_s.end && span_s.end > self.span_s.start)
        {
            let x = self.x(span_s.start)
                ..self
                    .x(span_s.end)
                    .max(self.x(span_s.start) + 0.06 * self.text);
            match bars.last_mut() {
                Some(last) if x.start <= last.end => last.end = last.end.max(x.end),
                _ => bars.push(x),
            }
        }
        if even_if_empty || !bars.is_empty() {
            let y = self.lane(name, 1.15);
            bars.into_iter()
                .for_each(|x| self.drawing.bar(x, y.clone(), ink));
        }
    }

    fn findings(&mut self, even_if_empty: bool) {
        let findings = &self.night.findings;
        for &kind in EventKind::ALL {
            let is_scored = findings.hypopnea_rule.is_some()
                && matches!(kind, EventKind::Apnea | EventKind::Hypopnea);
            self.marks(
                about("lane", kind),
                findings.events_of(kind).map(|e| e.start_s..e.end_s),
                ink_of(kind),
                even_if_empty && is_scored,
            );
        }
        for (heard, name) in [
            (nares_analysis::Heard::A, "a"),
            (nares_analysis::Heard::B, "b"),
        ] {
            let stretches = findings
                .room
                .iter()
                .flat_map(|room| &room.stretches)
                .filter(|span| [heard, nares_analysis::Heard::Both].contains(&span.kind));
            self.marks(
                about("sleeper", name),
                stretches.map(|span| span.start_s..span.end_s),
                Ink::Trace,
                false,
            );
        }
        let awake = findings
            .stages
            .iter()
            .filter(|stage| even_if_empty && stage.kind == nares_analysis::Stage::Wake);
        self.marks(
            say!("lane-wake"),
            awake.map(|stage| stage.start_s..stage.end_s),
            Ink::Soft,
            false,
        );
        let postures = self
            .night
            .airflow
            .body
            .posture
            .iter()
            .enumerate()
            .filter(|(_, posture)| even_if_empty && **posture == Posture::Supine);
        self.marks(
            say!("lane-supine"),
            postures.map(|(second, _)| second as f64..second as f64 + 1.0),
            Ink::Soft,
            false,
        );
        self.marks(
            say!("label-lost"),
            findings
                .unusable
                .iter()
                .map(|lost| lost.start_s..lost.end_s),
            Ink::Faint,
            even_if_empty,
        );
    }

    /// The airflow as a line, or where that would be too dense, as the band that it fills.
    fn airflow(&mut self, height: f32) {
        let all = &self.night.airflow.flow;
        let frames =
            frames_in(self.span_s.start).min(all.len())..frames_in(self.span_s.end).min(all.len());
        if frames.is_empty() {
            return;
        }
        let lane = self.lane(say!("lane-airflow"), height);
        let y = |flow: f32| {
            lane.start.midpoint(lane.end)
                - (flow / FLOW_RANGE).clamp(-1.0, 1.0) * (lane.end - lane.start) / 2.0
        };
        if frames.len() <= frames_in(300.0) {
            let points = frames
                .step_by(2)
                .flat_map(|i| [self.x(seconds_at(i)), y(all[i])])
                .collect();
            return self.drawing.line(points, 0.09 * self.text, Ink::Trace);
        }
        let step = frames.len().div_ceil(400).max(frames_in(6.0));
        for (flow, start) in all[frames.clone()].chunks(step).zip(frames.step_by(step)) {
            let mut sorted = flow.to_vec();
            sorted.sort_by(f32::total_cmp);
            let (low, high) = (sorted[sorted.len() / 20], sorted[sorted.len() * 19 / 20]);
            let x = self.x(seconds_at(start))
                ..self.x(seconds_at(start + flow.len())) + 0.03 * self.text;
            self.drawing.bar(
                x,
                y(high)..y(low).max(y(high) + 0.04 * self.text),
                Ink::Trace,
            );
        }
    }

    /// The lowest oxygen in each column, from 70 to 100 %, with a line at 90.
    fn oxygen(&mut self) {
        let all = &self.night.airflow.body.spo2_pct;
        let seconds =
            (self.span_s.start as usize).min(all.len())..(self.span_s.end as usize).min(all.len());
        if !all[seconds.clone()].iter().any(|&value| value > 0.0) {
            return;
        }
        let lane = self.lane(say!("lane-oxygen"), 4.0);
        let y = |pct: f32| lane.end - ((pct - 70.0) / 30.0).max(0.0) * (lane.end - lane.start);
        self.drawing.line(
            vec![self.x(0.0), y(90.0), self.drawing.width, y(90.0)],
            0.06 * self.text,
            Ink::Grid,
        );
        let step = seconds.len().div_ceil(500);
        let lowest = |values: &[f32]| {
            values
                .iter()
                .copied()
                .filter(|&value| value > 0.0)
                .reduce(f32::min)
        };
        let points: Vec<_> = all[seconds.clone()]
            .chunks(step)
            .zip(seconds.step_by(step))
            .map(|(values, at)| Some([self.x(at as f64), y(lowest(values)?)]))
            .collect();
        for run in points.split(Option::is_none) {
            self.drawing.line(
                run.iter().flatten().flatten().copied().collect(),
                0.1 * self.text,
                Ink::Text,
            );
        }
    }

    fn effort(&mut self) {
        let (all, at) = (&self.night.airflow.body.effort, |time_s: f64| {
            (time_s * EFFORT_HZ as f64) as usize
        });
        if !all.is_empty() {
            let lane = self.lane(say!("lane-effort"), 3.5);
            let y = |value: f32| {
                lane.start.midpoint(lane.end)
                    - (value / FLOW_RANGE).clamp(-1.0, 1.0) * (lane.end - lane.start) / 2.0
            };
            let points = (at(self.span_s.start)..at(self.span_s.end).min(all.len()))
                .flat_map(|i| [self.x(i as f64 / EFFORT_HZ as f64), y(all[i])]);
            self.drawing
                .line(points.collect(), 0.09 * self.text, Ink::Soft);
        }
    }

    fn axis(mut self) -> Drawing {
        let length_s = self.span_s.end - self.span_s.start;
        let most_ticks = f64::from((self.drawing.width / self.text - GUTTER) / 6.0);
        let steps_s = [
            10.0, 30.0, 60.0, 120.0, 300.0, 900.0, 1800.0, 3600.0, 7200.0, 14_400.0,
        ];
        let step_s = steps_s
            .into_iter()
            .find(|step_s| length_s / step_s <= most_ticks)
            .unwrap_or(43_200.0);
        // Ticks fall on round times of the clock.
        let offset_s = self.night.started.as_ref().map_or(0.0, |start| {
            (start.utc.as_second() + i64::from(start.offset_s)).rem_euclid(86_400) as f64
        });
        let first_s = ((self.span_s.start + offset_s) / step_s).ceil() * step_s - offset_s;
        let top = self.drawing.height - 0.25 * self.text;
        for at_s in (0..)
            .map(|i| first_s + f64::from(i) * step_s)
            .take_while(|&at_s| at_s <= self.span_s.end)
        {
            let x = self.x(at_s);
            self.drawing.line(
                vec![x, top, x, top + 0.4 * self.text],
                0.07 * self.text,
                Ink::Faint,
            );
            if x < self.drawing.width - 2.5 * self.text {
                self.drawing.label(
                    (x, top + 1.4 * self.text),
                    self.night.clock(at_s, step_s < 60.0),
                    self.text,
                    Anchor::Middle,
                );
            }
        }
        self.drawing.height = top + 1.8 * self.text;
        self.drawing
    }
}

impl Night {
    fn lanes(&self, span_s: Range<f64>, width: f32, text: f32, description: String) -> Lanes<'_> {
        Lanes {
            night: self,
            span_s,
            text,
            drawing: Drawing::new(width.max(2.0 * GUTTER * text), description),
        }
    }

    /// The whole night: airflow, and a lane for each kind of finding. `text` is the size of its labels.
    pub fn overview(&self, width: f32, text: f32) -> Drawing {
        let count = self
            .findings
            .events
            .iter()
            .filter(|event| event.is_respiratory())
            .count();
        let description = say!(
            "chart-night",
            length = crate::words::duration(self.findings.recording_s),
            events = count
        );
        let mut lanes = self.lanes(0.0..self.findings.recording_s, width, text, description);
        lanes.airflow(5.0);
        lanes.oxygen();
        lanes.findings(true);
        lanes.axis()
    }

    /// The waveform of a stretch, with what was scored in it.
    pub fn strip(&self, span_s: Range<f64>, width: f32, text: f32) -> Drawing {
        let description = say!("chart-strip", clock = self.clock(span_s.start, true));
        let mut lanes = self.lanes(span_s, width, text, description);
        lanes.airflow(7.0);
        lanes.effort();
        lanes.oxygen();
        lanes.findings(false);
        lanes.axis()
    }
}

/// The index of the latest good nights, against the line at which the screen turns positive.
pub fn trend_chart(entries: &[NightEntry], width: f32, text: f32) -> Option<Drawing> {
    let mut nights: Vec<&NightEntry> = entries.iter().filter(|entry| entry.is_good()).collect();
    nights.sort_by_key(|entry| entry.when().utc);
    let (left, slot) = (2.5 * text, 4.0 * text);
    let nights = &nights[nights
        .len()
        .saturating_sub(((width - left) / slot) as usize)..];
    let values: Vec<f64> = nights.iter().filter_map(|entry| entry.rei).collect();
    let top = values.iter().copied().fold(2.0 * POSITIVE_REI, f64::max);
    let y = |rei: f64| text * (9.5 - 8.0 * (rei / top) as f32);
    let mut drawing = Drawing::new(
        width,
        say!(
            "chart-trend",
            values = values
                .iter()
                .map(|rei| format!("{rei:.0}"))
                .collect::<Vec<_>>()
                .join(", ")
        ),
    );
    for level in [0.0, POSITIVE_REI] {
        drawing.line(
            vec![left, y(level), width, y(level)],
            0.07 * text,
            Ink::Faint,
        );
        drawing.label(
            (left - 0.5 * text, y(level) + 0.35 * text),
            format!("{level}"),
            text,
            Anchor::End,
        );
    }
    for (i, (entry, &rei)) in nights.iter().zip(&values).enumerate() {
        let x = left + (i as f32 + 0.5) * slot;
        drawing.bar(
            x - text..x + text,
            y(rei)..y(0.0),
            if rei >= POSITIVE_REI {
                Ink::Strong
            } else {
                Ink::Soft
            },
        );
        drawing.label(
            (
                x,
                y(rei.max(if rei > 0.6 * POSITIVE_REI {
                    POSITIVE_REI
                } else {
                    0.0
                })) - 0.4 * text,
            ),
            format!("{rei:.1}"),
            text,
            Anchor::Middle,
        );
        drawing.label(
            (x, 11.0 * text),
            entry.when().local(0.0).strftime("%m-%d").to_string(),
            text,
            Anchor::Middle,
        );
    }
    (values.len() >= 2).then_some(Drawing {
        height: 11.5 * text,
        ..drawing
    })
}

/// Airflow that ends at the right edge of a window of `frames`. With a `cursor`, only what lies before it is bright.
pub(crate) fn trace_chart(
    flow: &[f32],
    frames: usize,
    cursor: Option<usize>,
    (width, text): (f32, f32),
) -> Drawing {
    let (mut drawing, height) = (Drawing::new(width, say!("lane-airflow")), 10.0 * text);
    let x =
        |i: usize| (i + frames.saturating_sub(flow.len())) as f32 * width / frames.max(1) as f32;
    let point = |i: usize| {
        [
            x(i),
            height / 2.0 * (1.0 - (flow[i] / FLOW_RANGE).clamp(-1.0, 1.0)),
        ]
    };
    let played = cursor.unwrap_or(flow.len()).min(flow.len());
    drawing.line(
        (played..flow.len()).step_by(2).flat_map(point).collect(),
        0.1 * text,
        Ink::Faint,
    );
    drawing.line(
        (0..played).step_by(2).flat_map(point).collect(),
        0.16 * text,
        Ink::Trace,
    );
    drawing.line(
        cursor.map_or(Vec::new(), |_| vec![x(played), 0.0, x(played), height]),
        0.12 * text,
        Ink::Text,
    );
    Drawing { height, ..drawing }
}
