//! Files that are given as a formula but are something else.

use std::fs;

use crate::support::ide::Fixture;
use crate::support::lsp::Client;
use crate::support::{cnfls, corpus};
use cnfls::syntax::{Code, Document, Language};
use expect_test::expect;
use serde_json::Value;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Under each name, and on standard input, the only finding is an error that has these `words`.
fn assert_named(bytes: &[u8], words: &str, names: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    for name in names {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        let file = if *name == "-" { "-" } else { path.to_str().unwrap() };
        let ran = cnfls(&["check", "--format", "json", file], bytes);
        let report: Value = serde_json::from_str(&ran.stdout).expect(&ran.stderr);
        let [finding] = &report["diagnostics"].as_array().unwrap()[..] else {
            panic!("{words} as {name}: {report}")
        };
        let is_named = finding["message"].as_str().unwrap().contains(words);
        assert!(is_named && finding["severity"] == "error", "{words} as {name}: {report}");
        let ran = cnfls(&["solve", file], bytes);
        assert!(ran.status == 2 && ran.stderr.contains(words), "{ran:?}");
    }
}

const NAMES: [&str; 6] = ["-", "a.cnf", "a.wcnf", "a.formula", "a.boole", "a.txt"];

#[test]
fn each_format_is_named_once() {
    let late_deletion = "1 -2 3 0\n".repeat(10_000) + "d 1 -2 3 0\n0\n";
    assert_named(late_deletion.as_bytes(), "DRAT proof", &["-", "a.cnf"]);
    assert_named(b"1 0\n0\n", "DRAT or LRAT proof", &["a.drat", "a.DRUP"]);
    for (bytes, words) in [
        (&b"c by a solver\n-1 2 0\nd -1 2 3 0\n0\n"[..], "a DRAT proof"),
        (b"d 1 2 0\n1 0\n", "a DRAT proof"),
        (b"4 d 0\n5 1 0 1 2 0\n6 0 5 3 4 0\n", "an LRAT proof"),
        (b"5 1 0 1 2 0\n6 0 5 3 4 0\n", "an LRAT proof"),
        (b"o 1 1 0\no 2 -1 0\na 3 0 l 1 2 0\nf 3 0\n", "a FRAT proof"),
        (b"pseudo-Boolean proof version 2.0\nf 2\n", "a VeriPB proof"),
        (b"a\x02\x05\0d\x02\x05\x86\x01\0a\0", "binary DRAT"),
        (b"a\x02\0a\0", "binary DRAT"),
        (b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0", "binary DRAT or LRAT"),
        (b"* #variable= 2 #constraint= 1\n+1 x1 +1 x2 >= 1 ;\n", "OPB"),
        (b"min: 2 x1 ;\n1 x1 1 x2 >= 1;\n", "OPB"),
        (b"* by hand\n-1 ~x1 +2 x2 = 1;\n", "OPB"),
        (b"aag 3 2 0 1 1\n2\n4\n6\n6 2 4\nc\np cnf\n", "AIGER"),
        (b"aig 3 2 0 1 1\n6\n\x02\0", "AIGER"),
        (b"; benchmark\n(set-info :status sat)\n(declare-const a Bool)\n(assert a)\n", "SMT-LIB"),
        (b"(declare-fun a () Bool)\n(assert\n (not a))\n(check-sat)\n", "SMT-LIB"),
        (b"p edge 2 1\ne 1 2\n", "a graph"),
        (b"c done\ns SATISFIABLE\nv 1 -2 0\n", "a solver's answer"),
        (&utf16("p cnf 1 1\r\n1 0\r\n", u16::to_le_bytes), "UTF-16"),
        (&utf16("c a\np cnf 1 1\n1 0\n", u16::to_be_bytes), "UTF-16"),
        (&utf16("a & d\n", u16::to_le_bytes), "UTF-16"),
    ] {
        assert_named(bytes, words, &NAMES);
    }
    assert_named(b"cnf(a, axiom, p).\ncnf(b, axiom, ~p).\n", "TPTP", &["a.cnf"]);
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn public_proofs_and_opb_files_are_named() {
    for (file, words) in [
        ("proofs/example-4-vars.drat", "a DRAT proof"),
        ("proofs/uuf-100-1.drat", "a DRAT proof"),
        ("proofs/example-4-vars.lrat", "an LRAT proof"),
        ("proofs/uuf-100-1.lrat", "an LRAT proof"),
        ("opb/example-lin.opb", "OPB"),
        ("opb/example-nlc-2.opb", "OPB"),
        ("opb/pigeonhole_15_14.opb", "OPB"),
    ] {
        assert_named(&fs::read(corpus(file)).unwrap(), words, &NAMES);
    }
}

#[test]
fn what_can_be_read_is_never_taken_for_another_format() {
    for (name, text) in [
        ("-", "1 0\n0\n"),
        ("-", "2 0 1 0\n"),
        ("-", "-2 1 0 1 0\n3 -1 0 2 0\n"),
        ("-", "a 1 0\nd 2 1 0\n1 2 0\n"),
        ("a.drat", "p cnf 1 1\n1 0\n"),
        ("a.cnf", "c aag 1 1 0 0 0\nc * #variable= 1\nc (assert a)\n1 0\n"),
        ("-", "(assert & aag) | min\n"),
        ("-", "min: x1 | x2\n"),
        ("a.boole", "(set-logic & declare-a)\n"),
    ] {
        let document = Document::named(text, Language::detect(name, text), name);
        assert!(!document.has_errors(), "{text:?}: {:?}", document.findings(9).kept);
    }
    assert!(cnfls(&["check", "-"], "1 0\n0\n").stdout.contains("as that of a DRAT proof"));
}

#[test]
fn names_in_place_of_numbers_become_a_formula_file() {
    let texts = [
        "c the wumpus\np cnf 3 2\n-P11 B12 0\n\nP11 ~B21 0\n",
        "(~A | ~B)\n(A | B) 0\nc both\n",
        "(A | B) &\n(~A | C)\n",
        "a b c\nc -a\nc one more remark\nc\np q\nx1 -x2\ncat dog\n",
        "A v ¬B\nB\n",
        "u v -w\nv w\n",
        "-P1,2 P1_2\ngoal true\n",
        "h -g\nc h g\n",
        "a v b\nv\n",
    ];
    let converted = |text: &str| {
        assert_named(text.as_bytes(), "cnfls convert FILE --to formula", &["a.cnf"]);
        let ran = cnfls(&["convert", "-", "--dialect", "cnf", "--to", "formula"], text);
        assert!(Fixture::dimacs(text).show("names-to-formula").ends_with(&ran.stdout));
        assert!(!Document::new(&ran.stdout, Language::Formula).has_errors(), "{ran:?}");
        ran.stdout
    };
    expect![[r#"
        % the wumpus
        % p cnf 3 2
        !P11 | B12

        P11 | !B21
        --
        (~A | ~B)
        (A | B)
        % both
        --
        (A | B) &
        (~A | C)
        --
        a | b | c
        c | !a
        % one more remark
        c
        p | q
        x1 | !x2
        cat | dog
        --
        A | !B
        B
        --
        u | v | !w
        v | w
        --
        % P1_2_ stands for P1,2
        % goal_ stands for goal
        % true_ stands for true
        !P1_2_ | P1_2
        goal_ | true_
        --
        h | !g
        % h g
        --
        a | v | b
        v
    "#]]
    .assert_eq(&texts.map(converted).join("--\n"));

    for text in ["a -c\nc d\n", "a -b\nc -a b\n", "a b 0\nc -a 0\n"] {
        let refusal = Fixture::dimacs(text).run("names-to-formula").unwrap_err();
        assert!(refusal.starts_with("Line 2 may be a comment or a clause"), "{refusal}");
    }

    let long = "-P11 B12\n".repeat(5000);
    assert_eq!(converted(&long), "!P11 | B12\n".repeat(5000));
    let refusal = Fixture::dimacs(&(long + "P11 3\n")).run("names-to-formula").unwrap_err();
    assert!(refusal.starts_with("Line 5001 "), "{refusal}");
}

#[test]
fn a_slip_among_numbers_is_not_taken_for_names() {
    for text in ["p cn", "p cnf 2 2\n1 x 0\n-y 2 0\n", "p cnf 1 1\nsome words\n1 0\n", "1 | 2\n"] {
        let findings = Document::new(text, Language::Dimacs).findings(9);
        assert!(
            findings.has_errors() && findings.kept.iter().all(|it| it.code != Code::NotDimacs),
            "{text:?}"
        );
    }
}

#[test]
fn an_editor_gets_the_formula_file_as_a_quick_fix() {
    let mut client = Client::start();
    let file = client.open("wumpus.cnf", "$0-P11 B12\nP11\n");
    assert_eq!(client.diagnostics(&file).len(), 1);
    assert_eq!(client.menu_item(&file, "Make a formula file")["kind"], "quickfix");
    client.choose(&file, "Make a formula file").unwrap();
    let (path, text) = client.shown_file();
    assert!(path.ends_with("wumpus.formula") && text == "!P11 | B12\nP11\n", "{path:?}: {text}");
}
