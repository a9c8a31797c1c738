//! SVG with plain attributes, which converters and word processors read as browsers do.

use super::content::Content;
use super::draw::draw;
use super::drawing::{Anchor, Colour, Font, Pen, Point, Segment, Shape};
use super::text::{ems, xml};

const MARGIN: f64 = 8.0;

pub(super) fn write(title: &str, content: &Content) -> Result<String, String> {
    let drawing = draw(content, ems)?;
    let [width, height] = drawing.size.map(|length| (length + 2.0 * MARGIN).ceil());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}pt\" height=\"{height}pt\" \
         viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\">\n<title>{}</title>\n",
        xml(title)
    );
    for colour in [false, true].map(|crosses_cut| Pen::of_edge(crosses_cut).colour.hex()) {
        svg += &format!(
            "<marker id=\"arrow-{colour}\" markerUnits=\"userSpaceOnUse\" markerWidth=\"6\" \
             markerHeight=\"5\" refX=\"5.5\" refY=\"2.5\" orient=\"auto\">\
             <path d=\"M0 0L6 2.5L0 5z\" fill=\"#{colour}\"/></marker>\n"
        );
    }
    let (corner, size) = ([-MARGIN; 2], [width, height]);
    let paper = Shape::Rectangle { corner, size, fill: Colour::Paper, outline: None };
    svg.extend([&paper].into_iter().chain(&drawing.shapes).map(element));
    Ok(svg + "</svg>\n")
}

fn stroke(Pen { colour, width, is_dashed }: Pen) -> String {
    let dashes = if is_dashed { " stroke-dasharray=\"3 3\"" } else { "" };
    format!(" stroke=\"#{}\" stroke-width=\"{width}\"{dashes}", colour.hex())
}

fn element(shape: &Shape) -> String {
    let point = |[x, y]: Point| format!("{x:.1} {y:.1}");
    match shape {
        Shape::Rectangle { corner: [x, y], size: [width, height], fill, outline } => format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
             fill=\"#{}\"{}/>\n",
            fill.hex(),
            outline.map_or_else(String::new, |pen| stroke(pen) + " rx=\"4\"")
        ),
        Shape::Path { start, segments, pen, has_arrow } => {
            let segment = |segment: &Segment| match segment {
                Segment::Line(end) => format!("L{}", point(*end)),
                Segment::Curve(points) => format!("C{}", points.map(point).join(" ")),
            };
            let data = point(*start) + &segments.iter().map(segment).collect::<String>();
            let arrow =
                has_arrow.then(|| format!(" marker-end=\"url(#arrow-{})\"", pen.colour.hex()));
            let style = stroke(*pen) + &arrow.unwrap_or_default();
            format!("<path d=\"M{data}\" fill=\"none\"{style}/>\n")
        }
        Shape::Text { at: [x, y], text, font: Font { size, colour, anchor } } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"#{}\" \
                 text-anchor=\"{anchor}\">{}</text>\n",
                colour.hex(),
                xml(text)
            )
        }
    }
}
