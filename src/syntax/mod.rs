//! Text to logic and back: lexers, error-tolerant incremental parsers and printers.

pub mod blocks;
mod finding;
pub mod formula;
mod text;
mod tree;

pub use finding::{Code, Finding, Fix, Severity};
pub use text::{Edit, Encoding, Position, Span, Text};
pub use tree::Summary;
