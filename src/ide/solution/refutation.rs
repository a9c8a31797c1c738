//! Why there is no model: the sections to blame, the chain of propagations, and the folded core.

use super::choice::{Choice, Row, Section, at_line, button, origin_button};
use super::wording;
use crate::document::{
    Blame, Folded, Grouping, LocatedCore, Member, SectionMode, State, unit_name,
};
use crate::ide::Snapshot;
use crate::logic::words::{counted, grouped};
use crate::syntax::{self, Document};
use crate::view::{Column, Tone, Windows};

pub(crate) fn refutation(snapshot: &Snapshot, windows: &Windows) -> Vec<Section> {
    let verdict = &snapshot.verdict;
    let mut sections = Vec::from_iter(section_table(snapshot, windows));
    let (State::Unsat(refuted), Some(located)) = (&verdict.state, verdict.core()) else {
        return sections;
    };
    let blame = refuted.blame.ready().map(|blame| &**blame);
    sections.push(core_table(snapshot, located, blame, windows));
    sections.extend(blame.and_then(|blame| chain_table(snapshot, blame, windows)));
    sections
}

/// All sections, those with a share of the core first.
fn section_table(
    Snapshot { document, verdict, .. }: &Snapshot,
    windows: &Windows,
) -> Option<Section> {
    let (sections, core) = (&verdict.sections, verdict.core().map_or(&[][..], |it| &it.members));
    // The last entry is for what lies in no section.
    let mut shares = vec![0; sections.all.len() + 1];
    core.iter().for_each(|it| shares[sections.of_item(it.item).unwrap_or(sections.all.len())] += 1);
    let mut order: Vec<usize> =
        (0..shares.len()).filter(|&at| at < sections.all.len() || shares[at] > 0).collect();
    order.sort_by_key(|&index| {
        (
            shares[index] == 0,
            sections.all.get(index).is_none_or(|it| it.2 == SectionMode::On) && shares[index] == 0,
        )
    });
    let mut columns = vec![
        Column::number("Line"),
        Column::text("Section"),
        Column::text("State"),
        Column::number("Size"),
    ];
    columns.extend((!core.is_empty()).then(|| Column::number("Share of the core")));
    let table = windows.get("sections").table(columns, order.len(), |place| {
        let share = shares[order[place]];
        let tone = if share > 0 { Tone::Conflict } else { Tone::Plain };
        let blamed = if share > 0 { "clashes" } else { "" };
        let mut row = match sections.all.get(order[place]) {
            None => Row {
                cells: ["", "Outside all sections", blamed, ""].map(String::from).into(),
                tone,
                ..Row::default()
            },
            Some((section, key, mode)) => {
                let set = |title, letter, mode| {
                    button(title, letter, Choice::Section { key: key.clone(), mode })
                };
                let (trust, off) = (
                    set("Trust", 't', SectionMode::Trusted),
                    set("Switch off", 'o', SectionMode::Off),
                );
                let (state, tone, actions) = match mode {
                    SectionMode::On => (blamed, tone, vec![trust, off]),
                    SectionMode::Trusted => {
                        ("trusted", Tone::Satisfied, vec![set("Doubt", 'u', SectionMode::On), off])
                    }
                    SectionMode::Off => {
                        ("off", Tone::Muted, vec![set("Switch on", 'u', SectionMode::On)])
                    }
                };
                let line = document.text().line_of(section.start);
                let cells = vec![
                    (line + 1).to_string(),
                    section.title.clone(),
                    state.to_owned(),
                    grouped(section_size(document, section)),
                ];
                Row { cells, tone, source: at_line(line), actions }
            }
        };
        let percent = || (100.0 * share as f64 / core.len() as f64).round().max(1.0);
        row.cells.extend((!core.is_empty()).then(|| {
            if share == 0 { String::new() } else { format!("{} ({}%)", grouped(share), percent()) }
        }));
        row
    });
    let clashing = shares.iter().filter(|&&share| share > 0).count();
    let title = match &verdict.state {
        State::Unsat(refuted) if clashing > 0 => {
            let is_minimal = refuted.blame.ready().and(refuted.among_sections.ready()).is_some();
            let kind = if is_minimal { "a minimal set" } else { "perhaps not a minimal set" };
            format!(
                "Sections that clash: {} of {}, {kind}",
                grouped(clashing),
                grouped(order.len())
            )
        }
        _ => format!("Sections ({})", grouped(order.len())),
    };
    (!sections.all.is_empty()).then(|| Section::new("sections", title, table))
}

/// A template counts as its instances, as it does in a core.
fn section_size(document: &Document, section: &syntax::Section) -> usize {
    let Some(parse) = document.formulas() else { return section.size() };
    let templates =
        parse.templates().filter(|it| section.items.iter().any(|items| items.contains(&it.id.0)));
    let instances = templates.filter_map(|it| it.expansion()).map(|it| it.instance_count());
    instances.fold(section.size(), |size, count| size + count - 1)
}

