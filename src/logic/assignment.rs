//! A total assignment that knows its false clauses, so that a flip costs its variable's occurrences.

use super::clauses::ByLiteral;
use super::{ClauseId, Cnf, Lit, normalized};

/// Variables are dense.
pub struct Assignment {
    /// Without repeated literals. Tautologies are left empty, and count as true.
    cnf: Cnf,
    pub occurrences: ByLiteral<ClauseId>,
    values: Vec<bool>,
    true_literals: Vec<u32>,
    false_clauses: Vec<ClauseId>,
    /// Each false clause's place in `false_clauses`.
    places: Vec<u32>,
}

impl Assignment {
    pub fn bytes_for(cnf: &Cnf) -> usize {
        24 * cnf.literals().len() + 20 * cnf.len()
    }

    pub fn new(dense: &Cnf, values: Vec<bool>) -> Assignment {
        let cnf: Cnf = dense.clauses().map(|lits| normalized(lits).unwrap_or_default()).collect();
        let count = |clause: &[Lit]| clause.iter().filter(|lit| lit.holds_in(&values)).count();
        let true_literals: Vec<u32> = cnf.clauses().map(|clause| count(clause) as u32).collect();
        let is_false =
            |id: &ClauseId| true_literals[id.index()] == 0 && !cnf.clause(*id).is_empty();
        let false_clauses: Vec<ClauseId> = cnf.ids().filter(is_false).collect();
        let mut places = vec![0; cnf.len()];
        (0..).zip(&false_clauses).for_each(|(place, id)| places[id.index()] = place);
        let occurrences = ByLiteral::occurrences(&cnf, 2 * values.len());
        Assignment { cnf, occurrences, values, true_literals, false_clauses, places }
    }

    pub fn values(&self) -> &[bool] {
        &self.values
    }

    pub fn false_clauses(&self) -> &[ClauseId] {
        &self.false_clauses
    }

    pub fn is_false(&self, id: ClauseId) -> bool {
        self.true_literals[id.index()] == 0
    }

    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.cnf.clause(id)
    }

    /// How many clauses would become false if the false literal `lit` were made true.
    pub fn breaks(&self, lit: Lit) -> usize {
        self.occurrences.get(!lit).iter().filter(|id| self.true_literals[id.index()] == 1).count()
    }

    /// `lit` must be false. Returns the clauses that have become false.
    pub fn make_true(&mut self, lit: Lit) -> &[ClauseId] {
        self.values[lit.var().index()] = lit.is_positive();
        for id in self.occurrences.get(lit) {
            self.true_literals[id.index()] += 1;
            if self.true_literals[id.index()] == 1 {
                let place = self.places[id.index()];
                self.false_clauses.swap_remove(place as usize);
                if let Some(moved) = self.false_clauses.get(place as usize) {
                    self.places[moved.index()] = place;
                }
            }
        }
        let still_false = self.false_clauses.len();
        for &id in self.occurrences.get(!lit) {
            self.true_literals[id.index()] -= 1;
            if self.true_literals[id.index()] == 0 {
                self.places[id.index()] = self.false_clauses.len() as u32;
                self.false_clauses.push(id);
            }
        }
        &self.false_clauses[still_false..]
    }
}
