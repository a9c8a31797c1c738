//! The findings that several stages of reading a template report alike.

use crate::syntax::{Code, Finding, Severity, Span};

pub(super) fn past_limit(span: Span, limit: &str) -> Box<Finding> {
    let message = format!("This is past the limit of {limit}.");
    Finding::new(Code::Limit, Severity::Error, span, message).into()
}
