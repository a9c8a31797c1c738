//! The splitting engines, `dpll` and `lookahead`, and the cubes that look-ahead makes.

#[path = "../support/mod.rs"]
mod support;

mod agreement;
mod dpll;
mod play;
mod steering;
