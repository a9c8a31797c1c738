//! The text that other programs find in a figure. Each fails on any complaint of its program.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::support::run;

#[track_caller]
pub fn read(figure: &str, format: &str) -> String {
    match format {
        "svg" => svg(figure),
        "dot" => svg(&laid_out(figure, "-Tsvg")),
        "latex" => pdf(figure),
        _ => markdown(figure),
    }
}

#[track_caller]
pub fn laid_out(dot: &str, output: &str) -> String {
    let ran = run("dot", &[output], dot);
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""), "{dot}");
    ran.stdout
}

fn svg(svg: &str) -> String {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let texts = document.descendants().filter(|element| element.has_tag_name("text"));
    texts.filter_map(|element| element.text()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn pdf(latex: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("figure.tex"), latex).unwrap();
    let flags = ["-halt-on-error", "-no-shell-escape", "-output-directory"];
    let ran = run("pdflatex", &[&flags[..], &[&path(""), &path("figure.tex")]].concat(), "");
    assert_eq!(ran.status, 0, "{}", ran.stdout);
    let log = std::fs::read(path("figure.log")).unwrap();
    for complaint in ["Overfull", "Missing character"] {
        assert!(!String::from_utf8_lossy(&log).contains(complaint), "{complaint}: {}", ran.stdout);
    }
    assert!(!latex.contains("tikzpicture") || ran.stdout.replace('\n', "").contains("(1 page,"));
    run("pdftotext", &["-raw", &path("figure.pdf"), "-"], "").stdout
}

/// No text may have become emphasis, a link or HTML.
fn markdown(markdown: &str) -> String {
    let text = |event| match event {
        Event::Text(text) => text.to_string(),
        Event::End(_) => "\n".to_owned(),
        Event::Start(Tag::Heading { .. } | Tag::Paragraph | Tag::CodeBlock(_)) => String::new(),
        Event::Start(Tag::Table(_) | Tag::TableHead | Tag::TableRow | Tag::TableCell) => {
            String::new()
        }
        other => panic!("{other:?} in {markdown}"),
    };
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH;
    Parser::new_ext(markdown, options).map(text).collect()
}
