//! A night's result, and what can be done with it.

use std::rc::Rc;

use crate::model::{Night, Origin, Result};
use crate::phone::context::Context;
use crate::phone::page::{Event, Next, Page, Route};
use crate::phone::surface::ButtonKind::{Danger, Plain, Primary};
use crate::phone::surface::Request;
use crate::phone::surface::TextRole::{Body, Note, Warning};
use crate::phone::view::{Button, View};
use crate::playback::Player;
use crate::present::sleeper_label;
use crate::words::say;

pub struct NightResult {
    night: Rc<Night>,
    /// For a room's night: what is being typed for a new sleeper, and their sound while it plays.
    sleeper_name: String,
    player: Option<Player>,
}

pub enum Action {
    Play,
    Share,
    AddOximetry,
    Move,
    Delete,
    HearSleeper { number: usize },
    NameSleeper { number: usize },
    OpenBatterySettings,
}

impl NightResult {
    pub fn new(night: Rc<Night>) -> Self {
        Self {
            night,
            sleeper_name: String::new(),
            player: None,
        }
    }
}

impl Page for NightResult {
    type Action = Action;

    const NAME: &str = "result";

    fn view(&self, context: &Context) -> Result<View<Action>> {
        let mut night = Night::clone(&self.night);
        let strangers = context.app.recognise(&mut night)?;
        let summary = night.summary();
        let advice = context.app.advice_after(&night);

        let mut view = View::new();
        for caution in summary.cautions {
            view.words(Warning, caution);
        }
        if night.origin == Origin::Interrupted && context.is_battery_restricted {
            view.battery_advice(Action::OpenBatterySettings);
        }
        view.outcome(summary.headline, summary.explanation, summary.tone);
        if let Some(&number) = strangers.first() {
            ask_who(&mut view, number);
        }
        view.chart(night.overview(context.chart.width, context.chart.text));
        view.words(Body, advice.map_or(summary.next_step, |advice| advice.text));
        if night.respiratory_events().next().is_some() {
            view.button(Primary, "play", Action::Play);
        }
        view.button(Plain, "share", Action::Share);
        for section in summary.sections.into_iter().chain(summary.other_findings) {
            view.figures(section);
        }
        if night.findings.source.measures_airflow() {
            view.button(Plain, "oximetry", Action::AddOximetry);
        }
        view.words(Note, summary.disclaimer);
        if context.app.people()?.len() > 1 {
            view.button(Plain, "move", Action::Move);
        }
        view.button(Danger, "delete", Action::Delete);
        Ok(view)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<Next> {
        match action {
            Action::Play => {
                let night = self.night.clone();
                return Ok(Next::Go(Route::Playback { night, event: None }));
            }
            Action::Share => return Ok(Next::Go(Route::Share(self.night.clone()))),
            Action::Move => return Ok(Next::Go(Route::Move(self.night.clone()))),
            Action::Delete => return Ok(Next::Go(Route::Delete(self.night.clone()))),
            // The file comes back as an event.
            Action::AddOximetry => context.request(Request::PickFile),
            Action::OpenBatterySettings => context.request(Request::OpenBatterySettings),
            Action::HearSleeper { number } => {
                let reel = context.app.sleeper_reel(&self.night, number)?;
                // Some devices allow one stream only.
                self.player = None;
                self.player = Some(reel.play()?);
            }
            Action::NameSleeper { number } => {
                let name = std::mem::take(&mut self.sleeper_name);
                context
                    .app
                    .name_sleeper(Rc::make_mut(&mut self.night), number, &name)?;
                self.player = None;
            }
        }
        Ok(Next::Stay)
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        match (event, self.night.id) {
            (Event::Named(name), _) => self.sleeper_name = name,
            (Event::FilePicked(path), Some(id)) => {
                let night = context.working(|app, _| app.attach_oximetry(id, path))?;
                return Ok(Next::Go(Route::Result(night.into())));
            }
            _ => {}
        }
        Ok(Next::Stay)
    }
}

fn ask_who(view: &mut View<Action>, number: usize) {
    let hear = Button::plain(format!("hear:{number}"), say!("who-hear"));
    let question = say!("who-is", sleeper = sleeper_label(number));
    let save = Button::plain(format!("name:{number}"), say!("button-save"));
    view.labelled_button(hear, Action::HearSleeper { number });
    view.name_field(&format!("sleeper-{number}"), question, "");
    view.labelled_button(save, Action::NameSleeper { number });
}
