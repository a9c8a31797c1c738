//! A core as a file of its own, which keeps its section comments, names and source lines.

use super::sections::{SectionModes, Sections};
use super::{LocatedCore, Member};
use crate::logic::formula::Formula;
use crate::logic::{ClauseId, Core, Lit, Problem};
use crate::syntax::{Document, Language, Section, Span, dimacs};

const RANGES_A_LINE: usize = 10;

/// An unsatisfiable file of the core's clauses, the background, and its pins as units. A comment
/// above each section's clauses says where they come from.
pub(crate) fn core_as_dimacs(
    core: &Core,
    problem: &Problem,
    sections: &Sections,
    document: &Document,
) -> String {
    let (cnf, support) = (core.cnf(problem), Vec::from_iter(core.support(problem)));
    let printed = dimacs::print(&cnf, &problem.names.restricted(cnf.vars()));
    let clauses = support.len() + core.pins().count();
    // The printer writes a line for each clause, after the names and the header.
    let mut lines = printed.split_inclusive('\n');
    let mut text: String = lines.by_ref().take(printed.lines().count() - clauses).collect();
    let section = |id: &ClauseId| sections.get(problem.origin(*id));
    for run in
        support.chunk_by(|a, b| section(a).map(|it| it.start) == section(b).map(|it| it.start))
    {
        text.extend(section(&run[0]).map(|it| dimacs_comment(it, document) + "\n"));
        let ranges = line_ranges(run.iter().map(|&id| document.item_line(problem.origin(id)) + 1));
        text.extend(
            ranges.chunks(RANGES_A_LINE).map(|it| format!("c source: {}\n", it.join(", "))),
        );
        text.extend(lines.by_ref().take(run.len()));
    }
    text.extend(core.pins().next().map(|_| "c pinned\n"));
    text.extend(lines);
    text
}

/// The core of a formula file in that file's own language, with the trusted premises and the pins.
pub(crate) fn core_as_premises(
    located: &LocatedCore,
    problem: &Problem,
    document: &Document,
) -> String {
    let (text, sections) = (document.text(), Sections::new(document, &SectionModes::default()));
    let parse = document.formulas().expect("only formulas have premises");
    let mut members: Vec<Member> =
        located.core.support(problem).map(|id| Member::of(id, problem)).collect();
    members.dedup();
    let (mut lines, mut last_comment) = (Vec::new(), None);
    for member in members {
        let item = member.item;
        let comment = sections.get(item).and_then(|section| section.comment);
        if let Some(comment) = comment.filter(|&it| last_comment.replace(it) != Some(it)) {
            lines.push(text.slice(Span::new(comment.start.max(text.start()), comment.end)).into());
        }
        let (place, statement) =
            (member.place(document), parse.statement(item).expect("a core is of this text"));
        // An instance stands by itself, without the `let` names that its template needs.
        let instances = match (member.instance(document), statement.expansion()) {
            (Some((_, instance)), _) => instance..instance + 1,
            (None, Some(expansion)) => 0..expansion.instance_count(),
            (None, None) => {
                lines.push(format!("{} % {place}", text.slice(statement.span())));
                continue;
            }
        };
        lines.extend(
            instances.map(|it| format!("{} % {place}", statement.instance_text(it, usize::MAX))),
        );
    }
    let pin = |pin: Lit| parse.printer(document.names()).print(Formula::clause(&[pin]).root());
    lines.extend(located.core.pins().map(|it| pin(it) + " % pinned"));
    lines.into_iter().map(|line| line + text.line_ending()).collect()
}

/// A bare title such as `3 queens` would read as a name, so it is copied as written or bracketed.
fn dimacs_comment(section: &Section, document: &Document) -> String {
    let written = section.comment.filter(|_| document.language() == Language::Dimacs);
    let written = written.map(|span| document.text().slice(span)).filter(|it| it.starts_with('c'));
    written.map_or_else(|| format!("c [{}]", section.title), |it| it.into_owned())
}

/// `line 3`, `lines 7-12`, for ascending numbers.
fn line_ranges(lines: impl Iterator<Item = usize>) -> Vec<String> {
    let lines: Vec<usize> = lines.collect();
    let range = |run: &[usize]| match (run[0], run[run.len() - 1]) {
        (first, last) if first == last => format!("line {first}"),
        (first, last) => format!("lines {first}-{last}"),
    };
    lines.chunk_by(|a, b| b - a <= 1).map(range).collect()
}
