//! Recognising the constraints that groups of clauses spell: at most one, exactly one, XORs and
//! gates. Each is equivalent to the conjunction of its clauses.

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::Gate;
use super::{Clause, ClauseId, Cnf, Lit, Var, normalized};

/// An XOR of more variables than this takes so many clauses that encoders cut it up.
const MAX_XOR_WIDTH: usize = 10;
/// A clique stops growing after this many candidates in a row have not fitted, which keeps a
/// literal with very many binary clauses from costing quadratic time.
const MAX_MISFITS: usize = 64;
/// Finding a gate costs all clauses of its output, so one variable is given only this many.
const MAX_GATES_FOR_OUTPUT: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    AtMostOne(Vec<Lit>),
    ExactlyOne(Vec<Lit>),
    /// An odd number of the variables is true, or else an even number.
    Xor {
        vars: Vec<Var>,
        is_odd: bool,
    },
    Gate(Gate),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub shape: Shape,
    /// Ascending.
    pub clauses: Vec<ClauseId>,
}

/// Groups of three or more literals that exclude each other pairwise. Generators write the pairs of
/// a group together, so each group is grown in the order of the clauses.
pub fn at_most_ones(cnf: &Cnf) -> Vec<Constraint> {
    let pair = |a: Lit, b: Lit| (a.min(b), a.max(b));
    let mut copies: FxHashMap<(Lit, Lit), Vec<ClauseId>> = FxHashMap::default();
    let mut excluded: FxHashMap<Lit, Vec<(ClauseId, Lit)>> = FxHashMap::default();
    let mut at_least_ones: FxHashMap<Clause, ClauseId> = FxHashMap::default();
    for (id, clause) in cnf.iter() {
        match *clause {
            [a, b] if a.var() != b.var() => {
                copies.entry(pair(!a, !b)).or_default().push(id);
                excluded.entry(!a).or_default().push((id, !b));
                excluded.entry(!b).or_default().push((id, !a));
            }
            [_, _, _, ..] => at_least_ones.extend(normalized(clause).map(|set| (set, id))),
            _ => {}
        }
    }
    let (mut is_taken, mut found) = (vec![false; cnf.len()], Vec::new());
    for (id, clause) in cnf.iter() {
        let (&[a, b], false) = (clause, is_taken[id.index()]) else { continue };
        let Some(others) = excluded.get(&!a).filter(|_| a.var() != b.var()) else { continue };
        let (mut lits, mut misfits) = (vec![!a, !b], 0);
        for &(_, other) in &others[others.partition_point(|&(later, _)| later <= id)..] {
            if lits.iter().all(|&lit| copies.contains_key(&pair(lit, other))) {
                lits.push(other);
                misfits = 0;
            } else if misfits == MAX_MISFITS {
                break;
            } else {
                misfits += 1;
            }
        }
        if lits.len() < 3 {
            continue;
        }
        let pairs =
            (1..lits.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        // Two groups can share a pair, whether or not the file repeats its clause.
        let clause_of = |(first, second): (usize, usize)| {
            let copies = &copies[&pair(lits[first], lits[second])];
            *copies
                .iter()
                .find(|&&copy| copy >= id && !is_taken[copy.index()])
                .unwrap_or(&copies[0])
        };
        let mut clauses: Vec<ClauseId> = pairs.map(clause_of).collect();
        clauses.iter().for_each(|taken| is_taken[taken.index()] = true);
        let at_least_one = normalized(&lits).and_then(|set| at_least_ones.get(&set));
        clauses.extend(at_least_one);
        clauses.sort_unstable();
        let shape = if at_least_one.is_some() { Shape::ExactlyOne } else { Shape::AtMostOne };
        found.push(Constraint { shape: shape(lits), clauses });
    }
    found
}

/// XORs of three or more variables, each written as all the clauses that forbid the wrong parity.
pub fn xors(cnf: &Cnf) -> Vec<Constraint> {
    xors_of_width(cnf, 3..=MAX_XOR_WIDTH)
}

/// The XORs that stand in `cnf` with all their clauses, and whose number of variables is in `widths`.
pub(super) fn xors_of_width(cnf: &Cnf, widths: RangeInclusive<usize>) -> Vec<Constraint> {
    let mut by_vars: FxHashMap<(Vec<Var>, bool), FxHashMap<Clause, ClauseId>> =
        FxHashMap::default();
    for (id, clause) in cnf.iter().filter(|(_, c)| widths.contains(&c.len())) {
        if let Some(set) = normalized(clause).filter(|set| widths.contains(&set.len())) {
            // A clause forbids the one row in which exactly its negative literals' variables are true.
            let is_odd = set.iter().filter(|lit| !lit.is_positive()).count() % 2 == 0;
            let vars = set.iter().map(|lit| lit.var()).collect();
            by_vars.entry((vars, is_odd)).or_default().entry(set).or_insert(id);
        }
    }
    let complete =
        by_vars.into_iter().filter(|((vars, _), rows)| rows.len() == 1 << (vars.len() - 1));
    let mut found: Vec<Constraint> = complete
        .map(|((vars, is_odd), rows)| {
            let mut clauses: Vec<ClauseId> = rows.into_values().collect();
            clauses.sort_unstable();
            Constraint { shape: Shape::Xor { vars, is_odd }, clauses }
        })
        .collect();
    found.sort_unstable_by_key(|xor| xor.clauses[0]);
    found
}

/// The constraints that hold any of the clauses `wanted`, in the order of their first clauses.
pub fn containing(cnf: &Cnf, wanted: &[ClauseId]) -> Vec<Constraint> {
    let mut found = [at_most_ones(cnf), xors(cnf)].concat();
    // An exactly-one also reads as a gate for each of its literals, which would say less.
    let mut taken: FxHashSet<ClauseId> = found.iter().flat_map(|it| &it.clauses).copied().collect();
    let unexplained = wanted.iter().filter(|id| !taken.contains(id));
    let outputs: Vec<Var> = unexplained.map(|&id| cnf.clause(id)).collect::<Cnf>().vars();
    let mut mentioning: FxHashMap<Var, Vec<ClauseId>> =
        outputs.iter().map(|&var| (var, vec![])).collect();
    // A tautology defines nothing, and stays empty here.
    let sets: Cnf = cnf.clauses().map(|clause| normalized(clause).unwrap_or_default()).collect();
    for (id, set) in sets.iter() {
        for lit in set {
            if let Some(ids) = mentioning.get_mut(&lit.var()) {
                ids.push(id);
            }
        }
    }
    for output in outputs {
        // A gate has at least as many clauses as its widest has literals. Leaving out those that are
        // too wide for that spares each of their variables a copy of them.
        let mut ids = std::mem::take(mentioning.entry(output).or_default());
        let most = ids.len();
        ids.retain(|&id| sets.clause(id).len() <= most);
        for _ in 0..MAX_GATES_FOR_OUTPUT {
            ids.retain(|id| !taken.contains(id));
            let Some(gate) = Gate::find(&ids.iter().map(|&id| sets.clause(id)).collect(), output)
            else {
                break;
            };
            let mut clauses: Vec<ClauseId> =
                gate.clauses.iter().map(|it| ids[it.index()]).collect();
            clauses.dedup();
            taken.extend(&clauses);
            found.push(Constraint { shape: Shape::Gate(gate), clauses });
        }
    }
    let wanted: FxHashSet<&ClauseId> = wanted.iter().collect();
    found.retain(|constraint| constraint.clauses.iter().any(|id| wanted.contains(id)));
    found.sort_by_key(|constraint| constraint.clauses[0]);
    found
}
