//! Random files of clauses, XORs and cardinality lines, with their meaning worked out apart from the
//! parser and the encodings.

use crate::support::{assignments, rng, var};
use cnfls::logic::{Lit, Model, Var};
use cnfls::syntax::{Document, Language};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy)]
enum Rule {
    Clause,
    Xor,
    AtLeast(i64),
    AtMost(i64),
}

pub struct Constraints {
    pub text: String,
    pub vars: Vec<Var>,
    lines: Vec<(Rule, Vec<Lit>)>,
}

pub fn document(text: &str) -> Document {
    let document = Document::new(text, Language::Dimacs);
    assert!(!document.has_errors(), "{text}");
    document
}

/// They may repeat and oppose each other.
pub fn random_literals(rng: &mut ChaCha8Rng, var_count: u32, width: usize) -> Vec<Lit> {
    (0..width).map(|_| var(rng.random_range(1..=var_count)).lit(rng.random())).collect()
}

pub fn words(lits: &[Lit]) -> String {
    lits.iter().map(|lit| format!("{lit} ")).collect()
}

impl Constraints {
    /// KNF for an even seed, and `cnf+` with XORs for an odd one.
    pub fn random(seed: u64) -> Constraints {
        let (mut rng, is_knf) = (rng(seed), seed.is_multiple_of(2));
        let (var_count, line_count) = (rng.random_range(1..=6), rng.random_range(1..=4));
        let format = if is_knf { "knf" } else { "cnf+" };
        let (mut text, mut lines) = (format!("p {format} {var_count} {line_count}\n"), Vec::new());
        for _ in 0..line_count {
            let width = rng.random_range(1..=12);
            let mut lits = random_literals(&mut rng, var_count, width);
            let bound = rng.random_range(if is_knf { 0 } else { -1 }..=width as i64 + 1);
            let (rule, line) = match rng.random_range(0..4) {
                0 => {
                    lits.truncate(2);
                    (Rule::Clause, format!("{}0", words(&lits)))
                }
                _ if is_knf => (Rule::AtLeast(bound), format!("k {bound} {}0", words(&lits))),
                1 => (Rule::Xor, format!("x{}0", words(&lits))),
                2 => (Rule::AtLeast(bound), format!("{}>= {bound}", words(&lits))),
                _ => (Rule::AtMost(bound), format!("{}<= {bound}", words(&lits))),
            };
            text += &(line + "\n");
            lines.push((rule, lits));
        }
        Constraints { text, vars: (1..=var_count).map(var).collect(), lines }
    }

    /// The places of the lines that a full assignment makes false.
    pub fn false_lines(&self, row: &Model) -> Vec<usize> {
        let is_false = |&index: &usize| {
            let (rule, lits) = &self.lines[index];
            let count = lits.iter().filter(|lit| row.literals().contains(lit)).count() as i64;
            match *rule {
                Rule::Clause => count == 0,
                Rule::Xor => count % 2 == 0,
                Rule::AtLeast(bound) => count < bound,
                Rule::AtMost(bound) => count > bound,
            }
        };
        (0..self.lines.len()).filter(is_false).collect()
    }

    pub fn models(&self) -> Vec<Model> {
        assignments(&self.vars).filter(|row| self.false_lines(row).is_empty()).collect()
    }
}
