//! Quick fixes, one at a time and all at once.

use super::Snapshot;
use super::diagnostics::{CAP, findings};
use crate::syntax::{Code, Document, Edit, Finding, Fix, Severity, Span};

/// Fixing one kind of fault can uncover another, but never more often than this.
const ROUNDS: usize = 8;
/// A file can have millions of findings, and a menu must not wait for them all to be made.
const SEARCHED: usize = 10_000;

/// The fixes of the findings at `range`.
pub fn at(snapshot: &Snapshot, range: Span) -> Vec<(Finding, Fix)> {
    let here = findings(snapshot, CAP).kept.into_iter().filter(|finding| finding.span.meets(range));
    let mut fixes: Vec<(Finding, Fix)> = Vec::new();
    for finding in here {
        for fix in &finding.fixes {
            if fixes.iter().all(|(_, listed)| listed != fix) {
                fixes.push((finding.clone(), fix.clone()));
            }
        }
    }
    fixes
}

/// Whether [`all`] would change anything, judged by the first [`SEARCHED`] findings of each code.
pub fn exist(snapshot: &Snapshot) -> bool {
    !next_round(&snapshot.document, SEARCHED).is_empty()
}

/// Fixes every error and warning that has one obvious fix. Hints are left: proofs number clauses.
pub fn all(snapshot: &Snapshot) -> Vec<Edit> {
    let first = next_round(&snapshot.document, usize::MAX);
    if first.is_empty() {
        return first;
    }
    let mut document = snapshot.document.edited(&first);
    for round in 0..ROUNDS {
        match next_round(&document, usize::MAX) {
            edits if edits.is_empty() && round == 0 => return first,
            edits if edits.is_empty() => break,
            edits => document = document.edited(&edits),
        }
    }
    snapshot.document.text().difference(&document.text().to_string())
}

/// Counts are corrected last, and only once the clauses are beyond doubt.
fn next_round(document: &Document, cap: usize) -> Vec<Edit> {
    let findings = document.findings(cap);
    let fixes = |wanted: fn(&Finding) -> bool| {
        let fixes = findings.kept.iter().filter(|finding| wanted(finding)).flat_map(|f| &f.fixes);
        combined(fixes.filter(|fix| fix.automatic))
    };
    if !findings.has_errors() {
        return fixes(|finding| finding.severity == Severity::Warning);
    }
    let tokens =
        fixes(|f| matches!(f.code, Code::Syntax | Code::Portability | Code::SatlibTrailer));
    if tokens.is_empty() { fixes(|finding| finding.severity == Severity::Error) } else { tokens }
}

/// The edits of all fixes, less those fixes that would touch an earlier one's text.
pub fn combined<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Vec<Edit> {
    let mut taken = std::collections::BTreeMap::<Span, &Edit>::new();
    for fix in fixes {
        let clashes = |edit: &Edit| {
            let mut near = taken.range(..=Span::new(edit.span.end, usize::MAX)).rev().take(2);
            near.any(|(other, _)| {
                other.start == edit.span.start
                    || (other.start < edit.span.end && edit.span.start < other.end)
            })
        };
        if !fix.edits.iter().any(clashes) {
            taken.extend(fix.edits.iter().map(|edit| (edit.span, edit)));
        }
    }
    taken.into_values().cloned().collect()
}
