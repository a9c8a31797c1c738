// Checks files that never reach the server as text: those above 50 MiB, and compressed ones.
import { execFile } from "node:child_process";
import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import type { Range } from "../protocol";
import { activeTabUri, baseName, command, toRange, withoutLinks } from "./editors";
import { locateServer } from "./locate";

const SYNC_LIMIT = 50 * 1024 * 1024;
const OUR_FILE = /\.([xwpig]?cnf|q?dimacs|knf|formula|(lim)?boole)(?<archive>\.(gz|xz|bz2))?$/i;

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};
const VERDICTS = {
  sat: "is satisfiable",
  unsat: "is unsatisfiable",
  unknown: "is undecided",
  none: "has no verdict",
};

interface Report {
  variables: number;
  clauses: number;
  verdict: keyof typeof VERDICTS;
  diagnostics: { code: string; severity: keyof typeof SEVERITIES; message: string; range: Range }[];
}

/** Gives nothing when cancelled. */
function runCheck(
  server: string,
  file: string,
  token: vscode.CancellationToken,
): Promise<Report | undefined> {
  return new Promise((resolve, reject) => {
    const timeout = vscode.workspace.getConfiguration("cnfls").get<number>("solve.timeout");
    const args = ["check", "--format", "json", `--timeout=${timeout}`, "--", file];
    const options = { maxBuffer: 256 * 1024 * 1024, windowsHide: true };
    const child = execFile(server, args, options, (error, stdout, stderr) => {
      if (token.isCancellationRequested) return resolve(undefined);
      // Findings make the exit status 1, so only a missing report is a failure.
      try {
        const report = JSON.parse(stdout) as Report | { error: string };
        if ("error" in report) reject(new Error(report.error));
        else resolve(report);
      } catch {
        reject(new Error(stderr.trim() || error?.message || "cnfls check printed no report."));
      }
    });
    token.onCancellationRequested(() => child.kill());
  });
}

function toDiagnostic({ range, message, severity, code }: Report["diagnostics"][number]): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(toRange(range), message, SEVERITIES[severity]), {
    code,
    source: "cnfls",
  });
}

async function announce(uri: vscode.Uri, { verdict, variables, clauses }: Report): Promise<void> {
  const size = `variables: ${variables.toLocaleString("en")}, clauses: ${clauses.toLocaleString("en")}`;
  const summary = withoutLinks(`${baseName(uri)} ${VERDICTS[verdict]} (${size}).`);
  if (await vscode.window.showInformationMessage(summary, "Show Problems")) {
    await vscode.commands.executeCommand("workbench.actions.view.problems");
  }
}

async function isDiskOnly(uri: vscode.Uri | undefined): Promise<boolean> {
  const name = uri?.scheme === "file" && OUR_FILE.exec(uri.path);
  if (!uri || !name) return false;
  if (name.groups?.archive) return true;
  return stat(uri.fsPath).then(
    ({ size }) => size > SYNC_LIMIT,
    () => false,
  );
}

/** Without this, a file that is too large would just look as if the extension were broken. */
function offerInStatusBar(): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem("disk", vscode.StatusBarAlignment.Left);
  item.name = "cnfls check from disk";
  item.text = "$(database) Check and solve from disk";
  item.tooltip = "VS Code does not give extensions the text of compressed files, or of files above 50 MiB.";
  item.command = "cnfls.checkFromDisk";
  async function update(): Promise<void> {
    const uri = activeTabUri();
    const diskOnly = await isDiskOnly(uri);
    if (uri?.toString() !== activeTabUri()?.toString()) return;
    if (diskOnly) item.show();
    else item.hide();
    await vscode.commands.executeCommand("setContext", "cnfls.diskOnly", diskOnly);
  }
  void update();
  return [
    item,
    vscode.window.tabGroups.onDidChangeTabs(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
  ];
}

export function registerDiskCheck(context: vscode.ExtensionContext): vscode.Disposable[] {
  const problems = vscode.languages.createDiagnosticCollection("cnfls from disk");

  async function check(target: unknown): Promise<void> {
    const known = target instanceof vscode.Uri ? target : activeTabUri();
    const uri =
      known?.scheme === "file" ? known : (await vscode.window.showOpenDialog({ openLabel: "Check" }))?.[0];
    if (!uri) return;
    const { program } = await locateServer(context);
    const title = withoutLinks(`Checking and solving ${baseName(uri)}`);
    const report = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (_progress, token) => runCheck(program, uri.fsPath, token),
    );
    if (!report) return;
    problems.set(uri, report.diagnostics.map(toDiagnostic));
    void announce(uri, report);
  }

  /** Findings about the file on disk end when its text is edited or the server takes it over. */
  const forget = (uri: vscode.Uri): void => problems.delete(uri);
  return [
    problems,
    command("cnfls.checkFromDisk", check),
    vscode.workspace.onDidOpenTextDocument((document) => forget(document.uri)),
    vscode.window.tabGroups.onDidChangeTabs(({ changed }) => {
      for (const { input, isDirty } of changed) {
        if (isDirty && input instanceof vscode.TabInputText) forget(input.uri);
      }
    }),
    ...offerInStatusBar(),
  ];
}
