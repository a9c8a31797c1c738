//! Verdicts through the real server.

use std::path::Path;
use std::time::Duration;

use serde_json::{Value, json};

use crate::solver::command_line::rate_accepts;
use crate::solver::endless;
use crate::solver::processes::{await_end, await_workers, eventually};
use crate::support::lsp::{Client, File};
use crate::support::{dimacs, pigeonhole};

pub fn unlimited_client() -> Client {
    Client::with_settings(json!({"solve": {"timeout": 600}}))
}

/// Waits for a diagnostic of the newest text whose message has `words`.
pub fn says(client: &mut Client, file: &File, words: &str) -> Value {
    let has_words = |found: &Value| found["message"].as_str().unwrap().contains(words);
    client
        .diagnostics_when(file, |all| all.iter().any(has_words))
        .into_iter()
        .find(has_words)
        .unwrap()
}

fn status(client: &mut Client, verdict: &str) -> Value {
    client.wait_for("cnfls/status", |status| status["verdict"] == verdict)
}

#[test]
fn the_verdict_follows_the_edits() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "c note\np cnf 3 3\n1 0\n-1 $02 0\n3 2 0\n");
    assert_eq!(client.diagnostic(&file, "sat")["range"]["start"]["line"], 1);
    client.replace(&file, "3 2 0", "-2 0");
    let verdict = says(&mut client, &file, "A minimal core has 3 of 3 clauses");
    assert_eq!((&verdict["code"], &verdict["severity"]), (&json!("unsat"), &json!(3)));
    assert_eq!(verdict["relatedInformation"][1]["message"], "-1 2 0");
    assert_eq!(status(&mut client, "unsat")["version"], 2);

    client.replace(&file, "-2 0", "-2 y 0");
    assert!(client.diagnostics(&file).iter().all(|found| found["code"] != "unsat"));
    assert_eq!(status(&mut client, "none")["version"], 3);
}

#[test]
fn forced_values_reach_hovers_and_hints() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "c 1 on\nc 2 lit\np cnf 2 2\n1 0\n-1 $02 0\n");
    eventually("the backbone", || client.hover(&file).contains("forced").then_some(()));
    assert!(json!(client.inlay_hints(&file)).to_string().contains("forced true"));
    client.action(&file, "why-forced").unwrap();
    assert!(
        client.shown_file().1.ends_with("line 4: 1 0    (on)\nline 5: -1 2 0    (¬on ∨ lit)\n")
    );
}

#[test]
#[ignore = "needs peers"]
fn a_reused_verdict_starts_no_solver() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let command = json!(["sh", "-c", "echo run >> \"$0\"; exec cadical", log]);
    let mut client = Client::with_settings(json!({"solve": {"timeout": 600, "command": command}}));
    let file = client.open("a.cnf", "p cnf 3 2\n1 0\n-1 2 0\n");
    client.diagnostic(&file, "sat");
    client.replace(&file, "-1 2 0", "-1 3 2 0");
    client.diagnostic(&file, "sat");
    assert_eq!(std::fs::read_to_string(&log).unwrap(), "run\n");
    client.replace(&file, "-1 3 2 0", "-1 0");
    client.diagnostic(&file, "unsat");
    assert_eq!(std::fs::read_to_string(&log).unwrap(), "run\nrun\n");
}

#[test]
fn pins_and_models_leave_the_file_alone() {
    let mut client = unlimited_client();
    let file = client.open("a.formula", "$0a -> b\n!b\n");
    client.diagnostic(&file, "sat");
    client.file_action(&file, "next-model").unwrap();
    assert_eq!(client.message(), "This is the only model.");
    client.action(&file, "pin-true").unwrap();
    says(
        &mut client,
        &file,
        "Unsatisfiable with a pinned. That is about both lines taken together. Clashing pins: a.",
    );
    client.replace(&file, "!b", "c | d");
    says(&mut client, &file, "Satisfiable with a pinned.");
    client.file_action(&file, "next-model").unwrap();
    says(&mut client, &file, "Model 2 is shown.");
    client.action(&file, "unpin").unwrap();
    says(&mut client, &file, "Satisfiable.");
    assert_eq!(client.text(&file), "a -> b\nc | d\n");
}

