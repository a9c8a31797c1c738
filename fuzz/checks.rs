//! What the fuzz targets check. The test suite replays each input in `finds/` through the same code.

use std::time::Duration;

use cnfls::document::claim::check_steps;
use cnfls::ide::actions::{self, Compute, Context, NewFile, Outcome, Scope};
use cnfls::ide::{Snapshot, diagnostics, fixes, lints};
use cnfls::logic::{Budget, Cancel, Cnf, Lit, Var};
use cnfls::syntax::{Document, Edit, Flaw, Language, Proof, Span, Text};

/// The first byte picks the file's name; the rest is its text.
pub fn dimacs(input: &[u8]) {
    let Some((choice, text)) = input.split_first() else { return };
    let name = if *choice == b'w' { "a.wcnf" } else { "a.cnf" };
    check(Document::named(&String::from_utf8_lossy(text), Language::Dimacs, name), *choice);
}

/// The first byte picks the language; the rest is the text.
pub fn formula(input: &[u8]) {
    let Some((choice, text)) = input.split_first() else { return };
    let language = if choice % 4 == 0 { Language::Limboole } else { Language::Formula };
    check(Document::new(&String::from_utf8_lossy(text), language), *choice);
}

/// The first byte picks the language and the size of blocks. Then come the text and its edits, with
/// a zero byte before each edit: where it starts, how much it removes, and what it inserts.
pub fn edits(input: &[u8]) {
    let Some((choice, rest)) = input.split_first() else { return };
    let languages = [Language::Dimacs, Language::Formula, Language::Dimacs, Language::Limboole];
    let (language, block_size) = (languages[usize::from(choice % 4)], usize::from(choice / 4) + 1);
    let mut parts = rest.split(|&byte| byte == 0);
    let mut text = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let mut document = Document::with_block_size(&text, language, "", block_size);
    for part in parts {
        let [start, len, inserted @ ..] = part else { continue };
        let start = text.floor_char_boundary(usize::from(*start) % (text.len() + 1));
        let span = Span::new(start, text.floor_char_boundary(start + usize::from(len % 32)));
        // Now and then a long run, to reach past what a block's parser is first shown.
        let times =
            if *len == u8::MAX && text.len() < 500 { 600 / inserted.len().max(1) } else { 1 };
        let edit = Edit::replace(span, String::from_utf8_lossy(inserted).repeat(times));
        text.replace_range(span.range(), &edit.text);
        document.edit(&edit);
        assert_eq!(document.text().to_string(), text);
        let fresh = Document::named(&text, language, "");
        assert_eq!(described(&document), described(&fresh), "{text:?}");
    }
}

/// The first byte picks which of the eight clauses over three variables are given, and the rest is a
/// proof. Only all eight are unsatisfiable, so the byte is mostly taken to leave out one or none.
pub fn proofs(input: &[u8]) {
    let Some((&choice, bytes)) = input.split_first() else { return };
    let Some(proof) = Proof::recognized(bytes.to_vec()) else { return };
    let is_given =
        |row: &u8| if choice < 128 { *row != choice % 16 } else { choice >> row & 1 == 0 };
    let clause = |row: u8| -> Vec<Lit> {
        (0..3).map(|index| Var::from_index(index).lit(row >> index & 1 == 0)).collect()
    };
    let cnf: Cnf = (0..8).filter(is_given).map(clause).collect();
    let is_satisfiable = cnf.len() < 8;
    let check = check_steps(proof, &cnf.into(), &Budget::unlimited()).unwrap();
    assert!(!(check.is_verified && is_satisfiable), "{check:?}");
    assert!(check.is_verified || check.line.is_some_and(|line| line <= bytes.len()), "{check:?}");
}

/// All that a parse tells about its text.
fn described(document: &Document) -> String {
    let snapshot = Snapshot::new(document.clone());
    let (whole, features) = (document.text().whole(), snapshot.features());
    let items: Vec<Span> =
        document.items_in(whole).into_iter().map(|id| document.item_span(id)).collect();
    let hovers: Vec<_> = items.iter().take(4).map(|span| features.hover(span.start)).collect();
    let mut findings = document.findings(usize::MAX).kept;
    findings.sort_by_key(|finding| (finding.span, finding.code));
    let about = (document.dialect(), document.anchor(), document.size(), document.names().sorted());
    let problem = document.problem().map(|problem| (problem.cnf, problem.origins));
    format!(
        "{about:?}\n{items:?}\n{findings:?}\n{problem:?}\n{hovers:?}\n{:?}",
        features.tokens(whole)
    )
}

