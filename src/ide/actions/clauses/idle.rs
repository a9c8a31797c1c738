//! Why a procedure changes nothing, where its usual sentence would be untrue or incomplete.

use std::collections::BTreeSet;

use crate::logic::Lit;
use crate::logic::formula::Op;
use crate::logic::words::SENTENCE;
use crate::syntax::formula::Kind;
use crate::syntax::{ClauseSet, Document};

/// Whether a premise has a conjunct that is no clause, and that the procedures therefore pass over.
fn has_other_conjuncts(document: &Document) -> bool {
    let Some(parse) = document.formulas() else { return false };
    let mut conjuncts = parse.of_kind(Kind::Premise).flat_map(|found| found.tree().chain(Op::And));
    has_templates(document) || conjuncts.any(|conjunct| conjunct.as_clause().is_none())
}

fn has_templates(document: &Document) -> bool {
    let Some(parse) = document.formulas() else { return false };
    parse.templates().any(|it| it.is_template() && it.kind() == Kind::Premise)
}

pub(super) fn no_clauses(document: &Document) -> String {
    if has_templates(document) {
        "The file has no clauses yet: expand its statements first.".to_owned()
    } else if has_other_conjuncts(document) {
        "The file has no clauses yet: convert its premises to CNF first.".to_owned()
    } else {
        "There are no clauses to work on.".to_owned()
    }
}

/// `usual`, with a word on the premises that it is not about.
pub(super) fn of_clauses(document: &Document, usual: &str) -> String {
    if has_templates(document) {
        format!("{usual} Only the premises that are clauses count: expand the rest first.")
    } else if has_other_conjuncts(document) {
        format!("{usual} Only the premises that are clauses count: convert the rest first.")
    } else {
        usual.to_owned()
    }
}

/// For a procedure that would drop clauses if no variable of `set` mattered elsewhere.
pub(super) fn protected(document: &Document, set: &ClauseSet, is_pure: bool) -> String {
    let protector = match document.formulas() {
        Some(_) if !has_other_conjuncts(document) => "the goal",
        _ => "the rest of the file",
    };
    if !is_pure {
        return format!(
            "Clauses could be dropped, but {protector} protects them: it uses their variables too."
        );
    }
    let present: BTreeSet<Lit> = set.problem.cnf.clauses().flatten().copied().collect();
    let pure: Vec<Lit> = present.iter().copied().filter(|&lit| !present.contains(&!lit)).collect();
    let (verb, object) = if pure.len() == 1 { ("is", "it") } else { ("are", "them") };
    let listed = set.problem.names.list(&pure, SENTENCE);
    format!("{listed} {verb} pure in the clauses, but {protector} protects {object}.")
}
