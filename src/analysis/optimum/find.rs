//! The search for an optimum, as the parent sees it.

use std::sync::Arc;

use bigdecimal::BigDecimal;
use num_bigint::BigInt;

use super::request::{Bounds, Optimize};
use super::scaled::Scaled;
use crate::logic::{Budget, ClauseId, Cnf, Interrupt, ItemId, Lit, Model, Problem, Var};
use crate::sat::Query;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// A value for every variable in use, and for no internal one.
    pub model: Model,
    pub cost: BigDecimal,
    /// The soft items that the model makes false, ascending, and a template once for each instance.
    pub violated: Vec<ItemId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Optimum {
    Found(Solution),
    /// The hard clauses and the pins have no model.
    Infeasible,
    Unfinished {
        best: Option<Solution>,
        lower_bound: BigDecimal,
        reason: Interrupt,
    },
}

/// A model of least cost. `improved` gets each better model on the way. The error says why the
/// problem has no optimum to look for.
pub(crate) fn find(
    problem: &Arc<Problem>,
    pins: &[Lit],
    budget: &Budget,
    mut improved: impl FnMut(&Solution),
) -> Result<Optimum, String> {
    search(problem, pins, &Cnf::new(), budget, |better, _| {
        better.into_iter().for_each(&mut improved)
    })
}

/// A model that costs less than `claimed`; `None` where the claimed cost is the least.
pub(crate) fn below_cost(
    problem: &Arc<Problem>,
    pins: &[Lit],
    claimed: &BigDecimal,
    budget: &Budget,
) -> Result<Option<Solution>, Interrupt> {
    first_acceptable(problem, pins, &Cnf::new(), |cost| cost < claimed, budget)
}

/// A model that costs at most `most`, and also satisfies the clauses `given`.
pub(crate) fn within_cost(
    problem: &Arc<Problem>,
    pins: &[Lit],
    given: &Cnf,
    most: &BigDecimal,
    budget: &Budget,
) -> Result<Option<Solution>, Interrupt> {
    first_acceptable(problem, pins, given, |cost| cost <= most, budget)
}

/// Searches only until a model's cost is low enough, or the lower bound shows that none is.
fn first_acceptable(
    problem: &Arc<Problem>,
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
    match search(problem, pins, given, &part, stop_when_known).map_err(Interrupt::Other)? {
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
    problem: &Arc<Problem>,
    pins: &[Lit],
    given: &Cnf,
    budget: &Budget,
    mut report: impl FnMut(Option<&Solution>, &BigDecimal),
) -> Result<Optimum, String> {
    let Scaled { problem: scaled, weights, unit, offset } = Scaled::new(problem)?;
    let (mut best, mut lower_bound, mut fault) = (None::<Solution>, offset.clone(), None);
    let query = Query::new(scaled).pinned(pins);
    let mut query = given.clauses().fold(query, |query, clause| query.given(clause.to_vec()));
    let assumptions = query.assumptions();
    let mut note = |bounds: Bounds| {
        lower_bound = &offset + &unit * BigInt::from(bounds.lower);
        match bounds.model.map(|model| checked(problem, &assumptions, &model)) {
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

/// The worker's model is believed only as far as the problem bears it out.
fn checked(problem: &Problem, assumptions: &Cnf, found: &Model) -> Result<Solution, Interrupt> {
    let solution = Solution::of(problem, found, assumptions.vars());
    let is_hard = |id| problem.objective.is_some() || problem.group(id).is_none();
    let values: Model = solution.model.literals().iter().chain(found.literals()).copied().collect();
    let is_allowed = !falsified(&problem.cnf, &values).any(is_hard)
        && values.first_unsatisfied(assumptions).is_none();
    let fault = "the solver's model violates a hard clause or a pin";
    is_allowed.then_some(solution).ok_or_else(|| Interrupt::Other(fault.to_owned()))
}

fn falsified(cnf: &Cnf, model: &Model) -> impl Iterator<Item = ClauseId> {
    cnf.ids().filter(|&id| !cnf.clause(id).iter().any(|&lit| model.is_true(lit)))
}

impl Solution {
    /// What `found` costs. Its model has the variables in use and those of `also`, which are false
    /// where `found` has no value.
    pub(crate) fn of(
        problem: &Problem,
        found: &Model,
        also: impl IntoIterator<Item = Var>,
    ) -> Solution {
        let in_objective = problem.objective.iter().flat_map(|it| it.cnf().vars());
        let vars = problem.cnf.vars().into_iter().chain(in_objective).chain(also);
        let values: Model = vars.map(|var| var.lit(found.is_true(var.positive()))).collect();
        let violated = match &problem.objective {
            Some(objective) => (objective.iter())
                .filter(|(_, clause, _)| !clause.iter().any(|&lit| values.is_true(lit)))
                .map(|(item, ..)| item)
                .collect(),
            None => {
                let member = |id| (problem.origin(id), problem.group(id));
                let mut members = Vec::from_iter(falsified(&problem.cnf, &values).map(member));
                members.dedup();
                members.into_iter().map(|(item, _)| item).collect()
            }
        };
        Solution::new(problem, problem.visible(&values).collect(), violated)
    }

    pub(crate) fn new(problem: &Problem, model: Model, violated: Vec<ItemId>) -> Solution {
        Solution { model, cost: problem.costs(&violated).sum(), violated }
    }
}
