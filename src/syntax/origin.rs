//! The place in a script at which clauses were made, as `c at roster.py:28` gives it.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// As the comment has it. A relative one starts from the document's folder.
    pub path: String,
    /// Counted from 1.
    pub line: u32,
}

impl Origin {
    /// A path has a dot or a slash, which tells it from the prose of `c at 12:30`.
    pub(super) fn read(text: &str) -> Option<Origin> {
        let (path, line) = text.rsplit_once(':').filter(|it| it.0.contains(['.', '/', '\\']))?;
        Some(Origin { path: path.to_owned(), line: line.parse().ok().filter(|&line| line > 0)? })
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.path, self.line)
    }
}
