//! Files that other people's tools have written.

use serde_json::Value;

use super::json;
use crate::support::{cnfls, corpus, run};

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn versions_of_public_feature_models_have_their_known_relations() {
    let answers = std::fs::read_to_string(corpus("versions/ANSWERS.tsv")).unwrap();
    let rows = Vec::from_iter(answers.lines().skip(1).map(|it| Vec::from_iter(it.split('\t'))));
    assert!(!rows.is_empty());
    for row in rows {
        let files = [row[0], row[1].trim_start_matches("diff ")].map(corpus);
        let [a, b] = files.each_ref().map(|file| file.to_str().unwrap());
        let ran = cnfls(&["diff", a, b, "--format", "json"], "");
        assert_eq!(serde_json::from_str::<Value>(&ran.stdout).unwrap()["relation"], row[2], "{a}");
    }
}

const AT_MOST: &str = "
import sys
from pysat.card import CardEnc, EncType
kind, size, bound, step = sys.argv[1], *map(int, sys.argv[2:])
lits = [at * step % size + 1 for at in range(size)]
print(CardEnc.atmost(lits, bound, encoding=getattr(EncType, kind)).to_dimacs())
";

/// `step` gives the order in which the encoding takes the variables.
fn at_most(kind: &str, size: usize, bound: usize, step: usize) -> String {
    let [size, bound, step] = [size, bound, step].map(|it| it.to_string());
    let ran = run("python3", &["-c", AT_MOST, kind, &size, &bound, &step], "");
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.stdout
}

#[test]
#[ignore = "needs PySAT"]
fn pysats_encodings_of_a_count_agree_in_any_order_and_differ_with_the_bound() {
    let kinds =
        ["seqcounter", "totalizer", "sortnetwrk", "cardnetwrk", "mtotalizer", "kmtotalizer"];
    let counter = at_most("seqcounter", 20, 6, 1);
    for kind in kinds {
        for (bound, step, relation) in
            [(6, 1, "same"), (6, 7, "same"), (7, 1, "fewer"), (5, 7, "more")]
        {
            let other = at_most(kind, 20, bound, step);
            let answer = json([("a.cnf", &counter), ("b.cnf", &other)], &["--over", "1..20"]);
            assert_eq!(answer["relation"], relation, "{kind}, {bound}, {step}");
        }
        let answer = json([("a.cnf", &counter), ("b.cnf", &at_most(kind, 20, 6, 1))], &[]);
        assert_eq!(
            (&answer["relation"], &answer["shared"]),
            (&"same".into(), &20.into()),
            "{kind}"
        );
    }
}
