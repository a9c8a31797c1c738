//! What comments say about variables: their names, and the directives of model counters.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Value, is_number, value, words};
use crate::logic::{Lit, Names, Var};
use crate::syntax::Span;

/// A number in a comment that stands for a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    pub span: Span,
    pub lit: Lit,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The comment names it, with the text at this span.
    Name(Span),
    /// One bit of a CBMC variable.
    Bit,
    /// Without a name: in `ind`, `p show`, `p weight`, or the `v` lines of a model.
    Listed,
}

impl Mention {
    pub(super) fn shifted(self, by: usize) -> Mention {
        let role = match self.role {
            Role::Name(name) => Role::Name(name.shifted(by)),
            role => role,
        };
        Mention { span: self.span.shifted(by), role, ..self }
    }
}

/// Places are a comment's number and an offset in it, so edits to clauses leave all this true.
#[derive(Debug, Default)]
pub(super) struct Notes {
    pub names: Names,
    /// In the order of the file.
    pub(super) mentions: Vec<(usize, Mention)>,
    pub(super) definitions: FxHashMap<Var, (usize, Mention)>,
    pub(super) counts_models: bool,
}

/// A comment of the form `c 7 text`, which may be a name or prose.
struct Candidate {
    comment: usize,
    mention: Mention,
    name: String,
}

const TYPES: [&str; 7] = ["bool", "boolean", "tristate", "string", "int", "hex", "nonbool"];

type Word<'a> = (usize, &'a str);

