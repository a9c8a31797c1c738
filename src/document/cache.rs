//! The last model and the last core, which often settle the next version of a document too. Both
//! are kept, so that undoing the edit that changed the verdict needs no solve either.

use std::sync::Arc;

use super::backbones::BackboneCache;
use super::{Options, Pending, Refuted, Satisfied, State, Verdict};
use crate::document::reuse::{self, Translation};
use crate::logic::{Core, Lit, Model, Problem};
use crate::syntax::Document;

#[derive(Default)]
pub(super) struct VerdictCache {
    pub backbones: BackboneCache,
    with_model: Option<Verdict>,
    with_core: Option<(Arc<Problem>, Core)>,
    /// A problem and its pins that were refuted later than that, and whose core has not arrived.
    without_core: Option<(Arc<Problem>, Vec<Lit>)>,
}

impl VerdictCache {
    pub(super) fn store(&mut self, verdict: &Verdict) {
        match (&verdict.state, verdict.core()) {
            (State::Sat(_), _) => self.with_model = Some(verdict.clone()),
            (_, Some(located)) => self.store_core(verdict.problem.clone(), located.core.clone()),
            (State::Unsat(Refuted { unverified: None, .. }), None) => {
                self.without_core = Some((verdict.problem.clone(), verdict.pins.clone()))
            }
            _ => {}
        }
    }

    pub(super) fn store_core(&mut self, problem: Arc<Problem>, core: Core) {
        (self.with_core, self.without_core) = (Some((problem, core)), None);
    }

    /// The last core, if it is one of `problem` too.
    pub(super) fn core(&self, problem: &Problem, pins: &[Lit]) -> Option<Core> {
        let (old, core) = self.with_core.as_ref()?;
        let translation = Translation::between(old, problem);
        reuse::core(core, old, problem, pins, &translation)
    }

    /// The last model, in the variables of `problem`.
    pub(super) fn hint(&self, problem: &Problem) -> Option<Model> {
        let old = self.with_model.as_ref()?;
        Some(Translation::between(&old.problem, problem).model(&old.satisfied()?.model))
    }

    /// The state of `problem`, where no solve is needed to know it.
    pub(super) fn look_up(
        &self,
        document: &Document,
        problem: &Problem,
        pins: &[Lit],
        options: &Options,
    ) -> Option<State> {
        let satisfied = || {
            let old = self.with_model.as_ref()?;
            let same_names =
                !problem.variables.are_known_by_name || old.problem.names == problem.names;
            let same_variables = old.problem.internal == problem.internal
                && old.problem.variables == problem.variables;
            if old.pins == pins && same_names && same_variables && old.problem.cnf == problem.cnf {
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
            let model = reuse::model(&self.hint(problem)?, problem, pins)?;
            Some(Satisfied::new(model, options))
        };
        let with_core = || {
            let core = self.core(problem, pins)?;
            Some(Refuted::with_core(core, problem, document, options))
        };
        let without_core = || {
            let (old, old_pins) = self.without_core.as_ref()?;
            let translation = Translation::between(old, problem);
            reuse::only_adds((old, old_pins), (problem, pins), &translation)
                .then(|| Refuted::without_core(options))
        };
        satisfied().map(State::Sat).or_else(|| with_core().or_else(without_core).map(State::Unsat))
    }
}
