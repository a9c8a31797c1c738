//! The truth value of a quantified formula, from an outside solver.

use rustc_hash::FxHashSet;

use crate::logic::{Budget, Cnf, Interrupt, Lit, Renumbering, normalized};
pub use crate::sat::Truth;
use crate::sat::decide_quantified;
use crate::syntax::dimacs::{self, Kind, clause_text};
use crate::syntax::{Document, Parse};

/// The caller adds how a solver is named: by a flag, or by a setting.
pub const NEEDS_SOLVER: &str = "This is a qdimacs file, and its quantifiers need an outside solver \
such as DepQBF (the package `depqbf` on Debian and Ubuntu).";

/// `command` is a program and its arguments.
pub fn decide(
    document: &Document,
    command: &[String],
    budget: &Budget,
) -> Result<Truth, Interrupt> {
    let refusal = |reason: &str| Interrupt::Other(reason.to_owned());
    let Parse::Dimacs(parse) = document.parse() else {
        return Err(refusal("the file has no quantifiers"));
    };
    document.check().map_err(|_| refusal("the file has errors"))?;
    let (text, var_count) = as_qdimacs(parse).map_err(refusal)?;
    decide_quantified(text, var_count, command, budget)
}

/// The formula in the strict form that every solver reads, and its number of variables: numbers are
/// dense, each variable is bound, and the blocks alternate.
fn as_qdimacs(parse: &dimacs::Parse) -> Result<(String, usize), &'static str> {
    let matrix = parse.matrix();
    // DepQBF crashes on a matrix of nothing but tautologies.
    let (cnf, numbering) =
        Renumbering::compact(&matrix.cnf.clauses().filter_map(normalized).collect());
    let dense = |lits: &[Lit]| Vec::from_iter(lits.iter().filter_map(|&lit| numbering.dense(lit)));
    let mut blocks = Vec::new();
    for item in parse.items().filter(|item| item.kind() == Kind::Quantifier) {
        match item.prefix().trim() {
            "a" => blocks.push(('a', dense(item.lits))),
            "e" => blocks.push(('e', dense(item.lits))),
            _ => return Err("a QBF solver cannot read dependencies (`d` lines)"),
        }
    }
    // Free variables are chosen first. Helpers are functions of the others, so they come last.
    let bound: FxHashSet<Lit> = blocks.iter().flat_map(|(_, lits)| lits).copied().collect();
    let (helpers, free): (Vec<Lit>, Vec<Lit>) = (cnf.vars().into_iter().map(|var| var.positive()))
        .filter(|lit| !bound.contains(lit))
        .partition(|&lit| matrix.helpers.contains(&numbering.original(lit).var()));
    blocks.insert(0, ('e', free));
    blocks.push(('e', helpers));
    blocks.retain(|(_, lits)| !lits.is_empty());
    Ok(print(&blocks, &cnf, numbering.len()))
}

fn print(blocks: &[(char, Vec<Lit>)], cnf: &Cnf, var_count: usize) -> (String, usize) {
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
        text += &format!("{} {}\n", alike[0].0, clause_text(&lits));
    }
    text.extend(cnf.clauses().map(|clause| clause_text(clause) + "\n"));
    (text, var_count)
}
