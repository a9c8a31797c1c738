//! Random templates with an evaluator of their own. It works on the statement as written, and so
//! shares nothing with the product's expansion.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// Every variable that a random template can make.
pub const VARIABLES: [&str; 7] = ["x[0]", "x[1]", "x[2]", "y(u,0)", "y(u,1)", "y(v,0)", "y(v,1)"];
const PAIRS: [(i64, i64); 3] = [(1, 2), (2, 0), (-1, 3)];
const PLAIN: &str = "a";

pub fn rows() -> std::ops::Range<usize> {
    0..2 << VARIABLES.len()
}

pub fn input(name: &str, row: usize) -> Option<bool> {
    let bit = VARIABLES.iter().chain([&PLAIN]).position(|known| *known == name)?;
    Some(row >> bit & 1 == 1)
}

/// The binders in scope, the outermost first. A symbol is its place in `{u, v}`.
type Values = Vec<i64>;

enum Integer {
    Literal(i64),
    Size,
    Binder(usize),
    Operation(&'static str, Box<Integer>, Box<Integer>),
}

enum Condition {
    Comparison(&'static str, Integer, Integer),
    Not(Box<Condition>),
    Joined(&'static str, Box<Condition>, Box<Condition>),
}

enum Domain {
    Range(Integer, Integer),
    Symbols,
    Pairs,
}

struct Binders {
    first: usize,
    domains: Vec<Domain>,
    condition: Option<Condition>,
}

enum Formula {
    Plain,
    X(Integer),
    Y(Option<usize>, Integer),
    Not(Box<Formula>),
    Binary(&'static str, Box<Formula>, Box<Formula>),
    Aggregate(&'static str, Integer, Vec<Formula>),
    Comprehension(&'static str, Integer, Box<Template>),
}

pub struct Template {
    binders: Binders,
    formula: Formula,
}

/// What a value depends on besides the binders.
#[derive(Clone, Copy)]
pub struct World {
    pub size: i64,
    pub row: usize,
}

pub fn definitions(size: i64) -> String {
    let pairs: Vec<String> = PAIRS.iter().map(|(a, b)| format!("({a},{b})")).collect();
    format!("let N = {size}\nlet S = {{u, v}}\nlet E = {{{}}}\n", pairs.join(", "))
}

impl Integer {
    fn value(&self, values: &Values, size: i64) -> i64 {
        match self {
            Integer::Literal(number) => *number,
            Integer::Size => size,
            Integer::Binder(place) => values[*place],
            Integer::Operation(operator, a, b) => {
                let (a, b) = (a.value(values, size), b.value(values, size));
                let quotient = || (a as f64 / b as f64).floor() as i64;
                match *operator {
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a * b,
                    "/" => quotient(),
                    _ => a - b * quotient(),
                }
            }
        }
    }

    /// With the fewest brackets. Sums are level 0, products 1, and operands 2.
    fn text(&self, level: u8) -> String {
        match self {
            Integer::Literal(number) => number.to_string(),
            Integer::Size => "N".to_owned(),
            Integer::Binder(place) => format!("i{place}"),
            Integer::Operation(operator, a, b) => {
                let own = u8::from(!matches!(*operator, "+" | "-"));
                let text = format!("{}{operator}{}", a.text(own), b.text(own + 1));
                if own < level { format!("({text})") } else { text }
            }
        }
    }
}

impl Condition {
    fn value(&self, values: &Values, size: i64) -> bool {
        match self {
            Condition::Comparison(operator, a, b) => {
                let order = a.value(values, size).cmp(&b.value(values, size));
                match *operator {
                    "=" | "==" => order.is_eq(),
                    "!=" => order.is_ne(),
                    "<" => order.is_lt(),
                    "<=" => order.is_le(),
                    ">" => order.is_gt(),
                    _ => order.is_ge(),
                }
            }
            Condition::Not(inner) => !inner.value(values, size),
            Condition::Joined("and", a, b) => a.value(values, size) && b.value(values, size),
            Condition::Joined(_, a, b) => a.value(values, size) || b.value(values, size),
        }
    }

    fn text(&self, level: u8) -> String {
        match self {
            Condition::Comparison(operator, a, b) => {
                format!("{} {operator} {}", a.text(0), b.text(0))
            }
            Condition::Not(inner) => format!("not {}", inner.text(2)),
            Condition::Joined(operator, a, b) => {
                let own = u8::from(*operator == "and");
                let text = format!("{} {operator} {}", a.text(own), b.text(own + 1));
                if own < level { format!("({text})") } else { text }
            }
        }
    }
}

impl Binders {
    fn bindings(&self, outer: &Values, size: i64) -> Vec<Values> {
        let mut all = vec![outer.clone()];
        for domain in &self.domains {
            let extend = |values: &Values| -> Vec<Values> {
                let added: Vec<Values> = match domain {
                    Domain::Range(a, b) => {
                        (a.value(values, size)..=b.value(values, size)).map(|it| vec![it]).collect()
                    }
                    Domain::Symbols => vec![vec![0], vec![1]],
                    Domain::Pairs => PAIRS.iter().map(|&(a, b)| vec![a, b]).collect(),
                };
                added.iter().map(|more| [&values[..], more].concat()).collect()
            };
            all = all.iter().flat_map(extend).collect();
        }
        all.retain(|values| self.condition.as_ref().is_none_or(|it| it.value(values, size)));
        all
    }

    fn text(&self) -> String {
        let mut next = self.first..;
        let mut name = || format!("i{}", next.next().unwrap());
        let binder = |domain: &Domain| match domain {
            Domain::Range(a, b) => format!("{} in {}..{}", name(), a.text(0), b.text(0)),
            Domain::Symbols => format!("{} in S", name()),
            Domain::Pairs => format!("({},{}) in E", name(), name()),
        };
        let condition = self.condition.as_ref().map(|it| format!(" if {}", it.text(0)));
        let binders: Vec<String> = self.domains.iter().map(binder).collect();
        format!("for {}{}", binders.join(", "), condition.unwrap_or_default())
    }
}

fn aggregate(kind: &str, bound: i64, operands: Vec<bool>) -> bool {
    let count = operands.iter().filter(|&&it| it).count() as i64;
    match kind {
        "all" => count == operands.len() as i64,
        "any" => count > 0,
        "exactly" => count == bound,
        "atmost" => count <= bound,
        _ => count >= bound,
    }
}

impl Formula {
    fn value(&self, values: &Values, world: World) -> bool {
        let (number, named) = (
            |it: &Integer| it.value(values, world.size),
            |name: &str| input(name, world.row).unwrap(),
        );
        match self {
            Formula::Plain => named(PLAIN),
            Formula::X(index) => world.row >> number(index) & 1 == 1,
            Formula::Y(symbol, index) => {
                world.row >> (3 + 2 * symbol.map_or(1, |it| values[it]) + number(index)) & 1 == 1
            }
            Formula::Not(inner) => !inner.value(values, world),
            Formula::Binary(operator, a, b) => {
                let (a, b) = (a.value(values, world), b.value(values, world));
                match *operator {
                    "&" => a && b,
                    "|" => a || b,
                    "->" => a <= b,
                    "^" => a != b,
                    _ => a == b,
                }
            }
            Formula::Aggregate(kind, bound, operands) => aggregate(
                kind,
                number(bound),
                operands.iter().map(|it| it.value(values, world)).collect(),
            ),
            Formula::Comprehension(kind, bound, inner) => {
                aggregate(kind, number(bound), inner.values(values, world))
            }
        }
    }

    fn text(&self) -> String {
        let call = |kind: &str, bound: &Integer, arguments: String| match kind {
            "all" | "any" => format!("{kind}({arguments})"),
            _ => format!("{kind}({}, {arguments})", bound.text(0)),
        };
        match self {
            Formula::Plain => PLAIN.to_owned(),
            Formula::X(index) => format!("x[{}]", index.text(0)),
            Formula::Y(symbol, index) => format!(
                "y({}, {})",
                symbol.map_or("v".to_owned(), |it| format!("i{it}")),
                index.text(0)
            ),
            Formula::Not(inner) => format!("!{}", inner.text()),
            Formula::Binary(operator, a, b) => format!("({} {operator} {})", a.text(), b.text()),
            Formula::Aggregate(kind, bound, operands) => {
                call(kind, bound, operands.iter().map(Formula::text).collect::<Vec<_>>().join(", "))
            }
            Formula::Comprehension(kind, bound, inner) => {
                // A count of one plain variable by itself is refused as a slip.
                let body = inner.formula.text();
                let body =
                    if body.contains(['(', '[']) { body } else { format!("({body} | {body})") };
                call(kind, bound, format!("{body} {}", inner.binders.text()))
            }
        }
    }
}

impl Template {
    pub fn random(rng: &mut ChaCha8Rng) -> Template {
        let domains = rng.random_range(0..3);
        Generator { rng, is_symbol: Vec::new() }.template(domains, 2)
    }

    fn values(&self, outer: &Values, world: World) -> Vec<bool> {
        self.binders
            .bindings(outer, world.size)
            .iter()
            .map(|it| self.formula.value(it, world))
            .collect()
    }

    /// The value of each instance, in order.
    pub fn instances(&self, world: World) -> Vec<bool> {
        self.values(&Vec::new(), world)
    }

    pub fn holds(&self, world: World) -> bool {
        !self.instances(world).contains(&false)
    }

    pub fn text(&self) -> String {
        match self.binders.domains.len() {
            0 => self.formula.text(),
            _ => format!("{}: {}", self.binders.text(), self.formula.text()),
        }
    }
}

struct Generator<'a> {
    rng: &'a mut ChaCha8Rng,
    /// For each binder in scope.
    is_symbol: Vec<bool>,
}

impl Generator<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(self.rng).unwrap()
    }

    fn binder(&mut self, is_symbol: bool) -> Option<usize> {
        let places: Vec<usize> =
            (0..self.is_symbol.len()).filter(|&it| self.is_symbol[it] == is_symbol).collect();
        places.choose(self.rng).copied()
    }

    fn integer(&mut self, depth: usize) -> Integer {
        match (self.rng.random_range(0..8), self.binder(false)) {
            (0..3, _) if depth > 0 => {
                let (operator, left) =
                    (self.pick(&["+", "-", "*", "/", " mod "]), self.integer(depth - 1));
                let right = match operator {
                    "/" | " mod " => Integer::Literal(self.pick(&[2, 3, -2])),
                    _ => self.integer(depth - 1),
                };
                Integer::Operation(operator, left.into(), right.into())
            }
            (3, _) => Integer::Size,
            (0..7, Some(place)) => Integer::Binder(place),
            _ => Integer::Literal(self.rng.random_range(-1..4)),
        }
    }

    fn below(&mut self, end: i64) -> Integer {
        match self.integer(2) {
            Integer::Literal(number) => Integer::Literal(number.rem_euclid(end)),
            other => Integer::Operation(" mod ", other.into(), Integer::Literal(end).into()),
        }
    }

    fn condition(&mut self, depth: usize) -> Condition {
        match self.rng.random_range(0..6) {
            0 if depth > 0 => Condition::Not(self.condition(depth - 1).into()),
            1 | 2 if depth > 0 => Condition::Joined(
                self.pick(&["and", "or"]),
                self.condition(depth - 1).into(),
                self.condition(depth - 1).into(),
            ),
            _ => Condition::Comparison(
                self.pick(&["=", "==", "!=", "<", "<=", ">", ">="]),
                self.integer(1),
                self.integer(1),
            ),
        }
    }

    fn template(&mut self, domains: usize, depth: usize) -> Template {
        let first = self.is_symbol.len();
        let mut domain = |_| {
            let (domain, binders) = match self.rng.random_range(0..5) {
                0 => (Domain::Symbols, &[true][..]),
                1 => (Domain::Pairs, &[false, false][..]),
                2 => (Domain::Range(self.below(2), self.below(4)), &[false][..]),
                _ => (
                    Domain::Range(Integer::Literal(self.pick(&[-1, 0, 1])), Integer::Size),
                    &[false][..],
                ),
            };
            self.is_symbol.extend(binders);
            domain
        };
        let domains: Vec<Domain> = (0..domains).map(&mut domain).collect();
        let condition =
            (!domains.is_empty() && self.rng.random_bool(0.4)).then(|| self.condition(2));
        let formula = self.formula(depth);
        self.is_symbol.truncate(first);
        Template { binders: Binders { first, domains, condition }, formula }
    }

    fn formula(&mut self, depth: usize) -> Formula {
        let kind = self.pick(&["all", "any", "exactly", "atmost", "atleast"]);
        match self.rng.random_range(if depth == 0 { 0..7 } else { 4..16 }) {
            0 => Formula::Plain,
            1..3 => Formula::Y(self.binder(true), self.below(2)),
            3..6 => Formula::X(self.below(3)),
            6 => Formula::Not(self.formula(depth).into()),
            7..11 => {
                let operator = self.pick(&["&", "|", "|", "->", "^", "<->"]);
                Formula::Binary(
                    operator,
                    self.formula(depth - 1).into(),
                    self.formula(depth - 1).into(),
                )
            }
            11..13 => {
                let operands =
                    (0..self.rng.random_range(1..5)).map(|_| self.formula(depth - 1)).collect();
                Formula::Aggregate(kind, self.integer(0), operands)
            }
            _ => {
                let domains = if depth == 2 { self.rng.random_range(1..3) } else { 1 };
                Formula::Comprehension(
                    kind,
                    self.integer(1),
                    self.template(domains, depth - 1).into(),
                )
            }
        }
    }
}
