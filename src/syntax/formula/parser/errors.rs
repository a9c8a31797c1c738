//! What the parser says about text that it cannot read, and the fixes that it offers.

use super::super::modelling::comment_meant_as_operator;
use super::super::place::Role;
use super::cursor::Lexeme;
use super::look_alikes::{Occurrence, is_algebra_sign};
use super::{Flavor, MAX_NESTING, Parser, Token};
use crate::logic::formula::{Formula, NodeId, Op, Symbol};
use crate::logic::words::{grouped, shortened, visible};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// A limboole file is one statement, and junk must not cost a finding for each byte.
const MAX_ERRORS_IN_STATEMENT: usize = 1000;

pub(super) fn syntax(span: Span, message: impl Into<String>) -> Finding {
    Finding::new(Code::Syntax, Severity::Error, span, message)
}

impl Parser<'_> {
    pub(super) fn report(&mut self, finding: Finding) {
        if self.current.is_abandoned {
            return;
        }
        self.current.errors += 1;
        if self.current.errors <= MAX_ERRORS_IN_STATEMENT {
            self.findings.push(finding);
        }
    }

    /// Reports an error after which the statement cannot be followed, and skips its other lines.
    pub(super) fn abandon(&mut self, finding: Finding) {
        self.stumble(|_| finding);
        self.current.is_abandoned = true;
        let goes_on = |next: Lexeme, indent: usize| {
            next.indent().is_none_or(|own| own > indent)
                || next.token.is_infix()
                || next.token.closes()
        };
        while self.cursor.next.token != Token::End && goes_on(self.cursor.next, self.current.indent)
        {
            self.cursor.bump();
        }
    }

    /// Reports an error unless it may follow from the one before.
    pub(super) fn stumble(&mut self, finding: impl FnOnce(&Self) -> Finding) {
        if !std::mem::replace(&mut self.current.quiet, true) {
            self.report(finding(self));
        }
    }

    /// One error that names the cause takes the place of the findings from `earlier` on.
    pub(super) fn replace_findings(&mut self, earlier: usize, error: Finding) {
        self.findings.truncate(earlier);
        self.findings.push(error);
    }

    pub(super) fn quoted(&self, span: Span) -> String {
        format!("`{}`", visible(&shortened(self.slice(span), 40)))
    }

    /// An error for a token that other notations use as an operator.
    fn foreign_operator(&self, span: Span, follows_operand: bool) -> Option<Finding> {
        let found = Occurrence::at(self.text, span, follows_operand);
        let (meant, certain) =
            found.likely_meaning(self.flavor).filter(|it| it.0 != self.slice(span))?;
        let message = format!("{} is not an operator here; write `{meant}`.", self.quoted(span));
        // With this sign alone replaced, each `a'` would silently be a variable of its own.
        if self.slice(span).starts_with(is_algebra_sign) && found.is_near_prime() {
            return Some(syntax(span, message + " Nor does `'` negate: write `!a` for `a'`."));
        }
        let edits = vec![Edit::replace(span, found.replacement(meant))];
        let (finding, title) = (syntax(span, message), format!("Replace with `{meant}`"));
        Some(if certain { finding.fix(title, edits) } else { finding.suggestion(title, edits) })
    }

    /// Skips a token that has no place in a formula.
    pub(super) fn unexpected(&mut self) {
        let previous = self.cursor.last;
        let bad = self.cursor.bump();
        let follows_operand = previous.ends_operand() && previous.span.start >= self.current.start;
        // An earlier bad token may have hidden a label.
        self.current.quiet |= bad.token == Token::Colon && self.current.errors > 0;
        self.stumble(|parser| {
            let (span, word) = (bad.span, parser.quoted(bad.span));
            let next = parser.cursor.next;
            let ends_line = next.line_start.is_some() || next.token == Token::End;
            parser.foreign_operator(span, follows_operand).unwrap_or_else(|| match bad.token {
                Token::Number => {
                    let message = format!(
                        "{word} is neither 0, 1 nor a name: names start with a letter or `_`."
                    );
                    syntax(span, message)
                        .suggestion("Put `x` in front", vec![Edit::insert(span.start, "x")])
                }
                Token::Semicolon | Token::Comma if ends_line => {
                    syntax(span, format!("A statement ends with its line, and needs no {word}."))
                        .suggestion(format!("Remove {word}"), vec![Edit::delete(span)])
                }
                Token::Turnstile => {
                    syntax(span, format!("{word} stands once, between the premises and one goal."))
                }
                _ if span.len() > 1
                    && parser.slice(span).starts_with('\\')
                    && parser.flavor == Flavor::Formula
                    && bad.token == Token::Bad =>
                {
                    syntax(span, format!("{word} is not a LaTeX command that a formula can hold."))
                }
                _ => syntax(span, format!("{word} cannot stand here.")),
            })
        });
    }

    /// Skips a token that has no place in a list.
    pub(super) fn out_of_place(&mut self, advice: &str) {
        let span = self.cursor.bump().span;
        self.stumble(|p| syntax(span, format!("{} cannot stand here. {advice}", p.quoted(span))));
    }

    pub(super) fn missing_separator(&mut self, advice: &str) {
        let span = self.cursor.next.span;
        self.stumble(|parser| {
            syntax(span, format!("A separator is missing before {}. {advice}", parser.quoted(span)))
        });
    }

    pub(super) fn missing_operand(&mut self) {
        let (last, next) = (self.cursor.last, self.cursor.next);
        let (span, side) = match next.token {
            token if (token.is_infix() || token == Token::Close) => (next.span, "before"),
            _ => (last.span, "after"),
        };
        self.stumble(|p| syntax(span, format!("An operand is missing {side} {}.", p.quoted(span))));
    }

    pub(super) fn missing_operator(&mut self) {
        let (last, next) = (self.cursor.last, self.cursor.next);
        self.stumble(|parser| {
            let between = next.line_start.is_none() && parser.cursor.after.starts_operand();
            let foreign = parser.foreign_operator(next.span, true).filter(|_| between);
            foreign.unwrap_or_else(|| {
                let limboole = parser.flavor == Flavor::Limboole;
                let glued = last.token == Token::Name && last.span.end == next.span.start;
                if limboole && glued && parser.slice(next.span) == "-" {
                    return syntax(next.span, "A name cannot end with `-`.");
                }
                let between = Span::new(last.span.end, next.span.start);
                let follows_name = !limboole && last.token == Token::Name && next.line_start.is_none();
                if follows_name && parser.slice(last.span) == "goal" {
                    return syntax(last.span, "`goal` starts its statement, as in `goal for i in 1..N: x[i]`.");
                }
                if follows_name && next.token == Token::OpenSquare && !between.is_empty() {
                    return syntax(next.span, "An operator is missing before `[`. Indices follow their name without a blank.")
                        .suggestion("Remove the blank", vec![Edit::delete(between)]);
                }
                if let Some(start) = parser.prose_start() {
                    let message = "This line reads as words, and not as a formula. A comment starts with `%`.";
                    let line = Span::new(start, next.span.end);
                    return syntax(line, message)
                        .suggestion("Make the line a comment", vec![Edit::insert(start, "% ")]);
                }
                let why = if limboole && next.line_start.is_some() {
                    ": a limboole file holds one formula"
                } else {
                    ""
                };
                let message =
                    format!("An operator is missing before {}{why}.", parser.quoted(next.span));
                syntax(next.span, message)
                    .suggestion("Insert `&`", vec![Edit::insert(next.span.start, "& ")])
                    .suggestion("Insert `|`", vec![Edit::insert(next.span.start, "| ")])
            })
        });
    }

    /// Where the statement starts, if it is a line of an exercise's instructions: it begins with two
    /// words in a row, and has three, or is a heading such as `Exercise 2`.
    fn prose_start(&self) -> Option<usize> {
        let (start, next) = (self.current.start, self.cursor.next.span);
        let tokens = self.flavor.tokens_from(self.text, self.cursor.last.span.start);
        let line = tokens.take_while(|it| it.0 != Token::Newline).take(3);
        let words =
            line.map(|it| self.slice(it.1)).take_while(|it| it.starts_with(char::is_alphanumeric));
        let words = Vec::from_iter(words);
        let is_heading = words.len() > 1
            && words[0].len() > 3
            && words[1].starts_with(|first: char| first.is_ascii_digit());
        let is_sentence = words.len() == 3 && words.iter().any(|word| word.chars().count() > 2);
        let is_first =
            self.current.places.len() == 1 && !self.text[start..next.start].contains(['\r', '\n']);
        let starts_line = self.text[..start].trim_end_matches([' ', '\t']).ends_with(['\r', '\n'])
            || self.text[..start].trim().is_empty();
        (self.flavor == Flavor::Formula && is_first && starts_line && (is_heading || is_sentence))
            .then_some(start)
    }

    /// An earlier bad token may have been the other bracket, so this is only ever a first error.
    pub(super) fn unclosed(&mut self, open: Span) {
        if self.current.errors == 0 {
            let closer = self
                .slice(open)
                .replace("left", "right")
                .replace('(', ")")
                .replace('[', "]")
                .replace('{', "}");
            let edits = vec![Edit::insert(self.cursor.last.span.end, &closer)];
            let finding = syntax(open, format!("This {} is never closed.", self.quoted(open)));
            self.report(finding.suggestion(format!("Add `{closer}` at the end"), edits));
        }
    }

    pub(super) fn unopened(&mut self, close: Span) {
        if self.current.errors == 0 {
            let finding = syntax(close, "This `)` closes no bracket.");
            self.report(finding.suggestion("Remove `)`", vec![Edit::delete(close)]));
        }
    }

    pub(super) fn too_deep(&mut self, open: Span) {
        let message = format!("Brackets nest deeper than the limit of {}.", grouped(MAX_NESTING));
        self.report(Finding::new(Code::Limit, Severity::Error, open, message));
        self.current.quiet = true;
    }

    pub(super) fn needs_brackets(&mut self, first: Span, second: Span) {
        let (a, b) = (self.quoted(first), self.quoted(second));
        let message = format!("Books and tools disagree on how {a} and {b} group; add brackets.");
        self.stumble(|_| syntax(second, message));
    }

    /// In `$p \lor q$ and $r$` the delimiters look like brackets, which they are not.
    pub(super) fn operator_outside_mathematics(&mut self, delimiter: Option<Span>) {
        let operator = self.cursor.next.span;
        if let Some(delimiter) = delimiter.filter(|_| self.current.errors == 0) {
            let (delimiter, word) = (self.quoted(delimiter), self.quoted(operator));
            let message = format!(
                "{delimiter} does not group, so {word} cannot stand beside it. Put each formula on a line of its own, or use brackets."
            );
            self.report(syntax(operator, message));
        }
    }

    /// Among indices, `i % 2` and `N // 2` end in comments, and what follows is then missed. For such
    /// a comment, one error takes the place of the findings from `earlier` on.
    pub(super) fn operator_as_comment(&mut self, earlier: usize) {
        let mut unfinished = self
            .current
            .regions
            .iter()
            .filter(|&&it| !self.slice(it).ends_with([')', ']', '}', ':']));
        let error = unfinished.find_map(|region| {
            let (_, comment) = self.flavor.tokens_from(self.text, region.end).next()?;
            comment_meant_as_operator(self.text, comment, |rest| {
                rest.starts_with(|first: char| first.is_ascii_digit())
                    && rest.contains([')', ']', ':'])
            })
        });
        let is_new =
            |error: &Finding| self.findings[earlier..].iter().all(|it| it.span != error.span);
        if let Some(error) = error.filter(is_new) {
            self.replace_findings(earlier, error);
        }
    }

    /// One error for all the `>>` and `<<` of a statement, which have been grouped as SymPy does.
    pub(super) fn shifts(&mut self, formula: &Formula) {
        let Some(&first) =
            self.current.shifts.iter().min_by_key(|&&node| self.current.places[node].token())
        else {
            return;
        };
        let mut edits = Vec::new();
        for &node in &self.current.shifts {
            let (place, sub) = (self.current.places[node], formula.at(NodeId(node)));
            let arrow = if sub.symbol() == Symbol::Binary(Op::Implies) { "->" } else { "<-" };
            let found = Occurrence::at(self.text, place.token(), true);
            edits.push(Edit::replace(place.token(), found.replacement(arrow)));
            if place.outer() == place.span()
                && sub.id() != formula.root().id()
                && place.role != Role::Argument
            {
                edits.extend([
                    Edit::insert(place.span().start, "("),
                    Edit::insert(place.span().end, ")"),
                ]);
            }
        }
        edits.sort_by_key(|edit| edit.span);
        let token = self.current.places[first].token();
        let message = format!(
            "{} is SymPy's implication, which binds tighter than `&`; here it is `->` or `<-`, which bind looser.",
            self.quoted(token)
        );
        let error = syntax(token, message);
        self.report(match self.current.errors {
            0 => error.suggestion("Translate, with SymPy's grouping", edits),
            _ => error,
        });
    }

    pub(super) fn glued_arrow(&mut self) {
        let (arrow, after) = (self.cursor.next.span, self.cursor.after.span);
        let spaced = if arrow.end == after.start { " -> " } else { " ->" };
        let message =
            "Limboole reads this `-` as part of the name before it; put a blank before `->`.";
        self.report(syntax(arrow, message).fix("Add blanks", vec![Edit::replace(arrow, spaced)]));
    }

    pub(super) fn bare_goal(&mut self, span: Span) {
        let message = "`goal` needs its formula on the same line. For a variable, write `(goal)`.";
        self.report(syntax(span, message));
    }

    pub(super) fn ordered_twice(&mut self, name: Span) {
        self.report(syntax(name, format!("{} is already in the ordering.", self.quoted(name))));
    }
}
