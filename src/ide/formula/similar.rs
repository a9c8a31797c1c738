//! The hint for a likely typing slip: a variable that occurs once and is one letter from another.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Budget, Interrupt, Var};
use crate::syntax::formula::{Flavor, INDEX_CLOSERS, Parse, Statement, WordKind};
use crate::syntax::{Code, Edit, Finding, Findings, Severity, Span};

/// Shorter names all resemble each other, and longer ones are generated, so neither is compared.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=48;

/// The heads of families are compared in pairs.
const MAX_FAMILIES: usize = 500;

/// The name itself, and the name without each of its letters: two names that are one letter apart
/// share one of these. Digits stay, since `door1` and `door2` are meant to differ.
fn keys(name: &str) -> impl Iterator<Item = u64> {
    let letters = name.char_indices().filter(|(_, found)| !found.is_numeric());
    let without =
        letters.map(|(at, letter)| [&name[..at], &name[at + letter.len_utf8()..]].concat());
    without.chain([name.to_owned()]).map(|key| FxBuildHasher.hash_one(key))
}

pub(super) fn add(
    findings: &mut Findings,
    parse: &Parse,
    budget: &Budget,
) -> Result<(), Interrupt> {
    let variables = parse.variables();
    let mut uses = vec![(0, Span::default()); variables.count()];
    for statement in parse.statements() {
        for (node, local) in statement.occurrences() {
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
    // `P(a)` and `P(b)` are meant to differ, and what a template makes has no place in the text.
    ranked.retain(|(var, name)| {
        uses[var.index()].0 > 0
            && !(parse.flavor() == Flavor::Formula && name.ends_with(INDEX_CLOSERS))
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
        slip(variables.name(var), uses[var.index()].1, variables.name(other), uses[other.index()].1)
    };
    findings.add_counted(slips.len(), slips.iter().map(hint));
    add_for_families(findings, parse);
    Ok(())
}

/// Finds likely slips in the heads of indexed names: `colur[v,c]` beside `colour[v,c]`.
fn add_for_families(findings: &mut Findings, parse: &Parse) {
    let mut heads = FxHashMap::<_, (usize, Span)>::default();
    for word in
        parse.templates().flat_map(Statement::words).filter(|it| it.kind == WordKind::Family)
    {
        heads.entry(word.name).or_insert((0, word.span)).0 += 1;
    }
    let mut ranked =
        Vec::from_iter(heads.iter().filter(|(name, _)| LENGTHS.contains(&name.chars().count())));
    ranked.sort_by_key(|&(_, &(count, first))| (std::cmp::Reverse(count), first));
    ranked.truncate(MAX_FAMILIES);
    for (index, &(name, &(count, span))) in ranked.iter().enumerate() {
        if let Some((meant, (_, first))) =
            ranked[..index].iter().find(|it| count == 1 && is_slip(name, it.0))
        {
            findings.extend([slip(name, span, meant, *first)]);
        }
    }
}

fn slip(name: &str, span: Span, meant: &str, first: Span) -> Finding {
    let message = format!("`{name}` occurs only here. Did you mean `{meant}`?");
    Finding::new(Code::SimilarName, Severity::Hint, span, message)
        .related(first, format!("`{meant}` first occurs here"))
        .suggestion(format!("Change to `{meant}`"), vec![Edit::replace(span, meant)])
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
