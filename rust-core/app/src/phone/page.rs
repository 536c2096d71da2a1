//! What a screen must do, and how it sends the user on.

use std::path::Path;
use std::rc::Rc;

use super::context::Context;
use super::surface::{ClipIcon, Item};
use super::view::View;
use crate::model::{Error, Night, Question, Result};
use crate::record::Microphone;

/// One screen. Its fields are its state.
pub trait Page {
    /// What its buttons do.
    type Action;

    /// What the shells call it. Its title is the message `page-` and this.
    const NAME: &str;
    const LOOK: Look = Look::Plain;
    const SOUND: Option<Sound> = None;

    fn view(&self, context: &Context) -> Result<View<Self::Action>>;

    fn act(&mut self, action: Self::Action, context: &mut Context) -> Result<Next>;

    /// Takes whatever happens that is no button.
    fn on(&mut self, _event: Event, _context: &mut Context) -> Result<Next> {
        Ok(Next::Stay)
    }

    /// Where the back gesture leads, if anywhere.
    fn back(&self, _context: &Context) -> Option<Route> {
        Some(Route::Home)
    }

    /// Whether it changes by itself. If so, it gets `Event::Tick` and is drawn again at every poll.
    fn is_live(&self, _context: &Context) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Plain,
    /// The display stays on.
    Awake,
    /// For the night.
    Dim,
}

/// What a screen needs the microphone for.
#[derive(Clone, Copy, PartialEq)]
pub enum Sound {
    WhileOpen,
    /// It must go on with the display locked.
    AllNight,
}

pub enum Event<'a> {
    /// The screen has just been opened.
    Arrived,
    Tick,
    /// The text of the screen's field for a name.
    Named(String),
    Answered(Question, String),
    IconMoved {
        x: f64,
        y: f64,
    },
    FilePicked(&'a Path),
    MicrophoneReady(Microphone),
    /// The system took the microphone away, or gave it back.
    Interruption {
        is_active: bool,
    },
}

/// A screen, with all that is needed to open it.
#[derive(Clone)]
pub enum Route {
    Welcome,
    Licences,
    Questions,
    Home,
    People,
    DeletePerson,
    Placement,
    Check,
    Denied,
    Night,
    History,
    Result(Rc<Night>),
    Playback {
        night: Rc<Night>,
        /// The number of one event, or none for the most telling.
        event: Option<usize>,
    },
    Share(Rc<Night>),
    Move(Rc<Night>),
    Delete(Rc<Night>),
}

pub enum Next {
    Stay,
    Go(Route),
    /// Go home, and say why.
    GiveUp(Error),
}

/// The screen that is open, whatever its type. This is where a button's id becomes an action.
pub trait Open {
    fn name(&self) -> &'static str;
    fn look(&self) -> Look;
    fn sound(&self) -> Option<Sound>;
    fn draw(&mut self, context: &Context) -> Result<Drawn>;
    fn press(&mut self, id: &str, context: &mut Context) -> Result<Next>;
    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next>;
    fn back(&self, context: &Context) -> Option<Route>;
    fn is_live(&self, context: &Context) -> bool;
}

#[derive(Default)]
pub struct Drawn {
    pub items: Vec<Item>,
    pub icon: Option<ClipIcon>,
}

pub fn open(page: impl Page + 'static) -> Box<dyn Open> {
    Box::new(Shown {
        page,
        actions: Vec::new(),
    })
}

struct Shown<P: Page> {
    page: P,
    /// Of the buttons that were drawn last.
    actions: Vec<(String, P::Action)>,
}

impl<P: Page> Open for Shown<P> {
    fn name(&self) -> &'static str {
        P::NAME
    }

    fn look(&self) -> Look {
        P::LOOK
    }

    fn sound(&self) -> Option<Sound> {
        P::SOUND
    }

    fn draw(&mut self, context: &Context) -> Result<Drawn> {
        // A screen that fails to draw has no buttons.
        self.actions.clear();
        let View {
            items,
            icon,
            actions,
        } = self.page.view(context)?;
        self.actions = actions;
        Ok(Drawn { items, icon })
    }

    fn press(&mut self, id: &str, context: &mut Context) -> Result<Next> {
        // A second tap may land after its button has gone, and must do nothing.
        let Some(index) = self.actions.iter().position(|(shown, _)| shown == id) else {
            return Ok(Next::Stay);
        };
        let (_, action) = self.actions.swap_remove(index);
        self.page.act(action, context)
    }

    fn on(&mut self, event: Event, context: &mut Context) -> Result<Next> {
        self.page.on(event, context)
    }

    fn back(&self, context: &Context) -> Option<Route> {
        self.page.back(context)
    }

    fn is_live(&self, context: &Context) -> bool {
        self.page.is_live(context)
    }
}
