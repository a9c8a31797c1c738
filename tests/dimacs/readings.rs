//! Files that may mean something else than they say. None gets a verdict in silence, and each
//! reading has its fix.

use crate::dimacs::{document, numbers};
use crate::support::cnfls;
use crate::support::ide::Fixture;
use cnfls::ide::fixes;
use cnfls::syntax::{Document, Language, Severity};
use expect_test::{Expect, expect};
use serde_json::{Value, json};

/// For each file, read from standard input: its errors, or else its warnings, with the result of
/// each fix.
fn check(files: &[&str], expected: Expect) {
    let mut report = String::new();
    for text in files {
        report += &format!("{text:?}\n");
        let document = Document::named(text, Language::Dimacs, "-");
        let gravest = if document.has_errors() { Severity::Error } else { Severity::Warning };
        for found in document.findings(9).kept.iter().filter(|it| it.severity == gravest) {
            report += &format!("  {} {}\n", found.severity.name(), found.code.name());
            for fix in &found.fixes {
                let after = fixes::verify(&document, fix).unwrap();
                assert!(!after.has_errors(), "{text:?}: {}", fix.title);
                let arrow = if fix.automatic { "=>" } else { "or" };
                report += &format!("    {arrow} {:?}\n", after.text().to_string());
            }
        }
    }
    expected.assert_eq(&report);
}

