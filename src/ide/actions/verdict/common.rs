//! What the actions on a verdict share.

use std::fmt::Write;

use crate::document::{LocatedCore, Member};
use crate::engines::resolution::refutation;
use crate::ide::actions::action::{Computation, Offering};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::solution::wording;
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Answer, Budget, ClauseId, Core, ItemId, Lit, Problem, Var};
use crate::syntax::Document;
use std::sync::Arc;

/// These actions change no formula, but only `refactor…` and `quickfix` reach the light bulb.
pub(super) const KIND: &str = "refactor.solver";

const MAX_QUOTED: usize = 10_000;

pub(super) const fn command(
    id: &'static str,
    scope: Scope,
    offer: Offering,
    run: Computation<Outcome>,
) -> Action {
    Action { id, kind: KIND, scope, offer, compute: Compute::Command(run) }
}

pub(super) fn core<'a>(context: &Context<'a>) -> Result<&'a LocatedCore, String> {
    context.snapshot.verdict.core().ok_or_else(|| "There is no unsatisfiable core to show.".into())
}

/// The goal under the cursor, and its answer if that has come.
pub(super) fn goal<'a>(context: &Context<'a>) -> Result<(ItemId, Option<&'a Answer>), String> {
    let Some(parse) = context.document.formulas() else {
        return Err("Only a formula file has goals.".to_owned());
    };
    let item = parse.statement_at(context.range.start).map(|statement| statement.id);
    let goal = item.and_then(|item| Some((item, context.snapshot.verdict.goal(item)?)));
    let (item, goal) = goal.ok_or("The cursor is not on a goal.")?;
    Ok((item, goal.answer.as_ref()))
}

pub(super) fn variable(context: &Context<'_>) -> Result<Var, String> {
    let var = context.var.or_else(|| context.document.var_at(context.range.start));
    var.ok_or_else(|| "The cursor is not on a variable.".to_owned())
}

/// A row for each member, with its line and its text, and its names where the text has only numbers.
pub(super) fn quoted(context: &Context<'_>, members: &[Member]) -> String {
    let (document, mut text) = (context.document, String::new());
    for &member in members.iter().take(MAX_QUOTED) {
        let item = member.item;
        let source = match member.instance(document) {
            Some(_) => wording::member(document, member),
            None => document
                .text()
                .slice(document.item_span(item))
                .lines()
                .map(str::trim)
                .collect::<Vec<_>>()
                .join(" "),
        };
        write!(text, "line {}: {source}", document.item_line(item) + 1).expect("a string grows");
        if let Some(words) = wording::block(document, item) {
            text += &format!("    a part of: {words}");
        } else if let Some(parse) = document.dimacs()
            && let Some(item) = parse.item(item).filter(|item| item.is_sound_clause())
            && item.lits.iter().any(|lit| document.shown_names().get(lit.var()).is_some())
        {
            text += &format!("    {}", document.shown_names().clause(item.lits));
        }
        text.push('\n');
    }
    if members.len() > MAX_QUOTED {
        text += &format!("… and {}\n", counted(members.len() - MAX_QUOTED, "more line"));
    }
    text
}

/// ` with a and ¬b pinned`, or nothing for a core without pins.
pub(super) fn pinned_clause(core: &Core, document: &Document) -> String {
    match core.pins().collect::<Vec<Lit>>()[..] {
        [] => String::new(),
        ref pins => format!(" with {} pinned", document.shown_names().list(pins, SENTENCE)),
    }
}

/// A resolution refutation of the core. `locate` says where a clause of `problem` stands.
pub(super) fn refutation_lines(
    core: &Core,
    problem: &Problem,
    locate: &dyn Fn(ClauseId) -> String,
    budget: &Budget,
) -> Result<String, String> {
    let support: Vec<ClauseId> = core.support(problem).collect();
    let part =
        Problem { cnf: core.cnf(problem), names: problem.names.clone(), ..Problem::default() };
    let locate =
        |id: ClauseId| support.get(id.index()).map_or("pinned".to_owned(), |&id| locate(id));
    refutation(Arc::new(part), &locate, budget)
        .map_err(|reason| format!("No refutation is shown, because {reason}."))
}
