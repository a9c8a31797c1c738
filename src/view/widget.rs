//! The widgets that both editors draw without knowing what they show. `C` is the type of the
//! choices behind their buttons.
//! `docs/protocol.md` describes their JSON.

use serde::Serialize;

use crate::logic::ClauseId;

/// The most nodes that a tree or graph may hold; fold the rest.
pub const MAX_NODES: usize = 400;
/// The most tree nodes or learned clauses that a run keeps for a saved figure.
pub(crate) const MAX_HISTORY: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Section<C> {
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
pub enum Widget<C> {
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
    /// They are about the whole board.
    pub actions: Vec<Action<C>>,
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
pub struct Action<C> {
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
    sortable: bool,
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
pub struct Row<C = ()> {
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

impl<C> Widget<C> {
    pub(crate) fn sources(&mut self) -> Vec<&mut Source> {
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

    pub(crate) fn in_row(self, row: &'static str) -> Section<C> {
        Section { row: Some(row), ..self }
    }
}

impl Column {
    pub(crate) fn text(title: impl Into<String>) -> Column {
        Column { title: title.into(), numeric: false, sortable: false }
    }

    pub(crate) fn number(title: impl Into<String>) -> Column {
        Column { numeric: true, ..Column::text(title) }
    }

    pub(crate) fn sortable(self) -> Column {
        Column { sortable: true, ..self }
    }
}

impl From<ClauseId> for Source {
    fn from(clause: ClauseId) -> Source {
        Source { clause: Some(clause), line: None }
    }
}
