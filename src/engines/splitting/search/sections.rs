//! The workbench's view of a search.

use super::{Mode, Phase, SplitSearch};
use crate::engines::splitting::event::SearchEvent;
use crate::engines::splitting::{DenseEvent, Formatter, Strategy, manual, tables};
use crate::engines::{Action, Section, Widget};
use crate::logic::Answer;
use crate::logic::words::counted;
use crate::view::Windows;

impl<S: Strategy> SplitSearch<S> {
    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let formatter = Formatter::of(&self.state);
        let (mode, suggested) = match self.phase {
            Phase::Done(_) => (Mode::Automatic, None),
            Phase::Choosing(lit) => (self.mode, Some(lit.var())),
            _ => (self.mode, None),
        };
        let (mut text, action) = self.status_note(&formatter);
        if let Some(baseline) = self.baseline {
            text = format!("{text} {}", SearchEvent::Compared(baseline).sentence(&formatter));
        }
        let window = windows.get("tree");
        let nodes = if window.hidden {
            Vec::new()
        } else {
            self.state.tree.draw(&self.state.problem, &self.state.numbers, window)
        };
        let mut sections = vec![
            Section::new(
                "status",
                "Search",
                Widget::Note { text, actions: Vec::from_iter(action) },
            ),
            Section::new("tree", "Search tree", Widget::Tree { nodes }),
            tables::variables(&formatter, mode, suggested, windows).in_row("variables"),
            tables::literals(&formatter, windows).in_row("variables"),
            tables::open_clauses(&formatter, windows).in_row("clauses"),
            tables::satisfied_clauses(&formatter, windows).in_row("clauses"),
        ];
        sections.extend(self.strategy.section(&formatter, windows));
        sections
    }

    /// Where the search stands, and what the user would most likely do next.
    fn status_note(&self, formatter: &Formatter<'_>) -> (String, Option<Action>) {
        let state = &self.state;
        match (&self.phase, self.mode) {
            (Phase::Done(Answer::Unsat), _) => (SearchEvent::Refuted.sentence(formatter), None),
            (Phase::Done(_), _) => (SearchEvent::Satisfied.sentence(formatter), None),
            (&Phase::Choosing(lit), _) => {
                let (setting, reason) =
                    (formatter.setting(lit), self.strategy.reason(lit, formatter));
                let advice = format!("The heuristic would try {setting}, because {reason}.");
                let action =
                    tables::assign_action(state.original(lit.var()), Some(lit.is_positive()));
                let action = Action { title: format!("Set {setting}"), ..action };
                (format!("Set a free variable. {advice}"), Some(action))
            }
            (_, Mode::Manual) => (manual::advice(formatter), manual::propagate_action(state)),
            _ => {
                let open = counted(state.db.open_count(), "open clause");
                (format!("At depth {}, with {open}.", state.depth()), None)
            }
        }
    }
}
