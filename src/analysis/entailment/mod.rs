//! Many claims about the same premises, in one worker. A worker for each would take time in
//! proportion to the claims times the premises.
//!
//! Each claim gets only a short search. The caller gives those that stay open to the portfolio.

mod request;

use std::ops::ControlFlow;

use request::Denial;
pub(crate) use request::Settle;

use crate::logic::formula::{Clausifier, Count, Sub};
use crate::logic::{Budget, Cnf, Interrupt, Model, Var};
use crate::sat::Query;

/// With no more conjuncts than this, the claims are all left to the portfolio.
const FEW_CONJUNCTS: usize = 16;

/// Conjunctions, each of which is to follow from some premises.
pub(crate) struct Claims {
    /// One for each conjunct, in the order of the claims.
    denials: Vec<Denial>,
    len: usize,
    first_helper: usize,
    next_helper: usize,
}

pub(crate) enum Refutation {
    /// A counterexample to one of the claims.
    Found(Model),
    /// The indices of the claims that are not known to be entailed.
    Open(Vec<usize>),
}

impl Claims {
    /// The premises and the claims have only the first `var_count` variables.
    pub(crate) fn new(var_count: usize) -> Claims {
        Claims { denials: Vec::new(), len: 0, first_helper: var_count, next_helper: var_count }
    }

    /// `counts` is what the stand-ins of the conjuncts stand for.
    pub(crate) fn push<'a>(
        &mut self,
        conjuncts: impl IntoIterator<Item = Sub<'a>>,
        counts: &[Count],
    ) {
        for conjunct in conjuncts {
            let (mut cnf, negation) = (Cnf::new(), conjunct.to_formula().negated());
            let mut fresh = || {
                self.next_helper += 1;
                Var::from_index(self.next_helper - 1)
            };
            Clausifier { counts, cnf: &mut cnf, fresh: &mut fresh }.require(negation.root());
            self.denials.push(Denial { claim: self.len, cnf });
        }
        self.len += 1;
    }

    /// Gives `each` the index of every easy claim, with a counterexample unless it is entailed. That
    /// has values for the variables of the premises and of the claim, helpers aside.
    pub(crate) fn settle_easy(
        self,
        premises: &Query,
        budget: &Budget,
        mut each: impl FnMut(usize, Option<Model>),
    ) -> Result<(), Interrupt> {
        self.settle_while(premises, budget, |claim, model| {
            each(claim, model);
            ControlFlow::Continue(())
        })
    }

    /// Ends at the first easy claim that has a counterexample.
    pub(crate) fn refute_any(
        self,
        premises: &Query,
        budget: &Budget,
    ) -> Result<Refutation, Interrupt> {
        let (mut is_entailed, mut found) = (vec![false; self.len], None);
        self.settle_while(premises, budget, |claim, model| {
            (is_entailed[claim], found) = (model.is_none(), model);
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        let open = (0..is_entailed.len()).filter(|&claim| !is_entailed[claim]);
        Ok(found.map_or_else(|| Refutation::Open(open.collect()), Refutation::Found))
    }

    fn settle_while(
        self,
        premises: &Query,
        budget: &Budget,
        mut each: impl FnMut(usize, Option<Model>) -> ControlFlow<()>,
    ) -> Result<(), Interrupt> {
        if self.denials.len() <= FEW_CONJUNCTS {
            return Ok(());
        }
        let mut shared = [premises.problem.cnf.vars(), premises.assumptions().vars()].concat();
        shared.retain(|var| !premises.problem.internal.contains(var));
        shared.sort_unstable();
        let (request, mut worker) = (Settle(self.denials), premises.start(budget)?);
        worker.send(&request);
        let (mut done, mut bytes) = (0, 0);
        loop {
            let (reply, is_final) = worker.receive::<Settle>(budget)?;
            if reply.entailed.iter().try_for_each(|&claim| each(claim, None)).is_break() {
                return Ok(());
            }
            let value = |var: Var| var.lit(reply.model.is_true(var.positive()));
            let mut common = Model::default();
            if !reply.satisfied.is_empty() {
                premises.check(&reply.model, "the counterexample")?;
                common = shared.iter().copied().map(value).collect();
                bytes += size_of_val(common.literals());
            }
            for Denial { claim, cnf } in reply.satisfied.iter().map(|&index| &request.0[index]) {
                reply.model.check(cnf, "the counterexample")?;
                let own = request.denials_of(*claim).iter().flat_map(|it| it.cnf.vars());
                let is_new =
                    |var: &Var| var.index() < self.first_helper && common.value(*var).is_none();
                let own: Vec<Var> = own.filter(is_new).collect();
                let mut model = common.clone();
                if !own.is_empty() {
                    model = shared.iter().copied().chain(own).map(value).collect();
                    bytes += size_of_val(model.literals());
                }
                budget.check().and_then(|()| budget.check_memory(bytes))?;
                if each(*claim, Some(model)).is_break() {
                    return Ok(());
                }
            }
            done += reply.entailed.len() + reply.satisfied.len();
            budget.report(done, self.len);
            if is_final {
                return Ok(());
            }
        }
    }
}
