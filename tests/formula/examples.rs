//! The worked examples, and the corners of both grammars.

use crate::formula::oracle::{parse, read};
use crate::support::ide::Fixture;
use cnfls::logic::formula::{Form, MAX_GROWTH, MAX_TABLE_VARS, Polarity};
use cnfls::logic::words::grouped;
use cnfls::syntax::formula::{Kind, MAX_NESTING, Printer};
use cnfls::syntax::{Document, Language};
use expect_test::expect;

fn at(text: &str, position: &str) -> (String, Polarity) {
    let parse = read(text);
    let formula = parse.premises();
    let root = formula.root();
    let found =
        root.parts().find(|part| root.position_of(part.id()).to_string() == position).unwrap();
    (parse.printer(parse.names()).print(found), root.polarities()[found.id().0])
}

#[test]
fn positions_and_polarities() {
    assert_eq!(at("(P | !Q) -> (P <-> (!!P & Q))", "2211"), ("!P".to_owned(), Polarity::Both));
    let text = "(Q & !P) | (!Q -> !R)";
    for (position, part) in [("121", "P"), ("21", "!Q"), ("221", "R")] {
        assert_eq!(at(text, position), (part.to_owned(), Polarity::Negative));
    }
    assert_eq!(at(text, "211"), ("Q".to_owned(), Polarity::Positive));
    assert_eq!(at("a & b & c", "12").0, "b");
    assert_eq!(at("a <- b", "2").1, Polarity::Negative);
    assert_eq!(at(&["a"; 21].join("|"), "(1×20)").0, "a");
}

#[test]
fn the_six_steps() {
    let parse = read("(F <-> !G) | !(!F & G)");
    let steps = parse.premises().root().steps(Form::Cnf).unwrap();
    let printed: Vec<String> =
        steps.iter().map(|step| parse.printer(parse.names()).print(step.result.root())).collect();
    assert_eq!(
        printed,
        [
            "(F -> !G) & (!G -> F) | !(!F & G)",
            "(!F | !G) & (!!G | F) | !(!F & G)",
            "(!F | !G) & (!!G | F) | !!F | !G",
            "(!F | !G) & (G | F) | F | !G",
            "(!F | !G | F | !G) & (G | F | F | !G)",
            "true"
        ]
    );
}

fn statements(text: &str, language: Language) -> String {
    let document = Document::new(text, language);
    assert!(!document.has_errors(), "{:?}", document.findings(5).kept);
    let parse = parse(&document);
    let line = |statement: cnfls::syntax::formula::Statement<'_>| {
        let label = statement.label().map_or("", |label| &text[label.range()]);
        format!(
            "{:?} {label}: {}\n",
            statement.kind(),
            Printer::symbols(parse.names()).print(statement.formula().root())
        )
    };
    parse.statements().map(line).collect()
}

#[test]
fn statements_of_every_kind() {
    let text = "\u{feff}% Comments start with %, # or //.
order rain > wet > cold        # optional
h1: rain->wet                  // a premise
(wet & cold)
  -> ice
-ice |

  x₁' & Größe_2.a & वर्षा
[[A1,-A2];[A3]]
[]
[[]]
1: order -> goal
g: goal a
goal g2: !a
goal: a xor b or c and d <-> e
";
    expect![[r#"
        Order : rain ∧ wet ∧ cold
        Premise h1: rain → wet
        Premise : wet ∧ cold → ice
        Premise : ¬ice ∨ x₁' ∧ Größe_2.a ∧ वर्षा
        Premise : (A1 ∨ ¬A2) ∧ A3
        Premise : ⊤
        Premise : ⊥
        Premise 1: order → goal
        Goal g: a
        Goal g2: ¬a
        Goal : a ⊕ b ∨ c ∧ d ↔ e
    "#]]
    .assert_eq(&statements(text, Language::Formula));
    for order in ["order [wet,rain,unused]", "order wet > rain > unused"] {
        let problem = read(&format!("rain -> wet\n{order}")).problem();
        assert_eq!(
            problem.order.iter().map(|&var| problem.names.var(var)).collect::<Vec<_>>(),
            ["wet", "rain"]
        );
    }
    assert_eq!(read("goal a\ngoal b").count(Kind::Goal), 2);
}

#[test]
fn limboole_names_and_operators() {
    let text = "a-b / -c[1] & ~$@._ % or\n <- 0 <-> true\n<-> goal";
    expect![[r#"
        Premise : a-b ∨ ¬c[1] ∧ ¬$@._ ← 0 ↔ true ↔ goal
    "#]]
    .assert_eq(&statements(text, Language::Limboole));
}

#[test]
fn results_keep_the_documents_spelling() {
    for (text, expected) in [
        ("p → q", "¬p ∨ q"),
        ("not (p and q)", "not p or not q"),
        ("p => q && r", "(!p || q) && (!p || r)"),
        ("~(p /\\ q)", "~p \\/ ~q"),
        ("-(p & q)", "-p | -q"),
        ("p | 1", "1"),
        ("p ∧ ¬⊤", "⊥"),
    ] {
        let parse = read(text);
        let normal = parse.premises().root().normal_form(Form::Cnf).unwrap();
        assert_eq!(parse.printer(parse.names()).print(normal.root()), expected);
    }
}

#[test]
fn formatting() {
    let text = "\n\n  % title  \nh1 :a->b      % one\nh2:not(a)&&! b% two\n\n\n\n( a |\nb&(c\n|d)\n   )\n% why\n->c\n[ [a , -b] ; [c] ]\ngoal(a)";
    expect![[r#"
        % title
        h1: a -> b    % one
        h2: not (a) && !b % two

        (a |
          b & (c
            | d)
        )
          % why
          -> c
        [[a,-b];[c]]
        goal (a)
    "#]]
    .assert_eq(&read(text).formatted());
}

#[test]
fn the_manual_is_true() {
    let manual = include_str!("../../docs/formulas.md");
    let blocks = manual.split("```formula\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let [tour, argument, sheet, exams, converted, refutation] = blocks.collect::<Vec<_>>()[..]
    else {
        panic!("six examples")
    };
    assert_eq!(read(refutation).count(Kind::Premise), 5);
    assert_eq!((read(argument).count(Kind::Premise), read(argument).count(Kind::Goal)), (2, 1));
    assert_eq!((read(sheet).count(Kind::Premise), read(sheet).variables().count()), (3, 4));
    assert_eq!(read(exams).variables().count(), 6);
    assert_eq!(read(tour).count(Kind::Premise), 3);
    assert_eq!(Fixture::formula("h: a & b | c\n").apply("cnf-polarity").unwrap(), converted);
    let limits = include_str!("../../docs/limits.md");
    for (what, limit) in [
        ("Nested brackets", MAX_NESTING),
        ("before repeats are dropped", MAX_GROWTH),
        ("A truth table", MAX_TABLE_VARS),
    ] {
        assert!(limits.contains(&format!("{what} | {} ", grouped(limit))), "{what}");
    }
}
