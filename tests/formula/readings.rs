//! Text with two likely readings is refused, and each reading has a fix.

use crate::formula::errors::report;
use crate::formula::oracle::{model_count, read};
use crate::support::cnfls;
use crate::support::ide::Fixture;
use cnfls::ide::{Snapshot, fixes};
use cnfls::syntax::{Document, Language, Severity, Span};
use expect_test::expect;

/// `text` has one finding. Its fixes are offered, lead to these numbers of models without a further
/// finding, and are all left alone by fix-all.
#[track_caller]
fn check(severity: Severity, text: &str, counts: &[usize]) {
    let snapshot = Snapshot::new(Document::new(text, Language::Formula));
    let findings = snapshot.document.findings(10).kept;
    let [finding] = &findings[..] else { panic!("{text}\n{findings:#?}") };
    assert_eq!(finding.severity, severity, "{text}");
    assert_eq!(snapshot.document.has_errors(), severity == Severity::Error, "{text}");
    assert!(fixes::all(&snapshot).is_empty(), "{text}");
    let offered = fixes::at(&snapshot, finding.span);
    let fixed =
        Vec::from_iter(offered.iter().map(|(_, fix)| snapshot.document.text().edited(&fix.edits)));
    let found = Vec::from_iter(fixed.iter().map(|it| model_count(&read(it))));
    assert_eq!(found, counts, "{text}\n{fixed:#?}");
}

#[track_caller]
fn refused(text: &str, counts: &[usize]) {
    check(Severity::Error, text, counts);
}

#[track_caller]
fn accepted(text: &str, models: usize) {
    let parse = read(text);
    assert_eq!(parse.findings(10).kept, [], "{text}");
    assert_eq!(model_count(&parse), models, "{text}");
}

#[test]
fn a_call_without_arguments_is_no_variable() {
    refused("And(a, Or)", &[0, 1]);
    refused("Or(a, Not(And))", &[1, 3]);
    refused("Or", &[0, 1]);
    refused("And(a) == Or", &[1, 2]);
    refused("z3.Or(a, b)", &[3, 1]);
    refused("a & BoolVal(False)", &[1]);
    accepted("Or[1] & Order & s.any(1)\nAnd: Or(a)", 1);
    assert_eq!(cnfls(&["solve", "-"], "Or\n").status, 2);
}

#[test]
fn a_set_of_sets_is_not_flattened() {
    refused("let Teams = {{ann,bo},{bo,cy}}\nexactly(1, pick[T] for T in Teams)", &[2, 3]);
    refused("let A = {a,b}\nlet B = 1..3\nexactly(1, x[i] for i in {A, B, 7})", &[3, 6]);
    refused("exactly(1, x[i] for i in {{}, {1}, {1..2}})", &[2]);
    accepted("exactly(1, x[i] for i in {1..3, 7})", 4);
    let joined = read("let A = {a}\nany(x[i] for i in { *A,b, c,*A})");
    assert_eq!(joined.formatted(), "let A = {a}\nany(x[i] for i in {*A, b, c, *A})\n");
    assert!(
        cnfls::syntax::formula::Parse::latex(joined.statements())
            .contains(r"A \cup \{b, c\} \cup A")
    );
}

#[test]
fn a_name_that_ends_with_its_binder_is_no_family() {
    for name in ["x_i", "x_i'", "x_i_1", "x_i[2]", r"\alpha_i"] {
        refused(&format!("exactly(1, {name} for i in 1..3)"), &[3, 3, 0]);
    }
    for name in ["i", "xi", "xᵢ", "x.i"] {
        refused(&format!("exactly(1, {name} for i in 1..3)"), &[3, 0]);
    }
    for name in ["x_i_j", "x_ij", "x_i[j]"] {
        refused(&format!("exactly(1, {name} for i in 1..2, j in 1..2)"), &[4, 4, 0]);
    }
    refused("for i in 1..2: x_i -> x_{i+1}", &[4, 5]);
    for name in ["x", "isColour"] {
        refused(&format!("exactly(1, {name} for colour in 1..3)"), &[3, 0]);
    }
    accepted("atmost(2, a for i in 1..2, b)", 3);
    accepted("atmost(2, x[i] for i in 1..2, weight in 1..2)", 3);
    accepted("for n in 1..2: on -> x[n]", 5);
    accepted("for a in 1..2: is_a[a] & is_a_dog", 1);
}

