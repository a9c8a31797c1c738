//! LRAT (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp 2017). Each lemma names the clauses that
//! become unit under its negation, so it is checked as it is read, and only live clauses are kept.

use rustc_hash::{FxHashMap, FxHashSet};

use super::codes::{Code, Codes, FALSE, OPEN, TRUE};
use super::feed::Feed;
use super::{Flaw, Refutation, Rejection, WrongLemma};
use crate::logic::proof::StepKind;
use crate::logic::{Budget, Cnf, Lit};

/// The bytes that the allocator and the hash map take for a clause, beyond its literals.
const CLAUSE_OVERHEAD: usize = 80;

pub(super) fn check(cnf: &Cnf, feed: Feed, budget: &Budget) -> Result<Refutation, Rejection> {
    let mut checker = Checker::new(cnf);
    let (mut set, mut lemmas, mut last) = (Vec::new(), 0, 0);
    for (id, clause) in (1..).zip(cnf.clauses()) {
        let is_tautology = checker.encode(clause, &mut set);
        checker.add(id, &set, is_tautology);
    }
    while let Some(batch) = feed.next_batch()? {
        budget.check_memory(checker.memory())?;
        for step in batch.steps() {
            last = step.place;
            let StepKind::Lemma { id } = step.kind else {
                step.ids.iter().for_each(|id| checker.delete(id.unsigned_abs()));
                continue;
            };
            let is_tautology = checker.encode(step.lits, &mut set);
            if let Err(flaw) = checker.check(id, &set, step.ids) {
                let lemma = checker.codes.decode(&set);
                return Err(Rejection::Wrong(WrongLemma { place: last, lemma, flaw, limit: None }));
            }
            lemmas += 1;
            if set.is_empty() {
                return Ok(Refutation { lemmas });
            }
            checker.add(id, &set, is_tautology);
            // One short RAT step may have many candidates.
            if checker.occurrences.is_some() {
                budget.check()?;
            }
        }
    }
    Err(Rejection::Unfinished { last })
}

struct Stored {
    lits: Box<[Code]>,
    is_tautology: bool,
}

impl Stored {
    /// Whether a RAT on the negation of `negated` has to resolve with it.
    fn is_candidate(&self, negated: Code) -> bool {
        !self.is_tautology && self.lits.contains(&negated)
    }
}

struct Checker {
    codes: Codes,
    clauses: FxHashMap<u64, Stored>,
    literal_count: usize,
    /// Made when a RAT needs them, and dropped when most of their entries are of deleted clauses.
    occurrences: Option<Occurrences>,
    assignment: Assignment,
}

/// For each literal, the clauses that have it, among others that have been deleted.
#[derive(Default)]
struct Occurrences {
    lists: FxHashMap<Code, Vec<u64>>,
    entries: usize,
}

impl Occurrences {
    fn add(&mut self, id: u64, lits: &[Code]) {
        lits.iter().for_each(|&code| self.lists.entry(code).or_default().push(id));
        self.entries += lits.len();
    }
}

#[derive(Default)]
struct Assignment {
    values: Vec<i8>,
    trail: Vec<Code>,
}

impl Assignment {
    fn make_true(&mut self, code: Code) {
        (self.values[code as usize], self.values[code as usize ^ 1]) = (TRUE, FALSE);
        self.trail.push(code);
    }

    /// Makes the literals false, and says whether that is a conflict.
    fn falsify(&mut self, lits: impl Iterator<Item = Code>) -> bool {
        for code in lits {
            match self.values[code as usize] {
                TRUE => return true,
                OPEN => self.make_true(code ^ 1),
                _ => {}
            }
        }
        false
    }

    fn backtrack(&mut self, length: usize) {
        for code in self.trail.drain(length..) {
            (self.values[code as usize], self.values[code as usize ^ 1]) = (OPEN, OPEN);
        }
    }
}

impl Checker {
    fn new(cnf: &Cnf) -> Checker {
        let (clauses, occurrences, assignment) = Default::default();
        let codes = Codes::new(cnf);
        Checker { codes, clauses, literal_count: 0, occurrences, assignment }
    }

    fn memory(&self) -> usize {
        let for_variables = self.codes.memory() + 12 * self.codes.count();
        let for_rats =
            self.occurrences.as_ref().map_or(0, |it| 12 * it.entries + 64 * it.lists.len());
        for_variables + for_rats + 4 * self.literal_count + CLAUSE_OVERHEAD * self.clauses.len()
    }

