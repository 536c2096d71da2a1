//! The dim screen of a night that is being recorded.

use nares_analysis::frames_in;

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::listening::SoundTaker;
use crate::phone::page::{Event, Look, Next, Page, Route, Sound};
use crate::phone::preferences;
use crate::phone::surface::ButtonKind::Hold;
use crate::phone::surface::TextRole::{Body, Counter, Note};
use crate::phone::view::View;
use crate::present::charts::trace_chart;
use crate::record::{Microphone, TRACE_S};
use crate::words::{duration, say};

/// The level moves in this many steps, so that a steady sound leaves the screen as it is.
const LEVEL_STEPS: f32 = 20.0;

pub struct Recording;

pub enum Action {
    Stop,
}

impl Page for Recording {
    type Action = Action;

    const NAME: &str = "night";
    const LOOK: Look = Look::Dim;
    const SOUND: Option<Sound> = Some(Sound::AllNight);

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let mut view = View::new();
        let Some(recorder) = context.listening.recorder() else {
            view.words(Body, say!("night-starting"));
            return Ok(view);
        };
        let live = recorder.live();
        view.words(Counter, duration(live.elapsed_s));
        view.words(Body, live.status());
        view.chart(trace_chart(
            &live.flow,
            frames_in(TRACE_S),
            None,
            context.chart,
        ));
        view.level((live.level * LEVEL_STEPS).round() / LEVEL_STEPS);
        view.words(Note, say!("night-so-far", events = live.events));
        view.button(Hold, "stop", Action::Stop);
        Ok(view)
    }

    fn act(&mut self, Action::Stop: Action, context: &mut Context) -> Result<Next> {
        Ok(stop(context))
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        match event {
            Event::MicrophoneReady(microphone) => start(microphone, context)?,
            Event::Interruption { is_active } => {
                if let Some(recorder) = context.listening.recorder() {
                    recorder.set_interrupted(is_active);
                }
            }
            // It has reached its limit.
            Event::Tick if !context.listening.is_running() => return Ok(stop(context)),
            _ => {}
        }
        Ok(Next::Stay)
    }

    /// Once it is recording, only the held button leads away.
    fn back(&self, context: &Context) -> Option<Route> {
        (!context.listening.is_open()).then_some(Route::Home)
    }

    fn is_live(&self, context: &Context) -> bool {
        context.listening.is_open()
    }
}

fn start(microphone: Microphone, context: &Context) -> Result<()> {
    let options = preferences::record_options(&context.app.store)?;
    let recorder = context.app.record(microphone, &options)?;
    context.listening.start(SoundTaker::Night(recorder.into()));
    Ok(())
}

fn stop(context: &Context) -> Next {
    let Some(recorder) = context.listening.recorder() else {
        return Next::Stay;
    };
    match context.working(|_, _| recorder.stop()) {
        Ok(night) => Next::Go(Route::Result(night.into())),
        Err(error) => Next::GiveUp(error),
    }
}
