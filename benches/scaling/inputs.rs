//! Long, simple files, on which a careless procedure takes quadratic time.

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
