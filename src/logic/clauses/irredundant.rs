//! An equivalent clause set from which no literal and no clause can be left out.

use super::{Declined, Propagator, limits};
use crate::logic::{Budget, Clause, ClauseId, Cnf, Lit};

/// `cnf` has no tautologies and no repeated literals.
pub(crate) fn irredundant(cnf: &Cnf, budget: &Budget) -> Result<Vec<Clause>, Declined> {
    let mut whole = Propagator::new(cnf);
    let mut primes: Vec<Clause> = Vec::new();
    let mut shortest_first: Vec<_> = cnf.iter().collect();
    shortest_first.sort_by_key(|(_, clause)| clause.len());
    for (id, clause) in shortest_first {
        // Distribution makes many clauses that contain a few short ones.
        if primes.iter().any(|prime| prime.iter().all(|lit| clause.contains(lit))) {
            continue;
        }
        Declined::past(limits::REDUNDANCY_CLAUSES, primes.len(), "clauses")?;
        let mut pairs: Vec<(Lit, Lit)> =
            whole.dense.cnf.clause(id).iter().copied().zip(clause.iter().copied()).collect();
        for index in (0..pairs.len()).rev() {
            let left_out = pairs.remove(index);
            if !implies(&mut whole, &Vec::from_iter(pairs.iter().map(|it| it.0)), budget)? {
                pairs.insert(index, left_out);
            }
        }
        primes.push(pairs.into_iter().map(|it| it.1).collect());
    }
    // Of the clauses that say the same, the short ones stay.
    primes.sort_by_key(|clause| std::cmp::Reverse(clause.len()));
    let primes: Cnf = primes.iter().collect();
    let mut rest = Propagator::new(&primes);
    for id in primes.ids() {
        rest.dropped[id.index()] = true;
        let clause = rest.dense.cnf.clause(id).to_vec();
        rest.dropped[id.index()] = implies(&mut rest, &clause, budget)?;
    }
    Ok(primes
        .iter()
        .filter(|(id, _)| !rest.dropped[id.index()])
        .map(|(_, clause)| clause.to_vec())
        .collect())
}

/// Whether the clauses that are not dropped imply `clause`, by DPLL.
fn implies(state: &mut Propagator<'_>, clause: &[Lit], budget: &Budget) -> Result<bool, Declined> {
    state.undo(0);
    for &lit in clause {
        if state.is_true(lit) || (state.is_free(lit) && state.assume(!lit).is_err()) {
            return Ok(true);
        }
    }
    // Each decision has the trail's length before it, and how many clauses were true by then.
    let (mut decisions, mut satisfied): (Vec<(Lit, usize, usize)>, usize) = (Vec::new(), 0);
    loop {
        budget.check()?;
        Declined::past(limits::LOOKAHEAD_VISITS, state.visits, "visits to clauses")?;
        let cnf = &state.dense.cnf;
        let is_open = |index: &usize| {
            !state.dropped[*index]
                && !cnf.clause(ClauseId::from_index(*index)).iter().any(|&lit| state.is_true(lit))
        };
        let open = (satisfied..cnf.len()).find(is_open);
        state.visits += open.unwrap_or(cnf.len()) - satisfied;
        let Some(open) = open else { return Ok(false) };
        satisfied = open;
        let free =
            cnf.clause(ClauseId::from_index(open)).iter().copied().find(|&lit| state.is_free(lit));
        decisions.extend(free.map(|lit| (lit, state.trail.len(), satisfied)));
        let mut is_conflict = free.is_none_or(|lit| state.assume(lit).is_err());
        while is_conflict {
            let Some((lit, kept, before)) = decisions.pop() else { return Ok(true) };
            state.undo(kept);
            satisfied = before;
            is_conflict = state.assume(!lit).is_err();
        }
    }
}
