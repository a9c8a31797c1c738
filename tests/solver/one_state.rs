//! What the Solution panel shows together comes from one state, even right after a change.

use std::collections::BTreeMap;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::solver::answers::{section, view};
use crate::solver::editor::{says, unlimited_client};
use crate::solver::processes::eventually;
use crate::support::lsp::{Client, File};
use crate::support::{corpus, rng};

const VARS: i32 = 4;
const SECTIONS: [&str; 3] = ["first", "second", "third"];

#[derive(Clone, Debug)]
struct Clause {
    lits: Vec<i32>,
    /// Only a soft clause has one.
    weight: Option<u32>,
}

/// What the user has done, kept apart from the server.
#[derive(Debug)]
struct Truth {
    extension: &'static str,
    sections: [Vec<Clause>; 3],
    modes: [&'static str; 3],
    pins: BTreeMap<i32, bool>,
}

fn is_true(lit: i32, row: u32) -> bool {
    (row >> (lit.abs() - 1) & 1 == 1) == (lit > 0)
}

impl Clause {
    fn random(extension: &str, rng: &mut ChaCha8Rng) -> Clause {
        let width = rng.random_range(1..=3);
        let lits = (0..width).map(|_| rng.random_range(1..=VARS) * [1, -1][rng.random_range(0..2)]);
        let lits = lits.collect();
        let is_soft = extension == "wcnf" && rng.random_bool(0.6);
        Clause { lits, weight: is_soft.then(|| rng.random_range(1..=2)) }
    }

    fn holds(&self, row: u32) -> bool {
        self.lits.iter().any(|&lit| is_true(lit, row))
    }
}

impl Truth {
    fn text(&self) -> String {
        let clauses = self.sections.iter().map(Vec::len).sum::<usize>();
        let names: String = (1..=VARS).map(|var| format!("c var {var} x{var}\n")).collect();
        let mut text = match self.extension {
            "formula" => "x1 | x2 | x3 | x4 | true\n".to_owned(),
            "wcnf" => format!("{names}p wcnf {VARS} {clauses} 99\n"),
            _ => format!("{names}p cnf {VARS} {clauses}\n"),
        };
        for (title, clauses) in SECTIONS.iter().zip(&self.sections) {
            if self.extension == "formula" {
                let lit = |lit: &i32| format!("{}x{}", if *lit < 0 { "!" } else { "" }, lit.abs());
                let clause = |it: &Clause| Vec::from_iter(it.lits.iter().map(lit)).join(" | ");
                let clauses = Vec::from_iter(clauses.iter().map(clause));
                text += &format!("{title}: ({})\n", clauses.join(") & ("));
                continue;
            }
            text += &format!("c {title}\n");
            for Clause { lits, weight } in clauses {
                text.extend(
                    (self.extension == "wcnf").then(|| format!("{} ", weight.unwrap_or(99))),
                );
                text.extend(lits.iter().map(|lit| format!("{lit} ")).chain(["0\n".to_owned()]));
            }
        }
        text
    }

    fn clauses(&self) -> impl Iterator<Item = &Clause> {
        let on = self.sections.iter().zip(self.modes).filter(|(_, mode)| *mode != "off");
        on.flat_map(|(clauses, _)| clauses)
    }

    fn models(&self, pins: &BTreeMap<i32, bool>) -> Vec<u32> {
        let is_model = |&row: &u32| {
            self.clauses().all(|clause| clause.weight.is_some() || clause.holds(row))
                && pins.iter().all(|(&var, &value)| is_true(var, row) == value)
        };
        (0..1 << VARS).filter(is_model).collect()
    }

    fn cost(&self, row: u32) -> u32 {
        self.clauses().filter(|clause| !clause.holds(row)).filter_map(|it| it.weight).sum()
    }

