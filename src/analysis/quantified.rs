//! The truth value of a quantified formula, from an outside solver.

use rustc_hash::FxHashSet;

use crate::logic::dimacs_lines::clause_text;
use crate::logic::{Budget, Cnf, Interrupt, Lit, Quantified, Quantifier, Renumbering, normalized};
pub(crate) use crate::sat::Truth;
use crate::sat::decide_quantified;

/// The caller adds how a solver is named: by a flag, or by a setting.
pub(crate) const NEEDS_SOLVER: &str = "This is a qdimacs file, and its quantifiers need an outside solver \
such as DepQBF (the package `depqbf` on Debian and Ubuntu).";

/// `command` is a program and its arguments.
pub(crate) fn decide(
    formula: &Quantified,
    command: &[String],
    budget: &Budget,
) -> Result<Truth, Interrupt> {
    let (text, var_count) = as_qdimacs(formula);
    decide_quantified(text, var_count, command, budget)
}

/// The formula in the strict form that every solver reads, and its number of variables: numbers are
/// dense, each variable is bound, and the blocks alternate.
fn as_qdimacs(Quantified { prefix, matrix }: &Quantified) -> (String, usize) {
    // DepQBF crashes on a matrix of nothing but tautologies.
    let (cnf, numbering) =
        Renumbering::compact(&matrix.cnf.clauses().filter_map(normalized).collect());
    let dense = |lits: &[Lit]| Vec::from_iter(lits.iter().filter_map(|&lit| numbering.dense(lit)));
    let mut blocks = Vec::from_iter(prefix.iter().map(|(kind, lits)| (*kind, dense(lits))));
    // Free variables are chosen first. Helpers are functions of the others, so they come last.
    let bound: FxHashSet<Lit> = blocks.iter().flat_map(|(_, lits)| lits).copied().collect();
    let (helpers, free): (Vec<Lit>, Vec<Lit>) = (cnf.vars().into_iter().map(|var| var.positive()))
        .filter(|lit| !bound.contains(lit))
        .partition(|&lit| matrix.internal.contains(&numbering.original(lit).var()));
    blocks.insert(0, (Quantifier::Exists, free));
    blocks.push((Quantifier::Exists, helpers));
    blocks.retain(|(_, lits)| !lits.is_empty());
    print(&blocks, &cnf, numbering.len())
}

fn print(blocks: &[(Quantifier, Vec<Lit>)], cnf: &Cnf, var_count: usize) -> (String, usize) {
    // The format allows neither an empty clause nor an empty matrix, so these stand in for them.
    if cnf.clauses().any(<[Lit]>::is_empty) {
        return ("p cnf 1 2\ne 1 0\n1 0\n-1 0\n".to_owned(), 1);
    }
    if cnf.is_empty() {
        return ("p cnf 1 1\ne 1 0\n1 0\n".to_owned(), 1);
    }
    let mut text = format!("p cnf {var_count} {}\n", cnf.len());
    for alike in blocks.chunk_by(|a, b| a.0 == b.0) {
        let lits: Vec<Lit> = alike.iter().flat_map(|(_, lits)| lits).copied().collect();
        let letter = if alike[0].0 == Quantifier::Exists { 'e' } else { 'a' };
        text += &format!("{letter} {}\n", clause_text(&lits));
    }
    text.extend(cnf.clauses().map(|clause| clause_text(clause) + "\n"));
    (text, var_count)
}
