//! The indices and layouts that no line shows.

use rustc_hash::FxHashSet;

use super::arrays::distinct;
use super::blocks::within_one_block;
use super::clause_sets::{ClauseSets, Use};
use super::constraint::Constraints;
use crate::logic::layout::{Axis, Layout};
use crate::logic::{Lit, Var};

/// Splitting needs a table of the clauses, and judges by a sample of them.
const MAX_CLAUSES: usize = 400_000;
const SAMPLE: usize = 1000;
/// Among fewer shifts than this, all can succeed by chance.
const MIN_SHIFTS: usize = 30;
/// On a smaller board, most squares are neighbours anyway.
const MIN_SIDE: usize = 5;
const MAX_WIDTH: usize = 256;

/// Splits an index in two where it numbers the squares of a board. The sign of that is that its
/// clauses repeat when shifted, except over the board's edge.
pub(super) fn split(layout: Layout, sets: &ClauseSets, constraints: &Constraints) -> Layout {
    let splits = |at: usize| {
        let Axis { size, stride, .. } = layout.axes[at];
        (3..=size / 3).filter(move |width| size % width == 0).map(move |width| {
            (at, [Axis::new(size / width, stride * width as i64), Axis::new(width, stride)])
        })
    };
    let splits: Vec<_> = (0..layout.axes.len()).flat_map(splits).collect();
    if splits.is_empty() || layout.axes.len() > 2 || sets.cnf.len() > MAX_CLAUSES {
        return layout;
    }
    let is_in_block = within_one_block(constraints);
    let is_telling = |clause: &&[Lit]| match **clause {
        [a, b] => !is_in_block(&[a.var(), b.var()]),
        _ => (3..=9).contains(&clause.len()),
    };
    let narrow: Vec<&[Lit]> = sets.open(constraints).map(|it| it.1).filter(is_telling).collect();
    let known: FxHashSet<&[Lit]> = narrow.iter().copied().collect();
    let sample = || narrow.iter().copied().step_by(narrow.len() / SAMPLE * 2 + 1);
    // The share of the shifts along these axes that give no clause, among clauses that vary there.
    let misses = |layout: &Layout, axes: &[usize]| {
        let (mut tried, mut missed) = (0, 0);
        for clause in sample() {
            let places = clause.iter().map(|lit| layout.place(lit.var().number().into()));
            let Some(places) = places.collect::<Option<Vec<_>>>() else { continue };
            let varies = |&at: &usize| places.iter().any(|place| place[at] != places[0][at]);
            let has_room = |&&at: &&usize| places.iter().all(|place| place[at] > 0);
            for &at in axes.iter().filter(has_room).filter(|_| axes.iter().any(varies)) {
                let stride = layout.axes[at].stride as usize;
                let shifted = clause.iter().map(|lit| Lit::from_index(lit.index() - 2 * stride));
                tried += 1;
                missed += usize::from(!known.contains(&shifted.collect::<Vec<_>>()[..]));
            }
        }
        (tried >= MIN_SHIFTS).then(|| missed as f64 / tried as f64)
    };
    let unsplit = Vec::from_iter((0..layout.axes.len()).map(|at| misses(&layout, &[at])));
    let better = splits.into_iter().filter_map(|(at, halves)| {
        let before = unsplit[at].filter(|&share| share >= 0.03)?;
        let mut finer = layout.clone();
        finer.axes.splice(at..=at, halves);
        Some((misses(&finer, &[at, at + 1]).filter(|&after| 8.0 * after <= before)?, finer))
    });
    better.min_by(|a, b| a.0.total_cmp(&b.0)).map_or_else(|| layout.clone(), |it| it.1)
}

