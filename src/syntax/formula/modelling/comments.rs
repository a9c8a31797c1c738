//! Comments that start with a sign that other languages compute with.

use super::expr::{ExprKind, Operator};
use super::let_names::LetNames;
use super::reader::Reader;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// The error for a comment that starts with `%` or `//`, which other languages compute with, if
/// `is_operand` accepts the rest of it.
pub(crate) fn comment_meant_as_operator(
    text: &str,
    comment: Span,
    is_operand: impl FnOnce(&str) -> bool,
) -> Option<Finding> {
    let markers = [("%%", "mod"), ("%", "mod"), ("//", "/")];
    let (marker, meant) = markers.into_iter().find(|it| text[comment.range()].starts_with(it.0))?;
    let span = Span::new(comment.start, comment.start + marker.len());
    let rest = &text[span.end..comment.end];
    is_operand(rest.trim()).then(|| {
        let message = format!("`{marker}` starts a comment; the operator is written `{meant}`.");
        let blank = |has_one: bool| if has_one { "" } else { " " };
        let spaced =
            [blank(text[..span.start].ends_with(' ')), meant, blank(rest.starts_with(' '))]
                .concat();
        Finding::new(Code::Syntax, Severity::Error, span, message)
            .suggestion(format!("Replace with `{meant}`"), vec![Edit::replace(span, spaced)])
    })
}

/// The error for a comment after a value, if it reads as the rest of a calculation, as in `7 % 4`.
/// A comment with other words than `let` names is left alone.
pub(crate) fn comment_with_value(text: &str, comment: Span, lets: &LetNames) -> Option<Finding> {
    let is_number = |rest: &str| {
        let value = Reader::after(rest, Span::empty(0), 0).value_to_line_end();
        value.is_ok_and(|value| {
            !value.has_part(&|part| match &part.kind {
                ExprKind::Name(name, _) => !lets.contains(name),
                ExprKind::Tuple(_) | ExprKind::Set(_) => true,
                // `% 1..9` is likelier a remark on the values that it may take.
                ExprKind::Binary(Operator::Range, _) => {
                    rest.starts_with("1..") || rest.starts_with("0..")
                }
                _ => false,
            })
        })
    };
    let error = comment_meant_as_operator(text, comment, is_number)?;
    let edits = vec![Edit::replace(error.span, "#")];
    Some(error.suggestion("Keep it as a comment, after `#`", edits))
}
