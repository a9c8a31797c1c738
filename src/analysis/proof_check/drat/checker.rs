//! The check of one lemma, which also finds the clauses that the lemma needs.

use super::history::{History, Id};
use super::propagator::Propagator;
use crate::analysis::proof_check::codes::{Code, OPEN, TRUE};
use crate::logic::{Budget, Interrupt};

/// A lemma that is neither implied by unit propagation nor a RAT on any of its literals.
pub(super) struct Failure {
    pub lemma: Id,
    /// A clause whose resolvent with the lemma, on its first literal, is not implied.
    pub candidate: Vec<Code>,
}

/// The clauses with which a RAT has to resolve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Candidates {
    Live,
    /// This is enough once the core has all that the later lemmas need. The refutation would be just
    /// as right if the other clauses had been deleted after this lemma.
    Core,
}

pub(super) struct Checker<'a> {
    history: &'a History,
    budget: &'a Budget,
    pub propagator: Propagator<'a>,
    /// For each variable on the trail, whether the present conflict depends on it.
    is_marked: Vec<bool>,
    /// For each fixed variable, whether the clauses that fix it are in the core.
    is_explained: Vec<bool>,
    /// The fixed literals that the present lemma needs.
    unexplained_fixed: Vec<Code>,
    /// The clauses that the present lemma needs, and that are not yet in the core.
    used: Vec<Id>,
    /// The clauses that this checker has added to the core, for its owner to take.
    pub new_in_core: Vec<Id>,
}

impl<'a> Checker<'a> {
    /// It can check the lemmas from `last` downwards.
    pub(super) fn new(
        history: &'a History,
        last: Id,
        budget: &'a Budget,
    ) -> Result<Checker<'a>, Interrupt> {
        Ok(Checker {
            history,
            budget,
            propagator: Propagator::new(history, last)?,
            is_marked: vec![false; history.code_count() / 2],
            is_explained: vec![false; history.code_count() / 2],
            unexplained_fixed: Vec::new(),
            used: Vec::new(),
            new_in_core: Vec::new(),
        })
    }

    /// Two checkers of about this size work at once.
    pub(super) fn check_limits(&self) -> Result<(), Interrupt> {
        self.budget.check_memory(self.history.memory() + 2 * self.propagator.memory())?;
        self.budget.check()
    }

    /// Puts a clause that the fixed literals make false into the core, with those that fix them.
    pub(super) fn require_conflict(&mut self, conflict: Id) -> Result<(), Interrupt> {
        self.used.push(conflict);
        self.unexplained_fixed.extend(self.history.clause(conflict));
        self.finish()
    }

    /// The lemma must be earlier than all that were checked before.
    pub(super) fn check(
        &mut self,
        lemma: Id,
        candidates: Candidates,
    ) -> Result<Option<Failure>, Interrupt> {
        self.propagator.rewind(lemma)?;
        let failure = match self.is_implied(self.history.clause(lemma).iter().copied()) {
            true => None,
            false => self.check_rat(lemma, candidates)?,
        };
        self.propagator.backtrack(0);
        self.finish()?;
        Ok(failure)
    }

    /// The lemma's negation is on the trail. The pivot should be its first literal, but any other is
    /// as sound, and `rate` accepts it too.
    fn check_rat(
        &mut self,
        lemma: Id,
        candidates: Candidates,
    ) -> Result<Option<Failure>, Interrupt> {
        let mut failure = None;
        for &pivot in self.history.clause(lemma) {
            let Some(candidate) = self.failing_candidate(lemma, pivot ^ 1, candidates)? else {
                return Ok(None);
            };
            failure.get_or_insert(Failure { lemma, candidate });
            self.used.clear();
            self.unexplained_fixed.clear();
        }
        Ok(failure)
    }

    /// `negated` is the negation of the pivot.
    fn failing_candidate(
        &mut self,
        lemma: Id,
        negated: Code,
        candidates: Candidates,
    ) -> Result<Option<Vec<Code>>, Interrupt> {
        // The resolvent with a unit clause is the lemma itself, which is not implied.
        if self.propagator.is_fixed(negated) {
            return Ok(Some(vec![negated]));
        }
        let (history, shared) = (self.history, self.propagator.trail().len());
        for id in history.clauses_with(negated, lemma) {
            if candidates == Candidates::Core && !self.propagator.is_core(id) {
                continue;
            }
            self.check_limits()?;
            let clause = history.clause(id);
            let is_implied = self.is_implied(clause.iter().copied().filter(|&it| it != negated));
            self.propagator.backtrack(shared);
            if !is_implied {
                return Ok(Some(clause.to_vec()));
            }
        }
        Ok(None)
    }

    /// Assumes that the literals are false, and says whether that leads to a conflict.
    fn is_implied(&mut self, lits: impl Iterator<Item = Code>) -> bool {
        for code in lits {
            match self.propagator.value(code) {
                OPEN => self.propagator.assume(code ^ 1),
                TRUE => {
                    self.explain(&[code]);
                    return true;
                }
                _ => {}
            }
        }
        let Some(conflict) = self.propagator.propagate() else { return false };
        self.used.push(conflict);
        self.explain(self.history.clause(conflict));
        true
    }

    /// Notes the clauses on the trail that have given these literals their values.
    fn explain(&mut self, lits: &[Code]) {
        let Checker { propagator, is_marked, unexplained_fixed, used, .. } = self;
        let mut mark = |lits: &[Code], is_marked: &mut [bool]| {
            let mut count = 0;
            for &code in lits {
                if !is_marked[code as usize >> 1] {
                    match propagator.is_fixed(code) {
                        true => unexplained_fixed.push(code),
                        false => (is_marked[code as usize >> 1], count) = (true, count + 1),
                    }
                }
            }
            count
        };
        let mut unexplained = mark(lits, is_marked);
        for &code in propagator.trail().iter().rev() {
            if unexplained == 0 {
                break;
            }
            if is_marked[code as usize >> 1] {
                if let Some((id, reason)) = propagator.reason(code) {
                    unexplained += mark(reason, is_marked);
                    used.extend((!propagator.is_core(id)).then_some(id));
                }
                (is_marked[code as usize >> 1], unexplained) = (false, unexplained - 1);
            }
        }
    }

    /// Adds the used clauses to the core, and the reasons of the fixed literals that they have.
    fn finish(&mut self) -> Result<(), Interrupt> {
        let history = self.history;
        while let Some(code) = self.unexplained_fixed.pop() {
            let var = code as usize >> 1;
            if !std::mem::replace(&mut self.is_explained[var], true) {
                let reason = history.fixed[history.fixed_index[var] as usize].reason;
                self.used.push(reason);
                self.unexplained_fixed.extend(history.clause(reason));
            }
        }
        for id in self.used.drain(..) {
            if !self.propagator.is_core(id) {
                self.propagator.add_to_core(id)?;
                self.new_in_core.push(id);
            }
        }
        Ok(())
    }
}
