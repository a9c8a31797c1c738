//! A *line* is a constraint whose variables form an arithmetic progression. Lines give a script's
//! strides away.

use super::blocks::within_one_block;
use super::clause_sets::ClauseSets;
use super::constraint::Constraints;
use super::exclusions::Exclusions;
use crate::logic::layout::Layout;
use crate::logic::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Line {
    pub stride: i64,
    pub len: usize,
    pub first: i64,
    /// Whether it asks for at least or at most one of its variables, and not for another number.
    pub is_choice: bool,
}

/// How a line lies in a layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// It runs along this whole axis, though a slip may skip one end or every other member.
    Whole(usize),
    /// It runs along a part of one axis, or through several whole ones.
    Aligned,
    Across,
}

impl Line {
    fn through(vars: &[Var], is_choice: bool) -> Option<Line> {
        let step = |pair: &[Var]| i64::from(pair[1].number() - pair[0].number());
        let (first, stride) = (vars.first()?.number().into(), step(vars.get(..2)?));
        let is_line =
            vars.len() > 2 && stride > 0 && vars.windows(2).all(|pair| step(pair) == stride);
        is_line.then_some(Line { stride, len: vars.len(), first, is_choice })
    }

    pub(super) fn last(self) -> i64 {
        self.first + self.stride * (self.len as i64 - 1)
    }

    pub(super) fn numbers(self) -> impl Iterator<Item = i64> {
        (0..self.len as i64).map(move |step| self.first + self.stride * step)
    }

    pub(super) fn vars(self) -> impl Iterator<Item = Var> {
        self.numbers().map(|number| Var::from_index(number as usize - 1))
    }

    pub(super) fn is_like(&self, other: &Line) -> bool {
        (self.stride, self.len) == (other.stride, other.len)
    }

    /// `None` where it starts outside the layout, which must be nested.
    pub(super) fn fit(self, layout: &Layout) -> Option<Fit> {
        let place = layout.place(self.first)?;
        let Some(at) = layout.axes.iter().position(|axis| self.stride % axis.stride == 0) else {
            return Some(Fit::Across);
        };
        let (axis, len) = (layout.axes[at], self.len as i64);
        let (step, size) = (self.stride / axis.stride, axis.size as i64);
        let fills_rows = place[at] == 0 && len % size == 0 && layout.place(self.last()).is_some();
        Some(match place[at] + step * (len - 1) < size {
            true if (step == 1 || (step == 2 && place[at] == 0)) && step * len + 1 >= size => {
                Fit::Whole(at)
            }
            true => Fit::Aligned,
            false if step == 1 && fills_rows => Fit::Aligned,
            false => Fit::Across,
        })
    }
}

/// The distinct lines among the positive clauses, the folded counts, and the groups of variables that
/// exclude each other. They are sorted.
pub(super) fn find(
    sets: &ClauseSets,
    constraints: &Constraints,
    exclusions: &Exclusions,
) -> Vec<Line> {
    let through = |lits: &[Lit], is_choice| {
        (lits.len() > 2 && lits.iter().all(|lit| lit.is_positive())).then_some(())?;
        Line::through(&Vec::from_iter(lits.iter().map(|lit| lit.var())), is_choice)
    };
    let mut lines = maximal_cliques(sets, exclusions);
    let is_in_block = within_one_block(constraints);
    lines.retain(|line| !is_in_block(&Vec::from_iter(line.vars())));
    lines.extend(sets.open(constraints).filter_map(|(_, clause)| through(clause, true)));
    lines.extend(
        constraints
            .ids()
            .filter_map(|id| through(constraints.lits(id), constraints[id].form.bound()? == 1)),
    );
    lines.sort_unstable_by_key(|it| (it.stride, it.len, it.first, !it.is_choice));
    lines.dedup_by_key(|it| (it.stride, it.len, it.first));
    lines
}

/// A progression that is only a part of a larger clique, as one row of a Sudoku's box is, would
/// suggest an index that the script does not have.
fn maximal_cliques(sets: &ClauseSets, exclusions: &Exclusions) -> Vec<Line> {
    let (mut is_covered, mut lines) = (vec![false; exclusions.len()], Vec::new());
    let is_available = |var: Var| sets.use_of(var.number().into()).is_available();
    let (mut vars, mut edges) = (Vec::new(), Vec::new());
    for edge in 0..exclusions.len() {
        let (a, b) = exclusions.ends(edge);
        if is_covered[edge] || !is_available(a) || !is_available(b) {
            continue;
        }
        vars.splice(.., [a, b]);
        while let Some(next) = Var::new(vars[vars.len() - 1].number() + (b.number() - a.number())) {
            edges.clear();
            edges.extend(vars.iter().map_while(|&var| exclusions.edge(var, next)));
            if edges.len() < vars.len() || !is_available(next) {
                break;
            }
            edges.iter().for_each(|&edge| is_covered[edge] = true);
            vars.push(next);
        }
        let extends =
            |other: Var| vars.iter().rev().all(|&var| exclusions.edge(var, other).is_some());
        lines.extend(Line::through(&vars, true).filter(|_| !exclusions.neighbours(a).any(extends)));
    }
    lines
}
