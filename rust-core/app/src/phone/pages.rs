//! What each page shows.

use super::model::{FORMATS, KEEP_OPTIONS, Listening, Model, PICKUPS, Page, YES_NO};
use super::{ButtonKind, ClipIcon, Item, Screen, TextRole};
use crate::present::charts::{ChartSize, trace_chart};
use crate::words::{about, duration, name_of};
use crate::{Format, Paper, Question, Result, trend_chart};
use ButtonKind::{Danger, Hold, Plain, Primary};
use TextRole::{Body, Counter, Note, Prompt, Warning};

/// The history lists this many of the latest nights.
const MOST_NIGHTS: usize = 200;

fn words(text: String, role: TextRole) -> Item {
    Item::Words { text, role }
}

/// A button whose label is the message `button-` and its id.
fn button(id: &str, kind: ButtonKind) -> Item {
    Item::Button {
        id: id.into(),
        label: about("button", id.replace('-', "_")),
        detail: String::new(),
        kind,
    }
}

fn choice(id: &str, options: impl IntoIterator<Item = String>, picked: Option<usize>) -> Item {
    Item::Choice {
        id: id.into(),
        label: about("choice", id),
        options: options.into_iter().collect(),
        picked: picked.map(|index| index as u32),
    }
}

fn level(value: f32) -> Item {
    Item::Meter {
        label: say!("meter-level"),
        value,
    }
}

pub fn has_button(screen: &Screen, wanted: &str) -> bool {
    screen
        .items
        .iter()
        .any(|item| matches!(item, Item::Button { id, .. } if id == wanted))
}

pub fn working(share: f64) -> Screen {
    let items = vec![Item::Meter {
        label: say!("meter-progress"),
        value: share.clamp(0.0, 1.0) as f32,
    }];
    Screen {
        page: "working".into(),
        title: say!("page-working"),
        items,
        keep_awake: true,
        ..Screen::default()
    }
}

/// The page's title, warnings and way back, around its items.
pub fn frame(model: &Model, items: Vec<Item>) -> Screen {
    Screen {
        page: name_of(model.page),
        title: about("page", model.page),
        items: model
            .warnings
            .iter()
            .map(|warning| words(warning.clone(), Warning))
            .chain(items)
            .collect(),
        back: model.back().map(|_| say!("button-back")),
        dim: model.page == Page::Night,
        keep_awake: matches!(model.page, Page::Placement | Page::Check | Page::Playback),
        icon: None,
    }
}

pub fn draw(model: &Model) -> Result<Screen> {
    let items = match model.page {
        Page::Welcome => vec![
            words(say!("welcome-what"), Body),
            words(say!("welcome-limits"), Body),
            words(say!("welcome-safety"), Body),
            words(say!("disclaimer"), Warning),
            button("accept", Primary),
        ],
        Page::Questions => questions(model),
        Page::Home => home(model)?,
        Page::People => people(model)?,
        Page::Placement => return placement(model),
        Page::Check => check(model),
        Page::Denied => {
            vec![
                words(say!("denied-explanation"), Body),
                button("settings", Primary),
                button("record", Plain),
            ]
        }
        Page::Night => night(model),
        Page::Result => result(model)?,
        Page::Playback => playback(model),
        Page::History => history(model)?,
        Page::Share => share(model),
        Page::Delete => vec![
            words(say!("delete-explanation"), Body),
            button("confirm-delete", Danger),
        ],
        Page::DeletePerson => vec![
            words(
                say!(
                    "delete-person-explanation",
                    name = model.app.person()?.label()
                ),
                Body,
            ),
            button("confirm-delete-person", Danger),
        ],
    };
    Ok(frame(model, items))
}

fn name_field(model: &Model, label: String) -> Item {
    Item::Field {
        id: "name".into(),
        label,
        text: model.draft.name.clone(),
        problem: String::new(),
    }
}

fn questions(model: &Model) -> Vec<Item> {
    let ask = |question: Question| {
        let (id, label, text) = (
            name_of(question),
            question.text(),
            model
                .draft
                .typed
                .get(&question)
                .cloned()
                .unwrap_or_default(),
        );
        if question.is_yes_or_no() {
            let picked = YES_NO
                .iter()
                .position(|answer| *answer == text)
                .map(|index| index as u32);
            return Item::Choice {
                id,
                label,
                options: YES_NO.map(|answer| about("answer", answer)).to_vec(),
                picked,
            };
        }
        Item::Field {
            id,
            label,
            text,
            problem: model
                .draft
                .problems
                .get(&question)
                .cloned()
                .unwrap_or_default(),
        }
    };
    let mut items = vec![
        words(say!("questions-intro"), Note),
        name_field(model, say!("field-name")),
    ];
    items.extend(Question::ALL.map(ask));
    items.extend(
        (!model.draft.problems.is_empty()).then(|| words(say!("questions-problem"), Warning)),
    );
    items.extend([button("save", Primary), button("skip", Plain)]);
    items
}

