//! Where the user is in the app, and what each input does.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use nares_analysis::Pickup;

use super::{Input, Request, Screen, Shared, pages};
use crate::store::Setting;
use crate::system::sync::lock;
use crate::*;

/// How many other input sources the check tries after one gives only zeros.
const OTHER_SOURCES: u32 = 2;
pub const KEEP_OPTIONS: [KeepAudio; 3] = [KeepAudio::Events, KeepAudio::All, KeepAudio::Nothing];
pub const PICKUPS: [Pickup; 3] = [Pickup::Cannula, Pickup::Resonator, Pickup::Room];
pub const FORMATS: [Format; 6] = [
    Format::Pdf,
    Format::Html,
    Format::Edf,
    Format::Csv,
    Format::Fhir,
    Format::Json,
];
/// What each option of a yes-or-no question stands for.
pub const YES_NO: [&str; 3] = ["yes", "no", "unknown"];

/// What takes the microphone's sound.
#[derive(Clone)]
pub enum Listening {
    Check(Arc<Check>),
    Night(Arc<Recorder>),
}

impl Listening {
    pub fn inlet(&self, rate_hz: u32) -> Result<Inlet> {
        match self {
            Self::Check(check) => check.inlet(rate_hz, 1),
            Self::Night(recorder) => recorder.inlet(rate_hz, 1),
        }
    }

    pub fn hurry(&self) {
        match self {
            Self::Check(check) => drop(check.state()),
            Self::Night(recorder) => recorder.hurry(),
        }
    }

    pub fn is_running(&self) -> bool {
        match self {
            Self::Check(check) => check.state().result.is_none(),
            Self::Night(recorder) => recorder.is_running(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Page {
    Welcome,
    Questions,
    Home,
    People,
    Placement,
    Check,
    Denied,
    Night,
    Result,
    Playback,
    History,
    Share,
    Delete,
    DeletePerson,
}

/// The questionnaire while it is being filled in.
#[derive(Default)]
pub struct Draft {
    pub name: String,
    pub typed: BTreeMap<Question, String>,
    pub problems: BTreeMap<Question, String>,
}

pub struct Model {
    pub app: App,
    scratch: PathBuf,
    shared: Arc<Shared>,
    shown: Option<Screen>,
    pub page: Page,
    /// Shown above the page until the user moves on.
    pub warnings: Vec<String>,
    pub phone: Phone,
    /// The width of a chart and the size of its text.
    pub chart: (f32, f32),
    pub battery_restricted: bool,
    pub draft: Draft,
    /// Where the icon has been dragged to, until that is confirmed.
    pub moved_mm: Option<f64>,
    source: u32,
    pub check_result: Option<CheckResult>,
    /// The night that the result's pages are about.
    pub night: Night,
    pub playing: Option<(Reel, Option<Player>)>,
    /// Which event is played, or none for the reel.
    pub event: Option<usize>,
    pub format: Format,
    pub export: ExportOptions,
}

/// A shell's measure, held to what can be drawn.
fn within(value: f32, least: f32, most: f32) -> f32 {
    if value.is_nan() {
        least
    } else {
        value.clamp(least, most)
    }
}

impl Model {
    pub(super) fn new(app: App, scratch: PathBuf, shared: Arc<Shared>) -> Self {
        let (
            shown,
            warnings,
            phone,
            battery_restricted,
            draft,
            moved_mm,
            source,
            check_result,
            night,
            playing,
            event,
            export,
        ) = Default::default();
        let (page, chart, format) = (Page::Home, (328.0, 11.0), Format::Pdf);
        Self {
            app,
            scratch,
            shared,
            shown,
            page,
            warnings,
            phone,
            chart,
            battery_restricted,
            draft,
            moved_mm,
            source,
            check_result,
            night,
            playing,
            event,
            format,
            export,
        }
    }

    /// Does one piece of work. A failure, or even a panic, becomes a sentence on the screen.
    pub fn guarded(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) {
        let fault = |_| Err(Error::Internal(say!("error-fault")));
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(self)))
            .unwrap_or_else(fault);
        if let Err(error) = result {
            self.warnings = vec![error.to_string()];
            lock(&self.shared.update).failures.push(error.into());
            // The page may be what failed, so its title and the way back must do.
            let screen =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| pages::draw(self)))
                    .ok()
                    .and_then(Result::ok);
            self.publish(screen.unwrap_or_else(|| pages::frame(self, Vec::new())));
        }
    }

