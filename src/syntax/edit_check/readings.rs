//! Compares what the items of a document say before an edit and after it.

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::change::Change;
use crate::logic::formula::Symbol;
use crate::logic::{ItemId, Var};
use crate::syntax::formula::{Kind, Statement, Token};
use crate::syntax::{Document, Edit, Parse, Span, dimacs};

/// With an edit for every so many items, reading all items is quicker than finding the neighbours.
const ITEMS_PER_LOOK_UP: usize = 64;

#[derive(Clone, Copy)]
enum Item<'a> {
    Line(dimacs::Item<'a>),
    Statement(Statement<'a>),
}

/// The items from the one that holds or follows `offset`.
fn items_from(document: &Document, offset: usize) -> Box<dyn Iterator<Item = Item<'_>> + '_> {
    let rest = Span::new(offset, document.text().len());
    match document.parse() {
        Parse::Dimacs(parse) => Box::new(parse.items_meeting(rest).map(Item::Line)),
        Parse::Formula(parse) => Box::new(parse.statements_in(rest).map(Item::Statement)),
    }
}

impl Item<'_> {
    fn id(self) -> ItemId {
        match self {
            Item::Line(line) => line.id,
            Item::Statement(statement) => statement.id,
        }
    }

    fn span(self) -> Span {
        match self {
            Item::Line(line) => line.span,
            Item::Statement(statement) => statement.span(),
        }
    }

    /// Whether it has an error, so that its reading is a guess.
    fn is_broken(self) -> bool {
        match self {
            Item::Line(line) => line.kind() == dimacs::Kind::Clause && !line.is_sound_clause(),
            Item::Statement(statement) => statement.is_broken(),
        }
    }

    /// `renaming` tells whether an old variable may become a new one; without it, each stays.
    fn reads_like(self, new: Item<'_>, mut renaming: Option<&mut Renaming>) -> bool {
        match (self, new) {
            (Item::Line(old), Item::Line(new)) => {
                let shape = |line: dimacs::Item<'_>| {
                    (line.kind(), line.group, line.lits.len(), line.weight(), line.cardinality())
                };
                // Only its first word tells which quantifier a line has.
                let is_quantifier = old.kind() == dimacs::Kind::Quantifier;
                shape(old) == shape(new)
                    && (!is_quantifier || old.prefix() == new.prefix())
                    && old.lits.iter().zip(new.lits).all(|(a, b)| match &mut renaming {
                        Some(renaming) => {
                            a.is_positive() == b.is_positive() && renaming.admits(a.var(), b.var())
                        }
                        None => a == b,
                    })
            }
            (Item::Statement(old), Item::Statement(new)) => {
                let mut nodes = old.tree().parts().zip(new.tree().parts());
                form(old) == form(new)
                    && expands_alike(old, new, renaming.as_deref_mut())
                    && nodes.all(|(a, b)| match (a.symbol(), b.symbol(), &mut renaming) {
                        (Symbol::Var(a), Symbol::Var(b), Some(renaming)) => {
                            renaming.admits(old.var(a), new.var(b))
                        }
                        (Symbol::Var(a), Symbol::Var(b), None) => old.name(a) == new.name(b),
                        (a, b, _) => a == b,
                    })
            }
            _ => false,
        }
    }
}

fn form(statement: Statement<'_>) -> (Kind, usize, Option<Cow<'_, str>>) {
    (statement.kind(), statement.tree().size(), statement.label_text())
}

fn expands_alike(old: Statement<'_>, new: Statement<'_>, renaming: Option<&mut Renaming>) -> bool {
    let (Some(a), Some(b)) = (old.expansion(), new.expansion()) else {
        return old.is_template() == new.is_template();
    };
    // An expansion numbers its variables by their first occurrence, whatever their names.
    (Arc::ptr_eq(a, b) || a.instances == b.instances)
        && match renaming {
            None => a.names == b.names,
            Some(renaming) => {
                let (old, new) = (old.meaning(), new.meaning());
                old.occurrences().zip(new.occurrences()).all(|(a, b)| renaming.admits(a, b))
            }
        }
}

/// The one-to-one map from old variables to new ones, as far as it has been seen.
#[derive(Default)]
struct Renaming {
    forwards: FxHashMap<Var, Var>,
    backwards: FxHashMap<Var, Var>,
}

impl Renaming {
    fn admits(&mut self, old: Var, new: Var) -> bool {
        match self.forwards.insert(old, new) {
            Some(known) => known == new,
            None => self.backwards.insert(new, old).is_none(),
        }
    }
}

/// The first place of `before` at which the two lists of items differ, if there is one.
pub(super) fn first_difference(before: &Document, after: &Document, may_rename: bool) -> Vec<Span> {
    let mut renaming = may_rename.then(Renaming::default);
    let mut new = items_from(after, 0);
    for old in items_from(before, 0) {
        if !new.next().is_some_and(|new| old.reads_like(new, renaming.as_mut())) {
            return vec![old.span()];
        }
    }
    Vec::from_iter(new.next().map(|_| Span::empty(before.text().len())))
}

