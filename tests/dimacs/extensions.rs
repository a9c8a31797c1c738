//! Weights on clauses and cardinality lines, as PySAT and MiniCard write them.

use crate::dimacs::findings::{check, found};
use crate::dimacs::{document, fixed, parse};
use crate::support::ide::Fixture;
use crate::support::{cnfls, run};
use cnfls::syntax::dimacs::{Kind, Relation};
use expect_test::expect;

/// A line for each item: `hard`, the weight, or the relation and bound, and then the literals.
fn items(text: &str) -> Vec<String> {
    let parse = parse(text);
    assert!(!parse.has_errors(), "{text:?}");
    let items = parse.items().map(|item| {
        let head = match (item.kind(), item.cardinality()) {
            (Kind::Soft, _) => item.weight().unwrap(),
            (_, Some((Relation::AtMost, bound))) => format!("<= {bound}"),
            (_, Some((Relation::AtLeast, bound))) => format!(">= {bound}"),
            _ => "hard".to_owned(),
        };
        item.lits.iter().fold(head + ":", |line, lit| format!("{line} {lit}"))
    });
    items.collect()
}

#[test]
fn weights_and_bounds_are_read_exactly() {
    for (text, expected) in [
        ("0.5 -1 0\n2.25 -2 0\nh 1 2 0\n", "0.5: -1; 2.25: -2; hard: 1 2"),
        ("-2 -1 0\nh 1 2 0\n", "-2: -1; hard: 1 2"),
        ("h 1 0\n1E-7 2 0\n+3 2 0\n", "hard: 1; 1E-7: 2; 3: 2"),
        ("p wcnf 1 4 2.5\n2 1 0\n2.49 1 0\n2.50 1 0\n3 1 0\n", "2: 1; 2.49: 1; hard: 1; hard: 1"),
        ("p cnf+ 3 2\n1 2 0\n1 2 3 <= 1", "hard: 1 2; <= 1: 1 2 3"),
        ("p cnf+ 3 2\n1 -2 >= 0 c why\n3\t<= -1\n", ">= 0: 1 -2; <= -1: 3"),
        ("h 1 2 3 <= 1\n2 1 0\n", "<= 1: 1 2 3; 2: 1"),
        ("p wcnf+ 2 2 9\n9 1 2 >= 2\n3 1 0\n", ">= 2: 1 2; 3: 1"),
        ("p knf 2 1\nk 2 1 -2 0\n", ">= 2: 1 -2"),
    ] {
        assert_eq!(items(text).join("; "), expected);
        assert_eq!(items(&document(text).formatted().unwrap()), items(text));
    }
}

#[test]
#[ignore = "needs peers"]
fn what_pysat_writes_is_read_and_what_cnfls_writes_pysat_reads() {
    const WRITE: &str = "
import sys
from decimal import Decimal
from pysat.formula import WCNFPlus
f = WCNFPlus()
f.append([1, 2])
f.append([-1], weight=Decimal('0.25'))
f.append([-2], weight=3)
f.append([[1, 2, -3], 1], is_atmost=True)
f.to_fp(sys.stdout, format=sys.argv[1])";
    const READ: &str = "
import sys
from pysat.formula import WCNFPlus
f = WCNFPlus(from_fp=sys.stdin)
print(f.hard, f.soft, [str(w) for w in f.wght], [list(a) for a in f.atms])";
    for format in ["legacy", "mse22"] {
        let written = run("python3", &["-c", WRITE, format], "").stdout;
        assert_eq!(items(&written), ["0.25: -1", "3: -2", "hard: 1 2", "<= 1: 1 2 -3"]);
        let read = run("python3", &["-c", READ], document(&written).formatted().unwrap());
        assert_eq!(read.stdout, "[[1, 2]] [[-1], [-2]] ['0.25', '3'] [[[1, 2, -3], 1]]\n");
    }
}

