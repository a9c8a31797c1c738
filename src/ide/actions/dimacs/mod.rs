//! Actions on a file's form rather than its logic.

mod clausify;
mod fix_similar;
mod format;
mod names_to_formula;
mod renumber;

use super::Action;

pub(super) const ALL: &[Action] = &[
    names_to_formula::ACTION,
    fix_similar::ACTION,
    format::ACTION,
    renumber::ACTION,
    clausify::ACTION,
];
