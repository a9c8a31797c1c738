//! Files that only share the extension.

use crate::syntax::dimacs::header::is_sat_format;
use crate::syntax::dimacs::{Kind, Mark, Parse};
use crate::syntax::{Code, Extension, Finding, Severity, other_formats};

impl Parse {
    /// The one finding for a file that is no DIMACS at all.
    pub(super) fn foreign(&self) -> Option<Finding> {
        if let Some(finding) = self.sat_format() {
            return Some(finding);
        }
        if self.header().is_some_and(|header| header.fault.is_none()) {
            return None;
        }
        let by_name = || {
            (self.extension == Extension::Proof)
                .then(|| other_formats::proof(&self.text, "a DRAT or LRAT"))
        };
        let known =
            other_formats::recognize(&self.text).or_else(|| self.drat_proof()).or_else(by_name);
        let has_only_clauses = self.unreadable() == 0 && self.totals().items() > 0;
        if known.is_some() || has_only_clauses || self.totals().marked(Mark::Header) > 0 {
            return known;
        }
        let sample = other_formats::sample(&self.text);
        let is_binary = |c: &char| (c.is_control() && !c.is_whitespace()) || *c == '\u{fffd}';
        let binary = sample.chars().filter(is_binary).count();
        if self.unreadable() > 0 && (sample.contains('\0') || binary > 8 + sample.len() / 50) {
            let message = "This is binary data, not DIMACS text.";
            return Some(other_formats::at_start(&self.text, Severity::Error, message));
        }
        let message =
            "This looks like a MySQL or OpenSSL configuration, not DIMACS; cnfls leaves it alone.";
        is_configuration(&sample)
            .then(|| other_formats::at_start(&self.text, Severity::Info, message))
    }

    /// Whether the file is in another format that cnfls can name.
    pub(crate) fn is_foreign(&self) -> bool {
        self.foreign().is_some()
    }

    /// The first deletion of a proof may come late. In a quantified formula, a `d` line would follow
    /// the `a` line with the variables that it depends on.
    fn drat_proof(&self) -> Option<Finding> {
        let first = self
            .nth_of(Kind::Quantifier, 0)
            .filter(|line| !line.lits.is_empty() || line.is_terminated())?;
        let is_deletion = self.text.byte(first.span.start) == Some(b'd');
        (is_deletion && self.totals().marked(Mark::BadToken) == 0)
            .then(|| other_formats::proof(&self.text, "a DRAT"))
    }

    fn sat_format(&self) -> Option<Finding> {
        let (_, span) = self.header()?.fault?;
        let message = "This is the DIMACS `sat` format, a formula in prefix notation, which cnfls \
                       does not read. Export it as `cnf`, or write it as a formula file.";
        is_sat_format(&self.text.slice(span))
            .then(|| Finding::new(Code::Syntax, Severity::Error, span, message))
    }
}

/// The plugins have to decide this before the server sees a file, and so repeat the rule.
/// `tests/configuration-or-dimacs.json` holds all three to the same cases.
fn is_configuration(text: &str) -> bool {
    let is_in_key = |c: char| c.is_alphanumeric() || "_-.".contains(c);
    // A key of one letter would match the comment `c ====`.
    let is_key = |key: &str| key.len() > 1 && key.chars().all(is_in_key);
    let is_statement = |line: &str| {
        let section = line.strip_prefix('[').map(str::trim_start);
        section.is_some_and(|name| name.starts_with(char::is_alphabetic))
            || line.split_once('=').is_some_and(|(key, _)| is_key(key.trim_end()))
            || ["!include", ".include", ".pragma"].iter().any(|word| line.starts_with(word))
    };
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    lines.peek().is_some() && lines.find(|it| !it.starts_with(['#', ';'])).is_none_or(is_statement)
}
