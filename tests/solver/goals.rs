//! Files with many goals, which one worker checks together, against truth tables.

use crate::solver::{finish, options};
use crate::support::{assignments, budget, decide, holds, joined, pigeonhole, random, rng, var};
use cnfls::document::{Analysis, Goal, Ground, Options, Request, counterexample_to_claim};
use cnfls::logic::{Answer, Budget, Cancel, Cnf, Interrupt, Lit, Model, Var};
use cnfls::syntax::{Document, Language, Parse};
use rand::RngExt;

const VARIABLES: usize = 7;

fn formula(cnf: &Cnf) -> String {
    let word = |lit: &Lit| format!("{}v{}", if lit.is_positive() { "" } else { "!" }, lit.var());
    let clause = |lits: &[Lit]| Vec::from_iter(lits.iter().map(word)).join(" | ");
    Vec::from_iter(cnf.clauses().map(|lits| format!("({})", clause(lits)))).join(" & ")
}

struct Sample {
    premises: Cnf,
    goals: Vec<Cnf>,
    document: Document,
}

impl Sample {
    /// `padding` unrelated premises make the file larger than a goal's neighbourhood.
    fn new(seed: u64, goal_count: u64, padding: usize) -> Sample {
        let premises = random(2, VARIABLES - 1, 2 + seed as usize % 12, seed);
        let goal = |index: u64| {
            let mut rng = rng(1000 * seed + index);
            let clause = |_| {
                let width = rng.random_range(1..=4);
                let lit = |_| var(rng.random_range(1..=VARIABLES as u32)).lit(rng.random());
                (0..width).map(lit).collect::<Vec<Lit>>()
            };
            (0..=index % 2).map(clause).collect()
        };
        let goals: Vec<Cnf> = (0..goal_count).map(goal).collect();
        // This premise numbers the variables by their names, and gives the encoding helpers.
        let names = Vec::from_iter((1..=VARIABLES).map(|number| format!("v{number}"))).join(", ");
        let mut text =
            format!("atmost(3, {names}) | atleast(4, {names})\n{}\n", formula(&premises));
        text.extend((0..padding).map(|index| format!("p{index} -> p{}\n", index + 1)));
        text.extend(goals.iter().map(|goal| format!("goal {}\n", formula(goal))));
        Sample { premises, goals, document: Document::new(&text, Language::Formula) }
    }

    fn check(&self, premises: &Cnf, found: &[Goal]) -> usize {
        assert_eq!(found.len(), self.goals.len());
        for (goal, found) in self.goals.iter().zip(found) {
            match &found.answer {
                Some(Answer::Unsat) => assert!(entails(premises, goal), "{premises:?} {goal:?}"),
                Some(Answer::Sat(model)) => assert!(holds(premises, model) && fails(goal, model)),
                other => panic!("{other:?}"),
            }
        }
        found.iter().filter(|goal| goal.answer == Some(Answer::Unsat)).count()
    }
}

fn entails(premises: &Cnf, goal: &Cnf) -> bool {
    let vars: Vec<Var> = (0..VARIABLES).map(Var::from_index).collect();
    assignments(&vars).all(|row| !holds(premises, &row) || holds(goal, &row))
}

fn fails(goal: &Cnf, model: &Model) -> bool {
    goal.clauses().any(|clause| clause.iter().all(|&lit| model.is_true(!lit)))
}

fn counterexample(document: &Document) -> Option<Model> {
    let Parse::Formula(parse) = document.parse() else { unreachable!() };
    counterexample_to_claim(parse, &[], &budget()).unwrap()
}

