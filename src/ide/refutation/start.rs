//! The text of a new refutation.

use super::lines::{MARKER, empty_clause};
use super::origin::{NEGATED_GOAL, PREMISE};
use crate::logic::formula::Formula;
use crate::logic::words::{grouped, on_one_line};
use crate::logic::{ItemId, Lit};
use crate::syntax::formula::{Flavor, translate};
use crate::syntax::{Document, Language};
use crate::view::text::Alignment;

/// Nobody resolves more by hand.
const MAX_CLAUSES: usize = 2_000;

/// The premises, and the negation of `goal`, as numbered clauses.
pub(crate) fn start(document: &Document, goal: Option<ItemId>) -> Result<String, String> {
    let too_many =
        || format!("A refutation by hand starts from at most {} clauses.", grouped(MAX_CLAUSES));
    if document.size().1 > MAX_CLAUSES {
        return Err(too_many());
    }
    let is_translated = document.language() != Language::Formula;
    let source = match is_translated {
        true => Document::new(&translate(document, Flavor::Formula)?, Language::Formula),
        false => document.clone(),
    };
    let parse = source.formulas().expect("it was read as formulas");
    let problem = goal.map_or_else(|| parse.problem(), |goal| parse.goal_problem(goal));
    if problem.cnf.len() > MAX_CLAUSES {
        return Err(too_many());
    }
    let (printer, comment) = (parse.printer(&problem.names), parse.spelling().comment());
    let mut notes = vec![MARKER.to_owned()];
    notes.extend(goal.map(|goal| {
        let statement = parse.statement(goal).expect("a goal of this file");
        let text = source.text().slice(statement.body());
        format!("Goal: {}", on_one_line(&text, 200))
    }));
    if let Some(&first) = problem.internal.iter().min() {
        let first = problem.names.var(first);
        notes.push(format!("The variables from {first} on are new, and stand for subformulas."));
    }
    let empty = empty_clause(parse);
    notes.push(format!(
        "Derive the empty clause, `{empty}`. Resolve with the code actions, or type"
    ));
    let next = problem.cnf.len() + 1;
    notes.push(format!("each resolvent with its parents, as in `{next}: … {comment} from 1, 2`."));

    let clauses = problem.cnf.clauses().enumerate().map(|(index, clause)| {
        let mut distinct: Vec<Lit> = Vec::new();
        clause.iter().for_each(|lit| distinct.extend((!distinct.contains(lit)).then_some(lit)));
        format!("{}: {}", index + 1, printer.print(Formula::clause(&distinct).root()))
    });
    let clauses: Vec<String> = clauses.collect();
    let alignment = Alignment::new([false, false]).fitting(clauses.iter().map(|it| [it]));
    let mut text: String = notes.iter().map(|note| format!("{comment} {note}\n")).collect();
    text.push('\n');
    for (id, clause) in problem.cnf.ids().zip(clauses) {
        let item = problem.origin(id);
        let origin = if Some(item) == goal { NEGATED_GOAL } else { PREMISE };
        text += &alignment.line([clause, format!("{comment} {origin}")]);
        if !is_translated {
            text += &format!(", line {}", source.item_line(item) + 1);
        }
        text.push('\n');
    }
    Ok(text)
}
