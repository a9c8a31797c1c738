//! Long, simple files, on which a careless procedure takes quadratic time.

use rand::seq::{SliceRandom, index};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn dimacs(clauses: impl IntoIterator<Item = String>) -> String {
    let clauses: Vec<String> = clauses.into_iter().collect();
    let numbers = clauses.iter().flat_map(|it| it.split(' ')).filter_map(|it| it.parse().ok());
    let header = format!("p cnf {} {}\n", numbers.map(i64::abs).max().unwrap_or(0), clauses.len());
    clauses.iter().fold(header, |text, clause| text + clause + " 0\n")
}

fn implications(n: usize) -> impl Iterator<Item = String> {
    (1..n).map(|i| format!("-{i} {}", i + 1))
}

fn one_of(n: usize) -> String {
    (1..=n).map(|i| i.to_string()).collect::<Vec<_>>().join(" ")
}

pub fn chain(n: usize) -> String {
    dimacs(implications(n))
}

pub fn chain_and_failed_literal(n: usize) -> String {
    let (a, b) = (n + 1, n + 2);
    dimacs(implications(n).chain([format!("-{a} {b}"), format!("-{a} -{b}")]))
}

pub fn unsatisfiable_chain(n: usize) -> String {
    dimacs(implications(n).chain(["1".to_owned(), format!("-{n}")]))
}

/// Each end is refuted by four clauses, which propagation does not see through.
pub fn chain_between_gadgets(n: usize) -> String {
    let gadget = |end: String, a: usize| {
        ["", "-"].map(|s| ["", "-"].map(|t| format!("{end} {s}{a} {t}{}", a + 1))).concat()
    };
    dimacs(
        implications(n).chain(gadget("1".to_owned(), n + 1)).chain(gadget(format!("-{n}"), n + 3)),
    )
}

fn grouped(
    n: usize,
    variables: usize,
    ends: &[String],
    group: impl Fn(usize) -> [String; 2],
) -> String {
    let header = format!("p gcnf {variables} {} {n}\n", 2 * n + ends.len());
    let ends = ends.iter().map(|clause| format!("{{0}} {clause} 0\n"));
    let groups = (1..=n).flat_map(|i| group(i).map(|clause| format!("{{{i}}} {clause} 0\n")));
    [header].into_iter().chain(ends).chain(groups).collect()
}

pub fn groups_in_series(n: usize) -> String {
    let ends = ["1".to_owned(), format!("-{}", 2 * n + 1)];
    grouped(n, 2 * n + 1, &ends, |i| [2 * i - 1, 2 * i].map(|from| format!("-{from} {}", from + 1)))
}

pub fn groups_in_parallel(n: usize) -> String {
    let ends =
        ["1".to_owned(), "2".to_owned(), format!("-{}", 2 * n + 1), format!("-{}", 2 * n + 2)];
    grouped(n, 2 * n + 2, &ends, |i| [2 * i - 1, 2 * i].map(|from| format!("-{from} {}", from + 2)))
}

pub fn long_clause(n: usize) -> String {
    dimacs([one_of(n)].into_iter().chain((1..=n).map(|i| format!("-{i}"))))
}

pub fn valid_goals(n: usize) -> String {
    (0..n).map(|i| format!("goal (a{i} -> b{i}) | (b{i} -> a{i})\n")).collect()
}

/// Each goal follows from its own premises, and only by cases.
pub fn entailed_goals(n: usize) -> String {
    (0..n).map(|i| format!("a{i} | b{i}\na{i} -> (c{i} <-> d{i})\nb{i} -> (c{i} <-> d{i})\ngoal c{i} <-> d{i}\n")).collect()
}

/// Exactly one of the first `n` variables; the others say that an earlier one is true.
pub fn ladder(n: usize) -> String {
    let rung = |i: usize| {
        let seen = n + i;
        let onward = (i + 1 < n).then(|| format!("-{seen} {}", seen + 1));
        [format!("-{i} {seen}"), format!("-{seen} -{}", i + 1)].into_iter().chain(onward)
    };
    dimacs([one_of(n)].into_iter().chain((1..n).flat_map(rung)))
}

