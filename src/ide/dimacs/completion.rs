//! Completing the header with its counts, and a name into its number.

use crate::ide::{Completion, CompletionKind};
use crate::syntax::dimacs::Parse;
use crate::syntax::{Edit, Span};

const NAMES_OFFERED: usize = 200;
const LONGEST_WORD: usize = 200;

pub(super) fn at(parse: &Parse, offset: usize) -> Vec<Completion> {
    let text = parse.text();
    let line = text.line_span(text.line_of(offset));
    let offset = offset.min(line.end);
    let start = text.floor_boundary(offset.saturating_sub(LONGEST_WORD)).max(line.start);
    let before = text.slice(Span::new(start, offset));
    let on_header = parse.header().map(|header| line.touches(header.span.start));
    let is_above_clauses = parse.items_before(line.end) == 0;
    if on_header == Some(true)
        || (on_header.is_none() && is_above_clauses && "p".starts_with(&*before))
    {
        return Vec::from_iter(header(parse, line));
    }

    let word = before.rsplit([' ', '\t']).next().unwrap_or_default();
    let typed = word.trim_start_matches('-');
    // A word that starts with `c` lexes as a comment, but may be the start of a name.
    let comment = parse.comments_meeting(Span::empty(offset)).next().map(|(_, span)| span);
    let in_comment = comment.is_some_and(|span| span.start < offset - word.len() || before == "c");
    if in_comment || typed.starts_with(|c: char| c.is_ascii_digit()) {
        return Vec::new();
    }
    let (wanted, span) = (typed.to_lowercase(), Span::new(offset - typed.len(), offset));
    let fitting = parse
        .names()
        .sorted()
        .into_iter()
        .filter(|(_, name)| name.to_lowercase().contains(&wanted));
    let completion = |(var, name): (crate::logic::Var, &str)| Completion {
        label: name.to_owned(),
        detail: Some(format!("variable {var}")),
        kind: CompletionKind::Variable,
        edit: Edit::replace(span, var.to_string()),
    };
    fitting.take(NAMES_OFFERED).map(completion).collect()
}

fn header(parse: &Parse, line: Span) -> Option<Completion> {
    // Replacing the line must lose nothing: no clause, comment or other format on it.
    let written = (line.len() < LONGEST_WORD).then(|| parse.text().slice(line))?;
    let header = parse.correct_header()?;
    (header.starts_with(written.trim_end()) && header != written).then(|| Completion {
        label: header.clone(),
        detail: Some("the header, with this file's counts".to_owned()),
        kind: CompletionKind::Keyword,
        edit: Edit::replace(line, header),
    })
}
