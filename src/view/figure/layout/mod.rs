//! Places for the nodes of a diagram, in layers. A place is `[along, across]`: layers follow one
//! another along the first axis, and the nodes of one layer stand side by side across it.

mod layers;
mod ranks;
mod tree;

use std::ops::Range;

use super::content::{Diagram, Kind};
use super::drawing::Point;

/// Between neighbours in a layer.
const GAP: f64 = 10.0;

pub(super) struct Layout {
    /// Each node's layer, and its centre across that.
    pub places: Vec<(usize, f64)>,
    /// For each node, where its longer edges pass through the layers that follow its own.
    pub lanes: Vec<Vec<f64>>,
    /// The stretch across that each decision level takes; one for a diagram without levels.
    pub bands: Vec<Range<f64>>,
    /// The layer before which a straight line is the cut, if there is such a line.
    pub cut: Option<usize>,
}

/// `sizes` are those of the nodes, as `[along, across]`.
pub(super) fn lay_out(diagram: &Diagram, sizes: &[Point]) -> Result<Layout, String> {
    let widths: Vec<f64> = sizes.iter().map(|size| size[1]).collect();
    let (ranks, cut) = match diagram.kind {
        Kind::Tree => {
            let (places, width) = tree::place(diagram, &widths, GAP);
            let (lanes, bands) = (vec![Vec::new(); widths.len()], Vec::from([0.0..width; 1]));
            return Ok(Layout { places, lanes, bands, cut: None });
        }
        Kind::Derivation => (ranks::latest(diagram), None),
        Kind::Implications => ranks::around_cut(diagram),
    };
    let mut layers = layers::Layers::new(diagram, &ranks, &widths, GAP)?;
    layers.untangle();
    Ok(Layout {
        places: ranks.iter().enumerate().map(|(node, &rank)| (rank, layers.centre(node))).collect(),
        lanes: (0..ranks.len()).map(|node| layers.lane(node)).collect(),
        bands: layers.bands,
        cut,
    })
}
