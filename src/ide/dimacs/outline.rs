//! The file's structure. Generators put a comment above each group of clauses, which makes a section.

use crate::ide::{Fold, MAX_RESULTS, Symbol, SymbolKind};
use crate::logic::words::{counted, shortened};
use crate::syntax::Span;
use crate::syntax::dimacs::{Parse, Role};

/// Comment lines that follow one another.
struct Run {
    span: Span,
    /// Its first line of prose.
    title: Option<Span>,
}

struct Section {
    span: Span,
    title: Span,
    clauses: usize,
}

fn runs(parse: &Parse) -> Vec<Run> {
    let (text, mut runs) = (parse.text(), Vec::<Run>::new());
    for (nth, span) in parse.comments().enumerate() {
        if span.start > 0 && !matches!(text.byte(span.start - 1), Some(b'\r' | b'\n')) {
            continue;
        }
        if runs.last().is_none_or(|run| span.start > run.span.end + text.line_ending().len()) {
            if runs.len() == MAX_RESULTS {
                break;
            }
            runs.push(Run { span, title: None });
        }
        let run = runs.last_mut().expect("a run was begun above");
        run.span.end = span.end;
        if run.title.is_none() && parse.mentions_in((nth, span)).next().is_none() {
            run.title = Some(span).filter(|&span| !title_text(parse, span).is_empty());
        }
    }
    runs
}

fn title_text(parse: &Parse, comment: Span) -> String {
    let text = parse.text().slice(comment);
    let words = text.strip_prefix("c ").unwrap_or(if text.len() == 1 { "" } else { &text });
    shortened(words.trim_matches(|c: char| c.is_whitespace() || "-=*#_~".contains(c)), 80)
}

fn sections(parse: &Parse, runs: &[Run]) -> Vec<Section> {
    let after_header = parse.header().map_or(0, |header| header.span.end);
    let titled: Vec<(Span, Span)> =
        runs.iter().filter_map(|run| Some((run.span, run.title?))).collect();
    let ends = titled.iter().skip(1).map(|(span, _)| span.start).chain([parse.text().len()]);
    let section = |(&(run, title), end): (&(Span, Span), usize)| {
        let (first, past) = (parse.items_before(run.start), parse.items_before(end));
        let last = parse.item(crate::logic::ItemId(past.checked_sub(1)?))?;
        (past > first && run.start >= after_header).then(|| Section {
            span: Span::new(run.start, last.span.end),
            title,
            clauses: past - first,
        })
    };
    titled.iter().zip(ends).filter_map(section).collect()
}

pub fn section_at(parse: &Parse, offset: usize) -> Option<Span> {
    sections(parse, &runs(parse))
        .iter()
        .map(|section| section.span)
        .find(|span| span.touches(offset))
}

pub fn symbols(parse: &Parse) -> Vec<Symbol> {
    let symbol = |name, detail, kind, span, focus| Symbol {
        name,
        detail,
        kind,
        span,
        focus,
        children: Vec::new(),
    };
    let mut symbols = Vec::from_iter(parse.header().map(|header| {
        let name = shortened(&parse.text().slice(header.span), 80);
        symbol(
            name,
            Some(parse.dialect().to_string()),
            SymbolKind::Header,
            header.span,
            header.span,
        )
    }));
    for Section { span, title, clauses } in sections(parse, &runs(parse)) {
        symbols.push(symbol(
            title_text(parse, title),
            Some(counted(clauses, "clause")),
            SymbolKind::Section,
            span,
            title,
        ));
    }
    let names = parse.mentions().filter_map(|mention| {
        let Role::Name(name) = mention.role else { return None };
        let (text, number) = (shortened(&parse.text().slice(name), 80), mention.lit.to_string());
        Some(symbol(
            text,
            Some(number),
            SymbolKind::Variable,
            Span::new(mention.span.start, name.end),
            name,
        ))
    });
    let room = MAX_RESULTS.saturating_sub(symbols.len());
    symbols.extend(names.take(room));
    symbols.sort_by_key(|symbol| symbol.span.start);
    symbols
}

pub fn folds(parse: &Parse) -> Vec<Fold> {
    let (text, runs) = (parse.text(), runs(parse));
    let mut folds: Vec<Fold> = sections(parse, &runs)
        .iter()
        .map(|section| Fold { span: section.span, is_comment: false })
        .collect();
    let long = runs.iter().filter(|run| text.line_of(run.span.start) < text.line_of(run.span.end));
    folds.extend(long.map(|run| Fold { span: run.span, is_comment: true }));
    // Editors keep one fold for each first line, and a section's is the more useful.
    folds.sort_by_key(|fold| fold.span.start);
    folds.dedup_by_key(|fold| fold.span.start);
    folds
}
