//! Rich text that renders as Markdown or as plain text. Every string given to it is plain text and
//! is escaped here, so that a variable named `[a](b)` cannot become a link.

use std::iter::repeat;

use crate::logic::markdown::escaped;
use crate::view::text::Alignment;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup(Vec<Block>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Block {
    Heading(String),
    Paragraph(Vec<String>),
    Code(String),
    Table(Vec<Vec<String>>),
}

impl Markup {
    pub fn heading(&mut self, text: impl Into<String>) -> &mut Markup {
        self.push(Block::Heading(text.into()))
    }

    pub fn paragraph(&mut self, text: impl Into<String>) -> &mut Markup {
        self.lines([text.into()])
    }

    /// A paragraph with each sentence on a line of its own, since Neovim wraps a hover within words.
    /// Without any sentence it adds nothing.
    pub(super) fn lines(&mut self, sentences: impl IntoIterator<Item = String>) -> &mut Markup {
        let lines = Vec::from_iter(sentences);
        if lines.is_empty() { self } else { self.push(Block::Paragraph(lines)) }
    }

    /// Fixed-width lines.
    pub fn code(&mut self, text: impl Into<String>) -> &mut Markup {
        self.push(Block::Code(text.into()))
    }

    /// The first row is the head. The first column is set left, and the others right.
    pub fn table(&mut self, rows: Vec<Vec<String>>) -> &mut Markup {
        self.push(Block::Table(rows))
    }

    fn push(&mut self, block: Block) -> &mut Markup {
        self.0.push(block);
        self
    }

    /// `gutter` is Markdown that goes before each of a table's cells but a row's first.
    pub fn markdown(&self, gutter: &str) -> String {
        self.render(|block| match block {
            Block::Heading(text) => format!("**{}**", escaped(text)),
            Block::Paragraph(lines) => {
                Vec::from_iter(lines.iter().map(|it| escaped(it))).join("  \n")
            }
            Block::Code(text) => {
                let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(longest.max(2) + 1);
                format!("{fence}text\n{text}\n{fence}")
            }
            Block::Table(rows) => markdown_table(rows, gutter),
        })
    }

    pub fn plain(&self) -> String {
        self.render(|block| match block {
            Block::Heading(text) | Block::Code(text) => text.clone(),
            Block::Paragraph(lines) => lines.join("\n"),
            Block::Table(rows) => {
                let alignment = alignment(rows);
                rows.iter().map(|row| alignment.line(row)).collect::<Vec<_>>().join("\n")
            }
        })
    }

    fn render(&self, block: impl Fn(&Block) -> String) -> String {
        self.0.iter().map(block).collect::<Vec<_>>().join("\n\n")
    }
}

/// Padded, since Neovim shows a table's source.
fn markdown_table(rows: &[Vec<String>], gutter: &str) -> String {
    let cell = |(column, text): (usize, &String)| gutter.repeat(column.min(1)) + &escaped(text);
    let escape_row = |row: &Vec<String>| row.iter().enumerate().map(cell).collect();
    let mut rows: Vec<Vec<String>> = rows.iter().map(escape_row).collect();
    let alignment = alignment(&rows);
    let rule = alignment.widths().enumerate().map(|(column, width)| {
        let dashes = "-".repeat(width - 1);
        if column == 0 { format!(":{dashes}") } else { format!("{dashes}:") }
    });
    rows.insert(rows.len().min(1), rule.collect());
    let line = |row: &Vec<String>| {
        let cells = row.iter().map(String::as_str).chain(repeat(""));
        format!("| {} |", alignment.joined(cells, " | "))
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Each column is wide enough for the rule below a Markdown table's head.
fn alignment(rows: &[Vec<String>]) -> Alignment {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    Alignment::new((0..columns).map(|column| column > 0)).fitting([repeat("-:")]).fitting(rows)
}