/// A line of the core's table.
enum Line<'a> {
    Constraint(&'a Folded),
    /// With whether it stands under its constraint.
    Member(Member, bool),
}

fn core_table(
    snapshot: &Snapshot,
    located: &LocatedCore,
    blame: Option<&Blame>,
    windows: &Windows,
) -> Section {
    let Snapshot { document, verdict, .. } = snapshot;
    let (problem, sections) = (&verdict.problem, &verdict.sections);
    let mut lines: Vec<Line<'_>> = Vec::new();
    let mut listed = rustc_hash::FxHashSet::default();
    for folded in blame.iter().flat_map(|blame| &blame.folded) {
        let mut members: Vec<Member> =
            folded.clauses.iter().map(|&id| Member::of(id, problem)).collect();
        members.retain(|&member| listed.insert(member));
        // An XOR line or a formula is a constraint already, and its clauses are not the user's.
        let is_written = |&id: &_| document.is_one_clause(problem.origin(id));
        let is_folded = folded.constraint.is_some() && folded.clauses.iter().all(is_written);
        lines.extend(is_folded.then_some(Line::Constraint(folded)));
        // The clauses of a block mean nothing without its helpers.
        if is_folded && let Some(Grouping::Known { has_helpers: true, .. }) = folded.constraint {
            continue;
        }
        lines.extend(members.into_iter().map(|member| Line::Member(member, is_folded)));
    }
    if blame.is_none() {
        lines.extend(located.members.iter().map(|&member| Line::Member(member, false)));
    }
    let mut columns = vec![Column::number("Line"), Column::text("Says")];
    columns.extend((!sections.all.is_empty()).then(|| Column::text("Section")));
    let has_origins = document.dimacs().is_some_and(|parse| parse.origins().next().is_some());
    columns.extend(has_origins.then(|| Column::text("Made at")));
    let table = windows.get("core").table(columns, lines.len(), |index| {
        let (item, says, tone) = match lines[index] {
            Line::Member(member, false) => {
                (member.item, wording::member(document, member), Tone::Plain)
            }
            Line::Member(member, true) => {
                (member.item, format!("↳ {}", wording::member(document, member)), Tone::Muted)
            }
            Line::Constraint(Folded { constraint, clauses }) => {
                let (words, size) = match constraint.as_ref().expect("the line is for a constraint")
                {
                    Grouping::Spelled(shape, size) => {
                        (wording::constraint(shape, document.shown_names()), Some(*size))
                    }
                    Grouping::Known { words, size, .. } => (words.clone(), *size),
                };
                let share = match size {
                    Some(size) => format!(
                        "{} of its {}",
                        grouped(clauses.len()),
                        counted(size, unit_name(document))
                    ),
                    None => counted(clauses.len(), unit_name(document)),
                };
                (problem.origin(clauses[0]), format!("{words} ({share})"), Tone::Plain)
            }
        };
        let line = document.item_line(item);
        let section = || {
            sections.get(item).map(|section| section.short_title().to_owned()).unwrap_or_default()
        };
        let origin = || document.origin(item).map(|it| it.to_string()).unwrap_or_default();
        let cells = [(line + 1).to_string(), says]
            .into_iter()
            .chain((!sections.all.is_empty()).then(section))
            .chain(has_origins.then(origin))
            .collect();
        let actions = Vec::from_iter(origin_button(document, item));
        Row { cells, tone, source: at_line(line), actions }
    });
    let inferred =
        if document.inferred_layouts().is_empty() { "" } else { ", with inferred names" };
    Section::new(
        "core",
        format!("The {}: {}{inferred}", located.kind(), located.share(document)),
        table,
    )
}

fn chain_table(
    Snapshot { document, verdict, .. }: &Snapshot,
    blame: &Blame,
    windows: &Windows,
) -> Option<Section> {
    let links = wording::readable(blame.chain.as_ref()?, document, &verdict.problem)?;
    let columns = vec![Column::number("Step"), Column::text("Says"), Column::number("Line")];
    let table = windows.get("chain").table(columns, links.len(), |index| {
        let (sentence, line) = wording::link(document, &verdict.problem, links[index], None);
        let (says, tone) = match index + 1 == links.len() && index > 0 {
            true => (format!("but {sentence}: a contradiction"), Tone::Conflict),
            false => (sentence, Tone::Plain),
        };
        let cells = vec![
            (index + 1).to_string(),
            says,
            line.map(|it| (it + 1).to_string()).unwrap_or_default(),
        ];
        Row { cells, tone, source: line.map(at_line).unwrap_or_default(), ..Row::default() }
    });
    Some(Section::new("chain", format!("Why, in {}", counted(links.len(), "step")), table))
}
