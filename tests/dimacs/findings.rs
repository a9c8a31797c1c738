//! Each form that real files take, with what it gets and how it is fixed.

use std::sync::Arc;

use cnfls::ide::{Snapshot, diagnostics, lints};
use cnfls::logic::Budget;
use cnfls::syntax::{Code, Finding, Language, Severity};
use expect_test::{Expect, expect};

use crate::dimacs::{document, fixed};

pub fn linted(text: &str) -> Snapshot {
    let mut snapshot = Snapshot::new(document(text));
    snapshot.lints = Arc::new(lints::lints(&snapshot.document, &Budget::unlimited()).unwrap());
    snapshot
}

pub fn found(text: &str) -> Vec<Finding> {
    diagnostics::diagnostics(&linted(text))
}

/// For each file: its findings, and what fix-all makes of it.
pub fn check(files: &[&str], expected: Expect) {
    let mut report = String::new();
    for text in files {
        report += &format!("{text:?}\n");
        for f in found(text) {
            report +=
                &format!("  {} {} {:?}\n", f.severity.name(), f.code.name(), &text[f.span.range()]);
        }
        if fixed(text) != *text {
            report += &format!("  => {:?}\n", fixed(text));
        }
    }
    expected.assert_eq(&report);
}

#[test]
fn harmless_forms_get_nothing() {
    for text in [
        "",
        "\n\n",
        "c only\n",
        "p cnf 2 2\r\n\r\n01 -02 0\r\nc x\r\n2 0",
        "comment\n\np cnf 0  0\n",
        "p cnf 1 1\n\t1 0\t\n  c x\n",
    ] {
        assert_eq!(found(text), [], "{text:?}");
    }
}

