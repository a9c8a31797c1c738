//! Settings take effect at once, and the table is the one that the manifest and the docs show.

use std::collections::BTreeMap;

use crate::server::assert_has;
use crate::support::lsp::{Client, File, full_capabilities, server_command};
use cnfls::ide::Settings;
use cnfls::ide::settings::TABLE;
use serde_json::{Value, json};

const TEXT: &str = "p cnf 1 1\n1 0\n";

fn has_lenses(client: &mut Client, file: &File) -> bool {
    !client.list("textDocument/codeLens", file.params(json!({}))).is_empty()
}

fn defaults() -> BTreeMap<String, Value> {
    TABLE.iter().map(|setting| (format!("cnfls.{}", setting.name), (setting.default)())).collect()
}

fn project_file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn the_manifest_shows_the_table() {
    let manifest: Value =
        serde_json::from_str(&project_file("editors/vscode/package.json")).unwrap();
    let listed = manifest["contributes"]["configuration"]["properties"].as_object().unwrap();
    let ours = listed.iter().filter(|(name, _)| !name.starts_with("cnfls.trace."));
    let shown = ours.map(|(name, setting)| (name.clone(), setting["default"].clone()));
    assert_eq!(shown.collect::<BTreeMap<_, _>>(), defaults());
}

#[test]
fn the_docs_show_the_table() {
    let page = project_file("docs/settings.md");
    let shown = page.lines().filter(|line| line.starts_with("| `cnfls.")).map(|line| {
        let quoted: Vec<&str> = line.split('`').collect();
        (quoted[1].to_owned(), serde_json::from_str(quoted[3]).unwrap())
    });
    assert_eq!(shown.collect::<BTreeMap<_, _>>(), defaults());
}

#[test]
fn names_may_be_nested_or_dotted() {
    let expected =
        Settings { timeout: std::time::Duration::from_millis(500), ..Settings::default() };
    for given in [
        json!({"solve": {"timeout": 0.5, "command": {}}, "inlayHints": []}),
        json!({"cnfls": {"solve.timeout": 0.5, "trace": {"server": "off"}}}),
        json!({"cnfls.solve.timeout": 0.5}),
    ] {
        let before = Settings { backbone: false, ..Settings::default() };
        assert_eq!(before.updated(&given), (expected.clone(), vec![]), "{given}");
    }
}

#[test]
fn a_change_takes_effect_at_once() {
    let mut client = Client::with_settings(json!({"codeLens": {"enable": false}}));
    let file = client.open("a.cnf", TEXT);
    assert!(!has_lenses(&mut client, &file));
    client.configure(json!({"codeLens": {"enable": true}}));
    assert!(has_lenses(&mut client, &file));
    client.wait_for("workspace/codeLens/refresh", |_| true);
}

#[test]
fn the_editor_is_asked_when_it_sends_none() {
    let mut capabilities = full_capabilities();
    capabilities["workspace"]["configuration"] = json!(true);
    let mut client = Client::new(server_command(), capabilities, json!({"codeLens.enable": false}));
    let file = client.open("a.cnf", TEXT);
    let asked = client.wait_for("workspace/configuration", |_| true);
    assert_eq!(asked["items"], json!([{"section": "cnfls"}]));
    assert!(!has_lenses(&mut client, &file), "an empty answer changes nothing");

    client.configuration = json!({"codeLens": {"enable": true}, "typo": 1});
    client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    assert_has(client.message(), "no setting cnfls.typo");
    assert!(has_lenses(&mut client, &file));
}

#[test]
fn a_wrong_value_is_named_and_the_last_one_stays() {
    let mut client = Client::with_settings(json!({"codeLens": {"enable": false}}));
    let file = client.open("a.cnf", TEXT);
    for (given, complaint) in [
        (json!({"solve": {"timeout": -1}}), "cnfls.solve.timeout must be a number of seconds"),
        (json!({"solve": {"timeout": 1e300}}), "cnfls.solve.timeout must be"),
        (json!({"solve": {"memoryLimit": "1G"}}), "cnfls.solve.memoryLimit must be"),
        (
            json!({"solve": {"command": "kissat -q"}}),
            "must be a list of strings, not \"kissat -q\"",
        ),
        (json!({"solve": {"timeOut": 1}}), "There is no setting cnfls.solve.timeOut."),
    ] {
        let mut settings = given;
        settings["codeLens"] = json!({"enable": false});
        client.configure(settings);
        assert_has(client.message(), complaint);
    }
    client.configure(json!({"codeLens": {"enable": "yes"}}));
    assert_has(client.message(), "cnfls.codeLens.enable must be true or false");
    assert!(!has_lenses(&mut client, &file));
    client.replace(&file, "1 0", "-1 0");
    client.diagnostic(&file, "sat");
}