/// The board on which nearly every clause stays within three rows and three columns, as those of
/// Minesweeper do. Such a file has no lines.
pub(super) fn board_of_neighbours(sets: &ClauseSets, constraints: &Constraints) -> Option<Layout> {
    let vars = Vec::from_iter(sets.vars(Use::is_available));
    let is_plain = |&(id, clause): &(_, &[Lit])| {
        clause.len() > 1 && constraints.owner(id).is_none_or(|it| !constraints[it].has_helpers)
    };
    let spread = sets.cnf.iter().step_by(sets.cnf.len() / SAMPLE + 1).filter(is_plain);
    let sample = distinct(spread.map(|it| Vec::from_iter(it.1.iter().map(|lit| lit.var()))));
    // The lowest and the highest row of some ascending variables, and the same for their columns.
    let corners = |vars: &[Var], width: usize| {
        let columns = || vars.iter().map(|var| var.index() % width);
        let rows = [vars.first()?, vars.last()?].map(|var| var.index() / width);
        Some((rows, [columns().min()?, columns().max()?]))
    };
    let fit = |width: usize| {
        let (mut far, mut tall, mut wide, mut breadth) = (0, 0, 0, 0);
        for vars in &sample {
            let ([top, bottom], [left, right]) = corners(vars, width)?;
            far += usize::from(bottom - top > 2 || right - left > 2);
            (20 * far <= sample.len()).then_some(())?;
            tall += usize::from(top < bottom);
            wide += usize::from(left < right);
            breadth += right - left;
        }
        (3 * tall.min(wide) >= sample.len().max(MIN_SHIFTS)).then_some((far, breadth, width))
    };
    let (.., width) = (MIN_SIDE..=MAX_WIDTH).filter_map(fit).min()?;
    let ([top, bottom], [left, right]) = corners(&vars, width)?;
    let axes = vec![Axis::new(bottom - top + 1, width as i64), Axis::new(right - left + 1, 1)];
    let board = Layout { name: String::new(), first: (top * width + left + 1) as i64, axes };
    let is_large = board.axes.iter().all(|axis| axis.size >= MIN_SIDE);
    (is_large && 3 * vars.len() >= 2 * board.size()).then_some(board)
}

/// Adds the layouts that follow from those at hand. Where there is none, but counts have been folded
/// and the other variables are consecutive, those are one list.
pub(super) fn complete(layouts: &mut Vec<Layout>, sets: &ClauseSets, constraints: &Constraints) {
    let is_outside = |var: Var| layouts.iter().all(|it| it.place(var.number().into()).is_none());
    match layouts.first() {
        Some(main) => layouts.extend(derived(main, sets, constraints, is_outside)),
        None if sets.vars(|usage| usage.is_folded).next().is_some() => {
            let vars = Vec::from_iter(sets.vars(Use::is_available));
            let inputs = vars.iter().filter(|var| sets.uses[var.index()].is_frozen).count();
            let list = Layout::fitted("", &[Axis::new(vars.len(), 1)], &vars)
                .filter(|_| 2 * inputs >= vars.len());
            layouts.extend(list.map(|it| split(it, sets, constraints)));
        }
        None => {}
    }
}

/// The layouts of variables that each stand for a part of `main`, as "works on that day" does for a
/// nurse's shifts. Their indices are those at which that part begins.
fn derived(
    main: &Layout,
    sets: &ClauseSets,
    constraints: &Constraints,
    is_outside: impl Fn(Var) -> bool,
) -> Vec<Layout> {
    let mut corners: Vec<Option<Vec<i64>>> = vec![None; sets.uses.len()];
    for (_, clause) in sets.open(constraints) {
        let mut outside = clause.iter().map(|lit| lit.var()).filter(|&var| is_outside(var));
        let (Some(var), None) = (outside.next(), outside.next()) else { continue };
        for place in clause.iter().filter_map(|lit| main.place(lit.var().number().into())) {
            let corner = corners[var.index()].get_or_insert_with(|| place.clone());
            corner.iter_mut().zip(place).for_each(|(least, step)| *least = step.min(*least));
        }
    }
    let members =
        corners.into_iter().enumerate().filter_map(|(at, it)| Some((Var::from_index(at), it?)));
    let members: Vec<(Var, Vec<i64>)> = members.collect();
    let layout = |run: &[(Var, Vec<i64>)]| {
        let (first, last) = (&run[0].1, &run[run.len() - 1].1);
        let varying = (0..first.len()).filter(|&at| first[at] < last[at]);
        let axis = |at: usize| Axis {
            start: first[at] + 1,
            ..Axis::new((last[at] - first[at]) as usize + 1, 1)
        };
        let layout = Layout::fitted(
            "",
            &Vec::from_iter(varying.map(axis)),
            &Vec::from_iter(run.iter().map(|it| it.0)),
        )?;
        (run.len() > 2 && layout.is_nested()).then_some(layout)
    };
    members.chunk_by(|a, b| a.1 < b.1).filter_map(layout).collect()
}
