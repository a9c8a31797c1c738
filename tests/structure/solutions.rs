//! The printed rules have the solutions of the clauses, by an enumeration that shares no code with them.

use std::collections::{BTreeMap, BTreeSet};

use cnfls::logic::Cnf;
use cnfls::syntax::{Document, Language};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::{list, rules, structure, text};
use crate::support::encodings::as_dimacs;
use crate::support::{dimacs, messy_cnf, rng};

type Clauses = Vec<Vec<i32>>;

pub fn numbers(cnf: &Cnf) -> Clauses {
    cnf.clauses().map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect()).collect()
}

/// The clauses once `lit` and all that it propagates are true, or `None` at a conflict. Units on `kept`
/// variables stay.
fn assign(clauses: &Clauses, lit: i32, kept: &[i32]) -> Option<Clauses> {
    let open = clauses.iter().filter(|clause| !clause.contains(&lit));
    let rest: Clauses =
        open.map(|clause| clause.iter().copied().filter(|&it| it != -lit).collect()).collect();
    match rest.iter().find(|it| it.is_empty() || (it.len() == 1 && !kept.contains(&it[0].abs()))) {
        Some(unit) => assign(&rest, *unit.first()?, kept),
        None => Some(rest),
    }
}

fn has_model(clauses: &Clauses) -> bool {
    let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else { return true };
    let tries = |lit: i32| assign(clauses, lit, &[]).is_some_and(|rest| has_model(&rest));
    shortest.first().is_some_and(|&lit| tries(lit) || tries(-lit))
}

/// The values of `vars` that extend to a model.
fn solutions(clauses: &Clauses, vars: &[i32]) -> BTreeSet<Vec<bool>> {
    let Some((&var, others)) = vars.split_last() else {
        return has_model(clauses).then(Vec::new).into_iter().collect();
    };
    let with = |value: bool| {
        let rest = assign(clauses, if value { var } else { -var }, others)
            .map(|rest| solutions(&rest, others));
        rest.into_iter().flatten().map(move |row| [row, vec![value]].concat())
    };
    with(false).chain(with(true)).collect()
}

/// Compares the solutions over those of `main` that the rules mention, and gives their number.
pub fn check(dimacs: &str, main: &[i32]) -> usize {
    let (printed, found) = (rules(dimacs), structure(dimacs));
    let number = |name: &str| {
        let Some((stem, indices)) = name.strip_suffix(']').and_then(|it| it.split_once('[')) else {
            return name[1..].parse::<i64>().unwrap();
        };
        // The inferred line says at which value each index starts.
        let line = printed
            .lines()
            .find(|it| it.starts_with("% Inferred") && it.contains(&format!(" {stem}[")))
            .unwrap();
        let starts = line
            .split(" in ")
            .skip(1)
            .map(|it| it.split("..").next().unwrap().parse::<i64>().unwrap());
        let layout = list(&found["layouts"]).iter().find(|it| text(&it["name"]) == stem).unwrap();
        let steps = indices.split(',').zip(starts).zip(list(&layout["strides"]));
        let steps = steps.map(|((index, start), stride)| {
            (index.parse::<i64>().unwrap() - start) * stride.as_i64().unwrap()
        });
        layout["first"].as_i64().unwrap() + steps.sum::<i64>()
    };
    let result = Document::new(&printed, Language::Formula);
    let named = result.names().sorted().into_iter();
    let named: BTreeMap<i32, i32> =
        named.map(|(var, name)| (number(name) as i32, var.number() as i32)).collect();
    let (theirs, ours): (Vec<i32>, Vec<i32>) =
        main.iter().filter_map(|var| Some((var, named.get(var)?))).unzip();
    let original = Document::new(dimacs, Language::Dimacs).problem().unwrap().cnf;
    let expected = solutions(&numbers(&original), &theirs);
    assert!(
        solutions(&numbers(&result.problem().unwrap().cnf), &ours) == expected,
        "{printed}\n{dimacs}"
    );
    theirs.len()
}

