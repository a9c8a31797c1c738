use std::time::Instant;

use serde_json::{Value, json};

use crate::support::lsp::{Client, path_of, server_command};
use crate::support::{dimacs, pigeonhole};
use crate::traces::command;
use crate::traces::remote::{Remote, assert_fails, list, string};

const ONE_MODEL: &str =
    "c 1 <img src=x>\np cnf 3 5\n1 2 -3 0\n-1 2 3 0\n-1 -2 3 0\n1 3 0\n-1 -3 0\n";

fn stepping(text: &str, mode: &str) -> Remote {
    let start = json!({"engine": "dpll", "stepping": true, "options": {"mode": mode}});
    Remote::start("a.cnf", text, start)
}

#[test]
fn every_listed_engine_runs_to_the_right_end_and_has_a_view() {
    for (text, result) in [(ONE_MODEL.to_owned(), "sat"), (dimacs(&pigeonhole(2)), "unsat")] {
        let mut client = Client::start();
        let file = client.open("list.cnf", &text);
        let engines = client.list("cnfls/trace/engines", file.params(json!({})));
        let names: Vec<&str> = engines.iter().map(|engine| string(&engine["name"])).collect();
        assert_eq!(
            names,
            ["dpll", "lookahead", "learning", "dp", "ordered", "saturate", "cdcl", "walk"]
        );
        for name in names {
            let options = if name == "walk" { json!({"flips": 100}) } else { json!([]) };
            let start = json!({"engine": name, "options": options});
            let mut trace = Remote::on(client, &format!("{name}.cnf"), &text, start);
            let last = trace.finish();
            let result = if (name, result) == ("walk", "unsat") { "unknown" } else { result };
            assert_eq!((&last["result"], &last["state"]), (&json!(result), &json!("finished")));
            assert!(list(&last["statNames"]).iter().all(|n| last["stats"][string(n)].is_u64()));
            assert!(!trace.events().is_empty(), "{name}");
            assert!(!list(&trace.view()["sections"]).is_empty(), "{name}");
            client = trace.client;
        }
    }
}

#[test]
fn events_keep_names_as_text_and_point_to_their_lines() {
    let start = json!({"engine": "dpll", "options": {"heuristic": "first"}});
    let mut trace = Remote::start("a.cnf", &ONE_MODEL.replace("<img src=x>", "[a](b)"), start);
    trace.finish();
    let events = trace.events();
    assert!(string(&events[0]["text"]).contains("[a](b)"), "{events:?}");
    let propagations: Vec<_> = events.iter().filter(|e| e["kind"] == "propagate").collect();
    assert!(propagations.len() >= 3);
    for event in propagations {
        let line = ONE_MODEL.lines().nth(event["line"].as_u64().unwrap() as usize).unwrap();
        let literal = event["literal"].to_string();
        assert!(line.split(' ').any(|word| word == literal), "{event}");
    }
}

#[test]
fn a_long_run_keeps_to_the_limits_on_rate_and_size_and_can_be_stopped() {
    for engine in ["dpll", "cdcl"] {
        let began = Instant::now();
        let holes = if engine == "dpll" { 10 } else { 14 };
        let mut trace =
            Remote::start("a.cnf", &dimacs(&pigeonhole(holes)), json!({"engine": engine}));
        trace.until(|update| update["dropped"].as_u64() > Some(0));
        for _ in 0..5 {
            trace.until(|_| true);
            assert!(trace.view().to_string().len() < 500_000);
        }
        trace.request("stop", json!({})).unwrap();
        assert_eq!(trace.finish()["result"], "stopped");
        // Load can only lengthen the time, which makes this easier to meet.
        assert!(trace.updates.len() as f64 <= 1.0 + 20.0 * began.elapsed().as_secs_f64());
        assert!(trace.updates.iter().all(|update| list(&update["events"]).len() <= 500));
        // Had the run gone on, its events would come before the news of the reset.
        trace.control("reset").unwrap();
        assert_eq!(trace.until(|_| true)["step"], 0);
    }
}

