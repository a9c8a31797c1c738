//! Resolution by hand: a formula file of numbered clauses, whose comments say where each comes from.
//!
//! ```text
//! % cnfls: refutation
//! 1: p | q  % premise
//! 2: !q     % negated goal
//! 3: p      % from 1, 2 on q
//! ```
//!
//! To everything else it is an ordinary formula file, and without its first line nothing is checked.

mod check;
mod faults;
mod lines;
mod origin;
mod start;

pub(crate) use check::{findings, is_proved, standing};
pub(crate) use lines::{Line, Refutation, Resolvent, is_refutation};
pub(crate) use start::start;
