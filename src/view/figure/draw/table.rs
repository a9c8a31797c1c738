//! A table with a rule under its titles, and every other row tinted.

use std::iter::once;

use crate::view::figure::content::Table;
use crate::view::figure::drawing::{Anchor, Colour, Drawing, FONT_SIZE, Font, Pen, text_height};
use crate::view::figure::text::wrapped;

/// Characters in a line of a cell.
const CELL_WIDTH: usize = 70;
const PADDING: [f64; 2] = [6.0, 2.0];

pub(super) fn draw(table: &Table, drawing: &mut Drawing) {
    let titles = table.titles();
    let rows = || {
        let body = table.rows.iter().map(|row| (&row.cells, Colour::of(row.tone)));
        once((&titles, Colour::Faint)).chain(body).map(|(cells, colour)| {
            (cells.iter().map(|cell| wrapped(cell, CELL_WIDTH)).collect::<Vec<_>>(), colour)
        })
    };
    let mut widths = vec![0.0_f64; titles.len()];
    for (cells, _) in rows() {
        for (width, lines) in widths.iter_mut().zip(&cells) {
            *width = width.max(drawing.width_of(lines, FONT_SIZE) + 2.0 * PADDING[0]);
        }
    }
    let (full_width, mut top) = (widths.iter().sum(), 0.0);
    for (index, (cells, colour)) in rows().enumerate() {
        let lines = cells.iter().map(Vec::len).fold(1, usize::max);
        let height = text_height(lines, FONT_SIZE) + 2.0 * PADDING[1];
        if index > 0 && index % 2 == 0 {
            drawing.band([0.0, top], [full_width, height]);
        }
        let mut left = 0.0;
        for ((lines, column), width) in cells.iter().zip(&table.columns).zip(&widths) {
            let (x, anchor) = match column.numeric {
                true => (left + width - PADDING[0], Anchor::End),
                false => (left + PADDING[0], Anchor::Start),
            };
            drawing.text([x, top + PADDING[1]], lines, Font { size: FONT_SIZE, colour, anchor });
            left += width;
        }
        top += height;
        if index == 0 {
            drawing.polyline(&[[0.0, top], [full_width, top]], Pen::thin(Colour::Ink));
        }
    }
    drawing.size = [full_width, top];
}
