//! Which of its several spellings a document uses for each operator.

use super::{Flavor, Token};
use crate::logic::formula::Op;

const SLOTS: usize = 10;

/// Families of spellings, in the order of [`slot`]. What a document never writes is taken from the
/// family that fits best with what it does write.
const FAMILIES: [[&str; SLOTS]; 9] = [
    ["!", "&", "^", "|", "->", "<-", "<->", "true", "false", "%"],
    ["¬", "∧", "⊕", "∨", "→", "←", "↔", "⊤", "⊥", "%"],
    ["¬", "∧", "⊕", "∨", "⇒", "←", "⇔", "⊤", "⊥", "%"],
    ["not", "and", "xor", "or", "->", "<-", "<->", "true", "false", "#"],
    ["!", "&&", "^", "||", "=>", "<-", "<=>", "true", "false", "//"],
    ["~", "/\\", "^", "\\/", "=>", "<-", "<=>", "true", "false", "%"],
    ["-", "&", "^", "/", "->", "<-", "<->", "1", "0", "%"],
    ["!", "&", "^", "|", "->", "<-", "<->", "True", "False", "%"],
    ["!", "&", "^", "|", "->", "<-", "<->", "TRUE", "FALSE", "%"],
];
/// The families after these only collect the remaining spellings, some of them limboole's alone.
const WHOLE_FAMILIES: usize = 6;
const TRUE: usize = 7;
const FALSE: usize = 8;
const COMMENT: usize = 9;

fn slot(token: Token) -> Option<usize> {
    Some(match token {
        Token::Not => 0,
        Token::Binary(op) => 1 + op as usize,
        Token::Const(true) => TRUE,
        Token::Const(false) => FALSE,
        Token::Comment => COMMENT,
        _ => return None,
    })
}

/// The first spelling of each token in a stretch of text, as the index of a family that has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Seen([Option<u8>; SLOTS]);

impl Seen {
    pub fn note(&mut self, token: Token, text: &str) {
        if let Some(slot) = slot(token).filter(|&slot| self.0[slot].is_none()) {
            let fits = |word: &str| word == text || (slot == COMMENT && text.starts_with(word));
            self.0[slot] = FAMILIES.iter().position(|family| fits(family[slot])).map(|at| at as u8);
        }
    }

    pub fn extend(&mut self, later: &Seen) {
        for (own, later) in self.0.iter_mut().zip(later.0) {
            *own = own.or(later);
        }
    }

    pub fn spelling(&self, flavor: Flavor) -> Spelling {
        let seen = |slot: usize| self.0[slot].map(|family| FAMILIES[usize::from(family)][slot]);
        let fit = |family: &&[&str; SLOTS]| {
            (0..COMMENT).filter(|&slot| seen(slot) == Some(family[slot])).count()
        };
        let candidates = if flavor == Flavor::Formula { WHOLE_FAMILIES } else { 1 };
        let family = FAMILIES[..candidates].iter().rev().max_by_key(fit).unwrap_or(&FAMILIES[0]);
        let mut words: [&str; SLOTS] =
            std::array::from_fn(|slot| seen(slot).unwrap_or(family[slot]));
        for (own, other) in [(TRUE, FALSE), (FALSE, TRUE)] {
            if let (None, Some(family)) = (self.0[own], self.0[other]) {
                words[own] = FAMILIES[usize::from(family)][own];
            }
        }
        words[COMMENT] = seen(COMMENT).unwrap_or("%");
        Spelling { flavor, words }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub flavor: Flavor,
    words: [&'static str; SLOTS],
}

impl Spelling {
    /// Logical notation, for sentences.
    pub const SYMBOLS: Spelling = Spelling { flavor: Flavor::Formula, words: FAMILIES[1] };

    pub fn plain(flavor: Flavor) -> Spelling {
        Spelling { flavor, words: FAMILIES[0] }
    }

    pub fn not(&self) -> &'static str {
        self.words[0]
    }

    pub fn op(&self, op: Op) -> &'static str {
        self.words[1 + op as usize]
    }

    pub fn constant(&self, value: bool) -> &'static str {
        self.words[if value { TRUE } else { FALSE }]
    }

    pub fn comment(&self) -> &'static str {
        self.words[COMMENT]
    }
}
