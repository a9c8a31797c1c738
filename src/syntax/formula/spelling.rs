//! Which of its several spellings a document uses for each operator.

use super::token::Infix;
use super::{Flavor, Token};
use crate::logic::formula::{Op, Symbol};

const SLOTS: usize = 10;

/// Families of spellings, in the order of [`slot`]. What a document never writes is taken from the
/// family that fits best with what it does write.
const FAMILIES: [[&str; SLOTS]; 20] = [
    ["!", "&", "^", "|", "->", "<-", "<->", "true", "false", "%"],
    ["¬", "∧", "⊕", "∨", "→", "←", "↔", "⊤", "⊥", "%"],
    ["¬", "∧", "⊕", "∨", "⇒", "←", "⇔", "⊤", "⊥", "%"],
    ["not", "and", "xor", "or", "->", "<-", "<->", "true", "false", "#"],
    ["!", "&&", "^", "||", "=>", "<-", "<=>", "true", "false", "//"],
    ["~", "/\\", "^", "\\/", "=>", "<-", "<=>", "true", "false", "%"],
    ["-", "&", "^", "/", "->", "<-", "<->", "1", "0", "%"],
    ["!", "&", "^", "|", "->", "<-", "<->", "True", "False", "%"],
    ["!", "&", "^", "|", "->", "<-", "<->", "TRUE", "FALSE", "%"],
    ["∼", "∧", "⊕", "∨", "⊃", "←", "≡", "⊤", "⊥", "%"],
    ["¬", "∧", "⊻", "∨", "→", "←", "↔", "⊤", "□", "%"],
    ["NOT", "AND", "XOR", "OR", "->", "<-", "<->", "TRUE", "FALSE", "%"],
    ["Not", "And", "Xor", "Or", "Implies", "<-", "==", "True", "False", "#"],
    ["~", "&", "^", "|", "Implies", "<-", "Equivalent", "True", "False", "#"],
    ["~", "And", "Xor", "Or", "Implies", "<-", "Equal", "1", "0", "#"],
    [
        "\\neg",
        "\\land",
        "\\oplus",
        "\\lor",
        "\\to",
        "\\leftarrow",
        "\\leftrightarrow",
        "\\top",
        "\\bot",
        "%",
    ],
    [
        "\\neg",
        "\\wedge",
        "\\oplus",
        "\\vee",
        "\\rightarrow",
        "\\leftarrow",
        "\\leftrightarrow",
        "\\top",
        "\\Box",
        "%",
    ],
    [
        "\\lnot",
        "\\land",
        "\\veebar",
        "\\lor",
        "\\Rightarrow",
        "\\Leftarrow",
        "\\Leftrightarrow",
        "\\top",
        "\\bot",
        "%",
    ],
    [
        "\\neg",
        "\\land",
        "\\oplus",
        "\\lor",
        "\\implies",
        "\\impliedby",
        "\\iff",
        "\\top",
        "\\bot",
        "%",
    ],
    ["\\sim", "\\land", "\\oplus", "\\lor", "\\supset", "\\gets", "\\equiv", "\\top", "\\bot", "%"],
];
/// The next three families only collect the remaining spellings, some of them limboole's alone.
const WHOLE_FAMILIES: usize = 6;
/// The families from here on are for documents that have a spelling which no earlier one has.
const FIRST_FOREIGN: usize = 9;
const FIRST_LATEX: usize = 15;
const TRUE: usize = 7;
const FALSE: usize = 8;
const COMMENT: usize = 9;

fn slot(token: Token) -> Option<usize> {
    Some(match token {
        Token::Not => 0,
        Token::Binary(op) => 1 + op as usize,
        Token::Foreign(Infix::Equal) => 1 + Op::Iff as usize,
        Token::Const(true) => TRUE,
        Token::Const(false) => FALSE,
        Token::Comment => COMMENT,
        _ => return None,
    })
}

/// How a stretch of text is spelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Seen {
    /// The first spelling of each token, as the index of a family that has it.
    first: [Option<u8>; SLOTS],
    /// Whether it has LaTeX's delimiters of mathematics, such as `$`.
    pub has_delimiters: bool,
}

impl Seen {
    pub(super) fn note(&mut self, token: Token, text: &str) {
        if let Some(slot) = slot(token).filter(|&slot| self.first[slot].is_none()) {
            let fits = |word: &str| word == text || (slot == COMMENT && text.starts_with(word));
            self.first[slot] =
                FAMILIES.iter().position(|family| fits(family[slot])).map(|at| at as u8);
        }
    }

