//! Each procedure against truth tables: it keeps what it says, and leaves nothing undone.

use std::collections::BTreeSet;

use crate::resolution::common::{Procedure, after, is_tautology, sample, set, sets};
use crate::support::{
    are_equivalent, budget, cnf, implies, is_satisfiable, joined, lit, projection, rng,
};
use cnfls::logic::clauses::{self, Cover, Declined, Task};
use cnfls::logic::{Cnf, Event, EventSink, Lit, Names, Var};
use rand::RngExt;
use rand::seq::IndexedRandom;

const SEEDS: u64 = 2_000;

/// Runs in both voices, which must agree.
fn checked(cnf: &Cnf, frozen: &[Var], procedure: Procedure<'_>) -> Result<Cnf, Declined> {
    let task = Task { cnf, frozen: &frozen.iter().copied().collect(), budget: &budget() };
    let mut steps = 0;
    let aloud = procedure(
        task,
        &mut EventSink::to(&mut |event: &Event<'_>| {
            assert!(event.sentence(&Names::default()).ends_with('.'));
            assert!(event.clauses.iter().all(|id| id.index() < cnf.len()));
            steps += 1;
        }),
    );
    assert_eq!(aloud, procedure(task, &mut EventSink::discarding()));
    let rewrite = aloud?;
    assert!(rewrite.is_empty() || steps > 0, "a change to {cnf:?} was not explained");
    let named: Vec<_> =
        rewrite.removed.iter().chain(rewrite.replaced.iter().map(|(id, _)| id)).collect();
    assert_eq!(BTreeSet::from_iter(&named).len(), named.len());
    Ok(rewrite.apply(cnf))
}

fn some_vars(cnf: &Cnf, seed: u64) -> Vec<Var> {
    let mut rng = rng(!seed);
    let share = [0.0, 0.3][rng.random_range(0..2)];
    cnf.vars().into_iter().filter(|_| rng.random_bool(share)).collect()
}

