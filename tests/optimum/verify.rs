//! Reading and judging other people's answers.

use crate::optimum::constraints::{Constraints, document, words};
use crate::support::{Ran, assignments, cnfls, dimacs, endless, random, run};
use cnfls::document::claim::{Claim, Judgement, judge, read};
use cnfls::logic::{ItemId, Lit, Model};
use cnfls::syntax::{Document, Language};

pub fn verify(text: &str, answer: &str, options: &[&str]) -> Ran {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    cnfls(&[&["verify", file.path().to_str().unwrap(), "-"], options].concat(), answer)
}

fn literals(answer: &str, document: &Document) -> Result<String, String> {
    match read(answer, document)? {
        Claim::Assignment { literals, .. } => Ok(words(&literals).trim_end().to_owned()),
        Claim::Counterexample(literals) => Ok(format!("not {}", words(&literals).trim_end())),
        Claim::Unsatisfiable => Ok("unsat".to_owned()),
    }
}

#[test]
fn every_format_is_read() {
    let named = document("c var 1 rain\nc var 2 cell[1,2]\nc var 3 wet\np cnf 3 1\n1 2 3 0\n");
    let formula = Document::new("c | v | o | SAT\n", Language::Formula);
    let limboole = Document::new("2 & 1\n", Language::Limboole);
    for (document, answer, expected) in [
        (&named, "c hello\r\nc=====\r\ns SATISFIABLE\r\nv 1 -2\r\nv 3 0\r\n", "1 -2 3"),
        (&named, "SAT\n1 -2 3 0\n", "1 -2 3"),
        (&named, "3 -2\n1", "1 -2 3"),
        (&named, "[1, -2, 3]", "1 -2 3"),
        (&named, "c mine\nrain, ¬cell[1,2], !wet", "1 -2 -3"),
        (&named, "cell[1,2] = true\nrain=0, wet = False", "-1 2 -3"),
        (&named, "c v -1 2\nc v 3 0\np cnf 3 1\n1 2 3 0\n", "-1 2 3"),
        (&named, "o 1\no 0\ns OPTIMUM FOUND\nv 011\n", "-1 2 3"),
        (&named, "101", "1 -2 3"),
        (&named, "v 1 0 1", "1 -2 3"),
        (&named, "o 4\ns OPTIMUM FOUND\nv 0 1\nv 0\n", "-1 2 -3"),
        (&named, "0 0 1", "-1 -2 3"),
        (&named, "[1, 1, 0]", "1 2 -3"),
        (&named, "1,0,1", "1 -2 3"),
        (&named, "v 1 1 1 0", "1 2 3"),
        (&named, "(True, False, True)", "1 -2 3"),
        (&named, "sat\n[rain = True,\n wet = False]\n", "1 -3"),
        (&named, "unsat\n", "unsat"),
        (&named, "{rain: True, cell[1, 2]: False}", "1 -2"),
        (&named, "{'rain': 0, 'cell[1,2]': 1, 'wet': 1}", "-1 2 3"),
        (&named, "{\n  \"rain\": false,\n  \"wet\": true\n}\n", "-1 3"),
        (&named, "{1: True, 3: False}", "1 -3"),
        (&formula, "{c: True, v: False}", "1 -2"),
        (&formula, "{o: 1}", "3"),
        (&Document::new("caf\u{e9}\n", Language::Formula), "!cafe\u{301}", "-1"),
        (&named, "1", "1"),
        (&named, "s SATISFIABLE\nv 1\nv 0\n", "1"),
        (&named, "UNSAT\n", "unsat"),
        (&named, "c hard\ns UNSATISFIABLE\n", "unsat"),
        (&formula, "c ~v o", "1 -2 3"),
        (&formula, "v -c\no\nSAT", "-1 2 3 4"),
        (&formula, "not valid\nc = true\nv = false\no = true\n", "not 1 -2 3"),
        (&formula, "% v c ¬v\nc | v | o | SAT\n", "1 -2"),
        (&formula, "c 1 c\ns SATISFIABLE\nv 1 -2 3 4 5 0\n", "1 -2 3 4"),
        (
            &limboole,
            "% SATISFIABLE formula (satisfying assignment follows)\n2 = 1\n1 = 0\n",
            "1 -2",
        ),
        (&limboole, "s SATISFIABLE\nv -1 2 0\n", "-1 2"),
    ] {
        assert_eq!(literals(answer, document), Ok(expected.to_owned()), "{answer}");
    }
    for (answer, cause) in [
        ("", "gives no values"),
        ("s SATISFIABLE\n", "gives no values"),
        ("INDET\n", "gave up"),
        ("1\nsnow", "Line 2 of the answer has `snow`"),
        ("1 -1", "gives rain a second value"),
        ("1 4 0", "variable 4, but the file has 3 variables"),
        ("v 0110", "variable 4"),
        ("99999999999", "neither a literal nor a name"),
        ("v 1 0\nv 2 0\n", "one assignment at a time"),
        ("s SATISFIABLE\ns UNSATISFIABLE\n", "second, different verdict"),
        ("s UNSATISFIABLE\nv 1 0\n", "and yet gives values"),
        ("1 0\n0\n", "Line 2 of the answer goes on after the closing 0"),
        ("1 0\nd 1 2 0\n", "Line 2 of the answer has `d`"),
        ("4 1 0 1 2 0\n", "variable 4"),
        ("0\n", "gives no values"),
        ("{}", "gives no values"),
        ("s SATISFIABLE\nv\n", "gives no values"),
        ("[1, 1]", "gives rain a second value"),
        ("v 1 1 1 1 1 0", "gives rain a second value"),
        ("s UNSATISFIABLE\n1 0\n0\n", "Line 2 of the answer, `1 0`, is no verdict"),
        ("UNSAT\ncertainly\n", "`certainly`"),
        ("s UNSATISFIABLE\no 3\n", "and yet gives values"),
        ("s SATISFIABLE\nv 1\n-2 0\n", "Line 3 of the answer, `-2 0`"),
        ("v 1 0\nand so on\n", "`and so on`"),
        ("c v 1 0\nand so on\n", "`and so on`"),
        ("{rain: True, snow: False}", "has `snow`"),
        ("{rain: True, wet: maybe}", "neither a literal nor a name"),
        ("o lots\nv 1 0\n", "gives no cost"),
    ] {
        let fault = literals(answer, &named).unwrap_err();
        assert!(fault.contains(cause), "{answer}: {fault}");
    }
}

