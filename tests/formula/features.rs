//! The editing features.

use std::sync::Arc;

use crate::support::ide::Fixture;
use cnfls::ide::{Symbol, lints};
use cnfls::logic::Budget;
use cnfls::syntax::{Language, Span};
use expect_test::expect;

fn whole(fixture: &Fixture) -> Span {
    fixture.snapshot.document.text().whole()
}

#[test]
fn hovers() {
    let hovers = [
        "(P | !Q) -> (P <-> (!$0!P & Q))",
        "(Q & !P) | (!Q $0-> !R)",
        "a $0& b & c",
        "a$0->b",
        "a & $0(b | c)",
        "$0rain -> wet\nrain\n!rain | a | b",
        "a <-> $0b\nb | c\ngoal !b",
        "$0h1: a | !b",
        "a $0| & b",
        "a % $0b",
    ];
    expect![[r#"
        Negation

        !P

        By itself, this line is true when P = false, Q = false.
        It is false when P = true, Q = false.

        At position 2211, polarity 0 (both ways).
        -----
        Implication

        !Q -> !R

        By itself, this line is true when Q = false, P = false, R = false.
        It is false when Q = false, P = false, R = true.

        At position 2, polarity +1 (positive).
        -----
        Conjunction

        a & b

        By itself, this line is true when a = true, b = true, c = true.
        It is false when a = false, b = false, c = false.

        At position 1, polarity +1 (positive).
        -----
        Implication

        a -> b

        By itself, this line is true when a = false, b = false.
        It is false when a = true, b = false.

        At position ε, polarity +1 (positive).
        -----
        Disjunction

        b | c

        By itself, this line is true when a = true, b = true, c = false.
        It is false when a = false, b = false, c = false.

        At position 2, polarity +1 (positive).
        -----
        rain

        By itself, this line is true when rain = false, wet = false.
        It is false when rain = true, wet = false.

        rain is in 1 clause of one literal.
        ¬rain is in 2 clauses: 1 of two literals, 1 of three literals.
        It is a unit: a clause has no other literal.
        It is almost pure: one sign is rare.

        Of 4 variables, it has rank 4 to resolve on (product 2) and rank 1 to split on (total 3).

        Here: position 1, polarity -1 (negative).
        -----
        b

        By itself, this line is true when a = false, b = false.
        It is false when a = true, b = false.

        b is in 1 clause of two literals.
        ¬b is in no clause.
        It has 2 occurrences outside clauses.

        Its occurrences in premises, by polarity: 1 positive, 1 both ways. Its occurrences in goals, by polarity: 1 negative.

        Here: position 2, polarity 0 (both ways).
        -----
        Premise over 2 variables

        a ∨ ¬b

        By itself, this line is true when a = false, b = false.
        It is false when a = false, b = true.

        It is in NNF, CNF, DNF.
        -----
        Disjunction

        a | & b

        As far as it can be read: position ε, polarity +1 (positive).
        -----
        no hover
    "#]]
    .assert_eq(&hovers.map(|text| Fixture::formula(text).hover()).join("-----\n"));
}

#[test]
fn occurrences_carry_their_polarity() {
    let fixture =
        Fixture::formula("order a > b\na -> !a | !(b & !$0a)\na <-> ab % a\nbroken & & a");
    let found = fixture.snapshot.features().occurrences(fixture.range.start, whole(&fixture));
    expect![[r#"
        order «a»Mention > b
        «a»Negative -> !«a»Negative | !(b & !«a»Positive)
        «a»Mention <-> ab % a
        broken & & «a»Positive"#]]
    .assert_eq(&fixture.annotated(found.iter().map(|one| (one.span, format!("{:?}", one.role)))));
}

#[test]
fn a_definition_is_an_equivalence_or_the_first_use() {
    for (text, expected) in
        [("b | $0a\nc & (a <-> b)", "b | a\nc & («a» <-> b)"), ("b | a\n$0a", "b | «a»\na")]
    {
        let fixture = Fixture::formula(text);
        let span = fixture.snapshot.features().definition(fixture.range.start).unwrap();
        assert_eq!(fixture.annotated([(span, "")]), expected);
    }
}

#[test]
fn renaming() {
    let rename = |text, language, name| {
        let fixture = Fixture::new(text, language);
        let edits = fixture.snapshot.features().rename(fixture.range.start, name);
        edits.map_or_else(|reason| reason, |edits| fixture.edited(&edits)) + "\n"
    };
    let text = "order a > b\na: $0a -> ab % a\n[[-a,b]]\ngoal a";
    let mut results = ["größe₁", "b", "or", "goal", "x y", "1x", ""]
        .map(|name| rename(text, Language::Formula, name))
        .concat();
    results += &["a-b[1]", "a-"].map(|name| rename("$0a -> b", Language::Limboole, name)).concat();
    results += &rename("a $0-> b", Language::Formula, "c");
    expect![[r#"
        order größe₁ > b
        a: größe₁ -> ab % a
        [[-größe₁,b]]
        goal größe₁
        `b` is already a variable, in line 1; the two would become one.
        `or` is not a name: a name starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does not end with `.`, and is no keyword.
        `goal` is not a name: a name starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does not end with `.`, and is no keyword.
        `x y` is not a name: a name starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does not end with `.`, and is no keyword.
        `1x` is not a name: a name starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does not end with `.`, and is no keyword.
        `` is not a name: a name starts with a letter or `_`, goes on with letters, digits, `_`, `'` and `.`, does not end with `.`, and is no keyword.
        a-b[1] -> b
        `a-` is not a name: a name holds letters, digits and `-_.[]$@`, and has no `-` at either end.
        Put the cursor on a variable to rename it.
    "#]].assert_eq(&results);
}

#[test]
fn completions() {
    let offered = |text| {
        let fixture = Fixture::formula(text);
        let completions = fixture.snapshot.features().completions(fixture.range.start);
        let lines = completions
            .into_iter()
            .map(|c| fixture.edited(&[c.edit]).lines().last().unwrap().to_owned());
        lines.collect::<Vec<_>>()
    };
    assert_eq!(offered("train | rain\nwet & !ra$0"), ["wet & !rain", "wet & !train"]);
    assert_eq!(offered("orange\nor$0"), ["orange", "order"]);
    assert_eq!(offered("a\nb & $0"), ["b & a", "b & b", "b & true", "b & false"]);
    assert_eq!(offered("rain\n% ra$0"), [""; 0]);
}

#[test]
fn tokens() {
    let fixture = Fixture::formula("h: !a & 1 % c\norder a > b\ngoal not order");
    let tokens = fixture.snapshot.features().tokens(whole(&fixture));
    expect![[r#"
        «h»Label: «!»Operator«a»Negated «&»Operator «1»Number «% c»Comment
        «order»Keyword «a»Variable «>»Operator «b»Variable
        «goal»Keyword «not»Operator «order»Negated"#]]
    .assert_eq(
        &fixture.annotated(tokens.iter().map(|token| (token.span, format!("{:?}", token.kind)))),
    );
}

#[test]
fn symbols_folds_and_selections() {
    fn outline(symbols: &[Symbol]) -> String {
        let entry = |symbol: &Symbol| match &symbol.children[..] {
            [] => symbol.name.clone(),
            children => format!("{} [{}]", symbol.name, outline(children)),
        };
        symbols.iter().map(entry).collect::<Vec<_>>().join(", ")
    }
    let fixture = Fixture::formula(
        "% == Weather ==\n% and more\nh1: rain\n  -> (wet &\n  !co$0ld)\nice\n\n% Question\ngoal wet\n",
    );
    let (features, text) = (fixture.snapshot.features(), fixture.snapshot.document.text());
    assert_eq!(
        outline(&features.symbols()),
        "Weather [h1 [rain, wet, cold], ice], Question [goal]"
    );
    let folds = features
        .folds()
        .into_iter()
        .map(|fold| (text.line_of(fold.span.start), text.line_of(fold.span.end)));
    assert_eq!(folds.collect::<Vec<_>>(), [(0, 5), (2, 4), (3, 4), (7, 8)]);
    let ranges = features.selection_ranges(fixture.range.start);
    let ranges: Vec<_> = ranges.into_iter().map(|span| text.slice(span)).collect();
    assert_eq!(ranges[..4], ["cold", "!cold", "wet &\n  !cold", "(wet &\n  !cold)"]);
    assert_eq!(ranges.len(), 7);
}

fn linted(text: &str) -> Fixture {
    let mut fixture = Fixture::formula(text);
    fixture.snapshot.lints =
        Arc::new(lints::lints(&fixture.snapshot.document, &Budget::unlimited()).unwrap());
    fixture
}

fn hints(text: &str) -> String {
    let fixture = linted(text);
    let hint = |finding: &cnfls::syntax::Finding| {
        let fixed = fixture.edited(&finding.fixes[0].edits);
        format!("{} «{}» {fixed:?}\n", finding.code.name(), &text[finding.span.range()])
    };
    fixture.snapshot.lints.kept.iter().map(hint).collect()
}

#[test]
fn a_name_that_occurs_once_may_be_a_slip() {
    for slip in ["rian", "rainn", "ran", "rein", "Rain"] {
        let expected = format!("similar-name «{slip}» \"rain -> a\\nrain ^ b\\nc ^ rain\"\n");
        assert_eq!(hints(&format!("{slip} -> a\nrain ^ b\nc ^ rain")), expected);
    }
    assert_eq!(
        hints("door1 ^ door2 ^ door12 ^ key_a ^ key_b ^ keyA ^ keyB ^ next ^ next' ^ ab ^ ac"),
        ""
    );
    assert_eq!(hints("rain ^ rein\nrain ^ !rein"), "");
}

#[test]
fn hints_on_clauses_mark_the_conjunct() {
    expect![[r#"
        duplicate-clause «(b | a)» "(a | b) & (c | !c)\nd | e | d\nh: !a -> b | f"
        subsumed-clause «!a -> b | f» "(a | b) & (c | !c) & (b | a)\nd | e | d\n"
        tautology «(c | !c)» "(a | b) & (b | a)\nd | e | d\nh: !a -> b | f"
        repeated-literal «d | e | d» "(a | b) & (c | !c) & (b | a)\nd | e\nh: !a -> b | f"
    "#]]
    .assert_eq(&hints("(a | b) & (c | !c) & (b | a)\nd | e | d\nh: !a -> b | f"));
    let fixture = linted("$0(a | !a) & (b | !b) & c & (d -> d)");
    assert_eq!(fixture.apply("fix-similar").unwrap(), "c");
}

#[test]
fn values_stand_at_the_ends_of_lines_once_they_are_asked_for() {
    let mut client = crate::support::lsp::Client::start();
    let file = client.open("a.formula", "a & !b\n(a $0-> b) | c | d\ngoal a\n");
    client.diagnostic(&file, "entailed");
    let hints = |client: &mut crate::support::lsp::Client| {
        let line = |hint: &serde_json::Value| {
            format!("{} {}", hint["position"]["line"], hint["label"].as_str().unwrap())
        };
        Vec::from_iter(client.inlay_hints(&file).iter().map(line))
    };
    assert_eq!(hints(&mut client), ["2 ✓ entailed"]);
    assert!(client.hover(&file).contains("It is false in the model."));
    client.action(&file.at(1, 11), "pin-false").unwrap();
    client.diagnostics_when(&file, |all| {
        all.iter().any(|it| it["message"] == "Entailed by the premises and the pins.")
    });
    let pinned = "1 a = true, b = false, c = false (pinned), d = true";
    assert_eq!(hints(&mut client), ["0 a = true, b = false", pinned, "2 ✓ entailed"]);
}
