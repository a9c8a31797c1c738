//! The search engines, `dpll`, `lookahead` and `learning`, and the cubes that look-ahead makes.

mod agreement;
mod cubes;
mod dpll;
mod implications;
mod learning;
mod lookahead;
mod play;
mod steering;
mod view;