impl Notes {
    pub fn read<'a>(comments: impl Iterator<Item = Cow<'a, str>>) -> Notes {
        let (mut notes, mut candidates, mut prose) = (Notes::default(), Vec::new(), 0);
        for (comment, text) in comments.enumerate() {
            let words: Vec<Word<'_>> = words(&text).collect();
            let [(_, "c"), words @ ..] = &words[..] else { continue };
            match words {
                [] => {}
                [(_, "ind"), list @ ..] | [(_, "p"), (_, "show"), list @ ..] if is_list(list) => {
                    notes.counts_models = true;
                    notes.list(comment, list);
                }
                [(_, "p"), (_, "weight"), lit, _, ..] => {
                    notes.counts_models = true;
                    notes.list(comment, &[*lit]);
                }
                [(_, "t"), (_, "mc" | "wmc" | "pmc" | "pwmc" | "wpmc")] => {
                    notes.counts_models = true
                }
                [(_, "v"), list @ ..] if is_list(list) => notes.list(comment, list),
                [(_, "var" | "varname"), number, name @ ..] | [number, (_, "="), name @ ..]
                    if let Some(named) = candidate(comment, &text, *number, name) =>
                {
                    notes.define(named.comment, named.mention, named.name);
                }
                [name, bits @ ..] if is_cbmc(name.1, bits) => notes.bits(comment, name.1, bits),
                [number, name @ ..]
                    if let Some(named) = candidate(comment, &text, *number, name) =>
                {
                    candidates.push(named);
                }
                _ => prose += 1,
            }
        }
        for named in names_among(candidates, prose) {
            notes.define(named.comment, named.mention, named.name);
        }
        notes.mentions.sort_by_key(|(comment, _)| *comment);
        notes
    }

    fn list(&mut self, comment: usize, list: &[Word<'_>]) {
        let mentions = list.iter().filter_map(|word| mention(*word, Role::Listed));
        self.mentions.extend(mentions.map(|mention| (comment, mention)));
    }

    fn bits(&mut self, comment: usize, name: &str, bits: &[Word<'_>]) {
        for (index, bit) in bits.iter().enumerate() {
            let Some(mention) = mention(*bit, Role::Bit) else { continue };
            let sign = if mention.lit.is_positive() { "" } else { "¬" };
            let index = if bits.len() > 1 { format!("[{index}]") } else { String::new() };
            self.define(comment, mention, format!("{sign}{name}{index}"));
        }
    }

    /// Where a variable is named twice, the first name counts.
    fn define(&mut self, comment: usize, mention: Mention, name: String) {
        // Kconfig tools name helper variables with unrelated numbers, which would mislead as names.
        if is_number(&name) {
            return self.mentions.push((comment, Mention { role: Role::Listed, ..mention }));
        }
        self.mentions.push((comment, mention));
        if self.names.get(mention.lit.var()).is_none() {
            self.names.insert(mention.lit.var(), name);
            self.definitions.insert(mention.lit.var(), (comment, mention));
        }
    }
}

fn mention((at, word): Word<'_>, role: Role) -> Option<Mention> {
    match is_number(word).then(|| value(word))? {
        Value::Literal(lit) => Some(Mention { span: Span::new(at, at + word.len()), lit, role }),
        Value::Zero | Value::TooLarge => None,
    }
}

fn is_list(words: &[Word<'_>]) -> bool {
    !words.is_empty() && words.iter().all(|(_, word)| is_number(word))
}

fn is_cbmc(name: &str, bits: &[Word<'_>]) -> bool {
    let has_version = name.rsplit_once('#').is_some_and(|(_, rest)| {
        !name.starts_with('#') && rest.starts_with(|c: char| c.is_ascii_digit())
    });
    (has_version || name.contains("::"))
        && !bits.is_empty()
        && bits.iter().all(|(_, bit)| is_number(bit) || matches!(*bit, "TRUE" | "FALSE"))
}

fn candidate(comment: usize, text: &str, number: Word<'_>, name: &[Word<'_>]) -> Option<Candidate> {
    let is_typed = name.get(1).is_some_and(|(_, word)| TYPES.contains(word));
    let name = if is_typed { &name[..1] } else { name };
    let (first, last) = (name.first()?, name.last()?);
    let is_clause = is_list(name) && (last.1 == "0" || name.len() > 1);
    if is_clause || !number.1.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let span = Span::new(first.0, last.0 + last.1.len());
    let mention = mention((number.0, number.1.trim_end_matches('$')), Role::Name(span))?;
    Some(Candidate { comment, mention, name: text[span.range()].to_owned() })
}

impl Candidate {
    fn number(&self) -> u32 {
        self.mention.lit.var().number()
    }

    /// As in `200 variables` or `5 nodes, 7 edges`.
    fn reads_as_count(&self) -> bool {
        let first = self.name.split([' ', ',', '.', ':']).next().unwrap_or_default();
        let noun = first.to_ascii_lowercase();
        let is_plural = first.ends_with('s') && first.bytes().all(|b| b.is_ascii_lowercase());
        (is_plural && self.number() > 1)
            || ["variable", "var", "clause", "literal"].contains(&noun.trim_end_matches('s'))
    }

    fn is_one_word(&self) -> bool {
        !self.name.contains([' ', '\t']) && !is_number(&self.name) && !self.reads_as_count()
    }
}

/// Decides for all comments together: any text in a table of consecutive numbers is a name, and
/// outside one only what cannot be mistaken for a sentence.
fn names_among(candidates: Vec<Candidate>, prose: usize) -> Vec<Candidate> {
    let mut in_run = Vec::with_capacity(candidates.len());
    let follows = |a: &Candidate, b: &Candidate| a.number() + 1 == b.number();
    for run in candidates.chunk_by(follows) {
        let counts = run.iter().filter(|candidate| candidate.reads_as_count()).count();
        let is_table = counts < run.len() && run.len() > if run[0].number() == 1 { 1 } else { 2 };
        in_run.extend(run.iter().map(|_| is_table));
    }
    let numbers: FxHashSet<u32> = candidates.iter().map(Candidate::number).collect();
    let highest = numbers.iter().max().map_or(0, |&highest| highest as usize);
    let counts = candidates.iter().filter(|candidate| candidate.reads_as_count()).count();
    let is_dense =
        numbers.len() > 2.max(2 * counts) && 2 * numbers.len() >= highest && numbers.contains(&1);
    let words = candidates.iter().filter(|candidate| candidate.is_one_word()).count();
    let trusts_words = words > 1 || (prose == 0 && words == candidates.len());

    let (mut names, mut doubtful) = (Vec::new(), Vec::new());
    for (candidate, in_run) in candidates.into_iter().zip(in_run) {
        let is_identifier =
            candidate.name.contains(|c: char| c.is_ascii_digit() || "_([".contains(c));
        if in_run
            || (candidate.is_one_word()
                && (trusts_words || is_identifier || candidate.number() == 1))
        {
            names.push(candidate);
        } else if is_dense || (words >= 10 && !candidate.reads_as_count()) {
            doubtful.push(candidate);
        }
    }
    let mut named: FxHashSet<u32> = names.iter().map(Candidate::number).collect();
    doubtful.sort_by_key(Candidate::reads_as_count);
    names.extend(doubtful.into_iter().filter(|candidate| named.insert(candidate.number())));
    names
}
