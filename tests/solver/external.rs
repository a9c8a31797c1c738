//! Other solvers: real ones, and scripts that misbehave.

use serde_json::json;

use crate::solver::command_line::printed_model;
use crate::support::lsp::Client;
use crate::support::{Ran, cnfls, dimacs, holds, is_satisfiable, messy_cnf};

#[test]
#[ignore = "needs peers"]
fn real_solvers_agree_with_truth_tables() {
    for solver in [&["cadical"][..], &["cadical -q {file}"], &["cryptominisat5", "--", "--verb=0"]]
    {
        for cnf in (0..20).map(messy_cnf) {
            let ran = cnfls(&[&["solve", "-", "--solver"], solver].concat(), dimacs(&cnf));
            if is_satisfiable(&cnf) {
                assert!(ran.status == 10 && holds(&cnf, &printed_model(&ran.stdout)), "{ran:?}");
            } else {
                assert!(ran.status == 20 && ran.stdout.contains("this is the word of"), "{ran:?}");
            }
        }
    }
}

fn scripted(script: &str, timeout: &str) -> Ran {
    cnfls(
        &["solve", "-", "--timeout", timeout, "--solver", "sh", "--", "-c", script],
        "1 0\n-1 2 0\n",
    )
}

#[test]
fn misbehaviour_is_reported_plainly() {
    for (script, reason) in [
        ("true", "`sh` printed no `s` line and ended with status 0"),
        ("kill -SEGV $$", "`sh` printed no `s` line and crashed (signal 11)"),
        ("echo no licence >&2; exit 3", "ended with status 3, saying \"no licence\""),
        ("echo hello", "ended with status 0, saying \"hello\""),
        ("echo s UNKNOWN", "`sh` gave up"),
        ("echo s MAYBE", "`sh` printed \"s MAYBE\""),
        ("echo s SATISFIABLE", "said satisfiable but printed no model"),
        ("echo s SATISFIABLE; echo v 1 -2 0", "the model from `sh` does not satisfy clause 2"),
        ("echo s SATISFIABLE; echo v 1 two 0", "printed \"two\" in its model"),
        ("echo s SATISFIABLE; echo v 1 2 99 0", "printed \"99\" in its model"),
        ("echo s SATISFIABLE; echo v 1 2 -2 0", "gave a variable both values"),
        ("echo s SATISFIABLE; echo s UNSATISFIABLE", "gave two different answers"),
        ("echo s UNSATISFIABLE; exit 10", "\"s UNSATISFIABLE\" and ended with status 10"),
        ("echo s UNSATISFIABLE; kill -ABRT $$", "\"s UNSATISFIABLE\" and aborted"),
        ("echo s UNSATISFIABLE; echo v 1 2 0", "said unsatisfiable but printed a model"),
    ] {
        let ran = scripted(script, "60");
        assert!(
            ran.stdout.contains(reason) && ran.stdout.ends_with("s UNKNOWN\n"),
            "{script}: {ran:?}"
        );
    }
    for script in ["sleep 600", "yes c flood"] {
        assert!(scripted(script, "0.2").stdout.contains("the time limit of 0.2 s ran out"));
    }
    let ran = cnfls(&["solve", "-", "--solver", "no-such-solver"], "1 0\n");
    assert!(ran.stdout.contains("`no-such-solver` could not be started"), "{ran:?}");
}

#[test]
fn no_shell_reads_the_command() {
    let ran =
        cnfls(&["solve", "-", "--solver", "echo", "--", "$HOME; echo s UNSATISFIABLE"], "1 0\n");
    assert!(ran.stdout.contains("saying \"$HOME; echo s UNSATISFIABLE\""), "{ran:?}");
}

#[test]
fn an_unchecked_refutation_is_called_the_solvers_word() {
    let mut client =
        Client::with_settings(json!({"solve": {"command": ["echo", "s", "UNSATISFIABLE"]}}));
    let hard = client.open("hard.cnf", &crate::solver::endless());
    let message = client.diagnostic(&hard, "unsat")["message"].take();
    assert_eq!(
        message,
        "Unsatisfiable, says `echo`; that is its word, and cnfls has not checked it."
    );
    client.close(&hard);

    let easy = client.open("easy.cnf", "p cnf 1 1\n1 0\n");
    let message = client.diagnostic(&easy, "sat")["message"].take();
    assert_eq!(message, "Satisfiable. `echo` said unsatisfiable, but this model has been checked.");
}

#[test]
fn a_goal_is_not_entailed_on_an_outside_solvers_word() {
    let solve = |format| {
        let arguments = ["solve", "-", "--format", format, "--solver", "echo s UNSATISFIABLE"];
        cnfls(&arguments, "a\ngoal b\n").stdout
    };
    assert!(solve("text").contains("c goal on line 2: unverified; it rests on the word of `echo`"));
    let report: serde_json::Value = serde_json::from_str(&solve("json")).unwrap();
    assert_eq!(report["goals"][0]["verdict"], "unverified");
}
