//! The `nares` command: the app on a desktop.

mod args;
mod batch;
mod bedtime;
mod compare;
mod people;
mod play;
mod record;
mod show;
mod terminal;

use std::path::PathBuf;
use std::process::ExitCode;

use args::{Cli, Command, NightId, Which};
use clap::Parser;
use nares_app::{App, Error, ExportOptions, Format, RecordOptions, Result};
use terminal::{note, with_progress};

fn main() -> ExitCode {
    terminal::quieten_panics();
    let Cli {
        data,
        person,
        command,
    } = Cli::parse();
    let adds_person = matches!(
        command,
        Command::Questionnaire(_) | Command::Record { .. } | Command::Import { .. }
    );
    let mut data = Data {
        folder: data,
        person,
        adds_person,
        app: None,
    };
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| run(command, &mut data)));
    data.app
        .iter()
        .flat_map(App::take_notices)
        .for_each(|notice| note(&notice));
    match result.unwrap_or_else(|_| {
        Err(Error::Internal(
            "Nares met a fault of its own; set RUST_BACKTRACE=full to see where.".into(),
        ))
    }) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            note(&error.to_string());
            ExitCode::FAILURE
        }
    }
}

/// The data folder, opened only by the commands that use it.
struct Data {
    folder: Option<PathBuf>,
    person: Option<String>,
    /// Whether a name that is not known is a new person, and not a mistake.
    adds_person: bool,
    app: Option<App>,
}

impl Data {
    fn app(&mut self) -> Result<&App> {
        let app = match self.app.take() {
            Some(app) => app,
            None => {
                let folder = self
                    .folder
                    .clone()
                    .or_else(|| Some(dirs::data_local_dir()?.join("nares")));
                App::open(&folder.ok_or_else(|| {
                    Error::Input("This system has no data folder, so name one with --data.".into())
                })?)?
            }
        };
        app.take_notices().iter().for_each(|notice| note(notice));
        if let Some(name) = &self.person {
            let person = if self.adds_person {
                app.add_person(name)
            } else {
                app.find_person(name)
            };
            app.choose_person(person?.id, false)?;
        }
        Ok(self.app.insert(app))
    }

    fn id(&mut self, which: &Which) -> Result<i64> {
        match which.night {
            NightId::Last => self.app()?.last_id(),
            NightId::Number(id) => Ok(id),
        }
    }

    fn night(&mut self, which: &Which) -> Result<nares_app::Night> {
        let id = self.id(which)?;
        self.app()?.night(id)
    }
}

fn run(command: Command, data: &mut Data) -> Result<()> {
    match command {
        Command::Demo { output } => {
            let app = data.app()?;
            let night = with_progress(|progress| app.import_demo(progress))?;
            show::kept(app, &night, output)
        }
        Command::ClipPosition(phone) => bedtime::clip_position(data.app()?, phone),
        Command::Check { level, json } => bedtime::check(data.app()?, level, json),
        Command::Record {
            seconds,
            pickup,
            keep,
            output,
        } => {
            let mut options = RecordOptions::default();
            (options.limit_s, options.pickup, options.keep_audio) =
                (seconds, pickup, keep.keep_audio);
            let app = data.app()?;
            show::kept(app, &record::record(app, &options)?, output)
        }
        Command::Analyze { input, more } if input.file.is_dir() || !more.is_empty() => {
            batch::analyze(
                &[vec![input.file.clone()], more].concat(),
                &input.options(),
                input.output,
            )
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(
                shell,
                &mut <Cli as clap::CommandFactory>::command(),
                "nares",
                &mut script,
            );
            terminal::print(&String::from_utf8_lossy(&script))
        }
        Command::Analyze { input, .. } => show::night(
            &with_progress(|progress| nares_app::analyze(&input.file, &input.options(), progress))?,
            None,
            input.output,
        ),
        Command::Import { input, keep } => {
            let (app, mut options) = (data.app()?, input.options());
            options.keep_audio = keep.keep_audio;
            show::kept(
                app,
                &with_progress(|progress| app.import(&input.file, &options, progress))?,
                input.output,
            )
        }
        Command::Attach {
            night,
            file,
            output,
        } => {
            let (id, app) = (data.id(&night)?, data.app()?);
            show::kept(app, &app.attach_oximetry(id, &file)?, output)
        }
        Command::Rescore { night, output } => {
            let id = data.id(&night)?;
            let app = data.app()?;
            show::kept(app, &app.rescore(id)?, output)
        }
        Command::Compare { input, labels } => compare::compare(&input, &labels),
        Command::Sleepers { night, a, b } => {
            let (mut night, app) = (data.night(&night)?, data.app()?);
            if a.is_none() && b.is_none() {
                people::ask_who(app, &mut night)?;
            }
            [a, b].iter().enumerate().try_for_each(|(number, name)| {
                name.as_ref()
                    .map_or(Ok(()), |name| app.name_sleeper(&mut night, number, name))
            })?;
            show::night(
                &night,
                None,
                args::Output {
                    json: false,
                    phases: false,
                },
            )
        }
        Command::Questionnaire(args) => people::questionnaire(data.app()?, args),
        Command::Advice { json } => people::advice(data.app()?, json),
        Command::People { choose, delete } => people::people(data.app()?, choose, delete),
        Command::List { json } => {
            let (is_named, app) = (data.person.is_some(), data.app()?);
            show::list(
                &if is_named {
                    app.nights_of(app.person()?.id)?
                } else {
                    app.nights()?
                },
                &app.people()?,
                json,
            )
        }
        Command::Show { night, output } => {
            let night = data.night(&night)?;
            show::night(&night, Some(&data.app()?.advice_after(&night)?), output)
        }
        Command::Export {
            night,
            out,
            paper,
            anonymous,
            audio,
        } => {
            let (format, night, mut options) = (
                Format::of(&out)?,
                data.night(&night)?,
                ExportOptions::default(),
            );
            (options.paper, options.anonymous, options.audio) = (paper, anonymous, audio);
            nares_app::write_private(&out, &data.app()?.export(&night, format, options)?)?;
            terminal::print(&format!("Wrote {}.", out.display()))
        }
        Command::Play { night, event, out } => {
            let night = data.night(&night)?;
            play::play(
                &data
                    .app()?
                    .reel(&night, event.map(|number| number.get() - 1))?,
                out.as_deref(),
            )
        }
        Command::Delete(night) => {
            let id = data.id(&night)?;
            data.app()?.delete(id)?;
            terminal::print(&format!("Night {id} is deleted."))
        }
    }
}
