//! CaDiCaL's search as a stream of steps, through its propagator and learner interfaces.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{ExternalPropagator, Learner};
use serde::{Deserialize, Serialize};

use super::Solver;
use crate::logic::{Answer, Lit, Renumbering};
use crate::sat::{WorkerRequest, WorkerState};

/// The options that are switched off, since they change the trail or the clauses unseen.
const OPTIONS: [&str; 5] = ["inprocessing", "chrono", "otfs", "walk", "restartreusetrail"];
/// A batch is sent when it holds about this many literals.
const BATCH: usize = 8192;

/// Something that CaDiCaL did.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum SearchStep {
    Decide(Lit),
    /// A decision whose literal CaDiCaL does not report, because a conflict comes first.
    DecideIntoConflict,
    Imply(Vec<Lit>),
    Learn(Vec<Lit>),
    Backtrack(usize),
}

/// Asks for batches of steps, of which the last comes with the answer.
#[derive(Serialize, Deserialize)]
pub(crate) struct Observe;

impl WorkerRequest for Observe {
    type Reply = (Vec<SearchStep>, Option<Answer>);

    fn run(self, WorkerState { instance, .. }: &mut WorkerState) -> Result<Self::Reply, String> {
        let numbering = instance.numbering.clone();
        let observer = Rc::new(RefCell::new(Observer { numbering, ..Observer::default() }));
        let mut solver = Solver::default();
        OPTIONS.iter().for_each(|option| solver.set_option(option, 0));
        solver.cadical.connect_external_propagator(observer.clone());
        solver.cadical.connect_learner(observer.clone());
        solver.cadical.resize(instance.var_count() as i32);
        (1..=instance.var_count() as i32).for_each(|var| solver.cadical.add_observed_var(var));
        solver.load(instance);
        let is_satisfiable = solver.solve([]);
        let answer = solver.decision(instance, is_satisfiable).answer;
        Ok((observer.take().steps, Some(answer)))
    }
}

#[derive(Default)]
struct Observer {
    numbering: Renumbering,
    steps: Vec<SearchStep>,
    weight: usize,
    /// A level has been opened, so the next assignment is its decision.
    deciding: bool,
    learned: Vec<Lit>,
}

impl Observer {
    fn push(&mut self, step: SearchStep, weight: usize) {
        if std::mem::take(&mut self.deciding) {
            self.steps.push(SearchStep::DecideIntoConflict);
        }
        self.steps.push(step);
        self.weight += weight + 1;
        if self.weight >= BATCH {
            self.weight = 0;
            Observe::send_partial((std::mem::take(&mut self.steps), None));
        }
    }

    fn original(&self, lit: i32) -> Lit {
        self.numbering.original(Lit::from_dimacs(lit).expect("CaDiCaL passes literals"))
    }
}

impl ExternalPropagator for Observer {
    fn notify_assignment(&mut self, mut lits: &[i32]) {
        if std::mem::take(&mut self.deciding)
            && let Some(&decision) = lits.split_off_first()
        {
            self.push(SearchStep::Decide(self.original(decision)), 1);
        }
        if !lits.is_empty() {
            self.push(
                SearchStep::Imply(lits.iter().map(|&lit| self.original(lit)).collect()),
                lits.len(),
            );
        }
    }

    fn notify_new_decision_level(&mut self) {
        self.deciding = true;
    }

    fn notify_backtrack(&mut self, level: usize) {
        self.push(SearchStep::Backtrack(level), 0);
    }

    fn cb_check_found_model(&mut self, _: &[i32]) -> bool {
        true
    }

    fn cb_has_external_clause(&mut self, _: &mut bool) -> bool {
        false
    }

    fn cb_add_external_clause_lit(&mut self) -> i32 {
        0
    }
}

impl Learner for Observer {
    fn learning(&mut self, _size: i32) -> bool {
        true
    }

    fn learn(&mut self, lit: i32) {
        if lit != 0 {
            return self.learned.push(self.original(lit));
        }
        let clause = std::mem::take(&mut self.learned);
        let weight = clause.len();
        self.push(SearchStep::Learn(clause), weight);
    }
}
