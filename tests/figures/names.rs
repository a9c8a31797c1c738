//! Names that are markup in one format or another stay text in all of them.

use crate::figures::{FORMATS, seen, without_blanks};
use crate::support::{dimacs, pigeonhole};

const NAMES: [&str; 12] = [
    r"\input{x}",
    r#"a"];b\N\"#,
    "<b>&amp;</b>",
    "x_1^2$%#~",
    "*a*|`b`|_c_",
    "[a](b)",
    "]",
    "```",
    "größe",
    "α→β",
    "变量",
    "a\u{1}b",
];

#[test]
#[ignore = "needs peers"]
fn names_come_back_as_they_were_written() {
    let comments = NAMES.iter().enumerate().map(|(at, name)| format!("c var {} {name}\n", at + 1));
    let text = comments.collect::<String>() + &dimacs(&pigeonhole(3));
    for arguments in ["refutation --engine ordered", "derivation --engine ordered", "tree"] {
        for format in FORMATS {
            let found = seen(&text, arguments, format);
            let wanted = match format {
                "latex" => vec!["\\input{x}", "<b>&amp;</b>", "$%#~", "[a](b)", "<U+53D8>"],
                _ => [&NAMES[..11], &["a\u{fffd}b"]].concat(),
            };
            for name in wanted {
                assert!(
                    found.contains(&without_blanks(name)),
                    "{arguments} {format}: {name} in {found}"
                );
            }
        }
    }
}
