//! Templates as users meet them: mistakes, hints, hovers, navigation, actions and cores.

use std::sync::Arc;

use crate::formula::errors::report;
use crate::formula::oracle::{parse, read};
use crate::support::ide::Fixture;
use crate::support::lsp::TIMEOUT;
use crate::support::{budget, cnfls, decide};
use cnfls::ide::{Settings, diagnostics, lints};
use cnfls::logic::Budget;
use cnfls::syntax::{Code, Document, Edit, Language, Span};
use expect_test::expect;

const QUEENS: &str = include_str!("../../examples/queens.formula");
const SUDOKU: &str = include_str!("../../examples/sudoku.formula");
const COLOURING: &str = include_str!("../../examples/colouring.formula");
const EXAMS: &str = "let Exams = {logic, algebra, physics}
let Days = {mon, tue}
placed: for e in Exams: any(on[e,d] for d in Days)
apart: for d in Days, a in Exams, b in Exams if a != b: !(on[a,d] & on[b,d])
";

fn solved(marked: &str) -> Fixture {
    let mut fixture = Fixture::formula(marked);
    let options = Settings { timeout: TIMEOUT, ..Settings::default() }.for_analysis();
    fixture.snapshot.verdict = decide(&fixture.snapshot.document, options, &budget());
    fixture
}

#[test]
fn the_examples_have_their_known_counts() {
    let four = QUEENS.replace("N = 8", "N = 4");
    // The Petersen graph's chromatic polynomial is 120 at 3.
    for (text, count) in [(QUEENS, 92), (&four, 2), (SUDOKU, 1), (COLOURING, 120), (EXAMS, 0)] {
        assert!(text.lines().count() < 20);
        let exported = cnfls(&["convert", "-", "--to", "dimacs"], text).stdout;
        for text in [text, &exported] {
            let ran = cnfls(&["count", "-"], text);
            assert!(ran.stdout.contains(&format!("exact arb int {count}\n")), "{ran:?}");
        }
    }
}

#[test]
fn the_new_words_are_still_variables() {
    let parse = read(
        "for & let\nin | if\nall -> any\nlet\nfor\nexactly | atmost\nfor: mod\nAND | OR | NOT",
    );
    assert!(!parse.has_templates());
    assert_eq!((parse.statement_count(), parse.variables().count()), (8, 12));
}

