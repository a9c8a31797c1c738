//! Cardinality constraints as clauses.
//!
//! Every helper variable is defined in both directions, as a function of the inputs. So an encoding
//! keeps the number of models, and its result may be negated. Literals are counted by position: a
//! repeated one counts twice.

mod adder;
mod gates;
mod sorter;
mod subsets;

use gates::Gates;
pub(crate) use subsets::{each_subset, subset_count};

use super::{Cnf, Lit, Var};

/// Up to this many clauses, writing out every subset beats helper variables.
const DIRECT_CLAUSES: f64 = 64.0;
/// A sorter propagates better than an adder, but past about this many clauses it is too large.
const SORTER_CLAUSES: usize = 1_000_000;

const COMMANDER_GROUP: usize = 4;

pub struct Encoder<'a> {
    pub cnf: &'a mut Cnf,
    /// Gives a variable that is in use nowhere else.
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Encoder<'_> {
    pub(crate) fn require_at_least(&mut self, lits: &[Lit], bound: i64) {
        let Ok(bound @ 1..) = usize::try_from(bound) else { return };
        // At least `bound` are true exactly when every subset of this size has a true literal.
        let width = (lits.len() + 1).saturating_sub(bound);
        if width <= 1 || subset_count(lits.len(), width) <= DIRECT_CLAUSES {
            return self.gates().add_subsets(lits, width);
        }
        if width == 2 {
            return self.require_at_most_one(&negated(lits));
        }
        let holds = self.count(lits, bound);
        self.cnf.push([holds]);
    }

    /// The commander encoding of Klieber and Kwon: at most one is true in each group, and at most one
    /// group has a true literal. It takes half the clauses of a sorter, and a sixth of its helpers.
    fn require_at_most_one(&mut self, lits: &[Lit]) {
        let mut gates = self.gates();
        let commander = |group: &[Lit]| match *group {
            [only] => only,
            _ => {
                gates.add_subsets(&negated(group), 2);
                gates.any(group)
            }
        };
        let commanders: Vec<Lit> = lits.chunks(COMMANDER_GROUP).map(commander).collect();
        self.require_at_most(&commanders, 1);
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

/// Roughly how many clauses it takes to compare the number of true literals with `bound`.
pub(crate) fn clause_estimate(literals: usize, bound: i64) -> usize {
    let bound = bound.clamp(0, literals as i64) as usize;
    let depth = (bound.min(literals - bound) + 1).ilog2() as usize;
    let by_sorter = 3 * literals * (depth * depth + 2);
    if depth <= 2 || by_sorter <= SORTER_CLAUSES { by_sorter } else { 14 * literals }
}
