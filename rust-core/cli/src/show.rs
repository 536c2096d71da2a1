//! Nights as text or JSON.

use nares_app::{Advice, App, Night, NightEntry, Person, Result, Section};

use crate::args::Output;
use crate::terminal::{WIDTH, note, print, wrap};

/// A stored night has `advice`, which knows more than the night alone.
pub fn night(night: &Night, advice: Option<&Advice>, output: Output) -> Result<()> {
    warnings(night);
    if output.json {
        return print(&night.to_json(output.phases));
    }
    let summary = night.summary();
    let cautions = summary
        .cautions
        .iter()
        .filter(|caution| !night.warnings.contains(caution));
    let mut parts: Vec<String> = cautions.map(|caution| wrap(caution, "")).collect();
    parts.push(format!(
        "{}\n{}",
        summary.headline,
        wrap(&summary.explanation, "")
    ));
    if night.findings.hypopnea_rule.is_some() && night.findings.recording_s >= 60.0 {
        let (line, key) = night.picture(WIDTH - 14);
        parts.push(format!(
            "{} {line} {}\n      {key}",
            night.clock(0.0, false),
            night.clock(night.findings.recording_s, false)
        ));
    }
    parts.extend(
        summary
            .sections
            .iter()
            .chain(&summary.other_findings)
            .map(section),
    );
    parts.extend(
        advice
            .and_then(|advice| advice.pooled.as_ref())
            .filter(|pooled| pooled.nights > 1)
            .map(|pooled| section(&pooled.section())),
    );
    parts.extend(
        [
            advice.map_or(&summary.next_step, |advice| &advice.text),
            &summary.disclaimer,
        ]
        .map(|text| wrap(text, "")),
    );
    print(&parts.join("\n\n"))
}

pub fn warnings(night: &Night) {
    night
        .warnings
        .iter()
        .for_each(|warning| note(&format!("Warning: {warning}")));
}

pub fn section(section: &Section) -> String {
    let figures = section.figures.iter().map(|figure| {
        let label = format!("  {:<25} ", figure.label);
        textwrap::fill(
            &figure.value,
            textwrap::Options::new(WIDTH)
                .initial_indent(&label)
                .subsequent_indent(&" ".repeat(28)),
        )
    });
    let meaning = (!section.meaning.is_empty()).then(|| wrap(&section.meaning, "  "));
    [section.title.clone()]
        .into_iter()
        .chain(figures)
        .chain(meaning)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Shows a night that has just been stored, and says under which id.
pub fn kept(app: &App, kept: &Night, output: Output) -> Result<()> {
    let kept = &mut kept.clone();
    let has_strangers = app.recognise(kept).is_ok_and(|unknown| !unknown.is_empty());
    if has_strangers && !output.json && std::io::IsTerminal::is_terminal(&std::io::stdin()) {
        crate::people::ask_who(app, kept)?;
    } else if has_strangers {
        note("Someone new was snoring. To say who: nares sleepers last");
    }
    night(kept, app.advice_after(kept).ok().as_ref(), output)?;
    note(
        &kept
            .id
            .map(|id| format!("\nKept as night {id}."))
            .unwrap_or_default(),
    );
    Ok(())
}

pub fn list(entries: &[NightEntry], people: &[Person], json: bool) -> Result<()> {
    if json {
        return print(&serde_json::to_string(entries).unwrap_or_default());
    }
    if entries.is_empty() {
        return print("No night has been kept yet. Try: nares demo");
    }
    let row = |id: &str, date: &str, length: &str, rei: &str, result: &str| {
        format!("{id:>4}  {date:<16}  {length:>11}  {rei:>5}  {result}")
    };
    let rows = entries.iter().map(|entry| {
        let person = people
            .iter()
            .find(|person| people.len() > 1 && person.id == entry.person_id);
        let whose = person.map(|person| format!(", {}", person.label()));
        let rei = entry.rei.map_or("-".into(), |rei| format!("{rei:.1}"));
        row(
            &entry.id.to_string(),
            &entry.date(),
            &entry.length(),
            &rei,
            &(entry.result() + &whose.unwrap_or_default()),
        )
    });
    print(
        &[row("id", "date", "length", "REI", "result")]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>()
            .join("\n"),
    )
}