#[test]
fn simplifications_keep_satisfiability_under_every_value_of_the_frozen_variables() {
    let procedures: [Procedure<'_>; 3] =
        [&clauses::propagate, &clauses::pure, &|task, events| clauses::autarky(task, None, events)];
    for seed in 0..SEEDS {
        let (input, mut changes) = (sample(seed), Vec::new());
        let frozen = some_vars(&input, seed);
        for procedure in procedures {
            let output = checked(&input, &frozen, procedure).unwrap();
            assert_eq!(projection(&input, &frozen), projection(&output, &frozen), "{input:?}");
            // Only a conflict ends a procedure before its fixed point.
            if output.clauses().all(|clause| !clause.is_empty()) {
                assert_eq!(checked(&output, &frozen, procedure).unwrap(), output, "{input:?}");
            }
            changes.push(output);
        }
        if let ([], [propagated, purified, autarkic]) = (&frozen[..], &changes[..]) {
            let has_width = |width| propagated.clauses().any(|clause| set(clause).len() == width);
            assert!(has_width(0) || !has_width(1), "{input:?}");
            for rest in [purified, autarkic] {
                assert!(
                    rest.literals().iter().all(|&lit| rest.literals().contains(&!lit)),
                    "{input:?}"
                );
            }
        }
    }
}

#[test]
fn elimination_is_projection() {
    let gates =
        ["", "1 -2 -3, -1 2, -1 3", "-1 2 -4, 1 -2, 1 4", "-1 -2 3, -1 2 4, 1 -2 -3, 1 2 -4"];
    for seed in 0..SEEDS {
        let gate = cnf(gates.choose(&mut rng(seed)).unwrap());
        let input = joined(&sample(seed), &gate);
        let vars = input.vars();
        let Some(&pivot) = vars.first().filter(|_| vars.len() <= 8) else { continue };
        let resolved = checked(&input, &[], &|task, events| clauses::resolve(task, pivot, events));
        let substituted =
            checked(&input, &[], &|task, events| clauses::substitute(task, pivot, events));
        assert!(substituted.is_ok() || gate.is_empty(), "{input:?}");
        for output in substituted.into_iter().chain([resolved.unwrap()]) {
            assert!(!output.vars().contains(&pivot));
            assert_eq!(
                projection(&input, &vars[1..]),
                projection(&output, &vars[1..]),
                "{input:?}"
            );
        }
    }
}

#[test]
fn a_branch_is_the_input_under_its_value() {
    for input in (0..SEEDS).map(sample) {
        let Some(&chosen) = input.literals().last() else { continue };
        let output =
            checked(&input, &[], &|task, events| clauses::split(task, chosen, events)).unwrap();
        let unit = Cnf::from_iter([[chosen]]);
        assert!(!output.vars().contains(&chosen.var()));
        assert!(are_equivalent(&joined(&input, &unit), &joined(&output, &unit)), "{input:?}");
    }
}

#[test]
fn a_frozen_variable_is_neither_eliminated_nor_fixed() {
    let input = cnf("1 -2, -1 2");
    let lit = input.literals()[0];
    let procedures: [Procedure<'_>; 3] = [
        &|task, events| clauses::resolve(task, lit.var(), events),
        &|task, events| clauses::substitute(task, lit.var(), events),
        &|task, events| clauses::split(task, lit, events),
    ];
    for procedure in procedures {
        assert!(checked(&input, &[], procedure).is_ok());
        assert!(matches!(checked(&input, &[lit.var()], procedure), Err(Declined::Inapplicable(_))));
    }
}

#[test]
fn the_resolvent_of_a_pair_follows_from_it() {
    for input in (0..SEEDS).map(sample).filter(|input| input.len() >= 2) {
        let pair: Vec<&[Lit]> = input.clauses().take(2).collect();
        let resolvent = clauses::resolve_pair(pair[0], pair[1]);
        assert_eq!(resolvent.is_some(), pair[0].iter().any(|&lit| pair[1].contains(&!lit)));
        assert!(implies(&pair.iter().collect(), &resolvent.iter().map(|found| &found.1).collect()));
    }
}

#[test]
fn covered_clauses_are_those_that_comparing_all_pairs_finds() {
    for input in (0..SEEDS).map(sample) {
        let takes_part = |clause: &[Lit]| !clause.is_empty() && !is_tautology(clause);
        let parts: Vec<_> =
            input.iter().filter(|(_, c)| takes_part(c)).map(|(id, c)| (id, set(c))).collect();
        let mut found = clauses::find_covered(&input, &budget()).unwrap().into_iter().peekable();
        for (id, clause) in &parts {
            let first_equal = parts.iter().find(|(_, other)| other == clause).unwrap().0;
            let subsets =
                parts.iter().filter(|(_, other)| other.is_subset(clause) && other != clause);
            let narrowest = subsets.map(|(_, other)| other.len()).min();
            match found.next_if(|covered| covered.clause == *id) {
                None => assert_eq!((first_equal, narrowest), (*id, None), "{input:?}"),
                Some(covered) if covered.kind == Cover::Duplicate => {
                    assert!(covered.by == first_equal && first_equal < *id, "{input:?}");
                }
                Some(covered) => {
                    let by = set(input.clause(covered.by));
                    assert!(by.is_subset(clause) && Some(by.len()) == narrowest, "{input:?}");
                }
            }
        }
        assert_eq!(found.next(), None);
    }
}

#[test]
fn reduction_leaves_exactly_the_minimal_clauses() {
    for input in (0..SEEDS).map(sample) {
        let output = checked(&input, &[], &clauses::reduce).unwrap();
        assert_eq!(sets(&output), minimal(input.clauses().filter(|c| !is_tautology(c)).collect()));
        assert_eq!(sets(&output).len(), output.len());
    }
}

fn minimal(cnf: Cnf) -> BTreeSet<BTreeSet<Lit>> {
    let all = sets(&cnf);
    let is_minimal = |clause: &&BTreeSet<Lit>| {
        all.iter().all(|other| other == *clause || !other.is_subset(clause))
    };
    all.iter().filter(is_minimal).cloned().collect()
}

#[test]
fn saturation_gives_exactly_the_prime_implicates() {
    for input in (0..SEEDS).map(sample) {
        let output = checked(&input, &[], &clauses::saturate).unwrap();
        assert!(are_equivalent(&input, &output), "{input:?}");
        let vars = input.vars();
        if vars.len() > 5 {
            continue;
        }
        let mut candidates = vec![Vec::new()];
        for var in &vars {
            let ends = [&[][..], &[var.positive()], &[var.negative()]].map(<[Lit]>::to_vec);
            candidates = candidates
                .iter()
                .flat_map(|clause: &Vec<Lit>| {
                    ends.iter().map(move |end| [&clause[..], end].concat())
                })
                .collect();
        }
        let models = projection(&input, &vars);
        candidates.retain(|clause| {
            models.iter().all(|model| clause.iter().any(|lit| model.contains(lit)))
        });
        assert_eq!(sets(&output), minimal(candidates.into_iter().collect()), "{input:?}");
        assert_eq!(sets(&output).len(), output.len());
    }
}

#[test]
fn saturation_by_variables_agrees_with_saturation_by_levels() {
    // Too many pairs for a level, all of which give tautologies.
    let side = |sign: i32| {
        (0..51).map(move |own| [sign * 1_000, sign * 1_001, 2_000 + sign * (own + 1)].map(lit))
    };
    let padding: Cnf = side(1).chain(side(-1)).collect();
    for input in (0..400).map(sample) {
        let expected = minimal(joined(&after(&input, &clauses::saturate), &padding));
        let output = checked(&joined(&input, &padding), &[], &clauses::saturate).unwrap();
        assert_eq!(sets(&output), expected, "{input:?}");
    }
}

#[test]
fn probing_keeps_the_meaning_and_leaves_no_failed_literal() {
    let has_empty = |cnf: &Cnf| cnf.clauses().any(<[Lit]>::is_empty);
    for input in (0..SEEDS).map(sample) {
        let output = checked(&input, &[], &clauses::probe).unwrap();
        assert!(are_equivalent(&input, &output), "{input:?}");
        if has_empty(&output) {
            assert!(!is_satisfiable(&input));
            continue;
        }
        for &lit in input.literals() {
            let fails =
                has_empty(&after(&joined(&output, &Cnf::from_iter([[!lit]])), &clauses::propagate));
            assert_eq!(fails, sets(&output).contains(&set(&[lit])), "{lit} in {input:?}");
        }
    }
}
