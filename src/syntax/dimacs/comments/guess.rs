//! Telling names from prose, by what a file's comments look like as a set.

use rustc_hash::FxHashSet;

use super::candidate::Candidate;

/// For each candidate, whether it stands in a run of consecutive numbers that passes `is_table`.
fn in_tables(candidates: &[Candidate], is_table: impl Fn(&[Candidate]) -> bool) -> Vec<bool> {
    let runs = candidates.chunk_by(|a, b| a.number() + 1 == b.number());
    let is_long = |run: &[Candidate]| run.len() > if run[0].number() == 1 { 1 } else { 2 };
    runs.flat_map(|run| std::iter::repeat_n(is_long(run) && is_table(run), run.len())).collect()
}

/// Whether there are more than `least` numbers, and they are most of those from 1 up.
fn are_dense(candidates: &[Candidate], least: usize) -> bool {
    let numbers: FxHashSet<u32> = candidates.iter().map(Candidate::number).collect();
    let highest = numbers.iter().max().map_or(0, |&highest| highest as usize);
    numbers.len() > least && 2 * numbers.len() >= highest && numbers.contains(&1)
}

/// The names among comments of the form `c 7 text`. Any text in a table of consecutive numbers is
/// a name, and outside one only what cannot be mistaken for a sentence. `covers` tells whether the
/// candidates name every variable in use, and is asked only where that matters.
pub(super) fn number_first(
    candidates: Vec<Candidate>,
    prose: usize,
    covers: impl FnOnce(&[Candidate]) -> bool,
) -> Vec<Candidate> {
    let in_table = in_tables(&candidates, |run| !run.iter().all(Candidate::reads_as_count));
    let counts = candidates.iter().filter(|candidate| candidate.reads_as_count()).count();
    let is_dense = are_dense(&candidates, 2.max(2 * counts));
    let words = candidates.iter().filter(|candidate| candidate.is_one_word()).count();
    let trusts_words = words > 1 || (prose == 0 && words == candidates.len());

    let is_certain = |(candidate, in_table): (&Candidate, bool)| {
        let is_identifier =
            candidate.name.contains(|c: char| c.is_ascii_digit() || "_([".contains(c));
        in_table
            || (candidate.is_one_word()
                && (trusts_words || is_identifier || candidate.number() == 1))
    };
    let certain: Vec<bool> = candidates.iter().zip(in_table).map(is_certain).collect();
    let is_open =
        |(candidate, certain): (&Candidate, &bool)| !certain && !candidate.counts_the_file();
    let covers = !is_dense && candidates.iter().zip(&certain).any(is_open) && covers(&candidates);

    let (mut names, mut doubtful) = (Vec::new(), Vec::new());
    for (candidate, certain) in candidates.into_iter().zip(certain) {
        if certain {
            names.push(candidate);
        } else if is_dense
            || (covers && !candidate.counts_the_file())
            || (words >= 10 && !candidate.reads_as_count())
        {
            doubtful.push(candidate);
        }
    }
    let mut named: FxHashSet<u32> = names.iter().map(Candidate::number).collect();
    doubtful.sort_by_key(Candidate::reads_as_count);
    names.extend(doubtful.into_iter().filter(|candidate| named.insert(candidate.number())));
    names
}

/// The names among comments of the form `c text = 7`, or of the form `c text 7`. Generators write
/// their settings and headings such as `c row 1` that way too, so names must differ from each other.
pub(super) fn name_first(
    mut candidates: Vec<Candidate>,
    covers: impl FnOnce(&[Candidate]) -> bool,
) -> Vec<Candidate> {
    candidates.retain(|candidate| !candidate.reads_as_setting());
    let differ = |set: &[Candidate]| {
        let (mut names, mut numbers) = (FxHashSet::default(), FxHashSet::default());
        set.iter().all(|c| names.insert(c.name.clone()) && numbers.insert(c.number()))
    };
    let in_table = in_tables(&candidates, differ);
    let all = in_table.contains(&false)
        && differ(&candidates)
        && (are_dense(&candidates, 3) || covers(&candidates));
    let is_name = |(candidate, in_table): &(Candidate, bool)| {
        all || *in_table || candidate.name.contains(['@', '['])
    };
    candidates.into_iter().zip(in_table).filter(is_name).map(|(candidate, _)| candidate).collect()
}
