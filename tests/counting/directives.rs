//! Every line that changes the count for another counter is obeyed or refused. Most counts
//! follow from the three models of `1 ∨ 2`.

use crate::support::cnfls;
use crate::support::ide::Fixture;
use crate::support::lsp::Client;
use cnfls::ide::{Snapshot, fixes};
use cnfls::syntax::{Code, Document, Language, Severity};
use serde_json::{Value, json};

fn report(text: &str) -> Value {
    let ran = cnfls(&["count", "-", "--shares", "--format", "json"], text);
    assert_eq!(ran.status, 0, "{text}\n{ran:?}");
    serde_json::from_str(&ran.stdout).unwrap()
}

/// As in `pmc 2`.
fn answer(text: &str) -> String {
    let report = report(text);
    format!("{} {}", report["type"].as_str().unwrap(), report["count"].as_str().unwrap())
}

fn file(lines: &str) -> String {
    format!("p cnf 2 1\n{lines}\n1 2 0\n")
}

/// Checks that the file gets no count, and gives the answer after each fix of its finding.
fn readings(text: &str, severity: Severity) -> Vec<String> {
    let ran = cnfls(&["count", "-"], text);
    assert!(ran.status == 2 && ran.stdout.is_empty(), "{text}\n{ran:?}");
    assert_eq!(cnfls(&["solve", "-"], text).status == 10, severity == Severity::Warning, "{text}");
    let document = Document::new(text, Language::Dimacs);
    let findings = document.findings(9);
    let finding = findings.of(severity, Code::Directive).next().expect(text);
    assert!(ran.stderr.contains(&finding.message), "{ran:?}");
    assert_eq!(fixes::all(&Snapshot::new(document.clone())), [], "{text}");
    let after = |fix| answer(&fixes::verify(&document, fix).unwrap().text().to_string());
    finding.fixes.iter().map(after).collect()
}

#[test]
fn a_multiplier_is_obeyed_in_every_spelling() {
    for (lines, expected) in [
        ("c p show 1 2 0\nc MUST MULTIPLY BY 1024 0", "pmc 3072"),
        ("c MUST MULTIPLY BY 1024", "mc 3072"),
        ("c\u{a0}p show\u{a0}1 0\nc MUST\u{a0}MULTIPLY BY 1024\u{a0}0", "pmc 2048"),
        ("c MUST MULTIPLY BY 2**10", "mc 3072"),
        ("c MUST MUTIPLY BY 2**10", "mc 3072"),
        ("c MUST MULTIPLY BY 2^10 0", "mc 3072"),
        ("c MUST SHIFT BY 10 0", "mc 3072"),
        ("cMUST\tMULTIPLY  BY 5", "mc 15"),
        ("c MUST MULTIPLY BY 2**0", "mc 3"),
        ("c MUST MULTIPLY BY 100000000000000000000001 0", "mc 300000000000000000000003"),
        ("c MUST MULTIPLY BY 1/4 0", "wmc 0.75"),
        ("c MUST MULTIPLY BY -2.5e1 0", "wmc -75"),
        ("c MUST MULTIPLY BY 0", "wmc 0"),
        ("c p weight 1 0.25 0\nc MUST MULTIPLY BY 0.5 0", "wmc 0.625"),
        ("c MUST be satisfiable\nc one must multiply by 4", "mc 3"),
    ] {
        assert_eq!(answer(&file(lines)), expected, "{lines}");
    }
    assert_eq!(report(&file("c MUST MULTIPLY BY 0 0"))["verdict"], "sat");
    let huge = cnfls(&["count", "-"], file("c MUST MULTIPLY BY 2**4000000000")).stdout;
    assert!(huge.contains("3 × 2^4000000000"), "{huge}");
}

#[test]
fn shares_and_notes_have_the_multiplier() {
    let report = report("p cnf 3 1\n1 2 0\nc MUST MULTIPLY BY 3 0\n");
    assert_eq!(report["shares"], json!({"1": "12", "2": "12", "3": "9"}));
    assert_eq!(report["notes"][1], "the file's `c MUST` line multiplies the count by 3");
}

#[test]
fn the_editor_multiplies_the_count_of_a_single_model_and_follows_the_line() {
    let mut client = Client::start();
    let file = client.open("a.cnf", "p cnf 1 1\n1 0\nc MUST MULTIPLY BY 1024 0\n");
    let shows = |client: &mut Client, words: &str| {
        client.wait_for("cnfls/status", |status| status.to_string().contains(words));
    };
    shows(&mut client, "1,024 models");
    client.replace(&file, "1024", "2**3");
    shows(&mut client, "8 models");
}

