//! The order and places within the layers of a graph, by the barycentre method (Sugiyama, Tagawa
//! and Toda, 1981). Each node stays in the band of its decision level.

use std::ops::Range;

use crate::logic::words::grouped;
use crate::view::figure::content::Diagram;

const MAX_SLOTS: usize = 2_000_000;
const SWEEPS: usize = 9;
const LANE_WIDTH: f64 = 7.0;
/// Enough for a level's title and note.
const LEAST_BAND: f64 = 30.0;

/// A node, or the place where a node's edges pass through a later layer. They share one lane, so
/// a clause that is used a hundred times does not widen the graph by a hundred lines.
#[derive(Default)]
struct Slot {
    band: usize,
    /// With its share of the gaps on both sides.
    width: f64,
    centre: f64,
    /// The slots that it is joined to, in the layer before and in the layer after.
    neighbours: [Vec<usize>; 2],
}

pub(super) struct Layers {
    /// The nodes come first, by their own indices.
    slots: Vec<Slot>,
    layers: Vec<Vec<usize>>,
    /// Each node's further slots.
    lanes: Vec<Range<usize>>,
    pub bands: Vec<Range<f64>>,
}

impl Layers {
    pub(super) fn new(
        diagram: &Diagram,
        ranks: &[usize],
        widths: &[f64],
        gap: f64,
    ) -> Result<Layers, String> {
        let mut passed = vec![0; ranks.len()];
        for (from, to) in diagram.edges() {
            passed[from] = passed[from].max(ranks[to] - ranks[from] - 1);
        }
        if ranks.len() + passed.iter().sum::<usize>() > MAX_SLOTS {
            let nodes = grouped(ranks.len());
            return Err(format!(
                "This graph of {nodes} nodes is too large to lay out; save it as DOT or Markdown."
            ));
        }
        let slot = |node: usize, width| Slot {
            band: diagram.vertices[node].level,
            width,
            ..Slot::default()
        };
        let mut slots: Vec<Slot> = (0..ranks.len()).map(|it| slot(it, widths[it] + gap)).collect();
        let mut layers = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
        let (mut lanes, mut links) = (Vec::new(), Vec::new());
        for (node, &rank) in ranks.iter().enumerate() {
            layers[rank].push(node);
            lanes.push(slots.len()..slots.len() + passed[node]);
            for (step, index) in lanes[node].clone().enumerate() {
                slots.push(slot(node, LANE_WIDTH));
                layers[rank + step + 1].push(index);
                links.push((if step == 0 { node } else { index - 1 }, index));
            }
        }
        links.extend(diagram.edges().map(|(from, to)| match ranks[to] - ranks[from] {
            1 => (from, to),
            length => (lanes[from].start + length - 2, to),
        }));
        for (before, after) in links {
            slots[after].neighbours[0].push(before);
            slots[before].neighbours[1].push(after);
        }
        let mut layers = Layers { slots, layers, lanes, bands: Vec::new() };
        layers.measure_bands(diagram.levels.len().max(1));
        Ok(layers)
    }

    /// A band is as wide as its fullest layer.
    fn measure_bands(&mut self, count: usize) {
        let mut widths = vec![LEAST_BAND; count];
        for layer in &mut self.layers {
            layer.sort_by_key(|&slot| self.slots[slot].band);
            for run in layer.chunk_by(|&a, &b| self.slots[a].band == self.slots[b].band) {
                let width = &mut widths[self.slots[run[0]].band];
                *width = width.max(run.iter().map(|&slot| self.slots[slot].width).sum());
            }
        }
        let mut end = 0.0;
        for width in widths {
            self.bands.push(end..end + width);
            end += width;
        }
    }

    /// Sweeps to and fro, and draws each slot towards its neighbours in the layer just placed.
    pub(super) fn untangle(&mut self) {
        let count = self.layers.len();
        for sweep in 0..SWEEPS {
            let side = sweep % 2;
            for step in 0..count {
                self.place(if side == 0 { step } else { count - 1 - step }, side);
            }
        }
    }

    fn place(&mut self, layer: usize, side: usize) {
        let wish = |&index: &usize| {
            let Slot { band, centre, neighbours, .. } = &self.slots[index];
            let joined = &neighbours[side];
            let sum: f64 = joined.iter().map(|&other| self.slots[other].centre).sum();
            (*band, if joined.is_empty() { *centre } else { sum / joined.len() as f64 }, index)
        };
        let mut wishes: Vec<(usize, f64, usize)> = self.layers[layer].iter().map(wish).collect();
        wishes.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for run in wishes.chunk_by(|a, b| a.0 == b.0) {
            let wanted = run.iter().map(|&(_, centre, index)| (centre, self.slots[index].width));
            let centres = spread(&wanted.collect::<Vec<_>>(), &self.bands[run[0].0]);
            run.iter().zip(centres).for_each(|(wish, centre)| self.slots[wish.2].centre = centre);
        }
        self.layers[layer] = wishes.into_iter().map(|(.., index)| index).collect();
    }

    pub(super) fn centre(&self, node: usize) -> f64 {
        self.slots[node].centre
    }

    pub(super) fn lane(&self, node: usize) -> Vec<f64> {
        self.slots[self.lanes[node].clone()].iter().map(|slot| slot.centre).collect()
    }
}

/// The centres nearest to the wanted ones, for `(centre, width)` in this order, within `band` and
/// without overlap. With the widths taken out this is isotonic regression: neighbours that push
/// against each other are pooled, and move as one.
fn spread(wanted: &[(f64, f64)], band: &Range<f64>) -> Vec<f64> {
    let (mut offsets, mut total) = (Vec::new(), 0.0);
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mean = |(sum, count): (f64, usize)| sum / count as f64;
    for &(centre, width) in wanted {
        let offset = total + width / 2.0;
        let mut pool = (centre - offset, 1);
        while let Some(before) = pools.pop_if(|before| mean(*before) > mean(pool)) {
            pool = (pool.0 + before.0, pool.1 + before.1);
        }
        pools.push(pool);
        offsets.push(offset);
        total += width;
    }
    let shifts = pools.into_iter().flat_map(|pool| {
        std::iter::repeat_n(mean(pool).min(band.end - total).max(band.start), pool.1)
    });
    shifts.zip(offsets).map(|(shift, offset)| shift + offset).collect()
}