fn home(model: &Model) -> Result<Vec<Item>> {
    let person = model.app.person()?;
    let advice = model.app.advice(&person)?;
    let headline = if person.name.is_empty() {
        say!("home-advice")
    } else {
        say!("home-advice-for", name = person.name.clone())
    };
    let mut items = vec![
        Item::Outcome {
            headline,
            text: advice.text,
            tone: advice.tone,
        },
        button("record", Primary),
    ];
    items.extend(
        ["history", "import", "demo", "questions", "people", "about"].map(|id| button(id, Plain)),
    );
    let (keep, pickup) = (model.keep_audio()?, model.pickup()?);
    items.push(choice(
        "pickup",
        PICKUPS.map(|pickup| about("pickup", pickup)),
        PICKUPS.iter().position(|&option| option == pickup),
    ));
    items.push(choice(
        "keep",
        KEEP_OPTIONS.map(|keep| about("keep", keep)),
        KEEP_OPTIONS.iter().position(|&option| option == keep),
    ));
    Ok(items)
}

fn people(model: &Model) -> Result<Vec<Item>> {
    let current = model.app.person()?.id;
    let row = |person: crate::Person| Item::Button {
        id: format!("person:{}", person.id),
        label: person.label(),
        detail: String::new(),
        kind: if person.id == current { Primary } else { Plain },
    };
    let rest = [
        name_field(model, say!("field-new-person")),
        button("add-person", Plain),
        button("delete-person", Danger),
    ];
    Ok(model
        .app
        .people()?
        .into_iter()
        .map(row)
        .chain(rest)
        .collect())
}

fn battery_advice(model: &Model) -> Vec<Item> {
    if model.battery_restricted {
        vec![
            words(say!("battery-advice"), Warning),
            button("battery", Plain),
        ]
    } else {
        Vec::new()
    }
}

fn placement(model: &Model) -> Result<Screen> {
    let known = model.app.placement(&model.phone).ok();
    let icon = model
        .moved_mm
        .and_then(|mm| model.phone.placement(Some(mm)).ok())
        .or(known.clone());
    let state = if let Some(Listening::Check(check)) = model.listening() {
        check.state()
    } else {
        Default::default()
    };
    let mut items = vec![
        words(say!("placement-intro"), Body),
        level(state.level),
        button("confirm", Primary),
    ];
    items.extend(known.map(|known| words(known.advice, Note)));
    let icon = icon.map(|icon| ClipIcon {
        x: icon.x,
        y: icon.y,
        diameter: icon.diameter,
        label: say!("placement-icon"),
    });
    Ok(Screen {
        icon,
        ..frame(model, items)
    })
}

fn check(model: &Model) -> Vec<Item> {
    match (&model.check_result, model.listening()) {
        (Some(result), _) => {
            let ready = result.fix.is_none();
            let (headline, tone) = if ready {
                (say!("headline-ready"), crate::Tone::Calm)
            } else {
                (say!("headline-fix"), crate::Tone::Concern)
            };
            let mut items = vec![
                Item::Outcome {
                    headline,
                    text: result.advice.clone(),
                    tone,
                },
                words(say!("night-advice"), Note),
            ];
            items.extend(battery_advice(model));
            items.extend(if ready {
                [button("start", Primary), button("check", Plain)]
            } else {
                [button("check", Primary), button("start", Plain)]
            });
            items
        }
        (None, listening) => {
            let state = if let Some(Listening::Check(check)) = listening {
                check.state()
            } else {
                Default::default()
            };
            let progress = Item::Meter {
                label: say!("meter-progress"),
                value: state.progress as f32,
            };
            vec![
                words(state.instruction, Prompt),
                words(say!("seconds", s = state.left_s), Counter),
                level(state.level),
                progress,
                button("start", Plain),
            ]
        }
    }
}

fn night(model: &Model) -> Vec<Item> {
    let Some(Listening::Night(recorder)) = model.listening() else {
        return vec![words(say!("night-starting"), Body)];
    };
    let live = recorder.live();
    vec![
        words(duration(live.elapsed_s), Counter),
        words(live.status(), Body),
        Item::Chart {
            drawing: trace_chart(
                &live.flow,
                nares_analysis::frames_in(30.0),
                None,
                ChartSize {
                    width: model.chart.0,
                    text: model.chart.1,
                },
            ),
        },
        level((live.level * 20.0).round() / 20.0),
        words(say!("night-so-far", events = live.events), Note),
        button("stop", Hold),
    ]
}

