//! Hovers on a literal, on a clause's `0` and on the header.

use super::File;
use crate::ide::solution::wording;
use crate::ide::{Hover, Markup, Snapshot, statistics};
use crate::logic::structure::Form;
use crate::logic::words::{SENTENCE, counted, grouped, shortened};
use crate::logic::{ClauseId, Lit, Names, Var, constraints};
use crate::syntax::dimacs::{Item, Kind, Parse, Part};
use crate::syntax::{Dialect, Document, Span};

/// A clause's constraint is sought within this many bytes of it, so that a hover stays quick.
const NEIGHBOURHOOD: usize = 16 << 10;

pub(super) fn at(file: &File<'_, Parse>, offset: usize) -> Option<Hover> {
    let mut content = Markup::default();
    let span = if let Some((span, lit)) = file.parse.literal_at(offset) {
        variable(&mut content, file, lit.var(), file.parse.part_at(offset).map(|it| it.0));
        span
    } else if let Some((found, ..)) = file.parse.part_at(offset) {
        item(&mut content, file, &found);
        found.span
    } else {
        let header = file.parse.header().filter(|header| header.span.touches(offset))?;
        overview(&mut content, file.parse);
        for layout in file.snapshot.document.inferred_layouts() {
            content.paragraph(format!("Inferred: {}", layout.naming_line()));
        }
        header.span
    };
    Some(Hover { span, content })
}

/// `item` is where it stands, unless that is a comment.
fn variable(markup: &mut Markup, file: &File<'_, Parse>, var: Var, item: Option<Item<'_>>) {
    let document = &file.snapshot.document;
    let names = document.shown_names();
    markup.heading(match names.get(var) {
        Some(name) if document.has_inferred_name(var) => {
            format!("{name} (inferred name of variable {var})")
        }
        Some(name) => format!("{} (variable {var})", shortened(name, 200)),
        None => format!("Variable {var}"),
    });
    if let Some(sentence) = file.snapshot.verdict.describe(var) {
        markup.paragraph(sentence);
    }
    markup.lines(item.iter().flat_map(|item| belonging(file, item, "This clause")));
    statistics::describe(markup, file.parse.statistics(), var, names);
    statistics::rank(markup, file.parse.statistics(), var);
}

fn item(markup: &mut Markup, file: &File<'_, Parse>, item: &Item<'_>) {
    let (parse, Snapshot { document, verdict, .. }) = (file.parse, file.snapshot);
    let names = document.shown_names();
    let word = |wanted: Part| {
        let part = item.parts().into_iter().find(|(_, part)| *part == wanted);
        part.map(|(span, _)| shortened(&parse.text().slice(span), 40)).unwrap_or_default()
    };
    let number = grouped((item.id.0 + 1).saturating_sub(parse.totals().of(Kind::Quantifier)));
    let place = format!("{number} of {}", grouped(parse.totals().counted()));
    let (title, joint, empty) = match item.kind() {
        Kind::Clause => match parse.dialect() {
            Dialect::Wcnf => (format!("Clause {place}, hard"), " ∨ ", "⊥"),
            Dialect::Gcnf => (format!("Clause {place}, in group {}", item.group), " ∨ ", "⊥"),
            Dialect::Icnf => {
                (format!("Clause {}", grouped(parse.rank_in_kind(item) + 1)), " ∨ ", "⊥")
            }
            _ => (format!("Clause {place}"), " ∨ ", "⊥"),
        },
        Kind::Soft => {
            (format!("Clause {place}, soft with weight {}", word(Part::Amount)), " ∨ ", "⊥")
        }
        Kind::Xor => (format!("XOR {place}: an odd number is true"), " ⊕ ", "⊥"),
        Kind::Cardinality => {
            let (relation, bound) = item.cardinality().unwrap_or_default();
            (format!("Constraint {place}: {} {bound} true", relation.words()), ", ", "none")
        }
        Kind::Cube => {
            (format!("Cube {}: assumed together", parse.rank_in_kind(item) + 1), " ∧ ", "⊤")
        }
        Kind::Quantifier => match &*word(Part::Keyword) {
            "a" => ("For all".to_owned(), ", ", "none"),
            "e" => ("There exist".to_owned(), ", ", "none"),
            _ => ("The first variable exists, and depends on the rest".to_owned(), ", ", "none"),
        },
    };
    markup.heading(title);
    markup.code(if item.lits.is_empty() {
        empty.to_owned()
    } else {
        written(item.lits, names, joint)
    });
    markup.lines(belonging(file, item, "It"));
    if verdict.in_core(item.id) {
        markup.paragraph("It is in the unsatisfiable core.");
    } else if verdict.has_model() && matches!(item.kind(), Kind::Clause | Kind::Soft) {
        let is_true = |lit: &Lit| verdict.value(lit.var()) == Some(lit.is_positive());
        let reasons: Vec<Lit> = item.lits.iter().copied().filter(is_true).collect();
        if !reasons.is_empty() {
            markup.paragraph(format!("True in the model by {}.", written(&reasons, names, ", ")));
        }
    }
}

