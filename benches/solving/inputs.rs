//! The files of each target. Generated ones have fixed seeds.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use cnfls::engines;
use cnfls::logic::generate::Generator;
use cnfls::logic::words::grouped;
use cnfls::logic::{Answer, Budget, Cnf, EventSink, Lit, Names, Problem, Var};
use cnfls::syntax::dimacs;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::families::{shuffled, tseitin};

/// Every second public file, in the order of their names. Settings may be chosen on these and on
/// generated files. All other public files are only reported on.
const TUNING: [&str; 12] = [
    "9symml",
    "add64",
    "bw_large",
    "ca064",
    "f1000",
    "grid_10_20",
    "manthey",
    "miter1",
    "par16",
    "qg3",
    "unif",
    "urq3b3",
];

pub struct Input {
    pub name: String,
    pub text: String,
    /// `None` where nobody knows.
    pub is_satisfiable: Option<bool>,
}

impl Input {
    pub fn is_for_tuning(&self) -> bool {
        TUNING.iter().any(|start| self.name.starts_with(start))
    }

    /// Whether a solver may end with this status.
    pub fn allows(&self, status: i32) -> bool {
        [10, 20].contains(&status) && self.is_satisfiable != Some(status == 20)
    }
}

fn generated(name: String, cnf: &Cnf, is_satisfiable: bool) -> Input {
    Input {
        name,
        text: dimacs::print(cnf, &Names::default()),
        is_satisfiable: Some(is_satisfiable),
    }
}

fn random_cnf(variables: usize, clauses: usize, seed: u64) -> Cnf {
    Generator::random(3, variables, clauses, seed).unwrap().cnf()
}

/// The first `count` unsatisfiable ones; the benchmark has the peer confirm that.
fn random(variables: usize, clauses: usize, count: usize) -> Vec<Input> {
    let unsatisfiable = |seed| {
        let problem = Arc::new(Problem::from(random_cnf(variables, clauses, seed)));
        let mut search = engines::start("lookahead", problem.clone(), &[]).unwrap();
        let answer = engines::run(
            &mut *search,
            &problem,
            &mut EventSink::discarding(),
            &Budget::unlimited(),
        );
        let name = format!("random, {variables} variables, {clauses} clauses, seed {seed}");
        (answer == Answer::Unsat).then(|| generated(name, &problem.cnf, false))
    };
    (1..).filter_map(unsatisfiable).take(count).collect()
}

/// The unsatisfiable `hidden` on variables of its own, spread evenly through 100,000 easy clauses.
fn embedded(name: &str, hidden: &Cnf) -> Input {
    const VARIABLES: usize = 40_000;
    let moved = |lit: Lit| Var::from_index(VARIABLES + lit.var().index()).lit(lit.is_positive());
    let (easy, hidden) = (random_cnf(VARIABLES, 100_000, 1), hidden.map_literals(moved));
    let (mut remaining, mut cnf) = (hidden.clauses(), Cnf::new());
    for (index, clause) in easy.clauses().enumerate() {
        cnf.push(clause.iter().copied());
        if let Some(next) =
            (index % (easy.len() / hidden.len()) == 0).then(|| remaining.next()).flatten()
        {
            cnf.push(next.iter().copied());
        }
    }
    generated(format!("{name}, {} clauses", grouped(cnf.len())), &cnf, false)
}

/// The corpus's folder `hard`, with the answers of its `ANSWERS.tsv`.
pub fn hard_files() -> Option<Vec<Input>> {
    let folder = PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
    let read =
        |name: &str| String::from_utf8_lossy(&fs::read(folder.join(name)).unwrap()).into_owned();
    let input = |row: &str| {
        let [path, "verdict", answer, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        let name = path.strip_prefix("hard/")?.to_owned();
        Some(Input {
            name,
            text: read(path),
            is_satisfiable: (answer != "open").then_some(answer == "sat"),
        })
    };
    Some(read("ANSWERS.tsv").lines().filter_map(input).collect())
}

pub fn hard_for_resolution() -> [Input; 2] {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let (pigeons, graph) = (Generator::pigeonhole(30).unwrap().cnf(), tseitin(200, 4, true, rng));
    [
        ("Shuffled pigeonhole, 30 holes", pigeons),
        ("Shuffled Tseitin, 200 vertices of degree 4", graph),
    ]
    .map(|(name, cnf)| generated(name.to_owned(), &shuffled(&cnf, rng), false))
}

/// Each takes about a second or more.
pub fn slow_files() -> [Input; 2] {
    let name = "the model is kept, 360,000 clauses".to_owned();
    let wide = generated(name, &random_cnf(120_000, 360_000, 1), true);
    [wide, embedded("the core is kept", &random_cnf(220, 1000, 1))]
}

pub fn random_files() -> Vec<Input> {
    random(240, 1022, 5)
}
