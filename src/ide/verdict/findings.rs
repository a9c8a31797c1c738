//! The verdict as diagnostics. All are information, since either answer may be the wanted one.

use super::{Cited, Claim, Later, Refuted, Satisfied, State, Verdict, literal_list, unit_name};
use crate::ide::Snapshot;
use crate::logic::words::shortened;
use crate::logic::{ItemId, Lit};
use crate::solve::engine::Answer;
use crate::syntax::{Code, Document, Finding, Severity, Span};

/// VS Code underlines only 500 diagnostics a file, and the lints need their share.
const MAX_MARKS: usize = 200;
const MAX_LINKS: usize = 50;

pub fn findings(snapshot: &Snapshot) -> Vec<Finding> {
    let Snapshot { document, verdict, .. } = snapshot;
    let info = |code, message| Finding::new(code, Severity::Info, document.anchor(), message);
    let mut findings = match &verdict.state {
        State::Solving | State::Absent(_) | State::Unasked => return Vec::new(),
        // Someone who has just made a file needs no verdict on it.
        _ if document.text().is_empty() => return Vec::new(),
        State::Unknown(reason) => {
            let headline = headline("undecided", snapshot);
            vec![info(Code::Unknown, format!("{headline}, because {reason}."))]
        }
        // Goals without premises are all that such a file asks about.
        State::Sat(_) if document.size().1 == 0 && !verdict.claims.is_empty() => Vec::new(),
        State::Sat(satisfied) => vec![info(Code::Sat, satisfiable(satisfied, snapshot))],
        State::Unsat(refuted) => {
            let finding = info(Code::Unsat, unsatisfiable(refuted, snapshot));
            with_marks(finding, verdict.core(), document)
        }
    };
    let claims = verdict.claims.iter().filter_map(|claim| claim_finding(claim, document, verdict));
    findings.extend(claims.take(MAX_MARKS));
    findings
}

/// The verdict with what it is about, without a full stop.
fn headline(word: &str, Snapshot { document, verdict, .. }: &Snapshot) -> String {
    let mut headline = match document.dialect() {
        "wcnf" => format!("The hard clauses are {word}"),
        "icnf" => format!("The clauses without the cubes are {word}"),
        _ if verdict.claims.iter().any(|claim| claim.goal.is_some()) => {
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
    message += &match &refuted.word_of {
        Some(solver) => format!(", says {solver}; that is its word, and cnfls has not checked it."),
        None => ".".to_owned(),
    };
    match &refuted.core {
        Later::Ready(cited) => message += &about_core(cited, &refuted.shrinking, snapshot),
        Later::Failed(reason) => message += &format!(" There is no core, because {reason}."),
        Later::Due | Later::Unasked => {}
    }
    message
}

fn about_core(cited: &Cited, shrinking: &Later<()>, snapshot: &Snapshot) -> String {
    let Snapshot { document, verdict, .. } = snapshot;
    let pins: Vec<Lit> = cited.core.pins().collect();
    let mut text = match pins[..] {
        [] if verdict.pins.is_empty() => String::new(),
        [] => " It is so without the pins too.".to_owned(),
        _ => format!(" Clashing pins: {}.", literal_list(&pins, document.names())),
    };
    if cited.items.is_empty() && pins.is_empty() {
        return text + " Group 0 is unsatisfiable by itself.";
    }
    let article = if cited.core.minimal { "A" } else { "The" };
    text += &format!(" {article} {} has {}", cited.kind(), cited.share(document));
    if cited.is_nearly_everything {
        let nearly = if cited.is_everything() { "" } else { "nearly " };
        text += &format!(": {nearly}the whole file, so none is marked");
    } else if cited.items.len() > MAX_MARKS {
        text += &format!(", of which the first {MAX_MARKS} are marked");
    }
    text + &match shrinking {
        _ if cited.core.minimal => ".".to_owned(),
        Later::Due => "; a minimal one is being sought.".to_owned(),
        Later::Failed(reason) => format!("; it may not be minimal, because {reason}."),
        Later::Unasked | Later::Ready(()) => "; it may not be minimal.".to_owned(),
    }
}

fn with_marks(mut verdict: Finding, cited: Option<&Cited>, document: &Document) -> Vec<Finding> {
    let Some(cited) = cited.filter(|cited| !cited.is_nearly_everything) else {
        return vec![verdict];
    };
    let spans: Vec<Span> =
        cited.items.iter().take(MAX_MARKS).map(|&item| document.item_span(item)).collect();
    for &span in spans.iter().take(MAX_LINKS) {
        let start =
            Span::new(span.start, document.text().floor_boundary(span.end.min(span.start + 400)));
        let words = document.text().slice(start).split_whitespace().collect::<Vec<_>>().join(" ");
        verdict = verdict.related(span, shortened(&words, 80));
    }
    let message = format!("In the {} ({}).", cited.kind(), cited.share(document));
    let mark = |span| Finding::new(Code::UnsatCore, Severity::Info, span, message.clone());
    [verdict].into_iter().chain(spans.into_iter().map(mark)).collect()
}

fn claim_finding(claim: &Claim, document: &Document, verdict: &Verdict) -> Option<Finding> {
    let (code, message) = match (claim.goal, &verdict.state, &claim.answer) {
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
    let span = claim.goal.map_or(document.anchor(), |goal: ItemId| document.item_span(goal));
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
