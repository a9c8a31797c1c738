//! Arguments as they are written on paper: premises, an inference bar, and a conclusion.

use crate::formula::errors::report;
use crate::formula::oracle::{model_count, read};
use crate::support::cnfls;
use crate::support::ide::Fixture;
use cnfls::syntax::formula::{Kind, Parse};
use cnfls::syntax::{Document, Language};
use expect_test::expect;

fn kinds(text: &str) -> Vec<Kind> {
    read(text).statements().map(|it| it.kind()).collect()
}

fn is_valid(text: &str) -> bool {
    let ran = cnfls(&["valid", "-"], text);
    assert!(ran.status <= 1, "{text}{ran:?}");
    ran.stdout.starts_with("valid")
}

#[test]
fn a_bar_is_a_turnstile() {
    assert!(is_valid("p -> q\np\n---\nq\n"));
    assert!(!is_valid("p -> q\nq\n---\np\n"));
    assert!(is_valid("p -> q, p % two premises\n\n---\nq\n"));
    let bars = [
        "--",
        "----",
        "  ------  ",
        "- - - -",
        "____",
        "====",
        "~~~~",
        "────",
        "━━",
        "══",
        "—",
        "–––",
        "--- % MP",
    ];
    let conclusions = [
        "q",
        "∴ q",
        "  |- q",
        "goal q",
        "c: q",
        "\n% so\nq",
        "$q$",
        "for i in 1..2: q",
        "q\ngoal p",
        "q\n∴ p",
    ];
    for (bar, conclusion) in bars.iter().flat_map(|bar| conclusions.map(|it| (bar, it))) {
        for ending in ["\n", "\r\n"] {
            let text = format!("p -> q\np\n{bar}\n{conclusion}").replace('\n', ending);
            let (parse, formatted) = (read(&text), read(&text).formatted());
            assert_eq!(kinds(&text)[..3], [Kind::Premise, Kind::Premise, Kind::Goal], "{text}");
            assert_eq!((parse.variables().count(), model_count(&parse)), (2, 1), "{text}");
            let goal = parse.of_kind(Kind::Goal).next().unwrap().meaning();
            assert_eq!(goal.value(&|_| Some(true)), Some(true), "{text}");
            assert_eq!(kinds(&formatted), kinds(&text), "{formatted}");
        }
    }
    assert_eq!(read("p\n  ---  \n  q").formatted(), "p\n---\nq\n");
}

#[test]
fn dashes_before_an_operand_still_negate() {
    for (text, models) in [
        ("p\n---p", 0),
        ("p\n----p", 1),
        ("p &\n---\np", 0),
        ("p & (\n- -\np)", 1),
        ("___ | p", 3),
        ("p &\n___", 1),
    ] {
        assert_eq!(model_count(&read(text)), models, "{text}");
        assert!(!kinds(text).contains(&Kind::Goal), "{text}");
    }
}

