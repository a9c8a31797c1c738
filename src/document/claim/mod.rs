//! An answer that someone else gave: what it claims, and whether that is so.

mod check;
mod judge;
mod proof;
mod read;
mod source;
mod values;

pub(crate) use check::{Check, check};
pub use judge::{Judgement, judge};
pub use proof::{ProofCheck, check_steps};
pub use read::{Claim, read};
pub use source::AnswerSource;
pub(crate) use values::{read_pins, split_outside_brackets};