    pub(super) fn extend(&mut self, later: &Seen) {
        for (own, later) in self.first.iter_mut().zip(later.first) {
            *own = own.or(later);
        }
        self.has_delimiters |= later.has_delimiters;
    }

    pub(super) fn spelling(&self, flavor: Flavor) -> Spelling {
        let seen = |slot: usize| self.first[slot].map(|family| FAMILIES[usize::from(family)][slot]);
        let fit = |family: &&[&str; SLOTS]| {
            (0..COMMENT).filter(|&slot| seen(slot) == Some(family[slot])).count()
        };
        let candidates = if flavor == Flavor::Formula { WHOLE_FAMILIES } else { 1 };
        let is_foreign =
            |slot: usize| self.first[slot].is_some_and(|at| usize::from(at) >= FIRST_FOREIGN);
        let is_used = |family: &&[&str; SLOTS]| {
            (0..COMMENT).any(|slot| is_foreign(slot) && seen(slot) == Some(family[slot]))
        };
        let foreign = FAMILIES[FIRST_FOREIGN..].iter().filter(is_used);
        let family =
            foreign.chain(&FAMILIES[..candidates]).rev().max_by_key(fit).unwrap_or(&FAMILIES[0]);
        let mut words: [&str; SLOTS] =
            std::array::from_fn(|slot| seen(slot).unwrap_or(family[slot]));
        for (own, other) in [(TRUE, FALSE), (FALSE, TRUE)] {
            if let (None, Some(family)) = (self.first[own], self.first[other]) {
                words[own] = FAMILIES[usize::from(family)][own];
            }
        }
        // Between LaTeX's delimiters, these two signs are no operators.
        for (word, command) in words.iter_mut().zip(FAMILIES[FIRST_LATEX]) {
            if self.has_delimiters && matches!(*word, "~" | "^") {
                *word = command;
            }
        }
        words[COMMENT] = seen(COMMENT).unwrap_or("%");
        Spelling { words, ..Spelling::plain(flavor) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub flavor: Flavor,
    words: [&'static str; SLOTS],
    /// Whether a reader is expected to know which operator binds tighter.
    pub(super) relies_on_precedence: bool,
}

impl Spelling {
    /// Logical notation, for sentences.
    pub(super) const SYMBOLS: Spelling =
        Spelling { words: FAMILIES[1], ..Spelling::plain(Flavor::Formula) };

    pub(super) const LATEX: Spelling =
        Spelling { words: FAMILIES[FIRST_LATEX], ..Spelling::plain(Flavor::Formula) };

    pub(super) const fn plain(flavor: Flavor) -> Spelling {
        Spelling { flavor, words: FAMILIES[0], relies_on_precedence: true }
    }

    /// For a beginner: there are brackets wherever two different operators meet.
    pub(crate) fn with_brackets(self) -> Spelling {
        Spelling { relies_on_precedence: false, ..self }
    }

    /// The sign before a negated operand, even where the document writes `Not(a)`.
    pub(crate) fn not(&self) -> &'static str {
        if is_call(self.words[0]) { "~" } else { self.words[0] }
    }

    /// The sign between the operands, even where the document writes `And(a, b)`.
    pub(crate) fn op(&self, op: Op) -> &'static str {
        let slot = 1 + op as usize;
        if is_call(self.words[slot]) { FAMILIES[0][slot] } else { self.words[slot] }
    }

    /// The function that the document calls for `symbol`, if it does. A reversed implication is a
    /// call with its operands exchanged.
    pub(super) fn call(&self, symbol: Symbol) -> Option<&'static str> {
        let slot = match symbol {
            Symbol::Not => 0,
            Symbol::Binary(Op::ImpliedBy) => 1 + Op::Implies as usize,
            Symbol::Binary(op) => 1 + op as usize,
            Symbol::Const(_) | Symbol::Var(_) => return None,
        };
        Some(self.words[slot]).filter(|word| is_call(word))
    }

    pub(super) fn is_latex(&self) -> bool {
        self.words.iter().any(|word| word.starts_with('\\') && *word != "\\/")
    }

    pub(crate) fn constant(&self, value: bool) -> &'static str {
        self.words[if value { TRUE } else { FALSE }]
    }

    pub(crate) fn comment(&self) -> &'static str {
        self.words[COMMENT]
    }
}

/// `And` is a function, and `and` and `AND` are not.
fn is_call(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..])
}
