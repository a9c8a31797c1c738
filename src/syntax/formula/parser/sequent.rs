//! Sequents: in `p -> q, p |- q` each premise and the goal is a statement of its own.

use super::{Kind, Parser, Token};
use crate::syntax::Span;

/// What is known about the rest of a line, so that a line of many commas is searched only once.
#[derive(Default)]
pub(super) struct Search {
    /// Where the search stopped: at a turnstile, or at the end of the line.
    end: usize,
    has_found: bool,
}

impl Parser<'_> {
    /// Whether a premise ends here, and more of its sequent follows on the same line.
    pub(super) fn at_sequent_separator(&mut self) -> bool {
        let next = self.cursor.next;
        self.current.is_continued = self.current.kind == Some(Kind::Premise)
            && next.line_start.is_none()
            && match next.token {
                Token::Turnstile => true,
                Token::Comma => self.cursor.after.starts_operand() && self.has_turnstile(next.span),
                _ => false,
            };
        self.current.is_continued
    }

    fn has_turnstile(&mut self, after: Span) -> bool {
        if self.search.end < after.end {
            let mut tokens = self.flavor.tokens(&self.text[after.end..]);
            let stop = tokens.find(|(token, _)| matches!(token, Token::Turnstile | Token::Newline));
            self.search = Search {
                end: stop.map_or(self.text.len(), |(_, span)| after.end + span.start),
                has_found: stop.is_some_and(|(token, _)| token == Token::Turnstile),
            };
        }
        self.search.has_found
    }
}
