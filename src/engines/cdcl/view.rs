//! The trail, the newest learned clauses, and the course of the search.

use super::Cdcl;
use super::event::spelled;
use crate::engines::{Row, Section, Widget};
use crate::view::{Column, Tone, Window, Windows};

impl Cdcl {
    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let series = vec![
            self.history.conflicts.series("conflicts"),
            self.history.size.series("learned clause size"),
            self.history.depth.series("depth"),
        ];
        let columns = vec![Column::number("Level"), Column::text("Assigned, the decision first")];
        let window = windows.get("trail");
        let trail = window.table(columns, self.levels.len() + 1, |at| self.level_row(at, window));
        let columns =
            vec![Column::number("Conflict"), Column::number("Level"), Column::text("Clause")];
        let window = windows.get("learned");
        let learned = window.table(columns, self.learned.len(), |at| self.learned_row(at, window));
        vec![
            Section::new("search", "The search", Widget::Plot { x: "decisions", series }),
            Section::new("trail", "Trail", trail).in_row("state"),
            Section::new("learned", "Newest learned clauses", learned).in_row("state"),
        ]
    }

    fn level_row(&self, level: usize, window: Window) -> Row {
        let start = level.checked_sub(1).map_or(0, |below| self.levels[below]);
        let lits = &self.trail[start..self.levels.get(level).copied().unwrap_or(self.trail.len())];

        let tone = match level {
            _ if self.is_in_conflict && level == self.levels.len() => Tone::Conflict,
            0 => Tone::Unit,
            _ => Tone::Decision,
        };
        Row {
            cells: vec![level.to_string(), window.list(&self.problem.names, lits)],
            tone,
            ..Row::default()
        }
    }

    fn learned_row(&self, age: usize, window: Window) -> Row {
        let (clause, level) = &self.learned[age];
        let number = self.counts.conflicts - age as u64;
        let names = &self.problem.names;
        let clause = if window.is_whole { names.clause(clause) } else { spelled(clause, names) };
        let cells = vec![number.to_string(), level.to_string(), clause];
        Row { cells, ..Row::default() }
    }
}
