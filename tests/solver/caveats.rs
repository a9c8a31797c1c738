//! What an answer says about the way in which its file was read.

use crate::solver::analysed;
use crate::support::cnfls;
use cnfls::ide::{Snapshot, fixes, verdict};
use cnfls::syntax::Language;
use expect_test::expect;

const QUESTIONS: [&[&str]; 11] = [
    &["solve"],
    &["solve", "--format", "json"],
    &["count"],
    &["valid"],
    &["optimize"],
    &["models"],
    &["backbone"],
    &["core"],
    &["stats"],
    &["fmt"],
    &["convert", "--to", "dimacs"],
];

#[test]
fn every_command_prints_the_warnings_that_check_does() {
    let answer = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&answer, "1").unwrap();
    for text in [
        "p cnf 1 2\n1 0\n",
        "1 2 0\n",
        "p cnf 1 1\n+1 0\n%\n0\n",
        "a\nfor i in 2..1: x[i]\n",
        "for h in 1..5: at[1,h] -> at[2,h+1]\nfor h in 1..5: at[1,h] | at[2,h]\n",
        "% cnfls: refutation\n1: a % premise\n2: b % from 1\n",
    ] {
        let checked = cnfls(&["check", "--format", "json", "-"], text).stdout;
        let checked: serde_json::Value = serde_json::from_str(&checked).unwrap();
        let all = checked["diagnostics"].as_array().unwrap();
        let warnings = Vec::from_iter(all.iter().filter(|it| it["severity"] == "warning"));
        assert!(!warnings.is_empty(), "{checked}");
        let commands = QUESTIONS.map(|arguments| [arguments, &["-"]].concat());
        for command in
            commands.into_iter().chain([vec!["verify", "-", answer.path().to_str().unwrap()]])
        {
            let ran = cnfls(&command, text);
            for warning in &warnings {
                let line = warning["range"]["start"]["line"].as_u64().unwrap() + 1;
                let [code, message] = ["code", "message"].map(|key| warning[key].as_str().unwrap());
                let expected = format!("cnfls: -:{line}: warning[{code}]: {message}\n");
                assert!(ran.stderr.contains(&expected), "{command:?} on {text}: {ran:?}");
            }
        }
    }
    assert_eq!(cnfls(&["solve", "-"], "p cnf 2 2\n1 1 0\n1 0\n").stderr, "");
    let flood = cnfls(&["count", "-"], format!("p cnf 1 100\n{}", "+1 0\n".repeat(100))).stderr;
    assert!(flood.ends_with("-: 97 more `portability` warnings; `cnfls check` lists them\n"));
}

