//! Listening to CaDiCaL's proof, and the core that it rests on.
//!
//! A core from the proof costs 1.1 to 1.6 times a plain solve; one from selector variables costs 2
//! to 10 times.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::ProofTracer;

use crate::logic::{ClauseId, Core};
use crate::sat::Instance;

/// The few proof events that matter here.
pub(crate) trait ProofListener: 'static {
    fn input(&mut self, _id: i64, _clause: &[i32]) {}
    fn derived(&mut self, id: i64, clause: &[i32], antecedents: &[i64]);
    fn deleted(&mut self, _clause: &[i32]) {}
}

pub(super) struct Tracer<L>(pub Rc<RefCell<L>>);

impl<L: ProofListener> ProofTracer for Tracer<L> {
    fn add_original_clause(&mut self, id: i64, _: bool, clause: &[i32], restored: bool) {
        if !restored {
            self.0.borrow_mut().input(id, clause);
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, _: i32, clause: &[i32], from: &[i64]) {
        self.0.borrow_mut().derived(id, clause, from);
    }

    fn delete_clause(&mut self, _: i64, _: bool, clause: &[i32]) {
        self.0.borrow_mut().deleted(clause);
    }

    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}

/// Which clauses each clause was derived from, by CaDiCaL's ids.
#[derive(Default)]
pub(super) struct Derivations {
    /// The ids of the input clauses, in input order. Derived ids interleave with them.
    inputs: Vec<u32>,
    antecedents: Vec<u32>,
    /// Where each id's antecedents start and end.
    ranges: Vec<(u32, u32)>,
    empty_clause: Option<u32>,
    /// The most antecedents to keep. Past it the core is given up, so that the verdict need not be.
    capacity: usize,
    overflowed: bool,
}

impl Derivations {
    pub(super) fn within(bytes: usize) -> Derivations {
        let capacity = (bytes / size_of::<u32>()).min(u32::MAX as usize / 2);
        Derivations { capacity, ..Derivations::default() }
    }

    fn note(&mut self, id: i64, clause: &[i32]) {
        if clause.is_empty() {
            self.empty_clause.get_or_insert(id as u32);
        }
    }

    pub(super) fn core(&self, instance: &Instance) -> Result<Core, String> {
        if self.overflowed {
            return Err("the proof outgrew a quarter of the memory limit".to_owned());
        }
        assert_eq!(self.inputs.len(), instance.cnf.len(), "the proof names every input clause");
        let root = self.empty_clause.expect("a refutation ends in the empty clause");
        let last_input = self.inputs.last().map_or(0, |&id| id as usize);
        let mut used = vec![false; self.ranges.len().max(last_input + 1)];
        let mut pending = vec![root];
        used[root as usize] = true;
        while let Some(id) = pending.pop() {
            let (start, end) = self.ranges.get(id as usize).copied().unwrap_or_default();
            for &antecedent in &self.antecedents[start as usize..end as usize] {
                if !std::mem::replace(&mut used[antecedent as usize], true) {
                    pending.push(antecedent);
                }
            }
        }
        let inputs = (0..self.inputs.len()).filter(|&index| used[self.inputs[index] as usize]);
        Ok(Core::new(inputs.filter_map(|index| instance.part(ClauseId::from_index(index))), false))
    }
}

impl ProofListener for Derivations {
    fn input(&mut self, id: i64, clause: &[i32]) {
        self.inputs.push(id as u32);
        self.note(id, clause);
    }

    fn derived(&mut self, id: i64, clause: &[i32], antecedents: &[i64]) {
        if self.overflowed || self.antecedents.len() + 2 * self.ranges.len() > self.capacity {
            *self = Derivations { overflowed: true, ..Derivations::default() };
            return;
        }
        let start = self.antecedents.len() as u32;
        self.antecedents.extend(antecedents.iter().map(|id| id.unsigned_abs() as u32));
        self.ranges.resize(self.ranges.len().max(id as usize + 1), (0, 0));
        self.ranges[id as usize] = (start, self.antecedents.len() as u32);
        self.note(id, clause);
    }
}
