//! Optima against truth tables and RC2, and `cnfls optimize`.

use std::collections::BTreeMap;

use crate::optimum::constraints::{Constraints, document, random_literals, words};
use crate::support::{
    assignments, budget, cnfls, dimacs, holds, messy_cnf, pigeonhole, random, rng, run, var,
};
use bigdecimal::BigDecimal;
use cnfls::analysis::optimum::Solution;
use cnfls::document::{Pending, optimum};
use cnfls::logic::{Cnf, ItemId, Lit, Model};
use cnfls::syntax::{Document, Language};
use rand::RngExt;

/// Also checks that the models on the way get better, and end in the optimum.
fn best(document: &Document, pins: &[Lit]) -> Option<Solution> {
    let mut costs = Vec::new();
    let verdict = optimum(document, pins, &budget(), |cost| costs.push(cost.clone())).unwrap();
    assert!(costs.is_sorted_by(|a, b| a > b));
    let best = verdict.satisfied().map(|satisfied| {
        assert_eq!(satisfied.optimizing, Pending::Ready(()));
        Solution::clone(satisfied.best().unwrap())
    });
    assert_eq!(best.as_ref().map(|best| &best.cost), costs.last());
    assert_eq!(verdict.name(), if best.is_some() { "sat" } else { "unsat" });
    best
}

pub fn last_cost(output: &str) -> Option<&str> {
    output.lines().rev().find_map(|line| line.strip_prefix("o "))
}

#[test]
fn weighted_optima_agree_with_truth_tables() {
    for seed in 0..400 {
        let mut rng = rng(seed);
        let var_count = rng.random_range(1..=8);
        // Weights are in hundredths, and `None` is hard.
        let (least, most) = [(100, 100), (1, 5), (-300, 900), (1, 1 << 70)][seed as usize % 4];
        let mut lines: Vec<(Option<i128>, Vec<Lit>)> = vec![(None, vec![var(1).positive()])];
        for _ in 0..rng.random_range(0..6 * var_count) {
            let weight = rng.random_bool(0.85).then(|| rng.random_range(least..=most));
            let width = rng.random_range(if weight.is_some() { 0 } else { 2 }..=3);
            lines.push((weight, random_literals(&mut rng, var_count, width)));
        }
        let decimal = |hundredths: i128| BigDecimal::new(hundredths.into(), 2);
        let line = |(weight, lits): &(Option<i128>, Vec<Lit>)| {
            let weight = weight.map_or("h".to_owned(), |it| decimal(it).to_plain_string());
            format!("{weight} {}0\n", words(lits))
        };
        let text: String = lines.iter().map(line).collect();
        let pins = random_literals(&mut rng, var_count, seed as usize % 3);

        let violated = |row: &Model| {
            let is_false = |&index: &usize| !lines[index].1.iter().any(|&lit| row.is_true(lit));
            Vec::from_iter((0..lines.len()).filter(is_false))
        };
        let cost = |row: &Model| {
            let sum: Option<i128> = violated(row).iter().map(|&index| lines[index].0).sum();
            sum.filter(|_| pins.iter().all(|&pin| row.is_true(pin))).map(decimal)
        };
        let rows = Vec::from_iter(assignments(&Vec::from_iter((1..=var_count).map(var))));
        let found = best(&document(&text), &pins);
        let least = rows.iter().filter_map(cost).min();
        assert_eq!(found.as_ref().map(|it| it.cost.clone()), least, "{text}{pins:?}");
        if let Some(found) = found {
            assert_eq!(cost(&found.model), least);
            assert!(found.violated.into_iter().eq(violated(&found.model).into_iter().map(ItemId)));
        }
    }
}

