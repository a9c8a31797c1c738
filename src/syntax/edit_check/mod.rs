//! The check that every edit passes before it is offered or written: the result has no new error,
//! and the items that the edit did not mean to touch read the same.

mod change;
mod errors;
mod readings;

use change::Change;

use super::{Document, Edit};

/// What an edit is meant to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    /// It changes the items whose text it touches.
    Rewrite,
    /// A rewrite that is applied unasked, and so may leave no error where it edits.
    Repair,
    /// A rewrite that the user picks among the fixes of a finding. It may declare another dialect.
    Suggestion,
    /// Every item reads as before.
    Layout,
    /// Every item reads as before, with its variables exchanged one for one.
    Renaming,
}

/// Why an edit was refused.
#[derive(Debug)]
pub struct Flaw {
    /// What would happen, to follow "because".
    cause: String,
    /// For each place that goes wrong, where the nearest edit starts. Ascending.
    pub(crate) culprits: Vec<usize>,
}

impl Flaw {
    /// How every refusal starts.
    pub const OPENING: &str = "The edit was not made, because";
}

impl From<Flaw> for String {
    fn from(flaw: Flaw) -> String {
        format!("{} {}", Flaw::OPENING, flaw.cause)
    }
}

impl Document {
    /// The document after `edits`, unless they do more than `intent` says. Only a change of layout,
    /// of names or of dialect has the whole file compared; else the work follows the edits.
    pub fn verify(&self, edits: &[Edit], intent: Intent) -> Result<Document, Flaw> {
        let change = Change::new(self.text(), edits).ok_or_else(|| Flaw {
            cause: "its parts overlap or lie outside the text.".to_owned(),
            culprits: Vec::new(),
        })?;
        if edits.is_empty() {
            return Ok(self.clone());
        }
        let after = self.edited(edits);
        let flaw = |cause: String, mut culprits: Vec<usize>| {
            culprits.sort_unstable();
            Flaw { cause, culprits }
        };

        let errors = errors::caused(self, &after, &change, intent == Intent::Repair);
        if let Some(first) = errors.first() {
            let line = after.text().line_of(first.span.start) + 1;
            let cause = format!("it would leave an error in line {line}: {}", first.message);
            return Err(flaw(cause, errors.iter().map(|e| change.nearest_after(e.span)).collect()));
        }
        let misread = match intent {
            Intent::Layout => readings::first_difference(self, &after, false),
            Intent::Renaming => readings::first_difference(self, &after, true),
            Intent::Suggestion if readings::declares_another_dialect(self, &after) => Vec::new(),
            _ => readings::changed_though_untouched(self, &after, &change),
        };
        let Some(first) = misread.first() else { return Ok(after) };
        let line = self.text().line_of(first.start) + 1;
        let cause = format!("line {line} would no longer mean the same.");
        Err(flaw(cause, misread.iter().map(|&span| change.nearest_before(span)).collect()))
    }

    /// Passes on the edits that [`Document::verify`] accepts.
    pub fn verified(&self, edits: Vec<Edit>, intent: Intent) -> Result<Vec<Edit>, String> {
        self.verify(&edits, intent)?;
        Ok(edits)
    }
}
