//! The file's structure: sections under comments, labelled statements, goals and variables.

use rustc_hash::FxHashSet;

use crate::ide::{Fold, MAX_RESULTS, Symbol, SymbolKind};
use crate::logic::words::{counted, shortened};
use crate::syntax::Span;
use crate::syntax::formula::{CommentedBlock, Kind, Parse, Statement};

fn sections(parse: &Parse, comments: &[Span]) -> Vec<Symbol> {
    let symbol = |block: CommentedBlock| Symbol {
        name: block.title,
        detail: Some(counted(block.statements, "statement")),
        kind: SymbolKind::Section,
        span: block.span,
        focus: block.comment,
        children: Vec::new(),
    };
    parse.commented_blocks(comments).into_iter().map(symbol).collect()
}

/// A statement that has a label or a keyword, or a `let` by its name.
fn headed(parse: &Parse, statement: Statement<'_>) -> Option<Symbol> {
    let (focus, detail) = match statement.kind() {
        Kind::Let => (statement.words().first()?.span, statement.span()),
        _ => (statement.label().or(statement.keyword())?, statement.body()),
    };
    let written = parse.text().slice(detail);
    let words: Vec<&str> = written.split_whitespace().take(40).collect();
    Some(Symbol {
        name: shortened(&parse.text().slice(focus), 80),
        detail: Some(shortened(&words.join(" "), 80)),
        kind: SymbolKind::Label,
        span: statement.span(),
        focus,
        children: Vec::new(),
    })
}

/// Variables stand where they first occur in a premise or goal.
pub(super) fn symbols(parse: &Parse) -> Vec<Symbol> {
    let mut symbols = sections(parse, &parse.layout(MAX_RESULTS).comments);
    let statements = parse.statements().filter_map(|statement| headed(parse, statement));
    symbols.extend(statements.take(MAX_RESULTS.saturating_sub(symbols.len())));
    let mut seen = FxHashSet::default();
    let occurrences =
        parse.statements().filter(|found| found.kind().is_formula()).flat_map(|statement| {
            statement
                .occurrences()
                .map(move |(node, local)| (statement.name(local), statement.token(node)))
        });
    let variables = occurrences.filter(|&(name, _)| seen.insert(name)).map(|(name, span)| Symbol {
        name: shortened(name, 80),
        detail: None,
        kind: SymbolKind::Variable,
        span,
        focus: span,
        children: Vec::new(),
    });
    symbols.extend(variables.take(MAX_RESULTS.saturating_sub(symbols.len())));
    symbols.sort_by_key(|symbol| symbol.span.start);
    nested(symbols)
}

/// Puts each symbol, given in order, under the one that covers it.
fn nested(symbols: Vec<Symbol>) -> Vec<Symbol> {
    fn insert(list: &mut Vec<Symbol>, symbol: Symbol) {
        match list.last_mut() {
            Some(last) if last.span.covers(symbol.span) => insert(&mut last.children, symbol),
            _ => list.push(symbol),
        }
    }
    let mut top = Vec::new();
    symbols.into_iter().for_each(|symbol| insert(&mut top, symbol));
    top
}

pub(super) fn folds(parse: &Parse) -> Vec<Fold> {
    let (text, layout) = (parse.text(), parse.layout(MAX_RESULTS));
    let sections = sections(parse, &layout.comments).into_iter().map(|section| section.span);
    let regions = sections.chain(parse.statements().map(Statement::span)).chain(layout.brackets);
    let regions = regions.map(|span| Fold { span, is_comment: false });
    let comments = layout.comments.iter().map(|&span| Fold { span, is_comment: true });
    let is_long = |fold: &Fold| text.line_of(fold.span.start) < text.line_of(fold.span.end);
    let mut folds: Vec<Fold> = regions.chain(comments).filter(is_long).take(MAX_RESULTS).collect();
    // Editors keep one fold for each first line, and the outermost is the most useful.
    folds.sort_by_key(|fold| fold.span.start);
    folds.dedup_by_key(|fold| text.line_of(fold.span.start));
    folds
}
