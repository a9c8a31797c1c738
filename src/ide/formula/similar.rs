//! The hint for a likely typing slip: a variable that occurs once and is one letter from another.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Budget, Interrupt, Var};
use crate::syntax::formula::Parse;
use crate::syntax::{Code, Edit, Finding, Findings, Severity, Span};

/// Shorter names all resemble each other, and longer ones are generated, so neither is compared.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=48;

/// The name itself, and the name without each of its letters: two names that are one letter apart
/// share one of these. Digits stay, since `door1` and `door2` are meant to differ.
fn keys(name: &str) -> impl Iterator<Item = u64> {
    let letters = name.char_indices().filter(|(_, found)| !found.is_numeric());
    let without =
        letters.map(|(at, letter)| [&name[..at], &name[at + letter.len_utf8()..]].concat());
    without.chain([name.to_owned()]).map(|key| FxBuildHasher.hash_one(key))
}

pub fn add(findings: &mut Findings, parse: &Parse, budget: &Budget) -> Result<(), Interrupt> {
    let variables = parse.variables();
    let mut uses = vec![(0, Span::default()); variables.count()];
    for statement in parse.statements() {
        for (node, local) in statement.tree().occurrences() {
            let (count, first) = &mut uses[statement.var(local).index()];
            if *count == 0 {
                *first = statement.token(node);
            }
            *count += 1;
        }
    }
    // The more frequent of two names is taken for the right one, or else the earlier.
    let mut ranked: Vec<(Var, &str)> = variables.iter().map(|(var, name)| (var, &**name)).collect();
    // A variable that is spelled like a keyword cannot be written just anywhere.
    ranked.retain(|(_, name)| {
        LENGTHS.contains(&name.chars().count()) && parse.flavor().is_name(name)
    });
    ranked.sort_by_key(|(var, _)| std::cmp::Reverse(uses[var.index()].0));

    let (mut known, mut slips) = (FxHashMap::<u64, Var>::default(), Vec::new());
    for (index, &(var, name)) in ranked.iter().enumerate() {
        if index.is_multiple_of(1024) {
            budget.check()?;
        }
        let near: Vec<Var> = keys(name).map(|key| *known.entry(key).or_insert(var)).collect();
        if uses[var.index()].0 == 1 {
            let mut near = near.into_iter().filter(|&other| other != var);
            slips.extend(
                near.find(|&other| is_slip(name, variables.name(other))).map(|other| (var, other)),
            );
        }
    }
    let hint = |&(var, other): &(Var, Var)| {
        let (name, meant, span) = (variables.name(var), variables.name(other), uses[var.index()].1);
        let message = format!("`{name}` occurs only here. Did you mean `{meant}`?");
        Finding::new(Code::SimilarName, Severity::Hint, span, message)
            .related(uses[other.index()].1, format!("`{meant}` first occurs here"))
            .suggestion(format!("Change to `{meant}`"), vec![Edit::replace(span, meant)])
    };
    findings.add_counted(slips.len(), slips.iter().map(hint));
    Ok(())
}

/// `door_a` and `door_b`, `doorA` and `doorB`, or `door` and `door'` are one family.
fn is_slip(name: &str, other: &str) -> bool {
    fn stem(name: &str) -> &str {
        let name = name.trim_end_matches('\'');
        let mut ending = name.char_indices().rev();
        match (ending.next(), ending.next()) {
            (Some((at, _)), Some((_, '_' | '.'))) => &name[..at],
            (Some((at, last)), Some((_, before)))
                if last.is_uppercase() && !before.is_uppercase() =>
            {
                &name[..at]
            }
            _ => name,
        }
    }
    strsim::osa_distance(name, other) == 1 && stem(name) != stem(other)
}