#[test]
fn a_solve_that_ran_out_of_time_can_go_on_and_be_stopped() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 0.1}}));
    let file = client.open("a.cnf", &endless());
    says(&mut client, &file, "Undecided, because the time limit of 0.1 s ran out.");
    client.inbox.clear();
    client.file_action(&file, "solve").unwrap();
    // A bar appears only after five times that limit.
    let bar = client.wait_for("$/progress", |bar| bar["value"]["kind"] == "begin");
    client.notify("window/workDoneProgress/cancel", json!({"token": bar["token"]}));
    says(&mut client, &file, "Undecided, because it was stopped.");

    client.inbox.clear();
    client.file_action(&file, "solve").unwrap();
    status(&mut client, "solving");
    let worker = await_workers(client.wire.child.id())[0];
    client.file_action(&file, "stop-solving").unwrap();
    await_end(worker);
    status(&mut client, "unknown");
}

#[test]
fn solving_again_reuses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let runs = folder.path().join("runs");
    let script = r#"echo run >> "$0"; echo s SATISFIABLE; echo v 1 0"#;
    let mut client = Client::with_settings(
        json!({"solve": {"command": ["sh", "-c", script, runs], "timeout": 600}}),
    );
    let file = client.open("a.cnf", "p cnf 1 1\n1 0\n");
    status(&mut client, "sat");
    // It is refused while the backbone is still being sought.
    assert!((0..3000).any(|_| {
        client.idle(Duration::from_millis(20));
        client.file_action(&file, "solve").is_ok()
    }));
    for _ in 0..3000 {
        if std::fs::read_to_string(&runs).unwrap() == "run\nrun\n" {
            return;
        }
        client.idle(Duration::from_millis(20));
    }
    panic!("the solver was not asked again");
}

#[test]
fn a_display_setting_does_not_start_the_solver_again() {
    let folder = tempfile::tempdir().unwrap();
    let (runs, go) = (folder.path().join("runs"), folder.path().join("go"));
    let script = r#"echo run >> "$0"; until [ -e "$1" ]; do sleep 0.01; done; echo s SATISFIABLE; echo v 1 0"#;
    let solve = json!({"command": ["sh", "-c", script, runs, go], "timeout": 600});
    let mut client = Client::with_settings(json!({"solve": solve}));
    let file = client.open("a.cnf", "p cnf 1 1\n1 0\n");
    eventually("the solver starts", || runs.exists().then_some(()));
    client.configure(json!({"solve": solve, "codeLens": {"enable": false}}));
    eventually("the setting holds", || {
        client.list("textDocument/codeLens", file.params(json!({}))).is_empty().then_some(())
    });
    // A solver that had been ended could give no verdict, so that would come from a second run.
    std::fs::write(go, "").unwrap();
    status(&mut client, "sat");
    assert_eq!(std::fs::read_to_string(runs).unwrap(), "run\n");
}

#[test]
fn an_edit_or_a_close_ends_the_worker() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &endless());
    let worker = await_workers(client.wire.child.id())[0];
    client.edit(&file, 0..0, "c still hard\n");
    await_end(worker);
    let worker = await_workers(client.wire.child.id())[0];
    client.close(&file);
    await_end(worker);
}

#[test]
fn with_solving_off_only_the_action_solves() {
    let mut client = Client::with_settings(json!({"solve": {"enable": false}}));
    let file = client.open("a.cnf", "p cnf 1 1\n1 0\n");
    assert_eq!(status(&mut client, "none")["text"], "Not solved");
    client.file_action(&file, "solve").unwrap();
    client.diagnostic(&file, "sat");
    client.replace(&file, "\n1 0", "\n-1 0");
    assert_eq!(
        client.wait_for("cnfls/status", |s| s["version"] == 2 && s["verdict"] != "solving")["verdict"],
        "none"
    );
    client.configure(json!({"solve": {"enable": true, "timeout": 600}}));
    client.diagnostic(&file, "sat");
}

#[test]
#[ignore = "needs peers"]
fn the_editor_writes_a_proof_of_the_unsaved_text() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &dimacs(&pigeonhole(5)));
    client.file_action(&file, "write-proof").unwrap();
    let message = client.message();
    let path = Path::new(message.strip_prefix("Wrote ").unwrap());
    assert_eq!(path, client.folder.path().join("a.drat"));
    assert!(rate_accepts(client.text(&file), path));
}
