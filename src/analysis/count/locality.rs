//! An order of variables and clauses in which neighbours lie close together. The search reads a
//! component again and again, and in a large, shuffled formula each read would miss the cache.

use crate::logic::clauses::ByLiteral;
use crate::logic::{ClauseId, Cnf, Var};

/// A formula with fewer variables fits in the processor's cache.
const LEAST_VARIABLES: usize = 16_384;
/// A file keeps its own order, which often follows its structure, unless the variables of a clause
/// are this many times closer in the new one.
const LEAST_GAIN: usize = 16;

/// `vars`, which are ascending and below `var_count`, and all clauses: breadth first, or as they are.
pub(super) fn order(cnf: &Cnf, vars: Vec<Var>, var_count: usize) -> (Vec<Var>, Vec<ClauseId>) {
    if vars.len() < LEAST_VARIABLES {
        return (vars, cnf.ids().collect());
    }
    let occurrences = ByLiteral::occurrences(cnf, 2 * var_count);
    let (mut ranks, mut is_taken) = (vec![None; var_count], vec![false; cnf.len()]);
    let (mut reached, mut clauses, mut next) = (Vec::new(), Vec::new(), 0);
    let mut reach = |var: Var, reached: &mut Vec<Var>| {
        ranks[var.index()].get_or_insert_with(|| {
            reached.push(var);
            reached.len()
        });
    };
    for &start in &vars {
        reach(start, &mut reached);
        while let Some(&var) = reached.get(next) {
            next += 1;
            for &id in [true, false].into_iter().flat_map(|sign| occurrences.get(var.lit(sign))) {
                if !std::mem::replace(&mut is_taken[id.index()], true) {
                    clauses.push(id);
                    cnf.clause(id).iter().for_each(|lit| reach(lit.var(), &mut reached));
                }
            }
        }
    }
    let distance = |rank: &dyn Fn(Var) -> usize| -> usize {
        let pairs = cnf.clauses().flat_map(|clause| clause.windows(2));
        pairs.map(|pair| rank(pair[0].var()).abs_diff(rank(pair[1].var()))).sum()
    };
    let new_rank = |var: Var| ranks[var.index()].expect("each variable of a clause is reached");
    match LEAST_GAIN * distance(&new_rank) < distance(&Var::index) {
        true => (reached, clauses),
        false => (vars, cnf.ids().collect()),
    }
}
