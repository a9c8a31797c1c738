//! The check on every edit: what it must refuse, and that it agrees with a full comparison.

use crate::support::ide::unmarked;
use crate::support::rng;
use cnfls::syntax::{Document, Edit, Intent, Language, Span};
use rand::RngExt;
use rand::seq::IndexedRandom;

/// Verifies putting `new` for the marked text.
fn verify(language: Language, marked: &str, new: &str, intent: Intent) -> Result<(), String> {
    let (text, span) = unmarked(marked);
    let edits = vec![Edit::replace(span.unwrap(), new)];
    Document::new(&text, language).verified(edits, intent).map(drop)
}

#[test]
fn an_edit_that_does_more_than_it_means_to_is_refused() {
    use Intent::{Layout, Renaming, Repair, Rewrite, Suggestion};
    use Language::{Dimacs, Formula};
    for (language, marked, new, intent, cause) in [
        (Formula, "$0b$0\n", "goal", Rewrite, "error in line 1"),
        (Formula, "p $0?$0> q\n", "!", Repair, "error in line 1"),
        (Formula, "$0a$0\nb\n", "a &", Rewrite, "line 2 would"),
        (Formula, "a$0\n$0b\nc\n", "\n% ", Layout, "line 2 would"),
        (Formula, "$0a | b$0\n", "a & b", Layout, "line 1 would"),
        (Formula, "$0a$0 | b\n", "b", Renaming, "line 1 would"),
        (Formula, "$0a$0\n!a\n", "c", Renaming, "line 2 would"),
        (Dimacs, "p cnf 4 2\n$01 2 0$0\nc far\n3 0\n4 0\n", "1 2", Rewrite, "line 4 would"),
        (Dimacs, "5 1 0\n6 2 0\n7 3 0\n$0h 1 0\n$0", "", Rewrite, "line 1 would"),
        (Dimacs, "5 1 0\n6 2 0\n7 3 0\n$0h 1 0\n$0", "", Suggestion, "line 1 would"),
        (Dimacs, "p wcnf 1 3 $09$0\n1 1 0\n2 1 0\n9 1 0\n", "10", Rewrite, "line 4 would"),
        (Dimacs, "p wcnf 1 1 9\n$01$0 1 0\n", "2", Layout, "line 2 would"),
        (Dimacs, "p cnf 2 1\n$01$0 2 0\n", "-1", Renaming, "line 2 would"),
        (Dimacs, "p cnf 1 1\n$0e$0 1 0\n1 0\n", "a", Layout, "line 2 would"),
    ] {
        let refusal = verify(language, marked, new, intent).expect_err(marked);
        assert!(refusal.contains(cause), "{marked}: {refusal}");
    }
}

#[test]
fn overlapping_edits_are_refused() {
    let edits = vec![Edit::delete(Span::new(0, 2)), Edit::delete(Span::new(1, 3))];
    let refusal = Document::new("1 2 0\n", Language::Dimacs).verified(edits, Intent::Rewrite);
    assert!(refusal.unwrap_err().contains("overlap"));
}

/// Far apart in a long file, so that only the neighbours of each edit are parsed and compared.
#[test]
fn the_local_check_agrees_with_what_each_edit_is_known_to_do() {
    let lines: Vec<String> = (1..=60_000).map(|var| format!("{var} -{} 0\n", var + 1)).collect();
    let document = Document::new(&lines.concat(), Language::Dimacs);
    let (mut rng, mut refused) = (rng(1), 0);
    for _ in 0..60 {
        let choices =
            [("", true), ("7 0\n", true), ("c gone\n", true), ("7 0\n8 0\n", true), ("7\n", false)];
        let picked: Vec<_> = (0..3)
            .map(|third| {
                let line = third * 20_000 + rng.random_range(0..19_000);
                let span = Span::from(
                    document.text().line_start(line)..document.text().line_start(line + 1),
                );
                let &(text, is_sound) = choices.choose(&mut rng).unwrap();
                (Edit::replace(span, text), is_sound)
            })
            .collect();
        let (edits, verdicts): (Vec<Edit>, Vec<bool>) = picked.into_iter().unzip();
        let result = document.verify(&edits, Intent::Rewrite);
        assert_eq!(result.is_ok(), !verdicts.contains(&false), "{edits:?}");
        match result {
            Ok(after) => {
                let fresh = Document::new(&document.text().edited(&edits), Language::Dimacs);
                assert!(after.problem().unwrap().cnf == fresh.problem().unwrap().cnf);
            }
            Err(_) => refused += 1,
        }
    }
    assert!((10..50).contains(&refused), "{refused}");
}
