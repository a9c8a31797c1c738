//! `cnfls apply` and `cnfls interpolate`.

use std::fs;

use crate::support::{Ran, cnfls, run};
use cnfls::syntax::{Document, Language};
use expect_test::expect;

const NAMED: &str =
    "c 1 rain\r\nc 2 wet\r\nc 5 ice\r\np cnf 5 3\r\n-1 2 0\r\n-2 5 0 c why\r\n1  0\r\n";

fn shown(ran: Ran) -> String {
    format!("{}{}exit {}\n", ran.stdout.replace("\r\n", "␍\n"), ran.stderr, ran.status)
}

fn apply(arguments: &str, input: &str) -> Ran {
    cnfls(&["apply"].into_iter().chain(arguments.split(' ')).collect::<Vec<_>>(), input)
}

fn interpolate(a: (&str, &str), b: (&str, &str)) -> String {
    let folder = tempfile::tempdir().unwrap();
    let [a, b] = [a, b].map(|(name, text)| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).display().to_string()
    });
    shown(cnfls(&["interpolate", &a, &b], ""))
}

#[test]
fn a_variable_is_given_by_name_or_number() {
    expect![[r#"
        c 1 rain␍
        c 2 wet␍
        c 5 ice␍
        p cnf 5 2␍
        -1 5 0␍
        c why␍
        1  0␍
        exit 0
    "#]]
    .assert_eq(&shown(apply("resolve - --var wet", NAMED)));
    assert_eq!(
        apply("resolve - --var 2", NAMED).stdout,
        apply("resolve - --var wet", NAMED).stdout
    );
    expect![[r#"
        % Split: b is false in this branch.
        a
        exit 0
    "#]]
    .assert_eq(&shown(apply("split-false - --var b", "a | b\n!a | !b\n")));
}

#[test]
#[ignore = "needs peers"]
fn a_traced_result_is_the_same_file_after_its_comments() {
    let actions = [
        "resolve - --var 2",
        "split-true - --var 1",
        "split-false - --var 1",
        "propagate -",
        "pure -",
        "reduce -",
        "redundant -",
        "saturate -",
        "probe -",
        "autarky -",
        "renumber -",
    ];
    for action in actions {
        let (plain, traced) = (apply(action, NAMED), apply(&format!("{action} --trace"), NAMED));
        assert_eq!((plain.status, traced.status), (0, 0), "{plain:?}");
        let steps = traced.stdout.strip_suffix(&plain.stdout).unwrap();
        assert!(!steps.is_empty() && steps.lines().all(|line| line.starts_with("c ")), "{steps}");
        assert!([10, 20].contains(&run("cadical", &["-q"], &traced.stdout).status), "{traced:?}");
        let [plain, traced] =
            [plain, traced].map(|ran| Document::new(&ran.stdout, Language::Dimacs));
        assert_eq!(plain.names(), traced.names(), "{action}");
    }
}

#[test]
fn mistakes_and_warnings_name_their_cause() {
    let cases = [
        ("resolve -", NAMED),
        ("pure - --var 1", NAMED),
        ("resolve - --var snow", NAMED),
        ("resolve - --var -1", NAMED),
        ("resolve - --var 9", NAMED),
        ("substitute - --var 2", NAMED),
        ("resolve - --var 1", "p cnf 2 2\n1 2 0\nx1 -2 0\n"),
        ("reduce -", "p gcnf 1 1 1\n{1} 1 0\n"),
        ("reduce -", "p cnf 1 1\n1 0\n"),
        ("pure -", "c ind 1 0\np cnf 1 1\n1 0\n"),
    ];
    expect![[r#"
        cnfls: `resolve` needs a variable: add --var V
        exit 2
        cnfls: `pure` works on the whole file: leave out --var
        exit 2
        cnfls: the file has no variable `snow`
        exit 2
        cnfls: the file has no variable `-1`; give it without a sign
        exit 2
        cnfls: the file has no variable `9`
        exit 2
        cnfls: “Substitute the gate for wet” was declined, because no clauses define the variable as an AND, OR or if-then-else gate.
        exit 2
        cnfls: “Resolve on 1” was declined, because the variable also occurs outside the clauses.
        exit 2
        cnfls: In a gcnf file every clause belongs to a group, and a new one would have none.
        exit 2
        p cnf 1 1
        1 0
        cnfls: Nothing has changed. No clause is a tautology or contains another.
        exit 0
        c ind 1 0
        p cnf 1 0
        cnfls: This file has counting directives, and `pure` changes the model count.
        exit 0
    "#]]
        .assert_eq(&cases.map(|(arguments, input)| shown(apply(arguments, input))).concat());
}

#[test]
fn files_share_variables_by_number_or_by_name() {
    let (a, b) = ("p cnf 3 3\n-1 2 0\n1 3 0\n-2 3 0\n", "p cnf 4 3\n-3 4 0\n-4 0\n2 0\n");
    assert_eq!(interpolate(("a.cnf", a), ("b.cnf", b)), "p cnf 3 1\n3 0\nexit 0\n");
    let a = ("a.formula", "p → q\np ∨ r\nq → r\n");
    assert_eq!(interpolate(a, ("b.formula", "!s\nr -> s\nq\n")), "r\nexit 0\n");
    assert_eq!(interpolate(a, ("b.cnf", "c 1 r\np cnf 1 1\n-1 0\n")), "r\nexit 0\n");
    assert_eq!(interpolate(a, ("b.formula", "s & !s\n")), "⊤\nexit 0\n");
    assert_eq!(interpolate(("a.formula", "s & !s\n"), ("b.formula", "t\n")), "false\nexit 0\n");
    expect![[r#"
        s SATISFIABLE
        v p q -s 0
        cnfls: There is no interpolant: A and B are satisfiable together.
        exit 10
    "#]]
    .assert_eq(&interpolate(("a.formula", "p & q\n"), ("b.formula", "!s & (s | q)\n")));
}

/// The encoding of a long XOR takes the next free number, which the other file may be using.
#[test]
fn helper_variables_are_never_shared() {
    let a = ("a.cnf", "p cnf 5 5\nx1 2 3 4 5 0\n-2 0\n-3 0\n-4 0\n-5 0\n");
    for unit in [6, -6] {
        let outcome = interpolate(a, ("b.cnf", &format!("p cnf 6 1\n{unit} 0\n")));
        assert!(
            outcome.starts_with(&format!("s SATISFIABLE\nv 1 -2 -3 -4 -5 {unit} 0\n")),
            "{outcome}"
        );
    }
}

#[test]
fn one_file_is_cut_at_its_goal() {
    assert_eq!(shown(cnfls(&["interpolate", "-"], "a\na -> b\ngoal b | c\n")), "b\nexit 0\n");
    expect![[r#"
        cnfls: give a second file, or one with exactly one goal
        exit 2
    "#]]
    .assert_eq(&shown(cnfls(&["interpolate", "-"], "a\n")));
}

#[test]
#[ignore = "needs peers"]
fn clausify_gives_what_a_plain_solver_reads() {
    for (bound, is_satisfiable) in [(1, false), (2, true)] {
        let text = format!("p cnf+ 3 3\n1 0\nx2 3 0\n1 2 3 <= {bound}\n");
        let printed = crate::support::cnfls(&["apply", "clausify", "-"], &text).stdout;
        assert_eq!(crate::support::cadical_finds_model(&printed), is_satisfiable, "{printed}");
        let fixture = crate::support::ide::Fixture::dimacs(&text);
        assert!(fixture.menu().contains("Write 1 XOR and 1 cardinality line as clauses"));
        assert_eq!(fixture.apply("clausify"), Ok(printed));
    }
}