#[test]
fn layouts_get_one_hint_each() {
    check(
        &[
            "p cnf 3 2\n1\t2 0\n-1\t3 0\n",
            "p cnf 3 2\n1 2\n0\n-1 3\n0\n",
            "p cnf 3 3\n1 0 2 0 3 0\n",
            "p cnf 2 2\n1 0 c one\n2 0c two\n",
            "p cnf 2 1\n1c why\n2 0\n",
            "p  cnf 1  1\n1 0\n",
        ],
        expect![[r#"
            "p cnf 3 2\n1\t2 0\n-1\t3 0\n"
              hint portability "\t"
            "p cnf 3 2\n1 2\n0\n-1 3\n0\n"
              hint portability "2"
            "p cnf 3 3\n1 0 2 0 3 0\n"
              hint portability "2"
            "p cnf 2 2\n1 0 c one\n2 0c two\n"
              hint portability "c one"
            "p cnf 2 1\n1c why\n2 0\n"
              hint portability "1"
              hint portability "c why"
            "p  cnf 1  1\n1 0\n"
              hint portability "p  cnf 1  1"
        "#]],
    );
}

#[test]
fn clear_forms_that_solvers_refuse_are_warnings() {
    check(
        &[
            "p cnf 1 1\n+1 0\n",
            "p cnf 1 1\n1 -0\n",
            "\u{feff}p cnf 1 1\n1 0\n",
            "p cnf 1 2\np cnf 1 2\n1 0\n",
            "p cnf 2 2 1 0 2 0",
            "p cnf 1 1\r1 0\r",
            "1 0\np cnf 2 2\n2 0\n",
            "p cnf 1 1\n1 0\n%\n0\n\n",
            "p cnf 2 1\n1 2",
            "c a comment\n1 -2 0\n",
        ],
        expect![[r#"
            "p cnf 1 1\n+1 0\n"
              warning portability "+1"
              => "p cnf 1 1\n1 0\n"
            "p cnf 1 1\n1 -0\n"
              warning portability "-0"
              => "p cnf 1 1\n1 0\n"
            "\u{feff}p cnf 1 1\n1 0\n"
              warning portability "\u{feff}"
              => "p cnf 1 1\n1 0\n"
            "p cnf 1 2\np cnf 1 2\n1 0\n"
              warning header-mismatch "2"
              warning portability "p cnf 1 2"
              => "p cnf 1 1\n1 0\n"
            "p cnf 2 2 1 0 2 0"
              warning portability "1"
              hint portability "2"
              => "p cnf 2 2 \n1 0 2 0"
            "p cnf 1 1\r1 0\r"
              warning portability ""
              warning portability ""
              => "p cnf 1 1\n1 0\n"
            "1 0\np cnf 2 2\n2 0\n"
              warning portability "p cnf 2 2"
              => "p cnf 2 2\n1 0\n2 0\n"
            "p cnf 1 1\n1 0\n%\n0\n\n"
              warning satlib-trailer "%"
              => "p cnf 1 1\n1 0\n\n"
            "p cnf 2 1\n1 2"
              warning missing-terminator "2"
              => "p cnf 2 1\n1 2 0"
            "c a comment\n1 -2 0\n"
              warning missing-header "1 -2 0"
              => "c a comment\np cnf 2 1\n1 -2 0\n"
        "#]],
    );
}

#[test]
fn counts_are_compared_with_the_header() {
    check(
        &[
            "p cnf 2 1\n1 0\n2 0\n",
            "p cnf 2 3\n1 0\n2 0\n",
            "p cnf 1 2\n1 0\n2 -3 0\n",
            "p cnf 9000000000 99999999999999999999999999999999999999999\n1 0\n",
        ],
        expect![[r#"
            "p cnf 2 1\n1 0\n2 0\n"
              warning header-mismatch "1"
              warning header-mismatch "2 0"
              => "p cnf 2 2\n1 0\n2 0\n"
            "p cnf 2 3\n1 0\n2 0\n"
              warning header-mismatch "3"
              => "p cnf 2 2\n1 0\n2 0\n"
            "p cnf 1 2\n1 0\n2 -3 0\n"
              warning header-mismatch "1"
              warning header-mismatch "2"
              => "p cnf 3 2\n1 0\n2 -3 0\n"
            "p cnf 9000000000 99999999999999999999999999999999999999999\n1 0\n"
              warning header-mismatch "9000000000"
              warning header-mismatch "99999999999999999999999999999999999999999"
              => "p cnf 1 1\n1 0\n"
        "#]],
    );
    let messages = |text| found(text).remove(0).message;
    assert!(
        messages("p cnf 2 3\n1 0\n")
            .contains("says 3 clauses, but the file has 1; it may have been cut off")
    );
    assert!(messages("p cnf 1 1\n7 0\n").contains("highest variable index: it says 1, but 7"));
}

#[test]
fn doubtful_zeros_are_errors() {
    check(
        &[
            "p cnf 1 1\n1 0\n0\n",
            "p cnf 1 2\n1 0\n0\n",
            "p cnf 3 3\n1 2\n-1 3 0\n2\n",
            "1 2\n-1 3\n",
            "p cnf 4 3\n1 2\n3 0\n-1 0\n4 0\n",
            "p cnf 2 2\n1 0\n%\n0\n2 0\n",
        ],
        expect![[r#"
            "p cnf 1 1\n1 0\n0\n"
              error stray-terminator "0"
              => "p cnf 1 1\n1 0\n"
            "p cnf 1 2\n1 0\n0\n"
              info empty-clause "0"
            "p cnf 3 3\n1 2\n-1 3 0\n2\n"
              error missing-terminator "2"
              error missing-terminator "2"
              => "p cnf 3 3\n1 2 0\n-1 3 0\n2 0\n"
            "1 2\n-1 3\n"
              error missing-terminator "2"
              error missing-terminator "3"
              warning missing-header "1 2\n-1 3"
              => "p cnf 3 2\n1 2 0\n-1 3 0\n"
            "p cnf 4 3\n1 2\n3 0\n-1 0\n4 0\n"
              hint missing-terminator "2"
            "p cnf 2 2\n1 0\n%\n0\n2 0\n"
              error syntax "%"
        "#]],
    );
}

#[test]
fn one_bad_token_gives_one_error() {
    check(
        &[
            "p cnf 3 2\n1 foo 2 0\n3 0\n",
            "p cnf 3 2\n1 1.5 0\n3 0\n",
            "p cnf 3 2\n1 2.0 0\n3 0\n",
            "p cnf 3 2\n1 −2 0\n3 0\n",
            "p cnf 3 2\n1,2,0\n-1, 3, 0\n",
            "p cnf 2000 1\n1,234 0\n",
            "p cnf 3 2\n1 2 O\n3 0\n",
            "p cnf 3 2\n1\u{a0}2 0\n3 0\n",
            "p cnf 1 1\n2147483648 0\n",
            "p cnf 1 1\n# note\nsome words here\n1 0\n",
            "p cnf 1 1\n1 0\np cnf 2 1\n",
            "p cnf 2 1 1\n2 0\n",
            "p cnf\n1 0\n",
            "P CNF 1 1\n1 0\n",
            "p sat 1\n1 0\n",
        ],
        expect![[r##"
            "p cnf 3 2\n1 foo 2 0\n3 0\n"
              error syntax "foo"
            "p cnf 3 2\n1 1.5 0\n3 0\n"
              error syntax "1.5"
            "p cnf 3 2\n1 2.0 0\n3 0\n"
              error syntax "2.0"
              => "p cnf 3 2\n1 2 0\n3 0\n"
            "p cnf 3 2\n1 −2 0\n3 0\n"
              error syntax "−2"
              => "p cnf 3 2\n1 -2 0\n3 0\n"
            "p cnf 3 2\n1,2,0\n-1, 3, 0\n"
              error syntax "1,2,0"
              error syntax "-1,"
              error syntax "3,"
              => "p cnf 3 2\n1 2 0\n-1 3 0\n"
            "p cnf 2000 1\n1,234 0\n"
              error syntax "1,234"
            "p cnf 3 2\n1 2 O\n3 0\n"
              error syntax "O"
            "p cnf 3 2\n1\u{a0}2 0\n3 0\n"
              error syntax "1\u{a0}2"
              => "p cnf 3 2\n1 2 0\n3 0\n"
            "p cnf 1 1\n2147483648 0\n"
              error limit "2147483648"
            "p cnf 1 1\n# note\nsome words here\n1 0\n"
              error syntax "#"
              error syntax "some words here"
              => "p cnf 1 1\nc note\nsome words here\n1 0\n"
            "p cnf 1 1\n1 0\np cnf 2 1\n"
              error syntax "p cnf 2 1"
            "p cnf 2 1 1\n2 0\n"
              error syntax "1"
            "p cnf\n1 0\n"
              error syntax "p cnf"
              => "p cnf 1 1\n1 0\n"
            "P CNF 1 1\n1 0\n"
              error syntax "P CNF"
              => "p cnf 1 1\n1 0\n"
            "p sat 1\n1 0\n"
              error syntax "sat"
        "##]],
    );
}

#[test]
fn odd_clauses_are_hints_that_fix_all_leaves() {
    check(
        &["p cnf 4 5\n1 -1 0\n2 3 2 0\n1 4 0\n4 1 0\n1 4 -3 0\n"],
        expect![[r#"
        "p cnf 4 5\n1 -1 0\n2 3 2 0\n1 4 0\n4 1 0\n1 4 -3 0\n"
          hint tautology "1 -1 0"
          hint repeated-literal "2"
          hint duplicate-clause "4 1 0"
          hint subsumed-clause "1 4 -3 0"
    "#]],
    );
    let duplicate = found("p cnf 2 2\n1 2 0\n2 1 0\n").remove(0);
    assert_eq!(duplicate.related[0].0.range(), 10..15);
}

#[test]
fn other_kinds_of_file_are_named_once() {
    check(
        &["# MySQL\n[mysqld]\nport = 0\nuser=a\n", "HOME = .\n[ req ]\n", "\0\u{1}ELF\0 1 2\nxyz"],
        expect![[r##"
            "# MySQL\n[mysqld]\nport = 0\nuser=a\n"
              info not-dimacs "# MySQL"
            "HOME = .\n[ req ]\n"
              info not-dimacs "HOME = ."
            "\0\u{1}ELF\0 1 2\nxyz"
              error not-dimacs "\0\u{1}ELF\0 1 2"
        "##]],
    );
}

#[test]
fn a_configuration_is_told_from_dimacs_as_the_plugins_tell_it() {
    let cases = include_str!("../configuration-or-dimacs.json");
    for case in serde_json::from_str::<Vec<serde_json::Value>>(cases).unwrap() {
        let findings = super::document(case["text"].as_str().unwrap()).findings(9).kept;
        let is_left_alone = findings.iter().any(|it| it.message.contains("leaves it alone"));
        assert_eq!(is_left_alone, case["isConfiguration"], "{case}");
    }
}

#[test]
fn a_flood_stays_below_what_editors_draw() {
    let text =
        "p cnf 2 5000\n".to_owned() + &"1 ? +2 0\n1 -1 0\n2 2 0\n0\n4294967296 0\n".repeat(1000);
    let findings = found(&text);
    assert!(findings.len() < 500, "{}", findings.len());
    assert!(findings.is_sorted_by_key(|finding| finding.severity));
    for code in [Code::Syntax, Code::Limit, Code::Portability, Code::EmptyClause] {
        let own: Vec<_> = findings.iter().filter(|finding| finding.code == code).collect();
        let counting = own.iter().find(|finding| finding.message.contains(" more `")).unwrap();
        let rest: usize = counting.message.split(' ').next().unwrap().parse().unwrap();
        assert_eq!(own.len() - 1 + rest, 1000, "{code:?}");
    }
    assert_eq!(findings[0].severity, Severity::Error);
}

#[test]
fn one_hint_counts_each_kind_of_needless_clause_where_there_are_many() {
    let hints = |times: usize| {
        let kinds = |var: usize| {
            format!("{var} -{var} 0\n{var} 99 99 0\n-{var} 0\n-{var} 0\n-{var} 98 0\n")
        };
        let text = format!("p cnf 99 {}\n{}", 5 * times, String::from_iter((1..=times).map(kinds)));
        let printed = crate::support::cnfls(&["check", "--format", "json", "-"], &text).stdout;
        let found: serde_json::Value = printed.parse().unwrap();
        let is_listed = |it: &&serde_json::Value| {
            !["sat", "unused-variable", "irregular"].contains(&it["code"].as_str().unwrap())
        };
        let listed = found["diagnostics"].as_array().unwrap().iter().filter(is_listed);
        let lines =
            listed.map(|it| format!("{} {}\n", it["range"]["start"]["line"], it["message"]));
        let summary = crate::support::cnfls(&["check", "-"], &text).stdout;
        (Vec::from_iter(lines), summary.trim_end().rsplit(", ").next().unwrap().to_owned())
    };
    assert_eq!(hints(5).0.len(), 4 * 5);
    let (lines, summary) = hints(90);
    expect![[r#"
        1 "This clause is always true: it has both 1 and -1. In all, 90 clauses are always true; that is harmless, so only the first is marked."
        2 "99 is already in this clause. In all, 90 clauses repeat a literal; that is harmless, so only the first is marked."
        4 "The same clause stands in line 4. In all, 90 clauses repeat an earlier one; that is harmless, so only the first is marked."
        5 "This clause follows from the shorter one in line 4. In all, 90 clauses follow from shorter ones; that is harmless, so only the first is marked."
        5 hints"#]].assert_eq(&(lines.concat() + &summary));
}

#[test]
fn a_variable_numbered_0_is_an_error_without_an_automatic_fix() {
    for text in [
        "p cnf 2 2\n0 1 0\n-1 2 0\n",
        "p cnf 2 2\n1 0 2 0\n-1 2 0\n",
        "p cnf 2 2\n-1 2 0\n1 0 0\n",
        "p cnf 2 2\n-0 1 0\n-1 2 0\n",
        "p cnf 2 9\n0 1 0\n-1 2 0\n",
        "p cnf 1 1\n0 0\n",
        "p cnf\n0 1 0\n",
        "0 1 0\n-1 2 0\n",
        "1 -0 2 0\n-1 2 0\n",
        "h 0 1 0\n2 1 0\n",
        "p wcnf 2 2 9\n9 1 0 2 0\n3 -1 0\n",
    ] {
        let is_named = |f: &Finding| {
            f.severity == Severity::Error && f.message.starts_with("0 is no variable")
        };
        assert!(found(text).iter().any(is_named), "{text:?}");
        assert_eq!(fixed(text), text);
    }
    // Here the header counts the empty clause.
    assert!(!document("p cnf 1 2\n0 1 0\n").has_errors());
    let miscounted = "p cnf 3 3\n1 0 2 0 3 0\n1 2 0\n";
    assert_eq!(fixed(miscounted), miscounted);
}

#[test]
fn headers_that_a_solver_refuses_as_written() {
    check(
        &[
            " p cnf 1 1\n1 0\n",
            "\tc a\n \n  c b\n p cnf 1 1\n c c\n1 0\n",
            "p cnf 1\t1\n1 0\n",
            "p cnf 1073741824 1\n-1073741824 0\n",
            "p cnf 0 0",
            "c p cnf 9 9\np cnf 1 1\n1 0\n",
            " p wcnf 1\t1\n1 1 0\n",
        ],
        expect![[r#"
            " p cnf 1 1\n1 0\n"
              warning portability " "
              => "p cnf 1 1\n1 0\n"
            "\tc a\n \n  c b\n p cnf 1 1\n c c\n1 0\n"
              warning portability "\t"
              warning portability " "
              warning portability "  "
              warning portability " "
              => "c a\n\nc b\np cnf 1 1\n c c\n1 0\n"
            "p cnf 1\t1\n1 0\n"
              warning portability "p cnf 1\t1"
              => "p cnf 1 1\n1 0\n"
            "p cnf 1073741824 1\n-1073741824 0\n"
              warning portability "-1073741824"
              hint unused-variable "1073741824"
            "p cnf 0 0"
              hint portability "p cnf 0 0"
            "c p cnf 9 9\np cnf 1 1\n1 0\n"
              hint portability "c p cnf 9 9"
            " p wcnf 1\t1\n1 1 0\n"
        "#]],
    );
}

#[test]
fn one_hint_lists_the_unused_variables() {
    let messages = |text| found(text).into_iter().map(|f| f.message).collect::<Vec<_>>();
    assert_eq!(
        messages("c 3 c\np cnf 5 1\n2 -4 0\n"),
        ["The header declares 3 variables that no clause uses: 1, 3 (c), 5."]
    );
    assert!(messages("p cnf 1000000000 0\n")[0].ends_with("24, … 999,999,976 more."));
}

#[test]
fn the_sat_format_is_named_once() {
    for text in ["p sat 3\n+(3 *(1 -2))\n", "c pyeda\np satex 2\nxor(1 =(1 2))\n"] {
        let [finding] = &found(text)[..] else { panic!("{text:?}") };
        assert!(finding.message.contains("DIMACS `sat` format"));
        assert_eq!(Language::detect("-", text), Language::Dimacs);
    }
}