/// The section, the constraint and the rule that the item is in, and where it was made. The first
/// sentence calls it `subject`.
fn belonging(file: &File<'_, Parse>, item: &Item<'_>, subject: &str) -> Vec<String> {
    let (parse, document) = (file.parse, &file.snapshot.document);
    let section =
        parse.title_above(item.span.start).map(|title| format!("stands under “{title}”."));
    let constraint =
        in_structure(document, item).or_else(|| membership(parse, item, document.shown_names()));
    let origin = document.origin(item.id).map(|origin| format!("was made at {origin}."));
    let predicates = section.into_iter().chain(constraint).chain(origin);
    let subjects = [subject].into_iter().chain(std::iter::repeat("It"));
    subjects.zip(predicates).map(|(subject, rest)| format!("{subject} {rest}")).collect()
}

/// The constraint of the file's structure that this clause is in, and which instance of which rule
/// that is. The sentence lacks its subject.
fn in_structure(document: &Document, item: &Item<'_>) -> Option<String> {
    let (structure, names) = (document.structure()?, document.shown_names());
    let id = structure.constraints.owner(ClauseId::from_index(item.id.0))?;
    let constraint = &structure.constraints[id];
    let is_folded = constraint.form != Form::CLAUSE && item.kind() == Kind::Clause;
    let folded =
        is_folded.then(|| one_of(constraint.size as usize, &structure.in_words(id, names)));
    let instance = constraint.rule.zip(structure.binding(id, names)).map(|(rule, binding)| {
        let title = structure.title(&structure.rules[rule as usize], names);
        format!("is the rule “{title}”, with {binding}.")
    });
    Some(Vec::from_iter(folded.into_iter().chain(instance)).join(" That "))
        .filter(|it| !it.is_empty())
}

fn one_of(clauses: usize, constraint: &str) -> String {
    format!("is one of the {} that say: {constraint}.", counted(clauses, "clause"))
}

/// The constraint that this clause spells together with its neighbours, if there is one.
fn membership(parse: &Parse, item: &Item<'_>, names: &Names) -> Option<String> {
    let text = parse.text();
    let around = Span::new(
        item.span.start.saturating_sub(NEIGHBOURHOOD),
        text.len().min(item.span.end + NEIGHBOURHOOD),
    );
    let near: Vec<Item<'_>> = parse.items_meeting(around).filter(Item::is_sound_clause).collect();
    let own = ClauseId::from_index(near.iter().position(|it| it.id == item.id)?);
    let found = constraints::containing(&near.iter().map(|it| it.lits).collect(), &[own])
        .into_iter()
        .next()?;
    Some(one_of(found.clauses.len(), &wording::constraint(&found.shape, names)))
}

/// In logical notation: `¬rain ∨ x2`.
fn written(lits: &[Lit], names: &Names, joint: &'static str) -> String {
    let word = |lit: &Lit| {
        let unnamed = || (format!("x{}", lit.var()), lit.is_positive());
        let (name, value) =
            names.value(*lit).map_or_else(unnamed, |it| (shortened(it.0, 80), it.1));
        if value { name } else { format!("¬{name}") }
    };
    SENTENCE.joined_by(joint).join(lits.iter().map(word), lits.len())
}

fn overview(markup: &mut Markup, parse: &Parse) {
    let (totals, statistics) = (parse.totals(), parse.statistics());
    let (variables, clauses) = (statistics.used(), totals.of(Kind::Clause) + totals.of(Kind::Soft));
    markup.heading(format!(
        "{}: {}, {}",
        parse.dialect(),
        counted(variables, "variable"),
        counted(clauses, "clause")
    ));
    let mut facts = vec![counted(totals.literals as usize, "literal")];
    if variables > 0 {
        facts.push(format!("ratio {:.2} clauses a variable", clauses as f64 / variables as f64));
    }
    if variables < totals.highest_var as usize {
        facts.push(format!("highest variable {}", totals.highest_var));
    }
    let others = [
        (Kind::Soft, "soft clause"),
        (Kind::Xor, "XOR"),
        (Kind::Cardinality, "cardinality constraint"),
        (Kind::Cube, "cube"),
        (Kind::Quantifier, "quantifier line"),
    ];
    facts
        .extend(others.iter().filter(|o| totals.of(o.0) > 0).map(|o| counted(totals.of(o.0), o.1)));
    markup.paragraph(facts.join(" · "));

    let more = if totals.widest > 4 { format!("4 to {}", totals.widest) } else { "4".to_owned() };
    let mut rows = vec![vec!["width".to_owned()], vec!["clauses".to_owned()]];
    for (width, count) in ["0", "1", "2", "3", &more].into_iter().zip(totals.widths) {
        if count > 0 {
            rows[0].push(width.to_owned());
            rows[1].push(grouped(count as usize));
        }
    }
    if statistics.ranked() > 0 {
        markup.table(rows);
        let list = |vars: Vec<Var>, measure: &dyn Fn(Var) -> String| {
            let entry =
                |var| format!("{} ({})", shortened(&parse.names().var(var), 40), measure(var));
            vars.into_iter().map(entry).collect::<Vec<_>>().join(", ")
        };
        let product = |var| format!("product {}", grouped(statistics.get(var).product()));
        let total = |var| counted(statistics.get(var).total(), "time");
        let resolvable = match parse.allows_rewriting() {
            Ok(()) if parse.dialect() != Dialect::Qdimacs => statistics.best_to_resolve(3),
            _ => Vec::new(),
        };
        if !resolvable.is_empty() {
            markup.paragraph(format!("Best to resolve on: {}", list(resolvable, &product)));
        }
        markup
            .paragraph(format!("Best to split on: {}", list(statistics.best_to_split(3), &total)));
    }
}
