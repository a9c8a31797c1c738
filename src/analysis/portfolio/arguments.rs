//! The parity and the counting argument as members of the portfolio: their turns, the check of what
//! they find, and its core.

use rustc_hash::FxHashSet;

use crate::logic::arguments::parity::{self, Found};
use crate::logic::arguments::{Certificate, Effort, Equation, Reasoning, Residual, counting};
use crate::logic::{Argument, ArgumentKind, Cancel, ClauseId, Core};
use crate::sat::Instance;

/// The steps of each argument's first turn: some milliseconds, and more for each literal.
const STEPS: usize = 4_000_000;
const STEPS_PER_LITERAL: usize = 40;

pub(crate) enum Conclusion {
    /// A value for each variable.
    Model(Vec<bool>),
    /// The core has its argument.
    Refuted(Core),
}

/// What one short turn of each argument concludes.
pub(crate) fn conclude(instance: &Instance) -> Result<Option<Conclusion>, String> {
    let Some(residual) = Residual::new(&instance.cnf) else { return Ok(None) };
    let found = Arguments::new(instance, &residual).take_turn(1, &Cancel::default())?;
    Ok(found.map(|(_, conclusion)| conclusion))
}

pub(super) struct Arguments<'a> {
    instance: &'a Instance,
    residual: &'a Residual<'a>,
    /// Emptied once elimination has come to its end.
    equations: Vec<Equation>,
    is_counting_open: bool,
}

impl<'a> Arguments<'a> {
    pub(super) fn new(instance: &'a Instance, residual: &'a Residual<'a>) -> Arguments<'a> {
        let equations = parity::equations(residual);
        Arguments { instance, residual, equations, is_counting_open: true }
    }

    /// Starts each open search again, with `scale` times the steps of a first turn. A conclusion comes
    /// with the name of its method.
    pub(super) fn take_turn(
        &mut self,
        scale: usize,
        stop: &Cancel,
    ) -> Result<Option<(&'static str, Conclusion)>, String> {
        let steps = scale * (STEPS + STEPS_PER_LITERAL * self.residual.cnf.literals().len());
        let mut effort = Effort::new(steps, stop.clone());
        if let Some(found) = parity::find(self.residual, &self.equations, &mut effort) {
            let conclusion = match found {
                Found::Model(values) => Conclusion::Model(values),
                Found::Refutation(certificate) => self.checked(&certificate)?,
            };
            return Ok(Some(("Gaussian elimination", conclusion)));
        }
        if !effort.ran_out() {
            self.equations = Vec::new();
        }
        if self.is_counting_open {
            let mut effort = Effort::new(steps, stop.clone());
            if let Some(certificate) = counting::find(self.residual, &mut effort) {
                return Ok(Some(("counting argument", self.checked(&certificate)?)));
            }
            self.is_counting_open = effort.ran_out();
        }
        Ok(None)
    }

    fn checked(&self, certificate: &Certificate) -> Result<Conclusion, String> {
        let instance = self.instance;
        (certificate.check(&instance.cnf))
            .map_err(|fault| format!("cnfls found an argument that fails its check: {fault}"))?;
        let (kind, about): (_, Vec<ClauseId>) = match &certificate.reasoning {
            Reasoning::Parity(equations) => (
                ArgumentKind::Parity { xors: equations.len(), clauses: certificate.stating.len() },
                certificate.stating.clone(),
            ),
            Reasoning::Counting(needs) => {
                let places = needs.iter().flat_map(|(_, options)| options).map(|&(_, place)| place);
                let places = places.collect::<FxHashSet<_>>().len();
                let kind = ArgumentKind::Counting { needs: needs.len(), places };
                (kind, needs.iter().map(|&(id, _)| id).collect())
            }
        };
        let mut subjects: Vec<_> = about.into_iter().filter_map(|id| instance.group(id)).collect();
        subjects.sort_unstable();
        subjects.dedup();
        // A unit within the encoding of a constraint is nothing that the user has written.
        let stating: FxHashSet<_> =
            certificate.stating.iter().map(|&id| instance.part(id)).collect();
        let uses_forced_values =
            certificate.forcing.iter().any(|&id| !stating.contains(&instance.part(id)));
        let mut core = Core::new(certificate.clauses().filter_map(|id| instance.part(id)), false);
        core.argument = Some(Argument { kind, subjects, uses_forced_values });
        Ok(Conclusion::Refuted(core))
    }
}