    /// Holds every statement of a view that is not pending against the truth table.
    fn check(&self, view: &Value, seen: &mut BTreeMap<&str, usize>) {
        let verdict = section(view, "verdict");
        let [title, text] = ["title", "text"].map(|key| verdict[key].as_str().unwrap());
        let mut expect = |what: &'static str, is_right: bool| {
            assert!(is_right, "wrong {what} in {view:#}\nfor {self:?}\n{}", self.text());
            *seen.entry(what).or_default() += 1;
        };
        let (models, unpinned) = (self.models(&self.pins), self.models(&BTreeMap::new()));
        let word = if models.is_empty() { "Unsatisfiable" } else { "Satisfiable" };
        expect("verdict", title.starts_with(word));
        expect("pins", number_before(" pin", title).unwrap_or(0) as usize == self.pins.len());
        let off = self.modes.iter().filter(|mode| **mode == "off").count();
        expect("sections off", number_before(" section", title).unwrap_or(0) as usize == off);
        for row in section(view, "sections")["rows"].as_array().into_iter().flatten() {
            if let Some(index) = SECTIONS.iter().position(|title| row["cells"][1] == *title) {
                let state = row["cells"][2].as_str().filter(|it| ["off", "trusted"].contains(it));
                expect("section state", state.unwrap_or("on") == self.modes[index]);
            }
        }
        if text.contains("Clashing pins") {
            expect("clash", !unpinned.is_empty());
        }
        if text.contains("without the pins too") {
            expect("acquittal of the pins", unpinned.is_empty());
        }
        if models.is_empty() {
            return expect("model", section(view, "variables").is_null());
        }
        let mut shown = 0;
        for row in section(view, "variables")["rows"].as_array().unwrap() {
            let [name, value, status] = [0, 1, 2].map(|at| row["cells"][at].as_str().unwrap());
            let (var, value) = (name[1..].parse::<i32>().unwrap(), value.starts_with("true"));
            shown |= u32::from(value) << (var - 1);
            expect("pinned variable", (status == "pinned") == self.pins.contains_key(&var));
            let is_forced = |models: &[u32]| models.iter().all(|&row| is_true(var, row) == value);
            match status {
                "free" => expect("free variable", !is_forced(&models)),
                "forced by the file" => expect("forced variable", is_forced(&unpinned)),
                "forced by the pins" => {
                    expect("forced variable", is_forced(&models) && !is_forced(&unpinned))
                }
                _ => {}
            }
        }
        expect("model", models.contains(&shown));
        if self.extension == "wcnf" {
            expect("cost", number_after("It costs ", text) == Some(self.cost(shown)));
            if let Some(optimum) = number_after("optimum ", title) {
                let least = models.iter().map(|&row| self.cost(row)).min().unwrap();
                expect("optimum", (optimum, self.cost(shown)) == (least, least));
            }
        } else if title.contains("exactly one model") {
            expect("count", models.len() == 1);
        } else if let Some(count) = number_before(" models", title) {
            let is_bound = title.contains("at least") && models.len() >= count as usize;
            expect("count", is_bound || models.len() == count as usize);
        }
    }
}

fn number_before(words: &str, text: &str) -> Option<u32> {
    text.split_once(words)?.0.rsplit(' ').next()?.parse().ok()
}

fn number_after(words: &str, text: &str) -> Option<u32> {
    text.split_once(words)?.1.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
}

fn is_finished(view: &Value) -> bool {
    let buttons = section(view, "verdict")["actions"].clone();
    buttons.as_array().into_iter().flatten().all(|button| button["title"] != "Stop")
}

/// The first view that is not at work and whose verdict has `words`.
fn finished(client: &mut Client, file: &File, words: &str) -> Value {
    eventually(words, || {
        let shown = view(client, file, json!({}));
        Some(shown).filter(|it| is_finished(it) && it["sections"][0].to_string().contains(words))
    })
}

fn change_at_random(truth: &mut Truth, client: &mut Client, file: &File, rng: &mut ChaCha8Rng) {
    let section = rng.random_range(0..3);
    match rng.random_range(0..10) {
        0..3 => {
            let clauses = &mut truth.sections[section];
            clauses.truncate(rng.random_range(0..3));
            clauses.push(Clause::random(truth.extension, rng));
            client.edit(file, 0..client.text(file).len(), &truth.text());
        }
        3..6 => {
            let var = rng.random_range(1..=VARS);
            let value = rng.random_bool(0.5).then(|| rng.random());
            truth.pins.remove(&var);
            truth.pins.extend(value.map(|value| (var, value)));
            client.choose_in_panel(file, &json!({"do": "pin", "var": var, "value": value}));
        }
        6..8 => {
            let mode = ["on", "on", "off", "trusted"][rng.random_range(0..4)];
            truth.modes[section] = mode;
            client.choose_in_panel(
                file,
                &json!({"do": "section", "key": [SECTIONS[section], 0], "mode": mode}),
            );
        }
        _ => {
            let ids =
                ["next-model", "next-model", "previous-model", "clear-pins", "reset-sections"];
            let id = ids[rng.random_range(0..ids.len())];
            // An action that does not apply at the moment is refused, and changes nothing.
            match (client.file_action(file, id).is_ok(), id) {
                (true, "clear-pins") => truth.pins.clear(),
                (true, "reset-sections") => truth.modes = ["on"; 3],
                _ => {}
            }
        }
    }
}

