//! Random formulas with an evaluator and a writer of their own, to judge the product by.

use crate::support::{assignments, rng};
use cnfls::logic::formula::Sub;
use cnfls::logic::{Cnf, Model, Names, Problem, Var};
use cnfls::syntax::formula::{Kind, Parse};
use cnfls::syntax::{Document, Language};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// `t1` is also the first name that a conversion would like to use.
pub const NAMES: [&str; 5] = ["a", "b", "rain", "t1", "p.q"];

/// Each assignment to `NAMES`, as bits.
pub fn rows() -> std::ops::Range<usize> {
    0..1 << NAMES.len()
}

#[derive(Clone, Debug)]
pub enum Expr {
    Const(bool),
    Var(usize),
    Not(Box<Expr>),
    /// The operator is an index into `SPELLINGS`.
    Binary(usize, Box<Expr>, Box<Expr>),
    Set(Vec<Vec<(usize, bool)>>),
}

const SPELLINGS: [&[&str]; 6] = [
    &["&", "&&", "/\\", "∧", "and"],
    &["^", "⊕", "xor"],
    &["|", "||", "\\/", "∨", "or"],
    &["->", "=>", "→", "⇒"],
    &["<-"],
    &["<->", "<=>", "↔", "⇔"],
];
const LOOSENESS: [u8; 6] = [1, 2, 3, 4, 4, 5];

impl Expr {
    pub fn value(&self, row: usize) -> bool {
        let input = |var: usize| row >> var & 1 == 1;
        match self {
            Expr::Const(value) => *value,
            Expr::Var(var) => input(*var),
            Expr::Not(inner) => !inner.value(row),
            Expr::Set(set) => set.iter().all(|c| c.iter().any(|&(var, sign)| input(var) == sign)),
            Expr::Binary(op, left, right) => {
                let (a, b) = (left.value(row), right.value(row));
                [a & b, a ^ b, a | b, a <= b, a >= b, a == b][*op]
            }
        }
    }
}

