//! Every editing action through the text that it leaves: it keeps what its title says, and spares
//! all else.

use std::collections::{BTreeMap, BTreeSet};

use crate::resolution::common::sample;
use crate::support::ide::Fixture;
use crate::support::{
    are_equivalent, budget, dimacs, is_satisfiable, joined, lit, projection, rng,
};
use cnfls::ide::actions::clauses::PROCEDURES;
use cnfls::logic::{Cnf, Lit, Var};
use cnfls::syntax::{Document, Language, Parse, Span, formula};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

/// Runs `check` with the title and result of each action that applies, and sees that each did.
fn for_each_edit(
    seeds: u64,
    fixture: impl Fn(&Cnf, &mut ChaCha8Rng) -> Fixture,
    check: impl Fn(&Fixture, &str, &str),
) {
    budget();
    let mut applied = BTreeMap::new();
    for seed in 0..seeds {
        let mut fixture = fixture(&sample(seed), &mut rng(seed));
        let cursor = fixture.range;
        for id in PROCEDURES.iter().map(|procedure| procedure.id).chain(["resolve-pair"]) {
            let whole = fixture.snapshot.document.text().whole();
            fixture.range =
                if id == "resolve-pair" { Span::new(cursor.start, whole.end) } else { cursor };
            let count = applied.entry(id).or_insert(0);
            if let (Ok(title), Ok(text)) = (fixture.title(id), fixture.apply(id)) {
                check(&fixture, &title, &text);
                *count += 1;
            }
        }
    }
    assert!(applied.values().all(|&count| count >= 20), "{applied:?}");
}

fn text_of(fixture: &Fixture) -> String {
    fixture.edited(&[])
}

fn branch_value(title: &str) -> Option<bool> {
    title.contains("keeps one branch").then(|| title.contains("set it true"))
}

fn dimacs_fixture(cnf: &Cnf, rng: &mut ChaCha8Rng) -> Fixture {
    let ending = *["\n", "\r\n"].choose(rng).unwrap();
    let mut text = format!("c note é{ending}p cnf {} {}{ending}", cnf.max_var(), cnf.len());
    let (marked, mut count) = (rng.random_range(0..cnf.literals().len().max(1)), 0);
    for (id, clause) in cnf.iter() {
        for lit in clause {
            let gap = *[" ", " ", " ", " ", "  ", "\t", "\n", " c inner\n"].choose(rng).unwrap();
            text += &format!(
                "{}{lit}{}",
                if count == marked { "$0" } else { "" },
                gap.replace('\n', ending)
            );
            count += 1;
        }
        let end =
            *["\n", "\n", "\n", " ", "\n\n", " c after\n", "\nc below\n"].choose(rng).unwrap();
        text += &format!("0{}", end.replace('c', &format!("c at-{id}")).replace('\n', ending));
    }
    Fixture::dimacs(if rng.random_bool(0.2) { text.trim_end() } else { &text })
}

/// A reader that shares no code with the parser. Checks the header, and gives the comments too.
fn read_dimacs(text: &str) -> (Cnf, Vec<&str>) {
    let (mut header, mut numbers, mut comments) = (Vec::new(), Vec::<i32>::new(), Vec::new());
    for line in text.lines() {
        if let Some(counts) = line.strip_prefix("p cnf") {
            header =
                counts.split_whitespace().map(|count| count.parse::<usize>().unwrap()).collect();
            continue;
        }
        let (data, comment) = line.split_at(line.find('c').unwrap_or(line.len()));
        numbers.extend(data.split_whitespace().map(|number| number.parse::<i32>().expect(text)));
        comments.extend(Some(comment).filter(|comment| !comment.is_empty()));
    }
    assert!(numbers.last().is_none_or(|&last| last == 0), "{text}");
    let clause = |numbers: &[i32]| {
        numbers[..numbers.len() - 1].iter().map(|&n| lit(n)).collect::<Vec<Lit>>()
    };
    let cnf: Cnf = numbers.split_inclusive(|&number| number == 0).map(clause).collect();
    assert!(header[0] >= cnf.max_var() as usize && header[1] == cnf.len(), "{text}");
    (cnf, comments)
}

