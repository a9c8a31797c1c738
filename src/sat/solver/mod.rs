//! The incremental solver interface. CaDiCaL is behind it, and no other module sees its handle.
//! It runs only in a worker, on dense variables.

mod observe;
mod proof;

use std::cell::RefCell;
use std::rc::Rc;

pub use cadical_sys::TerminateFlag;
use cadical_sys::{CaDiCal, Learner, Status};
pub(crate) use observe::{Observe, SearchStep};
pub(crate) use proof::ProofListener;
use proof::{Derivations, Tracer};

use super::{Decision, Instance};
use crate::logic::{ClauseId, Core, Lit, Part};

pub(crate) struct Solver {
    cadical: CaDiCal,
    derivations: Option<Rc<RefCell<Derivations>>>,
}

impl Default for Solver {
    fn default() -> Solver {
        let mut solver = Solver { cadical: CaDiCal::new(), derivations: None };
        // Lucky guesses overwrite the saved phases, ignore hints, and are repeated at every call.
        solver.set_option("lucky", 0);
        solver
    }
}

impl Solver {
    /// CaDiCaL with its own defaults, which suit one long search without a hint.
    pub(crate) fn for_one_call() -> Solver {
        Solver { cadical: CaDiCal::new(), derivations: None }
    }

    /// Keeps the proof, in up to a quarter of `memory`, for [`Solver::proof_core`]. It must come before
    /// the first clause.
    pub(crate) fn recording_proof(mut self, memory: usize) -> Solver {
        self.derivations = Some(self.listen(Derivations::within(memory / 4), true));
        self
    }

    /// A solver for many calls whose assumptions are mostly the same, which it does not decide anew.
    pub(crate) fn keeping_assumptions() -> Solver {
        let mut solver = Solver::default();
        solver.set_option("ilb", 1);
        // Inprocessing costs time in proportion to the clauses, which short calls never win back.
        solver.set_option("inprobeint", 1000);
        solver.set_option("elimint", 20_000);
        solver
    }

    /// Tries `false` first for a variable that has had no value yet, which gives models with few true
    /// variables. It must come before the first clause.
    pub(crate) fn preferring_false(mut self) -> Solver {
        self.set_option("phase", 0);
        self
    }

    /// A solver that does nothing but search, for a few clauses and easy questions.
    pub(crate) fn for_short_calls() -> Solver {
        let mut solver = Solver::default();
        solver.set_option("inprocessing", 0);
        solver.set_option("stabilize", 0);
        // Only with this does it not copy all values whenever it has got further than before.
        solver.set_option("rephase", 2);
        solver
    }

    fn set_option(&mut self, name: &str, value: i32) {
        assert!(self.cadical.set(name, value), "CaDiCaL has no option `{name}`");
    }

    /// Must come before the first clause.
    pub(crate) fn listen<L: ProofListener>(
        &mut self,
        listener: L,
        antecedents: bool,
    ) -> Rc<RefCell<L>> {
        let listener = Rc::new(RefCell::new(listener));
        self.cadical.connect_proof_tracer1(Tracer(listener.clone()), antecedents, false);
        listener
    }

    /// Makes the first `var_count` variables known, even those that no clause will mention.
    pub(crate) fn declare(&mut self, var_count: usize) {
        self.cadical.resize(var_count as i32);
    }

    /// Keeps a variable for later assumptions. Without this, CaDiCaL may eliminate it whenever it is
    /// not assumed.
    pub(crate) fn freeze(&mut self, lit: Lit) {
        self.cadical.freeze(lit.to_dimacs());
    }

    pub(crate) fn load(&mut self, instance: &Instance) {
        self.declare(instance.var_count());
        instance.cnf.clauses().for_each(|clause| self.add(clause.iter().copied()));
    }

    /// Loads the instance so that each of `members` only holds while its selector does.
    pub(crate) fn load_switchable(
        &mut self,
        instance: &Instance,
        members: &[(Part, Vec<ClauseId>)],
    ) {
        self.declare(instance.var_count() + members.len());
        let mut selectors = vec![None; instance.cnf.len()];
        for (index, (_, clauses)) in members.iter().enumerate() {
            self.freeze(instance.selector(index));
            clauses.iter().for_each(|id| selectors[id.index()] = Some(!instance.selector(index)));
        }
        for (clause, selector) in instance.cnf.clauses().zip(selectors) {
            self.add(clause.iter().copied().chain(selector));
        }
    }

