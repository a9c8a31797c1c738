"""Every client can do the main job, and gets nothing that it did not declare."""

import asyncio

CNF = "c 1 rain\nc 2 wet\np cnf 3 3\n1 2 0\n-1 3 0\n-1 3 0\n"
FORMULA = "% 😀 weather\n% rules\nfirst: 𝒜 -> (wet &\n  cold)\nsecond: wet | 𝒜\n"


def at(line, character):
    return {"line": line, "character": character}


def cursor(line, character):
    return {"start": at(line, character), "end": at(line, character)}


def text_edits(editor, edit):
    if editor.declares("workspace.workspaceEdit.documentChanges"):
        [change] = edit["documentChanges"]
        assert change["textDocument"]["version"] == 1
        return change["edits"]
    assert "documentChanges" not in edit
    [edits] = edit["changes"].values()
    return edits


def edited(text, edits):
    lines = text.splitlines(keepends=True)

    def offset(position):
        return sum(map(len, lines[: position["line"]])) + position["character"]

    for edit in reversed(edits):
        start, end = offset(edit["range"]["start"]), offset(edit["range"]["end"])
        text = text[:start] + edit["newText"] + text[end:]
    return text


async def test_diagnostics_and_verdict(editor):
    uri = editor.open("a.cnf", "dimacs", CNF)
    await editor.diagnostics_with(uri, "sat")
    found = await editor.diagnostics_with(uri, "duplicate-clause")
    [duplicate] = [d for d in found if d.code == "duplicate-clause"]
    declared = editor.declares("textDocument.publishDiagnostics") or {}
    assert bool(duplicate.related_information) == bool(declared.get("relatedInformation"))
    assert bool(duplicate.tags) == ("tagSupport" in declared)

    lenses = await editor.ask("codeLens", uri)
    assert {lens["command"]["command"] for lens in lenses} <= {"", "cnfls.action"}
    assert lenses[-1]["command"]["title"] == "Trace"
    await editor.request("workspace/executeCommand", lenses[-1]["command"])
    can_show = editor.declares("window.showDocument.support")
    await editor.until(lambda: editor.client.shown_documents if can_show else editor.client.messages)
    # Long enough for a request to redraw, which the fixture then checks.
    await asyncio.sleep(0.1)


async def test_reading(editor):
    uri = editor.open("a.cnf", "dimacs", CNF)
    hover = await editor.ask("hover", uri, position=at(3, 0))
    formats = editor.declares("textDocument.hover.contentFormat") or ["plaintext"]
    assert hover["contents"]["kind"] in formats
    assert "rain" in hover["contents"]["value"]

    definition = await editor.ask("definition", uri, position=at(3, 2))
    assert definition["range"]["start"]["line"] == 1
    context = {"includeDeclaration": False}
    assert len(await editor.ask("references", uri, position=at(3, 0), context=context)) == 3
    assert len(await editor.ask("documentHighlight", uri, position=at(3, 0))) == 4
    hints = await editor.ask("inlayHint", uri, range={"start": at(0, 0), "end": at(6, 0)})
    assert any("rain" in hint["label"] for hint in hints)
    assert (await editor.ask("semanticTokens/full", uri))["data"]


async def test_formula_structure_and_rename(editor):
    uri = editor.open("a.formula", "formula", FORMULA)
    symbols = await editor.ask("documentSymbol", uri)
    has_trees = editor.declares("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")
    assert symbols and all(("location" in symbol) != bool(has_trees) for symbol in symbols)
    assert await editor.ask("foldingRange", uri)
    assert await editor.ask("selectionRange", uri, positions=[at(3, 3)])
    completions = await editor.ask("completion", uri, position=at(4, 9))
    assert "wet" in [item["label"] for item in completions["items"]]

    can_prepare = editor.declares("textDocument.rename.prepareSupport")
    assert (editor.server.rename_provider is True) != bool(can_prepare)
    edits = text_edits(editor, await editor.ask("rename", uri, position=at(2, 7), newName="a"))
    has_utf8 = "utf-8" in (editor.declares("general.positionEncodings") or [])
    assert [edit["range"]["end"] for edit in edits] == [
        at(2, 11 if has_utf8 else 9),
        at(4, 18 if has_utf8 else 16),
    ]


async def test_resolving(editor):
    uri = editor.open("a.cnf", "dimacs", "p cnf 3 2\n1 2 0\n-1 3 0\n")
    menu = await editor.ask("codeAction", uri, range=cursor(1, 0), context={"diagnostics": []})
    declared = editor.declares("textDocument.codeAction") or {}
    for item in menu:
        assert isinstance(item.get("command"), str) != ("codeActionLiteralSupport" in declared)
        assert "data" not in item or declared.get("dataSupport")
        assert "isPreferred" not in item or declared.get("isPreferredSupport")

    [item] = [item for item in menu if item["title"].startswith("Resolve on 1")]
    if "data" in item:
        assert "edit" in declared["resolveSupport"]["properties"]
        item = await editor.request("codeAction/resolve", item)
    if "edit" not in item:
        if not editor.declares("workspace.applyEdit"):
            # With neither literals nor `applyEdit`, LSP has no way to carry an edit.
            [refusal] = await asyncio.gather(
                editor.request("workspace/executeCommand", item), return_exceptions=True
            )
            assert "does not let a command edit" in str(refusal)
            return
        await editor.request("workspace/executeCommand", item)
    edits = text_edits(editor, item.get("edit") or editor.edits[0])
    assert edited("p cnf 3 2\n1 2 0\n-1 3 0\n", edits) == "p cnf 3 1\n2 3 0\n"
