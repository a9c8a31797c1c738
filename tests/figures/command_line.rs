//! Where `cnfls figure` stops, and what it says when it cannot.

use crate::figures::{figure, run};
use crate::support::{dimacs, pigeonhole};

#[test]
fn it_stops_at_a_step_or_an_event() {
    let text = dimacs(&pigeonhole(3));
    assert_eq!(figure(&text, "tree --step 0").matches("─ ").count(), 0);
    for count in [1, 3] {
        let tree = figure(&text, &format!("tree --until conflict:{count}"));
        assert_eq!(tree.matches("[line ").count(), count, "{tree}");
    }
}

#[test]
fn a_line_picks_the_statement() {
    let tree =
        figure("a & b\nc -> d\n", "tree --dialect formula --engine formula --line 2 --step 0");
    assert!(tree.contains("c: 1 · polarity -1"), "{tree}");
}

#[test]
fn what_cannot_be_drawn_is_refused_with_its_cause() {
    let (small, hard) = (dimacs(&pigeonhole(2)), dimacs(&pigeonhole(14)));
    for (text, arguments, status, cause) in [
        (&small, "forest", 2, "no figure `forest` at this step; choose from "),
        (&small, "tree --engine none", 2, "There is no engine `none`"),
        (&small, "tree --line 99", 2, "the file has no line 99"),
        (&small, "tree --until conflict:0", 2, "`0` is no number from 1 on"),
        (&small, "tree --step 999", 1, "the run ends after "),
        (&small, "tree --until conflict:9", 1, "2 `conflict`"),
        (&small, "tree --option mode=interactive", 1, "there is no figure, because"),
        (&hard, "tree --timeout 0.05", 1, "there is no figure, because"),
    ] {
        let ran = run(text, arguments);
        assert_eq!((ran.status, ran.stdout.as_str()), (status, ""), "{arguments}");
        assert!(ran.stderr.contains(cause), "{arguments}: {}", ran.stderr);
    }
}
