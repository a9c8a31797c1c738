//! Variables whose indices are not read as the file's templates show them to be meant.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::modelling::{Word, WordKind};
use super::names::head_and_indices;
use super::parser::bracket_length;
use super::{Parse, Statement};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

impl Parse {
    /// The errors, in a document whose templates are all expanded.
    pub(super) fn stray_indices(&self) -> Vec<Finding> {
        if !self.has_templates() {
            return Vec::new();
        }
        let mut errors =
            [outside_their_for(self), unbraced(self), other_spellings(self), other_brackets(self)]
                .concat();
        errors.sort_by_key(|error| error.span);
        errors
    }
}

fn error(span: Span, message: String) -> Finding {
    Finding::new(Code::StrayIndex, Severity::Error, span, message)
}

/// The words of all templates, each with its statement and the offset that it counts from.
fn template_words(parse: &Parse) -> impl Iterator<Item = (Statement<'_>, usize, &Word)> {
    parse.templates().flat_map(|statement| {
        let (origin, template) = statement.template().expect("these are the templates");
        template.words.iter().map(move |word| (statement, origin, word))
    })
}

/// The bracket after the head of a family, whose span counts from `origin`.
fn opener(parse: &Parse, head: &Word, origin: usize) -> Option<char> {
    parse.text.byte(origin + head.span.end).map(char::from)
}

/// The statements of the blocks in which a wanted name is written. This follows every edit, and
/// so passes over the others.
fn statements_near<'a>(
    parse: &'a Parse,
    is_wanted: impl Fn(&str) -> bool + 'a,
) -> impl Iterator<Item = Statement<'a>> {
    let blocks = parse.blocks.iter();
    let blocks = blocks.filter(move |placed| placed.block.names.iter().any(|name| is_wanted(name)));
    blocks.flat_map(|placed| parse.in_block(placed))
}

/// `name` with as many underscores after it as it takes to be new.
fn unused(name: &str, is_used: impl Fn(&str) -> bool) -> String {
    let mut new = name.to_owned();
    while is_used(&new) {
        new.push('_');
    }
    new
}

/// In `for i in 1..2: p[i], q[i] |- q[1]` the `for` ends at the comma, and `q[i]` is one variable
/// with the symbol `i` as its index.
fn outside_their_for(parse: &Parse) -> Vec<Finding> {
    let (mut binders, mut listed) = (FxHashMap::<&str, Vec<_>>::default(), FxHashSet::default());
    for (statement, origin, word) in template_words(parse).filter(|it| it.2.is_definition) {
        match word.kind {
            WordKind::Binder(_) => {
                binders.entry(&word.name).or_default().push((word.span.shifted(origin), statement))
            }
            WordKind::Symbol => _ = listed.insert(&*word.name),
            WordKind::Let | WordKind::Family => {}
        }
    }
    binders.retain(|name, _| !listed.contains(name));
    let has_binder = |name: &str| {
        let is_binder = |index: &str| binders.contains_key(index);
        head_and_indices(name).is_some_and(|(_, mut indices)| indices.any(is_binder))
    };
    let mut errors = Vec::new();
    for statement in statements_near(parse, has_binder) {
        for Word { name, span, .. } in
            statement.words().into_iter().filter(|it| it.kind == WordKind::Symbol)
        {
            let Some(places) = binders.get(&*name) else { continue };
            let message =
                format!("No `for` reaches this `{name}`, so it is a symbol and takes no values.");
            let mut error = error(span, message);
            let (binder, earlier) =
                places[places.partition_point(|it| it.0 < span).saturating_sub(1)];
            let header = earlier
                .regions()
                .find(|region| region.covers(binder))
                .map(|it| parse.text.slice(it));
            if let Some(header) = header {
                let header = format!("{}: ", header.trim_end_matches(':'));
                error = error.suggestion(
                    "Repeat its `for` here",
                    vec![Edit::insert(statement.body().start, header)],
                );
            }
            let set = unused(&format!("Symbol_{name}"), |it| parse.value_of(it).is_some());
            let first =
                parse.statements().next().map_or(0, |it| parse.text.line_of(it.span().start));
            let listing = format!("let {set} = {{{name}}}{}", parse.text.line_ending());
            let edits = vec![Edit::insert(parse.text.line_start(first), listing)];
            errors.push(
                error.suggestion(format!("Keep `{name}` as a symbol, listed in a set"), edits),
            );
        }
    }
    errors
}

/// `x_n` is a name of its own, even where `n` is 3 and the file has `x_3`.
fn unbraced(parse: &Parse) -> Vec<Finding> {
    mistaken_for_others(parse, |name| {
        let (head, index) = name.rsplit_once('_')?;
        let meant = format!("{head}_{}", parse.value_of(index)?);
        parse.variables().find(&meant).map(|_| (meant, format!("{head}_{{{index}}}")))
    })
}

