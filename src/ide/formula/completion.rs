//! Completing names, and keywords where a statement starts.

use crate::ide::{Completion, CompletionKind};
use crate::syntax::formula::{Flavor, KEYWORDS, Parse, Token};
use crate::syntax::{Edit, Span};

const NAMES_OFFERED: usize = 200;

pub fn at(parse: &Parse, offset: usize) -> Vec<Completion> {
    let (text, flavor) = (parse.text(), parse.flavor());
    let line = text.line_span(text.line_of(offset));
    let offset = offset.min(line.end);
    let before = text.slice(Span::new(line.start, offset));
    // With one more letter, `or` and `a.` are the start of a name too.
    let typed = match flavor.tokens(&format!("{before}x")).last() {
        Some((Token::Comment, _)) => return Vec::new(),
        Some((Token::Name, span)) => &before[span.start..],
        _ => "",
    };
    let (wanted, span) = (typed.to_lowercase(), Span::new(offset - typed.len(), offset));
    let completion = |word: &str, kind| Completion {
        label: word.to_owned(),
        detail: None,
        kind,
        edit: Edit::replace(span, word),
    };

    // The word being typed is a variable too, but only worth offering if it occurs elsewhere.
    let own = parse.name_at(offset).map(|(name, _)| name);
    let own = own.filter(|name| super::navigation::places(parse, name).nth(1).is_none());
    let names = parse.variables().iter().map(|(_, name)| &**name).filter(|&name| Some(name) != own);
    let mut fitting: Vec<(bool, &str)> =
        names.filter_map(|name| Some((name.to_lowercase().find(&wanted)? > 0, name))).collect();
    fitting.sort_by_key(|&(is_inside, _)| is_inside);
    let names = fitting.into_iter().take(NAMES_OFFERED);
    let mut completions: Vec<Completion> =
        names.map(|(_, name)| completion(name, CompletionKind::Variable)).collect();
    if flavor == Flavor::Formula {
        let starts_line = before.trim_start() == typed;
        let words = KEYWORDS.into_iter().filter(|_| starts_line).chain(["true", "false"]);
        let words = words.filter(|word| word.starts_with(typed));
        completions.extend(words.map(|word| completion(word, CompletionKind::Keyword)));
    }
    completions
}
