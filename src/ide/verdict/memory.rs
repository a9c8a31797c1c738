//! The last model and the last core, which often settle the next version of a document too. Both
//! are kept, so that undoing the edit that changed the verdict needs no solve either.

use std::sync::Arc;

use super::{Cited, Later, Refuted, Satisfied, State, Verdict};
use crate::ide::Settings;
use crate::logic::{Lit, Model, Problem};
use crate::solve::decide::reuse::{self, Translation};
use crate::syntax::{Document, Language};

#[derive(Default)]
pub struct Memory {
    with_model: Option<Verdict>,
    with_core: Option<Verdict>,
}

impl Memory {
    pub fn note(&mut self, verdict: &Verdict) {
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
    pub fn recall(
        &self,
        document: &Document,
        problem: &Problem,
        pins: &[Lit],
        settings: &Settings,
    ) -> Option<State> {
        let satisfied = || {
            let old = self.with_model.as_ref()?;
            let same_names =
                document.language() == Language::Dimacs || old.problem.names == problem.names;
            let same_helpers = old.problem.helpers == problem.helpers;
            if old.pins == pins && same_names && same_helpers && old.problem.cnf == problem.cnf {
                let mut same = old.satisfied()?.clone();
                if same.forced.ready().is_none() || !settings.backbone {
                    same.forced = Later::due_if(settings.backbone);
                }
                return Some(same);
            }
            let model = reuse::model(&self.hint(document, problem)?, problem, pins)?;
            Some(Satisfied::new(model, settings))
        };
        let refuted = || {
            let old = self.with_core.as_ref()?;
            let translation = translation(document, old, problem);
            let core = reuse::core(&old.core()?.core, &old.problem, problem, pins, &translation)?;
            let shrinking = Later::due_if(settings.minimize_core && !core.minimal);
            let core = Later::Ready(Arc::new(Cited::new(core, problem, document)));
            Some(Refuted { word_of: None, core, shrinking })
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
