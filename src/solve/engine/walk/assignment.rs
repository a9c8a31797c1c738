//! A total assignment that knows its false clauses, so that a flip costs its variable's occurrences.

use rand::{Rng, RngExt};

use crate::logic::{ClauseId, Cnf, Lit, Model, Renumbering, Var, normalized};

/// Literals are dense, except where a method says "original".
pub struct Assignment {
    /// Without repeated literals. Tautologies are left empty, and count as true.
    cnf: Cnf,
    renumbering: Renumbering,
    occurrences: Vec<Vec<ClauseId>>,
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

    pub fn random(original: &Cnf, rng: &mut impl Rng) -> Assignment {
        let (dense, renumbering) = Renumbering::compact(original);
        let cnf: Cnf = dense.clauses().map(|lits| normalized(lits).unwrap_or_default()).collect();
        let mut this = Assignment {
            occurrences: vec![Vec::new(); 2 * renumbering.len()],
            values: (0..renumbering.len()).map(|_| rng.random()).collect(),
            true_literals: vec![0; cnf.len()],
            false_clauses: Vec::new(),
            places: vec![0; cnf.len()],
            renumbering,
            cnf,
        };
        for (id, clause) in this.cnf.iter().filter(|(_, clause)| !clause.is_empty()) {
            for lit in clause {
                this.occurrences[lit.index()].push(id);
                let is_true = this.values[lit.var().index()] == lit.is_positive();
                this.true_literals[id.index()] += u32::from(is_true);
            }
            if this.true_literals[id.index()] == 0 {
                this.places[id.index()] = this.false_clauses.len() as u32;
                this.false_clauses.push(id);
            }
        }
        this
    }

    pub fn false_clauses(&self) -> &[ClauseId] {
        &self.false_clauses
    }

    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.cnf.clause(id)
    }

    /// How many clauses would become false if the false literal `lit` were made true.
    pub fn breaks(&self, lit: Lit) -> usize {
        let supported = &self.occurrences[(!lit).index()];
        supported.iter().filter(|id| self.true_literals[id.index()] == 1).count()
    }

    /// `lit` must be false.
    pub fn make_true(&mut self, lit: Lit) {
        self.values[lit.var().index()] = lit.is_positive();
        for id in &self.occurrences[lit.index()] {
            self.true_literals[id.index()] += 1;
            if self.true_literals[id.index()] == 1 {
                let place = self.places[id.index()];
                self.false_clauses.swap_remove(place as usize);
                if let Some(moved) = self.false_clauses.get(place as usize) {
                    self.places[moved.index()] = place;
                }
            }
        }
        for &id in &self.occurrences[(!lit).index()] {
            self.true_literals[id.index()] -= 1;
            if self.true_literals[id.index()] == 0 {
                self.places[id.index()] = self.false_clauses.len() as u32;
                self.false_clauses.push(id);
            }
        }
    }

    pub fn original(&self, lit: Lit) -> Lit {
        self.renumbering.original(lit)
    }

    pub fn value(&self, original: Var) -> Option<bool> {
        Some(self.values[self.renumbering.dense(original.positive())?.var().index()])
    }

    pub fn model(&self) -> Model {
        let vars = self.renumbering.originals().iter();
        vars.zip(&self.values).map(|(var, &value)| var.lit(value)).collect()
    }
}
