//! The shares of files whose layout is found, and whose slip is pointed at.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::encodings::{Encoding, SLIPS};
use crate::support::program;

const SEEDS: std::ops::Range<u64> = 70_000..70_700;

fn structure(text: &str) -> Value {
    let file = tempfile::Builder::new().suffix(".cnf").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    let ran = Command::new(program())
        .args(["structure", "--format", "json"])
        .arg(file.path())
        .output()
        .unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    serde_json::from_slice(&ran.stdout).unwrap()
}

fn findings(structure: &Value) -> usize {
    structure["irregular"].as_array().unwrap().len()
}

/// Whether the largest layout has this first number, and these sizes with their strides in any order.
fn has_layout(structure: &Value, first: i32, sizes: &[i32], strides: &[i32]) -> bool {
    let layout = &structure["layouts"][0];
    let numbers =
        |name| layout[name].as_array().into_iter().flatten().map(|it| it.as_i64().unwrap() as i32);
    let expected = BTreeSet::from_iter(sizes.iter().copied().zip(strides.iter().copied()));
    layout["first"] == first
        && BTreeSet::from_iter(numbers("sizes").zip(numbers("strides"))) == expected
}

pub fn puzzles() -> Vec<(String, bool)> {
    let Some(corpus) = std::env::var_os("CNFLS_CORPUS") else {
        return vec![("Public puzzles: skipped, since CNFLS_CORPUS is not set".to_owned(), true)];
    };
    let read = |name: &str| std::fs::read_to_string(Path::new(&corpus).join(name)).unwrap();
    let (mut found, mut all) = (0, 0);
    for row in
        read("puzzles/LAYOUTS.tsv").lines().skip(1).map(|row| Vec::from_iter(row.split('\t')))
    {
        let numbers = |at: usize| {
            Vec::from_iter(row[at].split(['x', ',']).map(|it| it.parse::<i32>().unwrap()))
        };
        // One file has a header that is no number, and one a stray `0`.
        let text = read(row[0]);
        let mended = String::from_iter(
            text.split_inclusive('\n').filter(|it| !it.starts_with('p') && it.trim() != "0"),
        );
        if numbers(2).len() > 1 {
            found += usize::from(has_layout(
                &structure(&mended),
                numbers(1)[0],
                &numbers(2),
                &numbers(3),
            ));
            all += 1;
        }
    }
    vec![(format!("Public puzzles with their layout: {found} of {all}"), found + 1 >= all)]
}

pub fn slips() -> Vec<(String, bool)> {
    let (mut layouts, mut false_findings, mut counts) = (0, 0, BTreeMap::<_, Vec<usize>>::new());
    for encoding in SEEDS.map(Encoding::random) {
        let correct = structure(&encoding.correct());
        layouts +=
            usize::from(has_layout(&correct, encoding.first, &encoding.sizes, &encoding.strides));
        false_findings += usize::from(findings(&correct) > 0);
        for slip in SLIPS {
            counts
                .entry(slip)
                .or_default()
                .extend(encoding.with_slip(slip).map(|it| findings(&structure(&it))));
        }
    }
    let pointed = |counts: &[usize]| counts.iter().filter(|&&count| count > 0).count();
    let share = |counts: &[usize]| format!("{} of {}", pointed(counts), counts.len());
    let all = Vec::from_iter(counts.values().flatten().copied());
    let several = all.iter().filter(|&&count| count > 1).count();
    let mut lines = vec![
        (format!("Correct encodings with their layout: {layouts} of {}", SEEDS.count()), true),
        (format!("Correct encodings with a finding: {false_findings}"), false_findings == 0),
        (
            format!("Slips pointed at: {}, {several} more than once", share(&all)),
            10 * pointed(&all) >= 9 * all.len(),
        ),
    ];
    lines.extend(
        counts.iter().map(|(slip, counts)| (format!("  {slip:?}: {}", share(counts)), true)),
    );
    lines
}
