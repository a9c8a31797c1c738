//! Every question takes the same flags, and prints every format.

use expect_test::expect;
use serde_json::json;

use super::{json, text};
use crate::support::cnfls;

const QUESTIONS: [&[&str]; 12] = [
    &["check"],
    &["stats"],
    &["solve"],
    &["core"],
    &["backbone"],
    &["count"],
    &["models"],
    &["optimize"],
    &["valid"],
    &["verify", "Cargo.toml"],
    &["interpolate", "examples/puzzle.formula"],
    &["diff", "examples/learning.cnf"],
];

const WEATHER: &str = "c 1 rain\nc 2 wet\nc 3 _X1\np cnf 3 3\n-1 3 0\n-3 2 0\n1 2 0\n";

fn about<'a>(file: &'a str, question: &[&'a str], flags: &[&'a str]) -> Vec<&'a str> {
    [&question[..1], &[file], &question[1..], flags].concat()
}

#[test]
fn json_always_has_the_file_its_warnings_and_the_pins() {
    for question in QUESTIONS {
        let answer =
            json(&about("-", question, &["--assume", "-rain"]), WEATHER.replace("3 3", "3 4"));
        let warning = &answer["warnings"][0];
        assert_eq!((&answer["file"], &answer["assume"]), (&json!("-"), &json!([-1])), "{answer}");
        assert_eq!((&warning["code"], &warning["line"]), (&json!("header-mismatch"), &json!(4)));
    }
}

#[test]
fn a_file_without_an_answer_gets_an_error_in_json() {
    for question in QUESTIONS {
        let answer = json(&about("absent.cnf", question, &[]), "");
        assert!(text(&answer["error"]).starts_with("cannot read absent.cnf"), "{answer}");
        assert_eq!((&answer["file"], &answer["warnings"]), (&json!("absent.cnf"), &json!([])));
        let answer = json(&about("-", question, &["--assume", "snow"]), WEATHER);
        assert_eq!(answer["error"], "--assume: the file has no variable `snow`");
    }
    assert!(text(&json(&["core", "-"], "p cnf 1 1\n1 ? 0\n")["error"]).contains("has errors"));
}

#[test]
fn pins_are_read_in_every_spelling() {
    let names = "c var 1 q[1..2,1..2]\nc var 5 two words\np cnf 5 1\n1 2 3 4 5 0\n";
    for (file, written, pins) in [
        (names, "q[1,1],-q[2,2]", json!([1, -4])),
        (names, "-2 3", json!([-2, 3])),
        (names, "two words, !q[1,2] q[2,1]=false", json!([-2, -3, 5])),
        ("q[1,2] | rain\n", "¬rain,q[1, 2],q[1,2]", json!([1, -2])),
    ] {
        assert_eq!(json(&["solve", "-", "--assume", written], file)["assume"], pins, "{written}");
    }
    for (written, cause) in [("6", "no variable `6`"), ("1,-1", "q[1,1] is both true and false")] {
        let ran = cnfls(&["solve", "-", "--assume", written], names);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:?}");
    }
}

#[test]
fn every_engine_takes_pins() {
    for engine in cnfls::engines::kinds().map(|kind| kind.name) {
        let flags = ["solve", "-", "--engine", engine, "--trace", "--assume", "a"];
        let values = &json(&flags, "a -> b\nb -> d | e\n!e\n")["values"];
        assert_eq!(*values, json!({"a": true, "b": true, "d": true, "e": false}), "{engine}");
    }
}

#[test]
fn an_answer_is_checked_under_the_pins() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.cnf");
    std::fs::write(&path, WEATHER).unwrap();
    for (pins, answer, status) in [
        ("rain,-wet", "UNSAT", 0),
        ("rain", "UNSAT", 1),
        ("rain", "-1 2 3", 1),
        ("rain", "-3", 1),
        ("wet", "-3", 0),
    ] {
        let ran = cnfls(&["verify", path.to_str().unwrap(), "-", "--assume", pins], answer);
        assert_eq!(ran.status, status, "{pins}: {answer}");
    }
}

#[test]
fn tables_go_by_name_and_leave_out_helpers() {
    let mut printed = String::new();
    for (command, file) in [
        ("solve --assume rain", WEATHER),
        ("check", WEATHER),
        ("core --assume rain,-wet", WEATHER),
        ("backbone", WEATHER),
        ("count --shares", WEATHER),
        ("count --main", WEATHER),
        ("models --main --assume rain", WEATHER),
        ("stats --assume -rain", WEATHER),
        ("valid", "雨 -> wet\n"),
        ("optimize", "c 1 tea\nc 2 milk\nh 1 2 0\n3 -1 0\n2.5 -2 0\n"),
        ("interpolate", "a & b\ngoal b | d\n"),
    ] {
        let words = Vec::from_iter(command.split(' ').chain(["-", "--format", "table"]));
        printed += &format!("$ {command}\n{}", cnfls(&words, file).stdout);
    }
    expect![[r#"
        $ solve --assume rain
        s SATISFIABLE

        Main variables (2)
          Variable  Value  Status
          rain      true   pinned
          wet       true
        $ check
        -: sat (cnf, 3 variables, 3 clauses); 0 errors, 0 warnings, 0 hints

        Satisfiable: 2 models
          Model 1 is shown. Only the 2 main variables count.

        Main variables (2)
          Variable  Value  Status              True in
          rain      true   free                    50%
          wet       true   forced by the file     100%
        $ core --assume rain,-wet
        Unsatisfiable with 2 pins. Clashing pins: rain = true, wet = false.

        The minimal core: 2 of 3 clauses
          Line  Says
             5  ¬rain ∨ _X1
             6  ¬_X1 ∨ wet

        Why, in 4 steps
          Step  Says                                                         Line
             1  rain is pinned true
             2  wet is pinned false
             3  rain needs _X1                                                  5
             4  but _X1 would need wet, so it is ruled out: a contradiction     6
        $ backbone
        Satisfiable.

        Main variables (1 of 2): forced true
          Variable  Value  Status
          wet       true   forced by the file

        Main variables (0 of 2): forced false
        $ count --shares
        3 models. Helper variables count too; --main leaves them out.

        Main variables (2)
          Variable  True in  Share
          rain            1    33%
          wet             3   100%
        $ count --main
        2 models. Only the 2 main variables count.
        $ models --main --assume rain
        1 model, and there are no others.

        Model 1
          True: rain, wet
        $ stats --assume -rain
        2 variables in 2 clauses.

        Main variables (1)
          Variable  Positive  Negative  Total  Product  Kind
          wet              2         0      2        0  unit, pure
        $ valid
        Not valid. A counterexample is shown.

        Variables (2)
          Variable  Value
          雨        true
          wet       false
        $ optimize
        The optimum is 2.5, with 1 soft clause violated.

        Variables (2)
          Variable  Value
          tea       false
          milk      true

        Violated (1)
          Line  Says   Cost
             5  ¬milk   2.5
        $ interpolate
        A and B contradict each other.

        Interpolant
          (b)
    "#]]
    .assert_eq(&printed);
}
