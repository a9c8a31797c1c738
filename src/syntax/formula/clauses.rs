//! Statements as clauses: all of them for a solver, and those written as clauses for rewriting.

use super::{Fresh, Kind, Parse, Statement};
use crate::logic::formula::{Clausifier, Count, CountingFormulas, Formula, Op, Sub, Symbol};
use crate::logic::{Clause, Cnf, ItemId, Lit, Placement, Problem, Statistics, Var, Variables};
use crate::syntax::{ClauseSet, Scope, Span};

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

    /// The negation of one statement: unsatisfiable exactly when that is valid.
    pub(crate) fn negation_problem(&self, item: ItemId) -> Problem {
        self.encode(self.statement(item).into_iter().map(|statement| (statement, false)))
    }

    /// Where there are templates, each of their instances is a group of its own.
    fn encode<'a>(&'a self, signed: impl Iterator<Item = (Statement<'a>, bool)>) -> Problem {
        let (mut problem, mut fresh) = (Problem::default(), Fresh::new(self));
        let (mut origins, mut groups) = (Vec::new(), Vec::new());
        for (statement, sign) in signed {
            let CountingFormulas { mut formulas, counts } = statement.meaning();
            if !sign {
                formulas = Formula::conjunction(formulas.iter()).negated().into();
            }
            let mut clausifier =
                Clausifier { counts: &counts, cnf: &mut problem.cnf, fresh: &mut || fresh.var() };
            for (instance, formula) in formulas.iter().enumerate() {
                clausifier.require(formula);
                if self.has_templates() {
                    if groups.len() == clausifier.cnf.len() {
                        problem.empty_groups.push(statement.id);
                    }
                    groups.resize(clausifier.cnf.len(), statement.group(instance).0 as u32);
                }
            }
            origins.resize(problem.cnf.len(), statement.id);
        }
        let (order, declared_groups) =
            (self.order_within(&problem), self.has_templates().then_some(groups));
        let (origins, internal) = (Some(origins), fresh.given().collect());
        let variables = Variables::known_by_name(self.variables().count(), self.names());
        Problem {
            origins,
            declared_groups,
            internal,
            variables,
            names: fresh.names,
            order,
            ..problem
        }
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
        for statement in statements.filter(|it| it.kind() == Kind::Premise && !it.is_template()) {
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

    /// Over the document's variables. The instances of a template that are clauses count as soft
    /// ones, since no rewrite touches them.
    pub(crate) fn statistics(&self) -> &Statistics {
        self.derived.statistics.get_or_init(|| {
            let (mut lists, mut placements) = (Cnf::new(), Vec::new());
            let mut add = |placement, lits: Vec<Lit>| {
                lists.push(lits);
                placements.push(placement);
            };
            for statement in self.statements() {
                let own = statement.literal_lists(|local| statement.var(local));
                own.into_iter().for_each(|(placement, lits)| add(placement, lits));
                if statement.is_template() {
                    statement.instance_lists(&mut add);
                }
            }
            Statistics::new(self.variables().count(), placements.into_iter().zip(lists.clauses()))
        })
    }

    /// Whether `var` occurs in a goal, in a template, or in a conjunct that is not a clause.
    pub(crate) fn is_frozen(&self, var: Var) -> bool {
        self.statistics().get(var).is_shared()
    }

    /// The variables of the premises, in the order of their first occurrence.
    pub fn premise_vars(&self) -> Vec<Var> {
        let (mut vars, mut is_seen) = (Vec::new(), vec![false; self.variables().count()]);
        for premise in self.of_kind(Kind::Premise) {
            let written = premise.tree().occurrences().map(|(_, local)| premise.var(local));
            let own = self.variables().of_expansion(premise.id).iter().copied().chain(written);
            vars.extend(own.filter(|var| !std::mem::replace(&mut is_seen[var.index()], true)));
        }
        vars
    }

    /// The conjunction of the premises. This and [`Parse::claim`] are for documents without templates.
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
    pub(crate) fn items_selected(&self, span: Span) -> impl Iterator<Item = Statement<'_>> {
        self.statements_in(span).filter(move |statement| is_selected(statement.span(), span))
    }
}

impl Statement<'_> {
    /// A part of [`Statement::tree`] as a clause over the document's variables, if it is one.
    pub(crate) fn clause(self, part: Sub<'_>) -> Option<Clause> {
        let mut clause = part.as_clause().filter(|_| !self.is_template())?;
        clause.iter_mut().for_each(|lit| *lit = self.var(lit.var()).lit(lit.is_positive()));
        Some(clause)
    }

    /// How many clauses and helper variables a solver gets for this template as a premise.
    pub(crate) fn encoded_size(self) -> Option<(usize, usize)> {
        let (expansion, mut cnf, mut helpers) = (self.expansion()?, Cnf::new(), 0);
        let mut fresh = || {
            helpers += 1;
            Var::from_index(expansion.names.len() + helpers)
        };
        let CountingFormulas { formulas, counts } = &expansion.instances;
        let mut clausifier = Clausifier { counts, cnf: &mut cnf, fresh: &mut fresh };
        formulas.iter().for_each(|formula| clausifier.require(formula));
        Some((cnf.len(), helpers))
    }

    fn instance_lists(self, add: &mut impl FnMut(Placement, Vec<Lit>)) {
        let CountingFormulas { formulas, counts } = self.meaning();
        let is_own = |var: Var| Count::index_of(var).is_none();
        let elsewhere = |sub: Sub<'_>| {
            sub.occurrences().filter(|it| is_own(it.1)).map(|it| it.1.positive()).collect()
        };
        for conjunct in formulas.iter().flat_map(|formula| formula.chain(Op::And)) {
            match conjunct.as_clause().filter(|clause| clause.iter().all(|lit| is_own(lit.var()))) {
                Some(clause) if self.kind() == Kind::Premise => add(Placement::SoftClause, clause),
                _ => add(Placement::Elsewhere, elsewhere(conjunct)),
            }
        }
        for operand in counts.iter().flat_map(|count| count.operands.iter()) {
            add(Placement::Elsewhere, elsewhere(operand));
        }
    }
}

fn is_selected(span: Span, selection: Span) -> bool {
    if selection.is_empty() {
        span.touches(selection.start)
    } else {
        span.start < selection.end && selection.start < span.end
    }
}