fn signed(number: usize, is_positive: bool) -> String {
    format!("{}{number}", if is_positive { "" } else { "-" })
}

pub fn sections(n: usize) -> String {
    let text = unsatisfiable_chain(n - 1);
    let (header, clauses) = text.split_once('\n').expect("there is a header");
    let section = |(index, clause)| format!("c the rule for step {index}\n{clause}\n");
    [format!("{header}\n")].into_iter().chain(clauses.lines().enumerate().map(section)).collect()
}

pub fn goals_along_chain(n: usize) -> String {
    let links = (0..n).map(|i| format!("a{i} -> a{}\ngoal a{}\n", i + 1, i + 1));
    ["a0\n".to_owned()].into_iter().chain(links).collect()
}

pub fn goals_from_start(n: usize) -> String {
    (0..n).map(|i| format!("a{i} -> a{}\ngoal a0 -> a{}\n", i + 1, i + 1)).collect()
}

pub fn failing_goals(n: usize) -> String {
    (0..n).map(|i| format!("goal a{i} -> b{i}\n")).collect()
}

/// Three clauses for each variable, each within ten neighbours, that one hidden model satisfies.
pub fn neighbouring(n: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let model: Vec<bool> = (0..=n).map(|_| rng.random()).collect();
    let clauses = std::iter::repeat_with(|| {
        let start = rng.random_range(1..=n - 9);
        let vars = index::sample(&mut rng, 10, 3).into_iter().map(|offset| start + offset);
        let lits: Vec<(usize, bool)> = vars.map(|var| (var, rng.random())).collect();
        let words = Vec::from_iter(lits.iter().map(|&(var, sign)| signed(var, sign)));
        lits.iter().any(|&(var, sign)| model[var] == sign).then(|| words.join(" "))
    });
    dimacs(clauses.flatten().take(3 * n))
}

pub fn wide_clause(n: usize) -> String {
    dimacs([one_of(n)])
}

pub fn not_all_equal(n: usize) -> String {
    dimacs([one_of(n), format!("-{}", one_of(n).replace(' ', " -"))])
}

/// Each has about two thirds of the variables, with any signs and in any order.
pub fn three_wide_clauses(n: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    dimacs((0..3).map(|_| {
        let lit = |var| rng.random_ratio(2, 3).then(|| signed(var, rng.random()));
        let mut lits: Vec<String> = (1..=n).filter_map(lit).collect();
        lits.shuffle(&mut rng);
        lits.join(" ")
    }))
}

pub fn exactly_one(n: usize) -> String {
    format!("exactly(1, x[i] for i in 1..{n})\n")
}

pub fn at_most_two(n: usize) -> String {
    format!("atmost(2, x[i] for i in 1..{n})\n")
}

pub fn chain_with_exits(n: usize) -> String {
    format!("for i in 1..{n}: a[i] -> (a[i+1] | z[i])\n")
}

pub fn shuffled_exits(n: usize) -> String {
    let mut links: Vec<String> = (0..n).map(|i| format!("a{i} -> (a{} | z{i})\n", i + 1)).collect();
    links.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    links.concat()
}

/// A chain of hard implications, and a weight and a sign for the soft unit of each variable.
fn soft_units(n: usize, mut unit: impl FnMut(usize) -> (usize, bool)) -> String {
    let soft = (1..=n).map(|var| {
        let (weight, sign) = unit(var);
        format!("{weight} {} 0\n", signed(var, sign))
    });
    implications(n).map(|clause| format!("h {clause} 0\n")).chain(soft).collect()
}

pub fn alternating_units(n: usize) -> String {
    soft_units(n, |var| (1, var % 2 == 1))
}

pub fn random_units(n: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    soft_units(n, |_| (rng.random_range(1..100), rng.random()))
}

pub fn lets(n: usize) -> String {
    (0..n).map(|i| format!("let K{i} = {i}\nfor j in 1..2: x[K{i}, j] | y[K{i}]\n")).collect()
}
