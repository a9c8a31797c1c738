//! A comparison in the Solution panel.

use std::process::Command;

use serde_json::{Value, json};

use super::{SPECIFICATION, roster};
use crate::solver::answers::{section, view};
use crate::support::lsp::{Client, File, path_of};
use crate::support::{dimacs, endless};

fn client() -> Client {
    Client::with_settings(json!({"solve": {"timeout": 600}}))
}

fn compare(client: &mut Client, file: &File, mut source: Value) -> Result<Value, String> {
    source["uri"] = json!(file.uri);
    client.request("cnfls/diff", source).map_err(|it| it["message"].as_str().unwrap().to_owned())
}

fn view_when(client: &mut Client, file: &File, is_wanted: impl Fn(&Value) -> bool) -> Value {
    loop {
        let view = view(client, file, json!({}));
        if is_wanted(&view) {
            return view;
        }
        client.wait_for("cnfls/solution/changed", |change| change["uri"] == file.uri);
    }
}

fn titled(client: &mut Client, file: &File, title: &str) -> Value {
    view_when(client, file, |view| section(view, "verdict")["title"] == title)
}

fn button(view: &Value, title: &str) -> Option<Value> {
    let buttons = section(view, "verdict")["actions"].as_array()?.clone();
    buttons.into_iter().find(|it| it["title"] == title).map(|it| it["choice"].clone())
}

/// The text of the line that the server asks to show.
fn shown_line(client: &mut Client) -> (String, String) {
    let shown = client.wait_for("window/showDocument", |_| true);
    let (path, line) =
        (path_of(&shown["uri"]), shown["selection"]["start"]["line"].as_u64().unwrap());
    let text = std::fs::read_to_string(&path).unwrap();
    (
        path.file_name().unwrap().to_str().unwrap().to_owned(),
        text.lines().nth(line as usize).unwrap().to_owned(),
    )
}

#[test]
fn the_panel_draws_the_witness_links_to_the_rule_and_follows_both_files() {
    let mut client = client();
    let (file, specification) =
        (client.open("roster.cnf", &roster(3)), client.file("rules.formula"));
    std::fs::write(path_of(&json!(specification.uri)), SPECIFICATION).unwrap();
    compare(&mut client, &file, json!({"other": specification.uri})).unwrap();
    let view = titled(&mut client, &file, "More solutions than rules.formula");
    let rule = section(&view, "broken")["rows"][0].clone();
    assert!(rule["cells"][1].as_str().unwrap().starts_with("`rest` with n = bob, d = 4"), "{rule}");
    let cells = section(&view, "boards")["grids"][0]["cells"].as_array().unwrap().clone();
    let marked = Vec::from_iter((0..12).filter(|&at| cells[at]["tone"] == "conflict"));
    assert_eq!(marked, [9, 10, 11]);
    assert!(cells.iter().all(|cell| cell["actions"].is_null()));
    client.choose_in_panel(&file, &rule["actions"][0]["choice"]);
    let (name, line) = shown_line(&mut client);
    assert!(name == "rules.formula" && line.starts_with("rest:"));

    let specification = client.open("rules.formula", SPECIFICATION);
    client.replace(&specification, "d in 1..4", "d in 1..3");
    titled(&mut client, &file, "Fewer solutions than rules.formula");
    client.replace(&specification, "atmost(2", "atmost(2,,");
    let view = titled(&mut client, &file, "Not compared");
    assert_eq!(
        section(&view, "verdict")["text"],
        "There is no comparison, because rules.formula has errors."
    );
    client.replace(&specification, "atmost(2,,", "atmost(2");
    client.replace(&specification, "d in 1..3", "d in 1..4");
    // Neovim closes and reopens a file that a script has rewritten.
    client.close(&file);
    let file = client.open("roster.cnf", &roster(4));
    let view = titled(&mut client, &file, "The same solutions as rules.formula");
    client.choose_in_panel(&file, &button(&view, "End the comparison").unwrap());
    view_when(&mut client, &file, |view| view["diff"].is_null() && view["pending"] == false);
}

