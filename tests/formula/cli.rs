//! `cnfls convert` and `cnfls valid`, with limboole as a peer.

use crate::formula::oracle::{Sample, parse, rows};
use crate::support::{cnfls, corpus, run};
use cnfls::syntax::formula::{Flavor, translate};
use cnfls::syntax::{Document, Language};
use expect_test::expect;

fn convert(arguments: &str, input: &str) -> String {
    let words: Vec<&str> = ["convert", "-"].into_iter().chain(arguments.split(' ')).collect();
    let ran = cnfls(&words, input);
    format!("$ {arguments} ({})\n{}{}", ran.status, ran.stdout, ran.stderr)
}

#[test]
fn every_direction() {
    let formula = "% Weather\nh1: rain -> wet & cold\n!(wet ^ ice)\ngoal rain -> ice\n";
    let dimacs = "c 1 rain\nc 2 wet\np cnf 3 2\n-1 2 0\n1 3 0\n";
    let from_formula = [
        "--to nnf",
        "--to cnf",
        "--to dnf",
        "--to cnf --method polarity",
        "--to dimacs",
        "--to limboole",
    ];
    let mut shown = from_formula.map(|arguments| convert(arguments, formula)).concat();
    shown += &["--to formula", "--to dnf", "--to table"]
        .map(|arguments| convert(arguments, dimacs))
        .concat();
    expect![[r#"
        $ --to nnf (0)
        % Weather
        h1: !rain | wet & cold
        (!wet | ice) & (wet | !ice)
        goal !rain | ice
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        $ --to cnf (0)
        % Weather
        h1: (!rain | wet) & (!rain | cold)
        (!wet | ice) & (wet | !ice)
        goal !rain | ice
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        $ --to dnf (0)
        % Weather
        !rain & !wet & !ice | !rain & wet & ice | wet & cold & ice
        goal !rain | ice
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        $ --to cnf --method polarity (0)
        % Weather
        h1: t1
        % t1 -> (rain -> wet & cold)
        !t1 | !rain | t2
        % t2 -> (wet & cold)
        !t2 | wet
        !t2 | cold
        !t3
        % t3 <- (wet ^ ice)
        t3 | !wet | ice
        t3 | wet | !ice
        goal rain -> ice
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        $ --to dimacs (0)
        c These are the premises alone, without 1 goal.
        c 1 rain
        c 2 wet
        c 3 cold
        c 4 ice
        p cnf 4 4
        c [h1]
        -1 2 0
        -1 3 0
        c [Weather]
        -2 4 0
        2 -4 0
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        cnfls: These are the premises alone, without 1 goal.
        $ --to limboole (0)
        % These are the premises alone, without 1 goal.
        (rain -> wet & cold)
        & !(wet <-> !ice)
        cnfls: -:3: `^` is read as exclusive or. Write `&` if it means “and”.
        cnfls: These are the premises alone, without 1 goal.
        $ --to formula (0)
        !rain | wet
        rain | x3
        $ --to dnf (0)
        !rain & x3 | wet & rain | wet & x3
        $ --to table (0)
        rain  wet  x3  │ !rain | wet  │ rain | x3  │ (!rain | wet) & (rain | x3)
        0     0    0   │ 1            │ 0          │ 0
        0     0    1   │ 1            │ 1          │ 1
        0     1    0   │ 1            │ 0          │ 0
        0     1    1   │ 1            │ 1          │ 1
        1     0    0   │ 0            │ 1          │ 0
        1     0    1   │ 0            │ 1          │ 0
        1     1    0   │ 1            │ 1          │ 1
        1     1    1   │ 1            │ 1          │ 1

        True in 4 of 8 rows: the formula is satisfiable, but not valid.
    "#]]
    .assert_eq(&shown);
}

#[test]
fn refusals() {
    let arguments =
        ["--to dnf --method tseitin", "--to formula --method equivalent", "--to table --trace"];
    let shown = arguments.map(|arguments| convert(arguments, "a")).concat()
        + &convert("--to nnf", "p cnf 1 1\na 1 0\n1 0\n");
    expect![[r#"
        $ --to dnf --method tseitin (2)
        cnfls: The method `tseitin` cannot convert to `dnf`.
        $ --to formula --method equivalent (2)
        cnfls: The method `equivalent` cannot convert to `formula`.
        $ --to table --trace (2)
        cnfls: converting to `table` has no steps to trace
        $ --to nnf (2)
        cnfls: Formulas cannot say all that this qdimacs file says.
    "#]]
    .assert_eq(&shown);
    let broken = cnfls(&["convert", "-", "--to", "cnf"], "a -> b -> c");
    assert_eq!((broken.status, broken.stdout.as_str()), (2, ""));
    assert!(broken.stderr.contains("ambiguous-implication"));
}

#[test]
fn another_language_has_the_same_number_of_models() {
    let count = |text: &str| {
        let ran = cnfls(&["count", "-"], text);
        let count = ran.stdout.lines().find_map(|line| line.strip_prefix("c s exact arb int "));
        count.unwrap_or_else(|| panic!("{text}{ran:?}")).parse::<usize>().unwrap()
    };
    for (text, models) in [
        ("a | false", 1),
        ("true\na -> b & true", 3),
        ("false", 0),
        ("atmost(2, a, b)\nc", 4),
        ("p cnf 3 1\n1 2 0\n", 6),
        ("p cnf 2 0\n", 4),
        (
            "c 1 Or\nc 2 café\nc 3 cafe\u{301}\nc 4 ___\nc 5 a'\nc 6 a\np cnf 6 6\n1 0\n2 0\n-3 0\n4 0\n5 0\n6 0\n",
            1,
        ),
    ] {
        assert_eq!(count(text), models, "{text}");
        for to in ["limboole", "formula", "dimacs", "dimacs --method equivalent"] {
            let arguments =
                Vec::from_iter(["convert", "-", "--to"].into_iter().chain(to.split(' ')));
            assert_eq!(count(&cnfls(&arguments, text).stdout), models, "{text} as {to}");
        }
    }
    expect![[r#"
        $ --to limboole (0)
        (a | a & !a)
        $ --to limboole (2)
        cnfls: The premises have no variable and are true. Limboole has no constants, and a variable would change the number of models.
    "#]]
        .assert_eq(&["a | false", "true"].map(|it| convert("--to limboole", it)).concat());
}

#[test]
fn a_trace_is_comments_above_the_same_result() {
    let input = "a & b | c\n(a ^ c) -> b\n";
    for (arguments, language) in [
        (["cnf", "equivalent"], Language::Formula),
        (["cnf", "tseitin"], Language::Formula),
        (["dimacs", "equivalent"], Language::Dimacs),
        (["dimacs", "polarity"], Language::Dimacs),
    ] {
        let plain = ["convert", "-", "--to", arguments[0], "--method", arguments[1]];
        let (result, traced) = (
            cnfls(&plain, input).stdout,
            cnfls(&[&plain[..], &["--trace"]].concat(), input).stdout,
        );
        assert!(traced.ends_with(&result) && traced.contains("Line 2"), "{traced}");
        let [a, b] =
            [&result, &traced].map(|text| Document::new(text, language).problem().unwrap());
        assert_eq!((a.cnf, a.names), (b.cnf, b.names));
    }
}

#[test]
fn validity_and_counterexamples() {
    let valid = |input| {
        let ran = cnfls(&["valid", "-"], input);
        (ran.status, ran.stdout)
    };
    assert_eq!(valid("(a -> b) | (b -> a)"), (0, "valid\n".to_owned()));
    assert_eq!(valid("a -> b\na\ngoal b"), (0, "valid\n".to_owned()));
    assert_eq!(valid("a -> b\nb\ngoal a"), (1, "not valid\na = false\nb = true\n".to_owned()));
}

fn limboole_says(arguments: &[&str], input: &str) -> String {
    let ran = run("limboole", arguments, input);
    ran.stdout.split_whitespace().nth(1).unwrap_or_else(|| panic!("{input}: {ran:?}")).to_owned()
}

#[test]
#[ignore = "needs peers"]
fn limboole_reads_what_we_read_and_write() {
    for sample in
        (0..24).map(|seed| Sample::new(1000 + seed)).filter(|sample| !sample.text.contains('\r'))
    {
        let Ok(written) = translate(&sample.document(), Flavor::Limboole) else {
            assert!(parse(&sample.document()).premise_vars().is_empty(), "{}", sample.text);
            continue;
        };
        let satisfiable = rows().any(|row| sample.holds(row));
        assert_eq!(limboole_says(&["-s"], &written) == "SATISFIABLE", satisfiable, "{written}");
        if sample.language == Language::Limboole {
            let nnf = cnfls(&["convert", "-", "--to", "nnf"], &written).stdout;
            assert_eq!(
                limboole_says(&[], &format!("({written}) <-> ({nnf})")),
                "VALID",
                "{written}"
            );
        }
    }
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn the_corpus_converts_as_limboole_would_have_it() {
    for name in ["example", "count2live", "var0", "comment0"] {
        let path = corpus(&format!("limboole/{name}.boole"));
        let (text, path) = (std::fs::read_to_string(&path).unwrap(), path.to_str().unwrap());
        assert_eq!(
            cnfls(&["valid", path], "").status == 0,
            limboole_says(&[], &text) == "VALID",
            "{name}"
        );
        let nnf = cnfls(&["convert", path, "--to", "nnf"], "").stdout;
        assert_eq!(limboole_says(&[], &format!("({text}\n) <-> ({nnf}\n)")), "VALID", "{name}");
        let dimacs = cnfls(&["convert", path, "--to", "dimacs"], "").stdout;
        assert_eq!(run("cadical", &["-q"], dimacs).status, 10, "{name}");
    }
    let broken = corpus("limboole/implies2.boole");
    assert!(
        cnfls(&["valid", broken.to_str().unwrap()], "")
            .stderr
            .contains("An operand is missing after `->`")
    );
}
