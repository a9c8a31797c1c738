//! CaDiCaL's search as a stream of steps, through its propagator and learner interfaces.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{ExternalPropagator, Learner};

use super::instance::Instance;
use super::sat::{Sat, from_solver};
use super::{Outcome, send};
use crate::logic::{Lit, Renumbering};
use crate::solve::decide::wire::{Reply, Step};

/// Plain CDCL: these techniques change the trail or the clauses in ways that no step would show.
const OPTIONS: &[(&str, i32)] =
    &[("inprocessing", 0), ("chrono", 0), ("otfs", 0), ("walk", 0), ("restartreusetrail", 0)];
/// A batch is sent when it holds about this many literals.
const BATCH: usize = 8192;

pub fn observe(instance: &Instance) -> Outcome {
    let numbering = instance.numbering.clone();
    let observer = Rc::new(RefCell::new(Observer { numbering, ..Observer::default() }));
    let mut sat = Sat::new(OPTIONS);
    sat.raw.connect_external_propagator(observer.clone());
    sat.raw.connect_learner(observer.clone());
    sat.raw.resize(instance.var_count() as i32);
    (1..=instance.var_count() as i32).for_each(|var| sat.raw.add_observed_var(var));
    sat.load(instance);
    let is_satisfiable = sat.solve([]);
    observer.borrow_mut().flush();
    Ok(sat.decided(instance, is_satisfiable))
}

#[derive(Default)]
struct Observer {
    numbering: Renumbering,
    steps: Vec<Step>,
    weight: usize,
    /// A level has been opened, so the next assignment is its decision.
    deciding: bool,
    learned: Vec<Lit>,
}

impl Observer {
    fn push(&mut self, step: Step, weight: usize) {
        if std::mem::take(&mut self.deciding) {
            self.steps.push(Step::DecideIntoConflict);
        }
        self.steps.push(step);
        self.weight += weight + 1;
        if self.weight >= BATCH {
            self.flush();
        }
    }

    fn flush(&mut self) {
        self.weight = 0;
        send(&Reply::Steps(std::mem::take(&mut self.steps)));
    }

    fn original(&self, lit: i32) -> Lit {
        self.numbering.original(from_solver(lit))
    }
}

impl ExternalPropagator for Observer {
    fn notify_assignment(&mut self, mut lits: &[i32]) {
        if std::mem::take(&mut self.deciding)
            && let Some(&decision) = lits.split_off_first()
        {
            self.push(Step::Decide(self.original(decision)), 1);
        }
        if !lits.is_empty() {
            self.push(
                Step::Imply(lits.iter().map(|&lit| self.original(lit)).collect()),
                lits.len(),
            );
        }
    }

    fn notify_new_decision_level(&mut self) {
        self.deciding = true;
    }

    fn notify_backtrack(&mut self, level: usize) {
        self.push(Step::Backtrack(level), 0);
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
        self.push(Step::Learn(clause), weight);
    }
}
