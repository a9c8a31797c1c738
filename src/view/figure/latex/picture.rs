//! A `tikzpicture`, on a page of its own size.

use std::collections::BTreeSet;

use crate::logic::latex;
use crate::view::figure::drawing::{
    Anchor, Colour, Drawing, FONT_SIZE, Font, Pen, Point, Segment, Shape,
};

const MARGIN: f64 = 10.0;
/// LaTeX overfills a page that is higher than 8,192 points, half of TeX's greatest length. Larger
/// drawings shrink.
const MAX_LENGTH: f64 = 8_000.0;
/// A picture is one box, and must fit into the five million words that TeX Live gives pdflatex.
const MAX_WORDS: usize = 3_500_000;

/// The preamble and the body.
pub(super) fn write(drawing: &Drawing) -> Result<(String, String), String> {
    if drawing.shapes.iter().map(words).sum::<usize>() > MAX_WORDS {
        return Err("This drawing is too large for LaTeX's memory; save it as SVG or DOT.".into());
    }
    let scale = (MAX_LENGTH / drawing.size[0].max(drawing.size[1])).min(1.0);
    let mut picture = Picture { scale, colours: BTreeSet::new() };
    let commands: String = drawing.shapes.iter().map(|shape| picture.command(shape)).collect();
    let definition =
        |colour: &Colour| format!("\\definecolor{{cnfls{colour:?}}}{{HTML}}{{{}}}\n", colour.hex());
    let body = format!(
        "\\noindent\n\\begin{{tikzpicture}}[x=1pt, y=-1pt, >=latex, \
         every node/.style={{inner sep=0pt, scale={scale:.4}}}]\n\
         {}\\useasboundingbox (0,0) rectangle {};\n{commands}\\end{{tikzpicture}}\n",
        picture.colours.iter().map(definition).collect::<String>(),
        picture.point(drawing.size)
    );
    // A page with no room to spare would push the picture onto a second one.
    let [width, height] = drawing.size.map(|length| (length * scale + 2.0 * MARGIN).ceil() + 2.0);
    let page = format!("paperwidth={width}pt, paperheight={height}pt, margin={MARGIN}pt");
    Ok((format!("\\usepackage{{tikz}}\n\\usepackage[{page}]{{geometry}}\n"), body))
}

/// About how many words of TeX's memory a shape takes.
fn words(shape: &Shape) -> usize {
    match shape {
        Shape::Rectangle { .. } => 500,
        Shape::Path { segments, has_arrow, .. } => {
            200 + 60 * segments.len() + 400 * usize::from(*has_arrow)
        }
        Shape::Text { text, .. } => 450 + 8 * text.len(),
    }
}

struct Picture {
    scale: f64,
    /// The colours that have been used so far.
    colours: BTreeSet<Colour>,
}

impl Picture {
    fn point(&self, [x, y]: Point) -> String {
        format!("({:.2},{:.2})", x * self.scale, y * self.scale)
    }

    fn colour(&mut self, colour: Colour) -> String {
        self.colours.insert(colour);
        format!("cnfls{colour:?}")
    }

    fn pen(&mut self, Pen { colour, width, is_dashed }: Pen) -> String {
        let dashes = if is_dashed { ", dashed" } else { "" };
        format!("draw={}, line width={:.2}pt{dashes}", self.colour(colour), width * self.scale)
    }

    fn command(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Rectangle { corner, size, fill, outline } => {
                let radius = format!(", rounded corners={:.2}pt, ", 4.0 * self.scale);
                let outline = outline.map_or_else(String::new, |pen| radius + &self.pen(pen));
                let (from, size) = (self.point(*corner), self.point(*size));
                format!("\\path[fill={}{outline}] {from} rectangle +{size};\n", self.colour(*fill))
            }
            Shape::Path { start, segments, pen, has_arrow } => {
                let segment = |segment: &Segment| match segment {
                    Segment::Line(end) => format!(" -- {}", self.point(*end)),
                    Segment::Curve(points) => {
                        let [first, second, end] = points.map(|point| self.point(point));
                        format!("\n  .. controls {first} and {second} .. {end}")
                    }
                };
                let path = self.point(*start) + &segments.iter().map(segment).collect::<String>();
                format!(
                    "\\path[{}{}] {path};\n",
                    self.pen(*pen),
                    if *has_arrow { ", ->" } else { "" }
                )
            }
            Shape::Text { at, text, font: Font { size, colour, anchor } } => {
                let anchor = match anchor {
                    Anchor::Start => "base west",
                    Anchor::Middle => "base",
                    Anchor::End => "base east",
                };
                let font = if *size < FONT_SIZE { ", font=\\footnotesize" } else { "" };
                let (colour, at, text) = (self.colour(*colour), self.point(*at), latex::text(text));
                format!("\\node[anchor={anchor}, text={colour}{font}] at {at} {{{text}}};\n")
            }
        }
    }
}
