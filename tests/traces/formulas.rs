//! Traces of formula files.

use serde_json::json;

use crate::traces::remote::{Remote, assert_fails, string};

const WEATHER: &str = "rain -> wet\nwet & cold -> ice\ngoal rain & cold -> ice\ngoal rain -> ice\n";

#[test]
fn the_answer_is_about_the_goal_at_the_cursor_or_else_the_first() {
    let second = WEATHER.replace("goal rain -> ice", "goal $0rain -> ice");
    for (text, goal, result, reason, about) in [
        (WEATHER, "negated", "unsat", "The goal follows", "(line 3)"),
        (&second, "negated", "sat", "The goal does not follow", "“goal rain -> ice” (line 4)"),
        (WEATHER, "ignored", "sat", "Satisfiable", "the premises alone"),
    ] {
        let start = json!({"engine": "dpll", "options": {"goal": goal}});
        let mut trace = Remote::start("a.formula", text, start);
        let last = trace.finish();
        assert_eq!(last["result"], result);
        assert!(string(&last["reason"]).starts_with(reason), "{last}");
        assert!(string(&trace.section("about")["text"]).contains(about));
    }
}

#[test]
fn marks_cover_literals_and_whole_statements() {
    let start = json!({"engine": "dpll", "stepping": true, "options": {"mode": "manual"}});
    let mut trace = Remote::start("a.formula", "ä <-> b\n¬ä | !(ä & c)\nh: !ä\nä | c\n", start);
    trace.choose(&json!({"do": "assign", "var": 1, "value": true}));
    let view = trace.view();
    assert_eq!(
        trace.marks(&view).join(", "),
        "ä <-> b: unit, ä: true, ¬ä | !(ä & c): unit, ¬ä: false, ä: true, \
         h: !ä: conflict, !ä: false, ä | c: satisfied, ä: true"
    );
}

#[test]
fn applying_never_touches_what_a_goal_depends_on() {
    let eliminated = |goal, var| {
        let start = json!({"engine": "dp", "stepping": true, "options": {"goal": goal}});
        let mut trace = Remote::start("a.formula", WEATHER, start);
        trace.choose(&json!({"do": "resolve", "var": var}));
        let reply = trace.control("apply");
        (reply, trace.client.text(&trace.file).to_owned())
    };
    assert_fails(eliminated("negated", 2).0, "negated goal");
    assert_fails(eliminated("ignored", 1).0, "rain is gone");
    let goals = &WEATHER[WEATHER.find("goal").unwrap()..];
    assert_eq!(eliminated("ignored", 2).1, format!("!rain | !cold | ice\n{goals}"));
}

#[test]
fn the_formula_engine_converts_the_statement_at_the_cursor_or_else_the_first() {
    for (text, closing) in [
        ("$0order a > b\na <-> b\na | (b & c & d)\n", "The CNF has 2 clauses."),
        ("order a > b\na <-> b\na | $0(b & c & d)\n", "The CNF has 3 clauses."),
    ] {
        let mut trace = Remote::start("a.formula", text, json!({"engine": "formula"}));
        assert_eq!(trace.finish()["reason"], closing);
        assert_eq!(trace.section("tree")["widget"], "tree");
        let engines = trace.client.list("cnfls/trace/engines", trace.file.params(json!({})));
        assert_eq!(engines.last().unwrap()["name"], "formula");
        for (name, cause) in [("b.cnf", "needs a formula file"), ("b.formula", "no formula")] {
            let start = trace.client.open(name, "").params(json!({"engine": "formula"}));
            assert_fails(trace.client.request("cnfls/trace/start", start), cause);
        }
    }
}

#[test]
fn a_dropped_clause_is_called_so_in_the_file_and_in_the_panel() {
    let start = json!({"engine": "dpll", "stepping": true, "options": {"mode": "interactive"}});
    let text = "p cnf 4 7\n1 2 0\n-1 -2 0\n1 -2 0\n-1 2 0\n1 2 3 0\n4 1 0\n4 -2 0\n";
    let mut trace = Remote::start("a.cnf", text, start);
    let view = trace.view();
    assert!(trace.marks(&view).contains(&"1 2 3 0: dropped".to_owned()), "{view}");
    assert_eq!(trace.section("satisfied")["title"], "Satisfied clauses: 2; dropped: 1");
    assert_eq!(trace.section("tree")["nodes"][0]["detail"], "pure: 4");
}
