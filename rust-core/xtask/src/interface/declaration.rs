//! Cutting bare Kotlin or Swift into declarations. It knows only as much of either as the generator writes.

const TYPE_KEYWORDS: [&str; 7] = [
    "class",
    "enum",
    "extension",
    "interface",
    "object",
    "protocol",
    "struct",
];
const OTHER_KEYWORDS: [&str; 12] = [
    "case",
    "constructor",
    "deinit",
    "fun",
    "func",
    "import",
    "init",
    "let",
    "package",
    "typealias",
    "val",
    "var",
];
const MODIFIERS: [&str; 15] = [
    "abstract",
    "companion",
    "convenience",
    "data",
    "fileprivate",
    "inline",
    "internal",
    "open",
    "override",
    "private",
    "protected",
    "public",
    "required",
    "sealed",
    "static",
];

pub struct Declaration<'a> {
    /// All before the body, on one line.
    pub head: String,
    /// What stands between its braces.
    pub body: &'a str,
}

impl<'a> Declaration<'a> {
    /// Those at the outermost level of `code`.
    pub fn all_in(mut code: &'a str) -> Vec<Self> {
        let mut declarations = Vec::new();
        while !code.trim().is_empty() {
            let (head, rest) = code.split_at(head_bytes(code));
            let body_bytes = bracketed_bytes(rest, '{');
            declarations.push(Self {
                head: signature(head),
                body: rest.get(1..body_bytes.saturating_sub(1)).unwrap_or(""),
            });
            code = &rest[body_bytes..];
        }
        declarations
    }

    pub fn has_any(&self, wanted: &[&str]) -> bool {
        has_any(&self.head, wanted)
    }

    /// False for an enum's list of entries in Kotlin, and for what trails a function's first pair of braces.
    pub fn has_keyword(&self) -> bool {
        has_keyword(&self.head)
    }

    pub fn is_type(&self) -> bool {
        self.has_any(&TYPE_KEYWORDS)
    }
}

/// Whether one of these words stands outside the brackets, where no parameter can pass for it.
fn has_any(head: &str, wanted: &[&str]) -> bool {
    let mut outside = String::new();
    for (_, c) in outside_brackets(head) {
        outside.push(c);
    }
    words(&outside).any(|word| wanted.contains(&word))
}

fn has_keyword(head: &str) -> bool {
    has_any(head, &TYPE_KEYWORDS) || has_any(head, &OTHER_KEYWORDS)
}

/// A keyword in backticks is a name.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_`@".contains(c))
}

/// The characters, with their places, that no round brackets enclose. The outermost opening brackets are among them.
fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    text.char_indices().filter(move |&(at, _)| {
        if at < skip_to {
            return false;
        }
        skip_to = at + bracketed_bytes(&text[at..], '(');
        true
    })
}

/// The length of the bracketed stretch that `text` begins with, or 0 if it does not begin with `opening`.
fn bracketed_bytes(text: &str, opening: char) -> usize {
    if !text.starts_with(opening) {
        return 0;
    }
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return at + 1;
        }
    }
    text.len()
}

/// A head ends at its body, at a semicolon, or where a line begins the next declaration.
fn head_bytes(code: &str) -> usize {
    for (at, c) in outside_brackets(code) {
        match c {
            '{' => return at,
            ';' => return at + 1,
            '\n' if begins_declaration(&code[at + 1..]) && has_keyword(&code[..at]) => return at,
            _ => {}
        }
    }
    code.len()
}

fn begins_declaration(code: &str) -> bool {
    let word = words(code.trim_start()).next().unwrap_or("");
    word.starts_with('@') || MODIFIERS.contains(&word) || has_keyword(word)
}

/// On one line, and without an expression that stands for a body.
fn signature(head: &str) -> String {
    let mut signature = head.split_whitespace().collect::<Vec<_>>().join(" ");
    let equals = outside_brackets(&signature).find(|&(_, c)| c == '=');
    if let Some((at, _)) = equals
        && !has_any(&signature, &["case", "typealias"])
    {
        signature.truncate(at);
    }
    if let Some(at) = signature.find(" : this(") {
        signature.truncate(at);
    }

    signature
        .trim_end()
        .replace("( ", "(")
        .replace(" (", "(")
        .replace(" )", ")")
        .replace(" ,", ",")
}
