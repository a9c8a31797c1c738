//! Slips in the arithmetic that gives a variable its number.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::logic::layout::Axis;
use crate::logic::structure::arrays::Place;
use crate::logic::structure::constraint::{ConstraintId, Form};
use crate::logic::structure::lines::{Fit, Line};
use crate::logic::structure::terms::terms;
use crate::logic::words::{LABEL, counted, grouped};
use crate::logic::{Lit, Var};

/// Fewer clauses than this repeat by chance.
const MIN_MISNUMBERED: usize = 8;

impl Checker<'_> {
    /// Constraints that step evenly through the numbers, but not through the array, have a wrong
    /// stride or length.
    pub(super) fn crossing_lines(&mut self, index: usize, lines: &[Line]) {
        let (file, array) = (self.file, &self.file.arrays.all[index]);
        let Some(layout) = array.layout.as_ref().filter(|it| it.axes.len() > 1 && it.is_nested())
        else {
            return;
        };
        let lits = |line: &Line| Vec::from_iter(line.vars().map(Var::positive));
        let bends = |line: &&Line| {
            let places = Vec::from_iter(
                line.vars().map(|var| file.arrays.find(var).filter(|it| it.0 == index)),
            );
            let step = |pair: &[Option<(usize, Place)>]| {
                pair[0]
                    .zip(pair[1])
                    .map(|(a, b)| Vec::from_iter(a.1.iter().zip(b.1).map(|(a, b)| b - a)))
            };
            line.len > 3
                && line.fit(layout) == Some(Fit::Across)
                && places.windows(2).any(|pair| step(pair) != step(&places))
        };
        for like in lines.chunk_by(Line::is_like) {
            // A vertex without edges excludes a whole line, and lengthens its clique by one.
            let is_longer_line = |line: &&Line| {
                let shorter = [line.first, line.first + line.stride].map(|first| Line {
                    first,
                    len: line.len - 1,
                    ..**line
                });
                let is_whole = |line: &Line| matches!(line.fit(layout), Some(Fit::Whole(at)) if layout.axes[at].size == line.len);
                shorter
                    .iter()
                    .any(|it| is_whole(it) && self.is_stated(Form::AT_MOST_ONE, &lits(it)))
            };
            let bent =
                Vec::from_iter(like.iter().filter(bends).filter(|line| !is_longer_line(line)));
            if bent.len() < 2 || 4 * bent.len() * like[0].len < layout.size() {
                continue;
            }
            let lits = lits(bent[0]);
            let stated = file.constraints.ids().find(|&id| file.constraints.lits(id) == lits);
            let pairwise =
                || {
                    Some(file.exclusions.first_copy(
                        file.exclusions.edge(lits[0].var(), lits[lits.len() - 1].var())?,
                    ))
                };
            let Some(clause) = stated.map(|id| file.constraints[id].first_clause).or_else(pairwise)
            else {
                continue;
            };
            let strides =
                Vec::from_iter(layout.axes.iter().map(|axis| axis.stride.to_string())).join(", ");
            let message = format!(
                "{} take {} variables in steps of {}, and run over the edge of {}, whose strides are {strides}. This one has {}.",
                counted(bent.len(), "constraint"),
                like[0].len,
                like[0].stride,
                layout.ranges(),
                file.names.list(&lits, LABEL)
            );
            return self.tell(clause, message, []);
        }
    }

    /// Clauses that fit no rule, though they repeat along an index when only their numbers are looked
    /// at, were numbered with another stride than the rest.
    pub(super) fn misnumbered_clauses(&mut self, index: usize) {
        let (file, constraints) = (self.file, self.file.constraints);
        let Some(layout) = file.arrays.all[index].layout.as_ref().filter(|it| it.is_nested())
        else {
            return;
        };
        let is_binary = |&id: &ConstraintId| {
            constraints[id].form == Form::CLAUSE && constraints.lits(id).len() == 2
        };
        let is_own = |&id: &ConstraintId| {
            // Helpers that repeat with an index are no slip, and neither are the members of another array.
            let is_member = |lit: &Lit| file.arrays.find(lit.var()).is_some_and(|it| it.0 == index);
            let is_within = |lit: &Lit| {
                lit.var().number()
                    < layout.first as u32
                        + layout.axes.iter().map(|it| it.span()).sum::<i64>() as u32
            };
            constraints.lits(id).iter().all(|lit| {
                is_member(lit)
                    || (is_within(lit)
                        && !file.sets.uses[lit.var().index()].is_positive
                        && file.arrays.find(lit.var()).is_none())
            })
        };
        let facts = Vec::from_iter(constraints.facts().filter(is_binary).filter(is_own));
        // Beside other large arrays, the steps of one say little about the clauses.
        let is_alone = file
            .arrays
            .all
            .iter()
            .filter_map(|it| it.layout.as_ref())
            .filter(|it| it.axes.len() > 1)
            .count()
            == 1;
        if facts.len() < MIN_MISNUMBERED || !is_alone || !self.found.is_empty() {
            return;
        }
        let exists = |lits: &[Lit], by: i64| {
            let shifted = |lit: &Lit| {
                Some(
                    Var::new(u32::try_from(i64::from(lit.var().number()) + by).ok()?)
                        .filter(|it| it.index() < file.sets.uses.len())?
                        .lit(lit.is_positive()),
                )
            };
            lits.iter()
                .map(shifted)
                .collect::<Option<Vec<_>>>()
                .is_some_and(|it| self.is_stated(Form::CLAUSE, &it))
        };
        let step_by = facts.len() / MIN_MISNUMBERED.pow(3) + 1;
        let repeat = |&(step, size): &(i64, usize)| {
            let in_run = |id: &&ConstraintId| {
                let lits = constraints.lits(**id);
                let run = |sign: i64| {
                    (1..size as i64).take_while(|times| exists(lits, sign * times * step)).count()
                };
                let before = run(-1);
                let len = before + 1 + run(1);
                let line = |lit: &Lit| Line {
                    stride: step,
                    len,
                    first: i64::from(lit.var().number()) - before as i64 * step,
                    is_choice: false,
                };
                let is_astray =
                    |lit: &Lit| line(lit).fit(layout).is_none_or(|fit| fit == Fit::Across);
                ((size - 1).max(3)..=size).contains(&len) && lits.iter().any(is_astray)
            };
            step > 0
                && 5 * facts.iter().step_by(step_by).filter(in_run).count()
                    >= 3 * facts.len().div_ceil(step_by)
        };
        let steps = |axis: &Axis| {
            [axis.stride, axis.stride - 1, axis.stride + 1].map(|step| (step, axis.size))
        };
        if let Some((step, _)) = layout.axes.iter().flat_map(steps).find(repeat) {
            let first = *facts
                .iter()
                .min_by_key(|&&id| constraints[id].first_clause)
                .expect("there are facts");
            let message = format!(
                "{} repeat in steps of {step}, but run over the edge of {}, as if with another stride. This one is {}.",
                counted(facts.len(), "clause"),
                layout.ranges(),
                file.names.clause(constraints.lits(first))
            );
            self.tell(constraints[first].first_clause, message, []);
        }
    }

    /// Nothing ever asks for such a variable to be true, so solutions can do without it.
    pub(super) fn only_negated(&mut self, index: usize) {
        let (file, array) = (self.file, &self.file.arrays.all[index]);
        let told = FxHashSet::from_iter(self.found.iter().flat_map(|it| &it.vars));
        let members =
            Vec::from_iter(array.places(|_| true).iter().filter_map(|place| array.get(place)));
        let usage = |var: &Var| file.sets.uses[var.index()];
        let is_odd = |var: &&Var| {
            usage(var).is_negative && !usage(var).is_positive && !self.units.contains_key(var)
        };
        let odd = Vec::from_iter(members.iter().filter(is_odd).map(|var| var.positive()));
        let positive = members.iter().filter(|var| usage(var).is_positive).count();
        if odd.is_empty()
            || 4 * positive <= 3 * members.len()
            || odd.iter().any(|lit| told.contains(&lit.var()))
        {
            return;
        }
        // Scattered ones are data, as the colours that a vertex may not have are.
        let (terms, _) = terms(Form::AT_MOST_ONE, &odd, file.arrays);
        let has_it = |(_, clause): &(_, &[Lit])| clause.contains(&!odd[0]);
        if let ([_], Some((clause, _))) = (&terms[..], file.sets.cnf.iter().find(has_it)) {
            let (listed, others) = (file.names.list(&odd, LABEL), grouped(positive));
            let verb = if odd.len() == 1 { "occurs" } else { "occur" };
            let message = format!(
                "{listed} only ever {verb} negated, unlike {others} others of `{}`.",
                array.stem
            );
            self.tell(clause, message, odd.iter().map(|lit| lit.var()));
        }
    }
}
