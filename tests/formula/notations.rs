//! Every notation that people paste, against truth tables.

use crate::formula::oracle::{Expr, NAMES, Writer, read, rows};
use crate::support::ide::Fixture;
use crate::support::{cnfls, run};
use cnfls::logic::Var;
use cnfls::syntax::formula::{Kind, Parse};
use expect_test::expect;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

struct Notation {
    /// As written, and as the product names them.
    names: [(&'static str, &'static str); 5],
    constants: [&'static str; 2],
    not: &'static [&'static str],
    /// In the order of [`Expr::Binary`]. `#1` and `#2` stand for the operands.
    operators: [&'static [&'static str]; 6],
    brackets: &'static [(&'static str, &'static str)],
}

const PLAIN: [(&str, &str); 5] = [("a", "a"), ("b", "b"), ("c", "c"), ("d", "d"), ("e", "e")];

const CALLS: Notation = Notation {
    names: [
        ("x[0]", "x[0]"),
        ("x[ 1 ]", "x[1]"),
        ("P(1, 2)", "P(1,2)"),
        ("on(a,b)", "on(a,b)"),
        ("e", "e"),
    ],
    constants: ["False", "True"],
    not: &["Not(#1)", "Nor(#1, False)"],
    operators: [
        &["And(#1, #2)", "Not(Nand(#1, #2))", "If(#1, #2, False)"],
        &["Xor(#1, #2)", "Not(Equivalent(#1, #2))"],
        &["Or(#1,\n   #2)", "Not(Nor(#1, #2))", "ITE(#1, True, #2)"],
        &["Implies(#1, #2)"],
        &["Implies(#2, #1)"],
        &["Equivalent(#1, #2)"],
    ],
    brackets: &[("", "")],
};

const LATEX: Notation = Notation {
    names: [("x_{1,2}", "x_{1,2}"), ("\\alpha", "α"), ("p_1", "p_1"), ("q", "q"), ("r", "r")],
    constants: ["\\bot", "\\top"],
    not: &["\\neg #1", "\\lnot #1"],
    operators: [
        &["#1 \\land #2", "#1\\wedge #2"],
        &["#1 \\oplus #2", "#1 \\veebar #2"],
        &["#1 \\lor #2", "#1 \\vee #2"],
        &["#1 \\to #2", "#1 \\rightarrow #2", "#1 \\Rightarrow #2", "#1 \\implies #2"],
        &["#1 \\leftarrow #2"],
        &["#1 \\leftrightarrow #2", "#1 \\Leftrightarrow #2", "#1 \\iff #2"],
    ],
    brackets: &[("(", ")"), ("\\left(", "\\right)")],
};

const BOOKS: Notation = Notation {
    names: PLAIN,
    constants: ["⊥", "⊤"],
    not: &["∼#1", "NOT #1", "[#1 ↑ ⊤]"],
    operators: [
        &["#1 AND #2", "∼[#1 ↑ #2]", "#1 ∧ #2"],
        &["#1 XOR #2"],
        &["#1 OR #2", "∼(#1 ↓ #2)"],
        &["#1 ⊃ #2"],
        &["#2 ⊃ #1"],
        &["#1 ≡ #2"],
    ],
    brackets: &[("(", ")"), ("[", "]")],
};

