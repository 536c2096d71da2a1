//! `nares questionnaire`, `nares advice` and `nares people`.

use std::io::Write;

use nares_app::{App, Error, Form, Question, Result};

use crate::args::QuestionnaireArgs;
use crate::show::section;
use crate::terminal::{note, print, wrap};

pub fn questionnaire(app: &App, args: QuestionnaireArgs) -> Result<()> {
    let QuestionnaireArgs {
        name,
        snoring,
        tired,
        observed,
        pressure,
        male,
        age,
        height,
        weight,
        neck,
        show,
        json,
    } = args;
    let given = [
        snoring, tired, observed, pressure, male, age, height, weight, neck,
    ];
    let mut person = app.person()?;
    let mut form = person.form.clone().unwrap_or_default();
    if given.iter().any(Option::is_some) {
        for (question, typed) in Question::ALL.into_iter().zip(given) {
            typed.map_or(Ok(()), |typed| form.answer(question, &typed))?;
        }
        person.form = Some(form);
    } else if name.is_none() && !show && !json {
        note("Answer y or n, or ? if you don't know. Enter keeps an earlier answer.");
        Question::ALL
            .into_iter()
            .try_for_each(|question| ask(&mut form, question))?;
        person.form = Some(form);
    }
    person.name = name.unwrap_or(person.name);
    app.save_person(&person)?;
    match person.answers() {
        answers if json => {
            print(&serde_json::json!(answers.map(|answers| answers.to_json(true))).to_string())
        }
        Some(answers) => print(&format!(
            "{}\n\n{}",
            section(&answers.section(true)),
            wrap(&app.advice(&person)?.text, "")
        )),
        None => print("No question has been answered yet."),
    }
}

/// Asks until the answer can be right.
fn ask(form: &mut Form, question: Question) -> Result<()> {
    loop {
        let earlier = form.typed(question).to_owned();
        let _ = write!(
            std::io::stderr(),
            "{} {}",
            question.text(),
            if earlier.is_empty() {
                String::new()
            } else {
                format!("[{earlier}] ")
            }
        );
        let mut line = String::new();
        if std::io::stdin().read_line(&mut line).unwrap_or(0) == 0 {
            note("");
            return Err(Error::Input(
                "The answers ended early, so nothing was stored.".into(),
            ));
        }
        match form.answer(
            question,
            if line.trim().is_empty() {
                &earlier
            } else {
                &line
            },
        ) {
            Ok(()) => return Ok(()),
            Err(doubt) => note(&format!("  {doubt}")),
        }
    }
}

/// Plays each sleeper who has not been asked about yet, and asks who it is.
pub fn ask_who(app: &App, night: &mut nares_app::Night) -> Result<()> {
    for number in app.recognise(night)? {
        let _playing = app
            .sleeper_reel(night, number)?
            .play()
            .inspect_err(|error| note(&error.to_string()));
        let _ = write!(
            std::io::stderr(),
            "Who is sleeper {}? Enter if you don't know: ",
            ['A', 'B'][number % 2]
        );
        let mut name = String::new();
        if std::io::stdin().read_line(&mut name).unwrap_or(0) > 0 {
            app.name_sleeper(night, number, &name)?;
        }
    }
    Ok(())
}

pub fn advice(app: &App, json: bool) -> Result<()> {
    let person = app.person()?;
    let advice = app.advice(&person)?;
    if json {
        return print(&serde_json::to_string(&advice).unwrap_or_default());
    }
    let sections = advice
        .pooled
        .iter()
        .map(|pooled| pooled.section())
        .chain(person.answers().map(|answers| answers.section(true)));
    print(
        &sections
            .map(|each| section(&each))
            .chain([wrap(&advice.text, "")])
            .collect::<Vec<_>>()
            .join("\n\n"),
    )
}

pub fn people(app: &App, choose: Option<String>, delete: Option<String>) -> Result<()> {
    delete.map_or(Ok(()), |name| app.delete_person(app.find_person(&name)?.id))?;
    choose.map_or(Ok(()), |name| {
        app.choose_person(app.add_person(&name)?.id, true)
    })?;
    let (current, nights) = (app.person()?.id, app.nights()?);
    for person in app.people()? {
        let count = nights
            .iter()
            .filter(|entry| entry.person_id == person.id)
            .count();
        print(&format!(
            "{} {} (nights: {count})",
            if person.id == current { '*' } else { ' ' },
            person.label()
        ))?;
    }
    Ok(())
}
