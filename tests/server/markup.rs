//! Hovers as Markdown and as plain text.

use cnfls::ide::Markup;

#[test]
fn users_text_stays_text() {
    for (text, expected) in [
        ("<img src=x>", r"\<img src=x>"),
        ("[a](b)", r"\[a\](b)"),
        ("_X1 CONFIG_A a|b", r"\_X1 CONFIG_A a\|b"),
        ("# &lt; a & b", r"\# \&lt; a & b"),
        ("1. a\n- b", r"1\. a - b"),
        ("-3 is (a ∨ b).", "-3 is (a ∨ b)."),
        ("x://y www.z", r"x\://y www\.z"),
    ] {
        assert_eq!(Markup::default().paragraph(text).markdown(""), expected);
    }
}

#[test]
fn renders_both_ways() {
    let rows = [["", "a|b"], ["width 2", "7"]].map(|row| row.map(String::from).to_vec());
    let mut markup = Markup::default();
    markup.heading("*x*").table(rows.to_vec()).code("```");
    assert!(markup.markdown("&emsp;").contains("| width 2 |    &emsp;7 |"));
    assert_eq!(markup.plain(), "*x*\n\n         a|b\nwidth 2    7\n\n```");
    assert_eq!(
        markup.markdown(""),
        "**\\*x\\***\n\n|         | a\\|b |\n| :------ | ---: |\n| width 2 |    7 |\n\n\
             ````text\n```\n````"
    );
}
