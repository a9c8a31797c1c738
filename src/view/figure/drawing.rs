//! Rectangles, lines and text at fixed places, in points, with y growing downwards.

use std::ops::Range;

use serde::Serialize;

use crate::view::{Side, Tone, Vertex};

pub(super) const FONT_SIZE: f64 = 10.0;
pub(super) const SMALL_FONT_SIZE: f64 = 8.0;

pub(super) type Point = [f64; 2];

/// A saved figure has the values of [`Colour::hex`], for white paper. A panel takes its theme's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Colour {
    Ink,
    Faint,
    Paper,
    Band,
    True,
    False,
    Unit,
    Decision,
    Both,
    Conflict,
    ConflictSide,
}

impl Colour {
    pub(super) fn hex(self) -> &'static str {
        match self {
            Colour::Ink => "1F2328",
            Colour::Faint => "59636E",
            Colour::Paper => "FFFFFF",
            Colour::Band => "F0F2F5",
            Colour::True => "1A7F37",
            Colour::False => "BC4C00",
            Colour::Unit => "8A6100",
            Colour::Decision => "0969DA",
            Colour::Both => "8250DF",
            Colour::Conflict => "CF222E",
            Colour::ConflictSide => "FFDFDC",
        }
    }

    pub(super) fn of(tone: Tone) -> Colour {
        match tone {
            Tone::Plain => Colour::Ink,
            Tone::Muted | Tone::Dropped => Colour::Faint,
            Tone::True | Tone::Satisfied | Tone::Positive => Colour::True,
            Tone::False | Tone::Negative => Colour::False,
            Tone::Unit | Tone::Suggested => Colour::Unit,
            Tone::Decision => Colour::Decision,
            Tone::Both => Colour::Both,
            Tone::Conflict => Colour::Conflict,
        }
    }

    pub(super) fn behind(vertex: &Vertex) -> Colour {
        if vertex.side == Side::Conflict { Colour::ConflictSide } else { Colour::Paper }
    }
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub is_dashed: bool,
}

impl Pen {
    pub(super) fn thin(colour: Colour) -> Pen {
        Pen { colour, width: 0.6, is_dashed: false }
    }

    pub(super) fn around(vertex: &Vertex) -> Pen {
        Pen {
            colour: Colour::of(vertex.node.tone),
            width: if vertex.uip { 2.0 } else { 0.8 },
            is_dashed: vertex.node.tone == Tone::Muted,
        }
    }

    pub(super) fn of_edge(crosses_cut: bool) -> Pen {
        match crosses_cut {
            true => Pen { width: 1.2, ..Pen::thin(Colour::Conflict) },
            false => Pen::thin(Colour::Faint),
        }
    }
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Font {
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Segment {
    Line(Point),
    /// A cubic Bézier curve: two control points, and its end.
    Curve([Point; 3]),
}

#[derive(Serialize)]
#[serde(tag = "shape", rename_all = "lowercase", rename_all_fields = "camelCase")]
pub(crate) enum Shape {
    /// One with an outline has round corners.
    Rectangle {
        corner: Point,
        size: Point,
        fill: Colour,
        outline: Option<Pen>,
    },
    Path {
        start: Point,
        segments: Vec<Segment>,
        pen: Pen,
        has_arrow: bool,
    },
    /// `at` is on the baseline.
    Text {
        at: Point,
        text: String,
        font: Font,
    },
}

/// Later shapes lie on top of earlier ones.
#[derive(Serialize)]
pub(crate) struct Drawing {
    pub size: Point,
    pub shapes: Vec<Shape>,
    /// For each node of a diagram, which of the shapes are its frame and then its lines of text.
    pub nodes: Vec<Range<usize>>,
    /// A character's width in ems, in the format that will show the drawing.
    #[serde(skip)]
    ems: fn(char) -> f64,
}

impl Drawing {
    pub(super) fn new(ems: fn(char) -> f64) -> Drawing {
        Drawing { size: [0.0; 2], shapes: Vec::new(), nodes: Vec::new(), ems }
    }

    /// The width of the longest line.
    pub(super) fn width_of(&self, lines: &[String], font_size: f64) -> f64 {
        let widths = lines.iter().map(|line| line.chars().map(self.ems).sum::<f64>());
        widths.fold(0.0, f64::max) * font_size
    }

    /// Lines of text from `top` downwards. Gives the height that they take.
    pub(super) fn text(&mut self, [x, top]: Point, lines: &[String], font: Font) -> f64 {
        for (index, line) in lines.iter().enumerate() {
            let at = [x, top + text_height(index, font.size) + 0.95 * font.size];
            self.shapes.push(Shape::Text { at, text: line.clone(), font });
        }
        text_height(lines.len(), font.size)
    }

    pub(super) fn polyline(&mut self, points: &[Point], pen: Pen) {
        let segments = points[1..].iter().copied().map(Segment::Line).collect();
        self.shapes.push(Shape::Path { start: points[0], segments, pen, has_arrow: false });
    }

    /// A tinted strip behind what is drawn later.
    pub(super) fn band(&mut self, corner: Point, size: Point) {
        self.shapes.push(Shape::Rectangle { corner, size, fill: Colour::Band, outline: None });
    }
}

pub(super) fn text_height(lines: usize, font_size: f64) -> f64 {
    lines as f64 * 1.25 * font_size
}
