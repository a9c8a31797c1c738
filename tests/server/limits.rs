//! Extreme files, with the server's address space capped at 4 GB. Below the limits that
//! `docs/limits.md` states they work; past them the refusal names the limit.

use std::process::Command;

use rand::RngExt;
use serde_json::{Value, json};

use crate::server::{assert_has, chain, errors};
use crate::support::lsp::{Client, File, full_capabilities};
use crate::support::rng;

fn capped() -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", "ulimit -v 4194304 && exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_cnfls")]);
    command
}

/// Opens the text, and asks for all that an editor asks for by itself.
fn opened(name: &str, text: &str) -> (Client, File) {
    let mut client = Client::new(capped(), full_capabilities(), json!({"solve": {"timeout": 80}}));
    let file = client.open(name, text);
    let found = client.diagnostics(&file);
    assert!(found.len() < 500, "{} diagnostics are a flood", found.len());
    assert!(json!(found).to_string().len() < 1 << 20);
    assert!(client.hover(&file).len() < 10_000);
    client.menu(&file);
    client.inlay_hints(&file);
    let params = file.at_cursor(json!({"positions": [file.range["start"]]}));
    for method in [
        "semanticTokens/full",
        "documentHighlight",
        "documentSymbol",
        "foldingRange",
        "selectionRange",
        "codeLens",
    ] {
        let reply = client.request(&format!("textDocument/{method}"), params.clone()).unwrap();
        assert!(reply.to_string().len() < 4 << 20, "the reply to {method} is a flood");
    }
    (client, file)
}

fn assert_verdict(name: &str, text: &str, verdict: &str) -> (Client, File) {
    let (mut client, file) = opened(name, text);
    let is_verdict =
        |d: &Value| d["code"] == verdict || d["code"] == "unknown" || d["severity"] == 1;
    let found = client.diagnostics_when(&file, |found| found.iter().any(is_verdict));
    assert_eq!(found.iter().find(|d| is_verdict(d)).unwrap()["code"], verdict, "{found:?}");
    (client, file)
}

#[test]
fn variable_two_billion() {
    let text = "p cnf 2000000000 2\n$02000000000 1 0\n-2000000000 0\n";
    let (mut client, file) = assert_verdict("a.cnf", text, "sat");
    client.choose(&file, "Resolve on 2000000000").unwrap();
    assert_has(client.text(&file), " 1\n1 0\n");
}

#[test]
fn a_variable_past_the_limit() {
    let (mut client, file) = opened("a.cnf", "p cnf 1 1\n2147483648 0\n");
    assert_has(
        client.diagnostic(&file, "limit")["message"].to_string().replace(',', ""),
        "2147483647",
    );
}

#[test]
fn a_header_that_claims_billions() {
    let (mut client, file) = assert_verdict("a.cnf", "p cnf 2000000000 4000000000\n1 0\n", "sat");
    client.diagnostic(&file, "header-mismatch");
}

#[test]
fn thirty_megabytes_of_blanks() {
    let blanks = " ".repeat(30 << 20);
    assert_verdict("a.cnf", &format!("p cnf 1 2\n1 {blanks} 0 -1 0\n"), "unsat");
    assert_verdict("a.formula", &format!("a & {blanks} !a\n"), "unsat");
}

#[test]
fn a_whole_file_on_one_line() {
    let text = chain(200_000).replace(" 0\n", " 0 ").replace(" 100000 -", " $0100000 -");
    let (mut client, file) = assert_verdict("a.cnf", &text, "sat");
    client.choose(&file, "Resolve on 100000").unwrap();
    assert_has(client.text(&file), "99999 -100001 0");
}

#[test]
fn two_hundred_thousand_conjuncts() {
    let names: Vec<String> = (0..200_000).map(|index| format!("x{index}")).collect();
    assert_verdict("a.formula", &format!("$0{} & !x7\n", names.join(" & ")), "unsat");
}

#[test]
fn half_a_million_nested_brackets() {
    let (open, close) = ("(".repeat(500_000), ")".repeat(500_000));
    for text in [format!("{open}$0a{close}\n"), format!("{open}a")] {
        for name in ["a.formula", "a.limboole"] {
            let (mut client, file) = opened(name, &text);
            assert_has(&client.diagnostic(&file, "limit")["message"], "nest");
        }
    }
}

#[test]
fn half_a_million_negations() {
    assert_verdict("a.formula", &format!("a & {}a\n", "!".repeat(500_001)), "unsat");
}

#[test]
fn binary_junk() {
    let mut rng = rng(7);
    let bytes: Vec<u8> = (0..1 << 20).map(|_| rng.random()).collect();
    let junk = String::from_utf8_lossy(&bytes).replace('$', "");
    for name in ["a.cnf", "a.formula", "a.limboole"] {
        let (mut client, file) = opened(name, &junk);
        let found = client.diagnostics(&file);
        assert!(!errors(&found).is_empty() || found.iter().any(|d| d["code"] == "not-dimacs"));
    }
}

#[test]
fn a_small_archive_that_unpacks_past_the_limit() {
    use std::io::Write;
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    member.write_all(&vec![b' '; 8 << 20]).unwrap();
    let mut archive = tempfile::NamedTempFile::with_suffix(".cnf.gz").unwrap();
    archive.write_all(&member.finish().unwrap().repeat(1_024)).unwrap();
    let output = capped().arg("solve").arg(archive.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(String::from_utf8_lossy(&output.stderr), "limit");
}