/// Clauses within four neighbouring variables, and perhaps a wide one, which is hard in every third
/// file. The last four values and whether the wide clause holds so far are all that the rest depends on.
#[test]
fn optima_of_long_narrow_files_agree_with_a_sweep() {
    const LENGTH: u32 = 200;
    let mut infeasible = 0;
    for seed in 0..45 {
        let mut rng = rng(seed);
        let wide = Vec::from_iter((50..70).map(|number| var(number).lit(number % 3 == 0)));
        let wide_weight = [Some(0), Some(7), None][seed as usize % 3];
        let line = |weight: Option<u64>, lits: &[Lit]| {
            format!("{} {}0\n", weight.map_or("h".to_owned(), |it| it.to_string()), words(lits))
        };
        let mut text = line(wide_weight, &wide);
        let mut costs = BTreeMap::from([((0u32, false), 0u64)]);
        for last in 1..=LENGTH {
            let mut lines = Vec::new();
            for weight in [None, Some(rng.random_range(1..9)), Some(1)] {
                let width = if weight.is_some() { 1..=2 } else { 3..=4 };
                let width = rng.random_range(width);
                let lit = |_| var(rng.random_range(last.max(4) - 3..=last)).lit(rng.random());
                lines.push((weight, Vec::from_iter((0..width).map(lit))));
            }
            if seed % 9 == 4 && last == LENGTH / 2 {
                lines.extend([true, false].map(|sign| (None, vec![var(last).lit(sign)])));
            }
            // In every second file the wide clause goes against the soft ones.
            let opposed = wide.iter().filter(|lit| lit.var() == var(last) && seed % 2 == 0);
            lines.extend(opposed.map(|&lit| (Some(20), vec![!lit])));
            text.extend(lines.iter().map(|(weight, lits)| line(*weight, lits)));
            for ((window, is_met), cost) in std::mem::take(&mut costs) {
                for window in [0, 1].map(|value| (2 * window + value) % 16) {
                    let is_true = |lit: &Lit| {
                        (window >> (last - lit.var().number()) & 1 == 1) == lit.is_positive()
                    };
                    let violated = lines.iter().filter(|(_, lits)| !lits.iter().any(is_true));
                    let Some(more) = violated.map(|it| it.0).sum::<Option<u64>>() else { continue };
                    let is_met =
                        is_met || wide.iter().any(|it| it.var() == var(last) && is_true(it));
                    let least = costs.entry((window, is_met)).or_insert(u64::MAX);
                    *least = (cost + more).min(*least);
                }
            }
        }
        let total = |((_, is_met), cost)| Some(cost + if is_met { 0 } else { wide_weight? });
        let least = costs.into_iter().filter_map(total).min();
        infeasible += usize::from(least.is_none());
        let found = best(&document(&text), &[]).map(|it| it.cost);
        assert_eq!(found, least.map(BigDecimal::from), "seed {seed}");
    }
    assert_eq!(infeasible, 5);
}

#[test]
fn without_weights_each_line_costs_one() {
    for cnf in (0..60).map(messy_cnf) {
        let cost = |row| cnf.clauses().filter(|&c| !holds(&Cnf::from_iter([c]), &row)).count();
        let least = assignments(&cnf.vars()).map(cost).min().unwrap();
        assert_eq!(best(&document(&dimacs(&cnf)), &[]).unwrap().cost, least as u64, "{cnf:?}");
    }
    for file in (0..60).map(Constraints::random) {
        let least = assignments(&file.vars).map(|row| file.false_lines(&row).len()).min().unwrap();
        assert_eq!(best(&document(&file.text), &[]).unwrap().cost, least as u64, "{}", file.text);
    }
    let groups = "p gcnf 2 6 3\n{0} 1 0\n{1} -1 0\n{1} -1 2 0\n{1} -2 0\n{2} -2 0\n{3} -2 1 0\n";
    assert_eq!(best(&document(groups), &[]).unwrap().cost, 1);
    let premises = "(a & b) | (a & c)\n!a & ((a & b) | (a & c))\n!(b | c)\nb <-> !c\ngoal d\n";
    let found = best(&Document::new(premises, Language::Formula), &[]).unwrap();
    assert_eq!(found.violated, [ItemId(1), ItemId(2)]);
}

