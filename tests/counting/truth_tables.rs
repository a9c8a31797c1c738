//! Random small files, whose counts and shares are added up row by row.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use crate::counting::counting_of;
use crate::support::{budget, rng, var};
use cnfls::analysis::count::{Amount, count, count_without_shares, models};
use cnfls::logic::{Lit, Var};
use cnfls::syntax::{Document, Language};
use num_bigint::BigInt;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// Every weight is a number of twelfths.
const WEIGHTS: [(&str, i64); 8] = [
    ("0.25", 3),
    ("1/3", 4),
    ("5e-1", 6),
    ("1", 12),
    ("2.5", 30),
    ("0", 0),
    ("-1/2", -6),
    ("-1", -12),
];

#[derive(Clone, Copy, Default)]
struct Features {
    projection: bool,
    weights: bool,
    xors: bool,
    cardinality: bool,
}

/// A file and its meaning. Bit *i* of a row is the value of `vars[i]`.
struct Case {
    text: String,
    language: Language,
    vars: Vec<Var>,
    rows: Vec<u32>,
    /// The bits of the counted variables.
    counted: u32,
    /// By bit: the twelfths for false and for true.
    weights: BTreeMap<usize, [i64; 2]>,
}

impl Case {
    fn dimacs(rng: &mut ChaCha8Rng, features: Features) -> Case {
        let size = rng.random_range(1..=13);
        let spacing =
            if features.projection { *[1, 1, 150_000_000].choose(rng).unwrap() } else { 1 };
        let vars: Vec<Var> = (1..=size).map(|number| var(number * spacing)).collect();
        let (mut rows, mut lines): (Vec<u32>, _) = ((0..1 << size).collect(), Vec::new());
        let mut add =
            |lits: &[(usize, bool)], around: (&str, &str), holds: &dyn Fn(usize) -> bool| {
                let words: Vec<_> =
                    lits.iter().map(|&(bit, sign)| vars[bit].lit(sign).to_string()).collect();
                lines.push(format!("{}{} {}\n", around.0, words.join(" "), around.1));
                rows.retain(|row| {
                    holds(lits.iter().filter(|&&(bit, sign)| is_set(*row, bit) == sign).count())
                });
            };
        let widths: &[usize] =
            [&[1, 2, 2, 2, 3, 3, 4][..], &[3], &[2, 3, 4, 5]].choose(rng).unwrap();
        for _ in 0..rng.random_range(0..=widths[0].max(2) as u32 * size) {
            let width = *widths.choose(rng).unwrap();
            let mut lits = |width| -> Vec<_> {
                (0..width).map(|_| (rng.random_range(0..vars.len()), rng.random())).collect()
            };
            let (clause, long) = (lits(width), lits(width + 3));
            match rng.random_range(0..12) {
                0 if features.xors => add(&long, ("x", "0"), &|trues| trues % 2 == 1),
                1 if features.cardinality => add(&long, ("", "<= 3"), &|trues| trues <= 3),
                2 if features.cardinality => add(&long, ("", ">= 2"), &|trues| trues >= 2),
                // A gate, which for one input is an equivalence.
                3 | 4 if width > 1 => {
                    add(&clause, ("", "0"), &|trues| trues > 0);
                    for &(bit, sign) in &clause[1..] {
                        add(&[(clause[0].0, !clause[0].1), (bit, !sign)], ("", "0"), &|trues| {
                            trues > 0
                        });
                    }
                }
                _ => add(&clause, ("", "0"), &|trues| trues > 0),
            }
        }
        let format = if features.cardinality { "cnf+" } else { "cnf" };
        let mut text = format!("p {format} {} {}\n", size * spacing, lines.len());
        let mut counted = (1 << size) - 1;
        if features.projection {
            counted &= rng.random::<u32>() | rng.random::<u32>() & rng.random::<u32>();
            let shown = (0..vars.len()).filter(|&bit| is_set(counted, bit));
            writeln!(
                text,
                "c p show {}0",
                String::from_iter(shown.map(|bit| format!("{} ", vars[bit])))
            )
            .unwrap();
        }
        let mut weights = BTreeMap::new();
        for (bit, var) in vars.iter().enumerate() {
            if features.weights && rng.random_bool(0.4) {
                let pair = [false, true].map(|value| {
                    let (written, twelfths) = WEIGHTS.choose(rng).unwrap();
                    writeln!(text, "c p weight {} {written} 0", var.lit(value)).unwrap();
                    *twelfths
                });
                weights.extend(is_set(counted, bit).then_some((bit, pair)));
            }
        }
        text.extend(lines);
        Case { text, language: Language::Dimacs, vars, rows, counted, weights }
    }

