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

/// What the parse, the lints and the search for rules have found, without the verdict.
pub(crate) fn findings(snapshot: &Snapshot, cap: usize) -> Findings {
    let mut findings = snapshot.document.findings(cap);
    findings.merge(&snapshot.lints);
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

/// The gravest first, with a line for each code that counts what is left out.
pub fn diagnostics(snapshot: &Snapshot) -> Vec<Finding> {
    let mut shown = verdict::findings(snapshot);
    let findings = findings(snapshot, CAP);
    let codes = findings.totals().count();
    for (done, (severity, code, total)) in findings.totals().enumerate() {
        // Every later code keeps a place for one finding and its count.
        let room = ROOM.saturating_sub(shown.len() + 2 * (codes - done)).max(1);
        let own: Vec<_> = findings.of(severity, code).take(room).cloned().collect();
        let left_out = total - own.len();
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
