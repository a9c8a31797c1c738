//! Checking a whole refutation: each wrong line, and whether the proof has ended.

use std::collections::BTreeSet;

use super::faults::parents_of;
use super::lines::{Refutation, is_refutation};
use super::origin::Origin;
use crate::document::State;
use crate::ide::Snapshot;
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Budget, Interrupt};
use crate::syntax::{Code, Finding, Severity};

pub(crate) fn findings(
    refutation: &Refutation<'_>,
    budget: &Budget,
) -> Result<Vec<Finding>, Interrupt> {
    let lines = &refutation.lines;
    let mut findings = Vec::new();
    let mut parents: Vec<Vec<usize>> = Vec::new();
    // For each line, the first wrong line that it rests on, which may be itself.
    let mut flaws: Vec<Option<usize>> = Vec::new();
    for index in 0..lines.len() {
        budget.check()?;
        let own = parents_of(refutation, index).map_err(|finding| findings.push(*finding));
        flaws.push(match &own {
            Ok(own) => own.iter().filter_map(|&parent| flaws[parent]).min(),
            Err(()) => Some(index),
        });
        parents.push(own.unwrap_or_default());
    }
    let empty =
        || (0..lines.len()).filter(|&at| lines[at].clause.as_ref().is_some_and(Vec::is_empty));
    let unfinished =
        |span, message| Finding::new(Code::UnfinishedRefutation, Severity::Info, span, message);
    let proved = empty().find(|&index| flaws[index].is_none());
    let flawed = empty().find_map(|index| Some((index, flaws[index].filter(|&it| it != index)?)));
    findings.push(match (proved, flawed) {
        (Some(last), _) => {
            let message = ending(refutation, &parents, last);
            Finding::new(Code::Refuted, Severity::Info, lines[last].span, message)
        }
        (None, Some((last, flaw))) => {
            let name = refutation.name(flaw);
            let message = format!(
                "This empty clause proves nothing yet: it rests on {name}, which is wrong."
            );
            unfinished(lines[last].span, message).related(lines[flaw].span, "The wrong step")
        }
        (None, None) => {
            let empty = refutation.printed(&[]);
            let message =
                format!("The refutation ends when a step derives the empty clause, `{empty}`.");
            unfinished(refutation.marker, message)
        }
    });
    Ok(findings)
}

/// How far the proof is, in place of a verdict that would only repeat the exercise. Clauses that have
/// a model keep their verdict, since it says that no proof can succeed.
pub(crate) fn standing(snapshot: &Snapshot) -> Option<&str> {
    let is_unsat = matches!(snapshot.verdict.state, State::Unsat(_));
    match ending_in(snapshot) {
        Some(ending) => ending.message.split('.').next(),
        None => (is_unsat && is_refutation(&snapshot.document)).then_some("Not proved yet"),
    }
}

pub(crate) fn is_proved(snapshot: &Snapshot) -> bool {
    ending_in(snapshot).is_some()
}

fn ending_in(snapshot: &Snapshot) -> Option<&Finding> {
    snapshot.lints.of(Severity::Info, Code::Refuted).next()
}

/// What the empty clause in the line `last` proves. It names the given clauses that it takes on
/// trust, since anyone can write `premise` after a line.
fn ending(refutation: &Refutation<'_>, parents: &[Vec<usize>], last: usize) -> String {
    let (mut used, mut pending) = (BTreeSet::new(), vec![last]);
    while let Some(index) = pending.pop() {
        if used.insert(index) {
            pending.extend(&parents[index]);
        }
    }
    let (given, steps): (Vec<usize>, Vec<usize>) =
        used.into_iter().partition(|&index| parents[index].is_empty());
    let uses_goal = given.iter().any(|&it| refutation.lines[it].origin == Origin::NegatedGoal);
    let conclusion = if uses_goal { "the goal follows" } else { "the premises are unsatisfiable" };
    if steps.is_empty() {
        return format!("Proved: {conclusion}. The empty clause is given, so no step is needed.");
    }
    let labels = given.iter().filter_map(|&index| refutation.label(index).map(str::to_owned));
    format!(
        "Proved: {conclusion}. The empty clause takes {} from the given clauses {}.",
        counted(steps.len(), "step"),
        SENTENCE.join(labels, given.len())
    )
}