#[test]
fn an_index_that_misses_its_value_is_no_other_variable() {
    refused("for i in 1..2:\n  a[i]\n  !a[i]", &[0, 1]);
    refused("any(p[i] for i in 1..2)\n!p[i]", &[0, 3]);
    refused("let n = 2\nfor i in 1..n: x_{i}\n!x_n", &[0, 1]);
    refused("for i in 1..2: q[i,1]\n!q(2,1)", &[0, 1]);
    refused("for i in 1..2: q(i)\nfor i in 2..3: !q[i]", &[0, 1]);
    for name in ["x_1", "x1", "x_{1}"] {
        refused(&format!("exactly(1, x[i] for i in 1..3)\n!{name}"), &[2, 3]);
    }
    for name in ["x[1][2]", "x_1_2", "x_{1,2}"] {
        refused(&format!("exactly(1, x[i,j] for i in 1..2, j in 1..2)\n!{name}"), &[3, 4]);
    }
    accepted("for i in 1..2: x[i] & t[i]\nx3 & x_a & t1", 1);
    accepted("for i in 1..2: q[i]\nq(a) & x_i", 1);
}

#[test]
fn a_premise_is_not_labelled_as_the_conclusion() {
    refused("p | q\nConclusion: q", &[3, 2]);
    refused("Prove: q\np | q", &[3, 2]);
    accepted("p | q\nconclusion: q\ngoal p", 2);
}

#[test]
fn fixing_a_long_arrow_does_not_choose_how_its_chain_is_read() {
    let fixture = Fixture::formula("p ⟺ q ⟺ r\np ⟺ s");
    assert_eq!(fixture.edited(&fixes::all(&fixture.snapshot)), "p ⟺ q ⟺ r\np <-> s");
}

#[test]
fn a_range_does_not_count_down() {
    refused("any(x[i] for i in 3..1)", &[7, 0]);
    refused("let N = 3\nany(x[i] for i in N..1)", &[7, 0]);
    accepted("for i in 1..3, j in i..1: x[i,j]", 1);
    check(Severity::Warning, "let N = 0\nfor i in 2..N: x[i]", &[]);
}

#[test]
fn a_comment_that_reads_as_arithmetic_is_in_doubt() {
    let sized = |value: &str| format!("let K = 2\nlet N = {value}\nexactly(1, x[i] for i in 1..N)");
    refused(&sized("7 % 4"), &[3, 7]);
    refused(&sized("7%4"), &[3, 7]);
    refused(&sized("7 %% 4"), &[3, 7]);
    refused(&sized("8 // 2"), &[4, 8]);
    refused(&sized("7 % K + 1"), &[2, 7]);
    refused(&sized("7 % (K * 2) # the rest"), &[3, 7]);
    refused(&sized("7 % 4\n  + 1"), &[4, 8]);
    refused("exactly(1, x[i] for i in 1..8 // 2\n)", &[4, 8]);
    for comment in ["% 7 days", "% size", "// see above", "# 4", "% 1..9", "%", "% ---"] {
        accepted(&sized(&format!("7 {comment}")), 7);
    }
    accepted("let E = {\n  (1,2), % 1\n  (2,3) % 2\n} % 2\nany(x[e] for e in E) % 3", 3);
}

