//! The Solution panel's content.

use crate::solver::{finish, options};
use crate::support::ide::Fixture;
use crate::support::{budget, cnfls, is_satisfiable, lit, random, rng};
use cnfls::document::{Analysis, Request, SectionMode, SectionModes, Sections};
use cnfls::ide::solution::Viewport;
use cnfls::ide::{Panel, Snapshot, verdict};
use cnfls::logic::{Cnf, ItemId};
use cnfls::syntax::Document;
use cnfls::syntax::Language::{self, Dimacs, Formula};
use expect_test::expect;
use rand::RngExt;

pub const SUDOKU: &str = include_str!("../../examples/sudoku.cnf");

fn as_text(snapshot: &Snapshot, rows: usize) -> String {
    Panel::new(snapshot, &Viewport::for_text(rows)).into_text()
}

fn watched(text: &str, language: Language, requests: Vec<Request>) -> Snapshot {
    let mut snapshot = Snapshot::new(Document::new(text, language));
    let mut analysis = Analysis::new(snapshot.document.clone(), options());
    for request in [Request::Watch(true)].into_iter().chain(requests) {
        analysis.request(request);
        finish(&mut analysis);
    }
    snapshot.verdict = analysis.verdict().clone();
    snapshot
}

fn shown(text: &str, language: Language, requests: Vec<Request>) -> String {
    as_text(&watched(text, language, requests), 12)
}

fn set(title: &str, mode: SectionMode) -> Request {
    Request::SetSection((title.to_owned(), 0), mode)
}

fn pin(number: i32) -> Request {
    Request::Pin(lit(number).var(), Some(number > 0))
}

#[test]
fn a_cores_total_leaves_out_the_sections_that_are_off_or_trusted() {
    let plain = "a\n!a\nfirst: b\nsecond: c\n";
    let with_templates = "a\n!a\nfirst: for i in 1..3: atmost(1, x[j] for j in 1..i)\n\
                          second: for i in 1..2: atmost(1, y[i])\n";
    for (text, mode, total) in [
        (plain, SectionMode::On, 4),
        (plain, SectionMode::Off, 3),
        (plain, SectionMode::Trusted, 3),
        (with_templates, SectionMode::On, 7),
        (with_templates, SectionMode::Off, 4),
        (with_templates, SectionMode::Trusted, 4),
    ] {
        let snapshot = watched(text, Language::Formula, vec![set("first", mode)]);
        let share = snapshot.verdict.core().unwrap().share(&snapshot.document);
        assert_eq!(share, format!("2 of {total} premises"), "{mode:?} in {text}");
    }
}

