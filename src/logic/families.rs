//! Families of variables whose names differ only in their indices, such as `q[1,2]`, `x_1_2_3`,
//! `p(1,2)` and `r1c2=9`.

use rustc_hash::FxHashMap;

use super::{Names, Var};

/// A name with more indices than this draws nothing.
pub(super) const MAX_INDICES: usize = 4;
/// Bare names that make up less than one in so many of a file's are alike by chance.
const RAREST_FAMILY: usize = 20;

#[derive(Debug)]
pub(crate) struct Family {
    /// The name with `_` for each index.
    pub pattern: String,
    /// The values of each index: ascending if they are numbers, and else as they first occur.
    pub axes: Vec<Vec<String>>,
    /// Each variable, with its place on each axis.
    pub members: Vec<(Vec<usize>, Var)>,
}

/// The pattern of a name, and its indices.
pub(crate) fn split(name: &str) -> (String, Vec<&str>) {
    let listed = [('[', ']'), ('(', ')'), ('{', '}')].into_iter().find_map(|(open, close)| {
        let (head, list) = name.strip_suffix(close)?.split_once(open)?;
        let indices: Vec<&str> = list.split(',').map(str::trim).collect();
        let pattern = format!("{head}{open}{}{close}", vec!["_"; indices.len()].join(","));
        (!list.contains([open, close])).then_some((pattern, indices))
    });
    listed.unwrap_or_else(|| {
        let (mut pattern, mut indices, mut rest) = (String::new(), Vec::new(), name);
        while let Some(start) = rest.find(|it: char| it.is_ascii_digit()) {
            let end = rest[start..]
                .find(|it: char| !it.is_ascii_digit())
                .map_or(rest.len(), |len| start + len);
            pattern.extend([&rest[..start], if rest[..start].ends_with('_') { "#" } else { "_" }]);
            indices.push(&rest[start..end]);
            rest = &rest[end..];
        }
        (pattern + rest, indices)
    })
}

/// A variable with the indices in its name.
type Indexed<'a> = (Vec<&'a str>, Var);

/// The families of at least two variables, in the order of their first variables.
pub(crate) fn families(names: &Names, is_wanted: impl Fn(Var) -> bool) -> Vec<Family> {
    let mut by_pattern: FxHashMap<(String, usize), Vec<Indexed<'_>>> = FxHashMap::default();
    for (var, name) in names.sorted().into_iter().filter(|&(var, _)| is_wanted(var)) {
        let (pattern, indices) = split(name);
        if (1..=MAX_INDICES).contains(&indices.len()) {
            by_pattern.entry((pattern, indices.len())).or_default().push((indices, var));
        }
    }
    let family = |((pattern, arity), named): ((String, usize), Vec<Indexed<'_>>)| {
        let axes: Vec<Vec<&str>> =
            (0..arity).map(|index| axis(named.iter().map(|it| it.0[index]))).collect();
        let places: Vec<FxHashMap<&str, usize>> =
            axes.iter().map(|axis| axis.iter().copied().zip(0..).collect()).collect();
        let place = |(indices, var): &Indexed<'_>| {
            (indices.iter().zip(&places).map(|(value, places)| places[value]).collect(), *var)
        };
        let axes = axes.iter().map(|axis| axis.iter().map(|it| it.to_string()).collect()).collect();
        Family { pattern, axes, members: named.iter().map(place).collect() }
    };
    let mut families: Vec<Family> =
        by_pattern.into_iter().filter(|(_, named)| named.len() > 1).map(family).collect();
    families.sort_unstable_by_key(|family| family.members[0].1);
    families
}

/// The distinct values: ascending if they are numbers, and else as they first occur.
pub(crate) fn axis<'a>(values: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut axis: Vec<&str> = values.filter(|value| seen.insert(*value)).collect();
    if axis.iter().all(|value| value.parse::<i64>().is_ok()) {
        axis.sort_by_key(|value| value.parse::<i64>().ok());
    }
    axis
}

impl Family {
    /// Whether it has at least a third of all combinations of its indices. Digits in a bare name may
    /// be a part number, as in `RTC_DRV_M48T86`. So such a family must be a fair share of the file's
    /// `main` variables, and its indices must leave no gaps, unless every combination exists.
    pub(crate) fn is_array(&self, main: usize) -> bool {
        let combinations =
            self.axes.iter().fold(1, |all: usize, axis| all.saturating_mul(axis.len()));
        let is_run = |axis: &Vec<String>| {
            let numbers: Vec<_> =
                axis.iter().map(|it| it.parse::<u32>().ok().map(u64::from)).collect();
            numbers.windows(2).all(|pair| pair[0].is_some_and(|it| pair[1] == Some(it + 1)))
        };
        let is_whole = self.members.len() == combinations || self.axes.iter().all(is_run);
        let is_meant = self.pattern.ends_with([']', ')', '}'])
            || (is_whole && RAREST_FAMILY * self.members.len() >= main);
        is_meant && 3 * self.members.len() >= combinations && self.members.len() >= 4
    }
}
