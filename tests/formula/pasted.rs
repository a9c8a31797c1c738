//! Text from books, word processors and other languages, which must never be misread in silence.

use crate::formula::errors::report;
use crate::formula::oracle::parse;
use crate::support::cnfls;
use crate::support::ide::Fixture;
use cnfls::ide::{Snapshot, fixes, lints};
use cnfls::logic::Budget;
use cnfls::syntax::{Code, Document, Language, Severity};
use expect_test::expect;

/// Each statement with its kind, in one spelling; or the errors.
pub fn reading(text: &str) -> String {
    let document = Document::new(text, Language::Formula);
    if document.has_errors() {
        let errors = document.findings(10).kept.into_iter();
        return errors.map(|error| format!("error «{}»", &text[error.span.range()])).collect();
    }
    let parse = parse(&document);
    let printer = cnfls::syntax::formula::Printer::symbols(parse.names());
    let statements = parse.statements().map(|statement| {
        format!("{:?} {}", statement.kind(), printer.print(statement.formula().root()))
    });
    statements.collect::<Vec<_>>().join("; ")
}

fn fixed(text: &str, language: Language) -> String {
    let fixture = Fixture::new(text, language);
    fixture.edited(&fixes::all(&fixture.snapshot))
}

#[test]
fn constants_turnstiles_and_full_stops_are_read_as_meant() {
    for (text, expected) in [
        ("p & False", "Premise p ∧ ⊥"),
        ("p | True", "Premise p ∨ ⊤"),
        ("TRUE -> FALSE & Truth", "Premise ⊤ → ⊥ ∧ Truth"),
        ("T & F", "Premise T ∧ F"),
        ("p & (p -> q) |- q", "Premise p ∧ (p → q); Goal q"),
        ("p → q, h: p ⊨ q", "Premise p → q; Premise p; Goal q"),
        ("[[a,b]], -a |= b", "Premise a ∨ b; Premise ¬a; Goal b"),
        ("p\n|- p\n∴ q", "Premise p; Goal p; Goal q"),
        ("p \\vdash q", "Premise p; Goal q"),
        ("p |-\n q", "Premise p; Goal q"),
        ("a|-b\na |-b\na | - b", "Premise a ∨ ¬b; Premise a ∨ ¬b; Premise a ∨ ¬b"),
        ("a, b", "error «,»"),
        ("(a, b) |- c", "error «,»"),
        ("a |- b, c", "error «,»"),
        ("a |- b |- c", "error «|-»"),
        ("p |- p\nq ⊢ p", "error «⊢»"),
        ("a·b\n¬a", "error «·»"),
        ("aˆb", "error «ˆ»"),
        ("p -> q.\np.\ngoal q", "Premise p → q; Premise p; Goal q"),
        ("(a.b | c)...\ntrue. % so", "Premise a.b ∨ c; Premise ⊤"),
        ("p. q.", "error «q»"),
        ("a & .b", "error «.»"),
        ("let OR b\nfor AND b", "Premise let ∨ b; Premise for ∧ b"),
    ] {
        assert_eq!(reading(text), expected, "{text}");
    }
}