/// Templates over `x[1..R,1..C]`, with `K` for a small bound.
const TEMPLATES: [&str; 16] = [
    "for i in 1..R: exactly(1, x[i,j] for j in 1..C)",
    "for i in 1..R: any(x[i,j] for j in 1..C)",
    "for j in 1..C: atmost(1, x[i,j] for i in 1..R)",
    "for j in 1..C: atleast(K, x[i,j] for i in 1..R)",
    "for i in 1..R: atmost(K, x[i,j] for j in 1..C)",
    "atmost(K+2, x[i,j] for i in 1..R, j in 1..C)",
    "for i in 1..R, j in 1..C-1: x[i,j] -> !x[i,j+1]",
    "for i in 2..R, j in 1..C if i != j: x[i,j] -> x[i-1,j]",
    "for d in 2..R+C: atmost(1, x[i,d-i] for i in 1..R if d-i in 1..C)",
    "for d in 1-R..C: atmost(1, x[i,d+i] for i in 1..R if d+i in 1..C)",
    "for i in 1..R-1, j in 1..C-1: atmost(K, x[a,b] for a in i..i+1, b in j..j+1)",
    "for (a,b) in {(1,2),(1,R)}, j in 1..C: !(x[a,j] & x[b,j])",
    "for j in 1..C: x[1,j] xor x[2,j] xor x[3,j]",
    "for j in 1..C: x[1,j] <-> x[2,j] | x[3,j]",
    "for i in 1..R: x[i,1] -> any(x[a,b] for a in 1..R, b in 2..C if a != i)",
    "x[K,C] | !x[R,K]",
];

#[test]
fn random_templates_come_back_with_their_solutions() {
    let (mut with_layout, mut whole) = (0, 0);
    for seed in 0..150 {
        let rng = &mut rng(seed);
        let &(rows, columns) = [(3, 3), (3, 4), (4, 3), (3, 5), (4, 4)].choose(rng).unwrap();
        let count = rng.random_range(1..4);
        let chosen =
            [&TEMPLATES[rng.random_range(0..2)]].into_iter().chain(TEMPLATES.sample(rng, count));
        let lets =
            format!("let R = {rows}\nlet C = {columns}\nlet K = {}\n", rng.random_range(1..3));
        let source =
            Document::new(&(lets + &Vec::from_iter(chosen.copied()).join("\n")), Language::Formula);
        let &(first, down, right) =
            [(1, columns, 1), (1, 1, rows), (11, 10, 1), (4, 2 * columns, 2)].choose(rng).unwrap();
        let number =
            |var: i32| match source.names().get(crate::support::var(var as u32)).map(str::as_bytes)
            {
                Some([b'x', _, i, _, j, _]) => {
                    first + i32::from(i - b'1') * down + i32::from(j - b'1') * right
                }
                _ => 50 + var,
            };
        let mut clauses = numbers(&source.problem().unwrap().cnf);
        clauses.iter_mut().flatten().for_each(|lit| *lit = lit.signum() * number(lit.abs()));
        clauses.iter_mut().for_each(|clause| clause.shuffle(rng));
        clauses.shuffle(rng);
        let (dimacs, main) =
            (as_dimacs(&clauses), Vec::from_iter((1..=rows * columns).map(number)));
        whole += usize::from(check(&dimacs, &main) == main.len());
        with_layout += usize::from(structure(&dimacs)["layouts"][0]["first"] == first);
    }
    assert!(
        with_layout >= 135 && whole >= 145,
        "{with_layout} with a layout, {whole} with all variables"
    );
}

#[test]
fn clauses_without_a_pattern_come_back_as_facts() {
    for cnf in (0..80).map(messy_cnf).filter(|cnf| cnf.max_var() < 100) {
        let main = Vec::from_iter(cnf.vars().iter().map(|var| var.number() as i32));
        assert_eq!(check(&dimacs(&cnf), &main), main.len());
    }
}

#[test]
fn a_symbol_that_rules_only_use_as_a_fixed_index_is_listed_in_a_set() {
    let name =
        |at: usize| format!("c {} work[{},{}]\n", at + 1, ["ann", "bob"][at / 6], at % 6 + 1);
    let clauses = Vec::from_iter((1..=6).map(|day| vec![day, -day - 6]));
    let printed = rules(&((0..12).map(name).collect::<String>() + &as_dimacs(&clauses)));
    assert!(printed.starts_with("let Set1 = {ann,bob}\n"), "{printed}");
}

#[test]
fn the_lines_of_other_dialects_are_constraints_as_they_stand() {
    let knf = "p knf 9 4\nk 2 1 2 3 0\nk 2 4 5 6 0\nk 2 7 8 9 0\nk 2 -1 -1 -5 0\n";
    assert!(
        rules(knf).contains("for i in 1..3: atleast(2, x[i,j] for j in 1..3)"),
        "{}",
        rules(knf)
    );
    let plus = "p cnf+ 4 4\n1 2 3 <= 1\n1 -2 4 >= 0\n<= 2\n3 4 <= 7\n";
    for (file, vars) in [(knf, 9), (plus, 4), ("p cnf 4 3\nx1 -2 3 0\nx4 0\nx1 1 2 0\n", 4)] {
        assert_eq!(check(file, &Vec::from_iter(1..=vars)), vars as usize);
    }
}
