//! A verdict that is carried across edits says what a fresh solve says.

use crate::solver::explanations::{backbone_by_table, check_core};
use crate::solver::{analysed, finish, options};
use crate::support::{holds, rng, var};
use cnfls::document::{Analysis, Request, Task, Verdict};
use cnfls::logic::Cnf;
use cnfls::syntax::{Document, Language};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

pub fn clause(rng: &mut ChaCha8Rng) -> String {
    let lit = |rng: &mut ChaCha8Rng| format!("{} ", var(rng.random_range(1..=4)).lit(rng.random()));
    (0..rng.random_range(1..=2)).map(|_| lit(rng)).collect::<String>() + "0\n"
}

pub fn grouped_clause(rng: &mut ChaCha8Rng) -> String {
    format!("{{{}}} {}", rng.random_range(0..5), clause(rng))
}

pub fn premise(rng: &mut ChaCha8Rng) -> String {
    let shapes = ["A", "A", "A | B", "A -> B", "A ^ B", "A & B", "A ^ B ^ C ^ D ^ A ^ C"];
    let mut text = shapes.choose(rng).unwrap().to_string();
    for hole in ["A", "B", "C", "D"] {
        text = text.replace(hole, ["p", "q", "r", "!p", "!q", "!r"].choose(rng).unwrap());
    }
    text + "\n"
}

fn check(verdict: &Verdict) {
    if let Some(located) = verdict.core() {
        return check_core(&located.core, &verdict.problem, &verdict.pins);
    }
    let satisfied = verdict.satisfied().expect("small files are decided");
    let units = verdict.pins.iter().map(std::slice::from_ref);
    let all: Cnf = verdict.problem.cnf.clauses().chain(units).collect();
    assert!(holds(&all, &satisfied.model), "{verdict:?}");
    let expected: Vec<_> = verdict.problem.visible(&backbone_by_table(&all)).collect();
    assert_eq!(satisfied.forced.ready().unwrap().literals(), expected, "{verdict:?}");
}

pub type RandomLine = fn(&mut ChaCha8Rng) -> String;

/// Removes a line, adds one, does both or does neither, so that there are at most twelve.
pub fn change_lines(lines: &mut Vec<String>, line: RandomLine, rng: &mut ChaCha8Rng) {
    if rng.random_range(0..12) < lines.len() {
        lines.remove(rng.random_range(0..lines.len()));
    }
    if rng.random_bool(0.7) {
        lines.insert(rng.random_range(0..=lines.len()), line(rng));
    }
}

fn edit_at_random(header: &str, language: Language, line: RandomLine) {
    let (mut reused_models, mut reused_cores) = (0, 0);
    for seed in 0..4 {
        let mut rng = rng(seed);
        let (mut lines, mut analysis) = (Vec::new(), analysed(header, language));
        for _ in 0..30 {
            change_lines(&mut lines, line, &mut rng);
            let text = header.to_owned() + &lines.concat();
            analysis.revise(Document::new(&text, language), options());
            match rng.random_range(0..12) {
                0 => analysis.request(Request::Pin(var(1), Some(rng.random()))),
                1..=3 => analysis.request(Request::ClearPins),
                _ => {}
            }
            reused_models += usize::from(analysis.verdict().has_model());
            reused_cores += usize::from(analysis.verdict().core().is_some());
            finish(&mut analysis);
            if analysis.verdict().problem.cnf.vars().len() <= 10 {
                check(analysis.verdict());
            }
            if analysis.verdict().pins.is_empty() {
                assert_eq!(analysis.verdict().name(), analysed(&text, language).verdict().name());
            }
        }
    }
    assert!(reused_models > 10 && reused_cores > 10, "{reused_models} and {reused_cores}");
}

#[test]
fn random_edits_of_clauses() {
    edit_at_random("p cnf 4 0\n", Language::Dimacs, clause);
}

#[test]
fn random_edits_of_groups() {
    edit_at_random("p gcnf 4 0 4\n", Language::Dimacs, grouped_clause);
}

#[test]
fn random_edits_of_premises() {
    edit_at_random("", Language::Formula, premise);
}

fn needs_a_solve(analysis: &mut Analysis, text: &str, language: Language) -> bool {
    analysis.revise(Document::new(text, language), options());
    let due = analysis.due();
    finish(analysis);
    matches!(due, Some(Task::Decide | Task::Core | Task::Minimize))
}

#[test]
fn only_an_edit_that_breaks_the_evidence_needs_a_solve() {
    let mut analysis = analysed("1 0\n-1 2 0\n", Language::Dimacs);
    for (text, expected) in [
        ("1 0\n-1 2 0\n2 3 0\n", false),
        ("1 0\n-1 2 0\n-2 -1 7 0\n", false),
        ("1 0\n-1 2 0\n-2 x 0\n", false),
        ("1 0\n-1 2 0\n-2 0\n", true),
        ("5 6 0\n-2 0\n1 0\n-1 2 0\n", false),
        ("1 0\n-1 2 0\n", false),
        ("1 0\n-1 2 0\n-2 0\n", false),
        ("1 0\n-1 2 0\n-2 -1 0\n", true),
    ] {
        assert_eq!(needs_a_solve(&mut analysis, text, Language::Dimacs), expected, "{text}");
    }
}

#[test]
fn a_formula_is_reused_although_its_variables_are_renumbered() {
    let mut analysis = analysed("a\na -> !b\n", Language::Formula);
    assert!(!needs_a_solve(&mut analysis, "z | !b\na\na -> !b\n", Language::Formula));
    assert!(needs_a_solve(&mut analysis, "a\na -> !b\nb\n", Language::Formula));
    assert!(!needs_a_solve(&mut analysis, "y & z\na\na -> !b\nb\n", Language::Formula));
}

#[test]
fn a_pin_follows_its_name() {
    let mut analysis = analysed("a | b\n", Language::Formula);
    analysis.request(Request::Pin(var(2), Some(false)));
    needs_a_solve(&mut analysis, "c\na | b\n", Language::Formula);
    assert_eq!(analysis.verdict().pins, [var(3).negative()]);
}

#[test]
fn next_model_visits_every_model_once() {
    let mut analysis = analysed("a | b | c\n!a | !b\n", Language::Formula);
    let mut models = Vec::new();
    for _ in 0..6 {
        models.push(analysis.verdict().satisfied().unwrap().model.literals().to_vec());
        check(analysis.verdict());
        analysis.request(Request::NextModel);
        finish(&mut analysis);
    }
    assert_eq!(models.pop().as_ref(), models.first(), "the sixth is the first again");
    models.sort();
    models.dedup();
    assert_eq!(models.len(), 5);
}