    fn encode(&mut self, clause: &[Lit], set: &mut Vec<Code>) -> bool {
        let is_tautology = self.codes.encode(clause, set);
        self.assignment.values.resize(self.codes.count(), OPEN);
        is_tautology
    }

    fn add(&mut self, id: u64, lits: &[Code], is_tautology: bool) {
        self.occurrences.iter_mut().for_each(|it| it.add(id, lits));
        self.literal_count += lits.len();
        self.clauses.insert(id, Stored { lits: lits.into(), is_tautology });
    }

    fn delete(&mut self, id: u64) {
        let Some(clause) = self.clauses.remove(&id) else { return };
        self.literal_count -= clause.lits.len();
        self.occurrences.take_if(|it| it.entries > 2 * self.literal_count);
    }

    fn check(&mut self, id: u64, lemma: &[Code], hints: &[i64]) -> Result<(), Flaw> {
        if self.clauses.contains_key(&id) {
            return Err(Flaw::TakenId(id));
        }
        self.assignment.backtrack(0);
        let (units, cases) = hints.split_at(hints.iter().take_while(|&&hint| hint > 0).count());
        if self.assignment.falsify(lemma.iter().copied()) || self.propagate(units)? {
            return Ok(());
        }
        match lemma.first() {
            Some(&pivot) => self.check_rat(pivot ^ 1, cases),
            None => Err(Flaw::HintsEnd { candidate: None }),
        }
    }

    /// Says whether the hints lead to a conflict. A hint whose unit is true already does no harm.
    fn propagate(&mut self, hints: &[i64]) -> Result<bool, Flaw> {
        for id in hints.iter().map(|hint| hint.unsigned_abs()) {
            let lits = &self.clauses.get(&id).ok_or(Flaw::UnknownHint(id))?.lits;
            let values = &self.assignment.values;
            let mut left = lits.iter().filter(|&&code| values[code as usize] != FALSE);
            match (left.next(), left.next()) {
                (None, _) => return Ok(true),
                (Some(&unit), None) if values[unit as usize] == TRUE => {}
                (Some(&unit), None) => self.assignment.make_true(unit),
                _ => return Err(Flaw::OpenHint(id, self.codes.decode(lits))),
            }
        }
        Ok(false)
    }

    /// Each case is a negative hint, which names a clause with the literal `negated`, and the hints
    /// for the resolvent with that clause. A clause needs no case if another of its literals is true.
    fn check_rat(&mut self, negated: Code, cases: &[i64]) -> Result<(), Flaw> {
        let (shared, mut covered) = (self.assignment.trail.len(), FxHashSet::default());
        for case in cases.chunk_by(|_, &next| next > 0) {
            let id = case[0].unsigned_abs();
            let clause = self.clauses.get(&id).ok_or(Flaw::UnknownHint(id))?;
            if !clause.is_candidate(negated) {
                continue;
            }
            let others = clause.lits.iter().copied().filter(|&code| code != negated);
            if !(self.assignment.falsify(others) || self.propagate(&case[1..])?) {
                return Err(Flaw::HintsEnd { candidate: Some(self.shown(id)) });
            }
            self.assignment.backtrack(shared);
            covered.insert(id);
        }
        let (clauses, values) = (&self.clauses, &self.assignment.values);
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut occurrences = Occurrences::default();
            clauses.iter().for_each(|(&id, clause)| occurrences.add(id, &clause.lits));
            occurrences
        });
        let candidates = occurrences.lists.entry(negated).or_default();
        candidates.retain(|id| clauses.get(id).is_some_and(|it| it.is_candidate(negated)));
        let is_true = |&code: &Code| code != negated && values[code as usize] == TRUE;
        let lacks_case = |id: &u64| !covered.contains(id) && !clauses[id].lits.iter().any(is_true);
        match candidates.iter().copied().filter(lacks_case).min() {
            Some(id) => Err(Flaw::HintsEnd { candidate: cases.first().map(|_| self.shown(id)) }),
            None => Ok(()),
        }
    }

    fn shown(&self, id: u64) -> (u64, Vec<Lit>) {
        (id, self.codes.decode(&self.clauses[&id].lits))
    }
}