#[test]
fn a_space_or_superscript_of_latex_is_no_operator() {
    for (text, expected) in [
        ("$~p \\lor q$", "error «~»"),
        ("\\[ x[1] \\land ~p \\]", "error «~»"),
        ("$x[1], ~q \\models p$", "error «~»"),
        ("h: $p ^ q$", "error «^»"),
        ("\\[\np \\to~q\n\\]", "error «~»"),
        ("p^1 \\land p^0", "error «^»"),
        ("$p$\n~q ^ r\nx[1] & ~q", "Premise p; Premise ¬q ⊕ r; Premise x[1] ∧ ¬q"),
        ("~p \\land (q ^ ~r)", "Premise ¬p ∧ (q ⊕ ¬r)"),
        ("a\\/~b, a^b \\vdash~c", "Premise a ∨ ¬b; Premise a ⊕ b; Goal ¬c"),
        ("~p % costs $5, \\neg~q", "Premise ¬p"),
    ] {
        assert_eq!(reading(text), expected, "{text}");
    }
    let texts = ["$\\neg~p \\land p$", "$p~\\land~q$", "$p^a \\land p^b$", "x_{\\cdots}"];
    expect![[r#"
        "$\\neg~p \\land p$"
          syntax «~»: In LaTeX `~` is a space, and elsewhere it negates. Write a blank, or `\neg`.
            "$\\neg p \\land p$"
            "$\\neg\\neg p \\land p$"
        "$p~\\land~q$"
          syntax «~»: In LaTeX `~` is a space, and elsewhere it negates. Write a blank, or `\neg`.
            "$p \\land q$"
        "$p^a \\land p^b$"
          syntax «^»: In LaTeX `^` starts a superscript, which no name can hold. Write an index, as in `p_1`, or `\oplus` for exclusive or.
        "x_{\\cdots}"
          syntax «\»: `\` stands where an index belongs.
    "#]].assert_eq(&report(Language::Formula, &texts));
    let converted = Fixture::formula("~a\n$p -> $0q$\n").apply("nnf");
    assert_eq!(converted.as_deref(), Ok("~a\n$\\neg p | q$\n"));
}

#[test]
fn no_fix_loses_a_negation_or_a_grouping() {
    let texts = [
        "x[1]' + x[1]",
        "x_{1}' + x_{1}",
        "a' + b -> c",
        "a + a' = 1",
        "P(a)' + P(1,2)",
        "a(b + c)' + d",
        "a' + b |- a'",
        "a' + b |- c",
        "for i in 1..2: x[i]' + y",
        "not a' + b",
        "x[i+1] & & y",
        "a ≠ b",
        "{p -> q, p} |= q",
    ];
    expect![[r#"
        "x[1]' + x[1]"
          syntax «x[1]' + x[1]»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "!x[1] | x[1]"
        "x_{1}' + x_{1}"
          syntax «x_{1}' + x_{1}»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "!x_{1} | x_{1}"
        "a' + b -> c"
          syntax «a' + b -> c»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "!a | b -> c"
        "a + a' = 1"
          syntax «a + a' = 1»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "a | !a <-> 1"
        "P(a)' + P(1,2)"
          syntax «P(a)' + P(1,2)»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "P & !(a) | P(1,2)"
            "!P(a) | P(1,2)"
        "a(b + c)' + d"
          syntax «a(b + c)' + d»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "a & !(b | c) | d"
        "a' + b |- a'"
          syntax «a' + b»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
        "a' + b |- c"
          syntax «a' + b»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "!a | b |- c"
        "for i in 1..2: x[i]' + y"
          syntax «+»: `+` is not an operator here; write `|`. Nor does `'` negate: write `!a` for `a'`.
        "not a' + b"
          syntax «+»: `+` is not an operator here; write `|`. Nor does `'` negate: write `!a` for `a'`.
        "x[i+1] & & y"
          syntax «&»: An operand is missing before `&`.
        "a ≠ b"
          syntax «≠»: `≠` is not an operator here; write `!=`.
            "a != b"
        "{p -> q, p} |= q"
          syntax «,»: `,` cannot stand here. A list of formulas needs no brackets, as in `p -> q, p |= q`.
    "#]].assert_eq(&report(Language::Formula, &texts));
    assert_eq!(reading("a | b != c"), "error «!=»");
}

#[test]
fn a_product_with_a_bracket_is_algebra_unless_the_file_computes_indices() {
    let texts = [
        "a(b+c)",
        "h: A(B+C)'",
        "goal a(b'+c)",
        "a(b*c) & d",
        "P(i+1)",
        "x[i+j]",
        "any(x(i+j), y)",
        "a(b+c) |- a'",
        "let N = 2\nx(i+j)",
        "for i in 1..2: y(i)\nx(i+j)",
    ];
    expect![[r#"
        "a(b+c)"
          syntax «a(b+c)»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "a & (b | c)"
        "h: A(B+C)'"
          syntax «A(B+C)'»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "h: A & !(B | C)"
        "goal a(b'+c)"
          syntax «a(b'+c)»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "goal a & (!b | c)"
        "a(b*c) & d"
          syntax «a(b*c) & d»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "a & (b & c) & d"
        "P(i+1)"
          unbound-name «i»: `i` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "x[i+j]"
          unbound-name «i»: `i` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
          unbound-name «j»: `j` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "any(x(i+j), y)"
          unbound-name «i»: `i` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
          unbound-name «j»: `j` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "a(b+c) |- a'"
          unbound-name «b»: `b` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
          unbound-name «c»: `c` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "let N = 2\nx(i+j)"
          unbound-name «i»: `i` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
          unbound-name «j»: `j` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "for i in 1..2: y(i)\nx(i+j)"
          unbound-name «i»: `i` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
          unbound-name «j»: `j` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
    "#]].assert_eq(&report(Language::Formula, &texts));
}

#[test]
fn a_lone_primed_name_stays_a_variable_with_a_fix_to_its_negation() {
    for (text, translations) in [
        ("b | c\na'\n", &["b | c\n!a\n"][..]),
        ("h: a'b\n", &["h: !a & b\n"]),
        ("goal rain'\n", &["goal !rain\n", "goal r & a & i & !n\n"]),
        ("x[1]'\n", &["!x[1]\n"]),
        ("a, b' |- c\n", &["a, !b |- c\n"]),
        ("x' <-> !x\nx'\n", &[]),
        ("for i in 1..2: x[i]' -> y\nx[1]'\n", &[]),
        ("order a'\na\n", &[]),
    ] {
        let document = Document::new(text, Language::Formula);
        assert!(!document.has_errors(), "{text}");
        let found = lints::lints(&document, &Budget::unlimited()).unwrap();
        let offered = found.of(Severity::Hint, Code::PrimedName).flat_map(|hint| &hint.fixes);
        let offered = Vec::from_iter(offered.map(|fix| document.text().edited(&fix.edits)));
        assert_eq!(offered, translations, "{text}");
        assert_eq!(fixed(text, Language::Formula), text);
    }
}

#[test]
fn the_command_line_decides_them() {
    for (text, expected) in [
        ("p & (p -> q) |- q\n", "valid"),
        ("p -> q.\np.\ngoal q\n", "valid"),
        ("p | True\n", "valid"),
        ("!(p & False)\n", "valid"),
        ("p -> q, q |- p\n", "not valid"),
    ] {
        assert!(cnfls(&["valid", "-"], text).stdout.starts_with(expected), "{text}");
    }
}

#[test]
fn an_arrow_of_look_alikes_is_fixed_whole() {
    for dash in ["‐", "‑", "‒", "–", "—", "―", "−", "﹣", "－"] {
        for (pasted, meant) in
            [("_>", "->"), ("__>", "->"), ("-_>", "->"), ("_›", "->"), ("<_>", "<->"), ("<_", "<-")]
        {
            for language in [Language::Formula, Language::Limboole] {
                let text = format!("p {} q", pasted.replace('_', dash));
                assert_eq!(fixed(&text, language), format!("p {meant} q"), "{text}");
            }
        }
    }
    for (text, meant) in [
        ("p –> –q", "p -> !q"),
        ("p ＝＞ q ＆ ！r", "p -> q & !r"),
        ("p, q |– p", "p, q |- p"),
        ("a·b\n¬a", "a&b\n¬a"),
        ("p\n  –> q", "p\n  -> q"),
    ] {
        assert_eq!(fixed(text, Language::Formula), meant);
    }
}

#[test]
fn no_automatic_fix_guesses() {
    for text in ["p – > q", "p – q", "p–q", "– p -> q", "p —", "a·b' + c", "col·lecció", "–> q"]
    {
        assert_eq!(fixed(text, Language::Formula), text);
    }
    assert_eq!(fixed("p –> q\nr -> s –> t", Language::Formula), "p -> q\nr -> s –> t");
}

#[test]
fn t_and_f_stay_variables_with_a_fix_to_the_constant() {
    let hints = |text: &str, language| {
        let document = Document::new(text, language);
        let found = lints::lints(&document, &Budget::unlimited()).unwrap();
        let hints = found.of(Severity::Hint, Code::ConstantName);
        let fixed = hints.map(|hint| hint.fixes.first().map(|f| document.text().edited(&f.edits)));
        (parse(&document).constant_like_names().concat(), fixed.collect::<Vec<_>>())
    };
    let some = |text: &str| Some(text.to_owned());
    assert_eq!(hints("goal p | T", Language::Formula), ("T".into(), vec![some("goal p | true")]));
    assert_eq!(
        hints("T ∧ F\n¬F", Language::Formula),
        ("TF".into(), vec![some("⊤ ∧ F\n¬F"), some("T ∧ ⊥\n¬⊥")])
    );
    assert_eq!(hints("[[T,a]]", Language::Formula), ("T".into(), vec![None]));
    assert_eq!(hints("T & F", Language::Limboole), (String::new(), vec![]));
}

#[test]
fn the_note_of_a_split_goes_above_the_markup_of_the_first_line() {
    for (marked, rest) in
        [("\\ a \\land $0b\n", "\\ a\n"), ("$a, $0b \\vdash c$\n", "$a \\vdash c$\n")]
    {
        let split = Fixture::formula(marked).apply("split-true").unwrap();
        let (note, below) = split.split_once('\n').unwrap();
        assert!(note.starts_with('%') && below == rest, "{split}");
    }
}

#[test]
fn rewrites_keep_sequents_full_stops_and_the_variable_goal() {
    for (id, marked, expected) in [
        ("resolve", "$0b\n!b | goal\n", "(goal)\n"),
        ("resolve", "$0b & goal\n", "(goal)\n"),
        ("resolve", "$0b & (!b | goal)\n", "(goal)\n"),
        ("nnf", "$0!!goal\n", "(goal)\n"),
        ("resolve", "$0p, p -> q |- q\n", "q |- q\n"),
        ("resolve", "q, $0p |- q\n", "q |- q\n"),
        ("resolve", "q,\\ $0p \\vdash q\n", "q\\ \\vdash q\n"),
        ("resolve", "$q$, $$0p \\vdash q$\n", "$q$ $\\vdash q$\n"),
        ("resolve", "$0p |- q\n", "|- q\n"),
        ("resolve", "$0p, !p | a, !p | b |- a &\n  b\n", "a |- a &\n  b\nb\n"),
        ("nnf", "a, $0b -> c |- c\n", "a, !b | c |- c\n"),
        ("nnf", "$0a -> b.\n", "!a | b.\n"),
        ("resolve", "$0a.\nb.\n", "b.\n"),
    ] {
        assert_eq!(Fixture::formula(marked).apply(id).as_deref(), Ok(expected), "{marked}");
    }
    let snapshot = Snapshot::new(Document::new("a ,b->c.|-  c .", Language::Formula));
    assert_eq!(snapshot.document.text().edited(&snapshot.format().unwrap()), "a, b -> c. |- c.\n");
}

#[test]
fn the_command_line_says_what_it_drops_or_cannot_do() {
    let told = |command: &str, input: &str| {
        let ran = cnfls(&command.split(' ').collect::<Vec<_>>(), input);
        format!("$ {command} ({})\n{}", ran.status, ran.stderr)
    };
    let all = [
        told("convert - --to dimacs", "c ind 3 0\np cnf 3 1\nx2 3 0\n"),
        told("convert - --to dimacs", "p cnf 2 1\n1 2 0\n"),
        told("convert - --to limboole", "order a > b\na\ngoal b\n"),
        told("apply pure -", "a | b\ngoal a & b\n"),
        told("apply autarky -", "a | b\ngoal a & b\n"),
        told("apply pure -", "a | b\n!a | !b\ngoal a\n"),
        told("apply saturate -", "(a & b) | (a & ~b)\n"),
        told("apply saturate -", "c | d\n(a & b) | (a & ~b)\n"),
        told("apply resolve - --var or", "p cnf 2 2\n1 0\n-2 0\nc 1 or\nc 2 or\n"),
        told("apply renumber -", "c made from 4 rules\np cnf 4 1\n2 4 0\n"),
    ];
    expect![[r#"
        $ convert - --to dimacs (0)
        cnfls: The variables have new numbers, which the comments give.
        cnfls: The result leaves out the directives for model counters, and 1 variable that no clause uses.
        $ convert - --to dimacs (0)
        $ convert - --to limboole (0)
        cnfls: These are the premises alone, without 1 goal.
        cnfls: The result leaves out the ordering, and 1 variable that no premise uses.
        $ apply pure - (0)
        cnfls: Nothing has changed. a, b are pure in the clauses, but the goal protects them.
        $ apply autarky - (0)
        cnfls: Nothing has changed. Clauses could be dropped, but the goal protects them: it uses their variables too.
        $ apply pure - (0)
        cnfls: Nothing has changed. No literal is pure.
        $ apply saturate - (0)
        cnfls: Nothing has changed. The file has no clauses yet: convert its premises to CNF first.
        $ apply saturate - (0)
        cnfls: Nothing has changed. The clauses are their own prime implicates. Only the premises that are clauses count: convert the rest first.
        $ apply resolve - --var or (2)
        cnfls: `or` is ambiguous: it names the variables 1, 2; give a number, or a name such as `or#1`
        $ apply renumber - (0)
        cnfls: Other comments hold numbers, which were left alone.
        cnfls: Without 2 unused variables, the count of all models changes.
    "#]].assert_eq(&all.concat());
}
