//! Whatever the edits, and wherever they cut the work short, the live solver says what a fresh solve
//! says.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::solver::explanations::clauses_of;
use crate::solver::reuse::{RandomLine, change_lines, clause, grouped_clause, premise};
use crate::solver::{finish, options};
use crate::support::{
    budget, dimacs, holds, is_satisfiable, is_satisfiable_by_cadical, joined, messy_cnf,
    pigeonhole, random, rng, var,
};
use cnfls::document::live::{LiveSolver, SIZES};
use cnfls::document::reuse::Difference;
use cnfls::document::{Analysis, Options, Request, Task, Verdict};
use cnfls::logic::{Answer, Budget, Clause, ClauseId, Cnf, Interrupt, Lit, Model, Problem};
use cnfls::sat::{IdleWorkers, Query};
use cnfls::syntax::Document;
use cnfls::syntax::Language::{self, Dimacs, Formula};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

fn cancelled() -> Budget {
    let budget = budget();
    budget.cancel.cancel();
    budget
}

fn as_cnf(clauses: &[Clause]) -> Cnf {
    clauses.iter().map(Vec::as_slice).collect()
}

/// Adds, removes, repeats or moves clauses, over the variables 1 to 8.
fn change_clauses(clauses: &mut Vec<Clause>, rng: &mut ChaCha8Rng) {
    let place = rng.random_range(0..=clauses.len());
    match rng.random_range(0..8) {
        0..=2 if place < clauses.len() => _ = clauses.remove(place),
        3 => clauses.extend(clauses.choose(rng).cloned()),
        4 => clauses[place..].shuffle(rng),
        _ => {
            let width = rng.random_range(1..=3);
            let clause = (0..width).map(|_| var(rng.random_range(1..=8)).lit(rng.random()));
            clauses.insert(place, clause.collect());
        }
    }
}

#[test]
fn a_difference_misses_no_clause() {
    for seed in 0..500 {
        let (old, mut rng) = (random(3, 8, seed as usize % 100, seed), rng(seed));
        let mut new: Vec<Clause> = old.clauses().map(Vec::from).collect();
        (0..rng.random_range(0..4)).for_each(|_| change_clauses(&mut new, &mut rng));
        let Difference { added, has_removals } = Difference::between(&old, &as_cnf(&new), Some);
        let before: BTreeSet<Clause> = old.clauses().map(Vec::from).collect();
        for (id, clause) in as_cnf(&new).iter() {
            assert!(before.contains(clause) || added.contains(&id), "seed {seed}");
        }
        let is_any_gone = before.iter().any(|clause| !new.contains(clause));
        let has_repeats = before.len() < old.len();
        assert!(has_removals == is_any_gone || (has_removals && has_repeats), "seed {seed}");
    }
}

#[test]
fn the_live_solver_agrees_with_truth_tables() {
    let (mut models, mut refutations) = (0, 0);
    for seed in 0..40 {
        let (first, mut rng) = (messy_cnf(seed), rng(!seed));
        let changing: Vec<ClauseId> = first.ids().filter(|_| rng.random_bool(0.3)).collect();
        let mut clauses: Vec<Clause> = first.clauses().map(Vec::from).collect();
        let mut live = LiveSolver::new(&Arc::new(first.into()), &changing);
        for _ in 0..25 {
            change_clauses(&mut clauses, &mut rng);
            let pins: Vec<Lit> = (1..=2).map(|number| var(number).lit(rng.random())).collect();
            let (problem, pins) =
                (Problem::from(as_cnf(&clauses)), &pins[rng.random_range(0..3)..]);
            let (query, hint) = (Query::new(problem.clone()).pinned(pins), Model::default());
            if rng.random_bool(0.2) {
                let abandoned = live.solve(&query, &hint, &cancelled());
                assert!(matches!(abandoned, Err(Interrupt::Cancelled)));
                continue;
            }
            let all = clauses_of(&problem, pins, |_| true);
            match live.solve(&query, &hint, &budget()).unwrap() {
                Some(Answer::Sat(model)) => {
                    assert!(holds(&all, &model), "seed {seed}");
                    models += 1;
                }
                Some(answer) => {
                    assert!(
                        matches!(answer, Answer::Unsat) && !is_satisfiable(&all),
                        "seed {seed}"
                    );
                    refutations += 1;
                }
                None => assert!(live.difference(&problem).has_removals, "seed {seed}"),
            }
        }
    }
    assert!(models > 100 && refutations > 100, "{models} and {refutations}");
}

