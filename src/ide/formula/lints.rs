//! The hints that only formula files get from the whole-file pass.

use rustc_hash::FxHashSet;

use super::{navigation, similar, stray};
use crate::logic::formula::Symbol;
use crate::logic::{Budget, ClauseId, Interrupt, Lit, Rewrite, Var, normalized};
use crate::syntax::formula::{Flavor, Kind, Parse, Statement, primed_name};
use crate::syntax::{ClauseSet, Code, Document, Edit, Finding, Findings, Severity, Span};

pub fn add(
    findings: &mut Findings,
    document: &Document,
    parse: &Parse,
    set: &ClauseSet,
    budget: &Budget,
) -> Result<(), Interrupt> {
    let hints = [
        (Code::Tautology, "This clause is always true.", "Remove the tautology"),
        (
            Code::RepeatedLiteral,
            "A literal is repeated in this clause.",
            "Remove the repeated literals",
        ),
    ];
    for (code, message, title) in hints {
        let found = having(set, code);
        let hint = |&id: &ClauseId| {
            Finding::new(code, Severity::Hint, document.clause_span(set, id), message)
                .suggestion(title, document.rewrite(set, &fixing(set, code, &[id]), None))
        };
        findings.add_counted(found.len(), found.iter().map(hint));
    }
    findings.extend(parse.constant_like_names().into_iter().filter_map(|n| constant(parse, n)));
    findings.extend(parse.statements().filter_map(|statement| inference_bar(parse, statement)));
    add_primed_names(findings, parse);
    stray::add(findings, parse, budget)?;
    similar::add(findings, parse, budget)
}

/// A primed name that a larger formula uses too is meant as a variable, such as one of a next state.
fn add_primed_names(findings: &mut Findings, parse: &Parse) {
    let lone_local = |statement: Statement<'_>| {
        let is_plain = !statement.is_template() && statement.kind() != Kind::Order;
        match statement.tree().symbol() {
            Symbol::Var(local) if is_plain && !statement.is_broken() => Some(local),
            _ => None,
        }
    };
    let lone = parse.statements().filter_map(|it| Some((it, lone_local(it)?)));
    let mut primed = Vec::from_iter(lone.filter(|&(it, local)| it.name(local).contains('\'')));
    if primed.is_empty() {
        return;
    }
    let mut used = FxHashSet::default();
    for statement in parse.statements().filter(|&it| lone_local(it).is_none()) {
        used.extend(statement.meaning().occurrences());
    }
    primed.retain(|&(it, local)| !used.contains(&it.var(local)));
    let hint = |(it, local): (Statement<'_>, Var)| primed_name(it.name(local), it.body());
    findings.extend(primed.into_iter().filter_map(hint));
}

/// The line under the premises of an argument reads as so many negations of its conclusion.
fn inference_bar(parse: &Parse, statement: Statement<'_>) -> Option<Finding> {
    let (text, span) = (parse.text(), statement.span());
    let starts_with_dashes = (0..3).all(|at| text.byte(span.start + at) == Some(b'-'));
    let line = starts_with_dashes.then(|| text.line_span(text.line_of(span.start)))?;
    let bar = Span::new(span.start, line.end);
    let rest = (bar.end < span.end && text.slice(bar).trim_end().bytes().all(|it| it == b'-'))
        .then(|| text.slice(Span::new(bar.end, span.end)))?;
    let message = "Each `-` of this line negates the formula below it. A conclusion is written after `goal` or `∴`.";
    let edit = Edit::replace(Span::new(bar.start, span.end - rest.trim_start().len()), "goal ");
    let warning = Finding::new(Code::InferenceBar, Severity::Warning, bar, message);
    (parse.flavor() == Flavor::Formula)
        .then(|| warning.suggestion("Make the formula below a goal", vec![edit]))
}

/// The hint on the first `T` or `F`.
fn constant(parse: &Parse, name: &str) -> Option<Finding> {
    let meant = parse.spelling().constant(name == "T");
    let places: Vec<_> = navigation::places(parse, name).collect();
    let message = format!("`{name}` is a variable here; the constant is written `{meant}`.");
    let hint = Finding::new(Code::ConstantName, Severity::Hint, places.first()?.1, message);
    if !parse.can_be_constant(name) {
        return Some(hint);
    }
    let edits = places.iter().map(|&(_, span, _)| Edit::replace(span, meant)).collect();
    Some(hint.suggestion(format!("Replace every `{name}` with `{meant}`"), edits))
}

/// The clauses that get `code`, which is for tautologies or for repeated literals.
pub fn having(set: &ClauseSet, code: Code) -> Vec<ClauseId> {
    let has = |clause: &[Lit]| match normalized(clause) {
        None => code == Code::Tautology,
        Some(distinct) => code == Code::RepeatedLiteral && distinct.len() < clause.len(),
    };
    set.problem.cnf.iter().filter(|(_, clause)| has(clause)).map(|(id, _)| id).collect()
}

pub fn fixing(set: &ClauseSet, code: Code, clauses: &[ClauseId]) -> Rewrite {
    if code == Code::Tautology {
        return Rewrite { removed: clauses.to_vec(), ..Rewrite::default() };
    }
    let without_repeats = |&id: &ClauseId| {
        let mut seen = FxHashSet::default();
        (id, set.problem.cnf.clause(id).iter().copied().filter(|&lit| seen.insert(lit)).collect())
    };
    Rewrite { replaced: clauses.iter().map(without_repeats).collect(), ..Rewrite::default() }
}