#[test]
fn each_of_many_goals_gets_the_answer_of_the_truth_table() {
    let (mut entailed, mut all) = (0, 0);
    for seed in 0..24 {
        let sample =
            Sample::new(seed, [30, 300][seed as usize % 2], [0, 0, 5000][seed as usize % 3]);
        let found = checked_goals(&sample.document, &budget());
        let count = sample.check(&sample.premises, &found);
        (entailed, all) = (entailed + count, all + found.len());
        match counterexample(&sample.document) {
            None => assert_eq!(count, found.len()),
            Some(model) => {
                assert!(holds(&sample.premises, &model));
                assert!(sample.goals.iter().any(|goal| fails(goal, &model)));
            }
        }
    }
    assert!(entailed > all / 10 && entailed < all / 10 * 9, "{entailed} of {all}");
}

#[test]
fn many_goals_heed_the_pins_and_name_their_grounds() {
    let mut grounds = Vec::new();
    for seed in 0..48 {
        let sample = Sample::new(seed, 30, 0);
        let pins: Cnf = (1..=seed as u32 % 5).map(|number| [var(number).positive()]).collect();
        let mut analysis = Analysis::new(sample.document.clone(), options());
        pins.vars().into_iter().for_each(|var| analysis.request(Request::Pin(var, Some(true))));
        finish(&mut analysis);
        let verdict = analysis.verdict();
        sample.check(&joined(&sample.premises, &pins), &verdict.goals);
        for (goal, found) in sample.goals.iter().zip(&verdict.goals) {
            let ground = match () {
                _ if entails(&Cnf::new(), goal) => Ground::Valid,
                _ if pins.is_empty() => Ground::Premises,
                _ if entails(&sample.premises, goal) => Ground::WithoutPins,
                _ => Ground::Pins,
            };
            assert_eq!(found.ground, (!verdict.has_model()).then_some(ground));
            grounds.extend(found.ground);
        }
    }
    assert!(
        [Ground::Valid, Ground::WithoutPins, Ground::Pins].iter().all(|it| grounds.contains(it))
    );
}

fn checked_goals(document: &Document, budget: &Budget) -> Vec<Goal> {
    decide(document, Options { solve: true, goals: true, ..Options::default() }, budget).goals
}

fn entailed(text: &str, budget: &Budget) -> Vec<Result<bool, Interrupt>> {
    let goals = checked_goals(&Document::new(text, Language::Formula), budget);
    goals.into_iter().map(|goal| Ok(goal.answer.unwrap().into_model()?.is_none())).collect()
}

#[test]
fn a_goal_may_follow_from_premises_far_from_it() {
    let chain: String = (1..6000).map(|at| format!("a{at} -> a{}\n", at + 1)).collect();
    let goals: String = (1..300).map(|at| format!("goal a{at} -> a{}\n", 6000 - at)).collect();
    let is_valid = |text: &str| counterexample(&Document::new(text, Language::Formula)).is_none();
    assert!(is_valid(&format!("{chain}{goals}")));
    let text = format!("{chain}{goals}goal a6000 -> a1\n");
    assert!(!is_valid(&text));
    assert_eq!(entailed(&text, &budget()), Vec::from_iter((0..300).map(|at| Ok(at < 299))));
}

#[test]
fn a_template_holds_only_if_each_of_its_instances_does() {
    let text = "for i in 1..99: a[i] -> a[i+1]\ngoal for i in 1..100: a[1] -> a[i]\n\
                goal for i in 1..100: a[2] -> a[i]\ngoal for i in 2..1: a[i]\n";
    assert_eq!(entailed(text, &budget()), [Ok(true), Ok(false), Ok(true)]);
}

#[test]
fn a_hard_goal_among_easy_ones_goes_to_the_portfolio() {
    let text = format!("a\n{}goal !({})\n", "goal a\n".repeat(20), formula(&pigeonhole(8)));
    assert_eq!(entailed(&text, &budget()), vec![Ok(true); 21]);
}

#[test]
fn no_goal_is_checked_once_the_budget_is_spent() {
    let spent = Budget::new(None, Cancel::default());
    spent.cancel.cancel();
    assert_eq!(entailed(&"goal a\n".repeat(100), &spent), vec![Err(Interrupt::Cancelled); 100]);
}
