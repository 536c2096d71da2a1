//! Finding the copyright lines in a licence file.

/// The blanks in a licence's example of a copyright line.
const BLANKS: [&str; 3] = ["[yyyy]", "{yyyy}", "<year>"];

pub fn lines_in(file: &str) -> Vec<String> {
    let mut found = Vec::new();
    let mut lines = file.lines().map(str::trim);
    while let Some(line) = lines.next() {
        if !is_copyright(line) {
            continue;
        }
        let mut whole = line.to_owned();
        while is_unfinished(&whole)
            && let Some(more) = lines.next()
        {
            whole = format!("{whole} {more}");
        }
        found.push(whole);
    }
    found
}

fn is_unfinished(line: &str) -> bool {
    line.ends_with(',') || line.ends_with("(c)")
}

/// A licence's own sentences can begin with the word too, and go on in lower case.
fn is_copyright(line: &str) -> bool {
    let Some(rest) = line.strip_prefix("Copyright ") else {
        return line.contains("Copyright (c)");
    };
    let is_example = BLANKS.iter().any(|blank| rest.contains(blank));
    !is_example && !rest.starts_with(char::is_lowercase)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holders_are_kept_whole_and_examples_are_not() {
        let file =
            "Copyright 2001 Ada,\n  Grace\n\nCopyright notices stay.\nCopyright [yyyy] [name]\n";
        assert_eq!(lines_in(file), ["Copyright 2001 Ada, Grace"]);
    }
}
