//! Explanations of a verdict that are computed once, when a user asks for them.

use std::sync::Arc;

use super::{Blame, LocatedCore, Pending, SectionModes, Sections, State, Verdict, by_section};
use crate::analysis::core;
use crate::logic::{Budget, Core, Interrupt, ItemId, Problem};
use crate::sat::Query;
use crate::syntax::Document;

impl Verdict {
    /// The verdict with what is otherwise computed only for a panel: the sections, and a core
    /// within a minimal set of them. At a limit, the core that there is gets explained.
    pub fn explained(mut self, document: &Document, budget: &Budget) -> Verdict {
        if self.sections.all.is_empty() {
            self.sections = Arc::new(Sections::new(document, &SectionModes::default()));
        }
        let Verdict { state: State::Unsat(refuted), problem, pins, sections, .. } = &mut self
        else {
            return self;
        };
        if let (Pending::Ready(located), None) = (&mut refuted.core, refuted.blame.ready()) {
            let mut unproven = None;
            if !sections.all.is_empty() {
                match by_section(problem, pins, sections, &located.core, budget) {
                    Ok(core) => *located = Arc::new(LocatedCore::new(core, problem, document)),
                    Err(reason) => unproven = Some(reason),
                }
            }
            refuted.blame =
                Pending::Ready(Arc::new(Blame::new(&located.core, problem, sections, unproven)));
        }
        self
    }

    /// The verdict with its core's clauses folded into constraints. No solver runs, so its sections
    /// are not known to be a minimal set unless they were before.
    pub(crate) fn folded(mut self) -> Verdict {
        if let State::Unsat(refuted) = &mut self.state
            && let (Some(located), None) = (refuted.core.ready(), refuted.blame.ready())
        {
            let unproven = Some(Interrupt::Other("no minimal set was sought".to_owned()));
            let blame = Blame::new(&located.core, &self.problem, &self.sections, unproven);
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
