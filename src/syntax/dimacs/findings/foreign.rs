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
        if known.is_some() || self.unreadable() == 0 || self.totals().marked(Mark::Header) > 0 {
            return known;
        }
        let sample = other_formats::sample(&self.text);
        let is_binary = |c: &char| (c.is_control() && !c.is_whitespace()) || *c == '\u{fffd}';
        if sample.contains('\0') || sample.chars().filter(is_binary).count() > 8 + sample.len() / 50
        {
            let message = "This is binary data, not DIMACS text.";
            return Some(other_formats::at_start(&self.text, Severity::Error, message));
        }
        let mut lines = sample.lines().map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with(['#', ';', 'c']))?;
        let message =
            "This looks like a MySQL or OpenSSL configuration, not DIMACS; cnfls leaves it alone.";
        is_configuration(first)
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
