//! Fixed and formatted files have the intended clauses, and solvers read them.

use crate::dimacs::findings::linted;
use crate::dimacs::{assert_cadical_reads, document, fixed, numbers, portable_clauses};
use crate::support::ide::{Fixture, unmarked};
use crate::support::{messy_cnf, rng};
use cnfls::logic::Cnf;
use cnfls::syntax::{Document, Finding, Severity};
use expect_test::expect;
use rand::RngExt;
use rand::seq::IndexedRandom;

/// The clauses as people and tools write them. With `faults`, also in ways that need fixing.
pub fn written(cnf: &Cnf, seed: u64, faults: bool) -> String {
    let mut rng = rng(seed);
    let ending = *["\n", "\n", "\r\n"].choose(&mut rng).unwrap();
    let mut fault = |chance: f64| faults && rng.random_bool(chance);
    let [mark, headless, miscounted, trailer, unclosed, signs, commas] = [0.2; 7].map(&mut fault);
    let mut text = format!("{}c first{ending}", if mark { "\u{feff}" } else { "" });
    // Without a header, these could be variables numbered 0, or weights.
    let is_doubtful = cnf.clauses().any(|clause| clause.is_empty())
        || cnf.clauses().all(|clause| clause.len() > 1 && clause[0].is_positive());
    let has_header = !headless || is_doubtful;
    if has_header {
        text +=
            &format!("p cnf {} {}{ending}", if miscounted { 1 } else { cnf.max_var() }, cnf.len());
    }
    for (id, clause) in cnf.iter() {
        for lit in clause {
            text += &match lit.to_dimacs() {
                number if signs && number > 0 => format!("+{number}"),
                number if signs => format!("−{}", -number),
                number if commas => format!("{number},"),
                number => number.to_string(),
            };
            // Without a header, a line that does not end its clause could lack its `0`.
            let wraps = has_header && cnf.len() > 1 && !commas && !signs;
            text += match rng.random_range(0..20) {
                0 => "\t",
                1 if wraps => ending,
                2 if wraps => " c inside\n  ",
                _ => " ",
            };
        }
        if unclosed && !clause.is_empty() && id.index() + 1 == cnf.len() {
            break;
        }
        text += &match rng.random_range(0..12) {
            0 => "0 ".to_owned(),
            1 => format!("0 c after {id}{ending}"),
            2 => format!("0{ending}{ending}c between {id}{ending}"),
            _ => format!("0{ending}"),
        };
    }
    if trailer {
        text += &format!("{ending}%{ending}0{ending}");
    }
    text
}

/// The first error or warning, but for that about high numbers, which only renumbering removes.
pub fn first_fault(document: &Document) -> Option<Finding> {
    let mut findings = document.findings(9).kept.into_iter();
    findings.find(|f| f.severity <= Severity::Warning && !f.message.contains("Renumbering"))
}

pub fn comments(text: &str) -> Vec<&str> {
    let comments = text.lines().filter(|line| !line.contains("p cnf"));
    comments.filter_map(|line| Some(&line[line.find('c')?..])).collect()
}

#[test]
#[ignore = "needs peers"]
fn fixing_and_formatting_keep_clauses_and_comments() {
    for seed in 0..1500 {
        let cnf = messy_cnf(seed);
        let text = written(&cnf, seed, true);
        let fixed = fixed(&text);
        assert_eq!(first_fault(&document(&fixed)), None, "{text:?} became {fixed:?}");
        let formatted = document(&fixed).formatted().unwrap();
        assert_eq!(portable_clauses(&formatted), numbers(&cnf), "{text:?}");
        assert_eq!(comments(&formatted), comments(&text));
        assert_eq!(document(&formatted).formatted().unwrap(), formatted);
        if seed % 10 == 0 && !cnf.is_empty() && cnf.max_var() < 1000 {
            assert_cadical_reads(&fixed);
            assert_cadical_reads(&formatted);
        }
    }
}

#[test]
fn the_portable_form() {
    let formatted = |text| document(text).formatted().unwrap_or_else(|reason| reason + "\n");
    let texts = [
        "c a  \np  cnf 9 1\n\n\n 01\t+2 c b\n0 -3 0 c c\n%\n0\n",
        "p cnf 3 1\nx 1 2\n3 0",
        "h  1 0\n+4 -1 0",
        "p gcnf 1 1 0\n{2}  1 0",
        "p cnf 1 1\n1 ? 0\n",
    ];
    expect![[r#"
        c a
        p cnf 9 2

        c b
        1 2 0
        c c
        -3 0
        --
        p cnf 3 1
        x1 2 3 0
        --
        h 1 0
        4 -1 0
        --
        p gcnf 1 1 2
        {2} 1 0
        --
        The file has errors; fix them first.
    "#]]
    .assert_eq(&texts.map(formatted).join("--\n"));
}

#[test]
fn a_repeated_finding_has_a_fix_for_all() {
    let fix_similar = |marked: &str| {
        let (text, range) = unmarked(marked);
        Fixture { snapshot: linted(&text), range: range.unwrap() }.show("fix-similar")
    };
    let texts = [
        "p cnf 2 3\n$01 -1 0\n1 0\n2 -2 0 c stays\n",
        "p cnf 2 4\n1 2 0\n$02 1 0\n1 2 0\n-1 0\n",
        "p cnf 3 3\n1 0\n$01 2 0\n3 1 0\n",
        "p cnf 2 2\n1 $01 0\n2 1 2 0\n",
        "p cnf 2 3\n$01\n2\n-1 0\n",
    ];
    expect![[r#"
        Remove all 2 tautologies
        p cnf 2 1
        1 0
        c stays
        Remove all 2 duplicate clauses
        p cnf 2 2
        1 2 0
        -1 0
        Remove all 2 subsumed clauses
        p cnf 3 1
        1 0
        Remove the repeated literals in all 2 clauses
        p cnf 2 2
        1 0
        2 1 0
        Add all 2 missing zeros
        p cnf 2 3
        1 0
        2 0
        -1 0
    "#]]
    .assert_eq(&texts.map(fix_similar).concat());
}
