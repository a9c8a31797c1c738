//! Explanations of a verdict that are computed once, when a user asks for them.

use std::sync::Arc;

use super::{Blame, LocatedCore, Pending, SectionModes, Sections, State, Verdict, by_section};
use crate::analysis::core;
use crate::logic::{Budget, Core, ItemId, Problem};
use crate::sat::Query;
use crate::syntax::Document;

impl Verdict {
    /// The verdict with what is otherwise computed only for a panel: the sections, and a core
    /// within a minimal set of them. At a limit, the core that there is gets explained.
    pub fn explained(mut self, document: &Document, budget: &Budget) -> Verdict {
        if self.sections.all.is_empty() {
            self.sections = Arc::new(Sections::new(document, &SectionModes::default()));
        }
        self.by_section(document, budget).folded(document)
    }

    /// The verdict with a core that lies within a minimal set of its sections.
    pub(crate) fn by_section(mut self, document: &Document, budget: &Budget) -> Verdict {
        let Verdict { state: State::Unsat(refuted), problem, pins, sections, .. } = &mut self
        else {
            return self;
        };
        if let (Pending::Ready(located), None) = (&mut refuted.core, refuted.blame.ready()) {
            refuted.among_sections = Pending::Ready(());
            if !sections.all.is_empty() {
                match by_section(problem, pins, sections, &located.core, budget) {
                    Ok(core) => *located = Arc::new(LocatedCore::new(core, problem, document)),
                    Err(reason) => refuted.among_sections = Pending::Failed(reason),
                }
            }
        }
        self
    }

    /// The verdict with its core's clauses folded into constraints. No solver runs for that.
    pub(crate) fn folded(mut self, document: &Document) -> Verdict {
        if let State::Unsat(refuted) = &mut self.state
            && let (Some(located), None) = (refuted.core.ready(), refuted.blame.ready())
        {
            let blame = Blame::new(&located.core, &self.problem, &self.sections, document);
            refuted.blame = Pending::Ready(Arc::new(blame));
        }
        self
    }

    /// The premises with the negation of an entailed goal, and a minimal core of them.
    pub(crate) fn proof_of(
        &self,
        goal: ItemId,
        document: &Document,
        budget: &Budget,
    ) -> Result<(Arc<Problem>, Core), String> {
        let parse = document.formulas().expect("only formulas have goals");
        let mut query =
            Query::new(self.sections.restrict(parse.goal_problem(goal))).pinned(&self.pins);
        let failed = |reason| format!("No proof was found, because {reason}.");
        let found =
            core::find(&mut query, budget).map_err(failed)?.ok_or("The goal is not entailed.")?;
        let minimal = core::minimize(&mut query, &found, budget, drop).map_err(failed)?;
        Ok((query.problem.clone(), minimal))
    }
}
