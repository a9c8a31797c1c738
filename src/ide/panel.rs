//! The Solution panel: the verdict with its buttons, and then the answers that the editor keeps up
//! to date.

use serde::Serialize;

use super::Snapshot;
use super::answers::{Answer, Core, Differences, Optimum, Satisfiability};
use super::solution::{self, FilterButton, Section, Viewport};
use crate::document::{Pending, State};
use crate::logic::Budget;
use crate::view::text;

#[derive(Serialize)]
pub struct Panel {
    /// The verdict for this text is still to come, so a panel may keep showing the last one.
    pending: bool,
    /// The sections are about a comparison with another text, and not about the verdict.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    diff: bool,
    pub(crate) sections: Vec<Section>,
    /// For the section `variables`; empty without one.
    filters: Vec<FilterButton>,
}

impl Panel {
    pub fn new(snapshot: &Snapshot, viewport: &Viewport) -> Panel {
        let verdict = &snapshot.verdict;
        let has_solutions =
            !snapshot.document.has_errors() && !matches!(verdict.state, State::Absent(_));
        if has_solutions && let Some(mut sections) = Differences::panel(snapshot, &viewport.windows)
        {
            solution::make_keys_distinct(&mut sections);
            let pending = matches!(verdict.diff, Pending::Due);
            return Panel { pending, diff: true, sections, filters: Vec::new() };
        }
        let with_model: &dyn Answer = match verdict.problem.objective {
            Some(_) => &Optimum(snapshot.clone()),
            None => &Satisfiability { snapshot: snapshot.clone(), budget: Budget::unlimited() },
        };
        let answers = [with_model, &Core(snapshot.clone())];
        let details = answers.into_iter().flat_map(|answer| answer.sections(viewport));
        let irregular = solution::irregularities(&snapshot.document, &viewport.windows);
        let mut sections =
            Vec::from_iter([solution::note(snapshot)].into_iter().chain(irregular).chain(details));
        solution::make_keys_distinct(&mut sections);
        Panel {
            pending: matches!(verdict.state, State::Solving) && !snapshot.document.has_errors(),
            diff: false,
            sections,
            filters: solution::filter_buttons(snapshot, viewport),
        }
    }

    /// For a terminal, and for editors without the panel.
    pub fn into_text(self) -> String {
        text::sections(self.sections)
    }
}
