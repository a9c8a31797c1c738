//! Quick fixes, one at a time and all at once.

use rustc_hash::FxHashMap;

use super::diagnostics::{CAP, findings};
use super::{Snapshot, verdict};
use crate::syntax::{Code, Document, Edit, Finding, Fix, Flaw, Intent, Severity, Span};

/// Fixing one kind of fault can uncover another, but never more often than this.
const ROUNDS: usize = 8;
/// A file can have millions of findings, and a menu must not wait for them all to be made.
const SEARCHED: usize = 10_000;
/// How often the fixes that fail verification are taken out of a round before it is given up.
const ATTEMPTS: usize = 8;

/// The fixes of the findings at `range` that pass verification.
pub fn at(snapshot: &Snapshot, range: Span) -> Vec<(Finding, Fix)> {
    let mut fixes = proposed(snapshot, range);
    fixes.retain(|(_, fix)| verify(&snapshot.document, fix).is_ok());
    fixes
}

/// The edits of the fix at `range` that has this title, or why it cannot be applied.
pub(crate) fn titled(snapshot: &Snapshot, range: Span, title: &str) -> Result<Vec<Edit>, String> {
    let mut refusal = "The fix no longer applies.".to_owned();
    for (_, fix) in proposed(snapshot, range).into_iter().filter(|(_, fix)| fix.title == title) {
        match verify(&snapshot.document, &fix) {
            Ok(_) => return Ok(fix.edits),
            Err(flaw) => refusal = flaw.into(),
        }
    }
    Err(refusal)
}

/// The document after one fix that the user has chosen.
pub fn verify(document: &Document, fix: &Fix) -> Result<Document, Flaw> {
    document.verify(&fix.edits, if fix.automatic { Intent::Repair } else { Intent::Suggestion })
}

fn proposed(snapshot: &Snapshot, range: Span) -> Vec<(Finding, Fix)> {
    let all = findings(snapshot, CAP).kept.into_iter().chain(verdict::findings(snapshot));
    let here = all.filter(|finding| finding.span.meets(range));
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
pub(crate) fn exist(snapshot: &Snapshot) -> bool {
    next_round(&snapshot.document, SEARCHED).is_some()
}

/// Fixes every error and warning that has one obvious fix. Hints are left: proofs number clauses.
pub fn all(snapshot: &Snapshot) -> Vec<Edit> {
    all_with_record(&snapshot.document).edits
}

#[derive(Default)]
pub(crate) struct Repairs {
    pub edits: Vec<Edit>,
    pub applied: Vec<Applied>,
}

/// The fixes of one title that were applied together.
pub(crate) struct Applied {
    pub title: String,
    /// The message and the line, counted from 0, of the first finding that had this fix.
    pub cause: String,
    pub line: usize,
    pub count: usize,
}

/// The edits of [`all`], and what they do.
pub(crate) fn all_with_record(original: &Document) -> Repairs {
    let Some((mut repairs, mut document)) = next_round(original, usize::MAX) else {
        return Repairs::default();
    };
    for round in 0..ROUNDS {
        match next_round(&document, usize::MAX) {
            None if round == 0 => return repairs,
            None => break,
            Some((further, repaired)) => {
                repairs.applied.extend(further.applied);
                document = repaired;
            }
        }
    }
    Repairs { edits: original.text().difference(&document.text().to_string()), ..repairs }
}

/// Counts are corrected last, and only once the clauses are beyond doubt.
fn next_round(document: &Document, cap: usize) -> Option<(Repairs, Document)> {
    let findings = document.findings(cap);
    let fixes = |wanted: fn(&Finding) -> bool| {
        let wanted = findings.kept.iter().filter(|finding| wanted(finding));
        let fixes = wanted.flat_map(|finding| finding.fixes.iter().map(move |fix| (finding, fix)));
        fixes.filter(|(_, fix)| fix.automatic).collect::<Vec<_>>()
    };
    let tokens =
        || fixes(|f| matches!(f.code, Code::Syntax | Code::Portability | Code::SatlibTrailer));
    let chosen = match findings.has_errors().then(tokens) {
        None => fixes(|finding| finding.severity == Severity::Warning),
        Some(tokens) if tokens.is_empty() => fixes(|finding| finding.severity == Severity::Error),
        Some(tokens) => tokens,
    };
    let (edits, repaired) = repair(document, chosen.iter().map(|&(_, fix)| fix).collect())?;
    Some((Repairs { applied: applied(document, &chosen, &edits), edits }, repaired))
}

/// Those of `fixes` that `edits` carry out. Several findings can share one fix, which counts once.
fn applied(document: &Document, fixes: &[(&Finding, &Fix)], edits: &[Edit]) -> Vec<Applied> {
    let mut unclaimed: FxHashMap<Span, &Edit> = edits.iter().map(|it| (it.span, it)).collect();
    let (mut applied, mut by_title) = (Vec::new(), FxHashMap::default());
    for (finding, fix) in fixes {
        if fix.edits.iter().all(|edit| unclaimed.get(&edit.span) == Some(&edit)) {
            fix.edits.iter().for_each(|edit| _ = unclaimed.remove(&edit.span));
            let index = *by_title.entry(&fix.title).or_insert_with(|| {
                let (title, cause) = (fix.title.clone(), finding.message.clone());
                let line = document.text().line_of(finding.span.start);
                applied.push(Applied { title, cause, line, count: 0 });
                applied.len() - 1
            });
            applied[index].count += 1;
        }
    }
    applied
}

/// The edits of those `fixes` that pass verification together, and their result.
pub(super) fn repair(document: &Document, mut fixes: Vec<&Fix>) -> Option<(Vec<Edit>, Document)> {
    for _ in 0..ATTEMPTS {
        let edits = Some(combined(fixes.iter().copied())).filter(|edits| !edits.is_empty())?;
        match document.verify(&edits, Intent::Repair) {
            Ok(repaired) => return Some((edits, repaired)),
            Err(Flaw { culprits, .. }) => {
                let is_blamed = |edit: &Edit| culprits.binary_search(&edit.span.start).is_ok();
                fixes.retain(|fix| !fix.edits.iter().any(is_blamed));
            }
        }
    }
    None
}

/// The edits of all fixes, less those fixes that would touch an earlier one's text.
pub(super) fn combined<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Vec<Edit> {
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
