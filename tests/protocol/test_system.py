"""What the server does with files and processes, which differs between operating systems."""

import subprocess

import pytest
from conftest import PROFILES
from lsprotocol import types
from program import GENERATE_HARD, NATIVE, from_uri, path_argument, processes, to_uri

NEWEST_NEOVIM = max(name for name in PROFILES if name.startswith("neovim_v0.1"))
pytestmark = pytest.mark.parametrize("editor", [NEWEST_NEOVIM], indirect=True)

CLASH = "c 1 дождь\r\np cnf 2 3\r\n1 0\r\n2 1 0\r\n-1 0\r\n"


async def run_action(editor, action, uri):
    command = {"command": "cnfls.action", "arguments": [{"id": action, "uri": uri}]}
    await editor.request("workspace/executeCommand", command)


async def shown_file(editor):
    await editor.until(lambda: editor.client.shown_documents)
    return editor.client.shown_documents.pop().uri


async def test_new_files_go_beside_the_document_and_replace_none(editor):
    (editor.folder / "é b.core.cnf").write_text("mine")
    # Neovim and VS Code spell a drive differently.
    for number, drive in [(2, "Z:"), (3, "z%3A")]:
        uri = editor.open("é b.cnf", "dimacs", CLASH, drive)
        await editor.until(lambda: "minimal core has" in str(editor.client.diagnostics.get(uri)))
        await run_action(editor, "extract-core", uri)
        core = from_uri(await shown_file(editor))
        assert core == editor.folder / f"é b.core-{number}.cnf"
        assert "дождь" in core.read_text() and core.read_text().endswith("\n1 0\n-1 0\n")
        await editor.close(uri)
    assert (editor.folder / "é b.core.cnf").read_text() == "mine"


async def test_an_explanation_links_to_its_source_and_goes_with_the_server(editor):
    uri = editor.open("a.cnf", "dimacs", CLASH, "z%3A")
    await run_action(editor, "explain-dpll", uri)
    explanation = from_uri(await shown_file(editor))
    assert explanation.is_relative_to(editor.temporary) and explanation.is_file()
    asked = {"uri": to_uri(explanation, "z%3A")}
    await editor.client.protocol.send_request_async("cnfls/explanationLinks", asked)
    assert editor.last_result["source"] == uri and editor.last_result["links"]
    await editor.stop()
    assert not list(editor.temporary.iterdir())


async def test_a_comment_links_to_a_script_by_a_plain_path_only(editor):
    script = editor.folder / "maker.py"
    script.write_text("")
    # The last path has a prefix like that of another machine's share, but stays on this one.
    paths = ["maker.py", path_argument(script), "\\\\?\\" + path_argument(script)]
    text = "".join(f"c at {path}:3\n1 0\n" for path in paths)
    links = await editor.ask("documentLink", editor.open("a.cnf", "dimacs", "p cnf 1 3\n" + text))
    assert [link["range"]["start"]["line"] for link in links] == [1, 3]
    assert {from_uri(link["target"].removesuffix("#L3")) for link in links} == {script}


async def test_stopping_ends_the_worker(editor):
    hard = subprocess.check_output([*NATIVE, *GENERATE_HARD], text=True)
    settings = {"cnfls": {"solve": {"timeout": 600}}}
    editor.client.set_configuration(settings["cnfls"], section="cnfls")
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    uri = editor.open("hard.cnf", "dimacs", hard)
    await editor.until(lambda: processes(editor.temporary, "worker"))
    await run_action(editor, "stop-solving", uri)
    await editor.until(lambda: not processes(editor.temporary, "worker"))
