//! Whether a formula is true under every assignment.

use super::verdict::{Plan, decide};
use crate::logic::formula::{CnfEncoding, Definitions, Sub};
use crate::logic::{Answer, Budget, Cnf, Interrupt, Model, Names, Problem, Var};
use crate::sat::Query;

/// Values for all variables of `sub` that make it false; `None` when it is valid.
pub fn counterexample(sub: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let (vars, negation) = (sub.vars(), sub.to_formula().negated());
    let mut used = vars.iter().max().map_or(0, |highest| highest.index() + 1);
    let definitions = Definitions::new(negation.root(), CnfEncoding::PlaistedGreenbaum, || {
        used += 1;
        Var::from_index(used - 1)
    });
    let problem = Problem::from(definitions.clauses().collect::<Cnf>());
    match decide(&mut Query::new(problem), Plan::default(), budget).answer {
        Answer::Unsat => Ok(None),
        Answer::Unknown(interrupt) => Err(interrupt),
        Answer::Sat(model) => {
            let value = |var: Var| model.is_true(var.positive());
            if sub.evaluate(value) {
                return Err(Interrupt::Other("the solver's counterexample is none".to_owned()));
            }
            Ok(Some(vars.iter().map(|&var| var.lit(value(var))).collect()))
        }
    }
}

/// `rain = true`, for each variable.
pub fn values(model: &Model, names: &Names) -> Vec<String> {
    model.literals().iter().map(|&lit| names.setting(lit)).collect()
}
