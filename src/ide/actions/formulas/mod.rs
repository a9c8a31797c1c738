//! Actions on formulas, and between formulas and DIMACS.

mod definitions;
mod expand;
mod explain;
mod export_dimacs;
mod latex;
mod minimal;
mod normal_form;
mod target;
mod to_formula;
mod truth_table;
mod validity;

use super::Action;

pub(super) const ALL: &[Action] = &[
    expand::STATEMENT,
    normal_form::CNF,
    definitions::TSEITIN,
    definitions::POLARITY,
    normal_form::NNF,
    normal_form::DNF,
    minimal::CNF,
    minimal::DNF,
    explain::NORMAL_FORMS,
    explain::DEFINITIONS,
    truth_table::ACTION,
    validity::ACTION,
    latex::STATEMENTS,
    expand::FILE,
    latex::FILE,
    export_dimacs::ACTION,
    to_formula::ACTION,
];
