//! Large and deep inputs. Test threads have a stack of 2 MB.

use crate::formula::oracle::{parse, read};
use crate::support::ide::Fixture;
use cnfls::syntax::formula::MAX_NESTING;
use cnfls::syntax::{Code, Document, Language};

fn chain(count: usize, joint: &str, term: impl Fn(usize) -> String) -> String {
    (0..count).map(term).collect::<Vec<_>>().join(joint)
}

#[test]
fn two_hundred_thousand_conjuncts() {
    let text = chain(200_000, " & ", |n| format!("v{n}"));
    let fixture = Fixture::formula(&format!("!(w $0| w) & {text}"));
    assert_eq!(fixture.snapshot.document.problem().unwrap().cnf.len(), 200_001);
    assert!(fixture.hover().contains("position (1×200,001), polarity -1"));
    assert_eq!(fixture.apply("nnf").unwrap(), format!("!w & !w & {text}"));
}

#[test]
fn a_long_chain_of_equivalences_needs_definitions() {
    let fixture = Fixture::formula(&chain(20_000, " <-> ", |n| format!("v{n}")));
    assert_eq!(fixture.snapshot.document.problem().unwrap().cnf.len(), 4 * 19_999 + 1);
    assert!(fixture.apply("nnf").unwrap_err().contains("more than 10^308 literals"));
    assert_eq!(fixture.apply("cnf-tseitin").unwrap().lines().count(), 1 + 5 * 19_999);
}

#[test]
fn a_large_result_is_declined_with_its_estimate() {
    let fixture = Fixture::formula(&chain(20, " | ", |n| format!("a{n} & b{n}")));
    assert_eq!(
        fixture.apply("cnf-equivalent").unwrap_err(),
        "The CNF by equivalences would have about 1,048,576 clauses, past the limit of 500,000 \
         added literals. The Tseitin and polarity conversions give a CNF of linear size."
    );
    // Each of these alone is within the limit.
    let lines = chain(100, "\n", |_| chain(10, " | ", |n| format!("a{n} & b{n}")));
    let fixture = Fixture::formula(&format!("$0{lines}$0"));
    assert!(fixture.apply("cnf-equivalent").unwrap_err().contains("about 102,400 clauses"));
}

#[test]
fn a_file_just_past_the_limit_is_refused_before_anything_is_expanded() {
    for last in [
        "for i in 1..5000001: x[i]",
        "for i in 1..2237, j in 1..2237: x[i,j]",
        "for i in 1..3163, j in i..3163: x[i,j]",
        "exactly(1, x[i] for i in 1..5000001)",
        "for i in 1..3000000: x[i]\nfor i in 1..3000000: y[i]",
        // Expanding it would meet the division by zero before the limit.
        "for i in 1..5000001: x[1 / (i - 1000000)]",
    ] {
        let document = Document::new(&format!("any(a, b)\n{last}"), Language::Formula);
        let codes = Vec::from_iter(document.findings(10).kept.iter().map(|it| it.code));
        assert_eq!(codes, [Code::Limit], "{last}");
        assert!(parse(&document).statements().all(|it| it.expansion().is_none()), "{last}");
    }
    let at_the_limit = Document::new("for i in 1..5000000: x[1 / (i - 200000)]", Language::Formula);
    assert_eq!(at_the_limit.findings(10).kept[0].code, Code::BadValue);
}

#[test]
fn nesting_up_to_the_limit_works() {
    let text = format!(
        "{}z{}",
        chain(MAX_NESTING, "", |n| format!("v{n} -> !(")),
        ")".repeat(MAX_NESTING)
    );
    let fixture = Fixture::formula(&text);
    assert_eq!(fixture.snapshot.document.formatted().unwrap(), format!("{text}\n"));
    assert!(!Document::new(&fixture.apply("nnf").unwrap(), Language::Formula).has_errors());
    assert_eq!(fixture.snapshot.features().selection_ranges(text.find('z').unwrap()).len(), 60);
    assert_eq!(read(&format!("{}a", "!".repeat(500_000))).problem().cnf.len(), 1);
}

#[test]
fn deeper_nesting_gets_one_message() {
    for language in [Language::Formula, Language::Limboole] {
        for closed in [0, 500_000] {
            let text = format!("{}a{}", "(".repeat(500_000), ")".repeat(closed));
            let findings = Document::new(&text, language).findings(10).kept;
            assert_eq!(
                findings.iter().map(|finding| finding.code).collect::<Vec<_>>(),
                [Code::Limit]
            );
            assert_eq!(findings[0].message, "Brackets nest deeper than the limit of 10,000.");
        }
    }
    assert_eq!(Document::new(&"[".repeat(500_000), Language::Formula).findings(10).kept.len(), 1);
}
