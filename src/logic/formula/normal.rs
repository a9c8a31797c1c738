//! Negation, conjunctive and disjunctive normal form by equivalences, in the textbook's six steps.

use rustc_hash::FxHashSet;

use super::{Builder, Form, Formula, Op, Operand, Shape, Sub, TooLarge};
use crate::logic::{Clause, Lit, normalized};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    RemoveEquivalences,
    RemoveImplications,
    PushNegations,
    CancelNegations,
    Distribute,
    Simplify,
}

impl Rule {
    const ALL: [Rule; 6] = [
        Rule::RemoveEquivalences,
        Rule::RemoveImplications,
        Rule::PushNegations,
        Rule::CancelNegations,
        Rule::Distribute,
        Rule::Simplify,
    ];

    /// What the step does on the way to `form`.
    pub(crate) fn sentence(self, form: Form) -> &'static str {
        match (self, form) {
            (Rule::RemoveEquivalences, _) => "Write out each equivalence and exclusive or",
            (Rule::RemoveImplications, _) => "Replace each implication A → B by ¬A ∨ B",
            (Rule::PushNegations, _) => "Push negations inwards by De Morgan's laws",
            (Rule::CancelNegations, _) => "Cancel double negations",
            (Rule::Distribute, Form::Nnf) => "Distribute, which NNF does not need",
            (Rule::Distribute, Form::Cnf) => "Distribute ∨ over ∧",
            (Rule::Distribute, Form::Dnf) => "Distribute ∧ over ∨",
            (Rule::Simplify, Form::Nnf) => "Remove constants",
            (Rule::Simplify, Form::Cnf) => "Remove constants, tautologies and repeats",
            (Rule::Simplify, Form::Dnf) => "Remove constants, contradictory terms and repeats",
        }
    }

    /// Expects the result of the rule before it.
    fn apply(self, sub: Sub<'_>, form: Form) -> Formula {
        let outer = form.outer();
        match (self, form) {
            (Rule::RemoveEquivalences, _) => sub.without_equivalences(outer),
            (Rule::RemoveImplications, _) => sub.without_implications(),
            (Rule::PushNegations, _) => sub.with_negations_pushed_in(),
            (Rule::CancelNegations, _) => sub.without_double_negations(),
            (Rule::Distribute, Form::Nnf) => sub.to_formula(),
            (Rule::Distribute, _) => join(outer, distribute(sub, outer), Operand::push_onto),
            (Rule::Simplify, Form::Nnf) => sub.substituted(|_| None),
            (Rule::Simplify, _) => {
                join(outer, simplify(distribute(sub, outer), outer), |lit, out| out.push_lit(lit))
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct NormalFormStep {
    pub rule: Rule,
    pub result: Formula,
    /// Whether the result differs from the one before in more than the grouping of chains.
    pub changed: bool,
}

impl Sub<'_> {
    /// All six steps; the last holds the normal form.
    pub fn steps(self, form: Form) -> Result<Vec<NormalFormStep>, TooLarge> {
        self.check_size(form)?;
        let mut steps: Vec<NormalFormStep> = Vec::new();
        for rule in Rule::ALL {
            let before = steps.last().map_or(self, |step| step.result.root());
            let result = rule.apply(before, form);
            let changed = !before.reads_like(result.root());
            steps.push(NormalFormStep { rule, result, changed });
        }
        Ok(steps)
    }

    pub fn normal_form(self, form: Form) -> Result<Formula, TooLarge> {
        self.check_size(form)?;
        Ok(self.after(&Rule::ALL, form))
    }

    /// The clauses of the CNF by equivalences.
    pub(crate) fn equivalent_clauses(self) -> Result<Vec<Clause>, TooLarge> {
        self.check_size(Form::Cnf)?;
        let nnf = self.after(&Rule::ALL[..Rule::Distribute as usize], Form::Cnf);
        Ok(simplify(distribute(nnf.root(), Op::And), Op::And))
    }

    fn after(self, rules: &[Rule], form: Form) -> Formula {
        rules.iter().fold(self.to_formula(), |formula, rule| rule.apply(formula.root(), form))
    }

    /// Whether the two differ at most in how chains of ands and of ors are grouped.
    pub fn reads_like(self, other: Sub<'_>) -> bool {
        let mut pending = vec![(self, other)];
        while let Some((a, b)) = pending.pop() {
            let (left, right) = (a.operands(), b.operands());
            if a.symbol() != b.symbol() || left.len() != right.len() {
                return false;
            }
            pending.extend(left.into_iter().zip(right));
        }
        true
    }
}

/// The groups that `outer` joins, for a formula in negation normal form.
fn distribute(nnf: Sub<'_>, outer: Op) -> Vec<Vec<Operand>> {
    nnf.fold(|shape: Shape<Vec<Vec<Operand>>>| match shape {
        Shape::Const(value) => vec![vec![Operand::Const(value)]],
        Shape::Var(var) => vec![vec![Operand::Lit(var.positive())]],
        Shape::Not(atom) => vec![vec![!atom[0][0]]],
        Shape::Binary(op, mut left, right) if op == outer => {
            left.extend(right);
            left
        }
        // Growing in place keeps one long clause linear.
        Shape::Binary(_, mut left, right) if right.len() == 1 => {
            left.iter_mut().for_each(|group| group.extend(&right[0]));
            left
        }
        Shape::Binary(_, left, right) => {
            left.iter().flat_map(|a| right.iter().map(move |b| [&a[..], b].concat())).collect()
        }
    })
}

fn simplify(groups: Vec<Vec<Operand>>, outer: Op) -> Vec<Vec<Lit>> {
    let deciding = Operand::Const(outer == Op::And);
    let (mut kept, mut seen) = (Vec::new(), FxHashSet::default());
    for group in groups.iter().filter(|group| !group.contains(&deciding)) {
        let mut lits: Vec<Lit> = group.iter().filter_map(|operand| operand.lit()).collect();
        let Some(set) = normalized(&lits) else { continue };
        if set.is_empty() {
            return vec![set];
        }
        if set.len() < lits.len() {
            let mut met = FxHashSet::default();
            lits.retain(|&lit| met.insert(lit));
        }
        if seen.insert(set) {
            kept.push(lits);
        }
    }
    kept
}

fn join<T>(outer: Op, groups: Vec<Vec<T>>, push: impl Fn(T, &mut Builder)) -> Formula {
    Formula::build(|out| {
        out.push_chain(outer, groups, |out, group| {
            out.push_chain(outer.dual(), group, |out, item| push(item, out));
        });
    })
}
