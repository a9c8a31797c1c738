//! A user's own choice of the variables to compare, as in `1..336,rain`.

use std::ops::RangeInclusive;

use crate::document::claim::split_outside_brackets;
use crate::logic::Var;
use crate::syntax::Document;

/// For each of the two files, the variables that were given by its numbers or names.
#[derive(Default)]
pub(crate) struct Over([Vec<RangeInclusive<Var>>; 2]);

impl Over {
    /// A word means a variable of the first file if it can, and else one of the second.
    pub(crate) fn read(lists: &[String], documents: [&Document; 2]) -> Result<Over, String> {
        let mut over = Over::default();
        let words = lists.iter().flat_map(|list| split_outside_brackets(list, |it| it == ','));
        for word in words.map(str::trim).filter(|word| !word.is_empty()) {
            let (first, last) = word.split_once("..").unwrap_or((word, word));
            let is_range = first.parse::<u32>().is_ok() && last.parse::<u32>().is_ok();
            let (first, last) = if is_range { (first, last) } else { (word, word) };
            let range = |side: usize| {
                let [first, last] = [first, last].map(|it| documents[side].variable(it));
                Ok::<_, String>((side, first?..=last?))
            };
            // Only a DIMACS file can say which end of a range is too high.
            let telling = usize::from(is_range && documents[0].dimacs().is_none());
            let found = range(0).or_else(|_| range(1)).or_else(|_| range(telling));
            let (side, range) = found
                .map_err(|cause| cause.replacen("the file has no", "neither file has a", 1))?;
            if range.is_empty() {
                return Err(format!("the range `{word}` ends before it starts"));
            }
            over.0[side].push(range);
        }
        Ok(over)
    }

    pub(super) fn has(&self, side: usize, var: Var) -> bool {
        self.0[side].iter().any(|range| range.contains(&var))
    }
}
