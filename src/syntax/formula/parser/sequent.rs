//! Sequents: in `p -> q, p |- q` each premise and the goal is a statement of its own.

use super::{Kind, Parser, Token};

impl Parser<'_> {
    /// Whether a premise ends here, and more of its sequent follows on the same line.
    pub(super) fn at_sequent_separator(&mut self) -> bool {
        let next = self.cursor.next;
        self.current.is_continued = self.current.kind == Some(Kind::Premise)
            && next.line_start.is_none()
            && match next.token {
                Token::Turnstile => true,
                Token::Comma => {
                    self.cursor.after.starts_operand() && self.cursor.turnstile_follows()
                }
                _ => false,
            };
        self.current.is_continued
    }
}
