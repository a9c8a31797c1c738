//! Trees and derivations from the top down, and implication graphs from left to right.

use std::ops::Range;

use crate::view::Vertex;
use crate::view::figure::content::{Diagram, Kind, node_lines};
use crate::view::figure::drawing::{
    Anchor, Colour, Drawing, FONT_SIZE, Font, Pen, Point, SMALL_FONT_SIZE, Segment, Shape,
    text_height,
};
use crate::view::figure::layout::{Layout, lay_out};
use crate::view::figure::text::wrapped;

const PADDING: Point = [6.0, 3.0];
/// An edge ends in a straight piece this long, on which its arrowhead sits.
const STUB: f64 = 6.0;
/// Characters in a line of the sentence on the cut.
const CAPTION_WIDTH: usize = 80;

/// Points and sizes are `[along, across]`, as in the layout, until they are `turned`.
struct Placed<'a> {
    diagram: &'a Diagram,
    layout: Layout,
    sizes: Vec<Point>,
    /// The stretch along that each layer takes.
    layers: Vec<Range<f64>>,
}

/// Between `[x, y]` and `[along, across]`, either way.
fn turned(kind: Kind, [a, b]: Point) -> Point {
    if kind == Kind::Implications { [a, b] } else { [b, a] }
}

fn node_size(vertex: &Vertex, drawing: &Drawing) -> Point {
    let [label, detail] = node_lines(&vertex.node);
    let width = drawing.width_of(&label, FONT_SIZE).max(drawing.width_of(&detail, SMALL_FONT_SIZE));
    let height = text_height(label.len(), FONT_SIZE) + text_height(detail.len(), SMALL_FONT_SIZE);
    [width + 2.0 * PADDING[0], height + 2.0 * PADDING[1]]
}

pub(super) fn draw(diagram: &Diagram, drawing: &mut Drawing) -> Result<(), String> {
    let size = |vertex| turned(diagram.kind, node_size(vertex, drawing));
    let sizes: Vec<Point> = diagram.vertices.iter().map(size).collect();
    let layout = lay_out(diagram, &sizes)?;
    let titles: Vec<String> =
        diagram.levels.iter().flat_map(|it| [it.title.clone(), it.note.clone()]).collect();
    let margin = match titles.is_empty() {
        true => 0.0,
        false => drawing.width_of(&titles, SMALL_FONT_SIZE) + 2.0 * PADDING[0],
    };
    let layers = layer_stretches(diagram.kind, &layout, &sizes, margin);
    let placed = Placed { diagram, layout, sizes, layers };

    let along = placed.layers.last().map_or(0.0, |last| last.end) + margin.min(PADDING[0]);
    let across = placed.layout.bands.last().map_or(0.0, |last| last.end);
    drawing.size = turned(diagram.kind, [along, across]);
    placed.draw_levels(drawing);
    (0..diagram.vertices.len()).for_each(|node| placed.draw_edges_to(node, drawing));
    (0..diagram.vertices.len()).for_each(|node| placed.draw_node(node, drawing));
    placed.draw_cut(drawing);
    Ok(())
}

fn layer_stretches(kind: Kind, layout: &Layout, sizes: &[Point], start: f64) -> Vec<Range<f64>> {
    let mut depths = vec![0.0_f64; layout.places.iter().map(|it| it.0 + 1).max().unwrap_or(0)];
    for (&(layer, _), size) in layout.places.iter().zip(sizes) {
        depths[layer] = depths[layer].max(size[0]);
    }
    let (mut start, gap) = (start, if kind == Kind::Tree { 22.0 } else { 36.0 });
    let stretch = |depth: f64| {
        let own = start..start + depth;
        start = own.end + gap;
        own
    };
    depths.into_iter().map(stretch).collect()
}

