//! The actions as a user meets them: menus, titles, results and explanations.

use crate::support::budget;
use crate::support::ide::Fixture;
use cnfls::ide::actions::clauses;
use cnfls::syntax::Language;
use expect_test::{Expect, expect};

const GATE: &str = "p cnf 7 6\n$01 4 0\n1 -5 0\n1 -2 -3 0\n-1 2 0\n-1 3 0\n-1 -6 7 0\n";

/// Only the clause actions in the menu.
fn menu(fixture: Fixture) -> String {
    let is_ours = |line: &&str| {
        clauses::ALL.iter().any(|action| line.starts_with(&format!("{}:", action.id)))
    };
    fixture.menu().lines().filter(is_ours).map(|line| format!("{line}\n")).collect()
}

fn check(id: &str, fixture: Fixture, expected: Expect) {
    budget();
    expected.assert_eq(&fixture.show(id));
}

#[test]
fn a_menu_holds_what_concerns_its_place() {
    expect![[r#"
        resolve: Resolve on 1: 6 clauses become 7 (keeps satisfiability)
        split-true: Split on 1: set it true (keeps one branch)
        split-false: Split on 1: set it false (keeps one branch)
        substitute: Substitute the gate for 1: 6 clauses become 5 (keeps satisfiability)
        explain-variable: Explain resolving and splitting on 1
        split-files: Split on 1 into two new files (unsatisfiable exactly when both are)
    "#]]
    .assert_eq(&menu(Fixture::dimacs(GATE)));
    expect![[r#"
        explain-simplifications: Explain what each simplification would do
        propagate: Propagate unit clauses: drop 2 clauses, shorten 1 (keeps satisfiability)
        pure: Drop the clauses of pure literals: drop 3 clauses (keeps satisfiability)
        reduce: Drop tautologies, duplicates and subsumed clauses: drop 1 clause (keeps meaning)
        redundant: Drop the clauses that follow from smaller ones (keeps meaning)
        autarky: Drop the clauses satisfied by autarkies: drop 3 clauses (keeps satisfiability)
        saturate: Replace the clauses by their prime implicates (keeps meaning)
    "#]]
    .assert_eq(&menu(Fixture::dimacs("p cnf 3 3\n1 0\n-1 2 3 0\n1 2 0\n")));
    expect![[r#"
        check-redundant: Does this clause follow from smaller ones?
    "#]]
    .assert_eq(&menu(Fixture::dimacs("p cnf 2 1\n1 2 $00\n")));
    expect![[r#"
        resolve-pair: Resolve the two clauses on 1: add (2 ∨ 3) (keeps meaning)
        explain-interpolation: Explain the interpolation of the selection against the rest
        interpolate: Interpolate the selection against the rest
    "#]]
    .assert_eq(&menu(Fixture::dimacs("p cnf 3 3\n$01 2 0\n-1 3 0\n$0-3 0\n")));
}

#[test]
fn what_would_be_unsound_is_not_offered() {
    let unsound = [
        "p cnf 2 2\n$01 2 0\nx1 -2 0\n",
        "p wcnf 2 2 9\n9 $01 2 0\n3 -1 0\n",
        "p cnf 2 1\na 1 0\ne 2 0\n$01 2 0\n",
        "p gcnf 2 1 1\n{1} $01 2 0\n",
        "p inccnf\n$01 2 0\na -1 0\n",
        "p knf 3 2\n$01 2 0\nk 2 -1 2 3 0\n",
        "p cnf 2 1\n$01 oops 0\n",
    ];
    for text in unsound {
        assert_eq!(menu(Fixture::dimacs(text)), "", "{text}");
    }
    check(
        "resolve",
        Fixture::formula("$0a | b\n!a | c\ngoal a\n"),
        expect![[r#"
        refused: a also matters outside the clauses, so it must stay.
    "#]],
    );
    check(
        "resolve",
        Fixture::dimacs("p wcnf 3 3 9\n9 $01 2 0\n9 -1 3 0\n4 -2 0\n"),
        expect![[r#"
        Resolve on 1: 2 clauses become 1 (keeps satisfiability)
        p wcnf 3 2 9
        9 2 3 0
        4 -2 0
    "#]],
    );
    check(
        "propagate",
        Fixture::formula("a\na -> b\nb -> c | d\ngoal b\n"),
        expect![[r#"
        Propagate unit clauses: drop 1 clause, shorten 2 (keeps satisfiability)
        b
        c | d
        goal b
    "#]],
    );
}

#[test]
fn a_change_of_the_model_count_is_announced() {
    expect![[r#"
        resolve: Resolve on 1: 1 clause becomes 0 (keeps satisfiability, changes the model count)
        split-true: Split on 1: set it true (keeps one branch, changes the model count)
        split-false: Split on 1: set it false (keeps one branch, changes the model count)
        explain-variable: Explain resolving and splitting on 1
        split-files: Split on 1 into two new files (unsatisfiable exactly when both are, changes the model count)
    "#]].assert_eq(&menu(Fixture::dimacs("c ind 1 2 0\np cnf 2 1\n$01 2 0\n")));
    let title = Fixture::dimacs("c ind 1 2 0\np cnf 2 2\n1 0\n1 2 0\n").title("reduce").unwrap();
    assert!(title.ends_with("(keeps meaning)"), "{title}");
}

#[test]
fn a_frequent_variable_gets_a_bound_and_then_a_refusal() {
    let clauses: String = (2..1_003).map(|other| format!("1 {other} 0\n-1 -{other} 0\n")).collect();
    let fixture = Fixture::dimacs(&format!("p cnf 1002 2002\n$0{clauses}"));
    expect!["Resolve on 1: 2,002 clauses become at most 1,002,001 (keeps satisfiability)"]
        .assert_eq(&fixture.title("resolve").unwrap());
    check(
        "resolve",
        fixture,
        expect![[r#"
        refused: “Resolve on 1” was declined, because it would take about 1,002,001 resolvents, and the limit is 1,000,000.
    "#]],
    );
}

#[test]
fn pairs() {
    check(
        "resolve-pair",
        Fixture::dimacs("p cnf 3 3\n$01 2 0\n-1 -2 0$0\n3 0\n"),
        expect![[r#"
        Resolve the two clauses on 1: add (2 ∨ -2), a tautology (keeps meaning)
        p cnf 3 4
        1 2 0
        -1 -2 0
        3 0
        2 -2 0
    "#]],
    );
    check(
        "resolve-pair",
        Fixture::dimacs("p cnf 2 3\n$01 0\n2 0\n-1 0$0\n"),
        expect![[r#"
        Resolve the first and last selected clause on 1: add ⊥, the empty clause (keeps meaning)
        p cnf 2 4
        1 0
        2 0
        -1 0
        0
    "#]],
    );
    check(
        "resolve-pair",
        Fixture::dimacs("p cnf 2 2\n$01 0\n2 0$0\n"),
        expect![[r#"
        refused: No variable is positive in one clause and negative in the other.
    "#]],
    );
    check(
        "resolve-pair",
        Fixture::formula("[$0[a,b];[-a,c]$0;[d]]\n"),
        expect![[r#"
        Resolve the two clauses on a: add (b ∨ c) (keeps meaning)
        [[a,b];[-a,c];[b,c];[d]]
    "#]],
    );
}

#[test]
fn splits() {
    let named = "c 1 ../rain\nc 2 wet\np cnf 2 2\n$01 2 0\n-1 -2 0\n";
    check(
        "split-files",
        Fixture::dimacs(named),
        expect![[r#"
        Split on ../rain into two new files (unsatisfiable exactly when both are)
        --- 1-true.*
        c 1 ../rain
        c 2 wet
        c Split: ../rain is true in this branch.
        p cnf 2 1
        -2 0
        --- 1-false.*
        c 1 ../rain
        c 2 wet
        c Split: ../rain is false in this branch.
        p cnf 2 1
        2 0
    "#]],
    );
    check(
        "split-false",
        Fixture::formula("$0a <-> b ∧ c\nd ∨ a\ngoal a ∨ ¬b\n"),
        expect![[r#"
        Split on a: set it false (keeps one branch)
        % Split: a is false in this branch.
        ¬(b ∧ c)
        d
        goal ¬b
    "#]],
    );
    check(
        "split-true",
        Fixture::new("($0a <-> b) & (!a | c)\n", Language::Limboole),
        expect![[r#"
            Split on a: set it true (keeps one branch)
            % Split: a is true in this branch.
            b & c
        "#]],
    );

    let branch = Fixture::dimacs(&Fixture::dimacs(named).apply("split-true").unwrap());
    assert_eq!(branch.snapshot.document.names(), Fixture::dimacs(named).snapshot.document.names());
}

#[test]
fn explanations_use_names_and_lines() {
    check(
        "explain-variable",
        Fixture::formula("$0rain -> wet\n% a comment\nrain | snow\n"),
        expect![[r#"
            Explain resolving and splitting on rain
            --- variable.txt
            Resolve on rain
            ===============
            Step 1: rain is positive in 1 clause and negative in 1 clause. Resolving a clause of each kind joins their other literals.
                - (rain ∨ snow) and (¬rain ∨ wet) give (wet ∨ snow).  [lines 3, 1]
            Step 2: The 2 clauses on rain can now be replaced by 1 resolvent.
            In all: 2 clauses become 1 (keeps satisfiability).

            Split on rain: set it true
            ==========================
            Step 1: Take the branch in which rain is true.
                - Without its false literals, (¬rain ∨ wet) becomes (wet).  [line 1]
                - Drop (rain ∨ snow): rain satisfies it.  [line 3]
            In all: drop 1 clause, shorten 1 (keeps one branch).

            Split on rain: set it false
            ===========================
            Step 1: Take the branch in which rain is false.
                - Drop (¬rain ∨ wet): ¬rain satisfies it.  [line 1]
                - Without its false literals, (rain ∨ snow) becomes (snow).  [line 3]
            In all: drop 1 clause, shorten 1 (keeps one branch).
        "#]],
    );
    check(
        "explain-simplifications",
        Fixture::formula("a | b\n!a | b\na | b | c\n"),
        expect![[r#"
        Explain what each simplification would do
        --- simplifications.txt
        Propagate unit clauses
        ======================
        No unit clause changes anything.

        Drop the clauses of pure literals
        =================================
        Step 1: b is pure: no remaining clause holds ¬b, so making it true does no harm.
            - Drop (a ∨ b).  [line 1]
            - Drop (¬a ∨ b).  [line 2]
            - Drop (a ∨ b ∨ c).  [line 3]
        In all: drop 3 clauses (keeps satisfiability).

        Drop tautologies, duplicates and subsumed clauses
        =================================================
        Step 1: Drop (a ∨ b ∨ c): it contains (a ∨ b), which says more.  [lines 3, 1]
        In all: drop 1 clause (keeps meaning).

        Drop the clauses that follow from smaller ones
        ==============================================
        Step 1: Atoms are ordered c > b > a. A negated atom lies just above the atom, and clauses compare by their largest literals first.
        Step 2: Drop (a ∨ b ∨ c): it follows from 1 smaller clause.  [line 3]
            - (a ∨ b)  [line 1]
        In all: drop 1 clause (keeps meaning).

        Probe for forced literals
        =========================
        Step 1: Suppose a.
            - All other literals of (¬a ∨ b) are false, so b must be true.  [line 2]
        Step 2: Suppose ¬a.
            - All other literals of (a ∨ b) are false, so b must be true.  [line 1]
        Step 3: Both values of a imply b, so add (b).
        In all: add 1 clause (keeps meaning).

        Drop the clauses satisfied by autarkies
        =======================================
        Step 1: Suppose a.
            - All other literals of (¬a ∨ b) are false, so b must be true.  [line 2]
        Step 2: The assignment a, b is an autarky: it satisfies every clause that it touches.
            - Drop (a ∨ b).  [line 1]
            - Drop (a ∨ b ∨ c).  [line 3]
            - Drop (¬a ∨ b).  [line 2]
        In all: drop 3 clauses (keeps satisfiability).
    "#]],
    );
}

#[test]
fn one_clause_is_checked_for_redundancy() {
    check(
        "check-redundant",
        Fixture::dimacs("p cnf 3 3\n1 2 0\n-1 2 0\n2 3 $00\n"),
        expect![[r#"
        Does this clause follow from smaller ones?
        --- redundancy.txt
        Does this clause follow from smaller ones?
        ==========================================
        Step 1: Atoms are ordered 3 > 2 > 1. A negated atom lies just above the atom, and clauses compare by their largest literals first.
        Step 2: (2 ∨ 3) is redundant: among the smaller ones, it follows from 2 clauses:  [line 4]
            - (1 ∨ 2)  [line 2]
            - (-1 ∨ 2)  [line 3]
    "#]],
    );
    check(
        "check-redundant",
        Fixture::formula("order c > b > a\na $0| b\nc\nc -> a\n"),
        expect![[r#"
            Does this clause follow from smaller ones?
            --- redundancy.txt
            Does this clause follow from smaller ones?
            ==========================================
            Step 1: Atoms are ordered c > b > a. A negated atom lies just above the atom, and clauses compare by their largest literals first.
            Step 2: (a ∨ b) is not redundant: all smaller clauses hold and it is false under ¬c, ¬b, ¬a.  [line 2]
            Step 3: (a ∨ b) can be dropped all the same: with larger ones allowed, it follows from 2 clauses:  [line 2]
                - (c)  [line 3]
                - (¬c ∨ a)  [line 4]
        "#]],
    );
}

#[test]
fn interpolants() {
    check(
        "interpolate",
        Fixture::dimacs("c 3 hot\np cnf 4 6\n$0-1 2 0\n1 3 0\n-2 3 0\n$0-3 4 0\n-4 0\n2 0\n"),
        expect![[r#"
            Interpolate the selection against the rest
            --- interpolant.*
            c 3 hot
            p cnf 3 1
            3 0
        "#]],
    );
    check(
        "interpolate",
        Fixture::formula("a <-> b\nb ∧ c\n$0goal a ∨ d\n"),
        expect![[r#"
        Interpolate the premises and the goal
        --- interpolant.*
        a
    "#]],
    );
    check(
        "interpolate",
        Fixture::formula("$0a\na -> b$0\nb -> c\ngoal c\n"),
        expect![[r#"
        Interpolate the selection against the rest and the negated goal
        --- interpolant.*
        b
    "#]],
    );
    check(
        "interpolate",
        Fixture::new("$0a & (a -> b)$0 & (b -> c) & !c\n", Language::Limboole),
        expect![[r#"
            Interpolate the selection against the rest
            --- interpolant.*
            b
        "#]],
    );
    check(
        "interpolate",
        Fixture::formula("$0a | b$0\n!a\n"),
        expect![[r#"
        Interpolate the selection against the rest
        Message("There is no interpolant: A and B are satisfiable together, with the model {¬a, b}.")
    "#]],
    );
    check(
        "explain-goal-interpolation",
        Fixture::formula("a\na -> b\ngoal b | c\n"),
        expect![[r#"
        Explain the interpolation of the premises and the goal
        --- interpolation.txt
        Interpolation of the premises and the goal
        ==========================================
        A is the premises, and B the negated goal, both as clauses.
        Step 1: A and B cannot hold together. Shared atoms: b. Atoms of A alone: a.
        Step 2: Put A's own atoms above the shared ones, and resolve A's clauses on their maximal literals only.
        Step 3: Atoms are ordered a > b. A negated atom lies just above the atom, and clauses compare by their largest literals first.
        Step 4: #1 (a), from the input.  [line 1]
        Step 5: #2 (b ∨ ¬a), from the input.  [line 2]
        Step 6: #3 (b), by resolution of #1 and #2 on a.  [lines 1, 2]
            - Drop #2 (b ∨ ¬a): it contains #3.  [line 2]
        Step 7: A is saturated. Keep its 1 clause over shared atoms.
            - #3 (b)
        Step 8: The interpolant follows from A and contradicts B. It has 1 clause:
            - (b)
    "#]],
    );
}
