//! Markdown with GitHub's tables. A tree is an outline in a code block, and a graph a table of its
//! nodes, which every reader of Markdown can show.

use super::content::{Content, Diagram, Kind, Table};
use crate::logic::markdown::escaped;
use crate::view::text;
use crate::view::{Column, Node, Row, Side, Vertex};

/// A deeper outline would be mostly indentation, and grow with the square of its depth.
const MAX_OUTLINE_DEPTH: usize = 60;

pub(super) fn write(title: &str, content: &Content) -> String {
    let body = match content {
        Content::Table(content) => table(content),
        Content::Plot(plot) => table(&plot.table()),
        Content::Diagram(tree) if is_shallow_tree(tree) => outline(tree),
        Content::Diagram(graph) => {
            let cut = graph.cut.iter().map(|sentence| format!("\n{}\n", escaped(sentence)));
            table(&node_table(graph)) + &cut.collect::<String>()
        }
    };
    format!("## {}\n\n{body}", escaped(title))
}

fn table(table: &Table) -> String {
    let row = |cells: &[String]| {
        cells.iter().map(|cell| format!("| {} ", escaped(cell))).collect::<String>() + "|\n"
    };
    let rule = table.columns.iter().map(|column| if column.numeric { "|--:" } else { "|---" });
    let mut text = row(&table.titles()) + &rule.collect::<String>() + "|\n";
    text.extend(table.rows.iter().map(|it| row(&it.cells)));
    text
}

fn is_shallow_tree(diagram: &Diagram) -> bool {
    let mut depths = vec![0; diagram.vertices.len()];
    diagram.edges().for_each(|(parent, child)| depths[child] = depths[parent] + 1);
    diagram.kind == Kind::Tree && depths.iter().all(|&depth| depth <= MAX_OUTLINE_DEPTH)
}

fn outline(tree: &Diagram) -> String {
    let nodes: Vec<Node> = tree.vertices.iter().map(|vertex| vertex.node.clone()).collect();
    let text = text::tree(&nodes, &|_| None).join("\n");
    // Only a run of as many backticks ends the block.
    let longest_run = text.split(|character| character != '`').map(str::len).fold(2, usize::max);
    let fence = "`".repeat(longest_run + 1);
    format!("{fence}text\n{text}\n{fence}\n")
}

fn node_table(diagram: &Diagram) -> Table {
    let name = |index: usize| match diagram.kind {
        Kind::Implications => diagram.vertices[index].node.label.clone(),
        Kind::Tree | Kind::Derivation => format!("n{}", index + 1),
    };
    let titles: &[&str] = match diagram.kind {
        Kind::Tree => &["Node", "Label", "Detail", "Parent"],
        Kind::Derivation => &["Node", "Clause", "Detail", "From"],
        Kind::Implications if diagram.cut.is_none() => &["Level", "Literal", "Reason", "From"],
        Kind::Implications => &["Level", "Literal", "Reason", "From", "Cut"],
    };
    let row = |(index, Vertex { node, level, side, .. }): (usize, &Vertex)| {
        let first = match diagram.levels.get(*level) {
            Some(level) if level.note.is_empty() => level.title.clone(),
            Some(level) => format!("{} ({})", level.title, level.note),
            None => name(index),
        };
        let parents: Vec<String> = node.parents.iter().map(|&parent| name(parent)).collect();
        let side = match side {
            Side::Reason => "",
            Side::Clause => "negated in the clause",
            Side::Conflict => "conflict side",
        };
        let cells =
            [first, node.label.clone(), node.detail.clone(), parents.join(", "), side.into()];
        Row { cells: cells[..titles.len()].to_vec(), source: node.source, ..Row::<()>::default() }
    };
    let columns = titles.iter().copied().map(Column::text).collect();
    Table::new(columns, diagram.vertices.iter().enumerate().map(row).collect())
}
