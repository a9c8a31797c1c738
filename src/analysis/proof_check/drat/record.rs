//! The forward pass. It takes every lemma on trust, finds the clause that each deletion means, and
//! propagates units until they conflict.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::history::{Fixed, History, Id, NONE};
use crate::analysis::proof_check::Rejection;
use crate::analysis::proof_check::codes::{Code, Codes, FALSE, OPEN, TRUE};
use crate::analysis::proof_check::feed::Feed;
use crate::logic::proof::StepKind;
use crate::logic::{Budget, Cnf, Interrupt, Lit};

#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// The fixed literals make this clause false.
    Conflict(Id),
    /// The proof has the empty clause at this place, although there is no conflict.
    EmptyClause(usize),
    /// The proof ends at this place, with neither.
    LastStep(usize),
}

/// The steps between the conflict and the empty clause must be well formed, and those after it do
/// not count.
pub(super) fn record(
    cnf: &Cnf,
    feed: Feed,
    budget: &Budget,
) -> Result<(History, Codes, Ending), Rejection> {
    let mut recorder = Recorder::new(cnf);
    cnf.clauses().for_each(|clause| recorder.add(clause, None));
    let mut ending = Ending::LastStep(0);
    'reading: while let Some(batch) = feed.next_batch()? {
        budget.check_memory(recorder.memory())?;
        if recorder.history.now() as usize + batch.size() >= NONE as usize {
            return Err(Interrupt::Other("the proof has too many lemmas".to_owned()).into());
        }
        for step in batch.steps() {
            ending = Ending::LastStep(step.place);
            match step.kind {
                StepKind::Deletion => recorder.delete(step.lits),
                StepKind::Lemma { .. } if step.lits.is_empty() => {
                    ending = Ending::EmptyClause(step.place);
                    break 'reading;
                }
                StepKind::Lemma { .. } => recorder.add(step.lits, Some(step.place)),
            }
        }
    }
    Ok((recorder.history, recorder.codes, recorder.conflict.map_or(ending, Ending::Conflict)))
}

struct Recorder {
    history: History,
    codes: Codes,
    /// The clause of the present step.
    set: Vec<Code>,
    /// The newest live clause with each hash.
    by_hash: FxHashMap<u64, Id>,
    /// For each clause, the next older live one with its hash.
    same_hash: Vec<Id>,
    values: Vec<i8>,
    /// For each clause, the positions of its two watched literals. No value is ever taken back, so
    /// they only move forward, and the literals can stay in their order.
    watched: Vec<[u32; 2]>,
    watches: Vec<Vec<Id>>,
    conflict: Option<Id>,
}

impl Recorder {
    fn new(cnf: &Cnf) -> Recorder {
        let (history, set, by_hash, same_hash, values, watched, watches) = Default::default();
        let codes = Codes::new(cnf);
        Recorder {
            history,
            codes,
            set,
            by_hash,
            same_hash,
            values,
            watched,
            watches,
            conflict: None,
        }
    }

    fn memory(&self) -> usize {
        let tables =
            20 * self.by_hash.capacity() + 24 * self.watched.len() + 25 * self.values.len();
        self.history.memory() + self.codes.memory() + tables
    }

    /// Puts the clause into `set`, and gives a hash that ignores its order. `None` if the step has no
    /// effect.
    fn encode(&mut self, clause: &[Lit]) -> Option<u64> {
        if self.conflict.is_some() || self.codes.encode(clause, &mut self.set) {
            return None;
        }
        let scramble = |&code: &Code| {
            let spread = (u64::from(code) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (spread ^ spread >> 32).wrapping_mul(spread | 1)
        };
        Some(self.set.iter().map(scramble).fold(0, u64::wrapping_add))
    }

    fn add(&mut self, clause: &[Lit], place: Option<usize>) {
        let Some(hash) = self.encode(clause) else { return };
        if self.values.len() < self.codes.count() {
            self.values.resize(self.codes.count(), OPEN);
            self.watches.resize(self.codes.count(), Vec::new());
            self.history.fixed_index.resize(self.codes.count() / 2, NONE);
        }
        let id = self.history.add(&self.set, place);
        self.same_hash.push(self.by_hash.insert(hash, id).unwrap_or(NONE));
        let mut left = (0..).zip(&self.set).filter(|it| self.values[*it.1 as usize] != FALSE);
        let mut watched = [0; 2];
        let propagated = self.history.fixed.len();
        match (left.next(), left.next()) {
            (Some((first, &a)), Some((second, &b))) => {
                watched = [first, second];
                self.watches[a as usize].push(id);
                self.watches[b as usize].push(id);
            }
            (Some((_, &unit)), None) => self.imply(unit, id),
            (None, _) => self.conflict = Some(id),
        }
        self.watched.push(watched);
        self.propagate(propagated);
    }

    /// Of equal clauses, one is deleted. The deletion of a clause that is not live is ignored.
    fn delete(&mut self, clause: &[Lit]) {
        let Some(hash) = self.encode(clause) else { return };
        let Entry::Occupied(mut newest) = self.by_hash.entry(hash) else { return };
        let (mut id, mut newer) = (*newest.get(), NONE);
        while !self.codes.are_same(&self.set, self.history.clause(id)) {
            (id, newer) = (self.same_hash[id as usize], id);
            if id == NONE {
                return;
            }
        }
        match (newer, self.same_hash[id as usize]) {
            (NONE, NONE) => _ = newest.remove(),
            (NONE, older) => _ = newest.insert(older),
            (_, older) => self.same_hash[newer as usize] = older,
        }
        self.history.delete(id);
    }

    /// All other literals of `reason` are false.
    fn imply(&mut self, code: Code, reason: Id) {
        match self.values[code as usize] {
            TRUE => {}
            FALSE => self.conflict = Some(reason),
            _ => {
                (self.values[code as usize], self.values[code as usize ^ 1]) = (TRUE, FALSE);
                let history = &mut self.history;
                history.fixed_index[code as usize >> 1] = history.fixed.len() as u32;
                history.fixed.push(Fixed { code, reason, since: history.now() });
            }
        }
    }

    /// Propagates the fixed literals from this index on.
    fn propagate(&mut self, mut next: usize) {
        while let Some(fixed) = self.history.fixed.get(next) {
            let falsified = fixed.code ^ 1;
            next += 1;
            for id in std::mem::take(&mut self.watches[falsified as usize]) {
                if self.conflict.is_some() {
                    return;
                }
                if self.history.is_live(id, self.history.now()) {
                    self.move_watch(id, falsified);
                }
            }
        }
    }

    fn move_watch(&mut self, id: Id, falsified: Code) {
        let (clause, [first, second]) = (self.history.clause(id), self.watched[id as usize]);
        let kept = if clause[first as usize] == falsified { second } else { first };
        let mut later = (second + 1..).zip(&clause[second as usize + 1..]);
        match later.find(|it| self.values[*it.1 as usize] != FALSE) {
            Some((position, &code)) => {
                self.watched[id as usize] = [kept, position];
                self.watches[code as usize].push(id);
            }
            None => self.imply(clause[kept as usize], id),
        }
    }
}
