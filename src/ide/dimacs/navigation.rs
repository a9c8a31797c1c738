//! Finding a variable's other places, and growing a selection.

use crate::ide::{MAX_RESULTS, Occurrence, Role};
use crate::logic::Var;
use crate::syntax::Span;
use crate::syntax::dimacs::{Item, Parse};

/// Below this, looking at every item in a range is quicker than a scan of the whole file.
const SHORT_RANGE: usize = 1 << 20;

pub(super) fn occurrences(parse: &Parse, offset: usize, range: Span) -> Vec<Occurrence> {
    let Some(var) = parse.literal_at(offset).map(|(_, lit)| lit.var()) else { return Vec::new() };
    let items: Box<dyn Iterator<Item = Item<'_>>> = if range.len() < SHORT_RANGE {
        Box::new(parse.items_meeting(range).filter(|item| item.lits.iter().any(|l| l.var() == var)))
    } else {
        Box::new(parse.items_with(var))
    };
    let in_items = items.flat_map(|item| item.literal_spans()).filter(|(_, lit)| lit.var() == var);
    let in_items = in_items.map(|(span, lit)| Occurrence {
        span,
        role: if lit.is_positive() { Role::Positive } else { Role::Negative },
    });
    let in_comments =
        parse.mentions_of(var).map(|m| Occurrence { span: m.span, role: Role::Mention });
    let all = in_comments.chain(in_items).filter(|occurrence| occurrence.span.meets(range));
    let mut found: Vec<Occurrence> = all.take(MAX_RESULTS + 1).collect();
    found.sort_by_key(|occurrence| occurrence.span);
    found
}

/// The name comment.
pub(super) fn definition(parse: &Parse, offset: usize) -> Option<Span> {
    let mention = parse.definition(parse.literal_at(offset)?.1.var())?;
    Some(mention.name().unwrap_or(mention.span))
}

/// The stem of the block's name under a cursor.
pub(super) fn block_to_name(parse: &Parse, offset: usize) -> Option<Span> {
    parse.block_stem(parse.mention_at(offset).filter(|mention| !mention.span.touches(offset))?)
}

pub(super) fn variable_to_name(parse: &Parse, offset: usize) -> Result<(Span, Var), String> {
    let found = parse.literal_at(offset).map(|(span, lit)| (span, lit.var()));
    found.ok_or_else(|| "Put the cursor on a literal to name its variable.".to_owned())
}

pub(super) fn selection_ranges(parse: &Parse, offset: usize) -> Vec<Span> {
    let (text, cursor) = (parse.text(), Span::empty(offset));
    let item = parse.items_meeting(cursor).last();
    let literals = item.and_then(|item| {
        let spans: Vec<Span> = item.literal_spans().map(|(span, _)| span).collect();
        Some(Span::new(spans.first()?.start, spans.last()?.end))
    });
    let candidates = [
        parse.literal_at(offset).map(|(span, _)| span),
        literals,
        item.map(|item| item.span),
        parse.comments_meeting(cursor).next().map(|(_, span)| span),
        Some(text.line_span(text.line_of(offset))),
        super::outline::section_at(parse, offset),
        Some(text.whole()),
    ];
    let mut ranges: Vec<Span> = Vec::new();
    for span in candidates.into_iter().flatten() {
        if ranges.last().map_or(span.touches(offset), |&last| span.covers(last) && span != last) {
            ranges.push(span);
        }
    }
    ranges
}
