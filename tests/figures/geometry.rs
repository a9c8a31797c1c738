//! The layout of random trees and graphs, read back from their SVG.

use crate::support::rng;
use cnfls::engines::{Section, Widget};
use cnfls::view::figure::{Format, write};
use cnfls::view::{Level, Node, Side, Vertex};
use rand::RngExt;

fn random_nodes(seed: u64, most_parents: usize) -> Vec<Node> {
    let mut rng = rng(seed);
    let count = rng.random_range(1..40);
    let node = |index: usize| {
        let parents = (0..rng.random_range(0..=most_parents)).filter(|_| index > 0);
        let mut parents: Vec<usize> = parents.map(|_| rng.random_range(0..index)).collect();
        parents.sort_unstable();
        parents.dedup();
        let (label, detail) = (rng.random_range(1..12), rng.random_range(0..20));
        Node { parents, label: "ab ".repeat(label), detail: "c ".repeat(detail), ..Node::default() }
    };
    (0..count).map(node).collect()
}

/// Three nodes a level, and the last third on the conflict side.
fn implications(nodes: &[Node]) -> Widget {
    let cut = 2 * nodes.len() / 3;
    let side = |index: usize| match index {
        _ if index >= cut => Side::Conflict,
        _ if nodes[cut..].iter().any(|node| node.parents.contains(&index)) => Side::Clause,
        _ => Side::Reason,
    };
    let vertex = |(index, node): (usize, &Node)| Vertex {
        node: node.clone(),
        level: index / 3,
        side: side(index),
        uip: false,
    };
    let level = |number| Level { title: format!("Level {number}"), note: String::new() };
    Widget::Implications {
        levels: (0..=nodes.len() / 3).map(level).collect(),
        nodes: nodes.iter().enumerate().map(vertex).collect(),
        cut: "(a)".to_owned(),
    }
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', 'M', 'L', 'C']).filter_map(|word| word.parse().ok()).collect()
}

/// `[left, top, right, bottom]`.
type Frame = [f64; 4];

fn holds([left, top, right, bottom]: Frame, [x, y]: [f64; 2], margin: f64) -> bool {
    left - margin < x && x < right + margin && top - margin < y && y < bottom + margin
}

fn check(widget: Widget, nodes: &[Node]) {
    let svg = write(Section::new("test", "Test", widget.clone()), Format::Svg).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let shapes = || document.root_element().children();
    let frame = |shape: roxmltree::Node<'_, '_>| -> Frame {
        let [x, y, width, height] =
            ["x", "y", "width", "height"].map(|name| numbers(shape.attribute(name).unwrap())[0]);
        [x, y, x + width, y + height]
    };
    let rectangles = || shapes().filter(|shape| shape.has_tag_name("rect"));
    let frames: Vec<Frame> = rectangles().filter(|it| it.has_attribute("rx")).map(frame).collect();
    // The paper comes first, and then a band for each level.
    let grounds: Vec<Frame> =
        rectangles().filter(|it| !it.has_attribute("rx")).map(frame).collect();
    assert_eq!(frames.len(), nodes.len());
    for (index, a) in frames.iter().enumerate() {
        let ground = grounds[if grounds.len() > 1 { 1 + index / 3 } else { 0 }];
        assert!(holds(ground, [a[0], a[1]], 0.2) && holds(ground, [a[2], a[3]], 0.2), "{svg}");
        let is_apart = |b: &Frame| a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1];
        assert!(frames[..index].iter().all(is_apart), "{svg}");
    }

    let (mut edges, mut cut) = (Vec::new(), None);
    for path in shapes().filter(|shape| shape.has_tag_name("path")) {
        let data = numbers(path.attribute("d").unwrap());
        let points: Vec<[f64; 2]> = data.chunks(2).map(|pair| [pair[0], pair[1]]).collect();
        if path.has_attribute("stroke-dasharray") {
            cut = Some(points[0][0]);
            continue;
        }
        let at = |point| frames.iter().position(|&frame| holds(frame, point, 0.3)).unwrap();
        edges.push((at(points[0]), at(points[points.len() - 1])));
        for pair in points.windows(2) {
            let middle = [0, 1].map(|axis| pair[0][axis].midpoint(pair[1][axis]));
            assert!(!frames.iter().any(|&frame| holds(frame, middle, -0.3)), "{svg}");
        }
    }
    edges.sort_unstable_by_key(|&(from, to)| (to, from));
    let wanted = nodes
        .iter()
        .enumerate()
        .flat_map(|(to, it)| it.parents.iter().map(move |&from| (from, to)));
    assert_eq!(edges, wanted.collect::<Vec<_>>());
    if let Widget::Implications { nodes, .. } = widget {
        for (vertex, frame) in nodes.iter().zip(&frames) {
            match vertex.side {
                Side::Clause => assert!(frame[2] < cut.unwrap()),
                Side::Conflict => assert!(cut.is_none_or(|cut| cut < frame[0])),
                Side::Reason => {}
            }
        }
    }
}

#[test]
fn nodes_stand_apart_in_their_levels_and_edges_join_the_right_ones_around_the_rest() {
    for seed in 0..150 {
        let (tree, graph) = (random_nodes(seed, 1), random_nodes(seed, 3));
        check(Widget::Tree { nodes: tree.clone() }, &tree);
        check(Widget::Graph { nodes: graph.clone() }, &graph);
        check(implications(&graph), &graph);
    }
}