/// `x_1`, `x1` and `x[1][2]` are not the variables `x[1]` and `x[1,2]` that a template makes.
fn other_spellings(parse: &Parse) -> Vec<Finding> {
    let families = template_words(parse).filter(|it| it.2.kind == WordKind::Family);
    let usual: FxHashMap<&str, char> = families
        .filter_map(|(_, origin, word)| Some((&*word.name, opener(parse, word, origin)?)))
        .collect();
    mistaken_for_others(parse, |name| {
        let mut starts = name.match_indices(|it: char| "_[".contains(it) || it.is_ascii_digit());
        let (head, rest, open) = starts.find_map(|(at, _)| {
            Some((&name[..at], &name[at..], *usual.get(&name[..at]).filter(|it| **it != '{')?))
        })?;
        let is_spelled_otherwise = match rest.as_bytes()[0] {
            b'[' => rest.contains("]["),
            b'_' => !rest.ends_with(['_', '\'']) && !rest.contains(['[', '(']),
            // Conversions call their helper variables `t1`, `t2` and so on.
            _ => head != "t" && rest.bytes().all(|it| it.is_ascii_digit()),
        };
        let indices = is_spelled_otherwise.then(|| rest.split(['_', ',', '[', ']', '{', '}']))?;
        let indices = Vec::from_iter(indices.filter(|index| !index.is_empty())).join(",");
        let meant = with_brackets(&format!("{head}[{indices}]"), open);
        parse.variables().find(&meant).map(|_| (meant.clone(), meant))
    })
}

/// An error for each written name that is likely meant as another variable. `meant` gives that
/// variable's name, and how to write it.
fn mistaken_for_others(
    parse: &Parse,
    meant: impl Fn(&str) -> Option<(String, String)>,
) -> Vec<Finding> {
    let mut places = BTreeMap::<&str, Vec<Span>>::new();
    for statement in statements_near(parse, |name| meant(name).is_some()) {
        for (node, local) in
            statement.occurrences().filter(|it| meant(statement.name(it.1)).is_some())
        {
            places.entry(statement.name(local)).or_default().push(statement.token(node));
        }
    }
    let report = |(name, places): (&str, Vec<Span>)| {
        let (meant, written) = meant(name)?;
        let is_used = |it: &str| parse.variables().find(it).is_some();
        let own = match name.ends_with([']', '}']) {
            true => (1..).map(|count| "_".repeat(count) + name).find(|it| !is_used(it))?,
            false => unused(name, is_used),
        };
        let replaced = |new: &str| places.iter().map(|&span| Edit::replace(span, new)).collect();
        let message = format!("`{name}` is a variable of its own, and not `{meant}`.");
        let error = error(places[0], message)
            .suggestion(format!("Change to `{written}`"), replaced(&written));
        Some(error.suggestion(format!("Keep it apart, as `{own}`"), replaced(&own)))
    };
    places.into_iter().filter_map(report).collect()
}

/// `q(1,2)` is not the variable `q[1,2]` that a template makes.
fn other_brackets(parse: &Parse) -> Vec<Finding> {
    // The first template of a family sets its brackets.
    let (mut usual, mut is_mixed) = (FxHashMap::<&str, char>::default(), false);
    for (_, origin, word) in template_words(parse).filter(|it| it.2.kind == WordKind::Family) {
        if let Some(open @ ('[' | '(')) = opener(parse, word, origin) {
            is_mixed |= *usual.entry(&word.name).or_insert(open) != open;
        }
    }
    let stray_head = |name: &str| {
        let at = name.find(['[', '('])?;
        let (&head, &open) = usual.get_key_value(&name[..at])?;
        (!name[at..].starts_with(open)).then_some(head)
    };
    if !is_mixed && statements_near(parse, |name| stray_head(name).is_some()).next().is_none() {
        return Vec::new();
    }
    let mut twins = FxHashMap::<&str, (&Arc<str>, String, Vec<Span>)>::default();
    for (_, name) in parse.variables().iter() {
        let Some(head) = stray_head(name).filter(|head| !twins.contains_key(head)) else {
            continue;
        };
        let twin = with_brackets(name, usual[head]);
        if parse.variables().find(&twin).is_some() {
            twins.insert(head, (name, twin, Vec::new()));
        }
    }
    let words = Vec::from_iter(
        parse.statements().flat_map(Statement::words).filter(|it| it.kind == WordKind::Family),
    );
    for word in &words {
        let is_stray =
            |head: &str| opener(parse, word, 0).is_some_and(|it| it != usual[head] && it != '{');
        if let Some((.., heads)) = twins.get_mut(&*word.name).filter(|_| is_stray(&word.name)) {
            heads.push(word.span);
        }
    }
    let families: FxHashSet<&str> = words.iter().map(|word| &*word.name).collect();
    let report = |(head, (name, twin, heads)): (&str, (&Arc<str>, String, Vec<Span>))| {
        let message = format!("`{name}` is a variable of its own, and not `{twin}`.");
        let own = unused(head, |it| families.contains(it));
        let rebracketed = |head_span: &Span| {
            let rest = parse.text.slice(Span::new(
                head_span.end,
                parse.text.line_span(parse.text.line_of(head_span.end)).end,
            ));
            let ends = [0, bracket_length(&rest)? - 1];
            Some(ends.map(|at| {
                Edit::replace(
                    Span::new(at, at + 1).shifted(head_span.end),
                    with_brackets(&rest[at..=at], usual[head]),
                )
            }))
        };
        let mut error = error(*heads.first()?, message);
        if let Some(edits) = heads.iter().map(rebracketed).collect::<Option<Vec<_>>>() {
            error = error.suggestion(format!("Use the brackets of `{twin}`"), edits.concat());
        }
        let edits = heads.iter().map(|&span| Edit::replace(span, &*own)).collect();
        Some(error.suggestion(format!("Keep it apart, as the family `{own}`"), edits))
    };
    twins.into_iter().filter_map(report).collect()
}

/// With the round or square brackets that `open` starts, in place of the other kind.
fn with_brackets(text: &str, open: char) -> String {
    match open {
        '[' => text.replace('(', "[").replace(')', "]"),
        _ => text.replace('[', "(").replace(']', ")"),
    }
}
