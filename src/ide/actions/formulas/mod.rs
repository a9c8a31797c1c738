//! Actions on formulas, and between formulas and DIMACS.

mod definitions;
mod equivalence;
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
    equivalence::ACTION,
    normal_form::CNF,
    normal_form::DNF,
    normal_form::NNF,
    definitions::TSEITIN,
    definitions::POLARITY,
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
