//! Drives an engine as a trace does, and keeps what it says.

use std::sync::Arc;

use crate::support::{is_satisfiable, lit, random};
use cnfls::engines::{self, Engine, Row, Section, Status, Steer, Widget};
use cnfls::logic::{Answer, Budget, Cnf, Event, EventSink, Problem};
use cnfls::view::{Node, Windows};

pub struct Play {
    pub engine: Box<dyn Engine>,
    problem: Arc<Problem>,
    /// Each event's kind and indented sentence.
    pub events: Vec<(&'static str, String)>,
}

impl Play {
    /// `setup` is an engine's name and its options: `dpll pure=off`.
    pub fn new(setup: &str, problem: impl Into<Problem>) -> Play {
        let mut words = setup.split_whitespace();
        let name = words.next().unwrap();
        let pairs = words.map(|word| word.split_once('=').unwrap());
        let options: Vec<_> = pairs.map(|(name, value)| (name.into(), value.into())).collect();
        let problem = Arc::new(problem.into());
        let engine = engines::start(name, problem.clone(), &options).unwrap();
        Play { engine, problem, events: Vec::new() }
    }

    fn listen<T>(&mut self, act: impl FnOnce(&mut dyn Engine, &mut EventSink<'_>) -> T) -> T {
        let mut keep = |event: &Event<'_>| {
            let line = "  ".repeat(event.depth) + &event.sentence(&self.problem.names);
            self.events.push((event.kind, line));
        };
        act(&mut *self.engine, &mut EventSink::to(&mut keep))
    }

    pub fn step(&mut self) -> Status {
        self.listen(|engine, events| engine.step(events, &Budget::unlimited()))
    }

    pub fn step_unheard(&mut self) -> Status {
        self.engine.step(&mut EventSink::discarding(), &Budget::unlimited())
    }

    pub fn steer(&mut self, choice: &Steer) -> Result<Status, String> {
        self.listen(|engine, events| engine.steer(choice, events, &Budget::unlimited()))
    }

    pub fn set(&mut self, number: i32) -> Result<Status, String> {
        self.steer(&Steer::Assign { var: lit(number).var(), value: Some(number > 0) })
    }

    pub fn finish(&mut self) -> Answer {
        loop {
            match self.step() {
                Status::Running => {}
                Status::Waiting => panic!("the engine waits for a user"),
                Status::Done(answer) => return answer,
                Status::Converted(_) => panic!("a search converts nothing"),
            }
        }
    }

    /// The answer, if it comes within `steps`.
    pub fn finish_unheard(&mut self, steps: usize) -> Option<Answer> {
        (0..steps).find_map(|_| match self.step_unheard() {
            Status::Done(answer) => Some(answer),
            _ => None,
        })
    }

    pub fn story(&self) -> String {
        self.events.iter().map(|(_, line)| format!("{line}\n")).collect()
    }

    /// The sentences of one kind of event.
    pub fn said(&self, kind: &str) -> Vec<&str> {
        self.events.iter().filter(|event| event.0 == kind).map(|event| event.1.trim()).collect()
    }

    pub fn stat(&self, name: &str) -> u64 {
        self.engine.stats().into_iter().find(|stat| stat.0 == name).unwrap().1
    }

    pub fn section(&self, id: &str, window: serde_json::Value) -> Section {
        let windows: Windows = serde_json::from_value(serde_json::json!({ id: window })).unwrap();
        self.engine.view(&windows).into_iter().find(|section| section.id == id).unwrap()
    }

    pub fn rows(&self, id: &str, window: serde_json::Value) -> Vec<Row> {
        let Widget::Table { rows, .. } = self.section(id, window).widget else {
            panic!("no table")
        };
        rows
    }

    pub fn tree(&self) -> Vec<Node> {
        let section = self.section("tree", serde_json::json!({}));
        let Widget::Tree { nodes } = section.widget else { panic!("no tree") };
        nodes
    }
}

/// A setup for every combination of the engine's options in `mode`.
pub fn setups(name: &str, mode: &str) -> Vec<String> {
    let kind = engines::kinds().find(|kind| kind.name == name).unwrap();
    let mut setups = vec![format!("{name} mode={mode}")];
    for option in kind.options.iter().filter(|option| option.name != "mode") {
        let extend = |setup: &String| -> Vec<String> {
            option.choices.iter().map(|value| format!("{setup} {}={value}", option.name)).collect()
        };
        setups = setups.iter().flat_map(extend).collect();
    }
    setups
}

#[track_caller]
pub fn check_answer(answer: &Answer, cnf: &Cnf, is_sat: bool, setup: &str) {
    match answer {
        Answer::Sat(model) => {
            assert!(model.first_unsatisfied(cnf).is_none(), "{setup}: a wrong model of {cnf:?}")
        }
        Answer::Unsat => assert!(!is_sat, "{setup}: {cnf:?} has a model"),
        Answer::Unknown(reason) => panic!("{setup}: no answer on {cnf:?}, as {reason}"),
    }
}

#[track_caller]
pub fn check_by_truth_table(answer: &Answer, cnf: &Cnf, setup: &str) {
    check_answer(answer, cnf, is_satisfiable(cnf), setup);
}

pub const SPLITTING_ENGINES: [&str; 2] = ["dpll", "lookahead"];

/// Clauses of two to five literals, about as often satisfiable as not.
pub fn mixed(n: usize, seed: u64) -> Cnf {
    let parts = [(2, n / 2), (3, 2 * n), (4, 2 * n), (5, n)]
        .map(|(k, m)| random(k, n, m, 4 * seed + k as u64));
    parts.iter().flat_map(Cnf::clauses).collect()
}
