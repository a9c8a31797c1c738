//! A finding as a compiler would print it.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::syntax::{Encoding, Finding, Severity, Span, Text};

/// Lines can be megabytes long; this much is shown on either side of a place.
const CONTEXT: usize = 200;
const RELATED_SHOWN: usize = 20;

struct Excerpt {
    source: String,
    line: usize,
    marked: Span,
    /// Where the place is, when `source` does not start its line.
    position: Option<String>,
}

/// With colours; write it through `anstream`, which drops them where they are not wanted.
pub(super) fn render(name: &str, text: &Text, finding: &Finding) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    // One related place gets an excerpt; a core's many get a line each.
    let related = finding.related.first().filter(|_| finding.related.len() == 1);
    let related = related.map(|(span, label)| (*span, Some(label)));
    let places = std::iter::once((finding.span, None)).chain(related);
    let excerpts: Vec<_> = places.map(|(span, label)| (excerpt(text, span), label)).collect();

    let mut group =
        Group::with_title(level.primary_title(&finding.message).id(finding.code.name()));
    for (excerpt, label) in &excerpts {
        let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
        let annotation = kind.span(excerpt.marked.range()).label(label.map(String::as_str));
        let snippet =
            Snippet::source(&excerpt.source).line_start(excerpt.line + 1).annotation(annotation);
        group = match &excerpt.position {
            None => group.element(snippet.path(name)),
            Some(at) => {
                group.element(snippet).element(Level::NOTE.message(format!("at {name}:{at}")))
            }
        };
    }
    if finding.related.len() > 1 {
        group = group.element(Level::NOTE.message(listing(text, &finding.related)));
    }
    for fix in &finding.fixes {
        let how = if fix.automatic { " (--fix does this)" } else { "" };
        group = group.element(Level::HELP.message(format!("{}{how}", fix.title)));
    }
    Renderer::styled().render(&[group])
}

fn listing(text: &Text, places: &[(Span, String)]) -> String {
    let line =
        |(span, label): &(Span, String)| format!("line {}: {label}", text.line_of(span.start) + 1);
    let mut lines: Vec<String> = places.iter().take(RELATED_SHOWN).map(line).collect();
    lines.extend((places.len() > RELATED_SHOWN).then(|| "…".to_owned()));
    lines.join("\n")
}

/// The first line of `span`, cut to size.
fn excerpt(text: &Text, span: Span) -> Excerpt {
    let line = text.line_of(span.start);
    let whole = text.line_span(line);
    let first = span.start.min(whole.end);
    let start = text.floor_boundary(first.saturating_sub(CONTEXT)).max(whole.start);
    let end = text.floor_boundary(first + CONTEXT).min(whole.end);
    let position = (start > whole.start)
        .then(|| format!("{}:{}", line + 1, text.position(first, Encoding::Utf16).character + 1));
    let source = text.slice(Span::new(start, end)).into_owned();
    Excerpt { source, line, marked: Span::new(first - start, span.end.min(end) - start), position }
}
