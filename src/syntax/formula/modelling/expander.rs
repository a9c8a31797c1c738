//! Makes the instances of a template.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::estimate::{Estimate, estimate};
use super::evaluate::{Evaluated, Scope};
use super::expr::{Atom, Clause, Expr};
use super::least_size::least_size;
use super::reach::{self, Reach};
use super::size::Size;
use super::template::{Aggregate, AggregateKind, Body, Comprehension, Leaf, Template};
use super::value::{Element, Value, binding};
use crate::logic::cardinality::clause_estimate;
use crate::logic::formula::{Builder, Count, CountingFormulas, NodeId, Op, Symbol};
use crate::syntax::formula::name_table::NameTable;
use crate::syntax::{Code, Finding, Severity, Span};

/// An expansion that takes more steps than this is estimated before it goes on.
const STEPS_BEFORE_ESTIMATE: usize = 200_000;
/// Every template of a file is counted for this long before any is expanded.
const QUICK_COUNT_STEPS: usize = 20_000;

pub struct Expansion {
    /// One formula for each binding of the statement's `for`. Its variables index `names`.
    pub instances: CountingFormulas,
    /// In the order of their first occurrence.
    pub names: Vec<Arc<str>>,
    pub size: Size,
    /// See [`CountingFormulas::spelled_size`].
    pub spelled_size: f64,
    /// Spans count from the start of the template.
    pub warnings: Vec<Finding>,
    pub reaches: Box<[Reach]>,
    binders: Vec<Arc<str>>,
    /// The values of `binders` for each instance, end to end.
    bindings: Vec<Element>,
}

impl Expansion {
    pub fn instance_count(&self) -> usize {
        self.instances.formulas.iter().len()
    }

    /// `d = mon, a = logic`; `None` for a statement without `for`.
    pub fn binding(&self, instance: usize) -> Option<String> {
        let values = &self.bindings[instance * self.binders.len()..];
        let names = self.binders.iter().map(|name| &**name);
        (!self.binders.is_empty()).then(|| binding(names.zip(values)))
    }
}

impl Template {
    /// The value of a `let`; `None` where it could not be read. `lets` has the values of
    /// [`Template::lets`].
    pub(crate) fn value(&self, lets: &[Value]) -> Option<Evaluated<Value>> {
        let Body::Let(_, Some(value)) = &self.body else { return None };
        Some(Scope::new(&self.source, lets).value(value))
    }

    /// What [`Template::expand`] takes at least, as far as a moment's counting shows.
    pub(crate) fn least_size(&self, lets: &[Value]) -> Size {
        let Body::Formula(whole) = &self.body else { unreachable!("a `let` has no instances") };
        least_size(whole, Scope::new(&self.source, lets), QUICK_COUNT_STEPS)
    }

    /// The instances of a premise or goal.
    pub(crate) fn expand(&self, lets: &[Value]) -> Evaluated<Expansion> {
        let Body::Formula(whole) = &self.body else { unreachable!("a `let` has no instances") };
        let mut expander = Expander {
            scope: Scope::new(&self.source, lets),
            estimate: None,
            estimator: &|| estimate(whole, || Scope::new(&self.source, lets)),
            out: Builder::default(),
            counts: Vec::new(),
            vars: NameTable::default(),
            name: String::new(),
            size: Size::default(),
            domains: FxHashMap::default(),
            index_bounds: FxHashMap::default(),
        };
        let mut bindings = Vec::new();
        expander.each_binding(&whole.clauses, &mut |expander| {
            bindings.extend(expander.scope.bound.iter().map(|(_, value)| value.clone()));
            expander.formula(whole)
        })?;
        let formulas = expander.out.take_from(NodeId(0));
        let warnings = expander.warnings(whole, formulas.iter().len());
        let binders = whole.clauses.iter().flat_map(Clause::binders);
        let binders = binders.map(|binder| binder.name.clone()).collect();
        let mut reaches = Vec::new();
        reach::collect(whole, &[], &expander.index_bounds, &mut reaches);
        let Expander { counts, vars, size, .. } = expander;
        let (instances, names) = (CountingFormulas { formulas, counts }, vars.into_names());
        let spelled_size = instances.spelled_size();
        Ok(Expansion {
            instances,
            names,
            size,
            spelled_size,
            warnings,
            reaches: reaches.into(),
            binders,
            bindings,
        })
    }
}

struct Expander<'a> {
    scope: Scope<'a>,
    estimate: Option<Estimate>,
    estimator: &'a dyn Fn() -> Estimate,
    out: Builder,
    counts: Vec<Count>,
    vars: NameTable,
    /// A buffer for the name being made.
    name: String,
    size: Size,
    /// The ranges and sets of binders by their places, each with its value while that is empty.
    domains: FxHashMap<Span, Option<(&'a Expr, Value)>>,
    /// The least and the greatest value of each index, by its start.
    index_bounds: FxHashMap<usize, (i64, i64)>,
}

type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Expander<'a>) -> Evaluated<()>;

