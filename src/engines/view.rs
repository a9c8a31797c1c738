//! The widgets that both editors draw without knowing what they show. `C` is the type of the
//! choices behind their buttons.
//! A panel's view is bounded, however large the problem; `docs/protocol.md` describes the JSON.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::Steer;
use crate::logic::words::SENTENCE;
use crate::logic::{ClauseId, Lit, Names};

/// The most nodes that a tree or graph may hold; fold the rest.
pub const MAX_NODES: usize = 400;
/// The most points in a plotted series; thin out the rest.
pub const MAX_POINTS: usize = 400;
/// The most rows sent for one table.
pub const MAX_ROWS: usize = 500;
/// The most tree nodes or learned clauses that a run keeps for a saved figure.
pub const MAX_HISTORY: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Section<C = Steer> {
    pub id: &'static str,
    pub title: String,
    /// Sections with the same `row` belong side by side where there is room.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub row: Option<&'static str>,
    #[serde(flatten)]
    pub widget: Widget<C>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "widget", rename_all = "kebab-case")]
pub enum Widget<C = Steer> {
    /// A sentence or two, with buttons.
    Note {
        text: String,
        actions: Vec<Action<C>>,
    },
    /// `rows` are those from `offset` on, out of `total`.
    Table {
        columns: Vec<Column>,
        total: usize,
        offset: usize,
        rows: Vec<Row<C>>,
    },
    /// Parents come before their children, and siblings in drawing order.
    Tree {
        nodes: Vec<Node>,
    },
    /// A derivation: a node's parents are its premises, and come before it.
    Graph {
        nodes: Vec<Node>,
    },
    /// An implication graph. Nodes are in the order of the trail, and a conflict comes last.
    Implications {
        levels: Vec<Level>,
        nodes: Vec<Vertex>,
        /// The clause that the cut stands for; empty while there is no conflict.
        cut: String,
    },
    Plot {
        x: &'static str,
        series: Vec<Series>,
    },
    /// Boards of cells, one for each family of indexed names.
    Grids {
        grids: Vec<Grid<C>>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Grid<C> {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<String>,
    /// Row after row.
    pub cells: Vec<Cell<C>>,
    /// A heavier line follows every so many rows and columns; 0 for none.
    pub block: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cell<C> {
    pub text: String,
    pub tone: Tone,
    /// The variable and its state, in words.
    pub detail: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub actions: Vec<Action<C>>,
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
    /// A clause that is set aside because others imply it, though no literal of it is true.
    Dropped,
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
pub struct Action<C = Steer> {
    pub title: String,
    /// The letter that triggers it from the keyboard.
    pub key: char,
    /// Panels send this back unread.
    pub choice: C,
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

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row<C = Steer> {
    pub cells: Vec<String>,
    pub tone: Tone,
    #[serde(flatten)]
    pub source: Source,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub actions: Vec<Action<C>>,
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

/// A band of an implication graph: one decision level, or a run of levels without nodes.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Level {
    pub title: String,
    /// What the backjump does to it, or how many of its assignments are left out.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
}

/// An assignment or a conflict. Its parents are the assignments that make the other literals of
/// its reason false, and its detail is that reason.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Vertex {
    #[serde(flatten)]
    pub node: Node,
    /// An index into the graph's levels.
    pub level: usize,
    pub side: Side,
    /// Whether it is the first unique implication point.
    pub uip: bool,
}

/// Where a vertex lies, seen from the cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Reason,
    /// On the reason side, with an edge across the cut: the cut's clause holds its negation.
    Clause,
    Conflict,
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
    /// The most rows, whatever `limit` says. A panel cannot raise it.
    #[serde(skip)]
    pub most_rows: usize,
    /// The section is being saved, so no node, row or literal is left out. A panel cannot set it.
    #[serde(skip)]
    pub is_whole: bool,
}

impl Default for Window {
    fn default() -> Window {
        Window {
            offset: 0,
            limit: 50,
            sort: None,
            descending: false,
            hidden: false,
            most_rows: MAX_ROWS,
            is_whole: false,
        }
    }
}

impl Window {
    /// All of the section, in this window's order.
    pub fn whole(self) -> Window {
        let all = usize::MAX;
        Window { offset: 0, limit: all, hidden: false, most_rows: all, is_whole: true, ..self }
    }

    /// How many to show of things that a panel shows at most `in_panel` of.
    pub fn most(self, in_panel: usize) -> usize {
        if self.is_whole { usize::MAX } else { in_panel }
    }

    /// A clause for a cell or node. In a panel, a very wide one is cut short.
    pub fn clause(self, names: &Names, clause: &[Lit]) -> String {
        names.clause_up_to(clause, self.most(SENTENCE.most))
    }

    /// The same for a list of literals.
    pub fn list(self, names: &Names, lits: &[Lit]) -> String {
        names.list(lits, SENTENCE.at_most(self.most(SENTENCE.most)))
    }

    /// A table of `total` rows, of which only the visible ones are built.
    pub fn table<C>(
        self,
        columns: Vec<Column>,
        total: usize,
        row: impl FnMut(usize) -> Row<C>,
    ) -> Widget<C> {
        let limit = if self.hidden { 0 } else { self.limit.min(self.most_rows) };
        let offset = self.offset.min(total.saturating_sub(limit));
        let rows = (offset..total.min(offset.saturating_add(limit))).map(row).collect();
        Widget::Table { columns, total, offset, rows }
    }
}

/// Windows by section id.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(transparent)]
pub struct Windows {
    by_section: HashMap<String, Window>,
    #[serde(skip)]
    others: Window,
}

impl Windows {
    pub fn only(section: &str, window: Window) -> Windows {
        Windows { by_section: HashMap::from([(section.to_owned(), window)]), ..Windows::default() }
    }

    /// The first `rows` rows of every table.
    pub fn for_text(rows: usize) -> Windows {
        Windows {
            others: Window { limit: rows, most_rows: rows, ..Window::default() },
            ..Windows::default()
        }
    }

    pub fn get(&self, section: &str) -> Window {
        self.by_section.get(section).copied().unwrap_or(self.others)
    }
}

impl<C> Widget<C> {
    pub fn sources(&mut self) -> Vec<&mut Source> {
        match self {
            Widget::Table { rows, .. } => rows.iter_mut().map(|row| &mut row.source).collect(),
            Widget::Tree { nodes } | Widget::Graph { nodes } => {
                nodes.iter_mut().map(|node| &mut node.source).collect()
            }
            Widget::Implications { nodes, .. } => {
                nodes.iter_mut().map(|vertex| &mut vertex.node.source).collect()
            }
            Widget::Note { .. } | Widget::Plot { .. } | Widget::Grids { .. } => Vec::new(),
        }
    }
}

impl<C> Default for Row<C> {
    fn default() -> Row<C> {
        Row { cells: Vec::new(), tone: Tone::Plain, source: Source::default(), actions: Vec::new() }
    }
}

impl<C> Section<C> {
    pub fn new(id: &'static str, title: impl Into<String>, widget: Widget<C>) -> Section<C> {
        Section { id, title: title.into(), row: None, widget }
    }

    pub fn in_row(self, row: &'static str) -> Section<C> {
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