#[test]
fn a_top_weight_of_zero() {
    check(
        &["p wcnf 2 2 0\n1 1 0\n2 -1 0\n", "p wcnf 1 2 0\n0 1 0\n0.5 -1 0\n"],
        expect![[r#"
        "p wcnf 2 2 0\n1 1 0\n2 -1 0\n"
          error weights
            or "p wcnf 2 2 \n1 1 0\n2 -1 0\n"
            or "p wcnf 2 2 1\n1 1 0\n2 -1 0\n"
        "p wcnf 1 2 0\n0 1 0\n0.5 -1 0\n"
          error weights
            or "p wcnf 1 2 \n0 1 0\n0.5 -1 0\n"
            or "p wcnf 1 2 1\n1 1 0\n1 -1 0\n"
    "#]],
    );
    let ran = cnfls(&["optimize", "-"], "p wcnf 2 2 0\n1 1 0\n2 -1 0\n");
    assert!(ran.status == 2 && ran.stderr.contains("top weight of 0"), "{ran:?}");
}

#[test]
fn a_line_break_lost_after_a_zero() {
    check(
        &[
            "p cnf 3 1\n1 2 03 0\n",
            "p cnf 3 2\n1 2 03 0\n",
            "p cnf 3 3\n1 2 03 0\n",
            "p cnf 3 2\r\n1 2 0-1 3 0\r\n",
            "p wcnf 2 2 9\n9 1 03 2 0\n",
            "h 1 0h 2 0\n",
            "p cnf 2 2\n1 0x1 2 0\n",
            "p gcnf 2 2 1\n{0} 1 0{1} 2 0\n",
            "p cnf 3 2\n01 02 0\n-1 03 0\n",
        ],
        expect![[r#"
            "p cnf 3 1\n1 2 03 0\n"
              warning missing-terminator
                or "p cnf 3 1\n1 2 0\n3 0\n"
                or "p cnf 3 1\n1 2 3 0\n"
            "p cnf 3 2\n1 2 03 0\n"
              error missing-terminator
                => "p cnf 3 2\n1 2 0\n3 0\n"
                or "p cnf 3 2\n1 2 3 0\n"
            "p cnf 3 3\n1 2 03 0\n"
              warning missing-terminator
                or "p cnf 3 3\n1 2 0\n3 0\n"
                or "p cnf 3 3\n1 2 3 0\n"
              warning header-mismatch
                or "p cnf 3 1\n1 2 03 0\n"
            "p cnf 3 2\r\n1 2 0-1 3 0\r\n"
              error syntax
                => "p cnf 3 2\r\n1 2 0\r\n-1 3 0\r\n"
            "p wcnf 2 2 9\n9 1 03 2 0\n"
              error missing-terminator
                => "p wcnf 2 2 9\n9 1 0\n3 2 0\n"
                or "p wcnf 2 2 9\n9 1 3 2 0\n"
            "h 1 0h 2 0\n"
              error syntax
                => "h 1 0\nh 2 0\n"
            "p cnf 2 2\n1 0x1 2 0\n"
              error syntax
                => "p cnf 2 2\n1 0\nx1 2 0\n"
            "p gcnf 2 2 1\n{0} 1 0{1} 2 0\n"
              error syntax
                => "p gcnf 2 2 1\n{0} 1 0\n{1} 2 0\n"
            "p cnf 3 2\n01 02 0\n-1 03 0\n"
        "#]],
    );
}

#[test]
fn a_line_without_its_zero_that_no_header_vouches_for() {
    check(
        &[
            "1 2\n-1 0\n-2 0\n",
            "h 1 2\n3 -1 0\n4 -2 0\n",
            "p cnf 2 9\n1 2 c why\n-1 0\n-2 0\n",
            "p cnf 2 2\n1 2\n-1 0\n-2 0\n",
        ],
        expect![[r#"
            "1 2\n-1 0\n-2 0\n"
              error missing-terminator
                or "1 2 0\n-1 0\n-2 0\n"
                or "1 2 -1 0\n-2 0\n"
            "h 1 2\n3 -1 0\n4 -2 0\n"
              error missing-terminator
                or "h 1 2 0\n3 -1 0\n4 -2 0\n"
                or "h 1 2 3 -1 0\n4 -2 0\n"
            "p cnf 2 9\n1 2 c why\n-1 0\n-2 0\n"
              error missing-terminator
                or "p cnf 2 9\n1 2 0 c why\n-1 0\n-2 0\n"
                or "p cnf 2 9\n1 2 -1 0 c why\n-2 0\n"
            "p cnf 2 2\n1 2\n-1 0\n-2 0\n"
        "#]],
    );
}

#[test]
fn a_file_that_looks_weighted() {
    let text = "5 1 2 0\n7 -1 0\n";
    check(
        &[text],
        expect![[r#"
        "5 1 2 0\n7 -1 0\n"
          error weights
            or "p cnf 7 2\n5 1 2 0\n7 -1 0\n"
            or "p wcnf 2 2\n5 1 2 0\n7 -1 0\n"
    "#]],
    );
    assert_eq!(cnfls(&["count", "-"], text).status, 2);
    assert_eq!(cnfls(&["solve", "-", "--dialect", "cnf"], text).status, 10);
    assert!(!Document::named(text, Language::Dimacs, "a.cnf").has_errors());
}

#[test]
fn no_fix_makes_a_clause_of_another_kind_of_line() {
    check(
        &[
            "p cnf 3 1\nb 1 2 3 0 2\n1 0\n",
            "p cnf 2 1\nr 1 0\n1 2 0\n",
            "p cnf+ 2 1\n1 2 ≤ 1\n",
            "p pcnf 2 1\nvp 1 0 1 2 0\nvp 1 0\n",
        ],
        expect![[r#"
            "p cnf 3 1\nb 1 2 3 0 2\n1 0\n"
              error syntax
                or "p cnf 3 1\nc b 1 2 3 0 2\n1 0\n"
            "p cnf 2 1\nr 1 0\n1 2 0\n"
              error syntax
                or "p cnf 2 1\nc r 1 0\n1 2 0\n"
            "p cnf+ 2 1\n1 2 ≤ 1\n"
              error syntax
                => "p cnf+ 2 1\n1 2 <= 1\n"
            "p pcnf 2 1\nvp 1 0 1 2 0\nvp 1 0\n"
              error syntax
        "#]],
    );
    for text in ["p cnf+ 2 1\n1 2 < 2 0\n", "p cnf+ 2 1\n1 2 = 1 0\n"] {
        let findings = document(text).findings(9);
        assert!(findings.has_errors() && findings.kept.iter().all(|it| it.fixes.is_empty()));
    }
}

#[test]
fn a_projected_file_of_2020_stays_as_it_is() {
    let text = "p pcnf 6 4 2\nvp 1 2 0\n-1 -2 0\n2 3 0\n4 5 0\n4 6 0\n";
    check(
        &[text],
        expect![[r#"
        "p pcnf 6 4 2\nvp 1 2 0\n-1 -2 0\n2 3 0\n4 5 0\n4 6 0\n"
    "#]],
    );
    assert_eq!(document(text).formatted().unwrap(), text);
    assert_eq!(numbers(&document(text).problem().unwrap().cnf), [[-1, -2], [2, 3], [4, 5], [4, 6]]);
    assert_eq!(Language::detect("-", text), Language::Dimacs);
    let renumbered = Fixture::dimacs("p pcnf 9 1 1\nvp 9 0\n5 9 0\n").apply("renumber");
    assert_eq!(renumbered.unwrap(), "p pcnf 2 1 1\nvp 2 0\n1 2 0\n");
}

#[test]
fn a_relation_needs_no_blanks() {
    for line in ["1 2 3 <=1", "1 2 3<=1", "1 2 3<= 1c why"] {
        let formatted = document(&format!("p cnf+ 3 1\n{line}\n")).formatted().unwrap();
        assert!(formatted.ends_with("\n1 2 3 <= 1\n"), "{formatted}");
    }
    assert!(cnfls(&["count", "-"], "p cnf+ 3 1\n1 2 3 >=+2\n").stdout.contains(" int 4\n"));
}

#[test]
fn a_variable_twice_in_a_cardinality_line_gets_a_hint() {
    for (text, hints) in [
        ("p knf 2 1\nk 2 1 1 2 0\n", 1),
        ("p knf 2 2\nk 2 1 -1 2 0\nk 1 2 2 0\n", 2),
        ("p cnf+ 2 1\n1 2 1 <= 1\n", 1),
        ("p knf 2 2\nk 1 1 2 0\nk 0 0\n", 0),
    ] {
        let findings = document(text).findings(99).kept;
        let found = findings.iter().map(|it| (it.severity.name(), it.code.name()));
        assert_eq!(Vec::from_iter(found), vec![("hint", "portability"); hints], "{text}");
    }
}

#[test]
fn a_name_for_a_negative_literal_gives_one_sign() {
    let text = "c m::x#1 1 -2 -3\nc sum <-> -4\np cnf 4 4\n1 0\n-2 0\n3 0\n-4 0\n";
    let backbone = cnfls(&["backbone", "-", "--names"], text).stdout;
    assert_eq!(backbone, "b m::x#1[0]\nb m::x#1[1]\nb -m::x#1[2]\nb sum\nb 0\n");
    let json = cnfls(&["solve", "-", "--format", "json"], text).stdout;
    let values = json!({"m::x#1[0]": true, "m::x#1[1]": true, "m::x#1[2]": false, "sum": true});
    let report: Value = serde_json::from_str(&json).unwrap();
    assert!(report.as_object().unwrap().values().any(|it| *it == values), "{json}");
    assert!(Fixture::dimacs("c sum <-> -1\np cnf 2 1\n-1 2 $00\n").hover().contains("\nsum ∨ x2"));

    let file = tempfile::NamedTempFile::with_suffix(".cnf").unwrap();
    std::fs::write(&file, text).unwrap();
    let verify =
        |answer: &str| cnfls(&["verify", file.path().to_str().unwrap(), "-"], answer).status;
    assert_eq!(verify(&values.to_string()), 0);
    assert_eq!(verify("m::x#1[0] m::x#1[1] ¬m::x#1[2] sum"), 0);
    assert_eq!(verify("m::x#1[0] m::x#1[1] -m::x#1[2] -sum"), 1);

    // Here `¬a` is a variable of its own, and the two must not be taken for one.
    let rails = "c 1 a\nc 2 ¬a\np cnf 2 2\n1 0\n2 0\n";
    assert_eq!(cnfls(&["backbone", "-", "--names"], rails).stdout, "b a\nb ¬a\nb 0\n");
    assert_eq!(document(rails).names().setting(crate::support::lit(2)), "¬a = true");
}

#[test]
fn a_blank_lost_before_a_zero() {
    check(
        &["p cnf 3 2\n1 2 0\n-1 30\n", "p cnf 30 2\n1 2 0\n-1 30\n"],
        expect![[r#"
        "p cnf 3 2\n1 2 0\n-1 30\n"
          error missing-terminator
            or "p cnf 3 2\n1 2 0\n-1 3 0\n"
            or "p cnf 3 2\n1 2 0\n-1 30 0\n"
        "p cnf 30 2\n1 2 0\n-1 30\n"
          warning missing-terminator
            => "p cnf 30 2\n1 2 0\n-1 30 0\n"
    "#]],
    );
    let script = "p cnf 3 2\n1 20\n-1 30\n";
    assert_eq!(crate::dimacs::fixed(script), script);
    let longer = "p cnf 3 4\n1 20\n-1 30\n-20\n2 -30\n";
    assert_eq!(crate::dimacs::fixed(longer), "p cnf 3 4\n1 2 0\n-1 3 0\n-2 0\n2 -3 0\n");
}