fn judged(literals: &[Lit], document: &Document) -> Judgement {
    let claim = Claim::Assignment { literals: literals.to_vec(), cost: None, is_optimal: false };
    judge(&claim, document, &document.problem().unwrap())
}

#[test]
fn judgements_agree_with_truth_tables() {
    for file in (0..200).map(Constraints::random) {
        let (document, rows) = (document(&file.text), Vec::from_iter(assignments(&file.vars)));
        for (index, row) in rows.iter().enumerate() {
            let expected = match Vec::from_iter(file.false_lines(row).into_iter().map(ItemId)) {
                items if items.is_empty() => Judgement::Verified { cost: None },
                items => Judgement::Falsified(items),
            };
            assert_eq!(judged(row.literals(), &document), expected, "{}", file.text);

            let part = &row.literals()[..index % file.vars.len()];
            let extensions = rows.iter().filter(|it| it.literals().starts_with(part));
            let mut broken = extensions.map(|it: &Model| file.false_lines(it));
            assert!(match judged(part, &document) {
                Judgement::Verified { .. } => broken.all(|lines| lines.is_empty()),
                Judgement::Falsified(items) =>
                    broken.all(|l| items.iter().all(|i| l.contains(&i.0))),
                Judgement::Partial { pins, open } => {
                    pins == part && broken.flatten().all(|line| open.contains(&ItemId(line)))
                }
                _ => false,
            });
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn real_solvers_answers_are_verified_and_spoiled_ones_are_not() {
    for seed in 0..8 {
        let text = dimacs(&random(3, 40, 175, seed));
        let result = tempfile::NamedTempFile::new().unwrap();
        run("minisat", &["/dev/stdin", result.path().to_str().unwrap()], &text);
        let cadical = run("cadical", &[], &text);
        for answer in [cadical.stdout, std::fs::read_to_string(&result).unwrap()] {
            assert_eq!(verify(&text, &answer, &[]).status, 0, "{answer}");
            let opposite = if cadical.status == 10 { "UNSAT" } else { "1 2 3" };
            assert_eq!(verify(&text, opposite, &[]).status, 1);
        }
    }
}

#[test]
fn the_command_gives_its_reason() {
    let chain = "p cnf 4 3\n-1 2 0\n-2 3 0\n1 4 0\n";
    let weighted = "h 1 2 0\n2 -1 0\n3.5 -2 0\n";
    let premises = "rain -> wet\nwet -> slippery\ngoal rain\n";
    let rules = "for i in 1..3: x[i]\n";
    for (text, answer, status, reason) in [
        (chain, "1 2 3 4", 0, ""),
        (chain, "1 2 -3 4", 1, "c The assignment makes 1 clause false:\nc line 3: -2 3 0\n"),
        (chain, "1", 0, "c The assignment is partial, and extends to a model.\n"),
        (chain, "1 -3 4", 1, "these rule out 1, -3:\nc line 2: -1 2 0\nc line 3: -2 3 0\n"),
        (chain, "UNSAT", 1, "c The file is satisfiable"),
        (chain, "1 x", 1, "c Line 1 of the answer has `x`"),
        (weighted, "v 01", 0, "c The assignment costs 3.5.\n"),
        (weighted, "v 00", 1, "1 hard clause false"),
        (weighted, "o 2\nv 01", 1, "gives the cost 2, but its assignment costs 3.5"),
        (weighted, "o 2\nv 1", 1, "The cost cannot be checked"),
        (weighted, "o 2\nv 1 0", 0, "c The assignment costs 2.\n"),
        (
            "p cnf 2 2\n1 2 0\n1 -2 0\n",
            "1 0\n0\n",
            1,
            "The file is satisfiable, so it has no proof",
        ),
        ("p cnf 2 2\n1 2 0\n1 -2 0\n", "0\n", 1, "empty clause on line 1 of the proof"),
        ("p cnf 1 2\n1 0\n-1 0\n", "s UNSATISFIABLE\njunk\n", 1, "`junk`"),
        ("p cnf 3 4\n-1 2 0\n-1 -2 0\n3 0\n-3 0\n", "1", 1, "has no model at all"),
        (rules, "x[1] !x[2] !x[3]", 1, "line 1, with i = 2 (and 1 other instance): for i"),
        (rules, "o 2\nv 100", 0, "costs 2, so it does not make every premise true.\n"),
        (premises, "not valid\nrain = false\nwet = false", 0, "false:\nc line 3: goal rain"),
        (premises, "not valid\nrain = 1\nwet = 1\nslippery = 1", 1, "no counterexample"),
        (premises, "not valid\nrain = 0\nwet = 1\nslippery = 0", 1, "1 premise false"),
        ("a | b\n", "% INVALID formula (falsifying assignment follows)\na = 0\nb = 0", 0, "line 1"),
        ("a | b\n", "not valid\na = true\nb = false", 1, "no counterexample"),
        (weighted, "o 3.5\ns OPTIMUM FOUND\nv 01", 1, "there is one that costs 2"),
        (weighted, "o 2.0\ns OPTIMUM FOUND\nv 10", 0, "none costs less"),
        (premises, "!rain !wet !slippery", 0, ""),
        (premises, "rain !wet", 1, "1 premise false:\nc line 1: rain -> wet\n"),
        (premises, "rain !slippery", 1, "these rule out rain, ¬slippery:"),
    ] {
        let ran = verify(text, answer, &[]);
        let verdict = if status == 0 { "s VERIFIED\n" } else { "s NOT VERIFIED\n" };
        assert!(
            ran.stdout.starts_with(verdict) && ran.stdout.contains(reason),
            "{answer}: {ran:?}"
        );
        assert_eq!(ran.status, status);
    }
    let ran = verify(&dimacs(&endless()), "UNSAT", &["--timeout", "0.2"]);
    assert!(ran.status == 1 && ran.stdout.contains("undecided, because the time limit"), "{ran:?}");
    assert_eq!(verify("p cnf 1 1\na 1 0\n1 0\n", "1", &[]).status, 2);
    assert_eq!(cnfls(&["verify", "-", "-"], "1 0\n").status, 2);
}

#[test]
fn our_own_answers_are_verified() {
    for text in ["1 0\n-1 0\n2 0\n", "-1 0\n", "h 1 2 0\n2 -1 0\n", "c ^ v\n!c\n", "p cnf 0 0\n"] {
        for command in ["solve", "optimize"] {
            let answer = cnfls(&[command, "-"], text).stdout;
            assert_eq!(verify(text, &answer, &[]).status, 0, "{text}{answer}");
        }
    }
}
