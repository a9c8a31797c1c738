//! The two clause sets of an interpolation, taken from documents, and the result as text.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::interpolant::{Interpolation, interpolate};
use crate::ide::actions::clauses::Explanation;
use crate::logic::formula::Formula;
use crate::logic::words::SENTENCE;
use crate::logic::{Budget, ClauseId, Cnf, EventSink, ItemId, Lit, Model, Names, Problem, Var};
use crate::syntax::{ClauseSet, Document, Language, Scope, Span, dimacs};

pub(crate) struct Sides<'a> {
    /// Where A comes from, and whose format the interpolant takes.
    pub document: &'a Document,
    /// The names and internal variables of A's problem cover those of B too.
    a: ClauseSet,
    b: Cnf,
    /// The pins that have been applied to both sides.
    pins: Model,
}

/// How one document is cut into A and B.
#[derive(Clone, Copy)]
pub(crate) enum Cut {
    /// A is the selection, and B the rest, with the negation of the file's goal if it has just one.
    Selection(Span, Option<ItemId>),
    /// A is the premises, and B the negated goal.
    Goal(ItemId),
}

impl Cut {
    pub(super) fn goal(self) -> Option<ItemId> {
        match self {
            Cut::Selection(_, goal) => goal,
            Cut::Goal(goal) => Some(goal),
        }
    }
}

pub(crate) enum Found {
    /// With its text as a whole file.
    Interpolant(Cnf, String),
    /// The sides hold together, under these literals.
    Model(Vec<Lit>),
}

