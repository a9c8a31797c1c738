//! Text to logic and back: lexers, error-tolerant incremental parsers and printers.

pub mod blocks;
pub mod dimacs;
mod document;
mod finding;
pub mod formula;
mod language;
mod text;
mod tree;

pub use document::{ClauseSet, Document, Parse, Scope};
pub use finding::{Code, Finding, Findings, Fix, Severity};
pub use language::Language;
pub use text::{Edit, Encoding, Position, Span, Text};
pub use tree::Summary;
