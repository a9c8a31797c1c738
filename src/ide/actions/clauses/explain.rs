//! Explanations of several procedures in one document, which keeps the menus short.

use super::explanation::KIND;
use super::procedure::short_name;
use super::{
    Explanation, Procedure, Subject, autarky, probe, propagate, pure, reduce, redundant, resolve,
    saturate, selection, split, substitute,
};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::{Budget, Var};

pub const PROCEDURES: &[Procedure] = &[
    resolve::PROCEDURE,
    substitute::PROCEDURE,
    split::TRUE,
    split::FALSE,
    propagate::PROCEDURE,
    pure::PROCEDURE,
    reduce::PROCEDURE,
    redundant::PROCEDURE,
    saturate::PROCEDURE,
    probe::PROCEDURE,
    autarky::PROCEDURE,
];

pub(super) const VARIABLE: Action = Action {
    id: "explain-variable",
    kind: KIND,
    scope: Scope::Cursor,
    offer: |context| {
        let var = selection::variable(context)?;
        selection::require_unfrozen(context.document, var)?;
        Ok(format!("Explain resolving and splitting on {}", short_name(context.document, var)))
    },
    compute: Compute::Command(|context, budget| {
        let has_gate = (substitute::ACTION.offer)(context).is_ok();
        let gate = has_gate.then_some(&substitute::PROCEDURE);
        let procedures =
            [&resolve::PROCEDURE].into_iter().chain(gate).chain([&split::TRUE, &split::FALSE]);
        explain_each(procedures, Some(selection::variable(context)?), "variable", context, budget)
    }),
};

/// For editors that list only code actions, and so cannot reach each procedure's own explanation.
pub(super) const SIMPLIFICATIONS: Action = Action {
    id: "explain-simplifications",
    kind: KIND,
    scope: Scope::File,
    offer: |context| {
        selection::require_clauses(context.document)?;
        Ok("Explain what each simplification would do".to_owned())
    },
    compute: Compute::Command(|context, budget| {
        // Saturation is explained by its engine, and would spend the time of all the others.
        let is_wanted = |procedure: &&Procedure| {
            procedure.subject != Subject::Variable && procedure.id != "saturate"
        };
        explain_each(PROCEDURES.iter().filter(is_wanted), None, "simplifications", context, budget)
    }),
};

/// Each procedure starts from the file as it stands. A refusal takes the place of its steps.
fn explain_each<'a>(
    procedures: impl Iterator<Item = &'a Procedure>,
    var: Option<Var>,
    tag: &str,
    context: &Context<'_>,
    budget: &Budget,
) -> Result<Outcome, String> {
    let mut explanation = Explanation::default();
    for procedure in procedures {
        explanation.heading(&procedure.heading(context.document, var));
        match procedure.edits(context.document, var, budget, Some(&mut explanation)) {
            Err(refusal) if budget.cancel.is_cancelled() => return Err(refusal),
            Err(refusal) => explanation.say(&refusal),
            Ok(_) => {}
        }
    }
    Ok(explanation.shown(tag))
}