impl<'a> Expander<'a> {
    fn each_binding(&mut self, clauses: &'a [Clause], visit: Visit<'_, 'a>) -> Evaluated<()> {
        self.check_size()?;
        match clauses.split_first() {
            None => visit(self)?,
            Some((Clause::If(condition), rest)) => {
                if self.scope.truth(condition)? {
                    self.each_binding(rest, visit)?;
                }
            }
            Some((Clause::Bind(binders, expr), rest)) => {
                let ((domain, size), outside) = (self.scope.domain(expr)?, self.scope.bound.len());
                let empty =
                    self.domains.entry(expr.span).or_insert_with(|| Some((expr, domain.clone())));
                empty.take_if(|_| size > 0);
                for index in 0..size {
                    self.scope.bind(binders, domain.element(index))?;
                    self.each_binding(rest, visit)?;
                    self.scope.bound.truncate(outside);
                }
            }
        }
        Ok(())
    }

    fn formula(&mut self, comprehension: &'a Comprehension) -> Evaluated<()> {
        self.size.literals += comprehension.own_literals() as f64;
        for part in comprehension.formula.root().parts() {
            match part.symbol() {
                Symbol::Var(leaf) => match &comprehension.leaves[leaf.index()] {
                    Leaf::Atom(atom) => self.atom(atom)?,
                    Leaf::Aggregate(aggregate) => self.aggregate(aggregate)?,
                },
                symbol => self.out.push(symbol),
            }
        }
        self.check_size()
    }

    fn atom(&mut self, atom: &Atom) -> Evaluated<()> {
        self.name.clear();
        self.scope.write_name(atom, &mut self.name, |index, value| {
            let (least, greatest) =
                self.index_bounds.entry(index.span.start).or_insert((value, value));
            (*least, *greatest) = (value.min(*least), value.max(*greatest));
        })?;
        self.out.push(Symbol::Var(self.vars.insert(&self.name)));
        Ok(())
    }

    fn aggregate(&mut self, Aggregate { kind, bound, arguments }: &'a Aggregate) -> Evaluated<()> {
        let bound = bound.as_ref().map(|bound| self.scope.integer(bound)).transpose()?.unwrap_or(0);
        let joint = match kind {
            AggregateKind::All => Some(Op::And),
            AggregateKind::Any => Some(Op::Or),
            AggregateKind::Count(_) => None,
        };
        let (first, mut operands) = (self.out.next_id(), 0);
        for argument in arguments {
            self.each_binding(&argument.clauses, &mut |expander| {
                expander.formula(argument)?;
                operands += 1;
                if let Some(op) = joint.filter(|_| operands > 1) {
                    expander.out.push(Symbol::Binary(op));
                }
                Ok(())
            })?;
        }
        if let AggregateKind::Count(relation) = *kind {
            self.size.clauses += clause_estimate(operands, bound) as f64;
            self.counts.push(Count { relation, bound, operands: self.out.take_from(first) });
            self.out.push(Symbol::Var(Count::stand_in(self.counts.len() - 1)));
        } else if operands == 0 {
            self.out.push(Symbol::Const(*kind == AggregateKind::All));
        }
        Ok(())
    }

    fn check_size(&mut self) -> Evaluated<()> {
        self.size.steps = self.scope.steps as f64;
        if self.scope.steps < STEPS_BEFORE_ESTIMATE && !self.size.exceeds(1.0) {
            return Ok(());
        }
        let estimate = self.estimate.get_or_insert_with(self.estimator);
        let is_refused = estimate.is_surely_too_large || self.size.exceeds(1.0);
        let Some(refusal) = is_refused.then(|| self.size.max(estimate.size).refusal()).flatten()
        else {
            return Ok(());
        };
        let message = format!("Expanding this statement would take {refusal}.");
        Err(Finding::new(Code::Limit, Severity::Error, self.scope.whole(), message).into())
    }

    /// A range such as `i+1..N` may well be empty for some `i`, so only one that always is counts.
    fn warnings(&self, whole: &Comprehension, instances: usize) -> Vec<Finding> {
        let warning = |span, message: String| {
            Finding::new(Code::EmptyRange, Severity::Warning, span, message)
        };
        let empty = self.domains.values().flatten().map(|(expr, value)| {
            let (written, value) = (self.scope.quoted(expr), value.to_string());
            let shown = if written == value { String::new() } else { format!(" (it is {value})") };
            warning(expr.span, format!("`{written}` is empty{shown}, so nothing is made from it."))
        });
        let mut warnings: Vec<Finding> = empty.collect();
        warnings.sort_by_key(|warning| warning.span);
        let condition = whole.clauses.iter().rfind(|clause| matches!(clause, Clause::If(_)));
        if let Some(Clause::If(condition)) =
            condition.filter(|_| instances == 0 && warnings.is_empty())
        {
            let message = "No binding meets the conditions, so the statement says nothing.";
            warnings.push(warning(condition.span, message.to_owned()));
        }
        warnings
    }
}
