//! Random pairs of files with helpers. Each file is a list of rules whose meaning the test knows.

use std::collections::BTreeSet;

use cnfls::logic::cardinality::Encoder;
use cnfls::logic::{Cnf, Lit};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::json;
use crate::support::encodings::counter;
use crate::support::{lit, rng, var};

const MAIN: i32 = 7;
/// The most helpers of a rule whose meaning is found by trying all their values.
const HELPERS: i32 = 5;

type Clauses = Vec<Vec<i32>>;

#[derive(Clone, Debug)]
enum Rule {
    /// Over the main variables and helpers of its own, which are numbered from `MAIN + 1`.
    Clauses(Clauses),
    AtMost(Vec<i32>, usize),
    Xor(Vec<i32>),
}

fn is_true(lit: i32, row: u32) -> bool {
    (row >> (lit.abs() - 1) & 1 == 1) == (lit > 0)
}

impl Rule {
    fn random(rng: &mut ChaCha8Rng) -> Rule {
        let signed = |var: i32, rng: &mut ChaCha8Rng| if rng.random() { var } else { -var };
        let any = |highest: i32, rng: &mut ChaCha8Rng| signed(rng.random_range(1..=highest), rng);
        let mut main = Vec::from_iter(1..=MAIN);
        main.shuffle(rng);
        main.truncate(rng.random_range(4..=MAIN as usize));
        match rng.random_range(0..8) {
            0 | 1 => {
                Rule::Clauses(vec![(0..rng.random_range(1..=3)).map(|_| any(MAIN, rng)).collect()])
            }
            2 | 3 => {
                let clause = |rng: &mut ChaCha8Rng| {
                    let helpers =
                        (0..rng.random_range(1..=2)).map(|_| rng.random_range(1..=HELPERS));
                    let helpers = Vec::from_iter(helpers);
                    let mut clause =
                        Vec::from_iter(helpers.iter().map(|it| signed(MAIN + it, rng)));
                    clause.push(any(MAIN, rng));
                    clause
                };
                Rule::Clauses((0..rng.random_range(4..=22)).map(|_| clause(rng)).collect())
            }
            4 => {
                // The first helper is an input of the circuit, which no gate defines.
                let mut clauses =
                    vec![vec![signed(MAIN + HELPERS, rng), signed(MAIN + HELPERS - 1, rng)]];
                for gate in MAIN + 2..=MAIN + HELPERS {
                    let (a, b) = (signed(gate - 1, rng), any(gate - 1, rng));
                    clauses.extend(match rng.random() {
                        true => vec![vec![-gate, a], vec![-gate, b], vec![gate, -a, -b]],
                        false => xor_gate(gate, a, b),
                    });
                }
                Rule::Clauses(clauses)
            }
            5 => Rule::Xor(main.into_iter().map(|it| signed(it, rng)).collect()),
            _ => {
                let (bound, is_mixed) = (rng.random_range(1..main.len()), rng.random_bool(0.3));
                let lits = main.into_iter().map(|it| if is_mixed { signed(it, rng) } else { it });
                Rule::AtMost(lits.collect(), bound)
            }
        }
    }

    fn holds(&self, row: u32) -> bool {
        let count = |lits: &[i32]| lits.iter().filter(|&&lit| is_true(lit, row)).count();
        match self {
            Rule::Clauses(clauses) => (0..1 << HELPERS).any(|helpers| {
                clauses.iter().all(|it| it.iter().any(|&lit| is_true(lit, row | helpers << MAIN)))
            }),
            Rule::AtMost(lits, bound) => count(lits) <= *bound,
            Rule::Xor(lits) => count(lits) % 2 == 1,
        }
    }

    fn mutate(&mut self, rng: &mut ChaCha8Rng) {
        match (self, rng.random_range(0..3)) {
            (Rule::Clauses(clauses), 0) => _ = clauses.remove(rng.random_range(0..clauses.len())),
            (Rule::Clauses(clauses), _) => {
                let at = rng.random_range(0..clauses.len());
                clauses[at][0] *= -1;
            }
            (Rule::AtMost(_, bound), 0) => *bound += 1,
            (Rule::AtMost(lits, _) | Rule::Xor(lits), 1) => _ = lits.pop(),
            (Rule::AtMost(lits, _) | Rule::Xor(lits), _) => lits[0] *= -1,
        }
    }

