//! One comment that may name a variable.

use super::mention::{Mention, Role, Word, is_list, span_of, span_over};
use crate::syntax::dimacs::lexer::is_number;

/// The types that Kconfig tools write after a name.
const TYPES: [&str; 7] = ["bool", "boolean", "tristate", "string", "int", "hex", "nonbool"];

/// A comment such as `c 7 text` or `c text = 7`, which may be a name or prose.
pub(super) struct Candidate {
    pub comment: usize,
    pub mention: Mention,
    pub name: String,
}

impl Candidate {
    pub(super) fn number_first(
        comment: usize,
        text: &str,
        number: Word<'_>,
        name: &[Word<'_>],
    ) -> Option<Candidate> {
        let name = without_type(name);
        let span = span_over(name)?;
        let is_clause = is_list(name) && (name[0].1 == "0" || name.len() > 1);
        if is_clause || !number.1.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let mention = Mention::read((number.0, number.1.trim_end_matches('$')), Role::Name(span))?;
        Some(Candidate { comment, mention, name: text[span.range()].to_owned() })
    }

    pub(super) fn name_first(
        comment: usize,
        name: Word<'_>,
        number: Word<'_>,
    ) -> Option<Candidate> {
        let mention = Mention::read(number, Role::Name(span_of(name)))?;
        if !name.1.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return None;
        }
        Some(match mention.lit.is_positive() {
            true => Candidate { comment, mention, name: name.1.to_owned() },
            false => {
                let mention = Mention { role: Role::Bit, ..mention };
                Candidate { comment, mention, name: format!("¬{}", name.1) }
            }
        })
    }

    pub(super) fn number(&self) -> u32 {
        self.mention.lit.var().number()
    }

    fn first_word(&self) -> &str {
        self.name.split([' ', ',', '.', ':']).next().unwrap_or_default()
    }

    /// Whether the comment is about the file whatever the others are, as `200 variables` is.
    pub(super) fn counts_the_file(&self) -> bool {
        let noun = self.first_word().to_ascii_lowercase();
        ["variable", "var", "clause", "literal"].contains(&noun.trim_end_matches('s'))
    }

    /// Whether the comment reads like `200 variables` or `5 nodes, 7 edges`.
    pub(super) fn reads_as_count(&self) -> bool {
        let first = self.first_word();
        let is_plural = first.ends_with('s') && first.bytes().all(|b| b.is_ascii_lowercase());
        (is_plural && self.number() > 1) || self.counts_the_file()
    }

    /// Whether the comment reads like `seed = 42` or `width: 3`.
    pub(super) fn reads_as_setting(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        self.counts_the_file()
            || name.ends_with([':', '='])
            || ["seed", "version"].contains(&&*name)
    }

    pub(super) fn is_one_word(&self) -> bool {
        !self.name.contains([' ', '\t']) && !is_number(&self.name) && !self.reads_as_count()
    }
}

/// A type that is also an English word counts only straight after the name's first word.
fn without_type<'a, 'w>(name: &'a [Word<'w>]) -> &'a [Word<'w>] {
    let is_type = |at: usize| {
        let word = name[at].1;
        match word.strip_prefix("choice_").or(word.strip_prefix("hidden_")) {
            Some(base) => TYPES.contains(&base),
            None if at == 1 => TYPES.contains(&word),
            None => matches!(word, "bool" | "nonbool" | "tristate"),
        }
    };
    &name[..(1..name.len()).find(|&at| is_type(at)).unwrap_or(name.len())]
}

/// Whether the words are a CBMC variable and its bits.
pub(super) fn is_cbmc(name: &str, bits: &[Word<'_>]) -> bool {
    let has_version = name.rsplit_once('#').is_some_and(|(_, rest)| {
        !name.starts_with('#') && rest.starts_with(|c: char| c.is_ascii_digit())
    });
    (has_version || name.contains("::"))
        && !bits.is_empty()
        && bits.iter().all(|(_, bit)| is_number(bit) || matches!(*bit, "TRUE" | "FALSE"))
}