    fn formula(rng: &mut ChaCha8Rng) -> Case {
        const NAMES: usize = 8;
        fn random(rng: &mut ChaCha8Rng, depth: u32) -> (String, Vec<bool>) {
            if depth == 0 || rng.random_bool(0.1) {
                let (bit, sign): (usize, bool) = (rng.random_range(0..NAMES), rng.random());
                let column = (0..1 << NAMES).map(|row| is_set(row, bit) == sign).collect();
                return (format!("{}n{bit}", if sign { "" } else { "!" }), column);
            }
            let (left, right) = (random(rng, depth - 1), random(rng, depth - 1));
            let tables = [("&", 0b1000), ("|", 0b1110), ("->", 0b1011), ("<->", 0b1001)];
            let (symbol, table) = *tables.choose(rng).unwrap();
            let value = |(&a, &b)| is_set(table, 2 * usize::from(a) + usize::from(b));
            (
                format!("({} {symbol} {})", left.0, right.0),
                left.1.iter().zip(&right.1).map(value).collect(),
            )
        }
        let premises = [random(rng, 5), random(rng, 2)];
        // The first statement numbers the variables, and leaves them free.
        let mut text = String::from_iter((0..NAMES).map(|bit| format!("n{bit} | "))) + "!n0\n";
        premises.iter().for_each(|(premise, _)| writeln!(text, "{premise}").unwrap());
        let names = Document::new(&text, Language::Formula).names().clone();
        Case {
            vars: (0..NAMES).map(|bit| names.find(&format!("n{bit}")).unwrap()).collect(),
            rows: (0..1 << NAMES)
                .filter(|&row| premises.iter().all(|p| p.1[row as usize]))
                .collect(),
            text,
            language: Language::Formula,
            counted: (1 << NAMES) - 1,
            weights: BTreeMap::new(),
        }
    }

    fn projected_rows(&self, pins: &[Lit]) -> BTreeSet<u32> {
        let bit = |pin: &Lit| self.vars.iter().position(|&var| var == pin.var()).unwrap();
        let agrees =
            |row: &&u32| pins.iter().all(|pin| is_set(**row, bit(pin)) == pin.is_positive());
        self.rows.iter().filter(agrees).map(|row| row & self.counted).collect()
    }