fn header(document: &Document) -> Option<dimacs::Header> {
    match document.parse() {
        Parse::Dimacs(parse) => parse.header(),
        Parse::Formula(_) => None,
    }
}

/// Whether what decides the reading of all items, however far from an edit, is the same.
fn has_same_rules(before: &Document, after: &Document) -> bool {
    let rules = |document: &Document| (document.dialect(), header(document).map(|h| h.top_text()));
    let ((old_dialect, old_top), (new_dialect, new_top)) = (rules(before), rules(after));
    old_dialect == new_dialect && old_top.flatten() == new_top.flatten()
}

pub(super) fn declares_another_dialect(before: &Document, after: &Document) -> bool {
    let declared = |document: &Document| header(document).map(|h| (h.format, h.top_text()));
    declared(after).is_some()
        && declared(before) != declared(after)
        && !has_same_rules(before, after)
}

/// The items of `before` that no edit touches, and that read differently all the same.
///
/// Both parsers start afresh after each item. So under the same rules it is enough to compare the
/// neighbours of each edit: once one is read as before, all up to the next edit are.
pub(super) fn changed_though_untouched(
    before: &Document,
    after: &Document,
    change: &Change<'_>,
) -> Vec<Span> {
    let is_local = has_same_rules(before, after);
    if !is_local && before.has_errors() {
        // The repair of a header or a keyword is meant to change how everything is read.
        return Vec::new();
    }
    let reaches = united(change.edits.iter().map(|edit| reach(before, edit)).collect());
    let windows = match is_local && reaches.len() <= 1 + before.item_count() / ITEMS_PER_LOOK_UP {
        true => united(reaches.iter().map(|&reach| with_neighbours(before, reach)).collect()),
        false => vec![before.text().whole()],
    };

    let is_touched = |item: Span| {
        let next = reaches.get(reaches.partition_point(|reach| reach.end <= item.start));
        next.is_some_and(|reach| reach.start < item.end)
    };
    let mut misread = Vec::new();
    for window in windows {
        let mut new = None;
        for old in items_from(before, window.start).take_while(|i| i.span().start <= window.end) {
            let span = old.span();
            if is_touched(span) || old.is_broken() {
                continue;
            }
            let moved = change.moved(span);
            let new = new.get_or_insert_with(|| items_from(after, moved.start).peekable());
            while new.next_if(|item| item.span().start < moved.start).is_some() {}
            if !new.peek().is_some_and(|&new| new.span() == moved && old.reads_like(new, None)) {
                misread.push(span);
            }
        }
    }
    misread
}

/// Ascending, with those that overlap made one.
fn united(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    spans.dedup_by(|next, last| {
        let overlaps = next.start < last.end;
        last.end = if overlaps { last.end.max(next.end) } else { last.end };
        overlaps
    });
    spans
}

/// The text whose reading an edit is meant to change: what it replaces, and what its own text is
/// joined to. In a file with errors, the items on its lines were in doubt anyway.
fn reach(document: &Document, edit: &Edit) -> Span {
    let (text, Span { mut start, mut end }) = (document.text(), edit.span);
    let is_joined = |edge: Option<char>| edge.is_some_and(|edge| !matches!(edge, '\r' | '\n'));
    if document.has_errors() {
        (start, end) =
            (text.line_start(text.line_of(start)), text.line_start(text.line_of(end) + 1));
    } else {
        start = start.saturating_sub(is_joined(edit.text.chars().next()).into());
        end += usize::from(is_joined(edit.text.chars().next_back()));
    }
    // A line that starts with a binary operator carries on the statement before it.
    if let Parse::Formula(parse) = document.parse() {
        let mut tokens = parse.flavor().tokens(&edit.text).map(|(token, _)| token);
        let first = tokens.find(|token| !matches!(token, Token::Newline | Token::Comment));
        if first.is_some_and(Token::is_infix)
            && let Some(previous) = item_before(document, edit.span.start + 1)
        {
            start = start.min(previous.end - 1);
        }
    }
    Span::new(start, end.min(text.len()))
}

/// The last item that ends before `offset`.
fn item_before(document: &Document, offset: usize) -> Option<Span> {
    let next = (offset <= document.text().len()).then(|| items_from(document, offset).next());
    let earlier = next.flatten().map_or(document.item_count(), |item| item.id().0);
    Some(document.item_span(ItemId(earlier.checked_sub(1)?)))
}

fn with_neighbours(document: &Document, span: Span) -> Span {
    let next = items_from(document, span.end).map(Item::span).find(|next| next.start >= span.end);
    let start = item_before(document, span.start).map_or(0, |previous| previous.start);
    Span::new(start, next.map_or(span.end, |next| next.start))
}
