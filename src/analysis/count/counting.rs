//! What a document asks to have counted.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::amount::Amount;
use super::formula::{Formula, Role};
use super::weights;
use crate::logic::{Lit, Problem, Renumbering, Var};
use crate::syntax::dimacs::{CountingDirectives, Multiplier, Task, WeightForm};
use crate::syntax::{Document, Parse};

/// A document's clauses with its counted variables and their weights.
pub struct Counting {
    /// The user's variables that are in a clause or have weights come first, and then the helpers.
    pub(super) formula: Formula,
    /// Of those user's variables. A helper may have the number of an unused one.
    numbering: Renumbering,
    variables: Variables,
    unused: usize,
    /// A count of `formula` is multiplied by `factor × 2^doublings / denominator`, which undoes the
    /// scale of its weights and applies the file's multiplier.
    factor: BigInt,
    doublings: usize,
    denominator: Arc<BigInt>,
    /// The file's multiplier, unless that is 1.
    pub(super) multiplier: Option<Amount>,
    is_weighted: bool,
    task: Task,
    /// The clauses of `c red` lines, in the document's numbers.
    pub(super) redundant: Vec<Vec<Lit>>,
    /// How many counted variables have no weight in a file with Cachet's `w` lines.
    pub(super) without_cachet_weight: usize,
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
    /// `count` is the number of the document's variables.
    fn new(count: usize, directives: &CountingDirectives) -> Variables {
        let weighted = directives.weights.iter().map(|weight| weight.lit.var());
        let Some(projection) = &directives.projection else {
            // Without a header, a weight may be all that the file says of a variable.
            return Variables::UpTo(weighted.map(|var| var.index() + 1).fold(count, usize::max));
        };
        // A preprocessor leaves weights on variables that the projection determines. Counting those
        // too adds no model, and applies their weights.
        let determined = weighted.filter(|var| directives.determined.binary_search(var).is_ok());
        let mut vars: Vec<Var> = determined.chain(projection.iter().copied()).collect();
        vars.sort_unstable();
        vars.dedup();
        Variables::Projection(vars)
    }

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
        let none = CountingDirectives::default();
        let (count, directives) = match document.parse() {
            Parse::Formula(parse) => (parse.variables().count(), &none),
            Parse::Dimacs(parse) => {
                parse.check_countable()?;
                (parse.variable_count() as usize, parse.counting_directives())
            }
        };
        let variables = Variables::new(count, directives);
        let counted = || directives.weights.iter().filter(|it| variables.contains(it.lit.var()));
        let (weights, denominator) = weights::scaled(counted())?;
        let (factor, below, doublings) = match &directives.multiplier {
            Some(Multiplier { factor, doublings }) => {
                let (above, below) = weights::factor(factor);
                (above, below, *doublings as usize)
            }
            None => (BigInt::one(), BigInt::one(), 0),
        };
        // Only a whole multiplier from 1 up leaves a number of models.
        let is_weighted =
            !directives.weights.is_empty() || !factor.is_positive() || !below.is_one();
        let multiplier = Amount::new(factor.clone(), doublings, &below.clone().into());
        let is_projected = directives.projection.is_some();
        let is_cachet = counted().any(|weight| weight.form == WeightForm::Cachet);
        let without_cachet_weight = if is_cachet { variables.len() - weights.len() } else { 0 };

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
        let (unused, denominator) = (variables.len() - used, (denominator * below).into());
        let is_of_premises = matches!(document.parse(), Parse::Formula(_));
        Ok(Counting {
            formula,
            numbering,
            variables,
            unused,
            factor,
            doublings,
            denominator,
            multiplier: Some(multiplier).filter(|it| it.to_u64() != Some(1)),
            is_weighted,
            task: directives.task.unwrap_or(Task { is_projected, is_weighted }),
            redundant: directives.redundant.clone(),
            without_cachet_weight,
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

    /// The user's variables that are in a clause or have weights, counted or not.
    pub(super) fn variables_in_use(&self) -> &[Var] {
        self.numbering.originals()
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

    /// Whether the count is that of the file's own models, without weights or a multiplier.
    pub fn counts_own_models(&self) -> bool {
        !self.is_weighted && self.multiplier.is_none()
    }

    /// The kind of count that the file announces, or else the one that its directives make it.
    pub fn task(&self) -> Task {
        self.task
    }

    /// The literal in `formula`; `None` for an unused variable.
    pub(super) fn dense(&self, lit: Lit) -> Option<Lit> {
        self.numbering.dense(lit)
    }

    /// `count × 2^doublings`, where `count` is in the scale of the weights in `formula`.
    pub(super) fn amount(&self, count: BigInt, doublings: usize) -> Amount {
        Amount::new(count * &self.factor, doublings + self.doublings, &self.denominator)
    }
}
