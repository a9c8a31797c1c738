//! An exercise sheet as it is pasted: its labels, and what each line is by itself.

use crate::formula::oracle::{Expr, NAMES, Sample, parse, rows};
use crate::formula::pasted::reading;
use crate::support::budget;
use crate::support::ide::Fixture;
use cnfls::ide::actions::{self, Context, Outcome};
use cnfls::ide::{fixes, lints};
use cnfls::syntax::formula::Kind;
use cnfls::syntax::{Language, Span};
use expect_test::expect;

/// The text with its inlay hints.
fn hinted(text: &str) -> String {
    let fixture = Fixture::formula(text);
    let hints = fixture.snapshot.features().inlay_hints(Span::new(0, text.len()));
    fixture.annotated(hints.into_iter().map(|hint| (Span::empty(hint.offset), hint.label)))
}

/// The rows of the truth table that agree with the settings in a sentence, such as `a = true`.
fn rows_with(sentence: &str) -> Vec<usize> {
    let agrees = |row: &usize| {
        let setting = |(index, name)| format!(" {name} = {}", row >> index & 1 == 0);
        !NAMES.iter().enumerate().map(setting).any(|opposite| sentence.contains(&opposite))
    };
    rows().filter(agrees).collect()
}

#[test]
fn an_enumerator_is_a_label_only_where_the_line_would_be_an_error() {
    let texts = [
        "(a) p → q",
        "a) p → q",
        "1. p → q",
        "(ii) ¬p",
        "(1)\t(p)",
        "  IV) $\\neg p$",
        "2.1. p",
        "1. (a) p\n   (b) q\n   ∧ r",
        "b. p ∧ q",
        "(c) goal p",
        "1. p → q\n2. p\n---\n3. q",
        "(a) → q",
        "(a) AND b",
        "(a)\nb",
        "(a) % b\nb",
        "(a) ⊢ b",
        "(x ∨\na) ∧ b",
        "(a)(b)",
        "(rain) wet",
        "p. q.",
        "p. p → q.",
    ];
    let lines = texts.map(|text| format!("{:<32}{}\n", text.replace('\n', "⏎"), reading(text)));
    expect![[r#"
        (a) p → q                       Premise p → q
        a) p → q                        Premise p → q
        1. p → q                        Premise p → q
        (ii) ¬p                         Premise ¬p
        (1)	(p)                         Premise p
          IV) $\neg p$                  Premise ¬p
        2.1. p                          Premise p
        1. (a) p⏎   (b) q⏎   ∧ r        Premise p; Premise q ∧ r
        b. p ∧ q                        Premise p ∧ q
        (c) goal p                      Goal p
        1. p → q⏎2. p⏎---⏎3. q          Premise p → q; Premise p; Goal q
        (a) → q                         Premise a → q
        (a) AND b                       Premise a ∧ b
        (a)⏎b                           Premise a; Premise b
        (a) % b⏎b                       Premise a; Premise b
        (a) ⊢ b                         Premise a; Goal b
        (x ∨⏎a) ∧ b                     Premise (x ∨ a) ∧ b
        (a)(b)                          error «(»
        (rain) wet                      error «wet»
        p. q.                           error «q»
        p. p → q.                       error «p»
    "#]]
    .assert_eq(&lines.concat());
    let template = Fixture::formula("all((x[i] |\n  y) for i in 1..2)");
    assert!(!template.snapshot.document.has_errors());
    let labelled = Fixture::formula("1. (ii) p\n2.1. q\n(c) r").snapshot.document;
    let labels = parse(&labelled).statements().map(|it| labelled.text().slice(it.label().unwrap()));
    assert_eq!(Vec::from_iter(labels), ["ii", "2.1", "c"]);
}

#[test]
fn an_edit_never_turns_a_label_into_a_premise() {
    let split = |text| Fixture::formula(text).apply("split-true").unwrap();
    let results = ["(a) $0p % why\n  & q\n", "b. $0p & q\n", "(a) $0p & q\n"].map(split);
    expect![[r#"
        % Split: p is true in this branch.
        a: % why
        q
        % Split: p is true in this branch.
        b: q
        % Split: p is true in this branch.
        (a) q
    "#]]
    .assert_eq(&results.concat());
}

#[test]
fn the_first_fix_suits_a_line_of_instructions_or_a_sheet_of_arguments() {
    let first_fix = |text: &str| {
        let fixture = Fixture::formula(text);
        let (_, fix) = fixes::at(&fixture.snapshot, Span::new(0, text.len())).remove(0);
        fixture.edited(&fix.edits)
    };
    assert_eq!(first_fix("Exercise 2. Which are valid?\np"), "% Exercise 2. Which are valid?\np");
    assert_eq!(first_fix("p\n1. Show that p → p."), "p\n% 1. Show that p → p.");
    assert_eq!(first_fix("(a) p, q ⊢ p\n(b) q ⊢ p"), "(a) goal p & q -> p\n(b) goal q -> p");
    assert_eq!(first_fix("a b c"), "a & b c");
    assert_eq!(first_fix("rain wet"), "rain & wet");
}

#[test]
fn a_sound_line_is_explained_beside_errors_but_not_rewritten() {
    let menu = Fixture::formula("Which are valid?\n(a) $0p ∨ (q ∧ r)\n(b) p v q").menu();
    let ids = Vec::from_iter(menu.lines().filter_map(|line| line.split(':').next()));
    assert_eq!(ids, ["truth-table", "explain-normal-forms", "validity", "latex"]);
    assert_eq!(Fixture::formula("(a) p ∨ q\n(b) $0p → q → r").menu(), "");
    assert!(
        Fixture::formula("a b\n$0(a) p ∨ q").show("truth-table").contains("True in 3 of 4 rows")
    );
}

#[test]
fn the_items_of_an_exercise_are_not_called_needless() {
    let count = |text| {
        lints::lints(&Fixture::formula(text).snapshot.document, &budget()).unwrap().kept.len()
    };
    assert_eq!(count("p | !p\np | q\nq | p"), 2);
    assert_eq!(count("(a) p | !p\n(b) p | q\n(c) q | p"), 0);
}

#[test]
fn a_tautology_and_a_contradiction_say_so_after_their_line() {
    let chain = Vec::from_iter((1..200).map(|at| format!("(p{at} -> p{})", at + 1))).join(" & ");
    assert!(hinted(&format!("{chain} -> (p1 -> p200)")).ends_with("tautology: always true"));
    assert!(hinted("p\n⇒ p").ends_with("always true (⇒ joins two lines)"));
    assert!(hinted(&format!("{chain} -> (p200 -> p1)")).ends_with("p1)"));
    expect![[r#"
        (a) p → (q → p)«»tautology: always true  % K
        (b) p ∧
          ¬p«»contradiction: never true
        (c) p → q
        (d) p ^ ¬p«»tautology: always true (^ is xor)
        (e) T ∨ ¬T«»tautology: always true (T is a variable)
        false
        exactly(3, p, q)«»contradiction: never true
        atleast(1, p, !p) & atmost(1, q, !q)«»tautology: always true
        exactly(1, p, q)
        for i in 1..3: x[i] | !x[i]«»tautology: always true
        p & & !p
    "#]]
    .assert_eq(&hinted(
        "(a) p → (q → p)  % K\n(b) p ∧\n  ¬p\n(c) p → q\n(d) p ^ ¬p\n(e) T ∨ ¬T\nfalse\n\
         exactly(3, p, q)\natleast(1, p, !p) & atmost(1, q, !q)\nexactly(1, p, q)\n\
         for i in 1..3: x[i] | !x[i]\np & & !p\n",
    ));
}

#[test]
fn what_a_line_is_by_itself_agrees_with_its_truth_table() {
    let mut seen = [0; 3];
    for sample in (0..1500).map(Sample::new) {
        let mut fixture = Fixture::new(&sample.text, sample.language);
        let document = fixture.snapshot.document.clone();
        let hints = fixture.snapshot.features().inlay_hints(document.text().whole());
        for (statement, expr) in parse(&document).of_kind(Kind::Premise).zip(&sample.premises) {
            let Some((node, _)) = statement.tree().occurrences().next() else { continue };
            fixture.range = statement.token(node);
            let (hover, text) = (fixture.hover(), &sample.text);
            let label = hints.iter().find(|it| it.offset == statement.span().end);
            let label = label.map_or("", |it| it.label.split(':').next().unwrap());
            let values = |start| rows_with(hover.lines().find(|it| it.starts_with(start)).unwrap());
            match rows().filter(|&row| expr.value(row)).count() {
                0 => (assert_eq!(label, "contradiction", "{text}"), seen[0] += 1),
                32 => (assert_eq!(label, "tautology", "{text}"), seen[1] += 1),
                _ if statement.tree().size() <= 2 => continue,
                _ => {
                    assert!(values("By itself").iter().all(|&row| expr.value(row)), "{text}");
                    assert!(
                        !values("It is false when").iter().any(|&row| expr.value(row)),
                        "{text}"
                    );
                    (assert_eq!(label, "", "{text}"), seen[2] += 1)
                }
            };
        }
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn a_line_too_hard_to_tell_at_once_claims_nothing() {
    let terms = |format: fn(usize) -> String| Vec::from_iter((0..30).map(format)).join(" | ");
    let hard =
        format!("({}) & ({})", terms(|at| format!("a{at}")), terms(|at| format!("a{at} & b{at}")));
    let text = format!("{hard} | !({hard})");
    assert_eq!(hinted(&text), text);
    assert!(Fixture::formula(&format!("$0{text}")).hover().contains("too large to tell at once"));
}

#[test]
fn the_answer_on_equivalence_agrees_with_truth_tables() {
    let mut seen = [0; 4];
    let samples = (0..600).map(Sample::new).filter(|it| it.language == Language::Formula);
    for sample in samples.filter(|it| it.goals.is_empty() && it.premises.len() > 1).take(120) {
        let fixture = Fixture::formula(&sample.text);
        let context = Context::new(&fixture.snapshot, Span::new(0, sample.text.len()));
        let outcome = actions::find("equivalence").unwrap().run(&context, &budget());
        let Ok(Outcome::Message(answer)) = outcome else { panic!("{outcome:?}") };
        let (first, last) = (&sample.premises[0], sample.premises.last().unwrap());
        let only =
            |a: &Expr, b: &Expr| Vec::from_iter(rows().filter(|&it| a.value(it) && !b.value(it)));
        let apart = [only(first, last), only(last, first)];
        let cases = Vec::from_iter(apart.iter().filter(|rows| !rows.is_empty()));
        let told = Vec::from_iter(answer.split(" is true and ").skip(1));
        assert_eq!(told.len(), cases.len(), "{answer}\n{}", sample.text);
        for (sentence, rows) in told.iter().zip(&cases) {
            assert!(rows_with(sentence).iter().all(|row| rows.contains(row)), "{answer}");
        }
        assert!(answer.contains(["Equivalent:", " implies ", "neither"][cases.len()]), "{answer}");
        seen[usize::from(apart[0].is_empty()) + 2 * usize::from(apart[1].is_empty())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}

#[test]
fn equivalence_names_the_lines_and_the_direction() {
    budget();
    let texts = [
        "$0(a) p → q\n(b) ¬q → ¬p$0",
        "$0p ∧ q\nr\np ∨ q$0",
        "$0p ∨ q, p ∧ q$0 ⊢ r",
        "$0p ^ q\np & q$0",
        "$0p\nq",
    ];
    expect![[r#"
        Are these equivalent?
        Message("Equivalent: (a) and (b) agree for all values.")
        Are the first and the last of these equivalent?
        Message("Not equivalent: line 1 implies line 3, but not the reverse. Line 3 is true and line 1 false when p = false, q = true.")
        Are these equivalent?
        Message("Not equivalent: the last implies the first, but not the reverse. The first is true and the last false when p = false, q = true.")
        Are these equivalent?
        Message("Not equivalent: neither implies the other. `^` is read as exclusive or. Write `&` if it means “and”. Line 1 is true and line 2 false when p = false, q = true. Line 2 is true and line 1 false when p = true, q = true.")
        refused: Select two formulas.
    "#]].assert_eq(&texts.map(|text| Fixture::formula(text).show("equivalence")).concat());
}
