//! Hints that need the whole file. They follow the syntax diagnostics, for the newest text only.

use super::diagnostics::CAP;
use super::refutation::{self, Refutation};
use crate::logic::clauses::{Cover, Covered, find_covered};
use crate::logic::{Budget, ClauseId, Interrupt, Rewrite};
use crate::syntax::formula::Parse;
use crate::syntax::{ClauseSet, Code, Document, Finding, Findings, Severity};

pub fn lints(document: &Document, budget: &Budget) -> Result<Findings, Interrupt> {
    let mut findings = Findings::new(CAP);
    if let Some(parse) = document.dimacs() {
        findings.extend(parse.variable_hints());
    }
    let Ok(set) = document.clause_set() else { return Ok(findings) };
    // The items of an exercise stand by themselves, so none is needless for what another one says.
    let is_exercise = document.formulas().is_some_and(Parse::is_exercise);
    let covered = match Refutation::read(document) {
        // A resolvent often subsumes its parents, which the proof still needs.
        Some(refutation) => {
            findings.extend(refutation::findings(&refutation, budget)?);
            Vec::new()
        }
        None if is_exercise => Vec::new(),
        None => find_covered(&set.problem.cnf, budget)?,
    };
    for kind in [Cover::Duplicate, Cover::Subsumed] {
        let of_kind = covered.iter().filter(|covered| covered.kind == kind);
        findings.add_counted(of_kind.clone().count(), of_kind.map(|c| hint(document, &set, c)));
    }
    if let Some(parse) = document.formulas() {
        super::formula::lints::add(&mut findings, document, parse, &set, budget)?;
    }
    Ok(findings)
}

/// Findings among which is every warning, without the costly search for needless clauses.
pub(crate) fn warnings(document: &Document, budget: &Budget) -> Result<Findings, Interrupt> {
    let mut findings = document.findings(CAP);
    if let Some(refutation) = Refutation::read(document) {
        findings.extend(refutation::findings(&refutation, budget)?);
    }
    Ok(findings)
}

pub(super) fn code(kind: Cover) -> Code {
    match kind {
        Cover::Duplicate => Code::DuplicateClause,
        Cover::Subsumed => Code::SubsumedClause,
    }
}

fn hint(document: &Document, set: &ClauseSet, covered: &Covered) -> Finding {
    let span = |clause: ClauseId| document.clause_span(set, clause);
    let line = document.text().line_of(span(covered.by).start) + 1;
    let (message, other) = match covered.kind {
        Cover::Duplicate => (format!("The same clause stands in line {line}."), "The same clause"),
        Cover::Subsumed => (
            format!("This clause follows from the shorter one in line {line}."),
            "The clause that it contains",
        ),
    };
    let removal = Rewrite { removed: vec![covered.clause], ..Rewrite::default() };
    Finding::new(code(covered.kind), Severity::Hint, span(covered.clause), message)
        .related(span(covered.by), other)
        .suggestion("Remove this clause", document.rewrite(set, &removal, None))
}
