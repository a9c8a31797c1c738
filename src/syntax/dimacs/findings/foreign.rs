//! Files that only share the extension.

use crate::syntax::dimacs::header::is_sat_format;
use crate::syntax::dimacs::{Mark, Parse};
use crate::syntax::{Code, Finding, Severity, Span};

const SAMPLE: usize = 64 << 10;

impl Parse {
    /// The one finding for a file that is no DIMACS at all.
    pub(super) fn foreign(&self) -> Option<Finding> {
        if let Some(finding) = self.sat_format() {
            return Some(finding);
        }
        if self.unreadable() == 0 || self.totals().marked(Mark::Header) > 0 {
            return None;
        }
        let sample = self.text.slice(Span::new(0, self.text.floor_boundary(SAMPLE)));
        let at_start = |severity, message| {
            let span = Span::new(0, self.text.floor_boundary(self.text.line_span(0).end.min(80)));
            Finding::new(Code::NotDimacs, severity, span, message)
        };
        let is_binary = |c: &char| (c.is_control() && !c.is_whitespace()) || *c == '\u{fffd}';
        if sample.contains('\0') || sample.chars().filter(is_binary).count() > 8 + sample.len() / 50
        {
            return Some(at_start(Severity::Error, "This is binary data, not DIMACS text."));
        }
        let mut lines = sample.lines().map(|line| line.trim_start_matches('\u{feff}').trim());
        let first = lines.find(|line| !line.is_empty() && !line.starts_with(['#', ';', 'c']))?;
        let message =
            "This looks like a MySQL or OpenSSL configuration, not DIMACS; cnfls leaves it alone.";
        is_configuration(first).then(|| at_start(Severity::Info, message))
    }

    fn sat_format(&self) -> Option<Finding> {
        let (_, span) = self.header()?.fault?;
        let message = "This is the DIMACS `sat` format, a formula in prefix notation, which cnfls \
                       does not read. Export it as `cnf`, or write it as a formula file.";
        is_sat_format(&self.text.slice(span))
            .then(|| Finding::new(Code::Syntax, Severity::Error, span, message))
    }
}

fn is_configuration(line: &str) -> bool {
    let is_key = |key: &str| {
        key.starts_with(char::is_alphabetic)
            && key.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let section = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    section.or(line.split_once('=')).is_some_and(|(key, _)| is_key(key.trim()))
        || line.starts_with("!include")
        || line.starts_with(".include")
}
