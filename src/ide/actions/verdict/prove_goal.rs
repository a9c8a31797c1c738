//! Shows why the goal under the cursor is entailed: the premises that it needs, and a refutation of
//! them together with its negation.

use super::common::{command, goal, pinned_clause, quoted, refutation_lines};
use crate::document::{Member, members_of};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::solution::wording;
use crate::logic::words::counted;
use crate::logic::{Answer, Budget, ClauseId, ItemId, Part};

pub(super) const ACTION: Action = command("prove-goal", Scope::Cursor, offer, compute);

fn entailed_goal(context: &Context<'_>) -> Result<ItemId, String> {
    match goal(context)? {
        (item, Some(Answer::Unsat)) => Ok(item),
        _ => Err("This goal is not known to be entailed.".to_owned()),
    }
}

fn offer(context: &Context<'_>) -> Result<String, String> {
    entailed_goal(context).map(|_| "Show the proof of this goal".to_owned())
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (goal, document) = (entailed_goal(context)?, context.document);
    let (problem, core) = context.snapshot.verdict.proof_of(goal, document, budget)?;
    let mut premises = members_of(&problem, |group| core.contains(Part::Group(group)));
    premises.retain(|member| member.item != goal);
    let line = |item| document.item_line(item) + 1;
    let mut text = format!("{} (line {})\n", wording::source(document, goal), line(goal));
    text += &match (premises.len(), pinned_clause(&core, document)) {
        (0, pinned)
            if pinned.is_empty() && core.support(&problem).all(|id| problem.origin(id) == goal) =>
        {
            "is valid: it needs no premise.\n".to_owned()
        }
        (count, pinned) => format!(
            "follows from {}{pinned}. None of these can be left out.\n\n{}",
            counted(count, "premise"),
            quoted(context, &premises)
        ),
    };
    let locate = |id: ClauseId| match problem.origin(id) {
        item if item == goal => format!("the negated goal, line {}", line(goal)),
        _ => Member::of(id, &problem).place(document),
    };
    text +=
        "\nProof by resolution: suppose that the goal is false, and derive the empty clause.\n\n";
    text +=
        &refutation_lines(&core, &problem, &locate, budget).unwrap_or_else(|reason| reason + "\n");
    Ok(Outcome::text("proof", text))
}