#[test]
fn fix_says_what_it_has_changed() {
    let file = tempfile::Builder::new().suffix(".cnf").tempfile().unwrap();
    std::fs::write(&file, "p cnf 2 5\n+1 +2 0\n").unwrap();
    let name = file.path().to_str().unwrap();
    expect![[r#"
        cnfls: fixed FILE
          line 1: The header says 5 clauses, but the file has 1; it may have been cut off. CaDiCaL and Kissat refuse the file.
            Set the header's count to 1
          line 2: CaDiCaL and Kissat refuse a `+` sign.
            Remove the `+` (and 1 like it)
    "#]].assert_eq(&cnfls(&["check", "--fix", name], "").stderr.replace(name, "FILE"));
}

fn decided(text: &str, language: Language) -> Snapshot {
    let analysis = analysed(text, language);
    let document = cnfls::syntax::Document::new(text, language);
    Snapshot { verdict: analysis.verdict().clone(), ..Snapshot::new(document) }
}

#[test]
fn an_answer_about_an_empty_file_says_so() {
    for (text, words) in [
        ("", "the file is empty"),
        (" \r\n\n", "the file is empty"),
        ("c the generator failed\np cnf 0 0\n", "the file has no clauses"),
    ] {
        for arguments in QUESTIONS {
            let ran = cnfls(&[arguments, &["-"]].concat(), text);
            assert!(ran.stderr.contains(words), "{arguments:?}: {ran:?}");
        }
        let status = verdict::status(&decided(text, Language::Dimacs)).1;
        assert_eq!(status, format!("Satisfiable: exactly one model; {words}"));
    }
    assert!(cnfls(&["check", "-"], "").stdout.contains("the file is empty"));
    assert!(verdict::status(&decided("% a\n", Language::Formula)).1.ends_with("has no formulas"));
}

#[test]
fn an_answer_says_that_it_ignores_the_soft_clauses() {
    for command in ["models", "backbone", "core", "cubes"] {
        let ran = cnfls(&[command, "-"], "h 1 2 0\n3 -1 0\n");
        assert!(ran.stderr.contains("ignores the soft ones"), "{command}: {ran:?}");
    }
    let table = cnfls(&["solve", "--format", "table", "-"], "h 1 2 0\n3 -1 0\n").stdout;
    assert!(table.contains("ignores the soft ones; `cnfls optimize` finds the best"), "{table}");
}

#[test]
fn a_result_says_how_a_sign_was_read_where_that_matters() {
    let many: String = (0..40).map(|index| format!("v{index}\n")).collect();
    let large = many + "goal p ^ q -> p | q\n";
    for (command, text, said) in [
        ("valid", "goal p ^ q -> p", &["`^`"][..]),
        ("valid", "p ^ q -> p", &["`^`"]),
        ("valid", "p ^ q\ngoal p & q", &["`^`"]),
        ("valid", "goal for i in 1..2: x[i] ^ q -> q", &["`^`", "fails with i = 1"]),
        ("valid", "goal p | T", &["T is"]),
        // Either reading alone leaves this goal invalid.
        ("valid", "goal p -> p ^ T", &["`^`", "T is"]),
        ("solve", "p & F", &["F is"]),
        ("count", "p ^ q", &["`^`"]),
        ("solve", "[[F]]", &["F is"]),
        ("valid", "- p -> q\n- p\ngoal q", &[]),
        ("valid", "- p\n- q\ngoal q", &["`-` before each"]),
        ("solve", "- p -> q\n- p\n", &["`-` before each"]),
        ("solve", "- p\nq\n", &[]),
        ("solve", "p & p\u{304}", &["bar over it"]),
        ("valid", "a | \u{101}", &["bar over it"]),
        ("solve", "M\u{101}ori & p", &[]),
        ("valid", "p -> q\np\n⇒ q\n", &["`⇒` goes on"]),
        ("valid", "p -> q\np\n|-q\n", &["`|-` goes on"]),
        ("solve", "p\n  => q\n", &[]),
        // No truth table of this size is made.
        ("valid", &large, &["`^`"]),
        ("valid", "goal p ^ q -> p | q", &[]),
        ("valid", "p ^ q\ngoal p | q", &[]),
        ("valid", "goal p xor q -> p", &[]),
        ("count", "p\ngoal p ^ q -> q", &[]),
        ("solve", "p & (F | !F)", &[]),
        ("fmt", "p ^ F", &[]),
    ] {
        let stderr = cnfls(&[command, "--dialect", "formula", "-"], text).stderr;
        let lines = Vec::from_iter(stderr.lines());
        let is_right = lines.iter().zip(said).all(|(line, words)| line.contains(words));
        assert!(is_right && lines.len() == said.len(), "{command} on {text}: {stderr}");
    }
}

#[test]
fn the_editor_offers_the_other_reading_with_the_result() {
    let mut shown = String::new();
    for text in ["goal p ^ q -> p\n", "p & F\n", "p ^ q\ngoal p | q\ngoal q\n"] {
        let snapshot = decided(text, Language::Formula);
        shown += &format!("{}\n", verdict::status(&snapshot).1);
        for finding in verdict::findings(&snapshot) {
            shown += &format!("  {}\n", finding.message);
            for (_, fix) in fixes::at(&snapshot, finding.span) {
                let fixed = snapshot.document.text().edited(&fix.edits);
                let status = verdict::status(&decided(&fixed, Language::Formula)).1;
                shown += &format!("    {}: {status}\n", fix.title);
            }
        }
    }
    expect![[r#"
        Satisfiable: 0 of 1 goal entailed; 4 models (^ is xor)
          Not valid. Counterexample: ¬p, q. `^` is read as exclusive or. Write `&` if it means “and”.
            Replace every `^` with `&`: Satisfiable: 1 of 1 goal entailed; 4 models
        Satisfiable: exactly one model (F is a variable)
          Satisfiable. F is a variable here, not a constant, which is written `false`.
            Replace every F with `false`: Unsatisfiable
        Satisfiable: 1 of 2 goals entailed; 2 models (^ is xor)
          The premises are satisfiable. `^` is read as exclusive or. Write `&` if it means “and”.
            Replace every `^` with `&`: Satisfiable: 2 of 2 goals entailed; exactly one model
          Entailed by the premises.
          Not entailed. Counterexample: p, ¬q. `^` is read as exclusive or. Write `&` if it means “and”.
            Replace every `^` with `&`: Satisfiable: 2 of 2 goals entailed; exactly one model
    "#]].assert_eq(&shown);
}

#[test]
fn the_command_line_names_the_instance_that_fails() {
    let text =
        "for n in 1..2, d in 1..2 if n + d < 4: w[n,d]\ngoal for n in 1..2, d in 1..2: w[n,d]\n";
    let solved = |format| cnfls(&["solve", "--format", format, "-"], text).stdout;
    assert!(solved("text").contains("line 2: not entailed; it fails with n = 2, d = 2; "));
    assert!(solved("json").contains(r#""instance":"n = 2, d = 2""#));
    assert!(cnfls(&["valid", "-"], text).stderr.contains("line 2 fails with n = 2, d = 2"));
    expect![[r#"
        c One model is shown. It is a counterexample to the goal on line 2, which fails with n = 2, d = 2.
        s SATISFIABLE

        Goals
          Line  Goal                                   Answer
             2  goal for n in 1..2, d in 1..2: w[n,d]  not entailed: fails with n = 2, d = 2

        Board
          w[_,_]
             1 2
          1  ● ●
          2  ● ·

        Variables (4)
          Variable  Value
          w[1,1]    true
          w[1,2]    true
          w[2,1]    true
          w[2,2]    false
    "#]].assert_eq(&solved("table"));
}
