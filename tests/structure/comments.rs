//! Naming lines with the author's arithmetic, repeated titles, and links to the script.

use std::fs;
use std::process::Command;

use cnfls::syntax::{Document, Language};
use serde_json::{Value, json};

use super::{json, list, text};
use crate::answers::settled;
use crate::solver::answers::section;
use crate::solver::editor::unlimited_client;
use crate::support::encodings::Encoding;
use crate::support::ide::Fixture;
use crate::support::lsp::path_of;
use crate::support::{cnfls, dimacs, pigeonhole};

fn names(comment: &str) -> String {
    let document = Document::new(comment, Language::Dimacs);
    Vec::from_iter(document.names().sorted().iter().map(|(var, name)| format!("{var} {name}")))
        .join(" ")
}

fn warnings(file: &str) -> Vec<String> {
    let found = json(&["check", "-", "--no-solve"], file);
    let about_names = list(&found["diagnostics"]).iter().filter(|it| it["code"] == "naming");
    about_names.map(|it| text(&it["message"]).to_owned()).collect()
}

#[test]
fn a_line_names_variables_by_any_linear_arithmetic() {
    assert_eq!(
        names("c var 10*r+c q[r,c] for r in 1..2, c in 0..1"),
        "10 q[1,0] 11 q[1,1] 20 q[2,0] 21 q[2,1]"
    );
    assert_eq!(
        names("c var (d - 1)*2 + r  q[r, 7, d] for d in 1..2, r in 1..2"),
        "1 q[1,7,1] 2 q[2,7,1] 3 q[1,7,2] 4 q[2,7,2]"
    );
    assert_eq!(names("c var -(i*2)+5 y[i] for i in -1..1"), "3 y[1] 5 y[0] 7 y[-1]");
    assert_eq!(names("c var 3 waits for x[1] in line"), "3 waits for x[1] in line");
    for (line, cause) in [
        ("r*c q[r,c] for r in 1..2, c in 1..2", "a sum of multiples"),
        ("r+k q[r] for r in 1..2", "a sum of multiples"),
        ("r+c q[r,c] for r in 1..2, c in 1..2", "several names the same number"),
        ("r q[r] for r in 0..2", "between 1 and"),
        ("r q[r] for r in 1..N", "a range of numbers"),
        ("r q[r] for r in 1..2, c in 1..2", "each index of the `for` once"),
        ("2147483647*r q[r] for r in 1..2", "between 1 and"),
    ] {
        let file = format!("c var {line}\np cnf 1 1\n1 0\n");
        assert!(
            names(&file).is_empty() && warnings(&file).concat().contains(cause),
            "{line}: {:?}",
            warnings(&file)
        );
    }
}

#[test]
fn a_line_that_does_not_fit_the_clauses_gets_a_warning() {
    let pigeons = dimacs(&pigeonhole(4));
    let with = |line: &str| warnings(&format!("c var {line}\n{pigeons}")).concat();
    let fitting = "They fit `c var 4*i+j-4 p[i,j] for i in 1..5, j in 1..4`.";
    assert_eq!(
        with("1 p[1..4,1..5]"),
        format!("The constraints run across the indices of this line. {fitting}")
    );
    assert!(
        with("10*a+b p[a,b] for a in 1..5, b in 1..4")
            .starts_with("No clause uses 16 of this line's 20 variables")
    );
    assert_eq!(
        with("1 p[1..5,1..4]")
            + &with("4*b+a+1 p[a,b] for a in 0..3, b in 0..4")
            + &with("1 p[1..20]"),
        ""
    );
}

#[test]
fn a_sudoku_that_is_named_digit_first_is_drawn_by_its_boxes() {
    let mut sudoku = Encoding::sudoku(2, 2);
    sudoku.strides = vec![4, 1, 16];
    let table = cnfls(
        &["solve", "-", "--format", "table"],
        format!("c var 1 cell[1..4,1..4,1..4]\n{}", sudoku.correct()),
    )
    .stdout;
    assert!(table.contains("cell[_,_,_], with the first index as the value"), "{table}");
}