pub struct Writer {
    pub rng: ChaCha8Rng,
    limboole: bool,
    ending: &'static str,
    comments: usize,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        Writer { rng: rng(seed), limboole: false, ending: "\n", comments: 0 }
    }
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.rng).unwrap()
    }

    fn literal(&mut self) -> (usize, bool) {
        (self.rng.random_range(0..NAMES.len()), self.rng.random())
    }

    pub fn expr(&mut self, depth: usize) -> Expr {
        match self.rng.random_range(0..20) {
            0 if !self.limboole => Expr::Const(self.rng.random()),
            1 if !self.limboole => self.set(),
            2..6 => Expr::Not(self.expr(depth).into()),
            choice if depth == 0 || choice == 6 => Expr::Var(self.literal().0),
            _ => {
                let op = self.pick(&[0, 0, 0, 2, 2, 2, 3, 4, 5, if self.limboole { 3 } else { 1 }]);
                Expr::Binary(op, self.expr(depth - 1).into(), self.expr(depth - 1).into())
            }
        }
    }

    fn set(&mut self) -> Expr {
        let widths: Vec<usize> = (0..self.rng.random_range(0..4))
            .map(|_| self.pick(&[0, 1, 1, 2, 2, 2, 3, 3]))
            .collect();
        Expr::Set(
            widths.iter().map(|&width| (0..width).map(|_| self.literal()).collect()).collect(),
        )
    }

    /// A conjunction of clauses, grouped at random, with the odd conjunct that is no clause.
    fn clauses(&mut self, depth: usize) -> Expr {
        match self.rng.random_range(0..10) {
            0..6 if depth > 0 => {
                Expr::Binary(0, self.clauses(depth - 1).into(), self.clauses(depth - 1).into())
            }
            6 if !self.limboole => self.set(),
            7 => self.expr(1),
            _ => {
                let mut literal = || match self.literal() {
                    (var, true) => Expr::Var(var),
                    (var, false) => Expr::Not(Expr::Var(var).into()),
                };
                Expr::Binary(2, literal().into(), literal().into())
            }
        }
    }

    fn comment(&mut self) -> String {
        self.comments += 1;
        let marker = if self.limboole { "%" } else { self.pick(&["%", "#", "//"]) };
        format!("{marker} note {}.", self.comments)
    }

    /// What may stand beside a binary operator.
    fn gap(&mut self, may_be_empty: bool) -> String {
        match self.rng.random_range(0..16) {
            0 => format!("{}  ", self.ending),
            1 => format!(" {}{}", self.comment(), self.ending),
            2..6 if may_be_empty => String::new(),
            _ => " ".to_owned(),
        }
    }

    /// `allowed` is the loosest operator that needs no brackets here.
    fn write(&mut self, expr: &Expr, allowed: u8) -> String {
        let (text, looseness) = match expr {
            Expr::Const(true) => (self.pick(&["1", "true", "⊤"]).to_owned(), 0),
            Expr::Const(false) => (self.pick(&["0", "false", "⊥"]).to_owned(), 0),
            Expr::Var(var) => (NAMES[*var].to_owned(), 0),
            Expr::Not(inner) => {
                let sign =
                    self.pick(&["!", "-", "~", "¬", "not "][..if self.limboole { 3 } else { 5 }]);
                (format!("{sign}{}", self.write(inner, 0)), 0)
            }
            Expr::Set(set) => {
                let literal = |&(var, sign): &(usize, bool)| {
                    format!("{}{}", if sign { "" } else { "-" }, NAMES[var])
                };
                let clause = |c: &Vec<_>| {
                    format!("[{}]", c.iter().map(literal).collect::<Vec<_>>().join(","))
                };
                let separator =
                    if set.len() == 2 { format!(";{}", self.gap(true)) } else { ";".into() };
                (format!("[{}]", set.iter().map(clause).collect::<Vec<_>>().join(&separator)), 0)
            }
            Expr::Binary(op, left, right) => {
                let own = LOOSENESS[*op];
                let word =
                    if self.limboole { SPELLINGS[*op][0] } else { self.pick(SPELLINGS[*op]) };
                let left = self.write(left, if own == 4 || word == "⇔" { own - 1 } else { own });
                let is_word = word.starts_with(|c: char| c.is_ascii_alphabetic());
                let sticks = is_word || (self.limboole && word == "->");
                let before = self.gap(!sticks || left.ends_with(')'));
                let (after, right) = (self.gap(true), self.write(right, own - 1));
                let after = if after.is_empty() && is_word && !right.starts_with('(') {
                    " "
                } else {
                    &after
                };
                (format!("{left}{before}{word}{after}{right}"), own)
            }
        };
        if looseness > allowed || self.rng.random_bool(0.08) { format!("({text})") } else { text }
    }
}

pub struct Sample {
    pub text: String,
    pub language: Language,
    pub premises: Vec<Expr>,
    pub goals: Vec<Expr>,
    pub rng: ChaCha8Rng,
}

impl Sample {
    /// Every third is a limboole file, and every other consists mostly of clauses.
    pub fn new(seed: u64) -> Sample {
        let limboole = seed.is_multiple_of(3);
        let ending = if seed.is_multiple_of(7) { "\r\n" } else { "\n" };
        let mut writer = Writer { rng: rng(seed), limboole, ending, comments: 0 };
        let (mut lines, mut premises, mut goals) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..if limboole { 1 } else { writer.rng.random_range(1..=4) } {
            let depth = writer.rng.random_range(0..=3);
            let expr =
                if seed.is_multiple_of(2) { writer.clauses(depth) } else { writer.expr(depth) };
            let is_goal = !limboole && writer.rng.random_bool(0.15);
            let head = match writer.rng.random_range(0..4) {
                _ if is_goal => "goal ".to_owned(),
                0 if !limboole => format!("t{}: ", index + 2),
                1 if !limboole => ["(a) ", "b) ", "1.\t", "2. (iv) "][index].to_owned(),
                _ => String::new(),
            };
            if writer.rng.random_bool(0.2) {
                lines.push(writer.comment());
            }
            let mut line = head + &writer.write(&expr, 5);
            if writer.rng.random_bool(0.2) {
                line += &format!("  {}", writer.comment());
            }
            lines.push(line);
            if is_goal { &mut goals } else { &mut premises }.push(expr);
        }
        let text = lines.join(ending) + writer.pick(&["", ending, ending]);
        let language = if limboole { Language::Limboole } else { Language::Formula };
        Sample { text, language, premises, goals, rng: writer.rng }
    }

