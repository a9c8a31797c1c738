//! Proofs in the server's `cnfls/verify`.

use serde_json::{Value, json};

use super::steps::binary;
use super::{SQUARE, gzipped, own_proof};
use crate::solver::editor::unlimited_client;
use crate::support::{dimacs, pigeonhole};

#[test]
fn an_editor_checks_a_proof_from_a_path_or_a_selection() {
    let (folder, text) = (tempfile::tempdir().unwrap(), dimacs(&pigeonhole(7)));
    let (path, proof) = (folder.path().join("proof"), own_proof(&text));
    let mut client = unlimited_client();
    let (pigeons, square) = (client.open("a.cnf", &text).uri, client.open("b.cnf", SQUARE).uri);
    let weighted = client.open("c.wcnf", "h 1 0\n2 -1 0\n").uri;
    let mut ask = |params: Value| {
        client.request("cnfls/verify", params).unwrap();
        client.message()
    };
    for bytes in [gzipped(&binary(&proof)), proof.into_bytes()] {
        std::fs::write(&path, bytes).unwrap();
        let message = ask(json!({"uri": pigeons, "path": path}));
        assert!(message.starts_with("Verified: the DRAT proof refutes"), "{message}");
    }
    let message = ask(json!({"uri": weighted, "path": path}));
    assert!(message.contains("this is wcnf"), "{message}");
    let message = ask(json!({"uri": square, "text": "d 1 2 0\n1 0\n0"}));
    assert!(message.starts_with("Not verified: the lemma (1) on line 2 of the proof"), "{message}");
}

#[test]
fn a_pin_in_the_editor_is_no_premise_of_a_proof() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 2 2\n1 2 0\n1 -2 0\n");
    client.request("cnfls/verify", json!({"uri": file.uri, "text": "-1"})).unwrap();
    assert!(client.message().ends_with("It has become 1 pin."));
    client.request("cnfls/verify", json!({"uri": file.uri, "text": "0"})).unwrap();
    let message = client.message();
    assert!(message.starts_with("Not verified") && message.contains("is satisfiable"), "{message}");
}
