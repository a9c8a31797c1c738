//! Everything to underline in a document, kept below what editors will draw.

use super::{Snapshot, verdict};
use crate::logic::ItemId;
use crate::logic::structure::Irregularity;
use crate::logic::words::grouped;
use crate::syntax::{Code, Finding, Findings, Severity};

/// The most errors of one code that are shown; milder findings get a fifth of this.
pub(super) const CAP: usize = 250;
/// VS Code underlines 500 diagnostics a file, and drops the rest unannounced.
const ROOM: usize = 480;

/// With more harmless hints of one kind than this, the first counts them and the rest are left out.
const MANY_HINTS: usize = 5;

/// What the parse, the lints and the search for rules have found, without the verdict.
pub(crate) fn findings(snapshot: &Snapshot, cap: usize) -> Findings {
    let mut findings = snapshot.document.findings(cap);
    findings.merge(&snapshot.lints);
    for code in Code::NEEDLESS {
        let total = findings.total(Severity::Hint, code);
        if told(Severity::Hint, code, total) < total {
            findings.keep_first(Severity::Hint, code, &counting_sentence(code, total));
        }
    }
    let document = &snapshot.document;
    if let Some((structure, parse)) = document.structure().zip(document.dimacs()) {
        findings.extend(structure.misfits.iter().filter_map(|it| parse.misfit(it)));
        let irregular = |found: &Irregularity| {
            let span = document.item_span(ItemId(found.clause.index()));
            Finding::new(Code::Irregular, Severity::Info, span, &found.message)
        };
        findings.add_counted(
            structure.irregularities.len(),
            structure.irregularities.iter().map(irregular),
        );
    }
    findings
}

fn counting_sentence(code: Code, total: usize) -> String {
    let predicate = match code {
        Code::Tautology => "are always true",
        Code::RepeatedLiteral => "repeat a literal",
        Code::DuplicateClause => "repeat an earlier one",
        _ => "follow from shorter ones",
    };
    format!(
        " In all, {} clauses {predicate}; that is harmless, so only the first is marked.",
        grouped(total)
    )
}

/// How many findings of this kind a reader is told of: harmless hints that one counts are one.
pub(crate) fn told(severity: Severity, code: Code, total: usize) -> usize {
    let is_counted = severity == Severity::Hint && Code::NEEDLESS.contains(&code);
    if is_counted && total > MANY_HINTS { 1 } else { total }
}

/// The gravest first, with a line for each code that counts what is left out.
pub fn diagnostics(snapshot: &Snapshot) -> Vec<Finding> {
    let mut shown = verdict::findings(snapshot);
    let findings = findings(snapshot, CAP);
    let codes = findings.totals().count();
    for (done, (severity, code, total)) in findings.totals().enumerate() {
        // Every later code keeps a place for one finding and its count.
        let room = ROOM.saturating_sub(shown.len() + 2 * (codes - done)).max(1);
        let own: Vec<_> = findings.of(severity, code).take(room).cloned().collect();
        let left_out = told(severity, code, total) - own.len();
        shown.extend(own);
        if left_out > 0 {
            let (count, name) = (grouped(left_out), code.name());
            let message = format!("{count} more `{name}` {} not shown.", noun(severity, left_out));
            shown.push(Finding::new(code, severity, snapshot.document.anchor(), message));
        }
    }
    shown.sort_by_key(|finding| (finding.severity, finding.span.start));
    shown
}

fn noun(severity: Severity, count: usize) -> String {
    let noun = if severity == Severity::Info { "note" } else { severity.name() };
    if count == 1 { format!("{noun} is") } else { format!("{noun}s are") }
}
