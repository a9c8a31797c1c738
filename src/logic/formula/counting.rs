//! Formulas that may count: `exactly(2, a, b & c, d)` can stand wherever a variable can.
//!
//! A stand-in variable keeps the place of each count, so all that works on plain formulas works
//! around the counts. Functions here recurse only from a count into the counts of its operands.

use super::{Builder, Formula, FormulaList, Op, Sub, Symbol};
use crate::logic::Var;
use crate::logic::cardinality::{each_subset, subset_count};

/// No document has this many variables.
const FIRST_STAND_IN: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    Exactly,
    AtMost,
    AtLeast,
}

impl Relation {
    pub(crate) const ALL: [Relation; 3] = [Relation::Exactly, Relation::AtMost, Relation::AtLeast];

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Relation::Exactly => "exactly",
            Relation::AtMost => "atmost",
            Relation::AtLeast => "atleast",
        }
    }
}

/// True when the number of true operands stands in `relation` to `bound`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count {
    pub relation: Relation,
    pub bound: i64,
    pub operands: FormulaList,
}

impl Count {
    /// The variable that keeps the place of the count with this index.
    pub(crate) fn stand_in(index: usize) -> Var {
        Var::from_index(FIRST_STAND_IN + index)
    }

    /// The index of the count whose place `var` keeps, if it is a stand-in.
    pub(crate) fn index_of(var: Var) -> Option<usize> {
        var.index().checked_sub(FIRST_STAND_IN)
    }

    /// The fewest and the most operands that may be true.
    pub(super) fn range(&self) -> (i64, i64) {
        let all = self.operands.iter().len() as i64;
        // Bounds further out mean the same, and arithmetic on these cannot overflow.
        let bound = self.bound.clamp(-1, all + 1);
        match self.relation {
            Relation::Exactly => (bound, bound),
            Relation::AtMost => (0, bound),
            Relation::AtLeast => (bound, all),
        }
    }

    /// The direct encoding: each subset of a listed size has an operand with the listed value.
    fn subset_sizes(&self) -> impl Iterator<Item = (usize, bool)> + use<> {
        let ((least, most), all) = (self.range(), self.operands.iter().len() as i64);
        let sizes = [(all + 1 - least, true), (most + 1, false)].into_iter();
        sizes.filter(move |&(size, _)| size <= all).map(|(size, value)| (size as usize, value))
    }
}

/// The conjunction of `formulas`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CountingFormulas {
    pub formulas: FormulaList,
    /// A count comes after those in its operands.
    pub counts: Vec<Count>,
}

impl From<Formula> for CountingFormulas {
    fn from(formula: Formula) -> CountingFormulas {
        CountingFormulas { formulas: formula.into(), counts: Vec::new() }
    }
}

impl CountingFormulas {
    /// These formulas over other variables. The stand-ins for counts stay as they are.
    pub(crate) fn map_vars(&self, mut replace: impl FnMut(Var) -> Var) -> CountingFormulas {
        let mut replace = |var| if Count::index_of(var).is_some() { var } else { replace(var) };
        let formulas = self.formulas.map_vars(&mut replace);
        let map =
            |count: &Count| Count { operands: count.operands.map_vars(&mut replace), ..*count };
        CountingFormulas { formulas, counts: self.counts.iter().map(map).collect() }
    }

    /// Each occurrence of a variable that is no stand-in.
    pub(crate) fn occurrences(&self) -> impl Iterator<Item = Var> {
        let operands = self.counts.iter().flat_map(|count| count.operands.iter());
        let vars = self.formulas.iter().chain(operands).flat_map(Sub::occurrences);
        vars.map(|(_, var)| var).filter(|&var| Count::index_of(var).is_none())
    }

    /// The variables of one of the formulas, with those that its counts count, ascending.
    pub(crate) fn vars_of(&self, sub: Sub<'_>) -> Vec<Var> {
        let mut vars = Vec::new();
        for var in sub.vars() {
            match Count::index_of(var).map(|index| &self.counts[index]) {
                Some(count) => vars.extend(count.operands.iter().flat_map(|it| self.vars_of(it))),
                None => vars.push(var),
            }
        }
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The value of the conjunction; `None` where a variable without a value may matter.
    pub fn value(&self, value: &dyn Fn(Var) -> Option<bool>) -> Option<bool> {
        let mut all = Some(true);
        for formula in self.formulas.iter() {
            match self.value_of(formula, value) {
                Some(false) => return Some(false),
                Some(true) => {}
                None => all = None,
            }
        }
        all
    }

    /// The value of one of the formulas, or of a part of one; `None` where missing values may matter.
    pub fn value_of(&self, sub: Sub<'_>, value: &dyn Fn(Var) -> Option<bool>) -> Option<bool> {
        sub.partial_value(|var| {
            let Some(index) = Count::index_of(var) else { return value(var) };
            let (count, mut sure, mut possible) = (&self.counts[index], 0, 0);
            for known in count.operands.iter().map(|operand| self.value_of(operand, value)) {
                sure += i64::from(known == Some(true));
                possible += i64::from(known != Some(false));
            }
            let (least, most) = count.range();
            let fails = possible < least || most < sure;
            (fails || (least <= sure && possible <= most)).then_some(!fails)
        })
    }

    /// How many literals [`CountingFormulas::spelled_out`] gives for all formulas together.
    pub(crate) fn spelled_size(&self) -> f64 {
        let size = |list: &FormulaList, of_counts: &[f64]| -> f64 {
            let leaf = |part: Sub<'_>| match part.symbol() {
                Symbol::Var(var) => Count::index_of(var).map_or(1.0, |index| of_counts[index]),
                symbol => f64::from(matches!(symbol, Symbol::Const(_))),
            };
            list.iter().flat_map(Sub::parts).map(leaf).sum()
        };
        let mut of_counts = Vec::new();
        for count in &self.counts {
            let all = count.operands.iter().len();
            let sizes = count.subset_sizes().filter(|&(size, _)| size > 0);
            let copies: f64 = sizes.map(|(size, _)| subset_count(all - 1, size - 1)).sum();
            of_counts.push((copies * size(&count.operands, &of_counts)).max(1.0));
        }
        size(&self.formulas, &of_counts)
    }

    /// An equivalent of `sub` without counts and without new variables. It can be huge.
    pub(crate) fn spelled_out(&self, sub: Sub<'_>) -> Formula {
        Formula::build(|out| self.spell(sub, out))
    }

    fn spell(&self, sub: Sub<'_>, out: &mut Builder) {
        for part in sub.parts() {
            let Some(count) = count_at(&self.counts, part) else {
                out.push(part.symbol());
                continue;
            };
            let mut subsets = Vec::new();
            for (size, value) in count.subset_sizes() {
                let all = count.operands.iter().len();
                each_subset(all, size, |places| subsets.push((places.to_vec(), value)));
            }
            out.push_chain(Op::And, subsets, |out, (places, value)| {
                out.push_chain(Op::Or, places, |out, place| {
                    self.spell(count.operands.get(place), out);
                    if !value {
                        out.push(Symbol::Not);
                    }
                });
            });
        }
    }
}

/// The count whose place `sub` keeps, if it is a stand-in.
pub(super) fn count_at<'a>(counts: &'a [Count], sub: Sub<'_>) -> Option<&'a Count> {
    let Symbol::Var(var) = sub.symbol() else { return None };
    Some(&counts[Count::index_of(var)?])
}
