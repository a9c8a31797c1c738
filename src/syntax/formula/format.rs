//! The formatter. It changes only blanks: tokens, comments and line breaks stay.

use unicode_width::UnicodeWidthStr;

use super::{
    Flavor, INDEX_OPENERS, IndexOperator, IndexToken, KEYWORDS, Parse, Statement, Token,
    index_tokens,
};

/// Deeper brackets indent no further.
const MAX_INDENT: usize = 20;

impl Parse {
    /// For a document without errors.
    pub fn formatted(&self) -> String {
        let source = self.text.to_string();
        let ending = self.text.line_ending();
        let mut statements = self.statements().map(|statement| statement.span()).peekable();
        let mut regions = self.statements().flat_map(Statement::regions).peekable();
        let mut out = String::with_capacity(source.len());
        let (mut last, mut last_end, mut last_word) = (Token::Newline, 0, "");
        let (mut breaks, mut brackets) = (0, Vec::new());
        let (mut source_line, mut out_line) = (0, 0);
        let mut follows_bar = false;
        let mut tokens = self.flavor.tokens(&source);
        while let Some((mut token, mut span)) = tokens.next() {
            if token == Token::Newline {
                (last, source_line) = (token, span.end);
                breaks += 1;
                continue;
            }
            let region = regions.next_if(|region| region.start <= span.start);
            if let Some(region) = region {
                (token, span, tokens) =
                    (Token::Name, region, self.flavor.tokens_from(&source, region.end));
            }
            // Read as Latin-1, the last byte of another encoding's letter can be white space.
            let word = source[span.range()].trim_ascii_end();
            if token.closes() {
                brackets.pop();
            }
            let blanks = if last == Token::Newline {
                if !out.is_empty() {
                    out.push_str(&ending.repeat(breaks.min(2)));
                }
                (breaks, out_line) = (0, out.len());
                while statements.next_if(|statement| statement.end <= span.start).is_some() {}
                let continues = statements.peek().is_some_and(|next| next.start < span.start);
                let hangs =
                    continues && !follows_bar && !token.closes() && self.flavor == Flavor::Formula;
                2 * brackets.len().clamp(usize::from(hangs), MAX_INDENT)
            } else if token == Token::Comment && span.start - last_end > 1 {
                // It was probably lined up with others, so it keeps its column.
                let column = source[source_line..span.start].width();
                column.saturating_sub(out[out_line..].width()).max(1)
            } else {
                let had_blank = span.start > last_end;
                usize::from(match (last, token) {
                    (_, Token::Comment) => true,
                    (Token::Markup, _) | (_, Token::Markup) => had_blank,
                    (Token::Name, Token::Open) if !KEYWORDS.contains(&last_word) => {
                        had_blank || last_word.ends_with(':')
                    }
                    (Token::Comma, _) => brackets.last() != Some(&Token::OpenSquare),
                    _ => wants_blank(last, last_word, token),
                })
            };
            out.extend(std::iter::repeat_n(' ', blanks));
            match region {
                Some(_) => format_region(word, ending, &mut out),
                // LaTeX's `\ ` ends in its blank.
                None if token == Token::Markup => out.push_str(&source[span.range()]),
                None => out.push_str(word),
            }
            brackets.extend(token.closer().map(|_| token));
            follows_bar = token == Token::Bar || (follows_bar && token == Token::Comment);
            (last, last_end, last_word) = (token, span.end, word);
        }
        if !out.is_empty() {
            out.push_str(ending);
        }
        out
    }
}

fn wants_blank(last: Token, last_word: &str, next: Token) -> bool {
    match (last, next) {
        (Token::Not, _) => last_word.ends_with(char::is_alphabetic),
        _ if last.closer().is_some() || last == Token::Semicolon || next.closes() => false,
        (_, next) => !matches!(next, Token::Comma | Token::Semicolon | Token::Colon | Token::Dot),
    }
}

/// Indices, binders and bounds. Arithmetic keeps or goes without its blanks, as its author chose.
fn format_region(text: &str, ending: &str, out: &mut String) {
    use IndexOperator::{Add, Divide, Multiply, Range, Subtract};
    use IndexToken::{Close, Colon, Comma, Comment, Newline, Not, Open, Operator};
    // The head of an indexed name has the tokens of a formula.
    let head = Flavor::Formula
        .tokens(text)
        .next()
        .filter(|it| it.0 == Token::Name && text[it.1.end..].starts_with(INDEX_OPENERS));
    let head_end = head.map_or(0, |(_, span)| span.end);
    let is_atom = head_end > 0 && &text[..head_end] != "for";
    let start = if is_atom { head_end } else { 0 };
    out.push_str(&text[..start]);
    let (mut last, mut last_end, mut round) = (Open('('), start, 0usize);
    for (token, span) in index_tokens(text, start) {
        let is_arithmetic =
            |token| matches!(token, Not | Operator(Add | Subtract | Multiply | Divide));
        out.push_str(match (last, token) {
            (_, Newline) => ending,
            (Newline, Close(_)) => "",
            (Newline, _) => "  ",
            (_, Comment) => " ",
            (Open(_) | Operator(Range), _)
            | (_, Close(_) | Comma | Colon | Operator(Range) | IndexToken::Bad) => "",
            (Close(_), Open(_)) => "",
            (Comma, _) if is_atom || round > 0 => "",
            (Comma, _) => " ",
            _ if (is_arithmetic(last) || is_arithmetic(token)) && span.start == last_end => "",
            _ => " ",
        });
        if token != Newline {
            out.push_str(text[span.range()].trim_ascii_end());
        }
        round = round + usize::from(token == Open('(')) - usize::from(token == Close(')'));
        (last, last_end) = (token, span.end);
    }
}