    fn publish(&mut self, screen: Screen) {
        if self.shown.as_ref() != Some(&screen) {
            lock(&self.shared.update).screen = Some(screen.clone());
            self.shown = Some(screen);
        }
    }

    fn redraw(&mut self) -> Result<()> {
        self.warnings.extend(self.app.take_notices());
        self.publish(pages::draw(self)?);
        Ok(())
    }

    fn request(&self, request: Request) {
        lock(&self.shared.update).requests.push(request);
    }

    pub fn listening(&self) -> Option<Listening> {
        lock(&self.shared.listening)
            .as_ref()
            .map(|slot| slot.0.clone())
    }

    /// Runs long work behind a progress bar.
    fn working<T>(&mut self, work: impl FnOnce(&App, Progress) -> Result<T>) -> Result<T> {
        let (shared, percent) = (&self.shared, std::sync::atomic::AtomicU32::new(u32::MAX));
        let show = |share: f64| {
            let now = (100.0 * share) as u32;
            if percent.swap(now, Ordering::Relaxed) != now {
                lock(&shared.update).screen = Some(pages::working(share));
            }
        };
        show(0.0);
        self.shown = None;
        work(&self.app, &show)
    }

    pub fn start(&mut self) -> Result<()> {
        // A shared report must not outlive its use.
        let _ = std::fs::remove_dir_all(self.scratch.join("share"));
        if self.app.store.setting::<bool>(Setting::Welcomed)?.is_none() {
            self.page = Page::Welcome;
        }
        let cut_off = self.app.store.unfinished()?.pop();
        if let Some(id) = cut_off {
            self.working(|app, _| app.recover())?;
            self.show_night(id)?;
            self.warnings.push(say!("killed-explanation"));
        }
        self.redraw()
    }

    /// Keeps the live pages moving.
    pub fn refresh(&mut self) -> Result<()> {
        self.shared.refreshing.store(false, Ordering::Relaxed);
        match (self.page, self.listening()) {
            (Page::Check, Some(Listening::Check(check))) => match check.state().result {
                Some(result)
                    if result.fix == Some(Fix::NoSignal) && self.source < OTHER_SOURCES =>
                {
                    self.source += 1;
                    self.go(Page::Check);
                }
                Some(result) => {
                    self.source = if result.fix == Some(Fix::NoSignal) {
                        0
                    } else {
                        self.source
                    };
                    self.close_microphone();
                    self.check_result = Some(result);
                }
                None => {}
            },
            (Page::Night, Some(Listening::Night(recorder))) if !recorder.is_running() => {
                self.stop_night()?
            }
            (Page::Placement | Page::Night, Some(_)) => {}
            (Page::Playback, _)
                if self
                    .playing
                    .as_ref()
                    .is_some_and(|playing| playing.1.is_some()) =>
            {
                self.playing.iter_mut().for_each(|playing| {
                    drop(playing.1.take_if(|player| player.position_s().is_none()))
                });
            }
            _ => return Ok(()),
        }
        self.redraw()
    }

    fn close_microphone(&mut self) {
        let listening = lock(&self.shared.listening).take();
        drop(listening);
        self.request(Request::CloseMicrophone);
    }

