//! Large groups of alternatives: a clause whose literals exclude each other in pairs. Searching such
//! a group takes cubic time, so it becomes a tree of small groups.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::count::formula::{Formula, PIECE};
use crate::logic::{Clause, Lit, normalized};

const SMALLEST_GROUP: usize = 24;

/// Adds variables that the others define, which keeps the count and every share.
pub(super) fn divide_large_groups(formula: &mut Formula) {
    if formula.cnf.clauses().all(|clause| clause.len() < SMALLEST_GROUP) {
        return;
    }
    let cnf = std::mem::take(&mut formula.cnf);
    // A pair stays until a group takes it over, so that no two groups do.
    let mut pairs: FxHashSet<[Lit; 2]> = cnf.clauses().filter_map(excluded_pair).collect();
    let mut degrees = FxHashMap::<Lit, usize>::default();
    pairs.iter().flatten().for_each(|&lit| *degrees.entry(lit).or_default() += 1);
    for clause in cnf.clauses().filter(|clause| clause.len() != 2).filter_map(normalized) {
        let is_candidate = |lit: &Lit| degrees.get(lit).is_some_and(|&d| d + 1 >= SMALLEST_GROUP);
        let (mut group, mut others) = (Clause::new(), Clause::new());
        for &lit in clause.iter().rev() {
            let fits =
                is_candidate(&lit) && group.iter().all(|&member| pairs.contains(&[lit, member]));
            if fits { group.push(lit) } else { others.push(lit) }
        }
        if group.len() >= SMALLEST_GROUP {
            each_pair(&group).for_each(|(higher, lower)| _ = pairs.remove(&[lower, higher]));
            while group.len() > PIECE {
                let define = |piece: &[Lit]| {
                    allow_at_most_one(formula, piece);
                    formula.define_disjunction(piece)
                };
                group = group.chunks(PIECE).map(define).collect();
            }
            allow_at_most_one(formula, &group);
        }
        formula.cnf.push(others.into_iter().chain(group));
    }
    for clause in
        cnf.clauses().filter(|clause| excluded_pair(clause).is_some_and(|pair| pairs.remove(&pair)))
    {
        formula.cnf.push(clause.iter().copied());
    }
}

/// The two literals, ascending, of which a binary clause allows only one.
fn excluded_pair(clause: &[Lit]) -> Option<[Lit; 2]> {
    let &[a, b] = clause else { return None };
    Some([(!a).min(!b), (!a).max(!b)])
}

fn each_pair(lits: &[Lit]) -> impl Iterator<Item = (Lit, Lit)> {
    lits.iter().enumerate().flat_map(|(place, &a)| lits[place + 1..].iter().map(move |&b| (a, b)))
}

fn allow_at_most_one(formula: &mut Formula, lits: &[Lit]) {
    each_pair(lits).for_each(|(a, b)| _ = formula.cnf.push([!a, !b]));
}
