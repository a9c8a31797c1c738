//! Whether one clause is redundant: the clauses that it follows from, or a countermodel.

use super::{Explanation, explanation, selection};
use crate::analysis::redundancy::{check_clause, emit_order};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::clauses::AtomOrder;
use crate::logic::{Budget, ClauseId};
use crate::syntax::ClauseSet;

const TITLE: &str = "Does this clause follow from smaller ones?";

pub(super) const ACTION: Action = Action {
    id: "check-redundant",
    kind: explanation::KIND,
    scope: Scope::Cursor,
    offer: |context| the_clause(context).map(|_| TITLE.to_owned()),
    compute: Compute::Command(compute),
};

/// On a literal this is not offered, so that its menu holds only actions on that literal.
fn the_clause(context: &Context<'_>) -> Result<ClauseSet, String> {
    let is_on_literal =
        context.range.is_empty() && context.document.var_at(context.range.start).is_some();
    let selected = selection::clauses(context)?;
    if is_on_literal || selected.problem.cnf.len() != 1 {
        return Err(
            "Select one clause, or put the cursor on its 0 or on one of its operators.".to_owned()
        );
    }
    Ok(selected)
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (document, selected) = (context.document, the_clause(context)?);
    let (set, only) = (document.clause_set()?, ClauseId::from_index(0));
    let is_it = |&id: &ClauseId| {
        set.problem.origin(id) == selected.problem.origin(only)
            && document.clause_span(&set, id) == document.clause_span(&selected, only)
    };
    let cnf = &set.problem.cnf;
    let id = cnf.ids().find(is_it).expect("the selected clause is one of all");
    let order = AtomOrder::new(cnf, &set.problem.order);
    let mut explanation = Explanation::default();
    explanation.heading(TITLE);
    let checked = explanation.record(document, &set, |events| {
        emit_order(&order, events);
        check_clause(cnf, id, &order, budget, events)
    });
    checked.map_err(|declined| format!("The clause was not checked, because {declined}."))?;
    if !set.frozen.is_empty() {
        explanation.say("Only clauses were taken into account, not the file's other statements.");
    }
    Ok(explanation.shown("redundancy"))
}
