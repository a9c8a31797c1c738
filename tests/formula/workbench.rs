//! The `formula` engine's views.

use crate::formula::oracle::read;
use cnfls::engines::{Engine, Options, Status, Widget};
use cnfls::logic::{Budget, EventSink, ItemId};
use cnfls::view::{MAX_NODES, Node, Windows};
use cnfls::workbench::conversion;
use expect_test::expect;

fn start(text: &str, method: &str) -> Result<Box<dyn Engine>, String> {
    let given = [("method".to_owned(), method.to_owned())];

    conversion::start(
        &read(text),
        ItemId(0),
        &Options::new("formula", conversion::OPTIONS, &given)?,
    )
}

fn tree(engine: &dyn Engine) -> Vec<Node> {
    let mut widgets = engine.view(&Windows::default()).into_iter().map(|section| section.widget);
    widgets
        .find_map(|widget| if let Widget::Tree { nodes } = widget { Some(nodes) } else { None })
        .unwrap()
}

fn drawn(engine: &dyn Engine) -> String {
    let line = |node: &Node| {
        format!("{:?} {} ({}) {:?}\n", node.parents, node.label, node.detail, node.tone)
    };
    tree(engine).iter().map(line).collect::<String>() + "\n"
}

fn step(engine: &mut dyn Engine) -> Status {
    engine.step(&mut EventSink::discarding(), &Budget::unlimited())
}

#[test]
fn the_tree_follows_the_steps() {
    let mut engine = start("a -> (b <-> c)", "equivalent").unwrap();
    let mut shown = drawn(&*engine);
    for _ in 0..5 {
        assert_eq!(step(&mut *engine), Status::Running);
    }
    assert!(matches!(step(&mut *engine), Status::Converted(_)));
    shown += &drawn(&*engine);
    expect![[r#"
        [] -> (ε) Positive
        [0] a (1) Negative
        [0] <-> (2) Positive
        [2] b (21) Both
        [2] c (22) Both

        [] & (ε) Positive
        [0] | (1) Positive
        [0] | (2) Positive
        [1] | (11) Positive
        [1] c (12) Positive
        [2] | (21) Positive
        [2] b (22) Positive
        [3] ! (111) Positive
        [3] ! (112) Positive
        [5] ! (211) Positive
        [5] ! (212) Positive
        [7] a (1111) Negative
        [8] b (1121) Negative
        [9] a (2111) Negative
        [10] c (2121) Negative

    "#]]
    .assert_eq(&shown);
}

#[test]
fn definitions_are_marked_in_the_tree() {
    let mut engine = start("a & b | c", "tseitin").unwrap();
    while step(&mut *engine) == Status::Running {}
    expect![[r#"
        [] | (ε · t1) Positive
        [0] & (1 · t2) Positive
        [0] c (2) Positive
        [1] a (11) Positive
        [1] b (12) Positive

    "#]]
    .assert_eq(&drawn(&*engine));
    assert_eq!(
        start("goal a & b | c", "tseitin").err().unwrap(),
        "Fresh variables would change the meaning of a goal."
    );
}

#[test]
fn a_large_tree_is_folded_even_when_its_conversion_is_declined() {
    let clause =
        |n| format!("({})", (0..30).map(|k| format!("v{n}_{k}")).collect::<Vec<_>>().join(" & "));
    let mut engine =
        start(&(0..100).map(clause).collect::<Vec<_>>().join(" | "), "equivalent").unwrap();
    let nodes = tree(&*engine);
    assert_eq!((nodes.len(), nodes[0].detail.as_str()), (MAX_NODES, "76 operands not shown"));
    assert!(format!("{:?}", step(&mut *engine)).contains("past the limit"));
}