fn has_one_kind_of_ending(text: &str) -> bool {
    [0, text.matches('\n').count()].contains(&text.matches("\r\n").count())
}

#[test]
fn dimacs_edits_keep_what_their_titles_say() {
    for_each_edit(1_500, dimacs_fixture, |fixture, title, text| {
        let (document, old_text) = (&fixture.snapshot.document, text_of(fixture));
        let ((old, old_comments), (new, mut new_comments)) =
            (read_dimacs(&old_text), read_dimacs(text));
        let context = format!("{title}\n{old_text}\n---\n{text}");
        let var = document.var_at(fixture.range.start);
        if let Some(value) = branch_value(title) {
            let unit = Cnf::from_iter([[var.unwrap().lit(value)]]);
            assert!(are_equivalent(&joined(&old, &unit), &joined(&new, &unit)), "{context}");
            assert_eq!(
                new_comments.remove(1),
                format!("c Split: {} is {value} in this branch.", var.unwrap())
            );
        } else if title.contains("keeps meaning") {
            assert!(are_equivalent(&old, &new), "{context}");
        } else {
            assert!(title.contains("keeps satisfiability"));
            assert_eq!(is_satisfiable(&old), is_satisfiable(&new), "{context}");
        }
        assert_eq!(old_comments, new_comments, "{context}");
        assert!(has_one_kind_of_ending(text), "{context}");
        if let Some((_, counts)) = title.split_once(": ").filter(|_| title.contains(" become")) {
            let counts: Vec<usize> =
                counts.split(' ').filter_map(|word| word.parse().ok()).collect();
            assert_eq!(old.len() - counts[0] + counts[1], new.len(), "{context}");
        }
        let set = document.clause_set().unwrap();
        let is_about_var = title.contains(" become") || branch_value(title).is_some();
        for (id, clause) in old.iter() {
            let is_untouched = if is_about_var {
                clause.iter().all(|lit| Some(lit.var()) != var)
            } else {
                title.contains("add")
                    || (title.starts_with("Drop")
                        && old.clauses().filter(|c| *c == clause).count() == 1
                        && new.clauses().any(|c| c == clause))
            };
            let written = document.text().slice(document.item_span(set.problem.origin(id)));
            assert!(!is_untouched || text.contains(&*written), "{context}");
        }
    });
}

#[test]
fn edits_beside_xors_keep_the_verdict() {
    let fixture = |cnf: &Cnf, rng: &mut ChaCha8Rng| {
        let xor: String = cnf.literals().sample(rng, 2).map(|lit| format!("{lit} ")).collect();
        let lines = dimacs(cnf);
        let lines = lines.split_once('\n').unwrap().1;
        Fixture::dimacs(&format!("p cnf {} {}\n$0{lines}x{xor}0\n", cnf.max_var(), cnf.len() + 1))
    };
    for_each_edit(800, fixture, |fixture, title, text| {
        let document = &fixture.snapshot.document;
        let mut old = document.problem().unwrap().cnf;
        if let Some(value) = branch_value(title) {
            old.push([document.var_at(fixture.range.start).unwrap().lit(value)]);
        }
        let old_text = text_of(fixture);
        let xor = old_text.lines().last().unwrap();
        let outside: Vec<Var> = xor[1..]
            .split(' ')
            .filter_map(|word| Lit::from_dimacs(word.parse().ok()?))
            .map(Lit::var)
            .collect();
        let new = Document::new(text, Language::Dimacs).problem().unwrap().cnf;
        assert!(text.contains(xor));
        assert_eq!(
            projection(&old, &outside),
            projection(&new, &outside),
            "{title}\n{old_text}\n{text}"
        );
    });
}

