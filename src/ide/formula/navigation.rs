//! Finding the occurrences of a name, and growing a selection.

use crate::ide::{MAX_RESULTS, Occurrence, Role};
use crate::logic::formula::{Op, Polarity, Shape, Symbol};
use crate::syntax::Span;
use crate::syntax::formula::{Kind, Parse, Statement, Word, WordKind};

/// Editors get the ranges as nested objects, which they read recursively.
const MAX_SELECTIONS: usize = 60;

/// Each occurrence of the variable called `name`, in order.
pub(super) fn places<'a>(
    parse: &'a Parse,
    name: &'a str,
) -> impl Iterator<Item = (Statement<'a>, Span, Polarity)> {
    parse.mentioning(name).flat_map(|(statement, local)| {
        let polarities = statement.tree().polarities();
        let own = statement.occurrences().filter(move |&(_, found)| found == local);
        own.map(move |(node, _)| (statement, statement.token(node), polarities[node.0]))
    })
}

/// The name under the cursor, or after the negation sign there.
fn name_near(parse: &Parse, offset: usize) -> Option<&str> {
    let direct = parse.name_at(offset).map(|(name, _)| name);
    direct.or_else(|| Some(parse.variables().name(parse.var_at(offset)?)))
}

/// The word under the cursor, unless that is the head of a variable with fixed indices.
pub(super) fn word_near(parse: &Parse, offset: usize) -> Option<Word> {
    parse
        .word_at(offset)
        .filter(|word| word.kind != WordKind::Family || parse.name_at(offset).is_none())
}

/// The heads in templates that may stand for the variable called `name`.
pub(super) fn makers(parse: &Parse, name: &str) -> Vec<Span> {
    let var = parse.has_templates().then(|| parse.variables().find(name)).flatten();
    let words =
        var.into_iter().flat_map(|var| parse.templates_with(var)).flat_map(Statement::words);
    let mut heads: Vec<Word> = words
        .filter(|word| word.kind == WordKind::Family && name.starts_with(&*word.name))
        .filter(|word| parse.name_at(word.span.start).is_none())
        .collect();
    // Setting up a family's test may read the whole file, so it is done once for each head.
    heads.sort_by(|a, b| a.name.cmp(&b.name));
    let families = heads.chunk_by(|a, b| a.name == b.name);
    let own = families.filter(|heads| parse.family_test(&heads[0].name)(name));
    own.flatten().map(|word| word.span).collect()
}

pub(super) fn occurrences(parse: &Parse, offset: usize, range: Span) -> Vec<Occurrence> {
    let mention =
        |span: Span| span.meets(range).then_some(Occurrence { span, role: Role::Mention });
    if let Some(word) = word_near(parse, offset) {
        return parse
            .words_like(&word)
            .filter_map(|it| mention(it.span))
            .take(MAX_RESULTS + 1)
            .collect();
    }
    let Some(name) = name_near(parse, offset) else { return Vec::new() };
    let within = places(parse, name)
        .skip_while(|(_, span, _)| span.end < range.start)
        .take_while(|(_, span, _)| span.start <= range.end);
    let occurrence = |(statement, span, polarity): (Statement<'_>, Span, Polarity)| {
        let role = match (statement.kind(), polarity) {
            (Kind::Order, _) | (_, Polarity::Both) => Role::Mention,
            (_, Polarity::Positive) => Role::Positive,
            (_, Polarity::Negative) => Role::Negative,
        };
        Occurrence { span, role }
    };
    let made = makers(parse, name).into_iter().filter_map(mention);
    let mut found: Vec<Occurrence> =
        within.map(occurrence).chain(made).take(MAX_RESULTS + 1).collect();
    found.sort_by_key(|occurrence| occurrence.span);
    found
}

/// Where a word is introduced, or a premise says `name <-> …`; or else the first occurrence.
pub(super) fn definition(parse: &Parse, offset: usize) -> Option<Span> {
    if let Some(word) = word_near(parse, offset) {
        let defining = parse.words_like(&word).find(|it| it.is_definition);
        return defining.or_else(|| parse.words_like(&word).next()).map(|it| it.span);
    }
    let name = name_near(parse, offset)?;
    let mut premises = parse.mentioning(name).filter(|(found, _)| found.kind() == Kind::Premise);
    let defined = premises.find_map(|(statement, local)| {
        statement.tree().chain(Op::And).into_iter().find_map(|conjunct| match conjunct.shape() {
            Shape::Binary(Op::Iff, left, _) if left.symbol() == Symbol::Var(local) => {
                Some(statement.token(left.id()))
            }
            _ => None,
        })
    });
    defined.or_else(|| places(parse, name).next().map(|(_, span, _)| span))
}

pub(super) fn selection_ranges(parse: &Parse, offset: usize) -> Vec<Span> {
    let mut spans = vec![parse.text().whole()];
    if let Some(statement) = parse.statements_in(Span::empty(offset)).next() {
        spans.push(statement.span());
        let target =
            statement.node_at(offset).map_or(Span::empty(offset), |sub| statement.token(sub.id()));
        match statement.label().filter(|label| label.touches(offset)) {
            Some(label) => spans.push(label),
            None => spans.extend(
                statement
                    .covering(target)
                    .flat_map(|sub| [statement.outer(sub.id()), statement.inner(sub.id())]),
            ),
        }
    }
    spans.retain(|span| span.touches(offset) && !span.is_empty());
    // The parts of a statement with errors need not nest, but editors insist that ranges do.
    spans.dedup_by(|inner, outer| inner == outer || !outer.covers(*inner));
    // Of a long chain, keep the whole and the parts nearest to the cursor.
    if spans.len() > MAX_SELECTIONS {
        spans.drain(MAX_SELECTIONS / 2..spans.len() - MAX_SELECTIONS / 2);
    }
    spans.reverse();
    spans
}
