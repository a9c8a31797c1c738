//! What a command says on standard error about a file, before it answers a question about it.

use serde::Serialize;

use crate::ide::lints;
use crate::logic::Budget;
use crate::logic::words::counted;
use crate::syntax::formula::OtherReading;
use crate::syntax::{Code, Document, Finding, Severity, Span};

/// A script's log gets only this many warnings of each code, and a count of the rest.
const PRINTED: usize = 3;

#[derive(Serialize)]
pub(super) struct Warning {
    /// The code of the diagnostic, if the warning is one.
    code: Option<&'static str>,
    /// Counted from 1; `None` for what concerns the whole file.
    line: Option<usize>,
    message: String,
}

impl Warning {
    pub(super) fn new(finding: &Finding, document: &Document) -> Warning {
        let (code, message) = (Some(finding.code.name()), finding.message.clone());
        Warning { code, line: Some(line_of(finding.span, document)), message }
    }

    pub(super) fn print(&self, file: &str) {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        let code = self.code.map(|code| format!("warning[{code}]: ")).unwrap_or_default();
        eprintln!("cnfls: {file}{line}: {code}{}", self.message);
    }
}

fn line_of(span: Span, document: &Document) -> usize {
    document.text().line_of(span.start) + 1
}

/// The warnings of `cnfls check`, whether the file is empty, and how a sign was read where `matters`
/// finds that its other reading changes the answer.
pub(super) fn of(
    document: &Document,
    is_utf16: bool,
    matters: impl Fn(&OtherReading) -> bool,
) -> Vec<Warning> {
    let mut findings = lints::warnings(document, &Budget::unlimited())
        .expect("nothing interrupts an unlimited budget");
    if is_utf16 {
        reword_for_utf16(&mut findings.kept);
    }
    let (mut warnings, remark) =
        (Vec::new(), |line, message| Warning { code: None, line, message });
    for (severity, code, total) in findings.totals().filter(|it| it.0 == Severity::Warning) {
        let first = findings.of(severity, code).take(PRINTED);
        warnings.extend(first.map(|finding| Warning::new(finding, document)));
        if total > PRINTED {
            let rest = counted(total - PRINTED, &format!("more `{}` warning", code.name()));
            warnings.push(remark(None, format!("{rest}; `cnfls check` lists them")));
        }
    }
    warnings.extend(document.emptiness().map(|words| remark(None, format!("the file {words}"))));
    for reading in document.other_readings().iter().filter(|it| matters(it)) {
        warnings.push(remark(Some(line_of(reading.first, document)), reading.sentence.clone()));
    }
    warnings
}

/// The parser sees only a byte-order mark, but what solvers cannot read is the UTF-16 itself.
pub(super) fn reword_for_utf16(findings: &mut [Finding]) {
    let is_mark = |f: &&mut Finding| f.code == Code::Portability && f.span.start == 0;
    if let Some(mark) = findings.iter_mut().find(is_mark) {
        mark.message = "This file is UTF-16, which no solver reads.".to_owned();
        mark.fixes.iter_mut().for_each(|fix| fix.title = "Save it as UTF-8".to_owned());
    }
}
