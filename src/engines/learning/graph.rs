//! The implication graph: which assignments it shows, on which levels, and where the cut runs.
//!
//! What is shown of a conflict follows from its whole analysis, not from the steps so far, so that
//! the same nodes stay while the cut moves.

use std::collections::BTreeSet;

use super::analysis::Analysis;
use super::state::{LearningState, Phase};
use super::trail::{Trail, Words};
use crate::engines::{Section, Widget};
use crate::logic::words::grouped;
use crate::view::{Level, MAX_NODES, Node, Side, Tone, Vertex, Window, Windows};

/// A trail up to this long is shown whole, with what has no part in a conflict.
const WHOLE_UP_TO: usize = 14;
/// In a longer trail, at most this many assignments are shown with their parents.
const MOST_EXPLAINED: usize = 60;

pub(super) fn section(state: &LearningState, windows: &Windows) -> Section {
    let window = windows.get("graph");
    let widget = match window.hidden {
        true => Widget::Implications { levels: Vec::new(), nodes: Vec::new(), cut: String::new() },
        false => Graph::new(state, window).widget(),
    };
    Section::new("graph", "Implication graph", widget)
}

/// Assignments are known by their positions on the trail.
struct Graph<'a> {
    state: &'a LearningState,
    words: Words<'a>,
    /// The conflict's analysis as it will end.
    finished: Option<Analysis>,
    /// The assignments from which a path leads to the conflict.
    involved: BTreeSet<usize>,
    /// The assignments whose parents are shown too.
    explained: BTreeSet<usize>,
    /// Ascending.
    shown: Vec<usize>,
}

fn ancestors(analysis: &Analysis, trail: &Trail) -> BTreeSet<usize> {
    let mut pending: Vec<usize> = trail.falsifiers(analysis.conflict).collect();
    let mut found = BTreeSet::new();
    while let Some(position) = pending.pop() {
        if found.insert(position) {
            pending.extend(trail.parents(position));
        }
    }
    found
}

