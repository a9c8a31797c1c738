//! Starts a refutation by hand: `p -> q, p ⊢ q` gives a new file with `1: !p | q`, `2: p` and `3: !q`.

use crate::ide::actions::{Action, Compute, Context, NewFile, Outcome, Scope};
use crate::ide::refutation::{is_refutation, start};
use crate::logic::ItemId;
use crate::syntax::formula::{Kind, check_translatable};

const KIND: &str = "refactor.extract.refutation";

pub(super) const ACTION: Action = Action {
    id: "start-refutation",
    kind: KIND,
    scope: Scope::Palette,
    offer,
    compute: Compute::Command(|context, _| new_file(context)),
};

pub(super) const GOAL: Action = Action {
    id: "start-goal-refutation",
    kind: KIND,
    scope: Scope::Cursor,
    offer: |context| {
        goal_at_cursor(context).ok_or("The cursor is not on a goal.")?;
        offer(context)
    },
    compute: ACTION.compute,
};

fn goal_at_cursor(context: &Context<'_>) -> Option<ItemId> {
    let parse = context.document.formulas()?;
    let statement = parse.statement_at(context.range.start)?;
    (statement.kind() == Kind::Goal).then_some(statement.id)
}

/// The goal at the cursor, or else the first.
fn goal(context: &Context<'_>) -> Option<ItemId> {
    let parse = context.document.formulas()?;
    goal_at_cursor(context).or_else(|| parse.of_kind(Kind::Goal).next().map(|goal| goal.id))
}

fn offer(context: &Context<'_>) -> Result<String, String> {
    let document = context.document;
    check_translatable(document)?;
    match goal(context) {
        _ if is_refutation(document) => Err("This file is a refutation already.".to_owned()),
        Some(goal) => {
            let line = document.item_line(goal) + 1;
            Ok(format!("Prove the goal in line {line} by hand: start a refutation in a new file"))
        }
        None if document.size().1 == 0 => Err("The file has nothing to refute.".to_owned()),
        None => Ok("Resolve by hand: start a refutation in a new file".to_owned()),
    }
}

fn new_file(context: &Context<'_>) -> Result<Outcome, String> {
    let text = start(context.document, goal(context))?;
    let file = NewFile { tag: "refutation".to_owned(), extension: Some("formula"), text };
    Ok(Outcome::NewFiles(vec![file]))
}
