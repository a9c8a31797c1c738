//! The operators that mean something else in LaTeX: `~` is a space there, and `^` starts a
//! superscript. People also use both as operators beside LaTeX's commands, so neither is guessed.

use super::super::commands::is_delimiter;
use super::errors::syntax;
use super::{Parser, Token};
use crate::syntax::{Edit, Span};

impl Parser<'_> {
    /// Reports the signs of `statement` that stand in LaTeX. Its findings from `earlier` on may
    /// only follow from reading them as operators, and are dropped.
    pub(super) fn latex_signs(&mut self, statement: Span, is_delimited: bool, earlier: usize) {
        let (tildes, carets): (Vec<Span>, Vec<Span>) = self
            .signs_in_latex(statement, is_delimited)
            .into_iter()
            .partition(|&sign| self.slice(sign) == "~");
        let replaced =
            |text: &str| tildes.iter().map(|&sign| Edit::replace(sign, text)).collect::<Vec<_>>();
        let error = match (&tildes[..], &carets[..]) {
            ([], []) => return,
            ([first, ..], _) => {
                let message =
                    "In LaTeX `~` is a space, and elsewhere it negates. Write a blank, or `\\neg`.";
                let error = syntax(*first, message)
                    .suggestion("Replace each `~` with a blank", replaced(" "));
                match self.current.errors {
                    0 => error.suggestion("Replace each `~` with `\\neg`", replaced("\\neg ")),
                    _ => error,
                }
            }
            (_, [first, ..]) => {
                let message = "In LaTeX `^` starts a superscript, which no name can hold. Write an \
                               index, as in `p_1`, or `\\oplus` for exclusive or.";
                syntax(*first, message)
            }
        };
        self.replace_findings(earlier, error);
        self.current.errors += 1;
    }

    /// After a delimiter such as `$`, that is each `~` and `^`. Without one, it is a `~` that touches
    /// a command, as in `\neg~p`, and a `^` that touches its operand in a statement with commands.
    fn signs_in_latex(&self, statement: Span, mut is_delimited: bool) -> Vec<Span> {
        let text = self.slice(statement);
        if !text.contains(['~', '^']) || !(is_delimited || text.contains(['\\', '$'])) {
            return Vec::new();
        }
        let tokens: Vec<(Token, Span)> =
            self.flavor.tokens_from(&self.text[..statement.end], statement.start).collect();
        // Turnstiles such as `\vdash` are also written in files that are otherwise plain.
        let is_command = |&(token, span): &(Token, Span)| {
            let word = self.slice(span);
            word.starts_with('\\') && word != "\\/" && token != Token::Turnstile
        };
        let has_commands = tokens.iter().any(is_command);
        let mut signs = Vec::new();
        for (index, &(_, span)) in tokens.iter().enumerate() {
            let touched = tokens[..index].last().filter(|before| before.1.end == span.start);
            match self.slice(span) {
                "~" if is_delimited || touched.is_some_and(is_command) => signs.push(span),
                "^" if is_delimited || (has_commands && touched.is_some()) => signs.push(span),
                word => is_delimited |= is_delimiter(word),
            }
        }
        signs
    }
}
