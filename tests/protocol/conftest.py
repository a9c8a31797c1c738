"""One session for each client profile that pytest-lsp ships, and one that declares nothing."""

import asyncio
import json
from importlib import resources

import pytest
import pytest_lsp
from lsprotocol import types
from lsprotocol.converters import get_converter
from program import COMMAND, FOLDER_NAME, end_half_started_workers, environment, to_uri

PROFILES = {"bare": {}} | {
    path.name.removesuffix(".json"): json.loads(path.read_text())["capabilities"]
    for path in resources.files("pytest_lsp.clients").iterdir()
    if path.name.endswith(".json")
}
assert len(PROFILES) > 5

# What the server may send unasked, and the capability that allows it.
NEEDS = {
    "textDocument/publishDiagnostics": None,
    "window/showMessage": None,
    "$/progress": "window.workDoneProgress",
    "client/registerCapability": "workspace.didChangeConfiguration.dynamicRegistration",
    "window/showDocument": "window.showDocument.support",
    "window/workDoneProgress/create": "window.workDoneProgress",
    "workspace/applyEdit": "workspace.applyEdit",
    "workspace/codeLens/refresh": "workspace.codeLens.refreshSupport",
    "workspace/configuration": "workspace.configuration",
    "workspace/inlayHint/refresh": "workspace.inlayHint.refreshSupport",
    "workspace/semanticTokens/refresh": "workspace.semanticTokens.refreshSupport",
}
CONVERTER = get_converter()


class Editor:
    """pytest-lsp's client, which checks each message's shape, with JSON in and out."""

    def __init__(self, client, capabilities, folder, temporary):
        self.client, self.capabilities = client, capabilities
        self.folder, self.temporary = folder, temporary
        self.server = None
        self.last_result = None
        self.received = []
        self.edits = []
        for name in ("_handle_request", "_handle_notification"):
            self.record_calls(name)
        self.record_results()
        for method in NEEDS:
            if method.endswith(("/refresh", "/registerCapability")):
                client.feature(method)(lambda params: None)

        @client.feature("workspace/applyEdit")
        def apply_edit(params):
            self.edits.append(CONVERTER.unstructure(params.edit))
            return types.ApplyWorkspaceEditResult(applied=True)

    def record_calls(self, name):
        handle = getattr(self.client.protocol, name)

        def recording(*arguments):
            self.received.append(arguments[-2])
            return handle(*arguments)

        setattr(self.client.protocol, name, recording)

    def record_results(self):
        """Tests read the JSON as sent: lsprotocol takes an action with a command for a command."""
        structure = self.client.protocol.structure_message

        def recording(data):
            if "jsonrpc" in data and "result" in data:
                self.last_result = data["result"]
            return structure(data)

        self.client.protocol.structure_message = recording

    def declares(self, path):
        value = self.capabilities
        for key in path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        return value

    def open(self, name, language, text, drive="Z:"):
        uri = to_uri(self.folder / name, drive)
        item = types.TextDocumentItem(uri=uri, language_id=language, version=1, text=text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return uri

    async def close(self, uri):
        closed = types.TextDocumentIdentifier(uri)
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(closed))
        await self.until(lambda: not self.client.diagnostics[uri])

    async def stop(self):
        if not self.client.stopped:
            shutdown = asyncio.create_task(self.client.shutdown_session())
            while (await asyncio.wait([shutdown], timeout=1))[1]:
                if self.client._server.returncode is not None:
                    end_half_started_workers(self.temporary)
            await shutdown
            await self.client.stop()

    async def request(self, method, params):
        params = CONVERTER.structure(params, types.METHOD_TO_TYPES[method][2])
        await asyncio.wait_for(self.client.protocol.send_request_async(method, params), 60)
        return self.last_result

    async def ask(self, method, uri, **params):
        return await self.request(f"textDocument/{method}", {"textDocument": {"uri": uri}, **params})

    async def until(self, get):
        async with asyncio.timeout(60):
            while not (value := get()):
                await asyncio.sleep(0.01)
        return value

    async def diagnostics_with(self, uri, code):
        await self.until(lambda: any(d.code == code for d in self.client.diagnostics.get(uri, [])))
        return self.client.diagnostics[uri]


@pytest.fixture(params=sorted(PROFILES))
async def editor(request, tmp_path):
    folder, temporary = tmp_path / FOLDER_NAME, tmp_path / "temporary"
    folder.mkdir()
    temporary.mkdir()
    command, variables = [*COMMAND, "--stdio"], environment(temporary)
    client = await pytest_lsp.ClientServerConfig(command, server_env=variables).start()
    editor = Editor(client, PROFILES[request.param], folder, temporary)
    capabilities = CONVERTER.structure(editor.capabilities, types.ClientCapabilities)
    result = await client.initialize_session(types.InitializeParams(capabilities=capabilities))
    editor.server = result.capabilities
    yield editor
    await editor.stop()
    for method in editor.received:
        assert method in NEEDS
        assert NEEDS[method] is None or editor.declares(NEEDS[method]), f"{method} was not declared"
    assert not [m.message for m in client.messages if m.type == types.MessageType.Error]
