//! The engines and simplifications against cadical, on public files.

use crate::resolution::common::{Procedure, after, start};
use crate::support::{budget, corpus, is_satisfiable_by_cadical};
use cnfls::engines;
use cnfls::logic::{Answer, Cnf, EventSink, clauses};
use cnfls::syntax::{Document, Language};

fn read(file: &str) -> Cnf {
    let text = std::fs::read_to_string(corpus(file)).unwrap();
    Document::new(&text, Language::Dimacs).problem().unwrap().cnf
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn engines_agree_with_cadical() {
    let all = &["dp", "ordered", "saturate"][..];
    let files = [
        ("cadical/empty.cnf", all),
        ("cadical/false.cnf", all),
        ("cadical/full3.cnf", all),
        ("proofs/example-4-vars.cnf", all),
        ("satlib/uf20-01.cnf", &all[..2]),
        ("satlib/aim-50-1_6-yes1-1.cnf", &all[..2]),
        ("satlib/anomaly.cnf", &all[..2]),
        ("feature-models/toybox-Berger2013.dimacs", &all[..2]),
        ("satlib/flat30-1.cnf", &all[..1]),
        ("satlib/par8-1.cnf", &all[..1]),
        ("satlib/ssa0432-003.cnf", &all[..1]),
        ("feature-models/berkeleydb-Hierons2020.dimacs", &all[..1]),
    ];
    for (file, engines) in files {
        let input = read(file);
        for name in engines {
            let answer = engines::run(
                &mut *start(name, &input, &[]),
                &input.clone().into(),
                &mut EventSink::discarding(),
                &budget(),
            );
            assert!(!matches!(answer, Answer::Unknown(_)), "{name} on {file}: {answer:?}");
            assert_eq!(
                answer != Answer::Unsat,
                is_satisfiable_by_cadical(&input),
                "{name} on {file}"
            );
        }
    }
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn simplifications_keep_cadicals_verdict() {
    let procedures: [Procedure<'_>; 5] = [
        &clauses::reduce,
        &clauses::probe,
        &clauses::propagate,
        &clauses::pure,
        &|task, events| clauses::autarky(task, None, events),
    ];
    for file in
        ["satlib/ssa0432-003.cnf", "satlib/anomaly.cnf", "satlib/par8-1.cnf", "cadical/add16.cnf"]
    {
        let input = read(file);
        let verdict = is_satisfiable_by_cadical(&input);
        for procedure in procedures {
            assert_eq!(is_satisfiable_by_cadical(&after(&input, procedure)), verdict, "{file}");
        }
    }
}
