//! The bedside check, and then its result.

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::listening::SoundTaker;
use crate::phone::page::{Event, Look, Next, Page, Route, Sound};
use crate::phone::surface::ButtonKind::{Plain, Primary};
use crate::phone::surface::TextRole::{Counter, Note, Prompt};
use crate::phone::surface::{Item, Request};
use crate::phone::view::View;
use crate::present::Tone;
use crate::record::{CheckResult, CheckState, Fix};
use crate::words::say;

/// How many other input sources the check tries after one gives only zeros.
const OTHER_SOURCES: u32 = 2;

#[derive(Default)]
pub struct BedsideCheck {
    result: Option<CheckResult>,
}

pub enum Action {
    StartNight,
    CheckAgain,
    OpenBatterySettings,
}

impl Page for BedsideCheck {
    type Action = Action;

    const NAME: &str = "check";
    const LOOK: Look = Look::Awake;
    const SOUND: Option<Sound> = Some(Sound::WhileOpen);

    fn view(&self, context: &Context) -> Result<View<Action>> {
        Ok(match &self.result {
            Some(result) => finished(result, context),
            None => running(context.listening.check_state().unwrap_or_default()),
        })
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        Ok(match action {
            Action::StartNight => Next::Go(Route::Night),
            Action::CheckAgain => Next::Go(Route::Check),
            Action::OpenBatterySettings => {
                context.request(Request::OpenBatterySettings);
                Next::Stay
            }
        })
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        Ok(match event {
            Event::MicrophoneReady(microphone) if self.result.is_none() => {
                let check = context.app.check(microphone, true)?;
                context.listening.start(SoundTaker::Check(check.into()));
                Next::Stay
            }
            // A check with a hole in it would blame the microphone.
            Event::Interruption { is_active: false } if context.listening.is_open() => {
                Next::Go(Route::Check)
            }
            Event::Tick => self.take_result(context),
            _ => Next::Stay,
        })
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(Route::Placement)
    }

    fn is_live(&self, context: &Context) -> bool {
        context.listening.is_open()
    }
}

impl BedsideCheck {
    fn take_result(&mut self, context: &mut Context) -> Next {
        let Some(result) = context
            .listening
            .check_state()
            .and_then(|state| state.result)
        else {
            return Next::Stay;
        };
        if result.fix == Some(Fix::NoSignal) {
            if context.source < OTHER_SOURCES {
                context.source += 1;
                return Next::Go(Route::Check);
            }
            context.source = 0;
        }
        context.close_microphone();
        self.result = Some(result);
        Next::Stay
    }
}

fn running(state: CheckState) -> View<Action> {
    let mut view = View::new();
    view.words(Prompt, state.instruction);
    view.words(Counter, say!("seconds", s = state.left_s));
    view.level(state.level);
    view.add(Item::Meter {
        label: say!("meter-progress"),
        value: state.progress as f32,
    });
    view.button(Plain, "start", Action::StartNight);
    view
}

fn finished(result: &CheckResult, context: &Context) -> View<Action> {
    let is_ready = result.fix.is_none();
    let mut view = View::new();
    if is_ready {
        view.outcome(say!("headline-ready"), result.advice.clone(), Tone::Calm);
    } else {
        view.outcome(say!("headline-fix"), result.advice.clone(), Tone::Concern);
    }
    view.words(Note, say!("night-advice"));
    if context.is_battery_restricted {
        view.battery_advice(Action::OpenBatterySettings);
    }
    if is_ready {
        view.button(Primary, "start", Action::StartNight);
        view.button(Plain, "check", Action::CheckAgain);
    } else {
        view.button(Primary, "check", Action::CheckAgain);
        view.button(Plain, "start", Action::StartNight);
    }
    view
}
