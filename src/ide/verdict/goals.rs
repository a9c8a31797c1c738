//! What is said about a formula file's goals: diagnostics, hints at the ends of lines, and a count.

use super::readings;
use crate::document::{Goal, Ground, Refuted, State, unit_name};
use crate::ide::{InlayHint, Snapshot};
use crate::logic::words::{LABEL, SENTENCE, counted, grouped};
use crate::logic::{Answer, Lit, Model, Problem};
use crate::syntax::{Code, Document, Finding, Severity, Span, goal_violation};

/// At most `most` findings, those of the goals that fail first, and then a count of the rest.
pub(super) fn goal_findings(snapshot: &Snapshot, most: usize) -> Vec<Finding> {
    let document = &snapshot.document;
    let mut goals: Vec<&Goal> =
        snapshot.verdict.goals.iter().filter(|it| it.answer.is_some()).collect();
    goals.sort_by_key(|goal| match goal.answer {
        Some(Answer::Sat(_)) => 0,
        Some(Answer::Unknown(_)) => 1,
        _ => 2,
    });
    let rest = goals.split_off(goals.len().min(most));
    goals.sort_by_key(|goal| goal.statement);
    let finding = |goal: &Goal| {
        let (code, message) = about(goal, snapshot)?;
        let span = goal.statement.map_or(document.anchor(), |item| document.item_span(item));
        let readings = || readings::of_goal(document, goal.statement);
        let message = message + &readings::sentences(readings());
        let fixes = readings::fixes(readings());
        Some(Finding { fixes, ..Finding::new(code, Severity::Info, span, message) })
    };
    let mut findings: Vec<Finding> = goals.into_iter().filter_map(finding).collect();
    if let Some((code, _)) = rest.first().and_then(|goal| about(goal, snapshot)) {
        let message =
            format!("Not marked: {}, of which {}.", counted(rest.len(), "more goal"), tally(&rest));
        findings.push(Finding::new(code, Severity::Info, document.anchor(), message));
    }
    findings
}

/// `2 entailed, 1 not entailed`.
fn tally(goals: &[&Goal]) -> String {
    let count = |is: fn(&Answer) -> bool| {
        goals.iter().filter(|it| it.answer.as_ref().is_some_and(is)).count()
    };
    let counts = [
        (count(|it| matches!(it, Answer::Unsat)), "entailed"),
        (count(|it| matches!(it, Answer::Sat(_))), "not entailed"),
        (count(|it| matches!(it, Answer::Unknown(_))), "undecided"),
    ];
    let parts =
        counts.into_iter().filter(|it| it.0 > 0).map(|(n, word)| format!("{} {word}", grouped(n)));
    parts.collect::<Vec<_>>().join(", ")
}

/// `1 of 2 goals entailed`, once every goal has been looked at.
pub(super) fn goal_count(Snapshot { verdict, .. }: &Snapshot) -> Option<String> {
    let goals: Vec<&Goal> = verdict.goals.iter().filter(|goal| goal.statement.is_some()).collect();
    if goals.is_empty() || !verdict.has_model() || goals.iter().any(|goal| goal.answer.is_none()) {
        return None;
    }
    let entailed = goals.iter().filter(|goal| goal.answer == Some(Answer::Unsat)).count();
    let undecided =
        goals.iter().filter(|goal| matches!(goal.answer, Some(Answer::Unknown(_)))).count();
    let rest =
        if undecided > 0 { format!(", {} undecided", grouped(undecided)) } else { String::new() };
    Some(format!("{} of {} entailed{rest}", grouped(entailed), counted(goals.len(), "goal")))
}

fn stands_alone(Snapshot { document, verdict, .. }: &Snapshot) -> bool {
    document.size().1 == 0 && verdict.pins.is_empty()
}

fn about(goal: &Goal, snapshot: &Snapshot) -> Option<(Code, String)> {
    let Snapshot { document, verdict, .. } = snapshot;
    let entailed = |message: &str| (Code::Entailed, message.to_owned());
    let valid = (Code::Valid, "Valid: true under every assignment.".to_owned());
    if goal.statement.is_none() {
        let message =
            format!("Valid: every {} is true under every assignment.", unit_name(document));
        return (verdict.has_model() && goal.answer == Some(Answer::Unsat))
            .then_some((Code::Valid, message));
    }
    Some(match (goal.answer.as_ref()?, goal.ground, &verdict.state) {
        (_, Some(Ground::Valid), _) => valid,
        (_, Some(Ground::WithoutPins), _) => {
            entailed("Entailed by the premises, even without the pins.")
        }
        (_, _, State::Unsat(Refuted { unverified: Some(solver), .. })) => (
            Code::Unknown,
            format!("Unverified: entailed if the premises are unsatisfiable, as {solver} says."),
        ),
        (_, Some(Ground::Pins), _) => {
            entailed("Entailed, but only because the pins contradict the premises.")
        }
        (_, Some(Ground::Premises), _) => {
            entailed("Entailed, but only because the premises are unsatisfiable.")
        }
        (_, None, State::Unsat(_)) => {
            entailed("Entailed, as every goal is when there is no model.")
        }
        (Answer::Unsat, ..) if stands_alone(snapshot) => valid,
        (Answer::Unsat, ..) if verdict.pins.is_empty() => entailed("Entailed by the premises."),
        (Answer::Unsat, ..) => entailed("Entailed by the premises and the pins."),
        (Answer::Sat(model), ..) => {
            let word = if stands_alone(snapshot) { "valid" } else { "entailed" };
            let list = |lits: &[Lit]| document.names().list(lits, SENTENCE);
            let message = match failing_instance(goal, document) {
                Some((instance, values)) => format!(
                    "Not {word}: it fails with {instance}. Its variables in the counterexample: {}.",
                    counterexample(&values, list)
                ),
                None => {
                    format!(
                        "Not {word}. Counterexample: {}.",
                        main_counterexample(model, &snapshot.verdict.problem, list)
                    )
                }
            };
            (Code::NotEntailed, message)
        }
        (Answer::Unknown(reason), ..) => {
            (Code::Unknown, format!("The goal is undecided, because {reason}."))
        }
    })
}