    /// With helpers above `highest`, in one of several encodings and numberings.
    fn encoded(&self, highest: &mut i32, rng: &mut ChaCha8Rng) -> Clauses {
        let mut rule = self.clone();
        if let (Rule::AtMost(lits, _) | Rule::Xor(lits), true) = (&mut rule, rng.random()) {
            lits.shuffle(rng);
        }
        match rule {
            Rule::Clauses(clauses) => {
                let mut numbers = Vec::from_iter(*highest + 1..=*highest + HELPERS);
                if rng.random_bool(0.4) {
                    numbers.shuffle(rng);
                }
                *highest += HELPERS;
                let number = |&lit: &i32| match lit.abs() - MAIN {
                    helper @ 1.. => lit.signum() * numbers[helper as usize - 1],
                    _ => lit,
                };
                clauses.iter().map(|clause| clause.iter().map(number).collect()).collect()
            }
            Rule::AtMost(lits, bound) if rng.random() => counter(&lits, bound, highest),
            Rule::AtMost(lits, bound) => {
                let (mut cnf, lits) = (Cnf::new(), Vec::from_iter(lits.into_iter().map(lit)));
                let mut fresh = || {
                    *highest += 1;
                    var(*highest as u32)
                };
                let mut encoder = Encoder { cnf: &mut cnf, fresh: &mut fresh };
                let too_many = encoder.at_least(&lits, bound as i64 + 1);
                cnf.push([!too_many]);
                cnf.clauses().map(|it| it.iter().copied().map(Lit::to_dimacs).collect()).collect()
            }
            Rule::Xor(lits) => {
                let (mut clauses, mut sum) = (Vec::new(), lits[0]);
                for &lit in &lits[1..] {
                    *highest += 1;
                    clauses.extend(xor_gate(*highest, std::mem::replace(&mut sum, *highest), lit));
                }
                clauses.push(vec![sum]);
                clauses
            }
        }
    }

    /// Helpers become variables that the other file lacks.
    fn as_formula(&self, tag: usize) -> String {
        let name = |&lit: &i32| match (if lit < 0 { "!" } else { "" }, lit.abs()) {
            (sign, var @ ..=MAIN) => format!("{sign}v{var}"),
            (sign, var) => format!("{sign}own{tag}_{var}"),
        };
        let joined = |lits: &[i32], sign| Vec::from_iter(lits.iter().map(name)).join(sign);
        match self {
            Rule::Clauses(clauses) => clauses
                .iter()
                .fold("true".to_owned(), |all, it| format!("{all} & ({})", joined(it, " | "))),
            Rule::AtMost(lits, bound) => format!("atmost({bound}, {})", joined(lits, ", ")),
            Rule::Xor(lits) => joined(lits, " ^ "),
        }
    }
}

fn xor_gate(gate: i32, a: i32, b: i32) -> Clauses {
    vec![vec![-gate, a, b], vec![-gate, -a, -b], vec![gate, -a, b], vec![gate, a, -b]]
}

struct File {
    name: String,
    text: String,
    /// The rule that each line belongs to.
    lines: Vec<Option<Rule>>,
    solutions: BTreeSet<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Marking {
    /// With the main variables in another order, in some files.
    Names,
    Projection,
    Over,
}

impl File {
    fn new(side: usize, rules: &[Rule], marking: Marking, rng: &mut ChaCha8Rng) -> File {
        let solutions =
            (0..1 << MAIN).filter(|&row| rules.iter().all(|it| it.holds(row))).collect();
        let (mut lines, is_formula) =
            (Vec::new(), marking == Marking::Names && rng.random_bool(0.3));
        if is_formula {
            lines.extend((1..=MAIN).map(|var| (format!("v{var} | true"), None)));
            let line =
                |(at, rule): (usize, &Rule)| (rule.as_formula(2 * at + side), Some(rule.clone()));
            lines.extend(rules.iter().enumerate().map(line));
        } else {
            let (mut numbers, mut highest) = (Vec::from_iter(1..=MAIN), MAIN);
            if marking == Marking::Names && rng.random() {
                numbers.shuffle(rng);
            }
            let number = |&lit: &i32| {
                numbers.get(lit.unsigned_abs() as usize - 1).map_or(lit, |it| it * lit.signum())
            };
            for rule in rules {
                let line = |clause: &Vec<i32>| {
                    clause.iter().map(|it| format!("{} ", number(it))).collect::<String>() + "0"
                };
                lines.extend(
                    rule.encoded(&mut highest, rng).iter().map(|it| (line(it), Some(rule.clone()))),
                );
            }
            let mut top = match marking {
                Marking::Names => {
                    (1..=MAIN).map(|var| format!("c {} v{var}", number(&var))).collect()
                }
                Marking::Projection => vec!["c p show 1 2 3 4 5 6 7 0".to_owned()],
                Marking::Over => Vec::new(),
            };
            top.push(format!("p cnf {highest} {}", lines.len()));
            lines.splice(..0, top.into_iter().map(|line| (line, None)));
        }
        let name = format!("{}.{}", ["a", "b"][side], if is_formula { "formula" } else { "cnf" });
        let (texts, lines): (Vec<String>, _) = lines.into_iter().unzip();
        File { name, text: texts.join("\n") + "\n", lines, solutions }
    }

