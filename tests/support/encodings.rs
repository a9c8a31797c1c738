//! Puzzles as people's scripts encode them, without names or comments, and the slips of such scripts.

use std::collections::BTreeSet;
use std::fmt::Write;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    RangeCutShort,
    WrongStride,
    WrongLiteral,
    DroppedGroup,
}

pub const SLIPS: [Slip; 4] =
    [Slip::RangeCutShort, Slip::WrongStride, Slip::WrongLiteral, Slip::DroppedGroup];

#[derive(Clone, Copy, PartialEq)]
enum Says {
    AtLeastOne,
    AtMostOne,
    ExactlyOne,
    NotAll,
    /// By a sequential counter.
    AtMost(usize),
    AtLeast(usize),
}

/// Loops that choose a group, around loops that choose its members.
#[derive(Clone)]
struct Family {
    says: Says,
    /// From the script's input, such as a graph's edges. They come first among a member's values.
    data: Vec<Vec<i32>>,
    outer: Vec<Vec<i32>>,
    inner: Vec<Vec<i32>>,
    /// The indices of a member, from the values of all loops. Those outside the array are skipped.
    member: fn(&[i32]) -> Vec<i32>,
    /// The axis whose stride this family gets wrong by one.
    wrong_stride: Option<usize>,
}

#[derive(Clone)]
pub struct Encoding {
    pub kind: &'static str,
    pub first: i32,
    pub sizes: Vec<i32>,
    pub strides: Vec<i32>,
    families: Vec<Family>,
    clues: Vec<Vec<i32>>,
    writes_both_orders: bool,
    seed: u64,
}

fn upto(size: i32) -> Vec<i32> {
    (0..size).collect()
}

fn family(says: Says, outer: &[i32], inner: &[i32], member: fn(&[i32]) -> Vec<i32>) -> Family {
    let loops = |sizes: &[i32]| sizes.iter().map(|&size| upto(size)).collect();
    Family {
        says,
        data: vec![vec![]],
        outer: loops(outer),
        inner: loops(inner),
        member,
        wrong_stride: None,
    }
}

fn product(loops: &[Vec<i32>]) -> Vec<Vec<i32>> {
    loops.iter().fold(vec![vec![]], |rows, values| {
        rows.iter().flat_map(|row| values.iter().map(|&it| [row, &[it][..]].concat())).collect()
    })
}

fn edges(vertices: i32, share: f64, rng: &mut ChaCha8Rng) -> Vec<Vec<i32>> {
    let pairs = product(&[upto(vertices), upto(vertices)]).into_iter();
    pairs.filter(|pair| pair[0] != pair[1] && rng.random_bool(share)).collect()
}

fn latin_square(n: i32, cells: Says, lines: Says) -> Vec<Family> {
    vec![
        family(cells, &[n, n], &[n], |v| vec![v[0], v[1], v[2]]),
        family(lines, &[n, n], &[n], |v| vec![v[0], v[2], v[1]]),
        family(lines, &[n, n], &[n], |v| vec![v[2], v[0], v[1]]),
    ]
}

impl Encoding {
    /// Numbered from 1 with the last index running fastest, and with every rule "exactly one".
    pub fn sudoku(height: i32, width: i32) -> Encoding {
        Encoding::sudoku_with(height, width, Says::ExactlyOne, Says::ExactlyOne)
    }

    fn sudoku_with(height: i32, width: i32, cells: Says, lines: Says) -> Encoding {
        let n = height * width;
        let mut boxes = family(lines, &[width, height, n], &[height, width], |v| {
            vec![v[0] + v[3], v[1] + v[4], v[2]]
        });
        boxes.outer[0].iter_mut().for_each(|it| *it *= height);
        boxes.outer[1].iter_mut().for_each(|it| *it *= width);
        Encoding::new("sudoku", &[n, n, n], [latin_square(n, cells, lines), vec![boxes]].concat())
    }

    /// With sequential counters.
    pub fn roster(nurses: i32, days: i32, shifts: i32) -> Encoding {
        let families = vec![
            family(Says::AtMostOne, &[nurses, days], &[shifts], |v| v.to_vec()),
            family(Says::AtLeast(2), &[days, shifts], &[nurses], |v| vec![v[2], v[0], v[1]]),
            family(Says::AtMost(4), &[nurses, days - 4], &[5, shifts], |v| {
                vec![v[0], v[1] + v[2], v[3]]
            }),
            Family {
                data: vec![vec![shifts - 1]],
                ..family(Says::NotAll, &[nurses, days - 1], &[2], |v| {
                    vec![v[1], v[2] + v[3], v[0] * (1 - v[3])]
                })
            },
        ];
        Encoding::new("roster", &[nurses, days, shifts], families)
    }

    pub fn colouring(vertices: i32, colours: i32, data: Vec<Vec<i32>>) -> Encoding {
        let families = vec![
            family(Says::ExactlyOne, &[vertices], &[colours], |v| v.to_vec()),
            Family {
                data,
                ..family(Says::NotAll, &[colours], &[2], |v| vec![v[v[3] as usize], v[2]])
            },
        ];
        Encoding::new("colouring", &[vertices, colours], families)
    }

