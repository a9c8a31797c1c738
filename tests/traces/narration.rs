use std::sync::Arc;

use crate::support::{cnf, var};
use crate::traces::options;
use cnfls::engines;
use cnfls::logic::{Budget, Problem};
use cnfls::workbench::narration::narrate;
use expect_test::expect;

fn narrated(flips: &str, room: usize) -> Result<Vec<String>, &'static str> {
    let mut problem = Problem::from(cnf("1 2, -1 2, 1 -2, -1 -2"));
    problem.names.insert(var(1), "rain");
    let problem = Arc::new(problem);
    let mut engine =
        engines::start("walk", problem.clone(), &options(&[("flips", flips)])).unwrap();
    let mut lines = Vec::new();
    narrate(&mut *engine, &problem, &|id| Some(id.index() + 1), &Budget::unlimited(), |line| {
        lines.push(line.to_owned());
        if lines.len() > room { Err("full") } else { Ok(()) }
    })?;
    Ok(lines)
}

#[test]
fn sentences_name_their_lines_and_tables_follow() {
    expect![[r#"
        Start from a random assignment, which leaves 1 of 4 clauses false.
        (¬rain ∨ 2) is false: flip 2 to true, picked at random, which breaks 1 clause. That leaves 1 clause false.  [line 3]
        (¬rain ∨ -2) is false: flip rain to false, which breaks 1 clause, and no choice breaks fewer. That leaves 1 clause false.  [line 5]
        Give up after 2 flips; the best assignment left 1 clause false. A model may still exist.

        Unsatisfied clauses
          No.  Clause
            3  (rain ∨ -2)  [line 4]"#]].assert_eq(&narrated("2", 100).unwrap().join("\n"));
}

#[test]
fn routine_events_are_counted_after_the_first_ten_thousand() {
    assert_eq!(narrated("25000", 11_000).unwrap()[10_001], "… 15,000 events left out");
}

#[test]
fn a_failure_to_print_ends_an_endless_run() {
    assert_eq!(narrated("18446744073709551615", 3), Err("full"));
}
