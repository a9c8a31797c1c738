//! The search for an optimum, as the parent sees it.

use bigdecimal::BigDecimal;
use num_bigint::BigInt;

use super::objective::{Objective, Scaled};
use super::request::{Bounds, Optimize};
use crate::analysis::verify::{truth_values, variables_in_use};
use crate::logic::{Budget, Cnf, Interrupt, ItemId, Lit, Model, Var};
use crate::sat::Query;
use crate::syntax::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// A value for every variable in use, and for no helper.
    pub model: Model,
    pub cost: BigDecimal,
    /// The soft items that the model makes false, ascending, and a template once for each instance.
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
    search(document, pins, &Cnf::new(), budget, |better, _| {
        better.into_iter().for_each(&mut improved)
    })
}

/// A cost below `claimed` that some model has; `None` where the claimed cost is the least.
pub fn cost_below(
    document: &Document,
    claimed: &BigDecimal,
    budget: &Budget,
) -> Result<Option<BigDecimal>, Interrupt> {
    let found = first_acceptable(document, &[], &Cnf::new(), |cost| cost < claimed, budget)?;
    Ok(found.map(|solution| solution.cost))
}

/// A model that costs at most `most`, and also satisfies the clauses `given`.
pub fn within_cost(
    document: &Document,
    pins: &[Lit],
    given: &Cnf,
    most: &BigDecimal,
    budget: &Budget,
) -> Result<Option<Solution>, Interrupt> {
    first_acceptable(document, pins, given, |cost| cost <= most, budget)
}

/// Searches only until a model's cost is low enough, or the lower bound shows that none is.
fn first_acceptable(
    document: &Document,
    pins: &[Lit],
    given: &Cnf,
    is_low: impl Fn(&BigDecimal) -> bool,
    budget: &Budget,
) -> Result<Option<Solution>, Interrupt> {
    let part = budget.for_part();
    let stop_when_known = |better: Option<&Solution>, lower_bound: &BigDecimal| {
        if !is_low(lower_bound) || better.is_some_and(|it| is_low(&it.cost)) {
            part.cancel.cancel();
        }
    };
    match search(document, pins, given, &part, stop_when_known).map_err(Interrupt::Other)? {
        Optimum::Found(best) | Optimum::Unfinished { best: Some(best), .. }
            if is_low(&best.cost) =>
        {
            Ok(Some(best))
        }
        Optimum::Unfinished { lower_bound, reason, .. } if is_low(&lower_bound) => Err(reason),
        _ => Ok(None),
    }
}

/// `report` gets each new lower bound, with the model if there is a better one.
fn search(
    document: &Document,
    pins: &[Lit],
    given: &Cnf,
    budget: &Budget,
    mut report: impl FnMut(Option<&Solution>, &BigDecimal),
) -> Result<Optimum, String> {
    let Scaled { problem, weights, unit, offset } = Objective::of(document).scaled()?;
    let (mut best, mut lower_bound, mut fault) = (None::<Solution>, offset.clone(), None);
    let query = Query::new(problem).pinned(pins);
    let mut query = given.clauses().fold(query, |query, clause| query.given(clause.to_vec()));
    let assumptions = query.assumptions();
    let mut note = |bounds: Bounds| {
        lower_bound = &offset + &unit * BigInt::from(bounds.lower);
        match bounds.model.map(|model| checked(document, &assumptions, &model)) {
            Some(Ok(new)) if best.as_ref().is_none_or(|old| new.cost < old.cost) => {
                report(Some(best.insert(new)), &lower_bound);
            }
            Some(Err(reason)) => fault = Some(reason),
            _ => report(None, &lower_bound),
        }
    };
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

/// Judges the worker's model by the document itself.
fn checked(document: &Document, assumptions: &Cnf, found: &Model) -> Result<Solution, Interrupt> {
    let solution = Solution::of(document, found, assumptions.vars(), |_| true);
    let objective = Objective::of(document);
    let is_allowed = solution.violated.iter().all(|&id| objective.is_soft(id))
        && solution.model.first_unsatisfied(assumptions).is_none();
    let fault = "the solver's model violates a hard clause or a pin";
    is_allowed.then_some(solution).ok_or_else(|| Interrupt::Other(fault.to_owned()))
}

impl Solution {
    /// What `found` costs among the items that count. Its model has the variables in use and those
    /// of `also`, which are false where `found` has no value.
    pub fn of(
        document: &Document,
        found: &Model,
        also: impl IntoIterator<Item = Var>,
        counts: impl Fn(ItemId) -> bool,
    ) -> Solution {
        let vars = variables_in_use(document).into_iter().chain(also);
        let model: Model = vars.map(|var| var.lit(found.is_true(var.positive()))).collect();
        let falsified = truth_values(document, &model).filter(|&(_, value)| value != Some(true));
        let violated = Vec::from_iter(falsified.map(|(id, _)| id).filter(|&id| counts(id)));
        let objective = Objective::of(document);
        let soft = Vec::from_iter(violated.iter().copied().filter(|&id| objective.is_soft(id)));
        Solution { model, cost: objective.cost(&soft), violated }
    }
}
