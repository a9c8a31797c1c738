//! Any sequence of edits parses like a fresh open, and no text upsets a feature.

use cnfls::ide::Snapshot;
use cnfls::ide::actions::{self, Context};
use cnfls::syntax::formula::Polarities;
use cnfls::syntax::{Document, Edit, Span};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::formula::indexed::Model;
use crate::formula::oracle::{Sample, parse};

const PIECES: &[&str] = &[
    "",
    "",
    "",
    "\n",
    "\n",
    "\r\n",
    "\r",
    "\n\n\n",
    " ",
    "  ",
    "a",
    "é₁",
    "12",
    "goal ",
    "goal",
    "order ",
    "order a > b\n",
    "h:",
    "\n(a) ",
    "1. ",
    ":",
    "&",
    "\n& ",
    "->",
    "-",
    ">",
    "<-",
    "!",
    "(",
    ")",
    "[",
    "]",
    "[[",
    ",",
    ";",
    "%",
    "% c\n",
    "/",
    "$",
    "😀",
    "\u{feff}",
    "not ",
    "∧",
    "true",
    "let N = 2\n",
    "let ",
    "for i in 1..N: ",
    " for j in S",
    " if ",
    "x[i]",
    "..",
    "N",
    "exactly(1, ",
    "And(",
    "{",
    "}",
    "\\neg ",
    " ⊨ ",
    "\n---\n",
    "\n∴ ",
    "\na'\n",
    " ⇔ ",
    "x_i",
    "+1",
];

fn everything(document: &Document) -> String {
    let parse = parse(document);
    let statements = parse.statements().map(|statement| {
        let places = statement.tree().parts().map(|part| part.id());
        let places: Vec<_> = places.map(|id| (statement.token(id), statement.outer(id))).collect();
        let head = (statement.id, statement.kind(), statement.span(), statement.label());
        format!("{head:?} {:?} {places:?}\n", statement.meaning())
    });
    let whole =
        (document.findings(1000).kept, parse.names().sorted(), parse.spelling(), parse.anchor());
    let usage = parse.variables().iter().map(|(_, name)| {
        let usage = parse.usage();
        let (var, polarities) = usage.get(name).filter(|it| it.1 != Polarities::default())?;
        let ranks = (usage.statistics.resolve_rank(var), usage.statistics.split_rank(var));
        Some(format!("{polarities:?} {:?} {ranks:?}", usage.statistics.get(var)))
    });
    format!("{}{whole:?}{:?}", statements.collect::<String>(), usage.collect::<Vec<_>>())
}

fn random_edit(sample: &mut Sample, document: &Document) -> Edit {
    let (rng, text) = (&mut sample.rng, document.text());
    let start = text.floor_boundary(rng.random_range(0..=text.len()));
    let end = text.floor_boundary(start + [0, 0, 1, 3, 30].choose(rng).unwrap());
    Edit::replace(Span::new(start, end), *PIECES.choose(rng).unwrap())
}

#[test]
fn edits_parse_like_a_fresh_open() {
    for seed in 0..90 {
        let mut sample = Sample::new(seed);
        let more: String = (0..8).map(|n| Sample::new(3 * (seed + n) + 1).text + "\n").collect();
        // A long comment puts a statement's continuation beyond the parser's first window.
        let more = if seed % 2 == 1 { Model::new(seed).text + &more } else { more };
        let text = format!("{more}a\n%{}\n& b\n{}", "x".repeat(1500), sample.text);
        let size = [1, 16, 64][seed as usize / 3 % 3];
        let mut document = Document::with_block_size(&text, sample.language, "", size);
        for _ in 0..20 {
            document.edit(&random_edit(&mut sample, &document));
            let fresh = Document::new(&document.text().to_string(), sample.language);
            assert_eq!(everything(&document), everything(&fresh), "{}", document.text());
        }
    }
}

#[test]
fn features_answer_anywhere_in_any_text() {
    for mut sample in (0..300).map(Sample::new) {
        let mut document = sample.document();
        for _ in 0..sample.rng.random_range(0..5) {
            document.edit(&random_edit(&mut sample, &document));
        }
        let (text, snapshot) = (document.text().to_string(), Snapshot::new(document));
        let (features, whole) = (snapshot.features(), Span::new(0, text.len()));
        assert!(features.tokens(whole).is_sorted_by(|a, b| a.span.end <= b.span.start), "{text}");
        assert!(features.symbols().iter().all(|symbol| symbol.span.covers(symbol.focus)), "{text}");
        assert!(features.folds().iter().all(|fold| whole.covers(fold.span)), "{text}");
        for finding in snapshot.document.findings(100).kept {
            assert!(
                finding.fixes.iter().all(|fix| snapshot.document.text().edited(&fix.edits) != text)
            );
        }
        for offset in (0..=text.len()).filter(|&at| text.is_char_boundary(at)).step_by(3) {
            assert!(
                features.hover(offset).is_none_or(|hover| text.get(hover.span.range()).is_some())
            );
            assert!(
                features.selection_ranges(offset).is_sorted_by(|a, b| b.covers(*a)),
                "{offset} in {text}"
            );
            let found = features.occurrences(offset, whole);
            assert!(found.iter().all(|one| text[one.span.range()] == text[found[0].span.range()]));
            assert!(
                features
                    .completions(offset)
                    .iter()
                    .all(|c| text.get(c.edit.span.range()).is_some())
            );
            if offset.is_multiple_of(30) {
                let offers =
                    actions::at_cursor(&Context::new(&snapshot, Span::empty(offset)), |a| {
                        a.kind.starts_with("refactor")
                    });
                assert!(offers.is_empty() || !snapshot.document.has_errors(), "{text}");
            }
        }
    }
}
