//! DRAT by its definition: every lemma in its order, and propagation by going through all clauses.

use std::collections::BTreeSet;

use cnfls::logic::{Clause, Cnf, Lit};

use super::steps::Step;

/// Clauses have their LRAT numbers.
pub struct Reference {
    live: Vec<(i64, Clause)>,
    pub last_id: i64,
    /// What unit propagation has made true. It stays true when its reason is deleted.
    fixed: Vec<Lit>,
    pub is_refuted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pivot {
    First,
    Any,
}

#[derive(Debug, PartialEq)]
pub enum Judged {
    Right,
    /// `reaches_conflict` if the proof would be right with all its lemmas taken on trust.
    Wrong {
        line: usize,
        reaches_conflict: bool,
    },
}

/// The steps end with the empty clause.
pub fn judge(cnf: &Cnf, steps: &[Step], pivot: Pivot) -> Judged {
    let (mut reference, mut wrong) = (Reference::new(cnf), None);
    for (line, step) in (1..).zip(steps) {
        match step {
            _ if reference.is_refuted => break,
            Step::Delete(clause) => _ = reference.delete(clause),
            Step::Add(clause) => {
                wrong = wrong.or((!reference.is_right(clause, pivot)).then_some(line));
                if !clause.is_empty() {
                    reference.add(clause);
                }
            }
        }
    }
    let reaches_conflict = reference.is_refuted;
    wrong.map_or(Judged::Right, |line| Judged::Wrong { line, reaches_conflict })
}

impl Reference {
    pub fn new(cnf: &Cnf) -> Reference {
        let mut reference =
            Reference { live: Vec::new(), last_id: 0, fixed: Vec::new(), is_refuted: false };
        cnf.clauses().for_each(|clause| reference.add(clause));
        reference
    }

    pub fn live(&self) -> &[(i64, Clause)] {
        &self.live
    }

    pub fn add(&mut self, clause: &[Lit]) {
        self.last_id += 1;
        self.live.push((self.last_id, clause.to_vec()));
        let mut fixed = self.fixed.clone();
        self.is_refuted |= self.propagate(&mut fixed, &mut Vec::new());
        self.fixed = fixed;
    }

    pub fn delete(&mut self, clause: &[Lit]) -> Option<i64> {
        let set = |clause: &[Lit]| BTreeSet::from_iter(clause.iter().copied());
        let at = self.live.iter().position(|it| set(&it.1) == set(clause))?;
        Some(self.live.remove(at).0)
    }

    /// Says whether there is a conflict, and notes each clause that it uses.
    fn propagate(&self, values: &mut Vec<Lit>, hints: &mut Vec<i64>) -> bool {
        loop {
            let count = values.len();
            for (id, clause) in &self.live {
                let left = BTreeSet::from_iter(clause.iter().filter(|&&it| !values.contains(&!it)));
                match left.first() {
                    None => {
                        hints.push(*id);
                        return true;
                    }
                    Some(&&unit) if left.len() == 1 && !values.contains(&unit) => {
                        hints.push(*id);
                        values.push(unit);
                    }
                    _ => {}
                }
            }
            if values.len() == count {
                return false;
            }
        }
    }

    fn refutes(&self, lits: &[Lit], values: &mut Vec<Lit>, hints: &mut Vec<i64>) -> bool {
        values.extend(lits.iter().map(|&lit| !lit));
        lits.iter().any(|lit| values.contains(lit)) || self.propagate(values, hints)
    }

    pub fn is_right(&self, lemma: &[Lit], pivot: Pivot) -> bool {
        let with_pivot = |at| [&lemma[at..], &lemma[..at]].concat();
        let count = if pivot == Pivot::Any { lemma.len().max(1) } else { 1 };
        (0..count).any(|at| self.hints_under(&with_pivot(at), self.fixed.clone()).is_some())
    }

    /// `None` if the lemma is wrong in LRAT, which knows no fixed literals.
    pub fn hints(&self, lemma: &[Lit]) -> Option<Vec<i64>> {
        self.hints_under(lemma, Vec::new())
    }

    fn hints_under(&self, lemma: &[Lit], mut values: Vec<Lit>) -> Option<Vec<i64>> {
        let (is_pivot_fixed, mut hints) =
            (lemma.first().is_some_and(|&it| values.contains(&!it)), Vec::new());
        if self.refutes(lemma, &mut values, &mut hints) {
            return Some(hints);
        }
        let negated = !*lemma.first().filter(|_| !is_pivot_fixed)?;
        let is_candidate =
            |clause: &Clause| clause.contains(&negated) && !clause.contains(&!negated);
        for (id, clause) in self.live.iter().filter(|it| is_candidate(&it.1)) {
            let others = Vec::from_iter(clause.iter().copied().filter(|&lit| lit != negated));
            hints.push(-id);
            self.refutes(&others, &mut values.clone(), &mut hints).then_some(())?;
        }
        Some(hints)
    }
}
