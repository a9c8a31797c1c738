//! The part of each section that a panel has on screen, which bounds a view however large the
//! problem is.

use std::collections::HashMap;

use serde::Deserialize;

use super::{Column, Row, Widget};
use crate::logic::words::SENTENCE;
use crate::logic::{Lit, Names};

/// The most rows sent for one table.
pub const MAX_ROWS: usize = 500;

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
    pub(super) fn whole(self) -> Window {
        let all = usize::MAX;
        Window { offset: 0, limit: all, hidden: false, most_rows: all, is_whole: true, ..self }
    }

    /// How many to show of things that a panel shows at most `in_panel` of.
    pub(crate) fn most(self, in_panel: usize) -> usize {
        if self.is_whole { usize::MAX } else { in_panel }
    }

    /// A clause for a cell or node. In a panel, a very wide one is cut short.
    pub(crate) fn clause(self, names: &Names, clause: &[Lit]) -> String {
        names.clause_up_to(clause, self.most(SENTENCE.most))
    }

    /// A list of literals for a cell or node. In a panel, a very long one is cut short.
    pub(crate) fn list(self, names: &Names, lits: &[Lit]) -> String {
        names.list(lits, SENTENCE.at_most(self.most(SENTENCE.most)))
    }

    /// A table of `total` rows, of which only the visible ones are built.
    pub(crate) fn table<C>(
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
    pub(crate) fn for_text(rows: usize) -> Windows {
        Windows {
            others: Window { limit: rows, most_rows: rows, ..Window::default() },
            ..Windows::default()
        }
    }

    pub(crate) fn get(&self, section: &str) -> Window {
        self.by_section.get(section).copied().unwrap_or(self.others)
    }
}