impl Placed<'_> {
    fn centre(&self, node: usize) -> Point {
        let (layer, across) = self.layout.places[node];
        [self.layers[layer].start.midpoint(self.layers[layer].end), across]
    }

    fn draw_levels(&self, drawing: &mut Drawing) {
        let font = |colour| Font { size: SMALL_FONT_SIZE, colour, anchor: Anchor::Start };
        for (level, band) in self.diagram.levels.iter().zip(&self.layout.bands) {
            drawing.band([0.0, band.start + 1.0], [drawing.size[0], band.end - band.start - 2.0]);
            let mut top = band.start + 4.0;
            for (text, colour) in [(&level.title, Colour::Ink), (&level.note, Colour::Faint)] {
                top += drawing.text([PADDING[0], top], &wrapped(text, CAPTION_WIDTH), font(colour));
            }
        }
    }

    fn draw_node(&self, node: usize, drawing: &mut Drawing) {
        let (vertex, kind) = (&self.diagram.vertices[node], self.diagram.kind);
        let ([x, y], size) = (turned(kind, self.centre(node)), turned(kind, self.sizes[node]));
        let (corner, pen) = ([x - size[0] / 2.0, y - size[1] / 2.0], Pen::around(vertex));
        let (fill, first) = (Colour::behind(vertex), drawing.shapes.len());
        drawing.shapes.push(Shape::Rectangle { corner, size, fill, outline: Some(pen) });
        let font = |size, colour| Font { size, colour, anchor: Anchor::Middle };
        let [label, detail] = node_lines(&vertex.node);
        let mut top = corner[1] + PADDING[1];
        top += drawing.text([x, top], &label, font(FONT_SIZE, pen.colour));
        drawing.text([x, top], &detail, font(SMALL_FONT_SIZE, Colour::Faint));
        drawing.nodes.push(first..drawing.shapes.len());
    }

    /// The corners of an edge, up to where it leaves the last layer before its target's.
    fn route(&self, from: usize, to: usize) -> Vec<Point> {
        let ([along, across], first) = (self.centre(from), self.layout.places[from].0);
        let mut corners =
            vec![[along + self.sizes[from][0] / 2.0, across], [self.layers[first].end, across]];
        let passed = &self.layers[first + 1..self.layout.places[to].0];
        for (layer, &lane) in passed.iter().zip(&self.layout.lanes[from]) {
            corners.extend([[layer.start, lane], [layer.end, lane]]);
        }
        corners
    }

    /// The edges arrive side by side, in the order in which they come, so no two arrowheads meet.
    fn draw_edges_to(&self, to: usize, drawing: &mut Drawing) {
        let parents = self.diagram.vertices[to].node.parents.iter();
        let mut routes: Vec<_> = parents.map(|&from| (from, self.route(from, to))).collect();
        routes.sort_by(|(_, a), (_, b)| a[a.len() - 1][1].total_cmp(&b[b.len() - 1][1]));
        let ([along, across], [depth, width]) = (self.centre(to), self.sizes[to]);
        let (count, has_arrow) = (routes.len() as f64, self.diagram.kind != Kind::Tree);
        let entry = self.layers[self.layout.places[to].0].start - STUB * f64::from(has_arrow);
        for (index, (from, mut corners)) in routes.into_iter().enumerate() {
            let port = across + (index as f64 - (count - 1.0) / 2.0) * (width / count).min(9.0);
            corners.extend([[entry, port], [along - depth / 2.0, port]]);
            corners.dedup();
            let turn = |point| turned(self.diagram.kind, point);
            let segment = |pair: &[Point]| {
                let (start, end, middle) = (pair[0], pair[1], pair[0][0].midpoint(pair[1][0]));
                match start[1] == end[1] {
                    true => Segment::Line(turn(end)),
                    false => Segment::Curve([[middle, start[1]], [middle, end[1]], end].map(turn)),
                }
            };
            drawing.shapes.push(Shape::Path {
                start: turn(corners[0]),
                segments: corners.windows(2).map(segment).collect(),
                pen: Pen::of_edge(self.diagram.crosses_cut(from, to)),
                has_arrow,
            });
        }
    }

    fn draw_cut(&self, drawing: &mut Drawing) {
        let Some(sentence) = &self.diagram.cut else { return };
        let [width, height] = drawing.size;
        if let Some([before, after, ..]) = self.layout.cut.map(|cut| &self.layers[cut - 1..]) {
            let x = before.end + 0.2 * (after.start - before.end);
            let pen = Pen { is_dashed: true, ..Pen::of_edge(true) };
            drawing.polyline(&[[x, 0.0], [x, height]], pen);
        }
        let lines = wrapped(sentence, CAPTION_WIDTH);
        let font = Font { size: FONT_SIZE, colour: Colour::Conflict, anchor: Anchor::Start };
        let top = height + PADDING[1];
        let bottom = top + drawing.text([0.0, top], &lines, font);
        drawing.size = [width.max(drawing.width_of(&lines, FONT_SIZE)), bottom];
    }
}
