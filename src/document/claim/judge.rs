//! What can be said about a claim without solving.

use bigdecimal::BigDecimal;

use super::read::Claim;
use crate::logic::{ItemId, Lit, Model, Problem};
use crate::syntax::{Document, goal_violation, truth_values};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// There is a cost for a wcnf file, and for a MaxSAT solver's answer about any file. That the
    /// cost is the least has not been checked.
    Verified {
        cost: Option<BigDecimal>,
    },
    /// These items are false, whatever the missing values are. A template is listed once.
    Falsified(Vec<ItemId>),
    WrongCost {
        claimed: BigDecimal,
        actual: BigDecimal,
    },
    /// No item that must hold is false yet, but those in `open` depend on missing values.
    Partial {
        pins: Vec<Lit>,
        open: Vec<ItemId>,
    },
    ClaimsUnsatisfiable,
    /// The counterexample is right. It makes this goal false, or this item of a file without goals.
    Refutes(ItemId),
    /// The counterexample makes every goal true, or every item of a file without goals.
    RefutesNothing,
}

/// `problem` is the document's own.
pub fn judge(claim: &Claim, document: &Document, problem: &Problem) -> Judgement {
    let (literals, claimed) = match claim {
        Claim::Assignment { literals, cost, .. } => (literals, cost),
        Claim::Counterexample(literals) => return of_counterexample(literals, document),
        Claim::Unsatisfiable => return Judgement::ClaimsUnsatisfiable,
    };
    let model: Model = literals.iter().copied().collect();
    let has_cost = claim.is_about_cost() || problem.objective.is_some();
    let (mut falsified, mut violated, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for (item, value) in truth_values(document, &model) {
        match value {
            Some(true) => {}
            Some(false) if has_cost && problem.is_soft(item) => violated.push(item),
            Some(false) => falsified.push(item),
            None => open.push(item),
        }
    }
    falsified.dedup();
    open.dedup();
    if !falsified.is_empty() {
        return Judgement::Falsified(falsified);
    }
    if !open.is_empty() {
        return Judgement::Partial { pins: model.literals().to_vec(), open };
    }
    match (claimed, has_cost.then(|| problem.costs(&violated).sum())) {
        (Some(claimed), Some(actual)) if *claimed != actual => {
            Judgement::WrongCost { claimed: claimed.clone(), actual }
        }
        (_, cost) => Judgement::Verified { cost },
    }
}

/// A counterexample leaves out only values that do not matter, so those are taken to be false.
fn of_counterexample(literals: &[Lit], document: &Document) -> Judgement {
    let missing = document.variables_in_use().into_iter().map(|var| var.negative());
    let model: Model = literals.iter().copied().chain(missing).collect();
    let false_items = truth_values(document, &model).filter(|it| it.1 == Some(false));
    let mut falsified: Vec<ItemId> = false_items.map(|(item, _)| item).collect();
    falsified.dedup();
    let goals = document.goals();
    let refuted = match goals.is_empty() {
        true => falsified.first().copied(),
        false if !falsified.is_empty() => return Judgement::Falsified(falsified),
        false => goals.into_iter().find(|&goal| goal_violation(document, goal, &model).is_some()),
    };
    refuted.map_or(Judgement::RefutesNothing, Judgement::Refutes)
}