#[test]
fn each_form_has_its_findings() {
    check(
        &[
            "0.5 -1 0\n-2 -2 0\nh 1 2 0\n",
            "p wcnf 1 1 0\n1 1 0\n",
            "p wcnf 1 3 5\n5 1 0\n2 1 0\n3 -1 0\n",
            "p wcnf 1 3 6\n6 1 0\n2 1 0\n3 -1 0\n",
            "p cnf 2 1\n1 2 <= 1\n",
            "1 2 <= 1\n",
            "p cnf+ 2 1\n1 2 <= 1 0\n",
            "p cnf+ 2 2\n1 2 <= 1 2 0\n",
            "p cnf+ 2 2\n1 2 <=\n1 0\n",
            "p cnf+ 2 1\nw 2*1 3*2 <= 3\n",
            "p wcnf+ 2 1 9\n3 1 2 <= 1\n",
            "p knf 2 1\n1 2 <= 1\n",
            "p cnf+ 2 1\nx1 2 <= 1\n",
        ],
        expect![[r#"
            "0.5 -1 0\n-2 -2 0\nh 1 2 0\n"
              warning portability "0.5"
              warning portability "-2"
            "p wcnf 1 1 0\n1 1 0\n"
              error weights "0"
            "p wcnf 1 3 5\n5 1 0\n2 1 0\n3 -1 0\n"
              hint weights "5"
            "p wcnf 1 3 6\n6 1 0\n2 1 0\n3 -1 0\n"
            "p cnf 2 1\n1 2 <= 1\n"
              warning header-mismatch "p cnf 2 1"
              => "p cnf+ 2 1\n1 2 <= 1\n"
            "1 2 <= 1\n"
              warning missing-header "1 2 <= 1"
              => "p cnf+ 2 1\n1 2 <= 1\n"
            "p cnf+ 2 1\n1 2 <= 1 0\n"
              error stray-terminator "0"
            "p cnf+ 2 2\n1 2 <= 1 2 0\n"
              error syntax "2"
            "p cnf+ 2 2\n1 2 <=\n1 0\n"
              error syntax "<="
            "p cnf+ 2 1\nw 2*1 3*2 <= 3\n"
              error syntax "w 2*1 3*2 <= 3"
            "p wcnf+ 2 1 9\n3 1 2 <= 1\n"
              error syntax "<="
            "p knf 2 1\n1 2 <= 1\n"
              error syntax "<="
            "p cnf+ 2 1\nx1 2 <= 1\n"
              error syntax "<="
        "#]],
    );
}

#[test]
fn a_cardinality_line_is_never_left_out_of_the_verdict() {
    for text in ["p cnf+ 2 3\n1 0\n2 0\n1 2 <= 1\n", "h 1 0\nh 2 0\nh 1 2 <= 1\n3 1 0\n"] {
        assert_eq!(cnfls(&["solve", "-"], text).status, 20, "{text:?}");
    }
}

#[test]
fn an_h_within_a_line_keeps_the_weights() {
    let split = Fixture::dimacs("4 -1 0 h -1 -3 -5 0\nh 1 $05 0\n").apply("split-true").unwrap();
    assert_eq!(items(&split), ["4: -1", "hard: -1 -3"]);
}

#[test]
fn soft_clauses_alone_need_a_name_or_a_flag() {
    let looks_weighted = |text| found(text).iter().any(|f| f.message.contains("like a weight"));
    let text = "1 1 2 0\n1 -1 0\n1 -2 0\n";
    assert!(looks_weighted(text) && looks_weighted("5 1 2 0\n7 -1 0\n"));
    assert!(!looks_weighted("1 2 0\n1 -2 0\n") && !looks_weighted("1 2 0\n-1 -1 0\n"));
    assert_eq!(fixed(text), text);

    let stats = |flags: &[&str], text| cnfls(&[&["stats", "-"], flags].concat(), text);
    assert!(stats(&[], text).stderr.contains("--dialect wcnf"));
    assert!(stats(&["--dialect", "cnf"], text).stdout.starts_with("c dialect: cnf\n"));
    assert!(stats(&["--dialect", "wcnf"], text).stdout.starts_with("c dialect: wcnf\n"));
    assert!(stats(&["--dialect", "limboole"], "a\n").stdout.starts_with("c dialect: limboole\n"));
    for (dialect, text) in [("wcnf", "p cnf 1 1\n1 0\n"), ("cnf", "h 1 0\n")] {
        let ran = stats(&["--dialect", dialect], text);
        assert!(ran.status == 2 && ran.stderr.contains("contradicts --dialect"), "{ran:?}");
    }
    for command in ["check", "fmt", "solve", "core", "apply", "convert", "cubes"] {
        assert!(cnfls(&[command, "--help"], "").stdout.contains("--dialect"), "{command}");
    }
}
