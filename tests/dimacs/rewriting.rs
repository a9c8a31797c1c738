//! A rewrite's edits give exactly its clauses, and leave the rest of the text alone.

use crate::dimacs::fixing::{comments, first_fault, written};
use crate::dimacs::{document, numbers};
use crate::support::ide::Fixture;
use crate::support::{cnf, messy_cnf, rng};
use cnfls::logic::{Clause, Rewrite};
use expect_test::expect;
use rand::RngExt;

#[test]
fn edits_give_the_rewritten_clauses() {
    for seed in 0..3000 {
        let (clauses, mut rng) = (messy_cnf(seed), rng(seed));
        let text = written(&clauses, seed, seed % 2 == 0);
        let before = document(&text);
        // Files with errors take no rewrite.
        let Ok(set) = before.clause_set() else {
            assert!(before.has_errors() && seed % 2 == 0, "{text:?}");
            continue;
        };
        let spare = messy_cnf(seed + 10_000);
        let mut spare = spare.clauses().map(Clause::from);
        let mut rewrite = Rewrite {
            added: spare.by_ref().take(rng.random_range(0..3)).collect(),
            ..Rewrite::default()
        };
        for id in clauses.ids() {
            match rng.random_range(0..8) {
                0 => rewrite.removed.push(id),
                1 => rewrite.replaced.extend(spare.next().map(|clause| (id, clause))),
                _ => {}
            }
        }
        let after = before.edited(&before.rewrite(&set, &rewrite, None));
        let result = after.text().to_string();
        let problem = after.problem().unwrap_or_else(|_| panic!("{text:?} became {result:?}"));
        assert_eq!(
            numbers(&problem.cnf),
            numbers(&rewrite.apply(&clauses)),
            "{text:?} became {result:?}"
        );
        assert_eq!(comments(&result), comments(&text));
        if seed % 2 == 1 {
            assert_eq!(first_fault(&after), None, "{result:?}");
        }
    }
}

fn rewritten(text: &str, removed: &[usize], added: &str) -> String {
    let document = document(text);
    let set = document.clause_set().unwrap();
    let removed = removed.iter().map(|&index| set.problem.cnf.ids().nth(index).unwrap()).collect();
    let added = cnf(added).clauses().map(Clause::from).collect();
    let rewrite = Rewrite { removed, added, ..Rewrite::default() };
    document.text().edited(&document.rewrite(&set, &rewrite, Some("why")))
}

#[test]
fn untouched_text_stays_byte_for_byte() {
    assert_eq!(
        rewritten("c é\r\np cnf  9 3\r\n 1\t2 0\r\n3 0 c kept\r\n  -4  0", &[1], "5, 6"),
        "c é\r\nc why\r\np cnf  9 4\r\n 1\t2 0\r\n5 0\r\n6 0 c kept\r\n  -4  0"
    );
}

#[test]
fn a_header_confirms_the_clauses_that_go_on_in_the_next_line() {
    assert_eq!(rewritten("-1\n2 0\n-2\n3 0\n", &[0], "4"), "c why\np cnf 4 2\n4 0\n-2\n3 0\n");
}

#[test]
fn new_clauses_are_written_in_the_dialect() {
    assert_eq!(
        rewritten("p wcnf 2 2 9\n9 1 0\n1 2 0\n", &[], "-1"),
        "c why\np wcnf 2 3 9\n9 1 0\n1 2 0\n9 -1 0\n"
    );
    assert_eq!(rewritten("h 1 0\n3 2 0\n", &[0], "-1"), "c why\nh -1 0\n3 2 0\n");
    assert_eq!(rewritten("h 1 0\n3 2 0\n", &[0], ""), "c why\np wcnf 2 1\n3 2 0\n");
    assert_eq!(
        rewritten("w 1 0.25\n2.5 -1 0\nh 1 0\n", &[0], ""),
        "c why\np wcnf 1 1 3\nw 1 0.25\n2.5 -1 0\n"
    );
    assert_eq!(rewritten("p inccnf\n1 0\na 2 0\n", &[], "3"), "c why\np inccnf\n1 0\n3 0\na 2 0\n");
}

#[test]
fn renumbering_takes_names_and_directives_along() {
    let text = "c 4 spare\nc 7 a\nc 30 b\nc ind 30 7 0\nc p weight -30 0.5 0\nc m::x#1 -7 TRUE\np cnf 40 2\n7\t-30 0 c 30 ok\nx30 12 0\n";
    expect![[r#"
        Renumber 3 variables without gaps (keeps meaning; names follow)
        c 4 spare
        c 1 a
        c 3 b
        c ind 3 1 0
        c p weight -3 0.5 0
        c m::x#1 -1 TRUE
        p cnf 4 2
        1	-3 0 c 3 ok
        x3 2 0
    "#]]
    .assert_eq(&Fixture::dimacs(text).show("renumber"));
    assert!(Fixture::dimacs("p cnf 2 1\n1 2 0\n").title("renumber").is_err());
}

#[test]
fn a_section_goes_after_the_last_clause() {
    let appended = |text| {
        let parse = crate::dimacs::parse(text);
        parse.text().edited(
            &parse
                .append_section("new", cnf("-3 1").clauses().collect::<Vec<_>>().into_iter())
                .unwrap(),
        )
    };
    assert_eq!(appended("p cnf 1 1\n1"), "p cnf 3 2\n1 0\nc new\n-3 1 0");
    assert_eq!(appended("p gcnf 3 1 1\n{1} 1 0\n"), "p gcnf 3 2 1\n{1} 1 0\nc new\n{0} -3 1 0\n");
    assert_eq!(appended("h 1 2 <= 1\n"), "h 1 2 <= 1\nc new\nh -3 1 0\n");
}
