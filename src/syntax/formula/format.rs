//! The formatter. It changes only blanks: tokens, comments and line breaks stay.

use super::{Flavor, Parse, Token};

/// Deeper brackets indent no further.
const MAX_INDENT: usize = 20;

impl Parse {
    /// For a document without errors.
    pub fn formatted(&self) -> String {
        let source = self.text.to_string();
        let ending = self.text.line_ending();
        let mut statements = self.statements().map(|statement| statement.span()).peekable();
        let mut out = String::with_capacity(source.len());
        let (mut last, mut last_end, mut last_word) = (Token::Newline, 0, "");
        let (mut breaks, mut depth) = (0, 0usize);
        let (mut source_line, mut out_line) = (0, 0);
        for (token, span) in self.flavor.tokens(&source) {
            let word = source[span.range()].trim_end();
            if token == Token::Newline {
                (last, source_line) = (token, span.end);
                breaks += 1;
                continue;
            }
            let closes = matches!(token, Token::Close | Token::CloseSquare);
            depth -= usize::from(closes);
            let blanks = if last == Token::Newline {
                if !out.is_empty() {
                    out.push_str(&ending.repeat(breaks.min(2)));
                }
                (breaks, out_line) = (0, out.len());
                while statements.next_if(|statement| statement.end <= span.start).is_some() {}
                let continues = statements.peek().is_some_and(|next| next.start < span.start);
                let hangs = continues && !closes && self.flavor == Flavor::Formula;
                2 * depth.clamp(usize::from(hangs), MAX_INDENT)
            } else if token == Token::Comment && span.start - last_end > 1 {
                // It was probably lined up with others, so it keeps its column.
                let column = source[source_line..span.start].chars().count();
                column.saturating_sub(out[out_line..].chars().count()).max(1)
            } else {
                // Only a sequent has a comma outside brackets.
                usize::from(
                    wants_blank(last, last_word, token) || (last, depth) == (Token::Comma, 0),
                )
            };
            out.extend(std::iter::repeat_n(' ', blanks));
            out.push_str(word);
            depth += usize::from(matches!(token, Token::Open | Token::OpenSquare));
            (last, last_end, last_word) = (token, span.end, word);
        }
        if !out.is_empty() {
            out.push_str(ending);
        }
        out
    }
}

fn wants_blank(last: Token, last_word: &str, next: Token) -> bool {
    use Token::{Close, CloseSquare, Colon, Comma, Comment, Not, Open, OpenSquare, Semicolon};
    match (last, next) {
        (_, Comment) => true,
        (Not, _) => last_word == "not",
        (Open | OpenSquare | Comma | Semicolon, _) => false,
        (_, Close | CloseSquare | Comma | Semicolon | Colon | Token::Dot) => false,
        _ => true,
    }
}
