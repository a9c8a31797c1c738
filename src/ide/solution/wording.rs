//! Items, constraints and chains of propagation in the user's own names.

use crate::document::{LocatedLink, Member};
use crate::ide::MAX_RESULTS;
use crate::logic::clauses::chain::reading;
use crate::logic::constraints::Shape;
use crate::logic::structure::Form;
use crate::logic::words::{SENTENCE, on_one_line};
use crate::logic::{ClauseId, ItemId, Lit, Names, Problem};
use crate::syntax::{Document, Span, dimacs};

/// The item as it is written, on one line.
pub(crate) fn source(document: &Document, item: ItemId) -> String {
    let (span, text) = (document.item_span(item), document.text());
    let start = Span::new(span.start, text.floor_boundary(span.end.min(span.start + 1000)));
    on_one_line(&text.slice(start), 200)
}

/// What the block with helpers says that this item is in.
pub(crate) fn block(document: &Document, item: ItemId) -> Option<String> {
    document.structure()?.block_in_words(ClauseId::from_index(item.0), document.shown_names())
}

/// A DIMACS item by its names, if it has any; else the item as it is written. A clause with helpers
/// gives way to its block.
pub(crate) fn item(document: &Document, item: ItemId) -> String {
    if let Some(words) = block(document, item) {
        return format!("a part of: {words}");
    }
    let names = document.shown_names();
    let Some(parse) = document.dimacs() else { return source(document, item) };
    let Some(found) =
        parse.item(item).filter(|it| it.lits.iter().any(|lit| names.get(lit.var()).is_some()))
    else {
        return source(document, item);
    };
    match found.kind() {
        dimacs::Kind::Clause
            if let Some(structure) = document.structure()
                && found.lits.len() > 3 =>
        {
            structure.arrays.constraint_in_words(Form::CLAUSE, found.lits, names)
        }
        dimacs::Kind::Clause | dimacs::Kind::Soft => {
            names.list(found.lits, SENTENCE.joined_by(" ∨ "))
        }
        dimacs::Kind::Xor => names.list(found.lits, SENTENCE.joined_by(" ⊕ ")),
        _ => format!("{}, over {}", source(document, item), names.list(found.lits, SENTENCE)),
    }
}

/// An instance by its name and its formula; else the item.
pub(crate) fn member(document: &Document, member: Member) -> String {
    match member.name(document).zip(member.instance(document)) {
        Some((name, (statement, instance))) => {
            format!("{name}: {}", statement.instance_text(instance, 160))
        }
        None => item(document, member.item),
    }
}

pub(crate) fn constraint(shape: &Shape, names: &Names) -> String {
    match shape {
        Shape::AtMostOne(lits) => format!("at most one of {}", names.list(lits, SENTENCE)),
        Shape::ExactlyOne(lits) => format!("exactly one of {}", names.list(lits, SENTENCE)),
        Shape::Xor { vars, is_odd } => {
            let lits: Vec<Lit> = vars.iter().map(|var| var.positive()).collect();
            format!("the XOR {} = {is_odd}", names.list(&lits, SENTENCE.joined_by(" ⊕ ")))
        }
        Shape::Gate(gate) => format!("the gate {}", gate.equation(names)),
    }
}

/// The sentence for a link of a chain, and its line. `assumed` is the chain's assumption.
pub(super) fn link(
    document: &Document,
    problem: &Problem,
    (clause, forced): LocatedLink,
    assumed: Option<Lit>,
) -> (String, Option<usize>) {
    let names = document.shown_names();
    let Some(id) = clause else {
        let lit = forced.expect("a pin or an assumption is a unit");
        let verb = if Some(lit) == assumed { "supposed" } else { "pinned" };
        return (format!("{} is {verb} {}", names.var(lit.var()), lit.is_positive()), None);
    };
    let sentence = match (
        block(document, problem.origin(id)),
        forced.filter(|lit| problem.is_main(lit.var())),
    ) {
        (None, _) => reading(problem.cnf.clause(id), forced, names),
        (Some(words), None) => format!("that breaks “{words}”"),
        (Some(words), Some(lit)) => {
            format!(
                "“{words}” then {} {}",
                if lit.is_positive() { "needs" } else { "rules out" },
                names.var(lit.var())
            )
        }
    };
    let instance = Member::of(id, problem).name(document).map(|name| format!(", by {name}"));
    (sentence + &instance.unwrap_or_default(), Some(document.item_line(problem.origin(id))))
}

/// The chain without the steps within a block, unless it has variables that cnfls has added.
pub(crate) fn readable(
    chain: &[LocatedLink],
    document: &Document,
    problem: &Problem,
) -> Option<Vec<LocatedLink>> {
    let mut lits = chain.iter().filter_map(|link| link.0).flat_map(|id| problem.cnf.clause(id));
    lits.all(|lit| !problem.internal.contains(&lit.var())).then_some(())?;
    let is_inner = |&(clause, forced): &LocatedLink| {
        let is_in_block = |id| {
            document
                .structure()
                .is_some_and(|it| it.has_helpers(ClauseId::from_index(problem.origin(id).0)))
        };
        forced.is_some_and(|lit| !problem.is_main(lit.var())) && clause.is_some_and(is_in_block)
    };
    let (last, earlier) = chain.split_last()?;
    Some(earlier.iter().filter(|link| !is_inner(link)).chain([last]).copied().collect())
}

/// A numbered line for each link. A chain that ends in a conflict says so.
pub(crate) fn chain(
    document: &Document,
    problem: &Problem,
    links: &[LocatedLink],
    assumed: Option<Lit>,
    is_conflict: bool,
) -> String {
    let line = |(index, &it): (usize, &LocatedLink)| {
        let (sentence, line) = link(document, problem, it, assumed);
        let place = line.map_or(String::new(), |line| format!(" (line {})", line + 1));
        let is_last = is_conflict && index + 1 == links.len();
        let (but, ending) =
            if is_last && index > 0 { ("but ", ": a contradiction") } else { ("", "") };
        format!("{}. {but}{sentence}{place}{ending}\n", index + 1)
    };
    links.iter().enumerate().map(line).collect()
}

/// Each `line N` of an explanation, with the line that it means, counted from 0.
pub(crate) fn line_links(explanation: &str) -> Vec<(Span, usize)> {
    let link = |(start, word): (usize, &str)| {
        let rest = &explanation[start + word.len()..];
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let is_word = !explanation[..start].ends_with(char::is_alphanumeric);
        let line = digits.parse::<usize>().ok().filter(|_| is_word)?.checked_sub(1)?;
        Some((Span::new(start, start + word.len() + digits.len()), line))
    };
    explanation.match_indices("line ").filter_map(link).take(MAX_RESULTS).collect()
}