#[test]
fn every_view_is_pending_or_about_the_newest_text_pins_and_sections() {
    let (mut client, mut seen) = (unlimited_client(), BTreeMap::new());
    for (seed, extension) in (0..9).zip(["cnf", "wcnf", "formula"].into_iter().cycle()) {
        let mut rng = rng(seed);
        let sections = [(); 3].map(|()| vec![Clause::random(extension, &mut rng)]);
        let mut truth = Truth { extension, sections, modes: ["on"; 3], pins: BTreeMap::new() };
        let file = client.open(&format!("{seed}.{extension}"), &truth.text());
        for _ in 0..60 {
            change_at_random(&mut truth, &mut client, &file, &mut rng);
            let waits = rng.random_bool(0.5);
            eventually("the end of the work", || {
                let shown = view(&mut client, &file, json!({}));
                if shown["pending"] == false {
                    truth.check(&shown, &mut seen);
                }
                (!waits || is_finished(&shown)).then_some(())
            });
            client.inbox.clear();
        }
        client.close(&file);
    }
    for what in ["clash", "acquittal of the pins", "optimum", "count", "forced variable"] {
        assert!(seen.contains_key(what), "no {what} was checked: {seen:?}");
    }
}

#[test]
fn pins_are_not_blamed_in_a_file_that_has_no_model_without_them() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 1 1\n-$01 0\n");
    client.action(&file, "pin-true").unwrap();
    says(&mut client, &file, "Clashing pins: 1.");
    client.edit(&file, 0..client.text(&file).len(), "p cnf 2 3\n-1 0\n2 0\n-2 0\n");
    says(&mut client, &file, "It is so without the pins too. A minimal core has 2 of 3 clauses.");
}

#[test]
fn the_next_model_of_a_weighted_file_is_another_optimum() {
    let mut client = unlimited_client();
    let file = client.open("a.wcnf", "h 1 2 3 0\n2 -1 0\n2 -2 0\n7 -3 0\n");
    finished(&mut client, &file, "An optimal model is shown. It costs 2,");
    client.file_action(&file, "next-model").unwrap();
    let second = finished(&mut client, &file, "Optimal model 2 is shown");
    assert_eq!(second["sections"][0]["title"], "Satisfiable: optimum 2");
    let values = section(&second, "variables")["rows"].clone();
    let violated = if values[0]["cells"][1].as_str().unwrap().starts_with("true") { 1 } else { 2 };
    client.diagnostics_when(&file, |all| {
        let marks = all.iter().filter(|it| it["code"] == "violated-soft-clause");
        marks.map(|it| &it["range"]["start"]["line"]).eq([&json!(violated)])
    });
    client.file_action(&file, "next-model").unwrap();
    let message = "That was the last of 2 optimal models; this is the first again. It costs 2.";
    assert_eq!(client.message(), message);
}

#[test]
fn a_section_that_is_off_costs_nothing() {
    let mut client = unlimited_client();
    let file = client.open("a.wcnf", "h 1 0\n3 -1 0\nc wishes\n5 -1 0\n");
    client.choose_in_panel(&file, &json!({"do": "section", "key": ["wishes", 0], "mode": "off"}));
    let shown = finished(&mut client, &file, "It costs 3, with 1 soft clause violated.");
    assert_eq!(shown["sections"][0]["title"], "Satisfiable with 1 section off: optimum 3");
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn the_next_model_of_a_public_weighted_file_is_no_worse() {
    let text = std::fs::read_to_string(corpus("wcnf/ram_k3_n10.ra1.wcnf")).unwrap();
    let mut client = unlimited_client();
    let file = client.open("ram.wcnf", &text);
    finished(&mut client, &file, "optimum 232");
    client.file_action(&file, "next-model").unwrap();
    // The second best model costs 236.
    assert_eq!(client.message(), "This is the only optimal model. It costs 232.");
    finished(&mut client, &file, "An optimal model is shown. It costs 232,");
}

#[test]
fn a_failed_goal_names_its_instance_and_its_counterexample_can_be_drawn() {
    let mut client = unlimited_client();
    let text = "for n in 1..3, d in 1..3 if n != 2 or d != 3: !w[n,d]\nw[2,3] | a\n\
                goal for n in 1..3, d in 1..3: !w[n,d]\n";
    let file = client.open("a.formula", text);
    let message =
        "Not entailed: it fails with n = 2, d = 3. Its variables in the counterexample: w[2,3].";
    says(&mut client, &file, message);
    let goal = section(&finished(&mut client, &file, "0 of 1 goal"), "goals")["rows"][0].clone();
    assert_eq!(goal["cells"][2], "not entailed: fails with n = 2, d = 3");
    let is_drawn = |view: &Value| section(view, "boards")["grids"][0]["cells"][5]["text"] == "●";
    while is_drawn(&finished(&mut client, &file, "is shown")) {
        client.file_action(&file, "next-model").unwrap();
    }
    assert!(!is_drawn(&finished(&mut client, &file, "It is no counterexample.")));
    client.choose_in_panel(&file, &goal["actions"][0]["choice"]);
    let sentence = "It is a counterexample to the goal on line 3, which fails with n = 2, d = 3.";
    assert!(is_drawn(&finished(&mut client, &file, sentence)));
}