    fn forced(&self, var: i32) -> Option<bool> {
        let values = BTreeSet::from_iter(self.solutions.iter().map(|&row| is_true(var, row)));
        values.first().copied().filter(|_| values.len() == 1)
    }
}

fn number_of(name: &str) -> i32 {
    name.trim_start_matches('v').parse().unwrap()
}

/// Returns the relation.
fn check(seed: u64) -> String {
    let rng = &mut rng(seed);
    let rules = Vec::from_iter((0..rng.random_range(1..=4)).map(|_| Rule::random(rng)));
    let mut others = rules.clone();
    match (rng.random_range(0..5), rng.random_range(0..others.len())) {
        (0, _) => others.shuffle(rng),
        (1, _) => others.push(Rule::random(rng)),
        (2, at) => others[at] = Rule::random(rng),
        (_, at) => others[at].mutate(rng),
    }
    let marking =
        *[Marking::Names, Marking::Names, Marking::Projection, Marking::Over].choose(rng).unwrap();
    let files =
        [(0, &rules), (1, &others)].map(|(side, rules)| File::new(side, rules, marking, rng));
    let flags: &[&str] = if marking == Marking::Over { &["--over", "1..7"] } else { &[] };
    let answer = json(files.each_ref().map(|it| (&*it.name, &*it.text)), flags);
    let context = format!("seed {seed}: {answer}\n{}\n{}", files[0].text, files[1].text);

    let within = [0, 1].map(|side| files[side].solutions.is_subset(&files[1 - side].solutions));
    let relation =
        [["different", "more"], ["fewer", "same"]][usize::from(within[0])][usize::from(within[1])];
    assert_eq!(answer["relation"], relation, "{context}");
    let witnesses = answer["witnesses"].as_array().unwrap();
    assert_eq!(witnesses.len(), within.iter().filter(|it| !**it).count(), "{context}");
    for witness in witnesses {
        let side = usize::from(witness["only_in"] == "b");
        let trues = witness["values"].as_object().unwrap().iter().filter(|it| it.1 == true);
        let row = trues.map(|(name, _)| 1 << (number_of(name) - 1)).sum();
        assert!(files[side].solutions.contains(&row), "{context}");
        let broken = witness["violates"].as_array().unwrap();
        let rule =
            |it: &Value| files[1 - side].lines[it["line"].as_u64().unwrap() as usize - 1].clone();
        assert!(
            !broken.is_empty() && broken.iter().all(|it| !rule(it).unwrap().holds(row)),
            "{context}"
        );
    }
    let has_solutions = files.iter().all(|file| !file.solutions.is_empty());
    let forced = (1..=MAIN).map(|var| (var, files.each_ref().map(|it| json!(it.forced(var)))));
    let forced = Vec::from_iter(forced.filter(|(_, [a, b])| has_solutions && a != b));
    let listed = answer["forced"].as_array().unwrap().iter();
    let mut listed =
        Vec::from_iter(listed.map(|it| {
            (number_of(it["name"].as_str().unwrap()), [it["a"].clone(), it["b"].clone()])
        }));
    listed.sort_by_key(|it| it.0);
    assert_eq!(listed, forced, "{context}");
    relation.to_owned()
}

#[test]
fn relations_witnesses_broken_rules_and_forced_variables_agree_with_truth_tables() {
    let relations = Vec::from_iter((0..400).map(check));
    for relation in ["same", "fewer", "more", "different"] {
        assert!(relations.iter().filter(|it| *it == relation).count() >= 30, "{relation}");
    }
}
