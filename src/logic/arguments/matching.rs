//! Bipartite matching by augmenting paths, for the obstacle that Hall's theorem promises.

use super::Effort;

/// Some needs that have one place fewer between them than they are, while any fewer of them can each
/// get a place. Each need lists its places. The list is empty if all the needs can be matched.
pub(super) fn unmatchable(
    needs: &[Vec<usize>],
    place_count: usize,
    effort: &mut Effort,
) -> Option<Vec<usize>> {
    let (mut holders, mut held) = (vec![None; place_count], vec![None; needs.len()]);
    // For each place, the need whose search last reached it, and the need that it was reached from.
    let mut reached: Vec<Option<(usize, usize)>> = vec![None; place_count];
    for start in 0..needs.len() {
        let (mut tree, mut next, mut vacancy) = (vec![start], 0, None);
        while vacancy.is_none() {
            let Some(&need) = tree.get(next) else { return Some(tree) };
            next += 1;
            effort.spend(needs[need].len())?;
            for &place in &needs[need] {
                if reached[place].is_none_or(|(search, _)| search != start) {
                    reached[place] = Some((start, need));
                    match holders[place] {
                        Some(holder) => tree.push(holder),
                        None => vacancy = vacancy.or(Some(place)),
                    }
                }
            }
        }
        while let Some(place) = vacancy {
            let (_, need) = reached[place].expect("the path leads through reached places");
            holders[place] = Some(need);
            vacancy = held[need].replace(place);
        }
    }
    Some(Vec::new())
}