#[test]
fn larger_optima_agree_with_rc2() {
    for seed in 0..12 {
        let mut rng = rng(seed);
        let (hard, soft) = match seed % 3 {
            0 => (random(3, 50, 120, seed), random(2, 50, 110, seed)),
            1 => (
                random(2, 60, 200, seed).map_literals(|l| l.var().negative()),
                random(1, 60, 200, seed),
            ),
            // This falls into many independent pieces.
            _ => (random(3, 3000, 300, seed), random(1, 3000, 3000, seed)),
        };
        let mut text = String::from_iter(hard.clauses().map(|c| format!("h {}0\n", words(c))));
        for clause in soft.clauses() {
            let weight = rng.random_range(1..=[1, 3, 20, 1000][seed as usize % 4]);
            text += &format!("{weight} {}0\n", words(clause));
        }
        let file = tempfile::Builder::new().suffix(".wcnf").tempfile().unwrap();
        std::fs::write(&file, &text).unwrap();
        let peer = run("rc2.py", &["-a", "-x", "-m", file.path().to_str().unwrap()], "");
        let expected: BigDecimal = last_cost(&peer.stdout).unwrap().parse().unwrap();
        assert_eq!(best(&document(&text), &[]).unwrap().cost, expected, "seed {seed}");
    }
}

#[test]
fn the_command_speaks_the_evaluations_format() {
    for (text, status, ending) in [
        ("p wcnf 4 3 9\n9 1 2 0\n2 -1 0\n3 -2 0\n", 30, "o 2\ns OPTIMUM FOUND\nv 1000\n"),
        ("0.5 -1 0\n2.25 -2 0\nh 1 2 0\n", 30, "o 0.5\ns OPTIMUM FOUND\nv 10\n"),
        ("-2 -1 0\n100 -2 0\nh 1 2 0\n", 30, "o -2\ns OPTIMUM FOUND\nv 10\n"),
        ("h 1 2 3 <= 1\n100 1 0\n300 2 0\n200 3 0\n", 30, "o 300\ns OPTIMUM FOUND\nv 010\n"),
        ("p cnf 0 0\n", 30, "o 0\ns OPTIMUM FOUND\nv \n"),
        ("h 1 0\nh -1 0\n1 2 0\n", 20, "s UNSATISFIABLE\n"),
        ("h 2000000000 0\n1 -7 0\n", 30, "v -7 2000000000 0\n"),
        ("a & !b\n", 30, "c 1 a\nc 2 b\ns OPTIMUM FOUND\nv 10\n"),
    ] {
        let ran = cnfls(&["optimize", "-"], text);
        assert!(ran.status == status && ran.stdout.ends_with(ending), "{text}: {ran:?}");
    }
    for (text, cause) in
        [("a 1 0\n1 0\n", "qdimacs"), ("h 1 0\n1e-99 1 0\n1 -1 0\n", "differ too much")]
    {
        let ran = cnfls(&["optimize", "-"], text);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:?}");
    }
}

#[test]
fn a_limit_gives_the_best_so_far() {
    let endless = pigeonhole(20);
    let ran = cnfls(&["optimize", "-", "--timeout", "2"], dimacs(&endless));
    let reason = "because the time limit of 2 s ran out\nc lower bound: 0\ns SATISFIABLE\nv ";
    assert!(ran.status == 10 && ran.stdout.contains(reason), "{ran:?}");
    let bits = ran.stdout.trim_end().rsplit(' ').next().unwrap();
    let model = Model::from_values(&Vec::from_iter(bits.chars().map(|bit| bit == '1')));
    let violated = endless.clauses().filter(|c| !c.iter().any(|&lit| model.is_true(lit))).count();
    assert_eq!(last_cost(&ran.stdout), Some(&*violated.to_string()));

    let hard = String::from_iter(endless.clauses().map(|c| format!("h {}0\n", words(c))));
    let ran = cnfls(&["optimize", "-", "--timeout", "0.2"], hard);
    assert!(ran.status == 0 && ran.stdout.ends_with("ran out\ns UNKNOWN\n"), "{ran:?}");
}

#[test]
fn each_instance_of_a_template_costs_one() {
    for (text, optimum) in [
        ("for i in 1..2: x[i]\nfor i in 1..2: !x[i]\n", 2),
        ("for i in 1..3: x[i]\nall(!x[i] for i in 1..3)\n", 1),
        ("for i in 1..4: x[i]\nfor j in 1..5: atmost(1, x[i] for i in 1..4)\n", 3),
        ("for i in 1..3: false\n", 3),
    ] {
        let ran = cnfls(&["optimize", "-"], text);
        let last = ran.stdout.lines().rfind(|line| line.starts_with("o "));
        assert_eq!((ran.status, last), (30, Some(&*format!("o {optimum}"))), "{text}");
    }
}
