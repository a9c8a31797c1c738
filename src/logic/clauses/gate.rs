//! Clauses that define a variable as a function of others (Eén and Biere, 2005).

use rustc_hash::FxHashMap;

use crate::logic::formula::{Builder, Formula, Op, Symbol};
use crate::logic::words::SENTENCE;
use crate::logic::{Clause, ClauseId, Cnf, Lit, Names, Var, normalized};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gate {
    output: Var,
    function: Function,
    /// The defining clauses, ascending.
    pub(crate) clauses: Vec<ClauseId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Function {
    And(Vec<Lit>),
    Or(Vec<Lit>),
    IfThenElse([Lit; 3]),
}

/// The clauses that hold one literal, each as the sorted set of its other literals.
type Side = Vec<(ClauseId, Clause)>;

impl Gate {
    pub fn find(cnf: &Cnf, output: Var) -> Option<Gate> {
        let (positive, negative) = (side(cnf, output.positive()), side(cnf, output.negative()));
        let negated = |lits: &[Lit]| lits.iter().map(|&lit| !lit).collect();
        let (function, mut clauses) = (junction(&positive, &negative))
            .map(|(lits, clauses)| (Function::And(negated(lits)), clauses))
            .or_else(|| {
                junction(&negative, &positive).map(|(lits, ids)| (Function::Or(lits.to_vec()), ids))
            })
            .or_else(|| if_then_else(&positive, &negative))?;
        clauses.sort_unstable();
        Some(Gate { output, function, clauses })
    }

    /// `output <-> a & b`, for the gates whose clauses are just those of such a formula.
    pub(crate) fn formula(&self) -> Option<Formula> {
        let (op, inputs) = match &self.function {
            Function::And(inputs) => (Op::And, inputs),
            Function::Or(inputs) => (Op::Or, inputs),
            Function::IfThenElse(_) => return None,
        };
        Some(Formula::build(|out| {
            out.push_lit(self.output.positive());
            out.push_chain(op, inputs.iter().copied(), Builder::push_lit);
            out.push(Symbol::Binary(Op::Iff));
        }))
    }

    /// `1 = 2 AND 3`.
    pub fn equation(&self, names: &Names) -> String {
        let value = match &self.function {
            Function::And(inputs) => names.list(inputs, SENTENCE.joined_by(" AND ")),
            Function::Or(inputs) => names.list(inputs, SENTENCE.joined_by(" OR ")),
            Function::IfThenElse(inputs) => {
                let [condition, then, otherwise] = inputs.map(|lit| names.lit(lit));
                format!("IF {condition} THEN {then} ELSE {otherwise}")
            }
        };
        format!("{} = {value}", names.var(self.output))
    }
}

fn side(cnf: &Cnf, lit: Lit) -> Side {
    let rest = |(id, clause)| {
        let mut rest = normalized(clause)?;
        rest.retain(|&other| other != lit);
        Some((id, rest))
    };
    cnf.iter().filter(|(_, clause)| clause.contains(&lit)).filter_map(rest).collect()
}

fn by_literals(side: &Side) -> FxHashMap<&[Lit], ClauseId> {
    side.iter().rev().map(|(id, rest)| (rest.as_slice(), *id)).collect()
}

/// A clause of `wide` each of whose literals is opposed by a binary clause of `binary`.
fn junction<'a>(wide: &'a Side, binary: &Side) -> Option<(&'a [Lit], Vec<ClauseId>)> {
    let binary = by_literals(binary);
    wide.iter().filter(|(_, rest)| !rest.is_empty()).find_map(|(id, rest)| {
        let opposed = rest.iter().map(|&lit| binary.get(&[!lit][..]).copied());
        Some((rest.as_slice(), opposed.chain([Some(*id)]).collect::<Option<_>>()?))
    })
}

fn if_then_else(positive: &Side, negative: &Side) -> Option<(Function, Vec<ClauseId>)> {
    let positive = by_literals(positive);
    // For each condition, the literal that the output equals under it, and the two clauses.
    let mut halves: FxHashMap<Lit, (Lit, [ClauseId; 2])> = FxHashMap::default();
    for (id, rest) in negative {
        let &[a, b] = rest.as_slice() else { continue };
        for (condition, value, converse) in [(!a, b, [a, !b]), (!b, a, [!a, b])] {
            let Some(&converse) = positive.get(&converse[..]) else { continue };
            if let Some(&(other_value, [first, second])) = halves.get(&!condition) {
                let inputs = if condition.is_positive() {
                    [condition, value, other_value]
                } else {
                    [!condition, other_value, value]
                };
                return Some((Function::IfThenElse(inputs), vec![first, second, *id, converse]));
            }
            halves.entry(condition).or_insert((value, [*id, converse]));
        }
    }
    None
}
