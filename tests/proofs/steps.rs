//! Random proofs, their mutations, and the binary form of a proof.

use cnfls::logic::dimacs_lines::clause_text;
use cnfls::logic::{Clause, Cnf, Lit};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::reference::{Pivot, Reference};
use crate::support::{messy_cnf, random, rng, var};

#[derive(Clone, Debug)]
pub enum Step {
    Add(Clause),
    Delete(Clause),
}

pub fn text(steps: &[Step]) -> String {
    let line = |step: &Step| match step {
        Step::Add(clause) => format!("{}\n", clause_text(clause)),
        Step::Delete(clause) => format!("d {}\n", clause_text(clause)),
    };
    steps.iter().map(line).collect()
}

/// `text` is DRAT or LRAT with one step on each line.
pub fn binary(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let (mark, numbers) = line.split_once('d').map_or((b'a', line), |it| (b'd', it.1));
        bytes.push(mark);
        for number in numbers.split_whitespace().map(|word| word.parse::<i64>().unwrap()) {
            let mut code = 2 * number.unsigned_abs() + u64::from(number < 0);
            while code >= 0x80 {
                bytes.push(code as u8 | 0x80);
                code >>= 7;
            }
            bytes.push(code as u8);
        }
    }
    bytes
}

/// About half of these are satisfiable.
pub fn formula(seed: u64) -> Cnf {
    let variables = 5 + seed as usize % 4;
    match seed % 3 {
        0 => messy_cnf(seed),
        1 => random(3, variables, 6 * variables, seed),
        _ => random(3, variables, 4 * variables, seed)
            .clauses()
            .chain(random(2, 5, 5, seed).clauses())
            .collect(),
    }
}

/// Over the formula's variables and two new ones.
fn random_literal(cnf: &Cnf, rng: &mut ChaCha8Rng) -> Lit {
    let vars = [cnf.vars(), vec![var(cnf.max_var() + 1), var(cnf.max_var() + 2)]].concat();
    vars.choose(rng).unwrap().lit(rng.random())
}

/// Every lemma is right but the empty clause at the end, which may not be. There are RATs, repeated
/// literals and clauses, tautologies, and deletions of reasons and of clauses that are not there.
pub fn random_proof(cnf: &Cnf, seed: u64) -> Vec<Step> {
    let (rng, mut reference, mut steps) = (&mut rng(seed), Reference::new(cnf), Vec::new());
    let deletions = [0.0, 0.03, 0.15][rng.random_range(0..3)];
    for _ in 0..150 {
        if reference.is_refuted {
            break;
        }
        let width = [1, 1, 2, 2, 2, 3, 4][rng.random_range(0..7)];
        let mut clause: Clause = (0..width).map(|_| random_literal(cnf, rng)).collect();
        let is_deletion = rng.random_bool(deletions);
        if rng.random_bool(if is_deletion { 0.9 } else { 0.05 }) {
            clause = reference.live().choose(rng).map_or(clause, |it| it.1.clone());
            clause.shuffle(rng);
        }
        if is_deletion {
            reference.delete(&clause);
            steps.push(Step::Delete(clause));
        } else if reference.is_right(&clause, Pivot::First) {
            reference.add(&clause);
            steps.push(Step::Add(clause));
        }
    }
    steps.push(Step::Add(Vec::new()));
    steps
}

/// Changes, drops, moves or inserts one step before the last.
pub fn mutate(steps: &mut Vec<Step>, cnf: &Cnf, rng: &mut ChaCha8Rng) {
    let last = steps.pop().unwrap();
    let (at, lit) = (rng.random_range(0..=steps.len()), random_literal(cnf, rng));
    match (rng.random_range(0..7), steps.get_mut(at)) {
        (0, Some(Step::Add(clause))) => clause[0] = !clause[0],
        (1, Some(Step::Add(clause))) if clause.len() > 1 => _ = clause.pop(),
        (2, Some(Step::Add(clause))) => clause.rotate_left(1),
        (3, Some(_)) => _ = steps.remove(at),
        (4, Some(_)) => steps.swap(0, at),
        (5, _) if !cnf.is_empty() => {
            let clause = cnf.clauses().nth(rng.random_range(0..cnf.len())).unwrap();
            steps.insert(at, Step::Delete(clause.to_vec()));
        }
        _ => steps.insert(at, Step::Add(vec![lit])),
    }
    steps.push(last);
}
