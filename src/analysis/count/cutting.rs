//! Cuts long clauses into trees of short ones: the search would otherwise take quadratic time and
//! memory. Each piece gets a new variable that is equivalent to it, which keeps the count.
//!
//! Trees that cut the same variables in different places make a wide graph together. So variables that
//! are in the same long clauses, with the same signs or all the opposite ones, are cut as one class.

use rustc_hash::FxHashMap;

use super::formula::{Formula, PIECE};
use crate::logic::{Clause, Cnf, Lit};

const LONGEST_CLAUSE: usize = 64;

pub(super) fn cut_long_clauses(formula: &mut Formula) {
    if formula.cnf.clauses().all(|clause| clause.len() <= LONGEST_CLAUSE) {
        return;
    }
    let cnf = std::mem::take(&mut formula.cnf);
    let classes = classes(&cnf, formula.var_count());
    let class = |lit: &Lit| classes[lit.var().index()];
    // By the first literal of a class in a clause: what stands for all of the class there.
    let mut roots = FxHashMap::<Lit, Lit>::default();
    for clause in cnf.clauses() {
        let mut clause = clause.to_vec();
        if clause.len() > LONGEST_CLAUSE {
            clause.sort_unstable_by_key(|lit| (class(lit), *lit));
            let mut groups: Vec<&[Lit]> = clause.chunk_by(|a, b| class(a) == class(b)).collect();
            groups.sort_unstable_by_key(|group| group[0]);
            let shortened = |group: &&[Lit]| match group.len() {
                length if length < PIECE || length == clause.len() => group.to_vec(),
                _ => vec![*roots.entry(group[0]).or_insert_with(|| cut(formula, group, 1)[0])],
            };
            let lits: Clause = groups.iter().flat_map(shortened).collect();
            clause = cut(formula, &lits, LONGEST_CLAUSE);
        }
        formula.cnf.push(clause);
    }
}

/// A number for each variable's class.
fn classes(cnf: &Cnf, var_count: usize) -> Vec<usize> {
    let (mut classes, mut first_signs) = (vec![0; var_count], vec![None; var_count]);
    let mut refined = FxHashMap::default();
    for (id, clause) in cnf.iter().filter(|(_, clause)| clause.len() > LONGEST_CLAUSE) {
        for lit in clause {
            let (index, sign, next) = (lit.var().index(), lit.is_positive(), refined.len() + 1);
            let is_as_at_first = *first_signs[index].get_or_insert(sign) == sign;
            classes[index] = *refined.entry((id, classes[index], is_as_at_first)).or_insert(next);
        }
    }
    classes
}

/// At most `most` literals whose disjunction is that of `lits`.
fn cut(formula: &mut Formula, lits: &[Lit], most: usize) -> Clause {
    let mut lits = lits.to_vec();
    while lits.len() > most {
        lits = lits.chunks(PIECE).map(|piece| formula.define_disjunction(piece)).collect();
    }
    lits
}
