//! Bytes to logic and back: the reader, lexers, error-tolerant incremental parsers and printers.

pub mod blocks;
mod clause_set;
mod dialect;
pub mod dimacs;
mod document;
mod edit_check;
mod evaluate;
mod extension;
mod finding;
pub mod formula;
mod language;
pub mod named_clauses;
mod other_formats;
mod reader;
mod section;
mod span;
mod text;
mod tree;

pub use clause_set::{ClauseSet, Scope};
pub use dialect::Dialect;
pub use document::{Document, Parse};
pub use edit_check::{Flaw, Intent};
pub use evaluate::{Violation, goal_violation, truth_values, violation};
pub use extension::Extension;
pub use finding::{Code, Finding, Findings, Fix, Severity};
pub use language::Language;
pub use reader::{Bytes, Storage};
pub use section::Section;
pub use span::{Edit, Span};
pub use text::{Encoding, Position, Text};
pub use tree::Summary;
