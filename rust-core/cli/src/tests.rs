//! Writes `docs/commands.md` from the command line's own description, and checks the docs' links.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use clap::{Arg, Command, CommandFactory};

use crate::Cli;

const INTRODUCTION: &str = "\
# Commands

This page is generated from the same text as `nares COMMAND --help`. `NIGHT` is a night's number from `nares list`, or `last`.

These options go with every command.
";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn row(arg: &Arg) -> String {
    let value = arg.get_value_names().and_then(|names| names.first());
    let value = value.map_or(arg.get_id().as_str().to_uppercase(), ToString::to_string);
    let takes_a_value = arg.get_action().takes_values();
    let name = match arg.get_long() {
        Some(long) if takes_a_value => format!("--{long} {value}"),
        Some(long) => format!("--{long}"),
        None => value,
    };

    let mut sentences = vec![arg.get_help().unwrap().to_string()];
    let choices = arg.get_possible_values();
    let choices: Vec<&str> = choices.iter().map(|choice| choice.get_name()).collect();
    if takes_a_value && !choices.is_empty() {
        sentences.push(format!("One of `{}`", choices.join("`, `")));
    }
    if let Some(default) = arg.get_default_values().first().filter(|_| takes_a_value) {
        sentences.push(format!("Default: `{}`", default.display()));
    }
    sentences.extend(
        arg.get_env()
            .map(|name| format!("Also `{}`", name.display())),
    );
    let cells = [format!("`{name}`"), sentences.join(". ")];
    let [name, meaning] = cells.map(|cell| cell.replace('|', "\\|"));
    format!("| {name} | {meaning} |\n")
}

fn table(command: &Command) -> String {
    let shown = command.get_arguments().filter(|arg| !arg.is_hide_set());
    let rows: String = shown.map(row).collect();
    if rows.is_empty() {
        return rows;
    }
    format!("\n| argument | meaning |\n|---|---|\n{rows}")
}

fn reference() -> String {
    let nares = Cli::command();
    let mut page = format!("{INTRODUCTION}{}", table(&nares));
    for command in nares.get_subcommands() {
        let about = command.get_long_about().or(command.get_about()).unwrap();
        let about = about.to_string();
        let about = about.trim_end_matches('.');
        let name = command.get_name();
        write!(page, "\n## nares {name}\n\n{about}.\n{}", table(command)).unwrap();
    }
    page
}

#[test]
fn the_reference_of_the_commands_is_current() {
    let path = root().join("docs/commands.md");
    if std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        std::fs::write(&path, reference()).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == reference();
    assert!(is_current, "run: INSTA_UPDATE=always cargo test");
}

#[test]
fn every_file_that_the_docs_name_exists() {
    let docs = root()
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = docs.chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    let mut named = Vec::new();
    for page in pages.filter(|page| page.extension().is_some_and(|ending| ending == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        let local = links.filter(|link| !link.is_empty() && !link.contains("://"));
        named.extend(local.map(|link| page.with_file_name(link)));

        let quoted = text.split('`').skip(1).step_by(2);
        let is_source =
            |words: &&str| words.split('/').nth(1) == Some("src") && !words.contains(' ');
        named.extend(
            quoted
                .filter(is_source)
                .map(|source| root().join("rust-core").join(source)),
        );
    }
    assert!(named.len() > 100);
    named.retain(|path| !path.exists());
    assert_eq!(named, Vec::<PathBuf>::new());
}
