import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ONE_MODEL } from "../support/formulas.js";
import { ROOT } from "../support/session.js";
import { see, until } from "../support/until.js";

function script(session, name, body) {
  return session.write(name, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

const hasRun = (session, name) => existsSync(join(session.folder, `${name}.ran`));

/** Has the folder ask for a server and a solver of its own, which leave a file when they run. */
export function plantUntrustedSettings(session) {
  const folderSettings = {
    "cnfls.server.path": script(session, "server", `touch "$0.ran"\nexec "${session.bundledServer}"  "$@"`),
    "cnfls.solve.command": [script(session, "solver", 'touch "$0.ran"')],
    "cnfls.solve.qbfCommand": [script(session, "qbf", 'touch "$0.ran"')],
  };
  session.write(".vscode/settings.json", JSON.stringify(folderSettings));
}

export function settings(scenario) {
  scenario("a setting takes effect at once", async (editor, session) => {
    await editor.open("hints.cnf", "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0\n");
    await editor.seeText(/^-1.*wet/m);
    await session.configure({ "cnfls.inlayHints.names": false, "cnfls.inlayHints.model": true });
    await editor.seeText(/^-1\s*[✓✗]\s*2\s*[✓✗]\s*0$/m);
    await session.configure({});
    await editor.seeText(/^-1.*wet/m);
  });

  scenario("a missing or mismatched server says what to do", async (editor, session) => {
    await editor.open("server.cnf", ONE_MODEL);
    await session.configure({ "cnfls.server.path": join(session.folder, "absent") });
    await see(editor.notifications, /no cnfls server at .*absent\. Correct or clear the setting/);
    await editor.verdict.waitFor({ state: "hidden" });
    await session.configure({ "cnfls.server.path": script(session, "future", "echo cnfls 99.0.0") });
    await see(editor.notifications, /is cnfls 99\.0\.0, but this extension needs .*Correct or clear/);
    await session.configure({});
    await editor.seeVerdict(/satisfiable/i);
  });

  scenario("a bundled server that cannot start gives way to the one on PATH", async (editor, session) => {
    const [bundled, onPath] = [session.bundledServer, join(session.programs, "cnfls")];
    const loader = "libc.so.6: version GLIBC_9.9 not found";
    await editor.open("fallback.cnf", ONE_MODEL);
    renameSync(bundled, `${bundled}.kept`);
    try {
      writeFileSync(bundled, `#!/bin/sh\necho ${loader} >&2\nexit 1\n`, { mode: 0o755 });
      writeFileSync(onPath, "#!/absent/loader\n", { mode: 0o755 });
      await editor.command("cnfls: Restart Server");
      await see(editor.notifications, /GLIBC_9\.9 not found\..*loader is missing.*cargo install/);
      await editor.verdict.waitFor({ state: "hidden" });

      rmSync(onPath);
      symlinkSync(`${bundled}.kept`, onPath);
      await editor.command("cnfls: Restart Server");
      await see(editor.notifications, new RegExp(`Using ${onPath}, because .* cannot start: ${loader}`));
      await editor.seeVerdict(/satisfiable/i);
    } finally {
      rmSync(onPath, { force: true });
      renameSync(`${bundled}.kept`, bundled);
    }
    await editor.command("cnfls: Restart Server");
  });

  scenario("the package is marked for its platform, and vsce has no objection", (editor, session) => {
    const { packaging, bundledServer } = session;
    assert.match(packaging, /icon\.png/);
    assert.doesNotMatch(packaging, /WARNING(?!.*server\/cnfls is large)/);
    const manifest = readFileSync(join(bundledServer, "../../.vsixmanifest"), "utf8");
    assert.match(manifest, /TargetPlatform="linux-x64"/);
    const words = ["--server", bundledServer, "--target", "win32-x64"];
    const refused = spawnSync(join(ROOT, "editors/vscode/package"), words, { cwd: session.home });
    assert.match(String(refused.stderr), /built for linux-x64, not for win32-x64/);
  });

  scenario("a folder chooses programs only once it is trusted", async (editor, session) => {
    const programs = ["server", "solver", "qbf"];
    await editor.open("untrusted.qdimacs", "p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n");
    const solution = await editor.openSolution();
    await see(solution.frame.locator("header"), "Name it in the setting");
    await editor.open("untrusted.cnf", ONE_MODEL);
    await editor.seeVerdict(/^\s*satisfiable/i);
    assert.deepEqual(
      programs.filter((name) => hasRun(session, name)),
      [],
    );

    await editor.command("Workspaces: Manage Workspace Trust");
    await editor.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await until("the folder's programs to run", () => programs.every((name) => hasRun(session, name)));
  });
}
