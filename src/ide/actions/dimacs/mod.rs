//! Actions on a file's form rather than its logic.

mod clausify;
mod fix_similar;
mod format;
mod names_to_formula;
mod open_origin;
mod renumber;
mod show_irregularity;
mod show_rules;
mod write_layout;

use super::Action;

pub(super) const ALL: &[Action] = &[
    names_to_formula::ACTION,
    fix_similar::ACTION,
    open_origin::ACTION,
    show_irregularity::ACTION,
    show_rules::ACTION,
    write_layout::ACTION,
    format::ACTION,
    renumber::ACTION,
    clausify::ACTION,
];
