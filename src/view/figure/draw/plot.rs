//! Each series on axes of its own, one below the other.

use crate::logic::words::grouped;
use crate::view::Series;
use crate::view::figure::content::Plot;
use crate::view::figure::drawing::{
    Anchor, Colour, Drawing, FONT_SIZE, Font, Pen, Point, SMALL_FONT_SIZE,
};

/// The area between the axes, and the room around it for their labels.
const AREA: Point = [340.0, 100.0];
const MARGIN: Point = [56.0, 26.0];

pub(super) fn draw(plot: &Plot, drawing: &mut Drawing) {
    let height = AREA[1] + 2.0 * MARGIN[1];
    for (index, series) in plot.series.iter().enumerate() {
        chart(series, plot.x, index as f64 * height, drawing);
    }
    drawing.size = [AREA[0] + 1.5 * MARGIN[0], plot.series.len() as f64 * height];
}

/// Round whole numbers from 0 to `most` or just past it; at least two.
fn ticks(most: f64) -> Vec<usize> {
    let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    let step = steps.into_iter().find(|&step| most <= 5.0 * step as f64).unwrap_or(usize::MAX);
    (0..=((most / step as f64).ceil() as usize).max(1)).map(|count| count * step).collect()
}

fn chart(series: &Series, x_name: &str, top: f64, drawing: &mut Drawing) {
    let points = || series.points.iter().map(|&(x, y)| [x, y]);
    let [xs, ys] = [0, 1].map(|axis| ticks(points().map(|it| it[axis]).fold(0.0, f64::max)));
    let [last_x, last_y] = [&xs, &ys].map(|ticks| ticks[ticks.len() - 1] as f64);
    let place = |[x, y]: Point| {
        [MARGIN[0] + AREA[0] * x / last_x, top + MARGIN[1] + AREA[1] * (1.0 - y / last_y)]
    };
    let small = |anchor| Font { size: SMALL_FONT_SIZE, colour: Colour::Faint, anchor };
    let heading = Font { size: FONT_SIZE, colour: Colour::Ink, anchor: Anchor::Start };
    drawing.text([MARGIN[0], top + 8.0], &[series.name.to_owned()], heading);
    for tick in ys {
        let [left, right] = [0.0, last_x].map(|x| place([x, tick as f64]));
        let colour = if tick == 0 { Colour::Faint } else { Colour::Band };
        drawing.polyline(&[left, right], Pen::thin(colour));
        drawing.text([left[0] - 4.0, left[1] - 5.0], &[grouped(tick)], small(Anchor::End));
    }
    for tick in xs {
        let [x, y] = place([tick as f64, 0.0]);
        drawing.text([x, y + 2.0], &[grouped(tick)], small(Anchor::Middle));
    }
    let [x, y] = place([last_x / 2.0, 0.0]);
    drawing.text([x, y + 13.0], &[x_name.to_owned()], small(Anchor::Middle));
    let mut line: Vec<Point> = points().map(place).collect();
    // A lone point would draw nothing.
    if let [[x, y]] = line[..] {
        line = vec![[x - 1.5, y], [x + 1.5, y]];
    }
    drawing.polyline(&line, Pen { width: 1.2, ..Pen::thin(Colour::Decision) });
}