impl<'a> Sides<'a> {
    pub(crate) fn of_cut(document: &'a Document, cut: Cut) -> Result<Sides<'a>, String> {
        let problem = document.problem_with(cut.goal())?;
        let is_in_a = match cut {
            Cut::Goal(goal) => problem.cnf.ids().map(|id| problem.origin(id) != goal).collect(),
            Cut::Selection(span, goal) => selected(document, &problem, span, goal)?,
        };
        let (in_a, in_b): (Vec<ClauseId>, Vec<ClauseId>) =
            problem.cnf.ids().partition(|id| is_in_a[id.index()]);
        let [cnf, b] =
            [&in_a, &in_b].map(|ids| ids.iter().map(|&id| problem.cnf.clause(id)).collect());
        let origins = Some(in_a.iter().map(|&id| problem.origin(id)).collect());
        let problem = Problem { cnf, origins, declared_groups: None, ..problem };
        Ok(Sides {
            document,
            a: ClauseSet { problem, ..ClauseSet::default() },
            b,
            pins: Model::default(),
        })
    }

    /// The premises of two files. DIMACS files share variables by number, and others by name.
    pub(crate) fn of_files(document: &'a Document, other: &Document) -> Result<Sides<'a>, String> {
        let (mut a, b) = (document.problem()?, other.problem()?);
        let in_b = b.cnf.vars();
        let mut taken: FxHashSet<Var> = a.cnf.vars().into_iter().chain(in_b.clone()).collect();
        taken.extend(a.names.sorted().into_iter().map(|(var, _)| var));
        let mut unused = (1..).filter_map(Var::new).filter(|var| !taken.contains(var));
        let mut fresh =
            || unused.next().expect("files have fewer variables than there are numbers");

        let mut b_renaming = FxHashMap::default();
        if [document, other].iter().all(|file| file.language() == Language::Dimacs) {
            // Each file's encoding took its helpers from numbers that the other may be using.
            let a_renaming = a.internal.iter().map(|&helper| (helper, fresh())).collect();
            a.cnf = renamed(&a.cnf, &a_renaming);
            a.internal = a_renaming.into_values().collect();
            b_renaming.extend(b.internal.iter().map(|&helper| (helper, fresh())));
        } else {
            let named = document.names().sorted().into_iter();
            let mut unmatched: FxHashMap<&str, Var> =
                named.map(|(var, name)| (name, var)).collect();
            for var in in_b {
                let same = other.names().get(var).and_then(|name| unmatched.remove(name));
                let new = same.unwrap_or_else(&mut fresh);
                a.names.insert(new, b.names.var(var));
                b_renaming.insert(var, new);
            }
        }
        a.internal.extend(b.internal.iter().filter_map(|helper| b_renaming.get(helper)));
        let b = renamed(&b.cnf, &b_renaming);
        Ok(Sides {
            document,
            a: ClauseSet { problem: a, ..ClauseSet::default() },
            b,
            pins: Model::default(),
        })
    }

    /// What is left of both sides where these variables of A have their values.
    pub(crate) fn pinned(mut self, pins: &[Lit]) -> Sides<'a> {
        self.pins = pins.iter().copied().collect();
        self.a.problem = self.a.problem.under(&self.pins);
        self.b = self.pins.remainder(&self.b).map(|(_, clause)| clause).collect();
        self
    }

    pub(crate) fn names(&self) -> &Names {
        &self.a.problem.names
    }

    /// The steps go to `explanation`, if there is one.
    pub(crate) fn interpolate(
        &self,
        budget: &Budget,
        explanation: Option<&mut Explanation>,
    ) -> Result<Found, String> {
        let a = &self.a.problem;
        let run =
            |events: &mut EventSink<'_>| interpolate(&a.cnf, &self.b, &a.order, budget, events);
        let result = match explanation {
            Some(explanation) => explanation.record(self.document, &self.a, run),
            None => run(&mut EventSink::discarding()),
        };
        match result.map_err(|declined| format!("No interpolant was found, because {declined}."))? {
            Interpolation::Interpolant(cnf) => {
                let file = self.printed(&cnf);
                Ok(Found::Interpolant(cnf, file))
            }
            Interpolation::Satisfiable(model) => {
                let all: Model =
                    self.pins.literals().iter().copied().chain(a.visible(&model)).collect();
                Ok(Found::Model(all.literals().to_vec()))
            }
        }
    }

    pub(crate) fn no_interpolant(model: &[Lit], names: &Names) -> String {
        let model = names.list(model, SENTENCE);
        format!(
            "There is no interpolant: A and B are satisfiable together, with the model {{{model}}}."
        )
    }

    fn printed(&self, interpolant: &Cnf) -> String {
        let Some(parse) = self.document.formulas() else {
            return dimacs::print(
                interpolant,
                &self.document.names().restricted(interpolant.vars()),
            );
        };
        let mut lines: Vec<Formula> = interpolant.clauses().map(Formula::clause).collect();
        if lines.is_empty() || self.document.language() == Language::Limboole {
            lines = vec![Formula::conjunction(lines.iter().map(Formula::root))];
        }
        let printer = parse.printer(self.names());
        lines.iter().map(|line| printer.print(line.root()) + "\n").collect()
    }
}

fn renamed(cnf: &Cnf, renaming: &FxHashMap<Var, Var>) -> Cnf {
    cnf.map_literals(|lit| renaming.get(&lit.var()).map_or(lit, |var| var.lit(lit.is_positive())))
}

/// For each clause of `problem`, whether it belongs to a premise that `span` meets.
fn selected(
    document: &Document,
    problem: &Problem,
    span: Span,
    goal: Option<ItemId>,
) -> Result<Vec<bool>, String> {
    let items = document.items_in(span);
    let is_met = |item| Some(item) != goal && items.binary_search(&item).is_ok();
    let mut selected: Vec<bool> = problem.cnf.ids().map(|id| is_met(problem.origin(id))).collect();
    // A statement can be cut in two where it is a list of clauses.
    let cuts_statement = items.iter().any(|&item| !span.covers(document.item_span(item)));
    if cuts_statement && document.language() != Language::Dimacs {
        let set = document.clauses(Scope::All)?;
        if set.problem.cnf.clauses().eq(problem.cnf.clauses().take(set.problem.cnf.len())) {
            for id in set.problem.cnf.ids() {
                let clause = document.clause_span(&set, id);
                selected[id.index()] = clause.start < span.end && span.start < clause.end;
            }
        }
    }
    Ok(selected)
}