    fn new(kind: &'static str, sizes: &[i32], families: Vec<Family>) -> Encoding {
        let strides = (1..=sizes.len()).map(|at| sizes[at..].iter().product()).collect();
        Encoding {
            kind,
            first: 1,
            sizes: sizes.to_vec(),
            strides,
            families,
            clues: Vec::new(),
            writes_both_orders: false,
            seed: 0,
        }
    }

    /// One of seven kinds, with its size, its variant and its numbering chosen by the seed.
    pub fn random(seed: u64) -> Encoding {
        use Says::{AtLeastOne, AtMostOne, ExactlyOne, NotAll};
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let variants = [
            (ExactlyOne, ExactlyOne),
            (AtLeastOne, AtMostOne),
            (ExactlyOne, AtLeastOne),
            (ExactlyOne, AtMostOne),
        ];
        let (&(cells, lines), n) = (variants.choose(rng).unwrap(), rng.random_range(5..=9));
        let mut encoding = match seed % 7 {
            0 => {
                let (height, width) = *[(2, 2), (2, 3), (3, 3), (3, 3)].choose(rng).unwrap();
                Encoding::sudoku_with(height, width, cells, lines)
            }
            1 => Encoding::new("latin square", &[n, n, n], latin_square(n, cells, lines)),
            2 => {
                let n = n + rng.random_range(0..4);
                let mut falling =
                    family(AtMostOne, &[2 * n - 3], &[n], |v| vec![v[1], v[1] + v[0]]);
                falling.outer[0].iter_mut().for_each(|it| *it -= n - 2);
                let rows = family(ExactlyOne, &[n], &[n], |v| v.to_vec());
                let columns =
                    family(if lines == AtLeastOne { ExactlyOne } else { lines }, &[n], &[n], |v| {
                        vec![v[1], v[0]]
                    });
                let rising = family(AtMostOne, &[2 * n - 3], &[n], |v| vec![v[1], v[0] + 1 - v[1]]);
                Encoding::new("queens", &[n, n], vec![rows, columns, falling, rising])
            }
            3 => {
                let vertices = rng.random_range(10..=40);
                let data = edges(vertices, rng.random_range(0.08..0.3), rng);
                let mut colouring = Encoding::colouring(vertices, rng.random_range(3..=6), data);
                colouring.families[0].says = cells;
                colouring
            }
            4 => {
                let pigeons = family(cells, &[n + 1], &[n], |v| v.to_vec());
                let holes = family(AtMostOne, &[n], &[n + 1], |v| vec![v[1], v[0]]);
                Encoding::new("pigeons", &[n + 1, n], vec![pigeons, holes])
            }
            5 => {
                let vertices = family(ExactlyOne, &[n], &[n], |v| v.to_vec());
                let places = family(ExactlyOne, &[n], &[n], |v| vec![v[1], v[0]]);
                let steps = family(NotAll, &[n - 1], &[2], |v| vec![v[v[3] as usize], v[2] + v[3]]);
                Encoding::new(
                    "path",
                    &[n, n],
                    vec![vertices, places, Family { data: edges(n, 0.5, rng), ..steps }],
                )
            }
            _ => Encoding::roster(n + 1, rng.random_range(7..=14), rng.random_range(3..=4)),
        };
        let mut order = Vec::from_iter(0..encoding.sizes.len());
        if rng.random_bool(0.4) {
            order.shuffle(rng);
        }
        let (is_decimal, mut stride) = (rng.random_bool(0.25), 1);
        for &axis in order.iter().rev() {
            let size = encoding.sizes[axis];
            (encoding.strides[axis], stride) =
                (stride, stride * if is_decimal { 10_i32.pow(size.ilog10() + 1) } else { size });
        }
        encoding.first = if is_decimal { encoding.strides.iter().sum() } else { 1 };
        let clues =
            if encoding.kind == "sudoku" { encoding.sizes[0] * 2 } else { rng.random_range(0..3) };
        encoding.clues = (0..clues)
            .map(|_| encoding.sizes.iter().map(|&it| rng.random_range(0..it)).collect())
            .collect();
        Encoding { writes_both_orders: rng.random_bool(0.2), seed, ..encoding }
    }