#[test]
fn the_saved_text_is_compared_whatever_is_pinned_and_each_witness_can_be_shown() {
    let mut client = client();
    let file = client.open("a.formula", "$0p | q\nq -> r\n");
    std::fs::write(path_of(&json!(file.uri)), client.text(&file)).unwrap();
    client.action(&file, "pin-true").unwrap();
    compare(&mut client, &file, json!({"version": "saved"})).unwrap();
    titled(&mut client, &file, "The same solutions as the saved text");
    client.replace(&file, "p | q", "p | !q");
    let view = titled(&mut client, &file, "Different solutions from the saved text");
    client.choose_in_panel(&file, &section(&view, "broken")["rows"][0]["actions"][0]["choice"]);
    assert_eq!(shown_line(&mut client), ("a.saved.formula".to_owned(), "p | q".to_owned()));
    client.choose_in_panel(&file, &button(&view, "Show a solution of the saved text").unwrap());
    let broken = section(&view_when(&mut client, &file, |_| true), "broken");
    assert_eq!(broken["title"], "A solution of the saved text breaks 1 rule of this file");
    assert_eq!(
        (&broken["rows"][0]["line"], &broken["rows"][0]["cells"][1]),
        (&json!(0), &json!("p | !q"))
    );

    client.notify("cnfls/solution/close", json!({"uri": file.uri}));
    view_when(&mut client, &file, |view| view["diff"].is_null() && view["pending"] == false);
}

#[test]
fn a_file_that_is_not_open_is_followed_on_disk() {
    let mut client = client();
    let (file, other) = (client.open("rules.formula", SPECIFICATION), client.file("roster.cnf"));
    let path = path_of(&json!(other.uri));
    std::fs::write(&path, roster(4)).unwrap();
    compare(&mut client, &file, json!({"other": other.uri})).unwrap();
    titled(&mut client, &file, "The same solutions as roster.cnf");
    std::fs::write(&path, roster(3)).unwrap();
    titled(&mut client, &file, "Fewer solutions than roster.cnf");
    // Edits that are never saved count only while the file is open.
    let other = client.open("roster.cnf", &roster(4));
    titled(&mut client, &file, "The same solutions as roster.cnf");
    client.close(&other);
    titled(&mut client, &file, "Fewer solutions than roster.cnf");
    std::fs::remove_file(&path).unwrap();
    titled(&mut client, &file, "Fewer solutions than roster.cnf as it was last read");
}

#[test]
#[ignore = "needs git"]
fn gits_last_version_is_compared() {
    let mut client = client();
    let file = client.open("roster.cnf", &roster(3));
    let (path, folder) = (path_of(&json!(file.uri)), client.folder.path().to_owned());
    let git = |arguments: &str| {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]);
        assert!(
            git.args(arguments.split(' ')).current_dir(&folder).output().unwrap().status.success()
        );
    };
    std::fs::write(&path, roster(4)).unwrap();
    git("init");
    let refusal = compare(&mut client, &file, json!({"version": "git"})).unwrap_err();
    assert!(refusal.starts_with("Cannot read git's last version: git says “"), "{refusal}");
    git("add .");
    git("commit -m first");
    std::fs::write(&path, roster(3)).unwrap();
    compare(&mut client, &file, json!({"version": "git"})).unwrap();
    let view = titled(&mut client, &file, "More solutions than git's last version");
    client.choose_in_panel(&file, &section(&view, "broken")["rows"][0]["actions"][0]["choice"]);
    assert_eq!(shown_line(&mut client).0, "roster.HEAD.cnf");
}

#[test]
fn what_cannot_be_read_is_refused() {
    let mut client = client();
    let (file, absent) = (client.open("a.formula", "p"), client.file("absent.cnf"));
    let folder = absent.uri.replace("absent.cnf", "");
    for (source, cause) in [
        (json!({"other": absent.uri}), "Cannot read absent.cnf: "),
        (json!({"other": folder}), "it is not a file"),
        (json!({"other": file.uri}), "That is this file."),
        (json!({"version": "saved"}), "Cannot read the saved text: "),
    ] {
        let refusal = compare(&mut client, &file, source).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_comparison_that_runs_out_of_time_can_go_on_and_be_stopped() {
    let mut client = Client::with_settings(json!({"solve": {"timeout": 2}}));
    let hard = dimacs(&endless());
    let other = client.open("b.cnf", &(hard.replace(" 4500", " 4501") + "1 2 0\n"));
    let file = client.open("a.cnf", &hard);
    compare(&mut client, &file, json!({"other": other.uri})).unwrap();
    let view = titled(&mut client, &file, "Not fully compared with b.cnf");
    assert_eq!(section(&view, "open-a")["rows"][0]["cells"], json!(["4502", "1 2 0"]));
    client.choose_in_panel(&file, &button(&view, "Keep going").unwrap());
    let view = titled(&mut client, &file, "Comparing solutions…");
    client.choose_in_panel(&file, &button(&view, "Stop").unwrap());
    view_when(&mut client, &file, |view| button(view, "Keep going").is_some());
}
