//! Actions on clause sets, in DIMACS and formula files alike. A [`Procedure`] gives an action that
//! edits, one that explains, and an `ACTION` of `cnfls apply`.

mod autarky;
mod check_redundant;
mod explain;
mod explanation;
mod idle;
pub mod interpolate;
mod probe;
mod procedure;
mod propagate;
mod pure;
mod reduce;
mod redundant;
mod resolve;
mod resolve_literal;
mod resolve_pair;
mod saturate;
mod selection;
mod split;
mod start_refutation;
mod substitute;

pub use explain::PROCEDURES;
pub(crate) use explanation::Explanation;
use procedure::Keeps;
pub(crate) use procedure::{Procedure, Subject};

use super::Action;

pub const ALL: &[Action] = &[
    resolve_pair::ACTION,
    resolve_literal::ACTION,
    resolve::ACTION,
    substitute::ACTION,
    split::SET_TRUE,
    split::SET_FALSE,
    split::INTO_FILES,
    explain::VARIABLE,
    check_redundant::ACTION,
    interpolate::ACTION,
    interpolate::EXPLAIN,
    start_refutation::GOAL,
    propagate::ACTION,
    pure::ACTION,
    reduce::ACTION,
    redundant::ACTION,
    probe::ACTION,
    autarky::ACTION,
    saturate::ACTION,
    explain::SIMPLIFICATIONS,
    propagate::EXPLAIN,
    pure::EXPLAIN,
    reduce::EXPLAIN,
    redundant::EXPLAIN,
    probe::EXPLAIN,
    autarky::EXPLAIN,
    saturate::EXPLAIN,
    interpolate::GOAL,
    interpolate::EXPLAIN_GOAL,
    start_refutation::ACTION,
];
