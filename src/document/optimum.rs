//! The optimum of a document as it is written.
//!
//! A search pays for an item as soon as one of its clauses is false, even one that only defines an
//! internal variable. So a model on the way may cost less than the search thinks, though an optimal
//! one cannot.

use std::sync::Arc;

use bigdecimal::BigDecimal;

use super::{Options, Pending, Refuted, Satisfied, State, Verdict};
use crate::analysis::optimum::{self, Optimum, Solution};
use crate::logic::{Budget, Interrupt, Lit, Problem};
use crate::syntax::{Document, truth_values};

/// Seeks the least cost at once, where an editor first seeks a verdict. Without weights, the state
/// is that of a problem in which every item is soft. `improved` gets each lower cost on the way.
pub fn optimum(
    document: &Document,
    pins: &[Lit],
    budget: &Budget,
    mut improved: impl FnMut(&BigDecimal),
) -> Result<Verdict, String> {
    let (problem, mut best) = (Arc::new(document.problem()?), None::<Solution>);
    let ending = optimum::find(&problem, pins, budget, |found| {
        let found = as_written(document, &problem, found.clone());
        if best.as_ref().is_none_or(|best| found.cost < best.cost) {
            improved(&best.insert(found).cost);
        }
    })?;
    let (optimizing, lower_bound) = match (ending, &best) {
        (Optimum::Unfinished { lower_bound, reason, .. }, _) => {
            (Pending::Failed(reason), Some(lower_bound.into()))
        }
        (Optimum::Found(found), Some(best)) if found.cost != best.cost => {
            let fault = "the solver's bound is not its model's cost".to_owned();
            (Pending::Failed(Interrupt::Other(fault)), None)
        }
        (Optimum::Found(_) | Optimum::Infeasible, _) => (Pending::Ready(()), None),
    };
    let state = match (best, optimizing) {
        (Some(best), optimizing) => State::Sat(Satisfied {
            model: Arc::new(best.model.clone()),
            solution: Some(Arc::new(best)),
            is_best: true,
            optimizing,
            lower_bound,
            ..Satisfied::default()
        }),
        (None, Pending::Failed(reason)) => State::Unknown(reason),
        (None, _) => State::Unsat(Refuted::without_core(&Options::default())),
    };
    Ok(Verdict { state, problem, pins: pins.to_vec(), ..Verdict::default() })
}

/// The solution with the cost of the items that it makes false.
pub(super) fn as_written(document: &Document, problem: &Problem, found: Solution) -> Solution {
    if problem.internal.is_empty() {
        return found;
    }
    let unused = document.variables_in_use().into_iter().map(|var| var.negative());
    let model = found.model.literals().iter().copied().chain(unused).collect();
    let violated = truth_values(document, &model).filter(|&(_, value)| value != Some(true));
    let violated = violated.map(|(item, _)| item).collect();
    Solution::new(problem, model, violated)
}
