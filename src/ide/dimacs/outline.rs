//! The outline and the folds: the header, sections and names.

use crate::ide::{Fold, MAX_RESULTS, Symbol, SymbolKind};
use crate::logic::ItemId;
use crate::logic::words::{counted, shortened};
use crate::syntax::dimacs::{CommentedItems, Parse};
use crate::syntax::{Dialect, Document, Span};

fn sections(parse: &Parse) -> Vec<CommentedItems> {
    parse.sections_of(&parse.comment_runs(MAX_RESULTS))
}

pub(super) fn section_at(parse: &Parse, offset: usize) -> Option<Span> {
    sections(parse).iter().map(|section| section.span).find(|span| span.touches(offset))
}

pub(super) fn symbols(parse: &Parse, document: &Document) -> Vec<Symbol> {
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
    // A section in several pieces stands at its first. A gcnf file's groups have no titles to list.
    let sections = if parse.dialect() == Dialect::Gcnf { Vec::new() } else { document.sections() };
    for section in sections.into_iter().take(MAX_RESULTS) {
        let [first, last] = [section.items[0].start, section.items[0].end - 1]
            .map(|it| document.item_span(ItemId(it)));
        let (span, size) = (Span::new(section.start, last.end), counted(section.size(), "clause"));
        symbols.push(symbol(
            section.title,
            Some(size),
            SymbolKind::Section,
            span,
            section.comment.unwrap_or(first),
        ));
    }
    let names = parse.mentions().filter_map(|mention| {
        let name = mention.name()?;
        let (text, number) = (shortened(&parse.text().slice(name), 80), mention.lit.to_string());
        Some(symbol(text, Some(number), SymbolKind::Variable, mention.extent(), name))
    });
    let room = MAX_RESULTS.saturating_sub(symbols.len());
    symbols.extend(names.take(room));
    symbols.sort_by_key(|symbol| symbol.span.start);
    symbols
}

pub(super) fn folds(parse: &Parse) -> Vec<Fold> {
    let (text, runs) = (parse.text(), parse.comment_runs(MAX_RESULTS));
    let mut folds: Vec<Fold> = parse
        .sections_of(&runs)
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