#[test]
fn a_chain_of_double_arrows_may_say_that_all_are_equal() {
    for sign in ["⇔", "≡", r"\Leftrightarrow", r"\Longleftrightarrow", r"\iff", r"\equiv"] {
        refused(&format!("a {sign} b {sign} c"), &[2, 4]);
        refused(&format!("e & (a {sign} b {sign}\n  c {sign} d)"), &[2, 8]);
        accepted(&format!("a {sign} (b {sign} c)"), 4);
        accepted(&format!("a <-> b {sign} b <-> a"), 4);
        let parse = read(&format!("((a {sign} b) {sign} c) {sign} (d {sign} e)"));
        accepted(&parse.printer(parse.names()).print(parse.premises().root()), 16);
    }
    for sign in ["<->", "<=>", "↔", r"\leftrightarrow"] {
        accepted(&format!("a {sign} b {sign} c"), 4);
    }
}

#[test]
fn a_lone_prime_beside_its_variable_may_negate() {
    refused("a\na'", &[0, 1]);
    refused("a | b\na'b", &[1, 3]);
    refused("aa'", &[0, 1, 1]);
    accepted("a\n(a')\na'", 1);
    for (marked, expected) in
        [("$0b\n!b | a'\na\n", "(a')\na\n"), ("h: $0b & a'\na\n", "h: (a')\na\n")]
    {
        assert_eq!(Fixture::formula(marked).apply("resolve").as_deref(), Ok(expected));
    }
}

#[test]
fn an_index_that_runs_over_the_edge_gets_a_warning() {
    let houses = "let N = 3\nfor c in {green, white}: exactly(1, at[c,h] for h in 1..N)\n";
    let rule = "for h in 1..N: at[green,h] -> at[white,h+1]\n";
    check(Severity::Warning, &format!("{houses}{rule}"), &[5, 2]);
    check(
        Severity::Warning,
        &format!("{houses}all(at[green,h] -> at[white,h-1] | at[white,h+1] for h in 1..N)"),
        &[4],
    );
    let nested = "for h in 1..N: at[green,h] -> any(at[c,h+1] for c in {white})";
    check(Severity::Warning, &format!("{houses}{nested}"), &[5, 2]);

    // A second rule does not make the sixth house real, and nor does the fix of the first.
    let rules = "let C = {green, white, red, blue}\nfor h in 1..5: at[green,h] -> at[white,h+1]\nfor h in 1..5: at[red,h] -> at[blue,h+1]\n";
    let document = Document::new(rules, Language::Formula);
    let warnings = document.findings(10).kept;
    assert_eq!(warnings.len(), 2);
    for fix in &warnings[0].fixes {
        let left = document.edited(&fix.edits).findings(10).kept;
        assert!(left.len() == 1 && left[0].message.contains("at[blue,6]"), "{left:?}");
    }
    accepted("for i in 1..3: a[i] -> a[i+1]", 5);
    accepted("at[0]\nfor t in 1..3: at[t-1] -> at[t]\nany(at[t] for t in 1..3)", 1);
    accepted("all(x[i] for i in 1..3)\nfor i in 1..3: x[i] -> x[i mod 3 + 1]", 1);
}

