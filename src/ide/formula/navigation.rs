//! Finding a variable's occurrences, renaming it, and growing a selection.

use crate::ide::{MAX_RESULTS, Occurrence, Role};
use crate::logic::formula::{Op, Polarity, Shape, Symbol};
use crate::syntax::formula::{Flavor, Kind, Parse, Statement};
use crate::syntax::{Edit, Span};

/// Editors get the ranges as nested objects, which they read recursively.
const MAX_SELECTIONS: usize = 60;

/// Each occurrence of the variable called `name`, in order.
pub fn places<'a>(
    parse: &'a Parse,
    name: &'a str,
) -> impl Iterator<Item = (Statement<'a>, Span, Polarity)> {
    parse.mentioning(name).flat_map(|(statement, local)| {
        let polarities = statement.tree().polarities();
        let own = statement.tree().occurrences().filter(move |&(_, found)| found == local);
        own.map(move |(node, _)| (statement, statement.token(node), polarities[node.0]))
    })
}

/// The name under the cursor, or after the negation sign there.
fn name_near(parse: &Parse, offset: usize) -> Option<&str> {
    let direct = parse.name_at(offset).map(|(name, _)| name);
    direct.or_else(|| Some(parse.variables().name(parse.var_at(offset)?)))
}

pub fn occurrences(parse: &Parse, offset: usize, range: Span) -> Vec<Occurrence> {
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
    within.map(occurrence).take(MAX_RESULTS + 1).collect()
}

/// Where a premise says `name <-> …`, or else the first occurrence.
pub fn definition(parse: &Parse, offset: usize) -> Option<Span> {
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

pub fn name_to_change(parse: &Parse, offset: usize) -> Result<(&str, Span), String> {
    parse.name_at(offset).ok_or_else(|| "Put the cursor on a variable to rename it.".to_owned())
}

pub fn rename(parse: &Parse, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
    let (old, _) = name_to_change(parse, offset)?;
    if new == old {
        return Ok(Vec::new());
    }
    if !parse.flavor().is_name(new) {
        let rule = match parse.flavor() {
            Flavor::Formula => {
                "starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does \
                 not end with `.`, and is no keyword"
            }
            Flavor::Limboole => "holds letters, digits and `-_.[]$@`, and has no `-` at either end",
        };
        return Err(format!("`{new}` is not a name: a name {rule}."));
    }
    if let Some((_, span, _)) = places(parse, new).next() {
        let line = parse.text().line_of(span.start) + 1;
        return Err(format!(
            "`{new}` is already a variable, in line {line}; the two would become one."
        ));
    }
    Ok(places(parse, old).map(|(_, span, _)| Edit::replace(span, new)).collect())
}

pub fn selection_ranges(parse: &Parse, offset: usize) -> Vec<Span> {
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
    spans.dedup();
    // Of a long chain, keep the whole and the parts nearest to the cursor.
    if spans.len() > MAX_SELECTIONS {
        spans.drain(MAX_SELECTIONS / 2..spans.len() - MAX_SELECTIONS / 2);
    }
    spans.reverse();
    spans
}
