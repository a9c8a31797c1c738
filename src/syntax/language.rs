//! The languages, and how to tell them apart.

use super::formula::{self, Flavor, Token};
use super::{Extension, Text, dimacs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Dimacs,
    Formula,
    Limboole,
}

impl Language {
    /// The name by which editors know it.
    pub(crate) fn id(self) -> &'static str {
        match self {
            Language::Dimacs => "dimacs",
            Language::Formula => "formula",
            Language::Limboole => "limboole",
        }
    }

    pub(crate) fn from_id(id: &str) -> Option<Language> {
        let all = [Language::Dimacs, Language::Formula, Language::Limboole];
        all.into_iter().find(|language| language.id() == id)
    }

    /// By the file's extension, or else by its content.
    pub fn detect(file_name: &str, text: &str) -> Language {
        let reads = |flavor| !formula::Parse::new(&Text::new(text), flavor).has_syntax_errors();
        // Both languages read `x[0] & 1` and `$a`, but with other variables.
        let is_limboole_name = |word: &str| {
            word.contains('$') || (word.ends_with(']') && !word.starts_with("[[") && word != "[]")
        };
        let has_name = |test: &dyn Fn(&str) -> bool| {
            let mut tokens = Flavor::Limboole.tokens(text);
            tokens.any(|(token, span)| token == Token::Name && test(&text[span.range()]))
        };
        // z3's `Or` is an error in a formula file, and must not pass for a variable of limboole.
        let is_no_formula = || !reads(Flavor::Formula) && !has_name(&formula::is_empty_call);
        match Extension::of(file_name) {
            Extension::Cnf | Extension::Wcnf | Extension::Proof => Language::Dimacs,
            Extension::Formula => Language::Formula,
            Extension::Limboole => Language::Limboole,
            _ if dimacs::resembles(text) => Language::Dimacs,
            _ if (has_name(&is_limboole_name) || is_no_formula()) && reads(Flavor::Limboole) => {
                Language::Limboole
            }
            _ => Language::Formula,
        }
    }
}
