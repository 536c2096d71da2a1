//! The start delay and the stop time.

use crate::model::Result;
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::surface::ButtonKind::Primary;
use crate::phone::surface::TextRole::Note;
use crate::phone::view::View;
use crate::record::schedule::{MINUTES_A_DAY, Schedule};
use crate::words::say;

const DELAYS_MIN: [u32; 5] = [0, 10, 20, 30, 45];
const USUAL_STOP_MIN: u32 = 7 * 60;

pub struct Timing {
    pub from: Route,
}

pub enum Action {
    Set(Schedule),
    Done,
}

impl Page for Timing {
    type Action = Action;

    const NAME: &str = "timing";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let schedule = context.app.schedule()?;
        let mut view = View::new();
        view.heading(say!("timing-start"));
        for delay_min in DELAYS_MIN {
            let changed = Schedule {
                delay_min,
                ..schedule
            };
            let label = say!("timing-delay", min = delay_min);
            let id = format!("delay:{delay_min}");
            view.chip(id, label, changed == schedule, Action::Set(changed));
        }
        view.words(Note, say!("timing-delay-why"));

        view.heading(say!("timing-stop"));
        let set_min = schedule.stop_min.unwrap_or(USUAL_STOP_MIN);
        for (id, label, stop_min) in [
            ("stop-by-hand", say!("timing-by-hand"), None),
            ("stop-by-clock", say!("timing-by-clock"), Some(set_min)),
        ] {
            let changed = Schedule {
                stop_min,
                ..schedule
            };
            view.chip(id.into(), label, changed == schedule, Action::Set(changed));
        }
        if let Some(minutes) = schedule.stop_min {
            view.time("stop-time", say!("timing-stop-at"), minutes);
            view.words(Note, say!("timing-no-alarm"));
        }
        view.warnings(schedule.warning());
        view.button(Primary, "done", Action::Done);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        match action {
            Action::Set(schedule) => context.app.set_schedule(schedule)?,
            Action::Done => return Ok(Next::Go(self.from.clone())),
        }
        Ok(Next::Stay)
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        if let Event::TimePicked { minutes } = event {
            let mut schedule = context.app.schedule()?;
            schedule.stop_min = Some(minutes % MINUTES_A_DAY);
            context.app.set_schedule(schedule)?;
        }
        Ok(Next::Stay)
    }

    fn back(&self, _: &Context) -> Option<Route> {
        Some(self.from.clone())
    }
}