#[test]
fn rewriting_keeps_the_multiplier_or_says_that_it_does_not() {
    let text = "p cnf 9 2\nc MUST MULTIPLY BY 7 0\n7 9 0\nc p show 7 9 0\n7 0\n";
    for arguments in [&["apply", "renumber", "-"][..], &["fmt", "-"]] {
        let ran = cnfls(arguments, text);
        assert!(answer(&ran.stdout) == "pmc 14" && !ran.stderr.contains("numbers"), "{ran:?}");
    }
    let text = "p cnf 2 1\nc MUST MULTIPLY BY 7 0\n1 2 0\n";
    for to in ["formula", "dimacs"] {
        assert!(
            cnfls(&["convert", "-", "--to", to], text).stderr.contains("leaves out the directives")
        );
    }
    assert!(Fixture::dimacs(text).title("pure").unwrap().contains("changes the model count"));
    assert!(Fixture::dimacs(text).title("to-formula").unwrap().contains("drops the directives"));
}

#[test]
fn the_formats_of_2020_are_read() {
    for (text, expected) in [
        ("p wcnf 2 1\nw 1 0.4 0\n1 2 0\n", "wmc 1.8"),
        ("p wcnf 2 1\nw -1 0.4 0\n1 2 0\n", "wmc 2.4"),
        ("p wcnf 2 1\nw 1 1.1 0 c heavy\n1 2 0\n", "wmc 3.2"),
        ("p wcnf 2 1\nw 1 -1 0\n1 2 0\n", "wmc -1"),
        ("p wcnf 2 1\nw 1 0.4\nw -1 0.3\n1 2 0\n", "wmc 1.1"),
        ("p cnf 2 1\nw 1 0.4 0\nw -1 0.3 0\n1 2 0\n", "wmc 1.1"),
        ("p cnf 2 1\nw 1 0.4 c Cachet's\nw 2 0.5\n1 2 0\n", "wmc 0.7"),
        ("p pcnf 6 4 2\nvp 1 2 0\n-1 -2 0\n2 3 -2 0\n4 5 0\n4 6 0\n", "pmc 3"),
        ("p pcnf 2 1\n1 2 0\nvp 1 0 c last\n", "pmc 2"),
        ("p pcnf 2 1 1\nvp 1\n1 2 0\n", "pmc 2"),
        ("p cnf 2 1\nvp 0\n1 2 0\n", "pmc 1"),
    ] {
        assert_eq!(answer(text), expected, "{text}");
    }
    let partial = report(&file("w 1 0.4"));
    assert!(
        partial["count"] == "1.4" && partial["notes"].to_string().contains("Cachet would give")
    );
}

#[test]
fn the_type_is_echoed() {
    for (lines, expected) in [
        ("c t wmc", "wmc 3"),
        ("c t wpmc\nc p show 1 0", "pwmc 2"),
        ("c t mc\nc t mc\nc p show 1 2 0", "mc 3"),
        // As Arjun writes a file that had no projection.
        ("c t mc\nc p show 1 0\nc p optshow 1 0\nc MUST MULTIPLY BY 4 0", "mc 8"),
    ] {
        assert_eq!(answer(&file(lines)), expected, "{lines}");
    }
    let text = cnfls(&["count", "-"], file("c t wmc")).stdout;
    assert!(text.contains("c s type wmc\n") && text.ends_with("c s exact arb float 3\n"), "{text}");
}

#[test]
fn a_clash_with_the_type_is_an_error_with_a_fix_for_each_reading() {
    for (text, expected) in [
        (file("c t mc\nc p show 1 0"), ["pmc 2", "mc 3"]),
        (file("c ind 1 0\nc t wmc"), ["pwmc 2", "wmc 3"]),
        (file("c t mc\nc p weight 1 0.25 0"), ["wmc 1.25", "mc 3"]),
        (file("c t pmc\nc p show 1 0\nw 1 0.25"), ["pwmc 1", "pmc 2"]),
        (file("c t mc\nc p show 1 0\nc p weight 1 0.25 0"), ["pwmc 1", "mc 3"]),
        (file("c t mc\nc t wmc"), ["mc 3", "wmc 3"]),
        ("c t mc\np wcnf 2 1\nw 1 0.4 0\n1 2 0\n".into(), ["wmc 1.8", "mc 3"]),
        ("c t mc\np pcnf 2 1 1\nvp 1 0\n1 2 0\n".into(), ["pmc 2", "mc 3"]),
        ("p pcnf 3 1\nvp 1\n2 0\n1 3 0\n".into(), ["pmc 4", "pmc 2"]),
    ] {
        assert_eq!(readings(&text, Severity::Error), expected, "{text}");
    }
}

