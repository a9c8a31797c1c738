//! What `cnfls verify` says of a proof, for each kind of file and under its limits.

use std::io::Write;
use std::process::{Command, Stdio};

use expect_test::expect;
use serde_json::{Value, json};

use super::steps::binary;
use super::{SQUARE, own_proof, verify};
use crate::support::{cnfls, dimacs, endless};

const NAMED: &str = "c 1 rain\nc 2 wet\np cnf 2 2\n-1 2 0\n1 2 0\n";

fn json(file: &str, proof: impl AsRef<[u8]>, options: &[&str]) -> Value {
    serde_json::from_str(&verify(file, proof, &[&["--format", "json"], options].concat()).stdout)
        .unwrap()
}

#[test]
fn a_failure_names_the_line_the_lemma_and_a_model() {
    let proof = "c mine\n2 1 0\n-2 1 0\n-1 0\n0\n";
    let ran = verify(&NAMED.replace("2 2\n", "2 3\n-1 -2 0\n"), proof, &[]);
    assert_eq!(ran.status, 1);
    expect![[r#"
        s NOT VERIFIED
        c The lemma (¬wet ∨ rain) on line 3 of the proof fails: unit propagation on its negation gives no conflict, and it is no RAT on ¬wet, because of the clause (rain ∨ wet). The file is satisfiable, so it has no proof; a model is {¬rain, wet}.
    "#]].assert_eq(&ran.stdout);
    expect![[r#"
        Not verified: the empty clause on line 2 of the proof (step 2 of the binary file) fails: unit propagation gives no conflict. cnfls does find the file unsatisfiable.
    "#]].assert_eq(&verify(SQUARE, binary("d 1 2 0\n0\n"), &["--format", "table"]).stdout);
    let found = json(NAMED, "-2 0\n0\n", &[]);
    assert_eq!(found["verdict"], "not-verified");
    assert_eq!(
        found["proof"],
        json!({"format": "drat", "binary": false, "line": 1, "lemma": [-2], "satisfiable": true})
    );
    let found = json(SQUARE, binary("5 1 0 1 2 0\n6 0 5 3 4 0\n"), &[]);
    assert_eq!(found["verdict"], "verified");
    assert_eq!(found["proof"], json!({"format": "lrat", "binary": true}));
}

#[test]
fn a_proof_for_a_formula_file_is_about_its_export() {
    // The goal comes first, so that the file numbers its variables otherwise than the export does.
    let premises = "(a ^ b ^ c ^ d ^ e ^ f) & (c | g)\n!(f ^ e ^ d ^ c ^ b ^ a)\n";
    let file = format!("goal z | f\n{premises}");
    let proof = own_proof(&cnfls(&["convert", "-", "--to", "dimacs"], &file).stdout);
    let ran = verify(&file, &proof, &[]);
    assert!(ran.status == 0 && ran.stdout.contains("about the premises"), "{ran:?}");
    let ran = verify("goal z\nrain -> wet\n", "-2 0\n0\n", &[]);
    assert!(ran.status == 1 && ran.stdout.contains("The lemma (¬wet) on line 1"), "{ran:?}");
}

#[test]
fn a_proof_is_refused_where_it_would_be_about_other_clauses() {
    for (file, options, cause) in [
        ("p cnf 1 1\n1 0\n", &["--assume", "-1"][..], "without pins"),
        ("h 1 0\n2 -1 0\n", &[], "this is wcnf"),
        ("p cnf 1 2\na 1 0\n1 0\n-1 0\n", &[], "this is qdimacs"),
        ("p cnf 2 2\nx1 2 0\nx-1 2 0\n", &[], "apply clausify"),
        ("p knf 2 2\nk 2 1 2 0\n-1 0\n", &[], "apply clausify"),
        ("p gcnf 1 2 1\n{0} 1 0\n{1} -1 0\n", &[], "this is gcnf"),
        ("p inccnf\n1 0\na -1 0\n", &[], "this is icnf"),
    ] {
        for proof in [b"2 0\n0\n".to_vec(), binary("0\n")] {
            let ran = verify(file, proof, options);
            assert!(ran.status == 2 && ran.stderr.contains(cause), "{file}: {ran:?}");
        }
    }
}

#[test]
fn a_wrong_proof_stays_wrong_when_solving_runs_out_of_time() {
    let found = json(&dimacs(&endless()), "0\n", &["--timeout", "1"]);
    assert_eq!((&found["verdict"], &found["proof"]["line"]), (&json!("not-verified"), &json!(1)));
    assert!(found["message"].as_str().unwrap().contains("has a model is undecided"), "{found}");
}

#[test]
fn the_time_limit_ends_the_wait_for_a_silent_pipe() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, SQUARE).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
    command.arg("verify").arg(file.path()).args(["-", "--timeout", "1"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    pipe.write_all("1 2 0\n".repeat(50_000).as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(printed.contains("proof is right is undecided, because the time limit"), "{printed}");
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn drat_needs_memory_for_every_lemma_and_lrat_for_the_live_ones() {
    let (count, limit) = (500_000, ["--memory", "16"]);
    let drat = "1 2 0\nd 1 2 0\n".repeat(count) + "1 0\n0\n";
    let endless_step = format!("1 2 0\n{}", "1 ".repeat(count));
    assert_eq!(verify(SQUARE, &drat, &[]).status, 0);
    for proof in [drat, endless_step] {
        let found = json(SQUARE, proof, &limit);
        assert_eq!(found["verdict"], "unknown");
        assert_eq!(found["reason"], "the memory limit of 16 MB was reached");
    }
    let lrat = |line: fn(usize) -> String| {
        let lines: String = (10..count).map(line).collect();
        json(SQUARE, lines + "5 1 0 1 2 0\n6 0 5 3 4 0\n", &limit)["verdict"].take()
    };
    assert_eq!(lrat(|id| format!("{id} 1 2 0 1 0\n{id} d {id} 0\n")), "verified");
    assert_eq!(lrat(|id| format!("{id} 1 2 0 1 0\n")), "unknown");
}

#[test]
fn memory_does_not_follow_the_highest_variable() {
    for proof in ["2147483647 0\n1 0\n0\n", "5 2147483647 0 0\n6 1 0 1 2 0\n7 0 6 3 4 0\n"] {
        assert_eq!(verify(SQUARE, proof, &["--memory", "16"]).status, 0);
    }
}