fn result(model: &Model) -> Result<Vec<Item>> {
    let mut night = model.night.clone();
    let unknown = model.app.recognise(&mut night)?;
    let (night, summary) = (&night, night.summary());
    let mut items: Vec<Item> = summary
        .cautions
        .into_iter()
        .map(|caution| words(caution, Warning))
        .collect();
    if night.origin == crate::Origin::Interrupted {
        items.extend(battery_advice(model));
    }
    items.push(Item::Outcome {
        headline: summary.headline,
        text: summary.explanation,
        tone: summary.tone,
    });
    if let Some(&number) = unknown.first() {
        let act = |id: &str, label: String| Item::Button {
            id: format!("{id}:{number}"),
            label,
            detail: String::new(),
            kind: Plain,
        };
        let label = say!("who-is", sleeper = about("sleeper", ["a", "b"][number % 2]));
        let field = Item::Field {
            id: format!("sleeper-{number}"),
            label,
            text: String::new(),
            problem: String::new(),
        };
        items.extend([
            act("hear", say!("who-hear")),
            field,
            act("name", say!("button-save")),
        ]);
    }
    items.push(Item::Chart {
        drawing: night.overview(model.chart.0, model.chart.1),
    });
    items.push(words(
        model
            .app
            .advice_after(night)
            .map_or(summary.next_step, |advice| advice.text),
        Body,
    ));
    items.extend(
        night
            .findings
            .events
            .iter()
            .any(|event| event.is_respiratory())
            .then(|| button("play", Primary)),
    );
    items.push(button("share", Plain));
    items.extend(
        summary
            .sections
            .into_iter()
            .chain(summary.other_findings)
            .map(|section| Item::Figures { section }),
    );
    items.extend(
        night
            .findings
            .source
            .measures_airflow()
            .then(|| button("oximetry", Plain)),
    );
    items.extend([words(summary.disclaimer, Note), button("delete", Danger)]);
    Ok(items)
}

fn playback(model: &Model) -> Vec<Item> {
    let Some((reel, player)) = &model.playing else {
        return Vec::new();
    };
    let position_s = player.as_ref().and_then(|player| player.position_s());
    let moment = reel.at(position_s.unwrap_or(0.0));
    let drawing = trace_chart(
        &moment.part.flow,
        moment.part.flow.len(),
        position_s.map(|_| moment.frame),
        ChartSize {
            width: model.chart.0,
            text: model.chart.1,
        },
    );
    // Never empty, so that the buttons below it stay put.
    let counter = if moment.counter.is_empty() {
        say!("play-breathing")
    } else {
        moment.counter
    };
    let mut items = vec![
        words(moment.part.title.clone(), Prompt),
        Item::Chart { drawing },
        words(counter, Counter),
        words(moment.note, Note),
        button("play", Primary),
    ];
    let count = model
        .night
        .findings
        .events
        .iter()
        .filter(|event| event.is_respiratory())
        .count();
    let next = model.event.map_or(0, |index| (index + 1) % count);
    items.push(Item::Button {
        id: format!("play-event:{next}"),
        label: say!("play-next", number = next + 1, count = count),
        detail: String::new(),
        kind: Plain,
    });
    items
}

fn history(model: &Model) -> Result<Vec<Item>> {
    let person = model.app.person()?;
    let mut entries = model.app.nights_of(person.id)?;
    entries.sort_by_key(|entry| entry.when().utc);
    let real: Vec<_> = entries
        .iter()
        .filter(|entry| entry.origin != crate::Origin::Simulated)
        .cloned()
        .collect();
    let mut items: Vec<Item> = trend_chart(&real, model.chart.0, model.chart.1)
        .map(|drawing| Item::Chart { drawing })
        .into_iter()
        .collect();
    items.extend(
        model
            .app
            .advice(&person)?
            .pooled
            .filter(|pooled| pooled.nights > 1)
            .map(|pooled| Item::Figures {
                section: pooled.section(),
            }),
    );
    items.extend(
        entries
            .is_empty()
            .then(|| words(say!("error-no-nights"), Body)),
    );
    items.extend(entries.iter().rev().take(MOST_NIGHTS).map(|entry| {
        let rei = entry
            .rei
            .map(|rei| say!("per-hour", n = format!("{rei:.1}")));
        let detail = [Some(entry.result()), rei, Some(entry.length())]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" · ");
        Item::Button {
            id: format!("night:{}", entry.id),
            label: entry.date(),
            detail,
            kind: Plain,
        }
    }));
    Ok(items)
}

fn share(model: &Model) -> Vec<Item> {
    let export = model.export;
    let names = FORMATS.map(|format| about("format", format.ending().replace('.', "")));
    let mut items = vec![
        words(say!("share-explanation"), Note),
        choice(
            "format",
            names,
            FORMATS.iter().position(|&format| format == model.format),
        ),
    ];
    items.push(choice(
        "identity",
        [say!("identity-named"), say!("identity-anonymous")],
        Some(export.anonymous.into()),
    ));
    match model.format {
        Format::Pdf => items.push(choice(
            "paper",
            ["A4".into(), "Letter".into()],
            Some((export.paper == Paper::Letter).into()),
        )),
        Format::Html if !export.anonymous => items.push(choice(
            "audio",
            [say!("answer-no"), say!("answer-yes")],
            Some(export.audio.into()),
        )),
        _ => {}
    }
    items.push(button("send", Primary));
    items
}
