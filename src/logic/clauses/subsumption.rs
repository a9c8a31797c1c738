//! Duplicate and subsumed clauses, and reduction.
//!
//! Each clause is listed once, under its rarest literal (Zhang, "On subsumption removal and
//! on-the-fly CNF simplification"). Equal clauses then share a list, and every subset of a clause
//! lies in the list of one of that clause's literals.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::dense::{ByLiteral, Dense, signature};
use super::{Declined, Task};
use crate::logic::cnf::sort_into;
use crate::logic::{
    Budget, ClauseId, Cnf, Event, EventSink, Interrupt, Lit, Names, Rewrite, normalized,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    /// The other clause is the first one with the same set of literals.
    Duplicate,
    /// The other clause is a shortest proper subset, and is not covered itself.
    Subsumed,
}

/// A clause that another one makes needless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Covered {
    pub clause: ClauseId,
    pub by: ClauseId,
    pub kind: Cover,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listed {
    width: u32,
    signature: u32,
    id: ClauseId,
}

impl Listed {
    fn new(id: ClauseId, set: &[Lit]) -> Listed {
        let bits = signature(set);
        Listed { width: set.len() as u32, signature: (bits | bits >> 32) as u32, id }
    }
}

/// All duplicate and subsumed clauses, ascending; dropping them all keeps the meaning. Tautologies
/// and empty clauses take no part. Needs about 20 bytes a clause and 16 a variable.
pub fn find_covered(cnf: &Cnf, budget: &Budget) -> Result<Vec<Covered>, Interrupt> {
    let dense = Dense::new(cnf);
    let mut lists = list_by_rarest_literal(&dense);
    let mut covered = Vec::new();
    // Each list's least width fits the processor's cache, and spares most visits to the lists.
    let mut narrowest = vec![u8::MAX; dense.lit_count];
    for lit in dense.lits() {
        let list = lists.get_mut(lit);
        if lit.index().is_multiple_of(4096) || list.len() > 256 {
            budget.check()?;
        }
        list.sort_unstable();
        if let Some(first) = list.first() {
            narrowest[lit.index()] = u8::try_from(first.width).unwrap_or(u8::MAX);
        }
        for alike in list.chunk_by(|a, b| (a.width, a.signature) == (b.width, b.signature)) {
            if alike.len() > 1 {
                find_duplicates(cnf, alike, &mut covered);
            }
        }
    }
    let mut is_duplicate = vec![false; cnf.len()];
    covered.iter().for_each(|found| is_duplicate[found.clause.index()] = true);

    let mut set = Vec::new();
    let mut unchecked_work = 0;
    for (id, clause) in dense.cnf.iter() {
        let may_hold_subset = |lit: &&Lit| usize::from(narrowest[lit.index()]) < clause.len();
        if is_duplicate[id.index()]
            || !clause.iter().any(|lit| may_hold_subset(&lit))
            || !sort_into(&mut set, clause)
        {
            continue;
        }
        let own = Listed::new(id, &set);
        let (mut by, mut width) = (None, own.width);
        for &lit in set.iter().filter(may_hold_subset) {
            let mut narrower = lists.get(lit).iter().take_while(|other| other.width < width);
            let subset = narrower.find(|other| {
                unchecked_work += 1;
                other.signature & !own.signature == 0
                    && dense.cnf.clause(other.id).iter().all(|lit| set.binary_search(lit).is_ok())
            });
            if let Some(other) = subset {
                (by, width) = (Some(other.id), other.width);
            }
        }
        covered.extend(by.map(|by| Covered { clause: id, by, kind: Cover::Subsumed }));
        unchecked_work += set.len();
        if unchecked_work > 50_000 {
            unchecked_work = 0;
            budget.check()?;
        }
    }
    covered.sort_unstable_by_key(|found| found.clause);
    Ok(covered)
}

fn list_by_rarest_literal(dense: &Dense<'_>) -> ByLiteral<Listed> {
    let mut counts = vec![0u16; dense.lit_count];
    for lit in dense.cnf.literals() {
        counts[lit.index()] = counts[lit.index()].saturating_add(1);
    }
    let rarest =
        |clause: &[Lit]| clause.iter().copied().min_by_key(|&lit| (counts[lit.index()], lit));
    let rarest: Vec<Option<Lit>> = dense.cnf.clauses().map(rarest).collect();
    ByLiteral::new(dense.lit_count, |add| {
        let mut set = Vec::new();
        for ((id, clause), &rarest) in dense.cnf.iter().zip(&rarest) {
            if let Some(rarest) = rarest.filter(|_| sort_into(&mut set, clause)) {
                add(rarest, Listed::new(id, &set));
            }
        }
    })
}

fn find_duplicates(cnf: &Cnf, alike: &[Listed], covered: &mut Vec<Covered>) {
    let mut firsts = FxHashMap::default();
    for listed in alike {
        match firsts.entry(normalized(cnf.clause(listed.id))) {
            Entry::Occupied(first) => covered.push(Covered {
                clause: listed.id,
                by: *first.get(),
                kind: Cover::Duplicate,
            }),
            Entry::Vacant(place) => {
                place.insert(listed.id);
            }
        }
    }
}

/// Drops tautologies, duplicates and clauses that contain another. Keeps the meaning.
pub fn reduce(task: Task<'_>, events: &mut EventSink<'_>) -> Result<Rewrite, Declined> {
    let cnf = task.cnf;
    if let Some(empty) = cnf.ids().find(|&id| cnf.clause(id).is_empty()) {
        let words = "Every other clause contains the empty clause, which alone stays.";
        events.emit(Event::new("subsumed", &|_| words.to_owned()).routine().resting_on(&[empty]));
        let removed = cnf.ids().filter(|&id| id != empty).collect();
        return Ok(Rewrite { removed, ..Rewrite::default() });
    }
    let mut covered = find_covered(cnf, task.budget)?.into_iter().peekable();
    let mut rewrite = Rewrite::default();
    let mut set = Vec::new();
    for (id, clause) in cnf.iter() {
        if let Some(Covered { by, kind, .. }) = covered.next_if(|found| found.clause == id) {
            let words = |names: &Names| {
                let (this, other) =
                    (names.short_clause(clause), names.short_clause(cnf.clause(by)));
                match kind {
                    Cover::Duplicate => format!("Drop {this}: it repeats {other}."),
                    Cover::Subsumed => {
                        format!("Drop {this}: it contains {other}, which says more.")
                    }
                }
            };
            events.emit(Event::new("subsumed", &words).routine().resting_on(&[id, by]));
        } else if !sort_into(&mut set, clause) {
            emit_tautology(events, id, clause);
        } else {
            continue;
        }
        rewrite.removed.push(id);
    }
    Ok(rewrite)
}

pub(crate) fn emit_tautology(events: &mut EventSink<'_>, id: ClauseId, clause: &[Lit]) {
    let words = |names: &Names| {
        let clause = names.short_clause(clause);
        format!("Drop {clause}: it holds a literal and its negation, so it is always true.")
    };
    events.emit(Event::new("tautology", &words).resting_on(&[id]));
}
