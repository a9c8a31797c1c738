//! Reading and checking an answer that someone else gave. Nothing here starts a solver.

mod evaluate;
mod judge;
mod read;
mod values;

pub use evaluate::{Violation, goal_violation, truth_values, variables_in_use, violation};
pub use judge::{Judgement, check_verifiable, judge};
pub use read::{Claim, read};
