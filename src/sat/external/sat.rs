//! Any SAT solver that speaks the competition format.

use serde::{Deserialize, Serialize};

use super::run::Invocation;
use crate::logic::{Budget, dimacs_lines};
use crate::sat::{Decision, Query, WorkerRequest, WorkerState};

pub(crate) fn decide_externally(
    query: &mut Query,
    command: &[String],
    budget: &Budget,
) -> Decision {
    match Invocation::new(command, ".cnf") {
        Ok((invocation, _temporary)) => query.decide(&External(invocation), budget),
        Err(reason) => reason.into(),
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct External(Invocation);

impl WorkerRequest for External {
    type Reply = Decision;
    const STARTS_PROGRAMS: bool = true;

    fn run(self, WorkerState { instance, .. }: &mut WorkerState) -> Result<Decision, String> {
        let (var_count, cnf) = (instance.var_count(), &instance.cnf);
        let ended = self.0.run(var_count, |out| {
            dimacs_lines::write(out, (var_count, cnf.len()), cnf.clauses())
        })?;
        let (name, printed) = (&ended.name, &ended.printed);
        let values = match (printed.answer.as_deref(), ended.status.code()) {
            (Some("SATISFIABLE"), Some(0 | 10)) if printed.has_model || var_count == 0 => {
                Some(printed.values.iter().map(|value| value.unwrap_or(false)).collect())
            }
            (Some("SATISFIABLE"), Some(0 | 10)) => {
                return Err(format!("{name} said satisfiable but printed no model"));
            }
            (Some("UNSATISFIABLE"), Some(0 | 20)) if !printed.has_model => None,
            (Some("UNSATISFIABLE"), Some(0 | 20)) => {
                return Err(format!("{name} said unsatisfiable but printed a model"));
            }
            _ => return Err(ended.failure()),
        };
        Ok(Decision { is_external: true, ..instance.decision(values, name, &[]) })
    }
}
