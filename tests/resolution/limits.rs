//! Past a limit, work ends with its reason. Below it, awkward shapes are no trouble.

use std::time::Duration;

use crate::resolution::common::{Procedure, after, rewrite, start};
use crate::support::{budget, cnf, lit, var};
use cnfls::analysis::redundancy::drop_redundant;
use cnfls::engines;
use cnfls::logic::clauses::{self, AtomOrder, Declined, Task};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, Budget, Cancel, Cnf, EventSink, Interrupt};

/// Variable 1 with each sign in `count` binary clauses.
fn hub(count: i32) -> Cnf {
    (2..count + 2).flat_map(|other| [[lit(1), lit(other)], [lit(-1), lit(other + count)]]).collect()
}

#[test]
fn a_large_result_is_declined_with_its_estimate() {
    let refusal =
        |input: &Cnf, procedure: Procedure<'_>| rewrite(input, procedure).unwrap_err().to_string();
    let resolve: Procedure<'_> = &|task, events| clauses::resolve(task, var(1), events);
    assert_eq!(
        refusal(&hub(1_001), resolve),
        "it would take about 1,002,001 resolvents, and the limit is 1,000,000"
    );
    let mut wide = hub(500);
    wide.push((1..50_000).map(lit));
    assert_eq!(
        refusal(&wide, resolve),
        "it would take about 25,499,500 literals, and the limit is 20,000,000"
    );
    assert_eq!(
        refusal(&hub(5_000), &clauses::saturate),
        "it would take about 25,000,000 resolvents, and the limit is 20,000,000"
    );
    let redundant: Procedure<'_> = &|task, events| {
        drop_redundant(task.cnf, &AtomOrder::new(task.cnf, &[]), task.budget, events)
    };
    assert_eq!(
        refusal(&hub(10_001), redundant),
        "it would take about 20,002 clauses, and the limit is 20,000"
    );
}

#[test]
fn every_procedure_can_be_stopped() {
    let (input, stopped) = (cnf("1 -2, -1 2, 3, 4 5"), budget());
    stopped.cancel.cancel();
    let procedures: [Procedure<'_>; 9] = [
        &|task, events| clauses::resolve(task, var(1), events),
        &|task, events| {
            clauses::substitute(Task { cnf: &cnf("1 -2, -1 2, 1 3"), ..task }, var(1), events)
        },
        &|task, events| clauses::split(task, lit(1), events),
        &|task, events| clauses::autarky(task, None, events),
        &clauses::propagate,
        &clauses::pure,
        &clauses::reduce,
        &clauses::probe,
        &clauses::saturate,
    ];
    for procedure in procedures {
        let task = Task { cnf: &input, frozen: &Default::default(), budget: &stopped };
        assert_eq!(
            procedure(task, &mut EventSink::discarding()),
            Err(Declined::Interrupted(Interrupt::Cancelled))
        );
    }
}

#[test]
fn engines_end_undecided_at_their_limits() {
    let input = Generator::random(3, 200, 852, 1).unwrap().cnf();
    let (time, memory) = (Duration::from_millis(50), 1 << 20);
    for name in ["dp", "ordered", "saturate"] {
        let answer = |budget: Budget| {
            engines::run(
                &mut *start(name, &input, &[]),
                &input.clone().into(),
                &mut EventSink::discarding(),
                &budget,
            )
        };
        assert_eq!(
            answer(budget().with_memory(memory)),
            Answer::Unknown(Interrupt::Memory(memory))
        );
        assert_eq!(
            answer(Budget::new(Some(time), Cancel::default())),
            Answer::Unknown(Interrupt::Timeout(time))
        );
    }
}

#[test]
fn long_chains_and_wide_clauses_are_handled() {
    let count = 100_000;
    let mut chain: Cnf = (1..count).map(|from| [lit(-from), lit(from + 1)]).collect();
    assert_eq!(after(&chain, &clauses::pure), Cnf::new());
    chain.push([lit(1)]);
    for _ in 0..2 {
        chain.push(
            (1..=count).map(|number| lit(-number)).chain([lit(i32::MAX), lit(-i32::MAX + 1)]),
        );
    }
    assert_eq!(
        after(&chain, &clauses::propagate),
        cnf("2147483647 -2147483646, 2147483647 -2147483646")
    );
    assert_eq!(after(&chain, &clauses::reduce).len(), chain.len() - 1);
}
