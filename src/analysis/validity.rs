//! Whether a formula is true under every assignment.

use super::entailment::{Claims, Refutation};
use super::verdict::{Plan, decide};
use crate::logic::formula::{CnfEncoding, Definitions, Formula, Op, Shape, Sub, Symbol};
use crate::logic::{Budget, Cnf, Interrupt, Model, Names, Problem, Var};
use crate::sat::Query;

/// With more goals than this in one formula, the solver would spend its time on setting the variables
/// of all of them again for each.
const MOST_GOALS_AT_ONCE: usize = 256;

/// Values for all variables of `sub` that make it false; `None` when it is valid.
pub(crate) fn counterexample(sub: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let (premises, goals) = match sub.shape() {
        Shape::Binary(Op::Implies, premises, goals) => {
            (premises.chain(Op::And), goals.chain(Op::And))
        }
        _ => (Vec::new(), sub.chain(Op::And)),
    };
    if goals.len() <= MOST_GOALS_AT_ONCE {
        return refute(sub, sub, budget);
    }
    let (cnf, var_count) = clauses(Formula::conjunction(premises.iter().copied()).root(), sub);
    let mut claims = Claims::new(var_count);
    goals.iter().for_each(|&goal| claims.push([goal], &[]));
    match claims.refute_any(&Query::new(Problem::from(cnf)), budget)? {
        Refutation::Found(model) => checked(&model, sub).map(Some),
        Refutation::Open(open) if open.is_empty() => Ok(None),
        Refutation::Open(open) => {
            let unproven: Vec<Sub<'_>> = open.into_iter().map(|index| goals[index]).collect();
            refute(implication(&premises, &unproven).root(), sub, budget)
        }
    }
}

fn implication(premises: &[Sub<'_>], goals: &[Sub<'_>]) -> Formula {
    Formula::build(|out| {
        out.push_chain(Op::And, premises, |out, &premise| out.push_copy(premise));
        out.push_chain(Op::And, goals, |out, &goal| out.push_copy(goal));
        out.push(Symbol::Binary(Op::Implies));
    })
}

/// A counterexample to `claim`, as values for the variables of `whole`, which implies the claim.
fn refute(claim: Sub<'_>, whole: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let problem = Problem::from(clauses(claim.to_formula().negated().root(), whole).0);
    let answer = decide(&mut Query::new(problem), Plan::default(), budget).answer;
    answer.into_model()?.map(|model| checked(&model, whole)).transpose()
}

/// The clauses of `sub`, whose helper variables follow those of `whole`, and how many variables that
/// makes.
fn clauses(sub: Sub<'_>, whole: Sub<'_>) -> (Cnf, usize) {
    let mut used = whole.vars().iter().max().map_or(0, |highest| highest.index() + 1);
    let definitions = Definitions::new(sub, CnfEncoding::PlaistedGreenbaum, || {
        used += 1;
        Var::from_index(used - 1)
    });
    (definitions.clauses().collect(), used)
}

/// The model's values for the variables of `whole`, which they must make false.
fn checked(model: &Model, whole: Sub<'_>) -> Result<Model, Interrupt> {
    let value = |var: Var| model.is_true(var.positive());
    if whole.evaluate(value) {
        return Err(Interrupt::Other("the solver's counterexample is none".to_owned()));
    }
    Ok(whole.vars().into_iter().map(|var| var.lit(value(var))).collect())
}

/// `rain = true`, for each variable.
pub(crate) fn values(model: &Model, names: &Names) -> Vec<String> {
    model.literals().iter().map(|&lit| names.setting(lit)).collect()
}