#[test]
fn a_sudoku_is_a_grid() {
    expect![[r#"
        Satisfiable: exactly one model
          The only model is shown.

        Board
          cell[_,_,_], with the third index as the value
             1 2 3   4 5 6   7 8 9
          1  7 6 4 │ 9 1 8 │ 5 3 2
          2  8 2 3 │ 7 4 5 │ 6 1 9
          3  1 9 5 │ 2 3 6 │ 7 8 4
             ──────┼───────┼──────
          4  2 5 7 │ 4 8 1 │ 3 9 6
          5  3 1 8 │ 6 7 9 │ 4 2 5
          6  6 4 9 │ 3 5 2 │ 1 7 8
             ──────┼───────┼──────
          7  4 8 1 │ 5 2 7 │ 9 6 3
          8  5 7 6 │ 8 9 3 │ 2 4 1
          9  9 3 2 │ 1 6 4 │ 8 5 7

        Variables (729)
          Variable     Value  Status
          cell[1,1,1]  false  forced by the file
          cell[1,1,2]  false  forced by the file
          cell[1,1,3]  false  forced by the file
          cell[1,1,4]  false  forced by the file
          cell[1,1,5]  false  forced by the file
          cell[1,1,6]  false  forced by the file
          cell[1,1,7]  true   forced by the file
          cell[1,1,8]  false  forced by the file
          cell[1,1,9]  false  forced by the file
          cell[1,2,1]  false  forced by the file
          cell[1,2,2]  false  forced by the file
          cell[1,2,3]  false  forced by the file
          … and 717 more rows

        Sections (6)
          Line  Section                        Size
             4  the clues                        32
            37  every cell holds a digit         81
           119  no cell holds two digits      2,916
          3036  every row has every digit        81
          3118  every column has every digit     81
          3200  every box has every digit        81
    "#]]
    .assert_eq(&shown(SUDOKU, Dimacs, vec![]));
}

#[test]
fn a_sudoku_without_a_section_has_a_count() {
    let snapshot =
        watched(SUDOKU, Dimacs, vec![set("every box has every digit", SectionMode::Off)]);
    let without = &SUDOKU[..SUDOKU.find("c every box").unwrap()];
    let listed = cnfls(&["models", "--limit", "100000", "-"], without).stdout;
    let models = cnfls::logic::words::counted(
        listed.lines().filter(|it| it.starts_with('v')).count(),
        "model",
    );
    assert_eq!(verdict::status(&snapshot).1, format!("Satisfiable with 1 section off: {models}"));
}

#[test]
fn indices_are_found_in_any_notation() {
    for pattern in ["q[{r},{c}]", "x_{r}_{c}", "p({r},{c})", "r{r}c{c}"] {
        let name = |(r, c): (u8, u8)| {
            pattern.replace("{r}", &r.to_string()).replace("{c}", &c.to_string())
        };
        let names = [(1, 1), (1, 2), (2, 1), (2, 2)].map(name);
        let lines: String =
            names.iter().zip(1..).map(|(name, n)| format!("c {n} {name}\n")).collect();
        let text = shown(&(lines + "p cnf 4 4\n-1 0\n2 0\n-3 0\n-4 0\n"), Dimacs, vec![]);
        let squeezed = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(squeezed.contains("1 · ● 2 · ·"), "{text}");
    }
}

#[test]
fn part_numbers_are_no_indices() {
    let names = "c 1 M41T80\nc 2 M41T94\nc 3 M48T35\nc 4 M48T59\nc 5 M48T86\n";
    let text = shown(&format!("{names}p cnf 5 1\n1 2 3 4 5 0\n"), Dimacs, vec![]);
    assert!(text.contains("M48T86") && !text.contains("Board"), "{text}");
}

#[test]
fn values_and_bits_are_drawn() {
    let names = "c 1 r1c1=1\nc 2 r1c1=2\nc 3 r1c2=1\nc 4 r1c2=2\nc 5 r2c1=1\nc 6 r2c1=2\nc 7 r2c2=1\nc 8 r2c2=2\n";
    let units = "p cnf 8 8\n1 0 -2 0 -3 0 4 0 -5 0 6 0 7 0 -8 0\n";
    expect![[r#"
        Satisfiable: exactly one model
          The only model is shown.

        Board
          r_c_=_, with the third index as the value
             1 2
          1  1 2
          2  2 1

        Variables (8)
          Variable  Value  Status
          r1c1=1    true   forced by the file
          r1c1=2    false  forced by the file
          r1c2=1    false  forced by the file
          r1c2=2    true   forced by the file
          r2c1=1    false  forced by the file
          r2c1=2    true   forced by the file
          r2c2=1    true   forced by the file
          r2c2=2    false  forced by the file
    "#]]
    .assert_eq(&shown(&format!("{names}{units}"), Dimacs, vec![]));
    let cbmc = "p cnf 3 3\n1 0\n-2 0\n3 0\nc main::1::x!0@1#1 1 2 FALSE 3\nc main::1::y!0@1#1 -1 -2 TRUE FALSE\n";
    expect![[r#"
        Satisfiable: exactly one model
          The only model is shown.

        Integers (2)
          Name              Unsigned  Signed  Bits
          main::1::x!0@1#1         9      -7     4
          main::1::y!0@1#1         6       6     4

        Variables (3)
          Variable             Value  Status
          main::1::x!0@1#1[0]  true   forced by the file
          main::1::x!0@1#1[1]  false  forced by the file
          main::1::x!0@1#1[3]  true   forced by the file
    "#]]
    .assert_eq(&shown(cbmc, Dimacs, vec![]));
}

const FEATURES: &str = "c 1 car\nc 2 engine\nc 3 diesel\nc 4 electric\nc 5 tank\nc 6 wings\n\
    p cnf 6 6\n1 0\n-1 2 0\n-2 3 4 0\n-3 -4 0\n-3 5 0\n-6 -2 0\n";

#[test]
fn forced_by_the_file_is_told_from_forced_by_the_pins() {
    expect![[r#"
        Satisfiable with 1 pin: exactly one model
          The only model is shown.

        Variables (6)
          Variable  Value  Status              True in
          car       true   forced by the file     100%
          engine    true   forced by the file     100%
          diesel    true   pinned                 100%
          electric  false  forced by the pins       0%
          tank      true   forced by the pins     100%
          wings     false  forced by the file       0%
    "#]]
    .assert_eq(&shown(FEATURES, Dimacs, vec![pin(3)]));
    expect![[r#"
        Unsatisfiable with 2 pins
          Unsatisfiable with diesel, ¬tank pinned. Clashing pins: diesel, ¬tank. A minimal core has 1 of 6 clauses.

        The minimal core: 1 of 6 clauses
          Line  Says
            12  ¬diesel ∨ tank

        Why, in 3 steps
          Step  Says                                    Line
             1  diesel is pinned true
             2  tank is pinned false
             3  but diesel needs tank: a contradiction    12
    "#]].assert_eq(&shown(FEATURES, Dimacs, vec![pin(3), pin(-5)]));
}

#[test]
fn stepping_back_returns_to_the_same_model() {
    let model = |requests| watched(FEATURES, Dimacs, requests).verdict.satisfied().unwrap().clone();
    let second = model(vec![Request::NextModel]);
    let again = model(vec![Request::NextModel, Request::NextModel, Request::PreviousModel]);
    assert_eq!((again.number(), &again.model), (2, &second.model));
    assert_ne!(model(vec![]).model, second.model);
    assert!(!second.changed.literals().is_empty());
}

#[test]
fn a_forced_variable_is_explained_as_a_chain() {
    let mut fixture = Fixture::dimacs(&FEATURES.replace("-6", "-$06"));
    fixture.snapshot = watched(FEATURES, Dimacs, vec![]);
    expect![[r#"
        Why is wings forced to be false?
        --- why-wings.txt
        wings is false in every model, because of 3 clauses.
        None of these can be left out.

        1. car is required (line 8)
        2. car needs engine (line 9)
        3. engine excludes wings (line 13)

        line 8: 1 0    (car)
        line 9: -1 2 0    (¬car ∨ engine)
        line 13: -6 -2 0    (¬wings ∨ ¬engine)
    "#]]
    .assert_eq(&fixture.show("why-forced"));
}

#[test]
fn pins_become_a_section_of_units() {
    let mut fixture = Fixture::dimacs(FEATURES);
    fixture.snapshot = watched(FEATURES, Dimacs, vec![pin(4), pin(-5)]);
    let added = FEATURES.replace("p cnf 6 6", "p cnf 6 8") + "c pinned choices\n4 0\n-5 0\n";
    assert_eq!(fixture.apply("write-pins").unwrap(), added);
    fixture.snapshot = watched("a | b", Formula, vec![pin(-2)]);
    assert_eq!(fixture.apply("write-pins").unwrap(), "a | b\n% pinned choices\n!b\n");
}

const SEATS: &str = "c var 1 seat[1..4]\np cnf 4 10\nc one seat\n1 2 3 0\n-1 -2 0\n-1 -3 0\n-2 -3 0\n\
    c spare\n4 1 0\nc wishes\n1 0\nc wrong rule\n-1 3 0\nc more\n4 2 0\n4 3 0\n-4 1 2 0\n";

#[test]
fn sections_are_blamed_first_and_clauses_are_folded() {
    expect![[r#"
        Unsatisfiable
          A minimal core has 3 of 10 clauses.

        Sections that clash: 3 of 5, a minimal set
          Line  Section     State    Size  Share of the core
             3  one seat    clashes     4            1 (33%)
            10  wishes      clashes     1            1 (33%)
            12  wrong rule  clashes     1            1 (33%)
             8  spare                   1
            14  more                    3

        The minimal core: 3 of 10 clauses
          Line  Says                                            Section
             6  exactly one of seat[1..3] (1 of its 4 clauses)  one seat
             6  ↳ ¬seat[1] ∨ ¬seat[3]                           one seat
            11  seat[1]                                         wishes
            13  ¬seat[1] ∨ seat[3]                              wrong rule

        Why, in 3 steps
          Step  Says                                        Line
             1  seat[1] is required                           11
             2  seat[1] excludes seat[3]                       6
             3  but seat[1] needs seat[3]: a contradiction    13
    "#]]
    .assert_eq(&shown(SEATS, Dimacs, vec![]));
    expect![[r#"
        c section 3: one seat
        c section 10: wishes
        c section 12: wrong rule
        c minimal core: 3 of 10 clauses
        c 1 seat[1]
        c 3 seat[3]
        p cnf 3 3
        c one seat
        c source: line 6
        -1 -3 0
        c wishes
        c source: line 11
        1 0
        c wrong rule
        c source: line 13
        -1 3 0
    "#]]
    .assert_eq(&cnfls(&["core", "--by", "section", "-"], SEATS).stdout);
    let hover = Fixture::dimacs(&SEATS.replace("-1 -3 0", "-1 -3 $00")).hover();
    assert!(hover.contains("exactly one of seat[1], seat[2], seat[3]"), "{hover}");
}

#[test]
fn a_trusted_section_is_never_blamed_or_removed() {
    let trusted = ["one seat", "wishes"].map(|title| set(title, SectionMode::Trusted));
    let mut fixture = Fixture::dimacs(SEATS);
    fixture.snapshot = watched(SEATS, Dimacs, trusted.into());
    assert_eq!(fixture.snapshot.verdict.core().unwrap().items, [ItemId(6)]);
    expect![[r#"
        Find clauses whose removal makes the file satisfiable
        --- correction.txt
        Removing 1 clause makes the file satisfiable.
        No smaller set is enough.

        line 13: -1 3 0    (¬seat[1] ∨ seat[3])
    "#]]
    .assert_eq(&fixture.show("correction-set"));
    assert!(watched(SEATS, Dimacs, vec![set("wrong rule", SectionMode::Off)]).verdict.has_model());
}

#[test]
fn the_blamed_sections_are_a_minimal_set() {
    let mut refuted = 0;
    for seed in 0..60 {
        let (cnf, mut rng) = (random(2, 6, 18, seed), rng(seed));
        let mut text = "p cnf 6 18\n".to_owned();
        for (index, clause) in cnf.clauses().enumerate() {
            text.extend((index == 0 || rng.random_bool(0.3)).then(|| format!("c part {index}x\n")));
            text += &(cnfls::logic::dimacs_lines::clause_text(clause) + "\n");
        }
        let snapshot = watched(&text, Dimacs, vec![]);
        let Some(core) = snapshot.verdict.core() else { continue };
        refuted += 1;
        let sections = Sections::new(&snapshot.document, &SectionModes::default());
        let blamed: Vec<_> = core.items.iter().map(|&item| sections.of_item(item)).collect();
        for left_out in &blamed {
            let section = |index| sections.of_item(ItemId(index));
            let kept =
                (0..18).filter(|&it| blamed.contains(&section(it)) && section(it) != *left_out);
            let rest: Cnf = kept.map(|index| cnf.clauses().nth(index).unwrap()).collect();
            assert!(is_satisfiable(&rest), "seed {seed}");
        }
        assert!(!is_satisfiable(&core.core.cnf(&snapshot.verdict.problem)), "seed {seed}");
    }
    assert!(refuted > 20);
}

const HOMEWORK: &str =
    "% the weather\nrain -> wet\nfact: rain\n% unrelated\nsun | cloud\ngoal wet\ngoal sun\n";

#[test]
fn goals_are_told_apart_and_an_entailed_one_has_a_proof() {
    let mut fixture = Fixture::formula(&HOMEWORK.replace("goal wet", "goal $0wet"));
    fixture.snapshot = watched(HOMEWORK, Formula, vec![]);
    let whole = cnfls::syntax::Span::new(0, HOMEWORK.len());
    let hints = verdict::goal_hints(&fixture.snapshot, whole).into_iter().map(|hint| hint.label);
    expect![[r#"
        ✓ entailed
        ✗ not entailed: rain, wet, ¬sun, cloud"#]]
    .assert_eq(&hints.collect::<Vec<_>>().join("\n"));
    expect!["Satisfiable: 1 of 2 goals entailed; 3 models"]
        .assert_eq(&verdict::status(&fixture.snapshot).1);
    expect![[r#"
        Show the proof of this goal
        --- proof.txt
        goal wet (line 6)
        follows from 2 premises. None of these can be left out.

        line 2: rain -> wet
        line 3: fact: rain

        Proof by resolution: suppose that the goal is false, and derive the empty clause.

        #1  (¬rain ∨ wet)  line 2
        #2  (rain)         line 3
        #3  (¬wet)         the negated goal, line 6
        #4  (wet)          resolution of #2 and #1 on rain
        #5  ⊥              resolution of #4 and #3 on wet
    "#]]
    .assert_eq(&fixture.show("prove-goal"));
}

#[test]
fn an_extracted_core_keeps_sections_names_and_lines() {
    let text = HOMEWORK.replace("goal wet", "!wet");
    let mut fixture = Fixture::formula(&text);
    fixture.snapshot = watched(&text, Formula, vec![]);
    expect![[r#"
        Extract the minimal core to a new file (3 of 4 premises)
        --- core.*
        % the weather
        rain -> wet % line 2
        fact: rain % line 3
        % unrelated
        !wet % line 6
    "#]]
    .assert_eq(&fixture.show("extract-core"));
    expect![[r#"
        Unsatisfiable
          The premises are unsatisfiable. A minimal core has 3 of 4 premises.

        Goals
          Line  Goal      Answer
             7  goal sun  entailed, but only for want of a model

        Sections that clash: 3 of 3, a minimal set
          Line  Section      State    Size  Share of the core
             1  the weather  clashes     1            1 (33%)
             3  fact         clashes     1            1 (33%)
             4  unrelated    clashes     2            1 (33%)

        The minimal core: 3 of 4 premises
          Line  Says         Section
             2  rain -> wet  the weather
             3  fact: rain   fact
             6  !wet         unrelated

        Why, in 3 steps
          Step  Says                                 Line
             1  rain is required                        3
             2  wet is ruled out                        6
             3  but rain needs wet: a contradiction     2
    "#]]
    .assert_eq(&as_text(&fixture.snapshot, 10));
}

#[test]
fn gcnf_groups_are_sections() {
    let text = "p gcnf 2 4 3\n{0} 1 2 0\n{2} -1 0\n{1} 1 -2 0\n{2} -2 1 2 0\n";
    let mut snapshot = Snapshot::new(Document::new(text, Dimacs));
    snapshot.verdict = crate::solver::analysed(text, Dimacs)
        .verdict()
        .clone()
        .explained(&snapshot.document, &budget());
    expect![[r#"
        Unsatisfiable
          A minimal core has 2 of 2 groups.

        Sections that clash: 2 of 2, a minimal set
          Line  Section  State    Size  Share of the core
             3  group 2  clashes     2            2 (67%)
             4  group 1  clashes     1            1 (33%)

        The minimal core: 2 of 2 groups
          Line  Says          Section
             3  {2} -1 0      group 2
             4  {1} 1 -2 0    group 1
             5  {2} -2 1 2 0  group 2

        Why, in 3 steps
          Step  Says                                                     Line
             1  1 is ruled out                                              3
             2  without 1, only 2 is left                                   2
             3  but 2 would need 1, so it is ruled out: a contradiction     4
    "#]]
    .assert_eq(&as_text(&snapshot, 10));
}

#[test]
fn the_command_line_gives_names() {
    assert_eq!(
        cnfls(&["backbone", "--names", "-"], FEATURES).stdout,
        "b car\nb engine\nb -wings\nb 0\n"
    );
    expect![[r#"
        s SATISFIABLE

        Variables (2)
          Variable  Value
          a         true
          b         false
    "#]]
    .assert_eq(
        &cnfls(&["solve", "--format", "table", "-"], "c 1 a\nc 2 b\np cnf 2 2\n1 0\n-2 0\n").stdout,
    );
}

const HOUSES: &str = "let Colours = {red, blue, green}\nlet Pets = {dog, cat, zebra}\n";

#[test]
fn one_place_for_each_name_is_a_table_of_names() {
    let rules = |at: &str, clues: &str| {
        let place = |kind: &str| at.replace("KIND", &kind.to_lowercase());
        let each = ["Colours", "Pets"].map(|kind| {
            let at = place(kind);
            format!("for v in {kind}: exactly(1, {at} for h in 1..3)\nfor h in 1..3: atmost(1, {at} for v in {kind})\n")
        });
        format!("{HOUSES}{}{clues}", each.concat())
    };
    let boards = |text: &str| {
        let shown = shown(text, Formula, vec![]);
        shown[shown.find("Board").unwrap()..shown.find("Variables").unwrap()].to_owned()
    };
    let one_family = rules("at[v,h]", "at[red,2] & at[blue,3] & at[dog,3] & at[cat,1]");
    let two_families =
        rules("KIND[h,v]", "colours[2,red] & colours[3,blue] & pets[3,dog] & pets[1,cat]");
    let bare =
        "red1 & !red2 & !red3 & !dog1 & dog2 & !dog3 & !cat1 & !cat2 & cat3 & tea1 & !tea2 & !tea3";
    let twice = format!("{HOUSES}for v in Pets: at[v,1] & at[v,2]");
    expect![[r#"
        Board
          at[_,_], with what is true in each column
                1     2     3
            green   red  blue
              cat zebra   dog

        Board
          colours[_,_], pets[_,_], with what is true in each column
                       1     2     3
          colours  green   red  blue
             pets    cat zebra   dog

        Board
          red_, dog_, cat_, tea_, with what is true in each column
              1   2   3
            red dog cat
            tea

        Board
          at[_,_]
                 1 2
            dog  ● ●
            cat  ● ●
          zebra  ● ●

    "#]]
    .assert_eq(&[&one_family, &two_families, bare, &twice].map(boards).concat());
}

#[test]
fn no_two_buttons_share_a_key_and_dots_can_be_asked_for() {
    let mut client = crate::support::lsp::Client::start();
    let cubes = String::from_iter(
        (0..9).map(|it| format!("for a in 1..2, b in 1..2, c in 1..2: x{it}[a,b,c]\n")),
    );
    let names = format!("{HOUSES}for v in Pets: exactly(1, at[v,h] for h in 1..3)\n");
    let mut buttons = |name: &str, text: &str, choose: &str| {
        let file = client.open(name, text);
        client.diagnostic(&file, "sat");
        let mut press = |title: &str| {
            let view = client
                .request("cnfls/solution/view", serde_json::json!({"uri": file.uri}))
                .unwrap();
            let sections = view["sections"].as_array().unwrap().iter();
            let holders = sections
                .flat_map(|it| it["grids"].as_array().map_or(vec![it], |all| all.iter().collect()));
            let all = Vec::from_iter(
                holders.filter_map(|it| it["actions"].as_array()).flatten().cloned(),
            );
            if let Some(button) = all.iter().find(|it| it["title"] == title) {
                client.choose_in_panel(&file, &button["choice"]);
            }
            all
        };
        press(choose);
        press("")
    };
    let many = buttons("a.formula", &cubes, "");
    let keys =
        std::collections::BTreeSet::from_iter(many.iter().map(|it| it["key"].as_str().unwrap()));
    assert!(keys.len() == many.len() && many.len() >= 16, "{keys:?}");
    let mapped = include_str!("../../editors/nvim/lua/cnfls/solution/keys.lua");
    assert!(
        keys.iter().all(
            |key| mapped.contains(&format!(" {key} ")) || mapped.contains(&format!(" {key}\""))
        )
    );
    let dots = buttons("b.formula", &names, "Show as dots");
    assert!(
        ["Swap rows and columns", "Show as names"]
            .iter()
            .all(|title| dots.iter().any(|it| it["title"] == *title))
    );
}
