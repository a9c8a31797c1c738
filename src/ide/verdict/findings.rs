//! The verdict as diagnostics. All are information, since either answer may be the wanted one.

use super::literal_list;
use crate::analysis::document::{
    Goal, LocatedCore, Pending, Refuted, Satisfied, State, Verdict, unit_name,
};
use crate::ide::Snapshot;
use crate::logic::words::shortened;
use crate::logic::{Answer, Lit};
use crate::syntax::{Code, Dialect, Document, Finding, Severity, Span};

/// VS Code underlines only 500 diagnostics a file, and the lints need their share.
const MAX_MARKS: usize = 200;
const MAX_LINKS: usize = 50;

pub fn findings(snapshot: &Snapshot) -> Vec<Finding> {
    let Snapshot { document, verdict, .. } = snapshot;
    let info = |code, message| Finding::new(code, Severity::Info, document.anchor(), message);
    let mut findings = match &verdict.state {
        State::Solving | State::Absent(_) | State::Unasked => return Vec::new(),
        // A new, empty file is satisfiable, but saying so would only be noise.
        _ if document.text().is_empty() => return Vec::new(),
        State::Unknown(reason) => {
            let headline = headline("undecided", snapshot);
            vec![info(Code::Unknown, format!("{headline}, because {reason}."))]
        }
        // A file of goals without premises asks only whether those are valid.
        State::Sat(_) if document.size().1 == 0 && !verdict.goals.is_empty() => Vec::new(),
        State::Sat(satisfied) => vec![info(Code::Sat, satisfiable(satisfied, snapshot))],
        State::Unsat(refuted) => {
            let finding = info(Code::Unsat, unsatisfiable(refuted, snapshot));
            with_marks(finding, verdict.core(), document)
        }
    };
    let goals = verdict.goals.iter().filter_map(|goal| goal_finding(goal, document, verdict));
    findings.extend(goals.take(MAX_MARKS));
    findings
}

/// The verdict with what it is about, without a full stop.
fn headline(word: &str, Snapshot { document, verdict, .. }: &Snapshot) -> String {
    let mut headline = match document.dialect() {
        Dialect::Wcnf => format!("The hard clauses are {word}"),
        Dialect::Icnf => format!("The clauses without the cubes are {word}"),
        _ if verdict.goals.iter().any(|goal| goal.statement.is_some()) => {
            format!("The premises are {word}")
        }
        _ => word[..1].to_uppercase() + &word[1..],
    };
    if !verdict.pins.is_empty() {
        headline += &format!(" with {} pinned", literal_list(&verdict.pins, document.names()));
    }
    headline
}

fn satisfiable(satisfied: &Satisfied, snapshot: &Snapshot) -> String {
    let mut message = headline("satisfiable", snapshot) + ".";
    if !satisfied.earlier.is_empty() {
        message += &format!(" Model {} is shown.", satisfied.earlier.len() + 1);
    }
    if let Some(solver) = &satisfied.denied_by {
        message += &format!(" {solver} said unsatisfiable, but this model has been checked.");
    }
    message
}

fn unsatisfiable(refuted: &Refuted, snapshot: &Snapshot) -> String {
    let mut message = headline("unsatisfiable", snapshot);
    message += &match &refuted.unverified {
        Some(solver) => format!(", says {solver}; that is its word, and cnfls has not checked it."),
        None => ".".to_owned(),
    };
    match &refuted.core {
        Pending::Ready(located) => message += &about_core(located, &refuted.shrinking, snapshot),
        Pending::Failed(reason) => message += &format!(" There is no core, because {reason}."),
        Pending::Due | Pending::Unasked => {}
    }
    message
}

fn about_core(located: &LocatedCore, shrinking: &Pending<()>, snapshot: &Snapshot) -> String {
    let Snapshot { document, verdict, .. } = snapshot;
    let pins: Vec<Lit> = located.core.pins().collect();
    let mut text = match pins[..] {
        [] if verdict.pins.is_empty() => String::new(),
        [] => " It is so without the pins too.".to_owned(),
        _ => format!(" Clashing pins: {}.", literal_list(&pins, document.names())),
    };
    if located.items.is_empty() && pins.is_empty() {
        return text + " Group 0 is unsatisfiable by itself.";
    }
    let article = if located.core.minimal { "A" } else { "The" };
    text += &format!(" {article} {} has {}", located.kind(), located.share(document));
    if located.is_nearly_everything {
        let nearly = if located.is_everything() { "" } else { "nearly " };
        text += &format!(": {nearly}the whole file, so none is marked");
    } else if located.items.len() > MAX_MARKS {
        text += &format!(", of which the first {MAX_MARKS} are marked");
    }
    text + &match shrinking {
        _ if located.core.minimal => ".".to_owned(),
        Pending::Due => "; a minimal one is being sought.".to_owned(),
        Pending::Failed(reason) => format!("; it may not be minimal, because {reason}."),
        Pending::Unasked | Pending::Ready(()) => "; it may not be minimal.".to_owned(),
    }
}

fn with_marks(
    mut verdict: Finding,
    located: Option<&LocatedCore>,
    document: &Document,
) -> Vec<Finding> {
    let Some(located) = located.filter(|located| !located.is_nearly_everything) else {
        return vec![verdict];
    };
    let spans: Vec<Span> =
        located.items.iter().take(MAX_MARKS).map(|&item| document.item_span(item)).collect();
    for &span in spans.iter().take(MAX_LINKS) {
        let start =
            Span::new(span.start, document.text().floor_boundary(span.end.min(span.start + 400)));
        let words = document.text().slice(start).split_whitespace().collect::<Vec<_>>().join(" ");
        verdict = verdict.related(span, shortened(&words, 80));
    }
    let message = format!("In the {} ({}).", located.kind(), located.share(document));
    let mark = |span| Finding::new(Code::UnsatCore, Severity::Info, span, message.clone());
    [verdict].into_iter().chain(spans.into_iter().map(mark)).collect()
}

fn goal_finding(goal: &Goal, document: &Document, verdict: &Verdict) -> Option<Finding> {
    let (code, message) = match (goal.statement, &verdict.state, &goal.answer) {
        (Some(_), State::Unsat(_), _) => (
            Code::Entailed,
            "Entailed, but only because the premises are unsatisfiable.".to_owned(),
        ),
        (Some(_), _, Some(answer)) => about_goal(answer, document, verdict),
        (None, State::Sat(_), Some(Answer::Unsat)) => (
            Code::Valid,
            format!("Valid: every {} is true under every assignment.", unit_name(document)),
        ),
        _ => return None,
    };
    let span = goal.statement.map_or(document.anchor(), |item| document.item_span(item));
    Some(Finding::new(code, Severity::Info, span, message))
}

fn about_goal(answer: &Answer, document: &Document, verdict: &Verdict) -> (Code, String) {
    let stands_alone = document.size().1 == 0 && verdict.pins.is_empty();
    let and_pins = if verdict.pins.is_empty() { "" } else { " and the pins" };
    match answer {
        Answer::Unsat if stands_alone => {
            (Code::Valid, "Valid: true under every assignment.".into())
        }
        Answer::Unsat => (Code::Entailed, format!("Entailed by the premises{and_pins}.")),
        Answer::Sat(model) => {
            let word = if stands_alone { "valid" } else { "entailed" };
            let example = match model.literals() {
                [] => "any assignment".to_owned(),
                lits => literal_list(lits, document.names()),
            };
            (Code::NotEntailed, format!("Not {word}. Counterexample: {example}."))
        }
        Answer::Unknown(reason) => {
            (Code::Unknown, format!("The goal is undecided, because {reason}."))
        }
    }
}