    fn assert_sum<'a>(&self, amount: &Amount, rows: impl Iterator<Item = &'a u32>, what: &str) {
        let weight = |&row: &u32| -> i128 {
            self.weights
                .iter()
                .map(|(&bit, pair)| i128::from(pair[usize::from(is_set(row, bit))]))
                .product()
        };
        let (sum, scale) = (rows.map(weight).sum::<i128>(), 12i128.pow(self.weights.len() as u32));
        let (above, below) = amount.fraction().unwrap();
        assert_eq!(above * scale, BigInt::from(sum) * below, "{what} of\n{}", self.text);
    }

    /// Changes the pins a few times, and keeps the compiled form as an editor would.
    fn check(&self, rng: &mut ChaCha8Rng) {
        let counting = counting_of(&self.text, self.language);
        let plain = count_without_shares(&counting, &[], &budget());
        self.assert_sum(&plain.total, self.projected_rows(&[]).iter(), "the count without shares");
        assert_eq!(plain.is_satisfiable(&[]), Some(!self.rows.is_empty()), "{}", self.text);
        let mut compiled = None;
        for _ in 0..5 {
            let pins: Vec<Lit> = (0..rng.random_range(0..3))
                .map(|_| self.vars.choose(rng).unwrap().lit(rng.random()))
                .collect();
            let (count, rows) =
                (count(&counting, &pins, compiled.as_ref(), &budget()), self.projected_rows(&pins));
            assert_eq!(count.limit, None, "{}", self.text);
            self.assert_sum(&count.total, rows.iter(), &format!("the count under {pins:?}"));
            let plain = count_without_shares(&counting, &pins, &budget());
            self.assert_sum(&plain.total, rows.iter(), &format!("the plain count under {pins:?}"));
            for (bit, &var) in self.vars.iter().enumerate() {
                assert_eq!(
                    count.share(var).is_some(),
                    is_set(self.counted, bit),
                    "{var} in\n{}",
                    self.text
                );
                if let Some(share) = count.share(var) {
                    let rows = rows.iter().filter(|&&row| is_set(row, bit));
                    self.assert_sum(
                        &share.amount,
                        rows,
                        &format!("the share of {var} under {pins:?}"),
                    );
                }
            }
            compiled = count.compiled.or(compiled);
        }
    }

    fn check_models(&self, limit: usize) {
        let (mut listed, rows) = (Vec::new(), self.projected_rows(&[]));
        let are_all =
            models(&counting_of(&self.text, self.language), &[], limit, &budget(), |lits| {
                listed.push(Vec::from_iter(lits));
                true
            });
        assert_eq!(
            (are_all, listed.len()),
            (Ok(rows.len() <= limit), rows.len().min(limit)),
            "{}",
            self.text
        );
        let shown = || (0..self.vars.len()).filter(|&bit| is_set(self.counted, bit));
        let model = |&row: &u32| shown().map(|bit| self.vars[bit].lit(is_set(row, bit))).collect();
        let mut unlisted: BTreeSet<Vec<Lit>> = rows.iter().map(model).collect();
        assert!(listed.iter().all(|model| unlisted.remove(model)), "{listed:?} for\n{}", self.text);
    }
}

fn is_set(row: u32, bit: usize) -> bool {
    row >> bit & 1 == 1
}

fn check_dimacs(features: Features) {
    for mut rng in (0..200).map(rng) {
        Case::dimacs(&mut rng, features).check(&mut rng);
    }
}

#[test]
fn plain_counts_and_shares() {
    check_dimacs(Features::default());
}

#[test]
fn projections_with_sparse_numbers() {
    check_dimacs(Features { projection: true, ..Features::default() });
}

#[test]
fn weights_with_zero_and_negative_ones() {
    check_dimacs(Features { weights: true, ..Features::default() });
}

#[test]
fn xors_count_without_their_helpers() {
    check_dimacs(Features { xors: true, ..Features::default() });
}

#[test]
fn cardinality_lines_count_without_their_helpers() {
    check_dimacs(Features { cardinality: true, ..Features::default() });
}

#[test]
fn projections_with_weights_and_helpers() {
    check_dimacs(Features { projection: true, weights: true, xors: true, cardinality: false });
}

#[test]
fn formula_files_count_their_own_variables() {
    for mut rng in (0..100).map(rng) {
        Case::formula(&mut rng).check(&mut rng);
    }
}

#[test]
fn listed_models_are_distinct_and_complete() {
    for mut rng in (0..150).map(rng) {
        let features =
            Features { projection: rng.random(), weights: true, xors: true, cardinality: false };
        Case::dimacs(&mut rng, features).check_models(rng.random_range(1..40));
    }
    (0..10).for_each(|seed| Case::formula(&mut rng(seed)).check_models(256));
}
