//! Rich text that renders as Markdown or as plain text. Every string given to it is plain text and
//! is escaped here, so that a variable named `[a](b)` cannot become a link.

use crate::logic::markdown::escaped;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup(Vec<Block>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Block {
    Heading(String),
    Paragraph(String),
    Code(String),
    Table(Vec<Vec<String>>),
}

impl Markup {
    pub fn heading(&mut self, text: impl Into<String>) -> &mut Markup {
        self.push(Block::Heading(text.into()))
    }

    pub fn paragraph(&mut self, text: impl Into<String>) -> &mut Markup {
        self.push(Block::Paragraph(text.into()))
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
            Block::Paragraph(text) => escaped(text),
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
            Block::Heading(text) | Block::Paragraph(text) | Block::Code(text) => text.clone(),
            Block::Table(rows) => {
                let lines = aligned(rows).into_iter().map(|row| row.join("  "));
                lines.map(|line| line.trim_end().to_owned()).collect::<Vec<_>>().join("\n")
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
    let mut rows = aligned(&rows.iter().map(escape_row).collect::<Vec<_>>());
    let Some(head) = rows.first() else { return String::new() };
    let rule = head.iter().enumerate().map(|(column, cell)| {
        let dashes = "-".repeat(cell.chars().count() - 1);
        if column == 0 { format!(":{dashes}") } else { format!("{dashes}:") }
    });
    rows.insert(1, rule.collect());
    rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect::<Vec<_>>().join("\n")
}

fn aligned(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    fn cell(row: &[String], column: usize) -> &str {
        row.get(column).map_or("", String::as_str)
    }
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns)
        .map(|column| rows.iter().map(|row| cell(row, column).chars().count()).fold(2, usize::max))
        .collect();
    let pad = |row: &[String], column: usize, width: usize| match column {
        0 => format!("{:<width$}", cell(row, column)),
        _ => format!("{:>width$}", cell(row, column)),
    };
    let pad_row = |row| widths.iter().enumerate().map(|(c, &width)| pad(row, c, width)).collect();
    rows.iter().map(|row| pad_row(row)).collect()
}
