//! The trail, the newest learned clauses, and the course of the search.

use super::Cdcl;
use super::event::spelled;
use crate::engines::view::{Column, Row, Section, Tone, Widget, Windows};
use crate::logic::words::SENTENCE;

impl Cdcl {
    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let series = vec![
            self.history.conflicts.series("conflicts"),
            self.history.size.series("learned clause size"),
            self.history.depth.series("depth"),
        ];
        let columns = vec![Column::number("Level"), Column::text("Assigned, the decision first")];
        let trail =
            windows.get("trail").table(columns, self.levels.len() + 1, |at| self.level_row(at));
        let columns =
            vec![Column::number("Conflict"), Column::number("Level"), Column::text("Clause")];
        let learned =
            windows.get("learned").table(columns, self.learned.len(), |at| self.learned_row(at));
        vec![
            Section::new("search", "The search", Widget::Plot { x: "decisions", series }),
            Section::new("trail", "Trail", trail).in_row("state"),
            Section::new("learned", "Newest learned clauses", learned).in_row("state"),
        ]
    }

    fn level_row(&self, level: usize) -> Row {
        let start = level.checked_sub(1).map_or(0, |below| self.levels[below]);
        let lits = &self.trail[start..self.levels.get(level).copied().unwrap_or(self.trail.len())];

        let tone = match level {
            _ if self.is_in_conflict && level == self.levels.len() => Tone::Conflict,
            0 => Tone::Unit,
            _ => Tone::Decision,
        };
        Row {
            cells: vec![level.to_string(), self.problem.names.list(lits, SENTENCE)],
            tone,
            ..Row::default()
        }
    }

    fn learned_row(&self, age: usize) -> Row {
        let (clause, level) = &self.learned[age];
        let number = self.counts.conflicts - age as u64;
        let cells =
            vec![number.to_string(), level.to_string(), spelled(clause, &self.problem.names)];
        Row { cells, ..Row::default() }
    }
}