    fn go(&mut self, page: Page) {
        let listens = |page| matches!(page, Page::Placement | Page::Check | Page::Night);
        if listens(page) {
            let earlier = lock(&self.shared.listening).take();
            drop(earlier);
            self.request(Request::OpenMicrophone {
                night: page == Page::Night,
                source: self.source,
            });
        } else if listens(self.page) {
            self.close_microphone();
        }
        if page == Page::Result {
            self.draft = Draft::default();
        }
        (self.page, self.check_result, self.playing, self.moved_mm) = (page, None, None, None);
        self.warnings.clear();
    }

    pub fn back(&self) -> Option<Page> {
        match self.page {
            Page::Welcome | Page::Home => None,
            Page::Night => self.listening().is_none().then_some(Page::Home),
            Page::Check => Some(Page::Placement),
            Page::Playback | Page::Share | Page::Delete => Some(Page::Result),
            Page::DeletePerson => Some(Page::People),
            _ => Some(Page::Home),
        }
    }

    pub fn pickup(&self) -> Result<Pickup> {
        Ok(self.app.store.setting(Setting::Pickup)?.unwrap_or_default())
    }

    pub fn keep_audio(&self) -> Result<KeepAudio> {
        Ok(self
            .app
            .store
            .setting(Setting::KeepAudio)?
            .unwrap_or_default())
    }

    pub fn handle(&mut self, input: Input) -> Result<()> {
        match input {
            Input::Measured {
                phone,
                chart_width,
                chart_text,
            } => {
                (self.phone, self.chart) = (
                    phone,
                    (
                        within(chart_width, 100.0, 4000.0),
                        within(chart_text, 6.0, 22.0),
                    ),
                )
            }
            // A second tap may land after its button has gone, and must do nothing.
            Input::Pressed { id }
                if self
                    .shown
                    .as_ref()
                    .is_some_and(|screen| pages::has_button(screen, &id)) =>
            {
                self.press(&id)?
            }
            Input::Pressed { .. } => {}
            Input::Typed { id, text } => {
                match words::named(&id) {
                    Some(question) => drop(self.draft.typed.insert(question, text)),
                    None => self.draft.name = text,
                }
                return Ok(());
            }
            Input::Picked { id, index } => self.pick(&id, index as usize)?,
            Input::Back => self.back().into_iter().for_each(|page| self.go(page)),
            Input::IconMoved { x, y } => {
                self.moved_mm = Some(self.phone.offset_mm(x, y)?).filter(|mm| mm.is_finite())
            }
            Input::MicrophoneReady { pushed } => self.listen(if pushed {
                Microphone::Pushed
            } else {
                Microphone::System
            })?,
            Input::MicrophoneDenied | Input::MicrophoneFailed
                if matches!(self.listening(), Some(Listening::Night(_))) => {}
            Input::MicrophoneDenied => self.go(Page::Denied),
            Input::MicrophoneFailed => {
                self.go(Page::Home);
                return Err(Error::Audio(say!("error-microphone-refused")));
            }
            Input::Interruption { active } => match self.listening() {
                Some(Listening::Night(recorder)) => recorder.set_interrupted(active),
                // A check with a hole in it would blame the microphone.
                Some(Listening::Check(_)) if self.page == Page::Check && !active => {
                    self.go(Page::Check)
                }
                _ => {}
            },
            Input::BatteryRestricted { restricted } => self.battery_restricted = restricted,
            Input::FilePicked { path } => {
                let result = self.take_file(path.as_ref());
                if Path::new(&path).starts_with(&self.scratch) {
                    let _ = std::fs::remove_file(&path);
                }
                // The scratch folder's path means nothing to the user.
                let folder = Path::new(&path)
                    .parent()
                    .map(|folder| format!("{}/", folder.display()))
                    .unwrap_or_default();
                result.map_err(|error| {
                    if let Error::Input(text) = error {
                        Error::Input(text.replace(&folder, ""))
                    } else {
                        error
                    }
                })?;
            }
        }
        self.redraw()
    }