    /// The clauses of each group of each family, and then the clues.
    fn groups(&self) -> Vec<Vec<Vec<i32>>> {
        let number = |place: &[i32], wrong: Option<usize>| {
            let step =
                |axis: usize| place[axis] * (self.strides[axis] - i32::from(wrong == Some(axis)));
            let is_inside = place.iter().zip(&self.sizes).all(|(at, size)| (0..*size).contains(at));
            is_inside.then(|| self.first + (0..place.len()).map(step).sum::<i32>())
        };
        let mut highest =
            number(&Vec::from_iter(self.sizes.iter().map(|it| it - 1)), None).unwrap();
        let mut groups = Vec::new();
        for family in &self.families {
            let (outer, inner) = (product(&family.outer), product(&family.inner));
            for chosen in family
                .data
                .iter()
                .flat_map(|data| outer.iter().map(move |it| [&data[..], it].concat()))
            {
                let member = |rest: &Vec<i32>| {
                    number(&(family.member)(&[&chosen[..], rest].concat()), family.wrong_stride)
                };
                let vars = Vec::from_iter(inner.iter().filter_map(member));
                let negated = Vec::from_iter(vars.iter().map(|var| -var));
                let pairs = product(&[negated.clone(), negated.clone()]).into_iter();
                let pairs =
                    pairs.filter(|it| it[0] > it[1] || (self.writes_both_orders && it[0] < it[1]));
                groups.push(match family.says {
                    Says::AtLeastOne => vec![vars],
                    Says::AtMostOne => pairs.collect(),
                    Says::ExactlyOne => [vars].into_iter().chain(pairs).collect(),
                    Says::NotAll => vec![negated],
                    Says::AtMost(bound) => counter(&vars, bound, &mut highest),
                    Says::AtLeast(bound) => counter(&negated, vars.len() - bound, &mut highest),
                });
            }
        }
        groups.push(self.clues.iter().map(|clue| vec![number(clue, None).unwrap()]).collect());
        groups
    }

    pub fn correct(&self) -> String {
        self.written(self.groups().concat())
    }

    /// `None` where this try has left the set of clauses as it was.
    pub fn with_slip(&self, slip: Slip) -> Option<String> {
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed + ((slip as u64 + 1) << 32));
        let mut wrong = self.clone();
        let Family { says, outer, inner, wrong_stride, .. } =
            &mut wrong.families[rng.random_range(0..self.families.len())];
        let mut loops = Vec::from_iter(
            outer.iter_mut().chain(inner.iter_mut().filter(|_| *says != Says::NotAll)),
        );
        let chosen = loops.swap_remove(rng.random_range(0..loops.len()));
        match slip {
            Slip::RangeCutShort => _ = chosen.pop(),
            // Boxes start one apart too few.
            Slip::WrongStride if chosen[1] - chosen[0] > 1 => {
                chosen.iter_mut().zip(0..).for_each(|(it, nth)| *it -= nth)
            }
            Slip::WrongStride if rng.random() => {
                *chosen = chosen.iter().copied().step_by(2).collect()
            }
            Slip::WrongStride => {
                *wrong_stride =
                    Vec::from_iter((0..self.sizes.len()).filter(|&it| self.strides[it] > 1))
                        .choose(rng)
                        .copied()
            }
            Slip::WrongLiteral | Slip::DroppedGroup => {}
        }
        let mut groups = wrong.groups();
        let group = rng.random_range(0..groups.len() - 1);
        if slip == Slip::DroppedGroup {
            groups.remove(group);
        } else if slip == Slip::WrongLiteral {
            let clause = rng.random_range(0..groups[group].len());
            let at = rng.random_range(0..groups[group][clause].len());
            let lit = &mut groups[group][clause][at];
            *lit = if rng.random() { -*lit } else { *lit + lit.signum() };
        }
        let as_set = |clauses: &[Vec<i32>]| {
            BTreeSet::from_iter(clauses.iter().map(|it| BTreeSet::from_iter(it.clone())))
        };
        let clauses = groups.concat();
        (as_set(&clauses) != as_set(&self.groups().concat())).then(|| self.written(clauses))
    }

    /// Every other seed shuffles the clauses.
    fn written(&self, mut clauses: Vec<Vec<i32>>) -> String {
        if self.seed % 2 == 1 {
            clauses.shuffle(&mut ChaCha8Rng::seed_from_u64(self.seed));
        }
        as_dimacs(&clauses)
    }
}

pub fn as_dimacs(clauses: &[Vec<i32>]) -> String {
    let highest = clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap_or(0);
    let mut text = format!("p cnf {highest} {}\n", clauses.len());
    for clause in clauses {
        clause.iter().for_each(|lit| write!(text, "{lit} ").unwrap());
        text += "0\n";
    }
    text
}

/// At most `bound` of `lits`, by the sequential counter of Sinz (2005).
pub fn counter(lits: &[i32], bound: usize, highest: &mut i32) -> Vec<Vec<i32>> {
    let (mut clauses, mut before) = (Vec::new(), Vec::<i32>::new());
    for (at, &lit) in lits.iter().enumerate() {
        match bound.checked_sub(1) {
            Some(last) => clauses.extend(before.get(last).map(|full| vec![-lit, -full])),
            None => clauses.push(vec![-lit]),
        }
        let size = if at + 1 < lits.len() { bound.min(at + 1) } else { 0 };
        let counts = Vec::from_iter((*highest + 1..).take(size));
        *highest += size as i32;
        for (count, &reached) in counts.iter().enumerate() {
            clauses.extend(before.get(count).map(|same| vec![-same, reached]));
            clauses.push(
                count
                    .checked_sub(1)
                    .map_or(vec![-lit, reached], |fewer| vec![-lit, -before[fewer], reached]),
            );
        }
        before = counts;
    }
    clauses
}