#[test]
fn a_doubtful_directive_stops_the_count_and_leaves_the_verdict() {
    for (text, expected) in [
        (file("c p show 1 3 0"), &["pmc 4", "pmc 2"][..]),
        (file("c p weight 3 0.5 0"), &["wmc 3", "mc 3"]),
        (file("c t pmc"), &["mc 3", "pmc 1"]),
        ("p pcnf 2 1 1\n1 2 0\n".into(), &["mc 3", "pmc 1"]),
        (file("c p show 1 0\nc ind 2 0"), &["pmc 3", "pmc 2"]),
        (file("c MUST MULTIPLY BY 2**2\nc MUST MULTIPLY BY 5 0"), &["mc 15", "mc 60"]),
        (file("w 1 0.4 0"), &["wmc 1.8", "wmc 1.4"]),
        (file("w 1 -1 0"), &["wmc -1", "wmc 3"]),
        ("p wcnf 2 1\nw 1 0.4\n1 2 0\n".into(), &["wmc 1.8", "wmc 1.4"]),
    ] {
        assert_eq!(readings(&text, Severity::Warning), expected, "{text}");
    }
    for line in [
        "c MUST MULTIPLY BY",
        "c MUST MULTIPLY BY many",
        "c MUST MULTIPLY BY 3**4",
        "c MUST MULTIPLY BY 1 + 2i 0",
        "c MUST MULTIPLY BY 1/0",
        "c MUST SHIFT BY -1 0",
        "c max 1 0",
        "c p exist 1 0",
        "c p shwo 1 0",
        "c p weigth 1 0.5 0",
        "c p show",
        "c p optshow x 0",
        "c ind -1 0",
        "c ind x1 x2 0",
        "vp one 0",
        "c t amc-complex",
        "c p weight 1 0.4+0.2i 0",
        "c p weight 1 0.4 0.2 0",
        "c p weight 1 0",
    ] {
        assert_eq!(readings(&file(line), Severity::Warning), ["mc 3"], "{line}");
    }
    let ran = cnfls(&["count", "-"], "p cnf 9000000000 1\n1 0\n");
    assert!(ran.status == 2 && ran.stdout.is_empty(), "{ran:?}");
}

#[test]
fn what_a_preprocessor_adds_is_read_as_ganak_reads_it() {
    // Variable 2 is equivalent to 1, and 3 is free to be either.
    let file = |lines: &str| format!("p cnf 3 2\n1 -2 0\n-1 2 0\nc p show 1 0\n{lines}\n");
    for (lines, expected) in [
        ("c p optshow 1 2 0\nc p no-touch 1 0\nc p exist 3 0", "pmc 2"),
        ("c p optshow 1 2 0\nc p weight 2 3 0\nc p weight -2 4 0", "pwmc 7"),
        ("c p weight 2 3 0\nc p weight -2 4 0", "pwmc 2"),
        ("c red 1 -2 3 0\nc red 3 -3 0", "pmc 2"),
        ("c ind 1 0", "pmc 2"),
    ] {
        assert_eq!(answer(&file(lines)), expected, "{lines}");
    }
    for line in ["c red -1 0", "c red 3 0", "c red 0"] {
        let ran = cnfls(&["count", "-"], file(line));
        assert!(ran.status == 1 && ran.stderr.contains("does not follow"), "{ran:?}");
        assert!(!ran.stdout.contains("exact") && !ran.stdout.contains("bound"), "{ran:?}");
    }
}

#[test]
fn a_directive_needs_no_blank_after_its_c_and_no_header() {
    assert_eq!(answer(&file("cind 1 0")), "pmc 2");
    assert_eq!(answer(&file("cp show 1 0")), "pmc 2");
    assert_eq!(answer("c p weight 2 3 0\nc p weight -2 4 0\n1 0\n"), "wmc 7");
}

#[test]
fn a_list_of_weights_is_not_taken_for_prose() {
    assert_eq!(
        readings(&file("c weights 0.4 0.6 0.5 0.5"), Severity::Warning),
        ["wmc 0.7", "mc 3"]
    );
    assert_eq!(answer(&file("c weights follow")), "mc 3");
}

#[test]
fn a_colour_is_no_redundant_clause_and_a_remark_is_no_variable() {
    let legend = "c red 1\nc green 2\np cnf 2 1\n1 2 0\n";
    assert_eq!((answer(legend), cnfls(&["check", "-"], legend).status), ("mc 3".to_owned(), 0));
    assert_eq!(answer(&file("c p show 1 0 c keep 2 out")), "pmc 2");
}
