//! The verdict as diagnostics. All are information, since either answer may be the wanted one.

use rustc_hash::FxHashSet;

use super::goals::goal_findings;
use super::{capitalised, readings};
use crate::analysis::quantified::Truth;
use crate::document::{LocatedCore, Member, Pending, Refuted, Satisfied, SectionMode, State};
use crate::ide::Snapshot;
use crate::ide::refutation::is_refutation;
use crate::ide::solution::wording;
use crate::logic::words::{LABEL, SENTENCE, counted, grouped, shortened};
use crate::logic::{ItemId, Lit, cost_text};
use crate::syntax::formula::{Kind, Parse};
use crate::syntax::{Code, Document, Finding, Severity};

/// VS Code underlines only 500 diagnostics a file, and the lints need their share.
const MAX_MARKS: usize = 200;
const MAX_LINKS: usize = 50;

pub fn findings(snapshot: &Snapshot) -> Vec<Finding> {
    let Snapshot { document, verdict, .. } = snapshot;
    let code = match verdict.name() {
        "sat" => Code::Sat,
        "unsat" => Code::Unsat,
        _ => Code::Unknown,
    };
    let is_noise = match verdict.state {
        // A new, empty file is satisfiable, but saying so would only be noise.
        _ if document.text().is_empty() => true,
        // A file of goals without premises asks only whether those are valid.
        State::Sat(_) => document.size().1 == 0 && !verdict.goals.is_empty(),
        // That is what a refutation is to show, and a core would give away which clauses to use.
        State::Unsat(_) => is_refutation(document),
        _ => false,
    };
    let headline = message(snapshot).filter(|_| !is_noise);
    // The first item of an exercise may be a tautology, which must not look as if it were at fault.
    let is_exercise = document.formulas().is_some_and(Parse::is_exercise);
    let at_fault = verdict.core().and_then(|it| it.items.first()).filter(|_| is_exercise);
    let span = at_fault.map_or(document.anchor(), |&item| document.item_span(item));
    let headline = headline.map(|message| Finding {
        fixes: readings::fixes(readings::of_premises(document)),
        ..Finding::new(code, Severity::Info, span, message)
    });
    let mut findings =
        headline.map_or_else(Vec::new, |it| with_marks(it, verdict.core(), document));
    findings.extend(goal_findings(snapshot, MAX_MARKS));
    findings.extend(verdict.satisfied().into_iter().flat_map(|it| about_optimum(it, document)));
    findings.extend(marks(
        &verdict.falsified,
        Code::FalseInAnswer,
        "False under the answer that was checked.",
        document,
    ));
    findings
}

/// The verdict in full sentences, once there is one.
pub(crate) fn message(snapshot: &Snapshot) -> Option<String> {
    let message = match &snapshot.verdict.state {
        State::Solving | State::Absent(_) | State::Unasked => return None,
        State::Unknown(reason) => format!("{}, because {reason}.", headline("undecided", snapshot)),
        State::Sat(satisfied) => satisfiable(satisfied, snapshot),
        State::Unsat(refuted) => unsatisfiable(refuted, snapshot),
        State::Quantified(Truth { is_true, by }) => {
            format!("The quantified formula is {is_true}, says {by}; that is unverified.")
        }
    };
    Some(message + &readings::sentences(readings::of_premises(&snapshot.document)))
}

fn marks(items: &[ItemId], code: Code, message: &str, document: &Document) -> Vec<Finding> {
    let rest = match items.len().saturating_sub(MAX_MARKS) {
        0 => String::new(),
        more => format!(" So are {} that are not marked.", counted(more, "other")),
    };
    let mark = |&item| {
        Finding::new(code, Severity::Info, document.item_span(item), format!("{message}{rest}"))
    };
    items.iter().take(MAX_MARKS).map(mark).collect()
}

/// What the best model costs, and whether that is the optimum.
pub(crate) fn about_best(satisfied: &Satisfied) -> Option<String> {
    let best = satisfied.best()?;
    let (cost, violated) = (cost_text(&best.cost), counted(best.violated.len(), "soft clause"));
    Some(match &satisfied.optimizing {
        Pending::Ready(()) => format!("The optimum is {cost}, with {violated} violated."),
        Pending::Failed(reason) => format!(
            "The best cost found is {cost}, with {violated} violated; it may not be the optimum, because {reason}."
        ),
        Pending::Due | Pending::Unasked => {
            format!("The best cost so far is {cost}, with {violated} violated.")
        }
    })
}

fn about_optimum(satisfied: &Satisfied, document: &Document) -> Vec<Finding> {
    let Some((best, message)) = satisfied.best().zip(about_best(satisfied)) else {
        return Vec::new();
    };
    let model = match &satisfied.optimizing {
        Pending::Ready(()) => "optimal model",
        Pending::Failed(_) => "best model found",
        Pending::Due | Pending::Unasked => "best model so far",
    };
    let headline = Finding::new(Code::Optimum, Severity::Info, document.anchor(), message);
    [
        vec![headline],
        marks(
            &best.violated,
            Code::ViolatedSoftClause,
            &format!("Violated by the {model}."),
            document,
        ),
    ]
    .concat()
}

