//! The last model and the last core, which often settle the next version of a document too. Both
//! are kept, so that undoing the edit that changed the verdict needs no solve either.

use std::sync::Arc;

use super::{LocatedCore, Options, Pending, Refuted, Satisfied, State, Verdict};
use crate::analysis::reuse::{self, Translation};
use crate::logic::{Lit, Model, Problem};
use crate::syntax::{Document, Language};

#[derive(Default)]
pub struct VerdictCache {
    with_model: Option<Verdict>,
    with_core: Option<Verdict>,
}

impl VerdictCache {
    pub fn store(&mut self, verdict: &Verdict) {
        if verdict.has_model() {
            self.with_model = Some(verdict.clone());
        } else if verdict.core().is_some() {
            self.with_core = Some(verdict.clone());
        }
    }

    /// The last model, in the variables of `problem`.
    pub fn hint(&self, document: &Document, problem: &Problem) -> Option<Model> {
        let old = self.with_model.as_ref()?;
        Some(translation(document, old, problem).model(&old.satisfied()?.model))
    }

    /// The state of `problem`, where no solve is needed to know it.
    pub fn look_up(
        &self,
        document: &Document,
        problem: &Problem,
        pins: &[Lit],
        options: &Options,
    ) -> Option<State> {
        let satisfied = || {
            let old = self.with_model.as_ref()?;
            let same_names =
                document.language() == Language::Dimacs || old.problem.names == problem.names;
            let same_helpers = old.problem.helpers == problem.helpers;
            if old.pins == pins && same_names && same_helpers && old.problem.cnf == problem.cnf {
                // The count and the optimum also depend on comments and soft clauses, so they start afresh.
                let Satisfied { model, earlier, later, changed, forced, denied_by, .. } =
                    old.satisfied()?.clone();
                let forced = match forced {
                    Pending::Ready(_) if options.backbone => forced,
                    _ => Pending::due_if(options.backbone),
                };
                return Some(Satisfied {
                    model,
                    earlier,
                    later,
                    changed,
                    forced,
                    denied_by,
                    ..Satisfied::default()
                });
            }
            let model = reuse::model(&self.hint(document, problem)?, problem, pins)?;
            Some(Satisfied::new(model, options))
        };
        let refuted = || {
            let old = self.with_core.as_ref()?;
            let translation = translation(document, old, problem);
            let core = reuse::core(&old.core()?.core, &old.problem, problem, pins, &translation)?;
            let shrinking = Pending::due_if(options.minimize_core && !core.minimal);
            let core = Pending::Ready(Arc::new(LocatedCore::new(core, problem, document)));
            Some(Refuted::new(core, shrinking))
        };
        satisfied().map(State::Sat).or_else(|| refuted().map(State::Unsat))
    }
}

fn translation(document: &Document, old: &Verdict, new: &Problem) -> Translation {
    match document.language() {
        Language::Dimacs => Translation::same_numbers(),
        _ => Translation::by_name(&old.problem, new),
    }
}