#[test]
fn renumbering_keeps_the_names_of_a_line_with_arithmetic() {
    let renumbered = |clause: &str| {
        Fixture::dimacs(&format!(
            "c var 10*r+c q[r,c] for r in 1..2, c in 1..2\np cnf 30 1\n{clause}\n"
        ))
        .apply("renumber")
        .unwrap()
    };
    assert_eq!(
        renumbered("11 -22 30 0"),
        "c var 2*r+c-2 q[r,c] for r in 1..2, c in 1..2\np cnf 5 1\n1 -4 5 0\n"
    );
    let file = "c var 2*i q[i] for i in 2..4\np cnf 8 1\n5 8 0\n";
    assert_eq!(names(&Fixture::dimacs(file).apply("renumber").unwrap()), "1 q[2] 3 q[3] 4 q[4]");
}

const LINKED: &str = "p cnf 2 4\nc a rule\nc at gen.py:2\n1 0\nc at 12:30\n2 0\nc a rule\nc at gen.py:3\n-1 2 0\nc at lost.py:1\n-1 -2 0\n";

#[test]
fn repeated_titles_are_one_section_and_places_are_links() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", LINKED);
    let script = path_of(&json!(client.file("gen.py").uri));
    fs::write(&script, "one\ntwo\nthree\n").unwrap();
    let links = client.list("textDocument/documentLink", file.params(json!({})));
    let targets =
        Vec::from_iter(links.iter().map(|link| text(&link["target"]).rsplit('/').next().unwrap()));
    assert_eq!(targets, ["gen.py#L2", "gen.py#L3"]);
    let definition =
        client.request("textDocument/definition", file.at(7, 7).at_cursor(json!({}))).unwrap();
    assert_eq!(
        (path_of(&definition["uri"]), &definition["range"]["start"]["line"]),
        (script.clone(), &json!(2))
    );
    assert!(
        client.hover(&file.at(3, 3)).contains("made at gen")
            && !client.hover(&file.at(5, 3)).contains("made at")
    );
    let refusal = client.action(&file.at(10, 0), "open-origin").unwrap_err();
    assert!(format!("{refusal:?}").contains("There is no file lost.py"), "{refusal:?}");

    let outline = client.list("textDocument/documentSymbol", file.params(json!({})));
    let titles = Value::from_iter(outline[1..].iter().map(|it| json!([it["name"], it["detail"]])));
    assert_eq!(titles, json!([["a rule", "3 clauses"], ["at 12:30", "1 clause"]]));
    let panel = settled(&mut client, &file, json!({}));
    assert_eq!(section(&panel, "sections")["title"], "Sections that clash: 1 of 2, a minimal set");
    let row = &section(&panel, "core")["rows"][0];
    assert_eq!(row["cells"], json!(["4", "1 0", "a rule", "gen.py:2"]));
    client.choose_in_panel(&file, &row["actions"][0]["choice"]);
    assert_eq!(client.shown_file().0, script);
}

#[test]
#[ignore = "needs peers"]
fn the_guides_pysat_script_gives_names_sections_and_links() {
    let script = include_str!("../../examples/roster.py");
    let guide = include_str!("../../docs/guides/debug-a-script.md");
    let shown = Vec::from_iter(
        guide.split("```python\n").skip(1).map(|it| it.split("```").next().unwrap()),
    );
    assert!(!shown.is_empty() && shown.iter().all(|lines| script.contains(lines)), "{shown:?}");

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("roster.py"), script).unwrap();
    assert!(
        Command::new("python3").arg("roster.py").current_dir(&folder).status().unwrap().success()
    );
    let roster = folder.path().join("roster.cnf");
    let table =
        cnfls(&["core", roster.to_str().unwrap(), "--by", "section", "--format", "table"], "")
            .stdout;
    let made_at = script.lines().position(|line| line.contains("add(\"two days off")).unwrap() + 1;
    let has =
        |words: &[&str]| table.lines().any(|line| words.iter().all(|word| line.contains(word)));
    assert!(has(&["Sections that clash: 2 of 3"]) && !has(&["↳"]), "{table}");
    assert!(
        has(&["at most 4 of work[ann,", "two days off in six", &format!("roster.py:{made_at}")]),
        "{table}"
    );
    let checked = cnfls(&["check", roster.to_str().unwrap(), "--no-solve"], "");
    assert!(checked.status == 0 && !checked.stdout.contains("irregular"), "{checked:?}");
}