/// `all 3 lines`, where a reader could take the verdict for one about the first line.
pub(super) fn lines_together(document: &Document) -> Option<String> {
    let parse =
        document.formulas().filter(|it| it.count(Kind::Goal) == 0 && !it.has_templates())?;
    match parse.count(Kind::Premise) {
        0 | 1 => None,
        2 => Some("both lines".to_owned()),
        count => Some(format!("all {} lines", grouped(count))),
    }
}

fn about_lines(document: &Document) -> Option<String> {
    lines_together(document).map(|lines| format!(" That is about {lines} taken together."))
}

/// The verdict with what it is about, without a full stop.
fn headline(word: &str, Snapshot { document, verdict, .. }: &Snapshot) -> String {
    let has_goals = verdict.goals.iter().any(|goal| goal.statement.is_some());
    let subject = document.dialect().subject().or(has_goals.then_some("the premises"));
    let mut headline =
        capitalised(&subject.map_or(word.to_owned(), |it| format!("{it} are {word}")));
    if !verdict.pins.is_empty() {
        headline +=
            &format!(" with {} pinned", document.shown_names().list(&verdict.pins, SENTENCE));
    }
    match verdict.sections.count(SectionMode::Off) {
        0 => headline,
        off => format!("{headline}, with {} switched off", counted(off, "section")),
    }
}

fn satisfiable(satisfied: &Satisfied, snapshot: &Snapshot) -> String {
    let mut message = headline("satisfiable", snapshot) + ".";
    message.extend(about_lines(&snapshot.document));
    message.extend(snapshot.document.emptiness().map(|words| format!(" The file {words}.")));
    if !satisfied.earlier.is_empty() {
        message += &format!(" Model {} is shown.", satisfied.number());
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
    message.extend(about_lines(&snapshot.document));
    match &refuted.core {
        Pending::Ready(located) => {
            message.extend(located.sentence(&snapshot.document).map(|it| format!(" {it}")));
            message += &about_core(located, refuted, snapshot);
        }
        Pending::Failed(reason) => message += &format!(" There is no core, because {reason}."),
        Pending::Due | Pending::Unasked => {}
    }
    message
}

fn about_core(located: &LocatedCore, refuted: &Refuted, snapshot: &Snapshot) -> String {
    let Snapshot { document, verdict, .. } = snapshot;
    let pins: Vec<Lit> = located.core.pins().collect();
    let listed = document.shown_names().list(&pins, SENTENCE);
    let mut text = match (&pins[..], &refuted.without_pins) {
        ([], _) if verdict.pins.is_empty() => String::new(),
        ([], _) => " It is so without the pins too.".to_owned(),
        // The core may be about to give way to one that does not blame the pins.
        (_, Pending::Due) => return String::new(),
        (_, Pending::Failed(reason)) => format!(
            " The core holds the pins {listed}, but whether there is a model without them is \
             undecided, because {reason}."
        ),
        _ => format!(" Clashing pins: {listed}."),
    };
    if located.items.is_empty() && pins.is_empty() {
        return text
            + match verdict.sections.count(SectionMode::Trusted) {
                0 => " Group 0 is unsatisfiable by itself.",
                _ => " What is trusted is unsatisfiable by itself.",
            };
    }
    let article = if located.core.minimal { "A" } else { "The" };
    text += &format!(" {article} {} has {}", located.kind(), located.share(document));
    if located.is_nearly_everything {
        let nearly = if located.is_everything() { "" } else { "nearly " };
        text += &format!(": {nearly}the whole file, so none is marked");
    } else if located.items.len() > MAX_MARKS {
        text += &format!(", of which the first {MAX_MARKS} are marked");
    }
    text + &match &refuted.shrinking {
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
    let Some(located) = located else { return vec![verdict] };
    let marked = if located.is_nearly_everything { &[] } else { &located.members[..] };
    // The links say which clauses an argument means by "these".
    let linked = if located.subjects.is_empty() { marked } else { &located.subjects };
    let mut blocks = FxHashSet::default();
    let is_new =
        |member: &&Member| wording::block(document, member.item).is_none_or(|it| blocks.insert(it));
    for &member in linked.iter().take(MAX_LINKS * MAX_LINKS).filter(is_new).take(MAX_LINKS) {
        let words = shortened(&wording::member(document, member), 80);
        verdict = verdict.related(document.item_span(member.item), words);
    }
    let heading = format!("In the {} ({})", located.kind(), located.share(document));
    let mark = |run: &[Member]| {
        let names = run.iter().filter_map(|member| member.name(document));
        let message = match run[0].instance(document) {
            Some(_) => format!("{heading}: {}.", LABEL.joined_by("; ").join(names, run.len())),
            None => format!("{heading}."),
        };
        Finding::new(Code::UnsatCore, Severity::Info, document.item_span(run[0].item), message)
    };
    let marks = marked.chunk_by(|a, b| a.item == b.item).take(MAX_MARKS).map(mark);
    [verdict].into_iter().chain(marks).collect()
}
