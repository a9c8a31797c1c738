//! `--timeout` and a header's billions of variables, for the commands that share them.

use std::process::{Command, Stdio};

use crate::support::cnfls;

#[test]
fn the_time_limit_holds_while_the_input_does_not_come() {
    for (arguments, status, answer) in [
        ("solve", 0, "s UNKNOWN\n"),
        ("solve --format json", 0, r#""verdict":"unknown""#),
        ("optimize", 0, "s UNKNOWN\n"),
        ("count", 1, "s UNKNOWN\n"),
        ("models", 1, ""),
        ("backbone", 1, ""),
        ("core", 1, ""),
        ("valid", 2, ""),
        ("apply probe", 1, ""),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
        command.args(arguments.split(' ')).args(["-", "--timeout", "0.01"]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let _still_open = child.stdin.take();
        let ran = child.wait_with_output().unwrap();
        let [stdout, stderr] = [&ran.stdout, &ran.stderr].map(|it| String::from_utf8_lossy(it));
        assert_eq!(ran.status.code(), Some(status), "{arguments}");
        assert!(stdout.contains(answer) && stdout.is_empty() == answer.is_empty(), "{stdout}");
        assert!(stderr.contains("0.01 s ran out while the file was being read"), "{stderr}");
    }
}

/// All of these would be 400 million literals, or 750 million digits.
#[test]
fn the_time_limit_ends_output_that_grows_with_the_square_of_the_file() {
    let goals = format!("for i in 1..20000: a[i]\n{}", "goal !a[1]\n".repeat(20_000));
    let wide =
        format!("p cnf 50000 1\n{}0\n", String::from_iter((1..=50_000).map(|it| format!("{it} "))));
    for (command, text) in [(&["solve"][..], goals), (&["count", "--shares"], wide)] {
        let ran = cnfls(&[command, &["-", "--timeout", "1"]].concat(), text);
        assert!((ran.stdout + &ran.stderr).contains("the time limit of 1 s ran out"));
    }
}

#[test]
fn no_command_lists_billions_of_unused_variables() {
    for (arguments, words) in [
        ("solve", "\nv 2000000000 0\n"),
        ("solve --format json", "[2000000000]"),
        ("solve --format table", "2000000000"),
        ("models --limit 1", "v 2000000000 0\nc there are more"),
        ("models --limit 4", "0\nv 1 2000000000 0\nv 2 2000000000 0\nv 1 2 2000000000 0\n"),
        ("optimize", "\nv 2000000000 0\n"),
        ("count --shares", "1 × 2^1999999999"),
        ("backbone", "b 2000000000\nb 0\n"),
        ("stats", "2000000000"),
    ] {
        let arguments: Vec<&str> = arguments.split(' ').chain(["-"]).collect();
        let ran = cnfls(&arguments, "p cnf 2000000000 1\n2000000000 0\n");
        assert!(ran.stdout.contains(words) && ran.stdout.len() < 1000, "{arguments:?}: {ran:?}");
    }
}