/// Nothing panics, every span lies in the text, and what rewrites a sound file leaves it sound.
fn check(mut document: Document, choice: u8) {
    document.find_structure(&Budget::unlimited()).unwrap();
    let mut snapshot = Snapshot::new(document.clone());
    snapshot.lints = lints::lints(&document, &Budget::unlimited()).unwrap().into();
    let text = document.text();
    for finding in diagnostics::diagnostics(&snapshot) {
        assert_inside(text, finding.related.iter().map(|related| related.0).chain([finding.span]));
        // A fix that fails is not offered. That is to be expected among other errors, and in DIMACS,
        // where a guess at a missing zero can change how the header's count is explained.
        let must_pass = !document.has_errors() && document.language() != Language::Dimacs;
        for fix in &finding.fixes {
            drop(text.edited(&fix.edits));
            if let (Err(flaw), true) = (fixes::verify(&document, fix), must_pass) {
                panic!("“{}” in {:?}: {flaw:?}", fix.title, text.to_string());
            }
        }
    }
    let fixed = document.edited(&fixes::all(&snapshot));
    assert!(document.has_errors() || !fixed.has_errors(), "fix-all broke {:?}", text.to_string());

    let cursor = text.floor_boundary(usize::from(choice) % (text.len() + 1));
    check_features(&snapshot, cursor);
    if !document.has_errors() {
        check_format(&document);
        check_actions(&Context::new(&snapshot, Span::empty(cursor)));
    }
}

fn check_features(snapshot: &Snapshot, cursor: usize) {
    let (text, features) = (snapshot.document.text(), snapshot.features());
    let tokens = features.tokens(text.whole());
    assert!(tokens.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{tokens:?}");
    assert!(
        tokens.iter().all(|token| !text.slice(token.span).contains(['\n', '\r'])),
        "{tokens:?}"
    );
    assert_inside(text, tokens.iter().map(|token| token.span));
    assert_inside(
        text,
        features.inlay_hints(text.whole()).iter().map(|hint| Span::empty(hint.offset)),
    );
    assert_inside(text, features.folds().iter().map(|fold| fold.span));
    assert!(features.symbols().iter().all(|symbol| symbol.span.covers(symbol.focus)));

    assert_inside(text, features.hover(cursor).map(|hover| hover.span));
    assert_inside(text, features.definition(cursor));
    assert_inside(text, features.occurrences(cursor, text.whole()).iter().map(|found| found.span));
    assert_inside(text, features.completions(cursor).iter().map(|completion| completion.edit.span));
    let ranges = features.selection_ranges(cursor);
    assert!(ranges.windows(2).all(|pair| pair[1].covers(pair[0])), "{ranges:?}");
    assert_inside(text, ranges);
    if let (Err(refusal), false) =
        (snapshot.rename(cursor, "renamed"), snapshot.document.has_errors())
    {
        assert_declined("rename", &refusal, text);
    }
}

/// An action may decline for a reason of its own, but never give an edit that fails verification.
fn assert_declined(id: &str, refusal: &str, text: &Text) {
    assert!(!refusal.contains(Flaw::OPENING), "{id} in {:?}: {refusal}", text.to_string());
}

fn check_format(document: &Document) {
    let format = |document: &Document| match Snapshot::new(document.clone()).format() {
        Ok(edits) => document.edited(&edits),
        Err(refusal) => panic!("format in {:?}: {refusal}", document.text().to_string()),
    };
    let once = format(document);
    let clauses = |document: &Document| document.problem().ok().map(|problem| problem.cnf);
    assert_eq!(clauses(&once), clauses(document), "formatted as {:?}", once.text().to_string());
    assert_eq!(format(&once).text(), once.text());
}

/// Lists the menu, and runs each action that edits or makes a file.
fn check_actions(context: &Context<'_>) {
    // An action that needs the solver then fails at once: this program cannot be its worker.
    cnfls::sat::set_worker_program("");
    let mut offers = actions::at_cursor(context, |action| action.scope == Scope::Cursor);
    offers.extend(actions::on_file(context.snapshot, |_| true));
    for action in offers.iter().map(|offer| offer.action) {
        if !matches!(action.compute, Compute::Edit(_))
            && !action.kind.starts_with("refactor.extract")
            && action.id != "show-rules"
        {
            continue;
        }
        let budget = Budget::new(Some(Duration::from_millis(50)), Cancel::default());
        match action.run(context, &budget) {
            Err(refusal) if refusal.starts_with("The rules") => {
                panic!("{refusal} {:?}", context.document.text().to_string())
            }
            Err(refusal) => assert_declined(action.id, &refusal, context.document.text()),
            Ok(Outcome::NewFiles(files)) => {
                files.iter().for_each(|file| check_new_file(context, file))
            }
            Ok(_) => {}
        }
    }
}

fn check_new_file(context: &Context<'_>, file: &NewFile) {
    let Some(extension) = file.extension else { return };
    let name = format!("new.{extension}");
    let new = Document::named(&file.text, Language::detect(&name, &file.text), &name);
    assert!(!new.has_errors(), "{:?} gave {file:?}", context.document.text().to_string());
}

fn assert_inside(text: &Text, spans: impl IntoIterator<Item = Span>) {
    for span in spans {
        let is_sound = [span.start, span.end].iter().all(|&at| text.floor_boundary(at) == at);
        assert!(is_sound && span.start <= span.end, "{span:?} in {:?}", text.to_string());
    }
}