#[test]
fn each_mistake_gets_one_message() {
    let texts = [
        "for i in 1..N: x[i]",
        "let Size = 3\nfor i in 1..size: x[i]",
        "for i in 1..3: x[j]",
        "any(x[i] for i in 1..3) & y[i]",
        "for i in 1..N: x[i]\nlet N = 3",
        "let N = 1\nlet N = 2",
        "let D = {mon, tue}\nfor d in D: x[d+1]",
        "let N = 3\nfor i in N: x[i]",
        "for i in 1..3 if i: x[i]",
        "for (a,b) in 1..3: x[a]",
        "for i in 0..3: x[6/i]",
        "let N = 1/0\nfor i in 1..N: x[i]\nfor i in 1..N: y[i]",
        "let N = 9223372036854775807 + 1",
        "let N = 0\nfor i in 1..N: x[i]",
        "for i in 1..3 if i > 3: x[i]",
        "for i in 1..3 x[i]",
        "for i in 1..3:",
        "exactly(a, b)",
        "exactly(1, x[i] for i in 1..3",
        "let N = 3\nN & a",
        "for i in 1..3: i",
        "x [1]",
        "for a in 1..1000, b in 1..1000, c in 1..1000: x[a,b] | y[c]",
        "for a in 1..99999, b in 1..99999, c in 1..99999 if a + b = 0: x[a]",
        "exactly(900000, x[i] for i in 1..4000000)",
        "a*b + a'c",
        "p >> q & r",
        "AtMost(a, b, 1)",
        "Implies(a)",
        "p ↑ q ↑ r",
        "p == q == r",
        "$p \\lor q$ and $\\neg p$",
        "not $p \\lor q$",
        "let N = 8 // 2",
        "any(x[i] for i in 1..4 if i % 2 == 0)",
        "for i in 1..4 if i%2 = 0: x[i]",
        "at_most(1, a, b) & a",
        "a + b + c <= 1",
        "hot + dry",
        "ab + ba",
        "not a + b",
        "for i in 1..2: goal x[i]",
        "[Or(a, b), Not(a)]",
    ];
    expect![[r#"
        "for i in 1..N: x[i]"
          unbound-name «N»: `N` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "let Size = 3\nfor i in 1..size: x[i]"
          unbound-name «size»: `size` is not defined. Did you mean `Size`?
            "let Size = 3\nfor i in 1..Size: x[i]"
        "for i in 1..3: x[j]"
          unbound-name «j»: `j` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "any(x[i] for i in 1..3) & y[i]"
          unbound-name «i»: `i` is not bound here: its `for` does not reach this far.
        "for i in 1..N: x[i]\nlet N = 3"
          unbound-name «N»: `N` has no value yet: its `let` has to come first.
        "let N = 1\nlet N = 2"
          syntax «N»: `N` is defined twice.
        "let D = {mon, tue}\nfor d in D: x[d+1]"
          bad-value «d»: `d` is the symbol mon, where an integer is needed (with d = mon).
        "let N = 3\nfor i in N: x[i]"
          bad-value «N»: `N` is the integer 3, where a range or a set is needed.
        "for i in 1..3 if i: x[i]"
          bad-value «i»: `i` is the integer 1, where a condition such as `i < j` is needed (with i = 1).
        "for (a,b) in 1..3: x[a]"
          bad-value «a,b»: These 2 names cannot bind the integer 1.
        "for i in 0..3: x[6/i]"
          bad-value «6/i»: `6/i` divides by zero (with i = 0).
        "let N = 1/0\nfor i in 1..N: x[i]\nfor i in 1..N: y[i]"
          bad-value «1/0»: `1/0` divides by zero.
        "let N = 9223372036854775807 + 1"
          bad-value «9223372036854775807 + 1»: `9223372036854775807 + 1` is too large for 64 bits.
        "let N = 0\nfor i in 1..N: x[i]"
          empty-range «1..N»: `1..N` is empty (it is 1..0), so nothing is made from it.
        "for i in 1..3 if i > 3: x[i]"
          empty-range «i > 3»: No binding meets the conditions, so the statement says nothing.
        "for i in 1..3 x[i]"
          syntax «x»: `x` stands where `:` and a formula belongs.
        "for i in 1..3:"
          syntax «for i in 1..3:»: An operand is missing after `for i in 1..3:`.
        "exactly(a, b)"
          unbound-name «a»: `a` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol.
        "exactly(1, x[i] for i in 1..3"
          syntax «(»: This `(` is never closed.
            "exactly(1, x[i] for i in 1..3)"
        "let N = 3\nN & a"
        "for i in 1..3: i"
          stray-index «i»: `i` is one variable, whatever value `i` has. For one per value, write `x[i]`.
            "for i in 1..3: x[i]"
            "for _i1 in 1..3: i"
        "x [1]"
          syntax «[»: An operator is missing before `[`. Indices follow their name without a blank.
            "x[1]"
        "for a in 1..1000, b in 1..1000, c in 1..1000: x[a,b] | y[c]"
          limit «for a in 1..1000, b in 1..1000, c in 1..1000: x[a,b] | y[c]»: Expanding this statement would take about 2,000,000,000 literals, past the limit of 5,000,000.
        "for a in 1..99999, b in 1..99999, c in 1..99999 if a + b = 0: x[a]"
          limit «for a in 1..99999, b in 1..99999, c in 1..99999 if a + b = 0: x[a]»: Expanding this statement would take about 10^16 steps of evaluation, past the limit of 200,000,000.
        "exactly(900000, x[i] for i in 1..4000000)"
          limit «exactly(900000, x[i] for i in 1..4000000)»: Expanding this statement would take about 56,000,000 clauses for counting, past the limit of 20,000,000.
        "a*b + a'c"
          syntax «a*b + a'c»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "a & b | !a & c"
        "p >> q & r"
          syntax «>>»: `>>` is SymPy's implication, which binds tighter than `&`; here it is `->` or `<-`, which bind looser.
            "(p -> q) & r"
        "AtMost(a, b, 1)"
          syntax «AtMost»: `AtMost` is not an operator here. Counts are written like `atmost(1, a, b, c)`, with `exactly`, `atmost` or `atleast`; `all` and `any` take a `for`.
        "Implies(a)"
          syntax «Implies»: `Implies` takes two arguments, and has 1.
        "p ↑ q ↑ r"
          syntax «↑»: Books and tools disagree on how `↑` and `↑` group; add brackets.
        "p == q == r"
          syntax «==»: Books and tools disagree on how `==` and `==` group; add brackets.
        "$p \\lor q$ and $\\neg p$"
          syntax «and»: `$` does not group, so `and` cannot stand beside it. Put each formula on a line of its own, or use brackets.
        "not $p \\lor q$"
          syntax «not»: `$` does not group, so `not` cannot stand beside it. Put each formula on a line of its own, or use brackets.
        "let N = 8 // 2"
          syntax «//»: `//` starts a comment; the operator is written `/`.
            "let N = 8 / 2"
            "let N = 8 # 2"
        "any(x[i] for i in 1..4 if i % 2 == 0)"
          syntax «%»: `%` starts a comment; the operator is written `mod`.
            "any(x[i] for i in 1..4 if i mod 2 == 0)"
        "for i in 1..4 if i%2 = 0: x[i]"
          syntax «%»: `%` starts a comment; the operator is written `mod`.
            "for i in 1..4 if i mod 2 = 0: x[i]"
        "at_most(1, a, b) & a"
          syntax «at_most»: `at_most` is not an operator here. Counts are written like `atmost(1, a, b, c)`, with `exactly`, `atmost` or `atleast`; `all` and `any` take a `for`.
        "a + b + c <= 1"
          syntax «a + b + c <= 1»: A sum of variables is written with `atmost`. For “or”, write `|`.
            "atmost(1, a, b, c)"
        "hot + dry"
          syntax «hot + dry»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "h & o & t | d & r & y"
            "hot | dry"
        "ab + ba"
          syntax «ab + ba»: This looks like Boolean algebra, where `+` is or, a product is and, and `'` negates. Here those are `|`, `&` and `!`.
            "ab | ba"
            "a & b | b & a"
        "not a + b"
          syntax «+»: `+` is not an operator here; write `|`.
            "not a | b"
        "for i in 1..2: goal x[i]"
          syntax «goal»: `goal` starts its statement, as in `goal for i in 1..N: x[i]`.
        "[Or(a, b), Not(a)]"
          syntax «Or»: `Or` cannot stand here. A clause set is written like `[[a,-b];[c]]`. A list of formulas needs no brackets.
    "#]].assert_eq(&report(Language::Formula, &texts));
}

fn hints(text: &str) -> String {
    let document = Document::new(text, Language::Formula);
    let mut found = lints::lints(&document, &Budget::unlimited()).unwrap();
    found.merge(&document.findings(250));
    let kept =
        found.kept.iter().filter(|it| matches!(it.code, Code::StrayIndex | Code::SimilarName));
    kept.map(|it| format!("«{}» {}\n", &text[it.span.range()], it.message)).collect()
}

#[test]
fn a_variable_outside_its_family_gets_a_hint() {
    let slips = [
        format!("{QUEENS}q[9,1] | q[1,1]\n!q[3]"),
        format!("{QUEENS}goal q(1,2)"),
        QUEENS.replace(" if r+d in 1..N", ""),
        format!("{EXAMS}on[logic,wed]"),
        "any(x[i] for i in 1..5)\nfor i in 1..5: x[i] -> x[i+1]".to_owned(),
        COLOURING.replace("paint[b,c]", "pant[b,c]"),
        "let n = 2\nfor i in 1..n: x_{i}\n!x_n".to_owned(),
        "for i in 1..2: p[i], q[i] |- q[1]".to_owned(),
        "any(p[i] for i in 1..2)\ngoal r(i)".to_owned(),
    ];
    expect![[r#"
        «q[9,1]» `q[9,1]` lies outside its family: index 1 is 9 here, and 1..8 everywhere else.
        «q[3]» `q[3]` is a variable of its own: everywhere else, its family is written `q[_,_]`.
        «q» `q(1,2)` is a variable of its own, and not `q[1,2]`.
        «q[r,r+d]» `r+d` runs over the edge, to `q[1,-6]`: without arithmetic, this index is in 1..8. A variable beyond the edge may be true.
        «on[logic,wed]» `on[logic,wed]` lies outside its family: index 2 is wed here, and mon, tue everywhere else.
        «x[i+1]» `i+1` runs over the edge, to `x[6]`: without arithmetic, this index is in 1..5. A variable beyond the edge may be true.
        «pant» `pant` occurs only here. Did you mean `paint`?
        «x_n» `x_n` is a variable of its own, and not `x_2`.
        «i» No `for` reaches this `i`, so it is a symbol and takes no values.
        «i» No `for` reaches this `i`, so it is a symbol and takes no values.
    "#]].assert_eq(&slips.map(|it| hints(&it)).concat());
    let meant = [
        "for i in 1..4: x[i]\nfor i in 5..8: !x[i]",
        "any(x[i] for i in 1..8)\nfor i in 1..2: !x[i]",
        "at[0]\nfor t in 1..5: at[t-1] -> at[t]\nany(at[t] for t in 1..5)",
        "x[1] | x[2]\nx[2] | x[9]\nP(a) -> P(b)",
        "let S = {a, b}\nfor a in 1..2: x[a]\nP(a)",
    ];
    for text in meant.into_iter().chain([QUEENS, SUDOKU, COLOURING, EXAMS]) {
        assert_eq!(hints(text), "", "{text}");
    }
}

#[test]
fn hovers_say_what_a_statement_makes() {
    let places = ["rows", "for c in 1..N: at", "N = 8", "q[r,c] for r"];
    let queens = places
        .map(|place| Fixture::formula(&QUEENS.replacen(place, &format!("$0{place}"), 1)).hover());
    let exams = ["apart", "Days,", "mon"]
        .map(|place| solved(&EXAMS.replacen(place, &format!("$0{place}"), 1)).hover());
    let written = Fixture::formula(&format!("{EXAMS}$0on[logic,mon]")).hover();
    expect![[r#"
        Premise: 8 instances and 232 clauses

        Over 64 variables.

        exactly(1, q[1,1], q[1,2], q[1,3], q[1,4], q[1,5], q[1,6], q[1,7], q[1,8])  % r = 1
        exactly(1, q[2,1], q[2,2], q[2,3], q[2,4], q[2,5], q[2,6], q[2,7], q[2,8])  % r = 2
        exactly(1, q[3,1], q[3,2], q[3,3], q[3,4], q[3,5], q[3,6], q[3,7], q[3,8])  % r = 3
        …
        Premise: 8 instances and 224 clauses

        Over 64 variables.

        atmost(1, q[1,1], q[2,1], q[3,1], q[4,1], q[5,1], q[6,1], q[7,1], q[8,1])  % c = 1
        atmost(1, q[1,2], q[2,2], q[3,2], q[4,2], q[5,2], q[6,2], q[7,2], q[8,2])  % c = 2
        atmost(1, q[1,3], q[2,3], q[3,3], q[4,3], q[5,3], q[6,3], q[7,3], q[8,3])  % c = 3
        …
        N

        It is the integer 8.
        q: a family of 64 variables

        Index 1: 1..8

        Index 2: 1..8
        Premise: 12 instances and 12 clauses

        Over 6 variables.

        !(on[logic,mon] & on[algebra,mon])  % d = mon, a = logic, b = algebra
        !(on[logic,mon] & on[physics,mon])  % d = mon, a = logic, b = physics
        !(on[algebra,mon] & on[logic,mon])  % d = mon, a = algebra, b = logic
        …

        The unsatisfiable core has 6 of its instances.

        By itself, this line is true when on[logic,mon] = false, on[algebra,mon] = false, on[physics,mon] = false, on[logic,tue] = false, on[algebra,tue] = false, on[physics,tue] = false.
        It is false when on[logic,mon] = true, on[algebra,mon] = true, on[physics,mon] = false, on[logic,tue] = false, on[algebra,tue] = false, on[physics,tue] = false.
        Days

        It is the set {mon, tue}, with 2 elements.
        mon

        A symbol, which stands for itself.
        on[logic,mon]

        on[logic,mon] is in 2 clauses: 1 of one literal, 1 of two literals.
        ¬on[logic,mon] is in 4 clauses of two literals.
        It is a unit: a clause has no other literal.
        It is almost pure: one sign is rare.

        Of 6 variables, it has rank 6 to resolve on (product 8) and rank 1 to split on (total 6).

        Here: position ε, polarity +1 (positive).
    "#]]
    .assert_eq(&(queens.concat() + &exams.concat() + &written));
}

#[test]
fn names_are_found_and_renamed_within_their_scope() {
    let text = "let N = 2\nlet S = {u, v}\nfor i in 1..N: x[i,u] | any(y[j] for j in i..N)\nfor i in S: x[1,i]\nx[1,u] & i\n";
    let mut out = String::new();
    for (place, new) in [
        ("N:", "Size"),
        ("i,u", "k"),
        ("i,u", "j"),
        ("i,u", "u"),
        ("i]\n", "j"),
        ("u] &", "w"),
        ("u] &", "v"),
        ("x[i", "cell"),
        ("x[i", "y"),
        ("x[i", "Xor"),
        ("1,u] &", "z"),
        ("N:", "in"),
    ] {
        let (fixture, offset) = (Fixture::formula(text), text.find(place).unwrap());
        let features = fixture.snapshot.features();
        let found = features.occurrences(offset, Span::new(0, text.len()));
        let defined = features.definition(offset).unwrap();
        let marks = found.iter().map(|it| (it.span, if it.span == defined { "*" } else { "" }));
        let renamed = fixture
            .snapshot
            .rename(offset, new)
            .map_or_else(|it| it, |edits| format!("{} edits", edits.len()));
        out += &format!("{}\n  {new}: {renamed}\n", fixture.annotated(marks).replace('\n', "; "));
    }
    expect![[r#"
        let «N»* = 2; let S = {u, v}; for i in 1..«N»: x[i,u] | any(y[j] for j in i..«N»); for i in S: x[1,i]; x[1,u] & i; 
          Size: 3 edits
        let N = 2; let S = {u, v}; for «i»* in 1..N: x[«i»,u] | any(y[j] for j in «i»..N); for i in S: x[1,i]; x[1,u] & i; 
          k: 3 edits
        let N = 2; let S = {u, v}; for «i»* in 1..N: x[«i»,u] | any(y[j] for j in «i»..N); for i in S: x[1,i]; x[1,u] & i; 
          j: `j` is in use already, in line 3; the two would become one.
        let N = 2; let S = {u, v}; for «i»* in 1..N: x[«i»,u] | any(y[j] for j in «i»..N); for i in S: x[1,i]; x[1,u] & i; 
          u: `u` is in use already, in line 3; the two would become one.
        let N = 2; let S = {u, v}; for i in 1..N: x[i,u] | any(y[j] for j in i..N); for «i»* in S: x[1,«i»]; x[1,u] & i; 
          j: 2 edits
        let N = 2; let S = {«u»*, v}; for i in 1..N: x[i,«u»] | any(y[j] for j in i..N); for i in S: x[1,i]; x[1,«u»] & i; 
          w: 3 edits
        let N = 2; let S = {«u»*, v}; for i in 1..N: x[i,«u»] | any(y[j] for j in i..N); for i in S: x[1,i]; x[1,«u»] & i; 
          v: `v` is in use already, in line 2; the two would become one.
        let N = 2; let S = {u, v}; for i in 1..N: «x»*[i,u] | any(y[j] for j in i..N); for i in S: «x»[1,i]; «x»[1,u] & i; 
          cell: 3 edits
        let N = 2; let S = {u, v}; for i in 1..N: «x»*[i,u] | any(y[j] for j in i..N); for i in S: «x»[1,i]; «x»[1,u] & i; 
          y: `y` is in use already, in line 3; the two would become one.
        let N = 2; let S = {u, v}; for i in 1..N: «x»*[i,u] | any(y[j] for j in i..N); for i in S: «x»[1,i]; «x»[1,u] & i; 
          Xor: 3 edits
        let N = 2; let S = {u, v}; for i in 1..N: «x»[i,u] | any(y[j] for j in i..N); for i in S: «x»[1,i]; «x[1,u]»* & i; 
          z: Line 3 makes `x[1,u]` too. Rename its family, with the cursor before the indices.
        let «N»* = 2; let S = {u, v}; for i in 1..«N»: x[i,u] | any(y[j] for j in i..«N»); for i in S: x[1,i]; x[1,u] & i; 
          in: `in` is not a name: a name starts with a letter or `_`, goes on with letters, digits and `_`, and is no keyword.
    "#]].assert_eq(&out);
}

#[test]
fn a_name_without_braces_belongs_to_the_family_that_makes_it() {
    let text = "for i in {1, 2, red}: x_{i} | x_other | p[i]'\nx_1 & x_red & x_{2} & p[1]'\n";
    let fixture = Fixture::formula(text);
    let renamed = |place: &str, new: &str| {
        fixture.snapshot.rename(text.find(place).unwrap(), new).map(|edits| fixture.edited(&edits))
    };
    assert_eq!(
        renamed("x_{i}", "y").unwrap(),
        "for i in {1, 2, red}: y_{i} | x_other | p[i]'\ny_1 & y_red & y_{2} & p[1]'\n"
    );
    assert_eq!(renamed("x_other", "z").unwrap(), text.replace("x_other", "z"));
    for (place, name) in [("x_1", "x_1"), ("x_red", "x_red"), ("1]'", "p[1]'")] {
        let refusal = renamed(place, "z").unwrap_err();
        assert!(refusal.starts_with(&format!("Line 1 makes `{name}` too.")), "{refusal}");
    }

    let features = fixture.snapshot.features();
    let found = features.occurrences(text.find("x_1").unwrap(), Span::new(0, text.len()));
    assert_eq!(Vec::from_iter(found.iter().map(|it| &text[it.span.range()])), ["x_", "x_1"]);

    let hover = Fixture::formula("for i in 1..3: $0x_{i} | x_other").hover();
    assert!(hover.contains("a family of 3 variables") && hover.contains("Index 1: 1"), "{hover}");
}

#[test]
fn completion_offers_what_fits_the_place() {
    let offered = |line: &str| {
        let fixture = Fixture::formula(&format!("{EXAMS}late | lunch\n{line}"));
        let completions = fixture.snapshot.features().completions(fixture.range.start);
        let replaced =
            completions.first().map(|it| fixture.snapshot.document.text().slice(it.edit.span));
        let labels: Vec<&str> = completions.iter().map(|it| &*it.label).collect();
        format!("{line} {replaced:?}: {}\n", labels.join(" "))
    };
    let lines = [
        "$0",
        "l$0",
        "ex$0",
        "for x in $0",
        "for x in 1..D$0",
        "for (x,y) in Days: on[$0]",
        "for day in Days: on[logic,d$0",
        "for x in Days: o$0",
        "for x in Days: on[x,x] & l$0",
    ];
    expect![[r#"
        $0 Some(""): on late lunch goal order true false
        l$0 Some("l"): late lunch let
        ex$0 Some("ex"): exactly
        for x in $0 Some(""): x Exams logic algebra physics Days mon tue
        for x in 1..D$0 Some("D"): Days
        for (x,y) in Days: on[$0] Some(""): x y Exams logic algebra physics Days mon tue
        for day in Days: on[logic,d$0 Some("d"): day Days
        for x in Days: o$0 Some("o"): on
        for x in Days: on[x,x] & l$0 Some("l"): late lunch
    "#]]
    .assert_eq(&lines.map(offered).concat());
}

#[test]
fn tokens_and_the_outline_follow_the_new_grammar() {
    let text =
        "let N = 2 % two\nh: for i in 1..N\n  if i != 1: !x[i+1] AND atmost(N, Or(a, OR), for)\n";
    let fixture = Fixture::formula(text);
    let features = fixture.snapshot.features();
    let tokens = features.tokens(Span::new(0, text.len()));
    let marked = fixture
        .annotated(tokens.iter().map(|it| (it.span, format!("{:?}", it.kind)[..2].to_owned())));
    let symbols: Vec<_> = features.symbols().into_iter().map(|it| (it.name, it.detail)).collect();
    expect![[r#"
        «let»Ke «N»La «=»Op «2»Nu «% two»Co
        «h»La: «for»Ke «i»La «in»Ke «1»Nu«..»Op«N»La
          «if»Ke «i»La «!=»Op «1»Nu: «!»Op«x»Ne[«i»La«+»Op«1»Nu] «AND»Op «atmost»Ke(«N»La, «Or»Op(«a»Va, «OR»Va), «for»Va)
        [("N", Some("let N = 2")), ("h", Some("for i in 1..N if i != 1: !x[i+1] AND atmost(N, Or(a, OR), for)"))]
    "#]].assert_eq(&format!("{marked}{symbols:?}\n"));
}

#[test]
fn actions_ask_for_the_expansion_and_then_work() {
    let text = "let N = 3\nchain: for i in 1..N: $0x[i] -> x[i+1] & y\nx[2] | z\n";
    let (on_template, on_variable) = (
        Fixture::formula(text),
        Fixture::formula(&text.replace("$0", "").replace("x[2]", "$0x[2]")),
    );
    let mut out = ["cnf-equivalent", "resolve", "split-true", "expand"]
        .map(|id| on_template.show(id))
        .concat();
    out += &["resolve", "split-true"].map(|id| on_variable.show(id)).concat();
    let expanded = on_template.apply("expand").unwrap().replace("x[2] | z", "$0x[2] | z");
    out += &Fixture::formula(&expanded).show("split-true");
    out += &Fixture::formula("exactly(1, a, b, c)\n$0goal atmost(1, a, b)\n").show("expand-all");
    out += &Fixture::formula("atmost(20, x[i] for i in 1..60)").title("expand").unwrap();
    expect![[r#"
        refused: This works on plain formulas: use the action “Expand” on the statement first.
        refused: This works on plain formulas: use the action “Expand” on the statement first.
        refused: This works on plain formulas: use the action “Expand” on the statement first.
        Expand in place: 3 instances (keeps meaning)
        let N = 3
        % chain: for i in 1..N: x[i] -> x[i+1] & y
        x[1] -> x[2] & y
        x[2] -> x[3] & y
        x[3] -> x[4] & y
        x[2] | z
        refused: x[2] also occurs in the instances of line 2: use the action “Expand” there first.
        refused: x[2] also occurs in the instances of line 2: use the action “Expand” there first.
        Split on x[2]: set it true (keeps one branch)
        % Split: x[2] is true in this branch.
        let N = 3
        % chain: for i in 1..N: x[i] -> x[i+1] & y
        x[1] -> y
        x[3] & y
        x[3] -> x[4] & y
        Expand every statement in place: 2 instances (keeps meaning)
        % exactly(1, a, b, c)
        a | b | c
        !a | !b
        !a | !c
        !b | !c
        goal !a | !b
        Expand in place: 1 instance, with helper variables (keeps the model count)"#]]
    .assert_eq(&out);
}

#[test]
fn a_core_is_measured_against_all_instances() {
    let fixture = solved("a\n!a\nfor i in 1..3: atmost(1, x[j] for j in 1..i)\n");
    let verdict = &diagnostics::diagnostics(&fixture.snapshot)[0].message;
    assert!(verdict.contains("has 2 of 5 premises"), "{verdict}");
}

#[test]
fn a_core_names_instances() {
    let fixture = solved(&format!("{EXAMS}other: a | b\n"));
    let findings = diagnostics::diagnostics(&fixture.snapshot);
    let mut out: String = findings.iter().map(|it| format!("{}\n", it.message)).collect();
    out.extend(
        findings
            .iter()
            .flat_map(|it| &it.related)
            .skip(2)
            .take(2)
            .map(|it| format!("  {}\n", it.1)),
    );
    let extracted = fixture.show("extract-core");
    let core = extracted.split_once("core.*\n").unwrap().1;
    assert_eq!(cnfls(&["solve", "-"], core).status, 20);
    for skipped in 0..core.lines().count() {
        let rest = core.lines().enumerate().filter(|it| it.0 != skipped).map(|it| it.1);
        assert_eq!(cnfls(&["solve", "-"], rest.collect::<Vec<_>>().join("\n")).status, 10);
    }
    out += &(extracted + &fixture.show("correction-set"));
    out.extend(cnfls(&["core", "-"], EXAMS).stdout.lines().take(6).map(|it| format!("{it}\n")));
    expect![[r#"
        Unsatisfiable. These 3 premises each need one of 2 places that take at most one. A minimal core has 9 of 16 premises.
        In the minimal core (9 of 16 premises): `placed` with e = logic; `placed` with e = algebra; `placed` with e = physics.
        In the minimal core (9 of 16 premises): `apart` with d = mon, a = logic, b = algebra; `apart` with d = mon, a = logic, b = physics; `apart` with d = mon, a = physics, b = algebra; `apart` with d = tue, a = logic, b = algebra; `apart` with d = tue, a = logic, b = physics; `apart` with d = tue, a = physics, b = algebra.
          `placed` with e = physics: on[physics,mon] | on[physics,tue]
        Extract the minimal core to a new file (9 of 16 premises)
        --- core.*
        on[logic,mon] | on[logic,tue] % line 3, with e = logic
        on[algebra,mon] | on[algebra,tue] % line 3, with e = algebra
        on[physics,mon] | on[physics,tue] % line 3, with e = physics
        !(on[logic,mon] & on[algebra,mon]) % line 4, with d = mon, a = logic, b = algebra
        !(on[logic,mon] & on[physics,mon]) % line 4, with d = mon, a = logic, b = physics
        !(on[physics,mon] & on[algebra,mon]) % line 4, with d = mon, a = physics, b = algebra
        !(on[logic,tue] & on[algebra,tue]) % line 4, with d = tue, a = logic, b = algebra
        !(on[logic,tue] & on[physics,tue]) % line 4, with d = tue, a = logic, b = physics
        !(on[physics,tue] & on[algebra,tue]) % line 4, with d = tue, a = physics, b = algebra
        Find premises whose removal makes the file satisfiable
        --- correction.txt
        Removing 1 premise makes the file satisfiable.
        No smaller set is enough.

        line 3: `placed` with e = physics: on[physics,mon] | on[physics,tue]
        c minimal core: 9 of 15 premises
        c These 3 premises each need one of 2 places that take at most one.
        c from `placed` with e = logic
        c from `placed` with e = algebra
        c from `placed` with e = physics
        c from `apart` with d = mon, a = logic, b = algebra
    "#]].assert_eq(&out);
}

#[test]
fn the_command_line_takes_templates() {
    let text =
        "% choice\nexactly(1, x[i] for i in 1..3)\n% ban\n!x[1]\ngoal any(x[i] for i in 2..3)\n";
    let commands = [
        "valid",
        "solve",
        "convert --to dimacs",
        "convert --to cnf",
        "convert --to limboole",
        "convert --to table",
    ];
    let mut out =
        commands.map(|it| cnfls(&Vec::from_iter(it.split(' ').chain(["-"])), text).stdout).concat();
    out += &cnfls(&["valid", "-"], text.replace("2..3", "3..3")).stdout;
    expect![[r#"
        valid
        c solver: CaDiCaL 3.0.1
        c conflicts: 0
        c decisions: 0
        c propagations: 1
        c goal on line 5: entailed
        c 1 x[1]
        c 2 x[2]
        c 3 x[3]
        c model: ¬x[1] ¬x[2] x[3]
        s SATISFIABLE
        v -1 -2 3 0
        c These are the premises alone, without 1 goal.
        c 1 x[1]
        c 2 x[2]
        c 3 x[3]
        p cnf 3 5
        c [choice]
        1 2 3 0
        -1 -2 0
        -1 -3 0
        -2 -3 0
        c [ban]
        -1 0
        % choice
        % exactly(1, x[i] for i in 1..3)
        x[1] | x[2] | x[3]
        !x[1] | !x[2]
        !x[1] | !x[3]
        !x[2] | !x[3]
        % ban
        !x[1]
        goal x[2] | x[3]
        % These are the premises alone, without 1 goal.
        (x[1] | x[2] | x[3])
        & (!x[1] | !x[2])
        & (!x[1] | !x[3])
        & (!x[2] | !x[3])
        & !x[1]
        x[1]  x[2]  x[3]  │ x[1] | x[2] | x[3]  │ !x[1] | !x[2]  │ !x[1] | !x[3]  │ !x[2] | !x[3]  │ (x[1] | x[2] | x[3]) & (!x[1] | !x[2]) & (!x…  │ x[2] | x[3]  │ (x[1] | x[2] | x[3]) & (!x[1] | !x[2]) & (!x…
        0     0     0     │ 0                   │ 1              │ 1              │ 1              │ 0                                              │ 0            │ 1
        0     0     1     │ 1                   │ 1              │ 1              │ 1              │ 1                                              │ 1            │ 1
        0     1     0     │ 1                   │ 1              │ 1              │ 1              │ 1                                              │ 1            │ 1
        0     1     1     │ 1                   │ 1              │ 1              │ 0              │ 0                                              │ 1            │ 1
        1     0     0     │ 1                   │ 1              │ 1              │ 1              │ 0                                              │ 0            │ 1
        1     0     1     │ 1                   │ 1              │ 0              │ 1              │ 0                                              │ 1            │ 1
        1     1     0     │ 1                   │ 0              │ 1              │ 1              │ 0                                              │ 1            │ 1
        1     1     1     │ 1                   │ 0              │ 0              │ 0              │ 0                                              │ 1            │ 1

        True in 8 of 8 rows: the formula is valid, a tautology.
        not valid
        x[1] = false
        x[2] = true
        x[3] = false
    "#]].assert_eq(&out);
    let model = cnfls(&["solve", "-"], QUEENS.replace("N = 8", "N = 12")).stdout;
    assert!(model.contains("q[12,12]") && !model.contains("t1"), "{model}");
}

#[test]
fn an_edit_expands_only_what_it_affects() {
    let text =
        "let N = 3\nlet M = 4\nfor i in 1..N: x[i]\nfor i in 1..M: y[i]\nfor i in 1..2: z[i]\n";
    let expansions = |document: &Document| -> Vec<_> {
        parse(document).statements().filter_map(|it| it.expansion().cloned()).collect()
    };
    for (old, new, kept) in [
        ("4", "5", [true, false, true]),
        ("z", "w", [true, true, false]),
        ("let N", "a\nlet N", [true; 3]),
    ] {
        let mut document = Document::new(text, Language::Formula);
        let (before, start) = (expansions(&document), text.find(old).unwrap());
        document.edit(&Edit::replace(Span::new(start, start + old.len()), new));
        let same: Vec<bool> =
            before.iter().zip(expansions(&document)).map(|(a, b)| Arc::ptr_eq(a, &b)).collect();
        assert_eq!(same, kept, "{old}");
    }
}
