//! An answer that someone else gave: what it claims, and whether that is so.

mod check;
mod judge;
mod read;
mod values;

pub(crate) use check::{Check, check};
pub use judge::{Judgement, judge};
pub use read::{Claim, read};
pub(crate) use values::{read_pins, split_outside_brackets};
