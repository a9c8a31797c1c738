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

pub(crate) use comments::{comment_meant_as_operator, comment_with_value};
pub(crate) use compiler::{Draft, DraftAggregate, MAX_AGGREGATE_NESTING};
pub(crate) use expander::Expansion;
pub(crate) use expr::Operator as IndexOperator;
pub(crate) use expr::{Atom, Clause, Expr, INDEX_CLOSERS, INDEX_OPENERS};
pub(crate) use let_names::LetNames;
pub(crate) use lexer::{Token as IndexToken, is_name as is_index_name, tokens as index_tokens};
pub(crate) use reach::{IndexKind, Reach};
pub(crate) use reader::Reader;
pub(crate) use results::{Cache, Expansions, Key};
pub(crate) use size::Size;
pub(crate) use template::{AggregateKind, Body, Template, Word, WordKind};
pub(crate) use value::Value;
