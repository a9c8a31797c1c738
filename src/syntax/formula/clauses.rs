//! Statements as clauses: all of them for a solver, and those written as clauses for rewriting.

use super::{Fresh, Kind, Parse, Statement};
use crate::logic::formula::{CnfEncoding, Definitions, Form, Formula, Op, Sub, Symbol};
use crate::logic::{Clause, Cnf, ItemId, Placement, Problem, Statistics, Var};
use crate::syntax::{ClauseSet, Scope, Span};

/// A conjunct whose CNF has at most this many literals gets no helper variables, which would only
/// clutter the traces of a small file.
const SMALL: f64 = 48.0;

impl Parse {
    /// The premises. Each helper variable is a function of the document's own, so the models are
    /// those of the document. A variable whose value never matters may be in no clause.
    pub fn problem(&self) -> Problem {
        self.encode(self.of_kind(Kind::Premise).map(|premise| (premise, true)))
    }

    /// The premises and the negation of `goal`: unsatisfiable exactly when the goal is entailed.
    pub fn goal_problem(&self, goal: ItemId) -> Problem {
        let premises = self.of_kind(Kind::Premise).map(|premise| (premise, true));
        self.encode(premises.chain(self.statement(goal).map(|goal| (goal, false))))
    }

    fn encode<'a>(&'a self, signed: impl Iterator<Item = (Statement<'a>, bool)>) -> Problem {
        let (mut problem, mut origins, mut fresh) =
            (Problem::default(), Vec::new(), Fresh::new(self));
        for (statement, sign) in signed {
            let formula = if sign { statement.formula() } else { statement.formula().negated() };
            for conjunct in formula.root().chain(Op::And) {
                for clause in clauses_for(conjunct, &mut fresh) {
                    problem.cnf.push(clause);
                    origins.push(statement.id);
                }
            }
        }
        let order = self.order_within(&problem);
        let (origins, helpers) = (Some(origins), fresh.given().collect());
        Problem { origins, helpers, names: fresh.names, order, ..problem }
    }

    fn order_within(&self, problem: &Problem) -> Vec<Var> {
        let Some(order) = self.of_kind(Kind::Order).next() else { return Vec::new() };
        let used = problem.cnf.vars();
        let ordered = order.formula().root().vars().into_iter();
        ordered.filter(|var| used.binary_search(var).is_ok()).collect()
    }

    /// The conjuncts of premises that are clauses, within `scope`.
    pub fn clause_set(&self, scope: Scope) -> ClauseSet {
        let statements: Box<dyn Iterator<Item = Statement<'_>>> = match scope {
            Scope::All => Box::new(self.statements()),
            Scope::Mentioning(var) => match self.names().get(var) {
                Some(name) => Box::new(self.mentioning(name).map(|(statement, _)| statement)),
                None => Box::new(std::iter::empty()),
            },
            Scope::Selected(span) => Box::new(self.statements_in(span)),
        };
        let (mut set, mut origins) = (ClauseSet::default(), Vec::new());
        for statement in statements.filter(|statement| statement.kind() == Kind::Premise) {
            for conjunct in statement.tree().chain(Op::And) {
                let wanted = match scope {
                    Scope::All => true,
                    Scope::Mentioning(var) => {
                        conjunct.occurrences().any(|(_, local)| statement.var(local) == var)
                    }
                    Scope::Selected(span) => is_selected(statement.outer(conjunct.id()), span),
                };
                if let Some(clause) = wanted.then(|| statement.clause(conjunct)).flatten() {
                    set.problem.cnf.push(clause);
                    set.nodes.push(conjunct.id());
                    origins.push(statement.id);
                }
            }
        }
        let mut vars = set.problem.cnf.vars();
        if let Scope::Mentioning(var) = scope {
            vars.extend(self.names().get(var).map(|_| var));
        }
        for var in vars {
            set.problem.names.insert(var, self.variables().name(var));
            set.frozen.extend(self.is_frozen(var).then_some(var));
        }
        set.problem.order = self.order_within(&set.problem);
        set.problem.origins = Some(origins);
        set
    }

    /// What stands in a goal, or in a conjunct that is not a clause, counts as elsewhere.
    pub fn statistics(&self) -> &Statistics {
        self.derived.statistics.get_or_init(|| {
            let (mut clauses, mut elsewhere) = (Cnf::new(), Vec::new());
            for statement in self.statements().filter(|statement| statement.kind() != Kind::Order) {
                for conjunct in statement.tree().chain(Op::And) {
                    match statement.clause(conjunct).filter(|_| statement.kind() == Kind::Premise) {
                        Some(clause) => _ = clauses.push(clause),
                        None => elsewhere.extend(
                            conjunct
                                .occurrences()
                                .map(|(_, local)| statement.var(local).positive()),
                        ),
                    }
                }
            }
            let lists = clauses.clauses().map(|clause| (Placement::Clause, clause));
            Statistics::new(
                self.variables().count(),
                lists.chain([(Placement::Elsewhere, &elsewhere[..])]),
            )
        })
    }

    /// Whether `var` occurs in a goal, or in a conjunct that is not a clause.
    pub fn is_frozen(&self, var: Var) -> bool {
        self.statistics().get(var).elsewhere() > 0
    }

    /// The conjunction of the premises.
    pub fn premises(&self) -> Formula {
        self.conjunction(Kind::Premise)
    }

    /// What the document claims as one formula: that its premises imply its goals, or, without
    /// goals, its premises.
    pub fn claim(&self) -> Formula {
        match (self.count(Kind::Premise), self.count(Kind::Goal)) {
            (_, 0) => self.premises(),
            (0, _) => self.conjunction(Kind::Goal),
            _ => Formula::build(|out| {
                out.push_copy(self.premises().root());
                out.push_copy(self.conjunction(Kind::Goal).root());
                out.push(Symbol::Binary(Op::Implies));
            }),
        }
    }

    fn conjunction(&self, kind: Kind) -> Formula {
        Formula::build(|out| {
            out.push_chain(Op::And, self.of_kind(kind), |out, found| {
                out.push_copy(found.formula().root())
            });
        })
    }

    /// The statements that share text with a selection, or that a cursor touches.
    pub fn items_selected(&self, span: Span) -> impl Iterator<Item = Statement<'_>> {
        self.statements_in(span).filter(move |statement| is_selected(statement.span(), span))
    }
}

impl Statement<'_> {
    /// A part of [`Statement::tree`] as a clause over the document's variables, if it is one.
    pub fn clause(self, part: Sub<'_>) -> Option<Clause> {
        let mut clause = part.as_clause()?;
        clause.iter_mut().for_each(|lit| *lit = self.var(lit.var()).lit(lit.is_positive()));
        Some(clause)
    }
}

fn is_selected(span: Span, selection: Span) -> bool {
    if selection.is_empty() {
        span.touches(selection.start)
    } else {
        span.start < selection.end && selection.start < span.end
    }
}

fn clauses_for(conjunct: Sub<'_>, fresh: &mut Fresh<'_>) -> Vec<Clause> {
    if let Some(clause) = conjunct.as_clause() {
        return vec![clause];
    }
    let literals = conjunct.estimate(Form::Cnf).literals;
    let is_small = literals <= SMALL || literals <= conjunct.size() as f64;
    let equivalent = is_small.then(|| conjunct.equivalent_clauses().ok()).flatten();
    equivalent.unwrap_or_else(|| {
        Definitions::new(conjunct, CnfEncoding::Tseitin, || fresh.var()).clauses().collect()
    })
}
