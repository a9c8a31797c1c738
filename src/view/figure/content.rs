//! What a figure says, before any format has a say in how.

use super::text::{printable, wrapped};
use crate::view::{Column, Level, Node, Row, Series, Side, Tone, Vertex, Widget};

/// Characters in a line of a node.
const NODE_WIDTH: usize = 32;

pub(super) enum Content {
    Table(Table),
    Diagram(Diagram),
    Plot(Plot),
}

pub(super) struct Table {
    pub columns: Vec<Column>,
    /// Each has a cell for every column.
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Tree,
    Derivation,
    Implications,
}

/// Never without nodes. Only an implication graph has levels, and may have a cut.
pub(super) struct Diagram {
    pub kind: Kind,
    pub vertices: Vec<Vertex>,
    pub levels: Vec<Level>,
    /// A sentence on the cut.
    pub cut: Option<String>,
}

pub(super) struct Plot {
    pub x: &'static str,
    /// None is empty.
    pub series: Vec<Series>,
}

impl Content {
    /// `None` where there is nothing to draw.
    pub(super) fn new<C>(widget: Widget<C>) -> Option<Content> {
        let plain = |kind, nodes: Vec<Node>| {
            let vertex = |node| Vertex { node, level: 0, side: Side::Reason, uip: false };
            Diagram::new(kind, nodes.into_iter().map(vertex).collect(), Vec::new(), "")
        };
        match widget {
            Widget::Table { columns, rows, .. } => Some(Content::Table(Table::new(columns, rows))),
            Widget::Tree { nodes } => plain(Kind::Tree, nodes).map(Content::Diagram),
            Widget::Graph { nodes } => plain(Kind::Derivation, nodes).map(Content::Diagram),
            Widget::Implications { levels, nodes, cut } => {
                Diagram::new(Kind::Implications, nodes, levels, &cut).map(Content::Diagram)
            }
            Widget::Plot { x, mut series } => {
                series.retain(|series| !series.points.is_empty());
                (!series.is_empty()).then_some(Content::Plot(Plot { x, series }))
            }
            Widget::Note { .. } | Widget::Grids { .. } => None,
        }
    }
}

impl Table {
    /// A file cannot link to the source as a panel does, so the lines get a column.
    pub(super) fn new<C>(mut columns: Vec<Column>, rows: Vec<Row<C>>) -> Table {
        let without_buttons =
            |Row { cells, tone, source, .. }| Row { cells, tone, source, actions: Vec::new() };
        let mut rows: Vec<Row> = rows.into_iter().map(without_buttons).collect();
        let has_lines = rows.iter().any(|row| row.source.line.is_some());
        for row in &mut rows {
            row.cells.resize(columns.len(), String::new());
            row.cells.iter_mut().for_each(|cell| *cell = printable(cell));
            let line = row.source.line.map(|line| (line + 1).to_string());
            row.cells.extend(has_lines.then(|| line.unwrap_or_default()));
        }
        columns.extend(has_lines.then(|| Column::number("Line")));
        columns.iter_mut().for_each(|column| column.title = printable(&column.title));
        Table { columns, rows }
    }

    pub(super) fn titles(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.title.clone()).collect()
    }
}

impl Diagram {
    fn new(
        kind: Kind,
        mut vertices: Vec<Vertex>,
        levels: Vec<Level>,
        cut: &str,
    ) -> Option<Diagram> {
        for Vertex { node, uip, .. } in &mut vertices {
            // A panel shows these by colours and badges, which a printed page may lose.
            let remark = match node.tone {
                _ if *uip => "first UIP",
                Tone::Positive => "polarity +1",
                Tone::Negative => "polarity -1",
                Tone::Both => "polarity 0",
                _ => "",
            };
            let separator = if node.detail.is_empty() || remark.is_empty() { "" } else { " · " };
            node.detail = printable(&format!("{}{separator}{remark}", node.detail));
            node.label = printable(&node.label);
            node.parents.dedup();
        }
        let cut = (!cut.is_empty()).then(|| format!("The cut gives {}.", printable(cut)));
        (!vertices.is_empty()).then_some(Diagram { kind, vertices, levels, cut })
    }

    /// From parent to child.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let vertices = self.vertices.iter().enumerate();
        vertices.flat_map(|(to, vertex)| vertex.node.parents.iter().map(move |&from| (from, to)))
    }

    pub(super) fn crosses_cut(&self, from: usize, to: usize) -> bool {
        self.vertices[from].side == Side::Clause && self.vertices[to].side == Side::Conflict
    }
}

/// The lines of a node's label, and those of its detail.
pub(super) fn node_lines(node: &Node) -> [Vec<String>; 2] {
    [&node.label, &node.detail].map(|text| wrapped(text, NODE_WIDTH))
}

impl Plot {
    /// Each series is sampled on its own, so the points stand in a list and not side by side.
    pub(super) fn table(&self) -> Table {
        let rows = self.series.iter().flat_map(|series| {
            series.points.iter().map(|(x, y)| Row {
                cells: vec![series.name.to_owned(), x.to_string(), y.to_string()],
                ..Row::default()
            })
        });
        let columns = vec![Column::text("Series"), Column::number(self.x), Column::number("Value")];
        Table::new(columns, rows.collect::<Vec<Row>>())
    }
}
