//! From lines to layouts. Lines of one stride and length that tile a stretch of the variables are an
//! index. The indices that fit inside each other and explain most lines make a layout, and an index
//! without lines of its own, such as a graph's vertices, is what is left over.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::arrays::{MAX_AXES, distinct};
use super::clause_sets::{ClauseSets, Use};
use super::lines::{Fit, Line};
use crate::logic::layout::{Axis, Layout};
use crate::logic::{Budget, Interrupt};

const MAX_LAYOUTS: usize = 8;
/// How many stretches of lines are tried as the extent of a layout, and how many kinds as its indices.
const MAX_SEEDS: usize = 8;
const MAX_KINDS: usize = 5;
/// Fewer variables than this line up by chance.
const MIN_SIZE: usize = 9;
/// How many lines may run across a layout through each variable. A board's diagonals are two. A file
/// about arithmetic progressions has lines of every stride, and some of them tile by chance.
const MAX_CROSSINGS: usize = 6;

struct Scored {
    layout: Layout,
    /// How many variables the lines along each whole axis hold.
    whole: Vec<usize>,
    aligned: usize,
    across: usize,
}

struct Inference<'a> {
    sets: &'a ClauseSets,
    lines: Vec<Line>,
    /// The numbers of the variables that no layout has yet, ascending.
    free: Vec<i64>,
}

/// The layouts have no names yet.
pub(super) fn layouts(
    lines: &[Line],
    sets: &ClauseSets,
    budget: &Budget,
) -> Result<Vec<Layout>, Interrupt> {
    let free: Vec<i64> = sets.vars(Use::is_available).map(|var| var.number().into()).collect();
    let (total, mut found) = (free.len(), Vec::<Scored>::new());
    let mut inference = Inference { sets, lines: lines.to_vec(), free };
    while found.len() < MAX_LAYOUTS
        && let Some(best) = inference.best(budget)?
    {
        let is_outside = |number: &i64| best.layout.place(*number).is_none();
        inference.lines.retain(|line| is_outside(&line.first) && is_outside(&line.last()));
        inference.free.retain(is_outside);
        found.push(best);
    }
    // A large file has a few like constraints side by side by chance, but hardly ones that cross.
    let has_crossing_lines = |it: &Scored| it.tiled_axes() > 1 && it.layout.size() >= 16;
    let size: usize = found.iter().map(|it| it.layout.size()).sum();
    found.retain(|it| 4 * size >= total || (has_crossing_lines(it) && 20 * size >= total));
    Ok(found.into_iter().map(|it| it.layout).collect())
}

impl Scored {
    fn tiled_axes(&self) -> usize {
        self.whole.iter().filter(|&&covered| 3 * covered >= 2 * self.layout.size()).count()
    }

    fn on_whole_axes(&self) -> usize {
        self.whole.iter().sum()
    }
}

