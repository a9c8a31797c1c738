//! The command line and the server give the same answer to every question, and a truth table says
//! that it is the right one.

use std::collections::{BTreeMap, BTreeSet};

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::{list, settled, text};
use crate::solver::answers::section;
use crate::solver::editor::unlimited_client;
use crate::support::lsp::{Client, File};
use crate::support::rng;

const VARS: i32 = 5;

struct Clause {
    lits: Vec<i32>,
    /// Only a soft clause has one.
    weight: Option<u64>,
    /// Counted from 1.
    line: u64,
}

struct Sample {
    extension: &'static str,
    text: String,
    clauses: Vec<Clause>,
    goal: Option<Vec<i32>>,
    /// The variables up to this one are main.
    main: i32,
    pins: Vec<i32>,
}

/// A row of the truth table has a bit for each variable.
fn is_true(lit: i32, row: u32) -> bool {
    (row >> (lit.abs() - 1) & 1 == 1) == (lit > 0)
}

fn holds(clause: &[i32], row: u32) -> bool {
    clause.iter().any(|&lit| is_true(lit, row))
}

fn random_clause(rng: &mut ChaCha8Rng, width: usize) -> Vec<i32> {
    let vars = Vec::from_iter(1..=VARS);
    let vars = Vec::from_iter(vars.sample(rng, width).copied());
    vars.into_iter().map(|var| if rng.random() { var } else { -var }).collect()
}

impl Sample {
    fn new(seed: u64) -> Sample {
        let (mut rng, extension) = (rng(seed), ["cnf", "wcnf", "formula"][seed as usize % 3]);
        let main = if rng.random() { VARS } else { 3 };
        let pin_count = rng.random_range(0..3);
        let pins = random_clause(&mut rng, pin_count);
        let mut sample =
            Sample { extension, text: String::new(), clauses: vec![], goal: None, main, pins };
        let count = rng.random_range(1..12);
        let mut lines = match extension {
            "formula" => vec![],
            _ => Vec::from_iter((1..=VARS).map(|var| format!("c var {var} {}", sample.name(var)))),
        };
        lines.extend((extension == "cnf").then(|| format!("p cnf {VARS} {}", count + 1)));
        for index in 0..=count {
            // The first clause numbers a formula's variables, and puts them all in use.
            let width = *[1, 2, 2, 3].choose(&mut rng).unwrap();
            let lits =
                if index == 0 { (1..=VARS).collect() } else { random_clause(&mut rng, width) };
            let is_soft = extension == "wcnf" && index > 0 && rng.random_bool(0.5);
            let weight = is_soft.then(|| rng.random_range(1..5));
            let numbers: String = lits.iter().map(|lit| format!("{lit} ")).collect();
            lines.push(match extension {
                "cnf" => format!("{numbers}0"),
                "wcnf" => format!("{} {numbers}0", weight.map_or("h".into(), |it| it.to_string())),
                _ => sample.written(&lits, " | "),
            });
            sample.clauses.push(Clause { lits, weight, line: lines.len() as u64 });
        }
        sample.goal = (extension == "formula").then(|| random_clause(&mut rng, 2));
        lines
            .extend(sample.goal.iter().map(|goal| format!("goal {}", sample.written(goal, " | "))));
        Sample { text: lines.join("\n") + "\n", ..sample }
    }

    fn name(&self, var: i32) -> String {
        let letter = ["", "a", "b", "d", "e", "f"][var as usize];
        if var <= self.main { letter.to_owned() } else { format!("_X{var}") }
    }

    fn written(&self, lits: &[i32], separator: &str) -> String {
        let word =
            |&lit: &i32| format!("{}{}", if lit < 0 { "!" } else { "" }, self.name(lit.abs()));
        Vec::from_iter(lits.iter().map(word)).join(separator)
    }

    /// The rows in which these of the hard clauses and the pins hold.
    fn rows(&self, is_kept: impl Fn(&Clause) -> bool, pins: &[i32]) -> Vec<u32> {
        let is_model = |&row: &u32| {
            let mut hard = self.clauses.iter().filter(|it| it.weight.is_none() && is_kept(it));
            hard.all(|it| holds(&it.lits, row)) && pins.iter().all(|&pin| is_true(pin, row))
        };
        (0..1 << VARS).filter(is_model).collect()
    }

