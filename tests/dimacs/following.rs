//! What belongs to a variable follows it: its name, the directives about it, and notes of splits.

use std::collections::BTreeMap;

use crate::dimacs::parse;
use crate::support::ide::Fixture;
use crate::support::{rng, var};
use cnfls::logic::Var;
use cnfls::syntax::dimacs::Parse;
use expect_test::expect;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

#[test]
fn renumbering_says_what_it_keeps() {
    let texts = [
        "c 40 oil\nc 90 gas\np cnf 90 1\n40 -90 0\n",
        "c p optshow 3 9 0\nc red 3 -9 0\nc Split: 5 is true in this branch.\np cnf 9 1\nw 9 0.5\n3 9 0\n",
        "c gate 9 is an or\nc p show 9 0\np cnf 9 1\n3 9 0\n",
        "p cnf 4 1\n2 4 0\n",
        "c var 5 a[1..3]\np cnf 9 1\n6 9 0\n",
        "c 1 cats\np cnf 3 1\n2 3 0\n",
    ];
    expect![[r#"
        Renumber 2 variables without gaps (drops 88 unused variables, which changes the model count; names follow)
        c 1 oil
        c 2 gas
        p cnf 2 1
        1 -2 0
        Renumber 2 variables without gaps (drops 6 unused variables, which changes the model count; names follow)
        c p optshow 1 2 0
        c red 1 -2 0
        c Split: 3 is true in this branch.
        p cnf 3 1
        w 2 0.5
        1 2 0
        Renumber 2 variables without gaps (keeps meaning; names follow; numbers in other comments are left alone)
        c gate 9 is an or
        c p show 2 0
        p cnf 2 1
        1 2 0
        Renumber 2 variables without gaps (drops 2 unused variables, which changes the model count; names follow)
        p cnf 2 1
        1 2 0
        Renumber 2 variables without gaps (drops 5 unused variables, which changes the model count; names follow)
        c var 1 a[1..3]
        p cnf 4 1
        2 4 0
        Renumber 2 variables without gaps (keeps meaning; names follow)
        c var 3 cats
        p cnf 3 1
        1 2 0
    "#]].assert_eq(&texts.map(|text| Fixture::dimacs(text).show("renumber")).concat());
    assert!(Fixture::dimacs("c var 1 a[1..3]\np cnf 3 1\n1 3 0\n").title("renumber").is_err());
}

/// A file with names in one of their forms, a block, directives and a note. Its `c v` line lists
/// every variable that they mention, which shows where each has gone.
fn annotated(seed: u64) -> String {
    let mut rng = rng(seed);
    let mut vars: Vec<u32> = (1..=14).filter(|_| rng.random_bool(0.5)).chain([15]).collect();
    let mut lines = Vec::new();
    let form = rng.random_range(0..6);
    for &v in &vars {
        let name = *["a", "doors", "gas", "two words", "x_1", "or", "or"].choose(&mut rng).unwrap();
        lines.extend(rng.random_bool(0.8).then(|| match form {
            0 => format!("c {v} {name}"),
            1 => format!("c {v} N{v} choice_bool"),
            2 => format!("c var {v} {name}"),
            3 => format!("c n{v} = {v}"),
            4 => format!("c n{v} <-> {v}"),
            _ => format!("c m::w{v}#1 -{v} TRUE"),
        }));
    }
    let named = lines.len();
    if rng.random() {
        lines.push("c var 20 cell[1..2,1..2]".to_owned());
        vars.extend(20..24);
    }
    let mut pick = || *vars.choose(&mut rng).unwrap();
    lines.push(format!("c ind {} {} 0", pick(), pick()));
    lines.push(format!("c p optshow {} 0\nc red -{} 0", pick(), pick()));
    lines.push(format!("c p weight -{} 0.5 0\nw {} 0.25", pick(), pick()));
    let split = var(pick());
    lines.push(vars.iter().fold("c v".to_owned(), |line, v| format!("{line} {v}")) + " 0");
    vars.shuffle(&mut rng);
    let used = &vars[rng.random_range(0..vars.len()) / 2..];
    let clause: String = used.iter().map(|v| format!("-{v} ")).collect();
    let file = |lines: &[String]| format!("{}\np cnf 30 1\n{clause}0\n", lines.join("\n"));
    // A comment that reads as prose is left alone, so those go until only names are left.
    for _ in 0..named {
        let parse = parse(&file(&lines));
        let is_prose = |(nth, span)| parse.mentions_in((nth, span)).next().is_none();
        if let Some(prose) = parse.comments().enumerate().position(is_prose) {
            lines.remove(prose);
        }
    }
    let text = file(&lines);
    format!("c Split: {} is true in this branch.\n{text}", parse(&text).names().var(split))
}

/// The file in terms of positions in its `c v` line: the names, and the lines with variables.
fn without_numbers(text: &str) -> (BTreeMap<usize, String>, Vec<String>) {
    let (names, vars) = (parse(text).names().clone(), listed(text));
    let position = |wanted: Var| vars.iter().position(|&v| v == wanted).unwrap();
    let word = |word: &str| match word.trim_start_matches('-').parse().ok().and_then(Var::new) {
        Some(v) => word.replace(&v.to_string(), &format!("@{}", position(v))),
        None => word.to_owned(),
    };
    let lines = text.lines().filter_map(|line| {
        if let Some(note) = line.strip_prefix("c Split: ") {
            let subject = note.strip_suffix(" is true in this branch.").unwrap();
            return Some(format!("split @{}", position(names.find(subject).unwrap())));
        }
        let starts = ["c ind", "c p ", "c red", "w ", "-"];
        let has_variables = starts.iter().any(|start| line.starts_with(start));
        has_variables.then(|| line.split(' ').map(word).collect::<Vec<_>>().join(" "))
    });
    let named = names.sorted().into_iter();
    let named = named.map(|(v, _)| (position(v), names.written(v).unwrap().to_owned()));
    (named.collect(), lines.collect())
}

fn listed(text: &str) -> Vec<Var> {
    let line = text.lines().find_map(|line| line.strip_prefix("c v ")).unwrap();
    line.split(' ').filter_map(|word| Var::new(word.parse().unwrap())).collect()
}

#[test]
fn names_directives_and_notes_follow_through_renumber_and_rename() {
    for seed in 0..1500 {
        let (mut text, mut rng) = (annotated(seed), rng(seed));
        let (mut names, lines) = without_numbers(&text);
        let types = text.matches("choice_bool").count();
        for step in 0..4 {
            let before: Parse = parse(&text);
            let edits = if rng.random() {
                before.renumber()
            } else {
                let vars = listed(&text);
                let position = rng.random_range(0..vars.len());
                let name = ["new", "gates", "other", "last_1"][step];
                names.insert(position, name.to_owned());
                let edits = before.name_variable(vars[position], name);
                edits.unwrap_or_else(|reason| panic!("{reason}\n{text}"))
            };
            let after = before.text().edited(&edits);
            let story = format!("seed {seed}:\n{text}\nbecame\n{after}");
            assert_eq!(without_numbers(&after), (names.clone(), lines.clone()), "{story}");
            assert_eq!(after.matches("choice_bool").count(), types, "{story}");
            text = after;
        }
    }
}
