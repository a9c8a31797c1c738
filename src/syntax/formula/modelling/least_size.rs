//! The literals and clauses of an expansion, counted without making it.

use std::ops::Range;

use super::evaluate::Scope;
use super::expr::Clause;
use super::size::Size;
use super::template::{AggregateKind, Comprehension, Leaf};
use crate::logic::cardinality::clause_estimate;

/// Far more operands than any count may have, and few enough to compute with.
const MAX_OPERANDS: f64 = 1e12;

/// The exact size, unless the count ends early: after `max_steps`, past a limit, or at a mistake,
/// which is left for the expansion to report. Steps of evaluation are not part of the result.
pub(super) fn least_size<'a>(whole: &'a Comprehension, scope: Scope<'a>, max_steps: usize) -> Size {
    Counter { scope, max_steps }.count(whole, &whole.clauses).unwrap_or_default().0
}

struct Counter<'a> {
    scope: Scope<'a>,
    max_steps: usize,
}

impl<'a> Counter<'a> {
    /// The size of `comprehension` under the last of its `clauses`, and the number of their bindings.
    fn count(
        &mut self,
        comprehension: &'a Comprehension,
        clauses: &'a [Clause],
    ) -> Option<(Size, f64)> {
        let (binders, domain, rest) = match clauses {
            [] => return Some((self.one_copy(comprehension)?, 1.0)),
            [Clause::If(condition), rest @ ..] => {
                let holds = self.scope.truth(condition).ok()?;
                return if holds {
                    self.count(comprehension, rest)
                } else {
                    Some(Default::default())
                };
            }
            [Clause::Bind(binders, domain), rest @ ..] => (binders, domain, rest),
        };
        let ((domain, ways), outside) = (self.scope.domain(domain).ok()?, self.scope.bound.len());
        // Where no later clause depends on these binders, one binding stands for all.
        let is_uniform = !depends_on(comprehension, rest, &(outside..outside + binders.len()));
        let (tried, copies) = if is_uniform { (ways.min(1), ways as f64) } else { (ways, 1.0) };
        let (mut size, mut bindings) = (Size::default(), 0.0);
        for index in 0..tried {
            self.scope.bind(binders, domain.element(index)).ok()?;
            let (each, inner) = self.count(comprehension, rest)?;
            self.scope.bound.truncate(outside);
            (size, bindings) = (size + each * copies, bindings + inner * copies);
            if size.exceeds(1.0) || self.scope.steps > self.max_steps {
                break;
            }
        }
        Some((size, bindings))
    }

    fn one_copy(&mut self, comprehension: &'a Comprehension) -> Option<Size> {
        let mut size = Size { literals: comprehension.own_literals() as f64, ..Size::default() };
        self.scope.steps += comprehension.leaves.len();
        for leaf in &comprehension.leaves {
            let Leaf::Aggregate(aggregate) = leaf else { continue };
            let mut operands = 0.0;
            for argument in &aggregate.arguments {
                let (own, bindings) = self.count(argument, &argument.clauses)?;
                (size, operands) = (size + own, operands + bindings);
            }
            // The clauses do not always grow with the operands, so a part of those says nothing.
            if let (AggregateKind::Count(_), Some(bound)) = (aggregate.kind, &aggregate.bound)
                && self.scope.steps <= self.max_steps
            {
                let bound = self.scope.integer(bound).ok()?;
                size.clauses += clause_estimate(operands.min(MAX_OPERANDS) as usize, bound) as f64;
            }
        }
        Some(size)
    }
}

/// Whether `clauses`, or the aggregates under them, use the binders at `places`.
fn depends_on(comprehension: &Comprehension, clauses: &[Clause], places: &Range<usize>) -> bool {
    clauses.iter().any(|clause| clause.expr().uses_binder(places))
        || comprehension.leaves.iter().any(|leaf| match leaf {
            Leaf::Atom(_) => false,
            Leaf::Aggregate(aggregate) => {
                aggregate.bound.iter().any(|bound| bound.uses_binder(places))
                    || aggregate.arguments.iter().any(|it| depends_on(it, &it.clauses, places))
            }
        })
}
