//! Every edit keeps what its title says, and every comment.

use crate::formula::oracle::{NAMES, Sample, goal_values, parse, premises_hold, rows};
use crate::support::ide::Fixture;
use cnfls::ide::Snapshot;
use cnfls::logic::formula::{Form, Op};
use cnfls::logic::{Clause, Cnf, Rewrite};
use cnfls::syntax::formula::Kind;
use cnfls::syntax::{Scope, Span};
use rand::RngExt;

/// A cursor, a selection of any stretch, or the whole text.
fn somewhere(sample: &mut Sample) -> Fixture {
    let document = sample.document();
    let mut offset =
        || document.text().floor_boundary(sample.rng.random_range(0..=sample.text.len()));
    let (a, b, choice) = (offset(), offset(), offset());
    let range =
        [Span::empty(a), Span::new(a.min(b), a.max(b)), document.text().whole()][choice % 3];
    Fixture { snapshot: Snapshot::new(document), range }
}

#[test]
fn conversions_by_equivalences_keep_the_meaning() {
    let mut applied = 0;
    for mut sample in (0..1500).map(Sample::new) {
        let fixture = somewhere(&mut sample);
        let before = parse(&fixture.snapshot.document);
        for (id, form) in [("nnf", Form::Nnf), ("cnf-equivalent", Form::Cnf), ("dnf", Form::Dnf)] {
            if before
                .statements()
                .any(|statement| statement.tree().estimate(form).literals > 2000.0)
            {
                continue;
            }
            let Ok(text) = fixture.apply(id) else { continue };
            assert_ne!(text, sample.text, "{id} was offered, and did nothing");
            let after = sample.reread(&text);
            for row in rows() {
                assert_eq!(
                    premises_hold(&after, row),
                    sample.holds(row),
                    "{}\n{text}",
                    sample.text
                );
                assert_eq!(
                    goal_values(&after, row),
                    goal_values(before, row),
                    "{}\n{text}",
                    sample.text
                );
            }
            if fixture.range == before.text().whole() {
                assert!(after.statements().all(|statement| statement.tree().is_in(form)), "{text}");
            }
            applied += 1;
        }
    }
    assert!(applied > 2000, "{applied}");
}

#[test]
fn tseitin_keeps_the_model_count_and_polarity_the_models() {
    let mut applied = 0;
    for mut sample in (0..1500).map(Sample::new) {
        let fixture = somewhere(&mut sample);
        let before = parse(&fixture.snapshot.document);
        for id in ["cnf-tseitin", "cnf-polarity"] {
            let Ok(text) = fixture.apply(id) else { continue };
            assert_ne!(text, sample.text, "{id} was offered, and did nothing");
            let after = sample.reread(&text);
            let problem = after.problem();
            let has_stand_in = text.contains("| !true");
            for row in rows() {
                let found = sample.extensions(&problem, row);
                let found = if id == "cnf-polarity" || has_stand_in { found.min(1) } else { found };
                assert_eq!(found, usize::from(sample.holds(row)), "{}\n{text}", sample.text);
                assert_eq!(goal_values(&after, row), goal_values(before, row));
            }
            if fixture.range == before.text().whole() {
                let is_clause = |part: cnfls::logic::formula::Sub<'_>| {
                    part.size() == 1 || part.as_clause().is_some()
                };
                let mut conjuncts =
                    after.of_kind(Kind::Premise).flat_map(|p| p.tree().chain(Op::And));
                assert!(conjuncts.all(is_clause), "{text}");
            }
            applied += 1;
        }
    }
    assert!(applied > 1000, "{applied}");
}

#[test]
fn a_substitution_gives_one_branch() {
    for mut sample in (0..3000).map(Sample::new) {
        let before = sample.reread(&sample.text);
        let (index, value) = (sample.rng.random_range(0..NAMES.len()), sample.rng.random());
        let Some(var) = before.variables().find(NAMES[index]) else { continue };
        let text = before.text().edited(&before.substitute(var, value, Some("chosen")));
        let after = sample.reread(&text);
        assert!(
            after.variables().find(NAMES[index]).is_none() && text.contains(" chosen"),
            "{text}"
        );
        for row in rows() {
            let fixed = row & !(1 << index) | usize::from(value) << index;
            assert_eq!(premises_hold(&after, row), sample.holds(fixed), "{}\n{text}", sample.text);
            assert_eq!(
                goal_values(&after, row),
                goal_values(&before, fixed),
                "{}\n{text}",
                sample.text
            );
        }
    }
}

#[test]
fn any_rewrite_of_the_clauses_reads_back() {
    let mut changed = 0;
    for mut sample in (0..4000).map(Sample::new) {
        let document = sample.document();
        let set = document.clause_set().unwrap();
        let (cnf, vars) = (&set.problem.cnf, set.problem.cnf.vars());
        if vars.is_empty() {
            continue;
        }
        let (rng, mut rewrite) = (&mut sample.rng, Rewrite::default());
        let clause = |rng: &mut rand_chacha::ChaCha8Rng| -> Clause {
            (0..rng.random_range(0..4))
                .map(|_| vars[rng.random_range(0..vars.len())].lit(rng.random()))
                .collect()
        };
        for id in cnf.ids() {
            match rng.random_range(0..4) {
                0 => rewrite.removed.push(id),
                1 => rewrite.replaced.push((id, clause(rng))),
                _ => {}
            }
        }
        rewrite.added = (0..rng.random_range(0..3)).map(|_| clause(rng)).collect();
        let text = document.text().edited(&document.rewrite(&set, &rewrite, Some("why")));
        let after = sample.reread(&text);

        // Clauses with limboole's stand-ins for the constants are not the rewrite's own.
        let spelled = |cnf: &Cnf, names| -> Vec<String> {
            let clauses = cnf.clauses().map(|clause| cnfls::logic::Names::clause(names, clause));
            let own = clauses.filter(|clause| !clause.contains("true") && clause != "(¬false)");
            own.map(|clause| clause.replace("(false)", "⊥")).collect()
        };
        let found = after.clause_set(Scope::All).problem;
        let expected = spelled(&rewrite.apply(cnf), &set.problem.names);
        assert_eq!(spelled(&found.cnf, &found.names), expected, "{}\n{text}", sample.text);
        let others = |parse: &cnfls::syntax::formula::Parse| -> Vec<String> {
            let conjuncts = parse.statements().flat_map(|statement| {
                let parts = statement.tree().chain(Op::And).into_iter();
                let others = parts.filter(move |part| {
                    statement.kind() == Kind::Goal || part.as_clause().is_none()
                });
                others.map(move |part| parse.text().slice(statement.inner(part.id())).into_owned())
            });
            conjuncts.collect()
        };
        assert_eq!(others(&after), others(parse(&document)), "{}\n{text}", sample.text);
        changed += usize::from(!rewrite.is_empty());
    }
    assert!(changed > 2000, "{changed}");
}

#[test]
fn variables_outside_clauses_are_frozen() {
    let fixture = Fixture::formula("a | b\nb & c -> d\nc <-> e\n[[d,-f]]\ngoal f");
    let set = fixture.snapshot.document.clause_set().unwrap();
    let mut frozen: Vec<String> =
        set.frozen.iter().map(|&var| set.problem.names.var(var)).collect();
    frozen.sort();
    assert_eq!((set.problem.cnf.len(), frozen.join(" ")), (3, "c f".to_owned()));
}
