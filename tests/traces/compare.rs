use std::sync::Arc;

use crate::support::is_satisfiable;
use crate::traces::{assert_refused, command, options};
use cnfls::engines;
use cnfls::logic::generate::Generator;
use cnfls::logic::{Budget, EventSink, Problem};
use serde_json::{Value, json};

#[test]
fn means_are_those_of_single_runs_on_the_seeded_formulas() {
    let ran = command("compare -n 8 -m 38 --formulas 20 --seed 40 --format json");
    let rows: Vec<Value> = ran.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(rows.len(), 3, "{ran:?}");
    for (row, heuristic) in rows.iter().zip(["frequent", "first", "moms"]) {
        let (mut sat, mut branches) = (0, 0);
        for seed in 40..60 {
            let problem = Arc::new(Problem::from(Generator::random(3, 8, 38, seed).unwrap().cnf()));
            let given = options(&[("heuristic", heuristic)]);
            let mut engine = engines::start("dpll", problem.clone(), &given).unwrap();
            engines::run(
                &mut *engine,
                &problem,
                &mut EventSink::discarding(),
                &Budget::unlimited(),
            );
            branches += engine.stats().iter().find(|(name, _)| *name == "branches").unwrap().1;
            sat += u64::from(is_satisfiable(&problem.cnf));
        }
        assert_eq!(row["options"], json!({"heuristic": heuristic}));
        assert_eq!((&row["sat"], &row["unsat"]), (&json!(sat), &json!(20 - sat)));
        assert_eq!(row["means"]["branches"], branches as f64 / 20.0);
    }
}

#[test]
fn the_table_has_a_row_for_each_size_and_variant() {
    let ran = command(
        "compare --engine walk -n 5,10 --ratio 20 --formulas 3 --with flips=7 --with flips=9,seed=2",
    );
    let start = |line: &str| line.split_whitespace().take(7).collect::<Vec<_>>().join(" ");
    assert_eq!(
        ran.stdout.lines().map(start).collect::<Vec<_>>(),
        [
            "options n m sat unsat unknown flips",
            "flips=7 5 100 0 0 3 7.0",
            "flips=9,seed=2 5 100 0 0 3 9.0",
            "flips=7 10 200 0 0 3 7.0",
            "flips=9,seed=2 10 200 0 0 3 9.0",
        ]
    );
    assert!(ran.stderr.contains("undecided"));
}

#[test]
fn bad_requests_name_their_cause() {
    assert_refused("compare -n 9 --engine magic", "no engine `magic`");
    assert_refused("compare -n 9 --with heuristic=best", "cannot be `best`");
    assert_refused("compare -n 9 --with moms", "OPTION=VALUE");
    assert_refused("compare -n 9 --with mode=interactive", "a user's choices");
    assert_refused("compare -n 9,2", "k must be at most n");
    assert_refused("compare -n 9 --formulas 0", "--formulas");
    assert_refused("compare -n 9 --timeout 0", "above 0");
    assert_refused("compare -n 10000000", "limit is 50,000,000");
}

#[test]
fn several_engines_share_the_formulas_and_the_table() {
    let arguments = "compare --engine dpll,learning -n 40 --formulas 10 --with heuristic=first";
    let ran = command(&format!("{arguments} --format json"));
    let rows: Vec<Value> = ran.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let [dpll, learning] = &rows[..] else { panic!("{ran:?}") };
    assert_eq!((&dpll["engine"], &learning["engine"]), (&json!("dpll"), &json!("learning")));
    assert_eq!((&dpll["sat"], &dpll["unsat"]), (&learning["sat"], &learning["unsat"]));
    let conflicts = |row: &Value| row["means"]["conflicts"].as_f64().unwrap();
    assert!(conflicts(learning) < conflicts(dpll), "{ran:?}");

    let table = command(arguments).stdout;
    let first_words: Vec<_> = table.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(first_words, ["engine", "dpll", "learning"]);
}