fn formula_fixture(cnf: &Cnf, rng: &mut ChaCha8Rng) -> Fixture {
    let word = |lit: &Lit| format!("{}v{}", if lit.is_positive() { "" } else { "!" }, lit.var());
    let mut lines = vec!["% note".to_owned()];
    let mut clauses = cnf.clauses().peekable();
    while let Some(clause) = clauses.next() {
        let written = |clause: &[Lit]| match clause {
            [] => "false".to_owned(),
            _ => clause.iter().map(word).collect::<Vec<_>>().join(" | "),
        };
        lines.push(match (rng.random_range(0..8), clause) {
            (0, [first, rest @ ..]) if !rest.is_empty() => {
                format!("{} -> {}", word(&!*first), written(rest))
            }
            (1, _) if clauses.peek().is_some() => {
                format!("({}) & ({})", written(clause), written(clauses.next().unwrap()))
            }
            (2, _) => format!("h{}: {}  % about {}", lines.len(), written(clause), lines.len()),
            _ => written(clause),
        });
    }
    for (start, operator) in [("", "<->"), ("goal ", "|")] {
        if let [a, b] = cnf.literals().sample(rng, 2).collect::<Vec<_>>()[..]
            && rng.random_bool(0.3)
        {
            lines.push(format!("{start}{} {operator} {}", word(a), word(b)));
        }
    }
    let mut text = lines.join(["\n", "\r\n"].choose(rng).unwrap());
    if let Some(&(at, _)) = text.match_indices('v').collect::<Vec<_>>().choose(rng) {
        text.insert_str(at, "$0");
    }
    Fixture::formula(&text)
}

/// For each row over `names`, whether the premises hold and whether the goal does.
fn truth_table(text: &str, names: &[&str], fixed: Option<(&str, bool)>) -> Vec<[bool; 2]> {
    let document = Document::new(text, Language::Formula);
    assert!(!document.has_errors(), "{text}");
    let Parse::Formula(parse) = document.parse() else { unreachable!() };
    let parts = [formula::Kind::Premise, formula::Kind::Goal]
        .map(|kind| parse.of_kind(kind).map(|statement| statement.formula()).collect::<Vec<_>>());
    let row = |row: usize| {
        let value = |var| {
            let name = document.names().get(var).unwrap();
            let fixed = fixed.filter(|fixed| fixed.0 == name).map(|fixed| fixed.1);
            fixed.unwrap_or(row >> names.iter().position(|known| *known == name).unwrap() & 1 == 1)
        };
        parts
            .each_ref()
            .map(|formulas| formulas.iter().all(|formula| formula.root().evaluate(value)))
    };
    (0..1 << names.len()).map(row).collect()
}

#[test]
fn formula_edits_keep_what_their_titles_say() {
    for_each_edit(1_000, formula_fixture, |fixture, title, text| {
        let (document, old_text) = (&fixture.snapshot.document, text_of(fixture));
        let context = format!("{title}\n{old_text}\n---\n{text}");
        let names: Vec<&str> =
            document.names().sorted().into_iter().map(|(_, name)| name).collect();
        let name = document.var_at(fixture.range.start).and_then(|var| document.names().get(var));
        let fixed = name.zip(branch_value(title));
        let (old, new) = (truth_table(&old_text, &names, fixed), truth_table(text, &names, None));
        if title.contains("keeps satisfiability") {
            // Both the verdict and whether the goal follows.
            let goals_in_models = |table: &[[bool; 2]]| {
                table.iter().filter(|row| row[0]).map(|row| row[1]).collect::<BTreeSet<_>>()
            };
            assert_eq!(goals_in_models(&old), goals_in_models(&new), "{context}");
        } else {
            assert_eq!(old, new, "{context}");
        }
        let comments = |text: &str| -> Vec<String> {
            let all = text.lines().filter_map(|line| Some(line.split_once('%')?.1.to_owned()));
            all.filter(|comment| !comment.contains("Split")).collect()
        };
        assert_eq!(comments(&old_text), comments(text), "{context}");
        assert!(has_one_kind_of_ending(text), "{context}");
        if let Some(name) = name.filter(|_| fixed.is_some() || title.contains(" become")) {
            let mut untouched = old_text.lines().filter(|line| !line.contains(name));
            assert!(untouched.all(|line| text.lines().any(|kept| kept == line)), "{context}");
        }
    });
}