    pub(crate) fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        clause.into_iter().map(Lit::to_dimacs).chain([0]).for_each(|lit| self.cadical.add(lit));
    }

    /// Adds a clause for the next call of `solve` alone.
    pub(crate) fn constrain(&mut self, clause: impl IntoIterator<Item = Lit>) {
        clause.into_iter().map(Lit::to_dimacs).chain([0]).for_each(|l| self.cadical.constrain(l));
    }

    /// Makes every decision on the literal's variable try this literal, until [`Solver::unphase`].
    pub(crate) fn phase(&mut self, lit: Lit) {
        self.cadical.phase(lit.to_dimacs());
    }

    pub(crate) fn unphase(&mut self, lit: Lit) {
        self.cadical.unphase(lit.to_dimacs());
    }

    pub(crate) fn solve(&mut self, assumptions: impl IntoIterator<Item = Lit>) -> bool {
        assumptions.into_iter().for_each(|lit| self.cadical.assume(lit.to_dimacs()));
        self.search().expect("no limit is set")
    }

    /// `None` if this many conflicts are not enough.
    pub(crate) fn solve_within(&mut self, conflicts: i32) -> Option<bool> {
        self.cadical.limit("conflicts", conflicts);
        self.search()
    }

    /// `None` if this many conflicts are not enough.
    pub(crate) fn solve_assuming_within(
        &mut self,
        assumptions: &[Lit],
        conflicts: i32,
    ) -> Option<bool> {
        assumptions.iter().for_each(|lit| self.cadical.assume(lit.to_dimacs()));
        self.solve_within(conflicts)
    }

    /// What unit propagation makes true once `lits` are; `None` at a conflict.
    pub(crate) fn implied_by(&mut self, lits: &[Lit]) -> Option<Vec<Lit>> {
        lits.iter().for_each(|lit| self.cadical.assume(lit.to_dimacs()));
        let is_consistent = self.cadical.propagate() != Status::UNSATISFIABLE;
        is_consistent
            .then(|| self.cadical.implied().into_iter().filter_map(Lit::from_dimacs).collect())
    }

    /// `None` if `stop` is raised first. Once it has learned so many clauses, it calls `notify` and goes
    /// on undisturbed. `notify` is dropped by the end of the call.
    pub(crate) fn solve_until(
        &mut self,
        stop: TerminateFlag,
        learned: i32,
        notify: impl FnOnce() + 'static,
    ) -> Option<bool> {
        let mut countdown = Countdown { left: learned, notify: Some(notify) };
        countdown.notify_if_due();
        self.cadical.connect_terminator(stop);
        self.cadical.connect_learner(countdown);
        let answer = self.search();
        self.cadical.disconnect_learner();
        self.cadical.disconnect_terminator();
        answer
    }

    fn search(&mut self) -> Option<bool> {
        let status = self.cadical.solve();
        (status != Status::UNKNOWN).then_some(status == Status::SATISFIABLE)
    }

    /// Whether the last refutation needed this assumption.
    pub(crate) fn failed(&mut self, assumption: Lit) -> bool {
        self.cadical.failed(assumption.to_dimacs())
    }

    /// Whether the solver has learned that the clauses imply `lit`.
    pub(crate) fn is_fixed(&mut self, lit: Lit) -> bool {
        self.cadical.fixed(lit.to_dimacs()) > 0
    }

    /// The last model's values for the first `var_count` variables.
    pub(crate) fn values(&mut self, var_count: usize) -> Vec<bool> {
        (1..=var_count as i32).map(|var| self.cadical.val(var) > 0).collect()
    }

    /// The number of `conflicts`, `decisions` or `propagations` so far.
    pub(crate) fn statistic(&self, name: &str) -> u64 {
        self.cadical.get_statistic_value(name) as u64
    }

    pub(crate) fn decision(&mut self, instance: &Instance, is_satisfiable: bool) -> Decision {
        let stats =
            ["conflicts", "decisions", "propagations"].map(|name| (name, self.statistic(name)));
        let values = is_satisfiable.then(|| self.values(instance.var_count()));
        instance.decision(values, &format!("CaDiCaL {}", CaDiCal::version()), &stats)
    }

    /// The parts of `instance`, which was loaded and refuted, that the proof rests on.
    pub(crate) fn proof_core(&self, instance: &Instance) -> Result<Core, String> {
        self.derivations.as_ref().ok_or("no proof was recorded")?.borrow().core(instance)
    }
}

struct Countdown<F> {
    left: i32,
    notify: Option<F>,
}

impl<F: FnOnce()> Countdown<F> {
    fn notify_if_due(&mut self) {
        if let Some(notify) = self.notify.take_if(|_| self.left <= 0) {
            notify();
        }
    }
}

impl<F: FnOnce()> Learner for Countdown<F> {
    /// Declines to hear the clause's literals.
    fn learning(&mut self, _size: i32) -> bool {
        self.left = self.left.saturating_sub(1);
        self.notify_if_due();
        false
    }

    fn learn(&mut self, _lit: i32) {}
}
