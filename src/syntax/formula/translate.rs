//! Any document as a formula or limboole file.

use rustc_hash::FxHashSet;

use super::conjuncts::CONJUNCT;
use super::{Flavor, Helpers, Kind, Printer, Spelling};
use crate::logic::formula::{Builder, Formula, Op, Sub};
use crate::logic::words::counted;
use crate::logic::{Names, Var};
use crate::syntax::{Dialect, Document, Parse, dimacs};

/// Says why `document` cannot be written as formulas.
pub fn check_translatable(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        Dialect::Cnf | Dialect::Xcnf | Dialect::Formula | Dialect::Limboole => Ok(()),
        dialect => Err(format!("Formulas cannot say all that this {dialect} file says.")),
    }
}

/// What a file loses when it is written in another language, or as DIMACS by way of formulas.
pub fn losses(document: &Document) -> Vec<String> {
    let mut lost = Vec::new();
    match document.parse() {
        Parse::Dimacs(parse) => {
            if parse.counts_models() {
                lost.push("the directives for model counters".to_owned());
            }
            let unused = parse.variable_count() as usize - parse.statistics().used();
            if unused > 0 {
                lost.push(format!("{} that no clause uses", counted(unused, "variable")));
            }
        }
        Parse::Formula(parse) => {
            if parse.count(Kind::Order) > 0 {
                lost.push("the ordering".to_owned());
            }
            let unused = parse.variables().count() - parse.premise_vars().len();
            if unused > 0 {
                lost.push(format!("{} that no premise uses", counted(unused, "variable")));
            }
        }
    }
    lost
}

/// A line for each clause, XOR or conjunct. A file of the wanted flavour is only formatted.
pub fn translate(document: &Document, flavor: Flavor) -> Result<String, String> {
    check_translatable(document)?;
    let (vars, note, premises, expanded, old_names);
    let conjuncts: Box<dyn Iterator<Item = Formula>> = match document.parse() {
        Parse::Formula(parse) if parse.flavor() == flavor => return Ok(parse.formatted()),
        Parse::Formula(parse) => {
            expanded = parse.expanded(Helpers::Forbidden)?;
            (premises, note, old_names) =
                (expanded.premises(), parse.goals_left_out(), expanded.names());
            vars = premises.root().vars();
            Box::new(premises.root().chain(Op::And).into_iter().map(Sub::to_formula))
        }
        Parse::Dimacs(parse) => {
            (vars, note) = (parse.statistics().iter().map(|(var, _)| var).collect(), None);
            old_names = parse.names();
            Box::new(parse.items().map(|item| {
                let op = if item.kind() == dimacs::Kind::Xor { Op::Xor } else { Op::Or };
                Formula::build(|out| {
                    out.push_chain(op, item.lits.iter().copied(), Builder::push_lit)
                })
            }))
        }
    };
    let names = legal_names(&vars, old_names, flavor);
    let renamed = vars.iter().filter_map(|&var| {
        let (old, new) = (old_names.get(var)?, names.get(var)?);
        (old != new).then(|| format!("{new} stands for {old}"))
    });
    let mut text: String =
        note.into_iter().chain(renamed).map(|line| format!("% {line}\n")).collect();
    let printer = Printer { spelling: Spelling::plain(flavor), names: &names };
    let mut conjuncts = conjuncts.peekable();
    // Limboole itself refuses a file without a formula.
    let filler =
        (flavor == Flavor::Limboole && conjuncts.peek().is_none()).then(|| Formula::constant(true));
    for (index, conjunct) in conjuncts.chain(filler).enumerate() {
        let parent = CONJUNCT.filter(|_| flavor == Flavor::Limboole);
        let joint = if parent.is_some() && index > 0 { "& " } else { "" };
        text.extend([joint, &printer.operand(conjunct.root(), parent), "\n"]);
    }
    Ok(text)
}

/// A different name of `flavor` for each variable. Those that are legal as they are come first.
fn legal_names(vars: &[Var], old: &Names, flavor: Flavor) -> Names {
    let (mut names, mut taken) = (Names::default(), FxHashSet::default());
    for &var in vars {
        if let Some(name) = old.get(var).filter(|name| flavor.is_name(name))
            && taken.insert(name.to_owned())
        {
            names.insert(var, name);
        }
    }
    for &var in vars {
        if names.get(var).is_some() {
            continue;
        }
        let mut name = old.get(var).map_or_else(|| format!("x{var}"), |name| legal(name, flavor));
        while !taken.insert(name.clone()) {
            name = format!("{name}_{var}");
        }
        names.insert(var, name);
    }
    names
}

fn legal(name: &str, flavor: Flavor) -> String {
    let keep = |found: char| if flavor.continues_name(found) && found != '-' { found } else { '_' };
    let name: String = name.chars().map(keep).collect();
    let candidates = [name.clone(), format!("_{name}"), format!("{name}_")];
    candidates.into_iter().find(|name| flavor.is_name(name)).unwrap_or_else(|| format!("_{name}_"))
}
