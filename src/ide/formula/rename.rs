//! Renaming a variable, a family of variables, a `let` name, a binder or a symbol.

use super::navigation::{makers, places};
use crate::ide::RenameTarget;
use crate::logic::words::composed;
use crate::syntax::formula::{Flavor, INDEX_CLOSERS, Parse, Word, WordKind, is_index_name};
use crate::syntax::{Edit, Span};

pub(super) fn target(parse: &Parse, offset: usize) -> Result<RenameTarget, String> {
    let (placeholder, span) = match parse.word_at(offset) {
        Some(word) => (word.name.to_string(), word.span),
        None => variable(parse, offset).map(|(name, span)| (name.to_owned(), span))?,
    };
    Ok(RenameTarget { span, placeholder })
}

pub(super) fn edits(parse: &Parse, offset: usize, new: &str) -> Result<Vec<Edit>, String> {
    let old = target(parse, offset)?;
    // The head of `x_{1,2}` includes its underscore, without which the braces would be no indices.
    let lacks_underscore = parse.text().byte(old.span.end) == Some(b'{') && !new.ends_with('_');
    let new = &if lacks_underscore { format!("{new}_") } else { new.to_owned() };
    if old.placeholder == *new {
        return Ok(Vec::new());
    }
    let spans = match parse.word_at(offset) {
        Some(word) => of_word(parse, &word, new)?,
        None => of_variable(parse, variable(parse, offset)?.0, new)?,
    };
    // In `\neg\alpha`, a name without a backslash would join the command before it.
    let follows_letter = |span: Span| {
        span.start
            .checked_sub(1)
            .and_then(|at| parse.text().byte(at))
            .is_some_and(|it| it.is_ascii_alphabetic())
    };
    let edit =
        |span| Edit::replace(span, format!("{}{new}", if follows_letter(span) { " " } else { "" }));
    Ok(spans.into_iter().map(edit).collect())
}

fn variable(parse: &Parse, offset: usize) -> Result<(&str, Span), String> {
    parse.name_at(offset).ok_or_else(|| "Put the cursor on a variable to rename it.".to_owned())
}

fn line(parse: &Parse, span: Span) -> usize {
    parse.text().line_of(span.start) + 1
}

fn of_variable(parse: &Parse, old: &str, new: &str) -> Result<Vec<Span>, String> {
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
    let maker = |name: &str| makers(parse, name).first().copied();
    if let Some(span) = places(parse, new).next().map(|(_, span, _)| span).or_else(|| maker(new)) {
        let line = line(parse, span);
        return Err(format!(
            "`{new}` is already a variable, in line {line}; the two would become one."
        ));
    }
    if let Some(span) = maker(old) {
        let line = line(parse, span);
        return Err(format!(
            "Line {line} makes `{old}` too. Rename its family, with the cursor before the indices."
        ));
    }
    Ok(places(parse, old).map(|(_, span, _)| span).collect())
}

fn of_word(parse: &Parse, word: &Word, new: &str) -> Result<Vec<Span>, String> {
    let is_family = word.kind == WordKind::Family;
    let is_name = match is_family {
        true => Flavor::Formula.is_name(new) && !new.ends_with(INDEX_CLOSERS),
        false => is_index_name(new),
    };
    if !is_name {
        return Err(format!(
            "`{new}` is not a name: a name starts with a letter or `_`, goes on with letters, digits and `_`, and is no keyword."
        ));
    }
    // A binder is local to its statement, so only there can it hide another name or be hidden.
    let is_binder = |word: &Word| matches!(word.kind, WordKind::Binder(_));
    for statement in parse.statements() {
        let words = statement.words();
        let is_here = words.iter().any(|it| it.kind == word.kind && it.name == word.name);
        let clashes = |other: &&Word| {
            *other.name == *new
                && (other.kind == WordKind::Family) == is_family
                && (is_here || !(is_binder(word) || is_binder(other)))
        };
        if let Some(other) = words.iter().find(clashes) {
            let line = line(parse, other.span);
            return Err(format!(
                "`{new}` is in use already, in line {line}; the two would become one."
            ));
        }
    }
    let mut spans: Vec<Span> = parse.words_like(word).map(|it| it.span).collect();
    if is_family {
        spans.extend(unbraced_heads(parse, &word.name));
        spans.sort_unstable();
        spans.dedup();
    }
    Ok(spans)
}

/// The `x_` of each `x_1`, which is the variable `x_{1}` but has no head of its own.
fn unbraced_heads<'a>(parse: &'a Parse, head: &'a str) -> impl Iterator<Item = Span> {
    let is_member = parse.family_test(head);
    let tokens = parse.statements().flat_map(|statement| {
        statement
            .occurrences()
            .map(move |(node, local)| (statement.name(local), statement.token(node)))
    });
    tokens.filter(move |&(name, _)| is_member(name)).filter_map(move |(_, token)| {
        // The text may spell an accent with more bytes than the name does.
        let written = parse.text().slice(token);
        let (underscore, _) =
            written.match_indices('_').nth(head.matches('_').count().checked_sub(1)?)?;
        (composed(&written[..=underscore]) == head)
            .then(|| Span::new(token.start, token.start + underscore + 1))
    })
}