impl Notation {
    fn write(&self, expr: &Expr, rng: &mut ChaCha8Rng) -> String {
        match expr {
            Expr::Const(value) => self.constants[usize::from(*value)].to_owned(),
            Expr::Var(var) => self.names[*var].0.to_owned(),
            Expr::Not(inner) => {
                self.not.choose(rng).unwrap().replace("#1", &self.write(inner, rng))
            }
            Expr::Binary(op, left, right) => {
                let (form, (open, close)) =
                    (self.operators[*op].choose(rng).unwrap(), self.brackets.choose(rng).unwrap());
                let inner = form
                    .replace("#1", &self.write(left, rng))
                    .replace("#2", &self.write(right, rng));
                format!("{open}{inner}{close}")
            }
            Expr::Set(set) if set.is_empty() => self.constants[1].to_owned(),
            Expr::Set(set) => {
                let literal = |&(var, sign): &(usize, bool)| {
                    format!("{}{}", if sign { "" } else { "¬" }, self.names[var].0)
                };
                let clause = |lits: &Vec<_>| match lits.len() {
                    0 => "□".to_owned(),
                    _ => format!("{{{}}}", lits.iter().map(literal).collect::<Vec<_>>().join(", ")),
                };
                format!("{{{}}}", set.iter().map(clause).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn values(&self, parse: &Parse, row: usize) -> Vec<(Kind, bool)> {
        let bit =
            |var| self.names.iter().position(|it| it.1 == parse.variables().name(var)).unwrap();
        parse
            .statements()
            .map(|it| (it.kind(), it.formula().root().evaluate(|var| row >> bit(var) & 1 == 1)))
            .collect()
    }
}

#[test]
fn each_notation_is_read_converted_and_formatted_as_meant() {
    assert_eq!(NAMES.len(), PLAIN.len());
    for (notation, delimiter) in [(CALLS, ""), (LATEX, ""), (LATEX, "$"), (BOOKS, "")] {
        for seed in 0..150 {
            let mut writer = Writer::new(seed);
            let expr = writer.expr(3);
            let text =
                format!("{delimiter}{}{delimiter}\n", notation.write(&expr, &mut writer.rng));
            let (parse, fixture) = (read(&text), Fixture::formula(&text));
            let converted =
                ["cnf-equivalent", "nnf"].into_iter().filter(|id| fixture.title(id).is_ok());
            let mut texts: Vec<String> = converted
                .map(|id| fixture.apply(id).unwrap_or_else(|it| panic!("{text}{it}")))
                .collect();
            texts.extend([text.clone(), parse.formatted()]);
            for new in texts {
                let parse = read(&new);
                for row in rows() {
                    let holds = notation.values(&parse, row).iter().all(|it| it.1);
                    assert_eq!(holds, expr.value(row), "{text}became\n{new}");
                }
            }
        }
    }
}

#[test]
fn sequents_are_premises_and_a_goal() {
    for (seed, turnstile) in
        (0..140).zip(["⊨", "⊢", "|=", "|-", "\\models", "\\vdash", "\n∴"].iter().cycle())
    {
        let (mut writer, notation) =
            (Writer::new(seed), [CALLS, LATEX, BOOKS].into_iter().nth(seed as usize % 3).unwrap());
        let exprs = [writer.expr(2), writer.expr(2), writer.expr(2)];
        let [a, b, goal] =
            exprs.each_ref().map(|it| notation.write(it, &mut writer.rng).replace('\n', ""));
        let joint = if turnstile.starts_with('\n') { "\n" } else { ", " };
        let parse = read(&format!("{a}{joint}{b} {turnstile} {goal}"));
        for row in rows() {
            let expected = [Kind::Premise, Kind::Premise, Kind::Goal]
                .into_iter()
                .zip(exprs.iter().map(|it| it.value(row)));
            assert_eq!(notation.values(&parse, row), Vec::from_iter(expected), "{}", parse.text());
        }
    }
}

#[test]
fn what_is_written_as_latex_reads_back() {
    for seed in 0..100 {
        let mut writer = Writer::new(seed);
        let expr = writer.expr(3);
        let latex = Parse::latex(read(&BOOKS.write(&expr, &mut writer.rng)).statements());
        let parse = read(&latex);
        for row in rows() {
            assert_eq!(BOOKS.values(&parse, row), [(Kind::Premise, expr.value(row))], "{latex}");
        }
    }
}

#[test]
#[ignore = "needs SymPy, z3 and pyeda"]
fn what_other_tools_print_reads_back_as_equivalent() {
    for tool in ["sympy", "z3", "pyeda"] {
        let ran = run("python3", &["-c", include_str!("printed.py"), tool, "300"], "");
        assert_eq!(ran.status, 0, "{}", ran.stderr);
        let printed: Vec<_> =
            ran.stdout.trim_end().split("\n\n").map(|it| it.split_once('\n').unwrap()).collect();
        assert_eq!(printed.len(), 300);
        for (table, text) in printed {
            let parse = read(text);
            assert_eq!(parse.statement_count(), 1, "{text}");
            let bit = |var| match parse.variables().name(var) {
                "x1" | "x₁" | "x_1" => 3,
                name => ["a", "b", "rain"]
                    .iter()
                    .position(|it| *it == name)
                    .unwrap_or_else(|| panic!("{name} in {text}")),
            };
            let value =
                |row: usize| parse.premises().root().evaluate(|var| row >> bit(var) & 1 == 1);
            let found: String =
                (0..table.len()).map(|row| if value(row) { '1' } else { '0' }).collect();
            assert_eq!(found, table, "{tool} printed {text}");
        }
    }
}

#[test]
fn a_conversion_answers_in_the_files_own_notation() {
    let texts = [
        "Implies(a, And(b, Not(c)))",
        "$p \\to (q \\wedge \\lnot r)$",
        "\\[ \\alpha \\Rightarrow \\left(x_{1,2} \\land \\top \\land \\beta\\right) \\]",
        "p ⊃ [q ∧ ∼r]",
        "NOT (p AND (q OR r))",
        "on(a,b) -> x[0] & x[1]",
    ];
    let converted =
        texts.map(|text| Fixture::formula(text).apply("cnf-equivalent").unwrap() + "\n");
    let joined = cnfls(&["convert", "-", "--to", "dnf"], "$p \\to q$\n$p$\n").stdout;
    assert_eq!(joined, "$q \\land p$\n");
    let resolved = Fixture::formula("{{$0p, ¬q}, {¬p, r}, {q}}\n").apply("resolve").unwrap();
    expect![[r#"
        And(Or(Not(a), b), Or(Not(a), Not(c)))
        $(\lnot p \lor q) \wedge (\lnot p \lor \lnot r)$
        \[ (\lnot \alpha \lor x_{1,2}) \land (\lnot \alpha \lor \beta) \]
        (∼p ∨ q) ∧ (∼p ∨ ∼r)
        (NOT p OR NOT q) AND (NOT p OR NOT r)
        (!on(a,b) | x[0]) & (!on(a,b) | x[1])
        {{¬q, r}, {q}}
    "#]]
    .assert_eq(&(converted.concat() + &resolved));
}

#[test]
fn latex_is_written_by_the_command_line_and_by_an_action() {
    let text = "let N = 3\norder b > a\nh_1: rain_fall -> x[1,2] & !α\nfor i in 1..N if i != 2: exactly(1, q[i,j] for j in 1..N) | all(a, b)\ngoal a ^ b\n";
    let ran = cnfls(&["convert", "-", "--to", "latex"], text);
    expect![[r#"
        \[ N = 3 \]
        \[ b \succ a \]
        % h_1
        \[ \mathit{rain\_fall} \to x_{1,2} \land \neg {\alpha} \]
        \[ \bigwedge_{i \in \{1, \dots, N\},\; i \ne 2} \left(\left(\sum_{j \in \{1, \dots, N\}} q_{i,j} = 1\right) \lor \left(a \land b\right)\right) \]
        \[ \models a \oplus b \]
    "#]].assert_eq(&ran.stdout);
    assert!(Fixture::formula(text).show("latex-file").ends_with(&ran.stdout));
    expect![[r#"
        Write the statement as LaTeX
        --- .tex
        \[ b \to c \]
    "#]]
    .assert_eq(&Fixture::formula("a\nb -> $0c\n").show("latex"));
}

#[test]
fn spellings_of_names_are_neither_merged_nor_told_apart() {
    let latex = Parse::latex(read("x1 & !x_1 & y1").statements());
    assert_eq!(latex, "\\[ \\mathit{x1} \\land \\neg \\mathit{x\\_1} \\land y_{1} \\]\n");
    let parse = read("x_{1} | \\alpha | q[1,2]");
    let found = ["x_{1}", "\\alpha", "q[1, 2]", "q[1,2] | x_1", "q"]
        .map(|it| parse.var_written(it).map(|var| var.number()));
    assert_eq!(found, [Some(1), Some(2), Some(3), None, None]);
    let fixture = Fixture::formula("\\neg\\al$0pha \\lor \\alpha");
    assert_eq!(
        fixture.edited(&fixture.snapshot.rename(fixture.range.start, "p").unwrap()),
        "\\neg p \\lor p"
    );
}

#[test]
fn an_index_in_latex_is_the_same_as_the_plain_one() {
    for (in_latex, plain) in [
        ("x_{\\text{mon}}", "x_mon"),
        ("p_{\\alpha}", "p_α"),
        ("p_{\\alpha_1, 2}", "p_{α_1,2}"),
        ("\\mathit{on}_{\\mathit{set\\_theory},\\mathrm{ mon }}", "on_{set_theory,mon}"),
        ("P(\\beta)", "P(β)"),
    ] {
        let ran = cnfls(&["valid", "-"], format!("{in_latex} \\iff {plain}\n"));
        assert!(ran.stdout.starts_with("valid"), "{in_latex}: {}{}", ran.stdout, ran.stderr);
    }
    let written = Parse::latex(read("on[logic,mon] & !on[logic,tue]").statements());
    assert_eq!(read(&written).variables().name(Var::from_index(1)), "on_{logic,tue}");
    let counted = cnfls(&["count", "-"], "for \\alpha in 1..3: x_{\\alpha} \\lor x_{α+3}\n");
    assert!(counted.stdout.starts_with("c 27 models"), "{}{}", counted.stdout, counted.stderr);
    for text in ["x_{\\text{two words}}", "x_{\\text{in}}", "x_{\\text{}}", "x_{\\land}"] {
        assert!(Fixture::formula(text).snapshot.document.has_errors(), "{text}");
    }
}

#[test]
fn an_index_in_latex_is_renamed_whole_and_never_merged() {
    let renamed = |marked: &str, new: &str| {
        let fixture = Fixture::formula(marked);
        fixture.snapshot.rename(fixture.range.start, new).ok().map(|edits| fixture.edited(&edits))
    };
    let cases = [
        ("x[\\text{m$0on}] | y[mon]", "tue", Some("x[tue] | y[tue]")),
        ("for $0t in 1..2: x[\\text{t}] | y[(t)]", "u", Some("for u in 1..2: x[u] | y[(u)]")),
        ("for $0i in 1..2: x[( % in i\n i)]", "j", Some("for j in 1..2: x[( % in i\n j)]")),
        ("x[$0a] & !x[\\alpha]", "α", None),
        ("x[$0a] & !x[α]", "\\alpha", None),
    ];
    for (marked, new, expected) in cases {
        assert_eq!(renamed(marked, new).as_deref(), expected, "{marked}");
    }
}