#[test]
fn the_messages_name_both_readings() {
    let texts = [
        "And(a, Or)",
        "a Or b",
        "let Teams = {{ann,bo},{bo,cy}}",
        "exactly(1, x_i for i in 1..3)",
        "for i in 1..2: p[i], q[i] |- q[1]",
        "for i in 1..2: q[i]\n!q(2)",
        "for i in 5..1: x[i]",
        "let N = 7 % 4",
        "a ⇔ b ⇔ c",
        "a\na'",
        "let N = 5\nany(at[h] for h in 1..N)\nfor h in 1..N: at[h] -> at[h+1]",
    ];
    expect![[r#"
        "And(a, Or)"
          syntax «Or»: `Or` may be z3's `Or()` without arguments, which is false, or a variable.
            "And(a, Or())"
            "And(a, Or_)"
        "a Or b"
          syntax «Or»: `Or` is not an operator here; write `|`.
            ! "a | b"
        "let Teams = {{ann,bo},{bo,cy}}"
          bad-value «{ann,bo}»: A set cannot hold the set `{ann,bo}`. A tuple such as `(a,b)` is one element, and `*A` gives the elements of `A`.
            "let Teams = {(ann,bo),(bo,cy)}"
            "let Teams = {*{ann,bo},*{bo,cy}}"
        "exactly(1, x_i for i in 1..3)"
          stray-index «x_i»: `x_i` is one variable, whatever value `i` has. For one per value, write `x[i]`.
            "exactly(1, x[i] for i in 1..3)"
            "exactly(1, x_{i} for i in 1..3)"
            "exactly(1, x_i for _i1 in 1..3)"
        "for i in 1..2: p[i], q[i] |- q[1]"
          stray-index «i»: No `for` reaches this `i`, so it is a symbol and takes no values.
            "for i in 1..2: p[i], for i in 1..2: q[i] |- q[1]"
            "let Symbol_i = {i}\nfor i in 1..2: p[i], q[i] |- q[1]"
        "for i in 1..2: q[i]\n!q(2)"
          stray-index «q»: `q(2)` is a variable of its own, and not `q[2]`.
            "for i in 1..2: q[i]\n!q[2]"
            "for i in 1..2: q[i]\n!q_(2)"
        "for i in 5..1: x[i]"
          empty-range «5..1»: `5..1` is empty, since a range does not count down.
            "for i in 1..5: x[i]"
            "for i in {}: x[i]"
        "let N = 7 % 4"
          syntax «%»: `%` starts a comment; the operator is written `mod`.
            "let N = 7 mod 4"
            "let N = 7 # 4"
        "a ⇔ b ⇔ c"
          syntax «⇔»: A chain of `⇔` may say that all are equal, as in SymPy, or group to the left, which says something else.
            "Equivalent(a, b, c)"
            "(a ⇔ b) ⇔ c"
        "a\na'"
          primed-name «a'»: `a'` is a variable of its own here: `'` does not negate.
            "a\n!a"
            "a\n(a')"
        "let N = 5\nany(at[h] for h in 1..N)\nfor h in 1..N: at[h] -> at[h+1]"
          stray-index «at[h+1]»: `h+1` runs over the edge, to `at[6]`: without arithmetic, this index is in 1..5. A variable beyond the edge may be true.
            "let N = 5\nany(at[h] for h in 1..N)\nfor h in 1..N if h+1 in 1..N: at[h] -> at[h+1]"
            "let N = 5\nany(at[h] for h in 1..N)\nfor h in 1..N: at[h] -> at[h+1]\n!at[6]"
    "#]].assert_eq(&report(Language::Formula, &texts));
}

#[test]
fn an_accent_is_the_same_composed_or_not() {
    let apart = |text: &str| text.replace('È', "e\u{301}");
    for text in [
        "café & !cafÈ",
        "x[é] & !x[È]",
        "é(1) & !È(1)",
        r"é & !\mathit{È}",
        "let é = 1\nx[È] & !x[1]",
        "for é in 1..2: x[È] & !x[1]",
    ] {
        accepted(&apart(text), 0);
    }
    assert!(Document::new(&apart("order é > È"), Language::Formula).has_errors());

    let text = apart("cafÈ | café | thé\nfor i in 1..2: é_{i} | È_1\ncafÈ");
    let fixture = Fixture::formula(&text);
    let features = fixture.snapshot.features();
    assert_eq!(features.occurrences(0, Span::new(0, text.len())).len(), 3);
    assert_eq!(features.completions(text.len())[0].label, "café");
    let renamed = |offset, new: &str| {
        fixture.snapshot.rename(offset, &apart(new)).map(|it| fixture.edited(&it))
    };
    assert_eq!(renamed(0, "bÈ").unwrap(), apart("bé | bé | thé\nfor i in 1..2: é_{i} | È_1\nbé"));
    assert!(renamed(0, "thÈ").unwrap_err().contains("already a variable"));
    assert!(renamed(text.find("é_{").unwrap(), "y").unwrap().contains("y_{i} | y_1"));
}
