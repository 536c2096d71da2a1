//! The night as a chart that zooms, and plays the sound where it is tapped.

use std::rc::Rc;

use crate::model::{Night, Result};
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::player_controls::{Control, PlayerControls};
use crate::phone::surface::TextRole::Note;
use crate::phone::view::View;
use crate::phone::window::Window;
use crate::present::art::Glyph;
use crate::present::charts::{Detail, wide_chart};
use crate::present::{Drawing, Ink};
use crate::words::say;

const ZOOM_STEP: f64 = 4.0;
/// Of the width, so that a little of what was shown stays.
const MOVE_SHARE: f64 = 0.8;
/// A tap this near an event means that event, in dp or points.
const FINGER: f64 = 14.0;

pub struct NightChart {
    night: Rc<Night>,
    window: Window,
    /// Kept, since a whole night is too much to draw anew at each step of the cursor.
    drawing: Drawing,
    controls: Option<PlayerControls>,
}

pub enum Action {
    Zoom { scale: f64 },
    Advance { share: f64 },
    PlayTheMiddle,
    Control(Control),
}

impl Page for NightChart {
    type Action = Action;

    const NAME: &str = "chart";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let mut drawing = self.drawing.clone();
        if let Some(share) = self.cursor_share() {
            let x = share as f32 * drawing.width;
            drawing.vertical(
                x,
                0.0..drawing.height - 1.5 * context.chart.text,
                2.0,
                Ink::Text,
            );
        }

        let mut view = View::new();
        view.timeline(drawing.into());
        view.icon_button(Glyph::Earlier, Action::Advance { share: -MOVE_SHARE });
        view.icon_button(
            Glyph::ZoomOut,
            Action::Zoom {
                scale: 1.0 / ZOOM_STEP,
            },
        );
        view.icon_button(Glyph::ZoomIn, Action::Zoom { scale: ZOOM_STEP });
        view.icon_button(Glyph::Later, Action::Advance { share: MOVE_SHARE });
        view.words(Note, say!("chart-hint"));
        match &self.controls {
            Some(controls) => controls.show(&mut view, Action::Control, &self.night, context),
            None if self.has_sound() => view.icon_button(Glyph::Play, Action::PlayTheMiddle),
            None => {}
        }
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        let mut window = self.window;
        match (action, &mut self.controls) {
            (Action::Zoom { scale }, _) => window.zoom(self.cursor_share().unwrap_or(0.5), scale),
            (Action::Advance { share }, _) => window.advance(share),
            (Action::Control(control), Some(controls)) => {
                let obeyed = controls.obey(control, &self.night, context);
                window.follow(controls.night_s());
                self.show(window, context);
                obeyed?;
            }
            (Action::PlayTheMiddle | Action::Control(_), _) => self.play_at(0.5, context)?,
        }
        self.show(window, context);
        Ok(Next::Stay)
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        let width = self.drawing.width;
        let share_of = |x: f32| f64::from(x / width);
        match event {
            Event::ChartTapped { x } if x.is_finite() && self.has_sound() => {
                self.play_at(share_of(x).clamp(0.0, 1.0), context)?;
            }
            Event::ChartMoved { x, scale, shift } => {
                let mut window = self.window;
                window.zoom(share_of(x), scale.into());
                window.advance(-share_of(shift));
                self.show(window, context);
            }
            Event::Resized => self.drawing = draw(&self.night, self.window, context),
            Event::Tick => self.controls.iter_mut().for_each(PlayerControls::tick),
            _ => {}
        }
        Ok(Next::Stay)
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Result(self.night.clone()))
    }

    fn is_live(&self, _: &Context) -> bool {
        self.controls
            .as_ref()
            .is_some_and(PlayerControls::is_playing)
    }
}

impl NightChart {
    pub fn new(night: Rc<Night>, context: &Context) -> Self {
        let window = Window::whole(night.findings.recording_s);
        Self {
            drawing: draw(&night, window, context),
            night,
            window,
            controls: None,
        }
    }

    /// An oximeter's night has nothing that a sound could be made from.
    fn has_sound(&self) -> bool {
        let airflow = &self.night.airflow;
        !(airflow.flow.is_empty() && airflow.loudness_db.is_empty())
    }

    fn cursor_share(&self) -> Option<f64> {
        self.window.share(self.controls.as_ref()?.night_s())
    }

    fn show(&mut self, window: Window, context: &Context) {
        if window != self.window {
            self.window = window;
            self.drawing = draw(&self.night, window, context);
        }
    }

    fn play_at(&mut self, share: f64, context: &Context) -> Result<()> {
        let at_s = self.window.moment_s(share);
        let reach_s = self
            .window
            .moment_s(share + FINGER / f64::from(self.drawing.width))
            - at_s;
        let reel = match nearest_event(&self.night, at_s, reach_s) {
            Some(number) => context.app.reel(&self.night, Some(number))?,
            None => context.app.stretch_reel(&self.night, at_s),
        };
        self.controls.insert(PlayerControls::new(reel)).play()
    }
}

fn draw(night: &Night, window: Window, context: &Context) -> Drawing {
    wide_chart(night, window.span_s(), context.card_chart(), Detail::Full)
}

/// The number of the apnea or hypopnea nearest to a moment, if it is within reach.
fn nearest_event(night: &Night, at_s: f64, reach_s: f64) -> Option<usize> {
    let distances_s = night
        .respiratory_events()
        .map(|event| (event.start_s - at_s).max(at_s - event.end_s));
    let (number, distance_s) = distances_s
        .enumerate()
        .min_by(|(_, a_s), (_, b_s)| a_s.total_cmp(b_s))?;
    (distance_s <= reach_s).then_some(number)
}
