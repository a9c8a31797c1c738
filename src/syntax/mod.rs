//! Text to logic and back: lexers, error-tolerant incremental parsers and printers.

pub mod blocks;
mod clause_set;
mod dialect;
pub mod dimacs;
mod document;
mod extension;
mod finding;
pub mod formula;
mod language;
pub mod named_clauses;
mod other_formats;
mod section;
mod sections;
mod span;
mod text;
mod tree;
mod verification;

pub use clause_set::{ClauseSet, Scope};
pub use dialect::Dialect;
pub use document::{Document, Parse};
pub use extension::Extension;
pub use finding::{Code, Finding, Findings, Fix, Severity};
pub use language::Language;
pub use section::Section;
pub use span::{Edit, Span};
pub use text::{Encoding, Position, Text};
pub use tree::Summary;
pub use verification::{Flaw, Intent};
