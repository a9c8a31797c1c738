//! Widgets as plain text, aligned by the columns that their characters take in a terminal.

use std::fmt::{Display, Write};
use std::iter::repeat_n;

use unicode_width::UnicodeWidthStr;

use super::{Column, Grid, Node, Row, Section, Source, Widget};
use crate::logic::ClauseId;
use crate::logic::words::counted;

/// One long cell should not push every other row's cells aside.
const MAX_PADDING: usize = 64;

/// The line, counted from 0, on which an input clause stands.
pub(crate) type LineOf<'a> = &'a dyn Fn(ClauseId) -> Option<usize>;

/// The width of each column of a table, and whether its cells are set right.
pub(crate) struct Alignment(Vec<(usize, bool)>);

impl Alignment {
    /// For columns that are still empty.
    pub(crate) fn new(is_set_right: impl IntoIterator<Item = bool>) -> Alignment {
        Alignment(is_set_right.into_iter().map(|is_right| (0, is_right)).collect())
    }

    /// Widens the columns so that these rows fit.
    pub(crate) fn fitting<Cells: IntoIterator<Item: AsRef<str>>>(
        mut self,
        rows: impl IntoIterator<Item = Cells>,
    ) -> Alignment {
        for cells in rows {
            for ((width, _), cell) in self.0.iter_mut().zip(cells) {
                *width = cell.as_ref().width().clamp(*width, MAX_PADDING);
            }
        }
        self
    }

    pub(crate) fn widths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&(width, _)| width)
    }

    /// The cells, each padded to its column, with `separator` between them.
    pub(crate) fn joined(
        &self,
        cells: impl IntoIterator<Item: Display>,
        separator: &str,
    ) -> String {
        let (mut line, mut cell_text) = (String::new(), String::new());
        for (index, (cell, &(width, is_right))) in cells.into_iter().zip(&self.0).enumerate() {
            cell_text.clear();
            write!(cell_text, "{cell}").expect("a string grows");
            let padding = width.saturating_sub(cell_text.width());
            line.push_str(if index > 0 { separator } else { "" });
            line.extend(repeat_n(' ', if is_right { padding } else { 0 }));
            line.push_str(&cell_text);
            line.extend(repeat_n(' ', if is_right { 0 } else { padding }));
        }
        line
    }

    /// A line of a plain table.
    pub(crate) fn line(&self, cells: impl IntoIterator<Item: Display>) -> String {
        let mut line = self.joined(cells, "  ");
        line.truncate(line.trim_end().len());
        line
    }
}

/// Each section under its title, with a blank line between them.
pub(crate) fn sections<C>(sections: Vec<Section<C>>) -> String {
    let body = |mut section: Section<C>| {
        if let Widget::Table { columns, rows, .. } = &mut section.widget {
            drop_needless(columns, rows);
        }
        let lines = widget(&section.widget, &|_| None).into_iter();
        lines.fold(section.title + "\n", |text, line| text + format!("  {line}").trim_end() + "\n")
    };
    sections.into_iter().map(body).collect::<Vec<_>>().join("\n")
}

/// Leaves out the columns with nothing in them, and the notes on lines where a column has those.
fn drop_needless<C>(columns: &mut Vec<Column>, rows: &mut [Row<C>]) {
    for index in (0..columns.len()).rev() {
        if rows.iter().all(|row| row.cells[index].is_empty()) {
            columns.remove(index);
            rows.iter_mut().for_each(|row| drop(row.cells.remove(index)));
        }
    }
    if columns.iter().any(|column| column.title == "Line") {
        rows.iter_mut().for_each(|row| row.source = Source::default());
    }
}

/// Graphs and plots have no lines, since only a figure can show them.
pub(crate) fn widget<C>(widget: &Widget<C>, line_of: LineOf<'_>) -> Vec<String> {
    match widget {
        Widget::Note { text, .. } => text.lines().map(str::to_owned).collect(),
        Widget::Table { total: 0, .. } => Vec::new(),
        Widget::Table { columns, total, rows, .. } => {
            let rest = (*total > rows.len()).then(|| counted(total - rows.len(), "more row"));
            let rest = rest.map(|rest| format!("… and {rest}"));
            table(columns, rows, line_of).into_iter().chain(rest).collect()
        }
        Widget::Tree { nodes } => tree(nodes, line_of),
        Widget::Grids { grids } => {
            grids.iter().flat_map(|it| [it.title.clone()].into_iter().chain(grid(it))).collect()
        }
        Widget::Graph { .. } | Widget::Implications { .. } | Widget::Plot { .. } => Vec::new(),
    }
}

pub(crate) fn source_note(line: Option<usize>) -> String {
    line.map_or_else(String::new, |line| format!("  [line {}]", line + 1))
}

fn note(source: Source, line_of: LineOf<'_>) -> String {
    source_note(source.line.or(source.clause.and_then(line_of)))
}

/// Aligned lines, the column titles first.
pub(crate) fn table<C>(columns: &[Column], rows: &[Row<C>], line_of: LineOf<'_>) -> Vec<String> {
    let titles = || columns.iter().map(|column| &column.title);
    let alignment = Alignment::new(columns.iter().map(|column| column.numeric))
        .fitting([titles()])
        .fitting(rows.iter().map(|row| &row.cells));
    let line = |row: &Row<C>| match note(row.source, line_of) {
        note if note.is_empty() => alignment.line(&row.cells),
        note => alignment.joined(&row.cells, "  ") + &note,
    };
    [alignment.line(titles())].into_iter().chain(rows.iter().map(line)).collect()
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
fn grid<C>(grid: &Grid<C>) -> Vec<String> {
    // All cells are equally wide, so they are measured as one column.
    let texts = grid.cells.iter().map(|cell| &cell.text).chain(&grid.columns);
    let cell = Alignment::new([true]).fitting(texts.map(|text| [text]));
    let margin = Alignment::new([true]).fitting(grid.rows.iter().map(|label| [label]));
    let starts_block =
        |index: usize| index > 0 && grid.block > 0 && index.is_multiple_of(grid.block);
    let line = |label: &str, texts: &mut dyn Iterator<Item = &str>, divider: &str| {
        let padded = |(index, text)| {
            format!(
                "{} {}",
                if starts_block(index) { divider } else { "" },
                cell.joined([text], "")
            )
        };
        format!(
            "{} {}",
            margin.joined([label], ""),
            texts.enumerate().map(padded).collect::<String>()
        )
    };
    let mut lines = vec![line("", &mut grid.columns.iter().map(String::as_str), "  ")];
    for (index, (label, cells)) in
        grid.rows.iter().zip(grid.cells.chunks(grid.columns.len())).enumerate()
    {
        if starts_block(index) {
            let block = "─".repeat(grid.block * (cell.widths().sum::<usize>() + 1) - 1);
            let rule = vec![block; grid.columns.len() / grid.block].join("─┼─");
            lines.push(format!("{}  {rule}", margin.joined([""], "")));
        }
        lines.push(line(label, &mut cells.iter().map(|cell| cell.text.as_str()), " │"));
    }
    lines
}
