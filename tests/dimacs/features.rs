//! Hover, navigation and the rest of what an editor asks.

use crate::support::ide::Fixture;
use cnfls::ide::Settings;
use cnfls::logic::{Budget, Cancel};
use expect_test::expect;

const FILE: &str = "c 1 rain\nc 2 wet\np cnf 4 5\nc weather\n1 0\n-1 2 0\nc the rest\nc of it\n-1 3 4 0\n-2 -3 0\n1 2 3 -4 0\n";

/// `FILE` with the cursor before `place`, and its verdict.
fn at(place: &str) -> Fixture {
    cnfls::sat::set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    let mut fixture = Fixture::dimacs(&FILE.replacen(place, &format!("$0{place}"), 1));
    let options = Settings::default().for_analysis();
    let budget =
        Budget::new(Some(options.timeout), Cancel::default()).with_memory(options.memory_limit);
    fixture.snapshot.verdict = crate::support::decide(&fixture.snapshot.document, options, &budget);
    fixture
}

#[test]
fn hovers() {
    expect![[r#"
        rain (variable 1)

        It is forced: true in every model.

        This clause stands under “weather”.

        rain is in 2 clauses: 1 of one literal, 1 of four or more literals.
        ¬rain is in 2 clauses: 1 of two literals, 1 of three literals.
        It is a unit: a clause has no other literal.

        Of 4 variables, it has rank 4 to resolve on (product 4) and rank 1 to split on (total 4).
        --
        Clause 3 of 5

        ¬rain ∨ x3 ∨ x4

        It stands under “the rest”.

        True in the model by x4.
        --
        cnf: 4 variables, 5 clauses

        12 literals · ratio 1.25 clauses a variable

        width     1   2   3   4
        clauses   1   2   1   1

        Best to resolve on: 4 (product 1), wet (product 2), 3 (product 2)

        Best to split on: rain (4 times), wet (3 times), 3 (3 times)
    "#]]
    .assert_eq(&["-1 2 0", "0\n-2", "cnf"].map(|place| at(place).hover()).join("--\n"));
    assert_eq!(at("weather").hover(), "no hover\n");
}

#[test]
fn hover_works_beside_an_error() {
    assert!(Fixture::dimacs("p cnf 2 2\n1 oops 0\n$01 2 0\n").hover().contains("total 2"));
}

#[test]
fn occurrences_tell_the_signs_apart() {
    let fixture = at("-1 2 0");
    let (features, offset) = (fixture.snapshot.features(), fixture.range.start);
    let found = features.occurrences(offset, fixture.snapshot.document.text().whole());
    expect![[r#"
        c «1»Mention rain
        c 2 wet
        p cnf 4 5
        c weather
        «1»Positive 0
        «-1»Negative 2 0
        c the rest
        c of it
        «-1»Negative 3 4 0
        -2 -3 0
        «1»Positive 2 3 -4 0
    "#]]
    .assert_eq(&fixture.annotated(found.iter().map(|o| (o.span, format!("{:?}", o.role)))));
    assert_eq!(&FILE[features.definition(offset).unwrap().range()], "rain");
}

#[test]
fn inlay_hints_show_names_and_the_model() {
    let fixture = at("cnf");
    let hints = fixture.snapshot.features().inlay_hints(fixture.snapshot.document.text().whole());
    let edits: Vec<_> = hints
        .iter()
        .map(|h| cnfls::syntax::Edit::insert(h.offset, format!("[{}]", h.label)))
        .collect();
    expect![[r#"
        c 1 rain[= forced true]
        c 2 wet[= forced true]
        p cnf 4 5
        c weather
        1[rain ✓✓] 0
        -1[¬rain ✗✗] 2[wet ✓✓] 0
        c the rest
        c of it
        -1[¬rain ✗✗] 3[✗✗] 4[✓✓] 0
        -2[¬wet ✗✗] -3[✓✓] 0
        1[rain ✓✓] 2[wet ✓✓] 3[✗✗] -4[✗✗] 0
    "#]]
    .assert_eq(&fixture.edited(&edits));
}

#[test]
fn tokens() {
    let fixture = Fixture::dimacs("c 1 a bool\np wcnf 2 1 5\n5 1 c why\n-2 0\n");
    let tokens = fixture.snapshot.features().tokens(fixture.snapshot.document.text().whole());
    expect![[r#"
        «c »Comment«1»Variable« »Comment«a»Label« bool»Comment
        «p wcnf»Keyword «2»Number «1»Number «5»Number
        «5»Number «1»Variable «c why»Comment
        «-2»Negated «0»Operator
    "#]]
    .assert_eq(&fixture.annotated(tokens.iter().map(|t| (t.span, format!("{:?}", t.kind)))));
}

#[test]
fn outline_folds_and_selection() {
    let fixture = at("3 4 0");
    let features = fixture.snapshot.features();
    let symbols = features
        .symbols()
        .into_iter()
        .map(|s| format!("{:?} {} ({})\n", s.kind, s.name, s.detail.unwrap()));
    let folds =
        features.folds().into_iter().map(|fold| format!("fold {:?}\n", &FILE[fold.span.range()]));
    let ranges = features.selection_ranges(fixture.range.start).into_iter();
    let ranges = ranges.map(|span| format!("select {:?}\n", &FILE[span.range()]));
    expect![[r#"
        Variable rain (1)
        Variable wet (2)
        Header p cnf 4 5 (cnf)
        Section weather (2 clauses)
        Section the rest (3 clauses)
        fold "c 1 rain\nc 2 wet"
        fold "c weather\n1 0\n-1 2 0"
        fold "c the rest\nc of it\n-1 3 4 0\n-2 -3 0\n1 2 3 -4 0"
        select "3"
        select "-1 3 4"
        select "-1 3 4 0"
        select "c the rest\nc of it\n-1 3 4 0\n-2 -3 0\n1 2 3 -4 0"
        select "c 1 rain\nc 2 wet\np cnf 4 5\nc weather\n1 0\n-1 2 0\nc the rest\nc of it\n-1 3 4 0\n-2 -3 0\n1 2 3 -4 0\n"
    "#]].assert_eq(&symbols.chain(folds).chain(ranges).collect::<String>());
}

#[test]
fn completion_gives_the_header_and_numbers_for_names() {
    let completed = |marked: &str| -> Vec<String> {
        let fixture = Fixture::dimacs(marked);
        let found = fixture.snapshot.features().completions(fixture.range.start);
        found.into_iter().map(|completion| fixture.edited(&[completion.edit])).collect()
    };
    assert_eq!(completed("p$0\n1 -3 0\n"), ["p cnf 3 1\n1 -3 0\n"]);
    assert_eq!(completed("c 1 rain\nc 2 cold\n1 -RA$0"), ["c 1 rain\nc 2 cold\n1 -1"]);
    assert_eq!(completed("c 1 rain\nc 2 cold\n1 co$0"), ["c 1 rain\nc 2 cold\n1 2"]);
    assert!(completed("c 1 rain\nc some ra$0").is_empty());
    assert!(completed("c 1 x1\n1$0").is_empty());
}
