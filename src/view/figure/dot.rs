//! Graphviz DOT. Users' text stands only in HTML-like labels, so one escape serves for all of it.

use super::content::{Content, Diagram, Kind, Table, node_lines};
use super::drawing::{Colour, FONT_SIZE, Pen, SMALL_FONT_SIZE};
use super::text::{wrapped, xml};
use crate::view::Vertex;

/// Characters in a line of a cell or caption.
const LINE_WIDTH: usize = 70;
/// Graphviz counts the rows of one label in 16 bits, so a long table is a column of several.
const ROWS_IN_A_NODE: usize = 1_000;

pub(super) fn write(title: &str, content: &Content) -> String {
    let (body, caption) = match content {
        Content::Table(content) => (table(content), None),
        Content::Plot(plot) => (table(&plot.table()), None),
        Content::Diagram(content) => (diagram(content), content.cut.as_deref()),
    };
    let label = [title].into_iter().chain(caption).flat_map(|text| wrapped(text, LINE_WIDTH));
    let font = format!("fontname=Helvetica, fontsize={FONT_SIZE}");
    format!(
        "digraph {{\n  graph [{font}, labelloc=t, label=<{}>]\n  node [{font}]\n{body}}}\n",
        escaped(&label.collect::<Vec<_>>(), "<br/>")
    )
}

fn escaped(lines: &[String], line_break: &str) -> String {
    // Graphviz expands `\N` and its kin even here, and takes a lone `]` for the end of the markup.
    let line = |line: &String| xml(line).replace('\\', "\\\\").replace(']', "&#93;");
    lines.iter().map(line).collect::<Vec<_>>().join(line_break)
}

fn table(table: &Table) -> String {
    let row = |cells: &[String], colour: Colour| {
        let cells = cells.iter().zip(&table.columns).map(|(cell, column)| {
            let side = if column.numeric { "right" } else { "left" };
            let text = escaped(&wrapped(cell, LINE_WIDTH), "<br/>");
            let fill = colour.hex();
            format!("<td align=\"{side}\" balign=\"{side}\" bgcolor=\"#{fill}\">{text}</td>")
        });
        format!("    <tr>{}</tr>\n", cells.collect::<String>())
    };
    let mut dot = String::new();
    for part in 0..table.rows.len().div_ceil(ROWS_IN_A_NODE).max(1) {
        dot += &format!(
            "  part{part} [shape=plain, \
             label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"3\">\n"
        );
        dot += &row(&table.titles(), Colour::Band);
        let rows = table.rows.iter().skip(part * ROWS_IN_A_NODE).take(ROWS_IN_A_NODE);
        dot.extend(rows.map(|it| row(&it.cells, Colour::Paper)));
        dot += "  </table>>]\n";
        if part > 0 {
            dot += &format!("  part{} -> part{part} [style=invis]\n", part - 1);
        }
    }
    dot
}

fn node(index: usize, vertex: &Vertex) -> String {
    let [mut label, detail] = node_lines(&vertex.node).map(|lines| escaped(&lines, "<br/>"));
    if !detail.is_empty() {
        let font = format!("point-size=\"{SMALL_FONT_SIZE}\" color=\"#{}\"", Colour::Faint.hex());
        label += &format!("<br/><font {font}>{detail}</font>");
    }
    let Pen { colour, width, is_dashed } = Pen::around(vertex);
    let (colour, fill) = (colour.hex(), Colour::behind(vertex).hex());
    let dashes = if is_dashed { ", style=\"rounded,filled,dashed\"" } else { "" };
    format!(
        "  n{index} [label=<{label}>, color=\"#{colour}\", fontcolor=\"#{colour}\", \
         fillcolor=\"#{fill}\", penwidth={width}{dashes}]\n"
    )
}

fn diagram(diagram: &Diagram) -> String {
    let mut dot = String::from("  node [shape=box, style=\"rounded,filled\", width=0, height=0]\n");
    dot += match diagram.kind {
        Kind::Tree => "  graph [ordering=out, ranksep=0.3]\n  edge [arrowhead=none]\n",
        Kind::Derivation => "  edge [arrowsize=0.6]\n",
        Kind::Implications => "  graph [rankdir=LR]\n  edge [arrowsize=0.6]\n",
    };
    let mut members = vec![String::new(); diagram.levels.len().max(1)];
    for (index, vertex) in diagram.vertices.iter().enumerate() {
        dot += &node(index, vertex);
        members[vertex.level] += &format!(" n{index}");
    }
    for (index, (level, members)) in diagram.levels.iter().zip(members).enumerate() {
        let lines = [&level.title, &level.note].map(|text| wrapped(text, LINE_WIDTH)).concat();
        // Graphviz drops a cluster without nodes, and with it the note that a level is skipped.
        let members = match members.is_empty() {
            true => format!(" empty{index} [style=invis, label=\"\"]"),
            false => members,
        };
        dot += &format!(
            "  subgraph cluster{index} {{ graph [label=<{}>, labeljust=l, style=filled, \
             color=\"#{}\"]{members} }}\n",
            escaped(&lines, ": "),
            Colour::Band.hex()
        );
    }
    for (from, to) in diagram.edges() {
        let Pen { colour, width, .. } = Pen::of_edge(diagram.crosses_cut(from, to));
        dot += &format!("  n{from} -> n{to} [color=\"#{}\", penwidth={width}]\n", colour.hex());
    }
    dot
}
