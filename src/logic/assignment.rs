//! A total assignment that knows its false clauses, so that a flip costs its variable's occurrences.
//! Every local search keeps its counts here. One that wants a score for each variable updates it from
//! the changes that a flip reports, so that the others do not pay for that.

use std::borrow::Cow;

use super::clauses::ByLiteral;
use super::{ClauseId, Cnf, Lit, Var, normalized};

/// Variables are dense.
pub(crate) struct Assignment<'a> {
    /// Without repeated literals. An empty clause stands for a tautology, and counts as true.
    cnf: Cow<'a, Cnf>,
    occurrences: ByLiteral<ClauseId>,
    values: Vec<bool>,
    true_literals: Vec<TrueLiterals>,
    false_clauses: Vec<ClauseId>,
    /// Each false clause's place in `false_clauses`.
    places: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct TrueLiterals {
    count: u32,
    /// The XOR of their variables' indices, which names the variable when there is only one.
    vars: u32,
}

/// What a clause's value hangs on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Support {
    /// It is false.
    None,
    Only(Var),
    /// No single flip makes it false.
    Several,
}

impl TrueLiterals {
    fn support(self) -> Support {
        match self.count {
            0 => Support::None,
            1 => Support::Only(Var::from_index(self.vars as usize)),
            _ => Support::Several,
        }
    }
}

impl<'a> Assignment<'a> {
    pub(crate) fn bytes_for(cnf: &Cnf) -> usize {
        24 * cnf.literals().len() + 24 * cnf.len()
    }

    /// The false clauses start in the order of the file.
    pub(crate) fn new(dense: &Cnf, values: Vec<bool>) -> Assignment<'static> {
        let cnf = dense.clauses().map(|lits| normalized(lits).unwrap_or_default()).collect();
        let mut assignment = Assignment::of_sets(Cow::Owned(cnf), values);
        assignment.false_clauses.sort_unstable();
        assignment.find_places();
        assignment
    }

    /// No clause may hold a variable twice.
    pub(crate) fn of_sets(cnf: Cow<'a, Cnf>, values: Vec<bool>) -> Assignment<'a> {
        let lits = (0..2 * values.len()).map(Lit::from_index);
        let trues = Vec::from_iter(lits.filter(|lit| lit.holds_in(&values)));
        let mut assignment = Assignment {
            occurrences: ByLiteral::occurrences(&cnf, 2 * values.len()),
            true_literals: vec![TrueLiterals::default(); cnf.len()],
            false_clauses: cnf.ids().filter(|&id| !cnf.clause(id).is_empty()).collect(),
            places: vec![0; cnf.len()],
            cnf,
            values,
        };
        assignment.find_places();
        trues.into_iter().for_each(|lit| assignment.count_as_true(lit, &mut |_, _, _| {}));
        assignment
    }

    fn find_places(&mut self) {
        (0..).zip(&self.false_clauses).for_each(|(place, id)| self.places[id.index()] = place);
    }

    pub(crate) fn values(&self) -> &[bool] {
        &self.values
    }

    pub(crate) fn false_clauses(&self) -> &[ClauseId] {
        &self.false_clauses
    }

    pub(crate) fn support(&self, id: ClauseId) -> Support {
        self.true_literals[id.index()].support()
    }

    pub(crate) fn clause(&self, id: ClauseId) -> &[Lit] {
        self.cnf.clause(id)
    }

    pub(crate) fn occurrences(&self, lit: Lit) -> &[ClauseId] {
        self.occurrences.get(lit)
    }

    /// How many clauses a flip of this variable has to visit.
    pub(crate) fn occurrence_count(&self, var: Var) -> usize {
        self.occurrences(var.positive()).len() + self.occurrences(var.negative()).len()
    }

    /// How many clauses would become false if the false literal `lit` were made true.
    pub(crate) fn breaks(&self, lit: Lit) -> usize {
        self.occurrences(!lit).iter().filter(|id| self.true_literals[id.index()].count == 1).count()
    }

    /// `lit` must be false. Returns the clauses that have become false.
    pub(crate) fn make_true(&mut self, lit: Lit) -> &[ClauseId] {
        self.make_true_observed(lit, |_, _, _| {})
    }

    /// Flips as [`Assignment::make_true`] does. `changed` gets each clause whose support changes,
    /// among all clauses, and its support before and after.
    pub(crate) fn make_true_observed(
        &mut self,
        lit: Lit,
        mut changed: impl FnMut(ClauseId, &Cnf, [Support; 2]),
    ) -> &[ClauseId] {
        let (var, only) = (lit.var().index(), Support::Only(lit.var()));
        self.values[var] = lit.is_positive();
        self.count_as_true(lit, &mut changed);
        let still_false = self.false_clauses.len();
        for &id in self.occurrences.get(!lit) {
            let trues = &mut self.true_literals[id.index()];
            (trues.count, trues.vars) = (trues.count - 1, trues.vars ^ var as u32);
            if trues.count == 0 {
                self.places[id.index()] = self.false_clauses.len() as u32;
                self.false_clauses.push(id);
                changed(id, &self.cnf, [only, Support::None]);
            } else if trues.count == 1 {
                changed(id, &self.cnf, [Support::Several, trues.support()]);
            }
        }
        &self.false_clauses[still_false..]
    }

    fn count_as_true(&mut self, lit: Lit, changed: &mut impl FnMut(ClauseId, &Cnf, [Support; 2])) {
        let (var, only) = (lit.var().index(), Support::Only(lit.var()));
        for &id in self.occurrences.get(lit) {
            let trues = &mut self.true_literals[id.index()];
            if trues.count == 0 {
                let place = self.places[id.index()];
                self.false_clauses.swap_remove(place as usize);
                if let Some(moved) = self.false_clauses.get(place as usize) {
                    self.places[moved.index()] = place;
                }
                changed(id, &self.cnf, [Support::None, only]);
            } else if trues.count == 1 {
                changed(id, &self.cnf, [trues.support(), Support::Several]);
            }
            (trues.count, trues.vars) = (trues.count + 1, trues.vars ^ var as u32);
        }
    }
}
