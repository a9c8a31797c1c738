//! Formulas and their counts as clauses for a solver. Each helper variable is a function of the
//! formulas' own, so the number of models stays.

use super::counting::count_at;
use super::{CnfEncoding, Count, Definitions, Form, Formula, Op, Operand, Sub, Symbol};
use crate::logic::cardinality::Encoder;
use crate::logic::{Clause, Cnf, Lit, Var};

/// A conjunct whose CNF has at most this many literals gets no helper variables, which would only
/// clutter the traces of a small file.
const SMALL: f64 = 48.0;

pub(crate) struct Clausifier<'a> {
    /// What the stand-ins of the formulas stand for.
    pub counts: &'a [Count],
    pub cnf: &'a mut Cnf,
    /// Gives a variable that is in use nowhere else.
    pub fresh: &'a mut dyn FnMut() -> Var,
}

impl Clausifier<'_> {
    /// Adds the clauses that make `sub` true.
    pub(crate) fn require(&mut self, sub: Sub<'_>) {
        for conjunct in sub.chain(Op::And) {
            if let Some(count) = count_at(self.counts, conjunct) {
                let (lits, least, most) = self.inputs(count);
                self.encoder().require_at_least(&lits, least);
                self.encoder().require_at_most(&lits, most);
            } else if self.has_counts(conjunct) {
                let plain = self.without_counts(conjunct);
                self.require(plain.root());
            } else {
                let clauses = self.clauses_for(conjunct);
                self.add(clauses);
            }
        }
    }

    fn clauses_for(&mut self, conjunct: Sub<'_>) -> Vec<Clause> {
        if let Some(clause) = conjunct.as_clause() {
            return vec![clause];
        }
        let literals = conjunct.estimate(Form::Cnf).literals;
        let is_small = literals <= SMALL || literals <= conjunct.size() as f64;
        let equivalent = is_small.then(|| conjunct.equivalent_clauses().ok()).flatten();
        equivalent.unwrap_or_else(|| {
            Definitions::new(conjunct, CnfEncoding::Tseitin, &mut self.fresh).clauses().collect()
        })
    }

    fn has_counts(&self, sub: Sub<'_>) -> bool {
        sub.occurrences().any(|(_, var)| Count::index_of(var).is_some())
    }

    /// `sub` with helper variables that have the values of its counts.
    fn without_counts(&mut self, sub: Sub<'_>) -> Formula {
        Formula::build(|out| {
            for part in sub.parts() {
                let Some(count) = count_at(self.counts, part) else {
                    out.push(part.symbol());
                    continue;
                };
                let (lits, least, most) = self.inputs(count);
                let all = lits.len() as i64;
                if least > all || most < 0 {
                    out.push(Symbol::Const(false));
                    continue;
                }
                let enough = (least > 0).then(|| self.encoder().at_least(&lits, least));
                let too_many = (most < all).then(|| self.encoder().at_least(&lits, most + 1));
                let sides = enough.into_iter().chain(too_many.map(|lit| !lit));
                out.push_chain(Op::And, sides, |out, lit| out.push_lit(lit));
            }
        })
    }

    /// A literal for each operand that is no constant, and how few and how many may be true.
    fn inputs(&mut self, count: &Count) -> (Vec<Lit>, i64, i64) {
        let (mut lits, mut always_true) = (Vec::new(), 0);
        for operand in count.operands.iter() {
            let plain = self.has_counts(operand).then(|| self.without_counts(operand));
            let operand = plain.as_ref().map_or(operand, Formula::root);
            let (input, definitions) = Definitions::naming(operand, &mut self.fresh);
            self.add(definitions.clauses());
            match input {
                Operand::Const(value) => always_true += i64::from(value),
                Operand::Lit(lit) => lits.push(lit),
            }
        }
        let (least, most) = count.range();
        (lits, least - always_true, most - always_true)
    }

    fn add(&mut self, clauses: impl IntoIterator<Item = Clause>) {
        clauses.into_iter().for_each(|clause| _ = self.cnf.push(clause));
    }

    fn encoder(&mut self) -> Encoder<'_> {
        Encoder { cnf: self.cnf, fresh: self.fresh }
    }
}