#[test]
fn what_is_not_one_argument_gets_a_fix_for_each_reading() {
    let texts = [
        "p -> q\np\n---\nq\n\n% Second\nq -> p\n---\n∴ p\n",
        "p\n---\nq\n---\nr\n",
        "p\n∴ q\nq\n∴ p\n",
        "p |- q\n|- p\n",
        "a\n---\nb\nc\n",
        "a\n___\nb\nc\n",
        "p\n--- (MP)\nq\n",
        "p\n--- q\n",
        "p\n___\n",
        "---\nlet N = 2\n",
    ];
    expect![[r#"
        "p -> q\np\n---\nq\n\n% Second\nq -> p\n---\n∴ p\n"
          inference-bar «---»: A file holds one argument, since all its premises count for every goal. Use a file for each, or write `goal` for a further goal.
            "goal (p -> q) & p -> q\n\n% Second\ngoal (q -> p) -> p\n"
            "p -> q\np\ngoal q\n\n% Second\nq -> p\ngoal p\n"
            "p -> q\np\n% ---\nq\n\n% Second\nq -> p\n% ---\n∴ p\n"
        "p\n---\nq\n---\nr\n"
          inference-bar «---»: A file holds one argument, since all its premises count for every goal. Use a file for each, or write `goal` for a further goal.
            "p\ngoal q\ngoal r\n"
            "p\n% ---\nq\n% ---\nr\n"
            "p\n---q\n---r\n"
        "p\n∴ q\nq\n∴ p\n"
          syntax «∴»: A file holds one argument, since all its premises count for every goal. Use a file for each, or write `goal` for a further goal.
            "goal p -> q\ngoal q -> p\n"
            "p\ngoal q\nq\ngoal p\n"
        "p |- q\n|- p\n"
          syntax «|-»: A file holds one argument, since all its premises count for every goal. Use a file for each, or write `goal` for a further goal.
            "goal p -> q\ngoal p\n"
        "a\n---\nb\nc\n"
          inference-bar «---»: One conclusion stands below an inference bar, but here a premise follows it.
            "a\ngoal b\nc\n"
            "a\n% ---\nb\nc\n"
            "a\n---b\nc\n"
        "a\n___\nb\nc\n"
          inference-bar «___»: One conclusion stands below an inference bar, but here a premise follows it.
            "a\ngoal b\nc\n"
            "a\n% ___\nb\nc\n"
            "a\n(___)\nb\nc\n"
        "p\n--- (MP)\nq\n"
          inference-bar «---»: An inference bar stands alone on its line, and negation signs touch their operand.
            "p\n--- % (MP)\nq\n"
            "p\n∴ (MP)\nq\n"
            "p\n---(MP)\nq\n"
        "p\n--- q\n"
          inference-bar «---»: An inference bar stands alone on its line, and negation signs touch their operand.
            "p\n∴ q\n"
            "p\n---q\n"
        "p\n___\n"
          inference-bar «___»: An inference bar needs its conclusion below it.
            "p\n% ___\n"
            "p\n(___)\n"
        "---\nlet N = 2\n"
          inference-bar «---»: An inference bar needs its conclusion below it.
            "% ---\nlet N = 2\n"
    "#]].assert_eq(&report(Language::Formula, &texts));
    assert_eq!(kinds("p\n∴ q\n∴ r\ns"), [Kind::Premise, Kind::Goal, Kind::Goal, Kind::Premise]);
}

#[test]
fn the_premises_of_one_argument_do_not_prove_another() {
    let sheet = "p -> q\np\n---\nq\n\nq -> r\nr\n---\nq\n";
    let fixes = &Document::new(sheet, Language::Formula).findings(10).kept[0].fixes;
    let fixed = |index: usize| Fixture::formula(sheet).edited(&fixes[index].edits);
    assert!(!is_valid(&fixed(0)) && is_valid(&fixed(1)));
}

#[test]
fn edits_keep_the_bar_and_make_none() {
    for (id, marked, expected) in [
        ("nnf", "p\n---\n$0p -> q\n", "p\n---\n!p | q\n"),
        ("resolve", "$0p\n!p | q\n---\nq\n", "q\n---\nq\n"),
        ("resolve", "$0b\n!b | ___\nc\n", "(___)\nc\n"),
        ("resolve", "q, $0p\n---\nq\n", "q \n---\nq\n"),
        ("resolve", "$0b & ___\nc\n", "(___)\nc\n"),
    ] {
        assert_eq!(Fixture::formula(marked).apply(id).as_deref(), Ok(expected), "{marked}");
    }
    let parse = read("p\n---\nq");
    assert_eq!(
        parse.text().edited(&[parse.add_premises(["r".to_owned()].into_iter())]),
        "p\nr\n---\nq"
    );
    let latex = Parse::latex(read("a\ngoal b\nc\ngoal d").statements());
    assert_eq!(kinds(&latex), [Kind::Premise, Kind::Premise, Kind::Goal, Kind::Goal]);
}
