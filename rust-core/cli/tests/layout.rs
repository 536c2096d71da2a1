//! Holds every crate's imports to the layout in `docs/architecture.md`.
#![allow(clippy::unwrap_used, clippy::panic)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// In these crates, a folder uses only those after it.
const ORDERS: &[(&str, &[&str])] = &[
    (
        "analysis",
        &[
            "compat", "echo", "score", "listen", "sensors", "frames", "model", "math",
        ],
    ),
    (
        "app",
        &[
            "phone", "app", "record", "explain", "compare", "import", "export", "playback",
            "present", "advice", "hearing", "review", "figures", "store", "system", "model",
            "words",
        ],
    ),
    (
        "cli",
        &["commands", "data", "show", "args", "logs", "terminal"],
    ),
];
const CRATES: &[&str] = &[
    "accuracy", "analysis", "app", "cli", "formats", "server", "simulate", "xtask",
];

/// A file's module, such as `["store", "clips"]`. The crate's root is empty.
type Module = Vec<String>;

/// Each file of a crate, with the others that it names.
type Uses = BTreeMap<Module, BTreeSet<Module>>;

/// Each module's text.
fn read_sources(folder: &Path, parent: &[String], sources: &mut BTreeMap<Module, String>) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if !["lib", "main", "mod"].contains(&name) {
            module.push(name.into());
        }
        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else if name != "tests" && path.extension().is_some_and(|ending| ending == "rs") {
            sources.insert(module, std::fs::read_to_string(&path).unwrap());
        }
    }
}

/// Without its tests, comments and strings.
fn bare_code(text: &str) -> String {
    let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let without_inner_quotes = before_tests
        .replace(r"\\", "")
        .replace("\\\"", "")
        .replace("'\"'", "");
    let mut rest = without_inner_quotes.as_str();
    let mut code = String::new();
    while let Some(start) = rest.find(['"', '/']) {
        code += &rest[..start];
        let closing = match &rest[start..] {
            from if from.starts_with('"') => "\"",
            from if from.starts_with("//") => "\n",
            _ => "",
        };
        (_, rest) = rest[start + 1..].split_once(closing).unwrap();
        code.push(' ');
    }
    code + rest
}

/// Words, `::`, braces and stars. Other marks only part them.
fn tokens(code: &str) -> Vec<String> {
    let mut spaced = code.to_owned();
    for mark in ["::", "{", "}", "*"] {
        spaced = spaced.replace(mark, &format!(" {mark} "));
    }
    let is_kept = |letter: char| letter.is_alphanumeric() || "_:{}*".contains(letter);
    let tokens = spaced.split(|letter| !is_kept(letter));
    tokens
        .filter(|token| !token.is_empty())
        .map(String::from)
        .collect()
}

/// Every path with a `::` in it, with the braces of imports multiplied out.
fn paths_in(code: &str) -> Vec<Module> {
    let mut tokens = tokens(code).into_iter().peekable();
    let mut paths = Vec::new();
    // The path before each open brace. It is empty for a brace that is no import's.
    let mut prefixes = vec![Module::new()];
    let mut path = Module::new();
    while let Some(token) = tokens.next() {
        match token.as_str() {
            "{" => prefixes.push(std::mem::take(&mut path)),
            "}" if prefixes.len() > 1 => drop(prefixes.pop()),
            word => {
                if path.is_empty() {
                    path = prefixes.last().unwrap().clone();
                }
                path.push(word.into());
                if tokens.next_if_eq("::").is_none() {
                    paths.push(std::mem::take(&mut path));
                }
            }
        }
    }
    paths.retain(|path| path.len() > 1);
    paths
}

/// The file that a path leads to, if it is in this crate.
fn resolve(path: &[String], from: &Module, sources: &BTreeMap<Module, String>) -> Option<Module> {
    let mut module = from.clone();
    for (position, name) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            _ if sources.contains_key(&child) => module = child,
            _ if position == 0 => return None,
            _ => break,
        }
    }
    Some(module)
}

fn uses_among(sources: &BTreeMap<Module, String>) -> Uses {
    let mut uses = Uses::new();
    for (module, text) in sources {
        let paths = paths_in(&bare_code(text));
        let used = paths
            .iter()
            .filter_map(|path| resolve(path, module, sources));
        uses.insert(module.clone(), used.filter(|used| used != module).collect());
    }
    uses
}

fn uses_in(name: &str) -> Uses {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../{name}/src"));
    let mut sources = BTreeMap::new();
    read_sources(&source, &[], &mut sources);
    uses_among(&sources)
}

/// The files that lie on a circle, or between two.
fn in_circles(mut uses: Uses) -> Vec<String> {
    loop {
        let before = uses.clone();
        uses.retain(|module, used| {
            let leads_on = used.iter().any(|used| before.contains_key(used));
            leads_on && before.values().any(|used| used.contains(module))
        });
        if uses.len() == before.len() {
            return uses.keys().map(|module| module.join("::")).collect();
        }
    }
}

/// Each use of the crate's root, or of a folder that comes earlier in the order.
fn upward_uses(uses: &Uses, order: &[&str]) -> Vec<String> {
    let place = |module: &Module| {
        let folder = module.first()?;
        let place = order.iter().position(|listed| listed == folder);
        Some(place.unwrap_or_else(|| panic!("{folder} has no place in the order")))
    };
    let mut found = Vec::new();
    for (module, used) in uses {
        for used in used.iter().filter(|used| place(used) < place(module)) {
            found.push(format!(
                "{} uses crate::{}",
                module.join("::"),
                used.join("::")
            ));
        }
    }
    found
}

#[test]
fn a_folder_uses_only_those_after_it() {
    for (name, order) in ORDERS {
        assert_eq!(upward_uses(&uses_in(name), order), [""; 0], "in {name}");
    }
}

#[test]
fn no_file_imports_from_the_root_of_its_crate() {
    for name in CRATES {
        for (module, used) in uses_in(name) {
            assert!(!used.contains(&Module::new()), "{name}: {module:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for name in CRATES {
        assert_eq!(in_circles(uses_in(name)), [""; 0], "in {name}");
    }
}

#[test]
fn these_checks_see_each_way_of_naming_a_module() {
    let files = [
        ("", "pub use top::Thing;"),
        (
            "top",
            "use crate::{low::{a::A, b}, Thing}; // crate::other\n",
        ),
        ("low", "pub use a::A;"),
        ("low a", "fn f() { super::b::g(\"crate::top::x\") }"),
        ("low b", "use super::{A, a}; fn g() { crate::top::h() }"),
        ("other", "use crate::{low, top};"),
    ];
    let module = |name: &str| name.split_whitespace().map(String::from).collect();
    let uses = uses_among(&files.map(|(name, code)| (module(name), code.into())).into());

    let upward = upward_uses(&uses, &["other", "top", "low"]);
    assert_eq!(upward, ["low::b uses crate::top", "top uses crate::"]);
    assert_eq!(in_circles(uses), ["", "low", "low::a", "low::b", "top"]);
}
