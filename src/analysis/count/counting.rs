//! A problem as the counter takes it: with dense variables, and whole numbers for weights.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::amount::Amount;
use super::formula::{Formula, Role};
use super::weights;
use crate::logic::words::grouped;
use crate::logic::{CountKind, Lit, Multiplier, Problem, Renumbering, Var, WeightForm};

/// A document's clauses with its counted variables and their weights.
pub struct Counting {
    /// The user's variables that are in a clause or have weights come first, and then the internal ones.
    pub(super) formula: Formula,
    /// The dense numbers of the user's variables. An internal one may have the number of an unused one.
    numbering: Renumbering,
    variables: Counted,
    unused: usize,
    /// A count of `formula` is multiplied by `factor × 2^doublings / denominator`, which undoes the
    /// scale of its weights and applies the file's multiplier.
    factor: BigInt,
    doublings: usize,
    denominator: Arc<BigInt>,
    /// The file's multiplier, unless that is 1.
    pub(super) multiplier: Option<Amount>,
    is_weighted: bool,
    task: CountKind,
    /// The clauses of `c red` lines, in the document's numbers.
    pub(super) redundant: Vec<Vec<Lit>>,
    /// How many counted variables have no weight in a file with Cachet's `w` lines.
    pub(super) without_cachet_weight: usize,
    /// In a formula file, a variable that no clause has may well stand in a goal.
    pub(super) is_of_premises: bool,
    /// See [`Over::note`].
    pub(super) scope: Option<String>,
}

/// The variables in which two models must differ to count as two. A file's own projection holds
/// either way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Over {
    /// All that the file declares, as in the Model Counting Competition.
    Declared,
    Main,
}

impl Over {
    /// Says which variables count, unless all do.
    pub(crate) fn note(self, problem: &Problem) -> Option<String> {
        let size = problem.variables.main()?.len();
        Some(match (problem.count_terms.projection.is_some(), size) {
            (true, 0) => "the projection is empty, so all models count as one".to_owned(),
            (true, 1) => "only the one variable of the projection counts".to_owned(),
            (true, _) => format!("only the {} variables of the projection count", grouped(size)),
            _ if self == Over::Declared => return None,
            (false, 1) => "only the one main variable counts".to_owned(),
            (false, _) => format!("only the {} main variables count", grouped(size)),
        })
    }
}

enum Counted {
    /// From 1 to this number, which may come from a header and be huge.
    UpTo(usize),
    /// Ascending.
    Projection(Vec<Var>),
}

impl Counted {
    fn new(problem: &Problem, over: Over) -> Counted {
        let (count, terms) = (problem.variables.count, &problem.count_terms);
        let weighted = terms.weights.iter().map(|weight| weight.lit.var());
        let Some(projection) = &terms.projection else {
            if let Some(main) = problem.variables.main().filter(|_| over == Over::Main) {
                return Counted::Projection(main.to_vec());
            }
            // Without a header, a weight may be all that the file says of a variable.
            return Counted::UpTo(weighted.map(|var| var.index() + 1).fold(count, usize::max));
        };
        // A preprocessor leaves weights on variables that the projection determines. Counting those
        // too adds no model, and applies their weights.
        let determined = weighted.filter(|var| terms.determined.binary_search(var).is_ok());
        let mut vars: Vec<Var> = determined.chain(projection.iter().copied()).collect();
        vars.sort_unstable();
        vars.dedup();
        Counted::Projection(vars)
    }

    fn contains(&self, var: Var) -> bool {
        match self {
            Counted::UpTo(count) => var.index() < *count,
            Counted::Projection(vars) => vars.binary_search(&var).is_ok(),
        }
    }

    fn len(&self) -> usize {
        match self {
            Counted::UpTo(count) => *count,
            Counted::Projection(vars) => vars.len(),
        }
    }
}

impl Counting {
    pub fn new(problem: &Problem, over: Over) -> Result<Counting, String> {
        let terms = &problem.count_terms;
        terms.refusal.clone().map_or(Ok(()), Err)?;
        let variables = Counted::new(problem, over);
        let counted = || terms.weights.iter().filter(|it| variables.contains(it.lit.var()));
        let (weights, denominator) = weights::scaled(counted())?;
        let (factor, below, doublings) = match &terms.multiplier {
            Some(Multiplier { factor, doublings }) => {
                let (above, below) = weights::factor(factor);
                (above, below, *doublings as usize)
            }
            None => (BigInt::one(), BigInt::one(), 0),
        };
        // Only a whole multiplier from 1 up leaves a number of models.
        let is_weighted = !terms.weights.is_empty() || !factor.is_positive() || !below.is_one();
        let multiplier = Amount::new(factor.clone(), doublings, &below.clone().into());
        let is_projected = matches!(variables, Counted::Projection(_));
        let is_over_main = is_projected && terms.projection.is_none();
        let is_cachet = counted().any(|weight| weight.form == WeightForm::Cachet);
        let without_cachet_weight = if is_cachet { variables.len() - weights.len() } else { 0 };

        let (internal, own): (Vec<Var>, Vec<Var>) =
            problem.cnf.vars().into_iter().partition(|var| problem.internal.contains(var));
        let numbering = Renumbering::new(own.into_iter().chain(weights.keys().copied()));
        let dense = |lit: Lit| {
            let index = match internal.binary_search(&lit.var()) {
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
        // An internal variable may depend on a hidden one, and only then could it multiply the count.
        let internal_role = if used == numbering.len() { Role::Unreported } else { Role::Hidden };
        formula.roles.extend(internal.iter().map(|_| internal_role));
        let (unused, denominator) = (variables.len() - used, (denominator * below).into());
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
            task: terms
                .task
                .filter(|_| !is_over_main)
                .unwrap_or(CountKind { is_projected, is_weighted }),
            redundant: terms.redundant.clone(),
            without_cachet_weight,
            is_of_premises: problem.variables.are_known_by_name,
            scope: over.note(problem),
        })
    }

    /// Whether two models that differ only in this variable count as two.
    pub(crate) fn counts(&self, var: Var) -> bool {
        self.variables.contains(var)
    }

    /// The counted variables, ascending. A header can make them two billion.
    pub fn variables(&self) -> impl Iterator<Item = Var> {
        (0..self.variables.len()).map(|index| match &self.variables {
            Counted::UpTo(_) => Var::from_index(index),
            Counted::Projection(vars) => vars[index],
        })
    }

    /// The user's variables that are in a clause or have weights, counted or not.
    pub(super) fn variables_in_use(&self) -> &[Var] {
        self.numbering.originals()
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// How many of them are in no clause and have no weights. Each doubles the count.
    pub(super) fn unused(&self) -> usize {
        self.unused
    }

    pub(crate) fn is_projected(&self) -> bool {
        matches!(self.variables, Counted::Projection(_))
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.is_weighted
    }

    /// Whether the count is that of the file's own models, without weights or a multiplier.
    pub(crate) fn counts_own_models(&self) -> bool {
        !self.is_weighted && self.multiplier.is_none()
    }

    /// The kind of count that the file announces, or else the one that its directives make it.
    pub(crate) fn task(&self) -> CountKind {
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
