//! What the verdict and its actions say.

use crate::solver::{analysed, finish};
use crate::support::ide::Fixture;
use crate::support::{dimacs, lit, pigeonhole};
use cnfls::document::Request;
use cnfls::ide::verdict;
use cnfls::syntax::Language::{self, Dimacs, Formula};
use expect_test::expect;

const CLASH: &str = "c 1 rain\nc 2 wet\nc 3 cold\np cnf 3 4\n1 0\n3 2 0\n-1 2 0\n-2 0\n";

fn solved(marked: &str, language: Language, pins: &[i32]) -> Fixture {
    let mut fixture = Fixture::new(marked, language);
    let mut analysis = analysed(&marked.replace("$0", ""), language);
    for &pin in pins {
        analysis.request(Request::Pin(lit(pin).var(), Some(pin > 0)));
    }
    finish(&mut analysis);
    fixture.snapshot.verdict = analysis.verdict().clone();
    fixture
}

fn findings(text: &str, language: Language, pins: &[i32]) -> String {
    let snapshot = solved(text, language, pins).snapshot;
    let row = |finding: cnfls::syntax::Finding| {
        let line = snapshot.document.text().line_of(finding.span.start) + 1;
        format!("{line} {}: {}\n", finding.code.name(), finding.message)
    };
    verdict::findings(&snapshot).into_iter().map(row).collect()
}

