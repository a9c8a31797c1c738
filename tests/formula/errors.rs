//! What is said about text that cannot be read.

use cnfls::syntax::formula::Token;
use cnfls::syntax::{Document, Edit, Language, Span};
use expect_test::expect;
use rand::seq::IndexedRandom;

use crate::formula::oracle::{Sample, parse};

/// Each text's findings, with the result of each fix; `!` marks those that fix-all applies.
pub fn report(language: Language, texts: &[&str]) -> String {
    let mut out = String::new();
    for text in texts {
        let document = Document::new(text, language);
        out += &format!("{text:?}\n");
        for finding in document.findings(10).kept {
            out += &format!(
                "  {} «{}»: {}\n",
                finding.code.name(),
                &text[finding.span.range()],
                finding.message
            );
            for fix in &finding.fixes {
                let fixed = document.text().edited(&fix.edits);
                assert!(!Document::new(&fixed, language).has_errors(), "{fixed}");
                out += &format!("    {}{fixed:?}\n", if fix.automatic { "! " } else { "" });
            }
        }
    }
    out
}

#[test]
fn formula_errors_and_their_fixes() {
    let texts = [
        "a -> b -> c",
        "a -> b | c <- d -> e",
        "(a -> b) -> c",
        "a &",
        "& a",
        "a & & b",
        "()",
        "a b",
        "a AND b",
        "a --> b",
        "a = b",
        "−a",
        "a & 2b",
        "a | b;",
        "a @ b\nc ? d",
        "(a & b\nc\nd",
        "a & b)",
        "a &\nh2: b",
        "a |\ngoal b",
        "goal",
        "goal\n  a",
        "h1:",
        "[a,b]",
        "[[a;b]]",
        "[[a,]]",
        "[[a] [b]]",
        "[[a,b]\nc",
        "order a > > b",
        "order a < b",
        "order a > b > a",
        "order a > b\norder c > d",
    ];
    expect![[r#"
        "a -> b -> c"
          ambiguous-implication «->»: A chain of implications groups to the right in most books and to the left in some tools; add brackets.
            "a -> (b -> c)"
            "(a -> b) -> c"
        "a -> b | c <- d -> e"
          ambiguous-implication «<-»: A chain of implications groups to the right in most books and to the left in some tools; add brackets.
            "a -> (b | c <- (d -> e))"
            "((a -> b | c) <- d) -> e"
        "(a -> b) -> c"
        "a &"
          syntax «&»: An operand is missing after `&`.
        "& a"
          syntax «&»: An operand is missing before `&`.
        "a & & b"
          syntax «&»: An operand is missing before `&`.
        "()"
          syntax «)»: An operand is missing before `)`.
        "a b"
          syntax «b»: An operator is missing before `b`.
            "a & b"
            "a | b"
        "a AND b"
        "a --> b"
          syntax «-->»: `-->` is not an operator here; write `->`.
            ! "a -> b"
        "a = b"
          syntax «=»: `=` is not an operator here; write `<->`.
            "a <-> b"
        "−a"
          syntax «−»: `−` is not an operator here; write `!`.
            ! "!a"
        "a & 2b"
          syntax «2b»: `2b` is neither 0, 1 nor a name: names start with a letter or `_`.
            "a & x2b"
        "a | b;"
          syntax «;»: A statement ends with its line, and needs no `;`.
            "a | b"
        "a @ b\nc ? d"
          syntax «@»: `@` cannot stand here.
          syntax «?»: `?` cannot stand here.
        "(a & b\nc\nd"
          syntax «(»: This `(` is never closed.
            "(a & b)\nc\nd"
        "a & b)"
          syntax «)»: This `)` closes no bracket.
            "a & b"
        "a &\nh2: b"
          syntax «&»: An operand is missing after `&`.
        "a |\ngoal b"
          syntax «|»: An operand is missing after `|`.
        "goal"
          syntax «goal»: `goal` needs its formula on the same line. For a variable, write `(goal)`.
        "goal\n  a"
          syntax «goal»: `goal` needs its formula on the same line. For a variable, write `(goal)`.
        "h1:"
          syntax «:»: An operand is missing after `:`.
        "[a,b]"
          syntax «a»: `a` cannot stand here. A clause set is written like `[[a,-b];[c]]`. A list of formulas needs no brackets.
        "[[a;b]]"
          syntax «;»: `;` cannot stand here. A clause lists literals, like `[a,-b]`.
        "[[a,]]"
          syntax «,»: An operand is missing after `,`.
        "[[a] [b]]"
          syntax «[»: A separator is missing before `[`. A clause set is written like `[[a,-b];[c]]`. A list of formulas needs no brackets.
        "[[a,b]\nc"
          syntax «[»: This `[` is never closed.
            "[[a,b]]\nc"
        "order a > > b"
          syntax «>»: `>` cannot stand here. An ordering is written like `order a > b > c` or `order [a,b,c]`.
        "order a < b"
          syntax «<»: `<` cannot stand here. An ordering is written like `order a > b > c` or `order [a,b,c]`.
        "order a > b > a"
          syntax «a»: `a` is already in the ordering.
        "order a > b\norder c > d"
          syntax «order»: A file has at most one ordering.
    "#]].assert_eq(&report(Language::Formula, &texts));
}

#[test]
fn limboole_errors_and_their_fixes() {
    let texts = [
        "a->b",
        "a- & b",
        "a ->",
        "a\nb",
        "a && b",
        "a=>b",
        "a -> b -> c",
        "a ^ b",
        "a # b",
        "größe",
    ];
    expect![[r#"
        "a->b"
          syntax «->»: Limboole reads this `-` as part of the name before it; put a blank before `->`.
            ! "a -> b"
        "a- & b"
          syntax «-»: A name cannot end with `-`.
        "a ->"
          syntax «->»: An operand is missing after `->`.
        "a\nb"
          syntax «b»: An operator is missing before `b`: a limboole file holds one formula.
            "a\n& b"
            "a\n| b"
        "a && b"
          syntax «&&»: `&&` is not an operator here; write `&`.
            ! "a & b"
        "a=>b"
          syntax «=>»: `=>` is not an operator here; write `->`.
            ! "a ->b"
        "a -> b -> c"
          ambiguous-implication «->»: A chain of implications groups to the right in most books and to the left in some tools; add brackets.
            "a -> (b -> c)"
            "(a -> b) -> c"
        "a ^ b"
          syntax «^»: `^` cannot stand here.
        "a # b"
          syntax «#»: `#` cannot stand here.
        "größe"
          syntax «ö»: `ö` cannot stand here.
    "#]].assert_eq(&report(Language::Limboole, &texts));
}

#[test]
fn one_bad_token_gives_one_error() {
    let mut miscounted = Vec::new();
    for mut sample in (0..3000).map(Sample::new) {
        let document = sample.document();
        let tokens = parse(&document).flavor().tokens(&sample.text);
        let tokens: Vec<_> =
            tokens.filter(|(token, _)| !matches!(token, Token::Comment | Token::Newline)).collect();
        let &(token, span) = tokens.choose(&mut sample.rng).unwrap();
        let is_word =
            matches!(token, Token::Name | Token::Const(_) | Token::Not | Token::Binary(_));
        let replaced = is_word.then(|| Edit::replace(span, " ? "));
        for edit in [Edit::replace(Span::empty(span.start), " ? ")].into_iter().chain(replaced) {
            let broken = document.edited(&[edit]);
            if broken.findings(10).kept.len() != 1 {
                miscounted.push(broken.text().to_string());
            }
        }
    }
    assert!(miscounted.is_empty(), "{miscounted:#?}");
}

#[test]
fn an_invisible_character_is_spelled_out() {
    let findings = Document::new("a \u{200b}", Language::Formula).findings(10).kept;
    assert_eq!(findings[0].message, "`\\u{200b}` cannot stand here.");
}
