//! `cell[1..9,1..9]`: one name for a block of consecutive variables.

/// The most variables that the blocks of one file may name. Each gets a name of its own, and all
/// are made again when a comment changes.
pub(crate) const MOST_IN_BLOCKS: usize = 1 << 18;

pub(super) struct Block<'a> {
    stem: &'a str,
    /// The first value of each index, and how many it takes.
    axes: Vec<(i64, usize)>,
}

impl<'a> Block<'a> {
    /// An index is a range or one number, and at least one is a range.
    pub(super) fn read(name: &'a str) -> Option<Block<'a>> {
        let (stem, indices) = name.strip_suffix(']')?.rsplit_once('[')?;
        let axis = |index: &str| {
            let (first, last) = index.split_once("..").unwrap_or((index, index));
            let [first, last] = [first, last].map(|end| end.trim().parse::<i32>().map(i64::from));
            let first = first.ok()?;
            Some((first, usize::try_from(last.ok()? - first).ok()?.checked_add(1)?))
        };
        let axes = indices.split(',').map(axis).collect::<Option<_>>()?;
        (indices.contains("..") && !stem.is_empty()).then_some(Block { stem, axes })
    }

    pub(super) fn size(&self) -> usize {
        self.axes.iter().fold(1, |size, &(_, count)| count.saturating_mul(size))
    }

    /// The name of the variable at `position`, with the last index running fastest.
    pub(super) fn name(&self, mut position: usize) -> String {
        let mut indices = vec![String::new(); self.axes.len()];
        for (index, &(first, count)) in indices.iter_mut().zip(&self.axes).rev() {
            *index = (first + (position % count) as i64).to_string();
            position /= count;
        }
        format!("{}[{}]", self.stem, indices.join(","))
    }
}
