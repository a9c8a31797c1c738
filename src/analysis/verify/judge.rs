//! What can be said about a claim without solving.

use bigdecimal::BigDecimal;

use super::evaluate::{goal_violation, truth_values, variables_in_use};
use super::read::Claim;
use crate::analysis::optimum::Objective;
use crate::logic::{ItemId, Lit, Model};
use crate::syntax::{Dialect, Document, Parse};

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

/// Says why no answer about this document can be checked.
pub fn check_verifiable(document: &Document) -> Result<(), String> {
    document.check()?;
    if document.dialect() == Dialect::Qdimacs {
        return Err("This is a qdimacs file, and no one assignment shows that it is true.".into());
    }
    Ok(())
}

/// The error is that of [`check_verifiable`].
pub fn judge(claim: &Claim, document: &Document) -> Result<Judgement, String> {
    check_verifiable(document)?;
    let (literals, claimed) = match claim {
        Claim::Assignment { literals, cost, .. } => (literals, cost),
        Claim::Counterexample(literals) => return Ok(of_counterexample(literals, document)),
        Claim::Unsatisfiable => return Ok(Judgement::ClaimsUnsatisfiable),
    };
    let model: Model = literals.iter().copied().collect();
    let has_cost = claim.is_about_cost() || document.dialect() == Dialect::Wcnf;
    let objective = Objective::of(document);
    let (mut falsified, mut violated, mut open) = (Vec::new(), Vec::new(), Vec::new());
    for (item, value) in truth_values(document, &model) {
        match value {
            Some(true) => {}
            Some(false) if has_cost && objective.is_soft(item) => violated.push(item),
            Some(false) => falsified.push(item),
            None => open.push(item),
        }
    }
    falsified.dedup();
    open.dedup();
    if !falsified.is_empty() {
        return Ok(Judgement::Falsified(falsified));
    }
    if !open.is_empty() {
        return Ok(Judgement::Partial { pins: model.literals().to_vec(), open });
    }
    Ok(match (claimed, has_cost.then(|| objective.cost(&violated))) {
        (Some(claimed), Some(actual)) if *claimed != actual => {
            Judgement::WrongCost { claimed: claimed.clone(), actual }
        }
        (_, cost) => Judgement::Verified { cost },
    })
}

/// A counterexample leaves out only values that do not matter, so those are taken to be false.
fn of_counterexample(literals: &[Lit], document: &Document) -> Judgement {
    let missing = variables_in_use(document).into_iter().map(|var| var.negative());
    let model: Model = literals.iter().copied().chain(missing).collect();
    let false_items = truth_values(document, &model).filter(|it| it.1 == Some(false));
    let mut falsified: Vec<ItemId> = false_items.map(|(item, _)| item).collect();
    falsified.dedup();
    let goals = match document.parse() {
        Parse::Formula(parse) => parse.goals(),
        Parse::Dimacs(_) => Vec::new(),
    };
    let refuted = match goals.is_empty() {
        true => falsified.first().copied(),
        false if !falsified.is_empty() => return Judgement::Falsified(falsified),
        false => goals.into_iter().find(|&goal| goal_violation(document, goal, &model).is_some()),
    };
    refuted.map_or(Judgement::RefutesNothing, Judgement::Refutes)
}
