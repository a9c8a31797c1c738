//! An engine's view as plain text.

use crate::engines::Engine;
use crate::engines::view::{Column, Grid, Node, Row, Source, Widget, Windows};
use crate::logic::ClauseId;
use crate::logic::words::counted;

const MAX_PRINTED_ROWS: usize = 5_000;
/// One long cell should not push every other row's cells aside.
const MAX_PADDING: usize = 48;

/// The line, counted from 0, on which an input clause stands.
pub type LineOf<'a> = &'a dyn Fn(ClauseId) -> Option<usize>;

pub(super) fn source_note(line: Option<usize>) -> String {
    line.map_or_else(String::new, |line| format!("  [line {}]", line + 1))
}

/// The notes, tables and trees that [`Engine::is_in_summary`] asks for, each after a blank line.
pub fn summary(engine: &dyn Engine, line_of: LineOf<'_>) -> Vec<String> {
    let mut lines = Vec::new();
    for section in engine.view(&Windows::for_text(MAX_PRINTED_ROWS)) {
        let body = match section.widget {
            _ if !engine.is_in_summary(section.id) => continue,
            Widget::Note { text, actions } if actions.is_empty() => {
                text.lines().map(str::to_owned).collect()
            }
            Widget::Table { columns, total, rows, .. } if total > 0 => {
                let mut body = table(&columns, &rows, line_of);
                if total > rows.len() {
                    body.push(format!("… and {}", counted(total - rows.len(), "more row")));
                }
                body
            }
            Widget::Tree { nodes } => tree(&nodes, line_of),
            _ => continue,
        };
        if !body.is_empty() {
            lines.extend([String::new(), section.title]);
            lines.extend(body.iter().map(|line| format!("  {line}")));
        }
    }
    lines
}

fn note(source: Source, line_of: LineOf<'_>) -> String {
    source_note(source.line.or(source.clause.and_then(line_of)))
}

/// Aligned lines, the column titles first.
pub fn table<C>(columns: &[Column], rows: &[Row<C>], line_of: LineOf<'_>) -> Vec<String> {
    let titles: Vec<String> = columns.iter().map(|column| column.title.clone()).collect();
    let width = |index: usize| {
        let cells = rows.iter().filter_map(|row| row.cells.get(index)).chain([&titles[index]]);
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0).min(MAX_PADDING)
    };
    let widths: Vec<usize> = (0..columns.len()).map(width).collect();
    let line = |cells: &[String], note: String| {
        let padded = cells.iter().zip(columns).zip(&widths).map(|((cell, column), &width)| {
            if column.numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") }
        });
        (padded.collect::<Vec<_>>().join("  ") + &note).trim_end().to_owned()
    };
    let body = rows.iter().map(|row| line(&row.cells, note(row.source, line_of)));
    [line(&titles, String::new())].into_iter().chain(body).collect()
}

/// An outline, with a line for each node.
pub(super) fn tree(nodes: &[Node], line_of: LineOf<'_>) -> Vec<String> {
    let mut children = vec![Vec::new(); nodes.len()];
    let mut pending = Vec::new();
    for (index, node) in nodes.iter().enumerate().rev() {
        match node.parents.first() {
            Some(&parent) => children[parent].push(index),
            None => pending.push((index, String::new(), String::new())),
        }
    }
    let mut lines = Vec::new();
    while let Some((index, branch, margin)) = pending.pop() {
        let Node { label, detail, source, .. } = &nodes[index];
        let separator = if detail.is_empty() { "" } else { ": " };
        lines.push(format!("{branch}{label}{separator}{detail}{}", note(*source, line_of)));
        for (place, &child) in children[index].iter().enumerate() {
            let (branch, below) =
                if place == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, format!("{margin}{branch}"), format!("{margin}{below}")));
        }
    }
    lines
}

/// A board as aligned lines, with the labels of its rows and columns.
pub fn grid<C>(grid: &Grid<C>) -> Vec<String> {
    let widest = |words: &mut dyn Iterator<Item = &String>| {
        words.map(|it| it.chars().count()).max().unwrap_or(0)
    };
    let width = widest(&mut grid.cells.iter().map(|cell| &cell.text).chain(&grid.columns));
    let margin = widest(&mut grid.rows.iter());
    let starts_block =
        |index: usize| index > 0 && grid.block > 0 && index.is_multiple_of(grid.block);
    let line = |label: &str, texts: &mut dyn Iterator<Item = &str>, divider: &str| {
        let cell = |(index, text)| {
            format!("{} {text:>width$}", if starts_block(index) { divider } else { "" })
        };
        format!("{label:>margin$} {}", texts.enumerate().map(cell).collect::<String>())
    };
    let mut lines = vec![line("", &mut grid.columns.iter().map(String::as_str), "  ")];
    for (index, (label, cells)) in
        grid.rows.iter().zip(grid.cells.chunks(grid.columns.len())).enumerate()
    {
        let row = line(label, &mut cells.iter().map(|cell| cell.text.as_str()), " │");
        if starts_block(index) {
            let rule = row.chars().skip(margin + 2).map(|it| if it == '│' { '┼' } else { '─' });
            lines.push(" ".repeat(margin + 2) + &rule.collect::<String>());
        }
        lines.push(row);
    }
    lines
}