impl Inference<'_> {
    fn is_free(&self, number: i64) -> bool {
        self.free.binary_search(&number).is_ok()
    }

    fn best(&self, budget: &Budget) -> Result<Option<Scored>, Interrupt> {
        let mut seeds: Vec<&[Line]> =
            self.lines.chunk_by(Line::is_like).flat_map(|it| self.stretches(it)).collect();
        seeds.retain(|lines| tile(lines));
        seeds.sort_by_key(|lines| Reverse(lines.len() * lines[0].len));
        let mut found = Vec::new();
        for seed in seeds.into_iter().take(MAX_SEEDS) {
            budget.check()?;
            let by_lines = |it: &Scored| {
                (
                    2 * it.on_whole_axes() + it.aligned,
                    it.tiled_axes(),
                    Reverse(it.layout.axes.len()),
                )
            };
            found.extend(self.around(seed).into_iter().max_by_key(by_lines));
        }
        let all = Vec::from_iter(found.iter().map(|it| it.layout.clone()));
        found.retain(|it| !all.iter().any(|larger| is_clique_within(&it.layout, larger)));
        // The square prefers two arrays whose lines all fit to one that covers both.
        Ok(found
            .into_iter()
            .rev()
            .max_by_key(|it| it.on_whole_axes().pow(2) * 16 / it.layout.size()))
    }

    /// Like lines, cut where more than a few of them seem to be missing.
    fn stretches<'a>(&self, lines: &'a [Line]) -> impl Iterator<Item = &'a [Line]> {
        let rank = |number: i64| self.free.partition_point(|&free| free < number);
        let follows =
            move |a: &Line, b: &Line| rank(b.first) <= 3 * rank(a.last() + 1) - 2 * rank(a.first);
        // A count of a short array right behind a table of choices only looks like one more row.
        lines.chunk_by(follows).map(|run| match run {
            [rest @ .., last] if !last.is_choice && rest.iter().all(|it| it.is_choice) => rest,
            _ => run,
        })
    }

    /// The layouts that have the lines of `seed` as an index, and reach as far as those do.
    fn around(&self, seed: &[Line]) -> Vec<Scored> {
        let (first, last) = (seed[0].first, seed[seed.len() - 1].last());
        let within =
            |line: &&Line| first <= line.first && line.last() <= last && !line.is_like(&seed[0]);
        let others: Vec<Line> = self.lines.iter().filter(within).copied().collect();
        let weight = |lines: &[Line]| lines.len() * lines[0].len;
        let mut kinds: Vec<&[Line]> = others
            .chunk_by(Line::is_like)
            .filter(|it| 3 * weight(it) >= weight(seed) && tile(it))
            .collect();
        kinds.sort_by_key(|lines| Reverse(weight(lines)));
        kinds.truncate(MAX_KINDS);
        let with_kinds = |chosen: usize| {
            let others = kinds.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
            let mut indices: Vec<&[Line]> = others.map(|it| *it.1).chain([seed]).collect();
            indices.sort_by_key(|lines| Reverse(lines[0].stride));
            let scored = self.scored(self.extended(self.completed(first, last, &indices)?));
            let Scored { layout, .. } = &scored;
            let used = || layout.numbers().filter(|&number| self.is_free(number)).count();
            let is_likely = layout.size() >= MIN_SIZE
                && scored.tiled_axes() >= indices.len()
                && scored.across <= MAX_CROSSINGS * layout.size()
                && 5 * used() >= 4 * layout.size();
            is_likely.then_some(scored)
        };
        (0..1 << kinds.len()).filter_map(with_kinds).collect()
    }

    /// The layout with an axis for each kind of line, the slowest first, and others where the
    /// variables of those lines call for them.
    fn completed(&self, first: i64, last: i64, indices: &[&[Line]]) -> Option<Layout> {
        let mut known = Vec::from_iter(indices.iter().map(|it| Axis::new(it[0].len, it[0].stride)));
        Layout { name: String::new(), first, axes: known.clone() }.is_nested().then_some(())?;
        let mut covered =
            Vec::from_iter(indices.iter().copied().flatten().flat_map(|it| it.numbers()));
        covered.sort_unstable();
        let (mut axes, mut span) = (Vec::new(), 0);
        loop {
            let limit = known.last().map_or(last - first + 1, |next| next.stride);
            let axis = usual_step(&covered, span).map(|stride| {
                let has_slice = |at: &i64| {
                    let start = first + at * stride;
                    at * stride + span < limit
                        && (self.is_free(start) || self.is_free(start + span))
                };
                Axis::new(1 + (1..).take_while(has_slice).count(), stride)
            });
            let Some(axis) = axis.filter(|it| it.size > 1).or_else(|| known.pop()) else { break };
            (axis.stride > span && axes.len() < MAX_AXES).then_some(())?;
            span += axis.span();
            axes.insert(0, axis);
        }
        (axes.len() > 1).then_some(Layout { name: String::new(), first, axes })
    }

    /// A loop that stops short leaves its last slice without lines of that kind. A slice that has a
    /// like one beyond it is the edge of another array instead.
    fn extended(&self, mut layout: Layout) -> Layout {
        for at in 0..layout.axes.len() {
            for is_after in [true, false] {
                let Axis { size, stride, .. } = layout.axes[at];
                let slice = |distance: i64| {
                    let mut slice = layout.clone();
                    slice.first +=
                        stride * if is_after { size as i64 - 1 + distance } else { -distance };
                    slice.axes.remove(at);
                    slice
                };
                let mut wider = layout.clone();
                wider.axes[at].size += 1;
                wider.first = wider.first.min(slice(1).first);
                if wider.first > 0
                    && wider.is_nested()
                    && self.belongs(&slice(1))
                    && !(self.belongs(&slice(2)) && layout.place(slice(2).first).is_none())
                {
                    layout = wider;
                }
            }
        }
        layout
    }

    /// Whether these variables look like those beside them: they have the same lines, or none.
    fn belongs(&self, slice: &Layout) -> bool {
        let has_line = |axis: &Axis| {
            let line =
                Line { stride: axis.stride, len: axis.size, first: slice.first, is_choice: true };
            self.lines.binary_search(&line).is_ok()
        };
        let is_negated =
            |&number: &i64| self.is_free(number) && !self.sets.use_of(number).is_positive;
        (slice.axes.iter().any(has_line) && slice.numbers().all(|number| self.is_free(number)))
            || 4 * slice.numbers().filter(is_negated).count() >= 3 * slice.size()
    }

    fn scored(&self, layout: Layout) -> Scored {
        let (mut whole, mut aligned, mut across) = (vec![0; layout.axes.len()], 0, 0);
        for line in &self.lines {
            match line.fit(&layout) {
                Some(Fit::Whole(axis)) => whole[axis] += line.len,
                Some(Fit::Aligned) => aligned += line.len,
                Some(Fit::Across) => across += line.len,
                None => {}
            }
        }
        // A few lines are there by chance, such as the cliques of a graph.
        for (covered, axis) in whole.iter_mut().zip(&layout.axes) {
            let least_percent = if axis.size > 3 { 40 } else { 70 };
            *covered = if 100 * *covered < least_percent * layout.size() {
                0
            } else {
                layout.size().min(*covered)
            };
        }
        Scored { layout, whole, aligned, across }
    }
}

