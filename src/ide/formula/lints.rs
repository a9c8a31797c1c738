//! The hints that only formula files get from the whole-file pass.

use rustc_hash::FxHashSet;

use super::{navigation, similar, stray};
use crate::logic::{Budget, ClauseId, Interrupt, Lit, Rewrite, normalized};
use crate::syntax::formula::Parse;
use crate::syntax::{ClauseSet, Code, Document, Edit, Finding, Findings, Severity};

pub(crate) fn add(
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
    for (code, message, title) in hints.into_iter().filter(|_| !parse.is_exercise()) {
        let found = having(set, code);
        let hint = |&id: &ClauseId| {
            Finding::new(code, Severity::Hint, document.clause_span(set, id), message)
                .suggestion(title, document.rewrite(set, &fixing(set, code, &[id]), None))
        };
        findings.add_counted(found.len(), found.iter().map(hint));
    }
    findings.extend(parse.constant_like_names().into_iter().filter_map(|n| constant(parse, n)));
    findings.extend(parse.primed_names());
    stray::add(findings, parse, budget)?;
    similar::add(findings, parse, budget)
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
pub(crate) fn having(set: &ClauseSet, code: Code) -> Vec<ClauseId> {
    let has = |clause: &[Lit]| match normalized(clause) {
        None => code == Code::Tautology,
        Some(distinct) => code == Code::RepeatedLiteral && distinct.len() < clause.len(),
    };
    set.problem.cnf.iter().filter(|(_, clause)| has(clause)).map(|(id, _)| id).collect()
}

pub(crate) fn fixing(set: &ClauseSet, code: Code, clauses: &[ClauseId]) -> Rewrite {
    if code == Code::Tautology {
        return Rewrite { removed: clauses.to_vec(), ..Rewrite::default() };
    }
    let without_repeats = |&id: &ClauseId| {
        let mut seen = FxHashSet::default();
        (id, set.problem.cnf.clause(id).iter().copied().filter(|&lit| seen.insert(lit)).collect())
    };
    Rewrite { replaced: clauses.iter().map(without_repeats).collect(), ..Rewrite::default() }
}
