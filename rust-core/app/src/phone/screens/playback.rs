//! Plays a night's pauses, with the trace and a counter in step.

use std::rc::Rc;

use crate::model::{Night, Result};
use crate::phone::context::Context;
use crate::phone::page::{Event, Look, Next, Page, Route};
use crate::phone::surface::ButtonKind::Primary;
use crate::phone::surface::TextRole::{Counter, Note, Prompt};
use crate::phone::view::{Button, View};
use crate::playback::{Player, Reel};
use crate::present::charts::trace_chart;
use crate::words::say;

pub struct Playback {
    night: Rc<Night>,
    /// The number of the one event that is played, or none for the most telling.
    event: Option<usize>,
    reel: Reel,
    /// None once it has ended, or without a speaker.
    player: Option<Player>,
}

pub enum Action {
    PlayMostTelling,
    PlayEvent { number: usize },
}

impl Playback {
    pub fn new(night: Rc<Night>, event: Option<usize>, context: &Context) -> Result<Self> {
        let reel = context.app.reel(&night, event)?;
        Ok(Self {
            night,
            event,
            reel,
            player: None,
        })
    }

    fn position_s(&self) -> Option<f64> {
        self.player.as_ref()?.position_s()
    }
}

impl Page for Playback {
    type Action = Action;

    const NAME: &str = "playback";
    const LOOK: Look = Look::Awake;

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let position_s = self.position_s();
        let moment = self.reel.at(position_s.unwrap_or(0.0));
        let flow = &moment.part.flow;
        let cursor = position_s.map(|_| moment.frame);
        // Never empty, so that the buttons below it stay put.
        let counter = if moment.counter.is_empty() {
            say!("play-breathing")
        } else {
            moment.counter
        };

        let mut view = View::new();
        view.words(Prompt, moment.part.title.clone());
        view.chart(trace_chart(flow, flow.len(), cursor, context.chart));
        view.words(Counter, counter);
        view.words(Note, moment.note);
        view.button(Primary, "play", Action::PlayMostTelling);

        let count = self.night.respiratory_events().count();
        let number = self.event.map_or(0, |played| (played + 1) % count);
        let label = say!("play-next", number = number + 1, count = count);
        let next = Button::plain(format!("play-event:{number}"), label);
        view.labelled_button(next, Action::PlayEvent { number });
        Ok(view)
    }

    fn act(&mut self, action: Action, _: &mut Context) -> Result<Next> {
        let event = match action {
            Action::PlayMostTelling => None,
            Action::PlayEvent { number } => Some(number),
        };
        let night = self.night.clone();
        Ok(Next::Go(Route::Playback { night, event }))
    }

    fn on(&mut self, event: Event, _: &mut Context) -> Result<Next> {
        match event {
            Event::Arrived => self.player = Some(self.reel.play()?),
            Event::Tick if self.position_s().is_none() => self.player = None,
            _ => {}
        }
        Ok(Next::Stay)
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Result(self.night.clone()))
    }

    fn is_live(&self, _: &Context) -> bool {
        self.player.is_some()
    }
}
