//! The files of each target. Generated ones have fixed seeds.

use std::path::PathBuf;
use std::sync::Arc;

use cnfls::engines;
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, Budget, Cnf, EventSink, Lit, Names, Problem, Var};
use cnfls::syntax::dimacs;

pub struct Input {
    pub name: String,
    pub text: String,
    pub is_satisfiable: bool,
}

fn generated(name: String, cnf: &Cnf, is_satisfiable: bool) -> Input {
    Input { name, text: dimacs::print(cnf, &Names::default()), is_satisfiable }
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

fn pigeonhole(holes: usize) -> Input {
    let cnf = Generator::pigeonhole(holes).unwrap().cnf();
    generated(format!("pigeonhole, {holes} holes"), &cnf, false)
}

/// `hidden` on variables of its own, spread evenly through 100,000 easy clauses.
fn embedded(name: &str, hidden: &Cnf, is_satisfiable: bool) -> Input {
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
    generated(format!("{name} in 100,000 clauses"), &cnf, is_satisfiable)
}

fn corpus(files: &[&str], is_satisfiable: bool) -> Option<Vec<Input>> {
    let folder = PathBuf::from(std::env::var_os("CNFLS_CORPUS")?);
    let read = |name: &&str| {
        let text = String::from_utf8_lossy(&std::fs::read(folder.join(name)).unwrap()).into_owned();
        Input { name: name.to_string(), text, is_satisfiable }
    };
    Some(files.iter().map(read).collect())
}

pub fn unsatisfiable_families() -> Option<[Vec<Input>; 4]> {
    let small = Generator::pigeonhole(4).unwrap().cnf();
    Some([
        vec![pigeonhole(6), pigeonhole(7)],
        [random(100, 430, 3), random(125, 538, 2)].into_iter().flatten().collect(),
        corpus(&["satlib/ssa0432-003.cnf", "cadical/add16.cnf"], false)?,
        vec![embedded("4 holes", &small, false)],
    ])
}

/// Each takes seconds, and is too large for the race.
pub fn slow_files() -> [Input; 2] {
    let hard = Generator::pigeonhole(8).unwrap().cnf();
    let wide = generated(
        "random, 120,000 variables, 360,000 clauses".into(),
        &random_cnf(120_000, 360_000, 1),
        true,
    );
    [wide, embedded("8 holes", &hard, false)]
}

pub fn real_files() -> Option<Vec<Input>> {
    let files = [
        "industrial/AProVE11-12.cnf",
        "satlib/bmc-ibm-2.cnf",
        "satlib/anomaly.cnf",
        "satlib/logistics.a.cnf",
        "feature-models/berkeleydb-Hierons2020.dimacs",
        "feature-models/busybox-Berger2013-1.18.0.dimacs",
        "feature-models/linux-Nieke2022-7c08c9ae0c.dimacs",
        "feature-models/pc-richmond-Sprey2020.dimacs",
        "feature-models/toybox-Berger2013.dimacs",
    ];
    corpus(&files, true)
}

pub fn random_files() -> Vec<Input> {
    random(240, 1022, 5)
}