#[test]
fn a_pause_does_not_wait_for_an_endless_step() {
    let text = command("generate random -k 6 -n 40 -m 20000 --seed 1").stdout;
    let mut trace = Remote::start("a.cnf", &text, json!({"engine": "saturate", "stepping": true}));
    trace.control("step").unwrap();
    let before = trace.view();
    trace.client.send("cnfls/trace/control", json!({"id": trace.id, "command": "step"}));
    trace.control("pause").unwrap();
    trace.until(|update| update["rewound"] == 1);
    if trace.updates.last().unwrap()["state"] != "paused" {
        trace.until(|update| update["state"] == "paused");
    }
    assert_eq!(trace.view(), before);
}

#[test]
fn an_interactive_game_is_played_to_its_end_and_taken_back() {
    let mut trace = stepping(&dimacs(&pigeonhole(3)), "interactive");
    assert_fails(trace.control("back"), "at its start");
    let mut views = Vec::new();
    let mut update = trace.until(|_| true);
    while update["state"] == "waiting" {
        views.push(trace.view());
        let choice = trace.section("status")["actions"][0]["choice"].take();
        trace.choose(&choice);
        update = trace.until(|next| next["step"] != update["step"]);
    }
    assert_eq!(update["result"], "unsat");
    assert_eq!(update["stats"]["branches"], update["stats"]["heuristic's branches"]);
    assert_fails(trace.control("step"), "has ended");
    trace.control("back").unwrap();
    let update = trace.until(|update| update["state"] == "waiting");
    assert_eq!(update["step"], views.len());
    assert!(trace.updates.iter().any(|update| update["rewound"] == views.len()));
    assert_eq!(Some(trace.view()), views.pop());
    trace.control("reset").unwrap();
    assert_eq!(trace.view(), views[0]);
}

#[test]
fn marks_follow_the_assignment_on_the_lines_asked_for_until_an_edit() {
    let mut trace = stepping("p cnf 4 5\n1 2 0\n-1 3 3 0\n-1\n 2 0\n3 4 0\nx1 2 0\n", "manual");
    trace.choose(&json!({"do": "assign", "var": 1, "value": true}));
    trace.choose(&json!({"do": "assign", "var": 2, "value": false}));
    let view = trace.view();
    assert_eq!(
        trace.marks(&view).join(", "),
        "1 2 0: satisfied, 1: true, 2: false, -1 3 3 0: unit, -1: false, \
         -1\n 2 0: conflict, -1: false, 2: false, x1 2 0: satisfied, 1: true, 2: false"
    );
    let lines = json!([{"start": 2, "end": 3}, {"start": 9, "end": 4}, {"start": 70, "end": 99}]);
    let view = trace.request("view", json!({"lines": lines, "windows": []})).unwrap();
    assert_eq!(trace.marks(&view), ["-1 3 3 0: unit", "-1: false"]);

    trace.client.replace(&trace.file, "3 4", "4");
    trace.until(|update| update["stale"] == true);
    assert_eq!(trace.view()["marks"], json!([]));
    assert_fails(trace.control("apply"), "has changed");
}