/// An analysis as the server runs it.
struct Editing {
    analysis: Analysis,
    language: Language,
    /// How many verdicts have come from a worker that was already running.
    quick_verdicts: usize,
}

fn without_count() -> Options {
    Options { count: false, ..options() }
}

impl Editing {
    fn open(text: &str, language: Language) -> Editing {
        let analysis = Analysis::new(Document::new(text, language), without_count());
        let mut analysis = analysis.keeping_workers(IdleWorkers::default());
        finish(&mut analysis);
        Editing { analysis, language, quick_verdicts: 0 }
    }

    fn revise(&mut self, text: &str) {
        self.analysis.revise(Document::new(text, self.language), without_count());
    }

    fn step(&mut self, budget: &Budget) -> Option<Task> {
        let (task, is_quick) = (self.analysis.due()?, self.analysis.asks_kept_workers());
        self.analysis.perform(task, budget, &mut |_| {});
        self.quick_verdicts += usize::from(is_quick && self.analysis.verdict().name() != "none");
        Some(task)
    }

    /// Does the tasks that are due, but at times the next edit comes before they are done.
    fn work_and_check(&mut self, text: &str, rng: &mut ChaCha8Rng) {
        let tasks = if rng.random_bool(0.4) { rng.random_range(0..3) } else { usize::MAX };
        (0..tasks).map_while(|_| self.step(&budget())).for_each(drop);
        self.step(&cancelled());
        if self.analysis.verdict().name() != "none" {
            check(self.analysis.verdict(), text, self.language);
        }
    }
}

fn check(verdict: &Verdict, text: &str, language: Language) {
    let Verdict { problem, pins, .. } = verdict;
    let mut fresh = Analysis::new(Document::new(text, language), without_count());
    pins.iter().for_each(|pin| fresh.request(Request::Pin(pin.var(), Some(pin.is_positive()))));
    finish(&mut fresh);
    let all = clauses_of(problem, pins, |_| true);
    assert_eq!(verdict.name(), fresh.verdict().name());
    assert_eq!(verdict.has_model(), is_satisfiable_by_cadical(&all));
    if let Some(located) = verdict.core() {
        let core = clauses_of(problem, pins, |part| located.core.contains(part));
        assert!(!is_satisfiable_by_cadical(&core), "{core:?}");
    }
    if let Some(satisfied) = verdict.satisfied() {
        assert!(holds(&all, &satisfied.model));
        let forced = fresh.verdict().satisfied().unwrap().forced.ready().unwrap();
        assert!(satisfied.still_forced.literals().iter().all(|&lit| forced.is_true(lit)));
        assert!(satisfied.forced.ready().is_none_or(|it| it.literals() == forced.literals()));
    }
}

/// Wide clauses over the variables 101 to 200, which force nothing and make a file large enough for
/// a live solver.
pub fn padding() -> Cnf {
    let mut rng = rng(0);
    let clause = |_| (101..=200).map(|number| var(number).lit(rng.random())).collect::<Clause>();
    (0..=SIZES.start() / 100).map(clause).collect()
}

fn edit_beside_padding(
    header: &str,
    language: Language,
    line: RandomLine,
    pad: fn(&[Lit]) -> String,
) {
    let (padding, mut rng) = (padding().clauses().map(pad).collect::<String>(), rng(1));
    let (mut editing, mut lines) = (Editing::open(&format!("{header}{padding}"), language), vec![]);
    for _ in 0..100 {
        change_lines(&mut lines, line, &mut rng);
        if rng.random_bool(0.1) {
            lines.truncate(2);
        }
        let (above, below) = lines.split_at(lines.len() / 2);
        let text = format!("{header}{}{padding}{}", above.concat(), below.concat());
        editing.revise(&text);
        match rng.random_range(0..8) {
            0 => editing.analysis.request(Request::Pin(var(1), Some(rng.random()))),
            1..=3 => editing.analysis.request(Request::ClearPins),
            _ => {}
        }
        editing.work_and_check(&text, &mut rng);
    }
    assert!(editing.quick_verdicts >= 10, "{}", editing.quick_verdicts);
}

fn numbers(clause: &[Lit]) -> String {
    clause.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0\n"
}

#[test]
#[ignore = "needs peers"]
fn random_edits_of_clauses_and_parities() {
    let line: RandomLine = |rng| ["", "", "x"].choose(rng).unwrap().to_string() + &clause(rng);
    edit_beside_padding("p cnf 200 0\n", Dimacs, line, numbers);
}

#[test]
#[ignore = "needs peers"]
fn random_edits_of_groups() {
    let pad = |clause: &[Lit]| format!("{{5}} {}", numbers(clause));
    edit_beside_padding("p gcnf 200 0 5\n", Dimacs, grouped_clause, pad);
}

