//! The questions that an editor asks about a document, and the shapes of their answers.

use super::Markup;
use crate::syntax::{Edit, Span};

/// The most references, highlights, symbols, folds, hints or completions in one answer. The server
/// cuts longer lists; stop early where making more would cost time.
pub(crate) const MAX_RESULTS: usize = 10_000;

/// Each language implements this. Offsets lie on character boundaries.
pub trait Features {
    fn hover(&self, offset: usize) -> Option<Hover>;
    /// The places within `range` of the variable at `offset`, in order. Highlights ask for the text
    /// around the cursor, references for all of it.
    fn occurrences(&self, offset: usize, range: Span) -> Vec<Occurrence>;
    fn definition(&self, offset: usize) -> Option<Span>;
    /// An error tells the user why nothing can be renamed here.
    fn prepare_rename(&self, offset: usize) -> Result<RenameTarget, String>;
    fn rename(&self, offset: usize, name: &str) -> Result<Vec<Edit>, String>;
    /// Editors ask again after each letter, so the list may be cut to what fits the word so far.
    fn completions(&self, offset: usize) -> Vec<Completion>;
    /// In order. The server keeps `range` short.
    fn inlay_hints(&self, range: Span) -> Vec<InlayHint>;
    /// In order, none overlapping and none over a line break. The server keeps `range` short.
    fn tokens(&self, range: Span) -> Vec<Token>;
    fn symbols(&self) -> Vec<Symbol>;
    fn folds(&self) -> Vec<Fold>;
    /// Ever larger spans around `offset`, the innermost first.
    fn selection_ranges(&self, offset: usize) -> Vec<Span>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub content: Markup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub role: Role,
}

/// Editors colour the three apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Positive,
    Negative,
    /// Without a sign: in a name comment, a directive or an ordering.
    Mention,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RenameTarget {
    pub span: Span,
    /// What the input box starts with.
    pub placeholder: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// Shown, and matched against the text of `edit.span`.
    pub label: String,
    pub detail: Option<String>,
    pub kind: CompletionKind,
    /// The edit's span lies on the cursor's line and touches the cursor.
    pub edit: Edit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Variable,
    Keyword,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    /// The end of what it describes.
    pub offset: usize,
    pub label: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    pub kind: TokenKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Comment,
    Keyword,
    /// A count, a weight or a constant.
    Number,
    /// A variable or a positive literal.
    Variable,
    /// A negative literal.
    Negated,
    /// Also the `0` that ends a clause.
    Operator,
    /// A statement's label, a group, the name in a name comment, or a name among indices.
    Label,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub detail: Option<String>,
    pub kind: SymbolKind,
    pub span: Span,
    /// Where the cursor goes; inside `span`.
    pub focus: Span,
    pub children: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Header,
    Section,
    Label,
    Variable,
}

/// Folds the lines from that of `span.start` to that of the span's last byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}
