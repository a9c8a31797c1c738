//! An engine's state as five kinds of widget, which both panels draw without knowing the engine.
//! Every view is bounded, however large the problem; `docs/protocol.md` describes the JSON.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::Steer;
use crate::logic::ClauseId;

/// The most nodes that a tree or graph may hold; fold the rest.
pub const MAX_NODES: usize = 400;
/// The most points in a plotted series; thin out the rest.
pub const MAX_POINTS: usize = 400;
/// The most rows sent for one table.
pub const MAX_ROWS: usize = 500;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Section {
    pub id: &'static str,
    pub title: String,
    /// Sections with the same `row` belong side by side where there is room.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<&'static str>,
    #[serde(flatten)]
    pub widget: Widget,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "widget", rename_all = "kebab-case")]
pub enum Widget {
    /// A sentence or two, with buttons.
    Note {
        text: String,
        actions: Vec<Action>,
    },
    /// `rows` are those from `offset` on, out of `total`.
    Table {
        columns: Vec<Column>,
        total: usize,
        offset: usize,
        rows: Vec<Row>,
    },
    /// Parents come before their children, and siblings in drawing order.
    Tree {
        nodes: Vec<Node>,
    },
    /// A derivation: a node's parents are its premises, and come before it.
    Graph {
        nodes: Vec<Node>,
    },
    Plot {
        x: &'static str,
        series: Vec<Series>,
    },
}

/// What a row or node is. Panels give each both a colour and a symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tone {
    #[default]
    Plain,
    True,
    False,
    Satisfied,
    Unit,
    Conflict,
    Decision,
    Suggested,
    Muted,
    Positive,
    Negative,
    Both,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Action {
    pub title: String,
    /// The letter that triggers it from the keyboard.
    pub key: char,
    /// Panels send this back unread.
    pub choice: Steer,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Column {
    pub title: String,
    pub numeric: bool,
    pub sortable: bool,
}

/// Where in the document a row or node comes from. Engines give the clause, and the trace turns it
/// into a line before the view is sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Source {
    #[serde(skip)]
    pub clause: Option<ClauseId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Row {
    pub cells: Vec<String>,
    pub tone: Tone,
    #[serde(flatten)]
    pub source: Source,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub actions: Vec<Action>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Node {
    /// Indices into the same list of nodes; at most one in a tree.
    pub parents: Vec<usize>,
    pub label: String,
    /// A second line: what was propagated, or how much a folded subtree holds.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub detail: String,
    pub tone: Tone,
    /// On the path that the engine is working on.
    pub current: bool,
    #[serde(flatten)]
    pub source: Source,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Series {
    pub name: &'static str,
    pub points: Vec<(f64, f64)>,
}

/// The part of one section that a panel has on screen.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default)]
pub struct Window {
    pub offset: usize,
    pub limit: usize,
    /// The column to sort by.
    pub sort: Option<usize>,
    pub descending: bool,
    /// The section is folded away, so its content need not be computed.
    pub hidden: bool,
}

impl Default for Window {
    fn default() -> Window {
        Window { offset: 0, limit: 50, sort: None, descending: false, hidden: false }
    }
}

impl Window {
    /// A table of `total` rows, of which only the visible ones are built.
    pub fn table(
        self,
        columns: Vec<Column>,
        total: usize,
        row: impl FnMut(usize) -> Row,
    ) -> Widget {
        let limit = if self.hidden { 0 } else { self.limit.min(MAX_ROWS) };
        let offset = self.offset.min(total.saturating_sub(limit));
        let rows = (offset..total.min(offset + limit)).map(row).collect();
        Widget::Table { columns, total, offset, rows }
    }
}

/// Windows by section id.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Windows(HashMap<String, Window>);

impl Windows {
    pub fn only(section: &str, window: Window) -> Windows {
        Windows(HashMap::from([(section.to_owned(), window)]))
    }

    pub fn get(&self, section: &str) -> Window {
        self.0.get(section).copied().unwrap_or_default()
    }
}

impl Widget {
    pub fn sources(&mut self) -> Vec<&mut Source> {
        match self {
            Widget::Table { rows, .. } => rows.iter_mut().map(|row| &mut row.source).collect(),
            Widget::Tree { nodes } | Widget::Graph { nodes } => {
                nodes.iter_mut().map(|node| &mut node.source).collect()
            }
            Widget::Note { .. } | Widget::Plot { .. } => Vec::new(),
        }
    }
}

impl Section {
    pub fn new(id: &'static str, title: impl Into<String>, widget: Widget) -> Section {
        Section { id, title: title.into(), row: None, widget }
    }

    pub fn in_row(self, row: &'static str) -> Section {
        Section { row: Some(row), ..self }
    }
}

impl Column {
    pub fn text(title: impl Into<String>) -> Column {
        Column { title: title.into(), numeric: false, sortable: false }
    }

    pub fn number(title: impl Into<String>) -> Column {
        Column { numeric: true, ..Column::text(title) }
    }

    pub fn sortable(self) -> Column {
        Column { sortable: true, ..self }
    }
}

impl From<ClauseId> for Source {
    fn from(clause: ClauseId) -> Source {
        Source { clause: Some(clause), line: None }
    }
}

/// A growing series that keeps at most [`MAX_POINTS`] by taking ever fewer of its samples.
#[derive(Clone, Debug, Default)]
pub struct Samples {
    points: Vec<(f64, f64)>,
    last: Option<(f64, f64)>,
    seen: u64,
    halvings: u32,
}

impl Samples {
    pub fn push(&mut self, x: f64, y: f64) {
        if self.seen.trailing_zeros() >= self.halvings {
            self.points.push((x, y));
            if self.points.len() >= MAX_POINTS {
                self.points = self.points.iter().copied().step_by(2).collect();
                self.halvings += 1;
            }
        }
        self.seen += 1;
        self.last = Some((x, y));
    }

    pub fn series(&self, name: &'static str) -> Series {
        let mut points = self.points.clone();
        points.extend(self.last.filter(|last| self.points.last() != Some(last)));
        Series { name, points }
    }
}