fn counterexample(values: &[Lit], list: impl FnOnce(&[Lit]) -> String) -> String {
    if values.is_empty() { "any assignment".to_owned() } else { list(values) }
}

/// Helpers are left out, unless they are all that the counterexample is made of.
fn main_counterexample(
    model: &Model,
    problem: &Problem,
    list: impl FnOnce(&[Lit]) -> String,
) -> String {
    let main = problem.main_literals(model);
    match (1..model.literals().len()).contains(&main.len()) {
        true => format!("{}, with the helper variables left out", list(&main)),
        false => counterexample(model.literals(), list),
    }
}

/// For a goal with a `for` that is not entailed: the instance that its counterexample makes false,
/// and the values of that instance's variables.
pub(crate) fn failing_instance(goal: &Goal, document: &Document) -> Option<(String, Vec<Lit>)> {
    let Some(Answer::Sat(model)) = &goal.answer else { return None };
    let violation = goal_violation(document, goal.statement?, model)?;
    Some((violation.instances()?, violation.values))
}

/// Says whether `model` is a counterexample, where some goal has one. Without this, a board beside
/// "not entailed" would be taken for one.
pub(crate) fn as_counterexample(snapshot: &Snapshot, model: &Model) -> Option<String> {
    let Snapshot { document, verdict, .. } = snapshot;
    let failed = verdict.goals.iter().filter(|goal| matches!(goal.answer, Some(Answer::Sat(_))));
    let mut failed = failed.filter_map(|goal| goal.statement).peekable();
    failed.peek()?;
    let found = failed.find_map(|item| Some((item, goal_violation(document, item, model)?)));
    Some(found.map_or("It is no counterexample.".to_owned(), |(item, violation)| {
        let instance = violation.instances().map(|it| format!(", which fails with {it}"));
        let line = document.item_line(item) + 1;
        format!(
            "It is a counterexample to the goal on line {line}{}.",
            instance.unwrap_or_default()
        )
    }))
}

/// The answer in a few words, with the start of a counterexample.
pub(crate) fn goal_label(goal: &Goal, snapshot: &Snapshot) -> Option<String> {
    let word = if stands_alone(snapshot) { "valid" } else { "entailed" };
    let label = match (about(goal, snapshot)?.0, goal.answer.as_ref()?, goal.ground) {
        (Code::Valid, ..) => "✓ valid".to_owned(),
        (Code::Entailed, _, Some(Ground::Pins | Ground::Premises)) => {
            "✓ entailed, but only for want of a model".to_owned()
        }
        (Code::Entailed, ..) => "✓ entailed".to_owned(),
        (_, Answer::Sat(_), _)
            if let Some((it, _)) = failing_instance(goal, &snapshot.document) =>
        {
            format!("✗ not {word}: fails with {it}")
        }
        (_, Answer::Sat(model), _) => {
            let list = |lits: &[_]| snapshot.document.names().list(lits, LABEL);
            format!("✗ not {word}: {}", main_counterexample(model, &snapshot.verdict.problem, list))
        }
        (_, Answer::Unsat, _) => "? unverified".to_owned(),
        _ => "? undecided".to_owned(),
    };
    Some(label + &readings::aside(readings::of_goal(&snapshot.document, goal.statement)))
}

/// A label after each goal that ends within `range`.
pub fn goal_hints(snapshot: &Snapshot, range: Span) -> Vec<InlayHint> {
    let (document, goals) = (&snapshot.document, &snapshot.verdict.goals);
    let end = |goal: &Goal| Some(document.item_span(goal.statement?).end);
    let first = goals.partition_point(|goal| end(goal).is_some_and(|end| end < range.start));
    let within = goals[first..]
        .iter()
        .map_while(|goal| Some((goal, end(goal).filter(|&it| it <= range.end)?)));
    within
        .filter_map(|(goal, offset)| Some(InlayHint { offset, label: goal_label(goal, snapshot)? }))
        .collect()
}
