//! Cardinality constraints as clauses.
//!
//! Every helper variable is defined in both directions, as a function of the inputs. So an encoding
//! keeps the number of models, and its result may be negated. Literals are counted by position: a
//! repeated one counts twice.

mod adder;
mod gates;
mod sorter;

use gates::Gates;

use super::{Cnf, Lit, Var};

/// Up to this many clauses, writing out every subset beats helper variables.
const DIRECT_CLAUSES: usize = 64;
/// A sorter propagates better than an adder, but past about this many clauses it is too large.
const SORTER_CLAUSES: usize = 1_000_000;

pub struct Encoder<'a> {
    pub cnf: &'a mut Cnf,
    /// Gives a variable that is in use nowhere else.
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Encoder<'_> {
    pub fn require_at_least(&mut self, lits: &[Lit], bound: i64) {
        let Ok(bound @ 1..) = usize::try_from(bound) else { return };
        // At least `bound` are true exactly when every subset of this size has a true literal.
        let width = (lits.len() + 1).saturating_sub(bound);
        if width <= 1 || has_few_subsets(lits.len(), width) {
            return self.gates().add_subsets(lits, width);
        }
        let holds = self.count(lits, bound);
        self.cnf.push([holds]);
    }

    pub fn require_at_most(&mut self, lits: &[Lit], bound: i64) {
        self.require_at_least(&negated(lits), (lits.len() as i64).saturating_sub(bound));
    }

    /// A literal that is true exactly when at least `bound` of `lits` are.
    pub fn at_least(&mut self, lits: &[Lit], bound: i64) -> Lit {
        match usize::try_from(bound) {
            Ok(bound) if (1..=lits.len()).contains(&bound) => self.count(lits, bound),
            _ => self.gates().constant(bound <= 0),
        }
    }

    /// `bound` is between 1 and the number of literals.
    fn count(&mut self, lits: &[Lit], bound: usize) -> Lit {
        // Counting the false literals is cheaper where fewer of those settle the question.
        let false_bound = lits.len() + 1 - bound;
        if false_bound < bound {
            return !self.count(&negated(lits), false_bound);
        }
        let depth = bound.ilog2() as usize;
        if depth <= 2 || 3 * lits.len() * depth * depth <= SORTER_CLAUSES {
            sorter::sorted(&mut self.gates(), lits, bound)[bound - 1]
        } else {
            adder::at_least(&mut self.gates(), lits, bound)
        }
    }

    fn gates(&mut self) -> Gates<'_> {
        Gates { cnf: self.cnf, fresh: self.fresh }
    }
}

fn negated(lits: &[Lit]) -> Vec<Lit> {
    lits.iter().map(|&lit| !lit).collect()
}

fn has_few_subsets(total: usize, size: usize) -> bool {
    let grow = |count: usize, taken: usize| {
        Some(count * (total - taken) / (taken + 1)).filter(|&count| count <= DIRECT_CLAUSES)
    };
    (0..size.min(total - size)).try_fold(1, grow).is_some()
}
