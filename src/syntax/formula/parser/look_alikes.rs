//! What a token that is no operator here stands for in other notations, or in pasted text.

use super::super::lexer::is_dash;
use super::Flavor;
use crate::syntax::Span;

/// How much of the text around a token is searched for signs of another notation.
const SURROUNDINGS: usize = 200;

/// What negates in Boolean algebra. The first may be part of a name here.
pub(super) const PRIMES: [char; 3] = ['\'', '’', '′'];

pub(super) const PRODUCT_SIGNS: [char; 5] = ['*', '·', '⋅', '∙', '×'];

pub(super) fn is_algebra_sign(found: char) -> bool {
    found == '+' || PRODUCT_SIGNS.contains(&found)
}

/// A token with the text on both sides.
pub(super) struct Occurrence<'a> {
    before: &'a str,
    word: &'a str,
    after: &'a str,
    follows_operand: bool,
}

/// The ASCII character that a typographic or full-width one stands for.
fn plain(found: char) -> char {
    match found {
        '‹' => '<',
        '›' => '>',
        '！'..='～' => char::from_u32(u32::from(found) - 0xFEE0).unwrap_or(found),
        _ if is_dash(found) => '-',
        _ => found,
    }
}

impl<'a> Occurrence<'a> {
    pub(super) fn at(text: &'a str, span: Span, follows_operand: bool) -> Occurrence<'a> {
        let (before, after) = (&text[..span.start], &text[span.end..]);
        Occurrence { before, word: &text[span.range()], after, follows_operand }
    }

    /// The operator that is likely meant, and whether that is beyond doubt.
    pub(super) fn likely_meaning(&self, flavor: Flavor) -> Option<(&'static str, bool)> {
        let word: String = self.word.chars().take(8).map(plain).collect();
        let is_formula = flavor == Flavor::Formula;
        Some(match &*word {
            "-" | "!" | "~" | "¬" | "￢" | "∼" if self.follows_operand => return None,
            // Before a blank, a dash may be the bullet of a list or half of an arrow.
            "-" => ("!", self.after.starts_with(|next: char| !next.is_whitespace())),
            "!" | "~" | "¬" | "￢" | "∼" => ("!", true),
            "&" | "&&" | "/\\" | "∧" | "⋀" | "AND" | "And" | "and" => ("&", true),
            "|" | "||" | "\\/" | "∨" | "⋁" | "OR" | "Or" | "or" => ("|", true),
            "->" | "-->" | "--->" | "=>" | "==>" | "===>" | "implies" => ("->", true),
            "→" | "⇒" | "⟶" | "⟹" | "➔" | "➝" | "⭢" => ("->", true),
            "<->" | "<-->" | "<--->" | "<=>" | "<==>" | "<===>" | "iff" => ("<->", true),
            // A chain of double arrows has two readings, and single arrows would choose one.
            "⟺" => ("<->", !self.surroundings().any(|found| "⟺⇔".contains(found))),
            "↔" | "⇔" | "⟷" => ("<->", true),
            "<-" | "<--" | "←" | "⟵" => ("<-", true),
            "|-" if is_formula => ("|-", true),
            "XOR" | "⊻" if is_formula => ("^", true),
            "!=" | "≠" if is_formula => ("!=", false),
            "·" | "\u{387}" | "⋅" | "∙" => ("&", self.is_plain_product()),
            "=" | "==" | "≡" => ("<->", false),
            ">" | "⊃" => ("->", false),
            "<=" | "⇐" | "⟸" => ("<-", false),
            "*" | "×" | "•" | "ˆ" | "Λ" => ("&", false),
            "+" | "/" | "v" | "V" | "∣" => ("|", false),
            _ => return None,
        })
    }

    /// A dot is only known to mean "and" outside Boolean algebra, where `a'` would be a negation
    /// and not a name, and outside Catalan words, which have `l·l`.
    fn is_plain_product(&self) -> bool {
        let is_catalan = self.before.ends_with(['l', 'L']) && self.after.starts_with(['l', 'L']);
        !is_catalan && !self.is_near_prime() && !self.surroundings().any(|found| found == '+')
    }

    pub(super) fn is_near_prime(&self) -> bool {
        self.surroundings().any(|found| PRIMES.contains(&found))
    }

    /// The characters on both sides of it, on its line and outside a comment.
    fn surroundings(&self) -> impl Iterator<Item = char> {
        let is_code = |found: &char| !matches!(found, '\r' | '\n' | '%' | '#');
        let before = self.before.chars().rev().take_while(is_code).take(SURROUNDINGS);
        before.chain(self.after.chars().take_while(is_code).take(SURROUNDINGS))
    }

    /// `meant`, with the blanks that keep it from joining its neighbours into another token.
    pub(super) fn replacement(&self, meant: &str) -> String {
        let is_glued = meant == "->" && self.before.ends_with(|last: char| !last.is_whitespace());
        let would_join =
            matches!(meant, "|" | "<-") && self.after.starts_with(['-', '=', '|', '>']);
        let blank = |is_needed: bool| if is_needed { " " } else { "" };
        format!("{}{meant}{}", blank(is_glued), blank(would_join))
    }
}
