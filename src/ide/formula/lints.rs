//! The hints that only formula files get from the whole-file pass.

use rustc_hash::FxHashSet;

use super::similar;
use crate::logic::{Budget, ClauseId, Interrupt, Lit, Rewrite, normalized};
use crate::syntax::formula::Parse;
use crate::syntax::{ClauseSet, Code, Document, Finding, Findings, Severity};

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
    similar::add(findings, parse, budget)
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
