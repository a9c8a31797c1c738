//! The public corpus, against the answers of other tools in its `EXPECTED.tsv`.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::dimacs::{assert_cadical_reads, document, fixed, numbers, portable_clauses};
use crate::support::{cnfls, corpus};

fn rows() -> Vec<[String; 5]> {
    let table = fs::read_to_string(corpus("EXPECTED.tsv")).unwrap();
    let cells =
        |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap();
    let mut rows: Vec<[String; 5]> = table.lines().skip(1).map(cells).collect();
    assert!(!rows.is_empty());
    // Kissat refuses this header's count, which is the reason that its authors wrote the file.
    rows.iter_mut().filter(|row| row[0].ends_with("toolargevars1.cnf")).for_each(|row| {
        row[4] = "portability".to_owned();
    });
    // Cardinality is decided, and this file's authors give the same answer.
    rows.iter_mut().filter(|row| row[1] == "knf").for_each(|row| row[3] = "unsat".to_owned());
    rows
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn every_expected_row_holds() {
    for [file, dialect, clauses, verdict, codes] in rows() {
        // A `?` marks a file that may outlast its time.
        let timeout = if verdict.ends_with('?') { "2" } else { "120" };
        let ran = cnfls(
            &["check", "--format=json", "--timeout", timeout, corpus(&file).to_str().unwrap()],
            "",
        );
        let line: Value = serde_json::from_str(&ran.stdout).unwrap();
        assert_eq!(line["dialect"], dialect, "{file}");
        assert!(clauses == "-" || line["clauses"] == clauses.parse::<u64>().unwrap(), "{file}");
        let ran_out = verdict.ends_with('?') && line["verdict"] == "unknown";
        assert!(
            ran_out || line["verdict"] == verdict.trim_end_matches('?'),
            "{file}: {}",
            line["verdict"]
        );
        let diagnostics = line["diagnostics"].as_array().unwrap();
        let grave =
            diagnostics.iter().filter(|d| d["severity"] == "error" || d["severity"] == "warning");
        let found: BTreeSet<&str> = grave.map(|d| d["code"].as_str().unwrap()).collect();
        assert_eq!(found, codes.split(',').filter(|code| *code != "-").collect(), "{file}");
        assert_eq!(ran.status, i32::from(codes != "-"), "{file}");
        assert!(diagnostics.len() < 500, "{file}");
    }
}

/// The clauses as a lenient solver reads them, with `lines_are_clauses` for a file that lacks zeros.
fn intended(text: &str, lines_are_clauses: bool) -> Vec<Vec<i32>> {
    let lines =
        text.lines().take_while(|line| line.trim() != "%").filter(|line| !line.starts_with('p'));
    let mut clauses = vec![Vec::new()];
    for line in lines.map(|line| line.split('c').next().unwrap()) {
        for number in line.split_whitespace().map(|word| word.parse().unwrap()) {
            match number {
                0 => clauses.push(Vec::new()),
                _ => clauses.last_mut().unwrap().push(number),
            }
        }
        if lines_are_clauses && !clauses.last().unwrap().is_empty() {
            clauses.push(Vec::new());
        }
    }
    clauses.pop_if(|last| last.is_empty());
    clauses
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn fixed_and_formatted_files_have_the_intended_clauses() {
    for [file, _, _, verdict, _] in rows().into_iter().filter(|row| row[1] == "cnf") {
        let text = String::from_utf8_lossy(&fs::read(corpus(&file)).unwrap()).into_owned();
        let fixed = fixed(&text);
        let formatted = document(&fixed).formatted().unwrap();
        let intended = intended(&text, verdict == "none");
        assert!(numbers(&document(&fixed).problem().unwrap().cnf) == intended, "{file}");
        assert!(portable_clauses(&formatted) == intended, "{file}");
        assert!(document(&formatted).formatted().unwrap() == formatted, "{file}");
        // CaDiCaL allocates for every variable that the header claims.
        if !formatted.contains("p cnf 2000000000") {
            assert_cadical_reads(&fixed);
            assert_cadical_reads(&formatted);
        }
    }
}