    fn take_file(&mut self, path: &Path) -> Result<()> {
        if let (Page::Result, Some(id)) = (self.page, self.night.id) {
            self.night = self.working(|app, _| app.attach_oximetry(id, path))?;
            self.go(Page::Result);
        }
        if self.page != Page::Home {
            return Ok(());
        }
        let options = ReadOptions {
            pickup: self.pickup()?,
            keep_audio: self.keep_audio()?,
            ..ReadOptions::default()
        };
        self.night = self.working(|app, progress| app.import(path, &options, progress))?;
        self.go(Page::Result);
        Ok(())
    }

    fn listen(&mut self, microphone: Microphone) -> Result<()> {
        let options = RecordOptions {
            pickup: self.pickup()?,
            keep_audio: self.keep_audio()?,
            ..RecordOptions::default()
        };
        let listening = match self.page {
            _ if self.listening().is_some() || self.check_result.is_some() => return Ok(()),
            Page::Placement | Page::Check => self
                .app
                .check(microphone, self.page == Page::Check)
                .map(|check| Listening::Check(check.into())),
            Page::Night => self
                .app
                .record(microphone, &options)
                .map(|recorder| Listening::Night(recorder.into())),
            _ => return Ok(()),
        };
        *lock(&self.shared.listening) =
            Some((listening.inspect_err(|_| self.go(Page::Home))?, None));
        Ok(())
    }

    fn stop_night(&mut self) -> Result<()> {
        let Some(Listening::Night(recorder)) = self.listening() else {
            return Ok(());
        };
        let night = self.working(|_, _| recorder.stop());
        self.go(if night.is_ok() {
            Page::Result
        } else {
            Page::Home
        });
        self.night = night?;
        Ok(())
    }

    fn show_night(&mut self, id: i64) -> Result<()> {
        self.night = self.app.night(id)?;
        self.go(Page::Result);
        Ok(())
    }

    fn ask_questions(&mut self) -> Result<()> {
        let person = self.app.person()?;
        let form = person.form.unwrap_or_default();
        let typed = Question::ALL
            .into_iter()
            .map(|question| (question, form.typed(question).to_owned()))
            .collect();
        self.draft = Draft {
            name: person.name,
            typed,
            problems: BTreeMap::new(),
        };
        self.go(Page::Questions);
        Ok(())
    }

    fn save_answers(&mut self) -> Result<()> {
        let mut form = Form::default();
        let problems = self.draft.typed.iter().filter_map(|(&question, typed)| {
            Some((question, form.answer(question, typed).err()?.to_string()))
        });
        self.draft.problems = problems.collect();
        if !self.draft.problems.is_empty() {
            return Ok(());
        }
        self.app.save_person(&Person {
            name: self.draft.name.clone(),
            form: Some(form),
            ..self.app.person()?
        })?;
        self.go(Page::Home);
        Ok(())
    }

    fn play(&mut self, event: Option<usize>) -> Result<()> {
        self.go(Page::Playback);
        self.event = event;
        let (reel, player) = self
            .playing
            .insert((self.app.reel(&self.night, event)?, None));
        *player = Some(reel.play()?);
        Ok(())
    }

    fn share(&mut self) -> Result<()> {
        let (night, format, options) = (self.night.clone(), self.format, self.export);
        let bytes = self.working(|app, _| app.export(&night, format, options))?;
        let path = self
            .scratch
            .join("share")
            .join(format!("nares-report{}", format.ending()));
        crate::system::files::private_folder(&self.scratch.join("share"))?;
        write_private(&path, &bytes)?;
        let media_type = [
            "application/pdf",
            "text/html",
            "application/octet-stream",
            "text/csv",
            "application/fhir+json",
            "application/json",
        ][format as usize];
        self.request(Request::Share {
            path: path.display().to_string(),
            media_type: media_type.into(),
        });
        Ok(())
    }