    pub fn document(&self) -> Document {
        Document::new(&self.text, self.language)
    }

    pub fn holds(&self, row: usize) -> bool {
        self.premises.iter().all(|premise| premise.value(row))
    }

    /// In how many ways, up to two, `row` extends over the fresh variables to a model.
    pub fn extensions(&self, problem: &Problem, row: usize) -> usize {
        let own = |var| problem.names.get(var).filter(|name| self.text.contains(name));
        extensions(&problem.cnf, |var| input(own(var)?, row))
    }

    /// Reads `text`, an edited form of this sample, which must have kept its comments and endings.
    #[track_caller]
    pub fn reread(&self, text: &str) -> Parse {
        let document = Document::new(text, self.language);
        assert!(!document.has_errors(), "{}\nbecame\n{text}", self.text);
        assert_eq!(
            text.matches("note ").count(),
            self.text.matches("note ").count(),
            "{}\nbecame\n{text}",
            self.text
        );
        if self.text.contains('\r') {
            assert_eq!(text.matches('\n').count(), text.matches("\r\n").count(), "{text:?}");
        }
        parse(&document).clone()
    }
}

pub fn parse(document: &Document) -> &Parse {
    match document.parse() {
        cnfls::syntax::Parse::Formula(parse) => parse,
        cnfls::syntax::Parse::Dimacs(_) => panic!("not a formula file"),
    }
}

pub fn read(text: &str) -> Parse {
    let document = Document::new(text, Language::Formula);
    assert!(!document.has_errors(), "{text}\n{:?}", document.findings(5).kept);
    parse(&document).clone()
}

fn input(name: &str, row: usize) -> Option<bool> {
    NAMES.iter().position(|known| *known == name).map(|var| row >> var & 1 == 1)
}

/// Limboole's stand-ins for the constants are the only other names.
pub fn value(sub: Sub<'_>, names: &Names, row: usize) -> bool {
    sub.evaluate(|var| match names.get(var).unwrap() {
        "true" | "false" => row.is_multiple_of(2),
        name => input(name, row).unwrap(),
    })
}

pub fn premises_hold(parse: &Parse, row: usize) -> bool {
    value(parse.premises().root(), parse.names(), row)
}

/// By truth table, over the variables of the premises.
pub fn model_count(parse: &Parse) -> usize {
    let premises: Vec<_> = parse.of_kind(Kind::Premise).map(|it| it.meaning()).collect();
    let holds = |row: &Model| {
        let value = |var: Var| Some(row.literals().contains(&var.positive()));
        premises.iter().all(|premise| premise.value(&value) == Some(true))
    };
    assignments(&parse.premise_vars()).filter(holds).count()
}

pub fn goal_values(parse: &Parse, row: usize) -> Vec<bool> {
    parse.of_kind(Kind::Goal).map(|goal| value(goal.formula().root(), parse.names(), row)).collect()
}

/// In how many ways, up to two, the given values extend to a model.
pub fn extensions(cnf: &Cnf, given: impl Fn(Var) -> Option<bool>) -> usize {
    fn assign(clauses: &[Vec<i32>], lit: i32) -> Vec<Vec<i32>> {
        let open = clauses.iter().filter(|clause| !clause.contains(&lit));
        open.map(|clause| clause.iter().copied().filter(|&other| other != -lit).collect()).collect()
    }
    fn count(clauses: &[Vec<i32>], free: usize) -> usize {
        match clauses.iter().min_by_key(|clause| clause.len()).map(|clause| clause.first()) {
            None => 1 + free.min(1),
            Some(None) => 0,
            Some(Some(&lit)) => match count(&assign(clauses, lit), free - 1) {
                2 => 2,
                found => (found + count(&assign(clauses, -lit), free - 1)).min(2),
            },
        }
    }
    let mut clauses: Vec<Vec<i32>> =
        cnf.clauses().map(|c| c.iter().map(|lit| lit.to_dimacs()).collect()).collect();
    let mut free = 0;
    for var in cnf.vars() {
        match given(var) {
            Some(value) => clauses = assign(&clauses, var.lit(value).to_dimacs()),
            None => free += 1,
        }
    }
    count(&clauses, free)
}
