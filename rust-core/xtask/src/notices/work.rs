//! What the notices say of one piece of other people's work.

/// A crate, a library, a font or a set of data.
pub struct Work {
    /// Its name and version.
    pub title: String,
    /// All that bind us at once. Empty for a work in the public domain.
    pub terms: Vec<Terms>,
    /// Copyright lines, and anything else that must be said.
    pub notes: Vec<String>,
}

/// One licence, as a work words it.
pub struct Terms {
    pub name: &'static str,
    /// `None` if the work names the licence and has no copy of it.
    pub wording: Option<String>,
}

impl Work {
    /// A work without a licence file at hand.
    pub fn under(licence: &'static str, title: &str, note: &str) -> Self {
        let mut work = Self::in_public_domain(title, note);
        work.terms.push(Terms {
            name: licence,
            wording: None,
        });
        work
    }

    pub fn in_public_domain(title: &str, note: &str) -> Self {
        Self {
            title: title.into(),
            terms: Vec::new(),
            notes: vec![note.into()],
        }
    }
}