/// Whether `part` is only a few vertices of a graph in `whole` that happen to be joined to each other.
fn is_clique_within(part: &Layout, whole: &Layout) -> bool {
    let is_small = |axis: &Axis| {
        axis.size == 3
            || (axis.size <= 5
                && (2 * part.size() <= whole.size() || part.axes.len() > whole.axes.len()))
    };
    part.size() < whole.size()
        && part.axes.iter().any(|axis| is_small(axis) && !whole.axes.contains(axis))
        && part.numbers().all(|number| whole.place(number).is_some())
}

/// Whether there are several of these like lines, and they hardly overlap, as sliding windows do.
fn tile(lines: &[Line]) -> bool {
    let numbers = distinct(lines.iter().flat_map(|line| line.numbers()));
    let with_repeats: usize = lines.iter().map(|line| line.len).sum();
    lines.len() > 1 && 5 * numbers.len() >= 4 * with_repeats
}

/// The commonest distance between neighbouring slices of ascending numbers, where each slice
/// reaches `span` beyond its first.
fn usual_step(numbers: &[i64], span: i64) -> Option<i64> {
    let next =
        |&start: &i64| numbers.get(numbers.partition_point(|&it| it <= start + span)).copied();
    let starts = Vec::from_iter(std::iter::successors(numbers.first().copied(), next).take(64));
    let mut counts = FxHashMap::<i64, usize>::default();
    starts.windows(2).for_each(|pair| *counts.entry(pair[1] - pair[0]).or_default() += 1);
    counts.into_iter().max_by_key(|&(step, count)| (count, Reverse(step))).map(|it| it.0)
}
