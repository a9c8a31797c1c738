//! The way from a formula to its circuits, in steps of bounded work, with a lower bound meanwhile.

use num_bigint::BigInt;
use num_traits::Signed;

use super::circuit::Circuit;
use super::compiled::{Circuits, Place};
use super::cutting::cut_long_clauses;
use super::evaluation::Part;
use super::formula::{Formula, Role};
use super::integer::product;
use super::search::CountSearch;
use super::simplify::{Fate, Simplified, Unsatisfiable};
use crate::logic::{Budget, Lit, Model, Renumbering, Var};

/// One of the independent parts of the formula.
struct Job {
    formula: Formula,
    numbering: Renumbering,
    state: PartState,
    /// At most its count, and how many variables were fixed to find that.
    bound: Option<BigInt>,
    fixed_count: usize,
    /// A number of fixed variables that has left too much to count since the last advance.
    too_few: usize,
}

enum PartState {
    Waiting,
    Running(Box<CountSearch>),
    Done(Circuit),
}

pub(super) struct Compilation {
    places: Vec<Place>,
    free_count: usize,
    factor: BigInt,
    jobs: Vec<Job>,
    is_refuted: bool,
    effort: u64,
    /// What the searches may take together, in bytes.
    memory: usize,
}

impl Compilation {
    /// `effort` bounds each step that prepares the search, in visits to clauses.
    pub(super) fn new(formula: Formula, effort: u64, memory: usize) -> Compilation {
        let (places, jobs, factor) = (Vec::new(), Vec::new(), BigInt::ZERO);
        let mut this =
            Compilation { places, free_count: 0, factor, jobs, is_refuted: false, effort, memory };
        match Simplified::new(formula, effort) {
            Ok(simplified) => this.divide(simplified),
            Err(Unsatisfiable) => this.is_refuted = true,
        }
        this
    }

    fn divide(&mut self, simplified: Simplified) {
        let formula = &simplified.formula;
        let is_kept = |var: &Var| simplified.resolve(*var) == (var.positive(), Fate::Kept);
        let weighted: Vec<Var> = formula.weights.keys().copied().filter(is_kept).collect();
        let mut components = formula.components(&weighted);
        components.iter_mut().for_each(|(formula, _)| cut_long_clauses(formula));
        components.sort_by_key(|(formula, _)| formula.cnf.len());
        let mut in_parts = vec![None; formula.var_count()];
        for (index, (formula, numbering)) in components.into_iter().enumerate() {
            for (local, var) in formula.vars().zip(numbering.originals()) {
                in_parts[var.index()] = Some((index, local));
            }
            let fixed_count = numbering.len();
            self.jobs.push(Job {
                formula,
                numbering,
                state: PartState::Waiting,
                bound: None,
                fixed_count,
                too_few: 0,
            });
        }
        let is_free =
            |var: &Var| in_parts[var.index()].is_none() && formula.role(*var) != Role::Hidden;
        self.free_count = formula.vars().filter(is_kept).filter(is_free).count();
        let place = |var: Var| match simplified.resolve(var) {
            _ if formula.role(var) > Role::Counted => Place::Nowhere,
            (lit, Fate::Fixed(value)) => Place::Fixed(value == lit.is_positive()),
            (lit, _) => match in_parts[lit.var().index()] {
                Some((index, local)) => Place::InPart(index, local.lit(lit.is_positive())),
                None => Place::Free(lit),
            },
        };
        self.places = formula.vars().map(place).collect();
        self.factor = simplified.factor;
    }

    /// Gives each unfinished part this much more work, and returns whether all are finished.
    pub(super) fn advance(&mut self, work: u64) -> bool {
        let mut bytes = self.bytes();
        for job in &mut self.jobs {
            let others = bytes - job.bytes();
            job.advance(self.effort, work, self.memory.saturating_sub(others));
            bytes = others + job.bytes();
            self.is_refuted |= matches!(&job.state, PartState::Done(circuit) if circuit.len() == 0);
            if self.is_refuted {
                break;
            }
        }
        self.is_refuted || self.jobs.iter().all(|job| matches!(job.state, PartState::Done(_)))
    }

