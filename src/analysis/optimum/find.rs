//! The search for an optimum, as the parent sees it.

use bigdecimal::BigDecimal;
use num_bigint::BigInt;

use super::objective::{Objective, Scaled};
use super::request::{Bounds, Optimize};
use crate::analysis::verify::{truth_values, variables_in_use};
use crate::logic::{Budget, Interrupt, ItemId, Lit, Model};
use crate::sat::Query;
use crate::syntax::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// A value for every variable in use, and for no helper.
    pub model: Model,
    pub cost: BigDecimal,
    /// The soft items that the model makes false, ascending.
    pub violated: Vec<ItemId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Optimum {
    Found(Solution),
    /// The hard clauses and the pins have no model.
    Infeasible,
    Unfinished {
        best: Option<Solution>,
        lower_bound: BigDecimal,
        reason: Interrupt,
    },
}

/// A model of least cost under the document's [`Objective`]. `improved` gets each better model on
/// the way. The error says why the document has no optimum to look for.
pub fn find(
    document: &Document,
    pins: &[Lit],
    budget: &Budget,
    mut improved: impl FnMut(&Solution),
) -> Result<Optimum, String> {
    let Scaled { problem, weights, unit, offset } = Objective::of(document).scaled()?;
    let (mut best, mut lower_bound, mut fault) = (None::<Solution>, offset.clone(), None);
    let mut note = |bounds: Bounds| {
        lower_bound = &offset + &unit * BigInt::from(bounds.lower);
        match bounds.model.map(|model| checked(document, pins, &model)) {
            Some(Ok(new)) if best.as_ref().is_none_or(|old| new.cost < old.cost) => {
                improved(best.insert(new));
            }
            Some(Err(reason)) => fault = Some(reason),
            _ => {}
        }
    };
    let mut query = Query::new(problem).pinned(pins);
    let ending = query.ask(&Optimize { weights }, budget, &mut note).map(note);
    let disagreement = || Interrupt::Other("the solver's bound is not its model's cost".to_owned());
    Ok(match (best, fault.or(ending.err())) {
        (Some(best), _) if best.cost == lower_bound => Optimum::Found(best),
        (None, None) => Optimum::Infeasible,
        (best, reason) => {
            Optimum::Unfinished { best, lower_bound, reason: reason.unwrap_or_else(disagreement) }
        }
    })
}

/// Judges the worker's model by the document itself, without helper variables.
fn checked(document: &Document, pins: &[Lit], found: &Model) -> Result<Solution, Interrupt> {
    let vars = variables_in_use(document).into_iter().chain(pins.iter().map(|pin| pin.var()));
    let model: Model = vars.map(|var| var.lit(found.is_true(var.positive()))).collect();
    let falsified = truth_values(document, &model).filter(|&(_, value)| value != Some(true));
    let (violated, objective) =
        (Vec::from_iter(falsified.map(|(id, _)| id)), Objective::of(document));
    if violated.iter().all(|&id| objective.is_soft(id)) && pins.iter().all(|&p| model.is_true(p)) {
        Ok(Solution { model, cost: objective.cost(&violated), violated })
    } else {
        Err(Interrupt::Other("the solver's model violates a hard clause or a pin".to_owned()))
    }
}
