//! The workbench's view of a search.

use super::{Mode, Phase, Search};
use crate::logic::words::counted;
use crate::solve::engine::Answer;
use crate::solve::engine::splitting::story::Story;
use crate::solve::engine::splitting::{Happening, Strategy, Voice, manual, tables};
use crate::solve::engine::view::{Action, Section, Widget, Windows};

impl<S: Strategy> Search<S> {
    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let voice = Voice::of(&self.state);
        let (mode, suggested) = match self.phase {
            Phase::Done(_) => (Mode::Automatic, None),
            Phase::Choosing(lit) => (self.mode, Some(lit.var())),
            _ => (self.mode, None),
        };
        let (mut text, action) = self.situation(&voice);
        if let Some(rival) = self.rival {
            text = format!("{text} {}", Story::Compared(rival).sentence(&voice));
        }
        let is_hidden = windows.get("tree").hidden;
        let nodes = if is_hidden { Vec::new() } else { self.state.tree.draw(&voice) };
        let mut sections = vec![
            Section::new(
                "status",
                "Search",
                Widget::Note { text, actions: Vec::from_iter(action) },
            ),
            Section::new("tree", "Search tree", Widget::Tree { nodes }),
            tables::variables(&voice, mode, suggested, windows).in_row("variables"),
            tables::literals(&voice, windows).in_row("variables"),
            tables::open_clauses(&voice, windows).in_row("clauses"),
            tables::satisfied_clauses(&voice, windows).in_row("clauses"),
        ];
        sections.extend(self.strategy.section(&voice, windows));
        sections
    }

    /// Where the search stands, and what the user would most likely do next.
    fn situation(&self, voice: &Voice<'_>) -> (String, Option<Action>) {
        let state = &self.state;
        match (&self.phase, self.mode) {
            (Phase::Done(Answer::Unsat), _) => (Story::Refuted.sentence(voice), None),
            (Phase::Done(_), _) => (Story::Satisfied.sentence(voice), None),
            (&Phase::Choosing(lit), _) => {
                let (setting, reason) = (voice.setting(lit), self.strategy.reason(lit, voice));
                let advice = format!("The heuristic would try {setting}, because {reason}.");
                let action = tables::assign_action(state, lit.var(), Some(lit.is_positive()));
                let action = Action { title: format!("Set {setting}"), ..action };
                (format!("Set a free variable. {advice}"), Some(action))
            }
            (_, Mode::Manual) => (manual::advice(voice), manual::propagate_action(state)),
            _ => {
                let open = counted(state.formula.open_count(), "open clause");
                (format!("At depth {}, with {open}.", state.depth()), None)
            }
        }
    }
}
