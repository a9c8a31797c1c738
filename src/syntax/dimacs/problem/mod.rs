//! The clauses of a file, for solvers and for rewriting.

mod encoding;

pub(super) use encoding::encode;
use rustc_hash::FxHashSet;

use super::{Dialect, Item, Kind, Parse};
use crate::logic::cardinality::Encoder;
use crate::logic::structure::Naming;
use crate::logic::{Cnf, Objective, Problem, Quantified, Quantifier, Var, Variables};
use crate::syntax::{ClauseSet, Scope};

impl Parse {
    /// The problem's clauses are the hard constraints, without soft clauses and cubes.
    pub(crate) fn problem(&self, naming: Option<&Naming>) -> Result<Problem, String> {
        if self.dialect() == Dialect::Qdimacs {
            return Err(
                "This is a qdimacs file, and only an outside solver decides quantifiers.".into()
            );
        }
        let mut count_terms = self.counting_directives().terms.clone();
        count_terms.refusal = self.check_countable().err();
        let variables = self.variables(naming);
        let objective = self.has_soft_clauses().then(|| self.objective());
        Ok(Problem { variables, objective, count_terms, ..self.matrix() })
    }

    pub(crate) fn variables(&self, naming: Option<&Naming>) -> Variables {
        let (inferred, terms) = (naming.map(|it| &it.main[..]), &self.counting_directives().terms);
        Variables::numbered(self.variable_count() as usize, self.names(), inferred, terms)
    }

    fn objective(&self) -> Objective {
        let mut objective = Objective::default();
        for item in self.items().filter(|item| item.kind() == Kind::Soft) {
            // The weight is the item's first word, which is quicker to cut out than to lex again.
            let text = self.text.slice(item.span);
            let weight = text.split_ascii_whitespace().next().and_then(|word| word.parse().ok());
            objective.push(item.id, item.lits, weight.expect("the file has no errors"));
        }
        objective
    }

    /// Whether this is a weighted file, even one in which every clause is hard.
    pub(crate) fn has_soft_clauses(&self) -> bool {
        self.dialect() == Dialect::Wcnf
    }

    /// The quantifiers from the outermost on, and the clauses that they stand before.
    pub(crate) fn quantified(&self) -> Result<Quantified, &'static str> {
        let block = |item: Item<'_>| match item.prefix().trim() {
            "a" => Ok((Quantifier::ForAll, item.lits.to_vec())),
            "e" => Ok((Quantifier::Exists, item.lits.to_vec())),
            _ => Err("a QBF solver cannot read dependencies (`d` lines)"),
        };
        let prefix = self.items().filter(|item| item.kind() == Kind::Quantifier).map(block);
        Ok(Quantified { prefix: prefix.collect::<Result<_, _>>()?, matrix: self.matrix() })
    }

    /// The hard constraints as clauses, whatever quantifiers stand before them.
    fn matrix(&self) -> Problem {
        let totals = self.totals();
        let mut problem = Problem {
            cnf: Cnf::with_capacity(totals.of(Kind::Clause), totals.literals as usize),
            names: self.names().clone(),
            ..Problem::default()
        };
        let mut origins = (totals.of(Kind::Clause) < totals.items()).then(Vec::new);
        let mut unused = self.unused_variables();
        let mut fresh = || {
            let helper = unused.next().expect("a file has fewer variables than there are numbers");
            problem.internal.insert(helper);
            helper
        };
        for item in self.items() {
            encode(&item, &mut Encoder { cnf: &mut problem.cnf, fresh: &mut fresh });
            if let Some(origins) = &mut origins {
                origins.resize(problem.cnf.len(), item.id);
            }
        }
        problem.origins = origins;
        problem.declared_groups = (self.dialect() == Dialect::Gcnf)
            .then(|| self.items().map(|item| item.group).collect());
        problem
    }

    /// Numbers above the header's count come first, to stay clear of the user's free variables.
    fn unused_variables(&self) -> impl Iterator<Item = Var> {
        let count = self.variable_count();
        let vars = (count + 1..=Var::MAX).chain(1..=count).filter_map(Var::new);
        vars.filter(|&var| !self.statistics.get(var).is_used() && self.names().get(var).is_none())
    }

    /// The hard clauses in `scope`, where the dialect lets them be rewritten.
    pub(crate) fn clause_set(&self, scope: Scope) -> Result<ClauseSet, String> {
        self.allows_rewriting()?;
        // The lints ask this of huge files, which plain clauses answer without a list of origins.
        if scope == Scope::All && self.dialect() == Dialect::Cnf {
            return Ok(ClauseSet { problem: self.matrix(), ..ClauseSet::default() });
        }
        let items: Box<dyn Iterator<Item = Item<'_>>> = match scope {
            Scope::All => Box::new(self.items()),
            Scope::Mentioning(var) => Box::new(self.items_with(var)),
            Scope::Selected(span) => Box::new(self.items_selected(span)),
        };
        let (mut cnf, mut origins) = (Cnf::new(), Vec::new());
        for item in items.filter(|item| item.kind() == Kind::Clause) {
            cnf.push(item.lits.iter().copied());
            origins.push(item.id);
        }
        let names = if scope == Scope::All {
            self.names().clone()
        } else {
            self.names().restricted(cnf.vars())
        };
        let frozen = self.frozen(scope, &cnf);
        let problem = Problem { cnf, names, origins: Some(origins), ..Problem::default() };
        Ok(ClauseSet { problem, frozen, nodes: Vec::new() })
    }

    pub(crate) fn allows_rewriting(&self) -> Result<(), String> {
        let totals = self.totals();
        let first_cube = self.nth_of(Kind::Cube, 0);
        if self.dialect() == Dialect::Gcnf {
            Err("In a gcnf file every clause belongs to a group, and a new one would have none."
                .into())
        } else if first_cube.is_some_and(|cube| cube.id.0 < totals.counted()) {
            Err("Clauses follow cubes here, so each cube is about different clauses.".into())
        } else {
            Ok(())
        }
    }

    fn frozen(&self, scope: Scope, cnf: &Cnf) -> FxHashSet<Var> {
        if self.totals().of(Kind::Clause) == self.totals().items() {
            return FxHashSet::default();
        }
        let vars: Vec<Var> = match scope {
            Scope::All => self.statistics.iter().map(|(var, _)| var).collect(),
            Scope::Mentioning(var) => cnf.vars().into_iter().chain([var]).collect(),
            Scope::Selected(_) => cnf.vars(),
        };
        // Under quantifiers, only an equivalent matrix keeps the truth value.
        let is_quantified = self.dialect() == Dialect::Qdimacs;
        vars.into_iter()
            .filter(|&var| is_quantified || self.statistics.get(var).is_shared())
            .collect()
    }
}
