//! The splitting engines, `dpll` and `lookahead`, and the cubes that look-ahead makes.

#[path = "../support/mod.rs"]
mod support;

mod agreement;
mod cubes;
mod dpll;
mod lookahead;
mod play;
mod steering;
mod view;
