//! Names in comments, and the prose that only looks like them.

use crate::dimacs::{document, parse};
use crate::support::ide::Fixture;
use crate::support::{cnfls, lit, var};
use cnfls::logic::formula::Operand;
use cnfls::logic::{Cnf, Names};
use cnfls::syntax::dimacs;

fn names(text: &str) -> String {
    let document = document(text);
    document
        .names()
        .sorted()
        .iter()
        .map(|(var, name)| format!("{var}={name}"))
        .collect::<Vec<_>>()
        .join("; ")
}

#[test]
fn every_form_is_read() {
    for (text, expected) in [
        ("c 1 Root\nc 2 PC RICHMOND F\nc 3 8250\nc 4 tools\n", "1=Root; 2=PC RICHMOND F; 4=tools"),
        ("c 1 CONFIG_A bool\nc 137$ _X1\nc 9 SIZE int\n", "1=CONFIG_A; 9=SIZE; 137=_X1"),
        (
            "c made by a tool\nc 1 = x2\nc var 5 a b\nc varname 7 p_{1,2}\n",
            "1=x2; 5=a b; 7=p_{1,2}",
        ),
        (
            "c main::1::i!0@1#7 134 -135 FALSE\n",
            "134=main::1::i!0@1#7[0]; 135=¬main::1::i!0@1#7[1]",
        ),
        ("p cnf 7 1\n7 0\nc 7 rain\n", "7=rain"),
        ("c 3 variables\nc 2 clauses\nc 1 a\nc 2 b\nc 3 c\n", "1=a; 2=b; 3=c"),
        ("c 2 B choice_bool\nc 3 C hidden_bool\nc 7 D nonbool \"a b\"\n", "2=B; 3=C; 7=D"),
        ("c 40 oil\nc 90 gas\nc 2 variables\np cnf 90 1\n40 -90 0\n", "40=oil; 90=gas"),
        ("c carry <-> 3\nc sum <-> -5\n", "3=carry; 5=¬sum"),
        ("c seed = 7\nc a = 1\nc b = 2\n", "1=a; 2=b"),
        ("c b = 9\nc a = 4\n4 9 0\n", "4=a; 9=b"),
        ("c a@1 1\nc a@2 7\n", "1=a@1; 7=a@2"),
        ("c rain 1\nc wet 2\n", "1=rain; 2=wet"),
        ("c var 3 m[0..1,7,-1..0]\n", "3=m[0,7,-1]; 4=m[0,7,0]; 5=m[1,7,-1]; 6=m[1,7,0]"),
        ("c 3 big door\nc 1 red door\nc 2 old door\n", "1=red door; 2=old door; 3=big door"),
    ] {
        assert_eq!(names(text), expected);
    }
}

#[test]
fn prose_is_no_name() {
    for text in [
        "c 200 variables\nc 860 clauses\n",
        "c 6 holes\nc 7 pigeons\n",
        "c 1 variable\nc 2 clauses\n",
        "c 3 variables\nc 2 clauses\nc 1 solution in all\n",
        "c A colouring problem\nc 3 SAT\n",
        "c 5 nodes, 7 edges\nc 12 March 1993\n",
        "c 1 2 0\nc 2 -3 0\nc 3 0\n",
        "c 2 variables\nc 1 clause\n1 2 0\n",
        "c n = 5\nc k = 3\n1 2 3 4 5 0\n",
        "c row 1\n1 0\nc row 2\n2 0\n",
        "c vars 2\nc clauses 1\n1 2 0\n",
        "c var 1 huge[1..9999,1..9999]\nc var 2147483647 late[1..2]\n",
        "c seed: 42\nc #1 7\n",
    ] {
        assert_eq!(names(text), "", "{text}");
    }
}

#[test]
fn printed_names_read_back() {
    let mut awkward = Names::default();
    awkward.insert(var(40), "clauses");
    awkward.insert(var(9), "a[1..2]");
    awkward.insert(var(7), "two words");
    assert_eq!(document(&dimacs::print(&Cnf::new(), &awkward)).names(), &awkward);
}

#[test]
fn renaming_writes_a_comment_that_reads_back() {
    let renamed = |marked: &str, name: &str| {
        let fixture = Fixture::dimacs(marked);
        fixture
            .snapshot
            .features()
            .rename(fixture.range.start, name)
            .map(|edits| fixture.edited(&edits))
    };
    assert_eq!(renamed("p cnf 2 1\r\n-$02 0", "wet").unwrap(), "c 2 wet\r\np cnf 2 1\r\n-2 0");
    assert_eq!(renamed("c 1 a\nc 3 c\n$02 0\n", "b").unwrap(), "c 1 a\nc 2 b\nc 3 c\n2 0\n");
    assert_eq!(renamed("c 1 a bool\n$01 0\n", "b").unwrap(), "c 1 b bool\n1 0\n");
    assert_eq!(
        renamed("c prose\n$09 0\n", "open doors").unwrap(),
        "c prose\nc var 9 open doors\n9 0\n"
    );
    for kind in ["choice_bool", "hidden_bool", "nonbool \"a b\""] {
        let text = |name| format!("c 1 A bool\nc 2 {name} {kind}\n1 ");
        assert_eq!(renamed(&(text("B") + "$02 0"), "X").unwrap(), text("X") + "2 0");
    }
    assert_eq!(renamed("c a <-> 1\n$01 0\n", "b").unwrap(), "c b <-> 1\n1 0\n");
    assert_eq!(renamed("c var 1 $0a[1..2]\n", "bb").unwrap(), "c var 1 bb[1..2]\n");
    assert_eq!(
        renamed("c var 1 a[1..2]\n$02 0\n", "b").unwrap(),
        "c var 2 b\nc var 1 a[1..2]\n2 0\n"
    );
    assert!(renamed("c 1 a\n$02 0\n", "a").unwrap_err().contains("already called"));
    assert!(renamed("$02 0\n", "a\n1 0").is_err());
}

#[test]
fn a_shared_name_is_told_apart() {
    let text = "p cnf 3 3\n1 0\n-2 0\n3 0\nc 1 or\nc 2 or\nc 3 or#2\n";
    assert_eq!(names(text), "1=or#1; 2=or#2'; 3=or#2");
    let ran = cnfls(&["solve", "--format", "json", "-"], text);
    let answer: serde_json::Value = serde_json::from_str(&ran.stdout).unwrap();
    assert_eq!(answer["values"], serde_json::json!({"or#1": true, "or#2'": false, "or#2": true}));
    assert_eq!(cnfls(&["apply", "split-true", "--var", "or", "-"], text).status, 2);
    assert!(document(text).names().ambiguity("or").unwrap().contains("variables 1, 2"));
}

#[test]
fn a_word_keeps_its_constant_bits() {
    let bits = vec![Operand::Lit(lit(-4)), Operand::Const(true), Operand::Const(false)];
    assert_eq!(parse("c m::x#1 -4 TRUE FALSE\n").words(), [("m::x#1".to_owned(), bits)]);
}
