//! Truth tables, for formulas of few variables.

use super::Sub;
use crate::logic::Var;
use crate::logic::words::grouped;

pub const MAX_TABLE_VARS: usize = 10;

/// Rows count upwards in binary from all false, with the first variable as the highest digit.
pub(crate) struct TruthTable {
    pub vars: Vec<Var>,
}

impl TruthTable {
    pub(crate) fn new(sub: Sub<'_>) -> Result<TruthTable, String> {
        let vars = sub.vars();
        if vars.len() > MAX_TABLE_VARS {
            let count = grouped(vars.len());
            return Err(format!(
                "This formula has {count} variables; the limit for a truth table is {MAX_TABLE_VARS}."
            ));
        }
        Ok(TruthTable { vars })
    }

    pub(crate) fn rows(&self) -> std::ops::Range<usize> {
        0..1 << self.vars.len()
    }

    /// The value in `row` of the table's formula, or of a part of it.
    pub(crate) fn value(&self, row: usize, sub: Sub<'_>) -> bool {
        sub.evaluate(|var| self.input(row, var))
    }

    pub(crate) fn input(&self, row: usize, var: Var) -> bool {
        let digit = self.vars.iter().rev().position(|&known| known == var);
        row >> digit.expect("the variable is one of the table's") & 1 == 1
    }
}