#[test]
fn the_file_gives_no_verdict_away_while_a_trace_is_open_for_stepping() {
    for (name, text, verdict) in [
        ("a.cnf", "p cnf 2 3\n$01 0\n-1 0\n2 0\n", "unsat"),
        ("a.cnf", "p cnf 1 1\n$01 0\n", "sat"),
        ("a.formula", "$0a & !a\ngoal b\n", "unsat"),
    ] {
        let mut client = Client::start();
        let file = client.open(name, text);
        let is_told = |client: &mut Client| {
            let lenses = client.list("textDocument/codeLens", file.params(json!({})));
            let menu = client.list("cnfls/fileActions", file.params(json!({})));
            let shown = json!([lenses, menu, client.inlay_hints(&file), client.hover(&file)]);
            ["atisfiable", "core", "✓", "the model", "solution\"", "contradiction"].map(|word| {
                shown
                    .to_string()
                    .replace("keeps the model", "")
                    .replace("show-solution", "")
                    .contains(word)
            })
        };
        client.diagnostic(&file, verdict);
        assert!(is_told(&mut client).contains(&true));

        let start = file.params(json!({"engine": "dpll", "stepping": true}));
        let id = client.request("cnfls/trace/start", start).unwrap();
        client.wait_for("cnfls/status", |it| {
            it["verdict"] == "none" && string(&it["text"]).contains("workbench")
        });
        assert_eq!(client.diagnostics(&file), [] as [Value; 0]);
        assert_eq!(is_told(&mut client), [false; 6], "{text}");
        let view = client.request("cnfls/solution/view", json!({"uri": file.uri})).unwrap();
        assert!(string(&view["sections"][0]["title"]).contains("atisfiable"), "{view}");

        client.inbox.clear();
        client.edit(&file, text.len() - 2..text.len() - 2, "\n");
        assert_eq!(client.wait_for("cnfls/status", |it| it["version"] == 2)["verdict"], "none");
        client.request("cnfls/trace/close", id).unwrap();
        client.diagnostic(&file, verdict);
    }
}

#[test]
fn saving_writes_the_steps_so_far_to_a_new_file_each_time() {
    let mut trace = stepping(&dimacs(&pigeonhole(3)), "manual");
    trace.choose(&json!({"do": "assign", "var": 1, "value": true}));
    trace.choose(&json!({"do": "propagate"}));
    trace.until(|update| update["step"] == 2);
    let mut save = |format| {
        let path = path_of(&trace.request("save", json!({"format": format})).unwrap()["uri"]);
        let text = std::fs::read_to_string(&path).unwrap();
        (path.file_name().unwrap().to_str().unwrap().to_owned(), text)
    };
    let [first, second, lines] = ["text", "text", "jsonl"].map(&mut save);
    assert_eq!([first.0, second.0], ["a.dpll-trace.txt", "a.dpll-trace-2.txt"]);
    let mut saved: Vec<Value> = lines.1.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(saved.pop().unwrap()["stats"]["assignments"], 4);
    assert_eq!(saved, trace.events());
    assert!(saved.iter().all(|event| first.1.contains(string(&event["text"]))));
    assert!(first.1.contains("mode=manual") && first.1.contains("Unfinished after 2 steps."));
}

#[test]
fn traces_are_limited_in_number_and_end_with_their_document() {
    let mut trace = stepping(ONE_MODEL, "automatic");
    let start = trace.file.params(json!({"engine": "dpll", "stepping": true}));
    let mut another = || trace.client.request("cnfls/trace/start", start.clone());
    let others: Vec<Value> = (0..7).map(|_| another().unwrap()).collect();
    assert_fails(another(), "8 traces are open");
    trace.client.request("cnfls/trace/close", others[0].clone()).unwrap();
    for _ in 0..3 {
        let unstepped = trace.file.params(json!({"engine": "dpll"}));
        let id = trace.client.request("cnfls/trace/start", unstepped).unwrap()["id"].take();
        trace.client.wait_for("cnfls/trace/events", |u| u["id"] == id && u["result"] == "sat");
    }
    trace.client.close(&trace.file);
    assert_eq!(trace.finish()["result"], "stopped");
    assert_fails(trace.control("step"), "There is no trace 1");
    assert_eq!(trace.request("close", json!({})), Ok(Value::Null));
}

