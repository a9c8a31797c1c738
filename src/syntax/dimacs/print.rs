//! Clauses as DIMACS text.

use std::fmt::Write;

use crate::logic::{Cnf, Lit, Names};

/// `1 -2 0`.
pub fn clause_text(clause: &[Lit]) -> String {
    let mut text = String::new();
    for lit in clause {
        write!(text, "{lit} ").expect("a string takes any text");
    }
    text.push('0');
    text
}

/// A whole file in portable form, with a `c 1 name` line for each name.
pub fn print(cnf: &Cnf, names: &Names) -> String {
    let named = names.sorted();
    let variables = cnf.max_var().max(named.last().map_or(0, |(var, _)| var.number()));
    let mut text = super::naming::name_lines(&named);
    text.push_str(&format!("p cnf {variables} {}\n", cnf.len()));
    for clause in cnf.clauses() {
        text.push_str(&clause_text(clause));
        text.push('\n');
    }
    text
}
