//! Counts that cannot finish, huge headers, and the reuse of a compiled form.

use std::sync::Arc;
use std::time::Duration;

use crate::counting::{counted, counting_of, exact};
use crate::support::{budget, dimacs, lit, var};
use cnfls::analysis::count::count;
use cnfls::logic::{Budget, Cancel, Cnf, Interrupt, Lit, Var};
use cnfls::syntax::Language;
use num_bigint::BigInt;

const SIDE: usize = 30;

/// At most one rook in each row and column, which no search counts in time.
fn rooks() -> String {
    let cells = || (0..SIDE * SIDE).map(|cell| (cell / SIDE, cell % SIDE, Var::from_index(cell)));
    let attacks = cells().flat_map(|a| {
        let attacked = cells().filter(move |b| a.2 < b.2 && (a.0 == b.0 || a.1 == b.1));
        attacked.map(move |b| [a.2.negative(), b.2.negative()])
    });
    dimacs(&attacks.collect::<Cnf>())
}

/// The sum, over the number of rooks, of the ways to choose rows and columns and to match them.
fn rook_placements(side: usize) -> BigInt {
    let mut ways = BigInt::from(1);
    let mut next = |rooks: usize| {
        ways = &ways * (side - rooks + 1).pow(2) / rooks;
        ways.clone()
    };
    (1..=side).map(&mut next).sum::<BigInt>() + 1
}

#[test]
fn at_the_memory_limit_there_is_a_true_and_large_bound() {
    let counting = counting_of(&rooks(), Language::Dimacs);
    // The smaller limit leaves no room for the program's code beside a search of half that size.
    for memory in [28 << 20, 64 << 20] {
        let count = count(&counting, &[], None, &budget().with_memory(memory));
        assert_eq!(count.limit, Some(Interrupt::Memory(memory)));
        let bound: BigInt = count.total.exact().unwrap().parse().unwrap();
        let is_large_and_true = BigInt::from(1000) < bound && bound <= rook_placements(SIDE);
        assert!(is_large_and_true, "{bound} within {memory} bytes");
        assert!(count.words().starts_with("at least "), "{count:?}");
        assert!(count.share(var(1)).is_none() && count.compiled.is_none());
    }
}

#[test]
fn a_bound_has_the_files_multiplier_unless_that_is_negative() {
    let bound = |multiplier: &str| {
        let text = format!("{}c MUST MULTIPLY BY {multiplier} 0\n", rooks());
        let count = count(
            &counting_of(&text, Language::Dimacs),
            &[],
            None,
            &budget().with_memory(28 << 20),
        );
        assert!(count.limit.is_some());
        count.total.exact().unwrap().parse::<BigInt>().unwrap()
    };
    let unscaled = bound("2**1000") >> 1000;
    assert!(BigInt::from(1000) < unscaled && unscaled <= rook_placements(SIDE));
    assert_eq!(bound("-1"), BigInt::ZERO);
}

#[test]
fn a_stopped_count_claims_nothing() {
    let stopped = budget();
    stopped.cancel.cancel();
    let count = count(&counting_of(&rooks(), Language::Dimacs), &[], None, &stopped);
    assert_eq!((&count.limit, count.is_satisfiable(&[])), (&Some(Interrupt::Cancelled), None));
    assert_eq!(count.words(), "an unknown number of models");
}

#[test]
fn a_formula_that_is_only_easy_with_its_pins_is_compiled_under_them() {
    let outside = (0..SIDE * SIDE).filter(|cell| cell / SIDE >= 5 || cell % SIDE >= 5);
    let mut pins: Vec<Lit> = outside.map(|cell| Var::from_index(cell).negative()).collect();
    let counting = counting_of(&rooks(), Language::Dimacs);
    let first = count(&counting, &pins, None, &budget());
    assert_eq!(exact(&first), rook_placements(5).to_string());
    let compiled = first.compiled.unwrap();
    assert!(!compiled.answers(&pins[1..]));
    pins.push(lit(1));
    assert!(compiled.answers(&pins));
    assert_eq!(
        exact(&count(&counting, &pins, Some(&compiled), &budget())),
        rook_placements(4).to_string()
    );
}

#[test]
fn other_pins_need_no_worker() {
    let counting =
        counting_of("p cnf 5 2\nc p show 1 2 3 5 0\n1 2 3 0\n-1 4 0\n", Language::Dimacs);
    let compiled = count(&counting, &[lit(1)], None, &budget()).compiled.unwrap();
    let no_worker = Budget::new(Some(Duration::from_secs(600)), Cancel::default())
        .with_admission(|| panic!("a worker was started"));
    let again = count(&counting, &[lit(-1), lit(5)], Some(&compiled), &no_worker);
    assert_eq!(exact(&again), "3");
    assert!(Arc::ptr_eq(&again.compiled.unwrap(), &compiled));
    assert!(!compiled.answers(&[lit(-4)]));
    assert_eq!(exact(&count(&counting, &[lit(-4)], Some(&compiled), &budget())), "6");
}

#[test]
fn the_compiled_form_of_another_text_is_not_used() {
    let other = counted("p cnf 2 1\n1 2 0\n").compiled;
    let counting = counting_of("p cnf 2 1\n1 0\n", Language::Dimacs);
    assert_eq!(exact(&count(&counting, &[], other.as_ref(), &budget())), "2");
}

#[test]
fn a_huge_header_takes_no_memory() {
    // The XOR's helper has to take the number of an unused variable.
    let text = "p cnf 2147483647 2\n1 2147483647 0\nx10 11 12 13 14 15 0\n";
    let count =
        count(&counting_of(text, Language::Dimacs), &[], None, &budget().with_memory(32 << 20));
    assert_eq!(
        (count.total.exact(), count.total.factored()),
        (None, "3 × 2^2147483644".to_owned())
    );
    assert_eq!(count.words(), "3.3 × 10^646456992 models");
    let percent = |number| count.share(var(number)).unwrap().percent();
    assert_eq!([1, 2, 10, 2147483647].map(percent), ["67%", "50%", "50%", "67%"]);
}
