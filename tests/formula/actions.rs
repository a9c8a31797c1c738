//! The actions, as a user sees them.

use crate::support::ide::Fixture;
use cnfls::sat::set_worker_program;
use cnfls::syntax::Language;
use expect_test::expect;

fn show(text: &str, id: &str) -> String {
    Fixture::formula(text).show(id) + "\n"
}

#[test]
fn the_menu_holds_only_what_would_change_something() {
    let menu = |text: &str| {
        let own = ["cnf-", "nnf", "dnf", "explain-normal", "explain-def", "truth-", "validity"];
        let menu = Fixture::formula(&format!("first\n{text}")).menu();
        let lines = menu.lines().filter(|line| own.iter().any(|id| line.starts_with(id)));
        format!("{text}\n{}", lines.map(|line| format!("  {line}\n")).collect::<String>())
    };
    let texts = [
        "a $0<-> b & c",
        "goal a & $0!(b | c)$0",
        "$0a | b",
        "$0!a",
        "$0a -> b\nb -> c$0",
        "order $0a > b",
    ];
    expect![[r#"
        a $0<-> b & c
          truth-table: Show the truth table: 8 rows
          explain-normal-forms: Show the CNF with its steps, then DNF and NNF
          cnf-equivalent: Convert to CNF by equivalences: 3 clauses (keeps meaning)
          dnf: Convert to DNF: 3 terms (keeps meaning)
          nnf: Convert to NNF: 6 literals (keeps meaning)
          cnf-tseitin: Convert the premise to CNF by Tseitin: 8 clauses, 2 fresh variables (keeps satisfiability and the model count)
          cnf-polarity: Convert the premise to CNF by polarity: 6 clauses, 2 fresh variables (keeps satisfiability)
          cnf-minimal: Convert to a minimal CNF: 3 clauses (keeps meaning)
          dnf-minimal: Convert to a minimal DNF: 3 terms (keeps meaning)
          explain-definitions: Explain the Tseitin and polarity conversions step by step
          validity: Check the validity, apart from other premises
        goal a & $0!(b | c)$0
          truth-table: Show the truth table of !(b | c): 4 rows
          explain-normal-forms: Show the CNF of !(b | c) with its steps, then DNF and NNF
          cnf-equivalent: Convert !(b | c) to CNF by equivalences: 2 clauses (keeps meaning)
          dnf: Convert !(b | c) to DNF: 1 term (keeps meaning)
          nnf: Convert !(b | c) to NNF: 2 literals (keeps meaning)
          cnf-minimal: Convert !(b | c) to a minimal CNF: 2 clauses (keeps meaning)
          dnf-minimal: Convert !(b | c) to a minimal DNF: 1 term (keeps meaning)
          validity: Check the validity of !(b | c), apart from other premises
        $0a | b
          truth-table: Show the truth table: 4 rows
          validity: Check the validity, apart from other premises
        $0!a
        $0a -> b
        b -> c$0
          truth-table: Show the truth table of 2 statements: 8 rows
          explain-normal-forms: Show the CNF of 2 statements with its steps, then DNF and NNF
          cnf-equivalent: Convert 2 statements to CNF by equivalences (keeps meaning)
          dnf: Convert 2 statements to DNF (keeps meaning)
          nnf: Convert 2 statements to NNF (keeps meaning)
          cnf-tseitin: Convert 2 premises to CNF by Tseitin: 8 clauses, 2 fresh variables (keeps satisfiability and the model count)
          cnf-polarity: Convert 2 premises to CNF by polarity: 4 clauses, 2 fresh variables (keeps satisfiability)
          cnf-minimal: Convert 2 statements to a minimal CNF (keeps meaning)
          dnf-minimal: Convert 2 statements to a minimal DNF (keeps meaning)
          explain-definitions: Explain the Tseitin and polarity conversions step by step
          validity: Check the validity of 2 statements, apart from other premises
        order $0a > b
    "#]].assert_eq(&texts.map(menu).concat());
}

#[test]
fn conversions_by_equivalences() {
    let shown = [
        show("h: a -> $0b & c  % why", "cnf-equivalent"),
        show("x & $0(a -> b)$0 & y", "nnf"),
        show("not$0(a <-> b)$0or c", "dnf"),
        show("$0a$0 -> b", "nnf"),
        show("(F <-> !G) | !(!F & G)", "cnf-equivalent"),
        show("(a % one\n  -> b) % two", "nnf"),
        show("first_option & second_option | third_option & fourth_option", "cnf-equivalent"),
        Fixture::new("(a -> a) | b", Language::Limboole).show("cnf-equivalent"),
    ];
    expect![[r#"
        Convert to CNF by equivalences: 2 clauses (keeps meaning)
        h: (!a | b) & (!a | c)  % why
        Convert a -> b to NNF: 2 literals (keeps meaning)
        x & (!a | b) & y
        Convert a <-> b to DNF: 2 terms (keeps meaning)
        not(a and b or not a and not b)or c
        Convert to NNF: 2 literals (keeps meaning)
        !a | b
        Convert to CNF by equivalences: always true (keeps meaning)
        true
        Convert to NNF: 2 literals (keeps meaning)
        !a | b % one
         % two
        Convert to CNF by equivalences: 4 clauses (keeps meaning)
        (first_option | third_option)
          & (first_option | fourth_option)
          & (second_option | third_option)
          & (second_option | fourth_option)
        Convert to CNF by equivalences: always true (keeps meaning)
        true | !true"#]]
    .assert_eq(&shown.concat());
}

#[test]
fn conversions_with_definitions() {
    let text = "h: (t1 | c) & (a & b | !(c -> d))  % why\nt2: d";
    let shown = [
        show(text, "cnf-tseitin"),
        show(text, "cnf-polarity"),
        Fixture::new("a & b | c % why\n", Language::Limboole).show("cnf-polarity"),
        show("goal a & b | c", "cnf-tseitin"),
    ];
    expect![[r#"
        Convert the premise to CNF by Tseitin: 11 clauses, 3 fresh variables (keeps satisfiability and the model count)
        h: (t1 | c) & t3  % why
        % t3 <-> (a & b | !(c -> d))
        !t3 | t4 | !t5
        t3 | !t4
        t3 | t5
        % t4 <-> (a & b)
        !t4 | a
        !t4 | b
        t4 | !a | !b
        % t5 <-> (c -> d)
        !t5 | !c | d
        t5 | c
        t5 | !d
        t2: d
        Convert the premise to CNF by polarity: 7 clauses, 3 fresh variables (keeps satisfiability)
        h: (t1 | c) & t3  % why
        % t3 -> (a & b | !(c -> d))
        !t3 | t4 | !t5
        % t4 -> (a & b)
        !t4 | a
        !t4 | b
        % t5 <- (c -> d)
        t5 | c
        t5 | !d
        t2: d
        Convert the premise to CNF by polarity: 4 clauses, 2 fresh variables (keeps satisfiability)
        t1 % why
        % t1 -> (a & b | c)
        & (!t1 | t2 | c)
        % t2 -> (a & b)
        & (!t2 | a)
        & (!t2 | b)
        refused: Fresh variables would change the meaning of a goal.

    "#]].assert_eq(&shown.concat());
}

#[test]
fn explanations() {
    let shown = [
        show("!(a <-> b)", "explain-normal-forms"),
        show("!(a & b) -> (c ^ d)", "explain-definitions"),
    ];
    expect![[r#"
        Show the CNF with its steps, then DNF and NNF
        --- normal-forms.txt
        Line 1
        Convert to CNF by equivalences (keeps meaning):
          !(a <-> b)
        1. Write out each equivalence and exclusive or:
          !((a & b) | (!a & !b))
        2. Replace each implication A → B by ¬A ∨ B: nothing to do.
        3. Push negations inwards by De Morgan's laws:
          (!a | !b) & (!!a | !!b)
        4. Cancel double negations:
          (!a | !b) & (a | b)
        5. Distribute ∨ over ∧: nothing to do.
        6. Remove constants, tautologies and repeats: nothing to do.
        The CNF has 2 clauses.
          (!a | !b) & (a | b)

        Line 1
        Convert to DNF (keeps meaning):
          !(a <-> b)
        1. Write out each equivalence and exclusive or:
          !((a -> b) & (b -> a))
        2. Replace each implication A → B by ¬A ∨ B:
          !((!a | b) & (!b | a))
        3. Push negations inwards by De Morgan's laws:
          (!!a & !b) | (!!b & !a)
        4. Cancel double negations:
          (a & !b) | (b & !a)
        5. Distribute ∧ over ∨: nothing to do.
        6. Remove constants, contradictory terms and repeats: nothing to do.
        The DNF has 2 terms.
          (a & !b) | (b & !a)

        Line 1
        Convert to NNF (keeps meaning):
          !(a <-> b)
        1. Write out each equivalence and exclusive or:
          !((a & b) | (!a & !b))
        2. Replace each implication A → B by ¬A ∨ B: nothing to do.
        3. Push negations inwards by De Morgan's laws:
          (!a | !b) & (!!a | !!b)
        4. Cancel double negations:
          (!a | !b) & (a | b)
        5. Distribute, which NNF does not need: nothing to do.
        6. Remove constants: nothing to do.
        The NNF has 4 literals.
          (!a | !b) & (a | b)

        Explain the Tseitin and polarity conversions step by step
        --- definitions.txt
        Line 1
        Convert to CNF by Tseitin (keeps satisfiability and the model count):
          !(a & b) -> (c ^ d)
        Keep each conjunct that is a clause, and put a fresh variable for each other:
          t1
        Define t1 <-> (!(a & b) -> (c ^ d)):
          (!t1 | t2 | t3) & (t1 | !t2) & (t1 | !t3)
        Define t2 <-> (a & b):
          (!t2 | a) & (!t2 | b) & (t2 | !a | !b)
        Define t3 <-> (c ^ d):
          (!t3 | !c | !d) & (!t3 | c | d) & (t3 | !c | d) & (t3 | c | !d)
        The CNF has 11 clauses and 3 fresh variables.

        Definitions
          Position  Polarity  Definition                    Clauses
          ε         +1        t1 <-> (!(a & b) -> (c ^ d))  (!t1 | t2 | t3) & (t1 | !t2) & (t1 | !t3)
          11        +1        t2 <-> (a & b)                (!t2 | a) & (!t2 | b) & (t2 | !a | !b)
          2         +1        t3 <-> (c ^ d)                (!t3 | !c | !d) & (!t3 | c | d) & (t3 | !c | d) & (t3 | c | !d)

        Line 1
        Convert to CNF by polarity (keeps satisfiability):
          !(a & b) -> (c ^ d)
        Keep each conjunct that is a clause, and put a fresh variable for each other:
          t1
        Define t1 -> (!(a & b) -> (c ^ d)); its polarity is +1, so this direction is enough:
          !t1 | t2 | t3
        Define t2 -> (a & b); its polarity is +1, so this direction is enough:
          (!t2 | a) & (!t2 | b)
        Define t3 -> (c ^ d); its polarity is +1, so this direction is enough:
          (!t3 | !c | !d) & (!t3 | c | d)
        The CNF has 6 clauses and 3 fresh variables.

        Definitions
          Position  Polarity  Definition                   Clauses
          ε         +1        t1 -> (!(a & b) -> (c ^ d))  !t1 | t2 | t3
          11        +1        t2 -> (a & b)                (!t2 | a) & (!t2 | b)
          2         +1        t3 -> (c ^ d)                (!t3 | !c | !d) & (!t3 | c | d)

    "#]].assert_eq(&shown.concat());
}

#[test]
fn truth_tables_and_validity() {
    set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    let shown = [
        show("(p -> q) & p -> q", "truth-table"),
        show("a|b|c|d|e|f|g|h|i|j|k", "truth-table"),
        show("(p -> q) & p -> q", "validity"),
        show("(p -> q) & q -> p", "validity"),
    ];
    expect![[r#"
        Show the truth table: 4 rows
        --- table.txt
        p  q  │ p -> q  │ (p -> q) & p  │ ((p -> q) & p) -> q
        0  0  │ 1       │ 0             │ 1
        0  1  │ 1       │ 0             │ 1
        1  0  │ 0       │ 0             │ 1
        1  1  │ 1       │ 1             │ 1

        True in 4 of 4 rows: the formula is valid, a tautology.

        refused: This formula has 11 variables; the limit for a truth table is 10.

        Check the validity, apart from other premises
        Message("Valid: it is true under every assignment.")

        Check the validity, apart from other premises
        Message("Not valid: it is false when p = false, q = true.")

    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn to_dimacs_and_back() {
    let dimacs = "c var 1 a b\nc var 2 a_b\nc var 3 or\nc var 4 x5\nc var 6 2nd\np cnf 6 4\n1 -2 0\n3 4 5 0\nx1 -6 0\n0\n";
    let shown = [
        show("rain -> wet\nwet <-> !dry\ngoal !sun", "export-dimacs"),
        show("x2 | !x3\nx1", "export-dimacs"),
        Fixture::dimacs(dimacs).show("to-formula"),
        Fixture::dimacs("p wcnf 1 1 5\n2 1 0\n").show("to-formula"),
        Fixture::new("(a-b / 0) & c[1]", Language::Limboole).show("to-formula"),
    ];
    expect![[r#"
        Export the premises as DIMACS, with their names (keeps the model count)
        --- .cnf
        c These are the premises alone, without 1 goal.
        c 1 rain
        c 2 wet
        c 3 dry
        p cnf 3 3
        -1 2 0
        -2 -3 0
        3 2 0

        Export the premises as DIMACS, with their names (keeps the model count)
        --- .cnf
        c 1 x1
        c 2 x2
        c 3 x3
        p cnf 3 2
        2 -3 0
        1 0

        Export as a formula file, with its names (keeps meaning)
        --- .formula
        % a_b_1 stands for a b
        % _or stands for or
        % _2nd stands for 2nd
        a_b_1 | !a_b
        _or | x5 | x5_5
        a_b_1 ^ !_2nd
        false
        refused: Formulas cannot say all that this wcnf file says.
        Export as a formula file, with its names (keeps meaning)
        --- .formula
        % a_b stands for a-b
        % _0 stands for 0
        a_b | _0
        c[1]
    "#]]
    .assert_eq(&shown.concat());
}
