//! Shows why the goal under the cursor is entailed: the premises that it needs, and a refutation of
//! them together with its negation.

use super::common::{command, pinned_clause, quoted, refutation_lines};
use crate::analysis::document::{Member, members_of};
use crate::ide::actions::{Action, Context, Outcome, Scope};
use crate::ide::solution::wording;
use crate::logic::words::counted;
use crate::logic::{Answer, Budget, ClauseId, ItemId, Part};
use crate::syntax::Parse;

pub const ACTION: Action = command("prove-goal", Scope::Cursor, offer, compute);

fn entailed_goal(
    Context { snapshot, document, range, .. }: &Context<'_>,
) -> Result<ItemId, String> {
    let Parse::Formula(parse) = document.parse() else {
        return Err("Only a formula file has goals.".to_owned());
    };
    let (item, goals) = (parse.statement_at(range.start).map(|it| it.id), &snapshot.verdict.goals);
    let index = goals.binary_search_by_key(&item, |goal| goal.statement).ok();
    match index.and_then(|index| Some((item?, goals[index].answer.as_ref()))) {
        Some((item, Some(Answer::Unsat))) => Ok(item),
        Some(_) => Err("This goal is not known to be entailed.".to_owned()),
        None => Err("The cursor is not on a goal.".to_owned()),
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
