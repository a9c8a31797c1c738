//! Each time is set beside another from the same run, and the two take turns.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::encodings::Encoding;
use crate::support::wire::Wire;
use crate::support::{median, program};

const URI: &str = "file:///benchmark.cnf";
const TIMEOUT: Duration = Duration::from_secs(120);

fn medians<const N: usize>(runs: usize, mut measure: impl FnMut() -> [f64; N]) -> [f64; N] {
    let all = Vec::from_iter((0..runs).map(|_| measure()));
    std::array::from_fn(|at| median(all.iter().map(|it| it[at]).collect()))
}

fn has_diagnostic(message: &Value, code: &str) -> bool {
    message["params"]["diagnostics"].as_array().into_iter().flatten().any(|it| it["code"] == code)
}

/// A new server with this text open, and when the text was sent.
fn open(text: &str) -> (Wire, Instant) {
    let mut wire = Wire::spawn(Command::new(program()));
    let id = wire.send_request("initialize", json!({"capabilities": {}}));
    wire.wait_for(TIMEOUT, |message| message["id"] == id);
    wire.notify("initialized", json!({}));
    let item = json!({"uri": URI, "languageId": "dimacs", "version": 1, "text": text});
    let start = wire.notify("textDocument/didOpen", json!({"textDocument": item}));
    (wire, start)
}

/// The seconds from typing a blank until a hover has answered.
fn keystroke(wire: &mut Wire, version: usize) -> f64 {
    let at = json!({"line": 1, "character": 0});
    let change = json!({"range": {"start": at, "end": at}, "text": " "});
    let params =
        json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [change]});
    let start = wire.notify("textDocument/didChange", params);
    let params = json!({"textDocument": {"uri": URI}, "position": {"line": 2, "character": 1}});
    let id = wire.send_request("textDocument/hover", params);
    wire.wait_for(TIMEOUT, |message| message["id"] == id && message["method"].is_null());
    start.elapsed().as_secs_f64()
}

/// The clause of the first cell lacks a digit.
fn faulty_sudoku(side: i32) -> String {
    let text = Encoding::sudoku(side, side).correct();
    let clauses = text.split_once('\n').unwrap().1.replacen("1 2 3 ", "1 2 ", 1);
    format!("{}\n{clauses}", text.lines().next().unwrap())
}

pub fn through_the_server() -> Vec<(String, bool)> {
    let text = faulty_sudoku(3);
    let [verdict, structure] = medians(21, || {
        let (mut wire, start) = open(&text);
        let verdict = std::cell::Cell::new(None);
        wire.wait_for(TIMEOUT, |message| {
            verdict.set(verdict.get().or(has_diagnostic(message, "sat").then(|| start.elapsed())));
            has_diagnostic(message, "irregular")
        });
        [verdict.get().expect("the verdict comes first"), start.elapsed()]
            .map(|it| 1e3 * it.as_secs_f64())
    });
    // The large Sudoku's structure takes long enough for most keys to come while it is being sought.
    let (mut wire, _) = open(&faulty_sudoku(4));
    wire.wait_for(TIMEOUT, |message| has_diagnostic(message, "irregular"));
    let mut keys = Vec::from_iter((2..102).map(|version| {
        std::thread::sleep(Duration::from_millis(10 * (version as u64 % 10)));
        1e3 * keystroke(&mut wire, version)
    }));
    keys.sort_by(f64::total_cmp);
    let ratio = structure / verdict;
    vec![
        (
            format!(
                "A Sudoku: verdict after {verdict:.0} ms, structure after {structure:.0} ms, {ratio:.1} times"
            ),
            ratio <= 5.0,
        ),
        (
            format!(
                "A key and a hover in a Sudoku of 16 × 16, 95th percentile: {:.1} ms",
                keys[94]
            ),
            keys[94] <= 20.0,
        ),
    ]
}

fn seconds(arguments: &[&str], text: &str) -> impl Fn() -> f64 {
    let file = tempfile::Builder::new().suffix(".cnf").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    move || {
        let start = Instant::now();
        let status = Command::new(program())
            .args(arguments)
            .arg(file.path())
            .stdout(Stdio::null())
            .status()
            .unwrap();
        assert!(status.success(), "{arguments:?}");
        start.elapsed().as_secs_f64()
    }
}

fn colouring(vertices: i32) -> String {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let edge = |from| vec![from, (from + rng.random_range(1..vertices)) % vertices];
    Encoding::colouring(vertices, 5, (0..4 * vertices).map(|at| at % vertices).map(edge).collect())
        .correct()
}

pub fn ten_times_the_file() -> Vec<(String, bool)> {
    let pairs = [
        ("Sudoku", [Encoding::sudoku(4, 4), Encoding::sudoku(4, 7)].map(|it| it.correct())),
        ("Roster", [20, 200].map(|nurses| Encoding::roster(nurses, 28, 3).correct())),
        ("Colouring", [2_000, 20_000].map(colouring)),
    ];
    let compare = |(name, texts): (&str, [String; 2])| {
        let runs = texts.each_ref().map(|text| seconds(&["structure"], text));
        let [small, large] = medians(5, || runs.each_ref().map(|run| run()));
        let [few, many] = texts.each_ref().map(|text| text.lines().count() - 1);
        let ratio = large / small * 10.0 * few as f64 / many as f64;
        (
            format!(
                "{name}: {few} clauses in {small:.2} s, {many} in {large:.2} s, {ratio:.1} times for ten times the clauses"
            ),
            ratio <= 15.0,
        )
    };
    pairs.map(compare).into()
}

pub fn giving_up() -> Vec<(String, bool)> {
    let generate = "generate random -n 500000 -m 2100000".split(' ');
    let text =
        String::from_utf8(Command::new(program()).args(generate).output().unwrap().stdout).unwrap();
    let run = seconds(&["structure", "--format", "json"], &text);
    let [opening, command] = medians(5, || {
        let (mut wire, start) = open(&text);
        wire.wait_for(TIMEOUT, |message| message["method"] == "textDocument/publishDiagnostics");
        let opening = start.elapsed().as_secs_f64();
        drop(wire);
        [opening, run()]
    });
    let megabytes = text.len() / 1_000_000;
    vec![(
        format!(
            "{megabytes} MB of random clauses: opened in {opening:.2} s, read and given up in {command:.2} s"
        ),
        command <= opening,
    )]
}
