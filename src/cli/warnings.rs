//! What a command says on standard error about a file, before it answers a question about it.

use crate::ide::lints;
use crate::logic::Budget;
use crate::logic::words::counted;
use crate::syntax::formula::OtherReading;
use crate::syntax::{Code, Dialect, Document, Finding, Severity};

/// A script's log gets only this many warnings of each code, and a count of the rest.
const PRINTED: usize = 3;

/// One line for each warning that `cnfls check` would print.
pub fn print(name: &str, document: &Document, is_utf16: bool) {
    let mut findings = lints::warnings(document, &Budget::unlimited())
        .expect("nothing interrupts an unlimited budget");
    if is_utf16 {
        reword_for_utf16(&mut findings.kept);
    }
    for (severity, code, total) in findings.totals().filter(|it| it.0 == Severity::Warning) {
        for Finding { span, message, .. } in findings.of(severity, code).take(PRINTED) {
            let line = document.text().line_of(span.start) + 1;
            eprintln!("cnfls: {name}:{line}: warning[{}]: {message}", code.name());
        }
        if total > PRINTED {
            let rest = counted(total - PRINTED, &format!("more `{}` warning", code.name()));
            eprintln!("cnfls: {name}: {rest}; `cnfls check` lists them");
        }
    }
    if let Some(emptiness) = document.emptiness() {
        eprintln!("cnfls: {name}: the file {emptiness}");
    }
}

/// What a reader could take an answer about the document's clauses to include, though it does not.
pub fn scope(document: &Document) -> Option<&'static str> {
    match document.dialect() {
        Dialect::Wcnf => Some(
            "the answer is about the hard clauses, and ignores the soft ones; `cnfls optimize` \
             finds the best model",
        ),
        Dialect::Icnf => Some("the answer is about the clauses without the cubes"),
        _ => None,
    }
}

/// Prints the [`scope`], for a command whose result has no place for it.
pub fn print_scope(document: &Document) {
    scope(document).iter().for_each(|scope| eprintln!("cnfls: {scope}"));
}

/// Says how a sign was read, where `matters` finds that its other reading changes the answer.
pub fn print_readings(name: &str, document: &Document, matters: impl Fn(&OtherReading) -> bool) {
    for reading in document.other_readings().iter().filter(|it| matters(it)) {
        let line = document.text().line_of(reading.first.start) + 1;
        eprintln!("cnfls: {name}:{line}: {}", reading.sentence);
    }
}

/// The parser sees only a byte-order mark, but what solvers cannot read is the UTF-16 itself.
pub fn reword_for_utf16(findings: &mut [Finding]) {
    let is_mark = |f: &&mut Finding| f.code == Code::Portability && f.span.start == 0;
    if let Some(mark) = findings.iter_mut().find(is_mark) {
        mark.message = "This file is UTF-16, which no solver reads.".to_owned();
        mark.fixes.iter_mut().for_each(|fix| fix.title = "Save it as UTF-8".to_owned());
    }
}
