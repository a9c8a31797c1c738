//! What a document asks to have counted.

use std::sync::Arc;

use num_bigint::BigInt;

use super::amount::Amount;
use super::formula::{Formula, Role};
use super::weights;
use crate::logic::{Lit, Problem, Renumbering, Var};
use crate::syntax::{Document, Parse};

/// A document's clauses with its counted variables and their weights.
pub struct Counting {
    /// The user's variables that are in a clause or have weights come first, and then the helpers.
    pub(super) formula: Formula,
    /// Of those user's variables. A helper may have the number of an unused one.
    numbering: Renumbering,
    variables: Variables,
    unused: usize,
    /// What the weights in `formula` multiply the count by.
    denominator: Arc<BigInt>,
    is_weighted: bool,
    /// In a formula file, a variable that no clause has may well stand in a goal.
    pub(super) is_of_premises: bool,
}

enum Variables {
    /// From 1 to this number, which may come from a header and be huge.
    UpTo(usize),
    /// Ascending.
    Projection(Vec<Var>),
}

impl Variables {
    fn contains(&self, var: Var) -> bool {
        match self {
            Variables::UpTo(count) => var.index() < *count,
            Variables::Projection(vars) => vars.binary_search(&var).is_ok(),
        }
    }

    fn len(&self) -> usize {
        match self {
            Variables::UpTo(count) => *count,
            Variables::Projection(vars) => vars.len(),
        }
    }
}

impl Counting {
    /// `problem` is the document's own. Its helper variables must be functions of the user's.
    pub fn new(document: &Document, problem: &Problem) -> Result<Counting, String> {
        let (variables, weights) = match document.parse() {
            Parse::Formula(parse) => (Variables::UpTo(parse.variables().count()), &[][..]),
            Parse::Dimacs(parse) => {
                let directives = parse.counting_directives();
                if directives.is_malformed {
                    return Err(
                        "A projection or weight line cannot be read; fix its warning first."
                            .to_owned(),
                    );
                }
                let all = Variables::UpTo(parse.variable_count() as usize);
                (
                    directives.projection.clone().map_or(all, Variables::Projection),
                    &directives.weights[..],
                )
            }
        };
        let is_weighted = !weights.is_empty();
        let (weights, denominator) =
            weights::scaled(weights.iter().filter(|weight| variables.contains(weight.lit.var())))?;

        let (helpers, own): (Vec<Var>, Vec<Var>) =
            problem.cnf.vars().into_iter().partition(|var| problem.helpers.contains(var));
        let numbering = Renumbering::new(own.into_iter().chain(weights.keys().copied()));
        let dense = |lit: Lit| {
            let index = match helpers.binary_search(&lit.var()) {
                Ok(place) => numbering.len() + place,
                Err(_) => numbering.dense(lit).expect("the variable is in use").var().index(),
            };
            Var::from_index(index).lit(lit.is_positive())
        };
        let mut formula = Formula { cnf: problem.cnf.map_literals(dense), ..Formula::default() };
        for (dense, &var) in (0..).map(Var::from_index).zip(numbering.originals()) {
            formula.weights.extend(weights.get(&var).map(|pair| (dense, pair.clone())));
            formula.roles.push(match variables.contains(var) {
                true if weights.contains_key(&var) => Role::Weighted,
                true => Role::Counted,
                false => Role::Hidden,
            });
        }
        let used = formula.roles.iter().filter(|&&role| role != Role::Hidden).count();
        // A helper may depend on a hidden variable, and only then could it multiply the count.
        let helper_role = if used == numbering.len() { Role::Unreported } else { Role::Hidden };
        formula.roles.extend(helpers.iter().map(|_| helper_role));
        let (unused, denominator) = (variables.len() - used, denominator.into());
        let is_of_premises = matches!(document.parse(), Parse::Formula(_));
        Ok(Counting {
            formula,
            numbering,
            variables,
            unused,
            denominator,
            is_weighted,
            is_of_premises,
        })
    }

    /// Whether two models that differ only in this variable count as two.
    pub fn counts(&self, var: Var) -> bool {
        self.variables.contains(var)
    }

    /// The counted variables, ascending. A header can make them two billion.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        (0..self.variables.len()).map(|index| match &self.variables {
            Variables::UpTo(_) => Var::from_index(index),
            Variables::Projection(vars) => vars[index],
        })
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// How many of them are in no clause and have no weights. Each doubles the count.
    pub fn unused(&self) -> usize {
        self.unused
    }

    pub fn is_projected(&self) -> bool {
        matches!(self.variables, Variables::Projection(_))
    }

    pub fn is_weighted(&self) -> bool {
        self.is_weighted
    }

    /// The Model Counting Competition's name for the task.
    pub fn kind(&self) -> &'static str {
        match (self.is_projected(), self.is_weighted) {
            (false, false) => "mc",
            (true, false) => "pmc",
            (false, true) => "wmc",
            (true, true) => "pwmc",
        }
    }

    /// The literal in `formula`; `None` for an unused variable.
    pub(super) fn dense(&self, lit: Lit) -> Option<Lit> {
        self.numbering.dense(lit)
    }

    /// `count × 2^doublings`, where `count` is in the scale of the weights in `formula`.
    pub(super) fn amount(&self, count: BigInt, doublings: usize) -> Amount {
        Amount::new(count, doublings, &self.denominator)
    }
}