    fn after_deleting(&mut self) {
        let _ = std::fs::remove_dir_all(self.scratch.join("share"));
        self.night = Night::default();
        self.go(Page::Home);
    }

    fn press(&mut self, id: &str) -> Result<()> {
        let (name, number) = id.split_once(':').map_or((id, 0), |(name, number)| {
            (name, number.parse().unwrap_or(0))
        });
        match name {
            "accept" => {
                self.app.store.set(Setting::Welcomed, &true)?;
                self.ask_questions()?;
            }
            "questions" => self.ask_questions()?,
            "save" => self.save_answers()?,
            "skip" => self.go(Page::Home),
            "about" => self.go(Page::Welcome),
            "people" => {
                self.draft = Draft::default();
                self.go(Page::People);
            }
            "person" => {
                self.app.choose_person(number, true)?;
                self.go(Page::Home);
            }
            "add-person" if self.draft.name.trim().is_empty() => {}
            "add-person" => {
                self.app
                    .choose_person(self.app.add_person(&self.draft.name)?.id, true)?;
                self.ask_questions()?;
            }
            "delete-person" => self.go(Page::DeletePerson),
            "confirm-delete-person" => {
                self.app.delete_person(self.app.person()?.id)?;
                self.after_deleting();
            }
            "record" => self.go(if self.pickup()? == Pickup::Room {
                Page::Night
            } else {
                Page::Placement
            }),
            "hear" => {
                let (reel, player) = self
                    .playing
                    .insert((self.app.sleeper_reel(&self.night, number as usize)?, None));
                *player = Some(reel.play()?);
            }
            "name" => {
                self.app.name_sleeper(
                    &mut self.night,
                    number as usize,
                    &std::mem::take(&mut self.draft.name),
                )?;
                self.playing = None;
            }
            "confirm" => {
                let icon = self.moved_mm.map_or_else(
                    || self.app.placement(&self.phone),
                    |mm| self.phone.placement(Some(mm)),
                );
                icon.ok()
                    .map(|icon| self.app.confirm_placement(&self.phone, icon.from_centre_mm))
                    .transpose()?;
                self.go(Page::Check);
            }
            "check" => self.go(Page::Check),
            "start" => self.go(Page::Night),
            "stop" => self.stop_night()?,
            "settings" => self.request(Request::OpenSettings),
            "battery" => self.request(Request::OpenBatterySettings),
            "import" | "oximetry" => self.request(Request::PickFile),
            "demo" => {
                self.night = self.working(App::import_demo)?;
                self.go(Page::Result);
            }
            "history" => self.go(Page::History),
            "night" => self.show_night(number)?,
            "play" => self.play(None)?,
            "play-event" => self.play(Some(number as usize))?,
            "share" => self.go(Page::Share),
            "send" => self.share()?,
            "delete" => self.go(Page::Delete),
            "confirm-delete" => {
                self.night.id.map(|id| self.app.delete(id)).transpose()?;
                self.after_deleting();
            }
            _ => {}
        }
        Ok(())
    }

    fn pick(&mut self, id: &str, index: usize) -> Result<()> {
        match id {
            "keep" => {
                return KEEP_OPTIONS
                    .get(index)
                    .map_or(Ok(()), |keep| self.app.store.set(Setting::KeepAudio, keep));
            }
            "pickup" => {
                return PICKUPS
                    .get(index)
                    .map_or(Ok(()), |pickup| self.app.store.set(Setting::Pickup, pickup));
            }
            "format" => self.format = FORMATS.get(index).copied().unwrap_or(self.format),
            "paper" => self.export.paper = if index == 0 { Paper::A4 } else { Paper::Letter },
            "identity" => self.export.anonymous = index == 1,
            "audio" => self.export.audio = index == 1,
            _ => self
                .draft
                .typed
                .extend(words::named(id).zip(YES_NO.get(index).map(|answer| answer.to_string()))),
        }
        Ok(())
    }
}
