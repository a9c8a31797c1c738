//! The implication graph of `learning`, checked against the definitions of its parts.

use std::collections::BTreeSet;

use crate::search::learning::{EXAMPLE, numbers};
use crate::search::play::{Play, setups};
use crate::support::{cnf, lit, random};
use cnfls::engines::{Status, Widget};
use cnfls::logic::Cnf;
use cnfls::view::{Level, MAX_NODES, Side, Tone, Vertex};
use serde_json::json;

struct Graph {
    levels: Vec<Level>,
    nodes: Vec<Vertex>,
    cut: String,
}

impl Graph {
    fn of(play: &Play) -> Graph {
        match play.section("graph", json!({})).widget {
            Widget::Implications { levels, nodes, cut } => Graph { levels, nodes, cut },
            other => panic!("{other:?}"),
        }
    }

    fn labels(&self, side: Side) -> Vec<&str> {
        let vertices = self.nodes.iter().filter(|vertex| vertex.side == side);
        vertices.map(|vertex| vertex.node.label.as_str()).collect()
    }

    fn negations(&self, indices: impl Iterator<Item = usize>) -> BTreeSet<i32> {
        indices.map(|index| -self.nodes[index].node.label.parse::<i32>().unwrap()).collect()
    }

    /// The last assignment that lies on every path from the latest decision to the conflict.
    fn dominator(&self) -> Option<usize> {
        let decision = self.nodes.iter().rposition(|it| it.node.tone == Tone::Decision)?;
        let conflict = self.nodes.len() - 1;
        (decision..conflict).rev().find(|&avoided| {
            let mut is_reached = vec![false; self.nodes.len()];
            for index in (decision..=conflict).filter(|&index| index != avoided) {
                is_reached[index] = index == decision
                    || self.nodes[index].node.parents.iter().any(|&parent| is_reached[parent]);
            }
            !is_reached[conflict]
        })
    }

    fn check_edges(&self, clauses: &Cnf) {
        for Vertex { node, .. } in self.nodes.iter().filter(|it| !it.node.parents.is_empty()) {
            let reason = BTreeSet::from_iter(numbers(&node.detail));
            let mut expected = self.negations(node.parents.iter().copied());
            expected.extend(node.label.parse::<i32>());
            assert_eq!(reason, expected, "{node:?}");
            match node.source.clause {
                Some(id) => {
                    assert!(clauses.clause(id).iter().all(|it| reason.contains(&it.to_dimacs())))
                }
                None => assert!(node.detail.starts_with('L'), "{node:?}"),
            }
        }
    }

    fn check_cut(&self) {
        let is_beyond = |index: usize| self.nodes[index].side == Side::Conflict;
        let beyond = self.nodes.iter().filter(|vertex| vertex.side == Side::Conflict);
        let parents = beyond.flat_map(|vertex| vertex.node.parents.iter().copied());
        let crossing: BTreeSet<usize> = parents.filter(|&parent| !is_beyond(parent)).collect();
        // What is false at level 0 leaves the clause in a step of its own.
        let is_kept = |&index: &usize| {
            self.levels[self.nodes[index].level].title != "Level 0"
                || self.nodes[index].side == Side::Clause
        };
        let clause = BTreeSet::from_iter(numbers(&self.cut));
        assert_eq!(self.negations(crossing.into_iter().filter(is_kept)), clause);
        let marked = (0..self.nodes.len()).filter(|&index| self.nodes[index].side == Side::Clause);
        assert_eq!(self.negations(marked), clause);
    }
}

fn step_until(play: &mut Play, kind: &str) {
    while play.said(kind).is_empty() {
        assert_eq!(play.step(), Status::Running);
    }
}

#[test]
fn the_cut_of_the_worked_example_moves_to_the_first_uip() {
    let mut play = Play::new("learning", cnf(EXAMPLE));
    step_until(&mut play, "conflict");
    let cuts =
        [("(-5 ∨ -6)", &["⊥"][..]), ("(-4 ∨ -5)", &["6", "⊥"]), ("(-1 ∨ -4)", &["5", "6", "⊥"])];
    for (cut, beyond) in cuts {
        let graph = Graph::of(&play);
        assert_eq!((graph.cut.as_str(), &graph.labels(Side::Conflict)[..]), (cut, beyond));
        assert_eq!(graph.nodes.iter().find(|vertex| vertex.uip).unwrap().node.label, "4");
        play.step();
    }
    let levels = Graph::of(&play).levels;
    let notes: Vec<_> = levels.iter().map(|it| (it.title.as_str(), it.note.as_str())).collect();
    assert_eq!(notes, [("Level 1", "jump to here"), ("Level 2", "skipped"), ("Level 3", "")]);
}

#[test]
fn edges_cuts_and_uips_meet_their_definitions() {
    let mut cuts = 0;
    for (seed, setup) in setups("learning", "automatic").iter().cycle().take(48).enumerate() {
        let n = [10, 16, 24][seed / 16];
        let clauses = random(3, n, n * 9 / 2, seed as u64);
        let mut play = Play::new(setup, clauses.clone());
        let mut earlier = Vec::new();
        while play.step() == Status::Running {
            let graph = Graph::of(&play);
            graph.check_edges(&clauses);
            let kind = play.events.last().unwrap().0;
            let shape: Vec<_> = graph
                .nodes
                .iter()
                .map(|it| (it.node.label.clone(), it.node.parents.clone()))
                .collect();
            if matches!(kind, "resolve" | "minimize" | "learn") {
                assert_eq!(shape, earlier, "{setup}: the nodes moved with the cut");
            }
            earlier = shape;
            if graph.cut.is_empty() {
                continue;
            }
            cuts += 1;
            graph.check_cut();
            let uip = graph.nodes.iter().position(|vertex| vertex.uip);
            assert_eq!(uip, graph.dominator(), "{setup}");
            if kind == "learn" && setup.contains("first-uip") {
                assert_eq!(graph.nodes.iter().rposition(|it| it.side == Side::Clause), uip);
            }
        }
    }
    assert!(cuts > 1000, "{cuts}");
}

/// Deciding 1 forces 2, 3 and so on, and the last of them clashes with 1.
fn chain(length: i32) -> Cnf {
    let links = (2..length).map(|number| vec![lit(-number), lit(number + 1)]);
    let ends = [vec![-1, 2], vec![-1, -length, length + 1], vec![-1, -length, -length - 1]];
    links.chain(ends.map(|clause| clause.into_iter().map(lit).collect())).collect()
}

#[test]
fn a_long_trail_shows_what_is_near_the_cut_and_counts_the_rest() {
    let mut play = Play::new("learning", chain(2000));
    step_until(&mut play, "conflict");
    for _ in 0..1000 {
        play.step();
    }
    let graph = Graph::of(&play);
    assert!(graph.nodes.len() <= MAX_NODES);
    assert_eq!(graph.cut, "(-1 ∨ -1001)");
    assert_eq!(graph.labels(Side::Clause), ["1", "1001"]);
    let hidden: usize =
        graph.levels[1].note.replace([',', ' '], "").replace("notshown", "").parse().unwrap();
    assert_eq!(hidden + graph.nodes.len() - 1, 2001);
}
