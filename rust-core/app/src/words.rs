//! What the app says. The words are in `words/en.ftl`, in the Fluent format, so that they can be translated.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use serde::Serialize;

const ENGLISH: &str = include_str!("../words/en.ftl");

static BUNDLE: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| {
    let mut bundle = FluentBundle::new_concurrent("en".parse().into_iter().collect());
    bundle.set_use_isolating(false);
    bundle.add_resource_overriding(
        FluentResource::try_new(ENGLISH.into()).unwrap_or_else(|(partly, _)| partly),
    );
    bundle
});

/// `say!("key", name = value, ...)` is the message with its placeholders filled.
macro_rules! say {
    ($key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::words::message(&$key, vec![$((stringify!($name), $value.into())),*])
    };
}

/// A missing message or value fails a test, and shows as its key in a release.
pub fn message(key: &str, values: Vec<(&str, FluentValue)>) -> String {
    let pattern = BUNDLE.get_message(key).and_then(|message| message.value());
    let mut errors = Vec::new();
    let arguments = FluentArgs::from_iter(values);
    let text = pattern.map(|pattern| {
        BUNDLE
            .format_pattern(pattern, Some(&arguments), &mut errors)
            .into_owned()
    });
    debug_assert!(
        text.is_some() && errors.is_empty(),
        "message {key}: {errors:?}"
    );
    text.unwrap_or_else(|| key.to_owned())
}

/// An enum value's name in JSON.
pub fn name_of(value: impl Serialize) -> String {
    serde_json::to_value(value)
        .ok()
        .and_then(|json| json.as_str().map(String::from))
        .unwrap_or_default()
}

/// The enum value of this name in JSON.
pub fn named<T: serde::de::DeserializeOwned>(name: &str) -> Option<T> {
    serde_json::from_value(name.into()).ok()
}

/// The message for one value of an enum, whose key is the prefix and the value's name in JSON.
pub fn about(prefix: &str, value: impl Serialize) -> String {
    message(&format!("{prefix}-{}", name_of(value)), Vec::new())
}

/// A length of time, to the precision that a person wants. It never rounds up, so 3 h 59 min is not "4 h".
pub fn duration(seconds: f64) -> String {
    match seconds as u64 {
        whole @ 0..120 => say!("seconds", s = whole),
        whole @ 120..3600 => say!("minutes", min = whole / 60),
        whole => say!(
            "hours",
            h = whole / 3600,
            min = format!("{:02}", whole / 60 % 60)
        ),
    }
}

/// An index's range.
pub fn range_per_hour(range: [f64; 2]) -> String {
    let [low, high] = range.map(|rei| format!("{rei:.1}"));
    say!("range-per-hour", low = low, high = high)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sources(folder: &std::path::Path) -> String {
        let read = |path: std::path::PathBuf| {
            if path.is_dir() {
                sources(&path)
            } else {
                std::fs::read_to_string(path).unwrap()
            }
        };
        folder
            .read_dir()
            .unwrap()
            .map(|entry| read(entry.unwrap().path()))
            .collect()
    }

    #[test]
    fn the_code_and_the_messages_name_the_same_keys() {
        assert!(FluentResource::try_new(ENGLISH.into()).is_ok());
        let code = sources(concat!(env!("CARGO_MANIFEST_DIR"), "/src").as_ref());
        let said = code
            .split("say!(")
            .skip(1)
            .filter_map(|call| call.trim_start().strip_prefix('"')?.split('"').next());
        let missing: Vec<&str> = said
            .filter(|key| *key != "key" && !key.contains(')') && !BUNDLE.has_message(key))
            .collect();
        assert_eq!(missing, [""; 0]);
        let keys = ENGLISH
            .lines()
            .filter_map(|line| line.split_once(" ="))
            .map(|(key, _)| key)
            .filter(|key| BUNDLE.has_message(key));
        let is_used = |key: &str| {
            code.contains(&format!("\"{key}\""))
                || key
                    .rsplit_once('-')
                    .is_some_and(|(prefix, _)| code.contains(&format!("\"{prefix}\"")))
        };
        assert_eq!(
            keys.filter(|key| !is_used(key)).collect::<Vec<_>>(),
            [""; 0]
        );
    }

    #[test]
    fn durations_never_round_up() {
        assert_eq!(
            [59.9, 150.0, 14_399.0].map(duration),
            ["59 s", "2 min", "3 h 59 min"]
        );
    }
}
