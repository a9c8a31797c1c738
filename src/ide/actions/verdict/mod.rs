//! Actions that steer the solver or explain its verdict.

mod clear_pins;
mod core_refutation;
mod correction_set;
mod extract_core;
mod insert_model;
mod next_core_clause;
mod next_model;
mod pin;
mod solve;
mod stop_solving;
mod unpin;
mod why_forced;
mod write_proof;

use std::fmt::Write;

use super::{Action, Context, NewFile, Outcome};
use crate::ide::verdict::Cited;
use crate::logic::words::counted;
use crate::logic::{ItemId, Var};
use crate::syntax::{Document, Parse};

pub const ALL: &[Action] = &[
    why_forced::ACTION,
    pin::TRUE,
    pin::FALSE,
    unpin::ACTION,
    solve::ACTION,
    stop_solving::ACTION,
    next_core_clause::ACTION,
    extract_core::ACTION,
    core_refutation::ACTION,
    correction_set::ACTION,
    next_model::ACTION,
    insert_model::ACTION,
    clear_pins::ACTION,
    write_proof::ACTION,
];

/// These actions change no formula, but only `refactor…` and `quickfix` reach the light bulb.
const KIND: &str = "refactor.solver";
const MAX_QUOTED: usize = 10_000;

fn core<'a>(context: &Context<'a>) -> Result<&'a Cited, String> {
    context.snapshot.verdict.core().ok_or_else(|| "There is no unsatisfiable core to show.".into())
}

fn variable(context: &Context<'_>) -> Result<Var, String> {
    let var = context.document.var_at(context.range.start);
    var.ok_or_else(|| "The cursor is not on a variable.".to_owned())
}

fn line_number(document: &Document, item: ItemId) -> usize {
    document.text().line_of(document.item_span(item).start) + 1
}

/// A row for each item, with its line and its text, and its names where the text has only numbers.
fn quoted(context: &Context<'_>, items: &[ItemId]) -> String {
    let (document, mut text) = (context.document, String::new());
    for &item in items.iter().take(MAX_QUOTED) {
        let source = document.text().slice(document.item_span(item));
        let source = source.lines().map(str::trim).collect::<Vec<_>>().join(" ");
        write!(text, "line {}: {source}", line_number(document, item)).expect("a string grows");
        if let Parse::Dimacs(parse) = document.parse()
            && let Some(item) = parse.item(item).filter(|item| item.is_sound_clause())
            && item.lits.iter().any(|lit| document.names().get(lit.var()).is_some())
        {
            text += &format!("    {}", document.names().clause(item.lits));
        }
        text.push('\n');
    }
    if items.len() > MAX_QUOTED {
        text += &format!("… and {}\n", counted(items.len() - MAX_QUOTED, "more line"));
    }
    text
}

fn explanation(tag: &str, text: String) -> Outcome {
    Outcome::Show(NewFile { tag: tag.to_owned(), extension: Some("txt"), text })
}
