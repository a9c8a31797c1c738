//! From a figure's content to shapes.

mod diagram;
mod plot;
mod table;

use super::content::Content;
use super::drawing::Drawing;

/// `ems` gives the width of a character.
pub(super) fn draw(content: &Content, ems: fn(char) -> f64) -> Result<Drawing, String> {
    let mut drawing = Drawing::new(ems);
    match content {
        Content::Table(table) => table::draw(table, &mut drawing),
        Content::Diagram(diagram) => diagram::draw(diagram, &mut drawing)?,
        Content::Plot(plot) => plot::draw(plot, &mut drawing),
    }
    Ok(drawing)
}