    /// Whether all searches that are under way are only long, and not hard.
    pub(super) fn is_narrow(&self) -> bool {
        self.jobs.iter().all(|job| !matches!(&job.state, PartState::Running(it) if !it.is_narrow))
    }

    fn bytes(&self) -> usize {
        self.jobs.iter().map(Job::bytes).sum()
    }

    pub(super) fn limit_memory(&mut self, bytes: usize) {
        self.memory = self.memory.min(bytes);
    }

    pub(super) fn is_out_of_memory(&self) -> bool {
        self.bytes() > self.memory
    }

    /// After [`Compilation::advance`] has returned true. `room` is as for [`Circuits::new`].
    pub(super) fn finish(self, room: usize) -> Circuits {
        if self.is_refuted {
            return Circuits::unsatisfiable();
        }
        let part = |job: Job| match job.state {
            PartState::Done(circuit) => {
                Part { circuit, var_count: job.formula.var_count(), weights: job.formula.weights }
            }
            _ => unreachable!("every part is finished"),
        };
        let parts = self.jobs.into_iter().map(part).collect();
        Circuits::new(self.places, self.free_count, self.factor, parts, room)
    }

    /// Counts the models that agree with `model` near the root of each unfinished part's
    /// decomposition. No weight may be negative. Each call is one step of a
    /// bisection for the number of agreeing variables, and gives each part this much work.
    pub(super) fn lower_bound(&mut self, model: &Model, work: u64) -> BigInt {
        debug_assert!(!self.factor.is_negative());
        let bounds = self.jobs.iter_mut().map(|job| job.lower_bound(model, work, self.memory / 4));
        (product(bounds) * &self.factor) << self.free_count
    }
}

impl Job {
    fn bytes(&self) -> usize {
        match &self.state {
            PartState::Waiting => 0,
            PartState::Running(search) => search.bytes(),
            PartState::Done(circuit) => circuit.bytes(),
        }
    }

    fn advance(&mut self, effort: u64, work: u64, bytes: usize) {
        self.too_few = 0;
        if let PartState::Waiting = self.state {
            self.state = PartState::Running(CountSearch::new(&self.formula, effort).into());
        }
        if let PartState::Running(search) = &mut self.state
            && let Some(circuit) = search.run(search.work().saturating_add(work), bytes)
        {
            self.state = PartState::Done(circuit);
        }
    }

    fn lower_bound(&mut self, model: &Model, work: u64, memory: usize) -> BigInt {
        match &mut self.state {
            PartState::Running(search) => {
                let mut vars: Vec<Var> = (0..self.numbering.len()).map(Var::from_index).collect();
                vars.sort_by(|a, b| {
                    search.priorities[b.index()].total_cmp(&search.priorities[a.index()])
                });
                let original = |var: Var| self.numbering.original(var.positive()).var();
                let agreeing = |var: Var| Some(var.lit(model.value(original(var))?));
                let lits: Vec<Lit> = vars.into_iter().filter_map(agreeing).collect();
                self.fixed_count = self.fixed_count.min(lits.len());
                self.bisect(&lits, work, memory);
            }
            PartState::Done(circuit) if self.fixed_count > 0 => {
                let (var_count, weights) = (self.formula.var_count(), self.formula.weights.clone());
                let part = Part { circuit: std::mem::take(circuit), var_count, weights };
                self.bound =
                    part.evaluate(&[], 0, &Budget::unlimited()).ok().map(|tally| tally.count);
                (*circuit, self.fixed_count) = (part.circuit, 0);
            }
            _ => {}
        }
        self.bound.clone().unwrap_or_default()
    }

    /// Looks for a shorter start of `lits` under which the count is quick.
    fn bisect(&mut self, lits: &[Lit], work: u64, memory: usize) {
        let count_under = |fixed: &[Lit]| {
            let mut easier = Compilation::new(self.formula.with_units(fixed), work / 16, memory);
            easier.advance(work).then(|| easier.finish(0).count())
        };
        let middle = (self.too_few + self.fixed_count) / 2;
        match count_under(&lits[..middle]) {
            Some(count) => (self.bound, self.fixed_count) = (Some(count), middle),
            None => self.too_few = middle,
        }
        self.bound = self.bound.take().or_else(|| count_under(lits));
    }
}
