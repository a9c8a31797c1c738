//! What belongs to a variable follows it through renumbering, renaming, splitting and undo.

use std::collections::BTreeSet;

use crate::solver::editor::{says, unlimited_client};
use crate::solver::options;
use crate::support::ide::Fixture;
use crate::support::{rng, var};
use cnfls::document::{Analysis, Request};
use cnfls::syntax::{Document, Language, Parse};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use serde_json::json;

/// The pins and the projection, each by the name of its variable.
fn belongings(analysis: &Analysis, document: &Document) -> BTreeSet<String> {
    let names = document.names();
    let pins = analysis.verdict().pins.iter().map(|&pin| format!("pin {}", names.setting(pin)));
    let Parse::Dimacs(parse) = document.parse() else { return pins.collect() };
    let projection = parse.counting_directives().terms.projection.iter().flatten();
    pins.chain(projection.map(|&shown| format!("show {}", names.var(shown)))).collect()
}

fn sparse_file(seed: u64) -> (String, Vec<u32>) {
    let mut rng = rng(seed);
    let mut numbers: Vec<u32> = (1..=30).collect();
    numbers.shuffle(&mut rng);
    numbers.truncate(6);
    let mut text: String = numbers.iter().map(|n| format!("c var {n} was_{n}\n")).collect();
    text += &format!("c p show {} {} 0\np cnf 30 12\n", numbers[0], numbers[1]);
    for index in 0..12 {
        let sign = if rng.random() { "-" } else { "" };
        text +=
            &format!("{} {sign}{} 0\n", numbers[index % 6], numbers[(index + 1 + index / 6) % 6]);
    }
    (text, numbers)
}

#[test]
fn pins_names_and_directives_follow_random_actions_and_undos() {
    let mut renumberings = 0;
    for seed in 0..150 {
        let ((text, numbers), mut rng) = (sparse_file(seed), rng(seed));
        let mut history = vec![Document::new(&text, Language::Dimacs)];
        let mut analysis = Analysis::new(history[0].clone(), options());
        for &number in &numbers[1..4] {
            analysis.request(Request::Pin(var(number), Some(rng.random())));
        }
        let expected = belongings(&analysis, &history[0]);
        assert_eq!(expected.len(), 5);
        for _ in 0..8 {
            let now = history.last().unwrap().clone();
            let id = *["renumber", "split-true", "undo"].choose(&mut rng).unwrap();
            let name = format!("was_{}", numbers[4..].choose(&mut rng).unwrap());
            let mut text = now.text().to_string();
            if let (Parse::Dimacs(parse), Some(split)) = (now.parse(), now.names().find(&name)) {
                let spans = parse.items_with(split).flat_map(|item| item.literal_spans());
                let mut spans = spans.filter(|(_, lit)| lit.var() == split);
                spans.next().inspect(|(span, _)| text.insert_str(span.start, "$0"));
            }
            if id == "undo" {
                history.truncate(1.max(history.len() - 1));
            } else if let Ok(edited) = Fixture::dimacs(&text).apply(id) {
                history.push(Document::new(&edited, Language::Dimacs));
                renumberings += usize::from(id == "renumber");
            }
            let now = history.last().unwrap();
            analysis.revise(now.clone(), options());
            assert_eq!(belongings(&analysis, now), expected, "seed {seed}, {id}:\n{}", now.text());
        }
    }
    assert!(renumberings > 100);
}

#[test]
fn a_pin_follows_a_rename_and_its_undo() {
    let [before, after] =
        ["b | a\ngoal a\n", "b | z\ngoal z\n"].map(|it| Document::new(it, Language::Formula));
    let mut analysis = Analysis::new(before.clone(), options());
    analysis.request(Request::Pin(before.names().find("a").unwrap(), Some(true)));
    for (document, pin) in [(after, "pin z = true"), (before, "pin a = true")] {
        analysis.revise(document.clone(), options());
        assert_eq!(belongings(&analysis, &document), BTreeSet::from([pin.to_owned()]));
    }
}

#[test]
fn a_pin_follows_renumbering_in_the_editor() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "c var 2 a\nc var 3 b\np cnf 3 2\n$02 3 0\n-3 0\n");
    client.action(&file, "pin-true").unwrap();
    says(&mut client, &file, "Satisfiable with a pinned");
    let original = client.text(&file).to_owned();
    client.file_action(&file, "renumber").unwrap();
    assert!(client.text(&file).contains("1 2 0"));
    says(&mut client, &file, "Satisfiable with a pinned");
    client.edit(&file, 0..client.text(&file).len(), &original);
    says(&mut client, &file, "Satisfiable with a pinned");
}

#[test]
fn pins_can_be_cleared_at_once_and_in_a_file_with_errors() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 2 1\n$01 2 0\n");
    for edit in ["1 y 2", "1 -2"] {
        client.action(&file, "pin-false").unwrap();
        client.replace(&file, "1 2", edit);
        assert_eq!(client.file_action(&file, "clear-pins"), Ok(json!(null)));
        client.replace(&file, edit, "1 2");
        assert!(!client.diagnostic(&file, "sat")["message"].to_string().contains("pinned"));
    }
}
