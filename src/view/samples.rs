//! The points of a plot, thinned out as a run goes on.

use super::Series;

/// The most points in a plotted series; thin out the rest.
pub const MAX_POINTS: usize = 400;

/// A growing series that keeps at most [`MAX_POINTS`] by taking ever fewer of its samples.
#[derive(Clone, Debug, Default)]
pub(crate) struct Samples {
    points: Vec<(f64, f64)>,
    last: Option<(f64, f64)>,
    seen: u64,
    halvings: u32,
}

impl Samples {
    pub(crate) fn push(&mut self, x: f64, y: f64) {
        if self.seen.trailing_zeros() >= self.halvings {
            self.points.push((x, y));
            if self.points.len() >= MAX_POINTS {
                self.points = self.points.iter().copied().step_by(2).collect();
                self.halvings += 1;
            }
        }
        self.seen += 1;
        self.last = Some((x, y));
    }

    pub(crate) fn series(&self, name: &'static str) -> Series {
        let mut points = self.points.clone();
        points.extend(self.last.filter(|last| self.points.last() != Some(last)));
        Series { name, points }
    }
}
