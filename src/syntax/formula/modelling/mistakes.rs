//! The findings that several stages of reading a template report alike.

use crate::syntax::{Code, Edit, Finding, Severity, Span};

pub fn past_limit(span: Span, limit: &str) -> Box<Finding> {
    let message = format!("This is past the limit of {limit}.");
    Finding::new(Code::Limit, Severity::Error, span, message).into()
}

/// The finding for a comment that starts with `%` or `//`, which other languages compute with, if
/// `is_operand` accepts the rest of it.
pub fn comment_meant_as_operator(
    start: usize,
    comment: &str,
    severity: Severity,
    is_operand: impl FnOnce(&str) -> bool,
) -> Option<Finding> {
    let (marker, meant) =
        [("%", "mod"), ("//", "/")].into_iter().find(|it| comment.starts_with(it.0))?;
    let span = Span::new(start, start + marker.len());
    is_operand(comment[marker.len()..].trim()).then(|| {
        let message = format!("`{marker}` starts a comment; the operator is written `{meant}`.");
        let edit = Edit::replace(span, format!(" {meant} "));
        Finding::new(Code::Syntax, severity, span, message)
            .suggestion(format!("Replace with `{meant}`"), vec![edit])
    })
}