impl<'a> Graph<'a> {
    fn new(state: &'a LearningState, window: Window) -> Graph<'a> {
        let (trail, analysis) = (&state.trail, state.analysis());
        let finished = analysis.map(|analysis| analysis.clone().finished(trail));
        let involved = analysis.map(|analysis| ancestors(analysis, trail)).unwrap_or_default();
        let current = trail.positions_of_level(trail.level());
        let mut wanted: Vec<usize> = match &finished {
            _ if trail.len() <= window.most(WHOLE_UP_TO) => (0..trail.len()).collect(),
            Some(finished) => involved.range(current).copied().chain(finished.pivots()).collect(),
            None => current.collect(),
        };
        // Where not all fit, those nearest to the cut, or else the latest, are kept.
        let focus = analysis.and_then(|analysis| analysis.pivots().last()).unwrap_or(trail.len());
        wanted.sort_unstable_by_key(|&position| (position.abs_diff(focus), position));
        wanted.dedup();
        wanted.truncate(window.most(MOST_EXPLAINED));

        let falsifiers = analysis.into_iter().flat_map(|it| trail.falsifiers(it.conflict));
        let parents = wanted.iter().flat_map(|&position| trail.parents(position));
        let mut shown = BTreeSet::new();
        for position in wanted.iter().copied().chain(falsifiers).chain(parents) {
            if shown.len() + 1 == window.most(MAX_NODES) {
                break;
            }
            shown.insert(position);
        }
        let (explained, shown) = (wanted.into_iter().collect(), shown.into_iter().collect());
        Graph { state, words: trail.words_within(window), finished, involved, explained, shown }
    }

    fn widget(&self) -> Widget {
        let (trail, analysis) = (&self.state.trail, self.state.analysis());
        let starts = self.band_starts();
        let band = |level: usize| starts.partition_point(|&start| start <= level) - 1;
        let resolved: BTreeSet<usize> = analysis.into_iter().flat_map(Analysis::pivots).collect();
        let uip = analysis.and_then(|analysis| analysis.first_uip(trail));
        // A conflict at level 0 is not analysed, and so has no cut.
        let cut = analysis.filter(|_| trail.level() > 0);
        let vertex = |&position: &usize| Vertex {
            node: self.node(position),
            level: band(trail.level_at(position)),
            side: match cut {
                Some(analysis) if analysis.positions.contains(&position) => Side::Clause,
                _ if resolved.contains(&position) => Side::Conflict,
                _ => Side::Reason,
            },
            uip: uip == Some(position),
        };
        let mut nodes: Vec<Vertex> = self.shown.iter().map(vertex).collect();
        nodes.extend(analysis.map(|analysis| Vertex {
            node: self.conflict_node(analysis),
            level: band(trail.level()),
            side: if cut.is_some() { Side::Conflict } else { Side::Reason },
            uip: false,
        }));
        let ends = starts.iter().skip(1).copied().chain([trail.level() + 1]);
        Widget::Implications {
            levels: starts
                .iter()
                .zip(ends)
                .map(|(&start, end)| self.band(start, end - 1))
                .collect(),
            nodes,
            cut: cut.map_or_else(String::new, |it| self.words.disjunction(&it.clause(trail))),
        }
    }

    fn indices(&self, positions: impl Iterator<Item = usize>) -> Vec<usize> {
        positions.filter_map(|position| self.shown.binary_search(&position).ok()).collect()
    }

    fn node(&self, position: usize) -> Node {
        let (trail, analysis) = (&self.state.trail, self.state.analysis());
        let reason = trail.reason_at(position);
        Node {
            parents: match self.explained.contains(&position) {
                true => self.indices(trail.parents(position)),
                false => Vec::new(),
            },
            label: self.words.lit(trail.lit_at(position)),
            detail: self.words.reason_at(position),
            tone: match reason {
                None => Tone::Decision,
                _ if analysis.is_some() && !self.involved.contains(&position) => Tone::Muted,
                _ => Tone::Plain,
            },
            current: match analysis {
                Some(analysis) => analysis.pivots().last() == Some(position),
                None => position + 1 == trail.len(),
            },
            source: trail.source(reason),
        }
    }

    fn conflict_node(&self, analysis: &Analysis) -> Node {
        let trail = &self.state.trail;
        Node {
            parents: self.indices(trail.falsifiers(analysis.conflict)),
            label: "⊥".to_owned(),
            detail: self.words.clause(analysis.conflict),
            tone: Tone::Conflict,
            current: analysis.pivots().next().is_none(),
            source: trail.source(Some(analysis.conflict)),
        }
    }

    /// The level that the conflict's backjump will go to.
    fn target(&self) -> Option<usize> {
        self.finished.as_ref().map(|finished| finished.backjump_level(&self.state.trail))
    }

    /// The lowest level of each band. Neighbouring levels without nodes share one, and an empty
    /// level 0 has one only when the search is there or is going there.
    fn band_starts(&self) -> Vec<usize> {
        let trail = &self.state.trail;
        let with_nodes = self.shown.iter().map(|&position| trail.level_at(position));
        let fixed = (!trail.positions_of_level(0).is_empty()).then_some(0);
        let own = with_nodes.chain(self.target()).chain(fixed).chain([trail.level()]);
        let starts: BTreeSet<usize> = own.flat_map(|level| [level, level + 1]).chain([1]).collect();
        starts.range(..=trail.level()).copied().collect()
    }

    fn band(&self, first: usize, last: usize) -> Level {
        let trail = &self.state.trail;
        let positions = trail.positions_of_level(first).start..trail.positions_of_level(last).end;
        let shown_before = |end: usize| self.shown.partition_point(|&position| position < end);
        let shown = shown_before(positions.end) - shown_before(positions.start);
        let target = self.target().filter(|_| matches!(self.state.phase, Phase::Backjump(..)));
        let note = match (target, positions.len() - shown) {
            (Some(target), _) if target == first => "jump to here".to_owned(),
            (Some(target), _) if target < first && last < trail.level() => "skipped".to_owned(),
            (_, 0) => String::new(),
            (_, hidden) => format!("{} not shown", grouped(hidden)),
        };
        let title = match first == last {
            true => format!("Level {first}"),
            false => format!("Levels {first}–{last}"),
        };
        Level { title, note }
    }
}
