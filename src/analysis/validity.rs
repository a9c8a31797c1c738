//! Whether a formula is true under every assignment.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::verdict::{Plan, decide};
use crate::logic::formula::{CnfEncoding, Definitions, Formula, Op, Shape, Sub, Symbol};
use crate::logic::{Budget, Cnf, Interrupt, Model, Names, Problem, Var};
use crate::sat::Query;

const BATCH: usize = 256;
const MAX_NEIGHBOURS: usize = 8 * BATCH;

/// Values for all variables of `sub` that make it false; `None` when it is valid.
pub fn counterexample(sub: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let (premises, goals) = match sub.shape() {
        Shape::Binary(Op::Implies, premises, goals) => {
            (premises.chain(Op::And), goals.chain(Op::And))
        }
        _ => (Vec::new(), sub.chain(Op::And)),
    };
    if goals.len() <= BATCH {
        return refute(sub, sub, budget);
    }
    // With thousands of goals in one formula, the solver would set the variables of all of them
    // again for each. So goals are first tried in batches, on the premises near them alone.
    let (neighbours, mut unproven) = (Neighbours::new(&premises), Vec::new());
    for (index, batch) in goals.chunks(BATCH).enumerate() {
        budget.report(index * BATCH, goals.len());
        let claim = implication(&neighbours.of(batch), batch);
        if refute(claim.root(), claim.root(), budget)?.is_some() {
            unproven.extend(batch);
        }
    }
    if unproven.is_empty() {
        Ok(None)
    } else {
        refute(implication(&premises, &unproven).root(), sub, budget)
    }
}

fn implication(premises: &[Sub<'_>], goals: &[Sub<'_>]) -> Formula {
    Formula::build(|out| {
        out.push_chain(Op::And, premises, |out, &premise| out.push_copy(premise));
        out.push_chain(Op::And, goals, |out, &goal| out.push_copy(goal));
        out.push(Symbol::Binary(Op::Implies));
    })
}

/// The premises by the variables that they mention.
struct Neighbours<'a> {
    premises: &'a [Sub<'a>],
    mentioning: FxHashMap<Var, Vec<usize>>,
}

impl<'a> Neighbours<'a> {
    fn new(premises: &'a [Sub<'a>]) -> Neighbours<'a> {
        let mut mentioning = FxHashMap::<Var, Vec<usize>>::default();
        for (index, premise) in premises.iter().enumerate() {
            premise
                .vars()
                .into_iter()
                .for_each(|var| mentioning.entry(var).or_default().push(index));
        }
        Neighbours { premises, mentioning }
    }

    /// The nearest first, and at most [`MAX_NEIGHBOURS`].
    fn of(&self, goals: &[Sub<'_>]) -> Vec<Sub<'a>> {
        let mut queue: VecDeque<Var> = goals.iter().flat_map(|goal| goal.vars()).collect();
        let (mut visited, mut taken, mut found) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        while let Some(var) = queue.pop_front() {
            for &index in
                self.mentioning.get(&var).filter(|_| visited.insert(var)).into_iter().flatten()
            {
                if found.len() == MAX_NEIGHBOURS {
                    return found;
                }
                if taken.insert(index) {
                    found.push(self.premises[index]);
                    queue.extend(self.premises[index].vars());
                }
            }
        }
        found
    }
}

/// A counterexample to `claim`, as values for the variables of `whole`, which implies the claim.
fn refute(claim: Sub<'_>, whole: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let (vars, negation) = (whole.vars(), claim.to_formula().negated());
    let mut used = vars.iter().max().map_or(0, |highest| highest.index() + 1);
    let definitions = Definitions::new(negation.root(), CnfEncoding::PlaistedGreenbaum, || {
        used += 1;
        Var::from_index(used - 1)
    });
    let problem = Problem::from(definitions.clauses().collect::<Cnf>());
    let answer = decide(&mut Query::new(problem), Plan::default(), budget).answer;
    let Some(model) = answer.into_model()? else { return Ok(None) };
    let value = |var: Var| model.is_true(var.positive());
    if whole.evaluate(value) {
        return Err(Interrupt::Other("the solver's counterexample is none".to_owned()));
    }
    Ok(Some(vars.iter().map(|&var| var.lit(value(var))).collect()))
}

/// `rain = true`, for each variable.
pub fn values(model: &Model, names: &Names) -> Vec<String> {
    model.literals().iter().map(|&lit| names.setting(lit)).collect()
}
