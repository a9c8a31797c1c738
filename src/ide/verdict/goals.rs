//! What is said about a formula file's goals: diagnostics, hints at the ends of lines, and a count.

use super::literal_list;
use crate::analysis::document::{Goal, Ground, Refuted, State, unit_name};
use crate::ide::{InlayHint, Snapshot};
use crate::logic::words::{SENTENCE, counted, grouped};
use crate::logic::{Answer, Model};
use crate::syntax::{Code, Finding, Severity, Span};

/// At most `most` findings, those of the goals that fail first, and then a count of the rest.
pub fn goal_findings(snapshot: &Snapshot, most: usize) -> Vec<Finding> {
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
        Some(Finding::new(code, Severity::Info, span, message))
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
pub fn goal_count(Snapshot { verdict, .. }: &Snapshot) -> Option<String> {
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
            let example = counterexample(model, |lits| literal_list(lits, document.names()));
            (Code::NotEntailed, format!("Not {word}. Counterexample: {example}."))
        }
        (Answer::Unknown(reason), ..) => {
            (Code::Unknown, format!("The goal is undecided, because {reason}."))
        }
    })
}

fn counterexample(model: &Model, list: impl FnOnce(&[crate::logic::Lit]) -> String) -> String {
    if model.literals().is_empty() { "any assignment".to_owned() } else { list(model.literals()) }
}

/// The answer in a few words, with the start of a counterexample.
pub fn goal_label(goal: &Goal, snapshot: &Snapshot) -> Option<String> {
    let word = if stands_alone(snapshot) { "valid" } else { "entailed" };
    Some(match (about(goal, snapshot)?.0, goal.answer.as_ref()?, goal.ground) {
        (Code::Valid, ..) => "✓ valid".to_owned(),
        (Code::Entailed, _, Some(Ground::Pins | Ground::Premises)) => {
            "✓ entailed, but only for want of a model".to_owned()
        }
        (Code::Entailed, ..) => "✓ entailed".to_owned(),
        (_, Answer::Sat(model), _) => {
            let list = |lits: &[_]| snapshot.document.names().list(lits, SENTENCE.at_most(8));
            format!("✗ not {word}: {}", counterexample(model, list))
        }
        (_, Answer::Unsat, _) => "? unverified".to_owned(),
        _ => "? undecided".to_owned(),
    })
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
