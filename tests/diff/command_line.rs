//! What `cnfls diff` prints, and how it matches variables.

use expect_test::expect;
use rand::seq::SliceRandom;
use serde_json::json;

use super::{SPECIFICATION, diff, json, roster};
use crate::support::encodings::{as_dimacs, counter};
use crate::support::{cnfls, dimacs, endless, lit, random, rng, var};

const SUDOKU: &str = include_str!("../../examples/sudoku.cnf");

fn without_comments(text: &str) -> String {
    text.lines().filter(|line| !line.starts_with('c')).map(|line| format!("{line}\n")).collect()
}

#[test]
fn an_encoding_is_checked_against_its_specification() {
    let (right, slip) = (roster(4), roster(3));
    let ran = diff([("roster.cnf", &right), ("roster.formula", SPECIFICATION)], &[]);
    assert_eq!(ran.status, 0);
    expect![[r#"
        s SAME
        c That is over 12 shared variables, matched by name. Helper variables may take any values.
    "#]]
    .assert_eq(&ran.stdout);
    let files = [("roster.cnf", &*slip), ("roster.formula", SPECIFICATION)];
    let ran = diff(files, &[]);
    assert_eq!(ran.status, 1);
    expect![[r#"
        s MORE
        c Some solutions of roster.cnf are not solutions of roster.formula.
        c Every solution of roster.formula is one of roster.cnf.
        c That is over 12 shared variables, matched by name. Helper variables may take any values.
        c A solution of roster.cnf breaks 1 rule of roster.formula:
        c   line 2: `rest` with n = bob, d = 4: atmost(2, work[bob,4], work[bob,5], work[bob,6]) (true: work[bob,4], work[bob,5], work[bob,6])
        c That solution of roster.cnf:
        v -1 2 3 -4 5 -6 7 -8 -9 10 11 12 0
    "#]].assert_eq(&ran.stdout);
    expect![[r#"
        roster.cnf: more solutions than roster.formula. Some solutions of roster.cnf are not solutions of roster.formula. Every solution of roster.formula is one of roster.cnf. That is over 12 shared variables, matched by name. Helper variables may take any values.

        A solution of roster.cnf breaks 1 rule of roster.formula
          Line  Says                                                              In the solution
             2  `rest` with n = bob, d = 4: atmost(2, work[bob,4], work[bob,5], work[bob,6])  true: work[bob,4], work[bob,5], work[bob,6]

        Board
          work[_,_]
               1 2 3 4 5 6
          ann  · ● ● · ● ·
          bob  ● · · ● ● ●

        Variables in that solution of roster.cnf (12)
          Variable     Value
          work[bob,4]  true
          work[bob,5]  true
          work[bob,6]  true
          work[ann,2]  true
          work[ann,3]  true
          work[ann,5]  true
          work[bob,1]  true
          work[ann,1]  false
          work[ann,4]  false
          work[ann,6]  false
          work[bob,2]  false
          work[bob,3]  false
    "#]].assert_eq(&diff(files, &["--format", "table"]).stdout);
    assert_eq!(json(files, &[])["witnesses"][0]["violates"][0]["instance"], "n = bob, d = 4");
}

#[test]
fn within_asks_one_direction() {
    let (slip, specification) = (("a.cnf", &*roster(3)), ("b.formula", SPECIFICATION));
    let ran = diff([slip, specification], &["--within"]);
    assert_eq!((ran.status, ran.stdout.lines().next()), (1, Some("s NOT WITHIN")));
    let ran = diff([specification, slip], &["--within"]);
    assert_eq!((ran.status, ran.stdout.lines().next()), (0, Some("s WITHIN")));
    let ran = diff([("a.formula", "p & !p"), ("b.formula", "p")], &["--within"]);
    assert!(ran.status == 0 && ran.stdout.contains("There is no solution of a.formula at all."));
}

#[test]
fn a_count_with_helpers_is_broken_as_one_rule() {
    let answer = json([("old.cnf", &roster(3)), ("new.cnf", &roster(4))], &[]);
    assert_eq!(answer["relation"], "more");
    let wide = |bound| {
        let clauses = counter(&[1, 2, 3, 4, 5, 6], bound, &mut 6);
        format!("c var 1 day[1..6]\n{}", as_dimacs(&clauses))
    };
    let answer = json([("old.cnf", &wide(3)), ("new.cnf", &wide(2))], &[]);
    let broken = answer["witnesses"][0]["violates"].as_array().unwrap();
    assert_eq!(Vec::from_iter(broken.iter().map(|it| &it["text"])), ["at most 2 of day[1..6]"]);
}

#[test]
fn misspelt_names_and_newly_dead_features_are_listed() {
    let old = "c 1 bike\nc 2 bell\nc 3 light\nc 4 basket\np cnf 4 3\n1 0\n3 0\n-4 1 0\n";
    let new = "c 1 light\nc 2 bike\nc 3 bell\nc 4 baskit\np cnf 4 3\n2 0\n-3 -2 0\n-4 2 0\n";
    let files = [("old.cnf", old), ("new.cnf", new)];
    expect![[r#"
        s DIFFERENT
        c Some solutions of old.cnf are not solutions of new.cnf.
        c Some solutions of new.cnf are not solutions of old.cnf.
        c That is over 3 shared variables, matched by name.
        c Left out, since only old.cnf has it: basket.
        c Left out, since only new.cnf has it: baskit.
        c A solution of old.cnf breaks 1 rule of new.cnf:
        c   line 7: ¬bell ∨ ¬bike (true: bike, bell)
        c A solution of new.cnf breaks 1 rule of old.cnf:
        c   line 7: light (false: light)
        c From old.cnf to new.cnf, 2 variables became forced or free:
        c   bell became forced false
        c   light became free, and was forced true
        c That solution of old.cnf:
        v 1 2 3 0
        c That solution of new.cnf:
        v -1 2 -3 0
    "#]]
    .assert_eq(&diff(files, &[]).stdout);
    let answer = json(files, &[]);
    assert_eq!(answer["only_in"], json!({"a": ["basket"], "b": ["baskit"]}));
    assert_eq!(answer["forced"][0], json!({"name": "bell", "a": null, "b": false}));
    let pinned = json(files, &["--assume", "light,-bell"]);
    assert_eq!(pinned["relation"], "same");
    let unshared = json(files, &["--assume", "basket"]);
    assert_eq!(unshared["error"], "the pinned variable `basket` is not compared");
    assert_eq!(json(files, &["--over", "bike"])["relation"], "same");
}

#[test]
fn a_file_has_the_solutions_of_all_that_cnfls_makes_of_it() {
    let odd_names = "c 1 a-b\nc 2 two words\nc -3 not\np cnf 4 2\n1 -2 0\n2 3 -4 0\n".to_owned();
    let unused = "p cnf 4 1\n4 -2 0\n".to_owned();
    for text in [SUDOKU.to_owned(), without_comments(SUDOKU), roster(4), odd_names, unused] {
        for command in [&["structure", "-"][..], &["convert", "--to", "formula", "-"]] {
            let made = cnfls(command, &text).stdout;
            let answer = json([("a.cnf", &text), ("b.formula", &made)], &[]);
            assert_eq!(answer["relation"], "same", "{command:?}: {answer}");
            assert_eq!(answer["only_in"]["a"], json!([]), "{command:?}: {answer}");
        }
    }
}

#[test]
fn a_nameless_file_meets_a_specification_in_the_order_of_its_indices() {
    // The specification goes column by column, and the script row by row, with gaps in its numbers.
    let specification = "for c in 1..4: exactly(1, q[r,c] for r in 1..3)\n!q[1,2]\n";
    let mut clauses = vec![vec![-12]];
    for column in 1..=4 {
        let cells = [10 + column, 20 + column, 30 + column];
        clauses.push(cells.to_vec());
        clauses.extend([(0, 1), (0, 2), (1, 2)].map(|(a, b)| vec![-cells[a], -cells[b]]));
    }
    let script = as_dimacs(&clauses);
    let ran = diff([("a.cnf", &script), ("b.formula", specification)], &[]);
    expect![[r#"
        s SAME
        c That is over 12 shared variables, matched in order, from `q[1,1]` as 11 to `q[3,4]` as 34.
    "#]]
    .assert_eq(&ran.stdout);
}

#[test]
fn a_variable_that_one_file_does_not_use_is_still_compared() {
    let bare = without_comments(SUDOKU).replace("p cnf 729", "p cnf 730");
    let (header, clauses) = bare.split_once('\n').unwrap();
    let count: usize = header.rsplit(' ').next().unwrap().parse().unwrap();
    let projected =
        |main: &str| format!("c p show {main} 0\np cnf 730 {}\n730 0\n{clauses}", count + 1);
    let answer = json([("a.cnf", &bare), ("b.cnf", &projected("1 730"))], &[]);
    assert_eq!((&answer["relation"], &answer["shared"]), (&json!("more"), &json!(2)));
}

#[test]
fn helpers_that_lie_in_a_pattern_are_not_compared_where_the_main_variables_have_names() {
    let script = |windows: i32| {
        let name = |var: i32| format!("c {var} work[{},{}]\n", (var - 1) / 7, (var - 1) % 7);
        let starts = (0..3).flat_map(|nurse| 7 * nurse + 1..=7 * nurse + windows).zip(22..);
        let clauses = starts
            .flat_map(|(day, helper)| [vec![-day, -day - 1, helper], vec![-helper, -day - 2]]);
        let staff = (1..=7).map(|day| vec![day, day + 7, day + 14]);
        (1..=21).map(name).collect::<String>() + &as_dimacs(&Vec::from_iter(staff.chain(clauses)))
    };
    let answer = json([("a.cnf", &script(5)), ("b.cnf", &script(4))], &[]);
    assert_eq!((&answer["relation"], &answer["shared"]), (&json!("fewer"), &json!(21)));
    assert_eq!(answer["only_in"], json!({"a": [], "b": []}));
}

#[test]
fn helpers_that_are_a_real_choice_are_recognised_under_other_numbers() {
    let (cnf, rng) = (random(3, 600, 1500, 1), &mut rng(1));
    let mut numbers = Vec::from_iter(1..=600);
    numbers[200..].shuffle(rng);
    let renumbered = cnf.map_literals(|lit| var(numbers[lit.var().index()]).lit(lit.is_positive()));
    let extra = [lit(1), lit(2)];
    let (old, new) = (dimacs(&cnf), dimacs(&renumbered.clauses().chain([&extra[..]]).collect()));
    let answer =
        json([("a.cnf", &old), ("b.cnf", &new)], &["--over", "1..200", "--timeout", "100"]);
    assert_eq!(answer["relation"], "more");
}

#[test]
fn a_helper_may_occur_in_a_tautology_alone() {
    let files = [("a.cnf", "p cnf 2 2\n1 0\n2 -2 0\n"), ("b.cnf", "p cnf 1 1\n-1 0\n")];
    assert_eq!(json(files, &["--over", "1"])["relation"], "different");
}

#[test]
fn a_stray_name_does_not_make_helpers_of_all_other_variables() {
    let bare = without_comments(SUDOKU);
    let answer = json(
        [("a.cnf", &*format!("c 5 corner\n{bare}")), ("b.cnf", &format!("c 5 corner\n{bare}"))],
        &[],
    );
    assert_eq!(answer["shared"], 729);
    let only_helpers = ["c 3 _X1\np cnf 3 1\n1 2 0\n", "c 3 _X1\np cnf 3 1\n1 0\n"];
    assert_eq!(
        json([("a.cnf", only_helpers[0]), ("b.cnf", only_helpers[1])], &[])["relation"],
        "more"
    );
}

#[test]
fn huge_numbers_and_other_dialects_are_compared() {
    let sparse = "p cnf 2000000000 1\n1 -2000000000 0\n";
    let weighted = "p wcnf 2000000000 2 9\n9 1 -2000000000 0\n3 -1 0\n";
    let answer = json([("a.cnf", sparse), ("b.wcnf", weighted)], &["--over", "1..2000000000"]);
    assert_eq!(answer["relation"], "same");
    assert!(answer["message"].as_str().unwrap().contains("ignores the soft ones"), "{answer}");
    // The XOR's encoding takes 8 for a helper, which is a main variable of the other file.
    let xor = "p cnf 7 1\nx1 2 3 4 5 6 7 0\n";
    let longer = "p cnf 8 2\nx1 2 3 4 5 6 7 0\n8 0\n";
    assert_eq!(json([("a.cnf", xor), ("b.cnf", longer)], &[])["relation"], "same");
    assert_eq!(json([("a.cnf", xor), ("b.cnf", longer)], &["--over", "1..8"])["relation"], "more");
}

#[test]
fn what_cannot_be_compared_is_refused_with_the_cause() {
    let a = ("a.formula", "rain -> wet");
    let refusal = |other, flags: &[&str]| {
        let ran = diff([a, other], flags);
        assert_eq!((ran.status, &*ran.stdout), (2, ""));
        ran.stderr.lines().last().unwrap().to_owned()
    };
    let refusals = [
        refusal(("b.formula", "Rain -> Wet"), &[]),
        refusal(("b.formula", ""), &[]),
        refusal(("b.formula", "rain ->"), &[]),
        refusal(("b.cnf", "p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n"), &[]),
        refusal(("b.formula", "rain"), &["--over", "snow"]),
        refusal(("b.cnf", "p cnf 2 1\n1 2 0\n"), &["--over", "2..1"]),
        refusal(("b.cnf", "p cnf 2 1\n1 2 0\n"), &["--over", "1..3"]),
    ];
    expect![[r#"
        cnfls: the files share no variable; a.formula has `rain`, and b.formula has `Rain`
        cnfls: the files share no variable; a.formula has `rain`, and b.formula has none
        cnfls: b.formula has errors; `cnfls check` lists them all
        cnfls: b.cnf has quantifiers, and so no solutions to compare
        cnfls: --over: neither file has a variable `snow`
        cnfls: --over: the range `2..1` ends before it starts
        cnfls: --over: neither file has a variable `3`"#]]
    .assert_eq(&refusals.join("\n"));
}

#[test]
fn at_a_limit_the_proved_direction_and_the_open_rule_are_told() {
    let hard = dimacs(&endless());
    let (header, clauses) = hard.split_once('\n').unwrap();
    let more = format!("{}\n1 2 0\n{clauses}", header.replace("4500", "4501"));
    let files = [("a.cnf", &*hard), ("b.cnf", &*more)];
    let ran = diff(files, &["--timeout", "5"]);
    assert_eq!(ran.status, 2);
    expect![[r#"
        s UNKNOWN
        c Whether every solution of a.cnf is one of b.cnf is open, because the time limit of 5 s ran out.
        c Every solution of b.cnf is one of a.cnf.
        c That is over 900 shared variables, matched by number.
        c Rules of b.cnf that are not yet proved of a.cnf:
        c   line 2: 1 2 0
    "#]].assert_eq(&ran.stdout);
}
