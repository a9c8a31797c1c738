//! Values that make one formula true, and values that make it false.
//!
//! An editor asks this of every line on screen after each key, which is too often to start a solver.
//! A decision diagram answers both questions at once, within a limit of steps.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Count, CountingFormulas, Shape, Sub};
use crate::logic::bdd::{Bdd, Diagrams, Functions};
use crate::logic::{Lit, Var};

/// The diagram of so few variables is small, so such a formula needs no limit of steps.
const FEW_VARIABLES: usize = 8;
/// Enough for a clause, a chain and most other formulas. More come out of the spare steps.
const STEPS_PER_SYMBOL: usize = 4;

pub(crate) struct Witnesses {
    /// In the order of their first occurrence.
    pub vars: Vec<Var>,
    /// Only the values that matter, in that order. A contradiction has none.
    pub when_true: Option<Vec<Lit>>,
    /// A tautology has none.
    pub when_false: Option<Vec<Lit>>,
}

impl Witnesses {
    /// The most symbols of a formula that is looked at. It also bounds the depth of the recursion.
    pub(crate) const MAX_SIZE: usize = 2_000;

    /// Steps for the hard formulas of one request together, which take some 15 ms.
    pub(crate) const SPARE_STEPS: usize = 100_000;

    /// `None` for a formula that is too long, or too hard for the `spare_steps` that are left.
    pub(crate) fn of(all: &CountingFormulas, spare_steps: &mut usize) -> Option<Witnesses> {
        let operands = all.counts.iter().flat_map(|count| count.operands.iter());
        let parts = all.formulas.iter().chain(operands).take(Witnesses::MAX_SIZE + 1);
        let size =
            Some(parts.map(Sub::size).sum::<usize>()).filter(|&it| it <= Witnesses::MAX_SIZE)?;
        let mut seen = FxHashSet::default();
        let has_many =
            all.occurrences().filter(|&var| seen.insert(var)).nth(FEW_VARIABLES).is_some();
        let steps = if has_many { STEPS_PER_SYMBOL * size + *spare_steps } else { usize::MAX };
        let diagrams = Diagrams::new(steps);
        let mut compiler =
            Compiler { all, diagrams, vars: Vec::new(), levels: FxHashMap::default() };
        let root = all.formulas.iter().try_fold(Bdd::TRUE, |so_far, formula| {
            let next = compiler.formula(formula)?;
            compiler.diagrams.and(so_far, next)
        });
        *spare_steps = compiler.diagrams.steps_left.min(*spare_steps);
        let root = root?;
        let (when_true, when_false) =
            (compiler.path(root, Bdd::FALSE), compiler.path(root, Bdd::TRUE));
        Some(Witnesses { vars: compiler.vars, when_true, when_false })
    }
}

struct Compiler<'a> {
    all: &'a CountingFormulas,
    diagrams: Diagrams,
    /// A new variable is tested before the earlier ones, so that a long chain costs linear time.
    vars: Vec<Var>,
    levels: FxHashMap<Var, u32>,
}

impl Compiler<'_> {
    fn formula(&mut self, sub: Sub<'_>) -> Option<Bdd> {
        let constant = |value| if value { Bdd::TRUE } else { Bdd::FALSE };
        sub.fold(|shape: Shape<Option<Bdd>>| match shape {
            Shape::Const(value) => Some(constant(value)),
            Shape::Var(var) => self.variable(var),
            Shape::Not(operand) => self.diagrams.not(operand?),
            Shape::Binary(op, left, right) => {
                let mut with = |known: bool| {
                    let [low, high] = [false, true].map(|it| constant(op.apply(it, known)));
                    self.diagrams.if_then_else(left?, high, low)
                };
                let (then, otherwise) = (with(true)?, with(false)?);
                self.diagrams.if_then_else(right?, then, otherwise)
            }
        })
    }

    fn variable(&mut self, var: Var) -> Option<Bdd> {
        if let Some(index) = Count::index_of(var) {
            return self.count(&self.all.counts[index]);
        }
        let level = *self.levels.entry(var).or_insert_with(|| {
            self.vars.push(var);
            self.vars.len() as u32
        });
        self.diagrams.literal(level, true)
    }

    fn count(&mut self, count: &Count) -> Option<Bdd> {
        // The entry `n` says that the count holds if `n` of the operands still to come are true.
        let ((least, most), all) = (count.range(), count.operands.iter().len() as i64);
        let holds = |n| if (least..=most).contains(&n) { Bdd::TRUE } else { Bdd::FALSE };
        let mut with_more = Vec::from_iter((0..=all).map(holds));
        for operand in count.operands.iter() {
            let operand = self.formula(operand)?;
            self.diagrams.spend(with_more.len())?;
            let next = |pair: &[Bdd]| self.diagrams.if_then_else(operand, pair[1], pair[0]);
            with_more = with_more.windows(2).map(next).collect::<Option<_>>()?;
        }
        Some(with_more[0])
    }

    /// The values on a way from `bdd` to the leaf that is not `avoided`.
    fn path(&self, mut bdd: Bdd, avoided: Bdd) -> Option<Vec<Lit>> {
        let mut lits = Vec::new();
        while let Some(index) = self.diagrams.root(bdd).level.checked_sub(1) {
            let node = self.diagrams.root(bdd);
            let value = node.low == avoided;
            lits.push(self.vars[index as usize].lit(value));
            bdd = if value { node.high } else { node.low };
        }
        lits.reverse();
        (bdd != avoided).then_some(lits)
    }
}
