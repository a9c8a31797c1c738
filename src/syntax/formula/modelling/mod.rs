//! Statements that stand for many: `let`, `for`, indexed variables and aggregates.
//!
//! The statement parser leaves indices, binders and bounds to a [`Reader`], since they have tokens
//! of their own. The `compiler` then ties each name to its definition, which gives a [`Template`],
//! and the `expander` turns that into formulas for given values of the `let` names.

mod comments;
mod compiler;
mod estimate;
mod evaluate;
mod expander;
mod expr;
mod latex;
mod least_size;
mod let_names;
mod lexer;
mod mistakes;
mod reach;
mod reader;
mod results;
mod size;
mod template;
mod unindexed;
mod value;

pub use comments::{comment_meant_as_operator, comment_with_value};
pub use compiler::{Draft, DraftAggregate, MAX_AGGREGATE_NESTING};
pub use expander::Expansion;
pub use expr::{Atom, Clause, Expr, INDEX_CLOSERS, INDEX_OPENERS, Operator as IndexOperator};
pub use let_names::LetNames;
pub use lexer::{Token as IndexToken, is_name as is_index_name, tokens as index_tokens};
pub use reach::{IndexKind, Reach};
pub use reader::Reader;
pub use results::{Cache, Expansions, Key};
pub use size::Size;
pub use template::{AggregateKind, Body, Template, Word, WordKind};
pub use value::Value;
