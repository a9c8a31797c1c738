//! What a formula file's comments and brackets say about its structure.

use super::{Parse, Token};
use crate::logic::words::shortened;
use crate::syntax::Span;

/// What one pass over the tokens finds.
#[derive(Default)]
pub(crate) struct Layout {
    /// Comment lines that follow one another.
    pub comments: Vec<Span>,
    /// Brackets that close on a later line.
    pub brackets: Vec<Span>,
}

/// A comment between statements, and the statements from there to the next such comment.
pub(crate) struct CommentedBlock {
    pub span: Span,
    pub comment: Span,
    pub title: String,
    /// The comment's first line of prose.
    pub title_span: Span,
    pub statements: usize,
}

impl Parse {
    /// It ends once more than `most` spans are found.
    pub(crate) fn layout(&self, most: usize) -> Layout {
        let (mut layout, mut open) = (Layout::default(), Vec::new());
        let (mut line, mut starts_line, mut comment_line) = (0, true, None);
        for (token, span) in self.flavor().tokens(&self.text().to_string()) {
            match token {
                Token::Newline => line += 1,
                Token::Comment if starts_line => {
                    match layout.comments.last_mut() {
                        Some(run) if comment_line == Some(line) => run.end = span.end,
                        _ => layout.comments.push(span),
                    }
                    comment_line = Some(line + 1);
                }
                _ if token.closer().is_some() => open.push((span.start, line)),
                _ if token.closes() => {
                    let long = open.pop().filter(|&(_, first)| first < line);
                    layout.brackets.extend(long.map(|(start, _)| Span::new(start, span.end)));
                }
                _ => {}
            }
            starts_line = token == Token::Newline;
            if layout.comments.len() + layout.brackets.len() > most {
                break;
            }
        }
        layout
    }

    /// `comments` are those of the [`Layout`].
    pub(crate) fn commented_blocks(&self, comments: &[Span]) -> Vec<CommentedBlock> {
        let text = self.text();
        let is_between = |run: &Span| self.items_selected(*run).next().is_none();
        let heads: Vec<Span> = comments.iter().copied().filter(is_between).collect();
        let ends = heads.iter().skip(1).map(|run| run.start).chain([text.len()]);
        let is_decoration = |found: char| found.is_whitespace() || "%#/-=*_~".contains(found);
        let titled = |line: Span| {
            let title = shortened(text.slice(line).trim_matches(is_decoration), 80);
            (!title.is_empty()).then_some((title, line))
        };
        let block = |(&comment, end): (&Span, usize)| {
            let statements = self.items_selected(Span::new(comment.start, end));
            let (index, last) = statements.enumerate().last()?;
            let lines = text.line_of(comment.start)..=text.line_of(comment.end);
            let (title, title_span) = lines.map(|line| text.line_span(line)).find_map(titled)?;
            let span = Span::new(comment.start, last.span().end);
            Some(CommentedBlock { span, comment, title, title_span, statements: index + 1 })
        };
        heads.iter().zip(ends).filter_map(block).collect()
    }
}