#[test]
fn bad_parameters_name_their_cause_and_leave_the_trace_alone() {
    let mut trace = stepping(ONE_MODEL, "manual");
    let broken = trace.client.open("b.cnf", "p cnf 1 1\n1 y 0\n");
    let quantified = trace.client.open("c.cnf", "p cnf 1 1\na 1 0\n1 0\n");
    for (file, params, cause) in [
        (&trace.file, json!({"engine": "magic"}), "no engine `magic`"),
        (&trace.file, json!({"engine": "dpll", "options": {"speed": "1"}}), "no option `speed`"),
        (&trace.file, json!({"engine": "walk", "options": {"seed": "x"}}), "whole number"),
        (&trace.file, json!({}), "missing field `engine`"),
        (&trace.client.file("closed.cnf"), json!({"engine": "dpll"}), "is not open"),
        (&broken, json!({"engine": "dpll"}), "has errors"),
        (&quantified, json!({"engine": "dpll"}), "quantifiers"),
    ] {
        assert_fails(trace.client.request("cnfls/trace/start", file.params(params)), cause);
    }
    for (params, cause) in [
        (json!({"command": "dance"}), "`dance`"),
        (json!({"command": "speed", "stepsPerSecond": -1}), "at least 0.01"),
        (json!({"command": "break", "variable": "snow"}), "`snow`"),
        (json!({"command": "choose", "choice": {"do": "assign", "var": 0}}), "`0`"),
        (json!({"command": "choose", "choice": {"do": "merge"}}), "does not resolve"),
        (json!({"command": "back"}), "at its start"),
        (json!({"command": "apply"}), "no clauses to apply"),
    ] {
        assert_fails(trace.request("control", params), cause);
    }
    assert_fails(trace.request("save", json!({"format": "pdf"})), "`pdf`");
    let window = json!({"offset": u64::MAX, "limit": u64::MAX, "sort": 99});
    let windows = json!({"variables": window, "literals": window, "clauses": window});
    assert_eq!(trace.request("view", json!({"windows": windows})).unwrap()["step"], 0);
}

#[test]
fn generating_gives_what_the_command_line_prints() {
    let mut client = Client::start();
    let mut generate = |params| client.request("cnfls/generate", params);
    let random = generate(json!({"kind": "random", "k": 3, "n": 9, "m": 4, "seed": 7})).unwrap();
    assert_eq!(random["text"], command("generate random -n 9 -m 4 --seed 7").stdout);
    assert_eq!(
        generate(json!({"kind": "pigeonhole", "holes": 2})).unwrap()["text"],
        command("generate pigeonhole 2").stdout
    );
    assert_fails(generate(json!({"kind": "pigeonhole", "holes": 200})), "limit is 3,000,000");
    assert_fails(generate(json!({"kind": "random", "k": 3, "n": 2, "m": 1})), "at most n");
}

#[test]
fn only_clients_with_a_panel_are_offered_the_workbench() {
    let mut client = Client::start();
    let file = client.open("a.cnf", ONE_MODEL).at(1, 0);
    let command = client.menu_item(&file, "Open the workbench")["command"].take();
    assert_eq!(command["command"], "cnfls.openWorkbench");
    assert_eq!(command["arguments"][0]["uri"], file.uri);

    let mut plain = Client::new(server_command(), json!({}), json!({}));
    let file = plain.open("a.cnf", ONE_MODEL).at(1, 0);
    assert!(plain.menu(&file).iter().all(|item| !string(&item["title"]).contains("workbench")));
    plain.picks = vec!["Whole file: Explain", "Explain DPLL"];
    plain.choose(&file, "More actions").unwrap();
    let text = std::fs::read_to_string(plain.message().strip_prefix("Wrote ").unwrap()).unwrap();
    assert!(text.contains("[line 3]") && text.contains("Satisfiable"), "{text}");
}

#[test]
fn every_engine_explains_itself_and_a_long_explanation_is_cut() {
    let mut client = Client::with_settings(json!({"solve": {"enable": false, "timeout": 600}}));
    let file = client.open("a.cnf", ONE_MODEL);
    for kind in cnfls::engines::kinds() {
        client.file_action(&file, &format!("explain-{}", kind.name)).unwrap();
        let (_, text) = client.shown_file();
        assert!(text.starts_with(kind.title) && text.contains("\nSatisfiable: "), "{text}");
    }
    let file = client.open("b.cnf", &dimacs(&pigeonhole(7)));
    client.file_action(&file, "explain-dpll").unwrap();
    let (_, text) = client.shown_file();
    assert!(text.contains(" events left out\n") && text.contains("\nUnsatisfiable: "));
    assert!((5_000..5_500).contains(&text.lines().count()));
}
