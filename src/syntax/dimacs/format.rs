//! The portable form: one exact header, a clause a line, and every comment on a line of its own.
//! Clauses and literals keep their order, because proofs refer to it.

use super::lexer::BLANKS;
use super::{Mark, Parse};
use crate::syntax::Span;

struct Writer<'a> {
    parse: &'a Parse,
    ending: &'static str,
    output: String,
    /// How far the source has been written.
    done: usize,
}

impl Parse {
    /// The file must have no errors.
    pub(crate) fn formatted(&self) -> String {
        let ending = if self.text.line_ending() == "\r\n" { "\r\n" } else { "\n" };
        let output = String::with_capacity(self.text.len());
        let mut writer = Writer { parse: self, ending, output, done: 0 };
        let mut comments = self.comments().peekable();
        let mut write_comments_before = |writer: &mut Writer<'_>, end: usize| {
            while let Some(span) = comments.next_if(|comment| comment.start < end) {
                writer.line(span, self.text.slice(span).trim_end_matches(BLANKS));
            }
        };

        let mut items = self.items().peekable();
        let first_item = items.peek().map(|item| Span::empty(item.span.start));
        let place = [self.marked(Mark::Header).next(), first_item].into_iter().flatten().min();
        if let (Some(place), Some(header)) = (place, self.correct_header()) {
            write_comments_before(&mut writer, place.start);
            writer.line(place, &header);
        }
        while let Some(item) = items.next() {
            // A comment within or after a clause is about that clause, and so goes above it.
            let next = items.peek().map_or(self.text.len(), |next| next.span.start);
            write_comments_before(&mut writer, item.span.start);
            writer.separate(item.span);
            write_comments_before(&mut writer, self.line_end_within(item.span.end, next));
            writer.line(item.span, &item.portable());
        }
        write_comments_before(&mut writer, self.text.len());
        writer.output
    }

    fn line_end_within(&self, start: usize, end: usize) -> usize {
        let gap = self.text.slice(Span::new(start, end));
        start + gap.find(['\r', '\n']).unwrap_or(gap.len())
    }
}

impl Writer<'_> {
    /// Keeps one blank line where the source has some before `source`.
    fn separate(&mut self, source: Span) {
        if source.start > self.done + 1 && !self.output.is_empty() {
            let gap = self.parse.text.slice(Span::new(self.done, source.start));
            if gap.matches('\n').count() > 1 && gap.trim().is_empty() {
                self.output.push_str(self.ending);
            }
        }
        self.done = self.done.max(source.end);
    }

    fn line(&mut self, source: Span, text: &str) {
        self.separate(source);
        self.output.push_str(text);
        self.output.push_str(self.ending);
    }
}
