//! The errors for which an edit is to blame.

use super::change::{Change, meets_any};
use crate::syntax::{Document, Finding, Severity, Span};

/// So many errors of each code are made first; all are made only if the edits lie beyond these.
const FIRST_LOOK: usize = 500;

/// In a file without errors, any error is new. Elsewhere one error can hide another, so only those
/// at the edits count: there may be no more of them than before, and after a repair none but those
/// that the next repair removes.
pub(super) fn caused(
    before: &Document,
    after: &Document,
    change: &Change<'_>,
    is_repair: bool,
) -> Vec<Finding> {
    if !after.has_errors() {
        return Vec::new();
    }
    if !before.has_errors() {
        // A text that is no DIMACS at all has one finding, which need not be an error.
        let mut findings = after.findings(FIRST_LOOK).kept;
        let gravest = findings.iter().map(|finding| finding.severity).min();
        findings.retain(|finding| Some(finding.severity) == gravest);
        return findings;
    }
    let mut left = errors_at(after, &change.new);
    if is_repair {
        left.retain(|error| !error.fixes.iter().any(|fix| fix.automatic));
    } else if !left.is_empty() && left.len() <= errors_at(before, &change.old).len() {
        left.clear();
    }
    left
}

fn errors_at(document: &Document, places: &[Span]) -> Vec<Finding> {
    let end = places.last().map_or(0, |place| place.end);
    let mut findings = document.findings(FIRST_LOOK);
    let is_cut_short = findings.totals().any(|(severity, code, total)| {
        severity == Severity::Error
            && total > FIRST_LOOK
            && findings.of(severity, code).all(|finding| finding.span.start <= end)
    });
    if is_cut_short {
        findings = document.findings(usize::MAX);
    }
    let is_wanted = |f: &Finding| f.severity == Severity::Error && meets_any(places, f.span);
    findings.kept.into_iter().filter(is_wanted).collect()
}
