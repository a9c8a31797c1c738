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
pub(crate) mod named_clauses;
mod other_formats;
mod reader;
mod section;
mod span;
mod text;
mod tree;

pub(crate) use clause_set::ClauseSet;
pub use clause_set::Scope;
pub use dialect::Dialect;
pub use document::{Document, Parse};
pub use edit_check::{Flaw, Intent};
pub(crate) use evaluate::{goal_violation, truth_values, violation};
pub use extension::Extension;
pub use finding::{Code, Finding, Severity};
pub(crate) use finding::{Findings, Fix};
pub use language::Language;
pub(crate) use reader::{Bytes, Storage};
pub(crate) use section::Section;
pub use span::{Edit, Span};
pub use text::Text;
pub(crate) use text::{Encoding, Position};
use tree::Summary;
