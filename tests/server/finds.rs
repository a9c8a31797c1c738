//! The fuzz targets' checks, on every input with which fuzzing found a fault, on the seeds that it
//! starts from, and on seeded mutations of both. `CNFLS_MUTATIONS` asks for more of those.

#[path = "../../fuzz/checks.rs"]
mod checks;

use std::panic::catch_unwind;

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::support::rng;

const FUZZ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz");
const MUTATIONS: u64 = 500;

fn finds(target: &str) -> Vec<Vec<u8>> {
    let entries = std::fs::read_dir(format!("{FUZZ}/finds/{target}")).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(|path| std::fs::read(path).unwrap()).collect()
}

/// The dictionary's words, which are quoted and write other bytes as `\xHH`.
fn words() -> Vec<Vec<u8>> {
    let unescaped = |line: &str| {
        let mut pieces = line[1..line.len() - 1].split("\\x");
        let mut word = pieces.next().unwrap().as_bytes().to_vec();
        for piece in pieces {
            word.push(u8::from_str_radix(&piece[..2], 16).unwrap());
            word.extend(piece[2..].bytes());
        }
        word
    };
    std::fs::read_to_string(format!("{FUZZ}/words.dict")).unwrap().lines().map(unescaped).collect()
}

fn mutated(seed: u64, inputs: &[Vec<u8>], words: &[Vec<u8>]) -> Vec<u8> {
    let mut rng = rng(seed);
    let mut input = inputs.choose(&mut rng).unwrap().clone();
    input[0] = rng.random();
    for _ in 0..rng.random_range(0..4) {
        let start = rng.random_range(1..=input.len());
        let (removed, inserted) = match rng.random_range(0..5) {
            0 => (rng.random_range(1..12), Vec::new()),
            1 => (rng.random_range(0..2), vec![*b" \n\n-0123abc()&|".choose(&mut rng).unwrap()]),
            2 => {
                let lines = inputs.choose(&mut rng).unwrap()[1..].split_inclusive(|&b| b == b'\n');
                (0, lines.collect::<Vec<_>>().choose(&mut rng).unwrap().to_vec())
            }
            _ => (rng.random_range(0..2), words.choose(&mut rng).unwrap().clone()),
        };
        // Whole lines leave more inputs without errors, and only those reach the actions.
        let line_start = input[..start].iter().rposition(|&b| b == b'\n').map_or(1, |at| at + 1);
        let start =
            if inserted.ends_with(b"\n") && inserted.len() > 1 { line_start } else { start };
        input.splice(start..input.len().min(start + removed), inserted);
    }
    input
}

fn try_target(target: &str, check: fn(&[u8])) {
    let (inputs, words) = (finds(target), words());
    let count = std::env::var("CNFLS_MUTATIONS").map_or(MUTATIONS, |count| count.parse().unwrap());
    let mutations = (0..count).map(|seed| mutated(seed, &inputs, &words));
    let all = inputs.iter().cloned().chain(mutations);
    let failing = all.filter(|input| catch_unwind(|| check(input)).is_err()).take(20);
    let failing: Vec<String> = failing.map(|input| input.escape_ascii().to_string()).collect();
    assert!(failing.is_empty(), "these inputs fail:\n{}", failing.join("\n"));
}

#[test]
fn dimacs() {
    try_target("dimacs", checks::dimacs);
}

#[test]
fn formula() {
    try_target("formula", checks::formula);
}

#[test]
fn edits() {
    try_target("edits", checks::edits);
}

#[test]
fn proofs() {
    try_target("proofs", checks::proofs);
}