    fn cost(&self, row: u32) -> u64 {
        self.clauses.iter().filter(|it| !holds(&it.lits, row)).filter_map(|it| it.weight).sum()
    }

    fn main_part(&self, row: u32) -> u32 {
        row % (1 << self.main)
    }
}

/// One sample, on disk and open in a server with its pins set.
struct Trial<'a> {
    sample: Sample,
    models: Vec<u32>,
    path: String,
    client: &'a mut Client,
    file: File,
    panel: Value,
}

fn row_of(model: &Value) -> u32 {
    list(model).iter().filter_map(Value::as_u64).map(|var| 1 << (var - 1)).sum()
}

fn cells<'a>(panel: &'a Value, id: &str) -> impl Iterator<Item = Vec<&'a str>> {
    let rows =
        list(&panel["sections"]).iter().find(|it| it["id"] == id).map(|it| list(&it["rows"]));
    rows.into_iter().flatten().map(|row| list(&row["cells"]).iter().map(text).collect())
}

impl<'a> Trial<'a> {
    fn new(seed: u64, client: &'a mut Client, folder: &std::path::Path) -> Trial<'a> {
        let sample = Sample::new(seed);
        let name = format!("{seed}.{}", sample.extension);
        let path = folder.join(&name).to_str().unwrap().to_owned();
        std::fs::write(&path, &sample.text).unwrap();
        let file = client.open(&name, &sample.text);
        for &pin in &sample.pins {
            let choice = json!({"do": "pin", "var": pin.abs(), "value": pin > 0});
            client.choose_in_panel(&file, &choice);
        }
        let (panel, models) =
            (settled(client, &file, json!({})), sample.rows(|_| true, &sample.pins));
        Trial { sample, models, path, client, file, panel }
    }

    fn ask(&self, command: &str, flags: &[&str]) -> Value {
        let pins = self.sample.written(&self.sample.pins, ",");
        super::json(&[&[command, &self.path, "--assume", &pins], flags].concat(), "")
    }

    fn title(&self) -> &str {
        text(&self.panel["sections"][0]["title"])
    }

    /// The main variables' part of the model on show.
    fn shown(&self, panel: &Value) -> u32 {
        let var = |name| (1..=VARS).find(|&var| self.sample.name(var) == name).unwrap();
        assert_eq!(cells(panel, "variables").count() as i32, self.sample.main);
        let trues = cells(panel, "variables").filter(|row| row[1].starts_with("true"));
        trues.map(|row| 1 << (var(row[0]) - 1)).sum()
    }

    fn verdict(&self) {
        let (solved, is_sat) = (self.ask("solve", &[]), !self.models.is_empty());
        let [name, word] = if is_sat { ["sat", "Satisfiable"] } else { ["unsat", "Unsatisfiable"] };
        assert_eq!([&solved["verdict"], &self.ask("check", &[])["verdict"]], [name; 2]);
        assert_eq!(self.ask("solve", &["--engine", "dpll"])["verdict"], name);
        assert!(self.title().starts_with(word));
        if is_sat {
            assert!(self.models.contains(&row_of(&solved["model"])));
            let shown = self.shown(&self.panel);
            assert!(self.models.iter().any(|&row| self.sample.main_part(row) == shown));
        }
    }

    fn goal(&self, goal: &[i32]) {
        let is_entailed = self.models.iter().all(|&row| holds(goal, row));
        let (solved, valid) = (self.ask("solve", &[]), self.ask("valid", &[]));
        assert_eq!(solved["goals"][0]["verdict"] == "entailed", is_entailed);
        assert_eq!(valid["valid"], is_entailed);
        assert_eq!(cells(&self.panel, "goals").next().unwrap()[2].starts_with("not"), !is_entailed);
        let counterexample = row_of(&valid["model"]);
        assert!(
            is_entailed || self.models.contains(&counterexample) && !holds(goal, counterexample)
        );
    }

    /// There may be several minimal cores, so each side's is held against the truth table.
    fn core(&self) {
        let answer = self.ask("core", &[]);
        let of_command = list(&answer["core"]).iter().map(|it| it["line"].as_u64().unwrap());
        let of_panel = cells(&self.panel, "core").map(|row| row[0].parse().unwrap());
        let pins =
            Vec::from_iter(list(&answer["pins"]).iter().map(|it| it.as_i64().unwrap() as i32));
        let buttons = list(&self.panel["sections"][0]["actions"]).iter();
        let freed = Vec::from_iter(buttons.filter_map(|it| it["choice"]["var"].as_i64()));
        let clashing = self.sample.pins.iter().filter(|pin| freed.contains(&pin.abs().into()));
        let sides = [
            (BTreeSet::from_iter(of_command), pins.clone()),
            (of_panel.collect(), clashing.copied().collect()),
        ];
        assert_eq!(pins.is_empty(), freed.is_empty());
        for (lines, pins) in sides {
            let rows = |left_out| {
                self.sample.rows(|it| lines.contains(&it.line) && it.line != left_out, &pins)
            };
            assert!(rows(0).is_empty() && lines.iter().all(|&line| !rows(line).is_empty()));
        }
    }

    fn backbone(&self) {
        let is_forced = |&lit: &i32| self.models.iter().all(|&row| is_true(lit, row));
        let up_to =
            |last: i32| Vec::from_iter((1..=last).flat_map(|var| [var, -var]).filter(is_forced));
        let answer = self.ask("backbone", &["--main"]);
        assert_eq!(answer["backbone"], json!(up_to(self.sample.main)));
        assert_eq!(self.ask("backbone", &[])["backbone"], json!(up_to(VARS)));
        let forced = cells(&self.panel, "variables").filter(|row| row[2] != "free");
        let forced = BTreeMap::from_iter(forced.map(|row| (row[0], row[1] == "true")));
        assert_eq!(json!(forced), answer["values"]);
    }

    fn count_and_models(&mut self) {
        let distinct =
            BTreeSet::from_iter(self.models.iter().map(|&row| self.sample.main_part(row)));
        assert_eq!(self.ask("count", &[])["count"], self.models.len().to_string());
        assert_eq!(self.ask("count", &["--main"])["count"], distinct.len().to_string());
        let listed = self.ask("models", &["--main", "--limit", "40"]);
        let mut listed =
            Vec::from_iter(list(&listed["models"]).iter().map(|it| row_of(&it["model"])));
        listed.sort_unstable();
        assert!(listed.iter().eq(&distinct));
        // A weighted file's panel has the optimum in place of a count.
        if distinct.is_empty() || self.sample.extension == "wcnf" {
            return;
        }
        let words = if distinct.len() == 1 {
            "exactly one model".into()
        } else {
            format!(" {} models", distinct.len())
        };
        assert!(self.title().ends_with(&words));
        let says_so = text(&self.panel["sections"][0]["text"]).contains("3 main variables count");
        assert_eq!(says_so, self.sample.main < VARS);
        let mut stepped = vec![self.shown(&self.panel)];
        for _ in 1..distinct.len().min(4) {
            self.client.file_action(&self.file, "next-model").unwrap();
            stepped.push(crate::solver::processes::eventually("the next model shows", || {
                let panel = settled(self.client, &self.file, json!({}));
                Some(self.shown(&panel)).filter(|shown| stepped.last() != Some(shown))
            }));
        }
        assert!(stepped.iter().all(|row| distinct.contains(row)));
        assert_eq!(BTreeSet::from_iter(&stepped).len(), stepped.len());
    }

    fn optimum(&self) {
        let least = self.models.iter().map(|&row| self.sample.cost(row)).min();
        let answer = self.ask("optimize", &[]);
        assert_eq!(answer["cost"], json!(least.map(|cost| cost.to_string())));
        let Some(least) = least else { return };
        assert!(answer["optimal"] == true && self.title().ends_with(&format!("optimum {least}")));
        assert_eq!(self.sample.cost(row_of(&answer["model"])), least);
        let of_command = list(&answer["violated"]).iter().map(|it| text(&it["cost"]));
        let of_panel = cells(&self.panel, "violated").map(|row| row[2]);
        let sum = |costs: Vec<&str>| costs.iter().map(|it| it.parse::<u64>().unwrap()).sum::<u64>();
        assert_eq!([sum(of_command.collect()), sum(of_panel.collect())], [least; 2]);
    }

    /// An editor checks an answer against the file, so the pins have no part in this.
    fn verification(&mut self, rng: &mut ChaCha8Rng) {
        let (models, row) = (self.sample.rows(|_| true, &[]), rng.random_range(0..1 << VARS));
        let values =
            Vec::from_iter((1..=VARS).map(|var| if is_true(var, row) { var } else { -var }));
        let (whole, part) =
            (self.sample.written(&values, " "), self.sample.written(&values[..2], " "));
        let least = models.iter().map(|&row| self.sample.cost(row)).min();
        let mut claims = vec![
            (whole.clone(), models.contains(&row)),
            ("s UNSATISFIABLE".to_owned(), models.is_empty()),
            (part, models.iter().any(|model| model % 4 == row % 4)),
        ];
        if self.sample.extension == "wcnf" {
            let is_optimal = models.contains(&row) && least == Some(self.sample.cost(row));
            claims.push((format!("s OPTIMUM FOUND\n{whole}"), is_optimal));
        }
        for (claim, is_right) in claims {
            let path = format!("{}.answer", self.path);
            std::fs::write(&path, &claim).unwrap();
            let answer = super::json(&["verify", &self.path, &path], "");
            assert_eq!(answer["verified"], is_right, "{claim}");
            self.client.inbox.clear();
            self.client
                .request("cnfls/verify", json!({"uri": self.file.uri, "path": path}))
                .unwrap();
            assert!(self.client.message().starts_with(text(&answer["message"])), "{claim}");
        }
    }

    fn occurrences(&mut self) {
        let counts = &super::json(&["stats", &self.path], "")["occurrences"][0];
        let first = &self.sample.clauses[0];
        let hover = self.client.hover(&self.file.at(first.line as usize - 1, 0));
        for (lit, sign) in [(1, "positive"), (-1, "negative")] {
            let clauses = self.sample.clauses.iter().filter(|it| it.lits.contains(&lit));
            assert_eq!(counts[sign], clauses.count());
            let start = if lit > 0 { "\na is in " } else { "\n¬a is in " };
            let (_, rest) = hover.split_once(start).unwrap_or_else(|| panic!("{hover}"));
            let total = rest.split(' ').next().unwrap().replace("no", "0");
            assert_eq!(total, counts[sign].to_string());
        }
    }

    /// The interpolant of the premises and the goal lies between them.
    fn interpolant(&mut self, goal: &[i32]) {
        let (answer, models) =
            (super::json(&["interpolate", &self.path], ""), self.sample.rows(|_| true, &[]));
        self.client.inbox.clear();
        self.client.file_action(&self.file, "interpolate-goal").unwrap();
        if models.iter().all(|&row| holds(goal, row)) {
            assert_eq!(self.client.shown_file().1, answer["interpolant"]);
        } else {
            assert!(answer["verdict"] == "sat" && self.client.message().contains("no interpolant"));
        }
        let pinned = self.ask("interpolate", &[]);
        let clauses: Option<Vec<Vec<i32>>> =
            serde_json::from_value(pinned["clauses"].clone()).unwrap();
        assert_eq!(clauses.is_some(), self.models.iter().all(|&row| holds(goal, row)));
        for row in clauses.iter().flat_map(|_| self.sample.rows(|_| false, &self.sample.pins)) {
            let is_true = clauses.iter().flatten().all(|clause| holds(clause, row));
            assert!(if is_true { holds(goal, row) } else { !self.models.contains(&row) });
        }
    }
}

#[test]
fn the_command_line_and_the_server_give_the_same_answers() {
    let (folder, mut client) = (tempfile::tempdir().unwrap(), unlimited_client());
    let mut with_model = BTreeSet::new();
    for seed in 0..60 {
        let mut trial = Trial::new(seed, &mut client, folder.path());
        println!(
            "{}with {:?}: {}",
            trial.sample.text,
            trial.sample.pins,
            section(&trial.panel, "verdict")
        );
        with_model.insert((trial.sample.extension, !trial.models.is_empty()));
        trial.verdict();
        if trial.models.is_empty() {
            trial.core()
        } else {
            trial.backbone()
        }
        trial.count_and_models();
        if trial.sample.extension == "wcnf" {
            trial.optimum();
        }
        if trial.sample.extension == "cnf" {
            trial.occurrences();
        }
        if let Some(goal) = trial.sample.goal.clone() {
            trial.goal(&goal);
            trial.interpolant(&goal);
        }
        trial.verification(&mut rng(seed));
        trial.client.close(&trial.file);
    }
    assert_eq!(with_model.len(), 6, "each kind of file came with and without a model");
}
