//! The notices as plain text: every work, then each distinct wording of a licence once.

use std::cmp::Reverse;

use anyhow::{Context, Result};

use super::licence::essence;
use super::work::{Terms, Work};
use super::{android, bundled, crates};
use crate::committed::Committed;

const OPENING: &str = "\
THIRD-PARTY NOTICES

Nares includes the work listed here. Not every platform's build has all of it.
Where a work offers a choice of licences, the one that Nares uses is named.
The licences themselves follow the lists.

The crates under MPL-2.0 are used unchanged. The source code of each is in the
crate of that name and version, and at the address given with it.
";

pub fn file() -> Result<Committed> {
    let packages = crates::linked()?;
    let mut crates = Vec::new();
    for package in &packages {
        crates.push(crates::work(package).with_context(|| package.name.to_string())?);
    }
    let bundled = bundled::works(&packages)?;
    let android = android::works()?;
    let wordings = Wordings::of(crates.iter().chain(&bundled).chain(&android));

    let mut text = String::from(OPENING);
    text += &list("RUST CRATES", &crates, &wordings)?;
    text += &list("BUNDLED CODE, FONTS AND DATA", &bundled, &wordings)?;
    text += &list("IN THE ANDROID APP ONLY", &android, &wordings)?;
    for wording in &wordings.all {
        text += &heading(&format!("LICENCE: {}", wording.label));
        text += &format!("\n{}\n", wording.text.trim_end());
    }
    Ok(Committed {
        path: "rust-core/app/data/notices.txt",
        text,
        command: "cargo xtask notices",
    })
}

fn heading(title: &str) -> String {
    let rule = "=".repeat(title.len());
    format!("\n\n{title}\n{rule}\n")
}

fn list(title: &str, works: &[Work], wordings: &Wordings) -> Result<String> {
    let mut text = heading(title);
    for work in works {
        let mut labels = Vec::new();
        for terms in &work.terms {
            labels.push(wordings.label(terms)?);
        }
        if labels.is_empty() {
            labels.push("public domain");
        }

        text += &format!("\n{}: {}\n", work.title, labels.join(" and "));
        for note in &work.notes {
            text += &format!("  {note}\n");
        }
    }
    Ok(text)
}

/// One way of wording a licence.
struct Wording<'a> {
    licence: &'static str,
    text: &'a str,
    essence: String,
    works: usize,
    label: String,
}

/// By licence, and the commonest wording of each first.
struct Wordings<'a> {
    all: Vec<Wording<'a>>,
}

impl<'a> Wordings<'a> {
    fn of(works: impl Iterator<Item = &'a Work>) -> Self {
        let mut wordings = Self { all: Vec::new() };
        for terms in works.flat_map(|work| &work.terms) {
            if let Some(text) = &terms.wording {
                wordings.count(terms.name, text);
            }
        }

        wordings
            .all
            .sort_by_key(|wording| (wording.licence, Reverse(wording.works)));
        for of_licence in wordings.all.chunk_by_mut(|a, b| a.licence == b.licence) {
            for (number, wording) in (1..).zip(of_licence).skip(1) {
                wording.label += &format!(" (wording {number})");
            }
        }
        wordings
    }

    fn count(&mut self, licence: &'static str, text: &'a str) {
        match self.position(licence, text) {
            Some(known) => self.all[known].works += 1,
            None => self.all.push(Wording {
                licence,
                text,
                essence: essence(text),
                works: 1,
                label: licence.into(),
            }),
        }
    }

    fn position(&self, licence: &str, text: &str) -> Option<usize> {
        let essence = essence(text);
        self.all
            .iter()
            .position(|wording| wording.licence == licence && wording.essence == essence)
    }

    /// A work without a copy of its licence gets the commonest wording.
    fn label(&self, terms: &Terms) -> Result<&str> {
        let position = match &terms.wording {
            Some(text) => self.position(terms.name, text),
            None => self
                .all
                .iter()
                .position(|wording| wording.licence == terms.name),
        };
        let position =
            position.with_context(|| format!("no crate has a copy of {}", terms.name))?;
        Ok(&self.all[position].label)
    }
}