#[test]
fn a_core_is_marked() {
    expect![[r#"
        4 unsat: Unsatisfiable. A minimal core has 3 of 4 clauses.
        5 unsat-core: In the minimal core (3 of 4 clauses).
        7 unsat-core: In the minimal core (3 of 4 clauses).
        8 unsat-core: In the minimal core (3 of 4 clauses).
    "#]]
    .assert_eq(&findings(CLASH, Dimacs, &[]));
}

#[test]
fn a_core_that_is_the_whole_file_is_not_marked() {
    expect![[r#"
        1 unsat: Unsatisfiable. These 5 clauses each need one of 4 places that take at most one. A minimal core has 45 of 45 clauses: the whole file, so none is marked.
    "#]].assert_eq(&findings(&dimacs(&pigeonhole(4)), Dimacs, &[]));
}

#[test]
fn the_marks_of_a_large_core_are_capped() {
    let chain: String =
        (1..300).map(|var| format!("-{var} {} 0\n500 {var} 501 0\n", var + 1)).collect();
    let found = findings(&format!("1 0\n{chain}-300 0\n"), Dimacs, &[]);
    assert_eq!(found.lines().count(), 201);
    expect!["1 unsat: Unsatisfiable. A minimal core has 301 of 600 clauses, of which the first 200 are marked."].assert_eq(found.lines().next().unwrap());
}

#[test]
fn dialects_say_what_the_verdict_is_about() {
    let texts = [
        "p wcnf 1 2 9\n9 1 0\n2 -1 0\n",
        "p inccnf\n1 0\na -1 0\n",
        "p cnf 5 3\nx1 2 3 4 5 0\n1 2 0\nx-1 2 3 4 5 0\n",
        "p gcnf 2 4 3\n{0} 1 0\n{1} -1 2 0\n{2} 1 2 0\n{3} -2 0\n",
        "p gcnf 1 3 1\n{0} 1 0\n{0} -1 0\n{1} 1 0\n",
        "p cnf 1 1\na 1 0\n1 0\n",
        "p cnf 1 1\n1 y 0\n",
    ];
    expect![[r#"
        1 sat: The hard clauses are satisfiable.
        1 optimum: The optimum is 2, with 1 soft clause violated.
        3 violated-soft-clause: Violated by the optimal model.
        --
        1 sat: The clauses without the cubes are satisfiable.
        --
        1 unsat: Unsatisfiable. The XORs in these 2 constraints add up to 0 = 1. A minimal core has 2 of 3 constraints.
        2 unsat-core: In the minimal core (2 of 3 constraints).
        4 unsat-core: In the minimal core (2 of 3 constraints).
        --
        1 unsat: Unsatisfiable. A minimal core has 2 of 3 groups.
        3 unsat-core: In the minimal core (2 of 3 groups).
        5 unsat-core: In the minimal core (2 of 3 groups).
        --
        1 unsat: Unsatisfiable. Group 0 is unsatisfiable by itself.
        --
        --
    "#]]
    .assert_eq(&texts.map(|text| findings(text, Dimacs, &[])).join("--\n"));
}

#[test]
fn goals_and_validity() {
    let texts = [
        "a -> b\na\ngoal b\ngoal !a | !b\n",
        "goal a | !a\ngoal a\n",
        "a -> (b -> a)\n",
        "a | !a\nb\n",
        "a\nc\n!a\ngoal b\n",
    ];
    expect![[r#"
        1 sat: The premises are satisfiable.
        3 entailed: Entailed by the premises.
        4 not-entailed: Not entailed. Counterexample: a, b.
        --
        1 valid: Valid: true under every assignment.
        2 not-entailed: Not valid. Counterexample: ¬a.
        --
        1 sat: Satisfiable.
        1 valid: Valid: every premise is true under every assignment.
        --
        1 sat: Satisfiable. That is about both lines taken together.
        --
        1 unsat: The premises are unsatisfiable. A minimal core has 2 of 3 premises.
        1 unsat-core: In the minimal core (2 of 3 premises).
        3 unsat-core: In the minimal core (2 of 3 premises).
        4 entailed: Entailed, but only because the premises are unsatisfiable.
    "#]]
    .assert_eq(&texts.map(|text| findings(text, Formula, &[])).join("--\n"));
}

#[test]
fn pins_that_clash_are_named() {
    let text = "a -> b\nc | d\n";
    let found = [&[1, 3][..], &[1, 3, -2]].map(|pins| findings(text, Formula, pins));
    expect![[r#"
        1 sat: Satisfiable with a, c pinned. That is about both lines taken together.
        --
        1 unsat: Unsatisfiable with a, c, ¬b pinned. That is about both lines taken together. Clashing pins: a, ¬b. A minimal core has 1 of 2 premises.
        1 unsat-core: In the minimal core (1 of 2 premises).
    "#]].assert_eq(&found.join("--\n"));
}

#[test]
fn actions_on_a_core() {
    let fixture = solved(CLASH, Dimacs, &[]);
    let ids =
        ["next-core-clause", "extract-core", "core-refutation", "correction-set", "next-model"];
    expect![[r#"
        Go to the next clause of the core
        c 1 rain
        c 2 wet
        c 3 cold
        p cnf 3 4
        «1 0»
        3 2 0
        -1 2 0
        -2 0

        Extract the minimal core to a new file (3 of 4 clauses)
        --- core.*
        c 1 rain
        c 2 wet
        p cnf 2 3
        c source: line 5, lines 7-8
        1 0
        -1 2 0
        -2 0

        Show the core's resolution refutation
        --- refutation.txt
        A refutation of the minimal core (3 of 4 clauses)

        1. rain is required (line 5)
        2. wet is ruled out (line 8)
        3. but rain needs wet (line 7): a contradiction

        By resolution:

        #1  (rain)         line 5
        #2  (¬rain ∨ wet)  line 7
        #3  (¬wet)         line 8
        #4  (wet)          resolution of #1 and #2 on rain
        #5  ⊥              resolution of #4 and #3 on wet

        Find clauses whose removal makes the file satisfiable
        --- correction.txt
        Removing 1 clause makes the file satisfiable.
        No smaller set is enough.

        line 8: -2 0    (¬wet)

        refused: There is no model to step from.
    "#]]
    .assert_eq(&ids.map(|id| fixture.show(id)).join("\n"));
}

#[test]
fn stepping_through_a_core_wraps_around() {
    let next = |marked| solved(marked, Dimacs, &[]).show("next-core-clause");
    assert!(next("$01 0\n2 0\n-1 0\n").ends_with("1 0\n2 0\n«-1 0»\n"));
    assert!(next("1 0\n2 0\n$0-1 0\n").ends_with("«1 0»\n2 0\n-1 0\n"));
}

#[test]
fn the_core_of_a_formula_file_keeps_its_text_and_its_pins() {
    let fixture = solved("h1: a -> b\nc\nb ->\n  d\n", Formula, &[1, -4]);
    let shown = fixture.show("extract-core");
    expect![[r#"
        Extract the minimal core to a new file (2 of 3 premises)
        --- core.*
        h1: a -> b % line 1
        b ->
          d % line 3
        a % pinned
        !d % pinned
    "#]]
    .assert_eq(&shown);
    let extracted = shown.split_once("core.*\n").unwrap().1;
    assert_eq!(analysed(extracted, Formula).verdict().name(), "unsat");
}

#[test]
fn why_a_variable_is_forced() {
    let shown = [
        solved("p cnf 3 3\n1 0\n3 2 0\n-1 $02 0\n", Dimacs, &[]),
        solved("a -> b\nc\nb -> !$0d\n", Formula, &[1, 3]),
        solved("p cnf 3 2\n1 0\n$03 2 0\n", Dimacs, &[]),
    ];
    expect![[r#"
        Why is 2 forced to be true?
        --- why-2.txt
        2 is true in every model, because of 2 clauses.
        None of these can be left out.

        1. 1 is required (line 2)
        2. 1 needs 2 (line 4)

        line 2: 1 0
        line 4: -1 2 0

        Why is d forced to be false?
        --- why-d.txt
        d is false in every model, because of 2 premises with a pinned.
        None of these can be left out.

        1. a is pinned true
        2. a needs b (line 1)
        3. b excludes d (line 3)

        line 1: a -> b
        line 3: b -> !d

        refused: 3 is not known to be forced.
    "#]]
    .assert_eq(&shown.map(|fixture| fixture.show("why-forced")).join("\n"));
}

#[test]
fn an_inserted_model_is_only_a_comment() {
    let insert = |text, language| solved(text, language, &[]).apply("insert-model").unwrap();
    assert_eq!(
        insert("p cnf 2 2\r\n1 0\r\n-2 0", Dimacs),
        "c v 1 -2 0\r\np cnf 2 2\r\n1 0\r\n-2 0"
    );
    assert_eq!(insert("a & !b\n", Formula), "% v a ¬b\na & !b\n");
}

#[test]
fn lenses_offer_the_next_step() {
    let titles = |fixture: Fixture| {
        let lenses = verdict::lenses(&fixture.snapshot).into_iter().map(|lens| lens.title);
        lenses.collect::<Vec<_>>().join(" | ") + "\n"
    };
    let fixtures = [
        Fixture::dimacs(CLASH),
        solved(CLASH, Dimacs, &[]),
        solved("a -> b\nc | d\n", Formula, &[1]),
        Fixture::dimacs("1 y 0\n"),
    ];
    expect![[r#"
        Solving… | Stop
        Unsatisfiable (minimal core: 3 of 4 clauses)
        Satisfiable with 1 pin: 3 models (both lines together) | Next model | Clear pins
        Has errors
    "#]]
    .assert_eq(&fixtures.map(titles).concat());
}

#[test]
fn a_goal_over_unsatisfiable_premises_names_its_true_ground() {
    expect![[r#"
        1 unsat: The premises are unsatisfiable with ¬a pinned. Clashing pins: ¬a. A minimal core has 1 of 1 premise.
        1 unsat-core: In the minimal core (1 of 1 premise).
        2 entailed: Entailed, but only because the pins contradict the premises.
    "#]].assert_eq(&findings("a\ngoal b\n", Formula, &[-1]));
    expect![[r#"
        1 unsat: The premises are unsatisfiable. A minimal core has 2 of 2 premises.
        1 unsat-core: In the minimal core (2 of 2 premises).
        2 unsat-core: In the minimal core (2 of 2 premises).
        3 valid: Valid: true under every assignment.
        4 entailed: Entailed, but only because the premises are unsatisfiable.
    "#]]
    .assert_eq(&findings("a\n!a\ngoal b | !b\ngoal b\n", Formula, &[]));
}

#[test]
fn variables_that_look_like_constants_are_named_in_the_verdict() {
    expect![[r#"
        1 not-entailed: Not valid. Counterexample: ¬p, ¬T. T is a variable here, not a constant, which is written `true`.
    "#]]
    .assert_eq(&findings("goal p | T\n", Formula, &[]));
    expect![[r#"
        1 sat: Satisfiable. T and F are variables here, not constants, which are written `true` and `false`.
    "#]]
    .assert_eq(&findings("T & F\n", Formula, &[]));
}

#[test]
fn a_failing_goal_is_reported_among_many_that_hold() {
    let found = findings(&format!("a\n{}goal b\n", "goal a\n".repeat(205)), Formula, &[]);
    assert!(found.contains("207 not-entailed"), "{found}");
    assert!(found.contains("Not marked: 6 more goals, of which 6 entailed."), "{found}");
}

#[test]
fn only_variables_that_can_be_resolved_are_recommended() {
    let hover = Fixture::dimacs("$0p cnf 3 3\n1 2 0\n-1 3 0\nx2 3 0\n").hover();
    assert!(hover.contains("Best to resolve on: 1 (product 1)\n"), "{hover}");
}