#[test]
#[ignore = "needs peers"]
fn random_edits_of_premises() {
    let pad = |clause: &[Lit]| {
        let name = |lit: &Lit| format!("v{lit}").replace("v-", "!v");
        clause.iter().map(name).collect::<Vec<_>>().join(" | ") + "\n"
    };
    edit_beside_padding("", Formula, premise, pad);
}

#[test]
#[ignore = "needs peers"]
fn random_edits_that_break_the_model_or_the_core_of_a_connected_file() {
    let first = joined(&random(2, 200, 130, 1), &joined(&random(3, 200, 200, 1), &padding()));
    let mut clauses: Vec<Clause> = first.clauses().map(Vec::from).collect();
    let (mut editing, mut rng) = (Editing::open(&dimacs(&first), Dimacs), rng(2));
    let mut names = BTreeSet::new();
    for _ in 0..80 {
        let (verdict, place) = (editing.analysis.verdict(), rng.random_range(0..clauses.len()));
        names.insert(verdict.name());
        let false_lit =
            verdict.satisfied().map(|it| !*it.model.literals().choose(&mut rng).unwrap());
        let member = verdict.core().and_then(|located| located.items.choose(&mut rng).copied());
        match (false_lit, member, rng.random_range(0..6)) {
            (Some(lit), _, 0) => {
                editing.analysis.request(Request::Pin(lit.var(), Some(lit.is_positive())))
            }
            (Some(lit), _, 1) if clauses[place].len() < 100 => clauses[place] = vec![lit],
            (Some(lit), _, _) => clauses.insert(place, vec![lit]),
            (_, Some(item), 1..) => _ = clauses.remove(item.0),
            _ => editing.analysis.request(Request::ClearPins),
        }
        let text = dimacs(&as_cnf(&clauses));
        editing.revise(&text);
        editing.work_and_check(&text, &mut rng);
    }
    assert!(names.contains("sat") && names.contains("unsat"));
    assert!(editing.quick_verdicts >= 20, "{}", editing.quick_verdicts);
}

#[test]
fn an_edit_that_is_too_hard_for_the_live_solver_reaches_the_portfolio() {
    let mut editing = Editing::open(&dimacs(&padding()), Dimacs);
    editing.revise(&dimacs(&joined(&padding(), &pigeonhole(8))));
    assert!(editing.analysis.asks_kept_workers());
    let tasks = [editing.step(&budget()), editing.step(&budget())];
    assert_eq!((tasks, editing.quick_verdicts), ([Some(Task::Decide); 2], 0));
    assert_eq!(editing.analysis.verdict().name(), "unsat");
}

#[test]
fn forced_values_stay_while_clauses_are_only_added() {
    let mut editing = Editing::open("1 0\n-1 2 0\n3 4 0\n", Dimacs);
    for (text, expected) in [("1 0\n-1 2 0\n3 4 0\n3 5 0\n", true), ("1 0\n3 4 0\n2 5 0\n", false)]
    {
        editing.revise(text);
        assert_eq!(editing.step(&budget()), Some(Task::Structure));
        assert_eq!(editing.analysis.due(), Some(Task::Backbone));
        assert_eq!(editing.analysis.verdict().is_forced(var(2)), expected, "{text}");
    }
}

#[test]
#[ignore = "needs peers"]
fn an_edit_before_the_core_has_arrived_keeps_the_refutation() {
    let pigeons: String = pigeonhole(4).clauses().map(numbers).collect();
    // A clause is added, one outside the core is removed, and one inside it.
    for (text, verdict, quick_verdicts) in [
        (format!("30 31 0\n{pigeons}32 0\n"), "unsat", 0),
        (pigeons.clone(), "unsat", 1),
        (pigeons.split_once('\n').unwrap().1.to_owned(), "none", 0),
    ] {
        let mut editing = Editing::open("", Dimacs);
        editing.revise(&format!("30 31 0\n{pigeons}"));
        editing.step(&budget());
        assert_eq!(editing.analysis.due(), Some(Task::Core));
        editing.revise(&text);
        // Any new worker would fail with so little memory.
        editing.step(&budget().with_memory(0));
        let found = editing.analysis.verdict();
        assert_eq!((found.name(), editing.quick_verdicts), (verdict, quick_verdicts));
        assert_eq!(found.core().is_some(), verdict == "unsat");
        finish(&mut editing.analysis);
        check(editing.analysis.verdict(), &text, Dimacs);
    }
}
