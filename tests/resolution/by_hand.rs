//! Refutations by hand: starting one, adding to it, and checking what is typed.

use std::collections::BTreeSet;

use crate::support::ide::Fixture;
use crate::support::{cnfls, dimacs, implies, is_satisfiable, messy_cnf, rng, var};
use cnfls::ide::actions::Outcome;
use cnfls::ide::lints::lints;
use cnfls::logic::clauses::check_step;
use cnfls::logic::{Budget, Cnf, Lit};
use cnfls::syntax::{Code, Document, Finding, Language};
use expect_test::expect;
use rand::RngExt;

const GIVEN: &str = "% cnfls: refutation
1: p | q  % premise
2: !p | r  % premise
3: !p | !q  % premise
4: !r  % negated goal
";

fn findings(text: &str) -> Vec<Finding> {
    let document = Document::new(text, Language::Formula);
    assert!(!document.has_errors(), "{text}");
    lints(&document, &Budget::unlimited()).unwrap().kept
}

fn messages(text: &str, codes: &[Code]) -> String {
    let found = findings(text).into_iter().filter(|finding| codes.contains(&finding.code));
    found.map(|finding| finding.message + "\n").collect()
}

fn started(fixture: &Fixture) -> String {
    match fixture.run("start-refutation") {
        Ok(Outcome::NewFiles(mut files)) => files.remove(0).text,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_refutation_starts_from_the_premises_and_the_negated_goal() {
    let fixture = Fixture::formula("p → q ∧ r\np ∨ p\ngoal q\ngoal $0s → r\n");
    expect![[r#"
        Prove the goal in line 4 by hand: start a refutation in a new file
        --- refutation.formula
        % cnfls: refutation
        % Goal: s → r
        % Derive the empty clause, `⊥`. Resolve with the code actions, or type
        % each resolvent with its parents, as in `6: … % from 1, 2`.

        1: ¬p ∨ q  % premise, line 1
        2: ¬p ∨ r  % premise, line 1
        3: p       % premise, line 2
        4: s       % negated goal, line 4
        5: ¬r      % negated goal, line 4
    "#]]
    .assert_eq(&fixture.show("start-goal-refutation"));
    let numbers = Fixture::dimacs("c 1 rain\np cnf 2 2\n1 -2 0\n2 0\n");
    expect![[r#"
        Resolve by hand: start a refutation in a new file
        --- refutation.formula
        % cnfls: refutation
        % Derive the empty clause, `false`. Resolve with the code actions, or type
        % each resolvent with its parents, as in `3: … % from 1, 2`.

        1: rain | !x2  % premise
        2: x2          % premise
    "#]]
    .assert_eq(&numbers.show("start-refutation"));
    assert!(Fixture::formula(GIVEN).title("start-refutation").is_err());
    let long = Fixture::formula(&"a | b\n".repeat(2_001)).run("start-refutation");
    assert!(long.unwrap_err().contains("at most 2,000 clauses"));
}

#[test]
fn resolvents_get_a_number_and_their_parents() {
    let on_literal = Fixture::formula(&GIVEN.replace("1: p", "1: $0p"));
    expect![[r#"
        Resolve 1 with 2 on p: add (q ∨ r) (keeps meaning)
        % cnfls: refutation
        1: p | q  % premise
        2: !p | r  % premise
        3: !p | !q  % premise
        4: !r  % negated goal
        5: q | r  % from 1, 2 on p
    "#]]
    .assert_eq(&on_literal.show("resolve-literal"));
    let selected = GIVEN.replace("2: ", "$02: ").replace("4: !r", "4: !r$0").replace('\n', "\r\n");
    let text = Fixture::formula(selected.trim_end()).apply("resolve-pair").unwrap();
    assert!(text.ends_with("goal\r\n5: !p  % from 2, 4 on r"), "{text}");
    for id in ["resolve", "split-true", "propagate", "saturate"] {
        assert!(on_literal.title(id).unwrap_err().contains("steps cite"), "{id}");
    }
}

#[test]
fn a_wrong_step_says_why() {
    let lines = [
        "5: false  % from 1, 3",
        "5: q  % from 1, 2",
        "5: p | q | r  % from 1, 2",
        "5: !q | r  % from 1, 2",
        "5: p | q | !r  % from 1, 4",
        "5: q | r  % from 1, 2 on q",
        "5: q | r  % from 1, 2 on z",
        "5: q  % from 1, 2, 4",
        "5: q  % from 1",
        "5: q  % from 1, 9",
        "5: q  % from 1, 5",
        "5: q  % from 1, 6\n6: !p  % from 2, 4",
        "5: false  % premise 2 and premise 4",
        "5: q | r",
        "5: q & r  % from 1, 2",
        "goal q",
        "4: q | r  % from 1, 2",
    ];
    let report =
        |line| format!("{line}\n  {}", messages(&format!("{GIVEN}{line}\n"), &[Code::WrongStep]));
    expect![[r#"
        5: false  % from 1, 3
          This resolves on p and q at once, and a step removes only one variable. Each resolvent of 1 and 3 keeps both literals of another, and so is a tautology.
        5: q  % from 1, 2
          Resolving 1 and 2 on p gives (q ∨ r). This line leaves out r.
        5: p | q | r  % from 1, 2
          Resolving 1 and 2 on p gives (q ∨ r). This line keeps p, which the step removes.
        5: !q | r  % from 1, 2
          Resolving 1 and 2 on p gives (q ∨ r). This line leaves out q; it adds ¬q, which neither parent has.
        5: p | q | !r  % from 1, 4
          Clauses 1 and 4 cannot be resolved: no variable is positive in one and negative in the other.
        5: q | r  % from 1, 2 on q
          Clauses 1 and 2 cannot be resolved on q: it is not positive in one and negative in the other.
        5: q | r  % from 1, 2 on z
          No clause has the variable `z`.
        5: q  % from 1, 2, 4
          A step resolves exactly two clauses, and this one names 3 parents.
        5: q  % from 1
          A step resolves exactly two clauses, and this one names 1 parent.
        5: q  % from 1, 9
          No clause is numbered `9`.
        5: q  % from 1, 5
          A clause cannot be its own parent.
        5: q  % from 1, 6
        6: !p  % from 2, 4
          Clause 6 comes later, and a step may use only the lines above it.
        5: false  % premise 2 and premise 4
          Resolving 2 and 4 on r gives (¬p). This line leaves out ¬p.
        5: q | r
          This clause does not say where it comes from. End its line with its parents, as in `% from 1, 2`, or with `% premise`.
        5: q & r  % from 1, 2
          This is no clause. Each line of a refutation is one disjunction of literals.
        goal q
          This is no clause. Each line of a refutation is one disjunction of literals.
        4: q | r  % from 1, 2
          There is a clause 4 already; give this one a number of its own.
    "#]].assert_eq(&lines.map(report).concat());
}

#[test]
fn right_steps_may_be_written_in_several_ways() {
    for line in [
        "5: r | q | r  # From 2 and 1.",
        "five: !q -> r // from 1,2 on p; my first step",
        "5: q | !q  % from 1, 3",
        "5: q | p  % from 1",
        "q | r  % from 1 2",
        "5: q | r  % from (1) AND (2) ON !p",
        "5: q | r  % premise 1 and premise 2",
        "5: q  % premise 5, from exercise 2",
    ] {
        assert_eq!(messages(&format!("{GIVEN}{line}\n"), &[Code::WrongStep]), "", "{line}");
    }
}

#[test]
fn the_fix_writes_the_resolvent() {
    let fixture = Fixture::formula(&format!("{GIVEN}5: (q)  % from 1, 2\n"));
    let found = findings(&fixture.edited(&[]));
    let wrong = found.iter().find(|finding| finding.code == Code::WrongStep).unwrap();
    assert!(fixture.edited(&wrong.fixes[0].edits).ends_with("5: q | r  % from 1, 2\n"));
}

#[test]
fn only_an_empty_clause_from_right_steps_ends_the_proof() {
    let endings = [
        "",
        "5: !p  % from 2, 4\n6: q  % from 1, 5\n7: !q  % premise\n8: false  % from 6, 7\n",
        "5: r  % from 1, 2\n6: false  % from 4, 5\n",
        "5: false\n",
    ];
    let report =
        |end| messages(&format!("{GIVEN}{end}"), &[Code::Refuted, Code::UnfinishedRefutation]);
    expect![[r#"
        The refutation ends when a step derives the empty clause, `false`.
        Proved: the goal follows. The empty clause takes 3 steps from the given clauses 1, 2, 4, 7.
        This empty clause proves nothing yet: it rests on clause 5, which is wrong.
        The refutation ends when a step derives the empty clause, `false`.
    "#]]
    .assert_eq(&endings.map(report).concat());
}

#[test]
fn without_the_marker_a_file_is_as_it_was() {
    let text = format!("{GIVEN}5: q  % from 1, 2\n");
    let codes = |text: &str| BTreeSet::from_iter(findings(text).iter().map(|it| it.code.name()));
    assert_eq!(codes(&text), ["unfinished-refutation", "wrong-step"].into());
    assert_eq!(codes(&text.replace("cnfls: ", "")), ["subsumed-clause"].into());
}

#[test]
fn check_fails_on_a_wrong_step_and_names_a_finished_proof() {
    let check = |last: &str| {
        let text = format!("% Homework 3\n{GIVEN}5: p  % premise\n6: r  % from 2, 5\n{last}\n");
        cnfls(&["check", "--dialect", "formula", "-"], text)
    };
    let (right, wrong) = (check("7: false  % from 4, 6"), check("7: false  % from 1, 3"));
    assert_eq!((right.status, wrong.status), (0, 1));
    assert!(right.stdout.contains("Proved") && !right.stdout.contains("core"), "{right:?}");
    assert!(wrong.stdout.contains("on p and q at once") && !wrong.stdout.contains("Proved"));
}

#[test]
fn a_step_is_accepted_exactly_when_it_meets_the_definition() {
    let (mut rng, mut accepted) = (rng(1), 0);
    for _ in 0..30_000 {
        let [first, second, clause]: [Vec<Lit>; 3] = std::array::from_fn(|_| {
            let width = rng.random_range(0..4);
            (0..width).map(|_| var(rng.random_range(1..=3)).lit(rng.random())).collect()
        });
        let stated = rng.random_bool(0.3).then(|| var(rng.random_range(1..=3)));
        let is_resolvent = first.iter().any(|&pivot| {
            let left = first.iter().filter(|&&lit| lit != pivot);
            let right = second.iter().filter(|&&lit| lit != !pivot);
            second.contains(&!pivot)
                && stated.is_none_or(|var| var == pivot.var())
                && BTreeSet::from_iter(left.chain(right)) == BTreeSet::from_iter(&clause)
        });
        let judged = check_step(&clause, [&first, &second], stated);
        assert_eq!(judged.is_ok(), is_resolvent, "{first:?} {second:?} {clause:?} {judged:?}");
        if is_resolvent {
            let parents: Cnf = [&first[..], &second].into_iter().collect();
            assert!(implies(&parents, &[&clause[..]].into_iter().collect()));
            accepted += 1;
        }
    }
    assert!(accepted > 200, "{accepted}");
}

/// Uses the action on every literal, until the proof has ended or nothing is new.
fn saturated(mut text: String) -> String {
    let mut from = 0;
    while let Some(found) = text[from..].find(['x', '%']).filter(|_| !text.contains(": false")) {
        from += found;
        if text[from..].starts_with('%') {
            from += text[from..].find('\n').unwrap();
            continue;
        }
        let marked = format!("{}$0{}", &text[..from], &text[from..]);
        text = Fixture::formula(&marked).apply("resolve-literal").unwrap_or(text);
        from += 1;
    }
    text
}

#[test]
fn the_actions_refute_exactly_what_truth_tables_do() {
    let mut refuted = 0;
    for cnf in (0..250).map(messy_cnf).filter(|cnf| !cnf.is_empty() && cnf.vars().len() <= 4) {
        let text = saturated(started(&Fixture::dimacs(&dimacs(&cnf))));
        assert_eq!(messages(&text, &[Code::WrongStep]), "", "{text}");
        let is_refuted = !messages(&text, &[Code::Refuted]).is_empty();
        assert_eq!(is_refuted, !is_satisfiable(&cnf), "{text}");
        refuted += usize::from(is_refuted);
    }
    assert!(refuted > 10, "{refuted}");
}
